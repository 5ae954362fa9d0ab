//! `bot`: a bot plays with no view, and its recording is saved.

use std::path::PathBuf;

use clap::Args;
use indicatif::ProgressBar;
use sameseed_core::{Seed, Tick};
use serde_json::json;

use super::Status;
use super::arguments::{self, Force, NewGame};
use super::console::Console;
use super::recording::{figures, named};
use crate::driver::{DriveError, Driven, Driver, bot_driver};
use crate::files::{self, LockedFile};
use crate::games::{GameId, Presented};
use crate::home::Home;
use crate::interruption::Deferral;
use crate::{crash, printable};

const PROGRESS_TICKS: u32 = 500;

#[derive(Args)]
pub struct Bot {
    /// The game
    #[arg(ignore_case = true)]
    pub game: GameId,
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
    pub fn run<G: Presented>(&self, console: &mut Console) -> anyhow::Result<Status> {
        let header = self.new_game.header::<G>(self.seed.clone())?;
        let mut driver = bot_driver::<G>(header, &self.bot)?;
        LockedFile::check_free(&self.out, self.force.overwrite())?;

        let end = self
            .ticks
            .unwrap_or(G::usual_length(driver.simulation().setup()));
        let deferral = Deferral::begin();
        let played = console.with_progress(end.0.into(), |_, bar| {
            crash::catching(|| play(&mut driver, end, bar, &deferral))
        });
        match played.map_err(|panic| driver.rescue(panic, Home::find()))? {
            Err(full @ DriveError::Full(_)) => console.warn(full),
            played => played?,
        }
        if deferral.is_interrupted() {
            console.warn("interrupted; the game so far is saved");
        }

        let replay = driver.recorder().closed_replay();
        let saved = files::save(&self.out, &replay, self.force.overwrite());
        saved.map_err(|error| files::shelter(&replay, error))?;
        self.report(&driver, console)?;
        Ok(Status::Success)
    }

    fn report<G: Driven>(
        &self,
        driver: &Driver<G, ()>,
        console: &mut Console,
    ) -> anyhow::Result<()> {
        let simulation = driver.simulation();
        let (ticks, hash) = (simulation.tick(), simulation.hash());
        let (file, summary) = (printable::path(&self.out), simulation.state().summary());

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

fn play<G: Driven>(
    driver: &mut Driver<G, ()>,
    end: Tick,
    bar: &ProgressBar,
    deferral: &Deferral,
) -> Result<(), DriveError> {
    while driver.simulation().tick() < end
        && !deferral.is_interrupted()
        && driver.advance()?.is_some()
    {
        driver.drain_events();
        let Tick(tick) = driver.simulation().tick();
        if tick.is_multiple_of(PROGRESS_TICKS) {
            bar.set_position(tick.into());
        }
    }
    Ok(())
}
