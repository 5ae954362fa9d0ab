//! Where a host listens, as a person writes it.

use std::net::{IpAddr, Ipv4Addr, SocketAddr, ToSocketAddrs};
use std::str::FromStr;
use std::{fmt, io};

use serde::{Deserialize, Serialize};

/// 0x5EED.
const USUAL_PORT: u16 = 24301;
const NAME_BYTES: usize = 253;
/// How the interfaces of containers, virtual machines and tunnels begin their names.
const VIRTUAL_NAMES: [&str; 18] = [
    "br-",
    "bridge",
    "cni",
    "docker",
    "flannel",
    "lxc",
    "lxd",
    "podman",
    "tap",
    "tun",
    "utun",
    "vbox",
    "veth",
    "virbr",
    "virtualbox",
    "vmnet",
    "vmware",
    "zt",
];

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
    #[error("this machine has no address on a private network; give one with --listen")]
    Absent,
    #[error("this machine's addresses cannot be listed: {0}")]
    Unlisted(io::Error),
}

impl Address {
    /// The address that only this machine can reach.
    pub fn loopback() -> Self {
        Self::of(Ipv4Addr::LOCALHOST.into(), None)
    }

    /// This machine's address on its private network.
    pub fn local_network() -> Result<Self, NoLocalNetwork> {
        let interfaces = if_addrs::get_if_addrs().map_err(NoLocalNetwork::Unlisted)?;
        let usable = (interfaces.iter()).filter(|face| face.is_oper_up() && !face.is_p2p());
        Self::most_local(usable.map(|face| (face.name.as_str(), face.ip())))
            .ok_or(NoLocalNetwork::Absent)
    }

    /// The likeliest of some interfaces' addresses. The bridge of a virtual machine or a container is
    /// known by its name, or else by being the first address of its network, as a router is. Among
    /// the rest, homes mostly use 192.168 and offices 10.
    fn most_local<'a>(interfaces: impl Iterator<Item = (&'a str, IpAddr)>) -> Option<Self> {
        let private = interfaces.filter_map(|(name, address)| match address {
            IpAddr::V4(address) if address.is_private() => Some((name.to_lowercase(), address)),
            _ => None,
        });
        let rank = |(name, address): &(String, Ipv4Addr)| {
            let is_virtual = VIRTUAL_NAMES.iter().any(|start| name.starts_with(start));
            let [first, .., last] = address.octets();
            (is_virtual, last == 1, [192, 10].map(|usual| first != usual))
        };
        Some(Self::of(private.min_by_key(rank)?.1.into(), None))
    }

    fn of(machine: IpAddr, port: Option<u16>) -> Self {
        let machine = machine.to_string();
        Self { machine, port }
    }

    /// Whether no other machine can reach it.
    pub fn is_loopback(&self) -> bool {
        self.machine
            .parse()
            .is_ok_and(|ip: IpAddr| ip.is_loopback())
    }

    /// What to tell a guest. An address that stands for all of this machine's is no use to one.
    pub fn for_guest(&self) -> Self {
        let is_any = (self.machine.parse()).is_ok_and(|ip: IpAddr| ip.is_unspecified());
        if !is_any {
            return self.clone();
        }
        Self {
            port: self.port,
            ..Self::local_network().unwrap_or_else(|_| Self::loopback())
        }
    }

    pub(super) fn has_port(&self) -> bool {
        self.port.is_some()
    }

    /// Looks a name up, which may take long.
    pub(super) fn resolve(&self) -> io::Result<Vec<SocketAddr>> {
        let place = (self.machine.as_str(), self.port.unwrap_or(USUAL_PORT));
        Ok(place.to_socket_addrs()?.collect())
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
        let (machine, port) = (&self.machine, self.port.unwrap_or(USUAL_PORT));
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

    #[test]
    fn the_local_network_is_a_private_one_and_never_a_public_one() {
        let chosen = |addresses: &str| {
            let addresses = addresses.split(' ').map(|text| {
                let (name, address) = text.split_once('=').unwrap_or(("eth0", text));
                (name, address.parse().unwrap())
            });
            Address::most_local(addresses).map(|address| address.machine)
        };

        assert_eq!(chosen("127.0.0.1 203.0.113.5 2001:db8::1"), None);
        assert_eq!(chosen("172.17.0.1 10.0.0.7").unwrap(), "10.0.0.7");
        assert_eq!(chosen("10.0.0.7 192.168.1.20").unwrap(), "192.168.1.20");
        for bridge in [
            "virbr0=192.168.122.1",
            "vEthernet=192.168.9.5",
            "Ethernet2=192.168.56.1",
        ] {
            assert_eq!(
                chosen(&format!("{bridge} wlan0=10.0.0.7")).unwrap(),
                "10.0.0.7"
            );
        }
    }
}
