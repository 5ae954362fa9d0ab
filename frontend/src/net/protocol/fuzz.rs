//! Fuzzes the protocol: two peers in memory, and a meddler who has the join code.
//!
//! An input is encoded [`Act`]s. The channel is encrypted, so only a message that has been sealed
//! properly ever gets this far.

use std::collections::VecDeque;
use std::sync::LazyLock;

use bincode::config;
use sameseed_ai::Bots;
use sameseed_core::breach::{Breach, Command};
use sameseed_core::replay::{Header, Replay};
use sameseed_core::{Game, Journal, Seed};
use serde::{Deserialize, Serialize};

use super::pledges::Sealed;
use super::{Message, Offer, Peer, Pledges, Rounds, Store, decode, encode};
use crate::files::FileError;
use crate::fuzz::Target;
use crate::net::{self, Role};

const MOST_ACTS: usize = 40;
const ROLES: [Role; 2] = [Role::Host, Role::Guest];

static START: LazyLock<Rounds<Breach>> =
    LazyLock::new(|| Rounds::new(net::for_two(Header::new::<Breach>(Seed::from(1)))).unwrap());

pub const TARGET: Target = Target {
    name: "network",
    run,
    seeds: || (0..12).map(seed).collect(),
};

#[derive(Serialize, Deserialize)]
enum Act {
    /// Delivers everything that is on its way.
    Drain,
    /// Delivers the next message from a peer.
    Deliver(Role),
    /// A peer commits to a command, if the game allows it.
    Seal(Role, Command),
    /// A peer is sent these bytes.
    Forge(Role, Vec<u8>),
    /// A peer is sent a commitment to these bytes as a command, and then the matching reveal.
    Cheat(Role, Option<Vec<u8>>),
    Reconnect,
    /// A guest with no recording takes the place of the one there is.
    NewGuest,
}

struct Nowhere;

impl Journal for Nowhere {
    fn append(&mut self, _record: &[u8]) {}

    fn sync(&mut self) {}
}

impl Store for Nowhere {
    fn begin(&mut self, _replay: &Replay) -> Result<(), FileError> {
        Ok(())
    }

    fn keep(&mut self, _pledges: &Pledges) {}
}

struct Link {
    peers: [Peer<Breach, Nowhere>; 2],
    wires: [VecDeque<Message>; 2],
}

impl Link {
    fn new() -> Self {
        let peer = |role| Peer::new(role, Some(START.clone()), Pledges::default(), Nowhere);
        let mut link = Self {
            peers: ROLES.map(peer),
            wires: Default::default(),
        };
        link.reconnect();
        link
    }

    fn reconnect(&mut self) {
        self.wires = Default::default();
        self.peers.iter_mut().for_each(Peer::connect);
    }

    fn tell(&mut self, to: Role, message: Message) {
        if let Err(halt) = self.peers[to as usize].receive(message) {
            assert!(!halt.to_string().contains(char::is_control), "{halt}");
            self.reconnect();
        }
    }

    fn deliver(&mut self, from: Role) {
        let wire = &mut self.wires[from as usize];
        wire.extend(self.peers[from as usize].take_outbox());
        if let Some(message) = wire.pop_front() {
            self.tell(from.other(), decode(&encode(&message)).unwrap());
        }
    }

    fn act(&mut self, act: Act) {
        match act {
            Act::Drain => (ROLES.iter().cycle().take(12)).for_each(|from| self.deliver(*from)),
            Act::Deliver(from) => self.deliver(from),
            Act::Seal(role, command) => {
                let peer = &mut self.peers[role as usize];
                if peer.seal(&command, [role as u8; _]).is_ok() {
                    peer.proceed().unwrap();
                }
            }
            Act::Forge(to, bytes) => decode(&bytes)
                .into_iter()
                .for_each(|said| self.tell(to, said)),
            Act::Cheat(to, command) => {
                let (round, salt) = (self.peers[to as usize].progress().round, [0; _]);
                let sealed = Sealed {
                    round,
                    salt,
                    command,
                };
                self.tell(
                    to,
                    Message::Commit(round, sealed.commitment(to.other().side())),
                );
                self.tell(to, Message::Reveal(sealed));
            }
            Act::Reconnect => self.reconnect(),
            Act::NewGuest => {
                self.peers[1] = Peer::new(Role::Guest, None, Pledges::default(), Nowhere);
                self.reconnect();
            }
        }
    }
}

fn run(mut input: &[u8]) {
    let (mut link, config) = (Link::new(), config::standard().with_limit::<{ 1 << 20 }>());
    for _ in 0..MOST_ACTS {
        let Ok((act, length)) = bincode::serde::decode_from_slice(input, config) else {
            break;
        };
        input = &input[length..];
        link.act(act);
    }
    for rounds in link.peers.iter().filter_map(Peer::rounds) {
        rounds.simulation().state().check_invariants().unwrap();
    }
}

fn seed(nth: u64) -> Vec<u8> {
    let (mut rng, role) = (Seed::from(nth).stream("fuzz"), ROLES[nth as usize % 2]);
    let state = START.simulation().state();
    let mut command = |role: Role| loop {
        let command = Breach::random_command(&state.view(role.side()), &mut rng);
        if state.check(role.side(), &command).is_ok() {
            break command;
        }
    };
    let said = match nth / 2 {
        0 => Message::Offer(Offer::of(&START).into()),
        1 => Message::Digest(START.round(), START.digest()),
        2 => Message::Decline("no".into()),
        3 => Message::Accuse("foul".into()),
        4 => Message::Join { is_new: true },
        _ => Message::SeatTaken,
    };
    let acts = [
        if nth < 2 { Act::NewGuest } else { Act::Drain },
        Act::Forge(role, encode(&said)),
        Act::Drain,
        Act::Seal(role, command(role)),
        Act::Deliver(role),
        Act::Seal(role.other(), command(role.other())),
        Act::Drain,
        Act::Seal(role, command(role)),
        Act::Cheat(role, Some(encode(&command(role.other())))),
        Act::Reconnect,
        Act::Drain,
    ];
    acts.iter().flat_map(encode).collect()
}
