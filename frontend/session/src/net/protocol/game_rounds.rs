//! The [`Rounds`] of any game of two sides.

use std::marker::PhantomData;

use sameseed_gen::generate_limited;
use sameseed_kernel::replay::{Header, Replay, Seat};
use sameseed_kernel::{
    Awaits, Hash, Journal, Parts, Playback, Recorder, SetupError, Side, Simulation, Step, Tick,
};
use serde::Serialize;

use super::message::{Round, decode, encode};
use super::rounds::{CommandError, Lockstep, Rounds};
use crate::driver::{self, AnyRecorder, DriveError, Driven, OpenError};
use crate::jobs::{Job, Jobs};

/// The [`Lockstep`] of the game `G`.
pub struct LockstepOf<G>(PhantomData<fn() -> G>);

impl<G: Driven> LockstepOf<G> {
    /// It, as a value.
    pub const GAME: &'static dyn Lockstep = &Self(PhantomData);
}

impl<G: Driven> Lockstep for LockstepOf<G> {
    fn name(&self) -> &'static str {
        G::NAME
    }

    fn has_idle(&self) -> bool {
        G::idle().is_some()
    }

    fn check_bot(&self, name: &str) -> Result<(), DriveError> {
        driver::bot_named::<G>(name).map(drop)
    }

    fn start(&self, header: Header) -> Result<Box<dyn Rounds>, DriveError> {
        GameRounds::<G>::settled(Recorder::new(header)?, Round(0))
    }

    fn resume(&self, replay: Replay) -> Result<Box<dyn Rounds>, OpenError> {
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
        Ok(GameRounds::settled(
            Recorder::resume(playback, whole)?,
            round,
        )?)
    }
}

struct GameRounds<G: Driven> {
    recorder: Recorder<G>,
    round: Round,
}

impl<G: Driven> GameRounds<G> {
    fn settled(recorder: Recorder<G>, round: Round) -> Result<Box<dyn Rounds>, DriveError> {
        let mut rounds = Self { recorder, round };
        rounds.settle(&mut ())?;
        Ok(Box::new(rounds))
    }

    fn simulation(&self) -> &Simulation<G> {
        self.recorder.simulation()
    }

    fn checked(&self, side: Side, command: &[u8]) -> Result<G::Command, CommandError> {
        let command = decode(command).ok_or(CommandError::Unknown)?;
        let verdict = self.simulation().check(side, &command);
        verdict.map_err(|refusal| CommandError::Refused(refusal.to_string()))?;
        Ok(command)
    }

    /// The recorder's limit on ticks bounds this.
    fn settle(&mut self, journal: &mut dyn Journal) -> Result<(), DriveError> {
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

    fn record(&mut self, step: &Step<G>, journal: &mut dyn Journal) -> Result<(), DriveError> {
        let tick = self.simulation().tick().next();
        self.recorder
            .record(step, journal, &mut Vec::new())
            .map_err(|error| DriveError::unrecorded(tick, &error))
    }
}

impl<G: Driven> Rounds for GameRounds<G> {
    fn recorder(&self) -> &dyn AnyRecorder {
        &self.recorder
    }

    fn round(&self) -> Round {
        self.round
    }

    fn is_over(&self) -> bool {
        matches!(self.simulation().state().awaits(), Awaits::Nothing)
    }

    fn awaits(&self, side: Side) -> bool {
        is_awaited(self.simulation(), side)
    }

    fn check(&self, side: Side, command: &[u8]) -> Result<(), CommandError> {
        self.checked(side, command).map(drop)
    }

    fn idle(&self) -> Option<Vec<u8>> {
        G::idle().as_ref().map(encode)
    }

    fn is_final(&self, side: Side, command: &[u8]) -> bool {
        self.checked(side, command).is_ok_and(|command| {
            let mut state = self.simulation().state().clone();
            state.apply(side, &command, &mut Vec::new());
            matches!(state.awaits(), Awaits::Nothing)
        })
    }

    fn think(
        &self,
        bot: &str,
        side: Side,
        jobs: &dyn Jobs,
    ) -> Result<Job<Option<Vec<u8>>>, DriveError> {
        let (simulation, label) = (
            self.simulation(),
            format!("bot/{}/{}", side.0, self.round.0),
        );
        let mut bot = (driver::bot_named::<G>(bot)?.new)(simulation.setup().seed.stream(label));
        let state = simulation.state().clone();
        Ok(Job::start(jobs, move || {
            bot.act(&state.view(side)).as_ref().map(encode)
        }))
    }

    fn set_seat(&mut self, from: Tick, side: Side, seat: Seat) -> Result<(), SetupError> {
        self.recorder.hand_over(from, side, seat)
    }

    fn play(
        &mut self,
        commands: [Option<&[u8]>; 2],
        journal: &mut dyn Journal,
    ) -> Result<(), DriveError> {
        for (side, command) in [Side(0), Side(1)].into_iter().zip(commands) {
            if let Some(command) = command.and_then(decode).filter(|_| self.awaits(side)) {
                self.record(&Step::Command(side, command), journal)?;
            }
        }
        self.round = self.round.next();
        self.settle(journal)
    }

    fn world(&self) -> Hash {
        let replay = self.recorder.open_replay();
        let contents = replay.steps::<G>().map_while(|step| match step {
            Ok(Step::Content(content)) => Some(content),
            _ => None,
        });
        Hash::of(&contents.collect::<Vec<_>>())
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
}

fn is_awaited<G: Driven>(simulation: &Simulation<G>, side: Side) -> bool {
    matches!(simulation.state().awaits(), Awaits::Sides(sides) if sides.contains(side))
}
