//! `verify`: replays files and folders on all cores, and checks every hash.

use std::path::{Path, PathBuf};

use anyhow::{Context, anyhow};
use clap::Args;
use sameseed_core::replay::Replay;
use sameseed_core::{Hash, Playback, Tick};
use sameseed_gen::Generate;
use serde_json::json;
use walkdir::WalkDir;

use super::Status;
use super::console::Console;
use super::recording::{Recording, named, torn_warning};
use crate::driver::audit;
use crate::games::with_game;
use crate::{files, home, printable};

#[derive(Args)]
pub struct Verify {
    /// Recordings, or folders to search for *.replay
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Also run the generators again, to prove that the content came from the seed
    #[arg(long)]
    audit: bool,
}

/// A file to verify, or a place where none could be found.
type Found = Result<PathBuf, (PathBuf, anyhow::Error)>;

/// What became of one file.
struct Report {
    path: PathBuf,
    /// `None` if the file could not be read.
    length: Option<Length>,
    warning: Option<String>,
    verdict: anyhow::Result<Hash>,
}

#[derive(Clone, Copy)]
struct Length {
    ticks: Tick,
    complete: bool,
}

impl Verify {
    pub fn run(&self, console: &mut Console) -> anyhow::Result<Status> {
        let found: Vec<_> = self.paths.iter().flat_map(|path| find(path)).collect();
        let (total, mut passed, mut worst) = (found.len(), 0, Status::Success);

        let check = |found: Found| match found {
            Ok(path) => self.check(path),
            Err((path, error)) => Report::unread(path, error),
        };
        // Even with nobody reading, the exit status must speak for every file.
        console.in_parallel(found.into_iter(), check, |console, report| {
            let status = report.print(console)?;
            passed += usize::from(status == Status::Success);
            worst = worst.max(status);
            Ok(true)
        })?;

        if total > 1 {
            console.text(format_args!("{passed} of {total} verified"))?;
        }
        Ok(worst)
    }

    fn check(&self, path: PathBuf) -> Report {
        let replay = match files::read_replay(&path) {
            Ok(replay) => replay,
            Err(error) => return Report::unread(path, error.into()),
        };

        Report {
            length: Some(Length {
                ticks: replay.ticks(),
                complete: replay.final_hash().is_some(),
            }),
            warning: torn_warning(&path, &replay),
            verdict: Recording::new(replay)
                .and_then(
                    |Recording { game, replay }| with_game!(game, G => self.replay::<G>(replay)),
                )
                .with_context(|| named(&path)),
            path,
        }
    }

    fn replay<G: Generate>(&self, replay: Replay) -> anyhow::Result<Hash> {
        if self.audit {
            return Ok(audit::<G>(replay)?);
        }
        Ok(Playback::<G>::new(replay)?.verify()?)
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

impl Report {
    fn unread(path: PathBuf, error: anyhow::Error) -> Self {
        Self {
            path,
            length: None,
            warning: None,
            verdict: Err(error),
        }
    }

    fn print(&self, console: &mut Console) -> anyhow::Result<Status> {
        if let Some(warning) = &self.warning {
            console.warn(warning);
        }
        console.json(&json!({
            "file": named(&self.path),
            "ok": self.verdict.is_ok(),
            "ticks": self.length.map(|length| length.ticks),
            "hash": self.verdict.as_ref().ok(),
            "complete": self.length.map(|length| length.complete),
            "error": self.verdict.as_ref().err().map(|error| format!("{error:#}")),
        }))?;

        let status = self
            .verdict
            .as_ref()
            .map_or_else(Status::of, |_| Status::Success);
        match &self.verdict {
            Ok(hash) => console.text(self.success(*hash))?,
            Err(error) if status == Status::CouldNotRun => console.error(error),
            Err(error) => console.text(printable::text(format_args!("FAILED {error:#}")))?,
        }
        Ok(status)
    }

    fn success(&self, hash: Hash) -> String {
        let length = self
            .length
            .map(|Length { ticks, complete }| match complete {
                true => format!("{ticks} ticks, "),
                false => format!("{ticks} ticks (not closed), "),
            });
        let (path, length) = (printable::path(&self.path), length.unwrap_or_default());
        format!("ok {path}: {length}hash {hash}")
    }
}
