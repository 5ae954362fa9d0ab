//! The tools of one game, with its type hidden.

use sameseed_gen::AuditError;
use sameseed_kernel::replay::{Challenge, Code, Day, Header, ReadError, Replay, ShortCode};
use sameseed_kernel::rules::Edition;
use sameseed_kernel::{Fault, Hash, Mismatch, Seed, SetupError, Summary, Tick};
use sameseed_session::driver::{
    AnyRecorder, BotGame, DriveError, OpenError, RebuildError, Standing,
};
use sameseed_session::seeds;
use serde_json::Value;

use crate::QaTools;
use crate::attempt::Attempt;
use crate::bisect::{BisectError, Build};
use crate::diff::Difference;
use crate::ledger::Table;
use crate::repair::Repair;
use crate::review::{Mistake, Review};
use crate::score::Score;
use crate::shrink::Test;
use crate::soak::{Failure, Flaw, Tester};
use crate::transcript::{LineError, Transcript};
use crate::worlds::Worlds;

/// Every tool, for one game.
pub trait GameTools: QaTools {
    /// Its name in headers and on the command line.
    fn name(&self) -> &'static str;

    /// Every edition of its rules, the newest last.
    fn editions(&self) -> &'static [Edition];

    /// See [`Analysis::EXAMPLES`](crate::analysis::Analysis::EXAMPLES).
    fn examples(&self) -> &'static [&'static str];

    /// The name and the meaning of each thing that its worlds can be searched by.
    fn features(&self) -> Vec<(&'static str, &'static str)>;

    /// The tables of `balance`, besides the one by bot.
    fn tables(&self) -> &'static [&'static Table];

    /// Each of its bots, and then the monkey.
    fn testers(&self) -> Vec<Tester>;

    /// The recording that `demo` plays.
    fn demo(&self) -> Result<Replay, DemoError>;

    /// The header of a new game.
    fn header(&self, seed: Seed) -> Header;

    /// Sets an option in a header, and the seats that follow from it.
    fn choose(&self, header: &mut Header, option: &str, value: &str);

    /// The name of the computer opponent that a header's options ask for.
    fn opponent(&self, header: &Header) -> Option<String>;

    /// See [`stand_in`](sameseed_session::provenance::stand_in).
    fn stand_in(&self, header: &Header) -> Option<String>;

    /// The header of its daily game, if it has one.
    fn daily(&self, day: Day) -> Option<Header>;

    /// A header's options in words, which may be none.
    fn options_in_words(&self, header: &Header) -> Vec<String>;

    /// Plays a recording through, stage by stage.
    fn attempt(&self, replay: Replay) -> Result<Attempt, PlayError>;

    /// Whether a review can judge its moves.
    fn has_coach(&self) -> bool;

    /// See [`review`](crate::review::review).
    fn review(
        &self,
        replay: Replay,
        wanted: &mut dyn FnMut(Tick) -> bool,
    ) -> Result<Review, PlayError>;

    /// See [`better_line`](crate::review::better_line).
    fn better_line(&self, replay: Replay, mistake: &Mistake) -> Result<Replay, OpenError>;

    /// A challenge, as a recording of no ticks.
    fn unplayed(&self, challenge: &Challenge) -> Result<Replay, SetupError>;

    /// See [`shorten`](sameseed_session::driver::shorten).
    fn shorten(&self, replay: &Replay, wanted: &mut dyn FnMut(Tick) -> bool) -> Option<ShortCode>;

    /// See [`rebuild`](sameseed_session::driver::rebuild).
    fn rebuild(
        &self,
        code: &ShortCode,
        wanted: &mut dyn FnMut(&dyn AnyRecorder) -> bool,
    ) -> Result<Replay, RebuildError>;

    /// The start of a short code's recording, before its first tick.
    fn unbuilt(&self, code: &ShortCode) -> Result<Replay, SetupError>;

    /// The worlds under a header's rules and options, if it makes a game.
    fn worlds(&self, header: &Header) -> Result<Box<dyn Worlds>, SetupError>;

    /// Plays a recording through and checks every hash.
    fn verify(&self, replay: Replay) -> Result<Verified, PlayError>;

    /// Audits a recording, for as long as the next tick is `wanted`.
    fn audit(
        &self,
        replay: Replay,
        wanted: &mut dyn FnMut(Tick) -> bool,
    ) -> Result<Hash, AuditError>;

    /// The state at a tick, even if that is past a mismatch.
    fn snapshot(&self, replay: Replay, at: Tick) -> Result<Snapshot, PlayError>;

    /// The steps from the last good checkpoint to a mismatch, as an export has them.
    fn steps_to(&self, replay: &Replay, mismatch: &Mismatch) -> Vec<Value>;

    /// How many commands come before the end of a recording or a step that cannot be decoded, and the
    /// fault of any such step.
    fn count_commands(&self, replay: &Replay) -> (usize, Option<Fault>);

    /// Plays two recordings in step, until they differ.
    fn diff(&self, replays: [Replay; 2]) -> Result<Comparison, SetupError>;

    /// The first tick at which another build disagrees with this one about a recording.
    fn bisect(
        &self,
        replay: Replay,
        theirs: &mut dyn Build,
    ) -> Result<Option<Difference>, BisectError>;

    /// Each line of a recording's transcript.
    fn export<'a>(&self, replay: &'a Replay)
    -> Box<dyn Iterator<Item = Result<Value, Fault>> + 'a>;

    /// Plays every line of a transcript.
    fn import(&self, transcript: &mut Transcript) -> Result<Replay, LineError>;

    /// Makes what it can of a transcript, telling `dropped` of each line that it leaves out.
    fn repair(
        &self,
        transcript: &mut Transcript,
        dropped: &mut dyn FnMut(usize, String),
    ) -> Result<Repair, LineError>;

    /// See [`examine`](crate::examination::examine).
    fn examine(&self, replay: &Replay) -> Result<(), Flaw>;

    /// See [`shrink_flaw`](crate::examination::shrink_flaw).
    fn shrink_flaw(
        &self,
        replay: &Replay,
        flaw: &Flaw,
        most_trials: u32,
        wanted: &dyn Fn() -> bool,
    ) -> Result<Replay, SetupError>;

    /// See [`shrink`](crate::shrink::shrink).
    fn shrink(
        &self,
        replay: &Replay,
        most_trials: u32,
        fails: &mut Test,
    ) -> Result<Replay, SetupError>;

    /// Plays and checks one game of a soak.
    fn trial(&self, header: &Header, tester: Tester, ticks: Tick) -> Result<(), Failure>;

    /// A new game in which a bot takes each player's seat.
    fn bot_game(&self, header: Header, bot: &str) -> Result<Box<dyn BotGame>, DriveError>;
}

