//! `verify`: replays files and folders on all cores, and checks every hash.

mod junit;
mod report;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::Context;
use clap::Args;
use sameseed_core::replay::Replay;
use sameseed_core::{Fault, Playback};

use self::report::{Evidence, Facts, Passed, Report};
use super::Status;
use super::arguments::Force;
use super::console::Console;
use super::parallel::Order;
use super::recording::named;
use crate::crash;
use crate::driver::{AuditError, Driven, audit};
use crate::files::{self, FileError, LockedFile, Problem, Source};
use crate::games::{GameId, with_game};
use crate::provenance;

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
    #[command(flatten)]
    force: Force,
}

impl Verify {
    pub fn run(&self, console: &mut Console) -> anyhow::Result<Status> {
        if let Some(path) = &self.junit {
            LockedFile::check_free(path, self.force.overwrite())?;
        }
        let found: Vec<_> = self.paths.iter().flat_map(|path| find(path)).collect();
        let check = |found: Result<PathBuf, FileError>| match found {
            Ok(path) => self.check_all(&path),
            Err(FileError { path, problem }) => vec![self.check(named(&path), None, Err(problem))],
        };

        // Even with nobody reading, the exit status must speak for every file.
        let (mut reports, order) = (Vec::new(), Order::Within(PATIENCE));
        console.in_parallel_by(order, found.into_iter(), check, |console, place, some| {
            some.iter().try_for_each(|report| report.print(console))?;
            reports.push((place, some));
            Ok(true)
        })?;
        reports.sort_by_key(|(place, _)| *place);
        let reports = Vec::from_iter(reports.into_iter().flat_map(|(_, some)| some));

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
    fn check_all(&self, path: &Path) -> Vec<Report> {
        let (mut recordings, mut reports) = (Source::read_all(path).peekable(), Vec::new());
        while let Some(recording) = recordings.next() {
            let is_alone = reports.is_empty() && recordings.peek().is_none();
            let number = (!is_alone).then_some(reports.len() + 1);
            reports.push(self.check(named(path), number, recording));
        }
        reports
    }

    fn check(&self, file: String, number: Option<usize>, read: Result<Replay, Problem>) -> Report {
        let (began, mut facts, mut evidence) = (Instant::now(), None, None);
        let verdict = read.map_err(anyhow::Error::from).and_then(|replay| {
            let facts = facts.insert(Facts::of(&replay));
            with_game!(GameId::of(replay.header())?, G => {
                facts.opponent = provenance::opponent::<G>(replay.header());
                self.replay::<G>(&replay, &mut evidence)
            })
        });

        let name = number.map_or(file.clone(), |number| format!("{file} (code {number})"));
        Report {
            verdict: verdict.context(name.clone()),
            file,
            number,
            name,
            facts,
            evidence,
            took: began.elapsed(),
        }
    }

    fn replay<G: Driven>(
        &self,
        replay: &Replay,
        evidence: &mut Option<Evidence>,
    ) -> anyhow::Result<Passed> {
        anyhow::ensure!(!replay.is_cut(), Problem::Cut(replay.ticks()));
        let verdict = match self.audit {
            true => audit::<G>(replay.clone()),
            false => crash::guarded(&mut Playback::<G>::new(replay.clone())?, |playback| {
                Ok(playback.verify()?)
            }),
        };
        if let Err(AuditError::Fault(Fault::Mismatch(mismatch))) = &verdict {
            *evidence = Some(Evidence::gather::<G>(replay, mismatch.clone()));
        }
        Ok(Passed {
            hash: verdict?,
            is_audited: self.audit,
        })
    }
}

/// The file at `path`, or the recordings anywhere in that folder.
fn find(path: &Path) -> Vec<Result<PathBuf, FileError>> {
    if !path.is_dir() {
        return vec![Ok(path.into())];
    }
    match files::recordings_under(path) {
        found if found.is_empty() => vec![Err(Problem::NoReplays.at(path))],
        found => found,
    }
}
