//! `shrink`: the smallest recording on which a command still fails.

use std::path::{Path, PathBuf};
use std::{fs, mem};

use anyhow::{Context, anyhow, bail, ensure};
use clap::Args;
use indicatif::ProgressBar;
use sameseed_kernel::Fault;
use sameseed_kernel::replay::Replay;
use sameseed_native::files::{self, LockedFile};
use sameseed_native::interruption::Deferral;
use sameseed_native::process::{self, Ending, Ran};
use sameseed_screens::registry::Recording;
use sameseed_session::printable;
use sameseed_tools::soak::Flaw;
use sameseed_tools::{GameTools, PlayError};
use serde_json::{Value, json};

use crate::arguments::{Force, Patience};
use crate::console::Console;
use crate::other_build::OtherBuild;
use crate::outcome::{About, Outcome, Status};
use crate::program::Program;
use crate::recording::named;

#[derive(Args)]
pub struct Shrink {
    /// A recording that shows a fault
    file: PathBuf,
    /// A shell command that fails on it, with {} for the file [default: look for a panic, a broken
    /// invariant or a bad seek]
    #[arg(long, value_name = "'CMD {}'")]
    run: Option<String>,
    /// A good build of this program: keep what this build plays differently, and give the result the
    /// good build's hashes
    #[arg(long, value_name = "BINARY", conflicts_with = "run")]
    against: Option<PathBuf>,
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
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let Recording { game, replay, .. } = program.read(&self.file, console)?;
        LockedFile::check_free(&self.out, self.force.overwrite())?;
        self.shrink(game.tools, &replay, console)
            .about(named(&self.file))?;
        Ok(Status::Success)
    }

    fn shrink(
        &self,
        game: &dyn GameTools,
        replay: &Replay,
        console: &mut Console,
    ) -> anyhow::Result<()> {
        let deferral = Deferral::begin();
        let smallest = match (&self.run, &self.against) {
            (Some(line), _) => console.with_progress(replay.ticks().0.into(), |console, bar| {
                self.by_command(game, line, replay, console, bar, &deferral)
            })?,
            (None, Some(build)) => console.with_progress(replay.ticks().0.into(), |_, bar| {
                self.against(game, build, replay, bar, &deferral)
            })?,
            (None, None) => {
                let flaw = game.examine(replay).err();
                let flaw = flaw.context(
                    "it has no panic, broken invariant or bad seek; pass --run to say what fails",
                )?;
                if let Flaw::Playback(error) = flaw {
                    bail!(
                        "{error}; no recording that this build makes has such a fault, so pass \
                         --run to say what fails, or --against with a good build"
                    );
                }
                game.shrink_flaw(replay, &flaw, self.trials, &|| !deferral.is_interrupted())?
            }
        };
        if deferral.is_interrupted() {
            console.warn("interrupted; the smallest recording so far is saved");
        }
        let saved = files::save(&self.out, &smallest, self.force.overwrite());
        saved.map_err(|error| files::shelter(&smallest, error))?;

        let ticks = [replay, &smallest].map(Replay::ticks);
        let commands = [replay, &smallest].map(|replay| game.count_commands(replay).0);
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

    /// Each trial is recorded by the good build, and must fail here as the original does.
    fn against(
        &self,
        game: &dyn GameTools,
        build: &Path,
        replay: &Replay,
        bar: &ProgressBar,
        deferral: &Deferral,
    ) -> anyhow::Result<Replay> {
        let theirs = OtherBuild::new(build, replay, self.patience.get())?;
        let trial = |trial: &Replay, last: Option<&Value>| -> anyhow::Result<Result<_, String>> {
            let steps = game
                .export(trial)
                .skip(1)
                .map_while(Result::ok)
                .chain(last.cloned());
            let made = theirs.record(replay.header(), &Vec::from_iter(steps), trial.ticks())?;
            Ok(made.map(|made| match game.verify(made.clone()) {
                Err(PlayError::Fault(fault)) => Some((made, fault)),
                _ => None,
            }))
        };

        let name = named(build);
        let first =
            trial(replay, None)?.map_err(|why| anyhow!("{name} cannot record it: {why}"))?;
        let (mut smallest, fault) = first.with_context(|| {
            format!("this build plays it as {name} does, so there is nothing to shrink")
        })?;
        // This build cannot record a step that it refuses, so that is put on the end of each trial.
        let refused = (game.export(&smallest).map_while(Result::ok))
            .find(|step| matches!(fault, Fault::Refused { tick, .. } if step["tick"] == tick.0));

        let mut trouble = None;
        game.shrink(&smallest.clone(), self.trials, &mut |performance| {
            let tried =
                trial(&performance.replay, refused.as_ref()).map_err(|it| trouble = Some(it));
            let failed = tried
                .ok()?
                .ok()
                .flatten()
                .filter(|(_, found)| is_like(found, &fault));
            let fails = failed.is_some();
            if let Some((made, _)) = failed.filter(|(made, _)| made.ticks() <= smallest.ticks()) {
                show_gain(bar, replay, &made);
                smallest = made;
            }
            Some(fails)
        })?;
        trouble
            .filter(|_| !deferral.is_interrupted())
            .map_or(Ok(()), Err)?;

        let mut header = smallest.header().clone();
        header.rename(&replay.header().name);
        Ok(smallest.with_header(header))
    }

    /// A trial must end just as the original does, or the search would drift to some other fault.
    fn by_command(
        &self,
        game: &dyn GameTools,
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
        let mut trouble = None;
        let smallest = match ending {
            _ if deferral.is_interrupted() => return Ok(replay.clone()),
            Ending::Status(0) => {
                bail!("the command does not fail on this recording, so there is nothing to shrink")
            }
            Ending::Status(126 | 127) => bail!("the command could not be run: {}", stderr.trim()),
            _ => game.shrink(replay, self.trials, &mut |performance| {
                let ran = trial(&performance.replay).map_err(|error| trouble = Some(error));
                let fails = ran.ok()?.ending == ending;
                if fails {
                    show_gain(bar, replay, &performance.replay);
                }
                (!deferral.is_interrupted()).then_some(fails)
            })?,
        };
        trouble.map_or(Ok(()), Err)?;

        if smallest.ticks().0 == 0 {
            let doubt = format!(
                "the command {ending} with no tick played, so it may be mistyped. It said {:?}",
                stderr.lines().next().unwrap_or_default()
            );
            ensure!(
                !self.out.exists(),
                "{doubt}. {} is left as it was",
                named(&self.out)
            );
            console.warn(doubt);
        }
        Ok(smallest)
    }
}

fn show_gain(bar: &ProgressBar, original: &Replay, smaller: &Replay) {
    bar.set_position(original.ticks().0.saturating_sub(smaller.ticks().0).into());
}

/// Whether two faults may be one, at whatever ticks.
fn is_like(ours: &Fault, theirs: &Fault) -> bool {
    match (ours, theirs) {
        (Fault::Mismatch(ours), Fault::Mismatch(theirs)) => {
            theirs.parts.is_empty() || ours.parts.iter().any(|part| theirs.parts.contains(part))
        }
        _ => mem::discriminant(ours) == mem::discriminant(theirs),
    }
}
