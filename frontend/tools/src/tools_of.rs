//! The one place where the tools are given a game's type.

use std::marker::PhantomData;
use std::sync::Arc;

use sameseed_gen::AuditError;
use sameseed_kernel::replay::{Challenge, Day, Header, Replay, ShortCode};
use sameseed_kernel::rules::{Edition, Rules};
use sameseed_kernel::{
    Fault, Game, Hash, Mismatch, Playback, Recorder, Seed, SetupError, Simulation, Step, Tick,
};
use sameseed_session::driver::{
    self, AnyRecorder, BotGame, DriveError, OpenError, RebuildError, Standing,
};
use sameseed_session::{crash, provenance, seeds};
use serde_json::Value;

use crate::analysis::Analysis;
use crate::attempt::Attempt;
use crate::bisect::{self, BisectError, Build, ThisBuild};
use crate::diff::{self, Difference};
use crate::ledger::Table;
use crate::repair::{self, Repair};
use crate::review::{self, Mistake, Review};
use crate::shrink::{self, Test};
use crate::soak::{self, Failure, Flaw, Tester};
use crate::transcript::{self, LineError, Transcript};
use crate::worlds::{Worlds, WorldsOf};
use crate::{Comparison, DemoError, GameTools, PlayError, Snapshot, Verified, examination, fields};

/// How long a bot plays, for a game that has no demo built in.
const DEMO_TICKS: Tick = Tick(500);

/// The [`GameTools`] of the game that `A` analyses.
pub struct ToolsOf<A>(PhantomData<fn() -> A>);

impl<A: Analysis> ToolsOf<A> {
    /// They, as a value.
    pub const TOOLS: &'static dyn GameTools = &Self(PhantomData);
}

