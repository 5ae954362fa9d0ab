//! A game with a player and a save, at one machine.

use std::marker::PhantomData;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use sameseed_kernel::replay::{Byline, Header, Replay};
use sameseed_kernel::{
    Fault, Meter, RecordError, Recorder, SetupError, Sides, Simulation, Step, Tick,
};

use super::continuation::{Owner, continued, with_a_player};
use super::live::side_to_play;
use super::routing::Answer;
use super::worker_turn::WorkerTurn;
use super::{
    AnyRecorder, CrashReport, DriveError, Driven, Driver, LiveGame, Ongoing, OwnSave, Waiting,
};
use crate::Services;
use crate::crash::Panic;
use crate::errands::{Errand, Reports};
use crate::jobs::{Job, Jobs};
use crate::storage::{Destination, Save, SaveNews, Storage, StorageError};

/// How many sessions this program has opened.
static OPENED: AtomicU64 = AtomicU64::new(0);

/// Where a session's game comes from.
pub enum Opening {
    /// It is new.
    New(Header, Destination),
    /// It is a saved game, which goes on from its end in the same file. If that has lost its end, or
    /// only bots have played it, this is a take-over.
    Saved(PathBuf),
    /// It is a recording that is taken over at a tick, in a new file that says so.
    Branch(Replay, Tick, Destination),
}

