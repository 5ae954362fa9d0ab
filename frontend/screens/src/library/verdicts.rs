//! How each saved game ends.
//!
//! That is known only by playing it through. So it is worked out in the background, for one game at a
//! time, and remembered in a document for as long as the file and the program stay the same.

use std::collections::HashMap;
use std::path::PathBuf;
use std::time::Duration;

use sameseed_kernel::{Outcome, Tick};
use sameseed_session::errands::{Errand, Reports};
use sameseed_session::jobs::Job;
use sameseed_session::library::Entry;
use sameseed_session::storage::{Problem, Storage};
use serde::{Deserialize, Serialize};
use web_time::UNIX_EPOCH;

use crate::errands::Sent;
use crate::host::Environment;
use crate::registry::GameEntry;

const FILE: &str = "results.json";
const MOST_BYTES: usize = 64 << 20;
const BUILD: &str = env!("CARGO_PKG_VERSION");
/// The document is written again once this many verdicts are new, or all have come.
const MOST_UNSAVED: usize = 500;

/// How a recording ends, or why it does not play.
pub type Verdict = Result<Ending, Flaw>;
/// By path, with when the file was changed.
type Known<T> = HashMap<PathBuf, (Duration, T)>;

/// A game's outcome, score and main figures.
#[derive(Clone, Serialize, Deserialize)]
pub struct Ending {
    pub ticks: Tick,
    pub outcome: Outcome,
    pub score: i64,
    pub figures: Vec<(String, i64)>,
}

/// What is wrong with a recording.
#[derive(Clone, Serialize, Deserialize)]
pub struct Flaw {
    pub text: String,
    /// How much of a damaged file can still be watched.
    pub sound_ticks: Option<Tick>,
}

/// The verdicts found so far, and the one that is on its way.
#[derive(Default)]
pub struct Verdicts {
    known: Known<Verdict>,
    unsaved: usize,
    work: Option<(PathBuf, Duration, Work)>,
}

/// The endings that are remembered of the games in a list.
pub struct Remembered(Known<Ending>);

enum Work {
    Reading(Job<Result<Trial, Flaw>>),
    Playing(Reports<Verdict>),
}

/// Plays a recording through.
#[derive(Serialize, Deserialize)]
struct Trial(&'static GameEntry, Sent);

impl Errand for Trial {
    type Report = Verdict;

    fn run(self, report: &mut dyn FnMut(Verdict) -> bool) {
        let Self(game, Sent(replay)) = self;
        let ticks = replay.ticks();
        report(game.tools.verify(replay).map_err(Flaw::new).map(|end| {
            let figures = end.summary.figures.into_iter();
            Ending {
                ticks,
                outcome: end.summary.outcome,
                score: end.score.total(),
                figures: figures.map(|(name, value)| (name.into(), value)).collect(),
            }
        }));
    }
}

impl Flaw {
    fn new(cause: impl ToString) -> Self {
        Self {
            text: cause.to_string(),
            sound_ticks: None,
        }
    }
}

impl Remembered {
    /// Reads the document. If it cannot be read, all is worked out again.
    pub fn read(storage: &dyn Storage, entries: &[Entry]) -> Self {
        let read =
            || serde_json::from_str(&storage.document(FILE).ok()?.read(MOST_BYTES).ok()??).ok();
        let stored = read().filter(|(build, _): &(String, Known<Ending>)| build == BUILD);
        let mut known = stored.map(|(_, known)| known).unwrap_or_default();
        Self(
            entries
                .iter()
                .filter_map(|entry| known.remove_entry(&entry.path))
                .collect(),
        )
    }
}

impl Verdicts {
    /// Adds what is remembered.
    pub fn recall(&mut self, Remembered(endings): Remembered) {
        for (path, (changed, ending)) in endings {
            self.known.entry(path).or_insert((changed, Ok(ending)));
        }
    }

    pub fn of(&self, entry: &Entry) -> Option<&Verdict> {
        let (when, verdict) = self.known.get(&entry.path)?;
        (*when == changed(entry)).then_some(verdict)
    }

    pub fn ending(&self, entry: &Entry) -> Option<&Ending> {
        self.of(entry)?.as_ref().ok()
    }

    /// Whether a game is known to have ended.
    pub fn is_over(&self, entry: &Entry) -> bool {
        self.ending(entry)
            .is_some_and(|ending| ending.outcome != Outcome::Unfinished)
    }

    /// Whether an entry's verdict is still to be worked out.
    pub fn lacks(&self, entry: &Entry) -> bool {
        entry.contents.is_ok() && self.of(entry).is_none()
    }

    /// Like [`Verdicts::of`]. If it is missing, and no other is on its way, it is worked out.
    pub fn ask(&mut self, environment: &Environment, entry: &Entry) -> Option<&Verdict> {
        if self.work.is_none() && self.lacks(entry) {
            let (lent, path) = (environment.clone(), entry.path.clone());
            let job = Job::start(&*environment.services.jobs, move || read(&lent, path));
            self.work = Some((entry.path.clone(), changed(entry), Work::Reading(job)));
        }
        self.of(entry)
    }

    /// Takes in what has come, and says whether that is a verdict.
    pub fn receive(&mut self, environment: &Environment) -> bool {
        if self.unsaved >= if self.work.is_none() { 1 } else { MOST_UNSAVED } {
            self.save(&*environment.services.storage);
        }
        let verdict = self
            .work
            .as_mut()
            .and_then(|(.., work)| work.advance(environment));
        let Some((verdict, (path, changed, _))) =
            verdict.and_then(|verdict| Some((verdict, self.work.take()?)))
        else {
            return false;
        };
        self.known.insert(path, (changed, verdict));
        self.unsaved += 1;
        true
    }

    /// A flaw is not remembered, since it may be only for now. Nothing is lost if this fails.
    fn save(&mut self, storage: &dyn Storage) -> Option<()> {
        self.unsaved = 0;
        let endings = (self.known.iter()).filter_map(|(path, (changed, verdict))| {
            Some((path, (changed, verdict.as_ref().ok()?)))
        });
        let text = serde_json::to_string(&(BUILD, HashMap::<_, _>::from_iter(endings))).ok()?;
        storage.document(FILE).ok()?.write(&text).ok()
    }
}

impl Work {
    fn advance(&mut self, environment: &Environment) -> Option<Verdict> {
        match self {
            Self::Playing(reports) => Some(
                reports
                    .take()?
                    .unwrap_or_else(|panic| Err(Flaw::new(panic))),
            ),
            Self::Reading(job) => match job.take()? {
                Ok(trial) => {
                    *self = Self::Playing(Reports::start(&*environment.services.jobs, trial));
                    None
                }
                Err(flaw) => Some(Err(flaw)),
            },
        }
    }
}

fn read(environment: &Environment, path: PathBuf) -> Result<Trial, Flaw> {
    let replay = environment.services.storage.read_replay(&path);
    let replay = replay.map_err(|error| Flaw {
        sound_ticks: error.problem.sound_ticks(),
        ..Flaw::new(error.problem)
    })?;
    if replay.is_cut() {
        return Err(Flaw::new(Problem::Cut(replay.ticks())));
    }
    Ok(Trial(
        environment.games.of(replay.header()).map_err(Flaw::new)?,
        Sent(replay),
    ))
}

fn changed(entry: &Entry) -> Duration {
    entry
        .modified
        .duration_since(UNIX_EPOCH)
        .unwrap_or_default()
}
