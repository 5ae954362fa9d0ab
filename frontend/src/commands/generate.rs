//! `gen`: shows what seeds generate, with no game played.

use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::{ArgGroup, Args};
use image::ImageFormat;
use sameseed_core::{Seed, Setup, Simulation};
use serde_json::{Map, Value, json};

use super::Status;
use super::arguments::{Force, Seeds, Shard, Variation, Which};
use super::console::Console;
use crate::files::LockedFile;
use crate::games::{GameId, Presented, Preview};
use crate::printable;

#[derive(Args)]
#[command(group = ArgGroup::new("which").args(["seed", "seeds"]).required(true))]
pub struct Generate {
    /// The game
    #[arg(ignore_case = true)]
    pub game: GameId,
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
    pub fn run<G: Presented>(&self, console: &mut Console) -> anyhow::Result<Status> {
        let ranged = self
            .seeds
            .iter()
            .flat_map(|seeds| seeds.of_shard(Shard::WHOLE));
        let seeds = self.seed.iter().cloned().chain(ranged);

        // The rules are read once, under any seed, and shared by all.
        let header = self.variation.header::<G>(Seed::from(0))?;
        let rules = Arc::clone(&Simulation::<G>::new(&header)?.setup().rules);
        let describe = |seed| {
            self.describe::<G>(&Setup {
                rules: Arc::clone(&rules),
                seed,
                options: header.options.clone(),
            })
        };

        console.in_parallel(seeds, describe, |console, description| {
            let (text, json) = description?;
            console.result(text, &json)?;
            Ok(!console.is_unread())
        })?;
        Ok(Status::Success)
    }

    fn describe<G: Presented>(&self, setup: &Setup<G::Rules>) -> anyhow::Result<(String, Value)> {
        let preview = G::preview(setup, self.which.piece())?;
        if let Some(path) = &self.png {
            self.save_picture(&preview, path)?;
        }

        let text = format!("seed {}, {}", printable::seed(&setup.seed), preview.text());
        let mut json = Map::from_iter([("seed".into(), json!(setup.seed))]);
        json.extend(preview.json());
        Ok((text, json.into()))
    }

    fn save_picture(&self, preview: &impl Preview, path: &Path) -> anyhow::Result<()> {
        let mut png = Cursor::new(Vec::new());
        preview.picture().write_to(&mut png, ImageFormat::Png)?;
        LockedFile::create(path, png.get_ref(), self.force.overwrite())?;
        Ok(())
    }
}
