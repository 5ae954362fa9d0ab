//! `verify`: replays files and folders on all cores, and checks every hash.

mod junit;
mod report;

use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, anyhow};
use clap::Args;
use sameseed_core::replay::Replay;
use sameseed_core::{Fault, Hash, Playback};
use sameseed_gen::Generate;
use walkdir::WalkDir;

use self::report::{Evidence, Report};
use super::Status;
use super::arguments::Force;
use super::console::Console;
use super::recording::{named, torn_warning};
use crate::driver::{AuditError, audit};
use crate::files::{LockedFile, Source};
use crate::games::{GameId, with_game};
use crate::{crash, home};

#[derive(Args)]
pub struct Verify {
    /// Recordings, share codes, or folders to search for *.replay
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Also run the generators again, to prove that the content came from the seed
    #[arg(long)]
    audit: bool,
    /// Also write a JUnit XML report
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
}

/// A file to verify, or a place where none could be found.
type Found = Result<PathBuf, (PathBuf, anyhow::Error)>;

impl Verify {
    pub fn run(&self, console: &mut Console) -> anyhow::Result<Status> {
        if let Some(path) = &self.junit {
            LockedFile::check_free(path, self.force.overwrite())?;
        }
        let found: Vec<_> = self.paths.iter().flat_map(|path| find(path)).collect();
        let check = |found: Found| match found {
            Ok(path) => self.check(&path),
            Err((path, error)) => Report::new(&path, Err(error)),
        };

        // Even with nobody reading, the exit status must speak for every file.
        let mut reports = Vec::new();
        console.in_parallel(found.into_iter(), check, |console, report| {
            report.print(console)?;
            reports.push(report);
            Ok(true)
        })?;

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

    fn check(&self, path: &Path) -> Report {
        let began = Instant::now();
        let replay = match Source::read(path, None) {
            Ok(source) => source.replay,
            Err(error) => return Report::new(path, Err(error.into())),
        };

        let mut evidence = None;
        let game = GameId::of(replay.header()).map_err(anyhow::Error::from);
        let verdict =
            game.and_then(|game| with_game!(game, G => self.replay::<G>(&replay, &mut evidence)));
        Report {
            length: Some((replay.ticks(), replay.final_hash().is_some())),
            warning: torn_warning(path, &replay),
            evidence,
            took: began.elapsed(),
            ..Report::new(path, verdict.with_context(|| named(path)))
        }
    }

    fn replay<G: Generate>(
        &self,
        replay: &Replay,
        evidence: &mut Option<Evidence>,
    ) -> anyhow::Result<Hash> {
        let verdict = match self.audit {
            true => audit::<G>(replay.clone()),
            false => crash::guarded(&mut Playback::<G>::new(replay.clone())?, |playback| {
                Ok(playback.verify()?)
            }),
        };
        if let Err(AuditError::Fault(Fault::Mismatch(mismatch))) = &verdict {
            *evidence = Some(Evidence::gather::<G>(replay, mismatch.clone()));
        }
        Ok(verdict?)
    }
}

/// The file at `path`, or the recordings anywhere in that folder, in order of name.
fn find(path: &Path) -> Vec<Found> {
    if !path.is_dir() {
        return vec![Ok(path.into())];
    }

    let mut found = Vec::new();
    for entry in WalkDir::new(path).sort_by_file_name() {
        match entry {
            Ok(entry) if entry.file_type().is_dir() || !home::is_replay_name(entry.path()) => {}
            Ok(entry) => found.push(Ok(entry.into_path())),
            Err(error) => found.push(Err((
                error.path().unwrap_or(path).into(),
                anyhow!("{error}"),
            ))),
        }
    }
    if found.is_empty() {
        found.push(Err((
            path.into(),
            anyhow!("{}: no replay found", named(path)),
        )));
    }
    found
}
