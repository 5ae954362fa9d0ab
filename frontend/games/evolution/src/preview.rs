//! A seed's world and its first grid, as text, JSON and a picture.

use image::RgbImage;
use sameseed_core::defense::World;
use sameseed_core::evolution::{Content, Design, Evolution, Locus, Request, Rules};
use sameseed_core::{Game, Setup};
use sameseed_defense::{picture, preview};
use sameseed_gen::Generate;
use sameseed_tools::analysis::Analysis;
use sameseed_tools::preview::{Piece, Preview, PreviewError};
use serde_json::{Map, Value, json};

use crate::{EvolutionFrontend, locus_name};

/// All of a game that does not depend on how it is played.
pub struct Opening {
    game: Evolution,
    generator: &'static str,
    world: World,
}

impl Opening {
    pub fn generate(setup: &Setup<Rules>, piece: Piece) -> Result<Self, PreviewError> {
        let request = EvolutionFrontend::request(setup, piece)?;
        let Content::World(world) = Evolution::generate(setup, &request)? else {
            unreachable!("a piece is a world");
        };
        let game =
            Evolution::new(setup).map_err(|error| PreviewError::NoSuchPiece(error.to_string()))?;
        Ok(Self {
            game,
            generator: generator(&request),
            world,
        })
    }
}

/// What makes the path of the world that is asked for.
pub fn generator(request: &Request) -> &'static str {
    match request {
        Request::World(site) if site.is_dug => "dug",
        _ => "annealed",
    }
}

impl Preview for Opening {
    fn text(&self) -> String {
        let line = |design: &Design| {
            let genes = design.genome.0.map(|gene| gene.to_string()).join(" ");
            format!("\n{genes} {:4} {}", design.price(), design.blueprint.name)
        };
        let heading = Locus::ALL
            .map(|locus| format!("{:4.4}", locus_name(locus)))
            .join(" ");
        format!(
            "{}, {} path\n{}\n{heading} cost{}",
            self.world.terrain,
            self.generator,
            self.world.chart(&self.game.rules().for_battles()),
            String::from_iter(self.game.grid().designs().iter().map(line)),
        )
    }

    fn json(&self) -> Map<String, Value> {
        let design = |design: &Design| {
            let genes = design
                .genome
                .0
                .map(|gene| f64::from(gene.hundredths()) / 100.0);
            json!({ "genes": genes, "price": design.price() })
        };
        let mut keys = preview::world_keys(&self.world);
        keys.insert("map".into(), self.generator.into());
        keys.insert(
            "towers".into(),
            self.game.grid().designs().iter().map(design).collect(),
        );
        keys
    }

    fn picture(&self) -> RgbImage {
        picture::draw(
            &self.world,
            &self.game.rules().terrains[&self.world.terrain],
        )
    }
}
