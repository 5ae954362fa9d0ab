//! `verify`: replays files and folders on all cores, and checks every hash.

mod causes;
mod junit;
mod report;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::Args;
use sameseed_gen::AuditError;
use sameseed_kernel::replay::Replay;
use sameseed_kernel::{Fault, Hash};
use sameseed_native::files::LockedFile;
use sameseed_native::parallel::Order;
use sameseed_screens::registry::{Recording, Registry};
use sameseed_session::storage::{Problem, StorageError};
use sameseed_tools::{GameTools, PlayError};

use self::report::{Evidence, Facts, Passed, Report};
use crate::arguments::{Force, Patience, Shard};
use crate::batch;
use crate::console::Console;
use crate::outcome::{About, Failure, Outcome, Status};
use crate::program::Program;
use crate::recording::{input, named};

/// A result waits this long for those before it, and is then printed ahead of them.
const PATIENCE: Duration = Duration::from_secs(1);

#[derive(Args)]
pub struct Verify {
    /// Recordings, share codes, or folders to search for *.replay
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Also prove that the content and the computer opponent's moves came from the seed
    #[arg(long)]
    audit: bool,
    /// Also write a JUnit XML report
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Another build of this program: compare each failure with it, and group them by cause
    #[arg(long, value_name = "BINARY")]
    against: Option<PathBuf>,
    /// Check only every Nth file, starting with the Ith; I is from 1 to N
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
    #[command(flatten)]
    patience: Patience,
    #[command(flatten)]
    force: Force,
}

impl Verify {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        if let Some(path) = &self.junit {
            LockedFile::check_free(path, self.force.overwrite())?;
        }
        let found = batch::find(&self.paths, self.shard);
        let check = |found: Result<PathBuf, StorageError>| match found {
            Ok(path) => self.check_all(program.games(), &path),
            Err(StorageError { path, problem }) => {
                vec![self.check(named(&path), None, Err(problem))]
            }
        };

        // Even with nobody reading, the exit status must speak for every file.
        let (mut reports, order) = (Vec::new(), Order::Within(PATIENCE));
        console.in_parallel_by(order, found.into_iter(), check, |console, place, some| {
            let mut ready = some.iter().filter(|report| report.suspect.is_none());
            ready.try_for_each(|report| report.print(console))?;
            reports.push((place, some));
            Ok(true)
        })?;
        reports.sort_by_key(|(place, _)| *place);
        let mut reports = Vec::from_iter(reports.into_iter().flat_map(|(_, some)| some));
        if let Some(build) = &self.against {
            causes::explain(&mut reports, build, self.patience.get(), console)?;
        }

        let passed = reports
            .iter()
            .filter(|report| report.verdict.is_ok())
            .count();
        if reports.len() > 1 {
            console.text(format_args!("{passed} of {} verified", reports.len()))?;
        }
        if let Some(path) = &self.junit {
            LockedFile::create(path, &junit::write(&reports)?, self.force.overwrite())?;
        }
        Ok(reports
            .iter()
            .map(Report::status)
            .max()
            .unwrap_or(Status::Success))
    }

    /// A message may hold several recordings, which are then numbered.
    fn check_all(&self, games: &Registry, path: &Path) -> Vec<Report> {
        let (mut recordings, mut reports) =
            (games.recordings_in(input(path)).peekable(), Vec::new());
        while let Some(recording) = recordings.next() {
            let is_alone = reports.is_empty() && recordings.peek().is_none();
            let number = (!is_alone).then_some(reports.len() + 1);
            reports.push(self.check(named(path), number, recording));
        }
        reports
    }

    fn check(
        &self,
        file: String,
        number: Option<usize>,
        read: Result<Recording, Problem>,
    ) -> Report {
        let (began, mut facts, mut evidence, mut suspect) = (Instant::now(), None, None, None);
        let verdict = read.map_err(Failure::from).and_then(|recording| {
            // Rebuilding a short code is an audit of it.
            let audits = self.audit && recording.unbuilt.is_none();
            let Recording { game, replay, .. } = recording.whole()?;
            let facts = facts.insert(Facts::of(&replay));
            facts.opponent = game.tools.opponent(replay.header());
            let hash = replay_all(game.tools, &replay, audits, &mut evidence);
            let has_failed = hash
                .as_ref()
                .is_err_and(|it| it.status == Status::CheckFailed);
            suspect = (has_failed && self.against.is_some()).then_some((game.tools, replay));
            Ok(Passed {
                hash: hash?,
                is_audited: self.audit,
            })
        });

        let name = number.map_or(file.clone(), |number| format!("{file} (code {number})"));
        Report {
            verdict: verdict.about(&name),
            file,
            number,
            name,
            facts,
            evidence,
            suspect,
            cause: None,
            took: began.elapsed(),
        }
    }
}

/// Plays or audits a recording, and gives its last hash.
fn replay_all(
    game: &dyn GameTools,
    replay: &Replay,
    audits: bool,
    evidence: &mut Option<Evidence>,
) -> Result<Hash, Failure> {
    if replay.is_cut() {
        return Err(Problem::Cut(replay.ticks()).into());
    }
    let verdict = match audits {
        true => game.audit(replay.clone(), &mut |_| true),
        false => match game.verify(replay.clone()) {
            Ok(standing) => Ok(standing.hash),
            Err(PlayError::Setup(error)) => Err(error.into()),
            Err(PlayError::Fault(fault)) => Err(fault.into()),
        },
    };
    if let Err(AuditError::Fault(Fault::Mismatch(mismatch))) = &verdict {
        *evidence = Some(Evidence::gather(game, replay, mismatch.clone()));
    }
    Ok(verdict?)
}
