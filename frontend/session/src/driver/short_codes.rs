//! Making a short code of a recording, and the recording of a short code.
//!
//! Both play the game afresh with its generators and its computer opponent, within an audit's limits
//! on work. So a recording that has been rebuilt needs no audit.

use sameseed_gen::AuditError;
use sameseed_kernel::replay::{Header, MoveList, OwnMove, Replay, ShortCode};
use sameseed_kernel::{Fault, Meter, Recorder, SetupError, Step, Tick, WorkLimit};

use super::audit::check_seats;
use super::{AnyRecorder, DriveError, Driven, Driver, Waiting};
use crate::crash::{self, Panic};

/// Why a short code gives no recording.
#[derive(Debug, thiserror::Error)]
pub enum RebuildError {
    /// Its setup does not make a game.
    #[error(transparent)]
    Setup(#[from] SetupError),
    /// It gives the computer opponent's side to someone else.
    #[error(transparent)]
    Seats(#[from] AuditError),
    /// One of its moves is refused, or a generator or a bot fails.
    #[error("the code's game cannot be rebuilt: {0}")]
    Drive(#[from] DriveError),
    /// Its moves do not fit the game from this tick on.
    #[error("the code's moves do not fit its game at tick {0}; it may be from another version")]
    Astray(Tick),
    /// It plays to its end, but not as it did where it was made.
    #[error("the code's game plays differently here; its sender should use `share --full`")]
    Different,
    /// The game panicked.
    #[error("{}", .0.as_crash())]
    Panic(#[from] Panic),
    /// Nobody is waiting for it any more.
    #[error("rebuilding was cancelled")]
    Cancelled,
}

/// Whether work should go on, which is asked after each tick.
type Wanted<'a> = &'a mut dyn FnMut(&dyn AnyRecorder) -> bool;

/// A game in which all but the players' moves come by themselves.
struct Rebuilder<'a, G: Driven> {
    driver: Driver<G, ()>,
    meter: Meter,
    wanted: Wanted<'a>,
}

impl<'a, G: Driven> Rebuilder<'a, G> {
    fn new(header: Header, wanted: Wanted<'a>) -> Result<Self, RebuildError> {
        let recorder = Recorder::new(header)?;
        check_seats::<G>(recorder.header())?;
        let seats = G::seats(&recorder.header().options);
        Ok(Self {
            driver: Driver::new(recorder, &seats)?,
            meter: Meter::limited(),
            wanted,
        })
    }

    fn tick(&self) -> Tick {
        self.driver.simulation().tick()
    }

    /// Takes the step of a generator, the opponent or the clock.
    fn advance(&mut self) -> Result<Step<G>, RebuildError> {
        let (step, tick) = (self.driver.next_step(&self.meter), self.tick().next());
        if self.meter.is_spent() {
            let limit = WorkLimit::Audit;
            return Err(DriveError::Refused(Fault::TooCostly { tick, limit }).into());
        }
        let step = step?.ok_or(RebuildError::Astray(tick))?;
        self.take(&step).map(|()| step)
    }

    fn take(&mut self, step: &Step<G>) -> Result<(), RebuildError> {
        self.driver.record_own(step)?;
        self.driver.drain_events();
        self.meter.pass_tick(self.driver.simulation().owed());
        let is_wanted = (self.wanted)(self.driver.recorder());
        is_wanted.then_some(()).ok_or(RebuildError::Cancelled)
    }

    fn shorten(mut self, replay: &Replay) -> Option<ShortCode> {
        let (mut moves, mut last_move) = (MoveList::default(), Tick(0));
        for step in replay.steps::<G>() {
            match step.ok()? {
                Step::Command(side, command) if self.driver.players().contains(side) => {
                    let is_awaited = self.driver.waiting() == Waiting::Player;
                    let after_ticks = (!is_awaited).then(|| self.tick().0 - last_move.0);
                    let own = OwnMove::<G> {
                        after_ticks,
                        side,
                        command,
                    };
                    moves.push(&own);
                    self.take(&Step::Command(side, own.command)).ok()?;
                    last_move = self.tick();
                }
                logged => (self.advance().ok()? == logged).then_some(())?,
            }
        }

        let closed = self.driver.recorder().closed_replay();
        let ends_alike = replay
            .final_hash()
            .is_none_or(|hash| closed.final_hash() == Some(hash));
        let is_same = ends_alike && closed.reopened().log_hash() == replay.reopened().log_hash();
        let rules = &*self.driver.simulation().setup().rules;
        is_same.then(|| moves.into_code(replay, &closed, rules))?
    }

    fn rebuild(mut self, code: &ShortCode) -> Result<Replay, RebuildError> {
        for own in code.moves::<G>(&self.driver.simulation().setup().rules) {
            let own = own.filter(|own| self.driver.players().contains(own.side));
            let own = own.ok_or(RebuildError::Astray(self.tick().next()))?;
            let due = (own.after_ticks).map(|ticks| Tick(self.tick().0.saturating_add(ticks)));
            let is_due = |game: &Self| match due {
                Some(due) => game.tick() == due,
                None => game.driver.waiting() == Waiting::Player,
            };

            while self.tick() < code.ticks() && !is_due(&self) {
                self.advance()?;
            }
            if self.tick() == code.ticks() {
                return Err(RebuildError::Astray(self.tick()));
            }
            self.take(&Step::Command(own.side, own.command))?;
        }
        while self.tick() < code.ticks() {
            self.advance()?;
        }

        match self.driver.recorder().closed_replay() {
            closed if !code.matches(&closed) => Err(RebuildError::Different),
            closed if code.is_closed() => Ok(closed),
            closed => Ok(closed.reopened()),
        }
    }
}

/// The short code of a recording, if that would give back all of it, and it is `wanted` to the end.
/// One that fails its audit has none.
pub fn shorten<G: Driven>(replay: &Replay, wanted: Wanted<'_>) -> Option<ShortCode> {
    let shorten = || {
        let rebuilder = Rebuilder::<G>::new(replay.header().clone(), wanted).ok()?;
        let code = rebuilder.shorten(replay)?;
        (code.header::<G>().ok()? == *replay.header()).then_some(code)
    };
    (!replay.is_cut()).then(|| crash::catching(shorten).ok()?)?
}

/// The recording of a short code. `wanted` is shown it as it grows.
pub fn rebuild<G: Driven>(code: &ShortCode, wanted: Wanted<'_>) -> Result<Replay, RebuildError> {
    let header = code.header::<G>().map_err(SetupError::from)?;
    crash::catching(|| Rebuilder::<G>::new(header, wanted)?.rebuild(code))?
}
