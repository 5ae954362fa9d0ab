//! What only the system knows about addresses: this machine's own, and those of a name.

use std::io;
use std::net::{IpAddr, Ipv4Addr, SocketAddr, ToSocketAddrs};

use sameseed_session::net::{Address, NoLocalNetwork};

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

/// This machine's address on its private network.
pub fn local_network() -> Result<Address, NoLocalNetwork> {
    let interfaces = if_addrs::get_if_addrs().map_err(NoLocalNetwork::Unlisted)?;
    let usable = (interfaces.iter()).filter(|face| face.is_oper_up() && !face.is_p2p());
    most_local(usable.map(|face| (face.name.as_str(), face.ip()))).ok_or(NoLocalNetwork::Absent)
}

/// The likeliest of some interfaces' addresses. The bridge of a virtual machine or a container is
/// known by its name, or else by being the first address of its network, as a router is. Among
/// the rest, homes mostly use 192.168 and offices 10.
fn most_local<'a>(interfaces: impl Iterator<Item = (&'a str, IpAddr)>) -> Option<Address> {
    let private = interfaces.filter_map(|(name, address)| match address {
        IpAddr::V4(address) if address.is_private() => Some((name.to_lowercase(), address)),
        _ => None,
    });
    let rank = |(name, address): &(String, Ipv4Addr)| {
        let is_virtual = VIRTUAL_NAMES.iter().any(|start| name.starts_with(start));
        let [first, .., last] = address.octets();
        (is_virtual, last == 1, [192, 10].map(|usual| first != usual))
    };
    Some(Address::of(private.min_by_key(rank)?.1.into(), None))
}

/// What to tell a guest of the address that a host listens on.
pub fn for_guest(address: &Address) -> Address {
    match address.is_unspecified() {
        true => address.moved_to(local_network().unwrap_or_else(|_| Address::loopback())),
        false => address.clone(),
    }
}

/// Looks a name up, which may take long.
pub fn resolve(address: &Address) -> io::Result<Vec<SocketAddr>> {
    Ok(address.parts().to_socket_addrs()?.collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_local_network_is_a_private_one_and_never_a_public_one() {
        let chosen = |addresses: &str| {
            let addresses = addresses.split(' ').map(|text| {
                let (name, address) = text.split_once('=').unwrap_or(("eth0", text));
                (name, address.parse().unwrap())
            });
            most_local(addresses).map(|address| address.parts().0.to_owned())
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
