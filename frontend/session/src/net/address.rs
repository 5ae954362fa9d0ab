//! Where a host listens, as a person writes it.

use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::str::FromStr;
use std::{fmt, io};

use serde::{Deserialize, Serialize};

/// 0x5EED.
const USUAL_PORT: u16 = 24301;
const NAME_BYTES: usize = 253;
/// An IP address or a name, with or without a port.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Address {
    machine: String,
    port: Option<u16>,
}

/// Text that is no address.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("an address is an IP address or a name, and may have a port, as in 192.168.1.20:24301")]
pub struct BadAddress;

/// Why "the local network" names no address.
#[derive(Debug, thiserror::Error)]
pub enum NoLocalNetwork {
    /// No interface has a private address.
    #[error("this machine has no address on a private network; give one with --listen")]
    Absent,
    /// The system refused.
    #[error("this machine's addresses cannot be listed: {0}")]
    Unlisted(io::Error),
}

impl Address {
    /// The address that only this machine can reach.
    pub fn loopback() -> Self {
        Self::of(Ipv4Addr::LOCALHOST.into(), None)
    }

    /// A machine's address, with the usual port if none is given.
    pub fn of(machine: IpAddr, port: Option<u16>) -> Self {
        let machine = machine.to_string();
        Self { machine, port }
    }

    /// Whether no other machine can reach it.
    pub fn is_loopback(&self) -> bool {
        self.machine
            .parse()
            .is_ok_and(|ip: IpAddr| ip.is_loopback())
    }

    /// Whether it stands for all of a machine's addresses, and so is no use to a guest.
    pub fn is_unspecified(&self) -> bool {
        (self.machine.parse()).is_ok_and(|ip: IpAddr| ip.is_unspecified())
    }

    /// The same port on another machine.
    pub fn moved_to(&self, other: Self) -> Self {
        Self {
            port: self.port,
            ..other
        }
    }

    /// Whether a port was written.
    pub fn has_port(&self) -> bool {
        self.port.is_some()
    }

    /// The machine's name or IP address, and the port.
    pub fn parts(&self) -> (&str, u16) {
        (&self.machine, self.port.unwrap_or(USUAL_PORT))
    }
}

impl From<SocketAddr> for Address {
    fn from(socket: SocketAddr) -> Self {
        Self::of(socket.ip(), Some(socket.port()))
    }
}

impl FromStr for Address {
    type Err = BadAddress;

    /// A port alone is one of this machine's loopback address.
    fn from_str(text: &str) -> Result<Self, BadAddress> {
        let text = text.trim();
        if let Ok(socket) = text.parse::<SocketAddr>() {
            return Ok(socket.into());
        }
        if let Ok(ip) = text.trim_matches(['[', ']']).parse() {
            return Ok(Self::of(ip, None));
        }
        if let Ok(port) = text.trim_start_matches(':').parse() {
            return Ok(Self::of(Ipv4Addr::LOCALHOST.into(), Some(port)));
        }

        let (name, port) = match text.split_once(':') {
            Some((name, port)) => (name, Some(port.parse().map_err(|_| BadAddress)?)),
            None => (text, None),
        };
        let is_name = name.len() <= NAME_BYTES
            && name.contains(|letter: char| letter.is_ascii_alphabetic())
            && (name.chars())
                .all(|letter| letter.is_ascii_alphanumeric() || ".-_".contains(letter));
        let machine = is_name.then(|| name.into()).ok_or(BadAddress)?;
        Ok(Self { machine, port })
    }
}

impl fmt::Display for Address {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (machine, port) = self.parts();
        if machine.contains(':') {
            write!(formatter, "[{machine}]:{port}")
        } else {
            write!(formatter, "{machine}:{port}")
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_address_is_read_in_each_way_that_it_is_written() {
        for (text, shown) in [
            (" 192.168.1.20 ", "192.168.1.20:24301"),
            ("192.168.1.20:9", "192.168.1.20:9"),
            ("::1", "[::1]:24301"),
            ("[::1]:9", "[::1]:9"),
            ("den.local:9", "den.local:9"),
            ("9", "127.0.0.1:9"),
            (":9", "127.0.0.1:9"),
        ] {
            assert_eq!(text.parse::<Address>().unwrap().to_string(), shown);
        }
        for text in ["", "a b", "den:70000", "den:", "1.2.3", "70000", "\x1b[2J"] {
            assert_eq!(text.parse::<Address>(), Err(BadAddress), "{text:?}");
        }
    }
}
