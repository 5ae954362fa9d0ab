//! Fuzzes the protocol: two peers in memory, and a meddler who has the join code.
//!
//! An input is encoded [`Act`]s. The channel is encrypted, so only a message that has been sealed
//! properly ever gets this far.

use std::sync::LazyLock;

use sameseed_ai::Bots;
use sameseed_core::breach::{Breach, Command};
use sameseed_core::replay::{Replay, Seat};
use sameseed_core::{Game, Seed};
use sameseed_session::net::protocol::{LockstepOf, Message, Offer, Rounds, Sealed, decode, encode};
use sameseed_session::net::{Halt, Role};
use serde::{Deserialize, Serialize};

use crate::breach::for_two;
use crate::fuzz::{Target, bounded};
use crate::peers::{ROLES, Table};

const MOST_ACTS: usize = 40;

/// A match at its first turn, so that its level is generated only once.
static START: LazyLock<Replay> = LazyLock::new(|| {
    let rounds = LockstepOf::<Breach>::GAME.start(for_two(1)).unwrap();
    rounds.recorder().open_replay()
});

fn start() -> Box<dyn Rounds> {
    LockstepOf::<Breach>::GAME.resume(START.clone()).unwrap()
}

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

/// A peer that halts says why in plain text, and the link is made again.
fn go_on<T>(table: &mut Table<Breach>, heard: Result<T, Halt>) {
    if let Err(halt) = heard {
        assert!(!halt.to_string().contains(char::is_control), "{halt}");
        table.cut();
    }
}

fn tell(table: &mut Table<Breach>, to: Role, message: Message) {
    let heard = table.peer(to).receive(message);
    go_on(table, heard);
}

fn act(table: &mut Table<Breach>, deed: Act) {
    match deed {
        Act::Drain => {
            (ROLES.iter().cycle().take(12)).for_each(|from| act(table, Act::Deliver(*from)));
        }
        Act::Deliver(from) => {
            let heard = table.deliver(from);
            go_on(table, heard);
        }
        Act::Seal(role, command) => {
            let peer = table.peer(role);
            if peer.seal(encode(&command), [role as u8; _]).is_ok() {
                peer.proceed().unwrap();
            }
        }
        Act::Forge(to, bytes) => {
            (decode(&bytes).into_iter()).for_each(|said| tell(table, to, said))
        }
        Act::Cheat(to, command) => {
            let (round, salt) = (table.peer(to).progress().round, [0; _]);
            let sealed = Sealed {
                round,
                salt,
                command,
            };
            let commitment = sealed.commitment(to.other().side());
            tell(table, to, Message::Commit(round, commitment));
            tell(table, to, Message::Reveal(sealed, Seat::Player));
        }
        Act::Reconnect => table.cut(),
        Act::NewGuest => table.replace_guest(),
    }
}

fn run(mut input: &[u8]) {
    let mut table = Table::of(ROLES.map(|_| Some(start())), 0);
    for _ in 0..MOST_ACTS {
        let Ok((deed, length)) = bincode::serde::decode_from_slice(input, bounded()) else {
            break;
        };
        input = &input[length..];
        act(&mut table, deed);
    }
    for role in ROLES {
        if let Some(game) = table.game(role) {
            game.state().check_invariants().unwrap();
        }
    }
}

fn seed(nth: u64) -> Vec<u8> {
    let (mut rng, role) = (Seed::from(nth).stream("fuzz"), ROLES[nth as usize % 2]);
    let (rounds, game) = (
        start(),
        Table::<Breach>::of([Some(start()), None], 0)
            .game(Role::Host)
            .unwrap(),
    );
    let state = game.state();
    let mut command = |role: Role| loop {
        let command = Breach::random_command(&state.view(role.side()), &mut rng);
        if state.check(role.side(), &command).is_ok() {
            break command;
        }
    };
    let said = match nth / 2 {
        0 => Message::Offer(Offer::of(&*rounds).into()),
        1 => Message::Digest(rounds.round(), rounds.digest()),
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
