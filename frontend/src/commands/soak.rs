//! `soak`: every bot and a monkey play each seed, and each fault is saved as a replay.

use std::path::PathBuf;

use clap::Args;
use sameseed_core::replay::Replay;
use sameseed_core::{Seed, Tick};
use serde_json::{Value, json};

use super::Status;
use super::arguments::{self, Seeds, Shard, Variation};
use super::console::Console;
use super::recording::named;
use crate::driver::{Driven, Failure, Tester, trial};
use crate::files;
use crate::games::GameId;
use crate::home::Home;
use crate::printable;

#[derive(Args)]
pub struct Soak {
    /// The game
    #[arg(ignore_case = true)]
    pub game: GameId,
    /// A range of numeric seeds, both ends included
    #[arg(long, value_name = "A..B")]
    seeds: Seeds,
    /// Play only every Nth seed, starting with the Ith; I is from 1 to N
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
    /// The most ticks in each game
    #[arg(long, value_name = "N", default_value = "2000", value_parser = arguments::tick)]
    ticks: Tick,
    #[command(flatten)]
    variation: Variation,
    /// The folder for the replays of failures [default: faults, in the data folder]
    #[arg(long, value_name = "FOLDER")]
    out: Option<PathBuf>,
}

impl Soak {
    pub fn run<G: Driven>(&self, console: &mut Console) -> anyhow::Result<Status> {
        let template = self.variation.header::<G>(self.seeds.first())?;
        let play_seed = |seed: Seed| {
            let mut header = template.clone();
            header.seed = seed;
            let trials =
                Tester::all::<G>().map(|tester| (tester, trial::<G>(&header, tester, self.ticks)));
            (trials.collect::<Vec<_>>(), header.seed)
        };

        let (mut games, mut failures) = (0_u64, Vec::new());
        console.in_parallel(
            self.seeds.of_shard(self.shard),
            play_seed,
            |console, (trials, seed)| {
                for (tester, result) in trials {
                    games += 1;
                    if let Err(failure) = result {
                        failures.push(self.report(&seed, tester, &failure, console)?);
                    }
                }
                Ok(true)
            },
        )?;

        let faults = failures.len();
        console.result(
            format_args!("games {games}, faults {faults}"),
            &json!({ "games": games, "faults": faults, "failures": failures }),
        )?;
        Ok(if faults == 0 {
            Status::Success
        } else {
            Status::CheckFailed
        })
    }

    /// Saves a failure and prints it, and gives its JSON.
    fn report(
        &self,
        seed: &Seed,
        tester: Tester,
        failure: &Failure,
        console: &mut Console,
    ) -> anyhow::Result<Value> {
        let [file, shrunk] = [&failure.replay, &failure.shrunk].map(|replay| {
            let saved = replay
                .as_deref()
                .map(|replay| self.save(replay))
                .transpose();
            saved.unwrap_or_else(|error| {
                console.warn(format_args!("a failure was not saved: {error:#}"));
                None
            })
        });

        let (player, flaw) = (tester.name(), failure.flaw.to_string());
        console.text(printable::text(format_args!(
            "FAULT seed {seed}, {player}: {flaw}"
        )))?;
        if let Some(file) = &file {
            console.text(format_args!("  saved as {}", printable::path(file)))?;
        }
        if let Some((file, replay)) = shrunk.as_ref().zip(failure.shrunk.as_ref()) {
            console.text(format_args!(
                "  shrunk to {} ticks as {}",
                replay.ticks(),
                printable::path(file)
            ))?;
        }
        let [file, shrunk] = [file, shrunk].map(|file| file.as_deref().map(named));
        Ok(json!({ "seed": seed, "player": player, "error": flaw, "file": file, "shrunk": shrunk }))
    }

    fn save(&self, replay: &Replay) -> anyhow::Result<PathBuf> {
        let folder = match &self.out {
            Some(folder) => folder.clone(),
            None => Home::find()?.faults(),
        };
        Ok(files::save_in(&folder, replay)?)
    }
}
