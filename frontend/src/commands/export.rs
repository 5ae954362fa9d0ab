//! `export` and `import`: to and from JSON Lines that a person can edit.

use std::path::PathBuf;

use anyhow::Context;
use clap::Args;
use sameseed_core::replay::Replay;
use sameseed_core::{Game, Tick, limits};
use sameseed_gen::Generate;
use serde_json::json;

use super::Status;
use super::arguments::Force;
use super::console::Console;
use super::recording::{Recording, named};
use crate::files::{self, LockedFile};
use crate::games::{GameId, with_game};
use crate::printable;
use crate::qa::script::Script;
use crate::qa::transcript::{self, Transcript};

/// Room for every tick to be a command.
const TRANSCRIPT_BYTES: usize = 512 << 20;

#[derive(Args)]
pub struct Export {
    /// The recording
    file: PathBuf,
    /// The file to write [default: standard output]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
}

#[derive(Args)]
pub struct Import {
    /// JSON Lines, as `export` writes them, or - for standard input
    file: PathBuf,
    /// The recording to write
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Drop commands that are refused, and add any content and clock steps that are lacking
    #[arg(long)]
    repair: bool,
    #[command(flatten)]
    force: Force,
}

impl Export {
    pub fn run(&self, console: &mut Console) -> anyhow::Result<Status> {
        let Recording { game, replay, .. } = Recording::read(&self.file, console)?;
        let lines =
            with_game!(game, G => lines::<G>(&replay)).with_context(|| named(&self.file))?;
        match self.out.as_ref().filter(|path| !files::is_standard(path)) {
            Some(path) => {
                _ = LockedFile::create(path, (lines + "\n").as_bytes(), self.force.overwrite())?
            }
            None => console.print(lines)?,
        }
        Ok(Status::Success)
    }
}

fn lines<G: Game>(replay: &Replay) -> anyhow::Result<String> {
    let lines = transcript::export::<G>(replay).map(|line| Ok(printable::json(&line?)));
    Ok(lines.collect::<anyhow::Result<Vec<_>>>()?.join("\n"))
}

impl Import {
    pub fn run(&self, console: &mut Console) -> anyhow::Result<Status> {
        LockedFile::check_free(&self.out, self.force.overwrite())?;
        let text = files::read_text(&self.file, TRANSCRIPT_BYTES)?;
        let replay = self
            .read(&text, console)
            .with_context(|| named(&self.file))?;
        LockedFile::create(&self.out, &replay.to_bytes(), self.force.overwrite())?;

        let (ticks, hash) = (replay.ticks(), replay.final_hash());
        let ending = hash.map_or("not closed".into(), |hash| format!("hash {hash}"));
        console.result(
            format_args!("{}: {ticks} ticks, {ending}", printable::path(&self.out)),
            &json!({ "file": named(&self.out), "ticks": ticks, "hash": hash }),
        )?;
        Ok(Status::Success)
    }

    fn read(&self, text: &str, console: &Console) -> anyhow::Result<Replay> {
        let transcript = Transcript::new(text)?;
        with_game!(GameId::named(&transcript.heading.game.to_lowercase())?, G => match self.repair {
            true => repair::<G>(&transcript, console),
            false => Ok(transcript.import::<G>()?),
        })
    }
}

fn repair<G: Generate>(transcript: &Transcript, console: &Console) -> anyhow::Result<Replay> {
    let (mut script, mut lines) = (Script::<G>::default(), Vec::new());
    script.is_complete = transcript.is_complete();
    for step in transcript.steps::<G>() {
        let (line, step, ticks) = step?;
        script.push(step, ticks, false);
        lines.push(line);
    }

    let places: Vec<_> = (0..lines.len()).collect();
    let performance = script.perform(&transcript.recorder()?, &places, Tick(limits::TICKS));
    for (place, reason) in performance.dropped {
        console.warn(format_args!(
            "line {}: the command is refused, and was dropped: {reason}",
            lines[place]
        ));
    }
    if let Some(panic) = performance.panic {
        console.warn(format_args!("the recording ends with a panic: {panic}"));
    }
    Ok(performance.replay)
}
