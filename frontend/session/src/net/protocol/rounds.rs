//! A recording that moves a round at a time: both sides' commands, in the order of the sides, and
//! then all the content and clock steps up to the next round. So two machines write the same log.
//!
//! Commands are encoded here, since a guest learns which game it is only from the host's offer.

use std::sync::Arc;

use sameseed_kernel::replay::{Header, Replay, Seat};
use sameseed_kernel::{Hash, Journal, SetupError, Side, Tick};

use super::message::{Digest, Round};
use crate::driver::{AnyRecorder, DriveError, OpenError};
use crate::jobs::{Job, Jobs};

/// A game that can be played in lockstep.
pub trait Lockstep: Sync {
    /// Its name in headers.
    fn name(&self) -> &'static str;

    /// Whether a side may sit idle. Its rounds are then too many and too small to be sent as links.
    fn has_idle(&self) -> bool;

    /// Checks that it has a bot of this name.
    fn check_bot(&self, name: &str) -> Result<(), DriveError>;

    /// A new game, with its first content generated.
    fn start(&self, header: Header) -> Result<Box<dyn Rounds>, DriveError>;

    /// Takes up a recording. A round that has only one of its commands is taken back, to be revealed
    /// again.
    fn resume(&self, replay: Replay) -> Result<Box<dyn Rounds>, OpenError>;
}

/// The games that a machine can play against another.
#[derive(Clone)]
pub struct LockstepGames(pub Arc<[&'static dyn Lockstep]>);

impl LockstepGames {
    /// The game that a header is of.
    pub fn of(&self, header: &Header) -> Option<&'static dyn Lockstep> {
        self.0
            .iter()
            .copied()
            .find(|game| game.name() == header.game)
    }
}

/// Why a side may not give a command.
#[derive(Debug, thiserror::Error)]
pub enum CommandError {
    /// It does not decode.
    #[error("this build does not know it")]
    Unknown,
    /// The game refuses it, for this reason.
    #[error("{0}")]
    Refused(String),
}

/// A game at the start of a round, or at its end.
pub trait Rounds: Send {
    /// The recording so far.
    fn recorder(&self) -> &dyn AnyRecorder;

    /// The round that is to be played next.
    fn round(&self) -> Round;

    /// Whether the game has ended.
    fn is_over(&self) -> bool;

    /// Whether a side has a command to give in this round.
    fn awaits(&self, side: Side) -> bool;

    /// Checks a side's command.
    fn check(&self, side: Side, command: &[u8]) -> Result<(), CommandError>;

    /// The command of a side that does nothing, if the game [has one](sameseed_kernel::Game::idle).
    fn idle(&self) -> Option<Vec<u8>>;

    /// Whether a command is allowed and ends the game by itself, as a concession does.
    fn is_final(&self, side: Side, command: &[u8]) -> bool;

    /// Has a bot think of a side's command. Each round has a new bot, so a match goes the same way
    /// however often it is interrupted.
    fn think(
        &self,
        bot: &str,
        side: Side,
        jobs: &dyn Jobs,
    ) -> Result<Job<Option<Vec<u8>>>, DriveError>;

    /// Records in the header who has a side from some tick on.
    fn set_seat(&mut self, from: Tick, side: Side, seat: Seat) -> Result<(), SetupError>;

    /// Plays a round with each side's checked command, if it has one and is still awaited.
    fn play(
        &mut self,
        commands: [Option<&[u8]>; 2],
        journal: &mut dyn Journal,
    ) -> Result<(), DriveError>;

    /// The hash of the content that comes before the first command.
    fn world(&self) -> Hash;

    /// The name and the hash of each part of the state.
    fn parts(&self) -> Vec<(&'static str, Hash)>;
}

impl dyn Rounds + '_ {
    /// Who gives a side's command in a round, which is this one or the one before.
    pub(super) fn seat(&self, side: Side, round: Round) -> Seat {
        let Tick(now) = self.recorder().tick();
        let tick = Tick(now.saturating_sub((round < self.round()).into()));
        (self.recorder().header().seats_at(tick)).swap_remove(side.0.into())
    }

    /// Records who gives a side's command in this round, and says whether that changed the header.
    /// Whoever gives the first has had the side from the start.
    pub(in crate::net) fn hand_over(
        &mut self,
        side: Side,
        seat: &Seat,
    ) -> Result<bool, SetupError> {
        if self.seat(side, self.round()) == *seat {
            return Ok(false);
        }
        let from = match self.round() {
            Round(0) => Tick(0),
            _ => self.recorder().tick(),
        };
        self.set_seat(from, side, seat.clone())?;
        Ok(true)
    }

    /// The hashes by which the other machine compares its game with this.
    pub fn digest(&self) -> Digest {
        Digest {
            parts: self.parts().into_iter().map(|(_, hash)| hash).collect(),
            log: self.recorder().closed_replay().log_hash(),
        }
    }

    /// Names the parts of the state that differ from another's or, if none does, the log.
    pub(super) fn differences(&self, other: &Digest) -> Vec<&'static str> {
        let mut theirs = other.parts.iter();
        let mut names: Vec<_> = (self.parts().into_iter())
            .filter_map(|(name, hash)| (theirs.next() != Some(&hash)).then_some(name))
            .collect();
        if names.is_empty() && *other != self.digest() {
            names.push("log");
        }
        names
    }
}
