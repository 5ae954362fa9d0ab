//! `golden`: checks each recording of a folder against the trail beside it, or brings both up to date.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Context;
use clap::Args;
use sameseed_native::files::{self, LockedFile};
use sameseed_screens::registry::Recording;
use sameseed_session::printable;
use sameseed_session::program::COMMAND;
use sameseed_session::storage::Overwrite;
use sameseed_tools::golden::{self, Departure, Remake};
use serde_json::json;

use crate::arguments::Shard;
use crate::batch::{self, Found};
use crate::console::Console;
use crate::outcome::{Failure, Outcome, Status, explained, require};
use crate::program::Program;
use crate::recording::named;

const EXTENSION: &str = "trail";
const TRAIL_BYTES: usize = 4 << 20;

#[derive(Args)]
pub struct Golden {
    /// A folder of *.replay, each with its *.trail beside it
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Write the trails, and record again the moves of any game that no longer plays as it did
    #[arg(long)]
    update: bool,
    /// Do that even if much of a game is lost
    #[arg(long, requires = "update")]
    force: bool,
    /// Take only every Nth recording, starting with the Ith; I is from 1 to N
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
}

/// What became of one file.
#[derive(Default)]
struct Verdict {
    departure: Option<Departure>,
    /// Why it fails.
    problem: Option<String>,
    /// What `--update` did.
    deed: Option<String>,
    /// How its game ended before, and how it ends now.
    endings: [Option<String>; 2],
}

impl Verdict {
    fn failing(problem: impl ToString) -> Self {
        Self {
            problem: Some(problem.to_string()),
            ..Self::default()
        }
    }

    fn departed(departure: Departure) -> Self {
        let mut verdict = Self::failing(format_args!("at {departure}"));
        verdict.departure = Some(departure);
        verdict
    }

    fn done(deed: impl ToString) -> Self {
        Self {
            deed: Some(deed.to_string()),
            ..Self::default()
        }
    }

    fn print(&self, file: &str, console: &mut Console) -> anyhow::Result<()> {
        let mut lines = vec![match (&self.problem, &self.deed) {
            (Some(problem), _) => format!("FAILED {file}: {problem}"),
            (None, Some(deed)) => format!("updated {file}: {deed}"),
            (None, None) => format!("ok {file}"),
        }];
        let endings = ["was", "now"].iter().zip(&self.endings);
        lines.extend(endings.filter_map(|(when, it)| Some(format!("  {when}: {}", it.as_ref()?))));

        let json = json!({
            "file": file,
            "ok": self.problem.is_none(),
            "tick": self.departure.as_ref().map(|departure| departure.tick),
            "parts": self.departure.as_ref().map_or(&[][..], |departure| &departure.parts),
            "error": self.problem,
            "updated": self.deed.is_some(),
            "outcome_before": self.endings[0],
            "outcome": self.endings[1],
        });
        console.result(
            Vec::from_iter(lines.iter().map(printable::text)).join("\n"),
            &json,
        )
    }
}

impl Golden {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let name = named(&self.folder);
        require(self.folder.is_dir(), format_args!("{name} is not a folder"))?;
        let (mut status, mut counts) = (Status::Success, [0; 2]);
        let mut report =
            |console: &mut Console, (file, judged): (String, Result<Verdict, Failure>)| {
                let verdict = judged.unwrap_or_else(|failure| {
                    status = status.max(failure.status);
                    let cause = explained(&failure.error);
                    Verdict::failing(cause.strip_prefix(&format!("{file}: ")).unwrap_or(&cause))
                });
                if verdict.problem.is_some() {
                    status = status.max(Status::CheckFailed);
                }
                counts[usize::from(verdict.problem.is_some())] += 1;
                verdict.print(&file, console)?;
                Ok(true)
            };

        let found = batch::find(std::slice::from_ref(&self.folder), self.shard);
        let judge = |found: Found| {
            let file = named(batch::place(&found));
            (
                file,
                batch::with(program.games(), found, |path, it| self.judge(path, it)),
            )
        };
        console.in_parallel(found.into_iter(), judge, &mut report)?;
        for trail in self.left_over() {
            report(console, (named(&trail), self.judge_left_over(&trail)))?;
        }

