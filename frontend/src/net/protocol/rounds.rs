//! A recording that moves a round at a time: both sides' commands, in the order of the sides, and
//! then all the content and clock steps up to the next round. So two machines write the same log.

use sameseed_core::replay::{Header, Replay, Seat};
use sameseed_core::{
    Awaits, Hash, Journal, Parts, Playback, Recorder, SetupError, Side, Simulation, Step, Tick,
};
use sameseed_gen::{Generate, generate_limited};
use serde::Serialize;

use super::message::{Digest, Round};
use crate::driver::{DriveError, OpenError};

/// A game at the start of a round, or at its end.
#[derive(Clone)]
pub struct Rounds<G: Generate> {
    recorder: Recorder<G>,
    round: Round,
}

impl<G: Generate> Rounds<G> {
    /// A new game, with its first content generated.
    pub fn new(header: Header) -> Result<Self, DriveError> {
        Self::settled(Recorder::new(header)?, Round(0))
    }

    /// Takes up a recording. A round that has only one of its commands is taken back, to be
    /// revealed again.
    pub fn resume(replay: Replay) -> Result<Self, OpenError> {
        let mut playback = Playback::<G>::new(replay)?;
        let (mut round, mut whole) = (Round(0), Tick(0));
        let mut owing = Vec::new();

        loop {
            let awaited = playback.simulation().state().awaits().sides();
            let Some(step) = playback.step_verified(&mut Vec::new())? else {
                break;
            };
            if let Step::Command(given, _) = step {
                if owing.is_empty() {
                    owing.extend(awaited.iter());
                }
                owing.retain(|side| *side != given && is_awaited(playback.simulation(), *side));
                if owing.is_empty() {
                    round = round.next();
                }
            }
            if owing.is_empty() {
                whole = playback.simulation().tick();
            }
        }
        Ok(Self::settled(Recorder::resume(playback, whole)?, round)?)
    }

    fn settled(recorder: Recorder<G>, round: Round) -> Result<Self, DriveError> {
        let mut rounds = Self { recorder, round };
        rounds.settle(&mut ())?;
        Ok(rounds)
    }

    pub fn recorder(&self) -> &Recorder<G> {
        &self.recorder
    }

    pub fn simulation(&self) -> &Simulation<G> {
        self.recorder.simulation()
    }

    pub fn round(&self) -> Round {
        self.round
    }

    pub fn is_over(&self) -> bool {
        matches!(self.simulation().state().awaits(), Awaits::Nothing)
    }

    pub(super) fn awaits(&self, side: Side) -> bool {
        is_awaited(self.simulation(), side)
    }

    /// Who gives a side's command in a round, which is this one or the one before.
    pub(super) fn seat(&self, side: Side, round: Round) -> Seat {
        let Tick(now) = self.simulation().tick();
        let tick = Tick(now.saturating_sub((round < self.round).into()));
        (self.recorder.header().seats_at(tick)).swap_remove(side.0.into())
    }

    /// Records who gives a side's command in this round, and says whether that changed the header.
    /// Whoever gives the first has had the side from the start.
    pub(super) fn hand_over(&mut self, side: Side, seat: &Seat) -> Result<bool, SetupError> {
        if self.seat(side, self.round) == *seat {
            return Ok(false);
        }
        let from = match self.round {
            Round(0) => Tick(0),
            _ => self.simulation().tick(),
        };
        self.recorder.hand_over(from, side, seat.clone())?;
        Ok(true)
    }

    /// Whether a command is allowed and ends the game by itself, as a concession does.
    pub(super) fn is_final(&self, side: Side, command: &G::Command) -> bool {
        self.simulation().check(side, command).is_ok() && {
            let mut state = self.simulation().state().clone();
            state.apply(side, command, &mut Vec::new());
            matches!(state.awaits(), Awaits::Nothing)
        }
    }

    /// Plays a round with each side's command, if it has one and is still awaited.
    pub(super) fn play(
        &mut self,
        commands: [Option<G::Command>; 2],
        journal: &mut impl Journal,
    ) -> Result<(), DriveError> {
        for (side, command) in [Side(0), Side(1)].into_iter().zip(commands) {
            if let Some(command) = command.filter(|_| self.awaits(side)) {
                self.record(&Step::Command(side, command), journal)?;
            }
        }
        self.round = self.round.next();
        self.settle(journal)
    }

    /// The hash of the content that comes before the first command.
    pub(super) fn world(&self) -> Hash {
        let replay = self.recorder.open_replay();
        let contents = replay.steps::<G>().map_while(|step| match step {
            Ok(Step::Content(content)) => Some(content),
            _ => None,
        });
        Hash::of(&contents.collect::<Vec<_>>())
    }

    pub(super) fn digest(&self) -> Digest {
        Digest {
            parts: self.parts().into_iter().map(|(_, hash)| hash).collect(),
            log: self.recorder.closed_replay().log_hash(),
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

    fn parts(&self) -> Vec<(&'static str, Hash)> {
        struct Hashes(Vec<(&'static str, Hash)>);

        impl Parts for Hashes {
            fn part(&mut self, name: &'static str, value: &impl Serialize) {
                self.0.push((name, Hash::of(value)));
            }
        }

        let mut hashes = Hashes(Vec::new());
        self.simulation().state().parts(&mut hashes);
        hashes.0
    }

    /// The recorder's limit on ticks bounds this.
    fn settle(&mut self, journal: &mut impl Journal) -> Result<(), DriveError> {
        loop {
            let step = match self.simulation().state().awaits() {
                Awaits::Content(request) => {
                    Step::Content(generate_limited::<G>(self.simulation().setup(), &request)?)
                }
                Awaits::Clock(_) => Step::Clock,
                Awaits::Sides(_) | Awaits::Nothing => break,
            };
            self.record(&step, journal)?;
        }
        self.recorder.flush(journal);
        journal.sync();
        Ok(())
    }

    fn record(&mut self, step: &Step<G>, journal: &mut impl Journal) -> Result<(), DriveError> {
        let tick = self.simulation().tick().next();
        self.recorder
            .record(step, journal, &mut Vec::new())
            .map_err(|error| DriveError::unrecorded(tick, &error))
    }
}

fn is_awaited<G: Generate>(simulation: &Simulation<G>, side: Side) -> bool {
    matches!(simulation.state().awaits(), Awaits::Sides(sides) if sides.contains(side))
}
