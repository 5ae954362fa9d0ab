//! `gen`: shows what seeds generate, with no game played.

use std::path::PathBuf;

use clap::{ArgGroup, Args};
use sameseed_kernel::Seed;
use sameseed_native::files::LockedFile;
use sameseed_session::printable;
use sameseed_tools::preview;
use sameseed_tools::worlds::Worlds;
use serde_json::{Map, Value, json};

use crate::arguments::{Force, Seeds, Shard, Variation, Which};
use crate::console::Console;
use crate::outcome::{Outcome, Status};
use crate::program::Program;

#[derive(Args)]
#[command(group = ArgGroup::new("which").args(["seed", "seeds"]).required(true))]
pub struct Generate {
    /// The game
    #[arg(ignore_case = true)]
    game: String,
    /// Any text; the same seed gives the same world
    #[arg(long, allow_hyphen_values = true, value_parser = Seed::typed)]
    seed: Option<Seed>,
    /// A range of numeric seeds, both ends included
    #[arg(long, value_name = "A..B")]
    seeds: Option<Seeds>,
    #[command(flatten)]
    which: Which,
    #[command(flatten)]
    variation: Variation,
    /// Also save a picture
    #[arg(long, value_name = "FILE", conflicts_with = "seeds")]
    png: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
}

impl Generate {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let ranged = self
            .seeds
            .iter()
            .flat_map(|seeds| seeds.of_shard(Shard::WHOLE));
        let seeds = self.seed.iter().cloned().chain(ranged);

        // The rules are read once, under any seed, and shared by all.
        let game = program.game(&self.game)?.tools;
        let worlds = game.worlds(&self.variation.header(game, Seed::from(0))?)?;
        let describe = |seed| self.describe(&*worlds, &seed);

        console.in_parallel(seeds, describe, |console, description| {
            let (text, json) = description?;
            console.result(text, &json)?;
            Ok(!console.is_unread())
        })?;
        Ok(Status::Success)
    }

    fn describe(&self, worlds: &dyn Worlds, seed: &Seed) -> anyhow::Result<(String, Value)> {
        let preview = worlds.preview(seed, self.which.piece())?;
        if let Some(path) = &self.png {
            let png = preview::png(&preview.picture())?;
            LockedFile::create(path, &png, self.force.overwrite())?;
        }

        let text = format!("seed {}, {}", printable::seed(seed), preview.text());
        let mut json = Map::from_iter([("seed".into(), json!(seed))]);
        json.extend(preview.json());
        Ok((text, json.into()))
    }
}
