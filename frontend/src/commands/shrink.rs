//! `shrink`: the smallest recording on which a command still fails.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, bail, ensure};
use clap::Args;
use indicatif::ProgressBar;
use sameseed_core::replay::Replay;
use sameseed_core::{Game, Step};
use serde_json::json;

use super::Status;
use super::arguments::{Force, Patience};
use super::console::Console;
use super::recording::{Recording, named};
use crate::driver::{self, Driven, Flaw};
use crate::files::{self, LockedFile};
use crate::games::with_game;
use crate::interruption::Deferral;
use crate::printable;
use crate::qa::process::{self, Ending, Ran};
use crate::qa::shrink::shrink;

#[derive(Args)]
pub struct Shrink {
    /// A recording that shows a fault
    file: PathBuf,
    /// A shell command that fails on it, with {} for the file [default: look for a panic, a broken
    /// invariant or a bad seek]
    #[arg(long, value_name = "'CMD {}'")]
    run: Option<String>,
    /// The recording to write
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Stop after this many trials, with the smallest so far
    #[arg(long, value_name = "N", default_value_t = 10_000)]
    trials: u32,
    #[command(flatten)]
    patience: Patience,
    #[command(flatten)]
    force: Force,
}

impl Shrink {
    pub fn run(&self, console: &mut Console) -> anyhow::Result<Status> {
        let Recording { game, replay, .. } = Recording::read(&self.file, console)?;
        LockedFile::check_free(&self.out, self.force.overwrite())?;
        with_game!(game, G => self.shrink::<G>(&replay, console))
            .with_context(|| named(&self.file))?;
        Ok(Status::Success)
    }

    fn shrink<G: Driven>(&self, replay: &Replay, console: &mut Console) -> anyhow::Result<()> {
        let deferral = Deferral::begin();
        let smallest = match &self.run {
            Some(line) => console.with_progress(replay.ticks().0.into(), |console, bar| {
                self.by_command::<G>(line, replay, console, bar, &deferral)
            })?,
            None => {
                let flaw = driver::examine::<G>(replay).err();
                let flaw = flaw.context(
                    "it has no panic, broken invariant or bad seek; pass --run to say what fails",
                )?;
                if let Flaw::Playback(error) = flaw {
                    bail!(
                        "{error}; no recording that this build makes has such a fault, so pass \
                         --run to say what fails, or try `sameseed diff --against`"
                    );
                }
                driver::shrink_flaw::<G>(replay, &flaw, self.trials, || !deferral.is_interrupted())?
            }
        };
        if deferral.is_interrupted() {
            console.warn("interrupted; the smallest recording so far is saved");
        }
        let saved = files::save(&self.out, &smallest, self.force.overwrite());
        saved.map_err(|error| files::shelter(&smallest, error))?;

        let ticks = [replay, &smallest].map(Replay::ticks);
        let commands = [replay, &smallest].map(commands::<G>);
        let file = printable::path(&self.out);
        console.result(
            format_args!(
                "{file}: {} ticks and {} commands, down from {} and {}",
                ticks[1], commands[1], ticks[0], commands[0]
            ),
            &json!({
                "file": named(&self.out),
                "ticks_before": ticks[0],
                "ticks_after": ticks[1],
                "commands_before": commands[0],
                "commands_after": commands[1],
            }),
        )
    }

    /// A trial must end just as the original does, or the search would drift to some other fault.
    fn by_command<G: Driven>(
        &self,
        line: &str,
        replay: &Replay,
        console: &Console,
        bar: &ProgressBar,
        deferral: &Deferral,
    ) -> anyhow::Result<Replay> {
        ensure!(
            line.contains("{}"),
            "the command needs {{}} where the recording's file goes"
        );
        let folder = tempfile::tempdir()?;
        let file = folder.path().join("trial.replay");
        let trial = |replay: &Replay| -> anyhow::Result<Ran> {
            // The command may be an earlier release.
            fs::write(&file, replay.to_first_format_bytes())?;
            process::run(&mut process::shell(line, &file), self.patience.get())
                .context("cannot run the command")
        };

        let Ran { ending, stderr, .. } = trial(replay)?;
        let smallest = match ending {
            _ if deferral.is_interrupted() => return Ok(replay.clone()),
            Ending::Status(0) => {
                bail!("the command does not fail on this recording, so there is nothing to shrink")
            }
            Ending::Status(126 | 127) => bail!("the command could not be run: {}", stderr.trim()),
            _ => shrink::<G, anyhow::Error>(replay, self.trials, |performance| {
                let fails = trial(&performance.replay)?.ending == ending;
                if fails {
                    bar.set_position(
                        replay
                            .ticks()
                            .0
                            .saturating_sub(performance.replay.ticks().0)
                            .into(),
                    );
                }
                Ok((!deferral.is_interrupted()).then_some(fails))
            })?,
        };
        if smallest.ticks().0 == 0 {
            console.warn(format_args!(
                "the command {ending} with no tick played, so it may be mistyped. It said {:?}",
                stderr.lines().next().unwrap_or_default()
            ));
        }
        Ok(smallest)
    }
}

fn commands<G: Game>(replay: &Replay) -> usize {
    replay
        .steps::<G>()
        .filter(|step| matches!(step, Ok(Step::Command(..))))
        .count()
}
