//! `bot`: a bot plays with no view, and its recording is saved.

use std::path::PathBuf;

use clap::Args;
use sameseed_kernel::{Seed, Tick};
use sameseed_native::files::{self, LockedFile};
use sameseed_native::interruption::Deferral;
use sameseed_session::driver::{CrashReport, DriveError, Standing};
use sameseed_session::{crash, printable};
use serde_json::json;

use crate::arguments::{self, Force, NewGame};
use crate::console::Console;
use crate::outcome::{Outcome, Status};
use crate::program::Program;
use crate::recording::{figures, named};

const PROGRESS_TICKS: u32 = 500;

#[derive(Args)]
pub struct Bot {
    /// The game
    #[arg(ignore_case = true)]
    game: String,
    /// Any text; the same seed gives the same world
    #[arg(long, allow_hyphen_values = true, value_parser = Seed::typed)]
    seed: Seed,
    /// The file to record to
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Which bot plays
    #[arg(long, value_name = "NAME", default_value = "default", value_parser = arguments::bot)]
    bot: String,
    /// Stop after this many ticks [default: the end, or 10000 in an endless game]
    #[arg(long, value_name = "N", value_parser = arguments::tick)]
    ticks: Option<Tick>,
    #[command(flatten)]
    new_game: NewGame,
    #[command(flatten)]
    force: Force,
}

impl Bot {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let game = program.game(&self.game)?.tools;
        let header = self.new_game.header(game, self.seed.clone())?;
        let end = self.ticks.unwrap_or(game.worlds(&header)?.usual_length());
        let mut bots = game.bot_game(header, &self.bot)?;
        LockedFile::check_free(&self.out, self.force.overwrite())?;

        let deferral = Deferral::begin();
        let played = console.with_progress(end.0.into(), |_, bar| {
            let mut wanted = |tick: Tick| {
                if tick.0.is_multiple_of(PROGRESS_TICKS) {
                    bar.set_position(tick.0.into());
                }
                tick < end && !deferral.is_interrupted()
            };
            crash::catching(|| bots.run_while(&mut wanted))
        });
        match played.map_err(|panic| CrashReport::new(panic, bots.recorder(), program.storage()))? {
            Err(full @ DriveError::Full(_)) => console.warn(full),
            played => played?,
        }
        if deferral.is_interrupted() {
            console.warn("interrupted; the game so far is saved");
        }

        let replay = bots.recorder().closed_replay();
        let saved = files::save(&self.out, &replay, self.force.overwrite());
        saved.map_err(|error| files::shelter(&replay, error))?;
        self.report(bots.recorder().standing(), console)?;
        Ok(Status::Success)
    }

    fn report(&self, standing: Standing, console: &mut Console) -> anyhow::Result<()> {
        let Standing {
            tick: ticks,
            hash,
            summary,
        } = standing;
        let file = printable::path(&self.out);
        console.result(
            format_args!("{file}: {ticks} ticks, hash {hash}\n{summary}"),
            &json!({
                "file": named(&self.out),
                "ticks": ticks,
                "hash": hash,
                "outcome": summary.outcome.to_string(),
                "summary": figures(&summary),
            }),
        )
    }
}