        let [passed, failed] = counts;
        console.text(format_args!("{passed} of {} passed", passed + failed))?;
        Ok(status)
    }

    fn left_over(&self) -> Vec<PathBuf> {
        let recordings = files::recordings_under(&self.folder).into_iter().flatten();
        let wanted = BTreeSet::from_iter(recordings.map(|path| path.with_extension(EXTENSION)));
        let is_left_over = |path: &PathBuf| {
            path.extension().is_some_and(|it| it == EXTENSION) && !wanted.contains(path)
        };
        let all = files::files_under(&self.folder).into_iter().flatten();
        Vec::from_iter(all.filter(|path| self.shard.is_first() && is_left_over(path)))
    }

    /// Only a file that reads as a trail is ever removed.
    fn judge_left_over(&self, trail: &Path) -> Result<Verdict, Failure> {
        if !self.update || golden::ending(&files::read_text(trail, TRAIL_BYTES)?).is_none() {
            return Ok(Verdict::failing(
                "it is left over, with no recording beside it",
            ));
        }
        fs::remove_file(trail).context("it is left over, and cannot be removed")?;
        Ok(Verdict::done("removed, since it has no recording"))
    }

    fn judge(&self, path: &Path, recording: Recording) -> Result<Verdict, Failure> {
        let place = path.with_extension(EXTENSION);
        let stored = (place
            .exists()
            .then(|| files::read_text(&place, TRAIL_BYTES)))
        .transpose()?;
        let old = stored.as_deref().unwrap_or_default();
        let fresh = match recording.game.tools.trail(recording.replay.clone())? {
            Ok(fresh) => fresh,
            Err(_) if self.update && recording.is_file => {
                return self.remake(path, &recording, old);
            }
            Err(departure) => return Ok(Verdict::departed(departure)),
        };

        Ok(match golden::compare(old, &fresh) {
            None => Verdict::default(),
            Some(_) if self.update => {
                write_trail(path, &fresh)?;
                Verdict {
                    endings: [old, &fresh].map(golden::ending),
                    ..Verdict::done("its trail is written")
                }
            }
            Some(_) if stored.is_none() => Verdict::failing(format_args!(
                "its trail is missing; `{COMMAND} golden DIR --update` writes it"
            )),
            Some(departure) => Verdict::departed(departure),
        })
    }

    fn remake(&self, path: &Path, recording: &Recording, old: &str) -> Result<Verdict, Failure> {
        let tools = recording.game.tools;
        let remade = match tools.remake(&recording.replay, old)? {
            Ok(remake) => tools
                .trail(remake.replay.clone())?
                .map(|trail| (remake, trail)),
            Err(departure) => Err(departure),
        };
        let (remake, fresh) = match remade {
            Ok(remade) => remade,
            Err(departure) => return Ok(Verdict::departed(departure)),
        };

        let before = golden::ending(old).unwrap_or(format!("{} ticks", recording.ticks()));
        let (endings, losses) = ([Some(before), golden::ending(&fresh)], losses(&remake));
        if remake.is_gutted() && !self.force {
            let problem =
                format!("recording it again would gut it, with {losses}; --force does so");
            return Ok(Verdict {
                endings,
                ..Verdict::failing(problem)
            });
        }
        files::save(path, &remake.replay, Overwrite::Force)?;
        write_trail(path, &fresh)?;
        Ok(Verdict {
            endings,
            ..Verdict::done(format_args!("recorded again, with {losses}"))
        })
    }
}

fn losses(
    Remake {
        commands,
        dropped,
        added,
        ..
    }: &Remake,
) -> String {
    let added = (*added > 0).then(|| format!(" and {added} added by a bot"));
    format!(
        "{dropped} of its {commands} commands dropped{}",
        added.unwrap_or_default()
    )
}

fn write_trail(recording: &Path, trail: &str) -> Result<(), Failure> {
    let (place, text) = (
        recording.with_extension(EXTENSION),
        format!("{}\n", trail.trim_end()),
    );
    LockedFile::create(&place, text.as_bytes(), Overwrite::Force)?;
    Ok(())
}
