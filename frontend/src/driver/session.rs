//! A game with a player and a file. Every view plays through one of these.

use std::panic;
use std::path::{Path, PathBuf};
use std::thread::{self, JoinHandle};

use sameseed_core::replay::{Header, Replay};
use sameseed_core::{
    Fault, RecordError, Recorder, SetupError, Side, Sides, Simulation, Step, Tick,
};

use super::continuation::{Owner, continued, with_a_player};
use super::routing::Answer;
use super::{DriveError, Driven, Driver, Rescue, Waiting};
use crate::crash::Panic;
use crate::files::{Destination, FileError, LockedFile, ReplayFile, SaveNews};
use crate::home::{Home, NoHome};

/// Why a game cannot be started or continued.
#[derive(Debug, thiserror::Error)]
pub enum OpenError {
    /// Its file cannot be read or made.
    #[error(transparent)]
    File(#[from] FileError),
    /// Its header does not make a game.
    #[error(transparent)]
    Setup(#[from] SetupError),
    /// Its recording does not verify.
    #[error(transparent)]
    Fault(#[from] Fault),
    /// Its seats cannot be filled.
    #[error(transparent)]
    Drive(#[from] DriveError),
}

/// A game being played and saved. Each step is in the file before its events can be drained.
///
/// One that is dropped without [`Session::close`] leaves a file that plays, with no final hash.
pub struct Session<G: Driven> {
    driver: Driver<G, ReplayFile>,
    job: Option<Job<G>>,
}

/// A generator or a bot at work on another thread.
struct Job<G: Driven> {
    thread: JoinHandle<Answer<G>>,
    asked_at: Tick,
}

impl<G: Driven> Session<G> {
    /// Starts a new game.
    pub fn start(header: Header, destination: &Destination) -> Result<Self, OpenError> {
        let seats = with_a_player(header.seats.clone());
        let driver = Driver::new(Recorder::new(header)?, &seats)?;
        Self::new(driver, |replay| ReplayFile::create(destination, replay))
    }

    /// Continues a saved game from its end, in the same file. If that has lost its end, or only
    /// bots have played it, this is a take-over.
    pub fn resume(path: &Path) -> Result<Self, OpenError> {
        let file = LockedFile::open(path)?;
        let replay = file.read_replay()?;
        let (end, is_closed) = (replay.ticks(), replay.final_hash().is_some());
        let owner = match replay.is_cut() {
            true => Owner::Unknown,
            false => Owner::Same,
        };

        let driver = continued(replay, end, owner)?;
        let is_final = is_closed || driver.waiting() == Waiting::Over;
        Self::new(driver, |replay| ReplayFile::reopen(file, replay, is_final))
    }

    /// Takes over a recording at tick `at`, in a new file that says so.
    pub fn branch(replay: Replay, at: Tick, destination: &Destination) -> Result<Self, OpenError> {
        let driver = continued(replay, at, Owner::Unknown)?;
        Self::new(driver, |replay| ReplayFile::create(destination, replay))
    }

    fn new(
        mut driver: Driver<G, ()>,
        open: impl FnOnce(&Replay) -> Result<ReplayFile, FileError>,
    ) -> Result<Self, OpenError> {
        let file = open(&driver.open_replay())?;
        Ok(Self {
            driver: driver.with_journal(file),
            job: None,
        })
    }

    /// The game's seed, rules and name.
    pub fn header(&self) -> &Header {
        self.driver.recorder.header()
    }

    /// The game as it stands.
    pub fn simulation(&self) -> &Simulation<G> {
        self.driver.simulation()
    }

    /// The sides that are played at this machine. There is at least one.
    pub fn players(&self) -> Sides {
        self.driver.players()
    }

    /// Whose turn it is at this machine: the first player that the game awaits, or else the first.
    fn side(&self) -> Side {
        let awaited = self.simulation().state().awaits().sides();
        let mut players = self.players().iter();
        let next = players.find(|side| awaited.contains(*side));
        next.or(self.players().iter().next()).unwrap_or(Side::FIRST)
    }

    /// What the player may see.
    pub fn view(&self) -> G::View<'_> {
        self.simulation().state().view(self.side())
    }

    /// Takes what has happened since this was last called.
    pub fn drain_events(&mut self) -> impl Iterator<Item = G::Event> {
        self.driver.drain_events()
    }

    /// Looks after the file, and gives any news of it, once. Call it even while nothing is played.
    pub fn take_news(&mut self) -> Option<SaveNews> {
        self.driver.journal.take_news()
    }

    /// Gives the player's command, or says why it is not allowed.
    pub fn submit(&mut self, command: G::Command) -> Result<(), RecordError<G::Refusal>> {
        self.driver.record(&Step::Command(self.side(), command))
    }

    /// Keeps generators and bots at work on another thread, and never waits for them. Call it every
    /// frame.
    #[cfg_attr(
        not(any(feature = "window", test)),
        expect(dead_code, reason = "only the window must not wait")
    )]
    pub fn poll(&mut self) -> Result<Waiting, DriveError> {
        if let Some(job) = self.job.take_if(|job| job.thread.is_finished()) {
            self.finish(job)?;
        }
        if self.job.is_none() {
            self.job = self.next_job();
        }

        Ok(match self.job {
            Some(_) => Waiting::Work,
            None => self.driver.waiting(),
        })
    }

    /// Waits until no generator or bot has work to do.
    pub fn settle(&mut self) -> Result<Waiting, DriveError> {
        if let Some(job) = self.job.take() {
            self.finish(job)?;
        }
        while self.driver.waiting() == Waiting::Work {
            self.driver.advance()?;
        }
        Ok(self.driver.waiting())
    }

    /// Takes one 50 ms step, after any commands that bots give first. It does nothing unless the
    /// game is [`Waiting::Clock`].
    pub fn step_clock(&mut self) -> Result<(), DriveError> {
        while self.driver.waiting() == Waiting::Clock {
            if matches!(self.driver.advance()?, Some(Step::Clock)) {
                break;
            }
        }

        let on_the_second = self.simulation().tick().0.is_multiple_of(Tick::PER_SECOND);
        if on_the_second || self.driver.waiting() != Waiting::Clock {
            self.driver.recorder.flush(&mut self.driver.journal);
        }
        Ok(())
    }

    /// Compacts the file and ends it with the final hash. Gives its path.
    pub fn close(self) -> Result<PathBuf, FileError> {
        let Driver {
            mut recorder,
            mut journal,
            ..
        } = self.driver;

        // If the rewrite fails, the file as it stands still has every step.
        recorder.flush(&mut journal);
        journal.close(&recorder.closed_replay())
    }

    /// Marks the present tick with a note, and says whether there was room for one.
    #[cfg(feature = "window")]
    pub fn annotate(&mut self, text: &str) -> bool {
        let added = self.driver.recorder.annotate(text);
        if added {
            let replay = self.driver.open_replay();
            self.driver.journal.rewrite(&replay);
        }
        added
    }

    /// Saves the game in a new file in `folder` from now on, and gives its path.
    #[cfg(feature = "window")]
    pub fn relocate(&mut self, folder: &Path) -> Result<PathBuf, FileError> {
        let replay = self.driver.open_replay();
        self.driver.journal.relocate(folder, &replay)
    }

    /// The whole recording as it stands.
    #[cfg(feature = "window")]
    pub fn replay(&self) -> Replay {
        self.driver.recorder.closed_replay()
    }

    /// After a panic, saves a recording that reproduces it, and takes the step that failed back out
    /// of the game's own file.
    pub fn rescue(self, panic: Panic, home: Result<Home, NoHome>) -> Rescue {
        let mut rescue = self.driver.rescue(panic, home);
        let [sound, _] = self.driver.recorder.replays_after_panic();
        rescue.save = Some(self.driver.journal.close(&sound).map_err(Into::into));
        rescue
    }

    fn next_job(&mut self) -> Option<Job<G>> {
        let task = self.driver.next_task()?;
        let state = self.simulation().state().clone();
        Some(Job {
            thread: thread::spawn(move || task.run(&state)),
            asked_at: self.simulation().tick(),
        })
    }

    fn finish(&mut self, job: Job<G>) -> Result<(), DriveError> {
        let answer = job.thread.join();
        let answer = answer.unwrap_or_else(|panic| panic::resume_unwind(panic));
        let step = self.driver.receive(answer)?;

        // In a simultaneous turn the player may have moved since, and the bot is then asked again.
        let is_stale = job.asked_at != self.simulation().tick();
        match self.driver.record_own(&step) {
            Err(DriveError::Refused(_)) if is_stale => Ok(()),
            recorded => recorded,
        }
    }
}
