//! Two peers in memory, with a link that can be cut and processes that can be killed.

use std::collections::VecDeque;
use std::marker::PhantomData;

use sameseed_core::replay::{Appender, Header, Replay, Seat};
use sameseed_core::{Journal, Playback, Rng, Seed, Simulation};
use sameseed_session::driver::{self, Driven};
use sameseed_session::net::protocol::{
    Awaited, Commitments, LockstepGames, LockstepOf, Message, Peer, Rounds, Store, decode, encode,
};
use sameseed_session::net::{Halt, Role};
use sameseed_session::storage::StorageError;

/// Both ends.
pub const ROLES: [Role; 2] = [Role::Host, Role::Guest];

/// What a process leaves behind.
#[derive(Default)]
pub struct Disk {
    file: Vec<u8>,
    appender: Option<Appender>,
    /// Where the file ended before each record that has come since anything was last sent or kept.
    recent_ends: Vec<usize>,
    commitments: Commitments,
}

impl Journal for Disk {
    fn append(&mut self, record: &[u8]) {
        self.recent_ends.push(self.file.len());
        (self.appender.as_mut().unwrap()).append(record, &mut self.file);
    }

    fn sync(&mut self) {}
}

impl Store for Disk {
    fn begin(&mut self, replay: &Replay) -> Result<(), StorageError> {
        let (file, appender) = replay.to_appendable_bytes();
        (self.file, self.appender) = (file, Some(appender));
        Ok(())
    }

    fn amend(&mut self, replay: &Replay) {
        self.recent_ends.clear();
        self.begin(replay).unwrap();
    }

    fn keep(&mut self, commitments: &Commitments) {
        self.recent_ends.clear();
        self.commitments = commitments.clone();
    }
}

/// Both peers of a match of `G`, and the wires between them.
pub struct Table<G: Driven> {
    game: PhantomData<G>,
    peers: [Peer<Disk>; 2],
    /// The messages on their way from each.
    wires: [VecDeque<Vec<u8>>; 2],
    /// Decides the order of events.
    pub rng: Rng,
    /// How many messages have arrived.
    pub delivered: usize,
}

impl<G: Driven> Table<G> {
    /// A host of a new game and a new guest, just connected.
    pub fn new(header: Header, seed: u64) -> Self {
        Self::of(
            [Some(LockstepOf::<G>::GAME.start(header).unwrap()), None],
            seed,
        )
    }

    /// The host and the guest of some games, just connected.
    pub fn of(games: [Option<Box<dyn Rounds>>; 2], seed: u64) -> Self {
        let [host, guest] = games;
        let mut table = Self {
            peers: [(Role::Host, host), (Role::Guest, guest)].map(|(role, rounds)| {
                peer::<G>(role, Seat::Player, rounds, Commitments::default())
            }),
            game: PhantomData,
            wires: Default::default(),
            rng: Seed::from(seed).stream("table"),
            delivered: 0,
        };
        table.cut();
        table
    }

    /// One of them.
    pub fn peer(&mut self, role: Role) -> &mut Peer<Disk> {
        &mut self.peers[role as usize]
    }

    /// The game that a peer has, if it has one.
    pub fn game(&mut self, role: Role) -> Option<Simulation<G>> {
        let replay = self.peer(role).rounds()?.recorder().closed_replay();
        let mut playback = Playback::new(replay).unwrap();
        while playback.step(&mut Vec::new()).unwrap().is_some() {}
        Some(playback.simulation().clone())
    }

    /// Loses everything that is on its way, and connects again.
    pub fn cut(&mut self) {
        self.wires = Default::default();
        self.peers.iter_mut().for_each(Peer::connect);
    }

    /// Starts a peer again from its disk. It may have died in the middle of writing a round.
    pub fn kill(&mut self, role: Role) {
        self.restart_as(role, Seat::Player);
    }

    /// Like [`Table::kill`], with someone in its seat.
    pub fn restart_as(&mut self, role: Role, seat: Seat) {
        let disk = self.peers[role as usize].store();
        let end = self.rng.pick(&disk.recent_ends).copied();
        let file = &disk.file[..end.unwrap_or(disk.file.len())];

        let replay = (!file.is_empty()).then(|| Replay::from_bytes(file).unwrap());
        let rounds = replay.map(|replay| LockstepOf::<G>::GAME.resume(replay).unwrap());
        self.peers[role as usize] = peer::<G>(role, seat, rounds, disk.commitments.clone());
        self.cut();
    }

    /// Puts a guest with no recording in the place of the one there is.
    pub fn replace_guest(&mut self) {
        self.peers[1] = peer::<G>(Role::Guest, Seat::Player, None, Commitments::default());
        self.cut();
    }

    /// Has a peer commit to a command.
    pub fn seal(&mut self, role: Role, command: &G::Command) {
        let salt = [(); 32].map(|()| self.rng.below(256) as u8);
        self.peer(role).seal(encode(command), salt).unwrap();
        self.peer(role).proceed().unwrap();
    }

    /// Takes the next message that a peer has sent.
    pub fn intercept(&mut self, from: Role) -> Option<Message> {
        let outbox = self.peer(from).take_outbox();
        self.wires[from as usize].extend(outbox.iter().map(encode));
        let bytes = self.wires[from as usize].pop_front()?;
        self.peer(from).store_mut().recent_ends.clear();
        Some(decode(&bytes).unwrap())
    }

    /// Delivers one message, and says whether there was one.
    pub fn deliver(&mut self, from: Role) -> Result<bool, Halt> {
        let Some(message) = self.intercept(from) else {
            return Ok(false);
        };
        self.delivered += 1;
        self.peer(from.other()).receive(message).map(|()| true)
    }

    /// Delivers messages until there are none.
    pub fn drain(&mut self) -> Result<(), Halt> {
        while self.deliver(Role::Guest)? | self.deliver(Role::Host)? {}
        Ok(())
    }

    /// Has the bot of this name play both sides, with everything in a random order, until the game
    /// is confirmed or `until` messages have been delivered. Says whether it is confirmed.
    pub fn play(&mut self, bot: &str, until: usize) -> Result<bool, Halt> {
        for _ in 0..10_000 {
            let awaited = ROLES.map(|role| self.peer(role).progress().awaited);
            if self.delivered >= until || awaited == [Awaited::Nothing; 2] {
                return Ok(self.delivered < until);
            }

            let role = ROLES[self.rng.below(2) as usize];
            let is_due = matches!(awaited[role as usize], Awaited::Both | Awaited::Us);
            if is_due && self.rng.below(3) == 0 {
                let mut bot = (driver::bot_named::<G>(bot).unwrap().new)(self.rng.clone());
                let game = self.game(role).unwrap();
                let command = bot.act(&game.state().view(role.side())).unwrap();
                self.seal(role, &command);
            } else {
                self.deliver(role)?;
            }
        }
        panic!("each peer is waiting for the other");
    }

    /// Both closed recordings.
    pub fn replays(&self) -> [Replay; 2] {
        (self.peers.each_ref()).map(|peer| peer.rounds().unwrap().recorder().closed_replay())
    }
}

fn peer<G: Driven>(
    role: Role,
    seat: Seat,
    rounds: Option<Box<dyn Rounds>>,
    commitments: Commitments,
) -> Peer<Disk> {
    let mut disk = Disk::default();
    disk.keep(&commitments);
    if let Some(rounds) = &rounds {
        disk.begin(&rounds.recorder().open_replay()).unwrap();
    }
    let games = LockstepGames([LockstepOf::<G>::GAME].into());
    Peer::new(games, role, seat, rounds, commitments, disk)
}
