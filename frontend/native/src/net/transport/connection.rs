//! A channel on a TCP socket that never blocks.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{IpAddr, Shutdown, TcpStream};
use std::time::{Duration, Instant};

use sameseed_session::net::{JoinCode, LinkError, Role};

use super::channel::Channel;

const READ_BYTES: usize = 16 << 10;
/// How long the other end has to read the last words and hang up.
const CLOSING_PATIENCE: Duration = Duration::from_secs(2);

/// A connection to another machine.
pub struct Connection {
    stream: TcpStream,
    channel: Channel,
    other: IpAddr,
    /// Why nothing more will come. What came before it is still to be read.
    ending: Option<LinkError>,
}

/// A connection that is being closed. Closing a socket with bytes unread resets it, and the other
/// end may then never see why.
pub struct Closing {
    connection: Connection,
    since: Instant,
}

impl Connection {
    pub(super) fn new(
        stream: TcpStream,
        role: Role,
        code: &JoinCode,
        now: Instant,
    ) -> io::Result<Self> {
        stream.set_nonblocking(true)?;
        stream.set_nodelay(true)?;
        Ok(Self {
            other: stream.peer_addr()?.ip(),
            channel: Channel::new(role, code, now),
            ending: None,
            stream,
        })
    }

    /// The other machine.
    pub fn other(&self) -> IpAddr {
        self.other
    }

    pub(super) fn is_mute(&self) -> bool {
        self.channel.is_mute()
    }

    /// Moves the handshake on, and says whether it is done.
    pub(super) fn shake_hands(&mut self, now: Instant) -> Result<bool, LinkError> {
        self.read();
        self.channel.shake_hands(now)?;
        self.write();
        if self.channel.is_open() {
            return Ok(true);
        }
        self.ending.take().map_or(Ok(false), Err)
    }

    /// The next message, if a whole one has come.
    pub fn receive(&mut self, now: Instant) -> Result<Option<Vec<u8>>, LinkError> {
        self.read();
        let message = self.channel.receive(now)?;
        self.write();
        match message {
            None => self.ending.take().map_or(Ok(None), Err),
            message => Ok(message),
        }
    }

    /// Sends a message, now or during later calls.
    pub fn send(&mut self, message: &[u8], now: Instant) -> Result<(), LinkError> {
        self.channel.send(message, now)?;
        self.write();
        Ok(())
    }

    pub(super) fn close(self, now: Instant) -> Closing {
        Closing {
            connection: self,
            since: now,
        }
    }

    fn read(&mut self) {
        let mut buffer = [0; READ_BYTES];
        let room = self.channel.room().min(READ_BYTES);
        if room > 0 && self.ending.is_none() {
            match self.stream.read(&mut buffer[..room]) {
                Ok(0) => self.ending = Some(LinkError::Closed),
                Ok(length) => self.channel.feed(&buffer[..length]),
                Err(error) if is_delay(&error) => {}
                Err(error) if error.kind() == ErrorKind::ConnectionReset => {
                    self.ending = Some(LinkError::Closed);
                }
                Err(error) => self.ending = Some(error.into()),
            }
        }
    }

    /// A socket that cannot be written to is left for reading to find out, after what it holds.
    fn write(&mut self) {
        let outgoing = self.channel.outgoing();
        if !outgoing.is_empty() {
            match self.stream.write(outgoing) {
                Ok(length) => drop(outgoing.drain(..length)),
                Err(error) if is_delay(&error) => {}
                Err(_) => outgoing.clear(),
            }
        }
    }
}

impl Closing {
    /// Sends what is left, and says whether there is still reason to wait.
    pub fn linger(&mut self, now: Instant) -> bool {
        let connection = &mut self.connection;
        connection.write();
        if connection.channel.outgoing().is_empty() {
            // It fails only if the connection is gone, which the read then finds.
            let _ = connection.stream.shutdown(Shutdown::Write);
        }

        let is_there = match connection.stream.read(&mut [0; READ_BYTES]) {
            Ok(length) => length > 0,
            Err(error) => is_delay(&error),
        };
        is_there && now.saturating_duration_since(self.since) < CLOSING_PATIENCE
    }
}

fn is_delay(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted)
}