impl<A: Analysis> GameTools for ToolsOf<A> {
    fn name(&self) -> &'static str {
        A::Game::NAME
    }

    fn editions(&self) -> &'static [Edition] {
        <A::Game as Game>::Rules::EDITIONS
    }

    fn examples(&self) -> &'static [&'static str] {
        A::EXAMPLES
    }

    fn features(&self) -> Vec<(&'static str, &'static str)> {
        A::FEATURES
            .iter()
            .map(|feature| (feature.name, feature.about))
            .collect()
    }

    fn tables(&self) -> &'static [&'static Table] {
        A::TABLES
    }

    fn testers(&self) -> Vec<Tester> {
        Tester::all::<A::Game>().collect()
    }

    fn demo(&self) -> Result<Replay, DemoError> {
        match A::DEMO {
            Some(bytes) => Ok(Replay::from_bytes(bytes)?),
            None => Ok(driver::bot_replay::<A::Game>(
                self.header(Seed::from(1)),
                "default",
                DEMO_TICKS,
            )?),
        }
    }

    fn header(&self, seed: Seed) -> Header {
        Header::new::<A::Game>(seed)
    }

    fn choose(&self, header: &mut Header, option: &str, value: &str) {
        header.choose::<A::Game>(option, value);
    }

    fn opponent(&self, header: &Header) -> Option<String> {
        provenance::opponent::<A::Game>(header)
    }

    fn stand_in(&self, header: &Header) -> Option<String> {
        provenance::stand_in::<A::Game>(header)
    }

    fn daily(&self, day: Day) -> Option<Header> {
        let mut header = self.header(seeds::of_day(day));
        for (name, value) in A::DAILY? {
            self.choose(&mut header, name, value);
        }
        Some(header)
    }

    fn options_in_words(&self, header: &Header) -> Vec<String> {
        (header.options.iter())
            .filter_map(|(name, value)| A::option_in_words(name, value))
            .collect()
    }

    fn attempt(&self, replay: Replay) -> Result<Attempt, PlayError> {
        Ok(crash::guarded(
            &mut Playback::new(replay)?,
            Attempt::of::<A>,
        )?)
    }

    fn has_coach(&self) -> bool {
        const { A::COACH.is_some() }
    }

    fn review(
        &self,
        replay: Replay,
        wanted: &mut dyn FnMut(Tick) -> bool,
    ) -> Result<Review, PlayError> {
        let review = |playback: &mut _| review::review::<A>(playback, wanted);
        Ok(crash::guarded(&mut Playback::new(replay)?, review)?)
    }

    fn better_line(&self, replay: Replay, mistake: &Mistake) -> Result<Replay, OpenError> {
        review::better_line::<A>(Playback::new(replay)?, mistake)
    }

    fn unplayed(&self, challenge: &Challenge) -> Result<Replay, SetupError> {
        Ok(Recorder::<A::Game>::new(challenge.header::<A::Game>()?)?.closed_replay())
    }

    fn shorten(&self, replay: &Replay, wanted: &mut dyn FnMut(Tick) -> bool) -> Option<ShortCode> {
        driver::shorten::<A::Game>(replay, &mut |recorder| wanted(recorder.tick()))
    }

    fn rebuild(
        &self,
        code: &ShortCode,
        wanted: &mut dyn FnMut(&dyn AnyRecorder) -> bool,
    ) -> Result<Replay, RebuildError> {
        driver::rebuild::<A::Game>(code, wanted)
    }

    fn unbuilt(&self, code: &ShortCode) -> Result<Replay, SetupError> {
        Ok(Recorder::<A::Game>::new(code.header::<A::Game>()?)?.open_replay())
    }

    fn worlds(&self, header: &Header) -> Result<Box<dyn Worlds>, SetupError> {
        let simulation = Simulation::<A::Game>::new(header)?;
        Ok(Box::new(WorldsOf::<A>(Arc::clone(simulation.setup()))))
    }

    fn verify(&self, replay: Replay) -> Result<Verified, PlayError> {
        let mut playback = Playback::<A::Game>::new(replay)?;
        let hash = crash::guarded(&mut playback, Playback::verify)?;
        let state = playback.simulation().state();
        Ok(Verified {
            hash,
            summary: state.summary(),
            score: A::score(state),
        })
    }

    fn audit(
        &self,
        replay: Replay,
        wanted: &mut dyn FnMut(Tick) -> bool,
    ) -> Result<Hash, AuditError> {
        driver::audit_while::<A::Game>(Playback::new(replay)?, wanted)
    }

    fn snapshot(&self, replay: Replay, at: Tick) -> Result<Snapshot, PlayError> {
        let mut playback = Playback::<A::Game>::new(replay)?;
        crash::guarded(&mut playback, |playback| playback.play_to(at))?;
        let state = playback.simulation().state();
        Ok(Snapshot {
            standing: Standing::of(playback.simulation()),
            board: state.board(),
            parts: fields::whole_json(state),
            mismatch: playback.mismatch().cloned(),
        })
    }

    fn steps_to(&self, replay: &Replay, mismatch: &Mismatch) -> Vec<Value> {
        let steps = replay.steps_after::<A::Game>(mismatch.last_good);
        let between = steps.take((mismatch.tick.0 - mismatch.last_good.0) as usize);
        let runs = transcript::runs(mismatch.last_good.next(), between);
        runs.flatten().map(|run| run.json()).collect()
    }

    fn count_commands(&self, replay: &Replay) -> (usize, Option<Fault>) {
        let mut count = 0;
        let decoded = replay.steps::<A::Game>().try_for_each(|step| {
            count += usize::from(matches!(step?, Step::Command(..)));
            Ok(())
        });
        (count, decoded.err())
    }

    fn diff(&self, replays: [Replay; 2]) -> Result<Comparison, SetupError> {
        let [a, b] = replays.map(Playback::<A::Game>::new);
        let mut playbacks = [a?, b?];
        Ok(Comparison {
            difference: diff::first_difference(playbacks.each_mut()),
            mismatches: playbacks.map(|playback| playback.mismatch().cloned()),
        })
    }

    fn bisect(
        &self,
        replay: Replay,
        theirs: &mut dyn Build,
    ) -> Result<Option<Difference>, BisectError> {
        bisect::bisect(&mut ThisBuild(Playback::<A::Game>::new(replay)?), theirs)
    }

    fn export<'a>(
        &self,
        replay: &'a Replay,
    ) -> Box<dyn Iterator<Item = Result<Value, Fault>> + 'a> {
        Box::new(transcript::export::<A::Game>(replay))
    }

    fn import(&self, transcript: &mut Transcript) -> Result<Replay, LineError> {
        transcript.import::<A::Game>()
    }

    fn repair(
        &self,
        transcript: &mut Transcript,
        dropped: &mut dyn FnMut(usize, String),
    ) -> Result<Repair, LineError> {
        repair::repair::<A::Game>(transcript, dropped)
    }

    fn examine(&self, replay: &Replay) -> Result<(), Flaw> {
        examination::examine::<A::Game>(replay)
    }

    fn shrink_flaw(
        &self,
        replay: &Replay,
        flaw: &Flaw,
        most_trials: u32,
        wanted: &dyn Fn() -> bool,
    ) -> Result<Replay, SetupError> {
        examination::shrink_flaw::<A::Game>(replay, flaw, most_trials, wanted)
    }

    fn shrink(
        &self,
        replay: &Replay,
        most_trials: u32,
        fails: &mut Test,
    ) -> Result<Replay, SetupError> {
        shrink::shrink::<A::Game>(replay, most_trials, fails)
    }

    fn trial(&self, header: &Header, tester: Tester, ticks: Tick) -> Result<(), Failure> {
        soak::trial::<A::Game>(header, tester, ticks)
    }

    fn bot_game(&self, header: Header, bot: &str) -> Result<Box<dyn BotGame>, DriveError> {
        Ok(Box::new(driver::bot_driver::<A::Game>(header, bot)?))
    }
}
