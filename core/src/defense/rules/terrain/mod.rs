//! Terrain types, and the settings of the world generator.
//!
//! Whatever passes the checks here can be generated, so bad rules are refused when they are read
//! and never in the middle of a run.

mod edge;
mod layer;
mod module;
mod paths;
mod tiling;

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use edge::EdgeType;
pub use layer::ObstacleLayer;
pub use module::{Block, TerrainModule};
pub use paths::PathRules;

use super::scenery::Scenery;
use super::values::Colour;
use super::{LevelNumber, Rules, Weight};
use crate::rules::{self, Key, RulesError, Whole};

const MOST_TERRAINS: usize = 16;
const MOST_SURFACES: usize = 4;
const MOST_MODULES: usize = 64;
const MOST_LAYERS: usize = 8;

/// One style of world.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct TerrainType {
    #[serde(skip_serializing)]
    pub name: String,
    #[serde(default, skip_serializing)]
    pub about: String,
    pub weight: Weight,
    #[serde(default)]
    pub from_level: LevelNumber,
    pub heights: Whole<1, 6>,
    pub surfaces: Vec<Surface>,
    pub modules: BTreeMap<Key, TerrainModule>,
    pub layers: Vec<ObstacleLayer>,
    #[serde(default, skip_serializing)]
    pub scenery: Scenery,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub edges: Vec<EdgeType>,
}

/// What covers a tile.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Surface {
    #[serde(skip_serializing)]
    pub name: String,
    /// How modules and layers refer to it.
    pub letter: char,
    #[serde(skip_serializing)]
    pub colour: Colour,
    /// Whether it bears paths and buildings.
    pub solid: bool,
    /// What it adds to the speed of attackers, in percent.
    #[serde(default)]
    pub speed: Whole<-80, 200>,
}

impl TerrainType {
    /// The most blocks that its modules may come to.
    pub const MOST_BLOCKS: usize = 512;

    /// Every form of every module in use, at every height that it may have.
    pub fn blocks(&self) -> Vec<Block> {
        let modules = self.modules.values();
        modules.flat_map(|module| module.blocks(self)).collect()
    }

    /// The place among the surfaces of the one with a letter.
    fn surface_index(&self, letter: char) -> Option<usize> {
        let mut letters = self.surfaces.iter().map(|surface| surface.letter);
        letters.position(|known| known == letter)
    }

    fn check_letter(&self, place: &str, letter: char) -> Result<&Surface, RulesError> {
        let surface = self
            .surface_index(letter)
            .map(|index| &self.surfaces[index]);
        surface.ok_or_else(|| {
            let describe = |surface: &Surface| format!("{} ({})", surface.letter, surface.name);
            let known: Vec<_> = self.surfaces.iter().map(describe).collect();
            let known = known.join(", ");
            let problem = format!("no surface has the letter {letter:?}; there are: {known}");
            RulesError::invalid(place, problem)
        })
    }

    fn validate(&self, place: &str) -> Result<(), RulesError> {
        self.validate_surfaces(&format!("{place}.surfaces"))?;

        self.validate_edges(&format!("{place}.edges"))?;
        let modules = format!("{place}.modules");
        rules::check_count(&modules, self.modules.len(), MOST_MODULES)?;
        for (key, module) in &self.modules {
            module.validate(&format!("{modules}.{key}.tiles"), self)?;
        }
        tiling::validate(&modules, self)?;

        let layers = format!("{place}.layers");
        rules::check_count(&layers, self.layers.len(), MOST_LAYERS)?;
        for (index, layer) in self.layers.iter().enumerate() {
            layer.validate(&format!("{layers}[{index}]"), self)?;
        }
        self.scenery.validate(&format!("{place}.scenery"))
    }

    fn validate_surfaces(&self, place: &str) -> Result<(), RulesError> {
        rules::check_count(place, self.surfaces.len(), MOST_SURFACES)?;
        if !self.surfaces[0].solid {
            let problem = "the first surface must be solid";
            return Err(RulesError::invalid(format!("{place}[0].solid"), problem));
        }

        for (index, Surface { letter, .. }) in self.surfaces.iter().enumerate() {
            let is_unique = self.surface_index(*letter) == Some(index);
            if !(is_unique && letter.is_ascii_uppercase()) {
                return Err(RulesError::invalid(
                    format!("{place}[{index}].letter"),
                    "it must be a capital from A to Z that no other surface has",
                ));
            }
        }
        Ok(())
    }
}

impl Rules {
    pub(crate) fn validate_worlds(&self) -> Result<(), RulesError> {
        self.paths.validate()?;
        rules::check_count("terrains", self.terrains.len(), MOST_TERRAINS)?;
        for (key, terrain) in &self.terrains {
            terrain.validate(&format!("terrains.{key}"))?;
        }

        let opens = |kind: &TerrainType| kind.from_level.get() == 1 && kind.weight.get() > 0;
        if !self.terrains.values().any(opens) {
            return Err(RulesError::invalid(
                "terrains",
                "none has a weight at level 1",
            ));
        }
        Ok(())
    }
}