impl dyn GameTools {
    /// The day whose daily game a header is of, if it is of one.
    pub fn day_of(&self, header: &Header) -> Option<Day> {
        let is_its = |daily: Header| Challenge::of(&daily) == Challenge::of(header);
        seeds::day_of(&header.seed).filter(|day| self.daily(*day).is_some_and(is_its))
    }

    /// The game that sets par, which is the default bot's, and its score. It plays for as long as it
    /// is `wanted`.
    pub fn par(
        &self,
        header: &Header,
        wanted: &mut dyn FnMut() -> bool,
    ) -> Result<(Replay, i64), OpenError> {
        let fresh = self.unplayed(&Challenge::of(header))?.header().clone();
        let end = self.worlds(&fresh)?.usual_length();
        let mut game = self.bot_game(fresh, "default")?;
        game.run_while(&mut |tick| tick < end && wanted())?;

        let replay = game.recorder().closed_replay();
        match self.verify(replay.clone()) {
            Ok(verified) => Ok((replay, verified.score.total())),
            Err(PlayError::Setup(error)) => Err(error.into()),
            Err(PlayError::Fault(fault)) => Err(fault.into()),
        }
    }

    /// The shortest code that loses nothing of a recording. Only while the next tick is `wanted` does it
    /// look for a short one.
    pub fn code(&self, replay: Replay, wanted: &mut dyn FnMut(Tick) -> bool) -> String {
        match self.shorten(&replay, wanted) {
            Some(short) => short.to_string(),
            None => Code::Replay(replay.into()).to_string(),
        }
    }
}

/// Why a recording does not play.
#[derive(Debug, thiserror::Error)]
pub enum PlayError {
    /// Its header does not make a game.
    #[error(transparent)]
    Setup(#[from] SetupError),
    /// A step is refused, panics or gives another hash.
    #[error(transparent)]
    Fault(#[from] Fault),
}

/// Why a game has no demo to show.
#[derive(Debug, thiserror::Error)]
pub enum DemoError {
    /// The one that is built in is no recording.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// The bot cannot play one.
    #[error(transparent)]
    Drive(#[from] DriveError),
}

/// How a recording that plays as it was made ends.
pub struct Verified {
    /// The hash of its last state.
    pub hash: Hash,
    /// How the game then stands.
    pub summary: Summary,
    /// Its score then.
    pub score: Score,
}

/// Everything about a state.
pub struct Snapshot {
    /// Its tick, hash and summary.
    pub standing: Standing,
    /// Its board, as lines of text.
    pub board: String,
    /// Its parts, by name.
    pub parts: Value,
    /// The first hash on the way to it that was not as recorded.
    pub mismatch: Option<Mismatch>,
}

/// How two recordings compare.
pub struct Comparison {
    /// Where they part, if they do, or else the fault at which both stop.
    pub difference: Result<Option<Difference>, Fault>,
    /// Where each first disagrees with its own hashes.
    pub mismatches: [Option<Mismatch>; 2],
}
