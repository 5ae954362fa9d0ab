//! How each saved game ends.
//!
//! That is known only by playing it through. So it is worked out in the background, for one game at a
//! time of those on show, and remembered for as long as the file stays the same.

use std::collections::HashMap;
use std::path::PathBuf;

use sameseed_kernel::Outcome;
use sameseed_kernel::replay::Replay;
use sameseed_session::errands::{self, Errand, Reports};
use sameseed_session::jobs::Job;
use sameseed_session::library::Entry;
use sameseed_session::storage::Problem;
use serde::{Deserialize, Serialize};
use web_time::SystemTime;

use crate::host::Environment;
use crate::registry::GameEntry;
use crate::task::TaskError;

/// How a recording ends, or why it does not play.
pub type Verdict = Result<Ending, String>;
type Version = (PathBuf, SystemTime);

/// A game's outcome and main figures.
#[derive(Clone, Serialize, Deserialize)]
pub struct Ending {
    pub outcome: Outcome,
    pub figures: Vec<(String, i64)>,
}

/// The verdicts found so far, and the one that is on its way.
#[derive(Default)]
pub struct Verdicts {
    known: HashMap<Version, Verdict>,
    work: Option<(Version, Work)>,
}

enum Work {
    Reading(Job<Result<Trial, TaskError>>),
    Playing(Reports<Verdict>),
}

/// Plays a recording through.
#[derive(Serialize, Deserialize)]
struct Trial {
    game: &'static GameEntry,
    #[serde(with = "errands::replay")]
    replay: Replay,
}

impl Errand for Trial {
    type Report = Verdict;

    fn run(self, report: &mut dyn FnMut(Verdict) -> bool) {
        let played = self.game.tools.verify(self.replay);
        report(played.map_err(|error| error.to_string()).map(|standing| {
            let figures = standing.summary.figures.into_iter();
            Ending {
                outcome: standing.summary.outcome,
                figures: figures.map(|(name, value)| (name.into(), value)).collect(),
            }
        }));
    }
}

impl Verdicts {
    pub fn of(&self, entry: &Entry) -> Option<&Verdict> {
        self.known.get(&version(entry))
    }

    /// Like [`Verdicts::of`]. If it is missing, and no other is on its way, it is worked out.
    pub fn ask(&mut self, environment: &Environment, entry: &Entry) -> Option<&Verdict> {
        if self.work.is_none() && entry.contents.is_ok() && self.of(entry).is_none() {
            let (lent, path) = (environment.clone(), entry.path.clone());
            let job = Job::start(&*environment.services.jobs, move || read(&lent, path));
            self.work = Some((version(entry), Work::Reading(job)));
        }
        self.of(entry)
    }

    /// Takes in what has come.
    pub fn receive(&mut self, environment: &Environment) -> Option<()> {
        let (version, work) = self.work.as_mut()?;
        let verdict = match work {
            Work::Playing(reports) => reports
                .take()?
                .unwrap_or_else(|panic| Err(panic.to_string())),
            Work::Reading(job) => match job.take()? {
                Ok(trial) => {
                    *work = Work::Playing(Reports::start(&*environment.services.jobs, trial));
                    return None;
                }
                Err(error) => Err(error.to_string()),
            },
        };
        self.known.insert(version.clone(), verdict);
        self.work = None;
        Some(())
    }
}

fn read(environment: &Environment, path: PathBuf) -> Result<Trial, TaskError> {
    let replay = environment.services.storage.read_replay(&path);
    let replay = replay.map_err(|error| error.problem)?;
    if replay.is_cut() {
        return Err(Problem::Cut(replay.ticks()).into());
    }
    let game = environment.games.of(replay.header())?;
    Ok(Trial { game, replay })
}

fn version(entry: &Entry) -> Version {
    (entry.path.clone(), entry.modified)
}
