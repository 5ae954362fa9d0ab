//! Where connections come from: the host listens, and the guest dials.

use std::io::{self, ErrorKind};
use std::mem;
use std::net::{IpAddr, TcpListener, TcpStream};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use sameseed_session::net::{Address, JoinCode, LinkError, Role};

use super::connection::{Closing, Connection};
use crate::net::addresses;

/// The most handshakes at once, and the most closings. One more takes the place of another.
const MOST_CALLERS: usize = 32;
const DIAL_PATIENCE: Duration = Duration::from_secs(5);
const REDIAL: Duration = Duration::from_secs(1);

/// A source of connections that have shown the code.
pub struct Connector {
    way: Way,
    code: JoinCode,
    /// The connections in their handshakes, oldest first.
    callers: Vec<Connection>,
    closings: Vec<Closing>,
}

enum Way {
    Listening(TcpListener),
    Dialling(Dialler),
}

struct Dialler {
    address: Address,
    call: Option<JoinHandle<io::Result<TcpStream>>>,
    next_at: Instant,
}

/// How an attempt to connect has ended.
pub enum Arrival {
    Admitted(Box<Connection>),
    /// With the other machine, if one was reached.
    Failed(Option<IpAddr>, LinkError),
}

impl Connector {
    /// Listens, and gives the address in full. If no port is named and the usual one is taken, the
    /// system picks one.
    pub fn listen(address: &Address, code: JoinCode) -> io::Result<(Self, Address)> {
        let mut places = addresses::resolve(address)?;
        let listener = match TcpListener::bind(&*places) {
            Err(error) if error.kind() == ErrorKind::AddrInUse && !address.has_port() => {
                places.iter_mut().for_each(|place| place.set_port(0));
                TcpListener::bind(&*places)
            }
            bound => bound,
        }?;
        listener.set_nonblocking(true)?;

        let address = listener.local_addr()?.into();
        Ok((Self::new(Way::Listening(listener), code), address))
    }

    /// Dials whenever a connection is wanted.
    pub fn dial(address: Address, code: JoinCode) -> Self {
        let dialler = Dialler {
            address,
            call: None,
            next_at: Instant::now(),
        };
        Self::new(Way::Dialling(dialler), code)
    }

    fn new(way: Way, code: JoinCode) -> Self {
        Self {
            way,
            code,
            callers: Vec::new(),
            closings: Vec::new(),
        }
    }

    /// Moves every handshake on. At most one begins in a call, which bounds the rate of guesses.
    /// A host answers even if no connection `is_wanted`, so that a caller can be told why not.
    pub fn poll(&mut self, is_wanted: bool, now: Instant) -> Vec<Arrival> {
        let mut knocks = Vec::new();
        match self.next_caller(is_wanted, now) {
            Ok(None) => {}
            Ok(Some(caller)) => {
                knocks.extend(self.make_room());
                self.callers.push(caller);
            }
            Err(error) => knocks.push(Arrival::Failed(None, error.into())),
        }

        for mut caller in mem::take(&mut self.callers) {
            match caller.shake_hands(now) {
                Ok(false) => self.callers.push(caller),
                Ok(true) => knocks.push(Arrival::Admitted(caller.into())),
                Err(error) => {
                    knocks.push(Arrival::Failed(Some(caller.other()), error));
                    self.show_out(caller, now);
                }
            }
        }
        self.linger(now);
        knocks
    }

    /// Closes a connection, once its last words have been sent.
    pub fn show_out(&mut self, connection: Connection, now: Instant) {
        if self.closings.len() == MOST_CALLERS {
            self.closings.remove(0);
        }
        self.closings.push(connection.close(now));
    }

    /// Attends to the connections that are closing, and says whether any is left.
    pub fn linger(&mut self, now: Instant) -> bool {
        self.closings.retain_mut(|closing| closing.linger(now));
        !self.closings.is_empty()
    }

    fn next_caller(&mut self, is_wanted: bool, now: Instant) -> io::Result<Option<Connection>> {
        let (stream, role) = match &mut self.way {
            Way::Listening(listener) => match listener.accept() {
                Err(error) if error.kind() == ErrorKind::WouldBlock => (None, Role::Host),
                accepted => (Some(accepted?.0), Role::Host),
            },
            Way::Dialling(dialler) if is_wanted && self.callers.is_empty() => {
                (dialler.poll(now)?, Role::Guest)
            }
            Way::Dialling(_) => (None, Role::Guest),
        };
        let connect = |stream| Connection::new(stream, role, &self.code, now);
        stream.map(connect).transpose()
    }

    /// Callers that say nothing go first, so that they cannot keep out one who is answering.
    fn make_room(&mut self) -> Option<Arrival> {
        (self.callers.len() == MOST_CALLERS).then(|| {
            let mute = self.callers.iter().position(Connection::is_mute);
            let caller = self.callers.remove(mute.unwrap_or(0));
            Arrival::Failed(Some(caller.other()), LinkError::Crowded)
        })
    }
}

impl Dialler {
    fn poll(&mut self, now: Instant) -> io::Result<Option<TcpStream>> {
        if let Some(call) = self.call.take_if(|call| call.is_finished()) {
            self.next_at = now + REDIAL;
            let answer = call.join().map_err(|_| ErrorKind::Other)?;
            return answer.map(Some);
        }
        if self.call.is_none() && now >= self.next_at {
            let address = self.address.clone();
            self.call = Some(thread::Builder::new().spawn(move || call(&address))?);
        }
        Ok(None)
    }
}

fn call(address: &Address) -> io::Result<TcpStream> {
    let mut failure = ErrorKind::AddrNotAvailable.into();
    for place in addresses::resolve(address)? {
        match TcpStream::connect_timeout(&place, DIAL_PATIENCE) {
            // With nobody listening on this machine, TCP can connect a socket to itself.
            Ok(stream) if stream.local_addr()? == place => {
                failure = ErrorKind::ConnectionRefused.into();
            }
            Ok(stream) => return Ok(stream),
            Err(error) => failure = error,
        }
    }
    Err(failure)
}
