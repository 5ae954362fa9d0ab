//! Terrain types, and the settings of the world generator.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use serde::{Deserialize, Serialize};

use super::scenery::Scenery;
use super::values::Colour;
use super::{LevelNumber, Rules, Weight};
use crate::rules::{self, RulesError, Whole};

const MOST_TERRAINS: usize = 16;
const MOST_SURFACES: usize = 4;

/// How paths are laid.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct PathRules {
    pub least_length: Whole<8, 30>,
    pub extra_length: Whole<0, 90>,
    pub length_spread: Whole<0, 5>,
}

/// One style of world.
#[derive(Clone, Debug, Serialize, Deserialize)]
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
    #[serde(default, skip_serializing)]
    pub scenery: Scenery,
}

/// What covers a tile.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Surface {
    #[serde(skip_serializing)]
    pub name: String,
    #[serde(skip_serializing)]
    pub colour: Colour,
    /// Whether it bears paths and buildings.
    pub solid: bool,
    /// What it adds to the speed of attackers, in percent.
    #[serde(default)]
    pub speed: Whole<-80, 200>,
}

pub(super) fn validate(rules: &Rules) -> Result<(), RulesError> {
    rules::check_count("terrains", rules.terrains.len(), MOST_TERRAINS)?;
    for (key, terrain) in &rules.terrains {
        let place = format!("terrains.{key}");
        rules::check_count(
            &format!("{place}.surfaces"),
            terrain.surfaces.len(),
            MOST_SURFACES,
        )?;
        terrain.scenery.validate(&format!("{place}.scenery"))?;
    }

    let opens = |kind: &TerrainType| kind.from_level.get() == 1 && kind.weight.get() > 0;
    if !rules.terrains.values().any(opens) {
        return Err(RulesError::invalid(
            "terrains",
            "none has a weight at level 1",
        ));
    }
    Ok(())
}