/// Why a game cannot be started or continued.
#[derive(Debug, thiserror::Error)]
pub enum OpenError {
    /// Its file cannot be read or made.
    #[error(transparent)]
    Storage(#[from] StorageError),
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

/// A game being played and saved. Each step is in the save before its events can be taken.
///
/// One that is dropped without [`Session::close`] leaves a file that plays, with no final hash.
pub struct Session<G: Driven> {
    driver: Driver<G, Box<dyn Save>>,
    jobs: Arc<dyn Jobs>,
    /// The generator or the bot that is at work, and the tick at which it was asked.
    job: Option<(Pending<G>, Tick)>,
    /// Tells it from any other, to a worker.
    id: u64,
}

/// A step that is on its way.
enum Pending<G: Driven> {
    Thread(Job<Answer<G>>),
    Worker(Reports<<WorkerTurn<G> as Errand>::Report>),
}

impl<G: Driven> Session<G> {
    /// Starts or continues a game.
    pub fn open(opening: Opening, services: &Services) -> Result<Self, OpenError> {
        let storage = &*services.storage;
        let create = |mut driver: Driver<G, ()>, destination| {
            let save = storage.create(&destination, &driver.open_replay());
            save.map(|save| driver.with_journal(save))
        };
        let driver = match opening {
            Opening::New(header, destination) => {
                let seats = with_a_player(header.seats.clone());
                create(Driver::new(Recorder::new(header)?, &seats)?, destination)?
            }
            Opening::Branch(replay, at, destination) => {
                create(continued(replay, at, Owner::Unknown)?, destination)?
            }
            Opening::Saved(path) => Self::resume(&path, storage)?,
        };

        Ok(Self {
            driver,
            jobs: Arc::clone(&services.jobs),
            job: None,
            id: OPENED.fetch_add(1, Ordering::Relaxed),
        })
    }

    fn resume(path: &Path, storage: &dyn Storage) -> Result<Driver<G, Box<dyn Save>>, OpenError> {
        let file = storage.lock(path)?;
        let replay = file.read_replay()?;
        let (end, is_closed) = (replay.ticks(), replay.final_hash().is_some());
        let owner = match replay.is_cut() {
            true => Owner::Unknown,
            false => Owner::Same,
        };

        let mut driver = continued(replay, end, owner)?;
        let is_final = is_closed || driver.waiting() == Waiting::Over;
        let save = file.resume(&driver.open_replay(), is_final)?;
        Ok(driver.with_journal(save))
    }

    /// The game as it stands.
    pub fn simulation(&self) -> &Simulation<G> {
        self.driver.simulation()
    }

    /// Compacts the save and ends it with the final hash. Gives its path.
    pub fn close(self) -> Result<PathBuf, StorageError> {
        let Driver {
            mut recorder,
            mut journal,
            ..
        } = self.driver;

        // If the rewrite fails, the file as it stands still has every step.
        recorder.flush(&mut journal);
        journal.close(&recorder.closed_replay())
    }

    fn next_job(&mut self) -> Option<Pending<G>> {
        if self.jobs.workers().is_none() {
            let (task, state) = (self.driver.next_task()?, self.state().clone());
            let work = move || task.run(&state, &Meter::unlimited());
            return Some(Pending::Thread(Job::start(&*self.jobs, work)));
        }
        (self.driver.waiting() == Waiting::Work).then(|| {
            let turn = WorkerTurn::<G> {
                session: self.id,
                replay: self.driver.open_replay(),
                game: PhantomData,
            };
            Pending::Worker(Reports::start(&*self.jobs, turn))
        })
    }

    /// The step that was on its way, if it has come.
    fn arrival(&mut self) -> Option<Result<Step<G>, DriveError>> {
        match &mut self.job.as_mut()?.0 {
            Pending::Thread(job) => Some(self.driver.receive(job.take()?)),
            Pending::Worker(reports) => {
                let report = reports.take()?;
                let bytes = report.unwrap_or_else(|panic| Err(panic.as_crash()));
                let tick = self.driver.simulation().tick().next();
                let unloggable =
                    DriveError::unrecorded(tick, &RecordError::<G::Refusal>::Unloggable);
                let bytes = bytes.map_err(DriveError::InWorker);
                Some(bytes.and_then(|bytes| Step::from_bytes(&bytes).ok_or(unloggable)))
            }
        }
    }

    fn take_step(&mut self, step: &Step<G>, asked_at: Tick) -> Result<(), DriveError> {
        // In a simultaneous turn the player may have moved since, and the bot is then asked again.
        let is_stale = asked_at != self.simulation().tick();
        match self.driver.record_own(step) {
            Err(DriveError::Refused(_)) if is_stale => Ok(()),
            recorded => recorded,
        }
    }
}

impl<G: Driven> Ongoing for Session<G> {
    fn recorder(&self) -> &dyn AnyRecorder {
        self.driver.recorder()
    }

    fn players(&self) -> Sides {
        self.driver.players()
    }

    fn poll(&mut self) -> Result<Waiting, DriveError> {
        if let Some(step) = self.arrival()
            && let Some((_, asked_at)) = self.job.take()
        {
            self.take_step(&step?, asked_at)?;
        }
        if self.job.is_none() {
            self.job = self.next_job().map(|job| (job, self.simulation().tick()));
        }
        Ok(match self.job {
            Some(_) => Waiting::Work,
            None => self.driver.waiting(),
        })
    }

    fn settle(&mut self) -> Result<Waiting, DriveError> {
        if let Some((Pending::Thread(job), asked_at)) = self.job.take()
            && let Some(answer) = job.wait()
        {
            let step = self.driver.receive(answer)?;
            self.take_step(&step, asked_at)?;
        }
        while self.driver.waiting() == Waiting::Work {
            self.driver.advance()?;
        }
        Ok(self.driver.waiting())
    }

    fn step_clock(&mut self) -> Result<(), DriveError> {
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

    fn replay(&self) -> Replay {
        self.driver.recorder.closed_replay()
    }

    fn own_save(&mut self) -> Option<&mut dyn OwnSave> {
        Some(self)
    }

    fn finish(self: Box<Self>) -> Result<Option<PathBuf>, StorageError> {
        self.close().map(Some)
    }

    fn rescue(self: Box<Self>, panic: Panic, storage: &dyn Storage) -> CrashReport {
        let mut report = CrashReport::new(panic, self.recorder(), storage);
        let [sound, _] = self.driver.recorder.replays_after_panic();
        report.save = Some(self.driver.journal.close(&sound));
        report
    }
}

impl<G: Driven> LiveGame<G> for Session<G> {
    fn state(&self) -> &G {
        self.simulation().state()
    }

    fn submit(&mut self, command: G::Command) -> Result<(), RecordError<G::Refusal>> {
        let side = side_to_play(self.state(), self.players());
        self.driver.record(&Step::Command(side, command))
    }

    fn take_events(&mut self) -> Vec<G::Event> {
        self.driver.drain_events().collect()
    }
}

impl<G: Driven> OwnSave for Session<G> {
    fn path(&self) -> Option<&Path> {
        self.driver.journal.path()
    }

    fn take_news(&mut self) -> Option<SaveNews> {
        self.driver.journal.take_news()
    }

    fn annotate(&mut self, text: &str) -> bool {
        let added = self.driver.recorder.annotate(text);
        if added {
            let replay = self.driver.open_replay();
            self.driver.journal.rewrite(&replay);
        }
        added
    }

    fn sign(&mut self, byline: Byline) {
        self.driver.recorder.sign(byline);
        let replay = self.driver.open_replay();
        self.driver.journal.rewrite(&replay);
    }

    fn relocate(&mut self, folder: &Path) -> Result<PathBuf, StorageError> {
        let replay = self.driver.open_replay();
        self.driver.journal.relocate(folder, &replay)
    }
}
