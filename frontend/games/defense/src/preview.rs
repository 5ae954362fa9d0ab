//! A generated battle as text, JSON and a picture.

use std::fmt::Write;
use std::sync::Arc;

use image::RgbImage;
use sameseed_core::Setup;
use sameseed_core::defense::{Defense, Mission, Obstacle, Plan, Plot, Rules, World};
use sameseed_gen::Generate;
use sameseed_tools::analysis::Analysis;
use sameseed_tools::preview::{Piece, Preview, PreviewError};
use serde_json::{Map, Value, json};

use crate::{DefenseFrontend, picture};

/// One level's world and waves.
pub struct Site {
    rules: Arc<Rules>,
    mission: Arc<Mission>,
    plan: Plan,
}

impl Site {
    pub fn generate(setup: &Setup<Rules>, piece: Piece) -> Result<Self, PreviewError> {
        let mission = DefenseFrontend::request(setup, piece)?;
        Ok(Self {
            rules: setup.rules.clone(),
            plan: Defense::generate(setup, &mission)?,
            mission,
        })
    }
}

impl Preview for Site {
    fn text(&self) -> String {
        let Mission {
            level,
            terrain,
            fuel_goal,
            ..
        } = &*self.mission;
        let mut text = format!("level {}: {terrain}, fuel goal {fuel_goal}\n", level.0);
        text += &self.plan.world.chart(&self.rules);
        for (number, wave) in (1..).zip(&self.plan.waves) {
            let batches = wave
                .batches
                .iter()
                .map(|batch| format!("{} {}", batch.count, batch.attacker));
            let joint = if wave.parallel { " beside " } else { ", then " };
            write!(
                text,
                "\nwave {number}: {}",
                batches.collect::<Vec<_>>().join(joint)
            )
            .expect("a string takes any text");
        }
        text
    }

    fn json(&self) -> Map<String, Value> {
        let mut keys = Map::from_iter([("level".into(), json!(self.mission.level))]);
        keys.extend(world_keys(&self.plan.world));
        keys.insert("waves".into(), json!(self.plan.waves));
        keys
    }

    fn picture(&self) -> RgbImage {
        let world = &self.plan.world;
        picture::draw(world, &self.rules.terrains[&world.terrain])
    }
}

/// The keys of the JSON of a world.
pub fn world_keys(world: &World) -> Map<String, Value> {
    let starts = world
        .starts
        .iter()
        .map(|start| json!({ "tile": start.tile, "length": start.length }));
    let slant = |plot: &Plot| {
        plot.slant
            .map_or('.', |way| ['N', 'E', 'S', 'W'][way as usize])
    };
    let obstacle = |plot: &Plot| plot.obstacle.map_or('.', Obstacle::letter);

    Map::from_iter([
        ("terrain".into(), json!(world.terrain)),
        ("hub".into(), json!(world.hub)),
        ("starts".into(), starts.collect()),
        (
            "segments".into(),
            world.segments().map(|segment| json!(segment)).collect(),
        ),
        (
            "heights".into(),
            json!(rows::<_, Vec<_>>(world, |plot| plot.height)),
        ),
        ("slants".into(), json!(rows::<_, String>(world, slant))),
        (
            "obstacles".into(),
            json!(rows::<_, String>(world, obstacle)),
        ),
        (
            "surfaces".into(),
            json!(rows::<_, Vec<_>>(world, |plot| plot.surface)),
        ),
    ])
}

fn rows<T, Row: FromIterator<T>>(world: &World, of: impl Fn(&Plot) -> T) -> Vec<Row> {
    let rows = world.plots.chunks(World::SIZE as usize);
    rows.map(|row| row.iter().map(&of).collect()).collect()
}
