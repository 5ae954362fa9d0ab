//! `soak`: every bot and a monkey play each seed, and each fault is saved as a replay.

use std::path::PathBuf;

use clap::Args;
use sameseed_kernel::replay::Replay;
use sameseed_kernel::{Seed, Tick};
use sameseed_native::files;
use sameseed_session::printable;
use sameseed_session::storage::Folder;
use sameseed_tools::soak::{Failure, Tester};
use serde_json::{Value, json};

use crate::arguments::{self, Seeds, Shard, Variation};
use crate::console::Console;
use crate::outcome::{Outcome, Status, explained};
use crate::program::Program;
use crate::recording::named;

#[derive(Args)]
pub struct Soak {
    /// The game
    #[arg(ignore_case = true)]
    game: String,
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
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let game = program.game(&self.game)?.tools;
        let template = self.variation.header(game, self.seeds.first())?;
        let play_seed = |seed: Seed| {
            let mut header = template.clone();
            header.seed = seed;
            let trials = game
                .testers()
                .into_iter()
                .map(|tester| (tester, game.trial(&header, tester, self.ticks)));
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
                        failures.push(self.report(program, &seed, tester, &failure, console)?);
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
        program: &Program,
        seed: &Seed,
        tester: Tester,
        failure: &Failure,
        console: &mut Console,
    ) -> anyhow::Result<Value> {
        let [file, shrunk] = [&failure.replay, &failure.shrunk].map(|replay| {
            let saved = replay
                .as_deref()
                .map(|replay| self.save(program, replay))
                .transpose();
            saved.unwrap_or_else(|error| {
                console.warn(format_args!(
                    "a failure was not saved: {}",
                    explained(&error)
                ));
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

    fn save(&self, program: &Program, replay: &Replay) -> anyhow::Result<PathBuf> {
        let folder = match &self.out {
            Some(folder) => folder.clone(),
            None => program.tcp.disk.home()?.folder(Folder::Faults),
        };
        Ok(files::save_in(&folder, replay)?)
    }
}
