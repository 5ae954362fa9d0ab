//! `search`: the seeds whose worlds match an expression.

use std::fmt::Write;

use clap::Args;
use sameseed_kernel::Seed;
use sameseed_screens::registry::Registry;
use sameseed_tools::search::Match;
use serde_json::{Map, json};

use crate::arguments::{Seeds, Shard, Variation, Which};
use crate::console::Console;
use crate::outcome::{Outcome, Status};
use crate::program::Program;

#[derive(Args)]
pub struct Search {
    /// The game
    #[arg(ignore_case = true)]
    game: String,
    /// Comparisons of features, with and, or, not, + - * / and brackets, such as 'paths >= 3 and terrain == "ice"'
    #[arg(long = "where", value_name = "EXPR", allow_hyphen_values = true)]
    expression: String,
    /// A range of numeric seeds, both ends included
    #[arg(long, value_name = "A..B", default_value = "1..1000")]
    seeds: Seeds,
    /// Try only every Nth seed, starting with the Ith; I is from 1 to N
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
    /// Stop after this many matches
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    limit: Option<u64>,
    #[command(flatten)]
    which: Which,
    #[command(flatten)]
    variation: Variation,
}

/// The help on what each game can be searched by.
pub fn features(games: &Registry) -> String {
    let mut help = String::from(
        "A seed matches if any level of its run does, or else the one piece that is named.\n",
    );
    for game in games.iter() {
        let features = game.tools.features();
        let lines = features
            .iter()
            .map(|(name, about)| format!("  {name:<14}{about}\n"));
        write!(
            help,
            "\nFeatures of {}:\n{}",
            game.name(),
            lines.collect::<String>()
        )
        .expect("a string takes any text");
    }
    help
}

impl Search {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let (game, first) = (program.game(&self.game)?.tools, self.seeds.first());
        let worlds = game.worlds(&self.variation.header(game, first.clone())?)?;
        let query = worlds.query(&self.expression)?;
        let pieces =
            (self.which.named()).map_or_else(|| worlds.pieces(&first), |piece| vec![piece]);
        let look = |seed| (query(&seed, &pieces), seed);

        let mut matches = 0;
        console.in_parallel(
            self.seeds.of_shard(self.shard),
            look,
            |console, (found, seed)| {
                if let Some(found) = found? {
                    print(&seed, found, console)?;
                    matches += 1;
                }
                Ok(Some(matches) != self.limit && !console.is_unread())
            },
        )?;
        if matches == 0 {
            console.note("No seed matches. --seeds A..B tries others.");
        }
        Ok(Status::Success)
    }
}

fn print(seed: &Seed, found: Match, console: &mut Console) -> anyhow::Result<()> {
    let text = format!("{seed}\t{found}");
    let features: Map<_, _> = found
        .features
        .into_iter()
        .map(|(name, value)| (name.into(), value))
        .collect();
    let json = json!({
        "seed": seed,
        "level": found.piece.level,
        "region": found.piece.region,
        "features": features,
    });
    console.result(text, &json)
}
