//! The settings for scattering obstacles.

use alloc::format;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{MOST_SURFACES, TerrainType};
use crate::defense::world::{Obstacle, Plot};
use crate::math::Fixed;
use crate::rules::{self, Decimal, RulesError, Whole};

type Force = Decimal<-10, 10>;

/// One round of placing obstacles of one kind.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ObstacleLayer {
    pub obstacle: Obstacle,
    pub count: [Whole<0, 60>; 2],
    pub chance: Decimal<0, 1>,
    on: Option<Vec<char>>,
    #[serde(default)]
    slants: bool,
    #[serde(default)]
    forces: Forces,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
struct Forces {
    small: Force,
    large: Force,
    minerals: Force,
    fuel: Force,
}

impl ObstacleLayer {
    /// What an obstacle adds to the chance of a tile that is 1 away.
    pub fn force(&self, obstacle: Obstacle) -> Fixed {
        match obstacle {
            Obstacle::Small => self.forces.small.get(),
            Obstacle::Large => self.forces.large.get(),
            Obstacle::Minerals => self.forces.minerals.get(),
            Obstacle::Fuel => self.forces.fuel.get(),
        }
    }

    /// Whether it may use ground like this.
    pub fn suits(&self, terrain: &TerrainType, plot: Plot) -> bool {
        let surface = &terrain.surfaces[usize::from(plot.surface)];
        let is_listed = |letters: &Vec<char>| letters.contains(&surface.letter);
        let suits_surface = self.on.as_ref().map_or(surface.solid, is_listed);
        suits_surface && (self.slants || plot.slant.is_none())
    }

    pub(super) fn validate(&self, place: &str, terrain: &TerrainType) -> Result<(), RulesError> {
        rules::check_order(&format!("{place}.count"), &self.count)?;
        let Some(letters) = &self.on else {
            return Ok(());
        };

        let place = format!("{place}.on");
        let is_deposit = matches!(self.obstacle, Obstacle::Minerals | Obstacle::Fuel);
        rules::check_count(&place, letters.len(), MOST_SURFACES)?;
        for letter in letters {
            let surface = terrain.check_letter(&place, *letter)?;
            if is_deposit && !surface.solid {
                let problem = format!("a deposit needs solid ground, and {letter} is not solid");
                return Err(RulesError::invalid(place, problem));
            }
        }
        Ok(())
    }
}
